//! Templates: one evaluation of a query that serves every node of a shape.
//!
//! Nodes of one *shape* differ only in their *slots*, the atoms that each has for itself:
//!
//! ```text
//! Verb: <mor past> == "<root>" ed.
//! Walk: <> == Verb  <root> == walk.       slot 0 is walk
//! Jump: <> == Verb  <root> == jump.       slot 0 is jump
//! ```
//!
//! When `Walk:<mor past>` is first asked, it is evaluated with a *placeholder* in place of `walk`.
//! Nothing looks at the placeholder, so the result holds for the whole shape: "slot 0, then `ed`".
//! That is the template, and `Jump:<mor past>` now needs no evaluation at all.
//!
//! If something does look at a placeholder, as spelling rules do, the template covers the query as
//! far as it can, and the interpreter goes on from there. [`make`] says how, and [`store`] how a
//! template is found again.
//!
//! Templates must not change any outcome, even at the limits. A template is charged the exact
//! steps of the run that it replaces, and at least its work. While that work is too little to
//! reach a limit the plain run would agree; past that, or on any failure, the query is run plainly.

mod copying;
mod make;
mod store;

pub use self::store::TemplateNumber;

use self::copying::{WORK_PER_ATOM, copied_atoms};
use self::make::{Cost, Made, Maker, TailCall, TemplateEnd};
use self::store::{Store, TemplateUse};
use crate::Value;
use crate::atoms::{AtomId, Texts, push_slot};
use crate::format::Image;
use crate::format::nodes::NodeId;
use crate::format::shapes::ShapeId;
use crate::interpreter::{ANY_RECORD, Machine, Plain, Stop};
use crate::path_cache::PathNumber;

/// How many pairs of a shape and a path an evaluator keeps templates for.
pub const DEFAULT_CAPACITY: usize = 100_000;
/// With no more shapes than this, there is room for those that few nodes share too.
const FEW_SHAPES: usize = 4096;
/// Each template made costs one credit and each use earns one. With none left,
/// templates are not paying, and only one chance in `PROBE_INTERVAL` is taken.
const MAX_CREDIT: u64 = 4096;
const PROBE_INTERVAL: u32 = 64;

/// A bounded cache, which is emptied when full. It serves machines with one set of limits.
pub struct Templates {
    store: Store,
    maker: Maker,
    credit: u64,
    chances: u32,
}

impl Templates {
    pub fn new(capacity: usize) -> Self {
        Self {
            store: Store::new(capacity),
            maker: Maker::default(),
            credit: MAX_CREDIT,
            chances: 0,
        }
    }

    pub fn clear(&mut self) {
        self.store.clear();
    }

    /// The template that is the whole value, if there is one. The machine only takes note of the cost.
    #[inline(always)]
    pub fn ready(
        &mut self,
        machine: &mut Machine,
        shape: ShapeId,
        path: PathNumber,
    ) -> Option<TemplateNumber> {
        let (cell, template) = self.store.find(shape, path)?;
        matches!(template.ending, TemplateEnd::Ready).then(|| {
            self.credit += 1;
            let Cost { steps, work } = cell.cost();
            (machine.budget.steps, machine.budget.work) = (steps.into(), work.into());
            cell.template
        })
    }

    /// The value of a ready template, at the node whose slots `texts` has.
    #[inline(always)]
    pub fn value<'a>(&'a self, number: TemplateNumber, texts: Texts<'a>) -> Value<'a> {
        let template = self.store.at(number);
        Value::of_template(&template.atoms, &template.joined, texts)
    }

    /// Evaluates a query, with the outcome of [`Machine::run`].
    pub fn run(
        &mut self,
        machine: &mut Machine,
        image: &Image,
        node: NodeId,
        (number, path): (PathNumber, &[AtomId]),
    ) -> Result<(), Stop> {
        if !may_recur(image, node.shape) {
            return machine.run(image, &mut Plain, node, path);
        }
        let cell = match self.store.find(node.shape, number) {
            Some((_, template)) if matches!(template.ending, TemplateEnd::Useless) => None,
            Some((cell, _)) => {
                self.credit += 1;
                Some(cell)
            }
            None => self.try_making(machine, image, node.shape, (number, path)),
        };
        if let Some(cell) = cell {
            let outcome = self.apply(cell, machine, image, (node, path));
            let is_safe = machine.budget.work <= machine.budget.safe_work
                && machine.budget.steps <= machine.budget.limits.max_steps;
            if is_safe && matches!(outcome, Ok(()) | Err(Stop::Undefined)) {
                return outcome;
            }
            machine.scratch.clear();
        }
        machine.run(image, &mut Plain, node, path)
    }

