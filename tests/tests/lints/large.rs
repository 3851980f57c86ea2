//! Large theories: nothing is missed for want of tracing every word, and nothing takes quadratic time.

use datr_tests::command::Folder;
use datr_tests::expect::Expect;
use datr_workbench::Loader;

use super::{NOUNS, assert_quiet, lints, lints_on};

fn repeated(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

#[test]
fn one_slip_among_many_words_is_found_on_any_number_of_threads() {
    let word = |n| match n {
        7_000 | 23_000 => format!("W{n}: <> == Noun <rot> == w{n}.\n"),
        12_000 | 12_001 => format!("W{n}: <> == Noun <root> == w{n} <plural> == x{n}.\n"),
        17_000 => format!("W{n}: <> == Noun <root> == \"<pl>\".\n"),
        _ => format!("W{n}: <> == Noun <root> == w{n}.\n"),
    };
    let source = NOUNS.to_owned() + &repeated(25_000, word);
    let found = lints_on(1, &source);
    let words = Vec::from_iter(found.iter().map(|lint| lint.labels[0].line - 5));
    assert_eq!(words, [7_000, 12_000, 12_001, 17_000, 23_000]);
    assert_eq!(lints_on(3, &source), found);
}

#[test]
fn a_word_of_a_common_shape_can_vanish_by_its_atoms() {
    let rules = "#show <pl>. #hide Noun Ending. #vars $x.\n\
        Noun: <pl> == Ending:<\"<root>\">. Ending: <$x a> == $x lar.\n";
    let word = |n| {
        format!(
            "W{n}: <> == Noun <root> == w{n} {}.\n",
            if n == 20_500 { "o" } else { "a" }
        )
    };
    let found = lints(&(rules.to_owned() + &repeated(21_000, word)));
    assert!(
        found.len() == 1 && found[0].contains("`W20500` has no forms"),
        "{found:?}"
    );
}

#[test]
fn a_sentence_that_one_word_in_thousands_uses_is_not_called_idle() {
    let rules = "#uses Implode. #show <pl>. #hide Noun Ending Other. Other: <weak> == t.
        Noun: <pl> == Ending:<weak> Ending:<Implode:<\"<root>\">>. Ending: <> == s <weal> == z.\n";
    let theory = |rare: &str| {
        let word = |n| match n {
            20_500 => format!("W{n}: <> == Noun <root> == {rare}.\n"),
            _ => format!("W{n}: <> == Noun <root> == w{n}.\n"),
        };
        format!(
            "% datrc: dialect keller\n{rules} #query Other:<weak>. {}",
            repeated(21_000, word)
        )
    };
    assert_quiet(&theory("we al"));
    assert_eq!(lints(&theory("we ll")).len(), 1);
}

#[test]
fn nor_is_one_that_a_word_reaches_by_the_order_or_the_sameness_of_its_atoms() {
    let rules = "% datrc: dialect keller
        #show <pl>. #hide Noun Ending Other Pick. Other: <weak> == t. #query Other:<weak>.
        Noun: <pl> == Ending:<weak> Ending:<Pick:<\"<root>\">>. Ending: <> == s <weal> == z.";
    for (left, usual, rare) in [("b a", "a b", "b a"), ("$x $x", "c d", "c c")] {
        let theory = |rare| {
            let word = |n| {
                let root = if n == 20_500 { rare } else { usual };
                format!("W{n}: <> == Noun <root> == {root} w{n}.\n")
            };
            let words = repeated(21_000, word);
            format!("{rules} Pick: <> == <{left}> == weal.\n{words}")
        };
        assert_quiet(&theory(rare));
        assert_eq!(lints(&theory(usual)).len(), 1, "{left}");
    }
}

#[test]
fn a_class_that_fails_for_every_word_is_one_error() {
    let words = repeated(500, |n| format!("W{n}: <> == Noun.\n"));
    let source = format!("#show <pl>. #hide Noun. Noun: <pl> == \"<pl>\" s.\n{words}");
    let run = Folder::with("t.dtr", source).run(&["check", "t.dtr"]);
    run.says(
        2,
        "after 100 shown queries had failed, the rest were not checked",
    );
    assert_eq!(run.stderr.matches("error:").count(), 1);
}

#[test]
fn wide_ranges_in_many_sentences() {
    let range = |letter| repeated(25_000, |n| format!(" {letter}{n}"));
    let list = repeated(25_000, |n| format!("<a{n}> == x <b{n}> == y\n"));
    let ranges = format!(
        "#vars $a:{}. #vars $b:{}. Words: {list}.",
        range('a'),
        range('b')
    );
    let rules = repeated(500, |n| {
        format!("<$a k{n}> == 1 <$b k{n}> == 2 <k{n} $a> == 3\n")
    });
    assert_quiet(&format!("{ranges} Rules: {rules}."));
    let found = lints(&format!("{ranges} Rules: {rules} <k7 $any> == 4."));
    assert!(
        found.len() == 1 && found[0].contains("never apply"),
        "{found:?}"
    );
}

#[test]
fn a_node_of_many_words_and_cells_is_not_searched() {
    let cells = repeated(48, |n| format!(" c{n}"));
    let literals = repeated(48, |n| format!("<c{n}> == {n}\n"));
    let exploding = repeated(30, |at| {
        let item = |n| {
            if n == at {
                " a".to_owned()
            } else {
                format!(" $x{n}")
            }
        };
        format!("<{}> == <>\n", repeated(30, item))
    });
    let defaults = repeated(48, |n| format!("<$any c{n}> == <>\n"));
    let cell_first: fn(usize) -> String = |n| format!("$cell w{n}");
    let word_first: fn(usize) -> String = |n| format!("w{n} $cell");
    for (left, others) in [
        (word_first, ""),
        (cell_first, ""),
        (word_first, &defaults),
        (word_first, &exploding),
    ] {
        let words = repeated(20_000, |n| format!("<{}> == v{n} <>\n", left(n)));
        let source =
            format!("#vars $cell:{cells}. Cells: {literals}. Wide: <> == {others} {words}.");
        let theory = Loader::default().compile_str(&source).unwrap();
        // Searching the sentences even once would be more work than these steps allow.
        let limits = theory.limits().with_max_steps(601);
        let asked = if others == exploding { 1 } else { 600 };
        let path = repeated(asked, |n| left(n).replace("$cell", "c47") + " ");
        let mut evaluator = theory.with_limits(limits).evaluator();
        let value = evaluator.query(&format!("Wide:<{path}>")).unwrap().unwrap();
        assert_eq!(value.join(""), repeated(asked, |n| format!("v{n}")));
    }
}
