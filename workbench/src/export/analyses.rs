//! Analyses and generated forms in the layout of foma's `flookup`.

use datr_vm::{Analyses, EvalError, MAX_QUERY_BYTES};

use super::tsv::{UNDEFINED, has_special, push_failure, push_field, reads_as_no_value};

/// A line that is too long to be looked up is not repeated either.
#[inline(always)]
pub(super) fn echoed(input: &str) -> &str {
    match input.len() > MAX_QUERY_BYTES {
        true => "",
        false => input,
    }
}

/// The lines that answer one line of input.
pub(super) struct AnswerLines<'a> {
    echoed: &'a str,
    needs_escapes: bool,
    has_lines: bool,
}

impl<'a> AnswerLines<'a> {
    #[inline(always)]
    pub fn new(input: &'a str) -> Self {
        let echoed = echoed(input);
        Self {
            echoed,
            needs_escapes: has_special(echoed, 0),
            has_lines: false,
        }
    }

    #[inline(always)]
    pub fn line(&mut self, out: &mut String, write_answer: impl FnOnce(&mut String)) {
        match self.needs_escapes {
            true => push_field(out, self.echoed),
            false => out.push_str(self.echoed),
        }
        out.push('\t');
        write_answer(out);
        out.push('\n');
        self.has_lines = true;
    }

    /// Returns whether there was any answer.
    #[inline(always)]
    pub fn end(mut self, out: &mut String, failure: Option<&EvalError>) -> bool {
        let is_known = self.has_lines;
        match failure {
            Some(error) => self.line(out, |out| push_failure(out, error)),
            None if is_known => {}
            None => self.line(out, |out| out.push_str(UNDEFINED)),
        }
        out.push('\n');
        is_known
    }
}

/// Appends a line of form, tab and query for each analysis, or `+?` for none, and then an empty
/// line. Returns whether there was any. An error has been written too, with `+!`.
#[inline]
pub fn write_analyses(out: &mut String, form: &str, analyses: Analyses) -> Result<bool, EvalError> {
    let mut block = AnswerLines::new(form);
    let outcome = analyses.for_each(|answer| block.line(out, |out| answer.write_query(out)));
    let is_known = block.end(out, outcome.as_ref().err());
    outcome.map(|()| is_known)
}

/// Like [`write_analyses`], for what a [`Generator`](datr_vm::text::Generator) made of `text`.
pub fn write_generated(out: &mut String, text: &str, forms: Result<&[String], &EvalError>) {
    let mut block = AnswerLines::new(text);
    for form in forms.unwrap_or_default() {
        block.line(out, |out| {
            out.extend(reads_as_no_value(form).then_some('\\'));
            push_field(out, form);
        });
    }
    block.end(out, forms.err());
}
