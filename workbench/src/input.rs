//! Reading queries or forms line by line, in whatever encoding they were saved.

use std::io::{self, Read};

use datr_compiler::internal::{find_encoding, foreign_kind, sniff_utf16};
use datr_vm::MAX_QUERY_BYTES;
use datr_vm::internal::notation::is_space;
use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

const READ_BYTES: usize = 128 << 10;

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
    input: R,
    stated: Option<&'static encoding_rs::Encoding>,
    started: bool,
    utf16: Option<Decoder>,
    /// The start of a line whose end has not arrived.
    partial: Vec<u8>,
    /// Whether the last line ended in CR, so that an LF next belongs to it.
    after_cr: bool,
    ended: bool,
    has_guessed: bool,
}

impl<R: Read> Lines<R> {
    /// Lines that are neither UTF-8 nor UTF-16 are read as `stated`, or else as Windows-1252.
    /// UTF-8 is tried first, since a terminal need not match the source.
    pub fn new(input: R, stated: Option<Encoding>) -> Self {
        Self {
            input,
            stated: stated.map(|encoding| encoding.0),
            started: false,
            utf16: None,
            partial: Vec::new(),
            after_cr: false,
            ended: false,
            has_guessed: false,
        }
    }

    /// Whether any line so far was read as Windows-1252 for want of a stated encoding.
    pub fn has_guessed(&self) -> bool {
        self.has_guessed
    }

    /// The next lines, each ended by `\n`. Of a line past the limit, only enough is kept to show that.
    pub fn next_block(&mut self) -> io::Result<Option<String>> {
        let mut block = std::mem::take(&mut self.partial);
        while !self.ended {
            let start = block.len();
            self.read_more(&mut block)?;
            self.end_lines_plainly(&mut block, start);
            if let Some(last) = memchr::memrchr(b'\n', &block[start..]) {
                self.partial = block.split_off(start + last + 1);
                return Ok(Some(self.decode(block)));
            }
            if block.len() > MAX_QUERY_BYTES + 4 {
                block.clear();
                block.resize(MAX_QUERY_BYTES + 4, b'?');
            }
        }
        if block.is_empty() || block == b"\x1a" {
            return Ok(None);
        }
        block.push(b'\n');
        Ok(Some(self.decode(block)))
    }

    /// Appends what one read gives, as UTF-8 if it was UTF-16.
    fn read_more(&mut self, block: &mut Vec<u8>) -> io::Result<()> {
        let start = block.len();
        self.read_once(block)?;
        if !std::mem::replace(&mut self.started, true) {
            while !self.ended && matches!(block[..], [0xef | 0xfe | 0xff] | [0xef, 0xbb]) {
                self.read_once(block)?;
            }
            // One byte could start many things.
            if let Some(kind) = foreign_kind(block).filter(|_| block.len() > 3) {
                return Err(io::Error::other(format!("it is {kind}, not plain text")));
            }
            let marked = encoding_rs::Encoding::for_bom(block).map(|(encoding, len)| {
                block.drain(..len);
                encoding
            });
            // Typed queries are UTF-8 whatever the source is, and then hold no control bytes.
            let is_wide = block.iter().any(|&byte| byte < b'\t');
            let stated = self
                .stated
                .filter(|stated| is_wide && [UTF_16BE, UTF_16LE].contains(stated));
            let encoding = marked.or(stated).or_else(|| sniff_utf16(block));
            self.utf16 = encoding
                .filter(|&encoding| encoding != UTF_8)
                .map(|encoding| encoding.new_decoder_without_bom_handling());
        }
        if let Some(decoder) = &mut self.utf16 {
            let bytes = block.split_off(start);
            let mut text = String::with_capacity(2 * bytes.len() + 16);
            _ = decoder.decode_to_string(&bytes, &mut text, self.ended);
            block.extend_from_slice(text.as_bytes());
        }
        Ok(())
    }

    fn read_once(&mut self, block: &mut Vec<u8>) -> io::Result<()> {
        let start = block.len();
        block.resize(start + READ_BYTES, 0);
        let len = loop {
            match self.input.read(&mut block[start..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => break outcome?,
            }
        };
        block.truncate(start + len);
        self.ended = len == 0;
        Ok(())
    }

    /// Turns CRLF and CR into LF from `start` on. A CR after a backslash belongs to an atom.
    fn end_lines_plainly(&mut self, block: &mut Vec<u8>, start: usize) {
        if !self.after_cr && memchr::memchr(b'\r', &block[start..]).is_none() {
            return;
        }
        for byte in block.split_off(start) {
            let escaped = || {
                block
                    .iter()
                    .rev()
                    .take_while(|&&before| before == b'\\')
                    .count()
                    % 2
                    == 1
            };
            let ends_line = byte == b'\r' && !escaped();
            if !(std::mem::replace(&mut self.after_cr, ends_line) && byte == b'\n') {
                block.push(if ends_line { b'\n' } else { byte });
            }
        }
    }

    fn decode(&mut self, block: Vec<u8>) -> String {
        String::from_utf8(block).unwrap_or_else(|error| {
            let stated = self
                .stated
                .filter(|stated| ![UTF_8, UTF_16BE, UTF_16LE].contains(stated));
            self.has_guessed |= stated.is_none();
            let decode = |line| {
                let encoding = if str::from_utf8(line).is_ok() {
                    UTF_8
                } else {
                    stated.unwrap_or(WINDOWS_1252)
                };
                encoding.decode_without_bom_handling(line).0
            };
            error
                .as_bytes()
                .split_inclusive(|&byte| byte == b'\n')
                .map(decode)
                .collect()
        })
    }
}

/// The lines of a block, without their ends.
pub fn split(block: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    memchr::memchr_iter(b'\n', block.as_bytes())
        .map(move |end| &block[std::mem::replace(&mut start, end + 1)..end])
}

/// Whether a line holds a query, rather than nothing or a comment.
#[inline]
pub fn is_query(line: &str) -> bool {
    let first = line.chars().find(|&character| !is_space(character));
    first.is_some_and(|first| first != '%')
}
