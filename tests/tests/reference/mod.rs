//! The reference evaluator judges the VM, so its own corners are pinned here.

mod katr;

use datr_tests::reference::{Dialect, Outcome, Theory};

/// Each expected value has its atoms joined by `|`.
#[track_caller]
fn check(source: &str, expectations: &[(&str, &str)]) {
    let theory = Theory::parse(source, None).unwrap();
    for (query, expected) in expectations {
        let found = match theory.query(query) {
            Outcome::Value(atoms) => atoms.join("|"),
            other => format!("{other:?}"),
        };
        assert_eq!(found, *expected, "{query}");
    }
}

#[test]
fn a_global_context_lasts_for_one_descriptor() {
    check(
        r#"A: <who> == a  <both> == "B:<ask>" B:<ask>.  B: <who> == b  <ask> == "<who>"."#,
        &[("A:<both>", "b|a"), ("A:<neither>", "Undefined")],
    );
}

#[test]
fn dialects_differ_on_nested_descriptors_and_ties() {
    let source = "A: <n> == Echo:<Echo .>  <a $y> == atom  <$x b> == last.
                  Echo: <> ==  <$x> == $x <>.";
    for (dialect, nested, tie) in [
        ("keller", "n", "atom"),
        ("sussex", "n|e", "last"),
        ("zdatr", "n|e", "atom"),
    ] {
        check(
            &format!("% datrc: dialect {dialect}\n{source}"),
            &[("A:<n e>", nested), ("A:<a b>", tie)],
        );
    }
}

#[test]
fn only_keller_rejects_conflicting_sentences() {
    let source = "A: <x> == first  <x> == second.";
    assert!(Theory::parse(source, None).is_err());
    let theory = Theory::parse(source, Some(Dialect::Zdatr)).unwrap();
    let second = Outcome::Value(vec!["second".into()]);
    assert_eq!(theory.evaluate("A", &["x"]), second);
}

#[test]
fn ranges_subtract_finite_and_open_sets() {
    check(
        "#vars $other: $any - $v - -.  #vars $v: a e.  #vars $back: e z - $other.
         A: <> == no  <$other> == yes.  B: <> == no  <$back> == yes.",
        &[
            ("A:<unseen>", "yes"),
            ("A:<a>", "no"),
            ("A:<->", "no"),
            ("B:<e>", "yes"),
            ("B:<z>", "no"),
        ],
    );
}

#[test]
fn names_follow_the_token_rules() {
    check(
        "#node low. A: <> == 1.5 \\B 'c d''' e\u{301} low.\nlow: <> == p.Q.p.Q: <> == q. #eof. '",
        &[("A:<>", "1.5|B|c d||é|q")],
    );
}

#[test]
fn only_parentheses_around_a_whole_right_side_are_dropped() {
    check(
        "A: <node> == (B)  <two> == (a) (b)  <quoted> == ('x.)' (y)).  B: <> == b.",
        &[
            ("A:<node>", "b"),
            ("A:<two>", "(a)|(b)"),
            ("A:<quoted>", "x.)|(y)"),
        ],
    );
}

#[test]
fn arithmetic_is_exact() {
    let longest = "9".repeat(30);
    check(
        "#uses Add Subtract Compare.",
        &[
            ("Add:<007 1 -7.00 -7.25 x 1>", "8|0.00|-0.25|x|1"),
            ("Subtract:<0.1 0.3 -0.9>", "-0.2|1.0"),
            ("Add:<x 1>", "Undefined"),
            ("Compare:<-1.5 -1.25>", "less"),
            ("Compare:<-0 0.0 x>", "equal"),
            (&format!("Add:<{longest} 0.5>"), &format!("{longest}.5")),
            (&format!("Add:<{longest}9 1>"), "Failed"),
        ],
    );
}

#[test]
fn library_nodes_reject_input_of_the_wrong_form() {
    check(
        "#uses Subseq Sed Gnode System.",
        &[
            ("Subseq:<2 -2 a b>", "a|b"),
            ("Subseq:<2 0 a b>", ""),
            ("Subseq:<0 0 a b>", "Undefined"),
            ("Subseq:<1 -2 a b>", "Undefined"),
            ("Sed:</ a a / b / a a a / c>", "b|a|/|c"),
            ("Sed:</ / b / a>", "Undefined"),
            ("Gnode:<>", "Undefined"),
            ("Idem:<not in uses>", "Undefined"),
            ("System:<x>", "Failed"),
        ],
    );
}

#[test]
fn the_query_outlives_a_new_global_context() {
    check(
        r#"#uses GlobalNode GlobalPath QueryNode QueryPath Qnode.
           A: <q> == "B:<g>".
           B: <g> == GlobalNode GlobalPath QueryNode QueryPath Qnode:<'B'>  <q> == GlobalPath."#,
        &[("A:<q e>", "B|g|e|A|q|e|q|e")],
    );
}

#[test]
fn endless_queries_give_up_on_a_small_stack() {
    let source = "#uses Gpath Idem Implode.
        A: <loop> == <loop>  <nest> == <<<<nest>>>>  <library> == \"Gpath:<>\"
           <double> == <double Idem:<> Idem:<>>  <long $x> == <long Implode:<$x $x .>>.
        % datrc: dialect sussex";
    let queries = [
        "A:<loop>",
        "A:<nest>",
        "A:<library>",
        "A:<double x>",
        "A:<long x>",
    ];
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    let run = move || check(source, &queries.map(|query| (query, "GaveUp")));
    thread.spawn(run).unwrap().join().unwrap();
}

#[test]
fn query_joined_appends_values_only() {
    let theory = Theory::parse("A: <x> == a b  <y> == a UNDEF.", None).unwrap();
    let mut output = String::from("> ");
    assert!(theory.query_joined("A:<x>", " ", &mut output));
    assert!(!theory.query_joined("A:<y>", " ", &mut output));
    assert_eq!(output, "> a b");
}
