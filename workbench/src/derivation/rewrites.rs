//! The rules of sandhi that changed a value.

use datr_machine::Loaded;

use super::entry::Shortened;
use super::steps::Sentence;
use crate::Theory;

/// What one `#sandhi` or `#alternative` made of a query's value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rewrite {
    /// The directive and its place.
    pub rule: Sentence,
    /// The atoms after it. A long value ends in `…`.
    pub value: String,
}

impl Rewrite {
    pub(super) fn all(theory: &Theory, recorded: &[(usize, Shortened)]) -> Vec<Self> {
        let image = theory.lexicon().image();
        let rules = image.katr.as_ref().map_or(&[][..], |katr| &katr.rules);
        let rewrite = |(number, value): &(usize, Shortened)| {
            let written = theory
                .source
                .as_ref()
                .and_then(|source| source.rule(*number));
            Self {
                rule: Sentence::written_or(written, || rules[*number].text(image)),
                value: value.text(image, 0..usize::MAX),
            }
        };
        recorded.iter().map(rewrite).collect()
    }
}
