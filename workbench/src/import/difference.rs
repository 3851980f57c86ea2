//! What a paradigm must state for itself, given the rules that it inherits.

use super::cells::CellId;
use super::paradigms::Paradigm;
use super::pattern::{FormPiece, PatternId, Patterns, Slot, Table, look_up};

type Rules = [(Slot, PatternId)];

#[derive(Default)]
pub struct Difference {
    pub stated: Table,
    /// The cells that it lacks, and inherits a rule for.
    pub gaps: Vec<CellId>,
    /// Whether an inherited rule that it uses needs the parts of its stem.
    pub inherits_parts: bool,
    /// The stems and parts that its rules use.
    needed: Vec<Slot>,
}

struct Heir<'h> {
    paradigm: &'h Paradigm<'h>,
    inherited: &'h Rules,
    patterns: &'h Patterns,
}

impl Difference {
    /// Keeps each inherited rule that gives the right value, and states the preferred one otherwise.
    pub fn new(
        paradigm: &Paradigm,
        preferred: &Rules,
        inherited: &Rules,
        patterns: &Patterns,
    ) -> Self {
        let heir = Heir {
            paradigm,
            inherited,
            patterns,
        };
        let mut difference = Self::default();
        // Backwards, since a stem matters only if some later slot uses it.
        for (&(slot, value), &(_, own)) in paradigm.values.iter().zip(preferred).rev() {
            let is_given = patterns[value] == [slot];
            if is_given || slot.is_stem_or_part() && !difference.needed.contains(&slot) {
                continue;
            }
            let gives_value = |&rule: &PatternId| {
                rule == own
                    || heir
                        .strip(rule, &patterns[value])
                        .is_some_and(<[_]>::is_empty)
            };
            let kept = look_up(inherited, slot).filter(gives_value);
            if kept.is_none() {
                difference.stated.push((slot, own));
            }
            difference.note_needs(kept.unwrap_or(own), kept.is_some(), &heir);
        }
        let lacking = (inherited.iter()).filter(|rule| look_up(&paradigm.values, rule.0).is_none());
        difference.gaps = lacking.filter_map(|rule| rule.0.as_cell()).collect();
        difference.stated.reverse();
        difference
    }

    fn note_needs(&mut self, rule: PatternId, is_inherited: bool, heir: &Heir) {
        for &slot in heir.patterns[rule]
            .iter()
            .filter(|piece| piece.is_stem_or_part())
        {
            self.inherits_parts |= is_inherited && slot.is_part();
            if !self.needed.contains(&slot) {
                self.needed.push(slot);
                if let Some(rule) = heir.borrowed_rule(slot) {
                    self.note_needs(rule, true, heir);
                }
            }
        }
    }
}

impl Heir<'_> {
    /// A word without a plural shows no plural stem, but its other cells may use the inherited one.
    fn borrowed_rule(&self, slot: Slot) -> Option<PatternId> {
        let is_named_stem = slot > FormPiece::STEM && slot.is_stem_or_part();
        let is_unknown = is_named_stem && look_up(&self.paradigm.values, slot).is_none();
        look_up(self.inherited, slot).filter(|_| is_unknown)
    }

    /// What is left of a value after what a rule gives, if it starts with that.
    fn strip<'v>(&self, rule: PatternId, value: &'v [FormPiece]) -> Option<&'v [FormPiece]> {
        self.patterns[rule].iter().try_fold(value, |rest, &piece| {
            if !piece.is_slot() {
                return rest.strip_prefix(&[piece]);
            }
            match self.paradigm.value(piece, self.patterns) {
                Some(value) => rest.strip_prefix(value),
                None => self.strip(self.borrowed_rule(piece)?, rest),
            }
        })
    }
}
