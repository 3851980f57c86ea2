//! Templates: one evaluation that serves every node of a shape.
//!
//! Once a node and path become the global context, they alone decide the
//! value. So they are evaluated with placeholders for the node's slots, and if
//! nothing looked at a placeholder, the result holds for the whole shape.
//!
//! Templates must not change any outcome, even at the limits. A template is
//! charged the exact steps of the run that it replaces, and at least its work.
//! While that work is too little to reach a limit the plain run would agree;
//! past that, or on any failure, the query is run again without templates.

use std::ops::Range;

use hashbrown::HashTable;

use super::atoms::AtomId;
use super::{ANY_RECORD, Context, Hooks, Machine, Plain, Stop};
use crate::Limits;
use crate::format::Image;
use crate::format::nodes::NodeId;
use crate::format::shapes::ShapeId;

pub const DEFAULT_CAPACITY: usize = 50_000;
const ATOMS_PER_TEMPLATE: usize = 16;
const MAX_PATH: usize = 16;
const MAX_STEPS: u64 = 500;
/// Each template made costs one credit and each use earns one. With none left,
/// templates are not paying, and only one chance in `PROBE_INTERVAL` is taken.
const MAX_CREDIT: usize = 4096;
const PROBE_INTERVAL: u32 = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Value,
    Undefined,
    /// Remembered so that it is not tried again.
    NotATemplate,
}

struct Template {
    shape: ShapeId,
    /// The path and then the value lie side by side in `Templates::atoms`.
    start: u32,
    path_len: u8,
    outcome: Outcome,
    steps: u16,
    end: u32,
    work: u32,
}

impl Template {
    #[inline]
    fn path(&self) -> Range<usize> {
        self.start as usize..self.start as usize + usize::from(self.path_len)
    }
}

