//! Each limit on input, just below and just above.

use datr_compiler::Compiler;
use datr_compiler::internal::{
    MAX_LOAD_DEPTH, MAX_NESTING, MAX_NODE_NAME_BYTES, MAX_RANGE_ATOMS, MAX_REPORTS,
    MAX_SENTENCE_TOKENS, MAX_SOURCE_BYTES,
};
use datr_machine::format::container::MAX_FILE_BYTES;
use datr_machine::{MAX_DIGITS, MAX_SHOWN_BYTES, MAX_SHOWN_PATHS};
use datr_morphology::MAX_INDEXED_QUERIES;
use datr_tests::command::Folder;
use datr_vm::{EvalError, EvalErrorKind, Lexicon, MAX_QUERY_BYTES};

use super::{assert_prints, assert_refused, assert_says, lexicon, repeated};

fn refusal(source: &str) -> String {
    let refused = Compiler::new().compile_str(source).map(drop);
    refused.unwrap_err().to_string()
}

fn value_of_a(source: &str) -> Vec<String> {
    let mut evaluator = lexicon(source).evaluator();
    evaluator.query("A:<>").unwrap().unwrap().to_vec()
}

#[track_caller]
fn assert_too_large<T>(outcome: Result<T, EvalError>, words: &str) {
    let error = outcome.map(drop).unwrap_err();
    assert_eq!(error.kind(), EvalErrorKind::SizeLimit);
    assert_says(error, words);
}

fn variable(name: &str, atoms: usize) -> String {
    format!("#vars ${name}:{}.\n", repeated(atoms, |n| format!(" a{n}")))
}

#[test]
fn nesting() {
    let nested = |depth| {
        let (open, close) = ("\"B:<".repeat(depth), ">\"".repeat(depth));
        format!("A: <> == {open}{close}. B: <> == b.")
    };
    const { assert!(MAX_NESTING >= 200) };
    // An application's thread may have little stack.
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    let value = thread.spawn(move || value_of_a(&nested(MAX_NESTING)));
    assert_eq!(value.unwrap().join().unwrap(), ["b"]);
    let words = format!("nested deeper than the limit of {MAX_NESTING}");
    assert_says(refusal(&nested(MAX_NESTING + 1)), &words);
}

#[test]
fn size_of_all_the_source() {
    let first = "A: <> == a. #load comment.";
    let folder = Folder::with("a.dtr", first);
    let mut comment = vec![b'%'; MAX_SOURCE_BYTES - first.len()];
    folder.write("comment.dtr", &comment);
    assert_prints(&folder.run(&["query", "a.dtr", "A:<>"]), "A:<> = a.\n");
    comment.push(b'%');
    folder.write("comment.dtr", &comment);
    let words = format!("size limit of {} MiB", MAX_SOURCE_BYTES >> 20);
    assert_refused(&folder.run(&["a.dtr"]), &words);
}

#[test]
fn size_of_a_lexicon() {
    // Zeroed memory costs nothing until it is written to.
    let error = |len| {
        let mut bytes = vec![0; len];
        bytes[..8].copy_from_slice(&lexicon("A: <> == a.").as_bytes()[..8]);
        Lexicon::from_bytes(bytes).unwrap_err()
    };
    assert_says(error(MAX_FILE_BYTES), "checksum");
    assert_says(error(MAX_FILE_BYTES + 1), "limit of 1 GiB");
}

#[test]
fn length_of_a_sentence() {
    // The full stop is not counted.
    let sentence = |atoms| format!("A: <> =={}.", " a".repeat(atoms));
    let longest = lexicon(&sentence(MAX_SENTENCE_TOKENS));
    let mut evaluator = longest.evaluator();
    let value = evaluator.query("A:<>").unwrap().unwrap();
    assert_eq!(value.len(), MAX_SENTENCE_TOKENS);
    let words = format!("limit of {MAX_SENTENCE_TOKENS} names");
    assert_says(refusal(&sentence(MAX_SENTENCE_TOKENS + 1)), &words);
}

#[test]
fn length_of_the_name_of_a_node() {
    let source = |len| format!("A: <> == {0}. {0}: <> == a.", "N".repeat(len));
    assert_eq!(value_of_a(&source(MAX_NODE_NAME_BYTES)), ["a"]);
    let words = format!("limit of {MAX_NODE_NAME_BYTES} bytes");
    assert_says(refusal(&source(MAX_NODE_NAME_BYTES + 1)), &words);
}

#[test]
fn depth_of_loading() {
    let folder = Folder::with(&format!("f{}.dtr", MAX_LOAD_DEPTH + 1), "A: <> == a.");
    for n in 0..=MAX_LOAD_DEPTH {
        folder.write(&format!("f{n}.dtr"), format!("#load f{}.", n + 1));
    }
    assert_prints(&folder.run(&["query", "f1.dtr", "A:<>"]), "A:<> = a.\n");
    let words = format!("deeper than the limit of {MAX_LOAD_DEPTH}");
    assert_refused(&folder.run(&["f0.dtr"]), &words);
}

#[test]
fn atoms_in_ranges() {
    let copies = " $v".repeat(MAX_RANGE_ATOMS / 1000 - 1);
    let source = format!("A: <> == a. {} #vars $w:{copies}", variable("v", 1000));
    assert_eq!(value_of_a(&format!("{source}.")), ["a"]);
    let words = format!("limit of {MAX_RANGE_ATOMS} atoms");
    assert_says(refusal(&format!("{source} more.")), &words);
}

