//! foma and `flookup`, set up to do their best.

use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use flate2::read::GzDecoder;

use crate::paradigms::Paradigms;
use crate::process::Job;

pub const MISSING: &str = "foma is not installed";
const LEXC: &str = "forms.lexc";

pub fn is_installed() -> bool {
    let runs = |program| {
        Command::new(program)
            .arg("-v")
            .stdin(Stdio::null())
            .output()
            .is_ok()
    };
    runs("foma") && runs("flookup")
}

#[derive(Clone, Copy)]
pub enum Direction {
    Generate,
    Analyze,
}

pub struct Foma {
    folder: PathBuf,
    /// The file that foma builds, named after its contents so that it is never stale.
    network: String,
}

impl Foma {
    /// Writes the forms as lexc, with lemma and tags on the upper side.
    pub fn new(lexicon: &Path, paradigms: &Paradigms, folder: &Path) -> Result<Self> {
        let export = Job::datrc("dump", lexicon)
            .args(["--format", "lexc", "--lemma", &paradigms.lemma_path])
            .args(["--strip", &paradigms.common_prefix])
            .output(&folder.join(LEXC));
        export.run()?;
        let mut hasher = DefaultHasher::new();
        export.printed()?.hash(&mut hasher);
        Ok(Self {
            folder: folder.to_owned(),
            network: format!("{:016x}.foma", hasher.finish()),
        })
    }

    /// It runs in the folder, because foma's commands cannot quote a path.
    fn script(&self, commands: &[&str]) -> Job {
        let commands = commands.iter().flat_map(|&command| ["-e", command]);
        let mut job = Job::new("foma").args(["-q"]).args(commands).args(["-s"]);
        job.folder = Some(self.folder.clone());
        job
    }

    pub fn build(&self) -> Job {
        self.script(&[
            &format!("read lexc {LEXC}"),
            &format!("save stack {}", self.network),
        ])
    }

    /// foma exits with 0 after an error, so only the file shows that it worked.
    pub fn network_bytes(&self) -> Result<u64> {
        let file = self.folder.join(&self.network).metadata();
        Ok(file.context("foma built no network")?.len())
    }

    /// The network is stored sorted and uncompressed, which spares `flookup` both at start-up.
    pub fn lookup(&self, direction: Direction) -> Result<Job> {
        let (side, options) = match direction {
            Direction::Generate => ("in", &["-i"][..]),
            Direction::Analyze => ("out", &[][..]),
        };
        let name = format!("{}.{side}", self.network);
        let file = self.folder.join(&name);
        if !file.exists() {
            if self.network_bytes().is_err() {
                self.build().run()?;
            }
            let (load, sort) = (
                format!("load stack {}", self.network),
                format!("sort {side}"),
            );
            self.script(&[&load, &sort, &format!("save stack {name}.gz")])
                .run()?;
            let sorted =
                File::open(file.with_added_extension("gz")).context("foma saved no network")?;
            let mut plain = tempfile::NamedTempFile::new_in(&self.folder)?;
            std::io::copy(&mut GzDecoder::new(sorted), &mut plain)?;
            plain.persist(&file)?;
        }
        Ok(Job::new("flookup").args(options).args([file]))
    }
}
