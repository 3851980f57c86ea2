//! Fields separated by tabs.

use datr_vm::internal::join_escaped;
use datr_vm::{Answer, EvalError};

use super::sink::Sink;

pub const UNDEFINED: &str = "+?";
const FAILED: &str = "+!";
const FEW_ATOMS: usize = 64;

/// Node, path and value, with `join` between the atoms of the value.
#[inline]
pub fn write_answer<S: Sink>(sink: &mut S, answer: &Answer, join: &str) -> Result<(), S::Error> {
    let out = sink.text();
    push_field(out, answer.node());
    out.push('\t');
    join_escaped(out, &answer.path(), " ", push_field);
    out.push('\t');
    let start = out.len();
    match &answer.outcome() {
        Ok(Some(value)) if value.len() <= FEW_ATOMS && !has_special(join, 0) => {
            join_escaped(out, value, join, push_field);
            let written = &out[start..];
            if written.starts_with('+') && reads_as_no_value(written) {
                out.insert(start, '\\');
            }
        }
        Ok(Some(value)) => {
            let texts = value.atoms().flat_map(|atom| [join, atom]).skip(1);
            let first: String = texts.clone().flat_map(str::chars).take(3).collect();
            out.extend(reads_as_no_value(&first).then_some('\\'));
            for text in texts {
                push_field(sink.text(), text);
                sink.write_if_full()?;
            }
        }
        Ok(None) => out.push_str(UNDEFINED),
        Err(error) => push_failure(out, error),
    }
    sink.text().push('\n');
    Ok(())
}

fn reads_as_no_value(field: &str) -> bool {
    field == UNDEFINED || field.starts_with(FAILED)
}

/// Whether `text` holds a control character, a backslash or `also`. Eight bytes are tested at once.
#[inline(always)]
pub fn has_special(text: &str, also: u8) -> bool {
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

pub fn push_failure(out: &mut String, error: &EvalError) {
    push_field(out, &format!("{FAILED} {error}"));
}
