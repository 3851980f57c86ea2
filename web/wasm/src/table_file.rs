//! Paradigms as a file to download.

use datr_workbench::export::Format;
use datr_workbench::paradigm::{Paradigm, Renderer, Style};
use datr_workbench::{Error, FailureBudget, Selection};
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::json::{Failure, Reply, reply};
use crate::layout::Layout;
use crate::theory::Theory;

/// The failures that a file does without.
struct LeftOut {
    budget: FailureBudget,
    errors: Vec<String>,
}

impl LeftOut {
    /// Fails unless the error is that of one query, and there have been few.
    fn add(&mut self, error: Error) -> Result<(), Failure> {
        self.budget
            .charge(error.failure().ok_or_else(|| error.clone())?);
        self.errors.push(error.to_string());
        match self.budget.is_spent() {
            true => Err(Failure::new(
                format!(
                    "too many words fail, and this is the first: {}",
                    self.errors[0]
                ),
                Some("mend them, or use Find a word to leave them out"),
            )),
            false => Ok(()),
        }
    }
}

#[wasm_bindgen]
impl Theory {
    /// The tables of `nodes` in `csv`, `html`, `latex` or `markdown`, and the failures left out.
    #[wasm_bindgen(js_name = tableFile)]
    pub fn table_file(&self, nodes: Vec<String>, layout: &Layout, format: &str) -> Reply {
        let selection = layout.select(&self.theory, &nodes)?;
        let mut left_out = LeftOut {
            budget: FailureBudget::new(self.theory.limits()),
            errors: Vec::new(),
        };
        let mut tables = |style| tables(&selection, layout, style, &mut left_out);
        let text = match format {
            "html" => tables(Style::Html)?,
            "latex" => tables(Style::Latex)?,
            "markdown" => tables(Style::Markdown)?,
            "csv" => rows(&selection, &layout.join, &mut left_out)?,
            _ => return Err(Failure::new(format!("there is no format `{format}`"), None)),
        };
        reply(json!({ "text": text, "failures": left_out.errors }))
    }
}

fn tables(
    selection: &Selection,
    layout: &Layout,
    style: Style,
    left_out: &mut LeftOut,
) -> Result<String, Failure> {
    let mut renderer = Renderer::new(style).listed_columns(selection, [&layout.columns])?;
    let mut out = String::new();
    for paradigm in Paradigm::each(selection, &layout.join) {
        match paradigm {
            Ok(paradigm) => renderer.write(&mut out, &paradigm),
            Err(error) => left_out.add(error)?,
        }
    }
    renderer.finish(&mut out);
    Ok(out)
}

fn rows(selection: &Selection, join: &str, left_out: &mut LeftOut) -> Result<String, Failure> {
    let (mut out, mut answers) = (Format::Csv.header().to_owned(), selection.answers());
    for number in 0..selection.count() {
        let answer = answers.get(number)?;
        match answer.value() {
            Ok(Some(_)) => _ = Format::Csv.write(&mut out, &answer, join),
            Ok(None) => {}
            Err(error) => left_out.add(error.into())?,
        }
    }
    Ok(out)
}
