//! A rule of KATR counts as reached when taking it out of a theory changes an answer.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use datr_tests::random_theory::RandomTheory;
use datr_tests::reference::{Outcome, Theory};

use super::outcomes;

/// Theories with the outcomes of their queries.
static SAMPLES: LazyLock<Vec<(RandomTheory, Vec<Outcome>)>> = LazyLock::new(|| {
    let theories = (0..80).map(RandomTheory::katr);
    theories
        .map(|it| (it.clone(), outcomes(&it, None)))
        .collect()
});

#[test]
fn a_seed_decides_the_theory() {
    assert_eq!(RandomTheory::katr(7), RandomTheory::katr(7));
    assert_ne!(RandomTheory::katr(7), RandomTheory::katr(8));
}

#[test]
fn many_queries_have_long_values_and_few_loop() {
    let all: Vec<_> = SAMPLES.iter().flat_map(|it| it.1.clone()).collect();
    let per_mille =
        |test: fn(&Outcome) -> bool| 1000 * all.iter().filter(|it| test(it)).count() / all.len();
    let long = per_mille(|it| matches!(it, Outcome::Value(atoms) if atoms.len() >= 2));
    let undefined = per_mille(|it| *it == Outcome::Undefined);
    let endless = per_mille(|it| *it == Outcome::GaveUp);
    assert!(long >= 450, "{long}‰ have two atoms or more");
    assert!(
        (100..350).contains(&undefined),
        "{undefined}‰ are undefined"
    );
    assert!((2..50).contains(&endless), "{endless}‰ loop");
    assert!(!all.contains(&Outcome::Failed));
}

/// Each rule, and replacements that take it out of the lines that hold some text.
type Removal = (&'static str, &'static str, &'static [[&'static str; 2]]);
const REMOVALS: &[Removal] = &[
    ("sets", "", &[["{a}", "<a>"], ["{b}", "<b>"]]),
    (
        "repeated atoms",
        "{",
        &[["{a a", "{a !z"], ["{b b", "{b !z"]],
    ),
    ("negation", "{", &[["!a", "!z"], ["!b", "!z"]]),
    (
        "numbered variables",
        "",
        &[["$u#2", "$u#1"], ["$u2", "$u1"]],
    ),
    ("`?`", "<", &[["$u?", "$u"], ["$v?", "$v"]]),
    ("`*`", "<", &[["$u*", "$u?"], ["$v*", "$v?"]]),
    ("`+`", "<", &[["$u+", "$u*"], ["$v+", "$v*"]]),
    (
        "`=+=`",
        "} =+=",
        &[["a} =+=", "a} ="], ["$u} =+=", "$u} ="]],
    ),
    ("`a/b`", "=+=", &[["/a", "/d"], ["/b", "/d"]]),
    ("raises", "", &[[" +2}", "}"], [" +}", "}"], [" +>", ">"]]),
    ("giving way", "", &[["Missing", "!"]]),
    ("`!`", "", &[["= !", "= Missing"]]),
    ("the global node", "", &[["\"<r>\"", "<r>"]]),
    (
        "a new global node",
        "",
        &[["\"N1\"", "N1"], ["\"N2\"", "N2"]],
    ),
    ("union", "#vars", &[[" + $", " * $"]]),
    ("difference", "#vars", &[[" - $", " + $"]]),
    ("intersection", "#vars", &[[" * $", " + $"]]),
    ("sandhi", "", &[["#sandhi", "%"]]),
    ("alternatives", "", &[["#alternative", "%"]]),
    ("groups", "=>", &[["$2", "$1"]]),
    ("back references", "=>", &[["\\1", "-never"]]),
    (
        "`$x*` in patterns",
        "=>",
        &[["$l* ", "$l "], ["$k* ", "$k "]],
    ),
    ("the end of the text", "=>", &[["$ =>", " =>"]]),
    ("stems", "", &[["f0m3s0", "other"]]),
    ("wide sets", "", &[["{w6", "{z6"], ["{w7", "{z7"]]),
];

#[track_caller]
fn assert_reached(rule: &str, without: impl Fn(&str) -> String) {
    let needs_it = |(random, outcomes): &&(RandomTheory, Vec<Outcome>)| {
        let source = without(&random.source);
        if source == random.source {
            return false;
        }
        let changed = Theory::parse(&source, None).unwrap();
        let mut answers = random.queries.iter().zip(outcomes);
        answers.any(|(query, old)| *old != Outcome::GaveUp && changed.query(query) != *old)
    };
    let count = SAMPLES.iter().filter(needs_it).take(2).count();
    assert_eq!(count, 2, "too few theories need {rule}");
}

#[test]
fn every_rule_decides_some_answers() {
    for (rule, mark, replacements) in REMOVALS {
        let without = |line: &str| {
            let replacements = replacements.iter().filter(|_| line.contains(mark));
            replacements.fold(line.to_owned(), |line, [old, new]| line.replace(old, new))
        };
        assert_reached(rule, |it| it.split_inclusive('\n').map(without).collect());
    }
}

#[test]
fn the_order_of_sentences_ranges_and_rules_decides_some_answers() {
    let swap_neighbours = |source: &str, is_wanted: fn(&str) -> bool| {
        let mut lines: Vec<_> = source.lines().collect();
        let places: Vec<_> = (0..lines.len())
            .filter(|&at| is_wanted(lines[at]))
            .collect();
        for pair in places.chunks_exact(2) {
            let (one, other) = (pair[0], pair[1]);
            if other == one + 1 || lines[one].contains("#sandhi") {
                lines.swap(one, other);
            }
        }
        lines.join("\n")
    };
    let is_sentence = |line: &str| line.starts_with("\t{") && !line.contains('.');
    assert_reached("ties", |it| swap_neighbours(it, is_sentence));
    assert_reached("the order of rules", |it| {
        swap_neighbours(it, |line| line.contains("#sandhi"))
    });
    assert_reached("range order", |it| it.replace("$u + $v", "$v + $u"));
}

#[test]
fn some_theories_have_more_than_64_atoms_in_their_sets() {
    let is_wide = |random: &RandomTheory| {
        let sets = random.source.split('{').skip(1);
        let words = sets.flat_map(|it| it.split('}').next().unwrap().split(' '));
        let atoms = words.filter(|it| it.chars().all(char::is_alphanumeric));
        atoms.collect::<BTreeSet<_>>().len() > 64
    };
    let wide = SAMPLES.iter().filter(|it| is_wide(&it.0)).count();
    assert!((5..25).contains(&wide), "{wide} theories are wide");
}
