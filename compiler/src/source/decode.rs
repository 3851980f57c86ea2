//! From the bytes that an editor saved to text with `\n` line ends.

use datr_machine::format::container::is_compiled;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub struct DecodedFile {
    pub text: String,
    pub doubt: Option<Doubt>,
}

pub struct Doubt {
    /// Where in the text the bytes first failed to be in the expected encoding.
    pub at: usize,
    pub kind: DoubtKind,
}

pub enum DoubtKind {
    GuessedWindows1252,
    /// Mostly UTF-8, as when text from elsewhere was pasted in.
    Mixed,
    Undecodable(&'static Encoding),
}

/// UTF-16 without a byte-order mark shows as a zero in every other byte of ASCII.
pub fn sniff_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = bytes[..bytes.len().min(512)].as_chunks::<2>();
    let zeros = |side: usize| {
        pairs
            .iter()
            .filter(|pair| pair[side] == 0 && pair[1 - side] != 0)
            .count()
    };
    match (zeros(0), zeros(1)) {
        (first, second) if second * 4 > pairs.len() && second > 4 * first => Some(UTF_16LE),
        (first, second) if first * 4 > pairs.len() && first > 4 * second => Some(UTF_16BE),
        _ => None,
    }
}

/// What the bytes are, if they are something other than plain text.
pub fn foreign_kind(bytes: &[u8]) -> Option<&'static str> {
    let mentions = |text: &[u8]| memchr::memmem::find(bytes, text).is_some();
    Some(match bytes {
        [b'%', b'P', b'D', b'F', b'-', b'0'..=b'9', ..] => "a PDF document",
        [b'{', b'\\', b'r', b't', b'f', ..] => "a rich text (RTF) document",
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "a Word document or another Office file",
        [b'P', b'K', 3, 4, ..] if mentions(b"word/") => "a Word document",
        [b'P', b'K', 3, 4, ..] if mentions(b"opendocument") => "an OpenDocument file",
        [b'P', b'K', 3, 4, ..] => "a Word document, a spreadsheet or another zip archive",
        [0x1f, 0x8b, ..] => "a gzip archive",
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "in UTF-32",
        _ if is_compiled(bytes) => "a compiled lexicon",
        _ => return None,
    })
}

/// Decodes a file, or says what it is instead of source.
pub fn decode(
    mut bytes: Vec<u8>,
    stated: Option<&'static Encoding>,
) -> Result<DecodedFile, &'static str> {
    if let Some(kind) = foreign_kind(&bytes) {
        return Err(kind);
    }
    let marked = Encoding::for_bom(&bytes).map(|(encoding, len)| {
        bytes.drain(..len);
        encoding
    });
    let known = marked.or(stated).or_else(|| sniff_utf16(&bytes));
    let encoding = known.unwrap_or(UTF_8);
    let bytes = match encoding == UTF_8 {
        true => match String::from_utf8(bytes) {
            Ok(text) if text.bytes().take(8).filter(|&byte| byte == 0).count() > 1 => {
                return Err("binary data");
            }
            Ok(text) => return Ok(DecodedFile::from(text)),
            Err(error) => error.into_bytes(),
        },
        false => bytes,
    };
    if known.is_none() && bytes.contains(&0) {
        return Err("binary data");
    }
    if known.is_none() {
        return Ok(guess(&bytes));
    }
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes);
    let mut decoded = DecodedFile::from(text.into_owned());
    let undecodable = decoded.text.find('\u{fffd}').filter(|_| malformed);
    let kind = DoubtKind::Undecodable(encoding);
    decoded.doubt = undecodable.map(|at| Doubt { at, kind });
    Ok(decoded)
}

/// Reads what is not UTF-8 as Windows-1252. A few bytes of such a file may be valid UTF-8 by chance.
fn guess(bytes: &[u8]) -> DecodedFile {
    let beyond_ascii = |text: &str| text.chars().filter(|letter| !letter.is_ascii()).count();
    let windows_1252 = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let (letters, strays) = bytes
        .utf8_chunks()
        .fold((0, 0), |(letters, strays), chunk| {
            (
                letters + beyond_ascii(chunk.valid()),
                strays + chunk.invalid().len(),
            )
        });
    let (text, letters_before, kind) = if letters >= strays {
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text.extend([chunk.valid(), &windows_1252(chunk.invalid())]);
        }
        let first = bytes.utf8_chunks().next();
        (
            text,
            first.map_or(0, |chunk| beyond_ascii(chunk.valid())),
            DoubtKind::Mixed,
        )
    } else {
        (
            windows_1252(bytes).into_owned(),
            0,
            DoubtKind::GuessedWindows1252,
        )
    };
    let mut decoded = DecodedFile::from(text);
    let mut others = decoded
        .text
        .char_indices()
        .filter(|(_, letter)| !letter.is_ascii());
    decoded.doubt = others.nth(letters_before).map(|(at, _)| Doubt { at, kind });
    decoded
}

impl From<String> for DecodedFile {
    fn from(mut text: String) -> Self {
        // DOS editors ended a file with Ctrl-Z.
        text.truncate(text.trim_end_matches('\x1a').len());
        if text.contains('\r') {
            text = with_plain_line_ends(&text);
        }
        Self { text, doubt: None }
    }
}

fn with_plain_line_ends(text: &str) -> String {
    // Where lines end otherwise, a backslash and a CR is how an atom holds a CR.
    let escapes_apply = text.contains('\n');
    let mut plain = String::with_capacity(text.len());
    let mut parts = text.split('\r');
    plain.extend(parts.next());
    for part in parts {
        if !part.starts_with('\n') {
            let backslashes = plain
                .bytes()
                .rev()
                .take_while(|&byte| byte == b'\\')
                .count();
            plain.push(if escapes_apply && backslashes % 2 == 1 {
                '\r'
            } else {
                '\n'
            });
        }
        plain.push_str(part);
    }
    plain
}
