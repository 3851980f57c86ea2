//! The reference evaluator: a plain tree walk with a reader of its own.
//!
//! It shares no code with the compiler or the VM, so that agreement with them means something.
//! It is also the baseline for their speed. It reads valid single-file theories and makes no
//! promise to reject invalid ones.

mod atoms;
mod decimal;
mod evaluation;
pub mod katr;
mod lexer;
mod library;
mod ranges;
mod reader;
mod syntax;
mod system;

use atoms::{Atom, AtomTable, join_atoms};
use evaluation::{Evaluation, Halt};
use hashbrown::HashMap;
use ranges::Range;
use syntax::Node;

/// Whose reading to follow where implementations of DATR disagree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Keller,
    Sussex,
    Zdatr,
    Katr,
}

impl Dialect {
    /// All but KATR.
    pub const DATR: [Dialect; 3] = [Dialect::Keller, Dialect::Sussex, Dialect::Zdatr];

    /// The name that `% datrc: dialect NAME` uses.
    pub fn name(self) -> &'static str {
        match self {
            Dialect::Keller => "keller",
            Dialect::Sussex => "sussex",
            Dialect::Zdatr => "zdatr",
            Dialect::Katr => "katr",
        }
    }

    pub fn from_name(name: &str) -> Option<Dialect> {
        let mut all = Dialect::DATR.into_iter().chain([Dialect::Katr]);
        all.find(|it| it.name() == name)
    }
}

/// How a query ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Value(Vec<String>),
    Undefined,
    /// It reached a node with side effects or a number that is too long, or its text is no query.
    Failed,
    /// It ran out of steps, depth or size, so the true outcome is unknown.
    GaveUp,
}

impl From<Halt> for Outcome {
    fn from(halt: Halt) -> Outcome {
        match halt {
            Halt::Undefined => Outcome::Undefined,
            Halt::Failed => Outcome::Failed,
            Halt::GaveUp => Outcome::GaveUp,
        }
    }
}

/// A theory, ready for queries.
pub enum Theory {
    Datr(DatrTheory),
    Katr(katr::Theory),
}

pub struct DatrTheory {
    dialect: Dialect,
    /// Holds node names too, because library nodes turn atoms into nodes and back.
    atoms: AtomTable,
    nodes: HashMap<Atom, Node>,
    /// Indexed by `VariableId`.
    ranges: Vec<Range>,
}

impl Theory {
    /// Reads a theory in `dialect`, else in the one its comment states, else in Keller's.
    pub fn parse(source: &str, dialect: Option<Dialect>) -> Result<Theory, String> {
        match dialect.map_or_else(|| reader::stated_dialect(source), Ok)? {
            Dialect::Katr => katr::Theory::parse(source).map(Theory::Katr),
            dialect => reader::read_theory(source, dialect).map(Theory::Datr),
        }
    }

    pub fn dialect(&self) -> Dialect {
        match self {
            Theory::Datr(theory) => theory.dialect,
            Theory::Katr(_) => Dialect::Katr,
        }
    }

    /// Evaluates `node:<path>`. The names are taken as they are, without quotes or escapes.
    pub fn evaluate(&self, node: &str, path: &[&str]) -> Outcome {
        let mut evaluation = match self {
            Theory::Datr(theory) => Evaluation::new(theory),
            Theory::Katr(theory) => return theory.evaluate(node, path),
        };
        let result = evaluation.run(node, path);
        outcome(&evaluation, result)
    }

    /// Evaluates a query such as `Walk:<mor past>`.
    pub fn query(&self, text: &str) -> Outcome {
        let mut evaluation = match self {
            Theory::Datr(theory) => Evaluation::new(theory),
            Theory::Katr(theory) => return theory.query(text),
        };
        let result = evaluation.run_text(text);
        outcome(&evaluation, result)
    }

    /// Appends the query's atoms to `output`, joined by `separator`. False when it has no value.
    pub fn query_joined(&self, text: &str, separator: &str, output: &mut String) -> bool {
        let mut evaluation = match self {
            Theory::Datr(theory) => Evaluation::new(theory),
            Theory::Katr(theory) => return theory.query_joined(text, separator, output),
        };
        if evaluation.run_text(text).is_err() {
            return false;
        }
        join_atoms(evaluation.value(), separator, output);
        true
    }
}

fn outcome(evaluation: &Evaluation, result: Result<(), Halt>) -> Outcome {
    match result {
        Ok(()) => Outcome::Value(evaluation.value().map(str::to_owned).collect()),
        Err(halt) => halt.into(),
    }
}
