//! Runs one job under limits and reports what it used.
//!
//! A child starts with its parent's high-water mark of memory, and the comparison holds
//! gigabytes. So every job is the child of a fresh, small copy of this program.

use std::env;
use std::ffi::OsString;
use std::fs::File;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use clap::Parser;
use wait_timeout::ChildExt;

const FLAG: &str = "--launch";
/// With this, glibc asks for huge pages for the heap, as `Lexicon::open` does for a large file.
const HUGE_PAGES: (&str, &str) = ("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1");
const TIME_LIMIT: Duration = Duration::from_secs(600);

/// A command with its redirections. Without a file, input is empty and output is discarded.
#[derive(Clone, Default, clap::Parser)]
pub struct Job {
    #[arg(long)]
    pub input: Option<PathBuf>,
    #[arg(long)]
    pub output: Option<PathBuf>,
    #[arg(long)]
    pub folder: Option<PathBuf>,
    #[arg(skip)]
    pub huge_pages: bool,
    #[arg(required = true)]
    pub command: Vec<OsString>,
}

#[derive(Clone, Copy)]
pub struct Usage {
    /// On the clock, from start to exit.
    pub seconds: f64,
    /// Resident memory, where the system tells.
    pub peak_bytes: Option<f64>,
}

pub fn is_wanted() -> bool {
    env::args_os().nth(1).is_some_and(|first| first == FLAG)
}

/// Runs this program again, so that its tables of answers get huge pages, and gives its status.
/// `None` if this is that run.
pub fn rerun_with_huge_pages() -> Result<Option<i32>> {
    let (variable, value) = HUGE_PAGES;
    if env::var_os(variable).is_some() {
        return Ok(None);
    }
    let mut again = Command::new(env::current_exe()?);
    let status = (again.args(env::args_os().skip(1)).env(variable, value)).status()?;
    Ok(Some(status.code().unwrap_or(1)))
}

pub fn launch(job: &Job) -> Result<Usage> {
    let mut launcher = Command::new(env::current_exe()?);
    launcher.arg(FLAG).stdin(Stdio::null());
    if !job.huge_pages {
        launcher.env_remove(HUGE_PAGES.0);
    }
    let files = [
        ("--input", &job.input),
        ("--output", &job.output),
        ("--folder", &job.folder),
    ];
    for (option, file) in files {
        if let Some(file) = file {
            launcher.arg(option).arg(file);
        }
    }
    let ended = launcher.arg("--").args(&job.command).output()?;
    let complaints = String::from_utf8_lossy(&ended.stderr);
    ensure!(
        ended.status.success(),
        "{:?} failed:\n{complaints}",
        job.command
    );
    let (seconds, peak_bytes) = serde_json::from_slice(&ended.stdout)?;
    Ok(Usage {
        seconds,
        peak_bytes,
    })
}

pub fn serve() -> Result<()> {
    let job = Job::parse_from(env::args_os().skip(1));
    let redirect = |file: Option<PathBuf>, open: fn(&PathBuf) -> std::io::Result<File>| match file {
        Some(file) => (open(&file).map(Stdio::from))
            .with_context(|| format!("cannot open {}", file.display())),
        None => Ok(Stdio::null()),
    };
    let mut command = Command::new(&job.command[0]);
    command
        .args(&job.command[1..])
        .stdin(redirect(job.input, |file| File::open(file))?)
        .stdout(redirect(job.output, |file| File::create(file))?);
    if let Some(folder) = job.folder {
        command.current_dir(folder);
    }
    memory::cap()?;
    let start = Instant::now();
    let mut child = command.spawn()?;
    let Some(status) = child.wait_timeout(TIME_LIMIT)? else {
        child.kill()?;
        child.wait()?;
        bail!("it was stopped after {} s", TIME_LIMIT.as_secs());
    };
    let seconds = start.elapsed().as_secs_f64();
    ensure!(status.success(), "{status}");
    println!("{}", serde_json::json!([seconds, memory::peak_of_child()]));
    Ok(())
}

#[cfg(target_os = "linux")]
mod memory {
    use nix::sys::resource::{Resource, UsageWho, getrlimit, getrusage, setrlimit};

    const CAP_BYTES: nix::libc::rlim_t = 8 << 30;

    pub fn cap() -> anyhow::Result<()> {
        let (soft, hard) = getrlimit(Resource::RLIMIT_AS)?;
        Ok(setrlimit(Resource::RLIMIT_AS, soft.min(CAP_BYTES), hard)?)
    }

    pub fn peak_of_child() -> Option<f64> {
        Some(getrusage(UsageWho::RUSAGE_CHILDREN).ok()?.max_rss() as f64 * 1024.0)
    }
}

#[cfg(not(target_os = "linux"))]
mod memory {
    pub fn cap() -> anyhow::Result<()> {
        Ok(())
    }

    pub fn peak_of_child() -> Option<f64> {
        None
    }
}
