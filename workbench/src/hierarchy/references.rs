//! The links that a node's sentences make.

use datr_machine::format::Image;
use datr_machine::format::nodes::NodeId;
use datr_machine::format::references::Contribution;
use indexmap::IndexMap;

use super::graph::LinkKind;

/// One sentence's references to one node, by one kind of link.
pub struct SentenceLink {
    pub parent: NodeId,
    pub kind: LinkKind,
    pub contribution: Contribution,
    /// The left side.
    pub path: String,
    pub path_len: usize,
}

pub fn sentence_links(image: &Image, node: NodeId) -> Vec<SentenceLink> {
    let (shape, mut links) = (image.shapes.at(node.shape), IndexMap::new());
    for reference in image.references(node.shape) {
        let kind = match reference {
            _ if reference.is_global => LinkKind::Global,
            _ if reference.is_default() => LinkKind::Default,
            _ => LinkKind::PathSpecific,
        };
        let link = links.entry((reference.rank, reference.node, kind));
        let link = link.or_insert_with(|| SentenceLink {
            parent: reference.node,
            kind,
            contribution: reference.contribution,
            path: image.as_declared(&image.left_side_text(shape, reference.rank)),
            path_len: reference.left_len,
        });
        link.contribution = link.contribution.max(reference.contribution);
    }
    links.into_values().collect()
}
