//! `datrc graph`

use std::collections::HashMap;
use std::path::PathBuf;

use datr_vm::internal::format::Image;
use datr_vm::internal::format::code::{Instruction, Op};
use datr_vm::internal::format::nodes::NodeId;
use datr_vm::internal::format::shapes::Kind;
use datr_vm::internal::image;
use indexmap::IndexSet;

use crate::cli::Options;
use crate::derivation::left_side_text;
use crate::hierarchy::{Hierarchy, Link, LinkKind, Node};
use crate::load::Loader;
use crate::output::{self, print};
use crate::selection::find_node;
use crate::status::{Failure, Result, Status};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc graph english.dtr -o english.svg
  datrc graph english.dtr --node Sing --links all -o sing.svg
  datrc graph english.dtr | dot -Tpdf > english.pdf")]
pub struct Arguments {
    /// A source file or a compiled lexicon
    #[arg(value_name = "FILE.dtr")]
    file: PathBuf,

    /// Where to write the picture: SVG, or DOT if the name ends in .dot or .gv [default: DOT on standard output]
    #[arg(short, long, value_name = "OUT.svg")]
    output: Option<PathBuf>,

    /// Which links to draw beside the default ones, separated by commas
    #[arg(long, value_enum, value_name = "KINDS", value_delimiter = ',')]
    links: Vec<Links>,

    /// Draw only this node and what it inherits from
    #[arg(long)]
    node: Option<String>,

    /// Draw every leaf of a large lexicon, rather than counts
    #[arg(long)]
    no_fold: bool,

    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Links {
    /// For one path, as in `<mor past> == Verb`
    Path,
    /// In double quotes, as in `"Verb:<mor past>"`
    Global,
    /// Both
    All,
}

impl Arguments {
    pub fn run(self) -> Result {
        let mut loader = Loader::new(&self.options);
        let loaded = loader.open(&self.file)?;
        let image = image(loaded.lexicon());
        let focus = self
            .node
            .as_ref()
            .map(|name| find_node(image, name))
            .transpose()?;
        let (mut hierarchy, mut nodes) = self.hierarchy(image, focus);
        if let Some(focus) = focus {
            hierarchy = hierarchy.ancestry(nodes.insert_full(focus).0);
        }
        if !self.no_fold {
            hierarchy = hierarchy.fold_leaves_if_large();
        }
        let Some(path) = &self.output else {
            return print(hierarchy.dot()).map(|()| Status::Done);
        };
        let picture = match path
            .extension()
            .map(|extension| extension.to_ascii_lowercase())
        {
            Some(extension) if extension == "dot" || extension == "gv" => hierarchy.dot(),
            Some(extension)
                if ["png", "pdf", "jpg", "jpeg", "eps"]
                    .iter()
                    .any(|other| extension == *other) =>
            {
                let help = "for other formats, pipe the DOT through Graphviz: `datrc graph FILE.dtr | dot -Tpdf`";
                return Err(Failure::with_help(
                    "datrc draws SVG and DOT only",
                    help.to_owned(),
                ));
            }
            _ => hierarchy.svg().map_err(Failure::new)?,
        };
        output::save(path, picture.as_bytes(), &loader.files).map(|()| Status::Done)
    }

    fn wants(&self, kind: LinkKind) -> bool {
        let asked = |links| self.links.contains(&links) || self.links.contains(&Links::All);
        match kind {
            LinkKind::Default => true,
            LinkKind::PathSpecific => asked(Links::Path),
            LinkKind::Global => asked(Links::Global),
        }
    }

    /// The hierarchy, and the node that each of its numbers stands for.
    fn hierarchy(&self, image: &Image, focus: Option<NodeId>) -> (Hierarchy, IndexSet<NodeId>) {
        let mut nodes: IndexSet<NodeId> = image.defined_nodes().chain(focus).collect();
        let mut by_shape = HashMap::new();
        let mut links = Vec::new();
        for (from, node) in image.defined_nodes().enumerate() {
            let outgoing = by_shape
                .entry(node.shape())
                .or_insert_with(|| links_of(image, node));
            for (parent, kind, path) in outgoing.iter().filter(|link| self.wants(link.1)) {
                links.push(Link {
                    from,
                    to: nodes.insert_full(*parent).0,
                    kind: *kind,
                    path: path.clone(),
                });
            }
        }
        let describe = |&node| Node {
            name: image.nodes.name(node).to_owned(),
            defined: image.kind(node) != Kind::Missing,
        };
        (
            Hierarchy {
                nodes: nodes.iter().map(describe).collect(),
                links,
            },
            nodes,
        )
    }
}

/// Each node that a node's sentences name, with the kind of link and the left side.
fn links_of(image: &Image, node: NodeId) -> Vec<(NodeId, LinkKind, String)> {
    let shape = image.shapes.at(node.shape());
    let mut links = Vec::new();
    for rank in 0..shape.table.sentences {
        let (mut open_paths, mut seen) = (0, IndexSet::new());
        for Instruction {
            op, path, operand, ..
        } in image.code.body(image.body(shape, rank))
        {
            open_paths = open_paths + usize::from(op == Op::Open) - usize::from(path.pops());
            let kind = match op {
                Op::PushContextNode => LinkKind::Global,
                Op::CallNode if open_paths == 0 && image.left_side(shape, rank).len() == 0 => {
                    LinkKind::Default
                }
                Op::CallNode => LinkKind::PathSpecific,
                _ => continue,
            };
            seen.insert((image.nodes.at(operand), kind));
        }
        links.extend(
            seen.into_iter()
                .map(|(parent, kind)| (parent, kind, left_side_text(image, shape, rank))),
        );
    }
    links
}
