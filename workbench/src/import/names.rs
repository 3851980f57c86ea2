//! Names for nodes and for the theory's own paths, and the spelling of atoms.

use std::cmp::Reverse;

use datr_vm::internal::notation::{is_capital, is_node_name, normalize, quoted};
use hashbrown::{HashMap, HashSet};

use super::cells::{CellId, Cells, FeatureId};
use super::pattern::is_mark;
use super::stems::Zone;

const MAX_NAME_CHARS: usize = 60;
const MAX_FEATURES_TRIED: usize = 8;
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

pub fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || is_mark(character)
}

/// The letters of a text, with `_` for whatever else stands between them.
pub fn letters_of(text: &str) -> String {
    let words = text.split(|character| !is_letter(character) && character != '-');
    let words: Vec<&str> = words
        .filter(|word| !word.is_empty())
        .take(MAX_NAME_CHARS)
        .collect();
    words.join("_").chars().take(MAX_NAME_CHARS).collect()
}

/// A node's name for a lemma. In a script without capitals it starts with a Latin one.
pub fn node_name(lemma: &str, part_of_speech: &str) -> String {
    let letters = letters_of(lemma);
    let mut characters = letters.chars();
    // Georgian has capitals only for headings.
    let first = characters
        .next()
        .filter(|it| !('\u{10d0}'..='\u{10ff}').contains(it));
    let capitalized: String = first
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(characters)
        .collect();
    match first.is_some() && capitalized.starts_with(is_capital) {
        true => normalize(&capitalized, &mut String::new()).to_owned(),
        false => format!("{}_{letters}", &part_of_speech[..1]),
    }
}

fn is_plain(text: &str) -> bool {
    text.starts_with(char::is_alphanumeric)
        && text
            .chars()
            .all(|character| is_letter(character) || "-+_".contains(character))
}

/// Text as one atom. Anything but a plain word is quoted, so that it draws no warning either.
pub fn atom(text: &str) -> String {
    if is_plain(text) && !is_node_name(text) {
        return text.to_owned();
    }
    match quoted(text) {
        // `'<stem>'` would be taken for a mistyped `"<stem>"`.
        path if text.starts_with('<') => path.replacen('<', "\\<", 1),
        quoted => quoted,
    }
}

/// Whether a feature is written bare, though it needs `#atom` for that.
pub fn is_declared_atom(feature: &str) -> bool {
    is_plain(feature) && is_node_name(feature) && feature != UNDEFINED
}

pub fn feature(text: &str) -> String {
    match is_declared_atom(text) {
        true => text.to_owned(),
        false => atom(text),
    }
}

/// A name such as `past_stem`, after the one or two features that best pick out a zone's cells
/// from `all`, or else after its first cell, if that is short.
pub fn stem_name(zone: &Zone, all: &[CellId], cells: &Cells) -> Option<String> {
    let members: Vec<CellId> = zone.iter().filter_map(|it| it.cell.as_cell()).collect();
    let having = |among: &[CellId], features: &[FeatureId]| {
        let has_all = |&&cell: &&CellId| features.iter().all(|it| cells.path(cell).contains(it));
        among.iter().filter(has_all).count()
    };
    let mut own = cells.path(members[0]).to_vec();
    own.retain(|&it| !cells.feature(it).meaning.is_only_a_tag() && having(all, &[it]) < all.len());
    own.truncate(MAX_FEATURES_TRIED);
    let singles = own.iter().map(|&feature| vec![feature]);
    let pairs = (0..own.len()).flat_map(|last| own[..last].iter().map(move |&it| (it, last)));
    let choices = singles.chain(pairs.map(|(first, last)| vec![first, own[last]]));
    // The cells that are both in the zone and picked out, as a percentage of those that are either.
    let overlap = |features: &Vec<FeatureId>| {
        let both = having(&members, features);
        both * 100 / (members.len() + having(all, features) - both)
    };
    let best = choices.min_by_key(|features| Reverse(overlap(features)));
    let best = best.filter(|features| overlap(features) > 50);
    let word = |&feature: &FeatureId| {
        let text = cells.feature(feature).text.to_lowercase();
        letters_of(text.strip_prefix("v.").unwrap_or(&text)) + "_"
    };
    let words: String = best.as_ref().unwrap_or(&own).iter().map(word).collect();
    let name = normalize(&format!("{words}stem"), &mut String::new()).to_owned();
    let is_short = words.len() <= if best.is_some() { MAX_NAME_CHARS } else { 13 };
    (is_short && !words.is_empty() && atom(&name) == name).then_some(name)
}
