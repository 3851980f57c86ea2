//! Whole processes as contestants.

use std::ffi::OsStr;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use datr_benches::workload::{Workload, read};

use crate::launcher;
pub use crate::launcher::{Job, Usage};
use crate::report::Figure;

impl Job {
    pub fn new(program: impl AsRef<OsStr>) -> Self {
        Self::default().args([program])
    }

    pub fn datrc(command: &str, lexicon: &Path) -> Self {
        Self::new(datr_tests::command::binary())
            .args([command])
            .args([lexicon])
    }

    pub fn compile(workload: &Workload, file: &Path) -> Self {
        let dialect = (workload.dialect.iter()).flat_map(|dialect| ["--dialect", dialect.name()]);
        Self::new(datr_tests::command::binary())
            .args([&workload.theory, Path::new("-o"), file])
            .args(dialect)
    }

    pub fn args(mut self, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Self {
        (self.command).extend(
            arguments
                .into_iter()
                .map(|argument| argument.as_ref().to_owned()),
        );
        self
    }

    pub fn threads(self, threads: usize) -> Self {
        self.args(["--threads", &threads.to_string()])
    }

    pub fn input(mut self, file: &Path) -> Self {
        self.input = Some(file.to_owned());
        self
    }

    pub fn output(mut self, file: &Path) -> Self {
        self.output = Some(file.to_owned());
        self
    }

    pub fn run(&self) -> Result<Usage> {
        launcher::launch(self)
    }

    /// What the last run wrote to its output file.
    pub fn printed(&self) -> Result<String> {
        read(self.output.as_ref().context("the output was discarded")?)
    }
}

impl Usage {
    pub fn memory(self) -> Figure {
        self.peak_bytes.ok_or("measured on Linux only")
    }
}

pub fn is_installed(program: &str, version_flag: &str) -> bool {
    let mut command = Command::new(program);
    command.arg(version_flag).stdin(Stdio::null());
    command.output().is_ok()
}

/// Runs the jobs in turn, `rounds` times over. Gives each one's least time and most memory.
pub fn race<'a>(rounds: usize, jobs: impl IntoIterator<Item = &'a Job>) -> Result<Vec<Usage>> {
    let jobs: Vec<_> = jobs.into_iter().collect();
    let mut usages = jobs
        .iter()
        .map(|job| job.run())
        .collect::<Result<Vec<_>>>()?;
    for _ in 1..rounds {
        for (job, usage) in jobs.iter().zip(&mut usages) {
            let next = job.run()?;
            usage.seconds = usage.seconds.min(next.seconds);
            usage.peak_bytes =
                (usage.peak_bytes.zip(next.peak_bytes)).map(|(one, other)| one.max(other));
        }
    }
    Ok(usages)
}
