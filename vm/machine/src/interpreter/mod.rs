//! The interpreter: from a node and a path to a value.
//!
//! It repeats one *step*: find the node's sentence for the path, and run that sentence's code up to
//! its next call. With `Verb: <past> == "<root>" ed.` and `Walk: <> == Verb <root> == walk.`:
//!
//! ```text
//! step   asked           waiting                values
//! 1      Walk:<past>
//! 2      Verb:<past>                                       Walk has handed the query on
//! 3      Walk:<root>     Verb, to add its `ed`  walk
//!                                               walk ed
//! ```
//!
//! A sentence whose last act is a call, as in step 1, does not wait: that is a *tail call*. Those
//! that do wait stand on a stack of the [`Machine`], so the interpreter never recurses. This module
//! has those stacks, which are kept between queries. `datr` and `katr` have the loop for each language.

mod budget;
pub mod cycle;
mod datr;
mod dispatch;
mod failure;
mod katr;
pub mod library;
pub mod paths;
pub mod trace;

use budget::{Budget, RETAINED_BYTES};
use cycle::{CycleWatch, Visit};
pub use dispatch::Dispatched;
use paths::{PathCell, PathId, Paths};

use crate::Limits;
use crate::atoms::{AtomId, Scratch, Texts};
use crate::format::Image;
use crate::format::library::Library;
use crate::format::nodes::NodeId;

/// In place of a record, marks the node that a template is being made for, or a stand-in.
pub const ANY_RECORD: u32 = u32::MAX;

/// Why a run ended without a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// No sentence covers a path.
    Undefined,
    /// This and the next three: the run passed that one of its limits.
    Steps,
    Work,
    Depth,
    Memory,
    /// A step came round again, with the same contexts.
    Cycle,
    NumberTooLong,
    /// The theory asked this library node to touch the world outside.
    SideEffect(Library),
    /// The value depends on more than the shape and the path.
    NotATemplate,
}

/// A node and a path.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Context {
    pub node: NodeId,
    pub path: PathId,
}

/// A step as the watch for cycles sees it.
#[derive(Clone, Copy)]
pub struct Call {
    pub at: Context,
    pub global: Context,
    pub tail: bool,
}

#[derive(Clone, Copy, Default)]
struct Contexts {
    at: Context,
    global: Context,
    query: Context,
}

/// How a step came about.
#[derive(Clone, Copy)]
pub struct Manner {
    /// Whether its node and path have just become the global context.
    pub pushed: bool,
    /// Whether the caller has nothing left to do.
    pub tail: bool,
}

impl Manner {
    const INHERITED: Self = Self {
        pushed: false,
        tail: true,
    };
}

/// A sentence being evaluated.
#[derive(Clone, Copy)]
struct Frame {
    pc: u32,
    at: Context,
    extension: PathId,
    global: Context,
    /// The newest path that the frames below this one may still need.
    callers_paths: PathId,
}

/// Lets templates, tracing and guessing join in. A plain run has none, at no cost.
pub trait Hooks {
    /// Whether the slots of the query's node are placeholders, as when a template is made.
    const HAS_PLACEHOLDERS: bool = false;

    /// Whether the query's node is one that is being guessed, whose atoms `push_run` has.
    const HAS_STAND_IN: bool = false;

    /// Called for each `atom` and `slot` instruction of a stand-in.
    #[inline]
    fn push_run(&mut self, _values: &mut Vec<AtomId>, _pc: u32) {}

    /// Called after a look-up at a stand-in. If one of its exceptions applies rather than the
    /// sentence that was `found`, this pushes its value, or says that it has none.
    #[inline]
    fn push_exception(
        &mut self,
        _values: &mut Vec<AtomId>,
        _: (&Paths, PathId),
        _found: Option<Dispatched>,
    ) -> Option<Result<(), Stop>> {
        None
    }

    /// Called before a look-up, and `entered` after it.
    #[inline]
    fn entering(&mut self, _: &Machine, _: Context, _global: Context) {}

    #[inline]
    fn entered(&mut self, _: &Machine, _: &Image, _: Context, _: Manner, _: Option<Dispatched>) {}

    #[inline]
    fn returned(&mut self, _: &Machine, _: &Image) {}

