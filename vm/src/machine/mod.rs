//! The interpreter. It keeps its stacks between queries and never recurses.

mod budget;
pub mod cycle;
mod dispatch;
mod failure;
pub mod library;
pub mod paths;
pub mod trace;

use budget::{Budget, RETAINED_BYTES};
use cycle::{CycleWatch, Visit};
use dispatch::Match;
use paths::{Cell, PathId, Paths};

use crate::Limits;
use crate::atoms::{AtomId, Scratch, Texts, push_slot};
use crate::format::Image;
use crate::format::code::{Code, Instruction, Op, PathSource};
use crate::format::library::Library;
use crate::format::nodes::NodeId;
use crate::format::shapes::Kind;
use crate::format::symbols::SymbolId;

/// In place of a record, marks the node that a template is being made for.
pub const ANY_RECORD: u32 = u32::MAX;

/// Why a run ended without a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Undefined,
    Steps,
    Work,
    Depth,
    Memory,
    Cycle,
    NumberTooLong,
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

/// Lets templates and tracing join in. A plain run has neither, at no cost.
pub trait Hooks {
    /// Whether the slots of the query's node are placeholders, as when a template is made.
    const HAS_PLACEHOLDERS: bool = false;

    /// Called before a look-up, and `entered` after it.
    #[inline(always)]
    fn entering(&mut self, _: &Machine, _: Context, _global: Context) {}

    #[inline(always)]
    fn entered(&mut self, _: &Machine, _: &Image, _: Context, _: Manner, _: Option<Match>) {}

    #[inline(always)]
    fn returned(&mut self, _: &Machine, _: &Image) {}
}

pub struct Plain;

impl Hooks for Plain {}

