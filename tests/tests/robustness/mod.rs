//! No file, theory or query may crash the product, hang it or lose data.

mod budgets;
#[cfg(target_os = "linux")]
mod editing;
mod extremes;
#[path = "../../../fuzz/src/lib.rs"]
mod fuzz_targets;
mod index;
mod limits;
mod loading;
mod replay;
mod text;
#[cfg(unix)]
mod writing;

use datr_compiler::Compiler;
use datr_tests::command::Run;
use datr_vm::Lexicon;

const KELLER: &str = include_str!("../../../examples/keller.dtr");

fn lexicon(source: &str) -> Lexicon {
    let compiled = Compiler::new().compile_str(source).unwrap();
    compiled.lexicon().clone()
}

/// What `each` makes of the numbers below `count`, one after another.
fn repeated(count: usize, each: impl FnMut(usize) -> String) -> String {
    (0..count).map(each).collect()
}

/// Nodes `{name}0` to `{name}{last}`, each with twice the value of the one before.
fn doubling(name: &str, first_value: &str, last: usize) -> String {
    let later = |n| format!("{name}{}: <> == {name}{n} {name}{n}.\n", n + 1);
    format!("{name}0: <> == {first_value}.\n{}", repeated(last, later))
}

#[track_caller]
fn assert_says(message: impl ToString, words: &str) {
    let message = message.to_string();
    assert!(message.contains(words), "no {words:?} in {message:.2000}");
}

#[track_caller]
fn assert_refused(run: &Run, words: &str) {
    assert_eq!(run.status, Some(2), "{:.2000}", run.stderr);
    assert_says(&run.stderr, words);
}

#[track_caller]
fn assert_prints(run: &Run, expected: &str) {
    assert_eq!(run.status, Some(0), "{:.2000}", run.stderr);
    assert!(run.stdout == expected, "it printed {:.2000}", run.stdout);
}
