//! Running the machine on an entry that the lexicon does not hold.
//!
//! To try `stalk` after the model `Walk`, the machine runs the code of `Walk`, and is handed `stalk`
//! wherever that code would push `walk`. Nothing has to be compiled.

use super::entry::Entry;
use super::letters::MAX_WORD_BYTES;
use crate::names::Naming;
use datr_machine::atoms::{AtomId, Texts};
use datr_machine::format::Image;
use datr_machine::format::nodes::NodeId;
use datr_machine::interpreter::{ANY_RECORD, Hooks, Machine, Stop};
use datr_machine::notation::normalize;
use datr_machine::{Limits, Value};

/// What one form of one word may take, however high the limits on queries are.
const MAX_STEPS: u64 = 100_000;
const MAX_MEMORY: usize = 1 << 20;
/// What one stage of learning, or one guess, may take in all.
const MAX_EFFORT: u64 = 100_000_000;

/// A path to ask of a word.
pub struct Probe {
    pub path: Vec<AtomId>,
    /// If there are any, one of these paths must have its value, as `#showif` says.
    pub conditions: Vec<(Vec<AtomId>, Vec<String>)>,
}

impl Probe {
    pub fn new(path: Vec<AtomId>) -> Self {
        let conditions = Vec::new();
        Self { path, conditions }
    }
}

/// Supplies the atoms of the node that is asked.
struct StandIn<'a> {
    entry: &'a Entry,
    read: &'a mut Vec<usize>,
}

impl Hooks for StandIn<'_> {
    const HAS_STAND_IN: bool = true;

    #[inline]
    fn push_run(&mut self, values: &mut Vec<AtomId>, pc: u32) {
        for piece in self.entry.pieces_at(pc) {
            values.extend_from_slice(self.entry.atoms(piece));
            self.read.push(piece);
        }
    }
}

/// An entry, and a machine that answers as if the theory had it.
pub struct Trial {
    pub entry: Entry,
    /// The pieces that the last query read, in order.
    pub read: Vec<usize>,
    /// Whether it ended in an error, rather than with a value or undefined.
    pub has_failed: bool,
    pub effort: u64,
    machine: Machine,
    buffers: [String; 2],
}

impl Trial {
    pub fn new(limits: Limits) -> Self {
        let limits = limits
            .with_max_steps(limits.max_steps().min(MAX_STEPS))
            .with_max_memory(limits.max_memory().min(MAX_MEMORY));
        Self {
            entry: Entry::default(),
            read: Vec::new(),
            has_failed: false,
            effort: 0,
            machine: Machine::new(limits),
            buffers: Default::default(),
        }
    }

    /// From here on, every query fails.
    pub fn is_spent(&self) -> bool {
        self.effort > MAX_EFFORT
    }

    /// Takes a node's entry as it is.
    pub fn load(&mut self, image: &Image, node: NodeId) -> Option<()> {
        self.machine.clear();
        let loaded = self.entry.read(image, node);
        self.effort += self.entry.pieces.len() as u64;
        loaded
    }

    /// Starts an entry with the shape of `model`, for its pieces to be added.
    pub fn start(&mut self, model: &Entry) {
        self.machine.clear();
        self.entry.start(model.node);
    }

    /// Adds the next piece as `model` has it.
    pub fn copy_piece(&mut self, model: &Entry) {
        let piece = self.entry.pieces.len();
        let fill = |out: &mut Vec<AtomId>| out.extend_from_slice(model.atoms(piece));
        self.entry.push_piece(model.pieces[piece].pc, fill);
    }

    /// Adds the next piece of `model`, with other atoms.
    pub fn replace_piece<'t>(
        &mut self,
        image: &Image,
        model: &Entry,
        atoms: impl Iterator<Item = &'t str>,
    ) {
        let scratch = &mut self.machine.scratch;
        let atoms = atoms.map(|atom| scratch.intern(image, &image.notation.atom_for(atom)));
        let pc = model.pieces[self.entry.pieces.len()].pc;
        self.entry.push_piece(pc, |out| out.extend(atoms));
    }

    pub fn texts<'a>(&'a self, image: &'a Image) -> Texts<'a> {
        self.machine.texts(image)
    }

    pub fn piece<'a>(&'a self, image: &'a Image, piece: usize) -> Value<'a> {
        self.texts(image).value(self.entry.atoms(piece))
    }

    /// Whether the path has a value. A query that fails has none.
    fn run(&mut self, image: &Image, path: &[AtomId]) -> bool {
        if self.is_spent() {
            self.has_failed = true;
            return false;
        }
        let (record, shape) = (ANY_RECORD, self.entry.node.shape);
        let (entry, read) = (&self.entry, &mut self.read);
        let (node, hooks) = (NodeId { record, shape }, &mut StandIn { entry, read });
        let ended = self.machine.run(image, hooks, node, path);
        self.effort += 1 + self.machine.budget.effort();
        let ended = ended.and_then(|()| self.machine.check_text_of_value(image));
        self.has_failed |= ended.is_err_and(|stop| stop != Stop::Undefined);
        ended.is_ok()
    }

    /// Passes `each` the text of each variant, in NFC. Says whether the cell has a value.
    pub fn each_form(&mut self, image: &Image, cell: &Probe, mut each: impl FnMut(&str)) -> bool {
        self.read.clear();
        self.has_failed = false;
        let mut holds = |(path, wanted): &(Vec<AtomId>, Vec<String>)| {
            self.run(image, path) && {
                let value = self.texts(image).value(&self.machine.values);
                value.atoms().eq(wanted)
            }
        };
        let is_shown = cell.conditions.is_empty() || cell.conditions.iter().any(&mut holds);
        if !is_shown || !self.run(image, &cell.path) {
            return false;
        }
        let [joined, normalized] = &mut self.buffers;
        for variant in self
            .machine
            .texts(image)
            .value(&self.machine.values)
            .variants()
        {
            joined.clear();
            variant.join_into("", joined);
            self.effort += joined.len() as u64;
            each(normalize(joined, normalized));
        }
        true
    }

    /// The variants that are short enough to be words.
    pub fn forms(&mut self, image: &Image, cell: &Probe) -> Vec<String> {
        let mut forms = Vec::new();
        self.each_form(image, cell, |form| {
            forms.extend((form.len() <= MAX_WORD_BYTES).then(|| form.to_owned()));
        });
        forms
    }

    /// The first variant, unless it is empty.
    pub fn lemma(&mut self, image: &Image, cell: &Probe) -> Option<String> {
        let first = self.forms(image, cell).into_iter().next();
        first.filter(|lemma| !lemma.is_empty())
    }

    /// Which variant of the cell is `form`, if any is.
    pub fn variant(&mut self, image: &Image, cell: &Probe, form: &str) -> Option<usize> {
        let (mut found, mut count) = (None, 0);
        self.each_form(image, cell, |variant| {
            found = found.or((variant == form).then_some(count));
            count += 1;
        });
        found
    }
}
