//! What the evaluator asks of the allocator. This is a test binary of its own because it replaces that.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::fmt::Write;

use datr_compiler::Compiler;
use datr_vm::Evaluator;
use datr_vm::text::{Analyzer, MAX_WORD_BYTES, Options};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static HELD: Cell<isize> = const { Cell::new(0) };
}

/// Counts for each thread, so that tests can run side by side.
struct Counting;

// SAFETY: every request goes unchanged to the system allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        HELD.set(HELD.get() + layout.size() as isize);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn evaluator() -> Evaluator {
    let english =
        std::fs::read_to_string(datr_tests::command::root().join("examples/english.dtr")).unwrap();
    let more = "#uses Add Reverse Sed.
        Echo: <> ==  <$x> == $x <>  <$x $x> == twice <>.
        Tool: <add> == Add:<>  <reverse> == Reverse:<>  <sed> == Sed:<>  <glue> == Implode:<>.
        #hide Loop. Loop: <> == <x>.";
    let compiled = Compiler::new().compile_str(&(english + more)).unwrap();
    compiled.lexicon().evaluator()
}

#[test]
fn a_warm_evaluator_does_not_allocate() {
    let mut evaluator = evaluator();
    let theorems = evaluator.theorems().map(Result::unwrap);
    let mut queries: Vec<_> = theorems
        .map(|theorem| format!("{}:<{}>", theorem.node, theorem.path.join(" ")))
        .collect();
    queries.push(format!("Echo:<{}>", "never seen seen ".repeat(2000)));
    let others = [
        "Tool:<add 1.5 2 x>",
        "Tool:<reverse a b>",
        "Tool:<sed / a / b / a>",
        "Tool:<glue e \u{301}>",
    ];
    let odd = [
        "Nobody:<a>",
        "Walk:<nothing>",
        " Walk : < 'mor' past > ?",
        "Cafe\u{301}:<a\\ b>",
    ];
    queries.extend(others.into_iter().chain(odd).map(str::to_owned));
    let mut text = String::new();
    let mut allocations_in_a_pass = || {
        let before = ALLOCATIONS.get();
        for query in &queries {
            text.clear();
            if let Some(value) = evaluator.query(query).unwrap() {
                value.join_into(" ", &mut text);
            }
        }
        assert!(
            evaluator
                .query_path("Try", ["mor", "past"])
                .unwrap()
                .is_some()
        );
        ALLOCATIONS.get() - before
    };
    assert!(
        allocations_in_a_pass() > 0,
        "the counter must see the warming up"
    );
    assert_eq!(allocations_in_a_pass(), 0);
}

#[test]
fn nor_does_one_that_gives_way_and_rewrites() {
    let swahili = datr_tests::command::root().join("examples/swahili.katr");
    let compiled = Compiler::new().compile_files([swahili]).unwrap();
    let (mut evaluator, mut text) = (compiled.lexicon().evaluator(), String::new());
    let mut allocations_in_a_query = || {
        let before = ALLOCATIONS.get();
        text.clear();
        let value = evaluator.query("Read:<negative future sg 2>").unwrap();
        value.unwrap().join_into("", &mut text);
        assert_eq!(text, "hutasoma");
        ALLOCATIONS.get() - before
    };
    // Sandhi writes to two buffers in turn.
    let [cold, _, warm @ ..] = [(); 6].map(|()| allocations_in_a_query());
    assert!(cold > 0);
    assert_eq!(warm, [0; 4]);
}

#[test]
fn memory_does_not_grow_over_millions_of_new_atoms_and_paths() {
    const KNOWN: [&str; 10] = [
        "mor", "past", "pres", "sing", "plur", "one", "two", "three", "part", "root",
    ];
    let mut evaluator = evaluator();
    let mut query = String::with_capacity(200);
    let mut most_held = |numbers: std::ops::Range<usize>| {
        let mut most = 0;
        for number in numbers {
            query.clear();
            if number % 4 > 0 {
                write!(query, "Tool:<glue new{number} atom>").unwrap();
            } else {
                // Paths of known atoms are the ones that the caches keep.
                query.push_str("Walk:<mor root");
                (0..7)
                    .for_each(|digit| query.extend([" ", KNOWN[number / 10usize.pow(digit) % 10]]));
                query.push('>');
            }
            assert!(evaluator.query(&query).unwrap().is_some());
            most = most.max(HELD.get());
        }
        most
    };
    let (early, late) = (most_held(0..500_000), most_held(500_000..2_500_000));
    assert!(late <= early.max(16 << 20), "{early} bytes grew to {late}");
}

#[test]
fn the_memory_of_a_failed_query_is_given_back() {
    let mut evaluator = evaluator();
    let before = HELD.get();
    assert!(evaluator.query("Loop:<>").is_err());
    assert!(HELD.get() - before > 32 << 20);
    assert!(evaluator.query("Walk:<mor past>").unwrap().is_some());
    assert!(HELD.get() - before < 1 << 20);
}

#[test]
fn caches_that_overflow_reuse_their_memory() {
    let atoms = String::from_iter((100..300).map(|number| format!(" a{number}")));
    let source = format!("#vars $a $b:{atoms}. Echo: <$a $b> == $b $a.");
    let compiled = Compiler::new().compile_str(&source).unwrap();
    let mut evaluator = compiled.lexicon().evaluator();
    let query = |number| format!("Echo:<a{} a{}>", 100 + number / 200, 100 + number % 200);
    let (queries, mut text) = (Vec::from_iter((0..40_000).map(query)), String::new());
    let mut allocations_in_a_pass = || {
        let before = ALLOCATIONS.get();
        let answered = evaluator.answer_each(&queries, |_, answer| {
            text.clear();
            answer.map(|answer| answer.write_query(&mut text))
        });
        assert_eq!(answered, Ok(()));
        ALLOCATIONS.get() - before
    };
    assert!(allocations_in_a_pass() > 1000);
    // A batch has its own small list of the queries ahead.
    assert_eq!(allocations_in_a_pass(), 1);
}

#[test]
fn endless_text_takes_constant_memory_whatever_it_is_made_of() {
    let compiled = Compiler::new()
        .compile_str("#show <>. Echo: <> == 'ha ha'.")
        .unwrap();
    let analyzer = Analyzer::new(compiled.lexicon(), &Options::default()).unwrap();
    for unit in ["ha ", "a", " ", "\u{301}", "中", "a.", "\u{ad}"] {
        let (mut splitter, piece) = (
            analyzer.splitter().unwrap(),
            unit.repeat(50_000 / unit.len()),
        );
        let before = HELD.get();
        _ = splitter.push("ha");
        for _ in 0..80 {
            _ = splitter.push(&piece);
            assert!(
                HELD.get() - before < 5 * MAX_WORD_BYTES as isize / 2,
                "{unit:?}"
            );
        }
    }
}
