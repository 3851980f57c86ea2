//! The stages in order, and what they leave behind for the workbench.

use std::ops::Range;
use std::path::{Path, PathBuf};

use datr_machine::format::container::{self, Section, TooLarge};
use datr_morphology::index_forms;
use datr_vm::{Lexicon, Limits};

use crate::diagnostic::{Report, Reports, label};
use crate::emit::emit;
use crate::source::{Sources, Span};
use crate::syntax::one_line;
use crate::theory::{self, Input, Progress, Sentence, Theory};
use crate::{CompileError, Compiled, Compiler, Diagnostic, Label, shapes};

/// What the user is about to get answers to, which is also tried in the other dialects.
#[derive(Clone, Copy, Default)]
pub struct Asked<'a> {
    /// As text.
    pub queries: &'a [String],
    /// In place of those that `#hide` leaves.
    pub nodes: &'a [String],
    /// As in `#show`.
    pub paths: &'a [String],
}

/// What only the workbench asks of a compilation.
pub struct Extras<'a> {
    /// What is tried in the other dialects.
    pub asked: Asked<'a>,
    /// Off for a caller that checks the goals itself.
    pub warn_of_goals: bool,
    /// For goals, and for the index of forms.
    pub limits: Limits,
    /// Told how many bytes of source have been read, and how many are known of.
    pub progress: Progress<'a>,
}

impl Default for Extras<'_> {
    fn default() -> Self {
        Self {
            asked: Asked::default(),
            warn_of_goals: true,
            limits: Limits::default(),
            progress: &|_, _| {},
        }
    }
}

/// A lexicon together with the theory that it was compiled from.
pub struct Compilation {
    /// Ready for queries.
    pub lexicon: Lexicon,
    /// In the order of the source.
    pub warnings: Vec<Diagnostic>,
    pub(crate) theory: Theory,
    pub(crate) sources: Sources,
    /// What it takes to compile the theory again: the options, and the files that were named.
    /// Source that is in no file has no path.
    pub(crate) compiler: Compiler,
    pub(crate) roots: Vec<Option<PathBuf>>,
}

/// A sentence as its author wrote it.
pub struct Written<'a> {
    /// As it was named.
    pub file: &'a str,
    /// Counted from 1.
    pub line: usize,
    /// Counted as in a [`Label`].
    pub range: Range<usize>,
    /// The node that it belongs to.
    pub node: &'a str,
    /// On one line, without comments.
    pub text: String,
}

fn load(bytes: Result<Vec<u8>, TooLarge>) -> Result<Lexicon, Report> {
    let bytes = bytes.map_err(|TooLarge| {
        Report::error("the compiled lexicon would be larger than the limit of 1 GiB")
    })?;
    Lexicon::from_bytes(bytes)
        .map_err(|error| Report::error(format!("datrc has a bug, please report it: {error}")))
}

fn with_index(lexicon: &Lexicon, limits: Limits, threads: usize) -> Result<Lexicon, Report> {
    let index = index_forms(lexicon, limits, threads);
    let index = index.map_err(|error| Report::error(format!("cannot index the forms: {error}")))?;
    let section = Section {
        tag: container::INDEX,
        required: false,
        bytes: &index,
    };
    load(container::with_section(lexicon.as_bytes(), section))
}

fn failure(mut reports: Reports, last: Option<Report>, sources: Sources) -> CompileError {
    if let Some(last) = last {
        reports.push(last);
    }
    CompileError {
        diagnostics: reports.resolve(&sources),
        files: sources.paths,
    }
}

impl Compiler {
    /// Compiles a theory from text. `#load` is relative to the current directory.
    pub fn compile_str(&self, source: &str) -> Result<Compiled, CompileError> {
        self.compile(vec![Input::Text(source.to_owned())])
    }

    /// Compiles one theory from these files, and from those that they load.
    pub fn compile_files(
        &self,
        paths: impl IntoIterator<Item: AsRef<Path>>,
    ) -> Result<Compiled, CompileError> {
        self.compile(
            paths
                .into_iter()
                .map(|path| Input::File(path.as_ref().to_owned()))
                .collect(),
        )
    }

