//! Descriptors, and the sentences that hold them.

use super::left_sides::Left;
use super::{FEATURES, Generator, LETTERS};
use crate::random_theory::LEAVES;
use crate::random_theory::families::SLOT;

/// What the descriptors of one sentence may use.
struct Scope<'l> {
    variables: &'l [String],
    first_later: usize,
    has_slots: bool,
}

impl Generator {
    pub fn sentence(&mut self, left: Left, first_later: usize, has_slots: bool) -> String {
        let scope = Scope {
            variables: &left.variables,
            first_later,
            has_slots,
        };
        let right = match self.dice.percentile() {
            _ if left.sample.is_empty() && has_slots && self.dice.chance(70) => "N0".into(),
            0..6 => "!".into(),
            6..9 => String::new(),
            // Unless it puts back, this makes the path shorter.
            9..17 if !left.sample.is_empty() && (!left.puts_back || self.dice.chance(20)) => {
                format!("{} <>", self.constant(has_slots))
            }
            _ => self.descriptors(&scope, 0),
        };
        let sign = if left.puts_back {
            "=+="
        } else {
            self.dice.pick(&["=", "=", "=="])
        };
        let sentence = format!("{} {sign} {right}", left.text());
        self.left_sides.push(left);
        sentence
    }

    pub fn constant(&mut self, has_slots: bool) -> String {
        if has_slots && self.dice.chance(75) {
            return SLOT.into();
        }
        let atoms = (0..self.dice.between(1, 2)).map(|_| self.letter());
        atoms.collect::<Vec<_>>().join(" ")
    }

    pub fn letter(&mut self) -> &'static str {
        let is_plain = self.dice.chance(70);
        self.dice.pick(if is_plain { FEATURES } else { LETTERS })
    }

    fn descriptors(&mut self, scope: &Scope, depth: usize) -> String {
        let count = match depth {
            0 => self.dice.between(1, 3),
            _ => self.dice.pick(&[0, 0, 1, 1, 2]),
        };
        let all = (0..count).map(|_| self.descriptor(scope, depth));
        all.collect::<Vec<_>>().join(" ")
    }

    fn descriptor(&mut self, scope: &Scope, depth: usize) -> String {
        if !scope.variables.is_empty() && self.dice.chance(30) {
            return scope.variables[self.dice.between(0, scope.variables.len() - 1)].clone();
        }
        if depth > 2 || self.dice.chance(25 + 20 * depth) {
            return self.constant(scope.has_slots);
        }
        let node = self.later_node(scope);
        let (leaf, path) = (self.dice.pick(LEAVES), self.descriptors(scope, depth + 1));
        match self.dice.percentile() {
            0..14 => node,
            14..34 => format!("{node}:<{path}>"),
            34..40 => format!("\"{node}\""),
            40..48 => format!("\"{node}:<{path}>\""),
            48..54 => format!("<{leaf} {path}>"),
            54..72 => format!("\"<{leaf}>\""),
            72..86 => "Echo:<>".into(),
            86..93 => format!("Spell:<\"<{leaf}>\" {path}>"),
            93..98 => "Missing".into(),
            98 => "!".into(),
            _ if self.dice.chance(50) => format!("<{path}>"),
            _ => format!("\"<{path}>\""),
        }
    }

    fn later_node(&mut self, scope: &Scope) -> String {
        if scope.first_later == self.node_count || self.dice.chance(10) {
            return "Echo".into();
        }
        let index = self.dice.between(scope.first_later, self.node_count - 1);
        format!("N{index}")
    }
}
