//! The commands.

use clap::{CommandFactory, Parser, Subcommand};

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
    /// Find the analyses of forms, or of the words in a text
    Analyze(analyze::Arguments),
    /// Find the forms of a lemma with its features
    Generate(generate::Arguments),
    /// Write entries for new words, by analogy with the known ones
    Guess(guess::Arguments),
    /// List the shown theorems that a change added, removed or altered
    Diff(diff::Arguments),
    /// Make a theory from a table of word forms
    Import(import::Arguments),
    /// Ask interactively, while you edit the source
    Repl(repl::Arguments),
    /// Serve an editor: diagnostics, navigation, completion, paradigms on hover
    Lsp(lsp::Arguments),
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
            None => self.compile.run(&Self::command()),
            Some(Command::Query(arguments)) => arguments.run(),
            Some(Command::Dump(arguments)) => arguments.run(),
            Some(Command::Check(arguments)) => arguments.run(),
            Some(Command::Explain(arguments)) => arguments.run(),
            Some(Command::Table(arguments)) => arguments.run(),
            Some(Command::Graph(arguments)) => arguments.run(),
            Some(Command::Analyze(arguments)) => arguments.run(),
            Some(Command::Generate(arguments)) => arguments.run(),
            Some(Command::Guess(arguments)) => arguments.run(),
            Some(Command::Diff(arguments)) => arguments.run(),
            Some(Command::Import(arguments)) => arguments.run(),
            Some(Command::Repl(arguments)) => arguments.run(),
            Some(Command::Lsp(arguments)) => arguments.run(),
            Some(Command::Disasm(arguments)) => arguments.run(),
            Some(Command::Bench(arguments)) => arguments.run(),
            Some(Command::Completions(arguments)) => arguments.run(Self::command()),
            Some(Command::Man(arguments)) => arguments.run(Self::command()),
        }
    }
}
