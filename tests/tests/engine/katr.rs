//! Random KATR theories must mean the same to the VM as to the reference evaluator.

use datr_tests::random_theory::RandomTheory;
use datr_tests::reference::{Outcome, katr};
use datr_tests::size::seeds;
use datr_vm::Limits;

use super::compile;
use super::reference::agree_on;

#[test]
fn agrees_on_queries() {
    agree_on(RandomTheory::katr, seeds(25, 200));
}

/// This also holds the two to the same endless queries, which may not give way.
#[test]
fn agrees_on_the_dump() {
    let (mut values, mut failures) = (0, 0);
    let seeds = seeds(20, 100);
    for seed in seeds.clone() {
        let source = RandomTheory::katr(seed).source;
        let reference = katr::Theory::parse(&source).unwrap();
        let lines = reference.dump().into_iter();
        let expected = lines.map(|(node, path, outcome)| match outcome {
            Outcome::Value(value) => Some((node.to_owned(), path.to_vec(), value)),
            _ => None,
        });
        let lexicon = compile(&source);
        let (mut hasty, mut patient) = (lexicon.evaluator(), lexicon.evaluator());
        hasty.set_limits(Limits::default().with_max_steps(20_000));
        let mut found = hasty.theorems();
        for line in expected {
            values += usize::from(line.is_some());
            failures += usize::from(line.is_none());
            let theorem = found.next().expect("the dump goes on").ok();
            let theorem = theorem.map(|it| (it.node, it.path, it.value)).or_else(|| {
                // A few queries that end need more than the limit that keeps the others short.
                let (node, path, _) = line.clone()?;
                let value = patient.query_path(&node, &path).ok()??.to_vec();
                Some((node, path, value))
            });
            assert_eq!(theorem, line, "seed {seed}\n{source}");
        }
        assert_eq!(found.next(), None, "seed {seed}\n{source}");
    }
    assert!(
        values as u64 > 20 * seeds.end && failures as u64 > seeds.end / 20,
        "only {values} values and {failures} failures were compared"
    );
}
