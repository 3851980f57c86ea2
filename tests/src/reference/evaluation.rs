//! The tree walk.

use super::atoms::{Atom, QueryAtoms, nfc};
use super::lexer::read_query;
use super::library::{ContextNode, Function, LibraryNode};
use super::syntax::{Descriptor, Node, Pattern, Sentence};
use super::{DatrTheory, Dialect, system};

/// Low enough for a 2 MB native stack in an unoptimised build.
pub const MAX_DEPTH: usize = 1_000;
/// Each descriptor, each atom copied and each byte a library node reads costs one step.
/// Nothing grows without paying, so this bounds memory too.
pub const MAX_STEPS: usize = 1_000_000;

/// Why a query has no value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Halt {
    Undefined,
    Failed,
    GaveUp,
}

/// The steps that a query has taken.
#[derive(Default)]
pub struct Budget(usize);

impl Budget {
    pub fn spend(&mut self, steps: usize) -> Result<(), Halt> {
        self.0 += steps;
        (self.0 <= MAX_STEPS).then_some(()).ok_or(Halt::GaveUp)
    }
}

/// A stretch of `Evaluation::paths`.
#[derive(Clone, Copy)]
struct Path {
    start: usize,
    end: usize,
}

impl Path {
    fn split_at(self, length: usize) -> (Path, Path) {
        let Path { start, end } = self;
        let middle = start + length;
        (Path { start, end: middle }, Path { start: middle, end })
    }
}

#[derive(Clone, Copy)]
struct Context {
    node: Atom,
    path: Path,
}

/// Where a descriptor stands.
#[derive(Clone, Copy)]
struct Scope {
    local: Context,
    /// The end of the local path, which the left side did not match.
    extension: Path,
    global: Context,
}

/// The state of one query.
pub struct Evaluation<'t> {
    theory: &'t DatrTheory,
    atoms: QueryAtoms<'t>,
    /// A stack of the paths in use, the query's first.
    paths: Vec<Atom>,
    /// The value so far, then the values of the paths being built.
    values: Vec<Atom>,
    query: Option<Context>,
    budget: Budget,
}

impl<'t> Evaluation<'t> {
    pub fn new(theory: &'t DatrTheory) -> Self {
        Evaluation {
            theory,
            atoms: QueryAtoms::new(&theory.atoms),
            paths: Vec::with_capacity(128),
            values: Vec::with_capacity(32),
            query: None,
            budget: Budget::default(),
        }
    }

    pub fn value(&self) -> impl Iterator<Item = &str> {
        self.values.iter().map(|&atom| self.atoms.text(atom))
    }

    pub fn run(&mut self, node: &str, path: &[&str]) -> Result<(), Halt> {
        for &atom in path {
            self.paths.push(self.atoms.intern(&nfc(atom)));
        }
        self.start(&nfc(node))
    }

    pub fn run_text(&mut self, text: &str) -> Result<(), Halt> {
        let node = read_query(text, |atom| self.paths.push(self.atoms.intern(atom)));
        self.start(&node.ok_or(Halt::Failed)?)
    }

    fn start(&mut self, node: &str) -> Result<(), Halt> {
        let query = Context {
            node: self.atoms.intern(node),
            path: self.path_from(0),
        };
        self.query = Some(query);
        self.node(query, query, 0)?;
        // A few copies of one long atom are cheap here, but not once spelt out.
        self.budget.spend(self.value().map(str::len).sum())
    }

    fn path_from(&self, start: usize) -> Path {
        let end = self.paths.len();
        Path { start, end }
    }

    fn node(&mut self, local: Context, global: Context, depth: usize) -> Result<(), Halt> {
        if depth > MAX_DEPTH {
            return Err(Halt::GaveUp);
        }
        let theory = self.theory;
        let sentences = match theory.nodes.get(&local.node).ok_or(Halt::Undefined)? {
            Node::Defined(sentences) => sentences,
            Node::Library(node) => return self.library_node(*node, local.path, global, depth),
        };
        let path = &self.paths[local.path.start..local.path.end];
        let sentence = sentences.iter().find(|it| matches(theory, it, path));
        let sentence = sentence.ok_or(Halt::Undefined)?;
        let (_, extension) = local.path.split_at(sentence.left.len());
        let scope = Scope {
            local,
            extension,
            global,
        };
        self.descriptors(&sentence.right, &scope, depth + 1)
    }

    fn descriptors(&mut self, all: &[Descriptor], scope: &Scope, depth: usize) -> Result<(), Halt> {
        if depth > MAX_DEPTH {
            return Err(Halt::GaveUp);
        }
        self.budget.spend(all.len())?;
        for descriptor in all {
            match descriptor {
                Descriptor::Atom(atom) => self.values.push(*atom),
                Descriptor::Variable(position) => {
                    let atom = self.paths[scope.local.path.start + position];
                    self.values.push(atom);
                }
                Descriptor::Inheritance { global, node, path } => {
                    let paths_in_use = self.paths.len();
                    // A descriptor replaces parts of one context and keeps the others.
                    let mut target = if *global { scope.global } else { scope.local };
                    if let Some(node) = node {
                        target.node = *node;
                    }
                    if let Some(path) = path {
                        target.path =
                            self.build_path(&path.descriptors, path.takes_extension, scope, depth)?;
                    }
                    self.node(target, if *global { target } else { scope.global }, depth)?;
                    self.paths.truncate(paths_in_use);
                }
            }
        }
        Ok(())
    }

