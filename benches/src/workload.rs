//! A theory and its queries, as files.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use datr_compiler::{Compiler, Dialect};
use datr_tests::reference;
use datr_vm::Lexicon;

use crate::generate::Generated;

pub struct Workload {
    pub theory: PathBuf,
    /// One query a line.
    pub queries: PathBuf,
    /// `None` leaves the choice to the theory.
    pub dialect: Option<Dialect>,
}

pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    fs::write(path, contents).with_context(|| format!("cannot write {}", path.display()))
}

pub fn parse_dialect(name: &str) -> Result<Dialect> {
    Dialect::from_name(name).with_context(|| format!("there is no dialect called `{name}`"))
}

/// The lines of a query file that `datrc query` would answer.
pub fn split_queries(text: &str) -> Result<Vec<&str>> {
    let is_query = |line: &&str| !line.is_empty() && !line.starts_with('%');
    let queries: Vec<_> = text.lines().map(str::trim).filter(is_query).collect();
    ensure!(!queries.is_empty(), "there are no queries");
    Ok(queries)
}

impl Workload {
    /// `PREFIX.dtr` and `PREFIX.queries`.
    pub fn at(prefix: &Path, dialect: Option<Dialect>) -> Self {
        Self {
            theory: prefix.with_added_extension("dtr"),
            queries: prefix.with_added_extension("queries"),
            dialect,
        }
    }

    pub fn save(generated: &Generated, prefix: &Path) -> Result<Self> {
        let workload = Self::at(prefix, None);
        write(&workload.theory, &generated.source)?;
        write(&workload.queries, &generated.queries)?;
        Ok(workload)
    }

    pub fn compile(&self) -> Result<Lexicon> {
        let compiler = (self.dialect.into_iter()).fold(Compiler::new(), Compiler::dialect);
        Ok(compiler.compile_files([&self.theory])?.lexicon().clone())
    }

    pub fn reference(&self) -> Result<reference::Theory> {
        let dialect = (self.dialect).and_then(|it| reference::Dialect::from_name(it.name()));
        reference::Theory::parse(&read(&self.theory)?, dialect)
            .map_err(|reason| anyhow!("the reference evaluator cannot read the theory: {reason}"))
    }
}
