//! `datrc check`

use std::fmt::Write;
use std::path::PathBuf;

use datr_compiler::internal::{Compilation, Written};
use datr_vm::internal::Engine;

use crate::cli::Options;
use crate::load::{Loader, deny_warnings};
use crate::output::failures::{MAX_FAILED_QUERIES, too_many_failures};
use crate::output::{print, print_if_full};
use crate::status::{Failure, Result, Status};
use crate::terminal::{self, counted, visible, with_commas};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc check english.dtr --coverage
  datrc dump english.dtr > goals.dtr     then, after a change:
  datrc check english.dtr goals.dtr")]
pub struct Arguments {
    /// The source files of one theory, and any files of goals
    #[arg(value_name = "FILE.dtr", required = true)]
    files: Vec<PathBuf>,

    /// Also list the sentences that no goal or shown query uses
    #[arg(long)]
    coverage: bool,

    #[command(flatten)]
    options: Options,
}

impl Arguments {
    pub fn run(self) -> Result {
        let mut loader = Loader {
            warn_of_goals: false,
            ..Loader::new(&self.options)
        };
        let compilation = loader.compile_files(&self.files)?;
        let lints = compilation.lints(self.options.limits());
        terminal::diagnostics(&lints);
        // The verdict on the goals stands even if the list before it is cut short.
        let listed = if self.coverage {
            self.list_unused_sentences(&compilation)
        } else {
            Ok(())
        };
        let status = self.check_goals(&compilation)?;
        listed.map_err(|failure| failure.after(status))?;
        deny_warnings(&self.options, lints.len())?;
        Ok(status)
    }

    fn check_goals(&self, compilation: &Compilation) -> Result {
        let mut engine = Engine::new(&compilation.lexicon, self.options.limits());
        let (goals, mut failed, mut errors) = (compilation.goal_count(), 0, 0);
        let mut text = String::new();
        for goal in 0..goals {
            let Some(failure) = compilation.check_goal(goal, &mut engine) else {
                continue;
            };
            let heading = format!(
                "{}: goal failed: {}",
                compilation.goal_place(goal),
                failure.query
            );
            let [heading, expected, actual] =
                [&heading, &failure.expected, &failure.actual].map(|text| visible(text));
            _ = writeln!(
                text,
                "{heading}\n    expected: {expected}\n    actual:   {actual}"
            );
            (failed, errors) = (failed + 1, errors + usize::from(failure.is_error));
            if errors == MAX_FAILED_QUERIES {
                print(text)?;
                return Err(too_many_failures());
            }
            print_if_full(&mut text).map_err(|failure| failure.after(Status::No))?;
        }
        let [passed, failures] = [goals - failed, failed].map(with_commas);
        _ = writeln!(
            text,
            "{}: {passed} passed, {failures} failed",
            counted(goals, "goal", "goals")
        );
        let status = match (errors, failed) {
            (1.., _) => Status::Error,
            (_, 1..) => Status::No,
            _ => Status::Done,
        };
        print(text).map_err(|failure| failure.after(status))?;
        Ok(status)
    }

    fn list_unused_sentences(&self, compilation: &Compilation) -> Result<()> {
        let (mut text, mut unused) = (String::new(), 0);
        let sentences = compilation.unused_sentences(self.options.limits());
        let sentences = sentences
            .map_err(|error| Failure::new(format!("stopped measuring coverage: {error}")))?;
        for Written {
            file,
            line,
            node,
            text: sentence,
        } in sentences
        {
            text.extend([
                &visible(&format!("{file}:{line}: unused: {node}:{sentence}")),
                "\n",
            ]);
            unused += 1;
            print_if_full(&mut text)?;
        }
        let all = compilation.sentence_count();
        let [used, unused] = [all - unused, unused].map(with_commas);
        _ = writeln!(
            text,
            "{}: {used} used, {unused} unused",
            counted(all, "sentence", "sentences")
        );
        print(text)
    }
}
