//! The reference evaluator on KATR.

use std::fs::read_to_string;
use std::path::PathBuf;

use datr_tests::command::root;
use datr_tests::reference::{Outcome, katr};
use unicode_normalization::UnicodeNormalization;

#[track_caller]
fn check(source: &str, expectations: &[(&str, &str)]) {
    super::check(&format!("% datrc: dialect katr\n{source}"), expectations);
}

#[test]
fn every_case_gives_what_its_comments_say() {
    let mut answers = 0;
    for entry in std::fs::read_dir(root().join("tests/cases")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_none_or(|it| it != "katr") {
            continue;
        }
        let source = read_to_string(&path).unwrap();
        for line in source.lines().filter_map(|it| it.strip_prefix("%> ")) {
            let query = &line.trim_start_matches("% ");
            let query = &query[..=query.find('>').unwrap()];
            let found = match katr::Theory::parse(&source).unwrap().query(query) {
                Outcome::Value(atoms) => format!("{query} = {}.", atoms.join(" ")),
                Outcome::Undefined => format!("% {query} is undefined"),
                Outcome::Failed | Outcome::GaveUp => format!("% {query} failed:"),
            };
            assert_eq!(found, line, "{}", path.display());
            answers += 1;
        }
    }
    assert!(answers > 50, "only {answers} answers were compared");
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn published_theories_give_their_forms() {
    let folder = PathBuf::from(std::env::var_os("DATR_CORPUS").unwrap()).join("katr");
    for name in "bartang hebrew irish latin nuer skoltSaami slovak".split(' ') {
        let read = |extension| read_to_string(folder.join(name).with_extension(extension)).unwrap();
        let theory = katr::Theory::parse(&read("katr")).unwrap();
        let expected = read("expected");
        assert!(expected.lines().count() > 200, "{name}");
        for line in expected.lines() {
            let [node, path, form] = line.split('\t').collect::<Vec<_>>()[..] else {
                panic!("{name}: `{line}` is malformed");
            };
            let Outcome::Value(atoms) = theory.query(&format!("{node}:<{path}>")) else {
                panic!("{name}: no value for `{line}`");
            };
            let found: String = atoms.concat().nfc().collect();
            assert_eq!(found.trim_matches(','), form, "{name}: {node}:<{path}>");
        }
    }
}

#[test]
fn each_choice_for_a_set_gives_way_to_the_next() {
    check(
        "A: {$x#1 $x#2} = Only:<$x1 $x#2> {$x $x} = twice $x {} = none .
         Only: <c a> = ca <b c> = bc .
         #vars $x: a b c",
        &[
            ("A:<c a b>", "bc"),
            ("A:<a c>", "ca"),
            ("A:<b a b>", "twice|b"),
            ("A:<a b>", "none"),
        ],
    );
}

#[test]
fn a_stop_ends_the_choices_and_an_endless_query_does_not_give_way() {
    check(
        "#vars $x: a b .
         A: {$x} = Only:<$x> !  {loop} = A  {} = none .  Only: <b> = .",
        &[
            ("A:<a>", "none"),
            ("A:<a b>", "Undefined"),
            ("A:<loop>", "GaveUp"),
        ],
    );
}

#[test]
fn what_is_put_back_has_its_variables_filled_in_and_no_negation() {
    check(
        "#vars $x: a b c d .
         #vars $early: a b .
         A: {$early !z c/ d +2} =+= Echo:<>  <c $early* d/a> =+= Echo:<> .
         Echo: <$x*> = $x* .",
        &[("A:<d b c>", "b|d|d"), ("A:<c b a d z>", "c|b|a|a")],
    );
}

#[test]
fn patterns_backtrack_and_atoms_are_normalised_last() {
    check(
        "#vars $c: t tt k .
         A: <short> = a tt k t ^  <range> = o tt  <mark> = e ~ .
         #sandhi a $c* t ^ => $1 - .
         #sandhi o $c$ => $1 $1 .
         #sandhi e ~ => e~ .
         #vars $e: e
         #sandhi $e~ => $1\u{301}.
         #sandhi é => composed",
        &[
            ("A:<short>", "tt|k|-"),
            ("A:<range>", "tt|tt"),
            ("A:<mark>", "é"),
        ],
    );
}

#[test]
fn endless_queries_give_up_on_a_small_stack() {
    let source = format!(
        "#vars $x: a aa .
         A: <loop> = <loop>  <nest> = <<<<nest>>>>  {{set $x#1 $x#2}} =+= <>
            <twice $x*> = <twice $x* $x*>  <wide> = <wide a>  <wide> = <wide aa>
            <pattern> = {} b .
         #sandhi $x*$x*$x* a$ =>",
        "aaaaaa ".repeat(20)
    );
    let queries = ["loop", "nest", "set a aa", "twice a", "wide", "pattern"];
    let run = move || {
        for path in queries {
            check(&source, &[(&format!("A:<{path}>"), "GaveUp")]);
        }
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    thread.spawn(run).unwrap().join().unwrap();
}
