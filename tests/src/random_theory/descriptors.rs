//! Right sides.

use super::families::{SLOT, SMALLEST_FAMILY, member_name};
use super::{Generator, LEAVES};

const MAX_NESTING: usize = 3;

/// Where a descriptor is to stand.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub left: &'a [&'static str],
    pub first_later_node: usize,
    /// Whether the node is the pattern for a family.
    pub slots: bool,
    pub nesting: usize,
}

impl Generator {
    pub fn right_side(&mut self, place: Place) -> String {
        let count = self.dice.pick(&[0, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4]);
        let descriptors: Vec<_> = (0..count).map(|_| self.descriptor(place)).collect();
        descriptors.join(" ")
    }

    pub fn atoms(&mut self, fewest: usize, most: usize) -> String {
        let count = self.dice.between(fewest, most);
        let atoms: Vec<_> = (0..count).map(|_| self.atom()).collect();
        atoms.join(" ")
    }

    fn descriptor(&mut self, place: Place) -> String {
        if self.dice.chance(30) {
            self.atom_or_variable(place)
        } else {
            self.inheritance(place)
        }
    }

    fn atom_or_variable(&mut self, place: Place) -> String {
        let variables = place.left.iter().copied().filter(|it| it.starts_with('$'));
        let variables: Vec<_> = variables.collect();
        if !variables.is_empty() && self.dice.chance(50) {
            self.dice.pick(&variables).into()
        } else if place.slots && self.dice.chance(45) {
            SLOT.into()
        } else {
            self.atom().into()
        }
    }

    fn inheritance(&mut self, place: Place) -> String {
        // Echoing the extension shows whether a nested descriptor was given it.
        if place.nesting > 0 && self.features.variables && self.dice.chance(15) {
            return self.dice.pick(&["T", "T:<>"]).into();
        }
        let may_name_node = place.first_later_node < self.node_count || self.dice.chance(3);
        match self.dice.percentile() {
            0..9 if may_name_node => self.node_name(place),
            9..24 if may_name_node => format!("{}:{}", self.node_name(place), self.path(place)),
            24..31 if may_name_node => format!("\"{}\"", self.node_name(place)),
            31..43 if may_name_node => {
                format!("\"{}:{}\"", self.node_name(place), self.path(place))
            }
            43..53 => self.returning_path(place),
            53..60 if self.features.variables => format!("T:{}", self.path(place)),
            60..82 if self.features.library => self.library_call(place),
            82.. => format!("\"{}\"", self.returning_path(place)),
            _ => self.atom_or_variable(place),
        }
    }

    pub fn node_name(&mut self, place: Place) -> String {
        let last = self.node_count - 1;
        match self.dice.percentile() {
            0..2 => self.dice.pick(&["Missing", "UNDEF"]).into(),
            2..8 if self.family_count > 0 => member_name(
                self.dice.between(0, self.family_count - 1),
                self.dice.between(0, SMALLEST_FAMILY - 1),
            ),
            8 => format!("N{}", self.dice.between(0, last)),
            _ => format!(
                "N{}",
                self.dice.between(place.first_later_node.min(last), last)
            ),
        }
    }

    pub fn path(&mut self, place: Place) -> String {
        self.path_starting_with("", place)
    }

    /// A path for a node that evaluation has passed already, so mostly one that cannot loop.
    pub fn returning_path(&mut self, place: Place) -> String {
        match self.dice.percentile() {
            0..12 if !place.left.is_empty() => self.path(place),
            12..28 if !place.left.is_empty() => format!("<{}>", place.left[1..].join(" ")),
            _ => {
                let leaf = self.dice.pick(LEAVES);
                self.path_starting_with(leaf, place)
            }
        }
    }

    pub fn path_starting_with(&mut self, start: &str, place: Place) -> String {
        let nested = Place {
            nesting: place.nesting + 1,
            ..place
        };
        let may_nest = self.features.nesting && nested.nesting <= MAX_NESTING;
        let mut descriptors = Vec::from_iter((!start.is_empty()).then(|| start.to_owned()));
        let most = if start.is_empty() { 3 } else { 1 };
        for _ in 0..self.dice.between(0, most) {
            descriptors.push(if may_nest && self.dice.chance(32) {
                self.inheritance(nested)
            } else {
                self.atom_or_variable(nested)
            });
        }
        let cut = self.features.nesting && self.dice.chance(15);
        format!("<{}{}>", descriptors.join(" "), if cut { " ." } else { "" })
    }
}
