//! The library nodes that take atoms apart into characters, and put them together.

use unicode_segmentation::UnicodeSegmentation;

use crate::atoms::AtomId;
use crate::format::Image;
use crate::format::library::Library;
use crate::interpreter::{Machine, Stop};
use crate::notation::normalize;

/// Units of work for each byte that is looked up in Unicode's tables.
pub(super) const UNICODE_WORK: u64 = 12;
/// Bytes held for each that is normalised, since a run of accents is decomposed and sorted as a whole.
const NORMALIZE_BYTES: usize = 16;

/// What Sussex DATR calls the characters from 0 on.
const CONTROL_NAMES: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US",
];

impl Machine {
    /// Adds the text of `atom` to `text`.
    pub(super) fn append_text(
        &mut self,
        image: &Image,
        atom: AtomId,
        text: &mut String,
    ) -> Result<(), Stop> {
        let len = self.texts(image).of(atom).len();
        // The text may be held three times: here, normalised, and as an atom.
        self.spend_and_hold(len as u64 + 1, 3 * (text.len() + len))?;
        text.push_str(self.texts(image).of(atom));
        Ok(())
    }

    /// Pushes the atom with this text in NFC.
    pub(super) fn push_normalized(
        &mut self,
        image: &Image,
        text: &str,
        buffer: &mut String,
    ) -> Result<(), Stop> {
        if !text.is_ascii() {
            let len = text.len();
            self.spend_and_hold(
                UNICODE_WORK * len as u64,
                len.saturating_mul(NORMALIZE_BYTES),
            )?;
        }
        self.push_text(image, normalize(text, buffer))
    }

    pub(super) fn implode(
        &mut self,
        image: &Image,
        input: &[AtomId],
        [text, other]: &mut [String; 2],
    ) -> Result<(), Stop> {
        text.clear();
        for &atom in input {
            self.append_text(image, atom, text)?;
        }
        self.push_normalized(image, text, other)
    }

    /// The nodes that take each atom by itself.
    pub(super) fn respell(
        &mut self,
        image: &Image,
        library: Library,
        input: &[AtomId],
        [text, other]: &mut [String; 2],
    ) -> Result<(), Stop> {
        for &atom in input {
            text.clear();
            self.append_text(image, atom, text)?;
            match library {
                Library::Explode => {
                    for character in text.chars() {
                        self.push_text(image, character.encode_utf8(&mut [0; 4]))?;
                    }
                }
                Library::Graphemes => {
                    self.spend(UNICODE_WORK * text.len() as u64)?;
                    for grapheme in text.graphemes(true) {
                        self.push_text(image, grapheme)?;
                    }
                }
                Library::Ascii if let Some(character) = character_called(text) => {
                    self.push_number(image, u32::from(character), other)?;
                }
                Library::Chars if let Some(character) = code_point(text) => {
                    let bytes = &mut [0; 4];
                    let name = control_name(character);
                    self.push_text(
                        image,
                        name.unwrap_or(normalize(character.encode_utf8(bytes), other)),
                    )?;
                }
                _ => self.values.push(atom),
            }
        }
        Ok(())
    }
}

/// The one character of `text`, or the one that it names.
fn character_called(text: &str) -> Option<char> {
    let control = || CONTROL_NAMES.iter().position(|&name| name == text);
    match text {
        "DEL" => Some('\x7f'),
        _ => text
            .parse()
            .ok()
            .or_else(|| Some(char::from(control()? as u8))),
    }
}

/// Tabs and line ends are text, so they stand for themselves.
fn control_name(character: char) -> Option<&'static str> {
    match character {
        '\t' | '\n' | '\r' => None,
        '\x7f' => Some("DEL"),
        _ => CONTROL_NAMES.get(character as usize).copied(),
    }
}

fn code_point(text: &str) -> Option<char> {
    let digits = text.bytes().all(|byte| byte.is_ascii_digit());
    char::from_u32(text.parse().ok().filter(|_| digits)?)
}
