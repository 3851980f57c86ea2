//! What the machine is told about a node that the lexicon does not hold.

use super::entry::Entry;
use datr_machine::atoms::AtomId;
use datr_machine::format::Image;
use datr_machine::format::nodes::NodeId;
use datr_machine::format::patterns::VariableId;
use datr_machine::interpreter::paths::{PathId, Paths};
use datr_machine::interpreter::{ANY_RECORD, Context, Dispatched, Hooks, Machine, Manner, Stop};

/// Of the paths that one query asks of an entry, how many are noted.
const MAX_ASKED: usize = 32;

/// One place of a left side.
#[derive(Clone, Copy, PartialEq)]
pub enum Feature {
    Atom(AtomId),
    Variable(VariableId),
}

/// Why an entry has an exception.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// A stem, a form or a gap differs from the model's.
    Form,
    Fact,
    /// This node, which is named beside the class, leaves the very path undefined.
    Mixin(NodeId),
}

/// A sentence that is added to an entry, such as `<pl> == oxen` or `<$case pl> == UNDEF`.
#[derive(Clone)]
pub struct Exception {
    pub left: Vec<Feature>,
    pub value: Option<Vec<AtomId>>,
    pub origin: Origin,
}

impl Exception {
    pub fn new(path: &[AtomId], value: Option<Vec<AtomId>>, origin: Origin) -> Self {
        Self {
            left: path.iter().copied().map(Feature::Atom).collect(),
            value,
            origin,
        }
    }

    /// Whether a path starts with its left side.
    pub fn matches(&self, image: &Image, mut path: impl Iterator<Item = AtomId>) -> bool {
        self.left
            .iter()
            .all(|feature| match (*feature, path.next()) {
                (Feature::Atom(own), Some(atom)) => own == atom,
                (Feature::Variable(id), Some(atom)) => {
                    image.variables.at(id).matches(atom.as_symbol())
                }
                (_, None) => false,
            })
    }

    pub fn is_for(&self, path: &[AtomId]) -> bool {
        (self.left.iter().copied()).eq(path.iter().copied().map(Feature::Atom))
    }
}

/// A path that was asked of the entry.
pub struct Asked {
    id: PathId,
    pub path: Vec<AtomId>,
    /// The length of the left side that answered it: 2 where `<stem past>` answers `<stem past pl>`.
    pub matched: usize,
}

/// Supplies the atoms and the exceptions of the node that is asked.
pub struct StandIn<'a> {
    pub image: &'a Image<'a>,
    pub entry: &'a Entry,
    pub exceptions: &'a [Exception],
    pub read: &'a mut Vec<usize>,
    pub asked: Option<&'a mut Vec<Asked>>,
}

fn matched(paths: &Paths, path: PathId, found: Option<Dispatched>) -> usize {
    found.map_or(0, |it| {
        (paths.iter(path).count()).saturating_sub(paths.iter(it.extension).count())
    })
}

impl Hooks for StandIn<'_> {
    const HAS_STAND_IN: bool = true;

    #[inline]
    fn push_run(&mut self, values: &mut Vec<AtomId>, pc: u32) {
        for piece in self.entry.pieces_at(pc) {
            values.extend_from_slice(self.entry.atoms(piece));
            self.read.push(piece);
        }
    }

    #[inline]
    fn push_exception(
        &mut self,
        values: &mut Vec<AtomId>,
        (paths, path): (&Paths, PathId),
        found: Option<Dispatched>,
    ) -> Option<Result<(), Stop>> {
        if self.exceptions.is_empty() {
            return None;
        }
        let (image, own) = (self.image, matched(paths, path, found));
        let rank = |exception: &Exception| match exception.origin {
            Origin::Mixin(_) => 0,
            _ => exception.left.len(),
        };
        // In a tie, atoms beat variables. KATR prefers what is written first, unless it is replaced.
        let wins_tie = |exception: &Exception| match image.notation.is_katr {
            true => found.is_some_and(|it| {
                let left = image.left_side_text(image.shapes.at(self.entry.node.shape), it.rank);
                !left.contains(['{', '$', '+'])
            }),
            false => exception
                .left
                .iter()
                .all(|it| matches!(it, Feature::Atom(_))),
        };
        let applies = |exception: &&Exception| {
            exception.matches(image, paths.iter(path))
                && match exception.origin {
                    Origin::Mixin(_) => {
                        own == 0 && paths.iter(path).count() == exception.left.len()
                    }
                    _ => rank(exception) > own || rank(exception) == own && wins_tie(exception),
                }
        };
        let exception = self
            .exceptions
            .iter()
            .filter(applies)
            .max_by_key(|it| rank(it))?;
        let value = exception.value.as_ref().ok_or(Stop::Undefined);
        Some(value.map(|atoms| values.extend_from_slice(atoms)))
    }

    #[inline]
    fn entered(
        &mut self,
        machine: &Machine,
        _: &Image,
        at: Context,
        _: Manner,
        found: Option<Dispatched>,
    ) {
        let Some(asked) = self.asked.as_mut().filter(|it| it.len() < MAX_ASKED) else {
            return;
        };
        if at.node.record == ANY_RECORD {
            asked.push(Asked {
                id: at.path,
                path: machine.paths.iter(at.path).collect(),
                matched: 0,
            });
        }
        // The path keeps its number for as long as it is handed on from class to class.
        match asked.last_mut() {
            Some(last) if last.id == at.path => {
                last.matched = matched(&machine.paths, at.path, found).min(last.path.len());
            }
            Some(last) => last.id = PathId::EMPTY,
            None => {}
        }
    }
}
