//! xlsx files.

use super::support::*;

#[test]
fn a_table_may_stand_anywhere_under_a_merged_title() {
    let book = xlsx("\n|Nouns\n\n|lemma|sg||pl\n|cat|cat|| cats \n", &["B2:E2"]);
    assert_eq!(forms(book), ["cat/sg/cat", "cat/pl/cats"]);
}

#[test]
fn a_merged_cell_counts_for_each_that_it_covers() {
    let long = xlsx(
        "lemma|form|features\ncat|cat|sg\nstale|cats|pl\n",
        &["A2:A3"],
    );
    assert_eq!(forms(long), ["cat/sg/cat", "cat/pl/cats"]);
    let rows = "lemma|sg||pl\n|nom|gen|nom|gen\nStrong nouns\nx|a|b|c\n";
    let wide = xlsx(rows, &["A1:A2", "B1:C1", "D1:E1", "A3:E3", "D4:E4"]);
    assert_eq!(
        forms_with_warning(wide, "row 3: this row has no forms"),
        ["x/sg+nom/a", "x/sg+gen/b", "x/pl+nom/c", "x/pl+gen/c"]
    );
}

#[test]
fn numbers_are_read_as_they_show_and_what_may_once_have_been_text_draws_a_warning() {
    let numbers = "lemma|@><v>1</v>|@><v>2.0</v>\n@><v>7</v>|@><v>0.30000000000000004</v>|@><f>A2*2</f><v>14</v>";
    let warning = "row 2, column 2: the spreadsheet holds a number here, which is read as `0.3`";
    assert_eq!(
        forms_with_warning(xlsx(numbers, &[]), warning),
        ["7/1/0.3", "7/2/14"]
    );
    let converted = "lemma|a|b|c\nx|@s=\"1\"><v>45352</v>|@t=\"b\"><v>1</v>|@s=\"1\"><v>1e300</v>";
    let warning = "row 2, column 2: the spreadsheet holds a date or a truth value here";
    assert_eq!(
        forms_with_warning(xlsx(converted, &[]), warning)[..2],
        ["x/a/2024-03-01", "x/b/TRUE"]
    );
}

#[test]
fn a_cell_with_no_usable_value_is_refused_where_it_matters() {
    let error = "@t=\"e\"><v>#NAME?</v>";
    let wide = |cell| xlsx(&format!("lemma|pl\nx|{cell}"), &[]);
    assert_refused(
        wide(error),
        "row 2, column 2: this cell holds the error `#NAME?`",
    );
    assert_refused(
        wide("@><f>A2</f><v/>"),
        "row 2, column 2: this formula was saved without",
    );
    let unread = xlsx(&format!("lemma|form|features|count\nx|y|pl|{error}"), &[]);
    assert_eq!(
        forms_with_warning(unread, "`count` is left out"),
        ["x/pl/y"]
    );
}

#[test]
fn a_formula_that_was_never_calculated_is_not_the_form_0() {
    let reason = "row 2, column 3: this formula was saved without its value";
    assert_refused(fault("formula-not-calculated.xlsx"), reason);
    assert_eq!(
        forms(xlsx("lemma|pl\nx|@><f>1-1</f><v>0</v>", &[])),
        ["x/pl/0"]
    );
}

#[test]
fn the_parts_of_a_workbook_may_be_anywhere() {
    assert_eq!(
        forms(fault("workbook-elsewhere.xlsx")),
        ["cat/sg/cat", "cat/pl/cats"]
    );
}

