//! Asking for the cells of paradigms.

use std::ops::Range;

use datr_vm::Value;
use datr_vm::internal::image;

use crate::export::Spelling;
use crate::{Answers, Error, ErrorKind, Selection};

pub const EMPTY: &str = "∅";
const BETWEEN_VARIANTS: &str = " / ";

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
    /// Variants have ` / ` between them.
    pub cells: Vec<(Vec<String>, Option<String>)>,
}

impl Paradigm {
    /// The paradigm of each selected node, with `join` between the atoms of a value.
    /// It is an error if a query fails, or if there are none or very many.
    pub fn all(selection: &Selection, join: &str) -> Result<Vec<Self>, Error> {
        if let Some(error) = selection.why_empty() {
            return Err(error);
        }
        require_few_cells(selection.count())?;
        let (mut paradigms, mut bytes) = (Vec::new(), 0);
        for paradigm in Self::each(selection, join) {
            let paradigm = paradigm?;
            for (_, form) in &paradigm.cells {
                count_text(&mut bytes, form)?;
            }
            paradigms.push(paradigm);
        }
        Ok(paradigms)
    }

    /// Like [`all`](Self::all), but one at a time, so that there may be any number of nodes.
    /// An error is about one node, and the others still follow.
    pub fn each<'a>(
        selection: &'a Selection,
        join: &'a str,
    ) -> impl Iterator<Item = Result<Self, Error>> + use<'a> {
        let (shown, mut answers) = (&selection.shown, selection.answers());
        let (lexicon, paths) = (selection.theory.lexicon(), shown.paths.len() as u64);
        let spelling = Spelling::new(join);
        let text = move |value: Value| match spelling.variants(value) {
            Some(variants) => list(&variants),
            None => value.join(join),
        };
        shown.nodes.iter().zip(0..).map(move |(&node, position)| {
            require_few_cells(paths)?;
            let numbers = position * paths..(position + 1) * paths;
            Ok(Self {
                node: image(lexicon).nodes.name(node).into(),
                cells: ask(&mut answers, numbers, text)?,
            })
        })
    }

    /// Whether no path is defined, so that there is nothing to render.
    pub fn is_empty(&self) -> bool {
        self.cells.iter().all(|(_, form)| form.is_none())
    }
}

type Cell = (Vec<String>, Option<String>);

fn ask(
    answers: &mut Answers,
    numbers: Range<u64>,
    text: impl Fn(Value) -> String,
) -> Result<Vec<Cell>, Error> {
    let (mut cells, mut bytes) = (Vec::new(), 0);
    for number in numbers {
        let answer = answers.get(number)?;
        let form = answer.value()?.map(&text);
        count_text(&mut bytes, &form)?;
        cells.push((answer.path().to_vec(), form));
    }
    Ok(cells)
}

fn list(variants: &[String]) -> String {
    let shown = variants
        .iter()
        .map(|form| if form.is_empty() { EMPTY } else { form });
    match variants {
        [form] => form.clone(),
        _ => Vec::from_iter(shown).join(BETWEEN_VARIANTS),
    }
}

fn require_few_cells(count: u64) -> Result<(), Error> {
    match count {
        ..=MAX_CELLS => Ok(()),
        _ => Err(too_large(&format!("{MAX_CELLS} cells"))),
    }
}

fn count_text(bytes: &mut usize, form: &Option<String>) -> Result<(), Error> {
    *bytes += form.as_ref().map_or(0, String::len);
    match *bytes {
        ..=MAX_TEXT_BYTES => Ok(()),
        _ => Err(too_large(&format!("{} MiB of text", MAX_TEXT_BYTES >> 20))),
    }
}

fn too_large(limit: &str) -> Error {
    let message = format!("the tables would pass the limit of {limit}");
    Error::new(ErrorKind::TooLarge, message).with_help("`datrc dump` can list them")
}
