//! The hierarchy in Graphviz's language.

use std::collections::HashSet;

use super::arrows::{kinds_to_explain, merge_links};
use super::graph::{Hierarchy, LinkKind};
use crate::text::visible;

const HEADER: &str = "digraph hierarchy {
  rankdir=BT;
  node [shape=box, style=rounded, fontname=Helvetica];
  edge [fontname=Helvetica, fontsize=10];
";

/// Graphviz reads no quoted string of more than 16 KB, but joins any number of them with `+`.
const MAX_PIECE_BYTES: usize = 16_000;

impl Hierarchy {
    /// A directed graph whose edges run from heirs up to their parents.
    pub fn dot(&self) -> String {
        let mut out = String::from(HEADER);
        let mut taken = HashSet::new();
        let mut ids = Vec::with_capacity(self.nodes.len());
        for (index, node) in self.nodes.iter().enumerate() {
            let mut name = visible(&node.name);
            let mut attributes = Vec::new();
            // Folds of equal size have the same name.
            let label = node.label();
            if taken.contains(&name) || label != name {
                attributes.push(format!("label={}", quoted(&label)));
            }
            while !taken.insert(name.clone()) {
                name += &format!(" #{index}");
            }
            if !node.defined {
                attributes.push(r#"style="rounded,dashed", color=gray45, fontcolor=gray45"#.into());
            }
            ids.push(quoted(&name));
            out += &statement(&ids[index], &attributes);
        }
        let arrows = merge_links(self);
        for arrow in &arrows {
            let mut attributes = Vec::new();
            if arrow.kind != LinkKind::Default {
                let (style, colour) = (line_style(arrow.kind), arrow.kind.colour());
                attributes.push(format!(r#"style={style}, color="{colour}""#));
                attributes.push(format!("tooltip={}", quoted(&arrow.tooltip)));
            }
            attributes.extend(
                arrow
                    .label
                    .iter()
                    .map(|label| format!("label={}", quoted(label))),
            );
            out += &statement(
                &format!("{} -> {}", ids[arrow.heir], ids[arrow.parent]),
                &attributes,
            );
        }
        let legend: Vec<String> = kinds_to_explain(&arrows)
            .into_iter()
            .map(|kind| format!("{}: {}", line_style(kind), kind.name()))
            .collect();
        if !legend.is_empty() {
            out += &format!("  label={};\n", quoted(&legend.join(", ")));
        }
        out + "}\n"
    }
}

fn line_style(kind: LinkKind) -> &'static str {
    match kind {
        LinkKind::Default => "solid",
        LinkKind::Main | LinkKind::PathSpecific => "dashed",
        LinkKind::Global => "dotted",
    }
}

fn statement(subject: &str, attributes: &[String]) -> String {
    match attributes {
        [] => format!("  {subject};\n"),
        _ => format!("  {subject} [{}];\n", attributes.join(", ")),
    }
}

/// Graphviz expands both backslash sequences and HTML entities in what it shows.
fn quoted(text: &str) -> String {
    let (mut out, mut piece_start) = (String::from('"'), 0);
    for character in text.chars() {
        if out.len() - piece_start > MAX_PIECE_BYTES {
            out += "\" + \"";
            piece_start = out.len();
        }
        match character {
            '\\' | '"' => out.extend(['\\', character]),
            '&' => out += "&amp;",
            _ => out.push(character),
        }
    }
    out + "\""
}
