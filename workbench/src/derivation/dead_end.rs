//! Saying where an undefined query stopped, and what nearly applied there.

use std::cmp::Reverse;

use datr_compiler::internal::meant_path;
use datr_machine::format::Image;
use datr_machine::format::patterns::Item;
use datr_machine::format::shapes::{NodeKind, Shape};
use datr_machine::notation::shortened;
use datr_machine::{Answer, Library, Loaded};

use super::entry::RecordedStep;
use super::steps::Sentence;
use crate::{Theory, unknown_node};

const NEAREST: usize = 4;

/// Where an undefined query stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DeadEnd {
    /// The name of the node.
    pub node: String,
    /// Where and why, as a sentence for people.
    pub reason: String,
    /// The sentences there whose left sides are most like the path, nearest first.
    pub nearest: Vec<Sentence>,
    /// A query like this one that has a value, if the path seems to be misspelt.
    pub meant: Option<String>,
}

impl DeadEnd {
    /// `last` is the last step, if the query's own node let it take any.
    pub(super) fn new(theory: &Theory, query: &Answer, last: Option<&RecordedStep>) -> Self {
        let (image, query_node) = (theory.lexicon().image(), query.node());
        let no_node = |name| {
            let error = unknown_node(theory.lexicon(), name);
            let heading = theory.source.as_ref().and_then(|it| it.misspelt_as(name));
            match (heading, error.help()) {
                (Some(heading), _) => format!("{error}; is the heading `{heading}` misspelt?"),
                (None, Some(help)) => format!("{error}; {help}"),
                (None, None) => format!("{error}."),
            }
        };
        let Some(last) = last else {
            return Self {
                node: query_node.to_owned(),
                reason: format!("Evaluation cannot start: {}", no_node(query_node)),
                nearest: Vec::new(),
                meant: None,
            };
        };
        let name = image.nodes.name(last.node);
        let shape = image.shapes.at(last.node.shape());
        let why = match shape.kind() {
            NodeKind::Theory if shape.table.sentences == 0 => format!("{name} has no sentences."),
            NodeKind::Theory if last.rank.is_some() => "`!` leaves it undefined.".to_owned(),
            NodeKind::Theory if image.notation.is_katr => {
                "no left side there matches the path.".to_owned()
            }
            NodeKind::Theory => "no left side there is a prefix of the path.".to_owned(),
            NodeKind::Library(Library::UNDEF | Library::Fail) => {
                format!("{name} is always undefined.")
            }
            NodeKind::Missing if name == Library::UNDEF.name() => {
                format!("{name} is always undefined.")
            }
            NodeKind::Library(_) => format!("the path is not of the form that {name} takes."),
            NodeKind::Missing => no_node(name),
        };
        let mut ranks: Vec<u32> = (0..shape.table.sentences)
            .filter(|_| last.rank.is_none())
            .collect();
        ranks.sort_by_cached_key(|&rank| Reverse(likeness(image, shape, rank, &last.path.atoms)));
        let sentence = |&rank| Sentence::new(theory, last.node, rank);
        Self {
            node: name.to_owned(),
            reason: format!("Evaluation stopped at {}: {why}", last.query_text(image)),
            nearest: ranks.iter().take(NEAREST).map(sentence).collect(),
            meant: meant_query(theory, query),
        }
    }
}

fn meant_query(theory: &Theory, query: &Answer) -> Option<String> {
    let (lexicon, node) = (theory.lexicon(), query.node());
    let path = meant_path(lexicon, theory.limits(), node, &query.path().to_vec())?;
    let mut text = String::new();
    (lexicon.image()).write_query(&mut text, node, path.iter().map(String::as_str));
    Some(theory.as_written(&text))
}

/// How like the path a left side is, position by position, in hundredths of an atom.
fn likeness(image: &Image, shape: Shape, rank: u32, path: &[String]) -> i64 {
    let left = image.left_side(shape, rank);
    let surplus = left.len().saturating_sub(path.len()) as i64;
    let alike = |(item, atom): (Item, &String)| match item {
        Item::Atom(wanted) => {
            let wanted = shortened(image.symbols.text(wanted));
            let misplaced = if path.iter().any(|other| *other == wanted) {
                0.6
            } else {
                0.0
            };
            (100.0 * strsim::normalized_damerau_levenshtein(&wanted, atom).max(misplaced)) as i64
        }
        Item::Variable(variable)
            if image
                .variables
                .at(variable)
                .matches(image.symbols.find(atom)) =>
        {
            90
        }
        Item::Variable(_) | Item::Repeat(_) => 30,
    };
    if (image.katr.iter()).any(|katr| katr.left_side(shape, rank).is_set) {
        // In a set, each element is held against the atom that suits it best, and each gap counts.
        let best = |item| {
            path.iter()
                .map(|atom| alike((item, atom)))
                .max()
                .unwrap_or(0)
        };
        return left.map(|item| 2 * best(item) - 150).sum();
    }
    left.zip(path).map(alike).sum::<i64>() - 10 * surplus
}
