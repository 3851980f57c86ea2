//! `hfst-optimized-lookup`, on a network that foma has built.

use std::path::Path;

use anyhow::Result;

use crate::process::{self, Job};

pub const LOOKUP: &str = "hfst-optimized-lookup";
pub const MISSING: &str = "foma and HFST are not both installed";

pub fn is_installed() -> bool {
    let programs = ["hfst-invert", "hfst-fst2fst", LOOKUP];
    (programs.iter()).all(|program| process::is_installed(program, "--version"))
}

/// The command that analyses with an uncompressed network of foma's, made unweighted and optimised.
/// It gets no `--fast`, with which it flushes each line and so takes longer.
pub fn analyzer(network: &Path) -> Result<Job> {
    let [inverted, unfinished, optimised] =
        ["inverted", "unfinished", "hfstol"].map(|ending| network.with_added_extension(ending));
    if !optimised.exists() {
        (Job::new("hfst-invert").input(network).output(&inverted)).run()?;
        let optimise = Job::new("hfst-fst2fst").args(["--optimized-lookup-unweighted"]);
        optimise.input(&inverted).output(&unfinished).run()?;
        std::fs::rename(unfinished, &optimised)?;
    }
    let mut job = Job::new(LOOKUP).args([optimised]);
    job.huge_pages = true;
    Ok(job)
}
