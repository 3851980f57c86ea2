//! The interpreter. It keeps its stacks between queries and never recurses.

pub mod atoms;
mod budget;
pub mod cycle;
mod dispatch;
mod failure;
pub mod library;
pub mod paths;
pub mod templates;
pub mod trace;

use atoms::{AtomId, Scratch, Texts};
use budget::{Budget, RETAINED_BYTES};
use cycle::{CycleWatch, Visit};
use dispatch::Match;
use library::Library;
use paths::{Cell, PathId, Paths};

use crate::Limits;
use crate::format::Image;
use crate::format::code::{Code, Instruction, Op, PathSource};
use crate::format::nodes::NodeId;
use crate::format::shapes::Kind;
use crate::format::symbols::SymbolId;

/// In place of a record, marks the node that a template is being made for.
const ANY_RECORD: u32 = u32::MAX;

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
#[derive(Clone, Copy)]
pub struct Context {
    pub node: NodeId,
    pub path: PathId,
}

/// A step that is about to be taken.
#[derive(Clone, Copy)]
pub struct Call {
    pub at: Context,
    pub global: Context,
    /// Whether `at` has just become the global context.
    pub pushed: bool,
    /// Whether the caller has nothing left to do.
    pub tail: bool,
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
    /// May push the value of a new global context, and say that it did.
    #[inline(always)]
    fn shortcut(&mut self, _: &mut Machine, _: &Image, _: Context) -> Result<bool, Stop> {
        Ok(false)
    }

