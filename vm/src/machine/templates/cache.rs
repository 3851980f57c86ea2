//! Making templates, and keeping a bounded number of them.

use std::ops::Range;

use hashbrown::HashTable;

use crate::Limits;
use crate::atoms::AtomId;
use crate::format::Image;
use crate::format::nodes::NodeId;
use crate::format::shapes::ShapeId;
use crate::machine::{ANY_RECORD, Context, Hooks, Machine, Stop};

/// The most atoms in a template's path, and in the path that it goes on with.
pub const MAX_PATH: usize = 16;
/// The most steps that a template stands for.
pub const MAX_STEPS: u64 = 500;
const ATOMS_PER_TEMPLATE: usize = 16;

/// What follows a template's atoms.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Done,
    Undefined,
    /// The last `path_len` atoms are a path to evaluate at `node`. This is how
    /// a form is put together once, and only its spelling rules run each time.
    TailCall {
        node: NodeId,
        path_len: u8,
    },
    /// Remembered so that it is not tried again.
    Useless,
}

pub struct Template {
    shape: ShapeId,
    /// Where its path starts in `Cache::atoms`, where its own atoms do, and where they end.
    bounds: [u32; 3],
    pub ending: Ending,
    pub steps: u32,
    /// At least what the plain run would count.
    pub work: u32,
}

impl Template {
    #[inline(always)]
    fn part(&self, index: usize) -> Range<usize> {
        self.bounds[index] as usize..self.bounds[index + 1] as usize
    }
}

#[inline(always)]
fn hash(shape: ShapeId, path: &[AtomId]) -> u64 {
    let mix = |hash: u64, word: u32| (hash ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let path = path
        .iter()
        .fold(1, |hash, atom| mix(hash, atom.0).rotate_left(29));
    let hash = mix(path, shape.0);
    hash ^ hash >> 32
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
    fn entering(&mut self, machine: &Machine, at: Context, global: Context) {
        let path = machine.paths.iter(at.path);
        if machine.frames.is_empty()
            && global == machine.contexts.query
            && path.clone().nth(MAX_PATH).is_none()
        {
            self.path.clear();
            self.path.extend(path);
            (self.node, self.values) = (at.node, machine.values.len());
            (self.steps, self.work) = (machine.budget.steps, machine.budget.work);
        }
    }
}

/// Emptied when full.
pub struct Cache {
    table: HashTable<Template>,
    atoms: Vec<AtomId>,
    pub capacity: usize,
    maker: Machine,
    last_tail_call: LastTailCall,
}

impl Cache {
    pub fn new(capacity: usize) -> Self {
        Self {
            table: HashTable::new(),
            atoms: Vec::new(),
            capacity,
            maker: Machine::new(Limits::default().with_max_steps(MAX_STEPS)),
            last_tail_call: LastTailCall::default(),
        }
    }

    /// A template and its atoms.
    #[inline(always)]
    pub fn find(&self, shape: ShapeId, path: &[AtomId]) -> Option<(&Template, &[AtomId])> {
        let is_wanted = |template: &Template| {
            let known = &self.atoms[template.part(0)];
            template.shape == shape
                && known.len() == path.len()
                && known.iter().zip(path).all(|(a, b)| a == b)
        };
        let template = self.table.find(hash(shape, path), is_wanted)?;
        Some((template, &self.atoms[template.part(1)]))
    }

    /// Adds the template for a path of symbols.
    pub fn make(&mut self, image: &Image, shape: ShapeId, path: &[AtomId]) {
        if self.table.len() >= self.capacity
            || self.atoms.len() > self.capacity * ATOMS_PER_TEMPLATE
        {
            self.table.clear();
            self.atoms.clear();
        }
        let start = self.atoms.len() as u32;
        self.atoms.extend_from_slice(path);
        let middle = self.atoms.len();
        let (mut ending, steps, work) = self.evaluate(image, shape, path);
        if steps == 0 || self.atoms[middle..].iter().any(|atom| atom.is_scratch()) {
            self.atoms.truncate(middle);
            ending = Ending::Useless;
        }
        // Any unit of work on a placeholder could be one on each atom of a slot.
        let work = work.saturating_mul(image.nodes.longest_slot.max(1) as u64);
        let template = Template {
            shape,
            bounds: [start, middle as u32, self.atoms.len() as u32],
            ending,
            steps: steps as u32,
            work: u32::try_from(work).unwrap_or(u32::MAX),
        };
        let rehash = |template: &Template| hash(template.shape, &self.atoms[template.part(0)]);
        self.table
            .insert_unique(hash(shape, path), template, rehash);
    }

    /// Appends the template's atoms, and returns its ending, steps and work.
    fn evaluate(&mut self, image: &Image, shape: ShapeId, path: &[AtomId]) -> (Ending, u64, u64) {
        let (maker, last) = (&mut self.maker, &mut self.last_tail_call);
        let record = ANY_RECORD;
        maker.clear();
        last.steps = 0;
        match maker.run(image, last, NodeId { record, shape }, path) {
            Ok(()) => {
                self.atoms.extend_from_slice(&maker.values);
                (Ending::Done, maker.budget.steps, maker.budget.work)
            }
            Err(Stop::Undefined) => (Ending::Undefined, maker.budget.steps, maker.budget.work),
            Err(Stop::NotATemplate) => {
                self.atoms
                    .extend(maker.values[..last.values].iter().chain(&last.path));
                let (node, path_len) = (last.node, last.path.len() as u8);
                (Ending::TailCall { node, path_len }, last.steps, last.work)
            }
            Err(_) => (Ending::Useless, 0, 0),
        }
    }
}
