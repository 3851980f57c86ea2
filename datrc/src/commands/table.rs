//! `datrc table`

use std::path::PathBuf;

use datr_vm::Limits;
use datr_workbench::paradigm::{Paradigm, Renderer, Style};
use datr_workbench::{FailureBudget, Selection};

use crate::load::Loader;
use crate::options::Options;
use crate::output::failures::{HIDE_CLASSES, charge};
use crate::output::print_styled;
use crate::selection::require_queries;
use crate::status::{Failure, Result, Status};
use crate::terminal::{self, Progress};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc table english.dtr Be Knife
  datrc table english.dtr --columns one,two,three --format html > english.html
  datrc table english.dtr Be --path '<mor past $number $person>' --format latex")]
pub struct Arguments {
    /// A source file or a compiled lexicon
    lexicon: PathBuf,

    /// The nodes whose paradigms to print [default: all but those in #hide]
    #[arg(value_name = "NODE")]
    nodes: Vec<String>,

    /// A cell of the paradigm, which may use the theory's variables [default: the paths in #show]
    #[arg(long = "path", value_name = "PATH")]
    paths: Vec<String>,

    /// Atoms or variables that should head the columns, such as sg,pl or '$case' [default: the axis with the fewest atoms]
    #[arg(long, value_name = "NAMES")]
    columns: Vec<String>,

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
    /// Table elements, to open in a browser or paste into a page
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
        require_queries(&selection, true)?;
        let renderer = Renderer::new(style).listed_columns(&selection, &self.columns)?;
        print_tables(
            &selection,
            !self.nodes.is_empty(),
            renderer,
            &self.join,
            theory.limits(),
        )
    }
}

/// Prints node by node, so that a large lexicon takes no more memory than a small one.
/// A node with no forms is remarked on only if the nodes `are_named`.
pub fn print_tables(
    selection: &Selection,
    are_named: bool,
    mut renderer: Renderer,
    join: &str,
    limits: Limits,
) -> Result {
    let progress = Progress::beside_output("Drawing");
    let (mut status, mut budget, mut printed_any) =
        (Status::Done, FailureBudget::new(limits), false);
    let (mut text, mut cells) = (String::new(), 0);
    for paradigm in Paradigm::each(selection, join) {
        match paradigm {
            Ok(paradigm) => {
                if are_named && paradigm.is_empty() {
                    status = status.max(warn_of_no_forms(&format!("`{}`", paradigm.node)));
                }
                renderer.write(&mut text, &paradigm);
                printed_any |= !text.is_empty();
                print_styled(&std::mem::take(&mut text))
                    .map_err(|failure| failure.after(status))?;
                cells += paradigm.cells.len() as u64;
                progress.set(cells, selection.count());
            }
            Err(error) => {
                let Some(failure) = error.failure().cloned() else {
                    return Err(error.into());
                };
                Failure::from(error).report();
                status = Status::Error;
                charge(&mut budget, &failure, Some(HIDE_CLASSES))?;
            }
        }
    }
    renderer.finish(&mut text);
    print_styled(&text).map_err(|failure| failure.after(status))?;
    match status {
        Status::Done if !printed_any => Ok(warn_of_no_forms("any shown node")),
        _ => Ok(status),
    }
}

fn warn_of_no_forms(nodes: &str) -> Status {
    terminal::warning(&format!("none of the paths is defined for {nodes}"), None);
    Status::No
}
