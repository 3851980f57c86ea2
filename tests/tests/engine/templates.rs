//! Templates change nothing that can be seen: no value, no count of steps, no error.

use datr_tests::random_theory::{Features, RandomTheory};
use datr_vm::internal::Engine;
use datr_vm::{EvalError, Limits};

use crate::compile;
use crate::reference::seeds;

fn observe(engine: &mut Engine, query: &str) -> (Result<Option<Vec<String>>, EvalError>, u64) {
    engine.read(query).unwrap();
    let outcome = engine
        .evaluate()
        .map(|value| value.map(|value| value.to_vec()));
    (outcome, engine.steps())
}

#[test]
fn templates_are_invisible_even_at_the_limits() {
    let (mut failures, mut values) = (0, 0);
    for seed in seeds(200) {
        let RandomTheory {
            source, queries, ..
        } = RandomTheory::new(seed, Features::ALL);
        let lexicon = compile(&source);
        let roomy = Limits::default().with_max_steps(3000);
        let small = seed as usize % 12;
        for limits in [
            roomy,
            roomy.with_max_steps(small as u64 + 1),
            roomy.with_max_depth(small / 3),
            roomy.with_max_memory(40 << small),
        ] {
            let mut plain = Engine::with_templates(&lexicon, limits, 0);
            let mut fast = Engine::new(&lexicon, limits);
            for query in &queries {
                let expected = observe(&mut plain, query);
                assert_eq!(
                    observe(&mut fast, query),
                    expected,
                    "seed {seed}, {limits:?}, {query}\n{source}"
                );
                *(if expected.0.is_err() {
                    &mut failures
                } else {
                    &mut values
                }) += 1;
            }
        }
    }
    assert!(
        failures > 1000 && values > 1000,
        "{failures} failures, {values} values"
    );
}

#[test]
fn a_template_is_not_used_where_the_node_or_the_query_matters() {
    let mut source = String::from(
        "% datrc: dialect sussex
         #uses GlobalNode QueryNode QueryPath Qpath Length.
         Class: <plain> == \"<stem>\" s
                <steered> == Last:<\"<stem>\">
                <named> == W0:<stem> \"<stem>\"
                <global> == GlobalNode
                <via> == \"W0:<asked>\"
                <asked> == QueryNode QueryPath Qpath:<stem .>
                <length> == Length:<\"<stem>\">.
         Last: <> == other  <a a> == long  <a b3> == third.\n",
    );
    for number in 0..8 {
        let stem = if number % 2 == 0 { "a a" } else { "a" };
        source += &format!("W{number}: <> == Class <stem> == {stem} b{number}.\n");
    }
    let mut evaluator = compile(&source).evaluator();
    for (query, expected) in [
        ("W1:<plain>", "a b1 s"),
        ("W2:<plain>", "a a b2 s"),
        ("W1:<steered>", "other"),
        ("W2:<steered>", "long"),
        ("W3:<steered>", "third"),
        ("W0:<named>", "a a b0 a a b0"),
        ("W1:<named>", "a a b0 a b1"),
        ("W1:<global>", "W1"),
        ("W2:<global>", "W2"),
        ("W1:<via>", "W1 via a b1"),
        ("W2:<via>", "W2 via a a b2"),
        ("W1:<length>", "2"),
        ("W2:<length>", "3"),
    ] {
        assert_eq!(
            evaluator.query(query).unwrap().unwrap().join(" "),
            expected,
            "{query}"
        );
    }
}
