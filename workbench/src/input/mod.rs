//! Reading queries, forms, running text or a whole file, in whatever encoding they were saved.

mod decoded;
mod file;
mod stretches;
#[cfg(test)]
mod tests;

use std::io::{self, Read};

use datr_compiler::internal::find_encoding;
use datr_machine::notation::is_space;
use datr_machine::scan::line_len;

use self::decoded::{Decoded, LONGEST_LINE};
pub use self::file::FileText;

/// A character encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    /// The encoding that a label such as `iso-8859-2` or `latin-1` names.
    pub fn from_label(label: &str) -> Option<Self> {
        find_encoding(label).map(Self)
    }

    /// Its standard label, which [`Compiler::encoding`](datr_compiler::Compiler::encoding) takes.
    pub fn name(self) -> &'static str {
        self.0.name()
    }
}

/// Hands out whole lines, as many as have arrived, and waits only when there are none.
///
/// ```
/// # use datr_workbench::input::{Lines, split};
/// let block = Lines::new(&b"\xef\xbb\xbfsang\r\nsung\r\n"[..], None).next_block()?.unwrap();
/// assert!(split(&block).eq(["sang", "sung"]));
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Lines<R> {
    text: Decoded<R>,
    has_escapes: bool,
    /// The start of a line whose end has not arrived.
    partial: String,
    /// Whether the last line ended in CR, so that an LF next belongs to it.
    after_cr: bool,
}

impl<R: Read> Lines<R> {
    /// Lines that are neither UTF-8 nor UTF-16 are read as `fallback`, or else as Windows-1252.
    /// UTF-8 is tried first, since a terminal need not match the source.
    pub fn new(input: R, fallback: Option<Encoding>) -> Self {
        Self::of(Decoded::new(input, fallback.map(|named| named.0), false))
    }

    /// Every line is read as `encoding`, even one that could be UTF-8.
    pub fn in_encoding(input: R, encoding: Encoding) -> Self {
        Self::of(Decoded::new(input, Some(encoding.0), true))
    }

    fn of(text: Decoded<R>) -> Self {
        Self {
            text,
            has_escapes: true,
            partial: String::new(),
            after_cr: false,
        }
    }

    /// For forms, in which a backslash is a letter. In a query it makes a CR part of an atom.
    #[must_use]
    pub fn without_escapes(mut self) -> Self {
        self.has_escapes = false;
        self
    }

    /// For running text: a block is then any piece of it, with its line ends as they are, so that
    /// a line may be of any length. Stray bytes in a line of UTF-8 are read as U+FFFD.
    #[must_use]
    pub fn of_running_text(mut self) -> Self {
        self.text.is_running_text = true;
        self
    }

    /// Whether any line so far was read as Windows-1252 for want of a stated encoding.
    pub fn has_guessed(&self) -> bool {
        self.text.has_guessed
    }

    /// Whether any bytes so far were not valid in their encoding, and so were read as U+FFFD.
    pub fn has_replaced(&self) -> bool {
        self.text.has_replaced
    }

    /// The next lines, each ended by `\n`. Of a line past the limit, only enough is kept to show that.
    pub fn next_block(&mut self) -> io::Result<Option<String>> {
        if self.text.is_running_text {
            return self.text.next();
        }
        let mut block = std::mem::take(&mut self.partial);
        while let Some(text) = self.text.next()? {
            let start = block.len();
            self.append(&mut block, text);
            if let Some(last) = memchr::memrchr(b'\n', &block.as_bytes()[start..]) {
                self.partial = block.split_off(start + last + 1);
                return Ok(Some(block));
            }
            if block.len() > LONGEST_LINE {
                block = "?".repeat(LONGEST_LINE);
            }
        }
        Ok((!matches!(&*block, "" | "\x1a")).then(|| block + "\n"))
    }

    /// Appends `text` with LF in place of CRLF and CR.
    fn append(&mut self, block: &mut String, text: String) {
        if block.is_empty() && !self.after_cr && memchr::memchr(b'\r', text.as_bytes()).is_none() {
            *block = text;
            return;
        }
        for mut piece in text.split_inclusive('\r') {
            if std::mem::take(&mut self.after_cr) {
                piece = piece.strip_prefix('\n').unwrap_or(piece);
            }
            let before_cr = piece.strip_suffix('\r');
            block.push_str(before_cr.unwrap_or(piece));
            if before_cr.is_some() {
                self.after_cr = !(self.has_escapes && ends_in_escape(block));
                block.push(if self.after_cr { '\n' } else { '\r' });
            }
        }
    }
}

fn ends_in_escape(text: &str) -> bool {
    text.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1
}

/// The lines of a block, without their ends.
#[inline]
pub fn split(mut block: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (line, rest) = block.split_at(line_len(block.as_bytes()));
        block = rest.strip_prefix('\n')?;
        Some(line)
    })
}

/// Whether a line holds a query, rather than nothing or a comment.
#[inline]
pub fn is_query(line: &str) -> bool {
    let starts_with_letter = matches!(line.as_bytes(), [b'A'..=b'z' | 0xc3..0xe1, ..]);
    starts_with_letter
        || !matches!(
            line.trim_start_matches(is_space).as_bytes(),
            [] | [b'%', ..]
        )
}
