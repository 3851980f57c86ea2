//! What could be written at a position.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;

use datr_compiler::internal::TokenKind;
use datr_machine::Library;
use datr_machine::notation::normalize;
use datr_vm::Lexicon;
use indexmap::IndexMap;

use super::Workspace;
use super::index::{Spot, View, is_name, statement_of};
use super::text::Position;
use crate::completion::{next_atoms, written};

const MAX_ITEMS: usize = 500;

/// What could be written at a position.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completions {
    /// What each would replace: the word that has been begun. It lies on one line.
    pub range: Range<Position>,
    /// Those that start as that word does.
    pub items: Vec<Completion>,
    /// Whether there are more, which a longer start would bring up.
    pub has_more: bool,
}

/// One of the [`Completions`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// As it is to be written.
    pub text: String,
    /// A node, a feature, a variable or a directive.
    pub kind: TokenKind,
}

/// The word that is being written.
struct TypedWord<'a> {
    view: &'a View,
    /// Its token, once it has a letter.
    mark: Option<usize>,
    /// As far as the cursor.
    start: &'a str,
}

impl Workspace {
    /// Nodes, or within a path the atoms that can come next; and variables, directives and
    /// library nodes where one of those has been begun or is due.
    pub fn completions(&self, file: impl AsRef<Path>, at: Position) -> Completions {
        let Some(view) = self.view_of_source(file.as_ref()) else {
            return Completions::default();
        };
        let (marks, text, offset) = (view.marks(), view.text(), view.text().offset(at));
        let passed = marks.partition_point(|mark| mark.range().start < offset);
        let last = passed.checked_sub(1);
        let touched = last.filter(|&last| marks[last].range().end >= offset);
        let mark = touched.filter(|&last| is_name(marks[last].kind));
        let range = text.positions(mark.map_or(offset..offset, |mark| marks[mark].range()));
        if touched.is_some_and(|it| marks[it].kind == TokenKind::Comment)
            || range.start.line != range.end.line
        {
            return Completions::default();
        }
        let mut buffer = String::new();
        let start = normalize(&text.all[text.offset(range.start)..offset], &mut buffer);
        let lexicon = self.compiled(&view).map(|(theory, _)| theory.lexicon());
        let word = TypedWord {
            view: &view,
            mark,
            start,
        };
        let mut items = word.choices(mark.unwrap_or(passed), lexicon);
        let has_more = items.len() > MAX_ITEMS;
        items.truncate(MAX_ITEMS);
        Completions {
            range,
            items,
            has_more,
        }
    }
}

fn of_kind(kind: TokenKind, texts: impl IntoIterator<Item = String>) -> Vec<Completion> {
    Vec::from_iter(texts.into_iter().map(|text| Completion { text, kind }))
}

impl TypedWord<'_> {
    /// `before` is how many tokens come before the word.
    fn choices(&self, before: usize, lexicon: Option<&Lexicon>) -> Vec<Completion> {
        let file = self.view.skimmed();
        let last = self.mark.or(before.checked_sub(1));
        let statement = last.and_then(|mark| statement_of(file, mark));
        let first = statement.map_or(before, |it| it.marks.start);
        let has_ended =
            self.mark.is_none() && statement.is_none_or(|it| it.has_stop && it.marks.end <= before);
        if has_ended {
            return self.nodes();
        }
        if let Some((kind, mut texts)) = file.fixed_choices(first, self.mark == Some(first)) {
            texts.retain(|text| text.starts_with(self.start));
            return of_kind(kind, texts);
        }
        let kind = self.mark.map(|mark| self.view.kind(mark));
        match (kind, self.open_path(first..before)) {
            (Some(TokenKind::Variable), _) => {
                let mut names = Vec::from_iter(self.spellings(TokenKind::Variable).into_values());
                names.sort_unstable();
                of_kind(TokenKind::Variable, names)
            }
            (Some(TokenKind::Node), Some(path)) => {
                [self.nodes(), self.atoms(path, lexicon)].concat()
            }
            (_, Some(path)) => self.atoms(path, lexicon),
            (_, None) => self.nodes(),
        }
    }

    /// If a path is open after these marks, those within it.
    fn open_path(&self, marks: Range<usize>) -> Option<Range<usize>> {
        let mut closed = 0;
        for mark in marks.clone().rev() {
            match self.view.kind(mark) {
                TokenKind::Sign => break,
                TokenKind::PathEnd => closed += 1,
                TokenKind::PathStart if closed == 0 => return Some(mark + 1..marks.end),
                TokenKind::PathStart => closed -= 1,
                _ => {}
            }
        }
        None
    }

    /// The other tokens of a kind whose names start as the word does.
    fn alike(&self, kind: TokenKind) -> impl Iterator<Item = (Spot, Cow<'_, str>)> {
        let (index, own) = (self.view.index(), self.mark.map(|it| (self.view.file, it)));
        let others = index.all(kind).filter(move |&spot| Some(spot) != own);
        let named = others.map(|spot| (spot, index.name(spot)));
        named.filter(|(_, name)| name.starts_with(self.start))
    }

    /// Each such name, and how it is first written.
    fn spellings(&self, kind: TokenKind) -> HashMap<Cow<'_, str>, String> {
        let (index, mut found) = (self.view.index(), HashMap::new());
        for (spot, name) in self.alike(kind) {
            let written = &index.skim.files[spot.0].text[index.mark(spot).range()];
            found.entry(name).or_insert_with(|| written.to_owned());
        }
        found
    }

    fn atoms(&self, path: Range<usize>, lexicon: Option<&Lexicon>) -> Vec<Completion> {
        let (file, marks) = (self.view.skimmed(), self.view.marks());
        let mut spellings = self.spellings(TokenKind::Feature);
        let path = path.filter(|&it| marks[it].kind != TokenKind::Comment);
        let atom =
            |it: usize| (marks[it].kind == TokenKind::Feature).then(|| file.name(it).into_owned());
        let typed: Option<Vec<String>> = path.map(atom).collect();
        let mut texts = Vec::new();
        if let Some((lexicon, typed)) = lexicon.zip(typed) {
            for atom in next_atoms(lexicon, &typed, self.start) {
                // The half-written word may have been compiled, and is no suggestion.
                let is_other = self.mark.is_none_or(|it| file.name(it) != atom);
                let spelt = spellings.remove(&*atom);
                texts.extend(spelt.or_else(|| is_other.then(|| written(lexicon, &atom))));
            }
        }
        if texts.is_empty() {
            texts.extend(spellings.into_values());
            texts.sort_unstable();
        }
        of_kind(TokenKind::Feature, texts)
    }

    /// In the order of the files, which mostly has the classes first.
    fn nodes(&self) -> Vec<Completion> {
        let index = self.view.index();
        // For each, whether it is defined, and whether source has it as a node.
        let mut found = IndexMap::<_, (bool, bool)>::new();
        for (spot, name) in self.alike(TokenKind::Node) {
            let (is_defined, is_in_source) = found.entry(name).or_default();
            *is_defined |= index.mark(spot).is_definition;
            *is_in_source |= !index.skim.files[spot.0].is_table();
        }
        let texts = found
            .iter()
            .filter_map(|(name, &(is_defined, is_in_source))| {
                let (text, is_node) = index.skim.spell_node(name);
                let exists = is_defined || Library::named(name).is_some();
                (exists && (is_node || is_in_source)).then_some(text)
            });
        of_kind(TokenKind::Node, texts.take(MAX_ITEMS + 1))
    }
}
