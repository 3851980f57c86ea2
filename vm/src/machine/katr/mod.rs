//! The interpreter's loop for KATR, in which a sentence with no value gives way to the next match.
//!
//! Any sentence may yet have to give way, so even a tail call keeps its caller.

mod matching;
mod pattern;
mod sandhi;

use matching::Taken;

use super::cycle::Visit;
use super::paths::{Cell, PathId};
use super::{ANY_RECORD, Context, Hooks, Machine, Manner, Stop};
use crate::atoms::{AtomId, push_slot};
use crate::format::Image;
use crate::format::code::{Instruction, Op, PathSource};
use crate::format::katr::Katr;
use crate::format::nodes::NodeId;
use crate::format::symbols::SymbolId;

/// An attempt is larger than a frame, and memory must grow only through work.
const ATTEMPT_WORK: u64 = 2;

/// A path that is being looked up at a node, and the sentence that is being tried for it.
#[derive(Clone, Copy)]
struct Attempt {
    at: Context,
    global: NodeId,
    manner: Manner,
    /// Of the sentence, or `None` before the first.
    rank: Option<u32>,
    pc: u32,
    extension: PathId,
    /// How high the stacks were at the start, which is where the next match starts too.
    values: u32,
    marks: u32,
    taken: u32,
    paths: PathId,
    /// The newest path once the extension was made.
    own_paths: PathId,
}

/// How far a sentence has run.
enum Progress {
    Call(Instruction),
    /// The query has its value.
    Finished,
    /// The current node has none.
    Undefined,
}

/// The stacks that only KATR needs.
#[derive(Default)]
pub struct Stacks {
    /// The callers of the current attempt.
    attempts: Vec<Attempt>,
    /// For each attempt, what each element of its left side took.
    taken: Vec<Taken>,
    /// Taken out while sandhi runs.
    rewriting: Option<Box<sandhi::Buffers>>,
}

impl Stacks {
    pub(super) fn depth(&self) -> usize {
        self.attempts.len()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.attempts.as_slice()) + size_of_val(self.taken.as_slice())
    }
}

impl Machine {
    /// Evaluates a query and rewrites its value, leaving that in `values`.
    #[inline(never)]
    pub(super) fn run_katr(
        &mut self,
        image: &Image,
        katr: &Katr,
        hooks: &mut impl Hooks,
        query: Context,
    ) -> Result<(), Stop> {
        self.katr.attempts.clear();
        self.katr.taken.clear();
        let mut now = self.begin(image, query, query.node, Manner::INHERITED)?;
        loop {
            let is_first = now.rank.is_none();
            let found = self.next_match(image, katr, &mut now)?;
            if is_first {
                hooks.entered(self, image, now.at, now.manner, found);
            } else if found.is_some() {
                hooks.gave_way(self);
                let manner = Manner {
                    tail: true,
                    ..now.manner
                };
                hooks.entered(self, image, now.at, manner, found);
            }
            let progress = match found {
                Some(_) => self.run_sentences(image, hooks, &mut now)?,
                None => Progress::Undefined,
            };
            now = match progress {
                Progress::Call(call) => self.call(image, now, call)?,
                Progress::Undefined => self.katr.attempts.pop().ok_or(Stop::Undefined)?,
                Progress::Finished => return self.rewrite(image, katr, hooks),
            };
        }
    }

    /// Takes a step.
    #[inline(always)]
    fn begin(
        &mut self,
        image: &Image,
        at: Context,
        global: NodeId,
        manner: Manner,
    ) -> Result<Attempt, Stop> {
        self.budget.steps += 1;
        self.budget.work += ATTEMPT_WORK;
        if self.budget.steps > self.budget.supervise_after {
            let (node, path) = (global, PathId::EMPTY);
            (self.contexts.at, self.contexts.global) = (at, Context { node, path });
            self.supervise(image, self.katr.attempts.is_empty())?;
        }
        Ok(Attempt {
            at,
            global,
            manner,
            rank: None,
            pc: 0,
            extension: PathId::EMPTY,
            values: self.values.len() as u32,
            marks: self.marks.len() as u32,
            taken: self.katr.taken.len() as u32,
            paths: self.paths.newest(),
            own_paths: self.paths.newest(),
        })
    }

    /// Runs up to the next call, returning to earlier attempts on the way.
    #[inline(always)]
    fn run_sentences<H: Hooks>(
        &mut self,
        image: &Image,
        hooks: &mut H,
        now: &mut Attempt,
    ) -> Result<Progress, Stop> {
        loop {
            let instruction @ Instruction { op, operand, .. } = image.code.at(now.pc);
            now.pc += 1;
            self.budget.work += 1;
            match op {
                Op::Atom | Op::Slot if H::HAS_STAND_IN && now.at.node.record == ANY_RECORD => {
                    let before = self.values.len();
                    hooks.push_run(&mut self.values, now.pc - 1);
                    self.spend((self.values.len() - before) as u64)?;
                }
                Op::Atom => self.values.push(AtomId::symbol(SymbolId(operand))),
                Op::Slot => {
                    let atoms = push_slot(&mut self.values, image, now.at.node, operand);
                    self.spend(u64::from(operand) + atoms as u64)?;
                }
                Op::Variable => self.push_taken(now.taken + operand)?,
                Op::Open => self.marks.push(self.values.len() as u32),
                Op::Refuse => return Ok(Progress::Undefined),
                Op::Return => {
                    self.spend(0)?;
                    hooks.returned(self, image);
                    if !self.return_to_caller(now) {
                        return Ok(Progress::Finished);
                    }
                }
                Op::CallHere | Op::CallNode | Op::PushContext | Op::PushContextNode => {
                    return Ok(Progress::Call(instruction));
                }
            }
        }
    }

    /// Goes back to the latest attempt that has more to do, if there is one.
    #[inline(always)]
    fn return_to_caller(&mut self, now: &mut Attempt) -> bool {
        while let Some(caller) = self.katr.attempts.pop() {
            let callee = std::mem::replace(now, caller);
            if !callee.manner.tail {
                self.katr.taken.truncate(callee.taken as usize);
                self.paths.keep_through(now.own_paths);
                return true;
            }
        }
        false
    }

    #[inline(always)]
    fn call(&mut self, image: &Image, caller: Attempt, call: Instruction) -> Result<Attempt, Stop> {
        if self.katr.depth() >= self.budget.limits.max_depth {
            self.stopped_at = Some(Visit::new(caller.at, &self.paths, 0));
            return Err(Stop::Depth);
        }
        self.katr.attempts.push(caller);
        let mut path = match call.path {
            PathSource::Same => caller.at.path,
            _ => caller.extension,
        };
        if call.path.pops() {
            // The verifier has paired this call with an `open`.
            let mark = self.marks.pop().unwrap_or(0) as usize;
            self.reserve(self.values.len() - mark, size_of::<Cell>())?;
            path = self.paths.prepend(&self.values[mark..], path);
            self.values.truncate(mark);
        }
        let node = match call.op {
            Op::CallHere => caller.at.node,
            Op::PushContext => caller.global,
            _ => image.nodes.at(call.operand),
        };
        // `"<…>"` leaves the global node as it is, and there is no global path to change.
        let (pushed, tail) = (call.op == Op::PushContextNode, call.tail);
        let global = if pushed { node } else { caller.global };
        self.begin(
            image,
            Context { node, path },
            global,
            Manner { pushed, tail },
        )
    }
}