    /// In KATR, called before another match is `entered` for a path that has been looked up.
    #[inline]
    fn gave_way(&mut self, _: &Machine) {}

    /// In KATR, called with the text that a rule has made.
    #[inline]
    fn rewrote(&mut self, _rule: usize, _: &str) {}
}

/// The [`Hooks`] of a run that nobody watches.
pub struct Plain;

impl Hooks for Plain {}

/// The memory of a run, which the next one uses again.
#[derive(Default)]
pub struct Machine {
    /// The value so far, and above it the atoms of paths that are being put together.
    pub values: Vec<AtomId>,
    pub scratch: Scratch,
    pub budget: Budget,
    pub paths: Paths,
    /// Where in `values` each open path starts.
    marks: Vec<u32>,
    frames: Vec<Frame>,
    /// Taken out while the library uses them, so their size is kept beside them.
    library_buffers: Option<Box<library::LibraryBuffers>>,
    library_bytes: usize,
    katr: katr::Stacks,
    watch: CycleWatch,
    /// The current node and path, the global context and the query, when the
    /// rarer parts of a step need them. Handing them over here, field by field,
    /// lets the compiler keep the interpreter's own copies in registers.
    contexts: Contexts,
    /// The result of a search, handed back here for the same reason.
    searched: Dispatched,
    /// Where a run was when it passed the limit on steps or on depth.
    stopped_at: Option<Visit>,
}

impl Machine {
    pub fn new(limits: Limits) -> Self {
        Self {
            budget: Budget::new(limits),
            ..Self::default()
        }
    }

    /// Forgets the last query.
    #[inline]
    pub fn clear(&mut self) {
        if self.budget.peak_bytes > RETAINED_BYTES {
            *self = Self::new(self.budget.limits);
        }
        self.scratch.clear();
    }

    /// Makes ready to evaluate the query, whose atoms stay.
    #[inline]
    pub fn restart(&mut self) {
        self.values.clear();
        self.budget.restart();
    }

    #[inline]
    pub fn texts<'a>(&'a self, image: &'a Image) -> Texts<'a> {
        Texts::new(image, &self.scratch)
    }

    /// Evaluates a query, leaving its value in `values`.
    pub fn run(
        &mut self,
        image: &Image,
        hooks: &mut impl Hooks,
        node: NodeId,
        path: &[AtomId],
    ) -> Result<(), Stop> {
        self.restart();
        let query = self.start(node, path)?;
        match &image.katr {
            Some(katr) => self.run_katr(image, katr, hooks, query),
            None => self.run_from(image, hooks, query.node, query.path),
        }
    }

    /// Whether a step in this global context could be the start of [`Machine::resume`].
    pub fn is_resumable(&self, global: Context) -> bool {
        self.frames.is_empty() && global == self.contexts.query
    }

    /// Goes on with a query from a tail call of `callee`, whose path is the values from `start` on.
    pub fn resume(
        &mut self,
        image: &Image,
        hooks: &mut impl Hooks,
        (node, path): (NodeId, &[AtomId]),
        callee: NodeId,
        start: usize,
    ) -> Result<(), Stop> {
        self.start(node, path)?;
        let path = self.paths.prepend(&self.values[start..], PathId::EMPTY);
        self.values.truncate(start);
        self.run_from(image, hooks, callee, path)
    }

    /// The values from `start` on, which are popped, followed by `path`.
    #[inline(always)]
    fn pop_onto(&mut self, start: usize, path: PathId) -> Result<PathId, Stop> {
        self.reserve(self.values.len() - start, size_of::<PathCell>())?;
        let path = self.paths.prepend(&self.values[start..], path);
        self.values.truncate(start);
        Ok(path)
    }

    /// Makes a query the global context, with nothing unfinished.
    #[inline]
    fn start(&mut self, node: NodeId, path: &[AtomId]) -> Result<Context, Stop> {
        self.marks.clear();
        self.frames.clear();
        self.paths.keep_through(PathId::EMPTY);
        self.watch.restart();
        self.plan_supervision();
        self.reserve(path.len(), size_of::<PathCell>())?;
        let path = self.paths.prepend(path, PathId::EMPTY);
        self.contexts.query = Context { node, path };
        Ok(Context { node, path })
    }
}
