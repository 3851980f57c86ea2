//! Left sides that would match a path but for one slip.
//!
//! When `<mor past>` is asked, `<mor psat>` misses by its spelling, `<morpast>` by its spacing and
//! `<past mor>` by its arrangement. `<syn cat>` is no near miss.

use std::ops::Range;

use datr_machine::format::patterns::Item;

use super::Inquiry;
pub use super::likeness::Likeness;
use super::likeness::likeness;
use crate::theory::Term;

/// A wider range is not searched for an atom that is like the one asked.
const MAX_RANGE: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub enum Slip<'a> {
    /// The left side wants this atom, and a similar one is asked.
    Spelling(&'a str, Likeness),
    /// A space is missing or out of place.
    Spacing,
    /// The atoms are in another order, or one is left out.
    Arrangement,
}

/// The left side of `sentence` would match if it had `asked` in place of its `replaced` atoms.
#[derive(Clone)]
pub struct NearMiss<'a> {
    pub sentence: usize,
    pub replaced: Range<usize>,
    pub asked: Vec<String>,
    pub slip: Slip<'a>,
}

impl<'a> Inquiry<'a> {
    pub fn near_miss(&self, sentence: usize, path: &[String]) -> Option<NearMiss<'a>> {
        let (image, node) = (self.image, self.theory.sentences[sentence].node);
        let rank = self.theory.rank_of(sentence);
        let shape = image.shapes.at(self.id(node).shape());
        let items = image.left_side(shape, rank as u32);
        let left: Vec<Item> = items.take(path.len() + 2).collect();
        let fits = |item: &Item, atom: &String| match *item {
            Item::Atom(id) => image.symbols.text(id) == atom,
            Item::Variable(id) => image.variables.at(id).matches(image.symbols.find(atom)),
            Item::Repeat(earlier) => path.get(earlier as usize) == Some(atom),
        };
        let at = left
            .iter()
            .zip(path)
            .position(|(item, atom)| !fits(item, atom))?;
        // Whether all fits once so many items of the left side, and so many atoms, are passed over.
        let rest_fits =
            |items: usize, atoms: usize| match (left.get(at + items..), path.get(at + atoms..)) {
                (Some(left), Some(path)) => {
                    left.len() <= path.len()
                        && left.iter().zip(path).all(|(item, atom)| fits(item, atom))
                }
                _ => false,
            };
        let texts = left[at..].iter().map_while(|item| match *item {
            Item::Atom(id) => Some(image.symbols.text(id)),
            _ => None,
        });
        let (written, asked) = (Vec::from_iter(texts), &path[at..]);
        let found = |items: usize, atoms: usize, slip| NearMiss {
            sentence,
            replaced: at..at + items,
            asked: asked[..atoms].to_vec(),
            slip,
        };
        for (items, atoms) in [(1, 2), (2, 1), (1, 3)] {
            if items <= written.len()
                && rest_fits(items, atoms)
                && letters(&written[..items].concat()) == letters(&asked[..atoms].concat())
            {
                return Some(found(items, atoms, Slip::Spacing));
            }
        }
        if rest_fits(1, 1)
            && let Some((atom, likeness)) = self.most_alike(left[at], &asked[0])
        {
            return Some(found(1, 1, Slip::Spelling(atom, likeness)));
        }
        let is_reordered = |&count: &usize| {
            rest_fits(count, count) && are_same_atoms(&written[..count], &asked[..count])
        };
        if let Some(count) = (2..=written.len()).find(is_reordered) {
            return Some(found(count, count, Slip::Arrangement));
        }
        (!written.is_empty() && rest_fits(0, 1)).then(|| found(0, 1, Slip::Arrangement))
    }

    /// Of the atoms that `item` matches, the one that is most like `asked`.
    fn most_alike(&self, item: Item, asked: &str) -> Option<(&'a str, Likeness)> {
        let ids = match item {
            Item::Atom(id) => vec![id],
            Item::Variable(id) => self
                .image
                .variables
                .at(id)
                .listed()
                .take(MAX_RANGE)
                .collect(),
            Item::Repeat(_) => Vec::new(),
        };
        let atoms = ids.into_iter().map(|id| self.image.symbols.text(id));
        let alike = atoms.filter_map(|atom| Some((atom, likeness(atom, asked)?)));
        alike.rev().max_by_key(|&(_, likeness)| likeness)
    }

    /// The left side as it would have matched. There is none if the theory never writes such atoms.
    pub fn meant_terms(&self, miss: &NearMiss) -> Option<Vec<Term>> {
        let names = miss.asked.iter().map(|atom| self.theory.names.find(atom));
        let asked: Option<Vec<_>> = names.map(|name| name.map(Term::Atom)).collect();
        let mut left = (self.theory.terms(self.theory.sentences[miss.sentence].left)).to_vec();
        left.splice(miss.replaced.clone(), asked?);
        Some(left)
    }

    /// The same, as it is to be written.
    pub fn meant_text(&self, miss: &NearMiss) -> String {
        let left = self.theory.terms(self.theory.sentences[miss.sentence].left);
        let text = |term: &Term| {
            let first_use = match *term {
                Term::Bound(first) => &left[first as usize],
                _ => term,
            };
            match *first_use {
                Term::Atom(atom) => self.atom_text(self.theory.names.text(atom)),
                Term::Variable(name) => self.theory.names.text(name).to_owned(),
                _ => String::new(),
            }
        };
        let mut texts = Vec::from_iter(left.iter().map(text));
        let asked = miss.asked.iter().map(|atom| self.atom_text(atom));
        texts.splice(miss.replaced.clone(), asked);
        format!("<{}>", texts.join(" "))
    }

    pub fn atom_text(&self, atom: &str) -> String {
        let mut text = String::new();
        self.image.write_atom(&mut text, atom);
        self.image.as_declared(&text)
    }
}

/// `pl_nom` and `pl,nom` are `pl nom` run together.
fn letters(text: &str) -> String {
    text.replace(['_', '-', ',', ';', '.'], "")
}

fn are_same_atoms(written: &[&str], asked: &[String]) -> bool {
    let (mut written, mut asked) = (written.to_vec(), asked.to_vec());
    written.sort_unstable();
    asked.sort_unstable();
    written == asked
}
