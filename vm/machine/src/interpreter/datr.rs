//! The interpreter's loop: look a path up, run the sentence as far as a call, make the call.

use super::cycle::Visit;
use super::dispatch::Dispatched;
use super::paths::{PathCell, PathId};
use super::{ANY_RECORD, Call, Context, Frame, Hooks, Machine, Manner, Stop};
use crate::atoms::{AtomId, Texts, push_slot};
use crate::format::Image;
use crate::format::code::{Code, Instruction, Op, PathSource};
use crate::format::nodes::NodeId;
use crate::format::shapes::NodeKind;
use crate::format::symbols::SymbolId;

impl Machine {
    /// Evaluates a node and path in the query's global context, adding to `values`.
    #[inline(never)]
    pub(super) fn run_from(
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
            if H::HAS_STAND_IN
                && frame.at.node.record == ANY_RECORD
                && let Some(ended) =
                    hooks.push_exception(&mut self.values, (&self.paths, frame.at.path), found)
            {
                return ended;
            }
            let shape = image.shapes.at(frame.at.node.shape);
            if let Some(Dispatched { rank, extension }) = found {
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
            let NodeKind::Library(library) = shape.kind() else {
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
    pub(super) fn supervise(&mut self, image: &Image, tail: bool) -> Result<(), Stop> {
        let (step, depth) = (self.budget.steps, self.frames.len() + self.katr.depth());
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
    pub(super) fn plan_supervision(&mut self) {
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
                Op::Atom | Op::Slot if H::HAS_STAND_IN && frame.at.node.record == ANY_RECORD => {
                    let before = self.values.len();
                    hooks.push_run(&mut self.values, frame.pc - 1);
                    self.spend((self.values.len() - before) as u64)?;
                }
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
                // The verifier allows `refuse` in KATR only, which has its own loop.
                Op::Return | Op::Refuse => {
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
            self.reserve(1, size_of::<PathCell>())?;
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
            path = self.pop_onto(mark, path)?;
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
