use serde_json::{Value, json};

use super::support::{Expect, read_with, recipe, words};

const FORMS: [&str; 18] = [
    "\"wO:k", "\"tO:k", "a\"", "nan", "null", "NA", "", " a ", "007", "kA:r\\", "\\t", "a\tb",
    "a\nb", "a\r\nb", "a,b", "#", "'a", "ręki",
];

/// What `script` leaves in `table` must be the header and these values.
#[track_caller]
fn assert_reads(format: &str, script: &str, forms: &[&str], expected: &[&str]) {
    let folder = words(forms);
    let dump = folder.run(&["dump", "t.dtr", "--format", format]).output();
    folder.write(&format!("forms.{format}"), dump);
    let script = format!("{script}\nprint(table.to_json(orient='records'))");
    let rows: Value = read_with(&folder, &["python3", "-"], &script)
        .parse()
        .unwrap();
    let row = |(form, number)| json!({"node": format!("W{number}"), "path": "f", "value": form});
    assert_eq!(rows, Value::from_iter(expected.iter().zip(1..).map(row)));
}

#[test]
#[cfg_attr(not(has_pandas), ignore = "needs pandas")]
fn the_recipe_in_the_manual_reads_tsv_exactly() {
    let forms = [&FORMS[..], &["=1+1", "+?"]].concat();
    assert_reads("tsv", &recipe("python"), &forms, &forms);
}

#[test]
#[cfg_attr(not(has_pandas), ignore = "needs pandas")]
fn csv_needs_no_recipe() {
    let script =
        "import pandas\ntable = pandas.read_csv('forms.csv', dtype=str, keep_default_na=False)";
    let [forms, cells] = ["=1+1", "'=1+1"].map(|last| [&FORMS[..], &[last]].concat());
    assert_reads("csv", script, &forms, &cells);
}
