//! Choosing among the forms that share a word's key.

use super::folding::Stage;
use super::forms::Forms;
use super::word::Match;
use crate::form_index::Candidates;
use datr_machine::notation::{is_space, normalize};

/// Keeps its buffers from one word to the next.
#[derive(Default)]
pub struct Matcher {
    normalized: String,
    folded: [Vec<char>; 2],
}

impl Matcher {
    /// Makes `queries` those whose forms come closest to `word`, in order, and says how close.
    #[inline]
    pub fn find(
        &mut self,
        forms: &Forms,
        word: &str,
        mut candidates: Candidates,
        queries: &mut Vec<u32>,
    ) -> Match {
        queries.clear();
        if candidates.peek().is_none() {
            return Match::Exact;
        }
        let records = candidates.map(|offset| forms.record(offset));
        match keep(records.clone(), queries, |form| form == word.as_bytes()) {
            true => Match::Exact,
            false => self.find_nearest(word, records, queries),
        }
    }

    #[inline(never)]
    fn find_nearest<'a>(
        &mut self,
        written: &str,
        records: impl Iterator<Item = (u32, &'a [u8])> + Clone,
        queries: &mut Vec<u32>,
    ) -> Match {
        let word = normalize(written, &mut self.normalized);
        for word in [word, word.trim_matches(is_space)] {
            if word != written && keep(records.clone(), queries, |form| form == word.as_bytes()) {
                return Match::Exact;
            }
        }
        let [wanted, found] = &mut self.folded;
        for stage in Stage::ALL {
            let (mut is_folded, mut last) = (false, None);
            let mut matches = |form| {
                let form = simdutf8::basic::from_utf8(form).expect("it was a str");
                if !stage.suits(word, form) {
                    return false;
                }
                if !std::mem::replace(&mut is_folded, true) {
                    stage.fold(word, wanted);
                }
                stage.fold(form, found);
                // A lone accent is no spelling of the empty form.
                found == wanted && !found.is_empty()
            };
            let unless_repeated = |form| match last {
                Some((same, verdict)) if same == form => verdict,
                _ => last.insert((form, matches(form))).1,
            };
            if keep(records.clone(), queries, unless_repeated) {
                break;
            }
        }
        Match::Loose
    }
}

/// Adds the queries whose forms match, each once, and says whether there are any.
#[inline(always)]
fn keep<'a>(
    records: impl Iterator<Item = (u32, &'a [u8])>,
    queries: &mut Vec<u32>,
    mut matches: impl FnMut(&'a [u8]) -> bool,
) -> bool {
    for (query, form) in records {
        if matches(form) && queries.last() != Some(&query) {
            queries.push(query);
        }
    }
    !queries.is_empty()
}
