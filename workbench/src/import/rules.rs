//! Stage 6: chooses how each paradigm would state each of its slots.
//!
//! A rule is a right side: letters around a stem or another cell. Of the rules that give the right
//! value, the one that holds for most words is best, since most classes can inherit it.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap};

use super::cells::Cells;
use super::paradigms::Paradigm;
use super::pattern::{PatternId, Patterns, Piece, Slot, Table, affixes, variants};
use super::sample::Sample;
use super::stems::Zone;

/// Cells that are alike less often than this are so by chance.
const ALIKE_PERCENT: usize = 25;
const MAX_TWINS: usize = 3;
/// How often a cell must contain another to be built on it.
const CONTAINS_PERCENT: usize = 60;
/// How often it must have the same affixes too, if the two differ in several features.
const SAME_AFFIXES_PERCENT: usize = 85;

/// What a cell may refer to. References run one way in a fixed order, so they form no circle.
#[derive(Default)]
struct Bases {
    /// Cells that often have the same form.
    twins: Vec<Slot>,
    /// A cell to which it adds affixes.
    source: Option<Slot>,
    named_stem: Option<Slot>,
}

pub struct Rules {
    /// For each paradigm, a rule for each of its slots.
    pub preferred: Vec<Table>,
    /// What holds for most words of the part of speech.
    pub general: Table,
}

pub fn choose(
    paradigms: &[Paradigm],
    zones: &[Zone],
    cells: &Cells,
    patterns: &mut Patterns,
) -> Rules {
    let mut bases = find_bases(&Sample::new(paradigms, patterns), cells);
    for (number, zone) in zones.iter().enumerate() {
        for member in zone {
            bases.entry(member.cell).or_default().named_stem = Some(Piece::named_stem(number));
        }
    }
    let mut chooser = Chooser {
        bases,
        words: HashMap::new(),
        hasher: DefaultHashBuilder::default(),
    };
    for paradigm in paradigms {
        chooser.count(paradigm, patterns);
    }

    let all_words: usize = paradigms.iter().map(|it| it.words.len()).sum();
    let mut general: BTreeMap<Slot, (usize, PatternId)> = BTreeMap::new();
    let mut preferred = Vec::new();
    for paradigm in paradigms {
        let mut table = paradigm.values.clone();
        for (slot, rule) in table.iter_mut().filter(|it| !paradigm.is_given(it.0)) {
            let (best, words) = chooser.best(*slot, &patterns[*rule], paradigm, patterns);
            *rule = patterns.add(&best);
            // A stem's rule costs other words nothing, since only a cell can leave a gap.
            if words * 2 > all_words
                || slot.as_cell().is_none() && *slot != Piece::STEM && words > 1
            {
                let leader = general.entry(*slot).or_insert((words, *rule));
                if words > leader.0 {
                    *leader = (words, *rule);
                }
            }
        }
        preferred.push(table);
    }
    let general = general.into_iter().map(|(slot, (_, rule))| (slot, rule));
    Rules {
        preferred,
        general: general.collect(),
    }
}

fn find_bases(sample: &Sample, cells: &Cells) -> HashMap<Slot, Bases> {
    let mut order: Vec<Slot> = sample.slots().collect();
    order.sort_by_cached_key(|&slot| (slot == Piece::LEMMA, sample.is_periphrastic(slot)));
    let mut all = HashMap::new();
    for (place, &slot) in order.iter().enumerate() {
        // The first cells, which are the basic ones, and those just before this one.
        let first = place.min(sample.reach() / 2);
        let recent = place.saturating_sub(sample.reach() / 2).max(first);
        let earlier = order[..first].iter().chain(&order[recent..place]).copied();
        let bases = Bases {
            twins: twins(slot, earlier.clone(), sample, cells),
            source: source(slot, earlier, sample, cells),
            named_stem: None,
        };
        all.insert(slot, bases);
    }
    all
}

/// How many features of one cell the other lacks, whichever lacks more.
fn distance(one: Slot, other: Slot, cells: &Cells) -> usize {
    let path = |slot: Slot| slot.as_cell().map_or(&[][..], |cell| cells.path(cell));
    let (one, other) = (path(one), path(other));
    one.len().max(other.len()) - one.iter().filter(|it| other.contains(it)).count()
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
            Piece::LEMMA => ALIKE_PERCENT,
            _ => (ALIKE_PERCENT * distance * distance).clamp(ALIKE_PERCENT, SAME_AFFIXES_PERCENT),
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
            _ => is_phrase && usual.percent >= SAME_AFFIXES_PERCENT,
        };
        // A cell that is mostly the bare stem says no more than the stem does.
        let is_bare = || sample.percent(other, Piece::STEM, |form, stem| form == stem) > 90;
        let added = usual.value.0.len() + usual.value.1.len();
        (fits && !is_bare()).then_some((Reverse(usual.percent / 10), added, other))
    };
    let (.., source) = earlier.filter_map(rank).min()?;
    slot.as_cell().map(|_| source)
}

