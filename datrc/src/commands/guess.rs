//! `datrc guess`

use std::path::PathBuf;

use datr_vm::Lexicon;
use datr_vm::guess::{Evidence, GuessErrorKind, Guesser};
use datr_workbench::input::split;
use datr_workbench::{Error, Selection, guess};

use crate::load::Loader;
use crate::options::Options;
use crate::output::{print, print_if_full};
use crate::selection::{require_queries, warn_if_empty};
use crate::status::{Failure, Result, Status};
use crate::{input, terminal};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc guess english.dtr blorp >> english.dtr
  datrc guess english.dtr wug --like Noun
  datrc guess icelandic.dtr gestur --form 'N;NOM;PL=gestir'
  datrc guess german.dbc --format unimorph < lemmas.txt")]
pub struct Arguments {
    /// A source file or a compiled lexicon
    lexicon: PathBuf,

    /// The new words [default: one per line of standard input]
    #[arg(value_name = "LEMMA")]
    lemmas: Vec<String>,

    /// A word that they inflect like, or a class that they belong to [default: the likeliest word]
    #[arg(long, value_name = "NODE")]
    like: Option<String>,

    /// An attested form of the one lemma, which its entry must give. A dash is a gap
    #[arg(long = "form", value_name = "CELL=FORM", value_parser = attested_form)]
    forms: Vec<(String, String)>,

    /// What to print for each
    #[arg(long, value_enum, default_value_t = Format::Datr)]
    format: Format,

    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// An entry to add to the theory, with its model and forms in comments
    Datr,
    /// Lemma, form and features, separated by tabs
    Unimorph,
}

/// The last `=` parts the two, since a feature such as `Case=Nom` may hold another.
fn attested_form(text: &str) -> std::result::Result<(String, String), &'static str> {
    let parts = text.rsplit_once('=');
    let (cell, form) = parts.ok_or("write the cell, `=` and the form, as in 'N;NOM;PL=gestir'")?;
    Ok((cell.to_owned(), form.to_owned()))
}

impl Arguments {
    pub fn run(self) -> Result {
        if !self.forms.is_empty() && self.lemmas.len() != 1 {
            let help = "name one lemma; for many words, use `datrc import TABLE --into THEORY`";
            let message = "`--form` gives the forms of one word";
            return Err(Failure::with_help(message, help.to_owned()));
        }
        let theory = Loader::new(&self.options).lexicon(&self.lexicon)?;
        let mut guesser = guess::guesser(&theory, self.like.as_deref())?;
        match self.format {
            Format::Datr => warn_if_empty(&Selection::shown(&theory)?, false),
            Format::Unimorph => require_queries(&Selection::shown(&theory)?, false)?,
        }
        let (lexicon, mut status) = (theory.lexicon(), Status::Done);
        let forms = self.forms.iter().map(|(cell, form)| (&**cell, &**form));
        let evidence = (!self.forms.is_empty()).then(|| guess::evidence(&theory, forms));
        let evidence = evidence.transpose()?;
        if !self.lemmas.is_empty() {
            let lemmas = self.lemmas.iter().map(String::as_str);
            return self.guess(&mut guesser, lexicon, lemmas, evidence.as_ref(), status);
        }
        let lines = input::lines(std::io::stdin(), &self.options).without_escapes();
        let mut blocks = input::blocks_of(lines);
        while let Some(block) = blocks()? {
            let lemmas = split(&block).filter(|line| !line.trim().is_empty());
            status = self.guess(&mut guesser, lexicon, lemmas, None, status)?;
        }
        Ok(status)
    }

    fn guess<'a>(
        &self,
        guesser: &mut Guesser,
        lexicon: &Lexicon,
        lemmas: impl Iterator<Item = &'a str>,
        evidence: Option<&Evidence>,
        mut status: Status,
    ) -> Result {
        let mut out = String::new();
        for lemma in lemmas {
            let guess = match evidence {
                Some(evidence) => guesser.guess_from(lemma, evidence),
                None => guesser.guess(lemma),
            };
            match (guess, self.format) {
                (Ok(guess), Format::Unimorph) => guess::write_unimorph(&mut out, lexicon, &guess),
                (Ok(guess), Format::Datr) => {
                    // This also ends the last line of a file that it is appended to.
                    out.push('\n');
                    guess::write_entry(&mut out, lexicon, &guess);
                }
                (Err(error), _) if error.kind() == GuessErrorKind::NoFit => {
                    let error = Error::from(error);
                    terminal::warning(&error.to_string(), error.help());
                    status = status.max(Status::No);
                }
                (Err(error), _) => {
                    terminal::error(&error.to_string(), None);
                    status = Status::Error;
                }
            }
            print_if_full(&mut out).map_err(|failure| failure.after(status))?;
        }
        print(out).map_err(|failure| failure.after(status))?;
        Ok(status)
    }
}
