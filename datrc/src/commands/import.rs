//! `datrc import`

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use datr_workbench::import::{Gaps, Importer, Prediction};
use datr_workbench::text::counted;

use super::import_into;
use super::table_files::ColumnArguments;
use crate::output::files::{is_same_file, is_standard_stream, replace_all};
use crate::status::{Failure, Result, Status};
use crate::terminal::{self, Progress};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc import nouns.xlsx -o nouns.dtr
  datrc import nouns.tsv verbs.tsv --columns lemma,features,form > words.dtr
  datrc import field.csv --gaps unknown --predicted to-ask.csv -o field.dtr
  datrc import field.csv --into field.dtr --dry-run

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

    /// Replace the output, or the predicted table, if it exists
    #[arg(long)]
    force: bool,

    #[command(flatten)]
    columns: ColumnArguments,

    /// What an empty cell means: that the word has no such form, or that it has not been collected
    #[arg(
        long,
        value_name = "MEANING",
        default_value = "defective",
        value_parser = PossibleValuesParser::new(["defective", "unknown"]).try_map(|it| it.parse::<Gaps>())
    )]
    gaps: Gaps,

    /// With --gaps unknown, also write the forms that were filled in, the least certain first
    #[arg(long, value_name = "FILE")]
    predicted: Option<PathBuf>,

    /// The tables' encoding, such as iso-8859-2 [default: UTF-8 or UTF-16]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,

    #[command(flatten)]
    update: import_into::Arguments,
}

impl Arguments {
    pub fn run(self) -> Result {
        self.check_outputs()?;
        let mut importer = Importer::new().gaps(self.gaps);
        let tables = self.columns.open(&self.tables, self.encoding.as_deref())?;
        if let Some(theory) = &self.update.into {
            let (rows, predicted) = ((&tables, self.gaps), self.predicted.as_deref());
            return (self.update).run(theory, rows, predicted, |files, it| self.write(files, it));
        }
        tables.say_layouts()?;
        tables.for_each_item(Progress::new("Reading"), |item| {
            let added = importer.add_item(&item);
            added.map_err(|error| item.form().problem(&error.to_string()).into())
        })?;
        drop(tables);
        let progress = Progress::new("Finding classes");
        let imported = importer.finish(|done, total| progress.set(done, total));
        drop(progress);
        let imported = imported.map_err(|error| Failure::new(error.to_string()))?;
        (imported.warnings.iter()).for_each(|warning| terminal::warning(warning, None));
        let theory = vec![(&*self.output, imported.source.as_bytes())];
        self.write(theory, &imported.predicted)?;
        terminal::note(&format!(
            "imported {}: {}, {}, {}",
            counted(imported.rows, "form", "forms"),
            counted(imported.words, "word", "words"),
            counted(imported.classes, "class", "classes"),
            counted(imported.exceptions, "exception", "exceptions"),
        ));
        if self.gaps == Gaps::Unknown {
            let forms = counted(imported.predicted.len(), "form", "forms");
            terminal::note(&format!("predicted {forms} that the table lacks"));
        }
        Ok(Status::Done)
    }

    fn write(&self, theory: Vec<(&Path, &[u8])>, predicted: &[Prediction]) -> Result<()> {
        let table = self.predicted.as_ref().map(|path| {
            let is_csv = path
                .extension()
                .is_some_and(|it| it.eq_ignore_ascii_case("csv"));
            (
                &**path,
                Prediction::table(predicted, if is_csv { ',' } else { '\t' }),
            )
        });
        let mut files = theory;
        files.extend(table.iter().map(|(path, text)| (*path, text.as_bytes())));
        // A file may have appeared during the work.
        self.check_outputs()?;
        replace_all(&files)
    }

    fn check_outputs(&self) -> Result<()> {
        self.check_output(&self.output, "-o")?;
        let Some(predicted) = &self.predicted else {
            return Ok(());
        };
        let (message, help) = if self.gaps != Gaps::Unknown {
            (
                "nothing is predicted while empty cells are gaps",
                "add `--gaps unknown`",
            )
        } else if is_same_file(predicted, &self.output) {
            let message = "the theory and the predicted forms would be written to one file";
            (message, "give `-o` and `--predicted` different names")
        } else {
            return self.check_output(predicted, "--predicted");
        };
        Err(Failure::with_help(message, help.to_owned()))
    }

    fn check_output(&self, output: &Path, option: &str) -> Result<()> {
        let name = output.display();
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
        let help = format!("choose another name with `{option}`");
        if self.tables.iter().any(is_output) {
            let message = format!("the output `{name}` is one of the tables");
            return Err(Failure::with_help(message, help));
        }
        if self.force || is_standard_stream(output) {
            return Ok(());
        }
        let help = format!("{help}, or replace it with `--force`");
        Err(Failure::with_help(format!("`{name}` already exists"), help))
    }
}
