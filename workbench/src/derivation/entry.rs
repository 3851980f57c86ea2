//! What is kept of one step.

use std::ops::Range;

use datr_machine::format::Image;
use datr_machine::format::nodes::NodeId;
use datr_machine::notation::shortened;

use super::tree::TreePosition;

const SHOWN_ATOMS: usize = 40;

/// The first atoms of a path or a value.
pub struct Shortened {
    pub atoms: Vec<String>,
    pub continues: bool,
}

impl Shortened {
    pub fn new<'a>(mut atoms: impl Iterator<Item = &'a str>) -> Self {
        Self {
            atoms: atoms
                .by_ref()
                .take(SHOWN_ATOMS)
                .map(|atom| shortened(atom).into())
                .collect(),
            continues: atoms.next().is_some(),
        }
    }

    /// Some of the atoms, then `…` if that part goes on beyond them.
    fn part(&self, part: Range<usize>) -> impl Iterator<Item = &str> {
        let ellipsis = (self.continues && part.end > self.atoms.len()).then_some("…");
        let atoms = self.atoms.iter().take(part.end).skip(part.start);
        atoms.map(String::as_str).chain(ellipsis)
    }

    pub fn text(&self, image: &Image, part: Range<usize>) -> String {
        let mut text = String::new();
        image.write_atoms(&mut text, self.part(part));
        image.as_declared(&text)
    }
}

pub struct RecordedStep {
    /// Counted from 0, folded steps too.
    pub number: u64,
    pub place: TreePosition,
    pub node: NodeId,
    pub path: Shortened,
    pub rank: Option<u32>,
    pub extension: Shortened,
    pub pushes_context: bool,
    /// Whether its value goes into its caller's path rather than its caller's value.
    pub in_path: bool,
    /// Whether it is already under way, in the same global context.
    pub repeats: bool,
    /// `None` if the query ended first.
    pub value: Option<Shortened>,
    /// In KATR, whether it came to no value and the query went on.
    pub is_abandoned: bool,
    /// Whether that was with another match for this very path.
    pub gave_way: bool,
}

impl RecordedStep {
    pub fn query_text(&self, image: &Image) -> String {
        let mut text = String::new();
        let path = self.path.part(0..usize::MAX);
        image.write_query(&mut text, image.nodes.name(self.node), path);
        image.as_declared(&text)
    }
}
