//! The inputs that sections share, each made when it is first needed.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use datr_benches::generate::{self, Generated};
use datr_benches::workload::Workload;

use crate::options::Options;
use crate::subject::{Subject, once};

pub struct Bench<'a> {
    pub options: &'a Options,
    pub lexemes: usize,
    pub rounds: usize,
    folder: PathBuf,
    stems: OnceCell<Subject>,
    transducers: OnceCell<Subject>,
    imported: OnceCell<Vec<Subject>>,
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
            transducers: OnceCell::new(),
            imported: OnceCell::new(),
        })
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    pub fn save(&self, name: &str, generated: &Generated) -> Result<Workload> {
        Workload::save(generated, &self.file(name))
    }

    pub fn subject(&self, workload: Workload) -> Subject {
        Subject::new(workload, None, &self.folder)
    }

    /// The large lexicon whose stems are one atom each.
    pub fn stems(&self) -> Result<&Subject> {
        once(&self.stems, || {
            let workload = match &self.options.stems {
                Some(prefix) => Workload::at(prefix, None),
                None => self.save("stems", &generate::stems(self.lexemes))?,
            };
            Ok(Subject::new(
                workload,
                self.options.lemma.clone(),
                &self.folder,
            ))
        })
    }

    /// The large lexicon whose stems pass through spelling rules.
    pub fn transducers(&self) -> Result<&Subject> {
        once(&self.transducers, || {
            Ok(self.subject(match &self.options.transducers {
                Some(prefix) => Workload::at(prefix, self.options.transducers_dialect),
                None => self.save("transducers", &generate::transducers(self.lexemes))?,
            }))
        })
    }

    /// The lexicons that are imported from tables.
    pub fn imported(&self) -> Result<&Vec<Subject>> {
        let import = |table: &PathBuf| Subject::imported(table, &self.folder);
        once(&self.imported, || {
            self.options.tables.iter().map(import).collect()
        })
    }

    /// The lexicons to set against peers: the imported ones, and then [`Bench::stems`].
    pub fn subjects(&self) -> Result<Vec<&Subject>> {
        Ok(self.imported()?.iter().chain([self.stems()?]).collect())
    }
}
