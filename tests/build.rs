//! Tells the tests what this machine has, so that those that need more show as ignored.
//!
//! Cargo remembers the outcome, so `touch tests/build.rs` after installing a program. With
//! `DATR_ALL_READERS` set nothing is looked for, and a test whose program is missing fails.

use std::process::{Command, Stdio};

/// Each `cfg`, and a shell command that succeeds if its tests can run.
const READERS: [(&str, &str); 12] = [
    ("has_bash", "bash --version"),
    ("has_cg3", "vislcg3 --version"),
    ("has_cmark", "cmark-gfm --version"),
    ("has_fish", "fish --version"),
    ("has_foma", "foma -v"),
    ("has_graphviz", "dot -V"),
    ("has_hfst", "hfst-lexc --version"),
    (
        "has_latex",
        "lualatex -v && kpsewhich fontspec.sty && fc-list -q 'Charis SIL' && pdftotext -v",
    ),
    ("has_neovim", "nvim --version"),
    ("has_pandas", "python3 -c 'import pandas'"),
    // That of util-linux, which gives a command a terminal.
    ("has_script", "script --version"),
    ("has_zsh", "zsh --version"),
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=PATH");
    declare("has_corpus", is_set("DATR_CORPUS"));
    let needs_all = is_set("DATR_ALL_READERS");
    for (name, probe) in READERS {
        declare(name, needs_all || succeeds(probe));
    }
}

fn declare(name: &str, holds: bool) {
    println!("cargo::rustc-check-cfg=cfg({name})");
    if holds {
        println!("cargo::rustc-cfg={name}");
    }
}

fn is_set(variable: &str) -> bool {
    println!("cargo::rerun-if-env-changed={variable}");
    std::env::var_os(variable).is_some_and(|value| !value.is_empty())
}

fn succeeds(script: &str) -> bool {
    let mut shell = Command::new("sh");
    let output = shell.args(["-c", script]).stdin(Stdio::null()).output();
    output.is_ok_and(|output| output.status.success())
}
