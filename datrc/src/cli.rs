//! The commands, and the options that several of them share.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use datr_compiler::Dialect;
use datr_compiler::internal::find_encoding;
use datr_vm::Limits;
use encoding_rs::Encoding;

use crate::commands::*;
use crate::status::Result;

/// Compiles DATR theories to bytecode, and asks them questions
#[derive(Parser)]
#[command(
    name = "datrc",
    version,
    max_term_width = 100,
    override_usage = "datrc [OPTIONS] <FILE.dtr>... [-o OUT.dbc]\n       datrc <COMMAND> ...",
    help_template = "{about-with-newline}\n{usage-heading} {usage}{after-help}\n\n{all-args}",
    after_help = "Examples:
  datrc english.dtr -o english.dbc              compile
  datrc query english.dbc 'Walk:<mor past>'     ask
  datrc explain english.dtr 'Walk:<mor past>'   see why

With files and no command, datrc compiles them into one lexicon.
A LEXICON is either a source file or a compiled one.
Exit status: 0 done, 1 the answer is no, 2 error.",
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true,
    arg_required_else_help = true
)]
pub struct Cli {
    #[command(flatten)]
    compile: compile::Arguments,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Answer queries, given here or one per line of standard input
    Query(query::Arguments),
    /// List the shown theorems
    Dump(dump::Arguments),
    /// Check every goal, and point out what can have no effect
    Check(check::Arguments),
    /// Show, step by step, how a query gets its value
    Explain(explain::Arguments),
    /// Print paradigms as grids
    Table(table::Arguments),
    /// Draw the inheritance hierarchy
    Graph(graph::Arguments),
    /// Find the shown queries whose value spells a form
    Analyze(analyze::Arguments),
    /// List the shown theorems that a change added, removed or altered
    Diff(diff::Arguments),
    /// Ask interactively, while you edit the source
    Repl(repl::Arguments),
    /// Print dispatch tables and bytecode
    Disasm(disasm::Arguments),
    /// Time loading and querying
    Bench(bench::Arguments),
    /// Print a script that completes datrc's arguments in a shell
    Completions(completions::Arguments),
    /// Print the manual page
    Man(man::Arguments),
}

impl Cli {
    pub fn run(self) -> Result {
        match self.command {
            None => self.compile.run(),
            Some(Command::Query(arguments)) => arguments.run(),
            Some(Command::Dump(arguments)) => arguments.run(),
            Some(Command::Check(arguments)) => arguments.run(),
            Some(Command::Explain(arguments)) => arguments.run(),
            Some(Command::Table(arguments)) => arguments.run(),
            Some(Command::Graph(arguments)) => arguments.run(),
            Some(Command::Analyze(arguments)) => arguments.run(),
            Some(Command::Diff(arguments)) => arguments.run(),
            Some(Command::Repl(arguments)) => arguments.run(),
            Some(Command::Disasm(arguments)) => arguments.run(),
            Some(Command::Bench(arguments)) => arguments.run(),
            Some(Command::Completions(arguments)) => arguments.run(),
            Some(Command::Man(arguments)) => arguments.run(),
        }
    }
}

/// More threads than this only wait for one another.
const MAX_THREADS: usize = 64;

#[derive(Args)]
#[command(next_help_heading = "Reading and running")]
pub struct Options {
    /// Whose DATR the source is written in [default: as a `% datrc: dialect NAME` comment says, else keller]
    #[arg(long, value_name = "NAME", value_parser = dialects())]
    pub dialect: Option<Dialect>,

    /// The source's encoding, such as iso-8859-2 [default: UTF-8 or UTF-16]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,

    /// Fail if the source draws a warning
    #[arg(long)]
    pub deny_warnings: bool,

    /// How many threads to use [default: one for each core, up to 8]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,

    /// How many times one query may look up a path at a node
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_steps(), value_parser = clap::value_parser!(u64).range(1..))]
    max_steps: u64,
}

impl Options {
    pub fn limits(&self) -> Limits {
        Limits::default().with_max_steps(self.max_steps)
    }

    pub fn threads(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, |cores| cores.get().min(8));
        self.threads
            .map_or_else(cores, |threads| usize::from(threads).min(MAX_THREADS))
    }
}

fn dialects() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(Dialect::ALL.iter().map(|dialect| dialect.name()))
        .try_map(|name| Dialect::from_name(&name).ok_or("no such dialect"))
}

fn encoding(label: &str) -> std::result::Result<&'static Encoding, &'static str> {
    find_encoding(label).ok_or(
        "no such encoding; try utf-8, utf-16le, latin1, iso-8859-2, windows-1251 or macintosh",
    )
}
