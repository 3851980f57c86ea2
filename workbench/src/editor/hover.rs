//! What the thing under the pointer comes to.

use std::ops::Range;
use std::path::Path;

use datr_compiler::internal::{MarkedSentence, TokenKind};
use datr_machine::{Loaded, Shown, write_value};
use datr_vm::EvalErrorKind;

use super::index::{TheoryIndex, View, bytes_of, statement_of};
use super::text::Position;
use super::{Workspace, left_sides};
use crate::nodes::find_node;
use crate::paradigm::{Paradigm, Style, render};
use crate::text::{visible, with_commas};
use crate::{Error, ErrorKind, Selection, Theory, escape};

/// The steps that one hover may take in all, so that an endless query is given up in a moment.
const MAX_STEPS: u64 = 2_000_000;
const MAX_CELLS: u64 = 1000;
/// How much of a definition or a value is shown.
const MAX_LINES: usize = 30;
const MAX_BYTES: usize = 4000;

/// What there is to say about a position.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// What it is about.
    pub range: Range<Position>,
    /// What there is to say.
    pub subject: Subject,
    /// Whether it comes from an earlier text, or from the statements that have no errors,
    /// because the present text has not compiled.
    pub is_stale: bool,
}

/// What a [`Hover`] shows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// The forms of a word.
    Paradigm(Paradigm),
    /// The query of a goal and its value, both as DATR. `None` is undefined.
    Value(String, Option<String>),
    /// The statement that defines a class, a word without forms, or a variable.
    Source(String),
    /// Why there is no paradigm or value.
    Failure(String),
}

impl Workspace {
    /// The paradigm of a word, the value of a goal, or the definition of a class or a variable.
    pub fn hover(&self, file: impl AsRef<Path>, at: Position) -> Option<Hover> {
        let view = self.view(file.as_ref())?;
        let (theory, is_current) = self.compiled(&view).unzip();
        let (bytes, subject) = match goal_at(&view, view.text().offset(at)) {
            Some((head, goal)) => {
                let value = value(&view, head, goal, theory?);
                (bytes_of(view.skimmed(), &goal.marks), value)
            }
            None => {
                let mark = view.mark_at(at)?;
                (view.marks()[mark].range(), describe(&view, mark, theory)?)
            }
        };
        let is_stale = is_current == Some(false) && !matches!(subject, Subject::Source(_));
        Some(Hover {
            range: view.text().positions(bytes),
            subject,
            is_stale,
        })
    }
}

fn describe(view: &View, mark: usize, theory: Option<&Theory>) -> Option<Subject> {
    let (index, kind, name) = (view.index(), view.kind(mark), view.skimmed().name(mark));
    let theory = theory.filter(|_| kind == TokenKind::Node);
    let forms = theory.and_then(|theory| paradigm(index, theory, &name));
    forms.or_else(|| source(index, kind, &name))
}

/// With the mark of its node.
fn goal_at(view: &View, offset: usize) -> Option<(usize, &MarkedSentence)> {
    let file = view.skimmed();
    let sentences = &file.marked.sentences;
    let begun = sentences.partition_point(|it| bytes_of(file, &it.marks).start <= offset);
    let goal = sentences[..begun]
        .last()
        .filter(|it| it.is_goal && offset <= bytes_of(file, &it.marks).end)?;
    let head = statement_of(file, goal.sign)?.marks.start;
    (view.kind(head) == TokenKind::Node).then_some((head, goal))
}

fn limited(theory: &Theory, steps: u64) -> Theory {
    let limits = theory.limits();
    (theory.clone()).with_limits(limits.with_max_steps(steps.min(limits.max_steps())))
}

fn failure(error: Error) -> Subject {
    Subject::Failure(match error.kind() {
        ErrorKind::Query(EvalErrorKind::StepLimit) => {
            format!("{error}. A hover gives up sooner than a command does.")
        }
        _ => error.to_string(),
    })
}

