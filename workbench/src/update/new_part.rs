//! Classes for a part of speech that the theory does not have.
//!
//! Its words are imported by themselves. That theory is then rewritten, token by token, to stand in
//! the old one: with names that are free there, and with its lemma path and its prefix.

use datr_compiler::Dialect;
use datr_compiler::internal::{Marked, TokenKind, mark_text};
use datr_machine::Loaded;
use datr_machine::notation::unescape;
use hashbrown::{HashMap, HashSet};

use super::additions::{Entry, Work};
use super::directives::{Directives, separator};
use super::words::{Known, Word};
use super::writing;
use crate::Loader;
use crate::import::Importer;

pub struct NewPart {
    source: String,
    marked: Marked,
    /// For its nodes and variables.
    names: HashMap<String, String>,
    /// The atoms that it has for these.
    lemma: String,
    separator: Option<String>,
}

/// Imports the words with these numbers, and names their entries. Without a result they are listed
/// cell by cell, as they must be in KATR.
pub fn import(
    work: &Work,
    words: &[Word],
    numbers: &[usize],
    entries: &mut [Entry],
    taken: &mut HashSet<String>,
) -> Option<NewPart> {
    let lemma_path = work.settings.lemmas.path.as_ref()?;
    let strip = &work.settings.lemmas.strip[..];
    if work.files.source.dialect() == Dialect::Katr {
        return None;
    }
    let (mut importer, mut imported) = (Importer::new().gaps(work.gaps), HashMap::new());
    for &number in numbers {
        let word = &words[number];
        let has_forms = word.forms.values().any(|it| !it.is_empty());
        if !has_forms || imported.try_insert(word.lemma, number).is_err() {
            continue;
        }
        for (&cell, forms) in &word.forms {
            let features = work.cells[cell].strip_prefix(strip)?;
            for form in forms {
                importer
                    .add(word.lemma, features.iter().map(String::as_str), form)
                    .ok()?;
            }
        }
    }
    let result = importer.finish(|_, _| ()).ok()?;
    let theory = Loader::default().compile_str(&result.source).ok()?;
    let (lexicon, image) = (theory.lexicon(), theory.lexicon().image());
    let lemma = lexicon.lemma_path()?.concat();
    // Its own `<stem>` or `<sg>` could not also be the lemma's path.
    let first = lemma_path.strip_prefix(strip).and_then(<[_]>::first);
    if first.is_some_and(|it| *it != lemma && image.symbols.find(it).is_some()) {
        return None;
    }
    let known = Known::new(&theory, &datr_morphology::Lemmas::stated(lexicon)).ok()?;
    let variables = image.variables.iter().map(|it| image.symbols.text(it.name));
    let names = lexicon.nodes().chain(variables);
    let names = HashMap::from_iter(names.map(|it| (it.to_owned(), work.fresh_name(it, taken))));
    for (lemma, &number) in &imported {
        let node = known.nodes(lemma).first().map(|&it| &names[known.name(it)]);
        entries[number].node = node.cloned().unwrap_or_default();
    }
    for predicted in result.predicted {
        let path = [strip, &predicted.features].concat();
        entries[imported[&*predicted.lemma]]
            .certainty
            .insert(path, predicted.certainty);
    }
    Some(NewPart {
        marked: mark_text(&result.source, None),
        separator: lexicon.variant_separator().map(str::to_owned),
        source: result.source,
        names,
        lemma,
    })
}

impl NewPart {
    /// Without its preface, and without `#atom` and `#show`, which the update sees to.
    pub fn write(&self, work: &Work, directives: &Directives) -> String {
        let (image, marks) = (work.files.theory.lexicon().image(), &self.marked.marks);
        let is_bare = |it: &str| directives.declares(it) || writing::is_declared(image, it);
        let features = |path: &[String]| writing::features(image, path, is_bare);
        let (lemmas, mut out) = (&work.settings.lemmas, String::new());
        let mut dropped = vec![false; marks.len()];
        dropped[..self.marked.statements[0].marks.start].fill(true);
        for statement in &self.marked.statements {
            let first = &self.source[marks[statement.marks.start].range()];
            let own = marks[statement.marks.clone()]
                .iter()
                .rposition(|it| it.kind != TokenKind::Comment);
            let own = statement.marks.start..=statement.marks.start + own.unwrap_or(0);
            dropped[own].fill(matches!(first, "#atom" | "#show"));
        }
        let text = |mark: usize| &self.source[marks[mark].range()];
        for mark in (0..marks.len()).filter(|&it| !dropped[it]) {
            let before = mark.checked_sub(1).map_or(0, |it| marks[it].range().end);
            out += &self.source[before..marks[mark].range().start];
            let bare = text(mark)
                .strip_prefix('\'')
                .and_then(|it| it.strip_suffix('\''));
            let name = unescape(bare.unwrap_or(text(mark)), &mut String::new()).to_owned();
            out += &match marks[mark].kind {
                TokenKind::Node | TokenKind::Variable => {
                    self.names.get(&name).cloned().unwrap_or(name)
                }
                TokenKind::PathStart if text(mark + 1) != ">" && text(mark + 1) != self.lemma => {
                    format!("<{} ", features(&lemmas.strip)).replace("< ", "<")
                }
                TokenKind::Feature if name == self.lemma => {
                    features(lemmas.path.as_deref().unwrap_or_default())
                }
                TokenKind::Feature => features(&[name]),
                TokenKind::Atom if self.separator.as_ref() == Some(&name) => separator(image),
                TokenKind::Atom if bare.is_none() => writing::atom(image, &name),
                _ => text(mark).to_owned(),
            };
        }
        out.trim().to_owned() + "\n"
    }
}
