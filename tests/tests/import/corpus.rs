//! Published tables of real languages.

use super::support::{Row, import, published, round_trip, row, sentences};

fn table(name: &str) -> Vec<Row> {
    let text = published(name);
    let rows = text.lines().filter(|line| !line.is_empty()).map(|line| {
        let fields: Vec<&str> = line.split('\t').collect();
        row(fields[0], fields[1], fields[2])
    });
    rows.collect()
}

/// Each figure is the count for a naive importer. That takes the substrings common to a word's
/// forms as its stem parts, groups equal patterns into classes, and lets each class inherit from
/// the larger one that saves most sentences.
macro_rules! tables {
    ($($test:ident: $name:literal, $naive:literal;)*) => {$(
        #[test]
        #[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
        fn $test() {
            let count = sentences(&round_trip(&table($name)));
            assert!(count * 10 <= $naive * 9, "{count} sentences");
        }
    )*};
}

tables! {
    icelandic: "isl", 13_737;
    bulgarian: "bul", 7_961;
    hebrew: "heb", 6_919;
    estonian: "est", 5_807;
    german_nouns: "deu-nouns-train", 5_264;
    german_verbs: "deu-verbs-train", 5_113;
    few_german_nouns: "deu-nouns-dev", 578;
    few_german_verbs: "deu-verbs-dev", 863;
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn parts_of_speech_are_found_without_tags_in_any_order_of_rows() {
    let mut rows = [table("deu-nouns-dev"), table("deu-verbs-dev")].concat();
    let theory = round_trip(&rows);
    assert!(theory.source.contains("\nNoun:\n") && theory.source.contains("\nVerb:\n"));
    fastrand::Rng::with_seed(1).shuffle(&mut rows);
    assert_eq!(import(&rows).source, theory.source);
}
