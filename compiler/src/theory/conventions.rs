//! The comments `% datrc: lemma <mor root>`, `strip <mor>`, `variants |`, `features '.'` and
//! `fact <gloss>`.
//!
//! A faulty one draws a warning, never an error, since it is only a comment to an older datrc.

use super::comments::comments_for_datrc;
use super::model::{Conventions, Theory};
use super::names::NameId;
use crate::diagnostic::{Report, Reports};
use crate::source::{Sources, Span};
use crate::suggest::nearest;
use crate::syntax::{Lexeme, Scanner, Text, name_of};

struct Setting {
    name: &'static str,
    example: &'static str,
    takes_path: bool,
}

const SETTINGS: [Setting; 5] = [
    Setting {
        name: "lemma",
        example: "<mor root>",
        takes_path: true,
    },
    Setting {
        name: "strip",
        example: "<mor>",
        takes_path: true,
    },
    Setting {
        name: "variants",
        example: "|",
        takes_path: false,
    },
    Setting {
        name: "features",
        example: "'.'",
        takes_path: false,
    },
    Setting {
        name: FACT,
        example: "<gloss>",
        takes_path: true,
    },
];
/// The one setting that may have several values.
const FACT: &str = "fact";

/// From all the files. Of two comments that disagree, the first that was read counts.
pub fn read(theory: &mut Theory, sources: &Sources, reports: &mut Reports) {
    let mut stated: [Option<(Vec<NameId>, Span)>; SETTINGS.len()] = Default::default();
    let mut fact_paths = Vec::new();
    for (file, all) in sources.datr_texts() {
        let dialect = theory.dialect;
        for (comment, span) in comments_for_datrc(Text { all, file, dialect }) {
            match read_comment(comment, span) {
                Ok(Some((index, atoms))) => {
                    let atoms = Vec::from_iter(atoms.iter().map(|atom| theory.names.intern(atom)));
                    if SETTINGS[index].name == FACT {
                        fact_paths.push(atoms);
                        continue;
                    }
                    let (first, first_span) =
                        stated[index].get_or_insert_with(|| (atoms.clone(), span));
                    if *first != atoms {
                        reports.push(conflict(&SETTINGS[index], span, *first_span));
                    }
                }
                Ok(None) => {}
                Err(warning) => reports.push(warning),
            }
        }
    }
    let [lemma_path, stripped_path, variants, features, _] = stated.map(|stated| Some(stated?.0));
    theory.conventions = Conventions {
        lemma_path,
        stripped_path,
        variant_separator: variants.map(|atoms| atoms[0]),
        feature_separator: features.map(|atoms| atoms[0]),
        fact_paths,
    };
}

/// Which of the settings a comment states, if any, and its atoms.
fn read_comment(comment: &str, span: Span) -> Result<Option<(usize, Vec<String>)>, Report> {
    let is_gap = |character: char| character == ':' || character.is_whitespace();
    let rest = comment["datrc".len()..].trim_start_matches(is_gap);
    let (word, argument) =
        rest.split_at(rest.len() - rest.trim_start_matches(char::is_alphabetic).len());
    let meant = nearest(word, SETTINGS.iter().map(|setting| setting.name)).unwrap_or(word);
    let Some(index) = SETTINGS.iter().position(|setting| setting.name == meant) else {
        return Ok(None);
    };
    let Setting {
        name,
        example,
        takes_path,
    } = SETTINGS[index];
    let (atoms, is_addressed) = (
        read_atoms(argument, takes_path),
        comment.starts_with("datrc:"),
    );
    let why = match atoms {
        Some(atoms) if is_addressed && word == name => return Ok(Some((index, atoms))),
        // Prose, such as "datrc strips this".
        None if !is_addressed => return Ok(None),
        _ if word != name => format!("there is no setting `{word}`"),
        Some(_) => "a `:` must come straight after `datrc`".to_owned(),
        None if takes_path => format!("`{name}` takes one path of atoms"),
        None => format!("`{name}` takes one atom"),
    };
    Err(Report::warning(format!("this comment is ignored: {why}"))
        .at(span, "")
        .help(format!("it looks like `% datrc: {name} {example}`")))
}

/// A path, or else one atom. A full stop and a further comment may follow.
fn read_atoms(argument: &str, is_path: bool) -> Option<Vec<String>> {
    let mut tokens = Vec::from_iter(Scanner::new(argument, 0, false));
    tokens.pop_if(|last| last.kind == Lexeme::Stop);
    let atoms = match tokens.as_slice() {
        [open, atoms @ .., close]
            if is_path && open.kind == Lexeme::Open && close.kind == Lexeme::Close =>
        {
            atoms
        }
        [_] if !is_path => &tokens,
        _ => return None,
    };
    let atom = |kind, written: &str| {
        let is_atom = kind == Lexeme::Quoted || kind == Lexeme::Name && !written.starts_with('$');
        is_atom.then(|| name_of(written).into_owned())
    };
    atoms
        .iter()
        .map(|token| atom(token.kind, &argument[token.range()]))
        .collect()
}

fn conflict(setting: &Setting, later: Span, first: Span) -> Report {
    Report::warning(format!(
        "`{}` is stated twice, in different ways",
        setting.name
    ))
    .at(later, "this is ignored")
    .at(first, "the first comment stands")
    .help("it holds for the whole theory, so remove one of the two")
}
