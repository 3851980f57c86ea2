//! A query together with its outcome, borrowed rather than copied.

use std::fmt;

use crate::engine::Engine;
use crate::format::shapes::NodeKind;
use crate::interpreter::Stop;
use crate::interpreter::trace::Tracer;
use crate::notation::is_plain;
use crate::{EvalError, Loaded, Value};

/// A query as it was read, and what came of it. It borrows the `Evaluator`
/// until its next query, and copies nothing, so it suits programs that echo many queries.
///
/// ```
/// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../fixtures/keller.dbc"))?;
/// # let mut evaluator = lexicon.evaluator();
/// let answer = evaluator.answer("Walk : < mor past > ?")?;
/// assert_eq!(answer.query_text(), "Walk:<mor past>");
/// assert_eq!(answer.outcome()?.unwrap().join(""), "walked");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Answer<'a> {
    engine: &'a Engine,
    ended: Result<(), Stop>,
}

impl Engine {
    /// Like [`Engine::evaluate`], for callers that echo the query.
    #[inline]
    pub fn answer(&mut self) -> Answer<'_> {
        let ended = self.run();
        Answer {
            engine: self,
            ended,
        }
    }

    /// Like [`Engine::answer`], reporting each step. Templates are not used.
    pub fn trace(&mut self, tracer: &mut dyn Tracer) -> Answer<'_> {
        let ended = self.run_machine(Some(tracer));
        Answer {
            engine: self,
            ended,
        }
    }
}

impl<'a> Answer<'a> {
    /// The name of the node that was asked.
    #[inline]
    pub fn node(&self) -> &'a str {
        self.engine.node_name().as_str()
    }

    /// Whether the theory defines that node or takes it from the library.
    pub fn node_exists(&self) -> bool {
        let image = self.engine.image();
        (self.engine.node()).is_some_and(|node| image.kind(node) != NodeKind::Missing)
    }

    /// The atoms of the path that was asked.
    #[inline]
    pub fn path(&self) -> Value<'a> {
        self.engine.path()
    }

    /// Whether the query is neither undefined nor failed.
    #[inline]
    pub fn has_value(&self) -> bool {
        self.ended.is_ok()
    }

    /// What `Evaluator::query` would return.
    #[inline]
    pub fn outcome(&self) -> Result<Option<Value<'a>>, EvalError> {
        self.engine.outcome(self.ended)
    }

    /// Like [`outcome`](Self::outcome), but an error names the query.
    #[inline]
    pub fn value(&self) -> Result<Option<Value<'a>>, EvalError> {
        (self.outcome())
            .map_err(|error| error.in_query(&self.engine.image().as_declared(&self.query_text())))
    }

    /// Whether the node, the path and the value are known, without being read, to hold no tab,
    /// line break or backslash, so that they can be written in a line without escapes.
    #[inline]
    pub fn is_plain(&self) -> bool {
        self.engine.image().notation.all_text_is_plain
            && self.engine.node().is_some()
            && is_plain(self.engine.new_text())
    }

    /// How many times a path was looked up at a node, as [`Limits`](crate::Limits) counts.
    pub fn steps(&self) -> u64 {
        self.engine.steps()
    }

    /// Appends the query as DATR, in the standard spelling.
    #[inline]
    pub fn write_query(&self, out: &mut String) {
        let (image, is_listed) = (self.engine.image(), self.engine.node().is_some());
        image.write_query_with(out, self.engine.node_name(), is_listed, |out| {
            match self.engine.known_path() {
                Some(path) => path.quoted.push_onto(out),
                None => self.path().write_quoted(out),
            }
        });
    }

    /// The query as DATR, in the standard spelling.
    pub fn query_text(&self) -> String {
        let mut text = String::new();
        self.write_query(&mut text);
        text
    }
}

/// Appends [`Answer::node`], faster than `push_str` would. It is no method, because `datr-vm` would then offer it too.
#[inline(always)]
pub fn push_node(out: &mut String, answer: &Answer) {
    answer.engine.node_name().push_onto(out);
}

impl fmt::Debug for Answer<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Answer")
            .field("query", &self.query_text())
            .field("outcome", &self.outcome())
            .finish()
    }
}
