//! foma and `flookup`, set up to do their best.

use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use datr_benches::workload::write;
use flate2::read::GzDecoder;

use crate::lexc::{self, Alignment};
use crate::paradigms::Paradigms;
use crate::process::{self, Job, Usage};
use crate::report::Figure;

pub const MISSING: &str = "foma is not installed";

pub fn is_installed() -> bool {
    process::is_installed("foma", "-v") && process::is_installed("flookup", "-v")
}

/// Of a run of foma or `flookup`, if there was one.
pub fn seconds(run: Option<Usage>) -> Figure {
    Ok(run.ok_or(MISSING)?.seconds)
}

/// Likewise.
pub fn memory(run: Option<Usage>) -> Figure {
    run.ok_or(MISSING)?.memory()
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
    pub fn new(paradigms: &Paradigms, alignment: Alignment, folder: &Path) -> Result<Self> {
        let (text, mut hasher) = (lexc::write(paradigms, alignment), DefaultHasher::new());
        text.hash(&mut hasher);
        let network = format!("{:016x}.foma", hasher.finish());
        write(&folder.join(format!("{network}.lexc")), text)?;
        let folder = folder.to_owned();
        Ok(Self { folder, network })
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
            &format!("read lexc {}.lexc", self.network),
            &format!("save stack {}", self.network),
        ])
    }

    /// foma exits with 0 after an error, so only the file shows that it worked.
    pub fn network_bytes(&self) -> Result<u64> {
        let file = self.folder.join(&self.network).metadata();
        Ok(file.context("foma built no network")?.len())
    }

    /// The network in a file that is sorted and uncompressed, which spares `flookup` both at start-up.
    pub fn sorted_network(&self, direction: Direction) -> Result<PathBuf> {
        let side = match direction {
            Direction::Generate => "in",
            Direction::Analyze => "out",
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
        Ok(file)
    }
}

pub fn flookup(network: &Path, direction: Direction) -> Job {
    let inverse = matches!(direction, Direction::Generate).then_some("-i");
    let mut job = Job::new("flookup").args(inverse).args([network]);
    job.huge_pages = true;
    job
}
