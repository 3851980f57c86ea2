//! Names for new nodes.

use std::collections::{HashMap, HashSet};

use xxhash_rust::xxh3::xxh3_64;

use super::letters::is_capitalised;
use crate::names::Naming;
use datr_machine::format::Image;
use datr_machine::format::nodes::NodeId;

/// The hashes of the capitalised atoms in entries. Each may have been declared with `#atom`.
#[derive(Default)]
pub struct Reserved(HashSet<u64>);

/// The names that have been handed out or declared atoms, each with the last number added to it.
pub type TakenNames = HashMap<String, u64>;

impl Reserved {
    pub fn learn(&mut self, atom: &str) {
        (self.0).extend(is_capitalised(atom).then(|| xxh3_64(atom.as_bytes())));
    }

    /// A name for the node of a lemma, which means nothing in the theory yet and is not `taken`.
    pub fn name(
        &self,
        image: &Image,
        lemma: &str,
        model: NodeId,
        taken: Option<&mut TakenNames>,
    ) -> String {
        // Where a script has no capitals, the model's name may show what to start with.
        let initial = match image.nodes.name(model) {
            name if matches!(name.as_bytes(), [b'A'..=b'Z', b'_', ..]) => &name[..1],
            _ => "W",
        };
        let is_used = |name: &str| {
            image.nodes.find(name).is_some()
                || image.symbols.find(name).is_some()
                || self.0.contains(&xxh3_64(name.as_bytes()))
                || taken.as_ref().is_some_and(|taken| taken.contains_key(name))
        };
        let plain = image.notation.node_name(lemma, initial);
        let last = taken.as_ref().and_then(|taken| taken.get(&plain));
        let (mut name, mut number) = (plain.clone(), last.copied().unwrap_or(1));
        while is_used(&name) {
            number += 1;
            name = format!("{plain}_{number}");
        }
        if let Some(taken) = taken {
            taken.extend([(name.clone(), 1), (plain, number)]);
        }
        name
    }
}
