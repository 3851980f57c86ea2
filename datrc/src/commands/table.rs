//! `datrc table`

use std::path::PathBuf;

use datr_workbench::Selection;
use datr_workbench::paradigm::{Paradigm, Style, render};

use crate::load::Loader;
use crate::options::Options;
use crate::output::print;
use crate::selection::why_empty;
use crate::status::{Failure, Result, Status};
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc table english.dtr Be Knife
  datrc table english.dtr Be --path '<mor past $number $person>' --format latex")]
pub struct Arguments {
    /// A source file or a compiled lexicon
    lexicon: PathBuf,

    /// The nodes whose paradigms to print
    #[arg(value_name = "NODE", required = true)]
    nodes: Vec<String>,

    /// A cell of the paradigm, which may use the theory's variables [default: the paths in #show]
    #[arg(long = "path", value_name = "PATH")]
    paths: Vec<String>,

    /// What the table is for
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    /// What to put between the atoms of a value
    #[arg(
        long,
        value_name = "TEXT",
        default_value = "",
        allow_hyphen_values = true
    )]
    join: String,

    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Ruled columns for the terminal
    Text,
    /// Pipe tables, as on GitHub
    Markdown,
    /// Table elements to paste into a page
    Html,
    /// Tabular environments that need no package
    Latex,
}

impl Arguments {
    pub fn run(self) -> Result {
        let theory =
            Loader::listing(&self.options, &self.nodes, &self.paths).lexicon(&self.lexicon)?;
        let style = match self.format {
            Format::Text => Style::Text,
            Format::Markdown => Style::Markdown,
            Format::Html => Style::Html,
            Format::Latex => Style::Latex,
        };
        let selection = Selection::new(&theory, &self.nodes, &self.paths)?;
        print_tables(&selection, style, &self.join)
    }
}

pub fn print_tables(selection: &Selection, style: Style, join: &str) -> Result {
    if let Some((why, help)) = why_empty(selection, true) {
        return Err(Failure::with_help(why, help));
    }
    let paradigms = Paradigm::all(selection, join)?;
    let mut status = Status::Done;
    for Paradigm { node, .. } in paradigms.iter().filter(|paradigm| paradigm.is_empty()) {
        terminal::warning(&format!("none of the paths is defined for `{node}`"), None);
        status = Status::No;
    }
    print(render(&paradigms, style))?;
    Ok(status)
}
