//! Writing exceptions into the entries that they belong to.
//!
//! A sentence for the very path gets a new right side. Any other is added after the entry's last,
//! on its line or below it as the entry is laid out. A word of a word list gets a block of its own.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::ops::Range;

use datr_compiler::internal::{SourcePlace, StatedGoal};
use datr_machine::Loaded;
use datr_machine::format::Image;
use datr_machine::notation::{is_katr_node_name, is_node_name};
use datr_morphology::names::{Naming, is_plain_word};
use indexmap::{IndexMap, IndexSet};
use unicode_width::UnicodeWidthStr;

use super::additions::after_blank_line;
use super::files::{Edits, Files, MAIN};
use super::reader::Atoms;
use super::refusal;
use super::writing::{self, Outline};
use crate::Error;
use crate::text::visible;

/// A sentence that a node is to have.
#[derive(Default)]
pub struct Statement {
    pub value: Atoms,
    pub is_fact: bool,
    /// Whether it keeps a value as it was, which another sentence would have changed.
    pub is_kept: bool,
    /// The right side for longer paths, which would otherwise get this value too.
    pub longer: Option<String>,
    /// Whether it takes KATR's `++` to win over the entry's other sentences.
    pub is_raised: bool,
}

/// By node, and then by path.
pub type Statements = IndexMap<String, IndexMap<Vec<String>, Statement>>;

pub struct Writer<'a> {
    files: &'a Files<'a>,
    image: &'a Image<'a>,
    outlines: Vec<OnceCell<(Outline<'a>, Option<usize>)>>,
    /// A variable that matches every atom.
    any: String,
}

impl<'a> Writer<'a> {
    pub fn new(files: &'a Files) -> Self {
        let image = files.theory.lexicon().image();
        let has_range = |name: &String| {
            let mut variables = image.variables.iter();
            variables.any(|it| image.symbols.text(it.name) == name && !it.is_any())
        };
        let mut names = ["$more".to_owned()]
            .into_iter()
            .chain((2..).map(|it| format!("$more_{it}")));
        Self {
            files,
            image,
            outlines: files.list.iter().map(|_| OnceCell::new()).collect(),
            any: names.find(|it| !has_range(it)).unwrap_or_default(),
        }
    }

    /// A file, and the place from which its atoms with a capital are sure to be declared.
    fn outline(&self, file: usize) -> &(Outline<'a>, Option<usize>) {
        self.outlines[file].get_or_init(|| {
            let outline = Outline::new(self.files.source, self.files.list[file].text);
            let is_sure = file == MAIN;
            let declared = outline
                .end_of_last(&["atom", "load", "include"])
                .unwrap_or(0);
            (outline, is_sure.then_some(declared))
        })
    }

    /// The edits that make the statements, and give some goals other values.
    pub fn edits(
        &self,
        statements: &Statements,
        goals: &BTreeMap<usize, (StatedGoal, Vec<String>)>,
    ) -> Result<Edits, Error> {
        let (mut edits, mut blocks) = (Edits::default(), String::new());
        for (node, own) in statements {
            self.state(node, own, &mut edits, &mut blocks)?;
        }
        for (goal, atoms) in goals.values() {
            self.replace_right(&goal.place, &self.value(Some(atoms), false), &mut edits);
        }
        let (main, notation) = (&self.outline(MAIN).0, self.image.notation);
        let atoms = statements
            .values()
            .flat_map(|it| it.values())
            .flat_map(|it| it.value.iter().flatten());
        let atoms = IndexSet::<_>::from_iter(atoms.filter(|it| notation.needs_declaring(it)));
        edits.insert(
            MAIN,
            main.head(),
            atoms.iter().map(|it| format!("#atom {it} .\n")).collect(),
        );
        if !blocks.is_empty() {
            edits.insert(MAIN, main.end(), after_blank_line(main, &blocks));
        }
        Ok(edits)
    }

    fn value(&self, atoms: Option<&Vec<String>>, is_fact: bool) -> String {
        let (image, separator) = (self.image, self.files.theory.lexicon().variant_separator());
        let atom = |text: &String| match is_fact && Some(&**text) != separator {
            true => image.notation.fact(text),
            false => writing::atom(image, text),
        };
        match atoms {
            Some(atoms) => Vec::from_iter(atoms.iter().map(atom)).join(" "),
            None => image.notation.no_value().to_owned(),
        }
    }

