//! Finds, for each cell, the few cells and stems that its rules may refer to.

use std::cmp::Reverse;

use hashbrown::HashMap;

use super::cells::Cells;
use super::pattern::{FormPiece, Slot, affixes};
use super::sample::Sample;
use super::stems::Zone;

/// Cells that are alike less often than this are so by chance.
const ALIKE_PERCENT: usize = 25;
const MAX_TWINS: usize = 3;
/// How often a cell must contain another to be built on it.
const CONTAINS_PERCENT: usize = 60;
/// The percentage of words for which a relation counts as a law.
const NEARLY_ALWAYS: usize = 85;

/// What a cell may refer to. References run one way in a fixed order, so they form no circle.
#[derive(Default)]
pub struct Bases {
    /// Cells that often have the same form.
    pub twins: Vec<Slot>,
    /// A cell to which it adds affixes.
    pub source: Option<Slot>,
    /// Whether it does so nearly always, as with a suffixed article.
    pub is_always_derived: bool,
    /// The stem of its zone, or else the one that suits it best.
    pub named_stem: Option<Slot>,
}

pub fn find(sample: &Sample, zones: &[Zone], cells: &Cells) -> HashMap<Slot, Bases> {
    let mut order: Vec<Slot> = sample.slots().collect();
    order.sort_by_cached_key(|&slot| (slot == FormPiece::LEMMA, sample.is_periphrastic(slot)));
    let mut all = HashMap::new();
    for (place, &slot) in order.iter().enumerate() {
        // The first cells, which are the basic ones, and those just before this one.
        let first = place.min(sample.reach() / 2);
        let recent = place.saturating_sub(sample.reach() / 2).max(first);
        let earlier = order[..first].iter().chain(&order[recent..place]).copied();
        let source = source(slot, earlier.clone(), sample, cells);
        let adds =
            |form: &[FormPiece], base: &[FormPiece]| form != base && affixes(form, base).is_some();
        let is_member = |zone: &Zone| zone.binary_search_by_key(&slot, |it| it.cell).is_ok();
        let own_stem = zones.iter().position(is_member).map(FormPiece::named_stem);
        let bases = Bases {
            twins: twins(slot, earlier, sample, cells),
            source,
            is_always_derived: source
                .is_some_and(|it| sample.percent(slot, it, adds) >= NEARLY_ALWAYS),
            named_stem: own_stem.or_else(|| nearest_stem(slot, zones.len(), sample)),
        };
        all.insert(slot, bases);
    }
    all
}

/// For a cell in no zone, the named stem that explains it best, if the plain stem does clearly worse.
fn nearest_stem(slot: Slot, named_stems: usize, sample: &Sample) -> Option<Slot> {
    let fit = |stem| {
        let usual = sample
            .mode(slot, stem, affixes)
            .map_or(0, |mode| mode.percent);
        usual + sample.percent(slot, stem, |form, stem| affixes(form, stem).is_some())
    };
    let stems = (0..named_stems).map(FormPiece::named_stem);
    let (best, stem) = stems
        .map(|stem| (fit(stem), stem))
        .min_by_key(|it| Reverse(it.0))?;
    (slot != FormPiece::LEMMA && best >= fit(FormPiece::STEM) + 10).then_some(stem)
}

/// How many features of one cell the other lacks, whichever lacks more. Number counts twice,
/// since singular and plural are seldom built on each other.
fn distance(one: Slot, other: Slot, cells: &Cells) -> usize {
    let path = |slot: Slot| slot.as_cell().map_or(&[][..], |cell| cells.path(cell));
    let lacking = |one: Slot, other: Slot| {
        let features = path(one).iter().filter(|it| !path(other).contains(it));
        let is_number = |feature| cells.dimension(feature) == "number";
        features
            .map(|&it| 1 + usize::from(is_number(it)))
            .sum::<usize>()
    };
    lacking(one, other).max(lacking(other, one))
}

fn twins(
    slot: Slot,
    earlier: impl Iterator<Item = Slot>,
    sample: &Sample,
    cells: &Cells,
) -> Vec<Slot> {
    let mut twins = Vec::new();
    for other in earlier {
        let percent = sample.percent(slot, other, |one, other| one == other);
        let distance = distance(slot, other, cells);
        // The less two cells have in common, the more often they must agree.
        let needed = match slot {
            FormPiece::LEMMA => ALIKE_PERCENT,
            _ => (ALIKE_PERCENT * distance * distance).clamp(ALIKE_PERCENT, NEARLY_ALWAYS),
        };
        if percent >= needed {
            twins.push((Reverse(percent), distance, other));
        }
    }
    twins.sort_unstable();
    twins.iter().take(MAX_TWINS).map(|twin| twin.2).collect()
}

fn source(
    slot: Slot,
    earlier: impl Iterator<Item = Slot>,
    sample: &Sample,
    cells: &Cells,
) -> Option<Slot> {
    let is_phrase = sample.is_periphrastic(slot);
    let rank = |other: Slot| {
        let adds = |form, base| affixes(form, base).filter(|_| form != base);
        let usual = sample.mode(slot, other, adds)?;
        let contains = sample.percent(slot, other, |form, base| affixes(form, base).is_some());
        let fits = match distance(slot, other, cells) {
            ..=1 => contains >= CONTAINS_PERCENT,
            _ => is_phrase && usual.percent >= NEARLY_ALWAYS,
        };
        // A cell that is mostly the bare stem says no more than the stem does.
        let is_bare = || sample.percent(other, FormPiece::STEM, |form, stem| form == stem) > 90;
        let added = usual.value.0.len() + usual.value.1.len();
        (fits && !is_bare()).then_some((Reverse(usual.percent / 10), added, other))
    };
    let (.., source) = earlier.filter_map(rank).min()?;
    slot.as_cell().map(|_| source)
}
