//! The tree walk.

use super::Theory;
use super::syntax::{Descriptor, Element, Left, Sentence};
use crate::reference::atoms::Atom;
use crate::reference::evaluation::{Budget, Halt, MAX_DEPTH};

/// A stretch of `Evaluation::paths`.
type Path = std::ops::Range<usize>;

/// Why a right side has no value.
#[derive(PartialEq)]
enum Miss {
    /// The next match is tried.
    Undefined,
    /// It reached a `!`.
    Stopped,
    GaveUp,
}

impl From<Halt> for Miss {
    fn from(_: Halt) -> Miss {
        Miss::GaveUp
    }
}

/// A node being asked.
struct Call {
    node: Atom,
    path: Path,
    global: Atom,
    /// Where the variables of the sentence being tried start in `Evaluation::bindings`.
    first_binding: usize,
}

struct Evaluation<'t> {
    theory: &'t Theory,
    /// A stack of the paths in use, the query's first.
    paths: Vec<Atom>,
    /// A stack of what the variables took.
    bindings: Vec<Path>,
    /// The value so far, then the values of the paths being built.
    values: Vec<Atom>,
    budget: &'t mut Budget,
}

/// The value of a query before sandhi.
pub fn evaluate(
    theory: &Theory,
    node: Atom,
    path: Vec<Atom>,
    budget: &mut Budget,
) -> Result<Vec<Atom>, Halt> {
    let whole = 0..path.len();
    let mut evaluation = Evaluation {
        theory,
        paths: path,
        bindings: Vec::with_capacity(32),
        values: Vec::with_capacity(64),
        budget,
    };
    match evaluation.node(node, whole, node, 0) {
        Ok(()) => Ok(evaluation.values),
        Err(Miss::GaveUp) => Err(Halt::GaveUp),
        Err(Miss::Undefined | Miss::Stopped) => Err(Halt::Undefined),
    }
}

