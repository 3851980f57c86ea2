//! What the importer refuses, and large tables that it must not.

use datr_workbench::import::{ImportError, Importer};

use super::support::{import, round_trip, row, sentences};

fn refusal(lemma: &str, features: &[&str], form: &str) -> String {
    let mut importer = Importer::new();
    let error = importer
        .add(lemma, features.iter().copied(), form)
        .unwrap_err();
    assert_eq!(importer.finish(|_, _| ()).unwrap_err(), ImportError::NoRows);
    error.to_string()
}

#[test]
fn a_refused_row_names_its_fault_and_leaves_no_trace() {
    let long = "a".repeat((128 << 10) + 1);
    assert!(refusal("a", &[], "b").contains("no features"));
    assert!(refusal("a", &["N"], "b\r").contains("carriage return"));
    assert!(refusal(&long, &["N"], "b").contains("lemma has more than 131072 bytes"));
    assert!(refusal("a", &["N"], &long).contains("form has more than 131072 bytes"));
    assert!(refusal("a", &["N"; 300], "b").contains("more than 512 bytes"));
}

#[test]
fn cells_and_variants_are_limited() {
    let (mut cells, mut variants) = (Importer::new(), Importer::new());
    for number in (0..100_000).map(|number| number.to_string()) {
        cells.add("a", [&*number], "b").unwrap();
        variants.add("a", ["N"], &number).unwrap();
    }
    let error = cells.add("a", ["N"], "b").unwrap_err();
    assert!(
        error
            .to_string()
            .contains("more than 100000 different sets")
    );
    let error = variants.finish(|_, _| ()).unwrap_err();
    assert!(
        error
            .to_string()
            .contains("one cell of `a` has more than 50000 forms")
    );
}

#[test]
fn the_longest_texts_come_back() {
    let long = "a".repeat((128 << 10) - 1);
    round_trip(&[
        row(&long, &long, "sg"),
        row(&long, &format!("{long}b"), "pl"),
        row(&long, &format!("b{long}"), "du"),
        row("ab", &long, "sg"),
    ]);
}

#[test]
fn a_word_with_few_of_many_cells_does_not_list_its_gaps() {
    let mut rows = Vec::new();
    for word in 0..40 {
        let cells = if word < 30 {
            0..400
        } else {
            word * 9..word * 9 + 2
        };
        let lemma = format!("word{word}");
        rows.extend(cells.map(|cell| row(&lemma, &format!("{lemma}-{cell}"), &format!("c{cell}"))));
    }
    assert!(sentences(&import(&rows)) < 400 + 40 * 5);
}

#[test]
fn progress_rises_to_its_total() {
    let mut importer = Importer::new();
    for word in (0..1000).map(|number| format!("w{number}")) {
        importer.add(&word, ["sg"], &word).unwrap();
    }
    let mut reports = Vec::new();
    importer
        .finish(|done, total| reports.push((done, total)))
        .unwrap();
    assert!(reports.len() > 2 && reports.is_sorted(), "{reports:?}");
    let (done, total) = reports[reports.len() - 1];
    assert_eq!(done, total);
}
