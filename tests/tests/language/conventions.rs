//! The comments on lemmas and variants, from the source to a loaded lexicon.

use datr_compiler::{Compiler, Dialect};
use datr_machine::format::container::{self, Section};
use datr_tests::command::Folder;
use datr_vm::{Lexicon, LoadError};

use super::assert_mentions;

const THEORY: &str = "Cactus: <mor root> == cactus  <mor pl> == cact i | cactus es.";

/// Loaded anew from its bytes. There must be no warning.
fn lexicon(comments: &str) -> Lexicon {
    let compiled = Compiler::new()
        .compile_str(&format!("{comments}\n{THEORY}"))
        .unwrap();
    assert_eq!(compiled.warnings(), []);
    Lexicon::from_bytes(compiled.lexicon().as_bytes().to_vec()).unwrap()
}

fn section(lexicon: &Lexicon) -> Option<Section<'_>> {
    let sections = container::read(lexicon.as_bytes()).unwrap();
    sections.into_iter().find(|section| section.tag == *b"CONV")
}

#[test]
fn the_comments_reach_the_lexicon_and_change_no_value() {
    let lexicon = lexicon("% datrc: lemma <mor root>\n%% datrc: strip <mor>.\n% datrc: variants |");
    assert_eq!(lexicon.lemma_path().unwrap(), ["mor", "root"]);
    assert_eq!(lexicon.stripped_path().unwrap(), ["mor"]);
    assert_eq!(lexicon.variant_separator(), Some("|"));
    assert!(!section(&lexicon).unwrap().required);
    let mut evaluator = lexicon.evaluator();
    let value = evaluator.query("Cactus:<mor pl>").unwrap().unwrap();
    assert_eq!(value.to_vec(), ["cact", "i", "|", "cactus", "es"]);
}

#[test]
fn a_theory_without_them_has_no_such_section() {
    let lexicon = lexicon(
        "% datrc strips nothing here\n% see datrc: lemma <a>\nA: <> == '% datrc: strip <a>'.",
    );
    assert_eq!(
        (lexicon.lemma_path(), lexicon.stripped_path()),
        (None, None)
    );
    assert_eq!(lexicon.variant_separator(), None);
    assert!(section(&lexicon).is_none());
}

#[test]
fn atoms_are_written_as_in_a_query() {
    let lexicon =
        lexicon("% datrc: lemma<N 'a b' e\u{301}> % why\n% datrc: strip <>\n% datrc: variants '%'");
    assert_eq!(lexicon.lemma_path().unwrap(), ["N", "a b", "é"]);
    assert!(lexicon.stripped_path().unwrap().is_empty());
    assert_eq!(lexicon.variant_separator(), Some("%"));
}

#[test]
fn any_file_may_state_them_and_the_first_stands() {
    let folder = Folder::with("a.dtr", "% datrc: strip <a>\n#load b.");
    folder.write(
        "b.dtr",
        "% datrc: strip <b>\n% datrc: variants /\nB: <> == b.",
    );
    let compiled = Compiler::new()
        .compile_files([folder.path().join("a.dtr")])
        .unwrap();
    assert_eq!(compiled.lexicon().stripped_path().unwrap(), ["a"]);
    assert_eq!(compiled.lexicon().variant_separator(), Some("/"));
    assert_eq!(compiled.warnings().len(), 1);
    assert_mentions(&compiled.warnings()[0].message, "`strip` is stated twice");
}

#[test]
fn loading_verifies_the_section() {
    let lexicon = lexicon("% datrc: variants |");
    let with_words = |words: &[u32]| {
        let bytes = &Vec::from_iter(words.iter().flat_map(|word| word.to_le_bytes()));
        let section = Section {
            bytes,
            ..section(&lexicon).unwrap()
        };
        Lexicon::from_bytes(container::with_section(lexicon.as_bytes(), section).unwrap())
    };
    for (fault, words) in [
        ("cut short", &[1, 0][..]),
        ("an empty list", &[1, 0, 0]),
        ("no such symbol", &[1, 0, 2, 0, 9999]),
        ("no separator", &[1, 0, 1, 2]),
        ("two separators", &[1, 0, 3, 2, 0, 0]),
        ("stated twice", &[2, 0, 1, 2, 0, 0]),
    ] {
        assert!(
            matches!(with_words(words), Err(LoadError::Damaged { .. })),
            "{fault}"
        );
    }
    let from_a_later_release = with_words(&[2, 0, 2, 4, 7, 9999, 0, 0]).unwrap();
    assert_eq!(from_a_later_release.lemma_path().unwrap(), ["mor"]);
}

#[test]
fn in_katr_apostrophes_around_a_comment_do_not_hide_it() {
    let source = "A: <a> = 'x .\n% datrc: lemma <a>\nB: <a> = 'y .";
    let compiled = Compiler::new().dialect(Dialect::Katr).compile_str(source);
    assert_eq!(compiled.unwrap().lexicon().lemma_path().unwrap(), ["a"]);
}
