//! Takes a query in any of its forms to the machine, and its answer back.

use crate::atoms::AtomId;
use crate::format::nodes::{LOOK_AHEAD, Located, NodeId};
use crate::machine::trace::{Tracer, Tracing};
use crate::machine::{Machine, Plain, Stop};
use crate::notation::{node_needs_escapes, normalize, read_node, read_path};
use crate::path_cache::{KnownPath, PathCache, PathNumber};
use crate::scan::position_of;
use crate::templates::{Atoms, DEFAULT_CAPACITY, Templates};
use crate::{EvalError, EvalErrorKind, Lexicon, Limits, MAX_QUERY_BYTES, Value};

/// `Ok(None)` is undefined.
pub type Outcome<'a> = Result<Option<Value<'a>>, EvalError>;

/// An evaluator that has a current query: set one, then evaluate it.
pub struct Engine {
    lexicon: Lexicon,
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
    ready: Option<Atoms>,
    key: Vec<u8>,
    buffers: [String; 2],
}

/// What is found out about a query ahead of its turn.
#[derive(Clone, Copy)]
struct Head {
    colon: usize,
    /// Of what stands before the colon.
    hash: u64,
    /// The record that probably has that name.
    record: Option<u32>,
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
            path: None,
            new_path: Vec::new(),
            ready: None,
            key: Vec::new(),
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
        self.steps().max(self.machine.budget.work / 10)
    }

    /// Reads each query and passes it to `answer`, having fetched its node ahead of time.
    #[inline]
    pub fn batch<Query: AsRef<str>, Error>(
        &mut self,
        mut queries: impl Iterator<Item = Query>,
        mut answer: impl FnMut(&str, Result<&mut Self, EvalError>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut group = Vec::with_capacity(LOOK_AHEAD);
        loop {
            // Each pass waits for memory once for the whole group.
            let nodes = &self.lexicon.image().nodes;
            for query in queries.by_ref().take(LOOK_AHEAD) {
                let head = self.head(query.as_ref());
                nodes.index.prefetch(head.hash);
                group.push((query, head));
            }
            for (_, head) in &mut group {
                head.record = nodes.index.candidates(head.hash).next();
                head.record.inspect(|&record| nodes.prefetch(record));
            }
            for (query, head) in &group {
                let text = query.as_ref();
                answer(text, self.read_from(text, *head).map(|()| &mut *self))?;
            }
            if group.len() < LOOK_AHEAD {
                return Ok(());
            }
            group.clear();
        }
    }

    #[inline(always)]
    fn head(&self, text: &str) -> Head {
        let colon = position_of(b':', text.as_bytes());
        let hash = (self.lexicon.image().nodes.index).hash(&text.as_bytes()[..colon]);
        Head {
            colon,
            hash,
            record: None,
        }
    }

    /// Sets the query from text such as `Walk:<mor past>`.
    #[inline]
    pub fn read(&mut self, text: &str) -> Result<(), EvalError> {
        let mut head = self.head(text);
        head.record = (self.lexicon.image().nodes.index.candidates(head.hash)).next();
        self.read_from(text, head)
    }

    #[inline(always)]
    fn read_from(&mut self, text: &str, head: Head) -> Result<(), EvalError> {
        // Nearly always, what stands before the colon is exactly a node's name.
        let (image, (name, rest)) = (self.lexicon.image(), text.as_bytes().split_at(head.colon));
        let needs_escapes = || node_needs_escapes(&text[..head.colon], false);
        if let [_, path @ ..] = rest
            && let Some(node) = head
                .record
                .and_then(|record| image.nodes.if_named(record, name))
            && !(image.notation.unusual_node_names && needs_escapes())
            && text.len() <= MAX_QUERY_BYTES
        {
            self.node = Some(node);
            return match self.recall_path(path) {
                true => Ok(()),
                false => self.read_new_path(&text[head.colon + 1..]),
            };
        }
        self.read_slowly(text)
    }

    #[inline(never)]
    fn read_slowly(&mut self, text: &str) -> Result<(), EvalError> {
        if text.len() > MAX_QUERY_BYTES {
            return Err(query_too_long());
        }
        let (name, path) = read_node(text, &mut self.buffers)?;
        self.node = find(&self.lexicon, name, &mut self.unknown_node);
        self.read_path(path)
    }

    /// Sets the query from a node and text such as `<mor past>`.
    #[inline]
    pub fn read_at(&mut self, node: NodeId, path: &str) -> Result<(), EvalError> {
        self.node = Some(self.lexicon.image().nodes.locate(node.record));
        self.read_path(path)
    }

    #[inline(always)]
    fn read_path(&mut self, text: &str) -> Result<(), EvalError> {
        match self.recall_path(text.as_bytes()) {
            true => Ok(()),
            false => self.read_new_path(text),
        }
    }

    /// Forgets the last query, and says whether `key` has made a remembered path the current one.
    #[inline(always)]
    fn recall_path(&mut self, key: &[u8]) -> bool {
        self.machine.clear();
        self.path = self.paths.recall(key);
        self.path.is_some()
    }

    #[inline(never)]
    fn read_new_path(&mut self, text: &str) -> Result<(), EvalError> {
        let (image, scratch) = (self.lexicon.image(), &mut self.machine.scratch);
        self.new_path.clear();
        read_path(text, &mut self.buffers, |word| {
            self.new_path.push(scratch.intern(image, word.atom()?));
            Ok(())
        })?;
        self.remember_path(text.as_bytes());
        Ok(())
    }

    fn remember_path(&mut self, key: &[u8]) {
        if self.paths.is_full() {
            self.paths = PathCache::default();
            self.templates.clear();
        }
        self.path = (self.paths).remember(self.lexicon.image(), key, &self.new_path);
    }

    /// Sets the query from a name and atoms, which are taken as they are but for NFC.
    pub fn set(
        &mut self,
        node: &str,
        path: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<(), EvalError> {
        /// Ends each atom of a key. It is in no text, so no query reads as such a key.
        const END: u8 = 0xff;
        let name = normalize(node, &mut self.buffers[0]);
        self.node = find(&self.lexicon, name, &mut self.unknown_node);
        let mut key = std::mem::take(&mut self.key);
        key.clear();
        key.push(END);
        for atom in path {
            if key.len() + atom.as_ref().len() > MAX_QUERY_BYTES {
                return Err(query_too_long());
            }
            key.extend_from_slice(atom.as_ref().as_bytes());
            key.push(END);
        }
        if !self.recall_path(&key) {
            self.new_path.clear();
            let (image, scratch) = (self.lexicon.image(), &mut self.machine.scratch);
            for atom in key[1..].split_inclusive(|&byte| byte == END) {
                let atom = str::from_utf8(&atom[..atom.len() - 1]).expect("it was a str");
                let atom = normalize(atom, &mut self.buffers[0]);
                self.new_path.push(scratch.intern(image, atom));
            }
            self.remember_path(&key);
        }
        self.key = key;
        Ok(())
    }

    /// Evaluates the query that was just set.
    #[inline(always)]
    pub fn evaluate(&mut self) -> Outcome<'_> {
        let ended = self.run();
        self.outcome(ended)
    }

    #[inline(always)]
    pub(crate) fn run(&mut self) -> Result<(), Stop> {
        if let (Some(node), Some(path)) = (self.node, self.path)
            && let Some(atoms) = self.templates.ready(&mut self.machine, node.id.shape, path)
        {
            self.ready = Some(atoms);
            return Ok(());
        }
        self.run_machine(None)
    }

    #[inline(never)]
    pub(crate) fn run_machine(&mut self, tracer: Option<&mut dyn Tracer>) -> Result<(), Stop> {
        self.ready = None;
        let (image, machine) = (self.lexicon.image(), &mut self.machine);
        machine.restart();
        let node = self.node.ok_or(Stop::Undefined)?.id;
        let max_memory = machine.budget.limits.max_memory;
        // Atoms that the lexicon lacks may take half.
        if machine.scratch.bytes() > max_memory / 2 {
            return Err(Stop::Memory);
        }
        let path = (self.path).map_or(&*self.new_path, |number| &self.paths.at(number).atoms);
        match (tracer, self.path) {
            (Some(tracer), _) => machine.run(image, &mut Tracing(tracer), node, path),
            (None, Some(number)) => self.templates.run(machine, image, node, (number, path)),
            (None, None) => machine.run(image, &mut Plain, node, path),
        }?;
        machine.check_text_of_value(image)
    }

    #[inline(always)]
    pub(crate) fn outcome(&self, ended: Result<(), Stop>) -> Outcome<'_> {
        let (image, machine) = (self.lexicon.image(), &self.machine);
        let mut texts = machine.texts(image);
        texts.slots = self.node.map(|node| node.slots);
        match (ended, self.ready) {
            (Ok(()), Some(atoms)) => Ok(Some(self.templates.value(atoms, texts))),
            (Ok(()), None) => Ok(Some(Value::new(&machine.values, texts))),
            (Err(Stop::Undefined), _) => Ok(None),
            (Err(stop), _) => machine.failure(image, stop).map_or(Ok(None), Err),
        }
    }

    /// The text of the atoms of this query that the lexicon lacks.
    #[inline(always)]
    pub(crate) fn new_text(&self) -> &str {
        self.machine.scratch.as_str()
    }

    /// Whether the lexicon mentions the node of the current query.
    #[inline]
    pub(crate) fn has_node(&self) -> bool {
        self.node.is_some()
    }

    /// The node of the current query, if the lexicon mentions it, and its name.
    #[inline(always)]
    pub(crate) fn node(&self) -> (Option<NodeId>, &str) {
        match self.node {
            Some(node) => (Some(node.id), self.lexicon.image().nodes.name_of(node)),
            None => (None, &self.unknown_node),
        }
    }

    #[inline(always)]
    pub(crate) fn known_path(&self) -> Option<&KnownPath> {
        self.path.map(|number| self.paths.at(number))
    }

    #[inline(always)]
    pub(crate) fn path(&self) -> Value<'_> {
        let texts = self.machine.texts(self.lexicon.image());
        match self.known_path() {
            Some(path) => Value::new(&path.atoms, texts).with_joined(0, " ", &path.spaced),
            None => Value::new(&self.new_path, texts),
        }
    }
}

/// The node with this name, or else `unknown` becomes the name.
fn find(lexicon: &Lexicon, name: &str, unknown: &mut String) -> Option<Located> {
    let node = lexicon.image().nodes.find_located(name);
    if node.is_none() {
        name.clone_into(unknown);
    }
    node
}
