//! What has been found for one word, by whichever kind of match.

use std::ops::Range;

use datr_machine::engine::query_too_long;
use datr_machine::{EvalError, MAX_QUERY_BYTES};

use super::matcher::Matcher;
use super::reading::Match;
use crate::Lexicon;
use crate::analysis::find_respelt;
use crate::guess::FormGuesser;
use crate::index::{Index, Square, WalkPoint};

/// One reading, as numbers.
#[derive(Clone)]
pub struct Finding {
    /// For a guess, the word is its place among the guesser's.
    pub square: Square,
    /// Where its form stands in [`Findings::forms`], unless that is the word as it was given.
    pub form: Option<Range<u32>>,
}

pub struct Findings {
    pub list: Vec<Finding>,
    pub forms: String,
    pub outcome: Result<Match, EvalError>,
    pub guesser: Option<Box<FormGuesser>>,
    matcher: Matcher,
    buffer: String,
}

impl Findings {
    pub fn new(guesser: Option<FormGuesser>) -> Self {
        Self {
            list: Vec::new(),
            forms: String::new(),
            outcome: Ok(Match::Exact),
            guesser: guesser.map(Box::new),
            matcher: Matcher::default(),
            buffer: String::new(),
        }
    }

    /// Starts on a word, with its readings if it is spelt byte for byte as a form.
    #[inline(always)]
    pub fn start(&mut self, index: &Index, list: Option<WalkPoint>) {
        self.list.clear();
        self.outcome = Ok(Match::Exact);
        if let Some(list) = list {
            for square in index.automaton().squares(list) {
                self.list.push(Finding { square, form: None });
            }
        }
    }

    /// Tries the other kinds of match in turn, for a word that has no readings yet.
    #[inline(never)]
    pub fn search(&mut self, lexicon: &Lexicon, index: &Index, word: &str, is_loose: bool) {
        if word.len() > MAX_QUERY_BYTES {
            self.outcome = Err(query_too_long());
            return;
        }
        let (list, forms) = (&mut self.list, &mut self.forms);
        forms.clear();
        let mut add = |form: &str, readings| {
            let form = keep(forms, form);
            let squares = index.automaton().squares(readings);
            list.extend(squares.map(|square| Finding {
                square,
                form: form.clone(),
            }));
        };
        if let Some((readings, form)) = find_respelt(index.automaton(), word, &mut self.buffer) {
            return add(form, readings);
        }
        if is_loose {
            self.outcome = (self.matcher.each_nearest(index, word, add)).map(|()| Match::Loose);
            list.sort_unstable_by_key(|it| (it.square, it.form.as_ref().map(|form| form.start)));
            list.dedup_by_key(|finding| finding.square);
        }
        if let Some(guesser) = &mut self.guesser
            && list.is_empty()
            && self.outcome.is_ok()
        {
            guesser.guess(lexicon, word);
            for (guessed, word) in guesser.words.iter().zip(0..) {
                let form = keep(forms, guesser.form_of(guessed));
                list.extend(guessed.cells.iter().map(|&cell| Finding {
                    square: Square {
                        word,
                        cell: cell as u32,
                    },
                    form: form.clone(),
                }));
            }
            self.outcome = Ok(Match::Guess);
        }
    }
}

fn keep(forms: &mut String, form: &str) -> Option<Range<u32>> {
    let start = forms.len() as u32;
    forms.push_str(form);
    Some(start..forms.len() as u32)
}
