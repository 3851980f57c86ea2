//! The path that was meant, when the slip is in a query and not in the theory.
//!
//! `Ev:<sg nmo>` is undefined, and the theory never writes `nmo`. It does write `nom`, and
//! `Ev:<sg nom>` has a value, so that was probably meant. The same goes for `Ev:<nom sg>`, which
//! has the atoms of a shown path in another order.

use std::cmp::Reverse;

use datr_machine::format::Image;
use datr_machine::format::symbols::SymbolId;
use datr_machine::{Engine, Loaded};
use datr_vm::{Lexicon, Limits};

use super::likeness::{Likeness, likeness};
use super::remedy::MAX_STEPS;

/// How many shown paths and how many atoms are compared, and how many paths are then tried.
const MAX_COMPARED: usize = 20_000;
const MAX_TRIED: usize = 16;

/// A path like this one that has a value at the node. There is none for a path that is shown,
/// since then the theory itself asks it.
pub fn meant_path(
    lexicon: &Lexicon,
    limits: Limits,
    node: &str,
    path: &[String],
) -> Option<Vec<String>> {
    let shown = lexicon.shown().into_iter().flat_map(|it| it.all_paths());
    let shown = Vec::from_iter(shown.flatten().take(MAX_COMPARED));
    if path.is_empty() || shown.iter().any(|other| other == path) {
        return None;
    }
    let image = lexicon.image();
    let near = (shown.iter()).filter_map(|other| Some((nearness(image, path, other)?, other)));
    let mut near = Vec::from_iter(near.enumerate());
    near.sort_unstable_by_key(|&(place, (likeness, _))| (Reverse(likeness), place));
    let near = near.into_iter().map(|(_, (_, other))| other.clone());
    let steps = MAX_STEPS.min(limits.max_steps());
    let mut engine = Engine::new(lexicon, limits.with_max_steps(steps));
    (near.take(MAX_TRIED).chain(respellings(image, path)))
        .find(|meant| engine.set(node, meant).is_ok() && engine.answer().has_value())
}

fn is_unknown(image: &Image, atom: &str) -> bool {
    image.symbols.find(atom).is_none()
}

/// Whether `asked` is `shown` in another order, without its first atom, or with atoms misspelt.
fn nearness(image: &Image, asked: &[String], shown: &[String]) -> Option<Likeness> {
    let is_rearranged = shown.len() == asked.len() && shown.iter().all(|it| asked.contains(it));
    if is_rearranged || shown.get(1..) == Some(asked) {
        return Some(Likeness::Strong);
    }
    (shown.len() == asked.len()).then_some(())?;
    let differences = asked.iter().zip(shown).filter(|(one, other)| one != other);
    let slips = differences.map(|(asked, shown)| {
        is_unknown(image, asked).then_some(())?;
        likeness(asked, shown)
    });
    slips.min().flatten()
}

/// The path with each atom that is much like its first unknown one.
fn respellings(image: &Image, path: &[String]) -> impl Iterator<Item = Vec<String>> {
    let unknown = path.iter().position(|atom| is_unknown(image, atom));
    let respelt = unknown.into_iter().flat_map(move |at| {
        let ids = (0..image.symbols.count().min(MAX_COMPARED) as u32).map(SymbolId);
        let atoms = ids.map(|id| image.symbols.text(id));
        let alike = atoms.filter(move |atom| likeness(&path[at], atom) == Some(Likeness::Strong));
        alike.map(move |atom| [&path[..at], &[atom.to_owned()], &path[at + 1..]].concat())
    });
    respelt.take(MAX_TRIED)
}
