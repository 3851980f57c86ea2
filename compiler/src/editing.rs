//! What a program needs to change the source of a theory, and to compile the result.

use std::ops::Range;
use std::path::Path;

use datr_vm::Limits;

use crate::compilation::{Compilation, Extras};
use crate::limits::MAX_SOURCE_BYTES;
use crate::source::{Span, splice};
use crate::syntax::Marked;
use crate::theory::{Input, Term, mark_text};
use crate::{CompileError, Dialect};

/// One text of a theory.
pub struct SourceFile<'a> {
    /// As in a [`Label`](crate::Label).
    pub name: &'a str,
    /// A sheet of a workbook has none, and nor has source that was given as text.
    pub path: Option<&'a Path>,
    /// As the compiler reads it.
    pub text: &'a str,
    /// Whether it is a table.
    pub is_word_list: bool,
    /// Whether its text only stands in for a sheet, and so cannot be changed.
    pub is_in_workbook: bool,
}

/// Bytes of one of the [`Compilation::source_files`].
#[derive(Clone)]
pub struct SourcePlace {
    /// Its number among them.
    pub file: usize,
    /// Counted as in a [`Label`](crate::Label).
    pub range: Range<usize>,
}

/// A definition.
pub struct StatedSentence<'a> {
    /// Its left side, if that is a plain path of atoms.
    pub path: Option<Vec<&'a str>>,
    /// In a word list, this is its cell.
    pub place: SourcePlace,
}

/// A claim that a query has a value.
pub struct StatedGoal<'a> {
    /// The node that is asked.
    pub node: &'a str,
    /// The atoms of the path.
    pub path: Vec<&'a str>,
    /// Those of the value.
    pub value: Vec<&'a str>,
    /// Where the sentence stands.
    pub place: SourcePlace,
}

fn place(span: Span) -> SourcePlace {
    let (file, range) = (span.file().number(), span.range());
    SourcePlace { file, range }
}

impl Compilation {
    /// In the order in which they were first read, so the main file comes first.
    pub fn source_files(&self) -> Vec<SourceFile<'_>> {
        let sources = &self.sources;
        let files = sources.texts().map(|(file, text)| {
            let (name, start) = (sources.name(file), file.span(0..0));
            let path = sources.paths.iter().find(|it| it.to_string_lossy() == name);
            SourceFile {
                name,
                path: path.map(|it| &**it),
                text,
                is_word_list: sources.is_in_table(start),
                is_in_workbook: sources.editable(start).is_none(),
            }
        });
        files.collect()
    }

    /// The dialect that it was read in.
    pub fn dialect(&self) -> Dialect {
        self.theory.dialect
    }

    /// The tokens of a text in that dialect.
    pub fn mark(&self, text: &str) -> Marked {
        mark_text(text, Some(self.dialect()))
    }

    /// A node's own sentences, in the order of their ranks.
    pub fn stated_at(&self, node: &str) -> impl Iterator<Item = StatedSentence<'_>> {
        let theory = &self.theory;
        let sentences = theory.find_node(node).map(|it| theory.sentences_of(it));
        let text = |term: &Term| Some(theory.names.text(term.atom()?));
        (sentences.into_iter().flatten()).map(move |sentence| StatedSentence {
            path: theory.terms(sentence.left).iter().map(text).collect(),
            place: place(sentence.span),
        })
    }

    /// In the order in which they were read.
    pub fn stated_goals(&self) -> impl Iterator<Item = StatedGoal<'_>> {
        self.theory.goals.iter().map(|goal| StatedGoal {
            node: self.theory.names.text(goal.node),
            path: self.theory.atoms(goal.path).collect(),
            value: self.theory.atoms(goal.value).collect(),
            place: place(goal.span),
        })
    }

    /// The bytes that a file has now.
    pub fn bytes_of(&self, file: &SourceFile) -> std::io::Result<Vec<u8>> {
        match file.path {
            Some(path) => self.compiler.files.read(path, MAX_SOURCE_BYTES),
            None => Ok(file.text.into()),
        }
    }

    /// Those bytes with edits of the file's text, which are in order. What is new gets the file's
    /// encoding and line ends. An error says what is in the way.
    pub fn splice<'e>(
        &self,
        (file, bytes): (&SourceFile, &[u8]),
        edits: impl Iterator<Item = (Range<usize>, &'e str)>,
    ) -> Result<Vec<u8>, String> {
        let stated = self.compiler.stated_encoding().ok().flatten();
        splice(
            bytes,
            stated.filter(|_| file.path.is_some()),
            file.text,
            edits,
        )
    }

    /// Compiles the theory again, with other bytes in the files that have these numbers.
    pub fn with_files(
        &self,
        files: &[(usize, Vec<u8>)],
        limits: Limits,
    ) -> Result<Self, CompileError> {
        let (mut compiler, own) = (self.compiler.clone().index(false), self.source_files());
        let mut unnamed = None;
        for (number, bytes) in files {
            match own[*number].path {
                Some(path) => compiler.files.give(path, bytes.clone()),
                None => unnamed = Some(String::from_utf8_lossy(bytes)),
            }
        }
        let inputs = self.roots.iter().map(|root| match root {
            Some(path) => Input::File(path.clone()),
            None => Input::Text(unnamed.as_deref().unwrap_or(own[0].text).to_owned()),
        });
        let extras = Extras {
            limits,
            ..Extras::default()
        };
        Self::run(&compiler, inputs.collect(), &extras)
    }
}
