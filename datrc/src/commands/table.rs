//! `datrc table`

use std::path::PathBuf;

use datr_vm::internal::{Engine, Shown, image};

use crate::cli::Options;
use crate::load::Loader;
use crate::output::print;
use crate::paradigm::{Paradigm, Style, render};
use crate::selection::{select, why_empty};
use crate::status::{Failure, Result, Status};
use crate::terminal;

/// A table is read by a person, and is laid out in memory.
const MAX_CELLS: u64 = 100_000;
const MAX_TEXT_BYTES: usize = 16 << 20;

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
    format: Style,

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

impl Arguments {
    pub fn run(self) -> Result {
        let lexicon =
            Loader::listing(&self.options, &self.nodes, &self.paths).lexicon(&self.lexicon)?;
        let shown = select(&lexicon, &self.nodes, &self.paths)?;
        print_tables(
            &mut Engine::new(&lexicon, self.options.limits()),
            &shown,
            self.format,
            &self.join,
        )
    }
}

pub fn print_tables(engine: &mut Engine, shown: &Shown, style: Style, join: &str) -> Result {
    if let Some((why, help)) = why_empty(shown, true) {
        return Err(Failure::with_help(why, help));
    }
    let too_large = |limit: String| {
        Failure::with_help(
            format!("the tables would pass the limit of {limit}"),
            "`datrc dump` can list them".to_owned(),
        )
    };
    if shown.count() > MAX_CELLS {
        return Err(too_large(format!("{MAX_CELLS} cells")));
    }
    let (mut paradigms, mut status, mut bytes) = (Vec::new(), Status::Done, 0);
    for &node in &shown.nodes {
        let mut cells = Vec::new();
        for path in &shown.paths {
            engine.read_at(node, path)?;
            let answer = engine.answer();
            let form = answer.value()?.map(|value| value.join(join));
            bytes += form.as_ref().map_or(0, String::len);
            if bytes > MAX_TEXT_BYTES {
                return Err(too_large(format!("{} MiB of text", MAX_TEXT_BYTES >> 20)));
            }
            cells.push((answer.path.to_vec(), form));
        }
        let node = image(engine.lexicon()).nodes.name(node).to_owned();
        if cells.iter().all(|(_, form)| form.is_none()) {
            terminal::warning(&format!("none of the paths is defined for `{node}`"), None);
            status = Status::No;
        } else {
            paradigms.push(Paradigm { node, cells });
        }
    }
    print(render(&paradigms, style))?;
    Ok(status)
}