    fn state(
        &self,
        node: &str,
        statements: &IndexMap<Vec<String>, Statement>,
        edits: &mut Edits,
        blocks: &mut String,
    ) -> Result<(), Error> {
        let own = Vec::from_iter(self.files.source.stated_at(node));
        let is_listed = |place: &SourcePlace| self.files.list[place.file].is_word_list;
        let places = own.iter().map(|it| &it.place).filter(|it| !is_listed(it));
        let last = places.max_by_key(|it| (it.file, it.range.start));
        let is_after_atoms = last.is_none_or(|it| {
            self.outline(it.file)
                .1
                .is_some_and(|at| at <= it.range.start)
        });
        let is_bare = |atom: &str| is_after_atoms && writing::is_declared(self.image, atom);
        let mut sentences = Vec::new();
        for (path, statement) in statements {
            let left = writing::features(self.image, path, is_bare);
            let right = self.value(statement.value.as_ref(), statement.is_fact);
            // Where the later of two left sides wins, those that follow are to win over this.
            if let Some(longer) = &statement.longer {
                sentences.insert(0, (format!("<{left} {}>", self.any), longer.clone()));
            }
            let old = own
                .iter()
                .find(|it| it.path.as_ref().is_some_and(|it| it == path));
            match old.map(|it| &it.place).filter(|_| !statement.is_raised) {
                Some(place) if !is_listed(place) => self.replace_right(place, &right, edits),
                Some(place) if self.replace_cell(place, statement, edits)? => {}
                _ if statement.is_raised => sentences.push((format!("<{left} ++>"), right)),
                _ => sentences.push((format!("<{left}>"), right)),
            }
        }
        if let Some(last) = last {
            self.add_after(last, &sentences, edits);
        } else if !sentences.is_empty() {
            let name = writing::node(self.image, node);
            let is_node = if self.image.notation.is_katr {
                is_katr_node_name
            } else {
                is_node_name
            };
            if !is_node(&name) {
                *blocks += &format!("#node {name} .\n");
            }
            let sentences = sentences
                .iter()
                .map(|(left, right)| format!("{left} == {right}"));
            *blocks += &format!("{name}: {}.\n", Vec::from_iter(sentences).join("  "));
        }
        Ok(())
    }

    fn sentence(&self, place: &SourcePlace) -> (Range<usize>, Range<usize>) {
        let found = self.outline(place.file).0.sentence(place.range.start);
        found.expect("what the compiler has read as a sentence is marked as one")
    }

    fn replace_right(&self, place: &SourcePlace, right: &str, edits: &mut Edits) {
        let (whole, sign) = self.sentence(place);
        let old = &self.files.list[place.file].text[sign.end..whole.end];
        let start = whole.end - old.trim_start().len();
        let space = if start == sign.end { " " } else { "" };
        edits.replace(place.file, start..whole.end, format!("{space}{right}"));
    }

    /// Changes the cell of a word list. If that cannot hold the value, it is emptied.
    fn replace_cell(
        &self,
        place: &SourcePlace,
        statement: &Statement,
        edits: &mut Edits,
    ) -> Result<bool, Error> {
        let file = &self.files.list[place.file];
        if file.is_in_workbook {
            let old = &file.text[place.range.clone()];
            let row = file.text[..place.range.start].matches('\n').count() + 1;
            let message = format!(
                "`{}`, row {row}: the table differs from `{old}`, and a workbook cannot be changed",
                file.name
            );
            return Err(refusal(visible(&message))
                .with_help("correct that cell, or save the sheet as CSV and load that"));
        }
        let text = match statement.value.as_deref() {
            Some([atom]) if atom.split(' ').all(is_plain_word) => atom.clone(),
            _ => String::new(),
        };
        edits.replace(place.file, place.range.clone(), text.clone());
        Ok(!text.is_empty())
    }

    fn add_after(&self, last: &SourcePlace, sentences: &[(String, String)], edits: &mut Edits) {
        let (outline, (whole, sign)) = (&self.outline(last.file).0, self.sentence(last));
        let (indent, left) = (
            outline.line_before(whole.start),
            &outline.text[whole.start..sign.start],
        );
        let sign = Some(&outline.text[sign])
            .filter(|it| *it == "=")
            .unwrap_or("==");
        let lines = sentences.iter().map(|(new, right)| {
            let gap = " ".repeat(left.width().saturating_sub(new.width()).max(1));
            format!("{new}{gap}{sign} {right}")
        });
        let rest = outline.text[whole.end..].lines().next().unwrap_or_default();
        let has_remark =
            rest.contains('%') && !rest.ends_with(" attested") && !left.starts_with("<>");
        let (at, text) = match (indent.trim().is_empty(), has_remark) {
            (false, _) => {
                let each = sentences
                    .iter()
                    .map(|(left, right)| format!("  {left} {sign} {right}"));
                (whole.end, each.collect())
            }
            // A remark in the margin stays beside its own sentence.
            (true, true) => (
                whole.start,
                lines.map(|it| format!("{it}\n{indent}")).collect(),
            ),
            (true, false) => (
                whole.end,
                lines.map(|it| format!("\n{indent}{it}")).collect(),
            ),
        };
        edits.insert(last.file, at, text);
    }
}
