//! Node blocks and their sentences.

use super::descriptors::Place;
use super::families::SLOT;
use super::{ALPHABET, Generator, LEAVES, VARIABLES};
use crate::reference::Dialect;

/// A node's sentences, and their left sides for queries to aim at.
#[derive(Default)]
pub struct Body {
    pub left_sides: Vec<Vec<&'static str>>,
    pub sentences: Vec<String>,
}

impl Body {
    fn add(&mut self, left: &[&'static str], right: &str) {
        self.sentences
            .push(format!("<{}> == {right}", left.join(" ")));
        self.left_sides.push(left.to_vec());
    }

    fn defines(&self, left: &[&str]) -> bool {
        self.left_sides.iter().any(|it| it == left)
    }
}

pub fn block(node: &str, sentences: &[String]) -> String {
    format!("{node}:\n    {} .", sentences.join("\n    "))
}

impl Generator {
    pub fn ordinary_node(&mut self, index: usize) {
        let mut body = self.body(index + 1, false);
        if self.dice.chance(10) {
            body.sentences.push(body.sentences[0].clone());
        }
        let node = format!("N{index}");
        let split = self.dice.between(0, 3 * body.sentences.len());
        match body.sentences.split_at_checked(split) {
            Some((first @ [_, ..], second @ [_, ..])) => {
                self.statements.push(block(&node, first));
                self.statements.push(block(&node, second));
            }
            _ => self.statements.push(block(&node, &body.sentences)),
        }
        self.ask(&node, &body, 12);
    }

    pub fn body(&mut self, first_later_node: usize, slots: bool) -> Body {
        let mut body = Body::default();
        let place = Place {
            left: &[],
            first_later_node,
            slots,
            nesting: 0,
        };
        if self.dice.chance(88) {
            let right = if first_later_node < self.node_count && self.dice.chance(65) {
                self.node_name(place)
            } else {
                self.right_side(place)
            };
            body.add(&[], &right);
        }
        for &leaf in LEAVES {
            if self.dice.chance(85) {
                let right = if slots { SLOT.into() } else { self.atoms(1, 2) };
                body.add(&[leaf], &right);
            }
        }
        for _ in 0..self.dice.between(2, 7) {
            let left = match body.left_sides.last() {
                Some(previous) if self.features.variables && self.dice.chance(25) => {
                    self.rival_of(previous)
                }
                _ => self.left_side(),
            };
            let may_conflict = self.dialect != Dialect::Keller && self.dice.chance(25);
            if may_conflict || !body.defines(&left) {
                let right = self.right_side(Place {
                    left: &left,
                    ..place
                });
                body.add(&left, &right);
            }
        }
        self.dice.shuffle(&mut body.sentences);
        body
    }

    fn left_side(&mut self) -> Vec<&'static str> {
        let length = self.dice.pick(&[1, 1, 1, 2, 2, 2, 3, 4]);
        let mut left = Vec::new();
        for position in 0..length {
            left.push(match self.dice.percentile() {
                0..6 if position > 0 => left[position - 1],
                6..32 if self.features.variables => self.dice.pick(VARIABLES),
                32..37 if self.features.library => self.dice.pick(&["0", "1"]),
                _ => self.dice.pick(ALPHABET),
            });
        }
        left
    }

    /// A left side that is likely to tie with `left`.
    fn rival_of(&mut self, left: &[&'static str]) -> Vec<&'static str> {
        if !left.iter().any(|it| ALPHABET.contains(it)) {
            return self.left_side();
        }
        let mut rival = left.to_vec();
        rival[self.dice.between(0, left.len() - 1)] = self.dice.pick(VARIABLES);
        rival
    }

    /// The node `T`, which rewrites its whole path. It ends because each call is on a shorter one.
    pub fn transducer(&mut self) {
        let mut body = Body::default();
        body.add(&[], &self.atoms(0, 1));
        let copy = self
            .dice
            .pick(&["$x <>", "$x <>", "<> $x", "$x $x <>", "<>"]);
        body.add(&["$x"], copy);
        for _ in 0..self.dice.between(0, 4) {
            let left = self.left_side();
            let kept = self.dice.between(1, left.len());
            let (output, state) = (self.dice.pick(&left), left[kept..].join(" "));
            if !body.defines(&left) {
                body.add(&left, &format!("{output} {} <{state}>", self.atoms(0, 1)));
            }
        }
        self.statements.push(block("T", &body.sentences));
        self.ask("T", &body, 4);
    }

    fn ask(&mut self, node: &str, body: &Body, count: usize) {
        for _ in 0..count {
            let path = self.query_path(&body.left_sides);
            self.queries.push(format!("{node}:<{path}>"));
        }
    }
}
