//! What is known of each word, and the search for the words that are most like one.

use hashbrown::HashMap;

use super::change::{Change, Fingerprint, Letters, rhyme};
use crate::import::cells::CellId;
use crate::import::pattern::FormPiece;

/// Stands for the lemma where a cell could.
pub const LEMMA: CellId = CellId::MAX;

/// Each cell that two words have adds 1 to their likeness, less these where they differ in it.
const OTHER_ENDING: f32 = 5.0;
const OTHER_STEM_CHANGE: f32 = 3.0;
/// What each letter of their rhyme adds.
const RHYMING_LETTER: f32 = 0.7;
/// Similar words are sought among this many on each side of a word, in this many lists.
const NEIGHBOURS: usize = 8;
const RAREST_CHANGES: usize = 4;

/// The forms of one cell of a word.
#[derive(Clone)]
pub struct Filled {
    pub cell: CellId,
    /// At least one.
    pub forms: Vec<Vec<FormPiece>>,
    /// That of the change from the word's key to these forms.
    pub fingerprint: Fingerprint,
    /// 1 if they are attested.
    pub certainty: f32,
}

#[derive(Clone)]
pub struct Known {
    /// In order, with the lemma last unless it is only a label. There is at least one.
    pub cells: Vec<Filled>,
    /// The cell from which changes are reckoned: the lemma, or else the first that the word has.
    key: CellId,
}

impl Known {
    pub fn new(cells: Vec<(CellId, Vec<Vec<FormPiece>>)>) -> Self {
        let key = cells.iter().rfind(|it| it.0 == LEMMA).unwrap_or(&cells[0]);
        let (key, key_form) = (key.0, key.1[0].clone());
        let filled = |(cell, forms): (CellId, Vec<_>)| Filled {
            cell,
            fingerprint: fingerprint(&key_form, &forms),
            forms,
            certainty: 1.0,
        };
        let cells = cells.into_iter().map(filled).collect();
        Self { cells, key }
    }

    pub fn get(&self, cell: CellId) -> Option<&Filled> {
        let place = self.cells.binary_search_by_key(&cell, |it| it.cell).ok()?;
        Some(&self.cells[place])
    }

    pub fn key(&self) -> &Filled {
        self.get(self.key).expect("the key is one of the cells")
    }

    pub fn insert(&mut self, cell: CellId, forms: Vec<Vec<FormPiece>>, certainty: f32) {
        let filled = Filled {
            cell,
            fingerprint: fingerprint(&self.key().forms[0], &forms),
            forms,
            certainty,
        };
        let place = self.cells.partition_point(|it| it.cell < cell);
        self.cells.insert(place, filled);
    }

    /// How alike two words inflect, from their rhyme and the cells that both have. It is a
    /// logarithm: each 1 doubles the say that one has in the other's forms.
    pub fn likeness(&self, other: &Self) -> f32 {
        let (mut others, mut sum, mut compared) = (other.cells.iter().peekable(), 0.0, 0.0f32);
        let comparable = |own: &&Filled| self.key == other.key && own.cell != self.key;
        for own in self.cells.iter().filter(comparable) {
            while others.next_if(|it| it.cell < own.cell).is_some() {}
            if let Some(theirs) = others.next_if(|it| it.cell == own.cell) {
                let (own, theirs) = (own.fingerprint, theirs.fingerprint);
                compared += 1.0;
                sum += 1.0
                    - OTHER_ENDING * f32::from(own.ending != theirs.ending)
                    - OTHER_STEM_CHANGE * f32::from(own.rest != theirs.rest);
            }
        }
        let rhyme = rhyme(&self.key().forms[0], &other.key().forms[0]);
        sum / compared.max(1.0).sqrt() + RHYMING_LETTER * rhyme
    }
}

pub fn fingerprint(from: &Letters, forms: &[Vec<FormPiece>]) -> Fingerprint {
    let mix = |sum, form: &Vec<FormPiece>| Change::between(from, form).mix_into(sum);
    forms.iter().fold(Fingerprint::default(), mix)
}

/// The words of a part of speech, as in a rhyming dictionary, so that neighbours end alike.
pub struct Rhymes {
    pub words: Vec<Known>,
    /// The places of the words that have each cell, and each change in it.
    with_cell: HashMap<CellId, Vec<usize>>,
    with_change: HashMap<(CellId, Fingerprint), Vec<usize>>,
}

impl Rhymes {
    /// Also returns the place of each word.
    pub fn new(words: Vec<Known>) -> (Self, Vec<usize>) {
        let mut sorted = Vec::from_iter(words.into_iter().zip(0..));
        sorted.sort_by_cached_key(|(word, _)| {
            Vec::from_iter(word.key().forms[0].iter().rev().copied())
        });
        let mut places = vec![0; sorted.len()];
        let mut with_cell: HashMap<_, Vec<usize>> = HashMap::new();
        let mut with_change: HashMap<_, Vec<usize>> = HashMap::new();
        for (place, (word, number)) in sorted.iter().enumerate() {
            places[*number] = place;
            for filled in &word.cells {
                with_cell.entry(filled.cell).or_default().push(place);
                let change = (filled.cell, filled.fingerprint);
                with_change.entry(change).or_default().push(place);
            }
        }
        let rhymes = Self {
            words: sorted.into_iter().map(|(word, _)| word).collect(),
            with_cell,
            with_change,
        };
        (rhymes, places)
    }

    pub fn having(&self, cell: CellId) -> &[usize] {
        self.with_cell.get(&cell).map_or(&[], Vec::as_slice)
    }

    /// A few words that may inflect as the one at `place` does, however many there are: its
    /// neighbours among all, and among those that share one of its rarest changes.
    pub fn candidates(&self, place: usize) -> Vec<usize> {
        let cells = self.words[place].cells.iter();
        let sharing = cells.map(|it| &self.with_change[&(it.cell, it.fingerprint)]);
        let mut lists = Vec::from_iter(sharing.filter(|list| list.len() > 1));
        lists.sort_by_key(|list| list.len());
        let mut found = Vec::from_iter(place.saturating_sub(NEIGHBOURS)..=place + NEIGHBOURS);
        for list in lists.iter().take(RAREST_CHANGES) {
            found.extend(around(list, place));
        }
        found.retain(|&other| other != place && other < self.words.len());
        found.sort_unstable();
        found.dedup();
        found
    }
}

/// The items of a sorted list that are nearest to `place`.
pub fn around(list: &[usize], place: usize) -> &[usize] {
    let middle = list.partition_point(|&other| other < place);
    &list[middle.saturating_sub(NEIGHBOURS)..list.len().min(middle + NEIGHBOURS + 1)]
}
