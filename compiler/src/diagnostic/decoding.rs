//! What to say of a file whose encoding is in doubt.

use super::Report;
use crate::source::{Decoded, Doubt, FileId};

impl Report {
    /// A warning or an error about the encoding of `text`, which was taken from `decoded`.
    pub fn of_decoding(decoded: &Decoded, text: &str, file: FileId) -> Option<Self> {
        let (at, encoding, doubt) = decoded.doubt.as_ref()?;
        let span = file.span(*at..text.ceil_char_boundary(at + 1));
        let report = match doubt {
            Doubt::GuessedWindows1252 => {
                Self::warning("this file is not UTF-8, so it was read as Windows-1252")
                    .at(span, "check that this is the letter you wrote")
            }
            Doubt::Mixed => Self::warning(
                "this file mixes UTF-8 with other bytes, which were read as Windows-1252",
            )
            .at(span, "check that this is the letter you wrote"),
            Doubt::Undecodable => {
                Self::error(format!("this file is not valid {}", encoding.name()))
                    .at(span, "this cannot be decoded")
            }
        };
        Some(
            report.help(
                "save the file as UTF-8, or name its encoding, as in `--encoding iso-8859-2`",
            ),
        )
    }
}
