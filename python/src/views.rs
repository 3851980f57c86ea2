//! Tables, explanations and graphs, rendered for the classes of `datr._views`.

use std::ops::RangeInclusive;

use datr_vm::Lexicon;
use datr_workbench::derivation::Derivation;
use datr_workbench::hierarchy::{Diagram, LinkKind};
use datr_workbench::paradigm::{Paradigm, Renderer, Style};
use datr_workbench::text::visible;
use datr_workbench::{Selection, Theory};
use pyo3::call::PyCallArgs;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::errors::{eval_error, workbench_error};

const STEPS: RangeInclusive<i64> = 2..=100_000;

pub fn table<'py>(
    py: Python<'py>,
    theory: &Theory,
    nodes: &[String],
    paths: &[String],
    columns: &[String],
    join: &str,
) -> PyResult<Bound<'py, PyAny>> {
    let tabulate = || {
        let selection = Selection::new(theory, nodes, paths)?;
        let paradigms = Paradigm::all(&selection, join)?;
        let styles = [Style::Text, Style::Html, Style::Markdown, Style::Latex];
        let mut written: [String; 4] = Default::default();
        for (style, out) in styles.into_iter().zip(&mut written) {
            let mut renderer = Renderer::new(style).listed_columns(&selection, columns)?;
            for paradigm in &paradigms {
                renderer.write(out, paradigm);
            }
            renderer.finish(out);
        }
        Ok((paradigms, written))
    };
    let (paradigms, [text, html, markdown, latex]) =
        py.detach(tabulate).map_err(workbench_error)?;
    let (forms, mut notes) = (PyDict::new(py), Vec::new());
    for paradigm in &paradigms {
        let cells = PyDict::new(py);
        for (path, form) in &paradigm.cells {
            cells.set_item(PyTuple::new(py, path)?, form)?;
        }
        forms.set_item(&paradigm.node, cells)?;
        if paradigm.is_empty() && !nodes.is_empty() {
            let node = visible(&paradigm.node);
            notes.push(format!("None of the paths is defined for {node}."));
        }
    }
    if text.is_empty() && nodes.is_empty() {
        notes.push("None of the paths is defined for any shown node.".to_owned());
    }
    view(py, "Table", (text, forms, html, markdown, latex, notes))
}

/// This keeps the GIL, because a source counts its lines under a lock that a fork could copy.
pub fn explanation<'py>(
    py: Python<'py>,
    theory: &Theory,
    query: &str,
    steps: i64,
) -> PyResult<Bound<'py, PyAny>> {
    if !STEPS.contains(&steps) {
        let (least, most) = STEPS.into_inner();
        let message = format!("steps must be from {least} to {most}, not {steps}");
        return Err(PyValueError::new_err(message));
    }
    let derivation = Derivation::new(theory, query, steps as u64).map_err(eval_error)?;
    let [text, html] = [derivation.to_string(), derivation.to_html()]
        .map(|drawn| drawn.replace(" folded; `--steps` shows", " folded; `steps=` shows"));
    view(py, "Explanation", (text, html))
}

pub fn graph<'py>(
    py: Python<'py>,
    lexicon: &Lexicon,
    node: Option<&str>,
    links: &[String],
    fold: bool,
) -> PyResult<Bound<'py, PyAny>> {
    let kinds = link_kinds(links)?;
    let draw = || {
        let diagram = Diagram::new(lexicon, node, &kinds, fold)?;
        Ok((diagram.dot(), diagram.svg()))
    };
    let (dot, svg) = py.detach(draw).map_err(workbench_error)?;
    let why_no_svg = svg.as_ref().err().map(ToString::to_string);
    view(py, "Graph", (dot, svg.ok(), why_no_svg))
}

/// As on the command line, one string can list several names.
fn names(lists: &[String]) -> impl Iterator<Item = &str> {
    let names = lists.iter().flat_map(|list| list.split([',', ' ']));
    names.filter(|name| !name.is_empty())
}

fn link_kinds(links: &[String]) -> PyResult<Vec<LinkKind>> {
    let mut kinds = Vec::new();
    for name in names(links) {
        match name {
            "path" => kinds.push(LinkKind::PathSpecific),
            "global" => kinds.push(LinkKind::Global),
            "all" => kinds.extend([LinkKind::PathSpecific, LinkKind::Global]),
            _ => {
                return Err(PyValueError::new_err(format!(
                    "there are no links called `{name}`; the kinds are path, global, all"
                )));
            }
        }
    }
    Ok(kinds)
}

fn view<'py>(
    py: Python<'py>,
    class: &str,
    fields: impl PyCallArgs<'py>,
) -> PyResult<Bound<'py, PyAny>> {
    py.import("datr._views")?.call_method1(class, fields)
}
