//! One line for each answer, as DATR, TSV or JSON.

use datr_vm::internal::notation::shortened;
use datr_vm::internal::{Answer, join_escaped, write_value};
use datr_vm::{EvalError, Value};

use super::BUFFER_BYTES;
use super::ordered::Output;
use crate::status::Result;
use crate::terminal::visible;

pub const UNDEFINED: &str = "+?";
const FAILED: &str = "+!";
const FEW_ATOMS: usize = 64;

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
    pub format: Format,
    /// What stands between the atoms of a TSV value.
    pub join: &'a str,
}

impl AnswerWriter<'_> {
    /// Writes an answer's line. An escaped or joined value can be many times the
    /// size that the limits allow for, so it goes out in pieces.
    #[inline]
    pub fn emit(&self, output: &mut Output, answer: &Answer) -> Result<()> {
        match self.format {
            Format::Datr => write_datr(&mut output.text, answer),
            Format::Tsv => self.emit_tsv(output, answer)?,
            Format::Jsonl => emit_json(output, answer)?,
        }
        Ok(())
    }

    /// The line for text that is no query.
    pub fn write_malformed(&self, out: &mut String, text: &str, error: &EvalError) {
        let (text, reason) = (visible(&shortened(text.trim())), error.to_string());
        match self.format {
            Format::Datr => out.extend(["% ", &text, " failed: ", &visible(&reason)]),
            Format::Tsv => {
                push_field(out, &text);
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

    fn emit_tsv(&self, output: &mut Output, answer: &Answer) -> Result<()> {
        let out = &mut output.text;
        push_field(out, answer.node);
        out.push('\t');
        join_escaped(out, &answer.path, " ", push_field);
        out.push('\t');
        let start = out.len();
        match &answer.outcome {
            Ok(Some(value)) if value.len() <= FEW_ATOMS && !has_special(self.join, 0) => {
                join_escaped(out, value, self.join, push_field);
                let written = &out[start..];
                if written.starts_with('+') && reads_as_no_value(written) {
                    out.insert(start, '\\');
                }
            }
            Ok(Some(value)) => {
                let texts = value.atoms().flat_map(|atom| [self.join, atom]).skip(1);
                let first: String = texts.clone().flat_map(str::chars).take(3).collect();
                out.extend(reads_as_no_value(&first).then_some('\\'));
                for text in texts {
                    push_field(&mut output.text, text);
                    output.write_if_full()?;
                }
            }
            Ok(None) => out.push_str(UNDEFINED),
            Err(error) => push_tsv_failure(out, error),
        }
        output.text.push('\n');
        Ok(())
    }
}

fn reads_as_no_value(field: &str) -> bool {
    field == UNDEFINED || field.starts_with(FAILED)
}

/// Writes an answer's line as DATR.
#[inline]
pub fn write_datr(out: &mut String, answer: &Answer) {
    if !matches!(answer.outcome, Ok(Some(_))) {
        out.push_str("% ");
    }
    answer.write_query(out);
    match &answer.outcome {
        Ok(Some(value)) => {
            out.push_str(" = ");
            write_value(out, value);
            out.push_str(".\n");
        }
        Ok(None) => out.push_str(" is undefined\n"),
        Err(error) => out.extend([" failed: ", &visible(&error.to_string()), "\n"]),
    }
}

/// Whether `text` holds a control character, a backslash or `also`. Eight bytes are tested at once.
#[inline(always)]
fn has_special(text: &str, also: u8) -> bool {
    let is_special = |byte: &u8| (*byte < 0x20) | (*byte == b'\\') | (*byte == also);
    let any = |bytes: &[u8; 8]| bytes.iter().fold(false, |any, byte| any | is_special(byte));
    match text.as_bytes().last_chunk() {
        Some(last) => any(last) | text.as_bytes().as_chunks().0.iter().any(any),
        None => text.as_bytes().iter().any(is_special),
    }
}

/// Appends `text` so that it stays in one field of one line.
#[inline(always)]
pub fn push_field(out: &mut String, text: &str) {
    if has_special(text, 0) {
        push_escaped_field(out, text);
    } else {
        out.push_str(text);
    }
}

#[cold]
fn push_escaped_field(out: &mut String, text: &str) {
    for character in text.chars() {
        match character {
            '\t' => out.push_str("\\t"),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\\' => out.push_str("\\\\"),
            _ => out.push(character),
        }
    }
}

pub fn push_tsv_failure(out: &mut String, error: &EvalError) {
    push_field(out, &format!("{FAILED} {error}"));
}

fn json_string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

#[inline]
fn emit_json_string(output: &mut Output, mut text: &str) -> Result<()> {
    output.text.push('"');
    while has_special(text, b'"') {
        let (piece, rest) = text.split_at(text.floor_char_boundary(BUFFER_BYTES));
        let quoted = json_string(piece);
        output.text.push_str(&quoted[1..quoted.len() - 1]);
        output.write_if_full()?;
        text = rest;
    }
    output.text.push_str(text);
    output.text.push('"');
    output.write_if_full()
}

fn emit_json_array(output: &mut Output, key: &str, atoms: Value) -> Result<()> {
    output.text.push_str(key);
    output.text.push('[');
    for (position, atom) in atoms.atoms().enumerate() {
        if position > 0 {
            output.text.push(',');
        }
        emit_json_string(output, atom)?;
    }
    output.text.push(']');
    Ok(())
}

fn emit_json(output: &mut Output, answer: &Answer) -> Result<()> {
    output.text.push_str("{\"node\":");
    emit_json_string(output, answer.node)?;
    emit_json_array(output, ",\"path\":", answer.path)?;
    match &answer.outcome {
        Ok(Some(value)) => emit_json_array(output, ",\"value\":", *value)?,
        Ok(None) => output.text.push_str(",\"value\":null"),
        Err(error) => output
            .text
            .extend([",\"error\":", &json_string(&error.to_string())]),
    }
    output.text.push_str("}\n");
    Ok(())
}
