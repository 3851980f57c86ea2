//! Paradigms, as data for the page and as files.

use std::collections::{HashMap, HashSet};

use datr_workbench::datr_vm::EvalErrorKind::{Cycle, SideEffect};
use datr_workbench::paradigm::{Paradigm, Renderer, Style, Table};
use datr_workbench::text::with_commas;
use datr_workbench::{ErrorKind, Selection};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::json::{Reply, reply};
use crate::layout::{Layout, shows_no_paths};
use crate::theory::Theory;

/// The page itself must draw these at every keystroke, and nothing can interrupt that.
const FORMS_AT_ONCE: usize = 1000;
const MAX_FORMS: usize = 5000;
const MAX_FORM_BYTES: usize = 300;

#[wasm_bindgen]
impl Theory {
    /// The nodes that have tables.
    pub fn words(&self) -> Reply {
        let selection = Selection::new(&self.theory, &[], &["<>".to_owned()])?;
        let words = Value::from_iter(selection.nodes());
        reply(json!({ "words": words, "showsNoPaths": shows_no_paths(&self.theory) }))
    }

    /// The tables of `nodes`, with what each cell was in the theory `before`. They end early once
    /// there are many forms, and at a node that runs to a limit, as the others probably do too.
    pub fn tables(&self, before: &Theory, nodes: Vec<String>, layout: &Layout) -> Reply {
        let selection = layout.select(&self.theory, &nodes)?;
        let renderer = Renderer::new(Style::Text).listed_columns(&selection, [&layout.columns])?;
        let (mut words, mut forms_so_far) = (Vec::new(), 0);
        let paths = selection.count() / nodes.len().max(1) as u64;
        let paradigms = Paradigm::each(&selection, &layout.join);
        for ((paradigm, node), place) in paradigms.zip(&nodes).zip(0..) {
            let query = |index: usize| {
                let mut text = String::new();
                selection.write_query(&mut text, place * paths + index as u64);
                self.theory.as_written(&text)
            };
            let mut word = json!({ "node": node, "tables": [], "lost": [], "query": null });
            let asked = paradigm.iter().flat_map(|paradigm| &paradigm.cells);
            let forms = asked.filter(|cell| cell.1.is_some()).count();
            forms_so_far += forms;
            let mut ends_page = forms_so_far >= FORMS_AT_ONCE;
            match paradigm {
                Ok(_) if forms > MAX_FORMS => {
                    let forms = with_commas(forms);
                    word["failure"] = json!(format!(
                        "Its {forms} forms are too many to draw. Choose fewer paths under Layout."
                    ));
                }
                Ok(paradigm) => {
                    let earlier = before.earlier(node, layout);
                    word["lost"] = lost(&paradigm, earlier.as_ref());
                    let cells = cells(&paradigm, earlier, query);
                    let tables = renderer.tables(&paradigm);
                    word["tables"] = tables.iter().map(|it| table(it, &cells)).collect();
                    word["query"] = json!((paths > 0).then(|| query(0)));
                }
                Err(error) => {
                    let (mut queries, failure) =
                        ((0..paths as usize).map(query), error.to_string());
                    word["query"] = json!(queries.find(|query| failure.starts_with(query)));
                    word["failure"] = failure.into();
                    ends_page |= !matches!(error.kind(), ErrorKind::Query(Cycle | SideEffect));
                }
            }
            word["endsPage"] = ends_page.into();
            words.push(word);
            if ends_page {
                break;
            }
        }
        reply(words)
    }
}

/// The forms that a word had, and whose paths have none now.
fn lost(paradigm: &Paradigm, earlier: Option<&Paradigm>) -> Value {
    let with_forms = paradigm.cells.iter().filter(|cell| cell.1.is_some());
    let kept = HashSet::<_>::from_iter(with_forms.map(|cell| &cell.0));
    let cells = earlier.iter().flat_map(|it| &it.cells);
    let lost = cells.filter(|cell| !kept.contains(&cell.0));
    let lost = lost
        .filter_map(|(path, form)| Some(json!({ "path": path, "text": start_of(form.as_ref()?) })));
    lost.take(FORMS_AT_ONCE).collect()
}

/// For each path, its query and how it has changed.
fn cells(
    paradigm: &Paradigm,
    earlier: Option<Paradigm>,
    query: impl Fn(usize) -> String,
) -> HashMap<&[String], Value> {
    let earlier = HashMap::<_, _>::from_iter(earlier.into_iter().flat_map(|it| it.cells));
    let cells = paradigm.cells.iter().enumerate();
    let cells = cells.map(|(index, (path, form))| {
        let was = earlier.get(path).and_then(Option::as_ref);
        let (query, is_changed) = (query(index), was != form.as_ref());
        let was = was.filter(|_| is_changed).map(|form| start_of(form));
        let cell =
            json!({ "query": query, "isGap": form.is_none(), "isChanged": is_changed, "was": was });
        (&path[..], cell)
    });
    cells.collect()
}

fn table(table: &Table, cells: &HashMap<&[String], Value>) -> Value {
    let heading = |(text, span): (&str, usize)| json!({ "text": text, "span": span });
    let header = (0..table.columns().depth())
        .map(|level| Value::from_iter(table.columns().spans(level).map(heading)));
    let rows = table.cells().iter().enumerate().map(|(row, texts)| {
        let levels = 0..table.rows().depth();
        let headings = levels.filter_map(|level| table.rows().starting_at(row, level));
        let cells = texts.iter().enumerate().map(|(column, text)| {
            let known = cells.get(&table.path(row, column)[..]).cloned();
            let mut cell = known.unwrap_or_else(|| json!({ "isGap": true }));
            cell["text"] = start_of(text).into();
            cell
        });
        json!({ "headings": Value::from_iter(headings.map(heading)), "cells": Value::from_iter(cells) })
    });
    json!({
        "caption": table.caption(),
        "rowLevels": table.rows().depth(),
        "header": Value::from_iter(header),
        "rows": Value::from_iter(rows),
    })
}

pub fn start_of(form: &str) -> String {
    match form.len() {
        ..=MAX_FORM_BYTES => form.to_owned(),
        _ => format!("{}…", &form[..form.floor_char_boundary(MAX_FORM_BYTES)]),
    }
}
