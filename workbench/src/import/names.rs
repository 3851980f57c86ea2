//! Names for nodes and for the theory's own paths, and the spelling of features.

use datr_machine::notation::{is_node_name, normalize};
use datr_morphology::names::{is_plain_word, letters_of, safe_atom};
use hashbrown::{HashMap, HashSet};

use super::cells::{CellId, Cells, FeatureId};
use super::stems::Zone;

const MAX_STEM_NAME_BYTES: usize = 32;
const MAX_FEATURES_TRIED: usize = 8;
/// The library's node for a path that has no value.
pub const UNDEFINED: &str = "UNDEF";

/// Hands out names that differ from each other.
#[derive(Default)]
pub struct Names {
    taken: HashSet<String>,
    /// The last number that was added to each name.
    numbers: HashMap<String, usize>,
}

impl Names {
    pub fn without<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self {
            taken: taken.into_iter().map(str::to_owned).collect(),
            numbers: HashMap::new(),
        }
    }

    pub fn is_taken(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    pub fn take(&mut self, name: &str) -> Option<String> {
        self.taken.insert(name.to_owned()).then(|| name.to_owned())
    }

    /// `name`, with a number if it is taken.
    pub fn fresh(&mut self, name: &str) -> String {
        let mut fresh = self.take(name);
        loop {
            if let Some(fresh) = fresh {
                return fresh;
            }
            let number = self.numbers.entry_ref(name).or_insert(1);
            *number += 1;
            let numbered = format!("{name}_{number}");
            fresh = self.take(&numbered);
        }
    }
}

/// Whether a feature is written bare, though it needs `#atom` for that.
pub fn is_declared_atom(feature: &str) -> bool {
    is_plain_word(feature) && is_node_name(feature) && feature != UNDEFINED
}

pub fn feature(text: &str) -> String {
    match is_declared_atom(text) {
        true => text.to_owned(),
        false => safe_atom(text),
    }
}

/// A name such as `past_stem`, after the few features that best pick out a zone's cells from `all`.
pub fn stem_name(zone: &Zone, all: &[CellId], cells: &Cells) -> Option<String> {
    let members: Vec<CellId> = zone.iter().filter_map(|it| it.cell.as_cell()).collect();
    let having = |among: &[CellId], feature: FeatureId| {
        among
            .iter()
            .filter(|&&cell| cells.path(cell).contains(&feature))
            .count()
    };
    let mut features = cells.path(members[members.len() / 2]).to_vec();
    features.retain(|&it| !cells.feature(it).meaning.is_only_a_tag());
    features.truncate(MAX_FEATURES_TRIED);
    features.retain(|&it| having(all, it) < all.len());

    // A set of these features is a number with a bit for each.
    let count_by_set = |among: &[CellId]| {
        let mut counts = vec![0; 1 << features.len()];
        for &cell in among {
            let bits = features
                .iter()
                .rev()
                .map(|it| usize::from(cells.path(cell).contains(it)));
            counts[bits.fold(0, |set, bit| set << 1 | bit)] += 1;
        }
        move |set: usize| {
            (0..counts.len())
                .filter(|it| it & set == set)
                .map(|it| counts[it])
                .sum()
        }
    };
    let (in_zone, in_all) = (count_by_set(&members), count_by_set(all));
    // The cells that are both in the zone and picked out, as a percentage of those that are either.
    let overlap = |set: usize| {
        let (both, picked): (usize, usize) = (in_zone(set), in_all(set));
        both * 100 / (members.len() + picked - both)
    };
    let sets = (1..1usize << features.len()).filter(|set| set.count_ones() <= 3);
    // Each feature that lengthens the name must make it clearly truer.
    let best = sets.min_by_key(|&set| 100 - overlap(set) + 12 * set.count_ones() as usize)?;

    let mut name = String::new();
    for (_, &feature) in features
        .iter()
        .enumerate()
        .filter(|(bit, _)| best >> bit & 1 == 1)
    {
        let text = cells.feature(feature).text.to_lowercase();
        name += &(letters_of(text.strip_prefix("v.").unwrap_or(&text)) + "_");
    }
    let name = normalize(&(name + "stem"), &mut String::new()).to_owned();
    (overlap(best) >= 45 && name.len() <= MAX_STEM_NAME_BYTES && safe_atom(&name) == name)
        .then_some(name)
}
