//! A word that has been analysed.

use std::fmt;

use super::catalog::Catalog;
use super::findings::Findings;
use super::reading::Reading;
use datr_machine::EvalError;

/// Where a word stands in running text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Place {
    /// The line on which it starts, counted from 1. LF, CRLF and CR each end one.
    pub line: u64,
    /// How many code points of the whole text come before it.
    pub start: u64,
    /// `start`, and its length in code points.
    pub end: u64,
}

/// A form and its readings. It borrows the [`Analyzer`](super::Analyzer) until its next word.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub(super) form: &'a str,
    pub(super) place: Option<Place>,
    pub(super) findings: &'a Findings,
    pub(super) catalog: &'a Catalog,
}

impl<'a> Word<'a> {
    /// As it was given, or as it stands in the text.
    #[inline]
    pub fn form(&self) -> &'a str {
        self.form
    }

    /// For a word of running text.
    #[inline]
    pub fn place(&self) -> Option<Place> {
        self.place
    }

    /// Whether it has characters, but no letter or digit.
    pub fn is_punctuation(&self) -> bool {
        !self.form.is_empty() && !self.form.contains(char::is_alphanumeric)
    }

    /// The ways to understand it: in the order of a dump, or if they are guesses the likeliest
    /// first. There are none for an unknown word.
    ///
    /// It fails for a form longer than [`MAX_QUERY_BYTES`](datr_machine::MAX_QUERY_BYTES), and for one
    /// that a vast number of forms look like.
    #[inline]
    pub fn readings(
        &self,
    ) -> Result<impl ExactSizeIterator<Item = Reading<'a>> + Clone + use<'a>, EvalError> {
        let (word, matched) = (*self, self.findings.outcome.clone()?);
        Ok((word.findings.list.iter()).map(move |finding| Reading::new(word, finding, matched)))
    }

    /// Another name for [`readings`](Self::readings).
    #[inline]
    pub fn analyses(
        &self,
    ) -> Result<impl ExactSizeIterator<Item = Reading<'a>> + Clone + use<'a>, EvalError> {
        self.readings()
    }
}

impl fmt::Debug for Word<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Word")
            .field("form", &self.form)
            .field("place", &self.place)
            .field("readings", &self.readings().map(Vec::from_iter))
            .finish()
    }
}
