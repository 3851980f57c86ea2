//! From the features of a table to the paths of a theory.

use datr_compiler::internal::unimorph_key;
use hashbrown::{HashMap, HashSet};

pub(crate) struct CellPaths<'a> {
    strip: &'a [String],
    shown: HashSet<&'a [String]>,
    by_key: HashMap<Vec<String>, Vec<String>>,
}

/// What all the ways to write a cell have in common.
fn key(features: &[String]) -> Vec<String> {
    let key = unimorph_key(features.iter().map(String::as_str));
    key.map_or(features.to_vec(), |key| {
        key.into_iter().map(str::to_owned).collect()
    })
}

impl<'a> CellPaths<'a> {
    pub fn new(shown: &'a [Vec<String>], strip: &'a [String]) -> Self {
        let keyed = shown
            .iter()
            .rev()
            .map(|path| (key(path.strip_prefix(strip).unwrap_or(path)), path.clone()));
        Self {
            strip,
            shown: shown.iter().map(Vec::as_slice).collect(),
            by_key: keyed.collect(),
        }
    }

    /// A cell that is not shown keeps the order in which it is first asked for.
    pub fn path(&mut self, features: &[String]) -> Vec<String> {
        let whole = [self.strip, features].concat();
        match self.shown.contains(&whole[..]) {
            true => whole,
            false => self.by_key.entry(key(features)).or_insert(whole).clone(),
        }
    }
}
