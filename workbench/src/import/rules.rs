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
/// A percentage.
const NEARLY_ALWAYS: usize = 85;

/// What a cell may refer to. References run one way in a fixed order, so they form no circle.
#[derive(Default)]
struct Bases {
    /// Cells that often have the same form.
    twins: Vec<Slot>,
    /// A cell to which it adds affixes.
    source: Option<Slot>,
    /// Whether it does so nearly always, as with a suffixed article.
    is_always_derived: bool,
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
    let mut bases = find_bases(&Sample::new(paradigms, patterns), zones.len(), cells);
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

fn find_bases(sample: &Sample, named_stems: usize, cells: &Cells) -> HashMap<Slot, Bases> {
    let mut order: Vec<Slot> = sample.slots().collect();
    order.sort_by_cached_key(|&slot| (slot == Piece::LEMMA, sample.is_periphrastic(slot)));
    let mut all = HashMap::new();
    for (place, &slot) in order.iter().enumerate() {
        // The first cells, which are the basic ones, and those just before this one.
        let first = place.min(sample.reach() / 2);
        let recent = place.saturating_sub(sample.reach() / 2).max(first);
        let earlier = order[..first].iter().chain(&order[recent..place]).copied();
        let source = source(slot, earlier.clone(), sample, cells);
        let adds = |form: &[Piece], base: &[Piece]| form != base && affixes(form, base).is_some();
        let bases = Bases {
            twins: twins(slot, earlier, sample, cells),
            source,
            is_always_derived: source
                .is_some_and(|it| sample.percent(slot, it, adds) >= NEARLY_ALWAYS),
            named_stem: nearest_stem(slot, named_stems, sample),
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
    let stems = (0..named_stems).map(Piece::named_stem);
    let (best, stem) = stems
        .map(|stem| (fit(stem), stem))
        .min_by_key(|it| Reverse(it.0))?;
    (slot != Piece::LEMMA && best >= fit(Piece::STEM) + 10).then_some(stem)
}

/// How many features of one cell the other lacks, whichever lacks more. Number counts twice,
/// since singular and plural are seldom built on each other.
fn distance(one: Slot, other: Slot, cells: &Cells) -> usize {
    let path = |slot: Slot| slot.as_cell().map_or(&[][..], |cell| cells.path(cell));
    let lacking = |one: Slot, other: Slot| {
        let features = path(one).iter().filter(|it| !path(other).contains(it));
        let is_number = |feature| cells.feature(feature).meaning.dimension() == "number";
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
            Piece::LEMMA => ALIKE_PERCENT,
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

/// A rule, and how natural it is: the percentage by which the number of its words is multiplied.
type Candidate = (Vec<Piece>, usize);

impl Chooser {
    fn count(&mut self, paradigm: &Paradigm, patterns: &Patterns) {
        for &(slot, value) in paradigm.values.iter().filter(|it| !paradigm.is_given(it.0)) {
            for (rule, _) in self.candidates(slot, &patterns[value], paradigm, patterns) {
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
        let candidates = self.candidates(slot, value, paradigm, patterns).into_iter();
        let counted = candidates.map(|(rule, percent)| {
            let words = self.words[&self.hasher.hash_one((slot, &rule))];
            (words as u64 * percent as u64, rule, words)
        });
        let best = counted.min_by_key(|(score, rule, _)| (Reverse(*score), rule.len()));
        let (_, rule, words) = best.expect("a value is its own rule at worst");
        (rule, words)
    }

    /// The rules that give a value. Of those that are equally good, the first is chosen.
    fn candidates(
        &self,
        slot: Slot,
        value: &[Piece],
        paradigm: &Paradigm,
        patterns: &Patterns,
    ) -> Vec<Candidate> {
        let bases = self.bases.get(&slot);
        let twins = bases.iter().flat_map(|bases| &bases.twins);
        let twins = twins.filter(|&&twin| paradigm.value(twin, patterns) == Some(value));
        let mut candidates: Vec<Candidate> = twins.map(|&twin| (vec![twin], 120)).collect();
        if value.contains(&Piece::OR) {
            let on_stem = |form| self.on_stems(slot, form, paradigm, patterns).swap_remove(0);
            let rules: Vec<Vec<Piece>> = variants(value).map(on_stem).collect();
            candidates.push((rules.join(&Piece::OR), 100));
            return candidates;
        }
        let on_stems = self.on_stems(slot, value, paradigm, patterns);
        if let Some(bases) = bases
            && let Some(source) = bases.source
            && let Some(rule) = build_on(source, value, paradigm, patterns)
            && rule.len() > 1
        {
            let is_shortest = on_stems.iter().all(|other| rule.len() < other.len());
            let percent = match (is_shortest, bases.is_always_derived) {
                (true, true) => 110,
                (false, true) if bases.named_stem.is_none() => 110,
                (true, false) => 90,
                // The cell is only a roundabout way to name a stem.
                (false, _) => 50,
            };
            candidates.push((rule, percent));
        }
        candidates.extend(on_stems.into_iter().map(|rule| (rule, 100)));
        candidates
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
