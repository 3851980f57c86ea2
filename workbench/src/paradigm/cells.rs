//! Asking for the cells of paradigms.

use std::collections::HashMap;
use std::ops::Range;

use datr_machine::Loaded;
use datr_vm::Value;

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
    /// In KATR `|` starts a new column. These are the parts of the cells that have one, by position.
    pub(super) parted: HashMap<usize, Vec<String>>,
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
        let (image, paths) = (selection.theory.lexicon().image(), shown.paths.len() as u64);
        let separator = selection.theory.lexicon().variant_separator();
        let has_columns = image.notation.is_katr && separator == Some("|");
        shown.nodes.iter().zip(0..).map(move |(&node, position)| {
            require_few_cells(paths)?;
            let mut paradigm = Self {
                node: image.nodes.name(node).into(),
                cells: Vec::new(),
                parted: HashMap::new(),
            };
            let numbers = position * paths..(position + 1) * paths;
            paradigm.ask(&mut answers, numbers, join, has_columns)?;
            Ok(paradigm)
        })
    }

    fn ask(
        &mut self,
        answers: &mut Answers,
        numbers: Range<u64>,
        join: &str,
        has_columns: bool,
    ) -> Result<(), Error> {
        let (mut bytes, mut widest) = (0, 1);
        for (position, number) in numbers.clone().enumerate() {
            let answer = answers.get(number)?;
            let value = answer.value()?;
            let form = value.map(|value| text(value, join));
            count_text(&mut bytes, &form)?;
            if let Some(value) = value.filter(|it| has_columns && it.variants().nth(1).is_some()) {
                widest = value.variants().count().max(widest);
                require_few_cells(widest as u64 * (numbers.end - numbers.start))?;
                let parts = value.variants().map(|part| part.join(join));
                self.parted.insert(position, parts.collect());
            }
            self.cells.push((answer.path().to_vec(), form));
        }
        Ok(())
    }

    /// Whether no path is defined, so that there is nothing to render.
    pub fn is_empty(&self) -> bool {
        self.cells.iter().all(|(_, form)| form.is_none())
    }
}

fn text(value: Value, join: &str) -> String {
    let shown = |form: &String| if form.is_empty() { EMPTY } else { form }.to_owned();
    match Spelling::new(join).variants(value).as_deref() {
        None => value.join(join),
        Some([form]) => form.clone(),
        Some(variants) => Vec::from_iter(variants.iter().map(shown)).join(BETWEEN_VARIANTS),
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
