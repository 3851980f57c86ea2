//! Takes a query in any of its forms to the machine, and its answer back.

use crate::format::nodes::{LOOK_AHEAD, NodeId};
use crate::machine::templates::{DEFAULT_CAPACITY, Templates};
use crate::machine::trace::{Tracer, Tracing};
use crate::machine::{Machine, Stop};
use crate::notation::{normalize, read_node, read_path};
use crate::path_cache::PathCache;
use crate::{EvalError, EvalErrorKind, Lexicon, Limits, MAX_QUERY_BYTES, Value};

/// `Ok(None)` is undefined.
pub type Outcome<'a> = Result<Option<Value<'a>>, EvalError>;

/// An evaluator that has a current query: set one, then evaluate it.
pub struct Engine {
    lexicon: Lexicon,
    machine: Machine,
    templates: Templates,
    paths: PathCache,
    node: Option<NodeId>,
    unknown_node: String,
    buffers: [String; 2],
}

#[cold]
pub(crate) fn query_too_long() -> EvalError {
    let limit = MAX_QUERY_BYTES >> 20;
    let reason = format!("the query is longer than the limit of {limit} MiB");
    EvalError::new(EvalErrorKind::SizeLimit, reason)
}

impl Engine {
    /// With no current query, and the usual room for templates.
    pub fn new(lexicon: &Lexicon, limits: Limits) -> Self {
        Self::with_templates(lexicon, limits, DEFAULT_CAPACITY)
    }

    /// With room for `capacity` templates. With none, it is the plain VM.
    pub fn with_templates(lexicon: &Lexicon, limits: Limits, capacity: usize) -> Self {
        Self {
            lexicon: lexicon.clone(),
            machine: Machine::new(limits),
            templates: Templates::new(capacity),
            paths: PathCache::default(),
            node: None,
            unknown_node: String::new(),
            buffers: Default::default(),
        }
    }

    /// The lexicon that it answers from.
    pub fn lexicon(&self) -> &Lexicon {
        &self.lexicon
    }

    /// What each query may use.
    pub fn limits(&self) -> Limits {
        self.machine.budget.limits
    }

    /// Changes what each query may use, and forgets the current one.
    pub fn set_limits(&mut self, limits: Limits) {
        self.paths.start();
        self.machine = Machine::new(limits);
    }

    /// The steps that the last evaluation took, or would have without templates.
    pub fn steps(&self) -> u64 {
        self.machine.budget.steps
    }

    /// The steps of the last evaluation, with its copying counted as steps too.
    pub fn effort(&self) -> u64 {
        self.steps().max(self.machine.budget.work / 10)
    }