    fn build_path(
        &mut self,
        nested: &[Descriptor],
        takes_extension: bool,
        scope: &Scope,
        depth: usize,
    ) -> Result<Path, Halt> {
        let mut nested_scope = *scope;
        if self.theory.dialect == Dialect::Keller {
            nested_scope.local.path.end = scope.extension.start;
            nested_scope.extension.end = scope.extension.start;
        }
        let first_value = self.values.len();
        self.descriptors(nested, &nested_scope, depth + 1)?;
        let start = self.paths.len();
        self.paths.extend_from_slice(&self.values[first_value..]);
        self.values.truncate(first_value);
        if takes_extension {
            let Path { start, end } = scope.extension;
            self.paths.extend_from_within(start..end);
        }
        self.budget.spend(self.paths.len() - start)?;
        Ok(self.path_from(start))
    }

    fn library_node(
        &mut self,
        node: LibraryNode,
        path: Path,
        global: Context,
        depth: usize,
    ) -> Result<(), Halt> {
        match node {
            LibraryNode::SideEffect => Err(Halt::Failed),
            LibraryNode::Context(node) => self.context_node(node, path, global, depth),
            LibraryNode::System => self.system(path, depth),
            LibraryNode::Function(function) => self.apply(function, path),
        }
    }

    fn apply(&mut self, function: Function, path: Path) -> Result<(), Halt> {
        let input = &self.paths[path.start..path.end];
        let cost = input.iter().map(|&it| 1 + self.atoms.text(it).len()).sum();
        self.budget.spend(cost)?;
        let input = &self.paths[path.start..path.end];
        let before = self.values.len();
        function(input, &mut self.atoms, &mut self.values)?;
        self.budget.spend(self.values.len() - before)
    }

    fn system(&mut self, path: Path, depth: usize) -> Result<(), Halt> {
        let atoms = &self.paths[path.start..path.end];
        let operation = self.atoms.text(*atoms.first().ok_or(Halt::Failed)?);
        if let Some(function) = system::function(operation) {
            return self.apply(function, path.split_at(1).1);
        }
        match (operation, &atoms[1..]) {
            ("exists", &[node, ref rest @ ..]) => {
                let applies = |it| rest.is_empty() || matches(self.theory, it, rest);
                let found = matches!(self.theory.nodes.get(&node), Some(Node::Defined(all)) if all.iter().any(applies));
                let answer = if found {
                    node
                } else {
                    self.atoms.intern("**fail**")
                };
                self.emit_atom(answer)
            }
            ("query", &[node, ..]) => {
                let query = Context {
                    node,
                    path: path.split_at(2).1,
                };
                let outer = self.query.replace(query);
                self.node(query, query, depth + 1)?;
                self.query = outer;
                Ok(())
            }
            ("exists" | "query", []) => Err(Halt::Undefined),
            _ => Err(Halt::Failed),
        }
    }

    fn context_node(
        &mut self,
        node: ContextNode,
        path: Path,
        global: Context,
        depth: usize,
    ) -> Result<(), Halt> {
        let query = self.query.expect("set before evaluation starts");
        let first = self.paths[path.start..path.end].first().copied();
        let first = first.ok_or(Halt::Undefined);
        let (target_node, path) = match node {
            ContextNode::Local | ContextNode::Global => (first?, path.split_at(1).1),
            ContextNode::Gnode => (first?, global.path),
            ContextNode::Qnode => (first?, query.path),
            ContextNode::Gpath => (global.node, path),
            ContextNode::Qpath => (query.node, path),
            ContextNode::GlobalNode => return self.emit_atom(global.node),
            ContextNode::QueryNode => return self.emit_atom(query.node),
            ContextNode::GlobalPath => return self.emit_path(global.path),
            ContextNode::QueryPath => return self.emit_path(query.path),
        };
        let target = Context {
            node: target_node,
            path,
        };
        let stays_local = node == ContextNode::Local;
        self.budget.spend(1)?;
        self.node(target, if stays_local { global } else { target }, depth + 1)
    }

    fn emit_atom(&mut self, atom: Atom) -> Result<(), Halt> {
        self.values.push(atom);
        self.budget.spend(1)
    }

    fn emit_path(&mut self, Path { start, end }: Path) -> Result<(), Halt> {
        self.values.extend_from_slice(&self.paths[start..end]);
        self.budget.spend(end - start)
    }
}

fn matches(theory: &DatrTheory, sentence: &Sentence, path: &[Atom]) -> bool {
    let fits = |(pattern, &atom): (&Pattern, &Atom)| match *pattern {
        Pattern::Atom(expected) => atom == expected,
        Pattern::Variable(variable) => theory.ranges[variable.0].contains(atom),
        Pattern::SameAs(position) => atom == path[position],
    };
    sentence.left.len() <= path.len() && sentence.left.iter().zip(path).all(fits)
}
