//! Extreme inputs through the binary, with the default limits, in 1 GB of address space.

use std::process::Command;

use datr_compiler::internal::MAX_NODE_NAME_BYTES;
use datr_machine::format::container::MAX_FILE_BYTES;
use datr_tests::command::{Folder, Run, binary};
use datr_vm::EvalErrorKind;

use super::budgets::{RUNAWAYS, runaway_theory};
use super::{assert_prints, assert_refused, assert_says, doubling, lexicon, repeated};

/// Of processor time, so that a busy machine fails no test.
const SECONDS: u32 = if cfg!(debug_assertions) { 30 } else { 10 };

fn confined(folder: &Folder, arguments: &[&str], input: &str) -> Run {
    let script = format!("ulimit -v 1000000 && ulimit -t {SECONDS} && exec timeout 300 \"$@\"");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, "sh"]).arg(binary());
    // Each thread reserves address space, so their number must not depend on the machine.
    shell.args(arguments).args(["--threads", "2"]);
    folder.finish(&mut shell, input.as_bytes())
}

fn run(command: &str, source: &str, input: &str) -> Run {
    confined(&Folder::with("a.dtr", source), &[command, "a.dtr"], input)
}

#[track_caller]
fn assert_answers(source: &str, query: &str, value: &str) {
    assert_prints(
        &run("query", source, query),
        &format!("{query} = {value}.\n"),
    );
}

#[test]
fn every_runaway_ends() {
    for &(sentences, kind) in RUNAWAYS {
        let run = run("query", &runaway_theory(sentences), "A:<>\nFine:<x>");
        assert_refused(&run, "1 query failed");
        let is_cycle = kind == EvalErrorKind::Cycle;
        assert_says(&run.stdout, if is_cycle { "cycle" } else { "limit" });
        assert!(run.stdout.ends_with("Fine:<x> = xs a a.\n"));
    }
}

#[test]
fn looking_for_a_cycle_among_huge_atoms_stays_within_the_budget() {
    // Each round makes the atom anew, so its copies are equal in text only.
    let copies = "$x ".repeat(200_000);
    let source = runaway_theory(&format!(
        "<> == Nothing18 <Implode:<Huge8>> <$x> == B:<Implode:<$x.>.>.
        B: <$x> == Nothing14 A:<{copies}.>"
    ));
    assert_refused(&run("query", &source, "A:<>"), "1 query failed");
}

#[test]
fn stacks_that_grow_in_turn_share_the_memory() {
    let (wide, open, close) = ("c ".repeat(80), "Drop:<".repeat(250), ">".repeat(250));
    let source = runaway_theory(&format!(
        "<> == Paths:<Atoms17> Frames:<Atoms20 Atoms19 Atoms18> Drop:<Drop:<Atoms21 Atoms20>> Marks.
        Paths: <> == <a> == <b {wide}> <b {wide}> == <> Drop.
        Frames: <> == <a> == <> Drop.
        Marks: <> == {open}<a>{close}.
        Drop: <> == "
    ));
    // The process is still there to be measured, since its input has not ended.
    let script = "mkfifo in out; \"$0\" query a.dtr --threads 1 <in >out & exec 3>in
        echo 'A:<>' >&3; head -n 1 out; grep VmHWM /proc/$!/status; exec 3>&-; wait";
    let folder = Folder::with("a.dtr", source);
    let run = folder.finish(Command::new("sh").args(["-c", script]).arg(binary()), b"");
    assert_says(&run.stdout, "limit");
    let kilobytes = run.stdout.split_whitespace().nth_back(1).unwrap();
    assert!(
        kilobytes.parse::<u32>().unwrap() < 250_000,
        "{kilobytes} kB"
    );
}

#[test]
fn a_value_that_swells_when_escaped_is_written_in_pieces() {
    let source = doubling("X", &"\u{1}".repeat(1400), 16) + "A: <> == X16 X12.";
    let folder = Folder::with("a.dtr", source);
    let script = "ulimit -v 1000000 && \"$0\" query a.dtr --format jsonl 'A:<>' | tail -c 4";
    let run = folder.finish(Command::new("sh").args(["-c", script]).arg(binary()), b"");
    assert_eq!((&*run.stdout, &*run.stderr), ("\"]}\n", ""));
}

#[test]
fn transducers_rewrite_a_million_atoms() {
    let query = format!("A:<{}>", ["a b"; 500_000].join(" "));
    let swapped = ["b a"; 500_000].join(" ");
    let tail_recursive = "A: <> == B:<even>. B: <$state> == <even $x> == <odd $x> <odd a> == b <even> <odd b> == a <even>.";
    assert_answers(tail_recursive, &query, &swapped);
    assert_answers("A: <> == <$x> == <> $x.", &query, &swapped);
}

#[test]
fn a_node_has_200_000_sentences() {
    let sentences = repeated(200_000, |n| format!("<k{n}> == v{n}\n"));
    assert_answers(&format!("A: {sentences}."), "A:<k199999>", "v199999");
}

