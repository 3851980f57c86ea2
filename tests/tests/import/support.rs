//! Importing rows, and getting them back through the command.

use std::collections::BTreeSet;
use std::path::PathBuf;

use datr_tests::command::Folder;
use datr_tests::expect::Expect;
use datr_workbench::import::{Gaps, Imported, Importer};
use unicode_normalization::UnicodeNormalization;

/// A lemma, a form, and features joined by `;`.
pub type Row = [String; 3];

pub fn row(lemma: &str, form: &str, features: &str) -> Row {
    [lemma, form, features].map(str::to_owned)
}

/// The text of a published table.
pub fn published(name: &str) -> String {
    let folder = PathBuf::from(std::env::var_os("DATR_CORPUS").unwrap());
    std::fs::read_to_string(folder.join(format!("tables/{name}.tsv"))).unwrap()
}

/// The rows of a wide table: the cells, then a lemma and its forms on each line. A `-` is a gap.
pub fn wide(cells: &str, words: &str) -> Vec<Row> {
    let mut rows = Vec::new();
    for line in words.trim().lines() {
        let mut fields = line.split_whitespace();
        let lemma = fields.next().unwrap();
        for (cell, forms) in cells.split_whitespace().zip(fields) {
            let forms = forms.split('/').filter(|&form| form != "-");
            rows.extend(forms.map(|form| row(lemma, &form.replace('_', " "), cell)));
        }
    }
    rows
}

pub fn import(rows: &[Row]) -> Imported {
    import_with(rows, Gaps::Defective)
}

pub fn import_with(rows: &[Row], gaps: Gaps) -> Imported {
    let mut importer = Importer::new().gaps(gaps);
    for [lemma, form, features] in rows {
        importer.add(lemma, features.split(';'), form).unwrap();
    }
    importer.finish(|_, _| ()).unwrap()
}

pub fn sentences(theory: &Imported) -> usize {
    theory.source.matches("==").count()
}

fn as_dumped(row: &Row) -> String {
    let escape = |text: &String| {
        let text: String = text.nfc().collect();
        (text.replace('\\', "\\\\").replace('\t', "\\t")).replace('\n', "\\n")
    };
    row.each_ref().map(escape).join("\t")
}

/// Imports the rows, and asserts that the theory draws no warning and gives each of them once.
#[track_caller]
pub fn round_trip(rows: &[Row]) -> Imported {
    round_trip_with(rows, Gaps::Defective)
}

/// The same, but that it also gives the forms that it says were predicted.
#[track_caller]
pub fn round_trip_with(rows: &[Row], gaps: Gaps) -> Imported {
    let theory = import_with(rows, gaps);
    let shown = &theory.source[..theory.source.floor_char_boundary(20_000)];
    let folder = Folder::with("t.dtr", &theory.source);
    let check = folder.run(&["check", "t.dtr", "--deny-warnings"]);
    assert_eq!((check.status, &*check.stderr), (Some(0), ""), "{shown}");

    let dump = folder
        .run(&["dump", "t.dtr", "--format", "unimorph"])
        .output();
    let mut expected: BTreeSet<String> = rows.iter().map(as_dumped).collect();
    assert_eq!(theory.rows, expected.len());
    for it in &theory.predicted {
        let is_new = expected.insert(as_dumped(&row(&it.lemma, &it.form, &it.features.join(";"))));
        assert!(is_new && (0.0..=1.0).contains(&it.certainty), "{it:?}");
    }
    let dumped: BTreeSet<String> = dump.split_terminator('\n').map(str::to_owned).collect();
    let lost: Vec<_> = expected.difference(&dumped).take(5).collect();
    let invented: Vec<_> = dumped.difference(&expected).take(5).collect();
    assert!(
        lost.is_empty() && invented.is_empty(),
        "lost {lost:?}, invented {invented:?}\n{shown}"
    );
    assert_eq!(dump.matches('\n').count(), expected.len(), "{shown}");
    theory
}

/// Asserts that the theory has these lines, whatever their spacing and comments.
#[track_caller]
pub fn assert_has(theory: &Imported, lines: &[&str]) {
    let squeeze = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let uncommented = theory
        .source
        .lines()
        .map(|line| line.split(" % ").next().unwrap());
    let source = squeeze(&uncommented.collect::<Vec<_>>().join("\n"));
    for line in lines {
        assert!(
            source.contains(&squeeze(line)),
            "no `{line}` in\n{}",
            theory.source
        );
    }
}
