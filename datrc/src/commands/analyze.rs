//! `datrc analyze`

use std::path::PathBuf;

use datr_vm::internal::format::nodes::LOOK_AHEAD;
use datr_vm::internal::{
    Analyzer, Engine, MAX_QUERY_BYTES, ensure_form_index, query_too_long, shown,
};

use crate::cli::Options;
use crate::lines::{self, Lines};
use crate::load::Loader;
use crate::output::answers::{UNDEFINED, push_field, push_tsv_failure};
use crate::output::ordered::{self, Output};
use crate::selection::warn_if_empty;
use crate::status::{Result, Status};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc analyze english.dtr sang knives
  datrc english.dtr --index && datrc analyze english.dbc < words.txt")]
pub struct Arguments {
    /// A source file or a compiled lexicon
    lexicon: PathBuf,

    /// The words to look up [default: one per line of standard input]
    #[arg(value_name = "FORM")]
    forms: Vec<String>,

    #[command(flatten)]
    options: Options,
}

impl Arguments {
    pub fn run(self) -> Result {
        let lexicon = Loader::new(&self.options).lexicon(&self.lexicon)?;
        let (limits, threads) = (self.options.limits(), self.options.threads());
        warn_if_empty(shown(&lexicon)?, false);
        ensure_form_index(&lexicon, limits, threads)?;
        let new_worker = || {
            let (mut engine, mut analyzer) = (Engine::new(&lexicon, limits), Analyzer::default());
            move |forms: &[&str], output: &mut Output| {
                for group in forms.chunks(LOOK_AHEAD) {
                    Analyzer::prefetch(&engine, group)?;
                    for form in group {
                        match write_analyses(&mut output.text, &mut engine, &mut analyzer, form) {
                            Ok(status) => output.status = output.status.max(status),
                            Err(error) => _ = output.count_failure(&error)?,
                        }
                        output.write_if_full()?;
                    }
                }
                Ok(())
            }
        };
        let tally = if self.forms.is_empty() {
            let mut input = Lines::new(std::io::stdin(), self.options.encoding);
            ordered::run(
                threads,
                || input.next_block(),
                || {
                    let mut analyze = new_worker();
                    move |block: String, output: &mut Output| {
                        analyze(&Vec::from_iter(lines::split(&block)), output)
                    }
                },
            )
        } else {
            let forms = Vec::from_iter(self.forms.iter().map(String::as_str));
            let mut job = Some(forms.as_slice());
            ordered::run(1, || Ok(job.take()), new_worker)
        };
        Ok(tally?.conclude())
    }
}

/// Writes a line for each analysis, or `+?` for none, and then an empty line, as `flookup` does.
pub fn write_analyses(
    out: &mut String,
    engine: &mut Engine,
    analyzer: &mut Analyzer,
    form: &str,
) -> std::result::Result<Status, datr_vm::EvalError> {
    let too_long = form.len() > MAX_QUERY_BYTES;
    let start_line = |out: &mut String| {
        push_field(out, if too_long { "" } else { form });
        out.push('\t');
    };
    let mut status = Status::No;
    let outcome = match too_long {
        true => Err(query_too_long()),
        false => analyzer.analyze(engine, form, |answer, _| {
            start_line(out);
            answer.write_query(out);
            out.push('\n');
            status = Status::Done;
            Ok(())
        }),
    };
    if outcome.is_err() || status == Status::No {
        start_line(out);
        match &outcome {
            Ok(()) => out.push_str(UNDEFINED),
            Err(error) => push_tsv_failure(out, error),
        }
        out.push('\n');
    }
    out.push('\n');
    outcome.map(|()| status)
}
