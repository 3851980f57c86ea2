//! Templates change nothing that can be seen: no value, no count of steps, no error.

use datr_machine::Engine;
use datr_tests::random_theory::{Features, RandomTheory};
use datr_tests::size::{seeds, sized};
use datr_vm::{EvalError, Limits};

use super::compile;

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
    for seed in seeds(36, 200) {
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
        failures.min(values) > sized(180, 1000),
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

/// Every way in which a transducer can stop copying, at every limit that it can pass on the way.
#[test]
fn copying_in_bulk_is_invisible() {
    let mut source = String::from(
        "% datrc: dialect keller
         #vars $letter: a b c s.
         Plain:  <> ==  <$letter> == $letter <>  <s ^> == z.
         Open:   <> ==  <$any> == $any <>  <b> == <>.
         Twins:  <> ==  <$any> == $any <>  <$any $any> == long <>.
         Second: <> ==  <a $letter> == $letter <>.
         Pairs:  <> ==  <$letter b> == $letter <>.
         Strict: <$letter> == $letter <>  <^> == end.
         Class:  <plain> == Plain:<\"<stem>\" ^>    <open> == x Open:<\"<stem>\" new>
                 <twins> == Twins:<\"<stem>\">      <second> == Second:<\"<stem>\">
                 <pairs> == Pairs:<\"<stem>\">      <strict> == Strict:<\"<stem>\" ^>.\n",
    );
    let mut rng = fastrand::Rng::with_seed(1995);
    for number in 0..60 {
        let letter = |_| rng.choice(["a ", "a ", "b ", "c ", "s ", "rare "]).unwrap();
        let stem: String = (0..=number % 12 + number / 59 * 600).map(letter).collect();
        source += &format!("W{number}: <> == Class <stem> == {stem}.\n");
    }
    let lexicon = compile(&source);
    for steps in [3, 5, 8, 13, 520, 10_000] {
        let limits = Limits::default().with_max_steps(steps);
        let mut plain = Engine::with_templates(&lexicon, limits, 0);
        let mut fast = Engine::new(&lexicon, limits);
        for number in 0..60 {
            for path in ["plain", "open", "twins", "second", "pairs", "strict"] {
                let query = format!("W{number}:<{path}>");
                let expected = observe(&mut plain, &query);
                assert_eq!(observe(&mut fast, &query), expected, "{query}, {steps}");
            }
        }
    }
}

#[test]
fn a_ready_value_reads_alike_in_every_way() {
    let mut source = String::from(
        "% datrc: variants |
         Class: <a> == ge \"<stem>\" e t  <b> == \"<stem>\" \"<end>\" | \"<stem>\"  <c> ==.\n",
    );
    for (number, stem) in ["ge", "mäch", "'Big'", "x", "y", "|"].iter().enumerate() {
        source += &format!("W{number}: <> == Class <stem> == {stem} <end> == e{number}.\n");
    }
    // Without its last word, whose stem parts variants, the shape's templates are ready.
    for source in [&source[..], &source[..source.rfind('W').unwrap()]] {
        let lexicon = compile(source);
        let mut engines =
            [0, 8].map(|room| Engine::with_templates(&lexicon, Limits::default(), room));
        for (node, path) in lexicon
            .nodes()
            .flat_map(|node| ["a", "b", "c", "a"].map(|path| (node, path)))
        {
            let [plain, fast] = engines.each_mut().map(|engine| {
                engine.set(node, [path]).unwrap();
                let value = engine.evaluate().unwrap()?;
                let variants = Vec::from_iter(value.variants().map(|variant| variant.join("")));
                let joined = ["", " ", "--"].map(|separator| value.join(separator));
                Some((value.to_vec(), value.to_string(), joined, variants))
            });
            assert_eq!(fast, plain, "{node}:<{path}>");
        }
    }
}

#[test]
fn a_template_is_not_taken_for_a_later_path_with_its_number() {
    let atoms = String::from_iter((0..100).map(|number| format!(" a{number}")));
    let lexicon = compile(&format!("#vars $a $b:{atoms}. Echo: <$a $b> == $b $a."));
    let mut evaluator = lexicon.evaluator();
    for number in (0..10_000).chain(0..10_000) {
        let (a, b) = (format!("a{}", number / 100), format!("a{}", number % 100));
        // Paths of many lengths, and long ones that differ only in the middle.
        let space = " ".repeat(number % 3 * 14);
        let value = evaluator.query(&format!("Echo:<{space}{a} {b}{space}>"));
        assert_eq!(value.unwrap().unwrap().to_vec(), [b, a]);
    }
}
