//! One thread's way to ask queries: set one, evaluate it, and borrow the answer.
//!
//! [`Engine::read`] takes `Walk:<mor past>` apart. The name finds the node's record, and the text
//! `<mor past>` finds the number that the path got when it was first read. [`Engine::evaluate`] then
//! looks for a template under the node's shape and that number, and failing that runs the interpreter.

mod reading;

pub use reading::{LOOK_AHEAD, query_too_long};

use crate::atoms::{AtomId, Texts};
use crate::format::nodes::{Located, NodeId};
use crate::interpreter::trace::{Tracer, Tracing};
use crate::interpreter::{Machine, Plain, Stop};
use crate::padding::Excerpt;
use crate::path_cache::{KnownPath, PathCache, PathNumber};
use crate::templates::{DEFAULT_CAPACITY, TemplateNumber, Templates};
use crate::{Bytecode, EvalError, Limits, Loaded, Value};

/// `Ok(None)` is undefined.
pub type Outcome<'a> = Result<Option<Value<'a>>, EvalError>;

/// An evaluator that has a current query: set one, then evaluate it.
pub struct Engine {
    bytecode: Bytecode,
    machine: Machine,
    templates: Templates,
    paths: PathCache,
    /// The current node, or else its name is `unknown_node`.
    node: Option<Located>,
    unknown_node: String,
    /// The current path, or else its atoms are `new_path`.
    path: Option<PathNumber>,
    new_path: Vec<AtomId>,
    /// The value, if it is a template's rather than the machine's.
    ready: Option<TemplateNumber>,
    /// Room for a path's key in the cache, and for resolving escapes and accents.
    key: Vec<u8>,
    buffers: [String; 2],
}

impl Loaded for Engine {
    #[inline]
    fn bytecode(&self) -> &Bytecode {
        &self.bytecode
    }
}

impl Engine {
    /// With no current query, and the usual room for templates.
    pub fn new(bytecode: &impl Loaded, limits: Limits) -> Self {
        Self::with_templates(bytecode, limits, DEFAULT_CAPACITY)
    }

    /// With room for `capacity` templates. With none, it is the plain VM.
    pub fn with_templates(bytecode: &impl Loaded, limits: Limits, capacity: usize) -> Self {
        Self {
            bytecode: bytecode.bytecode().clone(),
            machine: Machine::new(limits),
            templates: Templates::new(capacity),
            paths: PathCache::default(),
            node: None,
            unknown_node: String::new(),
            path: None,
            new_path: Vec::new(),
            ready: None,
            key: Vec::new(),
            buffers: Default::default(),
        }
    }

    /// What each query may use.
    pub fn limits(&self) -> Limits {
        self.machine.budget.limits
    }

    /// Changes what each query may use, and forgets the current one.
    pub fn set_limits(&mut self, limits: Limits) {
        self.templates.clear();
        self.new_path.clear();
        self.machine = Machine::new(limits);
    }

    /// The steps that the last evaluation took, or would have without templates.
    pub fn steps(&self) -> u64 {
        self.machine.budget.steps
    }

    /// The steps of the last evaluation, with its copying counted as steps too.
    pub fn effort(&self) -> u64 {
        self.machine.budget.effort()
    }

    /// Evaluates the query that was just set.
    #[inline(always)]
    pub fn evaluate(&mut self) -> Outcome<'_> {
        if let Some(template) = self.ready_template() {
            return Ok(Some(self.templates.value(template, self.texts())));
        }
        let ended = self.run_machine(None);
        self.outcome(ended)
    }

    #[inline(always)]
    fn ready_template(&mut self) -> Option<TemplateNumber> {
        (self.templates).ready(&mut self.machine, self.node?.id.shape, self.path?)
    }

    /// Evaluates the query, and keeps its value for [`Engine::outcome`].
    #[inline(always)]
    pub(crate) fn run(&mut self) -> Result<(), Stop> {
        self.ready = self.ready_template();
        match self.ready {
            Some(_) => Ok(()),
            None => self.run_machine(None),
        }
    }

    #[inline(never)]
    pub(crate) fn run_machine(&mut self, tracer: Option<&mut dyn Tracer>) -> Result<(), Stop> {
        self.ready = None;
        let (image, machine) = (self.bytecode.image(), &mut self.machine);
        machine.restart();
        let node = self.node.ok_or(Stop::Undefined)?.id;
        let max_memory = machine.budget.limits.max_memory;
        // Atoms that the lexicon lacks may take half.
        if machine.scratch.bytes() > max_memory / 2 {
            return Err(Stop::Memory);
        }
        let path = (self.path).map_or(&self.new_path, |number| &self.paths.at(number).atoms);
        match (tracer, self.path) {
            (Some(tracer), _) => machine.run(image, &mut Tracing(tracer), node, path),
            (None, Some(number)) => self.templates.run(machine, image, node, (number, path)),
            (None, None) => machine.run(image, &mut Plain, node, path),
        }?;
        machine.check_text_of_value(image)
    }

    #[inline(always)]
    pub(crate) fn outcome(&self, ended: Result<(), Stop>) -> Outcome<'_> {
        let (texts, machine) = (self.texts(), &self.machine);
        match (ended, self.ready) {
            (Ok(()), Some(template)) => Ok(Some(self.templates.value(template, texts))),
            (Ok(()), None) => Ok(Some(Value::new(&machine.values, texts))),
            (Err(Stop::Undefined), _) => Ok(None),
            (Err(stop), _) => machine.failure(texts.image, stop).map_or(Ok(None), Err),
        }
    }

    #[inline(always)]
    fn texts(&self) -> Texts<'_> {
        let mut texts = self.machine.texts(self.bytecode.image());
        texts.slots = self.node.map(|node| node.slots);
        texts
    }

    /// The text of the atoms of this query that the lexicon lacks.
    #[inline(always)]
    pub(crate) fn new_text(&self) -> &str {
        self.machine.scratch.as_str()
    }

    /// The node of the current query, if the lexicon mentions it.
    #[inline(always)]
    pub(crate) fn node(&self) -> Option<NodeId> {
        self.node.map(|node| node.id)
    }

    #[inline(always)]
    pub(crate) fn node_name(&self) -> Excerpt<'_> {
        match self.node {
            Some(node) => self.bytecode.image().nodes.name_of(node),
            None => self.unknown_node.as_str().into(),
        }
    }

    #[inline(always)]
    pub(crate) fn known_path(&self) -> Option<&KnownPath> {
        self.path.map(|number| self.paths.at(number))
    }

    #[inline(always)]
    pub(crate) fn path(&self) -> Value<'_> {
        let texts = self.machine.texts(self.bytecode.image());
        match self.known_path() {
            Some(path) => Value::of_path(&path.atoms, &path.spaced, texts),
            None => Value::new(&self.new_path, texts),
        }
    }
}
