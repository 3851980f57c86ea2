//! The text of a whole file, for a front end that edits it.

use datr_compiler::internal::decode;

use super::Encoding;
use crate::{Error, ErrorKind};

/// A theory or a table of text, as the compiler would read it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FileText {
    /// With `\n` line ends and no byte-order mark.
    pub text: String,
    /// Whether the bytes were not in the expected encoding, so that letters may be wrong.
    pub is_doubtful: bool,
}

impl FileText {
    /// Decodes a file. A byte-order mark wins over `encoding`. Without either, UTF-8 and UTF-16
    /// are recognised, and anything else is doubtfully read as Windows-1252.
    ///
    /// ```
    /// # use datr_workbench::input::{Encoding, FileText};
    /// assert!(FileText::new(b"\xb3\r\n".into(), None)?.is_doubtful);
    /// assert_eq!(FileText::new(b"\xb3\r\n".into(), Encoding::from_label("latin2"))?.text, "ł\n");
    /// assert!(FileText::new(b"%PDF-1.7".into(), None).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(bytes: Vec<u8>, encoding: Option<Encoding>) -> Result<Self, Error> {
        let decoded = decode(bytes, encoding.map(|encoding| encoding.0))
            .map_err(|kind| Error::new(ErrorKind::NotText, format!("this file is {kind}")))?;
        Ok(Self {
            is_doubtful: decoded.doubt.is_some(),
            text: decoded.text,
        })
    }
}
