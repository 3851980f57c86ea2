//! The VM against the reference evaluator, and against itself with every cache off.

mod guessing;
mod index;
mod katr;
mod loose;
mod parents;
mod reference;
mod shapes;
mod splitting;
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

/// A node for each form, which is also its lemma.
fn words(forms: &[&str]) -> Lexicon {
    let mut source = String::from("% datrc: lemma <>\n#show <>.\n");
    for (number, form) in forms.iter().enumerate() {
        let quoted = format!("'{}'", form.replace('\'', r"\'"));
        source += &format!(
            "W{number}: <> == {}.\n",
            if form.is_empty() { "" } else { &quoted }
        );
    }
    compile(&source)
}
