//! What the cells of a frame show about its columns. Shares run from 0 to 1.

use std::cell::RefCell;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap, HashSet};

use super::frame::Frame;
use crate::table::body::is_comment;
use crate::table::features::tag_likeness;
use crate::table::limits::{CENSUS_ROWS, SAMPLE_ROWS};
use crate::table::marks::is_blank;
use crate::table::record::Record;

/// Words are compared by so many letters.
const MAX_LETTERS: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Measure {
    TagLikeness(usize),
    Kinship(usize, usize),
    Sharing(usize, usize),
    Distinct(usize),
}

/// Many readings ask the same questions.
#[derive(Default)]
pub struct Memo(RefCell<HashMap<Measure, Option<f32>>>);

/// Whether two texts look like forms of one word: they start alike, or most letters of the
/// shorter are in the longer, in order, as with `singen` and `gesungen`.
pub fn are_akin(one: &str, other: &str) -> bool {
    if one == other {
        return true;
    }
    let letters = |text: &str| {
        let letters = text
            .chars()
            .filter(|it| !it.is_whitespace() && !it.is_ascii_punctuation())
            .flat_map(char::to_lowercase);
        Vec::from_iter(letters.take(MAX_LETTERS))
    };
    let (one, other) = (letters(one), letters(other));
    let shorter = one.len().min(other.len());
    let start = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
    if start > 0 && (start >= 3 || start * 2 >= shorter) {
        return true;
    }
    // The length of the longest common subsequence, for each start of `other`.
    let mut common = vec![0; other.len() + 1];
    for letter in &one {
        let mut diagonal = 0;
        for (at, next) in other.iter().enumerate() {
            let best = if letter == next {
                diagonal + 1
            } else {
                common[at].max(common[at + 1])
            };
            diagonal = std::mem::replace(&mut common[at + 1], best);
        }
    }
    let common = common[other.len()];
    common >= 3 && common * 3 >= shorter * 2 || common == 2 && start == 1 && shorter == 3
}

/// None if there are no values.
pub fn mean(values: impl IntoIterator<Item = impl Into<f32>>) -> Option<f32> {
    let (sum, count) = (values.into_iter()).fold((0.0, 0.0), |(sum, count), it| {
        (sum + it.into(), count + 1.0)
    });
    (count > 0.0).then(|| sum / count)
}

impl Frame<'_, '_> {
    fn measure(&self, measure: Measure, take: impl FnOnce() -> Option<f32>) -> Option<f32> {
        *self.memo.0.borrow_mut().entry(measure).or_insert_with(take)
    }

    /// The two cells of each row in which both say something.
    pub fn pairs(&self, one: usize, other: usize) -> impl Iterator<Item = (&str, &str)> {
        let pairs = self
            .rows
            .iter()
            .map(move |row| (row.get(one), row.get(other)));
        pairs.filter(|(one, other)| !is_blank(one) && !is_blank(other))
    }

    /// How much its cells look like features.
    pub fn tag_likeness(&self, column: usize) -> f32 {
        let take = || mean(self.pairs(column, column).map(|it| tag_likeness(it.0)));
        self.measure(Measure::TagLikeness(column), take)
            .unwrap_or(0.0)
    }

    /// The share of rows in which two columns hold forms of one word, if any row has both.
    pub fn kinship(&self, one: usize, other: usize) -> Option<f32> {
        let take = || {
            mean(
                self.pairs(one, other)
                    .map(|(one, other)| are_akin(one, other)),
            )
        };
        self.measure(Measure::Kinship(one.min(other), one.max(other)), take)
    }

    /// The share of cells that also stand beside another lemma, as features do and forms seldom.
    pub fn sharing(&self, column: usize, lemma: usize) -> f32 {
        let take = || {
            let mut lemmas = HashMap::<_, HashSet<_>>::new();
            (self.pairs(column, lemma))
                .for_each(|(text, lemma)| _ = lemmas.entry(text).or_default().insert(lemma));
            mean(
                self.pairs(column, lemma)
                    .map(|(text, _)| lemmas[text].len() > 1),
            )
        };
        self.measure(Measure::Sharing(column, lemma), take)
            .unwrap_or(0.0)
    }

    /// The share of rows that have the same in these columns as an earlier row.
    pub fn repetition(&self, columns: &[usize]) -> f32 {
        let mut seen = HashSet::new();
        let rows = self.rows.iter().filter(|row| row.cells.len() > 1);
        mean(rows.map(|row| !seen.insert(Vec::from_iter(columns.iter().map(|&it| row.get(it))))))
            .unwrap_or(0.0)
    }

    /// How many different texts each of two columns has. If the first rows leave that close, as
    /// they do in a table that is shuffled or sorted by cell, more rows are counted.
    pub fn distinct(&self, columns: [usize; 2]) -> [f32; 2] {
        let pairs = || self.pairs(columns[0], columns[1]);
        let one = HashSet::<_>::from_iter(pairs().map(|it| it.0)).len();
        let other = HashSet::<_>::from_iter(pairs().map(|it| it.1)).len();
        if self.rows.len() < SAMPLE_ROWS / 2 || one.abs_diff(other) * 5 > one.max(other) {
            return [one as f32, other as f32];
        }
        columns.map(|column| {
            let take = || {
                let (hasher, mut seen) = (DefaultHashBuilder::default(), HashSet::<u64>::new());
                self.scan(CENSUS_ROWS, |row| {
                    _ = seen.insert(hasher.hash_one(row.get(column)))
                });
                Some(seen.len() as f32)
            };
            self.measure(Measure::Distinct(column), take).unwrap_or(0.0)
        })
    }

    /// Visits so many rows of data. One that cannot be read ends it, and is reported on reading.
    pub fn scan(&self, mut count: usize, mut visit: impl FnMut(&Record)) {
        let (mut rows, mut row) = (self.sheet.rows(), Record::default());
        while count > 0 && rows.read(&mut row) == Ok(true) {
            let is_header = self.header.is_some_and(|it| it.texts().eq(row.texts()));
            if row.row >= self.first_row && !is_header && !is_comment(&row) {
                count -= 1;
                visit(&row);
            }
        }
    }
}