#[inline]
fn hash(shape: ShapeId, path: &[AtomId]) -> u64 {
    let mix = |hash: u64, word: u32| (hash ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let path = path
        .iter()
        .fold(1, |hash, atom| mix(hash, atom.0).rotate_left(29));
    let hash = mix(path, shape.0);
    hash ^ hash >> 32
}

/// A bounded cache of templates, emptied when full.
pub struct Templates {
    table: HashTable<Template>,
    atoms: Vec<AtomId>,
    capacity: usize,
    maker: Machine,
    credit: usize,
    chances: u32,
    /// Whether the current query has used a template.
    used: bool,
}

impl Templates {
    pub fn new(capacity: usize) -> Self {
        Self {
            table: HashTable::new(),
            atoms: Vec::new(),
            capacity,
            maker: Machine::new(Limits::default().with_max_steps(MAX_STEPS)),
            credit: MAX_CREDIT,
            chances: 0,
            used: false,
        }
    }

    /// Evaluates a query on a cleared machine, with the outcome of [`Machine::run`].
    #[inline]
    pub fn run(
        &mut self,
        machine: &mut Machine,
        image: &Image,
        node: NodeId,
        path: &[AtomId],
    ) -> Result<(), Stop> {
        if self.capacity == 0 {
            return machine.run(image, &mut Plain, node, path);
        }
        self.used = false;
        machine.budget.work = path.len() as u64;
        let applied = if self.worth_trying(image, node) {
            self.apply(machine, image, node, path)
        } else {
            Ok(false)
        };
        let outcome = match applied {
            Ok(false) => machine.run(image, self, node, path),
            Ok(true) => Ok(()),
            Err(stop) => Err(stop),
        };
        let budget = &machine.budget;
        let safe = budget.work <= budget.safe_work && budget.steps <= budget.limits.max_steps;
        if self.used && !(safe && matches!(outcome, Ok(()) | Err(Stop::Undefined))) {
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

    /// Pushes the value of `node` and `path` as a global context, if a template gives it.
    #[inline(always)]
    fn apply(
        &mut self,
        machine: &mut Machine,
        image: &Image,
        node: NodeId,
        path: &[AtomId],
    ) -> Result<bool, Stop> {
        if path.len() > MAX_PATH {
            return Ok(false);
        }
        let is_wanted = |template: &Template| {
            let known = &self.atoms[template.path()];
            template.shape == node.shape && known.len() == path.len() && known.iter().eq(path)
        };
        let template = match self.table.find(hash(node.shape, path), is_wanted) {
            Some(template) => template,
            None => return self.make_and_apply(machine, image, node, path),
        };
        // Any unit of work on a placeholder could be one on each atom of a slot.
        let work = u64::from(template.work) * image.nodes.longest_slot.max(1) as u64;
        if template.outcome == Outcome::NotATemplate {
            return Ok(false);
        }
        if machine.budget.work + work > machine.budget.safe_work {
            return if self.used {
                Err(Stop::Work)
            } else {
                Ok(false)
            };
        }
        self.used = true;
        self.credit = MAX_CREDIT.min(self.credit + 1);
        machine.budget.work += work;
        machine.budget.steps += u64::from(template.steps);
        if template.outcome == Outcome::Undefined {
            return Err(Stop::Undefined);
        }
        for &atom in &self.atoms[template.path().end..template.end as usize] {
            match atom.as_placeholder() {
                Some(slot) => _ = machine.push_slot(image, node, slot),
                None => machine.values.push(atom),
            }
        }
        Ok(true)
    }

    #[inline(never)]
    fn make_and_apply(
        &mut self,
        machine: &mut Machine,
        image: &Image,
        node: NodeId,
        path: &[AtomId],
    ) -> Result<bool, Stop> {
        if path.iter().any(|atom| atom.as_symbol().is_none()) {
            return Ok(false);
        }
        let credit = self.credit.saturating_sub(1);
        self.make(image, node.shape, path);
        let applied = self.apply(machine, image, node, path);
        self.credit = credit;
        applied
    }

    fn make(&mut self, image: &Image, shape: ShapeId, path: &[AtomId]) {
        if self.table.len() >= self.capacity
            || self.atoms.len() > self.capacity * ATOMS_PER_TEMPLATE
        {
            self.table.clear();
            self.atoms.clear();
        }
        let record = ANY_RECORD;
        self.maker.clear();
        let outcome = match self
            .maker
            .run(image, &mut Plain, NodeId { record, shape }, path)
        {
            Ok(()) if !self.maker.values.iter().any(|atom| atom.is_scratch()) => Outcome::Value,
            Err(Stop::Undefined) => Outcome::Undefined,
            _ => Outcome::NotATemplate,
        };
        let start = self.atoms.len() as u32;
        self.atoms.extend_from_slice(path);
        if outcome == Outcome::Value {
            self.atoms.extend_from_slice(&self.maker.values);
        }
        let template = Template {
            shape,
            start,
            path_len: path.len() as u8,
            outcome,
            steps: self.maker.budget.steps as u16,
            end: self.atoms.len() as u32,
            work: self.maker.budget.work as u32,
        };
        let rehash = |template: &Template| hash(template.shape, &self.atoms[template.path()]);
        self.table
            .insert_unique(hash(shape, path), template, rehash);
    }
}

impl Hooks for Templates {
    #[inline(always)]
    fn shortcut(
        &mut self,
        machine: &mut Machine,
        image: &Image,
        at: Context,
    ) -> Result<bool, Stop> {
        // A long query gains little, and would only have to be run again.
        if machine.budget.steps > MAX_STEPS || !self.worth_trying(image, at.node) {
            return Ok(false);
        }
        self.apply_within(machine, image, at)
    }
}

impl Templates {
    #[inline(never)]
    fn apply_within(
        &mut self,
        machine: &mut Machine,
        image: &Image,
        at: Context,
    ) -> Result<bool, Stop> {
        let mut path = [AtomId::default(); MAX_PATH + 1];
        let filled = path.iter_mut().zip(machine.paths.iter(at.path));
        let len = filled.map(|(place, atom)| *place = atom).count();
        self.apply(machine, image, at.node, &path[..len])
    }
}
