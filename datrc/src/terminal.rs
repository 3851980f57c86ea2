//! Messages and progress on standard error.

use std::io::{IsTerminal, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use anstyle::{AnsiColor, Style};
use datr_compiler::Diagnostic;
use datr_workbench::text::visible;
use indicatif::{ProgressBar, ProgressStyle};

use crate::lock;

/// Work that is over sooner than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// The bar on the screen, which a message must step around.
static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Colours are dropped unless standard error is a terminal. If it is closed, there is no one to tell.
fn say(text: &str) {
    let write = || _ = writeln!(anstream::stderr().lock(), "{text}");
    match &*lock(&BAR) {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}

fn labelled(label: &str, colour: AnsiColor, message: &str, help: Option<&str>) {
    let (style, bold) = (colour.on_default().bold(), Style::new().bold());
    let help = help.map(|help| format!("\n  = {bold}help{bold:#}: {}", visible(help)));
    say(&format!(
        "{style}{label}{style:#}: {}{}",
        visible(message),
        help.unwrap_or_default()
    ));
}

pub fn error(message: &str, help: Option<&str>) {
    labelled("error", AnsiColor::BrightRed, message, help);
}

pub fn warning(message: &str, help: Option<&str>) {
    labelled("warning", AnsiColor::Yellow, message, help);
}

pub fn note(message: &str) {
    labelled("note", AnsiColor::BrightGreen, message, None);
}

/// A note that is meant to take several lines.
pub fn long_note(message: &str) {
    let mut lines = message.lines();
    note(lines.next().unwrap_or_default());
    lines.for_each(|line| say(&visible(line)));
}

pub fn diagnostics(diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        say(&(diagnostic.to_ansi() + "\n"));
    }
}

/// Warns that an option was given with a `--format` that ignores it.
pub fn idle_option(option: &str, formats: &str) {
    let help = format!("it is for `--format` {formats}");
    warning(&format!("`{option}` has no effect here"), Some(&help));
}

/// A progress bar that appears only on a terminal, and only once the work has proved long.
pub struct Progress {
    action: &'static str,
    started: Option<Instant>,
}

impl Progress {
    pub fn new(action: &'static str) -> Self {
        Self {
            action,
            started: std::io::stderr().is_terminal().then(Instant::now),
        }
    }

    /// For work whose results show by themselves if they go to the terminal.
    pub fn beside_output(action: &'static str) -> Self {
        let mut progress = Self::new(action);
        progress
            .started
            .take_if(|_| std::io::stdout().is_terminal());
        progress
    }

    pub fn set(&self, done: u64, total: u64) {
        if self
            .started
            .is_none_or(|started| started.elapsed() < PATIENCE)
        {
            return;
        }
        let mut shown = lock(&BAR);
        let bar = shown.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{msg} {bar:40} {percent}%");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
            ProgressBar::new(total)
                .with_style(style)
                .with_message(self.action)
        });
        bar.set_length(total);
        bar.set_position(done);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(bar) = lock(&BAR).take() {
            bar.finish_and_clear();
        }
    }
}
