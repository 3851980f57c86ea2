//! The interpreter's loop for KATR, in which a sentence with no value gives way to the next match.
//!
//! ```text
//! Noun: {pl} == "<plural stem>"   {} == "<root>" .
//! ```
//!
//! For `<pl>` the first sentence is tried. If the word has no `<plural stem>`, what that attempt has
//! put on the stacks is dropped, and the second is tried. Any sentence may yet have to give way,
//! so even a tail call keeps its caller.

mod elements;
mod matching;
mod pattern;
mod sandhi;

use elements::Taken;

use super::cycle::Visit;
use super::dispatch::Dispatched;
use super::paths::PathId;
use super::{ANY_RECORD, Context, Hooks, Machine, Manner, Stop};
use crate::atoms::{AtomId, push_slot};
use crate::format::Image;
use crate::format::code::{Code, Instruction, Op, PathSource};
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
    /// Where the sentence goes on when its call returns.
    pc: u32,
    extension: PathId,
    /// The bits that the masks have for the atoms of the path, or 0 until a set needs them.
    present: u64,
    /// How high the stacks were at the start, which is where the next match starts too.
    values: u32,
    marks: u32,
    taken: u32,
    paths: PathId,
    /// The newest path once the extension was made.
    own_paths: PathId,
}

/// Why the sentences have stopped running.
enum Progress {
    /// A new attempt needs its first match.
    Called,
    /// The latest attempt has no value.
    Undefined,
    /// The query has its value.
    Finished,
}

/// The stacks that only KATR needs.
#[derive(Default)]
pub struct Stacks {
    /// The current one is the last. It is used where it lies, since copying it would cost more.
    attempts: Vec<Attempt>,
    /// For each attempt, what each element of its left side took.
    taken: Vec<Taken>,
    /// Taken out while sandhi runs.
    rewriting: Option<Box<sandhi::SandhiBuffers>>,
}

impl Stacks {
    /// How many attempts are unfinished.
    pub(super) fn depth(&self) -> usize {
        self.attempts.len()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.attempts.as_slice()) + size_of_val(self.taken.as_slice())
    }

    #[inline(always)]
    fn now(&mut self) -> &mut Attempt {
        (self.attempts.last_mut()).expect("the loop ends with the last attempt")
    }
}

impl Machine {
    /// Evaluates a query and rewrites its value, leaving that in `values`.
    #[inline(never)]
    pub(super) fn run_katr<H: Hooks>(
        &mut self,
        image: &Image,
        katr: &Katr,
        hooks: &mut H,
        query: Context,
    ) -> Result<(), Stop> {
        self.katr.attempts.clear();
        self.katr.taken.clear();
        self.begin(image, (query, 0), query.node, Manner::INHERITED)?;
        while let Some(&now) = self.katr.attempts.last() {
            let found = self.next_match(image, katr, &now)?;
            if now.rank.is_none() {
                hooks.entered(self, image, now.at, now.manner, found);
            } else if found.is_some() {
                hooks.gave_way(self);
                let manner = Manner {
                    tail: true,
                    ..now.manner
                };
                hooks.entered(self, image, now.at, manner, found);
            }
            let exception = match H::HAS_STAND_IN && now.at.node.record == ANY_RECORD {
                true => hooks.push_exception(&mut self.values, (&self.paths, now.at.path), found),
                false => None,
            };
            let progress = match (exception, found) {
                (Some(Ok(())), _) => self.run_code(image, hooks, Code::RETURN)?,
                (None, Some(found)) => self.run_sentences(image, hooks, now.at.node, found)?,
                _ => Progress::Undefined,
            };
            match progress {
                Progress::Called => {}
                Progress::Undefined => _ = self.katr.attempts.pop(),
                Progress::Finished => {
                    let rewrote = &mut |rule, text: &str| hooks.rewrote(rule, text);
                    return self.rewrite(image, &katr.sandhi, rewrote);
                }
            }
        }
        Err(Stop::Undefined)
    }

    /// Takes a step.
    #[inline(always)]
    fn begin(
        &mut self,
        image: &Image,
        (at, present): (Context, u64),
        global: NodeId,
        manner: Manner,
    ) -> Result<(), Stop> {
        self.budget.steps += 1;
        self.budget.work += ATTEMPT_WORK;
        if self.budget.steps > self.budget.supervise_after {
            let (node, path) = (global, PathId::EMPTY);
            (self.contexts.at, self.contexts.global) = (at, Context { node, path });
            self.supervise(image, self.katr.attempts.is_empty())?;
        }
        self.katr.attempts.push(Attempt {
            at,
            global,
            manner,
            rank: None,
            pc: 0,
            extension: PathId::EMPTY,
            present,
            values: self.values.len() as u32,
            marks: self.marks.len() as u32,
            taken: self.katr.taken.len() as u32,
            paths: self.paths.newest(),
            own_paths: PathId::EMPTY,
        });
        Ok(())
    }

