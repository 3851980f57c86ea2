//! Which paths the tables have, and how they are laid out.

use datr_workbench::{Error, Selection, Theory, stated_paths};
use wasm_bindgen::prelude::*;

/// The options of `datrc table`, as they are typed into the page.
#[wasm_bindgen]
pub struct Layout {
    paths: Vec<String>,
    pub(crate) columns: String,
    pub(crate) join: String,
}

#[wasm_bindgen]
impl Layout {
    #[wasm_bindgen(constructor)]
    pub fn new(paths: &str, columns: String, join: String) -> Layout {
        let paths = paths.split_inclusive('>').map(str::trim);
        let bracketed = |path: &str| match path.contains('<') {
            true => path.to_owned(),
            false => format!("<{path}>"),
        };
        Self {
            paths: Vec::from_iter(paths.filter(|path| !path.is_empty()).map(bracketed)),
            columns,
            join,
        }
    }
}

impl Layout {
    /// Whether the tables have just the paths of `#show`.
    pub(crate) fn has_shown_paths(&self, theory: &Theory) -> bool {
        self.paths.is_empty() && !shows_no_paths(theory)
    }

    pub(crate) fn select(&self, theory: &Theory, nodes: &[String]) -> Result<Selection, Error> {
        match self.paths.is_empty() && shows_no_paths(theory) {
            true => Selection::new(theory, nodes, &stated_paths(theory.lexicon())),
            false => Selection::new(theory, nodes, &self.paths),
        }
    }
}

/// Asked of one node, since naming a node leaves the `#query` lines out.
pub fn shows_no_paths(theory: &Theory) -> bool {
    let node = Vec::from_iter(theory.lexicon().nodes().take(1).map(str::to_owned));
    Selection::new(theory, &node, &[]).is_ok_and(|selection| selection.count() == 0)
}
