//! Compiling and linting, as work that can be done elsewhere and handed back.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use datr_compiler::{CompileError, Compiler};
use datr_vm::Limits;

use super::Workspace;
use super::index::{Draft, bytes_of, with_text};
use super::problems::{Found, file_named, locate};
use crate::check::Check;
use crate::{Loader, Theory};

/// What is known of a theory so far.
#[derive(Clone, Default)]
pub(super) struct Progress {
    is_started: bool,
    /// `None` until the present text has been compiled.
    pub problems: Option<Arc<Vec<Found>>>,
    /// The latest that there is to ask.
    pub theory: Option<Theory>,
    /// Whether that is all of the present text.
    pub is_current: bool,
    /// Whether any text has compiled.
    has_compiled: bool,
}

impl Progress {
    pub fn restarted(&self) -> Self {
        let (theory, has_compiled) = (self.theory.clone(), self.has_compiled);
        Self {
            theory,
            has_compiled,
            ..Self::default()
        }
    }
}

/// The compiling or the linting of one theory, as its text was when the job was made.
#[must_use]
pub struct Job {
    draft: Arc<Draft>,
    limits: Limits,
    task: Task,
}

enum Task {
    Compile { needs_stand_in: bool },
    Lint(Theory),
}

/// What came of a [`Job`], for [`Workspace::accept`].
#[must_use]
pub struct Outcome {
    draft: Arc<Draft>,
    problems: Vec<Found>,
    /// The theory, or else perhaps what compiles of it. `None` after linting.
    compiled: Option<Result<Theory, Option<Theory>>>,
}

impl Job {
    /// Whether the text has changed since, so that running it would be a waste.
    pub fn is_outdated(&self) -> bool {
        self.draft.is_outdated.load(Ordering::Relaxed)
    }

    /// Does the work. A query that never ends runs only as far as the limits allow.
    pub fn run(self) -> Outcome {
        let (diagnostics, compiled) = match &self.task {
            Task::Lint(theory) => (
                Check::new(theory).map(|it| it.lints()).unwrap_or_default(),
                None,
            ),
            Task::Compile { needs_stand_in } => {
                match self.compile(self.draft.compiler.clone(), true) {
                    Ok(theory) => (theory.warnings().to_vec(), Some(Ok(theory))),
                    Err(error) => {
                        let rest = needs_stand_in
                            .then(|| self.compile(self.without_faults(&error), false));
                        (
                            error.diagnostics().to_vec(),
                            Some(Err(rest.and_then(Result::ok))),
                        )
                    }
                }
            }
        };
        let problems = diagnostics
            .into_iter()
            .map(|it| locate(self.draft.index(), it))
            .collect();
        Outcome {
            draft: self.draft,
            problems,
            compiled,
        }
    }

    fn compile(&self, compiler: Compiler, checks_goals: bool) -> Result<Theory, CompileError> {
        let loader = Loader::new(compiler).limits(self.limits);
        loader
            .warn_of_goals(checks_goals)
            .compile_files([&self.draft.root])
    }

    /// Leaves out each statement that an error points at.
    fn without_faults(&self, error: &CompileError) -> Compiler {
        let (index, mut compiler) = (self.draft.index(), self.draft.compiler.clone());
        let errors = error
            .diagnostics()
            .iter()
            .filter(|it| it.severity == datr_compiler::Severity::Error);
        let labels = errors.flat_map(|error| &error.labels);
        let faults =
            Vec::from_iter(labels.map(|label| (file_named(index, &label.file), label.range.start)));
        for (number, file) in index.skim.files.iter().enumerate() {
            if file.is_table() || faults.iter().all(|fault| fault.0 != Some(number)) {
                continue;
            }
            let mut text = String::clone(&file.text);
            for bytes in file
                .marked
                .statements
                .iter()
                .rev()
                .map(|it| bytes_of(file, &it.marks))
            {
                if (faults.iter()).any(|&(file, at)| {
                    file == Some(number) && (bytes.start..=bytes.end).contains(&at)
                }) {
                    text.replace_range(bytes, " ");
                }
            }
            compiler = with_text(compiler, &file.path, &text);
        }
        compiler
    }
}

impl Workspace {
    /// A job for each theory that has changed since this was last asked.
    pub fn jobs(&mut self) -> Vec<Job> {
        let waiting = self
            .theories
            .values_mut()
            .filter(|it| !it.progress.is_started);
        Vec::from_iter(waiting.map(|theory| {
            theory.progress.is_started = true;
            let needs_stand_in = !theory.progress.has_compiled;
            Job {
                draft: Arc::clone(&theory.draft),
                limits: self.limits,
                task: Task::Compile { needs_stand_in },
            }
        }))
    }

    /// Takes in what a job has found. After a theory has compiled, this returns the job of linting it,
    /// which asks every shown query and so may take much longer.
    pub fn accept(
        &mut self,
        Outcome {
            draft,
            problems,
            compiled,
        }: Outcome,
    ) -> Option<Job> {
        let active = self.theories.get_mut(&draft.root)?;
        let (progress, is_current) = (&mut active.progress, Arc::ptr_eq(&active.draft, &draft));
        if is_current {
            let known = Arc::make_mut(progress.problems.get_or_insert_default());
            for problem in problems {
                if !known.contains(&problem) {
                    known.push(problem);
                }
            }
        }
        match compiled.filter(|_| !progress.is_current)? {
            Ok(theory) => {
                progress.theory = Some(theory.clone().without_source());
                (progress.is_current, progress.has_compiled) = (is_current, true);
                is_current.then_some(Job {
                    draft,
                    limits: self.limits,
                    task: Task::Lint(theory),
                })
            }
            Err(stand_in) => {
                if stand_in.is_some() && !progress.has_compiled {
                    progress.theory = stand_in.map(Theory::without_source);
                }
                None
            }
        }
    }

    /// Does all the jobs, here and now.
    pub fn check(&mut self) {
        let mut jobs = self.jobs();
        while let Some(job) = jobs.pop() {
            jobs.extend(self.accept(job.run()));
        }
    }
}
