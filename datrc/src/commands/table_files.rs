//! Reading tables of forms, with their warnings and progress on the terminal.

use std::path::{Path, PathBuf};

use datr_compiler::table::{Columns, Item, Problem, ReadOptions, Table};

use crate::status::{Failure, Result};
use crate::terminal::{self, Progress};

/// Asking the time for every item would slow the reading.
const ITEMS_PER_TICK: usize = 1 << 12;

// The command that has these calls its list of files `tables`.
#[derive(clap::Args)]
pub struct ColumnArguments {
    /// What the columns hold, such as lemma,features,form, or `lemma` for a row for each word [default: as the table shows]
    #[arg(
        long,
        value_name = "NAMES",
        requires = "tables",
        allow_hyphen_values = true
    )]
    columns: Option<Columns>,

    /// Columns that hold facts about a word, and not forms. Headings such as gloss and gender need no option
    #[arg(
        long,
        value_name = "HEADINGS",
        requires = "tables",
        value_delimiter = ','
    )]
    keep: Vec<String>,

    /// Columns to leave out
    #[arg(
        long,
        value_name = "HEADINGS",
        requires = "tables",
        value_delimiter = ','
    )]
    skip: Vec<String>,

    /// The column that tells words with one lemma apart [default: one headed id]
    #[arg(long, value_name = "HEADING", requires = "tables")]
    id: Option<String>,
}

/// All the tables of a command, and how to read them.
pub struct TableFiles {
    table: Table,
    options: ReadOptions,
}

impl ColumnArguments {
    /// `-` is standard input.
    pub fn open(&self, paths: &[PathBuf], encoding: Option<&str>) -> Result<TableFiles> {
        let open = |path: &PathBuf| match path == Path::new("-") {
            true => Table::from_reader("<stdin>", std::io::stdin().lock(), encoding),
            false => Table::open(path, encoding),
        };
        let table = paths
            .iter()
            .map(open)
            .collect::<std::result::Result<_, _>>()?;
        let options = ReadOptions::default().columns(self.columns.clone());
        let mut options = options.keep(&self.keep).skip(&self.skip);
        if let Some(heading) = &self.id {
            options = options.id(heading);
        }
        Ok(TableFiles { table, options })
    }
}

impl TableFiles {
    /// Says what was understood of each sheet, or why one is refused.
    pub fn say_layouts(&self) -> Result<()> {
        let layouts = self.table.layouts(&self.options)?;
        if let Some(refusal) = layouts.iter().find_map(|layout| layout.refusal.clone()) {
            return Err(refusal.into());
        }
        for layout in layouts {
            terminal::long_note(&layout.to_string());
        }
        Ok(())
    }

    /// Visits the items of each table in turn, and then gives the warnings.
    pub fn for_each_item(
        &self,
        progress: Progress,
        mut visit: impl FnMut(Item) -> Result<()>,
    ) -> Result<()> {
        let mut count = 0;
        let warnings = self.table.for_each_item(&self.options, |item| {
            count += 1;
            if count % ITEMS_PER_TICK == 0 {
                let (done, total) = item.form().progress;
                progress.set(done as u64, total as u64);
            }
            visit(item)
        })?;
        drop(progress);
        for warning in warnings {
            terminal::warning(&warning.to_string(), warning.help.as_deref());
        }
        Ok(())
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self::with_help(problem.to_string(), problem.help)
    }
}