    /// `None` if templates are not paying, or this one is useless.
    #[inline]
    fn try_making(
        &mut self,
        machine: &Machine,
        image: &Image,
        shape: ShapeId,
        (number, path): (PathNumber, &[AtomId]),
    ) -> Option<TemplateUse> {
        self.chances = self.chances.wrapping_add(1);
        if self.store.capacity == 0
            || self.credit == 0 && !self.chances.is_multiple_of(PROBE_INTERVAL)
        {
            return None;
        }
        std::hint::cold_path();
        if !self.store.has_room() {
            self.store.clear();
        }
        self.credit = self.credit.min(MAX_CREDIT).saturating_sub(1);
        let made = self.maker.make(machine, image, shape, path);
        let is_useful = made.is_some();
        let made = made.unwrap_or(Made::USELESS);
        let cell = self.store.insert(shape, number, made, machine.texts(image));
        is_useful.then_some(cell)
    }

    #[inline]
    fn apply(
        &self,
        cell: TemplateUse,
        machine: &mut Machine,
        image: &Image,
        query: (NodeId, &[AtomId]),
    ) -> Result<(), Stop> {
        machine.restart();
        machine.budget.used_template = true;
        charge(machine, cell.cost());
        let template = self.store.at(cell.template);
        match &template.ending {
            TemplateEnd::Ready | TemplateEnd::Done => {
                fill_in(&mut machine.values, image, query.0, &template.atoms);
                Ok(())
            }
            TemplateEnd::TailCall(call) => go_on(call, &template.atoms, machine, image, query),
            TemplateEnd::Undefined | TemplateEnd::Useless => Err(Stop::Undefined),
        }
    }
}

/// Finishes a query whose template ends in a tail call.
#[inline]
fn go_on(
    call: &TailCall,
    atoms: &[AtomId],
    machine: &mut Machine,
    image: &Image,
    query @ (node, _): (NodeId, &[AtomId]),
) -> Result<(), Stop> {
    let [value, varying, constant, sequel] = call.parts_of(atoms);
    fill_in(&mut machine.values, image, node, value);
    let start = machine.values.len();
    fill_in(&mut machine.values, image, node, varying);
    let callee = match call.callee.record {
        ANY_RECORD => node,
        _ => call.callee,
    };
    let copied = copied_atoms(image, callee.shape, &machine.values[start..]);
    machine.budget.steps += copied as u64;
    machine.budget.work += copied as u64 * WORK_PER_ATOM;
    if let Some(cost) = call.sequel_cost
        && start + copied == machine.values.len()
    {
        charge(machine, cost);
        fill_in(&mut machine.values, image, node, sequel);
        return Ok(());
    }
    machine.values.extend_from_slice(constant);
    machine.resume(image, &mut Plain, query, callee, start + copied)
}

#[inline]
fn charge(machine: &mut Machine, cost: Cost) {
    machine.budget.steps += u64::from(cost.steps);
    machine.budget.work += u64::from(cost.work);
}

/// Whether a template for the shape could pay.
fn may_recur(image: &Image, shape: ShapeId) -> bool {
    // The masks of KATR would have to look at placeholders, and sandhi at the whole value.
    image.shapes.count() <= FEW_SHAPES && !image.notation.is_katr
        || image.shapes.at(shape).is_shared()
}

/// Pushes a template's atoms, with the slots of `node` in place of the placeholders.
#[inline(always)]
fn fill_in(values: &mut Vec<AtomId>, image: &Image, node: NodeId, atoms: &[AtomId]) {
    for &atom in atoms {
        match atom.as_placeholder() {
            Some(slot) => _ = push_slot(values, image, node, slot),
            None => values.push(atom),
        }
    }
}
