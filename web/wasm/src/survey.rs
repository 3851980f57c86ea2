//! What is understood of tables, to show before they are imported.

use std::collections::HashMap;

use datr_workbench::datr_compiler::table::{Example, Form, Item, Layout, Problem};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::import::Tables;
use crate::json::{Failure, Reply, reply};
use crate::tables::start_of;

/// The word that serves as an example shows no more forms than this.
const MAX_FORMS: usize = 8;

#[wasm_bindgen]
impl Tables {
    /// Each sheet with its first word, and the warnings of all or the row that cannot be read.
    pub fn survey(&self) -> Reply {
        let layouts = self.table.layouts(&self.options)?;
        let examples = layouts
            .iter()
            .filter_map(|it| Some((&*it.sheet, it.example.as_ref()?)));
        let mut words: HashMap<_, _> = examples.map(|(sheet, it)| (sheet, Word::new(it))).collect();
        let read = match layouts.iter().any(|it| it.refusal.is_some()) {
            true => Ok(Vec::new()),
            false => self.table.for_each_item(&self.options, |item| {
                if let Some(word) = words.get_mut(item.form().file) {
                    word.add(&item);
                }
                Ok::<(), Problem>(())
            }),
        };
        let sheets = layouts.iter().map(|it| sheet(it, words.get(&*it.sheet)));
        reply(json!({
            "sheets": Value::from_iter(sheets),
            "warnings": Value::from_iter(read.iter().flatten().map(problem)),
            "failure": read.as_ref().err().map(problem),
        }))
    }
}

/// All that a sheet says of the word of its example.
struct Word<'a> {
    example: &'a Example,
    /// That of the first word with this lemma, once it has been met.
    id: Option<Option<String>>,
    facts: Vec<Value>,
    forms: Vec<Value>,
    more_forms: usize,
}

impl<'a> Word<'a> {
    fn new(example: &'a Example) -> Self {
        Self {
            example,
            id: None,
            facts: Vec::new(),
            forms: Vec::new(),
            more_forms: 0,
        }
    }

    fn add(&mut self, item: &Item) {
        let &Form {
            lemma,
            id,
            features,
            text,
            ..
        } = item.form();
        if lemma != self.example.lemma
            || id
                != self
                    .id
                    .get_or_insert_with(|| id.map(str::to_owned))
                    .as_deref()
        {
            return;
        }
        let said = form(features, text);
        match item {
            Item::Fact(_) if !self.facts.contains(&said) && self.facts.len() < MAX_FORMS => {
                self.facts.push(said);
            }
            Item::Form(_) if self.forms.len() < MAX_FORMS => self.forms.push(said),
            Item::Form(_) => self.more_forms += 1,
            _ => {}
        }
    }

    fn json(&self) -> Value {
        // A sheet that has not been read has only the form that its layout names.
        let only = [form(&self.example.features, &self.example.form)];
        json!({
            "lemma": start_of(&self.example.lemma),
            "id": self.id,
            "facts": self.facts,
            "forms": if self.forms.is_empty() { &only[..] } else { &self.forms },
            "moreForms": self.more_forms,
        })
    }
}

fn form(features: &[String], text: &str) -> Value {
    json!({ "path": features, "text": start_of(text) })
}

fn problem(problem: &Problem) -> Value {
    Failure::from(problem.clone()).0
}

fn sheet(layout: &Layout, word: Option<&Word>) -> Value {
    let columns = (layout.columns.iter())
        .map(|it| json!({ "number": it.number, "heading": it.heading, "role": it.role.name() }));
    let row = |cells: &Vec<String>| Value::from_iter(cells.iter().map(|it| start_of(it)));
    json!({
        "name": layout.sheet,
        "isWide": layout.is_wide,
        "hasHeader": layout.has_header,
        "columns": Value::from_iter(columns),
        "rows": Value::from_iter(layout.rows.iter().map(row)),
        "word": word.map(Word::json),
        "refusal": layout.refusal.as_ref().map(problem),
    })
}