fn value(view: &View, head: usize, goal: &MarkedSentence, theory: &Theory) -> Subject {
    let (file, mut engine) = (view.skimmed(), limited(theory, MAX_STEPS).engine());
    let path = (goal.marks.start..goal.sign).filter(|&it| view.kind(it) == TokenKind::Feature);
    let path = Vec::from_iter(path.map(|atom| file.name(atom)));
    if let Err(error) = engine.set(&file.name(head), &path) {
        return failure(error.into());
    }
    let answer = engine.answer();
    let written = |value| {
        let mut text = String::new();
        write_value(&mut text, &value);
        cut_short(&theory.as_written(&text))
    };
    match answer.value() {
        Ok(value) => Subject::Value(theory.as_written(&answer.query_text()), value.map(written)),
        Err(error) => failure(error.into()),
    }
}

fn paradigm(index: &TheoryIndex, theory: &Theory, name: &str) -> Option<Subject> {
    let node = find_node(theory.lexicon(), name).ok()?;
    let image = theory.lexicon().image();
    if image.nodes.is_hidden(node) || !image.defined_nodes().any(|it| it == node) {
        return None;
    }
    let mut selection = Selection::new(theory, &[name.to_owned()], &[]).ok()?;
    let is_shown = selection.count() > 0;
    if !is_shown {
        let written = |path: &Vec<String>| {
            Shown::path_text(image, &Vec::from_iter(path.iter().map(String::as_str)))
        };
        let paths = Vec::from_iter(left_sides::inherited(index, name).iter().map(written));
        selection = Selection::new(theory, &[name.to_owned()], &paths).ok()?;
    }
    if selection.count() > MAX_CELLS {
        let cells = with_commas(selection.count() as usize);
        return Some(Subject::Failure(format!(
            "its {cells} paths are too many to list here"
        )));
    }
    selection.theory = limited(theory, MAX_STEPS / selection.count().max(1));
    match Paradigm::each(&selection, "").next()? {
        Ok(paradigm) => (!paradigm.is_empty()).then_some(Subject::Paradigm(paradigm)),
        // A left side need not be meant to be asked by itself.
        Err(error) => is_shown.then(|| failure(error)),
    }
}

fn source(index: &TheoryIndex, kind: TokenKind, name: &str) -> Option<Subject> {
    let (file, mark) = index.definitions(kind, name).next()?;
    let file = Some(&index.skim.files[file]).filter(|file| !file.is_table())?;
    let bytes = bytes_of(file, &statement_of(file, mark)?.marks);
    Some(Subject::Source(cut_short(&file.text[bytes])))
}

fn cut_short(text: &str) -> String {
    let start = &text[..text.floor_char_boundary(MAX_BYTES)];
    let last_break = start.match_indices('\n').nth(MAX_LINES - 1);
    let end = last_break.map_or(start.len(), |(at, _)| at);
    let more = if end < text.len() { " …" } else { "" };
    [&text[..end], more].concat()
}

impl Hover {
    /// As Markdown.
    pub fn to_markdown(&self) -> String {
        self.write(Style::Markdown, escape::markdown, |code| {
            // A fence ends only at a run of backticks as long as itself.
            let longest = code.split(|it| it != '`').map(str::len).max().unwrap_or(0);
            let fence = "`".repeat(longest.max(2) + 1);
            format!("{fence}datr\n{code}\n{fence}")
        })
    }

    /// As plain text.
    pub fn to_text(&self) -> String {
        self.write(Style::Text, visible, str::to_owned)
    }

    fn write(&self, style: Style, prose: fn(&str) -> String, code: fn(&str) -> String) -> String {
        let text = match &self.subject {
            Subject::Paradigm(paradigm) => render(std::slice::from_ref(paradigm), style),
            Subject::Value(query, Some(value)) if value.is_empty() => code(&format!("{query} = .")),
            Subject::Value(query, Some(value)) => code(&format!("{query} = {value}.")),
            Subject::Value(query, None) => code(&format!("% {query} is undefined")),
            Subject::Source(source) => code(source),
            Subject::Failure(why) => prose(why),
        };
        let caveat = "\n\nThis may be out of date: the text as it now is has not compiled.";
        [text.trim_end(), if self.is_stale { caveat } else { "" }].concat()
    }
}
