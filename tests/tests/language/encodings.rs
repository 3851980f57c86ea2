//! Theories and queries as editors save them.

use datr_tests::command::Folder;
use unicode_normalization::UnicodeNormalization;

use super::assert_mentions;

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

#[test]
fn encodings_go_by_the_names_that_other_programs_give_them() {
    let utf8 = "é€".as_bytes();
    for (labels, bytes, text) in [
        (
            "utf-8-sig UTF8 utf_8 cp65001 65001 UTF-8//IGNORE utf8NoBOM",
            utf8,
            "é€",
        ),
        (
            "cp932 windows-932 shiftjis s_jis MS_KANJI",
            b"\x94\x4c",
            "猫",
        ),
        (
            "latin9 LATIN-9 l9 iso8859_15 ISO_8859-15:1998 28605",
            b"\xa4",
            "€",
        ),
        ("latin7 iso8859-13", b"\xe0", "ą"),
        ("latin10 iso_8859_16_2001 iso-ir-226", b"\xba", "ș"),
        ("latin_2 iso_8859_2_1987 28592 ISOIR101", b"\xb1", "ą"),
        ("1251 win1251 windows1251 MS-CYRL", b"\xe6", "ж"),
        ("koi8_u 21866", b"\xa4", "є"),
        ("mac_cyrillic 10007", b"\xe6", "ж"),
        ("cp949 euckr uhc", b"\xb0\xa1", "가"),
        ("cp936 euc_cn", b"\xc3\xa8", "猫"),
        ("cp950 big5hkscs", b"\xa4\x40", "一"),
        ("cp874 tis_620 iso8859_11", b"\xa1", "ก"),
        ("eucjp ujis", b"\xc7\xad", "猫"),
    ] {
        let folder = Folder::with("a.dtr", [b"A: <> == ", bytes, b" ."].concat());
        for label in labels.split(' ') {
            assert_eq!(value_in(&folder, label).as_deref(), Some(text), "{label}");
        }
    }
    for (labels, bytes) in [
        (
            "utf-16-le utf_16_le UCS-2LE 1200",
            u16::to_le_bytes as fn(u16) -> [u8; 2],
        ),
        ("utf-16-be BigEndianUnicode cp1201", u16::to_be_bytes),
    ] {
        let folder = Folder::with("a.dtr", utf16("A: <> == ж.", bytes));
        for label in labels.split(' ') {
            assert_eq!(value_in(&folder, label).as_deref(), Some("ж"), "{label}");
        }
    }
    // No decoder is at hand for these, or the name means another encoding in each country.
    let folder = Folder::with("a.dtr", "A: <> == a.");
    for label in ["cp437", "utf-32", "latin11", "iso8859-12", "ansi", "0", ""] {
        assert_eq!(value_in(&folder, label), None, "{label}");
    }
}

fn value_in(folder: &Folder, label: &str) -> Option<String> {
    let compiler = datr_compiler::Compiler::new().encoding(label);
    let compiled = compiler.compile_files([folder.path().join("a.dtr")]).ok()?;
    let mut evaluator = compiled.lexicon().evaluator();
    Some(evaluator.query("A:<>").ok()??.join(""))
}
