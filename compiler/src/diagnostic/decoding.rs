//! What to say of a file whose encoding is in doubt.

use super::Report;
use crate::source::{Doubt, DoubtKind, FileId};

impl Report {
    /// A warning or an error about the encoding of `text`.
    pub fn of_decoding(Doubt { at, kind }: Doubt, text: &str, file: FileId) -> Self {
        let span = file.span(at..text.ceil_char_boundary(at + 1));
        let report = match kind {
            DoubtKind::GuessedWindows1252 => {
                Self::warning("this file is not UTF-8, so it was read as Windows-1252")
                    .at(span, "check that this is the letter you wrote")
            }
            DoubtKind::Mixed => Self::warning(
                "this file mixes UTF-8 with other bytes, which were read as Windows-1252",
            )
            .at(span, "check that this is the letter you wrote"),
            DoubtKind::Undecodable(encoding) => {
                Self::error(format!("this file is not valid {}", encoding.name()))
                    .at(span, "this cannot be decoded")
            }
        };
        report.help("save the file as UTF-8, or name its encoding, as in `--encoding iso-8859-2`")
    }
}