struct Chooser {
    bases: HashMap<Slot, Bases>,
    /// For how many words a slot and a rule hold, by their hash.
    words: HashMap<u64, usize>,
    hasher: DefaultHashBuilder,
}

impl Chooser {
    fn count(&mut self, paradigm: &Paradigm, patterns: &Patterns) {
        for &(slot, value) in paradigm.values.iter().filter(|it| !paradigm.is_given(it.0)) {
            let value = &patterns[value];
            let mut rules = self.candidates(slot, value, paradigm, patterns);
            if value.contains(&Piece::OR) {
                rules.push(self.plainly(slot, value, paradigm, patterns));
            }
            for rule in rules {
                let key = self.hasher.hash_one((slot, rule));
                *self.words.entry(key).or_default() += paradigm.words.len();
            }
        }
    }

    /// The best rule for a value, and for how many words it holds.
    fn best(
        &self,
        slot: Slot,
        value: &[Piece],
        paradigm: &Paradigm,
        patterns: &Patterns,
    ) -> (Vec<Piece>, usize) {
        let mut rules = self.candidates(slot, value, paradigm, patterns);
        if value.contains(&Piece::OR) {
            rules.push(self.plainly(slot, value, paradigm, patterns));
        }
        let counted = rules.into_iter().map(|rule| {
            let words = self.words[&self.hasher.hash_one((slot, &rule))];
            (rule, words)
        });
        let best = counted.min_by_key(|(rule, words)| (Reverse(*words), rule.len()));
        best.expect("a value is its own rule at worst")
    }

    /// A rule for a cell with variants, each of them on a stem.
    fn plainly(
        &self,
        slot: Slot,
        value: &[Piece],
        paradigm: &Paradigm,
        patterns: &Patterns,
    ) -> Vec<Piece> {
        let on_stem = |form| self.on_stems(slot, form, paradigm, patterns).swap_remove(0);
        let rules: Vec<Vec<Piece>> = variants(value).map(on_stem).collect();
        rules.join(&Piece::OR)
    }

    /// The rules that give a value. Of those that are equally good, the first is chosen.
    fn candidates(
        &self,
        slot: Slot,
        value: &[Piece],
        paradigm: &Paradigm,
        patterns: &Patterns,
    ) -> Vec<Vec<Piece>> {
        let bases = self.bases.get(&slot);
        let twins = bases.iter().flat_map(|bases| &bases.twins);
        let twins = twins.filter(|&&twin| paradigm.value(twin, patterns) == Some(value));
        let mut rules: Vec<Vec<Piece>> = twins.map(|&twin| vec![twin]).collect();
        if !value.contains(&Piece::OR) {
            rules.extend(self.on_stems(slot, value, paradigm, patterns));
            let source = bases.and_then(|bases| bases.source);
            let rule = source.and_then(|source| build_on(source, value, paradigm, patterns));
            rules.extend(rule.filter(|rule| rule.len() > 1));
        }
        rules
    }

    /// At least one rule that builds a form without other cells.
    fn on_stems(
        &self,
        slot: Slot,
        form: &[Piece],
        paradigm: &Paradigm,
        patterns: &Patterns,
    ) -> Vec<Vec<Piece>> {
        let build = |base: Slot| build_on(base, form, paradigm, patterns).filter(|_| base < slot);
        let own = self.bases.get(&slot).and_then(|bases| bases.named_stem);
        let mut rules: Vec<_> = [Piece::STEM]
            .into_iter()
            .chain(own)
            .filter_map(build)
            .collect();
        if rules.is_empty() {
            let slots = paradigm.values.iter().map(|entry| entry.0);
            let named =
                (slots.take_while(|it| it.is_stem_or_part())).filter(|&it| it > Piece::STEM);
            let shortest = named.filter_map(build).min_by_key(Vec::len);
            rules.push(shortest.unwrap_or_else(|| form.to_vec()));
        }
        rules
    }
}

fn build_on(
    base: Slot,
    form: &[Piece],
    paradigm: &Paradigm,
    patterns: &Patterns,
) -> Option<Vec<Piece>> {
    let (before, after) = affixes(form, paradigm.value(base, patterns)?)?;
    Some([before, &[base], after].concat())
}
