//! Who inherits from whom and what is asked, as far as the text of a theory shows.

use super::inquiry::Inquiry;
use super::places::{Site, has_path};
use crate::theory::{DescriptorForm, NodeIndex, Sentence, Term, Theory};

/// The node that a sentence hands its path to unchanged, as `<a> == Node` does.
pub(super) fn handed_to(theory: &Theory, sentence: &Sentence) -> Option<NodeIndex> {
    match *theory.terms(sentence.right) {
        [Term::Node(node, DescriptorForm::PLAIN)] => Some(node),
        _ => None,
    }
}

/// The node's sentence for `<>`.
pub(super) fn default_sentence(theory: &Theory, node: NodeIndex) -> Option<&Sentence> {
    let lowest = theory.sentences_of(node).first();
    lowest.filter(|sentence| theory.terms(sentence.left).is_empty())
}

/// The parent that `<> == Parent` gives a node.
pub(super) fn default_parent(inquiry: &Inquiry, node: NodeIndex) -> Option<NodeIndex> {
    default_sentence(inquiry.theory, node)?;
    let references = inquiry.image.references_in(inquiry.id(node).shape, 0);
    let parent = references
        .iter()
        .find(|it| it.is_default() && it.hands_on())?;
    Some(inquiry.indexes[&parent.node])
}

/// The nodes that the right sides of `node` name.
pub(super) fn references(theory: &Theory, node: NodeIndex) -> impl Iterator<Item = NodeIndex> {
    let sentences = theory.sentences_of(node).iter();
    let terms = sentences.flat_map(|sentence| theory.terms(sentence.right));
    terms.filter_map(|term| match *term {
        Term::Node(node, _) => Some(node),
        _ => None,
    })
}

/// For each node, whether no other names it.
pub(super) fn leaves(theory: &Theory) -> Vec<bool> {
    let mut leaves = vec![true; theory.nodes.len()];
    for &node in &theory.defined {
        for other in references(theory, node).filter(|&other| other != node) {
            leaves[other.0 as usize] = false;
        }
    }
    leaves
}

/// For each node, the one at which its chain of `<> == Parent` ends.
pub(super) fn tops(inquiry: &Inquiry) -> Vec<NodeIndex> {
    let theory = inquiry.theory;
    let mut tops = vec![None; theory.nodes.len()];
    let mut climbed = Vec::new();
    for start in theory.all_nodes() {
        let mut node = start;
        let top = loop {
            if let Some(top) = tops[node.0 as usize] {
                break top;
            }
            // This ends the climb, should the chain be a ring.
            tops[node.0 as usize] = Some(node);
            climbed.push(node);
            node = default_parent(inquiry, node).unwrap_or(node);
        };
        for node in climbed.drain(..) {
            tops[node.0 as usize] = Some(top);
        }
    }
    tops.into_iter().flatten().collect()
}

/// Each path on the right side of a sentence, as far as it is spelt out in atoms.
pub(super) fn written_paths(
    theory: &Theory,
    sentence: usize,
) -> impl Iterator<Item = (Site, &[Term])> {
    let right = theory.terms(theory.sentences[sentence].right);
    let mut open = Vec::new();
    (0..right.len()).filter_map(move |term| {
        open.extend((right[term] == Term::Open).then_some(term + 1));
        let inside = &right[open.pop_if(|_| has_path(&right[term]))?..term];
        let atoms = inside
            .iter()
            .take_while(|term| term.atom().is_some())
            .count();
        Some((Site { sentence, term }, &inside[..atoms]))
    })
}