    #[inline(always)]
    fn entered(&mut self, _: &Machine, _: &Image, _: Call, _: Option<Match>) {}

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
    paths: Paths,
    /// Where in `values` each open path starts.
    marks: Vec<u32>,
    frames: Vec<Frame>,
    library_buffers: library::Buffers,
    watch: CycleWatch,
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
        self.values.clear();
        self.budget.restart();
    }

    #[inline]
    pub fn texts<'a>(&'a self, image: &'a Image) -> Texts<'a> {
        let scratch = &self.scratch;
        Texts { image, scratch }
    }

    /// Evaluates a query, leaving its value in `values`. The caller has already
    /// tried any shortcut for the query itself.
    pub fn run(
        &mut self,
        image: &Image,
        hooks: &mut impl Hooks,
        node: NodeId,
        path: &[AtomId],
    ) -> Result<(), Stop> {
        self.values.clear();
        self.marks.clear();
        self.frames.clear();
        self.paths.keep_through(PathId::EMPTY);
        self.budget.restart();
        self.watch.restart();
        self.reserve(path.len(), size_of::<Cell>())?;
        let path = self.paths.prepend(path, PathId::EMPTY);
        let query = Context { node, path };
        let mut call = Call {
            at: query,
            global: query,
            pushed: false,
            tail: true,
        };
        let mut callers_paths = path;
        loop {
            let (pc, extension) = self.enter(image, hooks, &mut call, query)?;
            let mut frame = Frame {
                pc,
                at: call.at,
                extension,
                global: call.global,
                callers_paths,
            };
            let Some(instruction) = self.run_to_call(image, hooks, &mut frame)? else {
                return Ok(());
            };
            (call, callers_paths) = self.prepare(image, instruction, frame)?;
        }
    }

    /// Takes a step. Returns the code to run and the extension.
    #[inline(always)]
    fn enter(
        &mut self,
        image: &Image,
        hooks: &mut impl Hooks,
        call: &mut Call,
        query: Context,
    ) -> Result<(u32, PathId), Stop> {
        const DONE: (u32, PathId) = (Code::RETURN, PathId::EMPTY);
        loop {
            if call.pushed && hooks.shortcut(self, image, call.at)? {
                return Ok(DONE);
            }
            self.budget.steps += 1;
            if self.budget.steps > self.budget.limits.max_steps.min(self.watch.next_step) {
                self.supervise(image, *call)?;
            }
            let shape = image.shapes.at(call.at.node.shape);
            let found = self.dispatch(image, shape, call.at.path)?;
            hooks.entered(self, image, *call, found);
            if let Some(Match { rank, extension }) = found {
                return Ok((image.body(shape, rank), extension));
            }
            let Kind::Library(library) = shape.kind() else {
                return Err(Stop::Undefined);
            };
            match self.apply_library(image, library, *call, query)? {
                Some(next) => *call = next,
                None => return Ok(DONE),
            }
        }
    }

    #[cold]
    fn supervise(&mut self, image: &Image, call: Call) -> Result<(), Stop> {
        let (step, depth) = (self.budget.steps, self.frames.len());
        if step > self.budget.limits.max_steps {
            self.stopped_at = Some(Visit::new(call.at, &self.paths, depth));
            return Err(Stop::Steps);
        }
        let scratch = &self.scratch;
        let texts = Texts { image, scratch };
        if self.watch.recurs(call, depth, step, &self.paths, texts) {
            return Err(Stop::Cycle);
        }
        Ok(())
    }

    /// Runs up to the next call, returning to earlier frames on the way.
    /// `None` means that the query has its value.
    #[inline(always)]
    fn run_to_call(
        &mut self,
        image: &Image,
        hooks: &mut impl Hooks,
        frame: &mut Frame,
    ) -> Result<Option<Instruction>, Stop> {
        loop {
            let instruction = image.code.at(frame.pc);
            let operand = instruction.operand;
            frame.pc += 1;
            self.budget.work += 1;
            match instruction.op {
                Op::Atom => self.values.push(AtomId::symbol(SymbolId(operand))),
                Op::Slot if frame.at.node.record == ANY_RECORD => {
                    self.budget.work += u64::from(operand) + 1;
                    self.values.push(AtomId::placeholder(operand));
                }
                Op::Slot => {
                    let atoms = self.push_slot(image, frame.at.node, operand);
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

    /// Returns the number of atoms pushed.
    #[inline(always)]
    fn push_slot(&mut self, image: &Image, node: NodeId, slot: u32) -> usize {
        let before = self.values.len();
        for atom in image.nodes.slot(node, slot) {
            self.values.push(AtomId::from_slot(atom));
        }
        self.values.len() - before
    }

    #[inline(never)]
    fn copy_matched(&mut self, frame: Frame) -> Result<PathId, Stop> {
        let (start, mut rest) = (self.values.len(), frame.at.path);
        while rest != frame.extension {
            self.reserve(1, size_of::<Cell>())?;
            let cell = self.paths.cell(rest);
            self.values.push(cell.atom);
            rest = cell.rest;
        }
        let matched = self.paths.prepend(&self.values[start..], PathId::EMPTY);
        self.values.truncate(start);
        Ok(matched)
    }

    /// Works out the node, path and global context of a call, and saves `frame`
    /// if it will be needed. Also returns the callee's `callers_paths`.
    #[inline(always)]
    fn prepare(
        &mut self,
        image: &Image,
        instruction: Instruction,
        frame: Frame,
    ) -> Result<(Call, PathId), Stop> {
        let own_paths = self.paths.newest();
        let mut path = match instruction.path {
            PathSource::Same => frame.at.path,
            PathSource::Global => frame.global.path,
            PathSource::Extension | PathSource::PoppedExtension => frame.extension,
            PathSource::Popped => PathId::EMPTY,
            PathSource::Matched => self.copy_matched(frame)?,
        };
        let mut callers_paths = frame.callers_paths;
        if instruction.tail {
            // Freeing what only this sentence needed lets a loop run in constant space.
            (self.paths).keep_through(callers_paths.max(path).max(frame.global.path));
        } else if self.frames.len() < self.budget.limits.max_depth {
            self.frames.push(frame);
            callers_paths = own_paths;
        } else {
            self.stopped_at = Some(Visit::new(frame.at, &self.paths, self.frames.len()));
            return Err(Stop::Depth);
        }
        if instruction.path.pops() {
            // The verifier has paired this call with an `open`.
            let mark = self.marks.pop().unwrap_or(0) as usize;
            self.reserve(self.values.len() - mark, size_of::<Cell>())?;
            path = self.paths.prepend(&self.values[mark..], path);
            self.values.truncate(mark);
        }
        let node = match instruction.op {
            Op::CallHere => frame.at.node,
            Op::PushContext => frame.global.node,
            _ => image.nodes.at(instruction.operand),
        };
        let at = Context { node, path };
        let pushed = instruction.op.pushes_context();
        let call = Call {
            at,
            global: if pushed { at } else { frame.global },
            pushed,
            tail: instruction.tail,
        };
        Ok((call, callers_paths))
    }
}
