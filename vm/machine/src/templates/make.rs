//! Making a template: a run of the interpreter with placeholders for the slots.
//!
//! If the run comes to an end, its value is the template. If it has to look at a placeholder, it is
//! stopped, and the template ends with the last tail call from which a real query could take over:
//!
//! ```text
//! Noun:  <pl> == Spell:<"<root>" ^ s>.
//! Spell: <> ==  <$x> == $x <>  <^> == <>  <y ^ s> == i e s.
//! ```
//!
//! `Spell` looks at the root, so the template for `<pl>` is "ask `Spell` for slot 0, then `^ s`".
//! The form is put together once, and only its spelling rules are left to run.
//!
//! Mostly they would just [copy](super::copying) the root, as in `c a t`, and then be left with
//! `Spell:<^ s>`, which is the same for every noun. Its value, `s`, is the *sequel*, and is kept in
//! the template too. So only a root with a `y` in it needs the interpreter.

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
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum TemplateEnd {
    /// Nothing, and each placeholder stands for one atom, so they serve as the value as they are.
    Ready,
    /// Nothing.
    Done,
    Undefined,
    TailCall(TailCall),
    /// Remembered so that it is not tried again.
    Useless,
}

/// The call with which a query goes on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TailCall {
    /// Its record is [`ANY_RECORD`] if it is the node of the query.
    pub callee: NodeId,
    /// The lengths of the first three of [`TailCall::parts_of`].
    lens: [u16; 3],
    /// `None` if there is no sequel.
    pub sequel_cost: Option<Cost>,
}

impl TailCall {
    /// A template's atoms are the value so far, the path up to its last placeholder, the rest of
    /// the path, and the sequel.
    #[inline(always)]
    pub fn parts_of<'a>(&self, atoms: &'a [AtomId]) -> [&'a [AtomId]; 4] {
        let (value, rest) = atoms.split_at(self.lens[0].into());
        let (varying, rest) = rest.split_at(self.lens[1].into());
        let (constant, sequel) = rest.split_at(self.lens[2].into());
        [value, varying, constant, sequel]
    }
}

/// What a query is charged for a run that it is spared.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cost {
    pub steps: u16,
    /// At least what the plain run would count.
    pub work: u32,
}

impl Cost {
    /// Of a run with placeholders. `None` if the plain run might reach a limit of `user`.
    fn within(user: &Machine, image: &Image, steps: u64, work: u64) -> Option<Self> {
        // Any unit of work on a placeholder could be one on each atom of a slot.
        let work = work.saturating_mul(image.nodes.longest_slot.max(1) as u64);
        let is_safe = steps <= user.budget.limits.max_steps && work <= user.budget.safe_work;
        is_safe.then_some(Self {
            steps: steps.try_into().ok()?,
            work: work.try_into().ok()?,
        })
    }
}

/// How far one evaluation holds for every node of a shape.
pub struct Made<'a> {
    pub atoms: &'a [AtomId],
    pub ending: TemplateEnd,
    pub cost: Cost,
}

impl Made<'_> {
    pub const USELESS: Self = Self {
        atoms: &[],
        ending: TemplateEnd::Useless,
        cost: Cost { steps: 0, work: 0 },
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
    /// Those of the latest template.
    atoms: Vec<AtomId>,
}

impl Default for Maker {
    fn default() -> Self {
        Self {
            machine: Machine::new(Limits::default().with_max_steps(MAX_STEPS)),
            last_tail_call: LastTailCall::default(),
            atoms: Vec::new(),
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
        let node = NodeId { record, shape };
        machine.clear();
        last.steps = 0;
        let outcome = machine.run(image, last, node, path);
        let (mut steps, mut work) = (machine.budget.steps, machine.budget.work);
        self.atoms.clone_from(&machine.values);
        let ending = match outcome {
            Ok(()) if can_be_ready(image, shape, &self.atoms, user) => TemplateEnd::Ready,
            Ok(()) => TemplateEnd::Done,
            Err(Stop::Undefined) => {
                self.atoms.clear();
                TemplateEnd::Undefined
            }
            Err(Stop::NotATemplate) if last.steps > 0 => {
                (steps, work) = (last.steps, last.work);
                TemplateEnd::TailCall(self.tail_call(user, image, (node, path))?)
            }
            Err(_) => return None,
        };
        can_be_kept(&self.atoms).then_some(Made {
            atoms: &self.atoms,
            ending,
            cost: Cost::within(user, image, steps, work)?,
        })
    }

    /// Puts the path of the last tail call after the value that it had reached, and then the sequel.
    fn tail_call(
        &mut self,
        user: &Machine,
        image: &Image,
        query: (NodeId, &[AtomId]),
    ) -> Option<TailCall> {
        let (machine, last) = (&mut self.machine, &mut self.last_tail_call);
        self.atoms.truncate(last.values);
        self.atoms.extend(&last.path);
        let is_constant = |atom: &&AtomId| atom.as_placeholder().is_none();
        let constant = last.path.iter().rev().take_while(is_constant).count();
        let varying = last.path.len() - constant;
        let mut call = TailCall {
            callee: last.node,
            lens: [
                last.values.try_into().ok()?,
                varying as u16,
                constant as u16,
            ],
            sequel_cost: None,
        };
        if varying > 0 && can_be_kept(&self.atoms) {
            machine.restart();
            machine.values.extend(&last.path[varying..]);
            let outcome = machine.resume(image, last, query, call.callee, 0);
            let is_short = self.atoms.len() + machine.values.len() <= MAX_ATOMS;
            if outcome.is_ok() && is_short && can_be_kept(&machine.values) {
                self.atoms.extend(&machine.values);
                call.sequel_cost =
                    Cost::within(user, image, machine.budget.steps, machine.budget.work);
            }
        }
        Some(call)
    }
}

fn can_be_kept(atoms: &[AtomId]) -> bool {
    atoms.len() <= MAX_ATOMS && !atoms.iter().any(|atom| atom.is_scratch())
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
