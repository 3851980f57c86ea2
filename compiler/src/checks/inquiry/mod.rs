//! Following one query through the source, to say why it has no value and what would mend it.

mod likeness;
pub mod misasked;
pub(super) mod near_miss;
pub(super) mod remedy;
pub(super) mod trail;

use std::cell::OnceCell;
use std::hash::{BuildHasher, Hash, Hasher};

use datr_machine::format::Image;
use datr_machine::format::nodes::NodeId;
use datr_machine::{Engine, Loaded, Shown};
use datr_vm::Limits;
use hashbrown::{DefaultHashBuilder, HashMap};

use super::path_text;
use crate::Compilation;
use crate::theory::{NodeIndex, Term, Theory};

/// How often an atom is written.
#[derive(Clone, Copy, Default)]
pub(super) struct AtomUses {
    pub on_left_sides: u32,
    /// In a range, a shown path, or a path on a right side.
    pub in_paths: u32,
    pub in_values: u32,
}

impl AtomUses {
    pub fn total(self) -> u32 {
        self.on_left_sides + self.in_paths + self.in_values
    }
}

/// A compilation, with what it takes to get from the steps of its lexicon back to its theory.
pub(super) struct Inquiry<'a> {
    pub compilation: &'a Compilation,
    pub theory: &'a Theory,
    pub image: &'a Image<'a>,
    pub limits: Limits,
    pub indexes: HashMap<NodeId, NodeIndex>,
    /// For each node, what the lexicon calls it and how many come before it there.
    places: Vec<(NodeId, u32)>,
    /// For each name.
    uses: OnceCell<Vec<AtomUses>>,
    pub paths: PathHasher,
}

/// A path is known by its hash, since millions may be asked.
#[derive(Default)]
pub(super) struct PathHasher(DefaultHashBuilder);

impl PathHasher {
    pub fn hash<'t>(&self, atoms: impl Iterator<Item = &'t str>) -> u64 {
        let mut hasher = self.0.build_hasher();
        atoms.for_each(|atom| atom.hash(&mut hasher));
        hasher.finish()
    }
}

impl Compilation {
    pub(super) fn nodes_with_ids(&self) -> impl Iterator<Item = (NodeId, NodeIndex)> {
        let ids = self.lexicon.image().nodes.iter();
        ids.zip(self.theory.nodes_in_file_order())
    }
}

impl<'a> Inquiry<'a> {
    pub fn new(compilation: &'a Compilation, limits: Limits) -> Self {
        let (theory, image) = (&compilation.theory, compilation.lexicon.image());
        let mut places = vec![(NodeId::default(), 0); theory.nodes.len()];
        for ((id, node), place) in compilation.nodes_with_ids().zip(0..) {
            places[node.0 as usize] = (id, place);
        }
        Self {
            compilation,
            theory,
            image,
            limits,
            indexes: compilation.nodes_with_ids().collect(),
            places,
            uses: OnceCell::new(),
            paths: PathHasher::default(),
        }
    }

    pub fn id(&self, node: NodeIndex) -> NodeId {
        self.places[node.0 as usize].0
    }

    /// For a defined node, this is its place in [`Theory::defined`].
    pub fn place(&self, node: NodeIndex) -> usize {
        self.places[node.0 as usize].1 as usize
    }

    /// An engine that gives up after `steps`, or at the user's limit if that comes first.
    pub fn engine(&self, steps: u64) -> Engine {
        let steps = steps.min(self.limits.max_steps());
        Engine::new(&self.compilation.lexicon, self.limits.with_max_steps(steps))
    }

    pub fn uses(&self, atom: &str) -> AtomUses {
        let name = self.theory.names.find(atom);
        name.map_or(AtomUses::default(), |name| self.all_uses()[name.index()])
    }

    pub fn all_uses(&self) -> &[AtomUses] {
        self.uses.get_or_init(|| count_uses(self.theory))
    }

    pub fn path_text(&self, atoms: &[String]) -> String {
        path_text(self.image, atoms)
    }

    pub fn shown_query_text(&self, shown: &Shown, number: u64) -> String {
        let mut query = String::new();
        shown.write_query(self.image, &mut query, number);
        self.image.as_declared(&query)
    }

    pub fn query_text(&self, node: NodeIndex, path: &[String]) -> String {
        format!("{}:{}", self.node_text(node), self.path_text(path))
    }

    /// The name as it must be written.
    pub fn node_text(&self, node: NodeIndex) -> String {
        let mut text = String::new();
        self.image
            .notation
            .write_node(&mut text, self.theory.node_name(node));
        text
    }
}

fn count_uses(theory: &Theory) -> Vec<AtomUses> {
    let mut uses = vec![AtomUses::default(); theory.names.count()];
    for sentence in &theory.sentences {
        for atom in theory.terms(sentence.left).iter().filter_map(Term::atom) {
            uses[atom.index()].on_left_sides += 1;
        }
        let mut depth = 0;
        for term in theory.terms(sentence.right) {
            match *term {
                Term::Open => depth += 1,
                Term::Atom(atom) if depth > 0 => uses[atom.index()].in_paths += 1,
                Term::Atom(atom) => uses[atom.index()].in_values += 1,
                _ => depth -= usize::from(super::places::has_path(term)),
            }
        }
    }
    let shown = theory.shown_paths.iter().map(|shown| shown.0);
    let paths = shown.chain(theory.shown_queries.iter().map(|query| query.path));
    let in_paths = paths.flat_map(|path| theory.terms(path).iter().filter_map(Term::atom));
    let in_ranges = theory.variables.iter().flat_map(|each| &each.atoms.listed);
    for atom in in_paths.chain(in_ranges.copied()) {
        uses[atom.index()].in_paths += 1;
    }
    uses
}
