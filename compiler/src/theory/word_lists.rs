//! Adding a table of words to the theory: a node for each row, and a sentence for each cell.

use std::path::Path;
use std::sync::Arc;

use datr_machine::notation::quoted;
use encoding_rs::Encoding;

use super::builder::{Builder, OpenBlock};
use super::foreign::has_extension;
use super::model::{DescriptorForm, Term};
use crate::diagnostic::Report;
use crate::dialect::Dialect;
use crate::source::{DecodedFile, Span, decode};
use crate::syntax::{Batches, Directive, Statement, Text, Threads};
use crate::table::{Heading, Problem, Table, WordList};

/// The extensions of the files that are read as word lists.
pub const TABLE_EXTENSIONS: &[&str] = &["csv", "tsv", "xlsx"];

/// The name does not settle it, since DATR may be kept in a file of any name.
pub fn is_table(
    path: &Path,
    bytes: &[u8],
    encoding: Option<&'static Encoding>,
    dialect: Dialect,
) -> bool {
    has_extension(path, TABLE_EXTENSIONS)
        && !decode(bytes.to_vec(), encoding)
            .is_ok_and(|DecodedFile { text, .. }| !text.is_empty() && is_datr(&text, dialect))
}

fn is_datr(all: &str, dialect: Dialect) -> bool {
    let threads = Threads::new(1);
    let mut batches = Batches::new(Text::unnamed(all, dialect), &threads);
    while let Some((statements, _)) = batches.next_batch() {
        for statement in statements {
            match statement {
                Statement::Report(report) if report.is_error() => return false,
                Statement::Directive(Directive::Eof, ..) => return true,
                _ => {}
            }
        }
    }
    true
}

impl Builder<'_> {
    /// Returns the size of the table's sentences as source, and adds them if it is within `room`.
    pub fn add_table(
        &mut self,
        table: Result<Table, Problem>,
        directive: Span,
        room: usize,
    ) -> usize {
        let text = table.as_ref().ok().and_then(Table::text).cloned();
        let (lists, warnings) = match table.and_then(|table| table.word_lists()) {
            Ok(read) => read,
            Err(problem) => {
                if let Some(text) = text {
                    self.sources.add_table(problem.file.clone(), text, false);
                }
                self.report_problem(Report::error, &problem, directive);
                return 0;
            }
        };
        let size = lists
            .iter()
            .map(WordList::size)
            .fold(0, usize::saturating_add);
        if size <= room {
            lists
                .iter()
                .for_each(|list| self.add_word_list(list, text.is_none()));
        }
        for warning in &warnings {
            self.report_problem(Report::warning, warning, directive);
        }
        size
    }

    fn report_problem(&mut self, new: fn(String) -> Report, problem: &Problem, directive: Span) {
        let mut report = new(problem.to_string());
        if let Some(row) = problem
            .row
            .and_then(|row| self.sources.line(&problem.file, row))
        {
            report = report.at(row, "");
        }
        let report = problem.help.iter().fold(report, Report::help);
        self.reports.push(report.at(directive, "loaded here"));
    }

    fn add_word_list(&mut self, list: &WordList, is_transcript: bool) {
        let file = self
            .sources
            .add_table(list.name.clone(), Arc::clone(&list.text), is_transcript);
        for (heading, text, written) in list.cells() {
            let (name, span) = (self.theory.names.intern(text), file.span(written));
            let (path, value) = match heading {
                Heading::Node => {
                    self.block = Some(OpenBlock::new(name, span));
                    self.defining_node();
                    continue;
                }
                Heading::Parent => {
                    let parent = self.theory.node_for(name, span);
                    (&[][..], Term::Node(parent, DescriptorForm::PLAIN))
                }
                Heading::Path(path) => (&path[..], Term::Atom(name)),
            };
            self.add_cell(path, value, span);
            self.sources
                .set_meaning(span, &as_written(path, text, value));
        }
        self.block = None;
    }

    fn add_cell(&mut self, path: &[String], value: Term, span: Span) {
        let (start, theory) = (self.theory.terms.len(), &mut self.theory);
        for atom in path {
            theory.terms.push(Term::Atom(theory.names.intern(atom)));
        }
        let left = theory.terms_since(start);
        theory.terms.push(value);
        let right = theory.terms_since(start + path.len());
        self.define(left, right, span);
    }
}

/// The sentence that a cell stands for, for messages to quote.
fn as_written(path: &[String], text: &str, value: Term) -> String {
    // This quotes enough for any dialect.
    let notation = Dialect::Zdatr.notation();
    let atom = |text: &str| match notation.needs_quotes(text) {
        true => quoted(text),
        false => text.to_owned(),
    };
    let mut sentence = format!(
        "<{}> == ",
        Vec::from_iter(path.iter().map(|text| atom(text))).join(" ")
    );
    match value {
        Term::Atom(_) => sentence += &atom(text),
        _ => notation.write_node(&mut sentence, text),
    }
    sentence
}