impl Evaluation<'_> {
    fn node(&mut self, node: Atom, path: Path, global: Atom, depth: usize) -> Result<(), Miss> {
        let sentences = self.theory.nodes.get(&node).ok_or(Miss::Undefined)?;
        self.budget.spend(sentences.len())?;
        let call = Call {
            node,
            path,
            global,
            first_binding: self.bindings.len(),
        };
        let paths_in_use = self.paths.len();
        for sentence in sentences {
            let left = &sentence.left;
            let result = if left.is_set && self.has_the_atoms(left, &call) {
                self.try_choices(sentence, &call, depth + 1)
            } else if !left.is_set
                && let Some(rest) = self.match_path(left, &call)
            {
                self.apply(sentence, &call, rest, depth + 1)
            } else {
                Err(Miss::Undefined)
            };
            self.paths.truncate(paths_in_use);
            self.bindings.truncate(call.first_binding);
            match result {
                Err(Miss::Undefined) => {}
                Err(Miss::Stopped) => break,
                _ => return result,
            }
        }
        Err(Miss::Undefined)
    }

    /// Binds the variables of a left side that is a path, and gives what follows it.
    fn match_path(&mut self, left: &Left, call: &Call) -> Option<Path> {
        let mut rest = call.path.clone();
        for &element in &left.elements {
            let atoms = &self.paths[rest.clone()];
            match element {
                Element::Atom { matched, .. } if atoms.first() == Some(&matched) => rest.start += 1,
                Element::Atom { .. } => return None,
                Element::Variable {
                    number,
                    fewest,
                    most,
                } => {
                    let in_range = |it: &&Atom| left.ranges[number].contains(it);
                    let count = atoms.iter().take(most).take_while(in_range).count();
                    if count < fewest {
                        return None;
                    }
                    match self.bindings.get(call.first_binding + number) {
                        None => self.bindings.push(rest.start..rest.start + count),
                        Some(earlier) if self.paths[earlier.clone()] == atoms[..count] => {}
                        Some(_) => return None,
                    }
                    rest.start += count;
                }
            }
        }
        Some(rest)
    }

    /// Whether the path has each atom that a set names, and none that it negates.
    fn has_the_atoms(&self, left: &Left, call: &Call) -> bool {
        let atoms = &self.paths[call.path.clone()];
        let is_there = |element: &Element| match element {
            Element::Atom { matched, .. } => atoms.contains(matched),
            Element::Variable { .. } => true,
        };
        left.elements.iter().all(is_there) && !left.absent.iter().any(|it| atoms.contains(it))
    }

    /// Tries a set with each choice of atoms for the variables that are not yet bound.
    fn try_choices(&mut self, sentence: &Sentence, call: &Call, depth: usize) -> Result<(), Miss> {
        let bound = self.bindings.len() - call.first_binding;
        let Some(range) = sentence.left.ranges.get(bound) else {
            self.budget.spend(call.path.len())?;
            let rest = self.take_set(&sentence.left, call).ok_or(Miss::Undefined)?;
            return self.apply(sentence, call, rest, depth);
        };
        for &atom in &range.in_order {
            if let Some(at) = self.find(atom, call.path.clone()) {
                self.bindings.push(at..at + 1);
                let result = self.try_choices(sentence, call, depth + 1);
                self.bindings.pop();
                if result != Err(Miss::Undefined) {
                    return result;
                }
            }
        }
        Err(Miss::Undefined)
    }

    /// Copies the path, and has each element of a set take the first of its atom that is left.
    fn take_set(&mut self, left: &Left, call: &Call) -> Option<Path> {
        let start = self.paths.len();
        self.paths.extend_from_within(call.path.clone());
        for &element in &left.elements {
            let atom = match element {
                Element::Atom { matched, .. } => matched,
                Element::Variable { number, .. } => self.paths[self.binding(call, number).start],
            };
            self.paths.remove(self.find(atom, start..self.paths.len())?);
        }
        Some(start..self.paths.len())
    }

    fn find(&self, atom: Atom, mut path: Path) -> Option<usize> {
        path.find(|&at| self.paths[at] == atom)
    }

    fn binding(&self, call: &Call, number: usize) -> Path {
        self.bindings[call.first_binding + number].clone()
    }

    /// Evaluates the right side of a match that did not take `rest`.
    fn apply(
        &mut self,
        sentence: &Sentence,
        call: &Call,
        rest: Path,
        depth: usize,
    ) -> Result<(), Miss> {
        let extension = if sentence.puts_back {
            self.put_back(&sentence.left, call, rest)
        } else {
            rest
        };
        self.budget.spend(call.path.len())?;
        let first_value = self.values.len();
        let result = self.descriptors(&sentence.right, call, &extension, depth);
        result.inspect_err(|_| self.values.truncate(first_value))
    }

    fn put_back(&mut self, left: &Left, call: &Call, rest: Path) -> Path {
        let start = self.paths.len();
        for &element in &left.elements {
            match element {
                Element::Atom { put_back, .. } => self.paths.push(put_back),
                Element::Variable { number, .. } => {
                    self.paths.extend_from_within(self.binding(call, number));
                }
            }
        }
        self.paths.extend_from_within(rest);
        start..self.paths.len()
    }

    fn descriptors(
        &mut self,
        all: &[Descriptor],
        call: &Call,
        extension: &Path,
        depth: usize,
    ) -> Result<(), Miss> {
        if depth > MAX_DEPTH {
            return Err(Miss::GaveUp);
        }
        self.budget.spend(all.len())?;
        for descriptor in all {
            match descriptor {
                Descriptor::Atom(atom) => self.values.push(*atom),
                Descriptor::Variable(number) => {
                    let taken = self.binding(call, *number);
                    self.budget.spend(taken.len())?;
                    self.values.extend_from_slice(&self.paths[taken]);
                }
                Descriptor::Stop => return Err(Miss::Stopped),
                Descriptor::Inheritance { global, node, path } => {
                    let paths_in_use = self.paths.len();
                    let path = match path {
                        Some(nested) => self.build_path(nested, call, extension, depth)?,
                        None => call.path.clone(),
                    };
                    let node = node.unwrap_or(if *global { call.global } else { call.node });
                    self.node(node, path, if *global { node } else { call.global }, depth)?;
                    self.paths.truncate(paths_in_use);
                }
            }
        }
        Ok(())
    }

    fn build_path(
        &mut self,
        nested: &[Descriptor],
        call: &Call,
        extension: &Path,
        depth: usize,
    ) -> Result<Path, Miss> {
        let first_value = self.values.len();
        self.descriptors(nested, call, extension, depth + 1)?;
        let start = self.paths.len();
        self.paths.extend(self.values.drain(first_value..));
        self.paths.extend_from_within(extension.clone());
        self.budget.spend(self.paths.len() - start)?;
        Ok(start..self.paths.len())
    }
}
