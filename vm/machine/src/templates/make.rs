//! Making a template: a run of the machine with placeholders for the slots.

use crate::Limits;
use crate::atoms::AtomId;
use crate::format::Image;
use crate::format::nodes::NodeId;
use crate::format::shapes::ShapeId;
use crate::interpreter::{ANY_RECORD, Context, Hooks, Machine, Stop};

/// The most atoms in the path that a template goes on with.
const MAX_PATH: usize = 64;
const MAX_ATOMS: usize = 1000;
/// The most text that a template keeps ready.
const MAX_TEXT_BYTES: usize = 1024;
/// The most steps that a template stands for. The watch for cycles starts later.
const MAX_STEPS: u64 = 500;

/// What follows a template's atoms.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// Nothing, and each placeholder stands for one atom, so they serve as the value as they are.
    Ready,
    /// Nothing.
    Done,
    Undefined,
    /// The last atoms are a path to evaluate at the node with this record. This is how a form is
    /// put together once, and only its spelling rules run each time.
    TailCall(u32),
    /// Remembered so that it is not tried again.
    Useless,
}

/// How far one evaluation holds for every node of a shape.
pub struct Made<'a> {
    pub atoms: &'a [AtomId],
    /// Where the path of a tail call starts, or else the atoms after the last placeholder.
    pub rest: usize,
    pub ending: Ending,
    pub steps: u64,
    /// At least what the plain run would count.
    pub work: u64,
}

impl Made<'_> {
    pub const USELESS: Self = Self {
        atoms: &[],
        rest: 0,
        ending: Ending::Useless,
        steps: 0,
        work: 0,
    };
}

/// Watches a run for the last step from which a real query could take over.
#[derive(Default)]
struct LastTailCall {
    node: NodeId,
    path: Vec<AtomId>,
    values: usize,
    steps: u64,
    work: u64,
}

impl Hooks for LastTailCall {
    const HAS_PLACEHOLDERS: bool = true;

    fn entering(&mut self, machine: &Machine, at: Context, global: Context) {
        let path = machine.paths.iter(at.path);
        if global.node.record == ANY_RECORD
            && machine.is_resumable(global)
            && path.clone().nth(MAX_PATH).is_none()
        {
            self.path.clear();
            self.path.extend(path);
            (self.node, self.values) = (at.node, machine.values.len());
            (self.steps, self.work) = (machine.budget.steps, machine.budget.work);
        }
    }
}

pub struct Maker {
    machine: Machine,
    last_tail_call: LastTailCall,
}

impl Default for Maker {
    fn default() -> Self {
        Self {
            machine: Machine::new(Limits::default().with_max_steps(MAX_STEPS)),
            last_tail_call: LastTailCall::default(),
        }
    }
}

impl Maker {
    /// `None` unless a plain run would do the same for every node, within the limits of `user`.
    pub fn make(
        &mut self,
        user: &Machine,
        image: &Image,
        shape: ShapeId,
        path: &[AtomId],
    ) -> Option<Made<'_>> {
        let (machine, last) = (&mut self.machine, &mut self.last_tail_call);
        let record = ANY_RECORD;
        machine.clear();
        last.steps = 0;
        let outcome = machine.run(image, last, NodeId { record, shape }, path);
        let (mut steps, mut work) = (machine.budget.steps, machine.budget.work);
        let last_placeholder =
            (machine.values.iter()).rposition(|atom| atom.as_placeholder().is_some());
        let mut rest = last_placeholder.map_or(0, |position| position + 1);
        let ending = match outcome {
            Ok(()) if can_be_ready(image, shape, &machine.values, user) => Ending::Ready,
            Ok(()) => Ending::Done,
            Err(Stop::Undefined) => {
                machine.values.clear();
                Ending::Undefined
            }
            Err(Stop::NotATemplate) if last.steps > 0 => {
                machine.values.truncate(last.values);
                machine.values.extend(&last.path);
                (rest, steps, work) = (last.values, last.steps, last.work);
                Ending::TailCall(last.node.record)
            }
            Err(_) => return None,
        };
        // Any unit of work on a placeholder could be one on each atom of a slot.
        let work = work.saturating_mul(image.nodes.longest_slot.max(1) as u64);
        let atoms = &machine.values;
        let can_be_kept = atoms.len() <= MAX_ATOMS && !atoms.iter().any(|atom| atom.is_scratch());
        let is_safe = steps <= user.budget.limits.max_steps && work <= user.budget.safe_work;
        (can_be_kept && is_safe).then_some(Made {
            atoms,
            rest,
            ending,
            steps,
            work,
        })
    }
}

/// A ready value is not looked at again, so its text must be known to be within the limit.
fn can_be_ready(image: &Image, shape: ShapeId, atoms: &[AtomId], user: &Machine) -> bool {
    let symbols = atoms.iter().filter_map(|atom| atom.as_symbol());
    let lengths = symbols.map(|symbol| image.symbols.text(symbol).len());
    let constant_bytes = lengths.fold(0, usize::saturating_add);
    let longest_atom = image.nodes.longest_slot.max(image.symbols.longest);
    image.nodes.has_simple_slots(shape)
        && constant_bytes <= MAX_TEXT_BYTES
        && atoms.len().saturating_mul(longest_atom) <= user.budget.limits.max_memory
}
