//! Names for nodes and for the theory's own paths, and the spelling of features.

use datr_machine::notation::is_node_name;
use datr_morphology::names::{is_plain_word, safe_atom};
use hashbrown::{HashMap, HashSet};

/// The library's node for a path that has no value.
pub const UNDEFINED: &str = "UNDEF";

/// Hands out names that differ from each other.
#[derive(Default)]
pub struct Names {
    taken: HashSet<String>,
    /// The last number that was added to each name.
    numbers: HashMap<String, usize>,
}

impl Names {
    pub fn without<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self {
            taken: taken.into_iter().map(str::to_owned).collect(),
            numbers: HashMap::new(),
        }
    }

    pub fn is_taken(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    pub fn take(&mut self, name: &str) -> Option<String> {
        self.taken.insert(name.to_owned()).then(|| name.to_owned())
    }

    /// `name`, with a number if it is taken.
    pub fn fresh(&mut self, name: &str) -> String {
        let mut fresh = self.take(name);
        loop {
            if let Some(fresh) = fresh {
                return fresh;
            }
            let number = self.numbers.entry_ref(name).or_insert(1);
            *number += 1;
            let numbered = format!("{name}_{number}");
            fresh = self.take(&numbered);
        }
    }
}

/// Whether a feature is written bare, though it needs `#atom` for that.
pub fn is_declared_atom(feature: &str) -> bool {
    is_plain_word(feature) && is_node_name(feature) && feature != UNDEFINED
}

pub fn feature(text: &str) -> String {
    match is_declared_atom(text) {
        true => text.to_owned(),
        false => safe_atom(text),
    }
}
