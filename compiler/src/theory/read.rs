//! Reading files in order, and the files that they load.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hashbrown::HashSet;

use super::builder::Builder;
use super::finish::finish;
use super::katr::{BlockState, Next};
use super::model::Theory;
use super::{comments, foreign, word_lists};
use crate::Compiler;
use crate::diagnostic::{Report, Reports};
use crate::dialect::Dialect;
use crate::limits::{MAX_LOAD_DEPTH, MAX_SOURCE_BYTES};
use crate::source::{DecodedFile, FileId, Sources, Span, decode, files_to_load, real_path};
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
        if let Err(report) = reader.read_input(input) {
            reader.builder.reports.push(report);
        }
    }
    finish(reader.builder)
}

impl Reader<'_> {
    fn read_input(&mut self, input: Input) -> Result<(), Report> {
        match input {
            Input::File(path) => self.read_file(path, None, None),
            Input::Bytes(path, bytes) => self.read_file(path, Some(bytes), None),
            Input::Text(mut text) => {
                self.admit("the source", text.len())?;
                text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
                self.read_text("<string>".to_owned(), text.into(), PathBuf::new());
                Ok(())
            }
        }
    }

    /// `directive` is the `#load` that names the file, if one does.
    fn read_file(
        &mut self,
        path: PathBuf,
        bytes: Option<Vec<u8>>,
        directive: Option<Span>,
    ) -> Result<(), Report> {
        if !self.seen.insert(real_path(&path)) {
            return Ok(());
        }
        let name = path.display().to_string();
        self.builder.sources.paths.push(path.clone());
        let bytes = bytes.map_or_else(|| self.compiler.files.read(&path, self.room()), Ok);
        let bytes =
            bytes.map_err(|error| Report::error(format!("cannot read `{name}`: {error}")))?;
        if self.builder.sources.first().is_some() && self.compiler.dialect.is_none() {
            foreign::refuse_katr(&path, self.builder.theory.dialect)?;
        }
        self.admit(&format!("`{name}`"), bytes.len())?;
        let encoding = self.compiler.stated_encoding()?;
        if let Some(directive) = directive
            && word_lists::is_table(&path, &bytes, encoding, self.builder.theory.dialect)
        {
            let table = Table::from_bytes(&name, bytes, encoding.map(|encoding| encoding.name()));
            let size = self.builder.add_table(table, directive, self.room());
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

    fn room(&self) -> usize {
        MAX_SOURCE_BYTES - self.bytes_known
    }

    fn admit(&mut self, what: &str, bytes: usize) -> Result<(), Report> {
        if bytes > self.room() {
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
            self.read_file(path, None, Some(span))
                .map_err(|report| report.at(span, "loaded here"))?;
        }
        Ok(())
    }

    fn find_files(&mut self, name: &str, span: Span) -> Result<Vec<PathBuf>, Report> {
        let folder = self.folders.last().cloned().unwrap_or_default();
        let found = files_to_load(
            &self.compiler.files,
            name,
            &folder,
            self.builder.theory.dialect,
        );
        let found = found.map_err(|missing| {
            self.builder.sources.paths.extend(missing.tried);
            Report::error(format!("cannot load `{name}`: {}", missing.why))
                .at(span, "")
                .help("a name is relative to the file that loads it, and `.dtr` is assumed")
        })?;
        if let Some(other) = found.passed_over {
            let (other, own) = (other.display(), found.paths[0].display());
            let warning = format!("Sussex DATR would load `{other}` from the working folder");
            let warning = Report::warning(warning).at(span, format!("datrc loads `{own}`"));
            self.builder.reports.push(warning);
        }
        Ok(found.paths)
    }

    fn read_text(&mut self, name: String, decoded: DecodedFile, folder: PathBuf) {
        let named = foreign::dialect_of(Path::new(&name));
        let is_first = self.builder.sources.first().is_none();
        let text = Arc::new(decoded.text);
        let (file, all) = (self.builder.sources.add(name, Arc::clone(&text)), &**text);
        if let Some(doubt) = decoded.doubt {
            self.builder
                .reports
                .push(Report::of_decoding(doubt, all, file));
        }
        if is_first {
            self.choose_dialect(all, file, named);
        }
        self.folders.push(folder);
        match self.builder.theory.dialect {
            Dialect::Katr => self.read_katr(all, file),
            dialect => _ = self.read_statements(Text { all, file, dialect }),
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
        let mut place = BlockState::default();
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