#[test]
fn a_chain_is_200_000_deep() {
    let chain = repeated(200_000, |n| format!("N{n}: <> == N{} a.\n", n + 1));
    let source = chain + "N200000: <> == a.";
    assert_answers(&source, "N0:<>", &["a"; 200_001].join(" "));
    assert_eq!(run("check", &source, "").status, Some(0));
}

#[test]
fn forty_left_sides_that_would_explode_answer_correctly() {
    let left_side = |at| {
        repeated(40, |n| {
            if n == at {
                " a".into()
            } else {
                format!(" $x{n}")
            }
        })
    };
    let sentences = repeated(40, |at| format!("<{}> == at{at}\n", left_side(at)));
    let mut dice = fastrand::Rng::with_seed(40);
    for dialect in ["keller", "sussex"] {
        let (mut queries, mut expected) = (String::new(), String::new());
        for _ in 0..500 {
            let path = [(); 40].map(|()| if dice.u8(..16) == 0 { "a" } else { "b" });
            let mut matching = (0..40).filter(|&at| path[at] == "a");
            let winner = if dialect == "keller" {
                matching.next()
            } else {
                matching.next_back()
            };
            let value = winner.map_or("none".into(), |at| format!("at{at}"));
            queries += &format!("A:<{}>\n", path.join(" "));
            expected += &format!("A:<{}> = {value}.\n", path.join(" "));
        }
        let source = format!("% datrc: dialect {dialect}\nA: <> == none {sentences}.");
        assert_prints(&run("query", &source, &queries), &expected);
    }
}

#[test]
fn many_tables_with_wide_variables_stay_small() {
    // Atoms that are far apart in the order of classes make wide states.
    let atoms = repeated(180, |n| format!("<a{n}> ==\n"));
    let names = repeated(26, |n| format!(" ${}", char::from(b'a' + n as u8)));
    let range = repeated(30, |n| format!(" a{}", 6 * n));
    let nodes = repeated(30_000, |n| format!("N{n}: <k{n}{names}> == $z.\n"));
    let source = format!("Atoms: {atoms}. #vars{names}:{range}. {nodes}");
    assert_answers(
        &source,
        &format!("N29999:<k29999{}>", " a6".repeat(26)),
        "a6",
    );
}

#[test]
fn a_huge_product_of_shown_paths_stops_only_the_dump() {
    let names = repeated(100, |n| format!(" $v{n}"));
    let source =
        format!("#vars{names}: a b c. #show <{names}>. A: <> == <x <y.>> <x> == a <y> == .");
    assert_answers(&source, "A:<>", "a");
    assert_eq!(run("check", &source, "").status, Some(0));
    for command in ["dump", "analyze"] {
        assert_refused(
            &run(command, &source, "a"),
            "more shown paths than the limit",
        );
    }
}

#[test]
fn the_longest_name_has_100_000_conflicts_and_goals() {
    let sentences = repeated(100_000, |n| format!("<> == v{n} <> = v99999\n"));
    let source = format!(
        "{}: {sentences}. A: <> == a.",
        "N".repeat(MAX_NODE_NAME_BYTES)
    );
    assert_refused(&run("query", &source, ""), "stopped after 50 errors");
    assert_answers(&format!("% datrc: dialect sussex\n{source}"), "A:<>", "a");
}

#[test]
fn compiling_does_not_wait_for_a_thousand_slow_goals() {
    let source = doubling("N", "", 22) + &"N22:<> = .\n".repeat(1000);
    let run = run("query", &source, "N0:<>");
    assert_prints(&run, "N0:<> = .\n");
    assert_says(&run.stderr, "the rest were not checked");
}

#[test]
fn a_variable_declared_again_is_compared_once() {
    let (names, range) = ("$a ".repeat(200_000), "x ".repeat(200_000));
    let source = format!("A: <> == a. #vars $a: {range}. #vars {names}: {range}.");
    assert_answers(&source, "A:<>", "a");
}

#[test]
fn a_million_open_brackets_are_refused() {
    for bracket in ["<", "\"<", "B:<"] {
        let source = format!("A: <> == {}", bracket.repeat(1_000_000));
        assert_refused(&run("query", &source, ""), "nested deeper than the limit");
    }
}

#[test]
fn an_endless_source_is_refused() {
    assert_refused(
        &confined(&Folder::default(), &["check", "/dev/zero"], ""),
        "size limit",
    );
}

#[test]
fn an_oversized_lexicon_is_refused_without_being_read() {
    let folder = Folder::with("a.dbc", lexicon("A: <> == a.").as_bytes());
    let file = std::fs::File::options()
        .write(true)
        .open(folder.path().join("a.dbc"));
    file.unwrap().set_len(MAX_FILE_BYTES as u64 + 1).unwrap();
    assert_refused(
        &confined(&folder, &["query", "a.dbc"], ""),
        "limit of 1 GiB",
    );
}
