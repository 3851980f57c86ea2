//! Reading files in order, and the files that they load.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hashbrown::HashSet;

use super::builder::Builder;
use super::finish::finish;
use super::katr::{Next, Place};
use super::model::Theory;
use super::{comments, foreign, word_lists};
use crate::Compiler;
use crate::diagnostic::{Report, Reports};
use crate::dialect::Dialect;
use crate::limits::{MAX_LOAD_DEPTH, MAX_SOURCE_BYTES};
use crate::source::{Decoded, FileId, Sources, Span, decode, files_named, real_path};
use crate::syntax::{Batches, Directive, Statement, Text, Threads, katr};
use crate::table::Table;

/// Where source comes from.
pub enum Input {
    /// A file to read.
    File(PathBuf),
    /// A file that the caller has already read.
    Bytes(PathBuf, Vec<u8>),
    /// Source that is in no file.
    Text(String),
}

/// Told how many bytes of source have been read, and how many are known of.
pub type Progress<'a> = &'a dyn Fn(usize, usize);

struct Reader<'a> {
    compiler: &'a Compiler,
    progress: Progress<'a>,
    builder: Builder<'a>,
    /// The folder of each file that is being read.
    folders: Vec<PathBuf>,
    seen: HashSet<PathBuf>,
    bytes_known: usize,
    bytes_read: usize,
    threads: &'a Threads,
}

/// The theory is incomplete if an error was reported.
pub fn read(
    compiler: &Compiler,
    inputs: Vec<Input>,
    progress: Progress,
    sources: &mut Sources,
    reports: &mut Reports,
) -> Theory {
    let threads = Threads::new(compiler.thread_count());
    let mut reader = Reader {
        compiler,
        progress,
        builder: Builder::new(sources, reports),
        folders: Vec::new(),
        seen: HashSet::new(),
        bytes_known: 0,
        bytes_read: 0,
        threads: &threads,
    };
    if let Err(report) = compiler.stated_encoding() {
        reader.builder.reports.push(report);
        return reader.builder.theory;
    }
    for input in inputs {
        if let Err(report) = reader.read_input(input, None) {
            reader.builder.reports.push(report);
        }
    }
    finish(reader.builder)
}

