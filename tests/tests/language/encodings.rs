//! Theories and queries as editors save them.

use datr_tests::command::Folder;
use unicode_normalization::UnicodeNormalization;

use crate::assert_mentions;

const THEORY: &str = "% Thé\nCafé:\n    <thé vert> == crème % brûlée\n    <lines> == 'a\nb'.\n";
const QUERIES: &str = "Café:<thé vert>\n\n% é\nCafé:<lines>\n";
const ANSWERS: &str = "Café:<thé vert> = crème.\nCafé:<lines> = 'a\\nb'.\n";

/// Documents by their first bytes, and what each must be called.
const DOCUMENTS: [(&[u8], &str); 4] = [
    (b"PK\x03\x04\x14\0\0\0word/document.xml", "Word"),
    (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0", "Word"),
    (b"{\\rtf1\\ansi A: <> == a.\\par}", "RTF"),
    (b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n1 0 obj\n", "PDF"),
];

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars()
        .map(|letter| u8::try_from(letter).unwrap())
        .collect()
}

fn saved_forms(text: &str) -> [(&'static str, Vec<u8>); 12] {
    let (marked, crlf) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    [
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE without a mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE without a mark", utf16(text, u16::to_be_bytes)),
        (
            "UTF-16 with CRLF",
            utf16(&format!("\u{feff}{crlf}"), u16::to_le_bytes),
        ),
        ("CRLF and Ctrl-Z", format!("{crlf}\x1a").into()),
        ("CRLF", crlf.into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
        ("decomposed accents", text.nfd().collect::<String>().into()),
        ("no-break spaces", text.replace(' ', "\u{a0}").into()),
    ]
}

#[test]
fn a_theory_means_the_same_however_it_is_saved() {
    for (form, bytes) in saved_forms(THEORY) {
        let run = Folder::with("a.dtr", bytes).run_with_input(&["query", "a.dtr"], QUERIES);
        assert_eq!((&*run.stdout, &*run.stderr), (ANSWERS, ""), "{form}");
    }
}

#[test]
fn queries_mean_the_same_however_they_are_saved() {
    let folder = Folder::with("a.dtr", THEORY);
    for (form, bytes) in saved_forms(QUERIES) {
        let run = folder.run_with_input(&["query", "a.dtr"], bytes);
        assert_eq!((&*run.stdout, &*run.stderr), (ANSWERS, ""), "{form}");
    }
}

#[test]
fn lines_and_columns_are_the_same_however_a_theory_is_saved() {
    for (form, bytes) in saved_forms("% é\nA:\n  <a> == $x.\n") {
        let run = Folder::with("a.dtr", bytes).run(&["a.dtr"]);
        assert!(run.stderr.contains("a.dtr:3:10"), "{form}: {}", run.stderr);
    }
}

#[test]
fn other_bytes_are_read_as_windows_1252_with_a_warning() {
    for (theory, queries) in [
        (latin1(THEORY), QUERIES.into()),
        (THEORY.into(), latin1(QUERIES)),
    ] {
        let run = Folder::with("a.dtr", theory).run_with_input(&["query", "a.dtr"], queries);
        assert_eq!((run.status, &*run.stdout), (Some(0), ANSWERS));
        assert_eq!(run.stderr.matches("warning").count(), 1, "{}", run.stderr);
        assert_mentions(&run.stderr, "Windows-1252");
        assert_mentions(&run.stderr, "--encoding");
    }
}

#[test]
fn a_named_encoding_applies_to_the_theory_its_parts_and_the_queries() {
    for (encoding, letter) in [("iso-8859-2", "č"), ("windows-1251", "и"), ("latin-1", "è")] {
        let folder = Folder::with("a.dtr", b"#load b. A: <\xe8> == \xe8 B.");
        folder.write("b.dtr", b"B: <> == \xe8.");
        let run = folder.run_with_input(&["query", "a.dtr", "--encoding", encoding], b"A:<\xe8>");
        assert_eq!(run.stdout, format!("A:<{letter}> = {letter} {letter}.\n"));
        assert_eq!(run.stderr, "");
    }
}

#[test]
fn a_byte_order_mark_overrules_a_named_encoding() {
    let folder = Folder::with("a.dtr", format!("\u{feff}{THEORY}"));
    let run = folder.run_with_input(&["query", "a.dtr", "--encoding", "latin1"], QUERIES);
    assert_eq!(run.stdout, ANSWERS);
}

#[test]
fn bytes_that_are_not_in_the_named_encoding_are_an_error() {
    let run = Folder::with("a.dtr", latin1(THEORY)).run(&["a.dtr", "--encoding", "utf-8"]);
    assert_eq!(run.status, Some(2));
    assert_mentions(&run.stderr, "a.dtr:1:5");
}

#[test]
fn a_stray_byte_does_not_spoil_the_utf8_around_it() {
    let mixed = [
        "A: <> == thé\n".as_bytes(),
        &latin1("  café "),
        "čaj.".as_bytes(),
    ]
    .concat();
    let run = Folder::with("a.dtr", mixed).run(&["query", "a.dtr", "A:<>"]);
    assert_eq!(run.stdout, "A:<> = thé café čaj.\n");
    assert_mentions(&run.stderr, "a.dtr:2:6");
    assert_mentions(&run.stderr, "Windows-1252");
}

#[test]
fn windows_1252_that_is_utf8_in_places_by_chance_is_still_windows_1252() {
    let folder = Folder::with("a.dtr", latin1("A: <> == süß« größer."));
    assert_eq!(
        folder.run(&["query", "a.dtr", "A:<>"]).stdout,
        "A:<> = süß« größer.\n"
    );
}

#[test]
fn a_document_given_as_a_theory_is_called_what_it_is() {
    for (bytes, kind) in DOCUMENTS {
        let folder = Folder::with("a.dtr", bytes);
        for arguments in [&["a.dtr"][..], &["query", "a.dtr", "A:<>"]] {
            let run = folder.run(arguments);
            assert_eq!(run.status, Some(2));
            assert_mentions(&run.stderr, kind);
        }
    }
}

#[test]
fn a_document_given_as_queries_is_called_what_it_is() {
    let folder = Folder::with("a.dtr", THEORY);
    for (bytes, kind) in DOCUMENTS {
        let run = folder.run_with_input(&["query", "a.dtr"], bytes);
        assert_eq!(run.status, Some(2));
        assert_mentions(&run.stderr, kind);
    }
}

#[test]
fn utf16_input_with_hardly_any_ascii_is_read_as_the_option_says() {
    let folder = Folder::with("a.dtr", "A: <> == достопримечательность. #show <>.");
    folder.run(&["a.dtr"]);
    let input = Vec::from_iter(
        "достопримечательность\n"
            .encode_utf16()
            .flat_map(u16::to_le_bytes),
    );
    let run = folder.run_with_input(&["analyze", "a.dbc", "--encoding", "utf-16le"], input);
    assert_eq!(run.stdout, "достопримечательность\tA:<>\n\n");
}
