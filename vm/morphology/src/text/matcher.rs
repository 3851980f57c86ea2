//! Choosing among the forms that look like a word.

use std::ops::Range;

use datr_machine::EvalError;
use datr_machine::notation::normalize;

use super::folding::{Stage, differ_in_first_capital};
use super::lookalikes::Walk;
use crate::index::{Index, WalkPoint};

/// Matches loosely, and keeps its buffers from one word to the next.
#[derive(Default)]
pub struct Matcher {
    pub walk: Walk,
    /// The forms with the word's skeleton, end to end.
    texts: String,
    /// Where each stands there, and its list of readings.
    forms: Vec<(Range<usize>, WalkPoint)>,
    composed: String,
    folded: [Vec<char>; 2],
}

impl Matcher {
    /// Passes `each` the text and the list of readings of the forms that come closest to `word`:
    /// all those of the first [`Stage`] at which any matches.
    #[inline(never)]
    pub fn each_nearest(
        &mut self,
        index: &Index,
        word: &str,
        mut each: impl FnMut(&str, WalkPoint),
    ) -> Result<(), EvalError> {
        self.texts.clear();
        self.forms.clear();
        self.walk.each_form(index, word, |letters, list| {
            let start = self.texts.len();
            letters.iter().for_each(|&letter| self.texts.push(letter));
            self.forms.push((start..self.texts.len(), list));
        })?;
        match self.forms[..] {
            [] => return Ok(()),
            // The start of a sentence is the commonest case by far.
            [(_, list)] if differ_in_first_capital(word, &self.texts) => {
                each(&self.texts, list);
                return Ok(());
            }
            _ => {}
        }
        let word = normalize(word, &mut self.composed);
        let [wanted, found] = &mut self.folded;
        for stage in Stage::ALL {
            let (mut is_folded, mut has_matched) = (false, false);
            for (place, list) in &self.forms {
                let form = &self.texts[place.clone()];
                if !stage.suits(word, form) {
                    continue;
                }
                if !std::mem::replace(&mut is_folded, true) {
                    stage.fold(word, wanted);
                }
                stage.fold(form, found);
                // A lone accent is no spelling of the empty form.
                if found == wanted && !found.is_empty() {
                    has_matched = true;
                    each(form, *list);
                }
            }
            if has_matched {
                break;
            }
        }
        Ok(())
    }
}
