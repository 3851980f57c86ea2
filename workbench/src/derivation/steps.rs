//! The steps of a derivation, in the theory's own words.

use std::ops::Range;

use datr_compiler::internal::Written;
use datr_machine::Loaded;
use datr_machine::format::nodes::NodeId;
use datr_machine::format::patterns::Item;
use datr_machine::format::shapes::NodeKind;

use super::entry::RecordedStep;
use crate::Theory;

/// One look-up of a path at a node. Long paths and values end in `…`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The node and path, as DATR.
    pub query: String,
    /// As DATR. `None` if the whole query ended first, or if it is abandoned.
    pub value: Option<String>,
    /// In KATR, whether it came to no value, and the query went on with another match.
    pub is_abandoned: bool,
    /// Whether that match is for this step's own node and path. It is then the next step that
    /// is not abandoned along with this one.
    pub gave_way: bool,
    /// What answered it.
    pub rule: Rule,
    /// Whether a quoted descriptor made this node and path the global context.
    pub pushes_context: bool,
    /// Whether its value goes into a later step's path, rather than into a value.
    pub in_path: bool,
    /// How many branches lead to it from the first step.
    pub depth: usize,
    /// Whether it supplies only part of what an earlier step needs. If not, it takes the place
    /// of the last step at its depth.
    pub is_branch: bool,
}

/// What answered a [`Step`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// A sentence of the node.
    #[non_exhaustive]
    Sentence {
        /// Which one.
        sentence: Sentence,
        /// The atoms that its left side matched, if that has variables and is not KATR.
        matched: Option<String>,
        /// The atoms of the rest of the path.
        extension: String,
    },
    /// The node is built in.
    Library,
    /// The same step is already under way, so the query cannot end.
    Repeats,
    /// No sentence applies.
    Nothing,
}

/// A sentence and its place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sentence {
    /// As its author wrote it, on one line. Without the source, its right side is `…`.
    pub text: String,
    /// Its file and line, if the theory has its source.
    pub place: Option<(String, usize)>,
    /// Its bytes in that file, counted as in a [`Label`](datr_compiler::Label).
    pub range: Option<Range<usize>>,
}

impl Step {
    pub(super) fn new(theory: &Theory, entry: &RecordedStep) -> Self {
        let image = theory.lexicon().image();
        let rule = match entry.rank {
            _ if entry.repeats => Rule::Repeats,
            Some(rank) if image.notation.is_katr => Rule::Sentence {
                sentence: Sentence::new(theory, entry.node, rank),
                matched: None,
                extension: entry.extension.text(image, 0..usize::MAX),
            },
            Some(rank) => {
                let mut left = image.left_side(image.shapes.at(entry.node.shape()), rank);
                let [prefix, extension] = [0..left.len(), left.len()..usize::MAX]
                    .map(|part| entry.path.text(image, part));
                Rule::Sentence {
                    sentence: Sentence::new(theory, entry.node, rank),
                    matched: (left.any(|item| !matches!(item, Item::Atom(_)))).then_some(prefix),
                    extension,
                }
            }
            None if matches!(image.kind(entry.node), NodeKind::Library(_)) => Rule::Library,
            None => Rule::Nothing,
        };
        Self {
            query: entry.query_text(image),
            value: (entry.value.as_ref()).map(|value| value.text(image, 0..usize::MAX)),
            is_abandoned: entry.is_abandoned,
            gave_way: entry.gave_way,
            rule,
            pushes_context: entry.pushes_context,
            in_path: entry.in_path,
            depth: entry.place.depth,
            is_branch: entry.place.is_branch,
        }
    }
}

impl Sentence {
    pub(super) fn new(theory: &Theory, node: NodeId, rank: u32) -> Self {
        let (image, source) = (theory.lexicon().image(), theory.source.as_ref());
        let written = source.and_then(|source| source.sentence(image.nodes.name(node), rank));
        Self::written_or(written, || {
            let shape = image.shapes.at(node.shape());
            let left = image.as_declared(&image.left_side_text(shape, rank));
            format!("{left} {} …", image.sign(shape, rank))
        })
    }

    /// `text` stands in where there is no source.
    pub(super) fn written_or(written: Option<Written>, text: impl FnOnce() -> String) -> Self {
        Self {
            place: written.as_ref().map(|it| (it.file.to_owned(), it.line)),
            range: written.as_ref().map(|it| it.range.clone()),
            text: written.map_or_else(text, |it| it.text),
        }
    }
}
