//! Finding where a new version of the theory gives what it should not.

use datr_machine::Loaded;
use datr_morphology::names::Naming;
use datr_vm::Lexicon;

use super::cells::{CellId, Cells};
use super::matching::{Target, Targets};
use super::reader::{Atoms, Reader};
use crate::Theory;

/// A query that has the wrong value.
pub struct Difference {
    pub node: String,
    pub path: Vec<String>,
    pub wanted: Atoms,
    /// Whether it should have stayed as it was.
    pub is_side_effect: bool,
}

pub struct Comparison<'a> {
    cells: &'a Cells,
    targets: &'a Targets,
    /// The theory as it was, and with the new entries but no exceptions.
    old: Reader,
    drafted: Reader,
    pub new: Reader,
    lexicon: Lexicon,
}

impl<'a> Comparison<'a> {
    pub fn new(cells: &'a Cells, targets: &'a Targets, old: &Theory, drafted: &Theory) -> Self {
        Self {
            cells,
            targets,
            old: Reader::new(old),
            drafted: Reader::new(drafted),
            new: Reader::new(drafted),
            lexicon: drafted.lexicon().clone(),
        }
    }

    pub fn set_new(&mut self, theory: &Theory) {
        (self.new, self.lexicon) = (Reader::new(theory), theory.lexicon().clone());
    }

    /// Compares a node in its first `count` cells.
    pub fn word(&mut self, node: &str, count: usize, differences: &mut Vec<Difference>) {
        let (cells, target) = (self.cells, self.targets.get(node));
        for cell in 0..count {
            differences.extend(self.query(node, target, Some(cell), &cells[cell]));
        }
    }

    pub fn query(
        &mut self,
        node: &str,
        target: Option<&Target>,
        cell: Option<CellId>,
        path: &[String],
    ) -> Option<Difference> {
        let attested = target
            .zip(cell)
            .and_then(|(target, cell)| target.cells.get(&cell));
        let is_new = target.is_some_and(|it| it.is_new);
        let wanted = match (attested, target) {
            (Some(forms), _) => {
                let given = self.new.forms(node, path);
                let is_right =
                    given.len() == forms.len() && forms.iter().all(|it| given.contains(it));
                (!is_right || self.new.value(node, path).is_err()).then(|| self.atoms(forms))?
            }
            (_, Some(target)) if is_new && cell.is_some() && cell == self.cells.lemma => {
                let is_right = self.new.forms(node, path).contains(&target.lemma);
                (!is_right).then(|| self.atoms(std::slice::from_ref(&target.lemma)))?
            }
            _ => {
                let before = if is_new {
                    &mut self.drafted
                } else {
                    &mut self.old
                };
                // What has failed until now has no value to keep.
                let before = before.value(node, path).ok()?;
                let is_same = match (before, self.new.value(node, path)) {
                    (Some(before), Ok(Some(now))) => before.atoms().eq(now.atoms()),
                    (before, now) => before.is_none() && matches!(now, Ok(None)),
                };
                (!is_same).then(|| before.map(|it| it.to_vec()))?
            }
        };
        Some(Difference {
            node: node.to_owned(),
            path: path.to_vec(),
            wanted,
            is_side_effect: attested.is_none() && !(is_new && cell == self.cells.lemma),
        })
    }

    /// The value that spells these variants.
    fn atoms(&self, forms: &[String]) -> Atoms {
        let (notation, mut atoms) = (self.lexicon.image().notation, Vec::new());
        for (nth, form) in forms.iter().enumerate() {
            atoms.extend(
                self.lexicon
                    .variant_separator()
                    .filter(|_| nth > 0)
                    .map(str::to_owned),
            );
            if !(form.is_empty() && notation.is_katr) {
                atoms.push(notation.atom_for(form).into_owned());
            }
        }
        (!forms.is_empty()).then_some(atoms)
    }

    /// The shown cells that have the right value only by chance: a shorter one of the node, which
    /// `is_added`, hides the rule that its class has for them. `check` would take that for a slip.
    pub fn hidden_cells(
        &mut self,
        node: &str,
        is_added: impl Fn(&[String]) -> bool,
    ) -> Vec<Difference> {
        let (cells, image, mut hidden) = (self.cells, self.lexicon.image(), Vec::new());
        let parent = image
            .nodes
            .find(node)
            .and_then(|it| image.parents(it.shape).next());
        let Some(parent) = parent.filter(|_| !image.notation.is_katr) else {
            return hidden;
        };
        for path in cells.longer.iter().map(|&it| &cells[it]) {
            let Ok(Some(value)) = self
                .new
                .value(node, path)
                .map(|it| it.map(|it| it.to_vec()))
            else {
                continue;
            };
            let own = self
                .new
                .trace(node, path)
                .first()
                .map_or(0, |it| it.matched);
            let is_cell = cells
                .paths
                .get_index_of(&path[..own])
                .is_some_and(|it| it < cells.of_forms);
            if own < path.len() && is_cell && is_added(&path[..own]) {
                let inherited = self.new.trace(image.nodes.name(parent), path);
                if inherited
                    .iter()
                    .any(|it| it.path == path && it.matched > own)
                {
                    hidden.push(Difference {
                        node: node.to_owned(),
                        path: path.to_vec(),
                        wanted: Some(value),
                        is_side_effect: true,
                    });
                }
            }
        }
        hidden
    }

    /// The nodes and paths that the new theory looks up for a query, starting with its own.
    pub fn steps(&mut self, node: &str, path: &[String]) -> Vec<(String, Vec<String>)> {
        let image = self.lexicon.image();
        let steps = self.new.trace(node, path).into_iter();
        steps
            .map(|it| (image.nodes.name(it.node).to_owned(), it.path))
            .collect()
    }

    /// The rank of the node's own sentence that answered a path before there were exceptions.
    pub fn drafted_rank(&mut self, node: &str, path: &[String]) -> Option<u32> {
        self.drafted.trace(node, path).first()?.rank
    }
}
