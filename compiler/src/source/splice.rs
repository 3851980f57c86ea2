//! From edits of decoded text back to the bytes of its file.
//!
//! The compiler reads `é` and a line break where the file may have `E9 0D 0A`. To leave every other
//! byte alone, the text and the bytes are walked side by side, and only what is new is encoded.

use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::decode::{DoubtKind, decode, sniff_utf16};

const CHANGED: &str = "it has changed since it was read, or has bytes that are not in its encoding";

/// Says whether the encoding has all the characters.
fn encode(text: &str, encoding: &'static Encoding, out: &mut Vec<u8>) -> bool {
    if encoding == UTF_16LE {
        out.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
    } else if encoding == UTF_16BE {
        out.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
    } else {
        let (bytes, _, is_lossy) = encoding.encode(text);
        out.extend_from_slice(&bytes);
        return !is_lossy;
    }
    true
}

struct Walk<'a> {
    rest: &'a [u8],
    encoding: &'static Encoding,
    buffer: Vec<u8>,
}

impl Walk<'_> {
    fn take_in(&mut self, text: &str, encoding: &'static Encoding) -> bool {
        self.buffer.clear();
        let is_there =
            encode(text, encoding, &mut self.buffer) && self.rest.starts_with(&self.buffer);
        self.rest = &self.rest[if is_there { self.buffer.len() } else { 0 }..];
        is_there
    }

    fn take(&mut self, text: &str) -> bool {
        self.take_in(text, self.encoding)
    }

    /// Moves past the bytes that were read as `text`.
    fn pass(&mut self, text: &str) -> Result<(), String> {
        for line in text.split_inclusive('\n') {
            if self.take(line) {
                continue;
            }
            for character in line.chars() {
                let mut buffer = [0; 4];
                let text = &*character.encode_utf8(&mut buffer);
                let is_there = self.take(text)
                    || character == '\n' && (self.take("\r\n") || self.take("\r"))
                    // Stray bytes among UTF-8 are read so.
                    || self.encoding == UTF_8 && self.take_in(text, WINDOWS_1252);
                if !is_there {
                    return Err(CHANGED.to_owned());
                }
            }
        }
        Ok(())
    }
}

/// `bytes` with the edits of their `text`, which are in order. An error says what is in the way.
pub fn splice<'e>(
    bytes: &[u8],
    stated: Option<&'static Encoding>,
    text: &str,
    edits: impl Iterator<Item = (Range<usize>, &'e str)>,
) -> Result<Vec<u8>, String> {
    let marked = Encoding::for_bom(bytes);
    let guessed = || match decode(bytes.to_vec(), None).ok()?.doubt?.kind {
        DoubtKind::GuessedWindows1252 => Some(WINDOWS_1252),
        _ => None,
    };
    let known = marked
        .map(|it| it.0)
        .or(stated)
        .or_else(|| sniff_utf16(bytes));
    let encoding = known.or_else(guessed).unwrap_or(UTF_8);
    let start = || Walk {
        rest: &bytes[marked.map_or(0, |it| it.1)..],
        encoding,
        buffer: Vec::new(),
    };
    // New lines end as the first does.
    let mut walk = start();
    walk.pass(text.split('\n').next().unwrap_or_default())?;
    let line_end = ["\r\n", "\r"].into_iter().find(|end| walk.take(end));

    let (mut walk, mut out) = (start(), Vec::with_capacity(bytes.len()));
    let (mut kept, mut done) = (bytes, 0);
    for (range, new) in edits {
        walk.pass(&text[done..range.start])?;
        out.extend_from_slice(&kept[..kept.len() - walk.rest.len()]);
        walk.pass(&text[range.clone()])?;
        (kept, done) = (walk.rest, range.end);
        if !encode(
            &new.replace('\n', line_end.unwrap_or("\n")),
            encoding,
            &mut out,
        ) {
            let is_foreign = |it: &char| !encode(&it.to_string(), encoding, &mut Vec::new());
            let (letter, name) = (new.chars().find(is_foreign), encoding.name());
            let letter = letter.unwrap_or_default();
            return Err(format!(
                "its encoding, {name}, has no `{letter}`; save it as UTF-8"
            ));
        }
    }
    walk.pass(&text[done..])?;
    while walk.take("\x1a") {}
    if !walk.rest.is_empty() {
        return Err(CHANGED.to_owned());
    }
    out.extend_from_slice(kept);
    Ok(out)
}
