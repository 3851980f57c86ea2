//! What the cells of a row mean under a plan.

use datr_machine::notation::shortened;

use super::body::second_table;
use super::choice::are_akin;
use super::features::Features;
use super::headings::names;
use super::item::{Form, Item};
use super::layout::Role;
use super::marks::{self, FAILED, NOT_COLLECTED, UNDEFINED, is_blank, is_gap_mark};
use super::plan::{Plan, Style};
use super::problem::{Problem, Warnings};
use super::record::Record;

impl Plan<'_> {
    /// The text in a column, which may be empty.
    pub fn text<'r>(
        &self,
        record: &'r Record,
        column: usize,
        warnings: &mut Warnings,
    ) -> Result<&'r str, Problem> {
        let text = match record.cell(column) {
            None => "",
            Some(cell) if self.style == Style::CsvDump => record.value(cell, warnings)?,
            Some(cell) => record.checked_value(cell, warnings)?,
        };
        Ok(if self.is_guarded {
            marks::unguarded(text)
        } else {
            text
        })
    }

    /// Those of the columns of features, which every form of the row has.
    pub fn shared_features(&self, record: &Record, escaped: Option<&str>) -> Features {
        let mut features = Features::default();
        for cell in self.features.iter().filter_map(|&it| record.cell(it)) {
            let text = record.text(cell);
            let text = if self.is_guarded {
                marks::unguarded(text)
            } else {
                text
            };
            let written = escaped.and_then(|all| all.get(cell.written.clone()));
            features.append(&match written {
                _ if self.style == Style::CsvDump => Features::of_path(text),
                // One of several columns may have nothing to say about this form.
                _ if is_gap_mark(text) && (self.features.len() > 1 || self.form.is_none()) => {
                    continue;
                }
                Some(written) if self.style == Style::UniMorph || text.contains(';') => {
                    Features::of_escaped(written)
                }
                _ => Features::split(text),
            });
        }
        features
    }

    /// What the cell that `place` points at says, if anything.
    pub fn item<'r>(
        &self,
        record: &'r Record,
        place: Form<'r>,
        warnings: &mut Warnings,
    ) -> Result<Option<Item<'r>>, Problem> {
        let mut text = self.text(record, place.column, warnings)?;
        if place.is_theorem {
            if text == UNDEFINED {
                return Ok(Some(Item::Gap(place)));
            }
            if text.starts_with(FAILED) {
                return Err(place.problem("the query had failed when this row was written"));
            }
            text = marks::unmarked(text);
        }
        match text {
            _ if self.style == Style::CsvDump => {}
            "" if self.style != Style::Plain => {
                warnings.count("this form is empty, and is kept so", |it| place.problem(it))
            }
            "" | NOT_COLLECTED => return Ok(None),
            // A UniMorph table must come back row for row, so only one dash is taken for a gap.
            "--" if self.style == Style::UniMorph => {
                let help = "if the word has no such form, put one dash";
                warnings.count("`--` is read as a form", |it| place.problem(it).help(help));
            }
            // A dash is a form of the word that is a dash.
            _ if is_gap_mark(text) && !is_gap_mark(place.lemma) => {
                return Ok(Some(Item::Gap(place)));
            }
            _ => {
                if let Some((doubt, help)) = marks::doubt(text, place.lemma) {
                    warnings.count(doubt, |it| {
                        place
                            .problem(&format!("`{}` {it}", shortened(text)))
                            .help(help)
                    });
                }
            }
        }
        Ok(Some(Item::Form(Form { text, ..place })))
    }

    /// The word `lemma` may be in a table, but then its forms are like it.
    pub fn refuse_header(&self, record: &Record, lemma: &str) -> Result<(), Problem> {
        let is_heading = self
            .body
            .header
            .as_ref()
            .is_some_and(|it| it.get(self.lemma) == lemma);
        if self.style == Style::CsvDump || !is_heading && !names(lemma, Role::Lemma) {
            return Ok(());
        }
        let is_form =
            |column: &usize| self.form == Some(*column) || self.cells.contains_key(column);
        let forms = Vec::from_iter(
            record
                .texts()
                .filter(|it| is_form(&it.0) && !is_blank(it.1)),
        );
        let has_heading = record
            .texts()
            .any(|(_, text)| names(text, Role::Form) || names(text, Role::Features));
        let is_like_header = match self.body.header {
            Some(_) => is_heading || has_heading || forms.len() > 1,
            None => has_heading && self.style != Style::TsvDump,
        };
        match is_like_header && !forms.is_empty() && !forms.iter().any(|it| are_akin(lemma, it.1)) {
            true => Err(second_table(record)),
            false => Ok(()),
        }
    }
}
