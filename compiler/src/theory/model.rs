//! A whole theory as data: what the later stages read.

use std::ops::Range;

use datr_machine::Library;
use hashbrown::HashMap;

use super::atom_set::{ANY, AtomSet};
use super::katr::Katr;
use super::names::{NameId, Names};
use super::references::MisspeltHeading;
use crate::dialect::Dialect;
use crate::source::Span;

/// A node's place in [`Theory::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeIndex(pub u32);

/// One element of a left or right side. A right side is in postfix order:
/// `M:<a>` is `Open`, the atom, then the descriptor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Term {
    Atom(NameId),
    /// The first use of a variable on a left side.
    Variable(NameId),
    /// Any later use: the position of the first.
    Bound(u32),
    Open,
    /// A descriptor that names a node.
    Node(NodeIndex, DescriptorForm),
    /// One that is a path alone.
    Path(DescriptorForm),
    /// In KATR, the last term of a left side that is more than a plain path. See [`Katr::split`].
    Details(u32),
    /// In KATR, `!` on a right side.
    Refuse,
}

impl Term {
    pub fn atom(&self) -> Option<NameId> {
        match *self {
            Self::Atom(name) => Some(name),
            _ => None,
        }
    }

    pub fn variable(&self) -> Option<NameId> {
        match *self {
            Self::Variable(name) => Some(name),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DescriptorForm {
    /// In double quotes.
    pub global: bool,
    pub path: PathForm,
}

impl DescriptorForm {
    /// A node's name alone, with no quotes and no path.
    pub const PLAIN: Self = Self {
        global: false,
        path: PathForm::Absent,
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum PathForm {
    Absent,
    Extensible,
    /// Closed with `.>`.
    Cut,
}

/// A stretch of [`Theory::terms`].
#[derive(Clone, Copy)]
pub struct Terms {
    start: u32,
    end: u32,
}

impl Terms {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Copy)]
pub struct Sentence {
    pub node: NodeIndex,
    pub left: Terms,
    pub right: Terms,
    pub span: Span,
}

/// A claim that a query has a value. Its terms are all atoms.
pub struct Goal {
    pub node: NameId,
    /// The name at the start of its block.
    pub head: Span,
    pub path: Terms,
    pub value: Terms,
    pub span: Span,
    /// Whether its block has definitions too, so that it may be one with a sign missing.
    pub is_in_entry: bool,
}

/// A `#query`.
pub struct ShownQuery {
    pub node: NodeIndex,
    pub path: Terms,
}

/// The condition of a `#showif`. Its terms are all atoms.
pub struct ShownCondition {
    pub path: Terms,
    pub value: Terms,
    /// The stretch of [`Theory::shown_paths`] that it holds for.
    pub shown_paths: Range<usize>,
}

pub struct Node {
    pub name: NameId,
    /// Its first block if it is defined, and otherwise the first reference to it.
    pub span: Span,
    pub is_defined: bool,
    pub is_hidden: bool,
    /// What `#uses` made it. A definition wins over this.
    pub library: Option<Library>,
    /// Its stretch of [`Theory::sentences`], once they are merged.
    pub(super) sentences: Range<u32>,
}

pub struct Variable {
    pub name: NameId,
    pub span: Span,
    pub atoms: AtomSet,
    /// The variables that its range mentions.
    pub mentions: Vec<NameId>,
}

/// Where a theory first uses what implementations differ on, or Keller's paper lacks.
#[derive(Default)]
pub struct Features {
    pub nested_descriptor: Option<Span>,
    pub cut: Option<Span>,
    pub uses: Option<Span>,
    /// In a `#uses`.
    pub system: Option<Span>,
}

/// The atoms that the comments `% datrc: lemma`, `strip`, `variants`, `features` and `fact` state.
#[derive(Default)]
pub struct Conventions {
    pub lemma_path: Option<Vec<NameId>>,
    pub stripped_path: Option<Vec<NameId>>,
    pub variant_separator: Option<NameId>,
    pub feature_separator: Option<NameId>,
    pub fact_paths: Vec<Vec<NameId>>,
}

impl Conventions {
    /// The paths that people ask words for, though they are not shown.
    pub fn paths_in_use(&self) -> impl Iterator<Item = &[NameId]> {
        (self.lemma_path.iter().chain(&self.fact_paths)).map(Vec::as_slice)
    }
}

#[derive(Default)]
pub struct Theory {
    pub dialect: Dialect,
    pub dialect_is_stated: bool,
    pub names: Names,
    pub terms: Vec<Term>,
    /// By node, and within a node by rank: of two that match, the later applies.
    pub sentences: Vec<Sentence>,
    pub nodes: Vec<Node>,
    /// In order of first definition.
    pub defined: Vec<NodeIndex>,
    node_by_name: Vec<Option<NodeIndex>>,
    /// The declared variables, in order.
    pub variables: Vec<Variable>,
    pub(super) variable_by_name: HashMap<NameId, usize>,
    pub goals: Vec<Goal>,
    /// Those of `#show` and of `#showif`.
    pub shown_paths: Vec<(Terms, Span)>,
    pub shown_conditions: Vec<ShownCondition>,
    pub shown_queries: Vec<ShownQuery>,
    pub conventions: Conventions,
    /// What `#atom` has declared before any sentence had it.
    pub declared_atoms: Vec<String>,
    pub misspelt_headings: Vec<MisspeltHeading>,
    pub features: Features,
    pub katr: Katr,
}

impl Theory {
    pub fn terms(&self, terms: Terms) -> &[Term] {
        &self.terms[terms.range()]
    }

    /// The text of the atoms among `terms`.
    pub fn atoms(&self, terms: Terms) -> impl Iterator<Item = &str> + Clone {
        self.terms(terms)
            .iter()
            .filter_map(|term| Some(self.names.text(term.atom()?)))
    }

    pub fn node(&self, index: NodeIndex) -> &Node {
        &self.nodes[index.0 as usize]
    }

    pub fn node_name(&self, index: NodeIndex) -> &str {
        self.names.text(self.node(index).name)
    }

    pub fn node_named(&self, name: NameId) -> Option<NodeIndex> {
        *self.node_by_name.get(name.index())?
    }

    pub fn find_node(&self, name: &str) -> Option<NodeIndex> {
        self.node_named(self.names.find(name)?)
    }

    pub fn defined_names(&self) -> impl Iterator<Item = &str> {
        self.defined.iter().map(|&node| self.node_name(node))
    }

    /// The defined nodes and then the others, which is the order of the compiled file.
    pub fn nodes_in_file_order(&self) -> impl Iterator<Item = NodeIndex> {
        let undefined = self.all_nodes().filter(|&node| !self.node(node).is_defined);
        self.defined.iter().copied().chain(undefined)
    }

    pub fn all_nodes(&self) -> impl Iterator<Item = NodeIndex> + use<> {
        (0..self.nodes.len() as u32).map(NodeIndex)
    }

    pub fn variable_names(&self) -> impl Iterator<Item = &str> {
        self.variables.iter().map(|it| self.names.text(it.name))
    }

    /// Where a node's sentences lie in [`Theory::sentences`].
    pub fn sentence_range(&self, index: NodeIndex) -> Range<usize> {
        let Range { start, end } = self.node(index).sentences;
        start as usize..end as usize
    }

    pub fn sentences_of(&self, index: NodeIndex) -> &[Sentence] {
        &self.sentences[self.sentence_range(index)]
    }

    /// The rank of sentence number `sentence` at its node.
    pub fn rank_of(&self, sentence: usize) -> usize {
        sentence - self.sentence_range(self.sentences[sentence].node).start
    }

    /// What a variable matches. One that is not declared matches anything.
    pub fn range_of(&self, variable: NameId) -> &AtomSet {
        let declared = self.variable_by_name.get(&variable);
        declared.map_or(&ANY, |&index| &self.variables[index].atoms)
    }

    /// The node with this name, which is added if it is new.
    pub(super) fn node_for(&mut self, name: NameId, span: Span) -> NodeIndex {
        if self.node_by_name.len() <= name.index() {
            self.node_by_name.resize(name.index() + 1, None);
        }
        *self.node_by_name[name.index()].get_or_insert_with(|| {
            self.nodes.push(Node {
                name,
                span,
                is_defined: false,
                is_hidden: false,
                library: None,
                sentences: 0..0,
            });
            NodeIndex(self.nodes.len() as u32 - 1)
        })
    }

    /// The terms pushed since there were `start` of them.
    pub(super) fn terms_since(&self, start: usize) -> Terms {
        Terms {
            start: start as u32,
            end: self.terms.len() as u32,
        }
    }
}
