//! Turning bytes into text as they arrive.

use std::io::{self, Read};

use datr_compiler::internal::{foreign_kind, sniff_utf16};
use datr_vm::MAX_QUERY_BYTES;
use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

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
    /// The start of a line that cannot be judged yet.
    undecided: Vec<u8>,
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
            undecided: Vec::new(),
            has_guessed: false,
            has_replaced: false,
        }
    }

    /// The text that one more read completes, which may be none. `None` after the end.
    pub fn next(&mut self) -> io::Result<Option<String>> {
        if self.ended {
            return Ok(None);
        }
        let mut bytes = std::mem::take(&mut self.undecided);
        let start = bytes.len();
        self.read_once(&mut bytes)?;
        if !std::mem::replace(&mut self.started, true) {
            self.choose_decoder(&mut bytes)?;
        }
        if let Some(decoder) = &mut self.decoder {
            let room = decoder.max_utf8_buffer_length(bytes.len());
            let mut text = String::with_capacity(room.unwrap_or_default());
            self.has_replaced |= decoder.decode_to_string(&bytes, &mut text, self.ended).2;
            return Ok(Some(text));
        }
        // In these encodings CR and LF are never part of another character, as a backslash can be.
        match memchr::memrchr2(b'\n', b'\r', &bytes[start..]) {
            _ if self.ended => {}
            Some(last) => self.undecided = bytes.split_off(start + last + 1),
            None if bytes.len() > LONGEST_LINE => bytes = vec![b'?'; LONGEST_LINE],
            None => std::mem::swap(&mut self.undecided, &mut bytes),
        }
        Ok(Some(self.decode_lines(bytes)))
    }

    /// Judges by the first bytes, and drops any byte-order mark from them.
    fn choose_decoder(&mut self, bytes: &mut Vec<u8>) -> io::Result<()> {
        while !self.ended && matches!(bytes[..], [0xef | 0xfe | 0xff] | [0xef, 0xbb]) {
            self.read_once(bytes)?;
        }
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
        bytes.drain(..mark.map_or(0, |(_, len)| len));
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

    fn read_once(&mut self, bytes: &mut Vec<u8>) -> io::Result<()> {
        let start = bytes.len();
        bytes.resize(start + READ_BYTES, 0);
        let len = loop {
            match self.input.read(&mut bytes[start..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => break outcome?,
            }
        };
        bytes.truncate(start + len);
        self.ended = len == 0;
        Ok(())
    }

    fn decode_lines(&mut self, bytes: Vec<u8>) -> String {
        let bytes = match String::from_utf8(bytes) {
            Ok(text) => return text,
            Err(error) => error.into_bytes(),
        };
        let fallback = (self.stated).filter(|&stated| stated != UTF_8 && !is_wide(stated));
        self.has_guessed |= fallback.is_none();
        let mut text = String::new();
        for line in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
            let encoding = match str::from_utf8(line) {
                Ok(_) => UTF_8,
                Err(_) => fallback.unwrap_or(WINDOWS_1252),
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
