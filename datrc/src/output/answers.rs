//! One line for each answer, as DATR, TSV or JSON.

use datr_vm::internal::format::Image;
use datr_vm::internal::notation::shortened;
use datr_vm::internal::{Answer, write_value};
use datr_vm::{EvalError, EvalErrorKind, Value};

use super::ordered::{Output, Tally};
use crate::status::{Failure, Result, Status};
use crate::terminal::{self, counted, visible};

/// A listing gives up after this many queries fail, since each may run to its limits.
pub const MAX_FAILED_QUERIES: usize = 100;
const UNDEFINED: &str = "+?";
const FAILED: &str = "+!";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Format {
    /// Theorems in DATR, which can be saved as goals
    Datr,
    /// Node, path and value, separated by tabs
    Tsv,
    /// One JSON object a line
    Jsonl,
}

#[derive(Clone, Copy)]
pub struct AnswerWriter<'a> {
    pub image: &'a Image<'a>,
    pub format: Format,
    /// What stands between the atoms of a TSV value.
    pub join: &'a str,
}

impl<'a> AnswerWriter<'a> {
    pub fn datr(image: &'a Image<'a>) -> Self {
        Self {
            image,
            format: Format::Datr,
            join: " ",
        }
    }

    #[inline]
    pub fn write(&self, out: &mut String, answer: &Answer) {
        match self.format {
            Format::Datr => self.write_datr(out, answer),
            Format::Tsv => self.write_tsv(out, answer),
            Format::Jsonl => write_json(out, answer),
        }
        out.push('\n');
    }

    /// The line for text that is no query.
    pub fn write_malformed(&self, out: &mut String, text: &str, error: &EvalError) {
        let (text, reason) = (visible(&shortened(text.trim())), error.to_string());
        match self.format {
            Format::Datr => out.extend(["% ", &text, " failed: ", &visible(&reason)]),
            Format::Tsv => {
                push_field(out, |out| out.push_str(&text));
                out.push_str("\t\t");
                push_tsv_failure(out, error);
            }
            Format::Jsonl => out.extend([
                "{\"node\":null,\"path\":null,\"error\":",
                &json_string(&reason),
                "}",
            ]),
        }
        out.push('\n');
    }

    #[inline]
    fn write_datr(&self, out: &mut String, answer: &Answer) {
        if !matches!(answer.outcome, Ok(Some(_))) {
            out.push_str("% ");
        }
        answer.write_query(out);
        match &answer.outcome {
            Ok(Some(value)) => {
                out.push_str(" = ");
                write_value(out, value);
                out.push('.');
            }
            Ok(None) => out.push_str(" is undefined"),
            Err(error) => out.extend([" failed: ", &visible(&error.to_string())]),
        }
    }

    fn write_tsv(&self, out: &mut String, answer: &Answer) {
        push_field(out, |out| out.push_str(answer.node));
        out.push('\t');
        push_field(out, |out| answer.path.join_into(" ", out));
        out.push('\t');
        let start = out.len();
        match &answer.outcome {
            Ok(Some(value)) => {
                push_field(out, |out| value.join_into(self.join, out));
                if &out[start..] == UNDEFINED || out[start..].starts_with(FAILED) {
                    out.insert(start, '\\');
                }
            }
            Ok(None) => out.push_str(UNDEFINED),
            Err(error) => push_tsv_failure(out, error),
        }
    }
}

/// Escapes what `write` appends, so that it stays one field of one line.
#[inline]
pub fn push_field(out: &mut String, write: impl FnOnce(&mut String)) {
    let start = out.len();
    write(out);
    if out.as_bytes()[start..]
        .iter()
        .any(|byte| matches!(byte, b'\t' | b'\n' | b'\r' | b'\\'))
    {
        for character in out.split_off(start).chars() {
            match character {
                '\t' => out.push_str("\\t"),
                '\n' => out.push_str("\\n"),
                '\r' => out.push_str("\\r"),
                '\\' => out.push_str("\\\\"),
                _ => out.push(character),
            }
        }
    }
}

pub fn push_tsv_failure(out: &mut String, error: &EvalError) {
    push_field(out, |out| out.extend([FAILED, " ", &error.to_string()]));
}

fn json_string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

#[inline]
fn push_json_string(out: &mut String, text: &str) {
    if text
        .bytes()
        .any(|byte| matches!(byte, 0..0x20 | b'"' | b'\\'))
    {
        return out.push_str(&json_string(text));
    }
    out.push('"');
    out.push_str(text);
    out.push('"');
}

fn push_json_array(out: &mut String, atoms: Value) {
    out.push('[');
    for (position, atom) in atoms.atoms().enumerate() {
        if position > 0 {
            out.push(',');
        }
        push_json_string(out, atom);
    }
    out.push(']');
}

fn write_json(out: &mut String, answer: &Answer) {
    out.push_str("{\"node\":");
    push_json_string(out, answer.node);
    out.push_str(",\"path\":");
    push_json_array(out, answer.path);
    match &answer.outcome {
        Ok(Some(value)) => {
            out.push_str(",\"value\":");
            push_json_array(out, *value);
        }
        Ok(None) => out.push_str(",\"value\":null"),
        Err(error) => out.extend([",\"error\":", &json_string(&error.to_string())]),
    }
    out.push('}');
}

impl Output<'_> {
    /// Counts a query that failed, and returns how many have.
    pub fn count_failure(&mut self, error: &EvalError) -> Result<usize> {
        self.status = Status::Error;
        self.in_order(|tally| {
            tally.failed_queries += 1;
            tally.hit_step_limit |= error.kind() == EvalErrorKind::StepLimit;
            Ok(tally.failed_queries)
        })
    }

    /// Like [`Output::count_failure`], for a listing, which stops after too many.
    pub fn count_failure_in_listing(&mut self, error: &EvalError) -> Result<()> {
        match self.count_failure(error)? {
            MAX_FAILED_QUERIES.. => Err(too_many_failures()),
            _ => Ok(()),
        }
    }
}

pub fn too_many_failures() -> Failure {
    Failure::new(format!(
        "stopped after {MAX_FAILED_QUERIES} failed queries, so the output is incomplete"
    ))
}

impl Tally {
    /// Says how many queries failed, if any did, and gives the exit status.
    pub fn conclude(self) -> Status {
        if self.failed_queries > 0 {
            let help = self
                .hit_step_limit
                .then_some("if a query is long rather than endless, raise `--max-steps`");
            terminal::error(
                &format!(
                    "{} failed",
                    counted(self.failed_queries, "query", "queries")
                ),
                help,
            );
        }
        self.status
    }
}
