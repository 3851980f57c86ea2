//! Separators, quotes and encodings.

use datr_compiler::table::{Problem, Table};

use super::support::*;

const HORSE: [&str; 2] = ["hestur/N+SG/hestur", "hestur/N+PL/hestár"];

#[test]
fn every_usual_way_to_save_text_gives_the_same_forms() {
    for text in [
        "hestur\thestur\tN;SG\nhestur\thestár\tN;PL",
        "\n\n hestur \thestur\u{a0}\tN; SG\r\n \t\r\nhestur\thesta\u{301}r\tN;PL\t\r\n",
        "hestur,hestur,N;SG\rhestur,hestár,N;PL\r,,\r",
        "hestur;hestur;\"N;SG\"\nhestur;hestár;\"N;PL\"\n",
        "\"hestur\"\t\"hestur\"\t\"N;SG\"\n\"hestur\"\t\"hestár\"\t\"N;PL\"",
        "hestur\thestur\t\"N;SG\"\nhestur\thestár\t\"N;PL\"\n",
        "\u{feff}lemma, form, features\nhestur, \"hestur\" , N;SG\nhestur, hestár, \"N;PL\"",
        "sep=;\nlemma;N SG;N PL\nhestur;hestur;hestár\n",
        "\"sep=:\"\nlemma:N SG:N PL\nhestur:hestur:hestár\n",
        "Horses, and so on\n\nlemma;\"N;SG\";\"N;PL\"\nhestur;hestur;hestár\n",
        "```csv\nlemma,N SG,N PL\nhestur,hestur,hestár\n```\n",
        "| lemma | N SG | N PL |\n|---|:---|---|\n| hestur | hestur | hestár |\n",
        "| lemma | N SG | N PL |\n|:--|-|:-:|\n| hestur | hestur | hestár |\n",
        "lemma,N SG,N PL\nhestur\t,hestur\t,hestár\n",
        "lemma\t,N SG\t,N PL\nhestur\t,hestur\t,hestár\n",
        "# one; two\nhestur\thestur\tN;SG\n#three\n# a\tb\tN;DU\nhestur\thestár\tN;PL\n# end",
        "lemma,N SG,N PL\n# strong, masculine, regular, old\nhestur,hestur,hestár\n",
        "lemma,N;SG,N;PL\nhestur,hestur,\n\u{feff}lemma,N;SG,N;PL\nhestur,,hestár\n",
    ] {
        assert_eq!(forms(text), HORSE, "{text:?}");
    }
}

#[test]
fn commas_in_the_forms_do_not_hide_the_semicolons_between_them() {
    assert_eq!(
        forms("lemma;pl\na;b, c\nd;e, f\n"),
        ["a/pl/b, c", "d/pl/e, f"]
    );
}

#[test]
fn encodings_are_recognised_or_named_or_guessed_with_a_warning() {
    let text = "hestur\thestur\tN;SG\nhestur\thestár\tN;PL\n";
    let utf16 = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(forms(&utf16), HORSE);
    assert_eq!(forms([&[0xff, 0xfe], &utf16[..]].concat()), HORSE);
    let latin1 = Vec::from_iter(text.chars().map(|letter| letter as u8));
    assert_eq!(
        forms_with_warning(&latin1, "row 2: this file is not UTF-8"),
        HORSE
    );
    let cyrillic =
        Table::from_bytes("t", b"\xe0\t\xe1\tN;SG".to_vec(), Some("windows-1251")).unwrap();
    let warnings = cyrillic.for_each_form(None, |form| {
        assert_eq!((form.lemma, form.text), ("а", "б"));
        Ok::<(), Problem>(())
    });
    assert_eq!(warnings, Ok(Vec::new()));
    assert_eq!(
        Table::from_bytes("t", latin1, Some("utf-8"))
            .unwrap_err()
            .row,
        Some(2)
    );
}

#[test]
fn in_unimorph_quotes_are_text_and_the_escapes_of_dump_are_read() {
    let text = "\"a\t\"b, c\"\tN;SG\n'd\te\"\tN;PL\nf\\\\n\t\\g\tN;PL\n";
    assert_eq!(
        forms(text),
        ["\"a/N+SG/\"b, c\"", "'d/N+PL/e\"", "f\\n/N+PL/\\g"]
    );
    assert_eq!(
        forms_with_warning("a\tb\\tc\\n\tN;SG", "a tab"),
        ["a/N+SG/b\tc\n"]
    );
    assert_eq!(
        forms_with_warning("a\t\tN;SG\na\tb\tN;PL", "column 2: this form is empty"),
        ["a/N+SG/", "a/N+PL/b"]
    );
}

#[test]
fn under_a_header_with_tabs_only_needed_quotes_are_quotes() {
    let text = "lemma\tsg\tpl\n\"a\t\"b\"\t\"c\"\"\"\nd\\n\t\"e, f\"\tg\"\n";
    assert_eq!(
        forms(text),
        ["\"a/sg/\"b\"", "\"a/pl/c\"", "d\\n/sg/e, f", "d\\n/pl/g\""]
    );
}

#[test]
fn a_quote_that_is_not_closed_swallows_no_rows() {
    for rest in ["\"b\nc,d\n", "\"b\nc,\"d\"\n", "\"b\"c\n", "\"", "\"b\"\""] {
        assert_refused(
            format!("lemma,pl\n\na,{rest}"),
            "`t`, row 3, column 2: this cell opens a quote",
        );
    }
}

#[test]
fn rows_are_counted_through_empty_lines_and_cells_of_several_lines() {
    assert_refused(
        "lemma,pl\n\na,\"b\nc\"\n\n,d\n",
        "row 6, column 1: this row has no lemma",
    );
}

#[test]
fn what_is_no_table_is_named() {
    assert_refused("", "`t`: this table is empty");
    assert_refused("lemma,form,features\n", "this table has no forms");
    assert_refused("a b N\nc d N\n", "only one column");
    assert_refused("%PDF-1.4", "a PDF document");
    assert_refused(b"\xd0\xcf\x11\xe0", "an xls workbook");
}

#[test]
fn limits_are_stated() {
    let long = format!("lemma,pl\na,{}", "b".repeat(40_000));
    assert_refused(
        long,
        "row 2, column 2: this cell is longer than the limit of 32 KiB",
    );
    assert_refused(
        format!("lemma,pl\na{}b", ",".repeat(100_000)),
        "limit of 100000 columns",
    );
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((2 << 30) + 1).unwrap();
    assert!(
        Table::open(file.path(), None)
            .unwrap_err()
            .message
            .contains("limit of 2 GiB")
    );
}

#[test]
fn any_text_is_read_or_refused_without_a_panic() {
    let pieces = [
        "\t", ",", ";", "\n", "\n", "\"", " ", "a", "é", "lemma", "form", "cell", "N;PL", "#",
        "\\", "|", "sep=", "1",
    ];
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..3_000 {
        let text: String = (0..random.usize(..30))
            .map(|_| random.choice(pieces).unwrap())
            .collect();
        let columns = [
            None,
            None,
            Some("lemma"),
            Some("form,-,lemma,features"),
            Some("lemma=a"),
        ];
        accepted += usize::from(read(text, random.choice(columns).unwrap()).is_ok());
    }
    assert!(accepted > 20, "{accepted}");
}
