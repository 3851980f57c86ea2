//! `datrc import`

use std::path::{Path, PathBuf};

use datr_compiler::table::Item;
use datr_workbench::import::Importer;
use datr_workbench::text::counted;

use super::table_files::ColumnArguments;
use crate::output::files::{is_same_file, is_standard_stream, replace};
use crate::output::print;
use crate::status::{Failure, Result, Status};
use crate::terminal::{self, Progress};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc import nouns.xlsx -o nouns.dtr
  datrc import nouns.tsv verbs.tsv --columns lemma,features,form > words.dtr

A table has a row for each form, with its lemma and features, or a row for each word
under a header such as `lemma,nom sg,nom pl`.")]
pub struct Arguments {
    /// TSV, CSV or xlsx files of word forms, or - for standard input
    #[arg(value_name = "TABLE", required = true)]
    tables: Vec<PathBuf>,

    /// Where to write the theory [default: standard output]
    #[arg(
        short,
        long,
        value_name = "OUT.dtr",
        default_value = "-",
        hide_default_value = true
    )]
    output: PathBuf,

    /// Replace the output if it exists
    #[arg(long)]
    force: bool,

    #[command(flatten)]
    columns: ColumnArguments,

    /// The tables' encoding, such as iso-8859-2 [default: UTF-8 or UTF-16]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

impl Arguments {
    pub fn run(self) -> Result {
        self.check_output()?;
        let mut importer = Importer::new();
        let tables = self.columns.open(&self.tables, self.encoding.as_deref())?;
        tables.say_layouts()?;
        tables.for_each_item(Progress::new("Reading"), |item| {
            let Item::Form(form) = item else {
                return Ok(());
            };
            let features = form.features.iter().map(String::as_str);
            let added = importer.add(form.lemma, features, form.text);
            added.map_err(|error| form.problem(&error.to_string()).into())
        })?;
        drop(tables);
        let progress = Progress::new("Finding classes");
        let imported = importer.finish(|done, total| progress.set(done, total));
        drop(progress);
        let imported = imported.map_err(|error| Failure::new(error.to_string()))?;
        self.write(&imported.source)?;
        terminal::note(&format!(
            "imported {}: {}, {}, {}",
            counted(imported.rows, "form", "forms"),
            counted(imported.words, "word", "words"),
            counted(imported.classes, "class", "classes"),
            counted(imported.exceptions, "exception", "exceptions"),
        ));
        Ok(Status::Done)
    }

    fn write(&self, source: &str) -> Result<()> {
        if self.output == Path::new("-") {
            return print(source);
        }
        // The file may have appeared during the work.
        self.check_output()?;
        replace(&self.output, source.as_bytes())
    }

    fn check_output(&self) -> Result<()> {
        let (output, name) = (&self.output, self.output.display());
        if output == Path::new("-") || !output.is_file() {
            return Ok(());
        }
        let is_output = |table: &PathBuf| {
            let table = match table == Path::new("-") {
                true => Path::new("/dev/stdin"),
                false => table,
            };
            is_same_file(table, output)
        };
        let help = "choose another name with `-o`";
        if self.tables.iter().any(is_output) {
            let message = format!("the output `{name}` is one of the tables");
            return Err(Failure::with_help(message, help.to_owned()));
        }
        if self.force || is_standard_stream(output) {
            return Ok(());
        }
        let help = format!("{help}, or replace it with `--force`");
        Err(Failure::with_help(format!("`{name}` already exists"), help))
    }
}
