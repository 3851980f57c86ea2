//! Setting the current query, from text or from a name and atoms.

use super::Engine;
use crate::error::eval_error;
use crate::format::nodes::{Located, NodeId};
use crate::notation::{node_needs_escapes, normalize, read_node, read_path};
use crate::scan::position_of;
use crate::{Bytecode, EvalError, EvalErrorKind, Loaded, MAX_QUERY_BYTES};

/// How many queries of a batch are prepared for at a time.
pub const LOOK_AHEAD: usize = 32;

/// What is found out about a query ahead of its turn.
#[derive(Clone, Copy)]
struct Head {
    colon: usize,
    /// Of what stands before the colon.
    hash: u64,
    /// The record that probably has that name.
    record: Option<u32>,
}

/// The error for text that is longer than [`MAX_QUERY_BYTES`].
#[cold]
pub fn query_too_long() -> EvalError {
    let limit = MAX_QUERY_BYTES >> 20;
    let reason = format!("the query is longer than the limit of {limit} MiB");
    eval_error(EvalErrorKind::SizeLimit, reason)
}

impl Engine {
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
            let nodes = &self.bytecode.image().nodes;
            for query in queries.by_ref().take(LOOK_AHEAD) {
                let head = self.head(query.as_ref());
                nodes.index.prefetch(head.hash);
                group.push((query, head));
            }
            for (_, head) in &mut group {
                head.record = nodes.index.guess(head.hash);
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
        let hash = (self.bytecode.image().nodes.index).hash(&text.as_bytes()[..colon]);
        Head {
            colon,
            hash,
            record: None,
        }
    }

    /// Sets the query from text such as `Walk:<mor past>`.
    #[inline(never)]
    pub fn read(&mut self, text: &str) -> Result<(), EvalError> {
        let mut head = self.head(text);
        head.record = self.bytecode.image().nodes.index.guess(head.hash);
        self.read_from(text, head)
    }

    #[inline(always)]
    fn read_from(&mut self, text: &str, head: Head) -> Result<(), EvalError> {
        // Nearly always, what stands before the colon is exactly a node's name.
        let (image, bytes) = (self.bytecode.image(), text.as_bytes());
        let needs_escapes = || node_needs_escapes(&text[..head.colon], false);
        if let Some([_, path @ ..]) = bytes.get(head.colon..)
            && let Some(node) = head
                .record
                .and_then(|record| image.nodes.if_named(record, bytes, head.colon))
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
        let (name, path) = read_node(text, self.bytecode.image().notation, &mut self.buffers)?;
        self.node = find(&self.bytecode, name, &mut self.unknown_node);
        self.read_path(path)
    }

    /// Sets the query from a node and text such as `<mor past>`.
    #[inline]
    pub fn read_at(&mut self, node: NodeId, path: &str) -> Result<(), EvalError> {
        self.node = Some(self.bytecode.image().nodes.locate(node.record));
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
        let (image, scratch) = (self.bytecode.image(), &mut self.machine.scratch);
        self.new_path.clear();
        read_path(text, image.notation, &mut self.buffers, |word| {
            self.new_path.push(scratch.intern(image, word.atom()?));
            Ok(())
        })?;
        self.remember_path(text.as_bytes());
        Ok(())
    }

    fn remember_path(&mut self, key: &[u8]) {
        if self.paths.is_full() {
            self.paths.clear();
            self.templates.clear();
        }
        let texts = self.machine.texts(self.bytecode.image());
        self.path = self.paths.remember(texts, key, &self.new_path);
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
        self.node = find(&self.bytecode, name, &mut self.unknown_node);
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
            let (image, scratch) = (self.bytecode.image(), &mut self.machine.scratch);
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
}

/// The node with this name, or else `unknown` becomes the name.
fn find(bytecode: &Bytecode, name: &str, unknown: &mut String) -> Option<Located> {
    let node = bytecode.image().nodes.find_located(name);
    if node.is_none() {
        name.clone_into(unknown);
    }
    node
}
