//! Random theories must mean the same to the VM as to the reference evaluator.

use std::ops::Range;

use datr_machine::Engine;
use datr_tests::random_theory::{Features, RandomTheory};
use datr_tests::reference::{Outcome, Theory};
use datr_tests::size::seeds;
use datr_vm::{EvalErrorKind, Limits};

use super::compile;

fn outcome(engine: &mut Engine, query: &str) -> Outcome {
    engine.read(query).unwrap();
    match engine.evaluate() {
        Ok(Some(value)) => Outcome::Value(value.to_vec()),
        Ok(None) => Outcome::Undefined,
        Err(error)
            if matches!(
                error.kind(),
                EvalErrorKind::SideEffect | EvalErrorKind::SizeLimit
            ) =>
        {
            Outcome::Failed
        }
        Err(_) => Outcome::GaveUp,
    }
}

fn agree(features: Features, seeds: Range<u64>) {
    agree_on(|seed| RandomTheory::new(seed, features), seeds);
}

pub fn agree_on(theory: impl Fn(u64) -> RandomTheory, seeds: Range<u64>) {
    let mut values = 0;
    for seed in seeds.clone() {
        let RandomTheory {
            source, queries, ..
        } = theory(seed);
        let (reference, lexicon) = (Theory::parse(&source, None).unwrap(), compile(&source));
        let with_room_for =
            |templates| Engine::with_templates(&lexicon, Limits::default(), templates);
        let (mut plain, mut overflowing, mut warm) =
            (with_room_for(0), with_room_for(2), with_room_for(10_000));
        for query in &queries {
            let expected = reference.query(query);
            if expected == Outcome::GaveUp {
                continue;
            }
            values += usize::from(matches!(expected, Outcome::Value(_)));
            let check = |cache: &str, engine: &mut Engine| {
                assert_eq!(
                    outcome(engine, query),
                    expected,
                    "seed {seed}, {cache} cache, {query}\n{source}"
                );
            };
            check("no", &mut plain);
            check("cold", &mut with_room_for(10_000));
            check("overflowing", &mut overflowing);
            check("filling", &mut warm);
            check("warm", &mut warm);
        }
    }
    assert!(
        values as u64 > 10 * seeds.end,
        "only {values} values were compared"
    );
}

#[test]
fn agrees_on_keller_s_language() {
    agree(
        Features {
            nesting: true,
            ..Features::NONE
        },
        seeds(20, 150),
    );
}

#[test]
fn agrees_on_variables_and_families() {
    agree(
        Features {
            library: false,
            dialects: false,
            ..Features::ALL
        },
        seeds(20, 150),
    );
}

#[test]
fn agrees_on_every_dialect_and_the_library() {
    agree(Features::ALL, seeds(40, 300));
}
