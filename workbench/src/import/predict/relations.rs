//! How the cells of a part of speech bear on each other: which tell most about one, and which no
//! word has together with it.

use hashbrown::HashMap;

use super::known::{LEMMA, Rhymes, fingerprint};
use crate::import::cells::CellId;

/// A cell is compared with this many at the start of the paradigm, and as many on each side of it.
const MAX_COMPARED: usize = 48;
/// A pair of cells is judged on this many words, sought among this many.
const SAMPLE_WORDS: usize = 48;
const MAX_SEARCHED_WORDS: usize = 400;
/// If chance would put two cells in this many words, and none has both, then none can.
const MIN_EXPECTED_WORDS: usize = 6;

/// A cell from which another may be predicted.
pub struct Clue {
    pub cell: CellId,
    /// How often the change between the two is the same from one word to the next.
    pub regularity: f32,
}

pub struct Relations {
    /// The most regular first.
    pub clues: Vec<Clue>,
    /// The cells that rule this one out, as the forms of masculine nouns may those of feminine ones.
    pub rivals: Vec<CellId>,
}

pub fn relate(cells: &[CellId], rhymes: &Rhymes) -> HashMap<CellId, Relations> {
    let relations = |(place, &cell): (usize, &CellId)| {
        let first = MAX_COMPARED.min(cells.len());
        let near = place.saturating_sub(MAX_COMPARED).max(first);
        let near = near..(place + MAX_COMPARED).clamp(near, cells.len());
        let others = cells[..first].iter().chain(&cells[near]).copied();
        let others = others.filter(|&other| other != cell);
        let clue = |other| {
            let regularity = regularity(other, cell, rhymes)?;
            Some(Clue {
                cell: other,
                regularity,
            })
        };
        let mut clues = Vec::from_iter(others.clone().chain([LEMMA]).filter_map(clue));
        clues.sort_by(|one, other| other.regularity.total_cmp(&one.regularity));
        let rivals = others.filter(|&other| are_rivals(cell, other, rhymes));
        let rivals = rivals.collect();
        (cell, Relations { clues, rivals })
    };
    cells.iter().enumerate().map(relations).collect()
}

/// There is none if no word has both cells.
fn regularity(from: CellId, to: CellId, rhymes: &Rhymes) -> Option<f32> {
    let having = [rhymes.having(from), rhymes.having(to)];
    let having = having.into_iter().min_by_key(|list| list.len())?;
    let searched = having.iter().step_by(having.len() / MAX_SEARCHED_WORDS + 1);
    let forms = |&word: &usize| Some((rhymes.words[word].get(from)?, rhymes.words[word].get(to)?));
    let both = Vec::from_iter(searched.filter_map(forms));
    let sample = both.iter().step_by(both.len() / SAMPLE_WORDS + 1);
    let changes = Vec::from_iter(sample.map(|(from, to)| fingerprint(&from.forms[0], &to.forms)));
    let same = changes.windows(2).filter(|it| it[0] == it[1]).count();
    // Few words prove little either way.
    (!changes.is_empty()).then(|| (same as f32 + 0.5) / (changes.len() as f32 + 0.5))
}

fn are_rivals(one: CellId, other: CellId, rhymes: &Rhymes) -> bool {
    let (having, others) = (rhymes.having(one), rhymes.having(other));
    having.len() as u64 * others.len() as u64 >= (MIN_EXPECTED_WORDS * rhymes.words.len()) as u64
        && having
            .iter()
            .all(|word| others.binary_search(word).is_err())
}
