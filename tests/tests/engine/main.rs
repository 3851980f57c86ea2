//! The VM against the reference evaluator, and against itself with every cache off.

mod reference;
mod shapes;
mod templates;

use datr_compiler::Compiler;
use datr_vm::Lexicon;

fn compile(source: &str) -> Lexicon {
    let compiled = Compiler::new().compile_str(source);
    compiled
        .unwrap_or_else(|error| panic!("{error}\n{source}"))
        .lexicon()
        .clone()
}
