//! The inputs that sections share, each made when it is first needed.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use datr_benches::generate::{self, Generated};
use datr_benches::workload::Workload;

use crate::Options;
use crate::foma::{self, Foma};
use crate::paradigms::Paradigms;
use crate::process::Job;

pub struct Bench<'a> {
    pub options: &'a Options,
    pub lexemes: usize,
    pub rounds: usize,
    folder: PathBuf,
    stems: OnceCell<Workload>,
    compiled: OnceCell<PathBuf>,
    paradigms: OnceCell<Paradigms>,
    foma: OnceCell<Option<Foma>>,
}

fn once<T>(cell: &OnceCell<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(made) => Ok(made),
        None => make().map(|made| cell.get_or_init(|| made)),
    }
}

impl<'a> Bench<'a> {
    pub fn new(options: &'a Options, folder: &Path) -> Result<Self> {
        std::fs::create_dir_all(folder)
            .with_context(|| format!("cannot make {}", folder.display()))?;
        Ok(Self {
            options,
            lexemes: options.lexemes as usize,
            rounds: options.rounds.get(),
            folder: folder.to_owned(),
            stems: OnceCell::new(),
            compiled: OnceCell::new(),
            paradigms: OnceCell::new(),
            foma: OnceCell::new(),
        })
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    pub fn save(&self, name: &str, generated: &Generated) -> Result<Workload> {
        Workload::save(generated, &self.file(name))
    }

    pub fn stems(&self) -> Result<&Workload> {
        once(&self.stems, || match &self.options.stems {
            Some(prefix) => Ok(Workload::at(prefix, None)),
            None => self.save("stems", &generate::stems(self.lexemes)),
        })
    }

    /// The `.dbc` file of [`Bench::stems`].
    pub fn compiled(&self) -> Result<&PathBuf> {
        once(&self.compiled, || {
            let file = self.file("stems.dbc");
            Job::compile(self.stems()?, &file).run()?;
            Ok(file)
        })
    }

    pub fn paradigms(&self) -> Result<&Paradigms> {
        once(&self.paradigms, || {
            let dump = Job::datrc("dump", self.compiled()?).args(["--format", "tsv", "--join", ""]);
            let dump = dump.output(&self.file("forms.tsv"));
            dump.run()?;
            Paradigms::from_tsv(&dump.printed()?, self.options.lemma.as_deref())
        })
    }

    /// `None` if foma is not installed.
    pub fn foma(&self) -> Result<Option<&Foma>> {
        let prepare = || Foma::new(self.compiled()?, self.paradigms()?, &self.folder);
        once(&self.foma, || {
            foma::is_installed().then(prepare).transpose()
        })
        .map(Option::as_ref)
    }
}
