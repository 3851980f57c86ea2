//! Compiles the lexicon whenever its source changes. An error in it fails the build.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let compiled = datr_compiler::Compiler::new().compile_files(["../english.dtr"])?;
    for file in compiled.files() {
        println!("cargo::rerun-if-changed={}", file.display());
    }
    for warning in compiled.warnings() {
        for line in warning.to_string().lines() {
            println!("cargo::warning={line}");
        }
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    fs::write(folder.join("english.dbc"), compiled.lexicon().as_bytes())?;
    Ok(())
}
