//! Tells the tests what this machine has, so that those that need more show as ignored.

use std::process::{Command, Stdio};

fn main() {
    println!("cargo::rustc-check-cfg=cfg(has_corpus, has_foma)");
    println!("cargo::rerun-if-env-changed=DATR_CORPUS");
    println!("cargo::rerun-if-env-changed=PATH");
    if std::env::var_os("DATR_CORPUS").is_some_and(|folder| !folder.is_empty()) {
        println!("cargo::rustc-cfg=has_corpus");
    }
    let foma = Command::new("foma").arg("-v").stdin(Stdio::null()).output();
    if foma.is_ok() {
        println!("cargo::rustc-cfg=has_foma");
    }
}
