//! One line for each answer.

use datr_machine::write_value;
use datr_vm::{Answer, EvalError};

use super::sink::Sink;
use super::{csv, json, tsv};
use crate::text::{shortened, visible};

/// A format with one line for each query, whatever came of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Theorems in DATR, which can be saved as goals.
    Datr,
    /// Node, path and value, separated by tabs.
    Tsv,
    /// One JSON object a line.
    Jsonl,
    /// Node, path and value as in RFC 4180, with `'` before what a spreadsheet would run.
    Csv,
}

impl Format {
    /// What comes before the first line. Most formats have nothing.
    pub fn header(self) -> &'static str {
        match self {
            Self::Csv => csv::HEADER,
            _ => "",
        }
    }

    /// Appends an answer's line. `join` stands between the atoms of a value that is one field.
    #[inline(always)]
    pub fn write<S: Sink>(self, sink: &mut S, answer: &Answer, join: &str) -> Result<(), S::Error> {
        match self {
            Self::Datr => write_theorem(sink.text(), answer),
            Self::Tsv => tsv::write_answer(sink, answer, join)?,
            Self::Jsonl => json::write_answer(sink, answer)?,
            Self::Csv => csv::write_answer(sink, answer, join)?,
        }
        Ok(())
    }

    /// Appends the line for text that is no query.
    pub fn write_malformed(self, out: &mut String, text: &str, error: &EvalError) {
        let (text, reason) = (visible(&shortened(text.trim())), error.to_string());
        match self {
            Self::Datr => out.extend(["% ", &text, " failed: ", &visible(&reason)]),
            Self::Tsv => {
                tsv::push_field(out, &text);
                out.push_str("\t\t");
                tsv::push_failure(out, error);
            }
            Self::Jsonl => out.extend([
                "{\"node\":null,\"path\":null,\"error\":",
                &json::string(&reason),
                "}",
            ]),
            Self::Csv => return csv::write_malformed(out, &text, error),
        }
        out.push('\n');
    }
}

/// Writes an answer's line as DATR.
#[inline]
pub fn write_theorem(out: &mut String, answer: &Answer) {
    let outcome = answer.outcome();
    if !matches!(outcome, Ok(Some(_))) {
        out.push_str("% ");
    }
    answer.write_query(out);
    match &outcome {
        Ok(Some(value)) => {
            out.push_str(" = ");
            write_value(out, value);
            out.push_str(".\n");
        }
        Ok(None) => out.push_str(" is undefined\n"),
        Err(error) => out.extend([" failed: ", &visible(&error.to_string()), "\n"]),
    }
}
