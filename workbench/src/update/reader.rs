//! Asking one version of the theory for its values.

use datr_machine::format::nodes::NodeId;
use datr_machine::{Engine, Step, Tracer};
use datr_vm::Value;

use crate::Theory;
use crate::export::Spelling;

/// Of the steps of one query, how many are looked at, and how long their paths may be.
const MAX_STEPS: usize = 512;
const MAX_ATOMS: usize = 64;

/// The atoms of a value, or `None` where it is undefined.
pub type Atoms = Option<Vec<String>>;

/// A query that ended in an error.
pub struct Failed;

pub struct Reader {
    engine: Engine,
}

impl Reader {
    pub fn new(theory: &Theory) -> Self {
        let engine = theory.engine();
        Self { engine }
    }

    pub fn value(&mut self, node: &str, path: &[String]) -> Result<Option<Value<'_>>, Failed> {
        self.engine.set(node, path).map_err(|_| Failed)?;
        self.engine.evaluate().map_err(|_| Failed)
    }

    /// The look-ups that a query makes, starting with its own.
    pub fn trace(&mut self, node: &str, path: &[String]) -> Vec<LookUp> {
        let mut steps = LookUps(Vec::new());
        if self.engine.set(node, path).is_ok() {
            self.engine.trace(&mut steps);
        }
        steps.0
    }

    pub fn has_value(&mut self, node: &str, path: &[String]) -> bool {
        matches!(self.value(node, path), Ok(Some(_)))
    }

    /// The variants as they are written. There are none if the query is undefined or fails.
    pub fn forms(&mut self, node: &str, path: &[String]) -> Vec<String> {
        let mut forms = Vec::new();
        if let Ok(Some(value)) = self.value(node, path) {
            Spelling::new("").spell(value, &mut forms);
        }
        forms
    }

    /// Like [`forms`](Self::forms), with spaces between the atoms of a gloss such as `a horse`.
    pub fn phrases(&mut self, node: &str, path: &[String]) -> Vec<String> {
        let mut phrases = Vec::new();
        if let Ok(Some(value)) = self.value(node, path) {
            Spelling::new(" ").spell(value, &mut phrases);
        }
        phrases
    }
}

pub struct LookUp {
    pub node: NodeId,
    pub path: Vec<String>,
    /// The rank of the sentence that applies, and the length of its left side.
    pub rank: Option<u32>,
    pub matched: usize,
}

struct LookUps(Vec<LookUp>);

impl Tracer for LookUps {
    fn step(&mut self, step: &Step) {
        if self.0.len() < MAX_STEPS {
            let path = Vec::from_iter(step.path().take(MAX_ATOMS).map(str::to_owned));
            let matched = path.len() - step.extension().take(path.len()).count();
            self.0.push(LookUp {
                node: step.node(),
                rank: step.rank(),
                matched: step.rank().map_or(0, |_| matched),
                path,
            });
        }
    }

    fn finish(&mut self, _: Value) {}
}
