//! Watching a query step by step, for explanations and coverage.

use super::dispatch::Dispatched;
use super::paths::PathId;
use super::{Context, Hooks, Machine, Manner};
use crate::Value;
use crate::format::Image;
use crate::format::nodes::NodeId;

/// Receives the steps of a query.
pub trait Tracer {
    /// A path has been looked up at a node.
    fn step(&mut self, step: &Step);

    /// The latest unfinished step has its value, and so have the steps that it
    /// is a tail call of. Each value is `stack` from that step's `stack_height`.
    fn finish(&mut self, stack: Value);

    /// In KATR, the unfinished step with this [`Step::depth`] has no value, and nor have those
    /// after it. The next step tries another match in its place, as if by a tail call.
    fn give_way(&mut self, _depth: usize) {}

    /// In KATR, the rule with this number has made the value these atoms, which spaces part.
    fn rewrite(&mut self, _rule: usize, _atoms: &str) {}
}

/// One look-up of a path at a node.
pub struct Step<'a> {
    machine: &'a Machine,
    image: &'a Image<'a>,
    at: Context,
    manner: Manner,
    found: Option<Dispatched>,
}

impl Step<'_> {
    /// Where the path is looked up.
    pub fn node(&self) -> NodeId {
        self.at.node
    }

    /// The atoms of the path, extension included.
    pub fn path(&self) -> impl Iterator<Item = &str> {
        self.atoms(self.at.path)
    }

    /// The rank of the sentence that applies.
    pub fn rank(&self) -> Option<u32> {
        self.found.map(|found| found.rank)
    }

    /// The atoms of the extension, if a sentence applies.
    pub fn extension(&self) -> impl Iterator<Item = &str> {
        self.atoms(self.found.map_or(PathId::EMPTY, |found| found.extension))
    }

    /// In KATR, how many steps are unfinished before this one.
    pub fn depth(&self) -> Option<usize> {
        self.machine.katr.depth().checked_sub(1)
    }

    /// Whether this node and path have just become the global context.
    pub fn pushes_context(&self) -> bool {
        self.manner.pushed
    }

    /// Whether the caller has nothing left to do.
    pub fn is_tail_call(&self) -> bool {
        self.manner.tail
    }

    /// How many paths are waiting for values, in this step's callers.
    pub fn open_paths(&self) -> usize {
        self.machine.marks.len()
    }

    /// Where on the stack of values this step's own will start.
    pub fn stack_height(&self) -> usize {
        self.machine.values.len()
    }

    fn atoms(&self, path: PathId) -> impl Iterator<Item = &str> {
        let texts = self.machine.texts(self.image);
        (self.machine.paths.iter(path)).map(move |atom| texts.of(atom))
    }
}

/// The [`Hooks`] that report each step to a [`Tracer`].
pub struct Tracing<'t>(pub &'t mut dyn Tracer);

impl Hooks for Tracing<'_> {
    fn entered(
        &mut self,
        machine: &Machine,
        image: &Image,
        at: Context,
        manner: Manner,
        found: Option<Dispatched>,
    ) {
        self.0.step(&Step {
            machine,
            image,
            at,
            manner,
            found,
        });
    }

    fn gave_way(&mut self, machine: &Machine) {
        self.0.give_way(machine.katr.depth() - 1);
    }

    fn rewrote(&mut self, rule: usize, atoms: &str) {
        self.0.rewrite(rule, atoms);
    }

    fn returned(&mut self, machine: &Machine, image: &Image) {
        (self.0).finish(Value::new(&machine.values, machine.texts(image)));
    }
}
