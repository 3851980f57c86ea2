//! Fields separated by tabs.

use datr_machine::notation::is_plain;
use datr_machine::push_node;
use datr_vm::{Answer, EvalError, Value};

use super::sink::Sink;
use super::spelling::JoinedPieces;

pub const UNDEFINED: &str = "+?";
const FAILED: &str = "+!";
/// A line within these bounds is little longer than its value, and so can be held whole.
const FEW_ATOMS: usize = 64;
const SHORT_JOIN: usize = 64;

/// Node, path and value, with `join` between the atoms of the value.
#[inline(always)]
pub fn write_answer<S: Sink>(sink: &mut S, answer: &Answer, join: &str) -> Result<(), S::Error> {
    // Hardly any line needs an escape, so it is written first and looked through afterwards.
    if let Ok(value) = answer.outcome()
        && value.is_none_or(|value| value.len() <= FEW_ATOMS)
        && join.len() <= SHORT_JOIN
    {
        let out = sink.text();
        let node = out.len();
        push_node(out, answer);
        out.push('\t');
        let path = out.len();
        answer.path().join_into(" ", out);
        out.push('\t');
        let last = out.len();
        match value {
            Some(value) => value.join_into(join, out),
            None => out.push_str(UNDEFINED),
        }
        out.push('\n');
        let is_mistakable = out.as_bytes()[last] == b'+' && value.is_some();
        let is_known_plain = answer.is_plain() && is_plain(join);
        if !is_mistakable && (is_known_plain || are_plain(out, [node, path, last, out.len()])) {
            return Ok(());
        }
        out.truncate(node);
    }
    write_escaped(sink, answer, join)
}

/// Whether the fields between these starts need no escapes.
#[inline(never)]
fn are_plain(text: &str, starts: [usize; 4]) -> bool {
    (starts.windows(2)).all(|field| !has_special(&text[field[0]..field[1] - 1], 0))
}

#[inline(never)]
fn write_escaped<S: Sink>(sink: &mut S, answer: &Answer, join: &str) -> Result<(), S::Error> {
    push_field(sink.text(), answer.node());
    sink.text().push('\t');
    push_joined(sink, answer.path(), " ")?;
    sink.text().push('\t');
    match answer.outcome() {
        Ok(Some(value)) => {
            let first: String = JoinedPieces::new(value, join)
                .iter()
                .flat_map(str::chars)
                .take(3)
                .collect();
            sink.text()
                .extend(reads_as_no_value(&first).then_some('\\'));
            push_joined(sink, value, join)?;
        }
        Ok(None) => sink.text().push_str(UNDEFINED),
        Err(error) => push_failure(sink.text(), &error),
    }
    sink.text().push('\n');
    Ok(())
}

fn push_joined<S: Sink>(sink: &mut S, value: Value, join: &str) -> Result<(), S::Error> {
    JoinedPieces::new(value, join).iter().try_for_each(|text| {
        push_field(sink.text(), text);
        sink.write_if_full()
    })
}

pub fn reads_as_no_value(field: &str) -> bool {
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
