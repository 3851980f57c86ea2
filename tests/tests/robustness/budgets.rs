//! Queries that would never end, or would take all memory, fail and leave no trace.

use datr_tests::command::Folder;
use datr_vm::EvalErrorKind::{self, *};
use datr_vm::{EvalError, Evaluator, Limits};

use super::{assert_refused, assert_says, doubling, lexicon, repeated};

/// Sentences of a node `A` for which `A:<>` runs away, and the limit that stops each.
pub const RUNAWAYS: &[(&str, EvalErrorKind)] = &[
    ("<> == <>", Cycle),
    ("<> == Nothing40", StepLimit),
    ("<> == <a> a", DepthLimit),
    ("<> == Atoms40", MemoryLimit),
    ("<> == <a a a a a a a a>", MemoryLimit),
    (r#"<> == "<a GlobalPath GlobalPath.>""#, MemoryLimit),
    ("<> == <a> <$x> == <Implode:<$x $x.>.>", MemoryLimit),
    ("<> == <α> <$x> == <Implode:<$x $x.>.>", MemoryLimit),
    (r#"<> == "<Hyphenate:<- a GlobalPath>.>""#, MemoryLimit),
    ("<> == Sed:</ a / Atoms13 / Atoms13>", MemoryLimit),
    ("<> == Sed:</ Atoms14 b / c / Atoms15>", StepLimit),
    ("<> == Huge14", MemoryLimit),
    ("<> == Implode:<Huge14>", MemoryLimit),
    ("<> == Explode:<Huge14>", MemoryLimit),
    ("<> == Graphemes:<Huge14>", MemoryLimit),
    ("<> == System:<uppercase Huge14>", MemoryLimit),
    ("<> == System:<casetype Huge14>", StepLimit),
    ("<> == System:<query 'A'>", Cycle),
    (
        "<> == <a> <a> == System:<query 'A' b> <b> == System:<query 'A' a>",
        DepthLimit,
    ),
];

pub fn runaway_theory(sentences: &str) -> String {
    [
        "% datrc: dialect keller\n#uses GlobalPath Implode Explode Graphemes Hyphenate Sed Add System.\n",
        &doubling("Nothing", "", 40),
        &doubling("Atoms", "a", 40),
        &doubling("Huge", &"h".repeat(10_000), 14),
        "Fine: <$x> == Implode:<$x s.> \"Atoms1\".\n",
        &format!("A: {sentences}."),
    ]
    .concat()
}

fn evaluator(sentences: &str, limits: Limits) -> Evaluator {
    let mut evaluator = lexicon(&runaway_theory(sentences)).evaluator();
    evaluator.set_limits(limits);
    evaluator
}

/// Fails the same way twice, and works normally in between.
#[track_caller]
fn failure(evaluator: &mut Evaluator, query: &str) -> EvalError {
    let error = evaluator.query(query).map(drop).expect_err(query);
    let value = evaluator.query("Fine:<new>").unwrap();
    assert_eq!(value.unwrap().to_vec(), ["news", "a", "a"]);
    assert!(evaluator.query("Fine:<>").unwrap().is_none());
    assert_eq!(evaluator.query(query).map(drop), Err(error.clone()));
    error
}

#[test]
fn each_runaway_stops_at_its_limit() {
    let limits = Limits::default()
        .with_max_steps(1_000_000)
        .with_max_depth(10_000)
        .with_max_memory(1 << 20);
    for &(sentences, kind) in RUNAWAYS {
        let error = failure(&mut evaluator(sentences, limits), "A:<>");
        assert_eq!(error.kind(), kind, "{sentences}: {error}");
        let words = match kind {
            StepLimit => "limit of 1000000 steps",
            DepthLimit => "depth limit of 10000 ",
            MemoryLimit => "memory limit of 1 MiB",
            _ => "cycle",
        };
        assert_says(error, words);
    }
}

#[test]
fn other_failures_leave_no_trace_either() {
    let sentences = "<run> == a <b System> <add> == a <Add:<1 1234567890123456789012345678901>>";
    let mut evaluator = evaluator(sentences, Limits::default());
    for (query, kind) in [
        ("A:<run>", SideEffect),
        ("A:<add>", SizeLimit),
        ("Fine:<half a path", Malformed),
    ] {
        assert_eq!(failure(&mut evaluator, query).kind(), kind);
    }
}

#[test]
fn the_limits_on_steps_and_depth_are_exact() {
    let outcome = |limits| {
        let mut evaluator = evaluator("<> == <a> == <> b", limits);
        let outcome = evaluator.query_path("A", ["a"; 1000]);
        (outcome.map(|value| value.unwrap().len())).map_err(|error| error.kind())
    };
    let limits = Limits::default();
    assert_eq!(outcome(limits.with_max_steps(1001)), Ok(1000));
    assert_eq!(outcome(limits.with_max_steps(1000)), Err(StepLimit));
    assert_eq!(outcome(limits.with_max_depth(1000)), Ok(1000));
    assert_eq!(outcome(limits.with_max_depth(999)), Err(DepthLimit));
}

#[test]
fn the_text_of_a_value_may_be_as_long_as_the_memory_limit() {
    let limited = |bytes| evaluator("<> == Huge4", Limits::default().with_max_memory(bytes));
    assert_eq!(limited(160_000).query("A:<>").unwrap().unwrap().len(), 16);
    assert_eq!(failure(&mut limited(159_999), "A:<>").kind(), MemoryLimit);
}

#[test]
fn a_template_costs_a_long_query_none_of_its_memory() {
    let sharing = repeated(8, |n| format!("S{n}: <> == s{n} <z> == z.\n"));
    let atoms = "Implode:<Huge3> ".repeat(7);
    let sentences = format!("<> == \"S0\" Drop:<{atoms}>. {sharing} Drop: <> == ");
    let mut evaluator = evaluator(&sentences, Limits::default().with_max_memory(1 << 20));
    assert_eq!(evaluator.query("A:<>").unwrap().unwrap().to_vec(), ["s0"]);
}

#[test]
fn limits_of_zero_fail_and_the_largest_succeed() {
    let with = |size: usize| {
        let limits = Limits::default();
        [
            limits.with_max_steps(size as u64),
            limits.with_max_depth(size),
            limits.with_max_memory(size),
        ]
        .map(|limits| evaluator("<> == a", limits).query("Fine:<x>").is_ok())
    };
    assert_eq!((with(0), with(usize::MAX)), ([false; 3], [true; 3]));
}

#[test]
fn a_cycle_is_caught_early_and_named() {
    for (sentences, steps) in [
        ("<> == <>", &["A:<x>"][..]),
        ("<> == B:<b.>. B: <> == A:<a.>", &["A:<a>", "B:<b>"]),
        ("<> == a <Atoms2 B.> a. B: <> == A", &["A:<>", "B:<>"]),
        (
            r#"<> == "B" a. B: <> == "<y.>" <y> == "A""#,
            &["A:<y>", "B:<y>"],
        ),
        ("<$x> == <Implode:<n e w.>.>", &["A:<new>"]),
    ] {
        let limits = Limits::default().with_max_steps(5_000);
        let error = failure(&mut evaluator(sentences, limits), "A:<x>");
        assert_eq!(error.kind(), Cycle, "{sentences}: {error}");
        let message = error.to_string();
        let mut named = Vec::from_iter(message.split_once(": ").unwrap().1.split(" -> "));
        assert_eq!(named.pop(), Some(named[0]));
        named.sort();
        assert_eq!(named, steps, "{sentences}");
    }
}

#[test]
fn a_long_cycle_is_named_in_part() {
    let ring = repeated(5_000, |n| format!("N{n}: <> == N{}.\n", (n + 1) % 5_000));
    let error = lexicon(&ring).evaluator().query("N0:<>").unwrap_err();
    assert_eq!(error.kind(), Cycle);
    assert_says(&error, "-> … ->");
    assert!(error.to_string().len() < 300, "{error}");
}

#[test]
fn a_step_that_recurs_after_it_has_finished_is_no_cycle() {
    let mut evaluator = evaluator("<> == Atoms16", Limits::default());
    assert_eq!(evaluator.query("A:<>").unwrap().unwrap().len(), 1 << 16);
}

#[test]
fn a_listing_reports_a_failure_and_goes_on() {
    let lexicon = lexicon("A: <> == A. B: <> == b. #show <p>.");
    let listed = Vec::from_iter(lexicon.evaluator().theorems());
    let [Err(error), Ok(theorem)] = &listed[..] else {
        panic!("{listed:?}")
    };
    assert_says(error, "A:<p> failed");
    assert_eq!(theorem.value, ["b"]);
}

#[test]
fn the_copy_in_a_listed_theorem_counts_as_memory() {
    let listed = |node: &str| {
        let sentences = format!("<> == a. #query {node}:<>");
        let evaluator = evaluator(&sentences, Limits::default().with_max_memory(1 << 20));
        let theorem = evaluator.theorems().next().unwrap();
        (theorem.map(|theorem| theorem.value.len())).map_err(|error| error.kind())
    };
    assert_eq!(listed("Atoms13"), Ok(1 << 13));
    assert_eq!(listed("Atoms17"), Err(MemoryLimit));
}

#[test]
fn a_dump_stops_after_a_hundred_failures_and_says_so() {
    let dump = |failures| {
        let cycles = repeated(failures, |n| format!("N{n}: <> == <>.\n"));
        let source = cycles + "Last: <> == end. #show <>.";
        Folder::with("a.dtr", source).run(&["dump", "a.dtr"])
    };
    let (whole, cut) = (dump(99), dump(20_000));
    assert_refused(&whole, "99 queries failed");
    assert!(whole.stdout.ends_with("Last:<> = end.\n"));
    assert_refused(&cut, "stopped after 100 failed queries");
    assert_refused(&cut, "hide them with `#hide`");
    assert_eq!(cut.stdout.lines().count(), 100);
}
