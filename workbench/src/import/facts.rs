//! What a table says about its words besides their forms, such as a gloss or a gender.

use indexmap::IndexSet;

use super::cells::{CellId, Cells};
use super::error::ImportError;
use super::rows::{Texts, WordKey};

/// The names of a column that holds parts of speech, without case and spaces.
const CATEGORIES: [&str; 6] = [
    "pos",
    "upos",
    "partofspeech",
    "wordclass",
    "category",
    "cat",
];

#[derive(Clone, Copy)]
pub struct Fact {
    pub word: WordKey,
    /// A cell of the same row. It tells whether a gloss of `walk` is the noun's or the verb's.
    pub beside: Option<CellId>,
    path: u32,
    value: u32,
}

#[derive(Default)]
pub struct Facts {
    /// Sorted by word, once the table has been read.
    pub list: Vec<Fact>,
    pub paths: IndexSet<Vec<String>>,
    pub values: Texts,
}

/// The path of a fact, and its value. If rows disagree, it has each of their values.
pub type Stated<'f> = (&'f [String], Vec<&'f str>);

impl Facts {
    pub fn add(&mut self, word: WordKey, path: Vec<String>, value: &str) {
        self.list.push(Fact {
            word,
            beside: None,
            path: self.paths.insert_full(path).0 as u32,
            value: self.values.insert_full(value.into()).0 as u32,
        });
    }

    /// Fails if the sentence for a fact could answer for a cell, or the other way round.
    pub fn require_own_paths(&self, cells: &Cells) -> Result<(), ImportError> {
        let firsts = cells.branches[0].children.iter();
        let mut firsts = firsts.map(|&(feature, _)| &cells.feature(feature).text);
        match firsts.find(|&first| self.paths.iter().any(|path| path.first() == Some(first))) {
            Some(name) => Err(ImportError::FactIsFeature(name.clone())),
            None => Ok(()),
        }
    }

    /// The facts of a word in the part of speech that has these `cells`: the gloss, and then the
    /// others in alphabetical order.
    pub fn of(&self, word: WordKey, cells: &[CellId]) -> Vec<Stated<'_>> {
        let from = &self.list[self.list.partition_point(|fact| fact.word < word)..];
        let facts = (from.iter().take_while(|fact| fact.word == word))
            .filter(|fact| {
                fact.beside
                    .is_none_or(|it| cells.binary_search(&it).is_ok())
            })
            .map(|fact| {
                (
                    &*self.paths[fact.path as usize],
                    &*self.values[fact.value as usize],
                )
            });
        let mut facts = Vec::from_iter(facts);
        facts.sort_unstable_by_key(|&(path, value)| (!is_gloss(path), path, value));
        facts.dedup();
        (facts.chunk_by(|one, next| one.0 == next.0))
            .map(|same| (same[0].0, same.iter().map(|fact| fact.1).collect()))
            .collect()
    }

    /// The word's part of speech, if a column gives it.
    pub fn category(&self, word: WordKey, cells: &[CellId]) -> Option<&str> {
        let facts = self.of(word, cells);
        let mut categories = facts
            .iter()
            .filter(|it| CATEGORIES.contains(&&*plain(it.0)));
        Some(categories.next()?.1[0])
    }
}

pub fn is_gloss(path: &[String]) -> bool {
    matches!(&*plain(path), "gloss" | "meaning" | "translation")
}

fn plain(path: &[String]) -> String {
    path.concat().replace(['_', '-', ' '], "").to_lowercase()
}