#[test]
fn hidden_rows_and_columns_are_read_with_a_warning() {
    let xml = sheet("lemma|sg|pl\ncat|cat|cats\n\ndog|dog|dogs", &[]);
    let hide_row = |row| {
        xml.replace(
            &format!("<row r=\"{row}\""),
            &format!("<row hidden=\"1\" r=\"{row}\""),
        )
    };
    let hide_from = |column| {
        let hidden =
            format!(r#"<cols><col min="{column}" max="16384" hidden="true"/></cols><sheetData>"#);
        xml.replace("<sheetData>", &hidden)
    };
    for (hidden, warning) in [
        (
            hide_row(4),
            "`t[B]`, row 4: this row is hidden, but is read like all the others\n",
        ),
        (
            hide_from(3),
            "`t[B]`, column 3: this column is hidden, but is read like all the others\n",
        ),
        (hide_row(3), ""),
        (hide_from(4), ""),
    ] {
        let (forms, warnings) = read(workbook(&[("A", xml.clone()), ("B", hidden)]), None).unwrap();
        assert_eq!((forms.len(), &*warnings), (8, warning));
    }
}

#[test]
fn every_sheet_with_a_table_is_read() {
    let mut sheets = vec![
        ("Notes", sheet("About this\nAuthor|me", &[])),
        ("Nouns", sheet("lemma|pl\ncat|cats", &[])),
        ("Empty", sheet("", &[])),
        ("Hidden", sheet("lemma|pl\nx|y", &[])),
        ("Verbs", sheet("go|went|V;PST", &[])),
    ];
    let (forms, warnings) = read(workbook(&sheets), None).unwrap();
    assert_eq!(forms, ["cat/pl/cats", "go/V+PST/went"]);
    assert_eq!(
        warnings,
        "`t[Hidden]`: this sheet is hidden, so it is left out\n\
         `t[Notes]`: this sheet holds no table, so it is left out\n"
    );
    sheets.push(("Odd", sheet("a|b|c|d", &[])));
    assert_refused(workbook(&sheets), "`t[Odd]`, row 1: there are 4 columns");
}

#[test]
fn one_far_cell_costs_nothing() {
    let far = r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>"#;
    let xml = sheet("lemma|pl\ncat|cats", &[]).replace("</sheetData>", far);
    assert_refused(
        workbook(&[("S", xml)]),
        "row 1048576, column 16384: `1` is in a column with no heading",
    );
}

#[test]
fn a_workbook_that_would_grow_past_the_limits_is_refused() {
    for range in ["B2:XFD1048576", "B2:CQ1048576"] {
        let book = xlsx("lemma|pl\ncat|cats", &[range]);
        assert_refused(book, "the merged range at row 2, column 2 covers");
    }
    let repeated = xlsx("lemma|pl\ncat|@t=\"s\"><v>0</v>", &["B2:B50000"]);
    assert_refused(repeated, "more text than the limit of 1 GiB");
    assert_refused(
        with_stated_size(2 << 30),
        "unpacks to more than the limit of 1 GiB",
    );
    assert_refused(with_stated_size(50), "larger than its declared");
}

/// A workbook that gives this as the unpacked size of its sheet, in its first header and its directory.
fn with_stated_size(size: u32) -> Vec<u8> {
    let mut book = xlsx("lemma|pl\ncat|cats", &[]);
    let entry = book
        .windows(4)
        .position(|bytes| bytes == b"PK\x01\x02")
        .unwrap();
    for at in [22, entry + 24] {
        book[at..][..4].copy_from_slice(&size.to_le_bytes());
    }
    book
}

#[test]
fn a_damaged_workbook_is_refused_or_read_without_a_panic() {
    let book = xlsx("lemma|pl\ncat|cats", &[]);
    assert_refused(&book[..book.len() / 2], "this workbook cannot be read");
    let xml = sheet(
        "lemma|pl|x\ncat|@t=\"s\"><v>0</v>|@s=\"1\"><v>45352</v>",
        &["A2:B3"],
    );
    let pieces = [
        "",
        "0",
        "9",
        "99999999999",
        "ZZZZZZZZ",
        "-",
        "\"",
        "<",
        ":",
        "é",
    ];
    let (mut random, mut refused) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..500 {
        let (mut xml, at) = (xml.clone(), random.usize(..xml.len()));
        xml.replace_range(at..at + random.usize(..2), random.choice(pieces).unwrap());
        refused += usize::from(read(workbook(&[("S", xml)]), None).is_err());
    }
    assert!(refused > 100, "{refused}");
}
