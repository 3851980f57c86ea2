//! Links as they are drawn: parallel ones merged, and labelled while labels stay readable.

use indexmap::{IndexMap, IndexSet};

use super::graph::{Hierarchy, LinkKind};
use crate::text::visible;

/// With more labels than this, they would crowd out the hierarchy.
const MAX_LABELS: usize = 40;
const MAX_LABEL_CHARS: usize = 20;
const MAX_TOOLTIP_PATHS: usize = 20;

/// All links of one kind from one heir to one parent.
pub struct Arrow {
    pub heir: usize,
    pub parent: usize,
    pub kind: LinkKind,
    pub label: Option<String>,
    pub tooltip: String,
}

pub fn merge_links(hierarchy: &Hierarchy) -> Vec<Arrow> {
    let mut merged: IndexMap<_, IndexSet<&str>> = IndexMap::new();
    for link in &hierarchy.links {
        let paths = merged.entry((link.from, link.to, link.kind)).or_default();
        paths.insert(&link.path);
    }
    let wants_label = |kind| !matches!(kind, LinkKind::Default | LinkKind::Main);
    let has_room = merged.keys().filter(|key| wants_label(key.2)).count() <= MAX_LABELS;
    merged
        .into_iter()
        .map(|((heir, parent, kind), paths)| Arrow {
            heir,
            parent,
            kind,
            label: (has_room && wants_label(kind)).then(|| label(&paths)),
            tooltip: tooltip(&paths),
        })
        .collect()
}

/// The kinds that a legend should list: none if all links are default links.
pub fn kinds_to_explain(arrows: &[Arrow]) -> Vec<LinkKind> {
    let mut kinds = Vec::from_iter(arrows.iter().map(|arrow| arrow.kind));
    kinds.sort();
    kinds.dedup();
    if kinds == [LinkKind::Default] {
        kinds.clear();
    }
    kinds
}

fn label(paths: &IndexSet<&str>) -> String {
    let mut first = visible(paths[0]);
    if first.chars().count() > MAX_LABEL_CHARS {
        first = first
            .chars()
            .take(MAX_LABEL_CHARS - 2)
            .chain("…>".chars())
            .collect();
    }
    and_more(first, paths.len() - 1)
}

fn tooltip(paths: &IndexSet<&str>) -> String {
    let listed: Vec<_> = paths
        .iter()
        .take(MAX_TOOLTIP_PATHS)
        .map(|path| visible(path))
        .collect();
    and_more(listed.join(" "), paths.len() - listed.len())
}

fn and_more(text: String, more: usize) -> String {
    match more {
        0 => text,
        _ => format!("{text} +{more}"),
    }
}