    fn compile(&self, inputs: Vec<Input>) -> Result<Compiled, CompileError> {
        Compilation::run(self, inputs, &Extras::default()).map(Compiled::from)
    }
}

impl Compilation {
    /// Compiles the inputs as one theory.
    pub fn run(
        compiler: &Compiler,
        inputs: Vec<Input>,
        extras: &Extras,
    ) -> Result<Self, CompileError> {
        let (mut sources, mut reports) = (Sources::default(), Reports::default());
        let roots = Vec::from_iter(inputs.iter().map(|input| match input {
            Input::File(path) | Input::Bytes(path, _) => Some(path.clone()),
            Input::Text(_) => None,
        }));
        let theory = theory::read(
            compiler,
            inputs,
            extras.progress,
            &mut sources,
            &mut reports,
        );
        if reports.has_errors() {
            return Err(failure(reports, None, sources));
        }
        let (bytes, nested_calls) = emit(&theory, &shapes::find(&theory));
        let mut compilation = match load(bytes) {
            Ok(lexicon) => Self {
                lexicon,
                warnings: Vec::new(),
                theory,
                sources,
                compiler: compiler.clone(),
                roots,
            },
            Err(report) => return Err(failure(reports, Some(report), sources)),
        };
        if extras.warn_of_goals {
            compilation.warn_of_failed_goals(None, extras.limits, &mut reports);
        }
        let doubt = compilation.doubt_dialect(&nested_calls, extras.asked, extras.limits);
        if compiler.indexes_forms {
            match with_index(&compilation.lexicon, extras.limits, compiler.thread_count()) {
                Ok(lexicon) => compilation.lexicon = lexicon,
                Err(report) => return Err(failure(reports, Some(report), compilation.sources)),
            }
        }
        compilation.warnings = reports.resolve(&compilation.sources);
        // Last, where it is seen: it puts every answer in doubt.
        compilation
            .warnings
            .extend(doubt.map(|report| report.resolve(&compilation.sources)));
        Ok(compilation)
    }

    /// Every file that was read.
    pub fn files(&self) -> &[PathBuf] {
        &self.sources.paths
    }

    /// The sentence that has this rank at a node.
    pub fn sentence(&self, node: &str, rank: u32) -> Option<Written<'_>> {
        let sentences = self.theory.sentences_of(self.theory.find_node(node)?);
        Some(self.written(sentences.get(rank as usize)?))
    }

    /// The name with which a node is first defined.
    pub fn heading(&self, node: &str) -> Option<Label> {
        let node = self.theory.node(self.theory.find_node(node)?);
        node.is_defined.then(|| label(&self.sources, node.span, ""))
    }

    /// For a node that is not defined, the rarer spelling under which it seems to be.
    pub fn misspelt_as(&self, node: &str) -> Option<&str> {
        let mut headings = self.theory.misspelt_headings.iter();
        let heading = headings.find(|it| self.theory.node_name(it.meant) == node)?;
        Some(self.theory.node_name(heading.written))
    }

    /// The rule of sandhi with this number, which belongs to no node.
    pub fn rule(&self, number: usize) -> Option<Written<'_>> {
        Some(self.written_at(self.theory.katr.rules.get(number)?.1, ""))
    }

    pub(crate) fn written(&self, sentence: &Sentence) -> Written<'_> {
        self.written_at(sentence.span, self.theory.node_name(sentence.node))
    }

    fn written_at<'a>(&'a self, span: Span, node: &'a str) -> Written<'a> {
        let place = self.sources.locate(span);
        Written {
            file: place.file,
            line: place.line,
            range: span.range(),
            node,
            text: one_line(self.sources.text(span), self.theory.dialect),
        }
    }
}

impl From<Compilation> for Compiled {
    fn from(compilation: Compilation) -> Self {
        Self {
            lexicon: compilation.lexicon,
            warnings: compilation.warnings,
            files: compilation.sources.paths,
        }
    }
}
