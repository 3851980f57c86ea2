//! Stage 6: chooses how each paradigm would state each of its slots.
//!
//! A rule is a right side: letters around a stem or another cell. Of the rules that give the right
//! value, the one that holds for most words is best, since most classes can inherit it.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap};

use super::bases::{self, Bases};
use super::cells::Cells;
use super::paradigms::Paradigm;
use super::pattern::{FormPiece, PatternId, Patterns, Slot, Table, affixes, variants};
use super::sample::Sample;
use super::stems::Zone;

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
    let bases = bases::find(&Sample::new(paradigms, patterns), zones, cells);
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
                || slot.as_cell().is_none() && *slot != FormPiece::STEM && words > 1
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

struct Chooser {
    bases: HashMap<Slot, Bases>,
    /// For how many words a slot and a rule hold, by their hash.
    words: HashMap<u64, usize>,
    hasher: DefaultHashBuilder,
}

/// A rule, and how natural it is: the percentage by which the number of its words is multiplied.
type Candidate = (Vec<FormPiece>, usize);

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
        value: &[FormPiece],
        paradigm: &Paradigm,
        patterns: &Patterns,
    ) -> (Vec<FormPiece>, usize) {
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
        value: &[FormPiece],
        paradigm: &Paradigm,
        patterns: &Patterns,
    ) -> Vec<Candidate> {
        let bases = self.bases.get(&slot);
        let twins = bases.iter().flat_map(|bases| &bases.twins);
        let twins = twins.filter(|&&twin| paradigm.value(twin, patterns) == Some(value));
        let mut candidates: Vec<Candidate> = twins.map(|&twin| (vec![twin], 120)).collect();
        if value.contains(&FormPiece::OR) {
            let on_stem = |form| self.on_stems(slot, form, paradigm, patterns).swap_remove(0);
            let rules: Vec<Vec<FormPiece>> = variants(value).map(on_stem).collect();
            candidates.push((rules.join(&FormPiece::OR), 100));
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
        form: &[FormPiece],
        paradigm: &Paradigm,
        patterns: &Patterns,
    ) -> Vec<Vec<FormPiece>> {
        let build = |base: Slot| build_on(base, form, paradigm, patterns).filter(|_| base < slot);
        let own = self.bases.get(&slot).and_then(|bases| bases.named_stem);
        let mut rules: Vec<_> = [FormPiece::STEM]
            .into_iter()
            .chain(own)
            .filter_map(build)
            .collect();
        if rules.is_empty() {
            let slots = paradigm.values.iter().map(|entry| entry.0);
            let named =
                (slots.take_while(|it| it.is_stem_or_part())).filter(|&it| it > FormPiece::STEM);
            let shortest = named.filter_map(build).min_by_key(Vec::len);
            rules.push(shortest.unwrap_or_else(|| form.to_vec()));
        }
        rules
    }
}

fn build_on(
    base: Slot,
    form: &[FormPiece],
    paradigm: &Paradigm,
    patterns: &Patterns,
) -> Option<Vec<FormPiece>> {
    let (before, after) = affixes(form, paradigm.value(base, patterns)?)?;
    Some([before, &[base], after].concat())
}