    /// Runs a match up to the next call, returning to earlier attempts on the way.
    #[inline(always)]
    fn run_sentences<H: Hooks>(
        &mut self,
        image: &Image,
        hooks: &mut H,
        node: NodeId,
        Dispatched { rank, extension }: Dispatched,
    ) -> Result<Progress, Stop> {
        let now = self.katr.now();
        (now.rank, now.extension, now.own_paths) = (Some(rank), extension, self.paths.newest());
        self.run_code(image, hooks, image.body(image.shapes.at(node.shape), rank))
    }

    #[inline(always)]
    fn run_code<H: Hooks>(
        &mut self,
        image: &Image,
        hooks: &mut H,
        mut pc: u32,
    ) -> Result<Progress, Stop> {
        loop {
            let Instruction { op, operand, .. } = image.code.at(pc);
            pc += 1;
            self.budget.work += 1;
            match op {
                Op::Atom | Op::Slot
                    if H::HAS_STAND_IN && self.katr.now().at.node.record == ANY_RECORD =>
                {
                    let before = self.values.len();
                    hooks.push_run(&mut self.values, pc - 1);
                    self.spend((self.values.len() - before) as u64)?;
                }
                Op::Atom => self.values.push(AtomId::symbol(SymbolId(operand))),
                Op::Slot => {
                    let atoms =
                        push_slot(&mut self.values, image, self.katr.now().at.node, operand);
                    self.spend(u64::from(operand) + atoms as u64)?;
                }
                Op::Variable => self.push_variable(operand)?,
                Op::Open => self.marks.push(self.values.len() as u32),
                Op::Refuse => return Ok(Progress::Undefined),
                Op::Return => {
                    self.spend(0)?;
                    hooks.returned(self, image);
                    match self.return_to_caller() {
                        Some(next) => pc = next,
                        None => return Ok(Progress::Finished),
                    }
                }
                Op::CallHere | Op::CallNode | Op::PushContext | Op::PushContextNode => {
                    self.call(image, pc - 1)?;
                    return Ok(Progress::Called);
                }
            }
        }
    }

    #[inline(always)]
    fn push_variable(&mut self, position: u32) -> Result<(), Stop> {
        let Attempt { at, taken, .. } = *self.katr.now();
        // What the masks alone have matched is short, and has noted nothing.
        if self.katr.taken.len() > taken as usize {
            return self.push_taken(taken + position);
        }
        self.values.push(self.paths.atom_at(at.path, position));
        Ok(())
    }

    /// Goes back to the latest attempt that has more to do, if there is one, and says where.
    #[inline(always)]
    fn return_to_caller(&mut self) -> Option<u32> {
        let Stacks {
            attempts, taken, ..
        } = &mut self.katr;
        let callee = attempts.iter().rposition(|it| !it.manner.tail)?;
        taken.truncate(attempts[callee].taken as usize);
        attempts.truncate(callee);
        let caller = attempts.last()?;
        self.paths.keep_through(caller.own_paths);
        Some(caller.pc)
    }

    #[inline(always)]
    fn call(&mut self, image: &Image, pc: u32) -> Result<(), Stop> {
        self.katr.now().pc = pc + 1;
        let (caller, call) = (*self.katr.now(), image.code.at(pc));
        if self.katr.depth() > self.budget.limits.max_depth {
            self.stopped_at = Some(Visit::new(caller.at, &self.paths, 0));
            return Err(Stop::Depth);
        }
        let (mut path, present) = match call.path {
            PathSource::Same => (caller.at.path, caller.present),
            _ => (caller.extension, 0),
        };
        if call.path.pops() {
            // The verifier has paired this call with an `open`.
            let mark = self.marks.pop().unwrap_or(0) as usize;
            path = self.pop_onto(mark, path)?;
        }
        let node = match call.op {
            Op::CallHere => caller.at.node,
            Op::PushContext => caller.global,
            _ => image.nodes.at(call.operand),
        };
        // `"<…>"` leaves the global node as it is, and there is no global path to change.
        let (pushed, tail) = (call.op == Op::PushContextNode, call.tail);
        let global = if pushed { node } else { caller.global };
        let at = Context { node, path };
        self.begin(image, (at, present), global, Manner { pushed, tail })
    }
}
