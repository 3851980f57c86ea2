//! Templates: one evaluation that serves every node of a shape.
//!
//! Once a node and path become the global context, they alone decide the
//! value. So they are evaluated with placeholders for the node's slots, and
//! as far as nothing looks at a placeholder, the result holds for the whole shape.
//!
//! Templates must not change any outcome, even at the limits. A template is
//! charged the exact steps of the run that it replaces, and at least its work.
//! While that work is too little to reach a limit the plain run would agree;
//! past that, or on any failure, the query is run again without templates.

mod cache;

use self::cache::{Cache, Ending, MAX_PATH, MAX_STEPS};
use super::paths::PathId;
use super::{ANY_RECORD, Hooks, Machine, Plain, Stop};
use crate::atoms::AtomId;
use crate::format::Image;
use crate::format::nodes::NodeId;

pub const DEFAULT_CAPACITY: usize = 50_000;
/// Each template made costs one credit and each use earns one. With none left,
/// templates are not paying, and only one chance in `PROBE_INTERVAL` is taken.
const MAX_CREDIT: usize = 4096;
const PROBE_INTERVAL: u32 = 64;

/// What a template left to do.
enum Applied {
    /// There is no template: everything.
    Not,
    Wholly,
    /// The values from this index on are a path to evaluate at the node.
    UpToTailCall(NodeId, usize),
}

pub struct Templates {
    cache: Cache,
    credit: usize,
    chances: u32,
}

impl Templates {
    pub fn new(capacity: usize) -> Self {
        Self {
            cache: Cache::new(capacity),
            credit: MAX_CREDIT,
            chances: 0,
        }
    }

    /// Evaluates a query on a cleared machine, with the outcome of [`Machine::run`].
    #[inline(always)]
    pub fn run(
        &mut self,
        machine: &mut Machine,
        image: &Image,
        node: NodeId,
        path: &[AtomId],
    ) -> Result<(), Stop> {
        if self.cache.capacity == 0 {
            return machine.run(image, &mut Plain, node, path);
        }
        let query_atoms = machine.scratch.count();
        let applied = match self.worth_trying(image, node) {
            true => self.apply(machine, image, node, path, true),
            false => Ok(Applied::Not),
        };
        let outcome = match applied {
            Ok(Applied::Wholly) => Ok(()),
            Ok(Applied::Not) => machine.run(image, self, node, path),
            Ok(Applied::UpToTailCall(callee, start)) => machine.start(node, path).and_then(|_| {
                let path = machine
                    .paths
                    .prepend(&machine.values[start..], PathId::EMPTY);
                machine.values.truncate(start);
                machine.run_from(image, self, callee, path)
            }),
            Err(stop) => Err(stop),
        };
        let budget = &machine.budget;
        let safe = budget.work <= budget.safe_work && budget.steps <= budget.limits.max_steps;
        if budget.used_template && !(safe && matches!(outcome, Ok(()) | Err(Stop::Undefined))) {
            machine.scratch.truncate(query_atoms);
            return machine.run(image, &mut Plain, node, path);
        }
        outcome
    }

    #[inline(always)]
    fn worth_trying(&mut self, image: &Image, node: NodeId) -> bool {
        if !image.shapes.at(node.shape).is_shared() {
            return false;
        }
        self.chances = self.chances.wrapping_add(1);
        self.credit > 0 || self.chances.is_multiple_of(PROBE_INTERVAL)
    }

    /// Pushes what a template gives of the value of `node` and `path` as a global context.
    #[inline(always)]
    fn apply(
        &mut self,
        machine: &mut Machine,
        image: &Image,
        node: NodeId,
        path: &[AtomId],
        is_query: bool,
    ) -> Result<Applied, Stop> {
        if path.len() > MAX_PATH {
            return Ok(Applied::Not);
        }
        let (mut found, mut earned) = (self.cache.find(node.shape, path), 1);
        if found.is_none() && path.iter().all(|atom| atom.as_symbol().is_some()) {
            self.cache.make(image, node.shape, path);
            self.credit = self.credit.saturating_sub(1);
            (found, earned) = (self.cache.find(node.shape, path), 0);
        }
        let Some((template, atoms)) = found else {
            return Ok(Applied::Not);
        };
        let work = machine.budget.work + u64::from(template.work);
        let usable = match template.ending {
            Ending::Done | Ending::Undefined => true,
            Ending::TailCall { .. } => is_query,
            Ending::Useless => false,
        };
        if !usable || work > machine.budget.safe_work {
            return Ok(Applied::Not);
        }
        machine.budget.used_template = true;
        self.credit = MAX_CREDIT.min(self.credit + earned);
        machine.budget.work = work;
        machine.budget.steps += u64::from(template.steps);
        match template.ending {
            Ending::Done => {
                machine.fill_in(image, node, atoms);
                Ok(Applied::Wholly)
            }
            Ending::TailCall {
                node: callee,
                path_len,
            } => {
                let (value, path) = atoms.split_at(atoms.len() - usize::from(path_len));
                machine.fill_in(image, node, value);
                let start = machine.values.len();
                machine.fill_in(image, node, path);
                Ok(Applied::UpToTailCall(
                    if callee.record == ANY_RECORD {
                        node
                    } else {
                        callee
                    },
                    start,
                ))
            }
            Ending::Undefined | Ending::Useless => Err(Stop::Undefined),
        }
    }

    #[inline(never)]
    fn apply_within(
        &mut self,
        machine: &mut Machine,
        image: &Image,
        node: NodeId,
        path: PathId,
    ) -> Result<bool, Stop> {
        let mut atoms = [AtomId::default(); MAX_PATH + 1];
        let filled = atoms.iter_mut().zip(machine.paths.iter(path));
        let len = filled.map(|(place, atom)| *place = atom).count();
        let applied = self.apply(machine, image, node, &atoms[..len], false)?;
        Ok(matches!(applied, Applied::Wholly))
    }
}

impl Hooks for Templates {
    #[inline(always)]
    fn shortcut(
        &mut self,
        machine: &mut Machine,
        image: &Image,
        node: NodeId,
        path: PathId,
    ) -> Result<bool, Stop> {
        // A long query gains little, and would only have to be run again.
        if machine.budget.steps > MAX_STEPS || !self.worth_trying(image, node) {
            return Ok(false);
        }
        self.apply_within(machine, image, node, path)
    }
}

impl Machine {
    /// Pushes a template's atoms, with the slots of `node` in place of the placeholders.
    #[inline(always)]
    fn fill_in(&mut self, image: &Image, node: NodeId, atoms: &[AtomId]) {
        for &atom in atoms {
            match atom.as_placeholder() {
                Some(slot) => _ = self.push_slot(image, node, slot),
                None => self.values.push(atom),
            }
        }
    }
}
