//! Files written by earlier releases still open, whole.

use std::collections::BTreeSet;
use std::path::PathBuf;

use datr_machine::Loaded;
use datr_machine::format::container;
use datr_machine::format::shapes::NodeKind;
use datr_tests::command::{Folder, root};
use datr_vm::Lexicon;

const VERSION_1: [&str; 3] = ["keller", "sussex", "zdatr"];

/// Each with the section that it adds to version 1, and whether that is required.
const ADDITIONS: [(&str, &[u8; 4], bool); 4] = [
    ("conventions", b"CONV", false),
    ("katr", b"KATR", true),
    ("library", b"LIB2", true),
    ("showif", b"SHIF", true),
];

fn file(name: &str, extension: &str) -> PathBuf {
    let folder = if VERSION_1.contains(&name) {
        "v1"
    } else {
        "v1-additions"
    };
    root()
        .join("tests/frozen")
        .join(folder)
        .join(name)
        .with_extension(extension)
}

#[test]
fn version_1_files_give_their_answers() {
    for name in VERSION_1
        .into_iter()
        .chain(ADDITIONS.map(|addition| addition.0))
        .chain(["index"])
    {
        let read = |extension| std::fs::read(file(name, extension)).unwrap();
        let folder = Folder::with("frozen.dbc", read("dbc"));
        let printed = folder
            .run_with_input(&["query", "frozen.dbc"], read("queries"))
            .stdout
            + &folder.run(&["dump", "frozen.dbc"]).stdout;
        let lines = printed
            .lines()
            .filter_map(|line| line.split_inclusive(" failed:").next());
        let expected = String::from_utf8(read("expected")).unwrap();
        assert_eq!(
            Vec::from_iter(lines),
            Vec::from_iter(expected.lines()),
            "{name}"
        );
    }
}

#[test]
fn a_version_1_index_finds_every_form() {
    let mut evaluator = Lexicon::open(file("keller", "dbc")).unwrap().evaluator();
    let theorems: Vec<_> = evaluator.theorems().map(Result::unwrap).collect();
    assert_eq!(theorems.len(), 27);
    for theorem in theorems {
        assert!(
            evaluator
                .analyze(&theorem.value.concat())
                .unwrap()
                .contains(&theorem),
            "{theorem:?}"
        );
    }
}

#[test]
fn a_stored_automaton_gives_its_analyses() {
    let read = |extension| std::fs::read(file("index", extension)).unwrap();
    // With one step for each query, no index could be built: only the stored one can answer.
    let run = Folder::with("frozen.dbc", read("dbc")).run_with_input(
        &["analyze", "frozen.dbc", "--text", "--max-steps=1"],
        read("text"),
    );
    assert_eq!(run.stdout.as_bytes(), read("analyses"));
}

#[test]
fn files_with_and_without_an_index_serve_real_text() {
    for (name, text, rows, tagged, form) in [
        (
            "keller",
            "“Flies”",
            "Fly\tFlies\tform;pl\n",
            "Cat+form+pl",
            "cats",
        ),
        (
            "conventions",
            "CACTI!",
            "cactus\tCACTI\tpl\n",
            "cactus+sg",
            "cactus",
        ),
        (
            "showif",
            "Ran, unshown",
            "Run\tRan\tpast\n",
            "Cup+pl",
            "cups",
        ),
    ] {
        let folder = Folder::with("old.dbc", std::fs::read(file(name, "dbc")).unwrap());
        let printed = |arguments: &[&str]| folder.run(arguments).stdout;
        assert_eq!(
            printed(&["analyze", "old.dbc", "--text", "--format=unimorph", text]),
            rows
        );
        assert!(printed(&["analyze", "old.dbc", "--format=jsonl", form]).contains("exact"));
        assert_eq!(
            printed(&["generate", "old.dbc", tagged]),
            format!("{tagged}\t{form}\n\n")
        );
    }
}

#[test]
fn version_1_files_use_all_of_the_format() {
    let [mut tags, mut opcodes, mut paths, mut libraries] = [(); 4].map(|()| BTreeSet::new());
    let mut searches = 0;
    for name in VERSION_1 {
        let lexicon = Lexicon::open(file(name, "dbc")).unwrap();
        let sections = container::read(lexicon.as_bytes()).unwrap();
        tags.extend(
            sections
                .iter()
                .map(|section| u32::from_le_bytes(section.tag)),
        );
        let image = lexicon.image();
        for shape in image.shapes.iter() {
            searches += shape.table.searches;
            if let NodeKind::Library(library) = shape.kind() {
                libraries.insert(library as u32);
            }
            for instruction in
                (0..shape.table.sentences).flat_map(|rank| image.code.body(image.body(shape, rank)))
            {
                opcodes.insert(instruction.op as u32);
                paths.insert(instruction.path as u32);
            }
        }
    }
    assert_eq!(
        [tags, opcodes, paths, libraries].map(|used| used.len()),
        [17, 9, 6, 39]
    );
    assert!(searches > 0);
}

#[test]
fn a_file_has_only_the_additions_that_it_needs() {
    for (name, tag, required) in ADDITIONS {
        let compiled = datr_compiler::Compiler::new()
            .compile_files([file(name, "dtr")])
            .unwrap();
        for lexicon in [
            compiled.lexicon(),
            &Lexicon::open(file(name, "dbc")).unwrap(),
        ] {
            let sections = container::read(lexicon.as_bytes()).unwrap();
            let added = sections
                .iter()
                .filter(|section| ADDITIONS.iter().any(|addition| *addition.1 == section.tag));
            assert!(
                added
                    .map(|section| (&section.tag, section.required))
                    .eq([(tag, required)]),
                "{name}"
            );
        }
    }
}

#[test]
fn the_additions_keep_their_meaning() {
    let lexicon = Lexicon::open(file("conventions", "dbc")).unwrap();
    assert_eq!(lexicon.lemma_path().unwrap(), ["mor", "root"]);
    assert_eq!(lexicon.stripped_path().unwrap(), ["mor"]);
    assert_eq!(lexicon.variant_separator(), Some("|"));

    let mut evaluator = Lexicon::open(file("katr", "dbc")).unwrap().evaluator();
    assert_eq!(evaluator.analyze("petti (tte)").unwrap()[0].node, "Cat");

    let mut evaluator = Lexicon::open(file("showif", "dbc")).unwrap().evaluator();
    assert_eq!(evaluator.analyze("ran").unwrap()[0].path, ["past"]);
    assert_eq!(evaluator.analyze("unshown").unwrap(), []);
}

/// Programs written against earlier releases still build and answer the same.
#[path = "../../frozen/api-0ade64f/mod.rs"]
mod api_0ade64f;