    /// Passes each query to `answer`, having fetched its node ahead of time.
    #[inline]
    pub fn batch<Query: AsRef<str>, Error>(
        &mut self,
        mut queries: impl Iterator<Item = Query>,
        mut answer: impl FnMut(&mut Self, &str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut group = Vec::with_capacity(LOOK_AHEAD);
        loop {
            group.extend(queries.by_ref().take(LOOK_AHEAD));
            let texts = group.iter().map(|query| query.as_ref().as_bytes());
            let names = texts.filter_map(|text| Some(&text[..memchr::memchr(b':', text)?]));
            self.lexicon.image().nodes.prefetch(names);
            let is_last = group.len() < LOOK_AHEAD;
            for query in group.drain(..) {
                answer(self, query.as_ref())?;
            }
            if is_last {
                return Ok(());
            }
        }
    }

    /// Sets the query from text such as `Walk:<mor past>`.
    #[inline]
    pub fn read(&mut self, text: &str) -> Result<(), EvalError> {
        if text.len() > MAX_QUERY_BYTES {
            return Err(query_too_long());
        }
        let image = self.lexicon.image();
        // Nearly always, what stands before the colon is exactly a node's name.
        if !image.notation.unusual_node_names
            && let Some(colon) = memchr::memchr(b':', text.as_bytes())
            && let Some(node) = image.nodes.find(&text[..colon])
        {
            return self.read_at(node, &text[colon + 1..]);
        }
        self.read_slowly(text)
    }

    #[inline(never)]
    fn read_slowly(&mut self, text: &str) -> Result<(), EvalError> {
        let (name, path) = read_node(text, &mut self.buffers)?;
        self.node = self.lexicon.image().nodes.find(name);
        name.clone_into(&mut self.unknown_node);
        self.set_path(path)
    }

    /// Sets the query from a node and text such as `<mor past>`.
    #[inline]
    pub fn read_at(&mut self, node: NodeId, path: &str) -> Result<(), EvalError> {
        self.node = Some(node);
        self.set_path(path)
    }

    #[inline(always)]
    fn set_path(&mut self, text: &str) -> Result<(), EvalError> {
        self.machine.clear();
        if self.paths.recall(text) {
            return Ok(());
        }
        self.read_new_path(text)
    }

    #[inline(never)]
    fn read_new_path(&mut self, text: &str) -> Result<(), EvalError> {
        let image = self.lexicon.image();
        self.paths.start();
        read_path(text, &mut self.buffers, |word| {
            self.paths
                .push(self.machine.scratch.intern(image, word.atom()?));
            Ok(())
        })?;
        self.paths.remember(text);
        Ok(())
    }

    /// Sets the query from a name and atoms, which are taken as they are but for NFC.
    pub fn set(
        &mut self,
        node: &str,
        path: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<(), EvalError> {
        let image = self.lexicon.image();
        let name = normalize(node, &mut self.buffers[0]);
        self.node = image.nodes.find(name);
        name.clone_into(&mut self.unknown_node);
        self.machine.clear();
        self.paths.start();
        let mut bytes = 0;
        for atom in path {
            bytes += atom.as_ref().len() + 1;
            if bytes > MAX_QUERY_BYTES {
                return Err(query_too_long());
            }
            let atom = normalize(atom.as_ref(), &mut self.buffers[0]);
            self.paths.push(self.machine.scratch.intern(image, atom));
        }
        Ok(())
    }

    /// Evaluates the query that was just set.
    #[inline]
    pub fn evaluate(&mut self) -> Outcome<'_> {
        let ended = self.run(None);
        self.outcome(ended)
    }

    #[inline(always)]
    pub(crate) fn run(&mut self, tracer: Option<&mut dyn Tracer>) -> Result<(), Stop> {
        let (image, machine) = (self.lexicon.image(), &mut self.machine);
        let node = self.node.ok_or(Stop::Undefined)?;
        let max_memory = machine.budget.limits.max_memory;
        // Templates count on the query's own atoms leaving half the memory free.
        if machine.scratch.bytes() > max_memory / 2 {
            return Err(Stop::Memory);
        }
        match tracer {
            Some(tracer) => machine.run(image, &mut Tracing(tracer), node, self.paths.current()),
            None => self
                .templates
                .run(machine, image, node, self.paths.current()),
        }?;
        // A value is handles, so its text can be far larger than the memory it took.
        let longest = image
            .symbols
            .longest
            .max(image.nodes.longest_slot)
            .max(machine.scratch.bytes());
        if machine.values.len().saturating_mul(longest) > max_memory {
            let lengths = machine
                .values
                .iter()
                .map(|&atom| machine.texts(image).of(atom).len() as u64);
            if lengths.sum::<u64>() > max_memory as u64 {
                return Err(Stop::Memory);
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn outcome(&self, ended: Result<(), Stop>) -> Outcome<'_> {
        let (image, machine) = (self.lexicon.image(), &self.machine);
        match ended {
            Ok(()) => Ok(Some(Value::new(&machine.values, machine.texts(image)))),
            Err(stop) => machine.failure(image, stop).map_or(Ok(None), Err),
        }
    }

    /// The node of the current query, if the lexicon mentions it, and its name.
    #[inline(always)]
    pub(crate) fn node(&self) -> (Option<NodeId>, &str) {
        let name = |node| self.lexicon.image().nodes.name(node);
        (self.node, self.node.map_or(&self.unknown_node, name))
    }

    #[inline(always)]
    pub(crate) fn path(&self) -> Value<'_> {
        let texts = self.machine.texts(self.lexicon.image());
        Value::new(self.paths.current(), texts)
    }
}