#[derive(Default)]
pub struct Machine {
    pub values: Vec<AtomId>,
    pub scratch: Scratch,
    pub budget: Budget,
    pub paths: Paths,
    /// Where in `values` each open path starts.
    marks: Vec<u32>,
    frames: Vec<Frame>,
    library_buffers: library::Buffers,
    watch: CycleWatch,
    /// The current node and path, the global context and the query, when the
    /// rarer parts of a step need them. Handing them over here, field by field,
    /// lets the compiler keep the interpreter's own copies in registers.
    contexts: Contexts,
    /// The result of a search, handed back here for the same reason.
    searched: Match,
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
        self.run_from(image, hooks, query.node, query.path)
    }

    /// Whether a step in this global context could be the start of [`Machine::resume`].
    pub fn is_resumable(&self, global: Context) -> bool {
        self.frames.is_empty() && global == self.contexts.query
    }

    /// Goes on with a query from a tail call of `callee`, whose path is the values from `start` on.
    pub fn resume(
        &mut self,
        image: &Image,
        (node, path): (NodeId, &[AtomId]),
        callee: NodeId,
        start: usize,
    ) -> Result<(), Stop> {
        self.start(node, path)?;
        let path = self.paths.prepend(&self.values[start..], PathId::EMPTY);
        self.values.truncate(start);
        self.run_from(image, &mut Plain, callee, path)
    }

    /// Makes a query the global context, with nothing unfinished.
    #[inline(always)]
    fn start(&mut self, node: NodeId, path: &[AtomId]) -> Result<Context, Stop> {
        self.marks.clear();
        self.frames.clear();
        self.paths.keep_through(PathId::EMPTY);
        self.watch.restart();
        self.plan_supervision();
        self.reserve(path.len(), size_of::<Cell>())?;
        let path = self.paths.prepend(path, PathId::EMPTY);
        self.contexts.query = Context { node, path };
        Ok(Context { node, path })
    }

    /// Evaluates a node and path in the query's global context, adding to `values`.
    #[inline(never)]
    fn run_from(
        &mut self,
        image: &Image,
        hooks: &mut impl Hooks,
        node: NodeId,
        path: PathId,
    ) -> Result<(), Stop> {
        let mut frame = Frame {
            pc: Code::RETURN,
            at: Context { node, path },
            extension: PathId::EMPTY,
            global: self.contexts.query,
            callers_paths: self.contexts.query.path,
        };
        let mut manner = Manner::INHERITED;
        loop {
            self.enter(image, hooks, &mut frame, manner)?;
            let Some(call) = self.run_to_call(image, hooks, &mut frame)? else {
                return Ok(());
            };
            manner = self.prepare(image, &mut frame, call)?;
        }
    }

    /// Takes a step: looks up `frame.at`, and points the frame at the code to run.
    #[inline(always)]
    fn enter<H: Hooks>(
        &mut self,
        image: &Image,
        hooks: &mut H,
        frame: &mut Frame,
        mut manner: Manner,
    ) -> Result<(), Stop> {
        frame.pc = Code::RETURN;
        let mut front = self.front(image, frame.at.path);
        loop {
            hooks.entering(self, frame.at, frame.global);
            self.budget.steps += 1;
            if self.budget.steps > self.budget.supervise_after {
                (self.contexts.at, self.contexts.global) = (frame.at, frame.global);
                self.supervise(image, manner.tail)?;
            }
            let found = self.dispatch::<H>(image, frame.at.node.shape, (frame.at.path, front))?;
            hooks.entered(self, image, frame.at, manner, found);
            let shape = image.shapes.at(frame.at.node.shape);
            if let Some(Match { rank, extension }) = found {
                let pc = image.body(shape, rank);
                // `<> == Parent` is most of what a hierarchy runs, and changes only the node.
                if let Some(parent) = image.code.parent_at(pc) {
                    self.budget.work += 1;
                    (frame.at.node, manner) = (image.nodes.at(parent), Manner::INHERITED);
                    continue;
                }
                (frame.pc, frame.extension) = (pc, extension);
                return Ok(());
            }
            let Kind::Library(library) = shape.kind() else {
                return Err(Stop::Undefined);
            };
            (self.contexts.at, self.contexts.global) = (frame.at, frame.global);
            match self.apply_library(image, library)? {
                Some(next) => manner = next,
                None => return Ok(()),
            }
            (frame.at, frame.global) = (self.contexts.at, self.contexts.global);
            front = self.front(image, frame.at.path);
        }
    }

    #[cold]
    fn supervise(&mut self, image: &Image, tail: bool) -> Result<(), Stop> {
        let (step, depth) = (self.budget.steps, self.frames.len());
        if step > self.budget.limits.max_steps {
            self.stopped_at = Some(Visit::new(self.contexts.at, &self.paths, depth));
            return Err(Stop::Steps);
        }
        let texts = Texts::new(image, &self.scratch);
        let (at, global) = (self.contexts.at, self.contexts.global);
        let call = Call { at, global, tail };
        if self.watch.recurs(call, depth, step, &self.paths, texts) {
            return Err(Stop::Cycle);
        }
        self.plan_supervision();
        Ok(())
    }

    #[inline]
    fn plan_supervision(&mut self) {
        self.budget.supervise_after = self.budget.limits.max_steps.min(self.watch.next_step);
    }

    /// Runs up to the next call, returning to earlier frames on the way.
    /// If there is none, the query has its value.
    #[inline(always)]
    fn run_to_call<H: Hooks>(
        &mut self,
        image: &Image,
        hooks: &mut H,
        frame: &mut Frame,
    ) -> Result<Option<Instruction>, Stop> {
        loop {
            let instruction @ Instruction { op, operand, .. } = image.code.at(frame.pc);
            frame.pc += 1;
            self.budget.work += 1;
            match op {
                Op::Atom => self.values.push(AtomId::symbol(SymbolId(operand))),
                Op::Slot if H::HAS_PLACEHOLDERS && frame.at.node.record == ANY_RECORD => {
                    self.budget.work += u64::from(operand) + 1;
                    self.values.push(AtomId::placeholder(operand));
                }
                Op::Slot => {
                    let atoms = push_slot(&mut self.values, image, frame.at.node, operand);
                    self.spend(u64::from(operand) + atoms as u64)?;
                }
                Op::Variable => {
                    self.spend(operand.into())?;
                    self.values.push(self.paths.atom_at(frame.at.path, operand));
                }
                Op::Open => self.marks.push(self.values.len() as u32),
                Op::Return => {
                    self.spend(0)?;
                    hooks.returned(self, image);
                    self.paths.keep_through(frame.callers_paths);
                    match self.frames.pop() {
                        Some(caller) => *frame = caller,
                        None => return Ok(None),
                    }
                }
                Op::CallHere | Op::CallNode | Op::PushContext | Op::PushContextNode => {
                    return Ok(Some(instruction));
                }
            }
        }
    }

    /// A copy of `path` up to `extension`.
    #[inline(never)]
    fn copy_matched(&mut self, mut path: PathId, extension: PathId) -> Result<PathId, Stop> {
        let start = self.values.len();
        while path != extension {
            self.reserve(1, size_of::<Cell>())?;
            let cell = self.paths.cell(path);
            self.values.push(cell.atom);
            path = cell.rest;
        }
        let matched = self.paths.prepend(&self.values[start..], PathId::EMPTY);
        self.values.truncate(start);
        Ok(matched)
    }

    /// Saves `frame` if it will be needed, and gives it the node, path and global context of `call`.
    #[inline(always)]
    fn prepare(
        &mut self,
        image: &Image,
        frame: &mut Frame,
        call: Instruction,
    ) -> Result<Manner, Stop> {
        if !call.tail {
            if self.frames.len() >= self.budget.limits.max_depth {
                self.contexts.at = frame.at;
                self.stopped_at = Some(Visit::new(self.contexts.at, &self.paths, 0));
                return Err(Stop::Depth);
            }
            self.frames.push(*frame);
            frame.callers_paths = self.paths.newest();
        }
        let mut path = match call.path {
            PathSource::Same => frame.at.path,
            PathSource::Global => frame.global.path,
            PathSource::Extension | PathSource::PoppedExtension => frame.extension,
            PathSource::Popped => PathId::EMPTY,
            PathSource::Matched => self.copy_matched(frame.at.path, frame.extension)?,
        };
        if call.path.pops() {
            // Freeing what only this sentence needed lets a loop run in constant space.
            let needed = frame.callers_paths.max(path).max(frame.global.path);
            self.paths.keep_through(needed);
            // The verifier has paired this call with an `open`.
            let mark = self.marks.pop().unwrap_or(0) as usize;
            self.reserve(self.values.len() - mark, size_of::<Cell>())?;
            path = self.paths.prepend(&self.values[mark..], path);
            self.values.truncate(mark);
        }
        frame.at.path = path;
        match call.op {
            Op::CallHere => {}
            Op::PushContext => frame.at.node = frame.global.node,
            _ => frame.at.node = image.nodes.at(call.operand),
        }
        let (pushed, tail) = (call.op.pushes_context(), call.tail);
        if pushed {
            frame.global = frame.at;
        }
        Ok(Manner { pushed, tail })
    }
}
