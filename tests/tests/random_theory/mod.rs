//! Comparing evaluators on random theories proves little unless the queries have real values.

mod katr;

use datr_tests::random_theory::{Features, RandomTheory};
use datr_tests::reference::{Dialect, Outcome, Theory};
use datr_tests::size::sized;

fn outcomes(random: &RandomTheory, dialect: Option<Dialect>) -> Vec<Outcome> {
    let theory = Theory::parse(&random.source, dialect)
        .unwrap_or_else(|error| panic!("{error}\n{}", random.source));
    assert_eq!(theory.dialect(), dialect.unwrap_or(random.dialect));
    random.queries.iter().map(|it| theory.query(it)).collect()
}

#[test]
fn a_seed_decides_the_theory() {
    let theory = |seed| RandomTheory::new(seed, Features::ALL);
    assert_eq!(theory(7), theory(7));
    assert_ne!(theory(7), theory(8));
}

#[test]
fn many_queries_have_long_values_and_few_loop() {
    for features in [Features::ALL, Features::NONE] {
        let all: Vec<_> = (0..sized(20, 100))
            .flat_map(|seed| outcomes(&RandomTheory::new(seed, features), None))
            .collect();
        let percent =
            |test: fn(&Outcome) -> bool| 100 * all.iter().filter(|it| test(it)).count() / all.len();
        let long = percent(|it| matches!(it, Outcome::Value(atoms) if atoms.len() >= 2));
        let undefined = percent(|it| *it == Outcome::Undefined);
        let endless = percent(|it| *it == Outcome::GaveUp);
        assert!(long >= 40, "{long}% have two atoms or more");
        assert!((5..30).contains(&undefined), "{undefined}% are undefined");
        assert!((1..10).contains(&endless), "{endless}% loop");
        assert!(!all.contains(&Outcome::Failed));
    }
}

#[test]
fn the_dialect_often_changes_a_value() {
    let features = Features {
        dialects: false,
        ..Features::ALL
    };
    // Each pair differs in one rule: nested descriptors, then ties.
    for (one, other) in [
        (Dialect::Keller, Dialect::Zdatr),
        (Dialect::Zdatr, Dialect::Sussex),
    ] {
        let count = sized(10, 40);
        let theories = (0..count).map(|seed| RandomTheory::new(seed, features));
        let changed = theories
            .filter(|random| outcomes(random, Some(one)) != outcomes(random, Some(other)))
            .count();
        assert!(
            changed as u64 >= count / 2,
            "{changed} theories tell {one:?} from {other:?}"
        );
    }
}
