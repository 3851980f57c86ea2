//! Compiling the page's files.

use std::path::PathBuf;

use datr_workbench::Loader;
use datr_workbench::datr_compiler::Diagnostic;
use datr_workbench::datr_vm::Lexicon;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::files::{Files, plain_name};
use crate::json::{Failure, Reply, diagnostics, place, reply};

#[wasm_bindgen]
pub struct Theory {
    pub(crate) theory: datr_workbench::Theory,
    pub(crate) files: Files,
}

#[wasm_bindgen]
impl Theory {
    /// Compiles `root`, and the files that it loads. If that fails, it throws a [`report`](Self::report).
    /// Goals are left to `check`, since an endless one would hold up the tables.
    pub fn compile(files: Files, root: &str) -> Result<Theory, Failure> {
        let loader = Loader::new(files.compiler()).warn_of_goals(false);
        match loader.compile_files([root]) {
            Ok(theory) => Ok(Self { theory, files }),
            Err(error) => Err(Failure(report(&files, error.diagnostics(), error.files()))),
        }
    }

    /// Opens a `.dbc` file.
    pub fn load(bytes: Vec<u8>) -> Result<Theory, Failure> {
        let lexicon = Lexicon::from_bytes(bytes).map_err(|error| Failure::new(error, None))?;
        let (theory, files) = (lexicon.into(), Files::new());
        Ok(Self { theory, files })
    }

    /// What the compiler said, and the files that it read or looked for.
    pub fn report(&self) -> Reply {
        reply(report(
            &self.files,
            self.theory.warnings(),
            self.theory.files(),
        ))
    }

    /// Where a node is first defined, or null.
    pub fn heading(&self, node: &str) -> Reply {
        let heading = self.theory.heading(node);
        reply(heading.map(|it| place(&self.files, &it.file, it.line, &it.range)))
    }

    /// The `.dbc` file.
    pub fn bytes(&self) -> Vec<u8> {
        self.theory.lexicon().as_bytes().to_vec()
    }
}

fn report(files: &Files, found: &[Diagnostic], read: &[PathBuf]) -> Value {
    json!({
        "message": "the theory has errors",
        "diagnostics": diagnostics(files, found),
        "files": Value::from_iter(read.iter().map(plain_name)),
    })
}
