//! The forms in the rows of a sheet.

use hashbrown::HashMap;

use super::body::Body;
use super::columns::split_features;
use super::item::Form;
use super::old_layout::Layout;
use super::problem::{Problem, Warnings};
use super::record::Record;
use super::separated::split_escaped;
use super::sheet::Sheet;
use super::wide::Paradigm;

/// How Paralex marks a cell with no form.
const NO_FORM: [&str; 2] = ["#DEF#", "#MISSING#"];

pub struct Reader<'a, Visit> {
    pub visit: Visit,
    pub warnings: &'a mut Warnings,
    pub progress: (usize, usize),
    /// Each list of features is split once.
    pub features: HashMap<String, Vec<String>>,
}

impl<E: From<Problem>, Visit: FnMut(Form) -> Result<(), E>> Reader<'_, Visit> {
    pub fn read(&mut self, sheet: &Sheet, body: &Body, layout: &Layout) -> Result<(), E> {
        let unimorph = sheet.as_unimorph().filter(|_| body.header.is_none());
        let text = unimorph
            .as_ref()
            .and_then(Sheet::text)
            .map(|text| text.as_str());
        let before = self.progress.0;
        body.for_each_row(unimorph.as_ref().unwrap_or(sheet), |record, done| {
            self.progress.0 = self.progress.1.min(before + done);
            match layout {
                Layout::Long(roles) => self.read_long(record, *roles, text),
                Layout::Wide(paradigm) => self.read_wide(record, paradigm),
            }
        })
    }

    fn required<'r>(
        &mut self,
        record: &'r Record,
        column: usize,
        what: &str,
    ) -> Result<&'r str, Problem> {
        let missing = || record.problem_at(column, format!("this row has no {what}"));
        record.value(record.cell(column).ok_or_else(missing)?, self.warnings)
    }

    /// `unimorph` is the whole text, if the table is that.
    fn read_long(
        &mut self,
        record: &Record,
        roles: [usize; 3],
        unimorph: Option<&str>,
    ) -> Result<(), E> {
        let [lemma, column, features] = roles;
        let lemma = self.required(record, lemma, "lemma")?;
        let features = self.required(record, features, "features")?;
        let is_unimorph = unimorph.is_some();
        let here = |message: &str| record.problem_at(column, message);
        let text = match record.cell(column) {
            Some(cell) if is_unimorph || !NO_FORM.contains(&record.text(cell)) => {
                record.value(cell, self.warnings)?
            }
            // `dump` writes an empty value so.
            None if is_unimorph => {
                self.warnings
                    .count("this form is empty, and is kept so", here);
                ""
            }
            _ => {
                self.warnings
                    .count("this row has no form, so it is a gap", here);
                return Ok(());
            }
        };
        let escaped = (unimorph.filter(|_| features.as_bytes().contains(&b'\\')))
            .and_then(|text| text.get(record.cell(roles[2])?.written.clone()))
            .map(split_escaped);
        let features = match &escaped {
            Some(features) => features,
            None => (self.features.entry_ref(features)).or_insert_with(|| split_features(features)),
        };
        (self.visit)(Form {
            lemma,
            id: None,
            separator: ';',
            is_theorem: false,
            features,
            text,
            file: record.file,
            row: record.row,
            column,
            progress: self.progress,
        })
    }

    fn read_wide(&mut self, record: &Record, paradigm: &Paradigm) -> Result<(), E> {
        let lemma = self.required(record, paradigm.lemma, "lemma")?;
        let mut has_forms = false;
        for cell in &record.cells {
            if let Some(features) = paradigm.cells.get(&cell.column) {
                has_forms = true;
                (self.visit)(Form {
                    lemma,
                    id: None,
                    separator: ';',
                    is_theorem: false,
                    features,
                    text: record.value(cell, self.warnings)?,
                    file: record.file,
                    row: record.row,
                    column: cell.column,
                    progress: self.progress,
                })?;
            }
        }
        if !has_forms {
            let message = "this row has no forms, so it is left out";
            self.warnings
                .count(message, |message| record.problem(message));
        }
        Ok(())
    }
}
