//! Asking for the cells of paradigms.

use datr_vm::internal::image;

use crate::{Error, ErrorKind, Selection};

/// A table is read by a person, and is laid out in memory.
const MAX_CELLS: u64 = 100_000;
const MAX_TEXT_BYTES: usize = 16 << 20;

/// What one node answers to the selected paths.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Paradigm {
    /// The name of the node.
    pub node: String,
    /// Each path's atoms and its value, in the order of the selection. `None` is undefined.
    pub cells: Vec<(Vec<String>, Option<String>)>,
}

impl Paradigm {
    /// The paradigm of each selected node, with `join` between the atoms of a value.
    /// It is an error if a query fails, or if there are none or very many.
    pub fn all(selection: &Selection, join: &str) -> Result<Vec<Self>, Error> {
        if let Some(error) = selection.why_empty() {
            return Err(error);
        }
        if selection.count() > MAX_CELLS {
            return Err(too_large(&format!("{MAX_CELLS} cells")));
        }
        let (shown, mut answers) = (&selection.shown, selection.answers());
        let (mut paradigms, mut numbers, mut bytes) = (Vec::new(), 0.., 0);
        for &node in &shown.nodes {
            let mut cells = Vec::new();
            for number in numbers.by_ref().take(shown.paths.len()) {
                let answer = answers.get(number)?;
                let form = answer.value()?.map(|value| value.join(join));
                bytes += form.as_ref().map_or(0, String::len);
                if bytes > MAX_TEXT_BYTES {
                    return Err(too_large(&format!("{} MiB of text", MAX_TEXT_BYTES >> 20)));
                }
                cells.push((answer.path().to_vec(), form));
            }
            let node = image(selection.theory.lexicon()).nodes.name(node).into();
            paradigms.push(Self { node, cells });
        }
        Ok(paradigms)
    }

    /// Whether no path is defined, so that there is nothing to render.
    pub fn is_empty(&self) -> bool {
        self.cells.iter().all(|(_, form)| form.is_none())
    }
}

fn too_large(limit: &str) -> Error {
    let message = format!("the tables would pass the limit of {limit}");
    Error::new(ErrorKind::TooLarge, message).with_help("`datrc dump` can list them")
}
