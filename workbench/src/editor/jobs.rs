//! Compiling and linting, as work that can be done elsewhere and handed back.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use datr_compiler::{CompileError, Compiler, Diagnostic, Severity};
use datr_vm::Limits;

use super::Workspace;
use super::index::{Draft, bytes_of, with_text};
use super::problems::{LocatedProblem, file_named, locate};
use crate::check::Check;
use crate::{Loader, Theory};

/// What is known of a theory so far.
#[derive(Clone, Default)]
pub(super) struct TheoryStatus {
    is_started: bool,
    /// `None` until the present text has been compiled.
    pub problems: Option<Arc<Vec<LocatedProblem>>>,
    /// The latest that there is to ask.
    pub theory: Option<Theory>,
    /// Whether that is all of the present text.
    pub is_current: bool,
    /// Whether any text has compiled.
    has_compiled: bool,
}

impl TheoryStatus {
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
    problems: Vec<LocatedProblem>,
    compiled: CompiledShare,
}

enum CompiledShare {
    All(Theory),
    /// The statements without errors, which stand in until some text compiles.
    Part(Theory),
    Nothing,
}

impl Job {
    /// Whether the text has changed since, so that running it would be a waste.
    pub fn is_outdated(&self) -> bool {
        self.draft.is_outdated.load(Ordering::Relaxed)
    }

    /// Does the work. A query that never ends runs only as far as the limits allow.
    pub fn run(self) -> Outcome {
        let (diagnostics, compiled) = match &self.task {
            &Task::Compile { needs_stand_in } => self.compile(needs_stand_in),
            Task::Lint(theory) => {
                let lints = Check::new(theory).map(|check| check.lints());
                (lints.unwrap_or_default(), CompiledShare::Nothing)
            }
        };
        let located = |diagnostic| locate(self.draft.index(), diagnostic);
        Outcome {
            problems: diagnostics.into_iter().map(located).collect(),
            draft: self.draft,
            compiled,
        }
    }

    fn compile(&self, needs_stand_in: bool) -> (Vec<Diagnostic>, CompiledShare) {
        let loader = |compiler| Loader::new(compiler).limits(self.limits);
        let root = [&self.draft.root];
        let error = match loader(self.draft.compiler.clone()).compile_files(root) {
            Ok(theory) => return (theory.warnings().to_vec(), CompiledShare::All(theory)),
            Err(error) => error,
        };
        let mut compiled = CompiledShare::Nothing;
        if needs_stand_in {
            let loader = loader(self.without_faults(&error)).warn_of_goals(false);
            compiled = loader
                .compile_files(root)
                .map_or(compiled, CompiledShare::Part);
        }
        (error.diagnostics().to_vec(), compiled)
    }

    /// Leaves out each statement that an error points at.
    fn without_faults(&self, error: &CompileError) -> Compiler {
        let (index, mut compiler) = (self.draft.index(), self.draft.compiler.clone());
        let errors = (error.diagnostics().iter()).filter(|it| it.severity == Severity::Error);
        let mut faults = BTreeMap::<usize, Vec<usize>>::new();
        for label in errors.flat_map(|error| &error.labels) {
            if let Some(file) = file_named(index, &label.file) {
                faults.entry(file).or_default().push(label.range.start);
            }
        }
        for (file, offsets) in faults {
            let file = &index.skim.files[file];
            if file.is_table() {
                continue;
            }
            let mut text = String::clone(&file.text);
            for statement in file.marked.statements.iter().rev() {
                let bytes = bytes_of(file, &statement.marks);
                if (offsets.iter()).any(|at| (bytes.start..=bytes.end).contains(at)) {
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
        let waiting = (self.theories.values_mut()).filter(|it| !it.progress.is_started);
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
    pub fn accept(&mut self, outcome: Outcome) -> Option<Job> {
        let draft = outcome.draft;
        let active = self.theories.get_mut(&draft.root)?;
        let (progress, is_current) = (&mut active.progress, Arc::ptr_eq(&active.draft, &draft));
        if is_current {
            let known = Arc::make_mut(progress.problems.get_or_insert_default());
            for problem in outcome.problems {
                if !known.contains(&problem) {
                    known.push(problem);
                }
            }
        }
        match outcome.compiled {
            CompiledShare::All(theory) if !progress.is_current => {
                progress.theory = Some(theory.clone().without_source());
                (progress.is_current, progress.has_compiled) = (is_current, true);
                is_current.then_some(Job {
                    draft,
                    limits: self.limits,
                    task: Task::Lint(theory),
                })
            }
            CompiledShare::Part(theory) if !progress.has_compiled => {
                progress.theory = Some(theory.without_source());
                None
            }
            _ => None,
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
