//! Turning bytes into text as they arrive.

use std::io::{self, Read};

use datr_compiler::internal::{foreign_kind, sniff_utf16};
use datr_vm::MAX_QUERY_BYTES;
use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::stretches;

const READ_BYTES: usize = 128 << 10;
/// Enough of a line to show that it is past the limit.
pub const LONGEST_LINE: usize = MAX_QUERY_BYTES + 4;

pub struct Decoded<R> {
    input: R,
    stated: Option<&'static Encoding>,
    /// Whether `stated` holds even for what could be UTF-8.
    is_certain: bool,
    started: bool,
    ended: bool,
    /// Reads the whole input. Without one, each line is judged by itself.
    decoder: Option<Decoder>,
    /// Its first `filled` bytes have been read but not decoded.
    buffer: Vec<u8>,
    filled: usize,
    pub is_running_text: bool,
    pub has_guessed: bool,
    pub has_replaced: bool,
}

impl<R: Read> Decoded<R> {
    pub fn new(input: R, stated: Option<&'static Encoding>, is_certain: bool) -> Self {
        Self {
            input,
            stated,
            is_certain,
            started: false,
            ended: false,
            decoder: None,
            buffer: Vec::new(),
            filled: 0,
            is_running_text: false,
            has_guessed: false,
            has_replaced: false,
        }
    }

    /// The text that one more read completes, which may be none. `None` after the end.
    pub fn next(&mut self) -> io::Result<Option<String>> {
        if self.ended {
            return Ok(None);
        }
        let start = self.filled;
        self.read_once()?;
        if !std::mem::replace(&mut self.started, true) {
            self.choose_decoder()?;
        }
        let bytes = &self.buffer[..self.filled];
        if let Some(decoder) = &mut self.decoder {
            let room = decoder.max_utf8_buffer_length(bytes.len());
            let mut text = String::with_capacity(room.unwrap_or_default());
            self.has_replaced |= decoder.decode_to_string(bytes, &mut text, self.ended).2;
            self.filled = 0;
            return Ok(Some(text));
        }
        // In these encodings CR and LF are never part of another character, as a backslash can be.
        let (text, used) = match memchr::memrchr2(b'\n', b'\r', &bytes[start..]) {
            _ if self.ended => (self.decode_lines(self.filled), self.filled),
            _ if self.is_running_text => {
                let len = stretches::whole(bytes);
                (self.decode_lines(len), len)
            }
            Some(last) => (self.decode_lines(start + last + 1), start + last + 1),
            None if self.filled > LONGEST_LINE => ("?".repeat(LONGEST_LINE), self.filled),
            None => return Ok(Some(String::new())),
        };
        self.discard(used);
        Ok(Some(text))
    }

    fn discard(&mut self, len: usize) {
        self.buffer.copy_within(len..self.filled, 0);
        self.filled -= len;
    }

    /// Judges by the first bytes, and drops any byte-order mark from them.
    fn choose_decoder(&mut self) -> io::Result<()> {
        while !self.ended
            && matches!(
                self.buffer[..self.filled],
                [0xef | 0xfe | 0xff] | [0xef, 0xbb]
            )
        {
            self.read_once()?;
        }
        let bytes = &self.buffer[..self.filled];
        // One byte could start many things.
        if let Some(kind) = foreign_kind(bytes).filter(|_| bytes.len() > 3) {
            return Err(io::Error::other(format!("it is {kind}, not plain text")));
        }
        let certain = self.stated.filter(|_| self.is_certain);
        // The name `utf-16` leaves the order of the bytes to the mark.
        let agrees = |marked| {
            certain.is_none_or(|certain| certain == marked || is_wide(certain) && is_wide(marked))
        };
        let mark = Encoding::for_bom(bytes).filter(|&(marked, _)| agrees(marked));
        self.discard(mark.map_or(0, |(_, len)| len));
        let bytes = &self.buffer[..self.filled];
        // Typed queries are UTF-8 whatever the source is, and then hold no control bytes.
        let has_controls = bytes.iter().any(|&byte| byte < b'\t');
        let likely = || {
            let stated = (self.stated).filter(|&stated| has_controls && is_wide(stated));
            stated.or_else(|| sniff_utf16(bytes))
        };
        let encoding = mark.map(|(marked, _)| marked).or(certain).or_else(likely);
        self.decoder = encoding
            .filter(|&encoding| self.is_certain || encoding != UTF_8)
            .map(Encoding::new_decoder_without_bom_handling);
        Ok(())
    }

    fn read_once(&mut self) -> io::Result<()> {
        let room = self.filled..self.filled + READ_BYTES;
        self.buffer.resize(room.end.max(self.buffer.len()), 0);
        let len = loop {
            match self.input.read(&mut self.buffer[room.clone()]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => break outcome?,
            }
        };
        (self.filled, self.ended) = (self.filled + len, len == 0);
        Ok(())
    }

    /// Decodes the first `len` bytes.
    fn decode_lines(&mut self, len: usize) -> String {
        let bytes = &self.buffer[..len];
        if let Ok(text) = simdutf8::basic::from_utf8(bytes) {
            return text.to_owned();
        }
        let fallback = (self.stated).filter(|&stated| stated != UTF_8 && !is_wide(stated));
        let (mut text, mut rest) = (String::new(), bytes);
        while !rest.is_empty() {
            let len = match self.is_running_text {
                true => stretches::first(rest),
                false => memchr::memchr2(b'\n', b'\r', rest).map(|end| end + 1),
            };
            let line;
            (line, rest) = rest.split_at(len.unwrap_or(rest.len()));
            let encoding = match (str::from_utf8(line), fallback) {
                (Ok(_), _) => UTF_8,
                (_, Some(fallback)) => fallback,
                _ if self.is_running_text && stretches::is_mostly_utf8(line) => UTF_8,
                _ => {
                    self.has_guessed = true;
                    WINDOWS_1252
                }
            };
            let (line, has_replaced) = encoding.decode_without_bom_handling(line);
            text += &line;
            self.has_replaced |= has_replaced;
        }
        text
    }
}

fn is_wide(encoding: &Encoding) -> bool {
    encoding == UTF_16BE || encoding == UTF_16LE
}
