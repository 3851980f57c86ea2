//! Reading tables of forms, with their warnings and progress on the terminal.

use std::path::{Path, PathBuf};

use datr_compiler::table::{Columns, Form, Problem, Table};

use crate::status::{Failure, Result};
use crate::terminal::{self, Progress};

pub const COLUMNS_HELP: &str = "What the columns hold, such as lemma,features,form, or `lemma` \
    for a row for each word [default: as the table shows]";

/// Asking the time for every form would slow the reading.
const FORMS_PER_TICK: usize = 1 << 12;

/// Visits the forms of each table in turn. `-` is standard input.
pub fn for_each_form(
    paths: &[PathBuf],
    columns: Option<&Columns>,
    encoding: Option<&str>,
    progress: Progress,
    mut visit: impl FnMut(Form) -> Result<()>,
) -> Result<()> {
    let mut count = 0;
    for path in paths {
        let table = match path == Path::new("-") {
            true => Table::from_reader("<stdin>", std::io::stdin().lock(), encoding)?,
            false => Table::open(path, encoding)?,
        };
        let warnings = table.for_each_form(columns, |form| {
            count += 1;
            if count % FORMS_PER_TICK == 0 {
                progress.set(form.progress.0 as u64, form.progress.1 as u64);
            }
            visit(form)
        })?;
        for warning in warnings {
            terminal::warning(&warning.to_string(), warning.help.as_deref());
        }
    }
    Ok(())
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self::with_help(problem.to_string(), problem.help)
    }
}