#[test]
fn errors_and_warnings_reported() {
    let errors = |count| refusal(&repeated(count, |n| format!("N{n}: <> == $x.\n")));
    assert_eq!(errors(MAX_REPORTS).matches("error:").count(), MAX_REPORTS);
    let words = format!("stopped after {MAX_REPORTS} errors");
    assert!(!errors(MAX_REPORTS).contains(&words));
    assert_says(errors(MAX_REPORTS + 1), &words);

    let last_warning = |count| {
        let source = repeated(count, |n| format!("N{n}: <> == Missing{n}.\n"));
        let compiled = Compiler::new().compile_str(&source).unwrap();
        compiled.warnings().last().unwrap().message.clone()
    };
    assert_says(last_warning(MAX_REPORTS), "is not defined");
    assert_says(last_warning(MAX_REPORTS + 1), "1 more");
}

#[test]
fn length_of_a_query() {
    let query = |len: usize| format!("A:<{}>", " ".repeat(len - 4));
    let (longest, too_long) = (query(MAX_QUERY_BYTES), query(MAX_QUERY_BYTES + 1));
    let words = format!("limit of {} MiB", MAX_QUERY_BYTES >> 20);
    let mut evaluator = lexicon("A: <> == a.").evaluator();
    assert!(evaluator.query(&longest).unwrap().is_some());
    assert_too_large(evaluator.query(&too_long), &words);
    assert!(evaluator.query_path("A", [&longest[1..]]).is_ok());
    assert_too_large(evaluator.query_path("A", [&too_long]), &words);

    let input = format!("{longest}\r\n{too_long}\nA:<next>\n");
    let run = Folder::with("a.dtr", "A: <> == a.").run_with_input(&["query", "a.dtr"], input);
    assert_refused(&run, "1 query failed");
    let lines = Vec::from_iter(run.stdout.lines());
    assert_says(lines[1], &words);
    assert_eq!(lines, ["A:<> = a.", lines[1], "A:<next> = a."]);
}

#[test]
fn digits_in_a_number() {
    let mut evaluator = lexicon("#uses Add. A: <> == Add.").evaluator();
    let sum = evaluator.query_path("A", ["-1", &"9".repeat(MAX_DIGITS)]);
    assert_eq!(
        sum.unwrap().unwrap().join(""),
        "9".repeat(MAX_DIGITS - 1) + "8"
    );
    let sum = evaluator.query_path("A", ["-1", &"9".repeat(MAX_DIGITS + 1)]);
    assert_too_large(sum, &format!("limit of {MAX_DIGITS} digits"));
}

#[test]
fn any_numbers_within_the_limit_compare() {
    let mut evaluator = lexicon("#uses Compare. A: <> == Compare.").evaluator();
    let (large, small) = (
        "9".repeat(MAX_DIGITS),
        format!("0.{}", "1".repeat(MAX_DIGITS - 1)),
    );
    let mut order = |path: [&str; 2]| evaluator.query_path("A", path).unwrap().unwrap().join("");
    assert_eq!(order([&large, &small]), "more");
    assert_eq!(order([&small, &large]), "less");
    assert_eq!(order([&format!("-{large}"), &small]), "less");
}

fn first_theorem(shows: &str) -> Result<datr_vm::Theorem, EvalError> {
    let lexicon = lexicon(&format!("A: <> == a. {shows}"));
    lexicon.evaluator().theorems().next().unwrap()
}

#[test]
fn number_of_shown_paths() {
    let variables = variable("v", 1000) + &variable("w", MAX_SHOWN_PATHS as usize / 1000);
    let theorem = first_theorem(&format!("{variables} #show <$v $w>."));
    assert_eq!(theorem.unwrap().path, ["a0", "a0"]);
    let theorem = first_theorem(&format!("{variables} #show <$v $w> <more>."));
    assert_too_large(theorem, &format!("limit of {MAX_SHOWN_PATHS}"));
}

#[test]
fn text_of_shown_paths() {
    // Each atom counts with one byte after it.
    let atom = "a".repeat(MAX_SHOWN_BYTES / 1024 - 1);
    let show = format!("#vars $v: {atom}. #show <{}>", "$v ".repeat(1024));
    assert_eq!(first_theorem(&format!("{show}.")).unwrap().path.len(), 1024);
    let words = format!("limit of {} MiB", MAX_SHOWN_BYTES >> 20);
    assert_too_large(first_theorem(&format!("{show} <''>.")), &words);
}

#[test]
fn queries_for_analysis() {
    // Evaluating them all would be slow, so the first one fails, which shows that work began.
    let nodes = repeated(MAX_INDEXED_QUERIES as usize / 10_000, |n| {
        format!("N{n}: <> == <>.\n")
    });
    let source = nodes + &variable("v", 10_000) + "#show <$v>.";
    let error = lexicon(&source).evaluator().analyze("a").unwrap_err();
    assert_eq!(error.kind(), EvalErrorKind::Cycle);
    let analyses = lexicon(&(source + " #query N0:<>."))
        .evaluator()
        .analyze("a");
    assert_too_large(analyses, &format!("limit of {MAX_INDEXED_QUERIES}"));
}
