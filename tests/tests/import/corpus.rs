//! Published tables of real languages.

use datr_tests::held_out::{HiddenCells, changed_lines, read_words};
use datr_tests::size::sized;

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
/// the larger one that saves most sentences. The second is the percentage of that which is allowed.
/// Nearly all the sentences for German nouns are the two of each entry, which leaves little to save.
macro_rules! tables {
    ($($test:ident: $name:literal, $naive:literal, $percent:literal;)*) => {$(
        #[test]
        #[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
        fn $test() {
            let count = sentences(&round_trip(&table($name)));
            assert!(count * 100 <= $naive * $percent, "{count} sentences");
        }
    )*};
}

tables! {
    icelandic: "isl", 13_737, 90;
    bulgarian: "bul", 7_961, 90;
    hebrew: "heb", 6_919, 90;
    estonian: "est", 5_807, 90;
    german_nouns: "deu-nouns-train", 5_264, 100;
    german_verbs: "deu-verbs-train", 5_113, 90;
    few_german_nouns: "deu-nouns-dev", 578, 90;
    few_german_verbs: "deu-verbs-dev", 863, 90;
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

/// Each floor is a little below today's figure.
#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn hidden_cells_come_back_in_a_theory_of_about_the_same_size() {
    let tenth = [
        ("isl", 10, 98.0),
        ("heb", 10, 98.0),
        ("bul", 10, 99.0),
        ("est", 10, 98.0),
    ];
    let half = [
        ("isl", 50, 96.0),
        ("heb", 50, 97.0),
        ("bul", 50, 97.0),
        ("est", 50, 97.0),
    ];
    for (name, percent, floor) in [tenth, half].concat().into_iter().take(sized(2, 8)) {
        let hidden = HiddenCells::new(&read_words(&published(name)).unwrap(), percent);
        let theory = hidden.import().unwrap();
        let right = hidden.score(&theory).unwrap().percent();
        assert!(right >= floor, "{name}, {percent}% hidden: {right}");
        let whole = sentences(&import(&table(name)));
        assert!(
            sentences(&theory) * 10 <= whole * 11,
            "{name}, {percent}% hidden"
        );
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn two_words_fewer_change_few_lines() {
    let (rows, mut rng) = (table("isl"), fastrand::Rng::with_seed(1));
    let whole = import(&rows).source;
    for _ in 0..sized(1, 6) {
        let lemmas = [(); 2].map(|()| &rows[rng.usize(..rows.len())][0]);
        let fewer = rows.iter().filter(|row| !lemmas.contains(&&row[0]));
        let fewer = import(&Vec::from_iter(fewer.cloned())).source;
        let changed = changed_lines(&whole, &fewer);
        assert!((2..=80).contains(&changed), "without {lemmas:?}: {changed}");
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn one_sentence_says_that_icelandic_nouns_have_no_plural() {
    let source = import(&table("isl")).source;
    let gaps = source
        .lines()
        .filter(|line| line.contains("<N ") && line.contains("UNDEF"));
    assert_eq!(
        Vec::from_iter(gaps),
        ["    <N $definiteness $case PL> == UNDEF."]
    );
    assert!(source.contains("\nNoun_ómur:\n"));
}
