//! One lexicon to compare on, and what is made from it when that is first needed.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use anyhow::Result;
use datr_benches::generate;
use datr_benches::workload::{Workload, write};
use datr_vm::Lexicon;

use crate::foma::{self, Foma};
use crate::lexc::Alignment;
use crate::paradigms::Paradigms;
use crate::process::Job;

/// An imported lexicon is asked this many queries for each of its forms, up to a million.
const QUERIES_PER_FORM: usize = 50;

pub struct Subject {
    /// The stem of its file, by which rows name it.
    pub name: String,
    pub workload: Workload,
    folder: PathBuf,
    lemma_path: Option<String>,
    compiled: OnceCell<PathBuf>,
    indexed: OnceCell<PathBuf>,
    paradigms: OnceCell<Paradigms>,
}

pub fn once<T>(cell: &OnceCell<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(made) => Ok(made),
        None => make().map(|made| cell.get_or_init(|| made)),
    }
}

fn stem(file: &Path) -> String {
    file.file_stem().unwrap_or_default().display().to_string()
}

impl Subject {
    pub fn new(workload: Workload, lemma_path: Option<String>, folder: &Path) -> Self {
        Self {
            name: stem(&workload.theory),
            workload,
            folder: folder.to_owned(),
            lemma_path,
            compiled: OnceCell::new(),
            indexed: OnceCell::new(),
            paradigms: OnceCell::new(),
        }
    }

    /// The theory that `datrc import` makes of a table, asked for its forms at random.
    pub fn imported(table: &Path, folder: &Path) -> Result<Self> {
        let subject = Self::new(Workload::at(&folder.join(stem(table)), None), None, folder);
        (Job::datrc("import", table).output(&subject.workload.theory)).run()?;
        let queries = Vec::from_iter(subject.paradigms()?.cells.iter().map(|cell| &*cell.query));
        let asked = generate::sample(&queries, queries.len() * QUERIES_PER_FORM);
        write(&subject.workload.queries, asked)?;
        Ok(subject)
    }

    pub fn file(&self, ending: &str) -> PathBuf {
        self.folder.join(format!("{}.{ending}", self.name))
    }

    /// Gives `job` this input, and a file for its output.
    pub fn with_files(&self, job: Job, name: &str, input: String) -> Result<Job> {
        let files = ["in", "out"].map(|ending| self.file(&format!("{name}.{ending}")));
        write(&files[0], input)?;
        Ok(job.input(&files[0]).output(&files[1]))
    }

    /// The `.dbc` file.
    pub fn compiled(&self) -> Result<&PathBuf> {
        once(&self.compiled, || {
            let file = self.file("dbc");
            Job::compile(&self.workload, &file).run()?;
            Ok(file)
        })
    }

    /// The `.dbc` file with an index of forms.
    pub fn indexed(&self) -> Result<&PathBuf> {
        once(&self.indexed, || {
            let file = self.file("indexed.dbc");
            (Job::compile(&self.workload, &file).args(["--index"])).run()?;
            Ok(file)
        })
    }

    /// As an application would load it.
    pub fn lexicon(&self) -> Result<Lexicon> {
        Ok(Lexicon::open(self.compiled()?)?)
    }

    pub fn paradigms(&self) -> Result<&Paradigms> {
        once(&self.paradigms, || {
            Paradigms::new(self.lexicon()?, self.lemma_path.as_deref())
        })
    }

    /// `None` if foma is not installed.
    pub fn foma(&self, alignment: Alignment) -> Result<Option<Foma>> {
        let prepare = || Foma::new(self.paradigms()?, alignment, &self.folder);
        foma::is_installed().then(prepare).transpose()
    }
}
