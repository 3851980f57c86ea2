//! foma and HFST must generate and analyse exactly the theorems of a JSON dump.

use std::collections::BTreeSet;

use datr_tests::command::{Folder, root};
use serde_json::Value;

use super::support::{Expect, quoted, read_with, theory};

/// Lemma and tags, and form.
type Pairs = BTreeSet<(String, String)>;

const AWKWARD: &str = r##"
    #show <0> <t0> <10 3> <3sg> <'a b'> <'%;:!'> <'<>'> <'"#'> <p> <p l> <pl> <x+y> <ä> <ɛ̃> <>
        <100> <00> <1> <p 1000 l> <'0 ε>0;'> <2000 2001>.
    Signs:   <lemma> == 'a0 b'     <> == 0 '%!;:<>"#@{}' 10.
    Keyword: <lemma> == 'LEXICON'  <> == 'END'.
    Regex:   <lemma> == '<a>'      <> == 'a\\b' '?*[]^~'.
    Flag:    <lemma> == 00         <> == '@P.A.B@' +pl.
    Marks:   <lemma> == ɛ̃x         <> == ɔ̃ ŋ̊́ q ̇ 0̸.
    Empty:   <lemma> == nothing    <> == ."##;

/// Each theory with the path of its lemmas.
fn theories() -> [(Folder, &'static str); 3] {
    let english = std::fs::read_to_string(root().join("examples/english.dtr")).unwrap();
    [
        (theory(&english), "<mor root>"),
        (theory(AWKWARD), "<lemma>"),
        (theory(&random_theory()), "<lemma>"),
    ]
}

fn random_theory() -> String {
    let letters = Vec::from_iter((' '..='@').chain("[\\]^_`{|}~00000aεあ\u{a0}".chars()));
    let mut dice = fastrand::Rng::with_seed(1);
    let mut atom = || {
        let letters = (0..dice.usize(1..5)).map(|_| *dice.choice(&letters).unwrap());
        // In a lemma, this would make the tags ambiguous.
        quoted(&String::from_iter(letters).replace('+', "p"))
    };
    let mut source = String::new();
    for number in 0..30 {
        source += &format!("#show <{} {}>.\n", atom(), atom());
        source += &format!("W{number}: <lemma> == {} <> == {}.\n", atom(), atom());
    }
    source
}

/// Writes `t.lexc`, and returns what it should hold.
fn export(folder: &Folder, lemma: &str) -> Pairs {
    let dump = |options: &[&str]| folder.run(&[&["dump", "t.dtr"], options].concat()).output();
    let rows = |options: &[&str]| -> Vec<Value> {
        let lines = dump(&[&["--format", "jsonl"], options].concat());
        lines.lines().map(|line| line.parse().unwrap()).collect()
    };
    let joined = |atoms: &Value, before: &str| -> String {
        let atoms = atoms.as_array().unwrap().iter();
        atoms
            .flat_map(|atom| [before, atom.as_str().unwrap()])
            .collect()
    };
    let lemmas = rows(&["--path", lemma]);
    let pair = |row: &Value| {
        let lemma = lemmas.iter().find(|lemma| lemma["node"] == row["node"]);
        let upper = joined(&lemma.unwrap()["value"], "") + &joined(&row["path"], "+");
        (upper, joined(&row["value"], ""))
    };
    folder.write("t.lexc", dump(&["--format", "lexc", "--lemma", lemma]));
    let pairs: Pairs = rows(&[]).iter().map(pair).collect();
    assert!(pairs.len() > 50);
    pairs
}

fn inverse(pairs: &Pairs) -> Pairs {
    pairs.iter().cloned().map(|(from, to)| (to, from)).collect()
}

#[track_caller]
fn assert_looks_up(folder: &Folder, command: &[&str], pairs: &Pairs) {
    let input: String = pairs.iter().map(|pair| format!("{}\n", pair.0)).collect();
    let output = read_with(folder, command, &input);
    let pair = |line: &str| {
        let mut fields = line.split('\t').map(str::to_owned);
        fields.next().zip(fields.next())
    };
    let wrong = &Pairs::from_iter(output.lines().filter_map(pair)) ^ pairs;
    assert!(wrong.is_empty(), "{command:?}: missing or extra: {wrong:?}");
}

fn compile_with_foma(folder: &Folder) {
    let command = [
        "foma",
        "-e",
        "read lexc t.lexc",
        "-e",
        "save stack t.bin",
        "-s",
    ];
    read_with(folder, &command, "");
}

fn compile_with_hfst(folder: &Folder) {
    // Only in the optimised format can `hfst-lookup` find a tag that holds a space or a colon.
    let script = "hfst-lexc t.lexc -o plain && hfst-fst2fst -O plain -o t.hfst &&
        hfst-invert plain | hfst-fst2fst -O -o inverse.hfst";
    read_with(folder, &["sh", "-c", script], "");
}

/// Folders whose `t.lexc` has no entries, each for another reason.
fn empty_exports() -> [Folder; 3] {
    [
        "A: <> == a.",
        "#show <100>. A: <a> == a.",
        r"#show <a>. A: <a> == '\t'.",
    ]
    .map(|source| {
        let folder = theory(source);
        folder.write(
            "t.lexc",
            folder.run(&["dump", "t.dtr", "--format=lexc"]).stdout,
        );
        folder
    })
}

#[test]
#[cfg_attr(not(has_foma), ignore = "needs foma")]
fn foma_generates_and_analyses_every_form() {
    for (folder, lemma) in theories() {
        let pairs = export(&folder, lemma);
        compile_with_foma(&folder);
        assert_looks_up(&folder, &["flookup", "-i", "t.bin"], &pairs);
        assert_looks_up(&folder, &["flookup", "t.bin"], &inverse(&pairs));
    }
}

#[test]
#[cfg_attr(not(has_foma), ignore = "needs foma")]
fn generate_answers_as_flookup_does() {
    let homographs = "% datrc: strip <mor>\n% datrc: variants |\n#show <mor pl> <mor> <pl>.
        Lie1: <lemma> == lie  <mor pl> == lay | lied.  Lie2: <lemma> == lie  <mor pl> == lain.
        Cpp: <lemma> == 'C++'  <> == x.  Nameless: <pl> == y.";
    for (folder, lemma) in theories()
        .into_iter()
        .chain([(theory(homographs), "<lemma>")])
    {
        let dump = |format| {
            folder
                .run(&["dump", "t.dtr", "--format", format, "--lemma", lemma])
                .stdout
        };
        folder.write("t.lexc", dump("lexc"));
        compile_with_foma(&folder);
        let listed = read_with(
            &folder,
            &[
                "foma",
                "-q",
                "-e",
                "load t.bin",
                "-e",
                "upper-words > upper",
                "-s",
            ],
            "",
        );
        let upper = std::fs::read_to_string(folder.path().join("upper")).expect(&listed);
        assert!(upper.lines().count() > 4, "{upper}");
        let input = String::from_iter(upper.lines().map(|line| format!("{line}\n{line}+none\n")));
        // The order within an answer is foma's own, and it writes a backslash as it is.
        let answers = |output: &str| {
            let sorted = |block: &str| BTreeSet::from_iter(block.lines().map(str::to_owned));
            Vec::from_iter(output.split("\n\n").map(sorted))
        };
        let ours = folder.run_with_input(&["generate", "t.dtr", "--lemma", lemma], &input);
        let theirs = read_with(&folder, &["flookup", "-i", "t.bin"], &input);
        assert_eq!(answers(&ours.stdout), answers(&theirs.replace('\\', r"\\")));
    }
}

#[test]
#[cfg_attr(not(has_hfst), ignore = "needs HFST")]
fn hfst_generates_and_analyses_every_form() {
    for (folder, lemma) in theories() {
        let pairs = export(&folder, lemma);
        compile_with_hfst(&folder);
        assert_looks_up(&folder, &["hfst-lookup", "-q", "t.hfst"], &pairs);
        assert_looks_up(
            &folder,
            &["hfst-lookup", "-q", "inverse.hfst"],
            &inverse(&pairs),
        );
    }
}

#[test]
#[cfg_attr(not(has_foma), ignore = "needs foma")]
fn foma_finds_nothing_in_a_lexicon_with_no_entries() {
    for folder in empty_exports() {
        compile_with_foma(&folder);
        let found = read_with(&folder, &["flookup", "t.bin"], "a\n\n");
        assert_eq!(found, "a\t+?\n\n\t+?\n\n");
    }
}

#[test]
#[cfg_attr(not(has_hfst), ignore = "needs HFST")]
fn hfst_finds_nothing_in_a_lexicon_with_no_entries() {
    for folder in empty_exports() {
        compile_with_hfst(&folder);
        assert_eq!(read_with(&folder, &["hfst-fst2strings", "plain"], ""), "");
    }
}
