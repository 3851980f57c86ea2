//! The header and the table of sections.

use xxhash_rust::xxh3::xxh3_64;

use super::words::Words;
use crate::LoadError;
use crate::error::damaged;

/// The high bit and the line ends expose a transfer in text mode.
const MAGIC: &[u8; 8] = b"\x89DBC\r\n\x1a\n";
/// The format version that this release writes.
pub const VERSION: u32 = 1;
/// The checksum follows the magic bytes and covers everything after itself.
const CHECKED_FROM: usize = 16;
const HEADER_LEN: usize = 24;
const ENTRY_LEN: usize = 16;
const REQUIRED: u32 = 1;

/// Atom handles keep two bits for their kind, which leaves 30 for an offset.
pub const MAX_FILE_BYTES: usize = 1 << 30;

pub(crate) const TOO_LARGE: &str = "it is larger than the limit of 1 GiB";

/// The four letters that name a section.
pub type Tag = [u8; 4];

macro_rules! tags {
    ($($name:ident $tag:literal)*) => {
        $(#[doc = concat!("The section ", stringify!($tag), ".")] pub const $name: Tag = *$tag;)*

        /// Every section that this release reads.
        const KNOWN_TAGS: &[Tag] = &[$($name),*];
    };
}

tags! {
    NOTATION b"NOTA"
    SYMBOL_TEXT b"STXT"
    SYMBOL_BOUNDS b"SYMS"
    SYMBOL_INDEX b"SIDX"
    CLASSES b"CLAS"
    VARIABLES b"VARS"
    LEFT_SIDES b"LEFT"
    STATES b"STAT"
    SEARCHES b"SRCH"
    SHAPES b"SHAP"
    BODIES b"BODY"
    CODE b"CODE"
    NODES b"NODE"
    NODE_INDEX b"NIDX"
    SHOWN_PATHS b"SHOW"
    SHOWN_QUERIES b"QURY"
    HASHED_INDEX b"FORM"
    INDEX b"INDX"
    CONVENTIONS b"CONV"
    LIBRARY_ADDITIONS b"LIB2"
    SHOWN_CONDITIONS b"SHIF"
    KATR b"KATR"
    SANDHI b"SAND"
}

/// One part of a file.
#[derive(Clone, Copy)]
pub struct Section<'a> {
    /// Which part it is.
    pub tag: Tag,
    /// Whether a reader that does not know the tag must refuse the file.
    pub required: bool,
    /// Its contents.
    pub bytes: &'a [u8],
}

/// The file would be larger than [`MAX_FILE_BYTES`].
#[derive(Debug)]
pub struct TooLarge;

/// Whether the bytes claim to be a lexicon, whole or not.
pub fn is_compiled(bytes: &[u8]) -> bool {
    !bytes.is_empty() && MAGIC.starts_with(&bytes[..bytes.len().min(4)])
}

/// A whole file, with its checksum.
pub fn write(sections: &[Section]) -> Result<Vec<u8>, TooLarge> {
    let mut offset = HEADER_LEN + ENTRY_LEN * sections.len();
    let len = offset + sections.iter().map(|s| s.bytes.len()).sum::<usize>();
    if len > MAX_FILE_BYTES {
        return Err(TooLarge);
    }
    let mut file = Vec::with_capacity(len);
    file.extend(MAGIC);
    file.resize(CHECKED_FROM, 0);
    file.extend(VERSION.to_le_bytes());
    file.extend((sections.len() as u32).to_le_bytes());
    for section in sections {
        file.extend(section.tag);
        let flags = if section.required { REQUIRED } else { 0 };
        for word in [flags, offset as u32, section.bytes.len() as u32] {
            file.extend(word.to_le_bytes());
        }
        offset += section.bytes.len();
    }
    for section in sections {
        file.extend_from_slice(section.bytes);
    }
    seal(&mut file);
    Ok(file)
}

/// Sets the checksum to match the contents, if there is room for one.
pub fn seal(file: &mut [u8]) {
    if let Some((head, checked)) = file.split_at_mut_checked(CHECKED_FROM) {
        head[MAGIC.len()..].copy_from_slice(&xxh3_64(checked).to_le_bytes());
    }
}

/// The sections of a file whose checksum and version are right.
pub fn read(file: &[u8]) -> Result<Vec<Section<'_>>, LoadError> {
    if !is_compiled(file) {
        return Err(LoadError::NotALexicon);
    }
    if file.len() < HEADER_LEN {
        return Err(damaged("it is cut short"));
    }
    if file.len() > MAX_FILE_BYTES {
        return Err(damaged(TOO_LARGE));
    }
    if !file.starts_with(MAGIC) {
        return Err(damaged("its first bytes were altered, as by a text editor"));
    }
    // Checked before the version, so that a flipped bit is never called a newer release.
    if file[MAGIC.len()..CHECKED_FROM] != xxh3_64(&file[CHECKED_FROM..]).to_le_bytes() {
        return Err(damaged("it is cut short or altered (wrong checksum)"));
    }
    let header = Words::read(&file[CHECKED_FROM..HEADER_LEN]).map_err(damaged)?;
    let [version, count] = header.array(0);
    match version {
        0 => return Err(damaged("its format version is 0")),
        VERSION => {}
        _ => return Err(LoadError::Newer { version }),
    }
    let (entries, _) = file[HEADER_LEN..].as_chunks::<ENTRY_LEN>();
    let entries = entries.get(..count as usize);
    let entries = entries.ok_or(damaged("its table of sections is cut short"))?;
    let section = |entry: &[u8; ENTRY_LEN]| {
        let [tag, flags, offset, len] = Words::read(entry).map_err(damaged)?.array(0);
        let bytes = file.get(offset as usize..);
        let bytes = bytes.and_then(|rest| rest.get(..len as usize));
        let section = Section {
            tag: tag.to_le_bytes(),
            required: flags & REQUIRED != 0,
            bytes: bytes.ok_or(damaged("a section lies outside the file"))?,
        };
        if section.required && !KNOWN_TAGS.contains(&section.tag) {
            return Err(LoadError::Newer { version });
        }
        Ok(section)
    };
    entries.iter().map(section).collect()
}

/// The same file with `section` added, or put in place of the one with its tag.
pub fn with_section(file: &[u8], section: Section) -> Result<Vec<u8>, TooLarge> {
    let mut sections = read(file).unwrap_or_default();
    sections.retain(|other| other.tag != section.tag);
    sections.push(section);
    write(&sections)
}
