//! The change from one form of a word to another, which can then be made in other words.
//!
//! ```text
//! banki → bönkum    keep b, a → ö, keep nk, i → um
//! haki  → hökum     by the same change, though `k` is shorter than `nk`
//! ```

use crate::import::pattern::FormPiece;

/// In a longer text only a common beginning is sought, so time stays linear.
const MAX_SEARCHED_LETTERS: usize = 64;
/// By how many letters a changing vowel may stand elsewhere than in the model.
const MAX_SHIFT: usize = 2;
/// More letters than this at the ends of two words make them no more alike.
const MAX_RHYME: usize = 5;

pub type Letters = [FormPiece];

/// Letters that are replaced, and how many unchanged ones follow them.
#[derive(Default)]
struct Edit<'a> {
    old: &'a Letters,
    new: &'a Letters,
    kept: usize,
}

/// The first edit is at the beginning of the form and the last at its end; either may be empty.
/// Between forms with nothing in common there is one edit, of the whole.
pub struct Change<'a>(Vec<Edit<'a>>);

/// Tells changes apart, without regard to the letters that they keep.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fingerprint {
    pub ending: u32,
    pub rest: u32,
}

impl<'a> Change<'a> {
    pub fn between(old: &'a Letters, new: &'a Letters) -> Self {
        let mut change = Self(Vec::with_capacity(4));
        change.add_edits(old, new, 0, true);
        // The vowel of `armur` changes as that of `hattur` does, though nothing stands before it.
        let is_vowel =
            |letters: &Letters| !letters.is_empty() && letters.iter().all(|it| it.is_vowel());
        if let [first, _, ..] = &change.0[..]
            && is_vowel(first.old)
            && is_vowel(first.new)
        {
            change.0.insert(0, Edit::default());
        }
        change
    }

    /// Keeps the longest run that the texts share, and goes on in the same way on each side of it.
    fn add_edits(&mut self, old: &'a Letters, new: &'a Letters, kept: usize, is_whole: bool) {
        let (in_old, in_new, len) = longest_run(old, new);
        // Beside the stem, vowels alone agree by chance.
        let run = &old[in_old..in_old + len];
        if len == 0 || !is_whole && run.iter().all(|letter| letter.is_vowel()) {
            return self.0.push(Edit { old, new, kept });
        }
        self.add_edits(&old[..in_old], &new[..in_new], len, false);
        self.add_edits(&old[in_old + len..], &new[in_new + len..], kept, false);
    }

    /// The same change in another form, if that has the letters that it replaces.
    pub fn apply(&self, form: &Letters) -> Option<Vec<FormPiece>> {
        let [first, inner @ .., last] = &self.0[..] else {
            return (form == self.0[0].old).then(|| self.0[0].new.to_vec());
        };
        let mut stem = form.strip_prefix(first.old)?.strip_suffix(last.old)?;
        let mut backwards = Vec::with_capacity(form.len() + last.new.len() + 2);
        backwards.extend(last.new.iter().rev());
        for edit in inner.iter().rev() {
            let end = edit.end_in(stem)?;
            backwards.extend(stem[end..].iter().rev().chain(edit.new.iter().rev()));
            stem = &stem[..end - edit.old.len()];
        }
        if stem.is_empty() && inner.is_empty() {
            return None;
        }
        backwards.extend(stem.iter().rev().chain(first.new.iter().rev()));
        backwards.reverse();
        Some(backwards)
    }

    /// Adds this change to a fingerprint, so that a cell with variants has one for all.
    pub fn mix_into(&self, fingerprint: Fingerprint) -> Fingerprint {
        let (last, others) = self.0.split_last().expect("a change has an edit");
        let others = others.iter().filter(|edit| edit.old != edit.new);
        Fingerprint {
            ending: last.mix_into(fingerprint.ending),
            rest: others.fold(fingerprint.rest, |hash, edit| edit.mix_into(hash)),
        }
    }
}

impl Edit<'_> {
    /// Where the letters to replace end: as far from the end of `stem` as in the model, or nearly.
    fn end_in(&self, stem: &Letters) -> Option<usize> {
        let shifts = if self.old.is_empty() { 0 } else { MAX_SHIFT };
        let distances = (0..=shifts).flat_map(|it| [self.kept.saturating_sub(it), self.kept + it]);
        let mut ends = distances.filter_map(|kept| stem.len().checked_sub(kept.max(1)));
        ends.find(|&end| stem[..end].ends_with(self.old))
    }

    /// FNV's hash, which unlike a hash table's is the same in every run.
    fn mix_into(&self, hash: u32) -> u32 {
        let pieces = self.old.iter().chain([&FormPiece::OR]).chain(self.new);
        pieces.fold(hash ^ 0x811c_9dc5, |hash, piece| {
            (hash ^ piece.number()).wrapping_mul(0x0100_0193)
        })
    }
}

/// Where in each text the longest run of letters that they share starts, and its length.
fn longest_run(one: &Letters, other: &Letters) -> (usize, usize, usize) {
    let run_at = |in_one: usize, in_other: usize| {
        let pairs = one[in_one..].iter().zip(&other[in_other..]);
        pairs.take_while(|(one, other)| one == other).count()
    };
    let mut best = (0, 0, run_at(0, 0));
    if best.2 * 2 > one.len().min(other.len()) || one.len().max(other.len()) > MAX_SEARCHED_LETTERS
    {
        return best;
    }
    for (in_one, letter) in one.iter().enumerate() {
        for in_other in (0..other.len()).filter(|&at| other[at] == *letter) {
            let len = run_at(in_one, in_other);
            if len > best.2 {
                best = (in_one, in_other, len);
            }
        }
    }
    best
}

/// Grows with the letters that two forms share at their ends. The last vowel counts by itself too,
/// since it often chooses the vowel of an ending.
pub fn rhyme(one: &Letters, other: &Letters) -> f32 {
    let pairs = one.iter().rev().zip(other.iter().rev()).take(MAX_RHYME);
    let letters = pairs.take_while(|(one, other)| one == other).count();
    let [vowel, others] = [one, other].map(|form| form.iter().rfind(|it| it.is_vowel()));
    letters as f32 + f32::from(vowel == others)
}
