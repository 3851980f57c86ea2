//! Templates: one evaluation of a query that serves every node of a shape.
//!
//! The query is evaluated with placeholders for the node's slots. As far as nothing looks at a
//! placeholder, the result holds for the whole shape: "slot 0, then `ssa`".
//!
//! Templates must not change any outcome, even at the limits. A template is charged the exact
//! steps of the run that it replaces, and at least its work. While that work is too little to
//! reach a limit the plain run would agree; past that, or on any failure, the query is run plainly.

mod copying;
mod make;

use hashbrown::HashTable;

use self::copying::{WORK_PER_ATOM, copied_atoms};
use self::make::{Ending, Made, Maker};
use crate::Value;
use crate::atoms::{AtomId, Texts, push_slot};
use crate::format::Image;
use crate::format::nodes::NodeId;
use crate::format::shapes::ShapeId;
use crate::interpreter::{ANY_RECORD, Machine, Plain, Stop};
use crate::path_cache::PathNumber;

pub const DEFAULT_CAPACITY: usize = 100_000;
/// The cache is also full if its atoms and their text take this much for each place in it.
const BYTES_PER_TEMPLATE: usize = 48;
/// With no more shapes than this, there is room for those that few nodes share too.
const FEW_SHAPES: usize = 4096;
/// Each template made costs one credit and each use earns one. With none left,
/// templates are not paying, and only one chance in `PROBE_INTERVAL` is taken.
const MAX_CREDIT: u64 = 4096;
const PROBE_INTERVAL: u32 = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Key(ShapeId, PathNumber);

impl Key {
    #[inline]
    fn hash(self) -> u64 {
        let both = u64::from(self.0.0) << 32 | u64::from(self.1.0);
        let mixed = both.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        mixed ^ mixed >> 32
    }
}

/// Where a template's atoms are kept.
#[derive(Clone, Copy)]
pub struct Atoms {
    start: u32,
    len: u16,
    /// As in [`Made`].
    rest: u16,
    /// In a ready template, the text of that rest.
    text_start: u32,
    text_end: u32,
}

#[derive(Clone, Copy)]
struct Template {
    key: Key,
    atoms: Atoms,
    ending: Ending,
    steps: u32,
    work: u32,
}

/// A bounded cache, which is emptied when full. It serves machines with one set of limits.
pub struct Templates {
    table: HashTable<Template>,
    atoms: Vec<AtomId>,
    texts: String,
    capacity: usize,
    maker: Maker,
    credit: u64,
    chances: u32,
}

impl Templates {
    pub fn new(capacity: usize) -> Self {
        Self {
            table: HashTable::new(),
            atoms: Vec::new(),
            texts: String::new(),
            capacity,
            maker: Maker::default(),
            credit: MAX_CREDIT,
            chances: 0,
        }
    }

    pub fn clear(&mut self) {
        self.table.clear();
        self.atoms.clear();
        self.texts.clear();
    }

    #[inline]
    fn atoms(&self, kept: Atoms) -> &[AtomId] {
        &self.atoms[kept.start as usize..kept.start as usize + usize::from(kept.len)]
    }

    /// The value of a ready template, at the node whose slots `texts` has.
    #[inline(always)]
    pub fn value<'a>(&'a self, kept: Atoms, texts: Texts<'a>) -> Value<'a> {
        let text = &self.texts[kept.text_start as usize..kept.text_end as usize];
        Value::new(self.atoms(kept), texts).with_joined(kept.rest.into(), "", text)
    }

    #[inline]
    fn find(&self, key: Key) -> Option<&Template> {
        self.table.find(key.hash(), |template| template.key == key)
    }

    /// The whole value, if a template has it ready. The machine only takes note of the cost.
    #[inline]
    pub fn ready(
        &mut self,
        machine: &mut Machine,
        shape: ShapeId,
        path: PathNumber,
    ) -> Option<Atoms> {
        let template = self.find(Key(shape, path))?;
        let (atoms, steps, work) = (template.atoms, template.steps, template.work);
        (template.ending == Ending::Ready).then(|| {
            self.credit += 1;
            (machine.budget.steps, machine.budget.work) = (steps.into(), work.into());
            atoms
        })
    }

