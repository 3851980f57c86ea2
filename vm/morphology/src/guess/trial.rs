//! Running the machine on an entry that the lexicon does not hold.
//!
//! To try `stalk` after the model `Walk`, the machine runs the code of `Walk`, and is handed `stalk`
//! wherever that code would push `walk`. Nothing has to be compiled.

use super::entry::Entry;
use super::letters::MAX_WORD_BYTES;
use super::stand_in::{Asked, Exception, Origin, StandIn};
use crate::names::Naming;
use datr_machine::atoms::{AtomId, Texts};
use datr_machine::format::Image;
use datr_machine::format::nodes::NodeId;
use datr_machine::interpreter::{ANY_RECORD, Machine, Plain, Stop};
use datr_machine::notation::normalize;
use datr_machine::{Limits, Value};

/// What one form of one word may take, however high the limits on queries are.
const MAX_STEPS: u64 = 100_000;
const MAX_MEMORY: usize = 1 << 20;
/// What one stage of learning, or one guess, may take in all.
const MAX_EFFORT: u64 = 100_000_000;

/// A path to ask of a word.
#[derive(Clone)]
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

/// An entry, and a machine that answers as if the theory had it.
pub struct Trial {
    pub entry: Entry,
    /// Sentences that it has beside those of its model.
    pub exceptions: Vec<Exception>,
    /// While this is a list, it collects the paths that are asked of the entry.
    pub asked: Option<Vec<Asked>>,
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
            exceptions: Vec::new(),
            asked: None,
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
        self.exceptions.clear();
        let loaded = self.entry.read(image, node);
        self.effort += self.entry.pieces.len() as u64;
        loaded
    }

    /// Starts an entry with the shape of `model`, for its pieces to be added.
    pub fn start(&mut self, model: &Entry) {
        self.machine.clear();
        self.exceptions.clear();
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

    /// How many stems, forms and gaps the entry states beside those of its model.
    pub fn exceptions_of_form(&self) -> usize {
        self.exceptions
            .iter()
            .filter(|it| it.origin == Origin::Form)
            .count()
    }

    /// The atom that a reader sees as `text`. It lasts until the next entry.
    pub fn atom(&mut self, image: &Image, text: &str) -> AtomId {
        (self.machine.scratch).intern(image, &image.notation.atom_for(text))
    }

    /// The atoms that the last query gave.
    pub fn value<'a>(&'a self, image: &'a Image) -> Value<'a> {
        self.texts(image).value(&self.machine.values)
    }

    /// How many atoms a node of the lexicon has for a path, if it has a value.
    pub fn length_at(&mut self, image: &Image, node: NodeId, path: &[AtomId]) -> Option<usize> {
        let ended = self.machine.run(image, &mut Plain, node, path);
        self.effort += 1 + self.machine.budget.effort();
        ended.ok().map(|()| self.machine.values.len())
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
        let hooks = &mut StandIn {
            image,
            entry: &self.entry,
            exceptions: &self.exceptions,
            read: &mut self.read,
            asked: self.asked.as_mut(),
        };
        let ended = (self.machine).run(image, hooks, NodeId { record, shape }, path);
        self.effort += 1 + self.exceptions.len() as u64 + self.machine.budget.effort();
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
