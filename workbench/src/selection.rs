//! Choosing the queries to list.

use std::fmt;

use datr_machine::notation::shortened;
use datr_machine::{Engine, Loaded, Shown};
use datr_vm::{Answer, EvalError};

use crate::nodes::find_nodes;
use crate::{Error, ErrorKind, Theory};

#[doc(inline)]
pub use datr_machine::sweep::{FailureBudget, MAX_FAILED_QUERIES};

/// A numbered list of a theory's queries: each node against each path, then those of `#query`.
/// The numbers let threads share the work.
///
/// ```
/// # use datr_workbench::{Loader, Selection};
/// let theory = Loader::default().compile_str("#vars $n: sg pl. Ox: <sg> == ox <pl> == ox en.")?;
/// let selection = Selection::new(&theory, &[], &["<$n>".to_owned()])?;
/// assert_eq!(selection.count(), 2);
/// assert_eq!(selection.answers().get(1)?.outcome()?.unwrap().join(""), "oxen");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Selection {
    pub(crate) theory: Theory,
    pub(crate) shown: Shown,
}

impl Selection {
    /// The queries that `#show`, `#hide` and `#query` select.
    pub fn shown(theory: &Theory) -> Result<Self, Error> {
        Self::new(theory, &[], &[])
    }

    /// Like [`shown`](Self::shown), but only the `nodes`, even if they are hidden, and only the
    /// `paths`, which may use the theory's variables. An empty list changes nothing, and any other
    /// leaves out the `#query` lines.
    pub fn new(theory: &Theory, nodes: &[String], paths: &[String]) -> Result<Self, Error> {
        let (lexicon, image) = (theory.lexicon(), theory.lexicon().image());
        let mut shown = if paths.is_empty() {
            lexicon.shown()?.clone()
        } else {
            paths.iter().try_for_each(|path| require_brackets(path))?;
            Shown {
                nodes: Shown::visible_nodes(image).collect(),
                paths: Shown::read_paths(image, paths).map_err(unusable_path)?,
                extra: Vec::new(),
            }
        };
        if !nodes.is_empty() {
            shown.nodes = find_nodes(lexicon, nodes)?;
            shown.extra.clear();
        }
        let theory = theory.clone().without_source();
        Ok(Self { theory, shown })
    }

    /// The names of the nodes, in order.
    pub fn nodes(&self) -> impl Iterator<Item = &str> {
        let names = &self.theory.lexicon().image().nodes;
        self.shown.nodes.iter().map(|&node| names.name(node))
    }

    /// How many queries there are, undefined ones too.
    pub fn count(&self) -> u64 {
        self.shown.count()
    }

    /// If there are no queries, why that is and what to do about it.
    pub fn why_empty(&self) -> Option<Error> {
        (self.count() == 0).then(|| match self.shown.paths.is_empty() {
            true => Error::new(ErrorKind::NoPaths, "the theory shows no paths")
                .with_help("add a directive such as `#show <mor past>.` to the theory"),
            false => Error::new(ErrorKind::NoNodes, "every node is hidden")
                .with_help("take some out of `#hide`"),
        })
    }

    /// Appends a query as DATR. It panics unless `number` is below [`count`](Self::count).
    pub fn write_query(&self, out: &mut String, number: u64) {
        (self.shown).write_query(self.theory.lexicon().image(), out, number);
    }

    /// What one thread needs to answer the queries.
    pub fn answers(&self) -> Answers<'_> {
        Answers {
            shown: &self.shown,
            engine: self.theory.engine(),
        }
    }
}

impl fmt::Debug for Selection {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = out.debug_struct("Selection");
        fields.field("count", &self.count()).finish_non_exhaustive()
    }
}

/// Answers the queries of a [`Selection`] by number. Keep it, as you would an evaluator.
pub struct Answers<'a> {
    shown: &'a Shown,
    pub(crate) engine: Engine,
}

impl Answers<'_> {
    /// The answer to a query. It panics unless `number` is below [`Selection::count`].
    #[inline]
    pub fn get(&mut self, number: u64) -> Result<Answer<'_>, EvalError> {
        self.shown.select(&mut self.engine, number)?;
        Ok(self.engine.answer())
    }
}

/// The atoms of a path without variables, such as `<mor root>`.
pub(crate) fn path_atoms(theory: &Theory, path: &str) -> Result<Vec<String>, Error> {
    require_brackets(path)?;
    Shown::path_atoms(theory.lexicon().image().notation, path).map_err(unusable_path)
}

fn unusable_path(error: EvalError) -> Error {
    Error::new(ErrorKind::Path, format!("cannot use the path: {error}"))
}

/// Refuses a path without its brackets, which would be reported as a faulty query.
fn require_brackets(path: &str) -> Result<(), Error> {
    if path.contains('<') {
        return Ok(());
    }
    let path = shortened(path.trim());
    let message = format!("the path `{path}` has no angle brackets");
    let help = format!("write '<{path}>'");
    Err(Error::new(ErrorKind::Path, message).with_help(help))
}
