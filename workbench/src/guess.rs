//! Entries for new words, to paste into a theory.
//!
//! ```
//! use datr_workbench::{Loader, guess};
//!
//! let theory = Loader::default().compile_str(
//!     r#"Noun: <sg> == "<root>"  <pl> == "<root>" s.
//!        Dog:  <> == Noun  <root> == dog.
//!        #show <sg> <pl>.  #hide Noun."#,
//! )?;
//! let guess = guess::guesser(&theory, None)?.guess("wug")?;
//! assert_eq!(guess.entry, "Wug: <> == Noun  <root> == wug.\n");
//!
//! let mut rows = String::new();
//! guess::write_unimorph(&mut rows, theory.lexicon(), &guess);
//! assert_eq!(rows, "wug\twug\tsg\nwug\twugs\tpl\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use datr_compiler::internal::is_gap_mark;
use datr_machine::notation::normalize;
use datr_machine::{Loaded, Shown};
use datr_morphology::Lemmas;
use datr_vm::Lexicon;
use datr_vm::guess::{Evidence, Form, Guess, GuessError, GuessErrorKind, Guesser};
use unicode_width::UnicodeWidthStr;

use crate::attested::Paths;
use crate::export::push_unimorph;
use crate::nodes::find_node;
use crate::selection::path_atoms;
use crate::text::{nearest, shortened, visible};
use crate::{Error, ErrorKind, Theory};

/// A guesser with the theory's limits, which keeps to the word or class `like` if one is given.
pub fn guesser(theory: &Theory, like: Option<&str>) -> Result<Guesser, Error> {
    (like.map(|node| find_node(theory.lexicon(), node))).transpose()?;
    let mut guesser = Guesser::new(theory.lexicon(), theory.limits())?;
    guesser.set_model(like)?;
    Ok(guesser)
}

/// What attested forms say, for [`Guesser::guess_from`]. Each is a cell and its form. The cell is
/// features as in a table, such as `N;NOM;PL` or `nom pl`, or else a whole path in its brackets.
/// An empty form, a dash and `#DEF#` are gaps.
pub fn evidence<'a>(
    theory: &Theory,
    forms: impl IntoIterator<Item = (&'a str, &'a str)>,
) -> Result<Evidence, Error> {
    let (lexicon, mut evidence) = (theory.lexicon(), Evidence::new());
    let shown = Vec::from_iter(lexicon.shown()?.all_paths().flatten());
    let lemmas = Lemmas::stated(lexicon);
    let (image, mut engine) = (lexicon.image(), theory.engine());
    let mut paths = Paths::new(lemmas.strip.clone(), shown.iter().cloned());
    for (cell, form) in forms {
        let cell = normalize(cell.trim(), &mut String::new()).to_owned();
        let features = match cell.contains(';') {
            true => Vec::from_iter(cell.split(';').map(|it| it.trim().to_owned())),
            false => Vec::from_iter(cell.split_whitespace().map(str::to_owned)),
        };
        let path = match cell.starts_with('<') {
            true => path_atoms(theory, &cell)?,
            false => paths.of(&features)[0].clone(),
        };
        let has_cell = |node| {
            let asked = engine.set(image.nodes.name(node), &path);
            asked.is_ok() && engine.answer().has_value()
        };
        if features.is_empty() || !Shown::visible_nodes(image).any(has_cell) {
            let name = |path: &Vec<String>| {
                Vec::from_iter(lemmas.features(path.iter().map(String::as_str))).join(";")
            };
            let (names, given) = (Vec::from_iter(shown.iter().map(name)), features.join(";"));
            let mut longer = names.iter().filter(|it| it.contains(&given));
            let meant = nearest(&given, names.iter().map(String::as_str));
            let help = match meant.or(longer.next().map(String::as_str)) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => "`datrc dump --format unimorph` lists the cells".to_owned(),
            };
            let message = format!("no word of the theory has the cell `{}`", shortened(&cell));
            return Err(Error::new(ErrorKind::Path, visible(&message)).with_help(visible(&help)));
        }
        match form.trim() {
            form if form.is_empty() || is_gap_mark(form) => evidence.gap(&path),
            form => evidence.form(&path, form),
        };
    }
    Ok(evidence)
}

/// Appends the entry, below comments that call it a guess and give its model and its forms.
pub fn write_entry(out: &mut String, lexicon: &Lexicon, guess: &Guess) {
    let (lemma, model) = (visible(&guess.lemma), visible(&guess.model));
    out.push_str(&format!("% A guess for {lemma}, like {model}."));
    if let Some(known) = &guess.known {
        out.push_str(&format!(" {} has this lemma already.", visible(known)));
    }
    out.push('\n');
    let row = |variants: &[Form]| {
        let atoms = Vec::from_iter(variants[0].path.iter().map(String::as_str));
        let texts = Vec::from_iter(variants.iter().map(|form| visible(&form.text)));
        let image = lexicon.image();
        let path = image.as_declared(&Shown::path_text(image, &atoms));
        (visible(&path), texts.join(", "))
    };
    let cells = guess.forms.chunk_by(|one, next| one.path == next.path);
    let rows = Vec::from_iter(cells.map(row));
    let width = rows.iter().map(|row| row.0.width()).max().unwrap_or(0);
    for (path, forms) in rows {
        let gap = " ".repeat(width - path.width());
        out.extend([format!("%     {path}{gap}  {forms}").trim_end(), "\n"]);
    }
    out.push_str(&guess.entry);
}

/// Appends a line for each form: lemma, form and features, separated by tabs.
pub fn write_unimorph(out: &mut String, lexicon: &Lexicon, guess: &Guess) {
    let lemmas = Lemmas::stated(lexicon);
    for Form { path, text, .. } in &guess.forms {
        let features = lemmas.features(path.iter().map(String::as_str));
        push_unimorph(
            out,
            &guess.lemma,
            text,
            features,
            lexicon.feature_separator(),
        );
        out.push('\n');
    }
}

impl From<GuessError> for Error {
    fn from(error: GuessError) -> Self {
        let with_kind = |kind| Self::new(kind, error.to_string());
        match error.kind() {
            GuessErrorKind::NoModel => with_kind(ErrorKind::NoModel).with_help(
                "a model is a word that states its stem and is not hidden; \
                 a comment such as `% datrc: lemma <mor root>` says where lemmas are",
            ),
            GuessErrorKind::UnknownNode => with_kind(ErrorKind::UnknownNode),
            GuessErrorKind::TooLarge => with_kind(ErrorKind::TooLarge),
            GuessErrorKind::NoFit => with_kind(ErrorKind::NoGuess).with_help(
                "a lemma needs the ending that its model's class adds, \
                 and letters that the spelling rules know",
            ),
            _ => with_kind(ErrorKind::NoGuess),
        }
    }
}