impl Reader<'_> {
    /// `directive` is the `#load` that names the input, if one does.
    fn read_input(&mut self, input: Input, directive: Option<Span>) -> Result<(), Report> {
        let (path, bytes) = match input {
            Input::Text(mut text) => {
                self.admit("the source", text.len())?;
                text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
                self.read_text("<string>".to_owned(), text.into(), PathBuf::new());
                return Ok(());
            }
            Input::File(path) => (path, None),
            Input::Bytes(path, bytes) => (path, Some(bytes)),
        };
        if !self.seen.insert(real_path(&path)) {
            return Ok(());
        }
        let name = path.display().to_string();
        self.builder.sources.paths.push(path.clone());
        let room = MAX_SOURCE_BYTES - self.bytes_known;
        let bytes = bytes.map_or_else(|| self.compiler.files.read(&path, room), Ok);
        let bytes =
            bytes.map_err(|error| Report::error(format!("cannot read `{name}`: {error}")))?;
        if self.builder.sources.first().is_some() && self.compiler.dialect.is_none() {
            foreign::refuse_katr(&path, self.builder.theory.dialect)?;
        }
        self.admit(&format!("`{name}`"), bytes.len())?;
        let (encoding, dialect) = (
            self.compiler.stated_encoding()?,
            self.builder.theory.dialect,
        );
        if let Some(directive) = directive
            && word_lists::is_table(&path, &bytes, encoding, dialect)
        {
            let table = Table::from_bytes(&name, bytes, encoding.map(|encoding| encoding.name()));
            let size =
                self.builder
                    .add_table(table, directive, MAX_SOURCE_BYTES - self.bytes_known);
            return self.admit(&format!("`{name}`"), size);
        }
        let decoded = decode(bytes, encoding).map_err(|kind| {
            Report::error(format!("`{name}` is {kind}, not DATR source"))
                .help("a theory is a plain text file, best saved as UTF-8")
        })?;
        foreign::refuse_prolog(&path, &decoded.text)?;
        self.read_text(
            name,
            decoded,
            path.parent().map(Path::to_owned).unwrap_or_default(),
        );
        Ok(())
    }

    fn admit(&mut self, what: &str, bytes: usize) -> Result<(), Report> {
        if bytes > MAX_SOURCE_BYTES - self.bytes_known {
            let limit = MAX_SOURCE_BYTES >> 20;
            return Err(Report::error(format!(
                "{what} takes the theory past the size limit of {limit} MiB"
            )));
        }
        self.bytes_known += bytes;
        Ok(())
    }

    fn load_each(&mut self, files: &[(&str, Span)]) {
        for &(name, span) in files {
            if let Err(report) = self.load(name, span) {
                self.builder.reports.push(report);
            }
        }
    }

    fn load(&mut self, name: &str, span: Span) -> Result<(), Report> {
        if !self.compiler.allows_load {
            return Err(Report::error("this theory may not load other files").at(span, ""));
        }
        let paths = self.find_files(name, span)?;
        for path in paths {
            let is_new = !self.seen.contains(&real_path(&path));
            if is_new && self.folders.len() > MAX_LOAD_DEPTH {
                let message =
                    format!("files load one another deeper than the limit of {MAX_LOAD_DEPTH}");
                return Err(Report::error(message).at(span, ""));
            }
            self.read_input(Input::File(path), Some(span))
                .map_err(|report| report.at(span, "loaded here"))?;
        }
        Ok(())
    }

    /// Sussex DATR looks in the working folder, so its dialect falls back on that.
    fn find_files(&mut self, name: &str, span: Span) -> Result<Vec<PathBuf>, Report> {
        let folder = self.folders.last().cloned().unwrap_or_default();
        let is_sussex = self.builder.theory.dialect == Dialect::Sussex;
        let files = &self.compiler.files;
        let working = is_sussex
            .then(|| files_named(files, name, Path::new("")).ok())
            .flatten();
        match (files_named(files, name, &folder), working) {
            (Ok(own), Some(working)) => {
                let real = |path: &PathBuf| real_path(path);
                if !own.iter().map(real).eq(working.iter().map(real)) {
                    let warning = format!(
                        "Sussex DATR would load `{}` from the working folder",
                        working[0].display()
                    );
                    let instead = format!("datrc loads `{}`", own[0].display());
                    self.builder
                        .reports
                        .push(Report::warning(warning).at(span, instead));
                }
                Ok(own)
            }
            (Ok(paths), None) | (Err(_), Some(paths)) => Ok(paths),
            (Err((why, tried)), None) => {
                self.builder.sources.paths.extend(tried);
                Err(Report::error(format!("cannot load `{name}`: {why}"))
                    .at(span, "")
                    .help("a name is relative to the file that loads it, and `.dtr` is assumed"))
            }
        }
    }

    fn read_text(&mut self, name: String, mut decoded: Decoded, folder: PathBuf) {
        let named = foreign::dialect_of(Path::new(&name));
        let is_first = self.builder.sources.first().is_none();
        let all = Arc::new(std::mem::take(&mut decoded.text));
        let file = self.builder.sources.add(name, Arc::clone(&all));
        if let Some(report) = Report::of_decoding(&decoded, &all, file) {
            self.builder.reports.push(report);
        }
        if is_first {
            self.choose_dialect(&all, file, named);
        }
        self.folders.push(folder);
        match self.builder.theory.dialect {
            Dialect::Katr => self.read_katr(&all, file),
            dialect => {
                _ = self.read_statements(Text {
                    all: &all,
                    file,
                    dialect,
                })
            }
        }
        self.builder.end_block();
        self.folders.pop();
    }

    fn choose_dialect(&mut self, text: &str, file: FileId, named: Option<Dialect>) {
        let stated = self.compiler.dialect.or_else(|| {
            let comment = comments::dialect_in(text, file);
            let comment = comment.map_err(|report| self.builder.reports.push(report));
            Some(comment.ok()??.0)
        });
        let stated = stated.or(named);
        self.builder.theory.dialect = stated.unwrap_or_default();
        self.builder.theory.dialect_is_stated = stated.is_some();
    }

    fn read_katr(&mut self, text: &str, file: FileId) {
        let mut place = Place::default();
        for item in katr::items(text) {
            match self.builder.add_katr_item(&item, file, &mut place) {
                Next::Item if !self.builder.reports.is_full() => {}
                Next::Load(files) => {
                    self.load_each(&Vec::from_iter(
                        files.iter().map(|(name, span)| (&**name, *span)),
                    ));
                }
                _ => break,
            }
        }
        self.bytes_read += text.len();
        (self.progress)(self.bytes_read, self.bytes_known);
    }

    fn read_statements(&mut self, text: Text) -> ControlFlow<()> {
        let mut batches = Batches::new(text, self.threads);
        while let Some((mut statements, bytes)) = batches.next_batch() {
            statements.try_for_each(|statement| self.add(statement))?;
            self.bytes_read += bytes;
            (self.progress)(self.bytes_read, self.bytes_known);
        }
        ControlFlow::Continue(())
    }

    /// Breaks when the rest of the file is not to be read.
    fn add(&mut self, statement: Statement) -> ControlFlow<()> {
        let outcome = match statement {
            Statement::Block(name, span) => self.builder.start_block(name, span),
            Statement::Sentence(sentence) => self.builder.add_sentence(&sentence),
            Statement::Directive(Directive::Eof, ..) => {
                return ControlFlow::Break(());
            }
            Statement::Directive(directive, span, arguments) => {
                let files = self.builder.add_directive(directive, span, arguments);
                files.map(|files| self.load_each(&files))
            }
            Statement::Question(asked) => self.builder.add_question(asked),
            Statement::Report(report) => {
                if report.is_error() {
                    self.builder.end_block();
                }
                Err(report)
            }
        };
        if let Err(report) = outcome {
            self.builder.reports.push(report);
        }
        if self.builder.reports.is_full() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}
