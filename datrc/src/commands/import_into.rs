//! `datrc import --into`

use std::path::{Path, PathBuf};

use datr_compiler::Dialect;
use datr_workbench::Theory;
use datr_workbench::import::{Gaps, Prediction};
use datr_workbench::input::Encoding;
use datr_workbench::text::counted;
use datr_workbench::update::{Update, Updater};

use super::table_files::TableFiles;
use crate::load::Loader;
use crate::options::{Options, dialects, encoding};
use crate::output::files::is_same_file;
use crate::output::print;
use crate::status::{Failure, Result, Status};
use crate::terminal::{self, Progress};

#[derive(clap::Args)]
#[group(id = "updating")]
#[command(next_help_heading = "Keeping a theory up to date")]
pub struct Arguments {
    /// Add the new words and the changed forms to this theory, and leave the rest of it as it is
    #[arg(long, value_name = "THEORY.dtr", conflicts_with = "output")]
    pub into: Option<PathBuf>,

    /// Print the diff, and write nothing
    #[arg(long, requires = "into")]
    dry_run: bool,

    /// The path whose value is the lemma [default: as a `% datrc: lemma` comment says, else the one that gives the table's lemmas]
    #[arg(long, value_name = "PATH", requires = "into")]
    lemma: Option<String>,

    /// Leading atoms that the table's features leave out [default: as a `% datrc: strip` comment says, else those that make paths of them]
    #[arg(long, value_name = "PATH", requires = "into")]
    strip: Option<String>,

    /// Whose DATR the theory is written in [default: as for other commands]
    #[arg(long, value_name = "NAME", requires = "into", value_parser = dialects())]
    dialect: Option<Dialect>,

    /// The theory's encoding, such as iso-8859-2 [default: UTF-8 or UTF-16]
    #[arg(long, value_name = "NAME", requires = "into", value_parser = encoding)]
    theory_encoding: Option<Encoding>,
}

impl Arguments {
    /// `write` is given the theory's new files and the forms for the file `predicted`.
    pub fn run(
        &self,
        path: &Path,
        (tables, gaps): (&TableFiles, Gaps),
        predicted: Option<&Path>,
        write: impl FnOnce(Vec<(&Path, &[u8])>, &[Prediction]) -> Result<()>,
    ) -> Result {
        let theory = self.open(path)?;
        if let Some(output) = predicted
            && theory.files().iter().any(|it| is_same_file(it, output))
        {
            let message = format!("the output `{}` is a file of the theory", output.display());
            let help = "choose another name with `--predicted`".to_owned();
            return Err(Failure::with_help(message, help));
        }
        let updater = Updater::new(&theory)?.gaps(gaps);
        let mut updater = updater.paths(self.lemma.as_deref(), self.strip.as_deref())?;
        tables.say_layouts()?;
        tables.for_each_item(Progress::new("Reading"), |item| {
            updater.add(&item);
            Ok(())
        })?;
        let progress = Progress::new("Finding classes");
        let update = updater.finish(|done, total| progress.set(done, total))?;
        drop(progress);
        (update.warnings.iter()).for_each(|warning| terminal::warning(warning, None));
        if self.dry_run {
            print(update.diff())?;
            terminal::note(&format!("{}; nothing was written", update.summary()));
            return Ok(Status::Done);
        }
        write(update.writes()?, &update.predicted)?;
        // A list on standard output is that of the predicted forms, if they are sent there.
        if predicted != Some(Path::new("-")) {
            print(String::from_iter(
                update.changes.iter().map(|it| format!("{it}\n")),
            ))?;
        }
        summarise(path, &update, gaps);
        Ok(Status::Done)
    }

    fn open(&self, path: &Path) -> Result<Theory> {
        if !path.is_file() {
            let message = format!("there is no file `{}` to bring up to date", path.display());
            return Err(Failure::with_help(
                message,
                "make a new theory with `-o`".to_owned(),
            ));
        }
        Loader::new(&Options::reading(self.dialect, self.theory_encoding)).open(path)
    }
}

fn summarise(path: &Path, update: &Update, gaps: Gaps) {
    let names = Vec::from_iter(update.files.iter().map(|it| format!("`{}`", it.name)));
    terminal::note(&match names.is_empty() {
        true => format!("`{}` is up to date", path.display()),
        false => format!("updated {}: {}", names.join(" and "), update.summary()),
    });
    if gaps == Gaps::Unknown && !names.is_empty() {
        let forms = counted(update.predicted.len(), "form", "forms");
        terminal::note(&format!("predicted {forms} that the table lacks"));
    }
}