    /// Evaluates a query, with the outcome of [`Machine::run`].
    pub fn run(
        &mut self,
        machine: &mut Machine,
        image: &Image,
        node: NodeId,
        (number, path): (PathNumber, &[AtomId]),
    ) -> Result<(), Stop> {
        let key = Key(node.shape, number);
        if !may_recur(image, node.shape) {
            return machine.run(image, &mut Plain, node, path);
        }
        let template = match self.find(key).copied() {
            Some(template) => {
                self.credit += u64::from(template.ending != Ending::Useless);
                Some(template)
            }
            None if self.is_worth_making() => Some(self.make(machine, image, key, path)),
            None => None,
        };
        if let Some(template) = template.filter(|template| template.ending != Ending::Useless) {
            let outcome = self.apply(template, machine, image, node, path);
            let is_safe = machine.budget.work <= machine.budget.safe_work;
            if is_safe && matches!(outcome, Ok(()) | Err(Stop::Undefined)) {
                return outcome;
            }
            machine.scratch.clear();
        }
        machine.run(image, &mut Plain, node, path)
    }

    fn is_worth_making(&mut self) -> bool {
        self.chances = self.chances.wrapping_add(1);
        self.capacity > 0 && (self.credit > 0 || self.chances.is_multiple_of(PROBE_INTERVAL))
    }

    #[cold]
    fn make(&mut self, machine: &Machine, image: &Image, key: Key, path: &[AtomId]) -> Template {
        let bytes = size_of_val(self.atoms.as_slice()) + self.texts.len();
        if self.table.len() >= self.capacity || bytes > self.capacity * BYTES_PER_TEMPLATE {
            self.clear();
        }
        self.credit = self.credit.min(MAX_CREDIT).saturating_sub(1);
        let made = (self.maker.make(machine, image, key.0, path)).unwrap_or(Made::USELESS);
        let (start, text_start) = (self.atoms.len() as u32, self.texts.len() as u32);
        self.atoms.extend_from_slice(made.atoms);
        if made.ending == Ending::Ready {
            Value::new(&made.atoms[made.rest..], machine.texts(image))
                .join_into("", &mut self.texts);
        }
        let template = Template {
            key,
            atoms: Atoms {
                start,
                len: made.atoms.len() as u16,
                rest: made.rest as u16,
                text_start,
                text_end: self.texts.len() as u32,
            },
            ending: made.ending,
            steps: made.steps as u32,
            work: made.work as u32,
        };
        (self.table).insert_unique(key.hash(), template, |template| template.key.hash());
        template
    }

    fn apply(
        &self,
        template: Template,
        machine: &mut Machine,
        image: &Image,
        node: NodeId,
        path: &[AtomId],
    ) -> Result<(), Stop> {
        machine.restart();
        let budget = &mut machine.budget;
        (budget.steps, budget.work) = (template.steps.into(), template.work.into());
        budget.used_template = true;
        let atoms = self.atoms(template.atoms);
        match template.ending {
            Ending::Ready | Ending::Done => fill_in(&mut machine.values, image, node, atoms),
            Ending::TailCall(record) => {
                let (value, next_path) = atoms.split_at(template.atoms.rest.into());
                fill_in(&mut machine.values, image, node, value);
                let start = machine.values.len();
                fill_in(&mut machine.values, image, node, next_path);
                let callee = match record {
                    ANY_RECORD => node,
                    _ => image.nodes.at(record),
                };
                let copied = copied_atoms(image, callee.shape, &machine.values[start..]);
                machine.budget.steps += copied as u64;
                machine.budget.work += copied as u64 * WORK_PER_ATOM;
                machine.resume(image, (node, path), callee, start + copied)?;
            }
            Ending::Undefined | Ending::Useless => return Err(Stop::Undefined),
        }
        Ok(())
    }
}

/// Whether a template for the shape could pay.
fn may_recur(image: &Image, shape: ShapeId) -> bool {
    // The masks of KATR would have to look at placeholders, and sandhi at the whole value.
    image.shapes.count() <= FEW_SHAPES && !image.notation.is_katr
        || image.shapes.at(shape).is_shared()
}

/// Pushes a template's atoms, with the slots of `node` in place of the placeholders.
#[inline]
fn fill_in(values: &mut Vec<AtomId>, image: &Image, node: NodeId, atoms: &[AtomId]) {
    for &atom in atoms {
        match atom.as_placeholder() {
            Some(slot) => _ = push_slot(values, image, node, slot),
            None => values.push(atom),
        }
    }
}
