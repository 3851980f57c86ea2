//! `datrc graph`

use std::path::PathBuf;

use datr_workbench::hierarchy::{Diagram, LinkKind};
use datr_workbench::text::{shortened, visible};

use crate::load::Loader;
use crate::options::Options;
use crate::output::files::save;
use crate::output::print;
use crate::status::{Failure, Result, Status};
use crate::terminal;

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

impl Links {
    fn kinds(&self) -> &'static [LinkKind] {
        match self {
            Self::Path => &[LinkKind::PathSpecific],
            Self::Global => &[LinkKind::Global],
            Self::All => &[LinkKind::PathSpecific, LinkKind::Global],
        }
    }
}

impl Arguments {
    pub fn run(self) -> Result {
        let mut loader = Loader::new(&self.options);
        let theory = loader.open(&self.file)?;
        let kinds = Vec::from_iter(self.links.iter().flat_map(Links::kinds).copied());
        let node = self.node.as_deref();
        let diagram = Diagram::new(theory.lexicon(), node, &kinds, !self.no_fold)?;
        let Some(path) = &self.output else {
            return print(dot(&diagram)).map(|()| Status::Done);
        };
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let picture = match extension.to_str() {
            Some("dot" | "gv") => dot(&diagram),
            Some("png" | "pdf" | "jpg" | "jpeg" | "eps") => {
                let message = "datrc draws SVG and DOT only";
                let help = "for other formats, pipe the DOT through Graphviz: `datrc graph FILE.dtr | dot -Tpdf`";
                return Err(Failure::with_help(message, help.to_owned()));
            }
            _ => diagram.svg().map_err(|error| {
                let help = "draw one node's ancestry with --node, or write DOT instead";
                Failure::with_help(error.to_string(), help.to_owned())
            })?,
        };
        save(path, picture.as_bytes(), &loader.files).map(|()| Status::Done)
    }
}

/// Programs read the DOT, so it has just the links that were asked for. A note tells of the rest.
fn dot(diagram: &Diagram) -> String {
    if let Some((heir, parent)) = diagram.hidden_link() {
        let [heir, parent] = [heir, parent].map(|name| visible(&shortened(name)));
        terminal::note(&format!(
            "`{heir}` has no default link, so this leaves out that it inherits from `{parent}`; \
             `--links path` adds the links for single paths, and `--links all` the quoted ones too"
        ));
    }
    diagram.dot()
}
