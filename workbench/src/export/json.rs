//! One JSON object a line.

use datr_vm::Answer;

use super::sink::Sink;
use super::tsv::has_special;

/// A long string is escaped in pieces of this size.
const PIECE_BYTES: usize = 1 << 20;

pub fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

#[inline]
pub fn write_string<S: Sink>(sink: &mut S, mut text: &str) -> Result<(), S::Error> {
    sink.text().push('"');
    while has_special(text, b'"') {
        let (piece, rest) = text.split_at(text.floor_char_boundary(PIECE_BYTES));
        let quoted = string(piece);
        sink.text().push_str(&quoted[1..quoted.len() - 1]);
        sink.write_if_full()?;
        text = rest;
    }
    sink.text().push_str(text);
    sink.text().push('"');
    sink.write_if_full()
}

pub fn write_array<'a, S: Sink>(
    sink: &mut S,
    key: &str,
    atoms: impl Iterator<Item = &'a str>,
) -> Result<(), S::Error> {
    sink.text().push_str(key);
    sink.text().push('[');
    for (position, atom) in atoms.enumerate() {
        if position > 0 {
            sink.text().push(',');
        }
        write_string(sink, atom)?;
    }
    sink.text().push(']');
    Ok(())
}

pub fn write_answer<S: Sink>(sink: &mut S, answer: &Answer) -> Result<(), S::Error> {
    sink.text().push_str("{\"node\":");
    write_string(sink, answer.node())?;
    write_array(sink, ",\"path\":", answer.path().atoms())?;
    match &answer.outcome() {
        Ok(Some(value)) => write_array(sink, ",\"value\":", value.atoms())?,
        Ok(None) => sink.text().push_str(",\"value\":null"),
        Err(error) => sink
            .text()
            .extend([",\"error\":", &string(&error.to_string())]),
    }
    sink.text().push_str("}\n");
    Ok(())
}
