//! `dump` in the formats of other tools.

use std::collections::BTreeSet;
use std::fs::File;
use std::process::Command;
use std::time::{Duration, Instant};

use datr_tests::command::{Folder, Run};

use crate::support::{Expect, OUTCOMES, examples, theory};

const DOG: &str =
    "#show <mor n sg> <mor n pl>. Dog: <root> == d og <mor n sg> == <root> <mor n pl> == <root> s.";

fn export(folder: &Folder, format: &str, options: &[&str]) -> Run {
    folder.run(&[&["dump", "t.dtr", "--format", format], options].concat())
}

#[test]
fn unimorph_is_lemma_form_and_features() {
    let folder = theory(DOG);
    export(
        &folder,
        "unimorph",
        &["--lemma", "<root>", "--strip", "<mor>"],
    )
    .prints(0, "dog\tdog\tn;sg\ndog\tdogs\tn;pl\n");
    export(&folder, "unimorph", &["--join", "-"])
        .prints(0, "Dog\td-og\tmor;n;sg\nDog\td-og-s\tmor;n;pl\n");
}

#[test]
fn lexc_declares_its_tags() {
    let expected =
        "Multichar_Symbols\n+n\n+pl\n+sg\n\nLEXICON Root\ndog+n+sg:dog # ;\ndog+n+pl:dogs # ;\n";
    export(
        &theory(DOG),
        "lexc",
        &["--lemma", "<root>", "--strip", "<mor>"],
    )
    .prints(0, expected);
}

#[test]
fn a_node_without_a_lemma_lends_its_name() {
    let run = export(&theory(DOG), "unimorph", &["--lemma", "<stem>"]);
    run.says(0, "Dog:<stem> is undefined");
    assert_eq!(run.stderr.matches("warning").count(), 1);
    assert!(run.stdout.starts_with("Dog\tdog\t"));
}

#[test]
fn a_failed_query_goes_to_standard_error() {
    let run = export(
        &theory(OUTCOMES),
        "unimorph",
        &["--path", "<loop>", "--path", "<form>"],
    );
    run.says(2, "Word:<loop> failed");
    assert_eq!(run.stdout, "Word\twalked\tform\n");
}

/// Runs one of foma's programs, which wait for ever on input that they do not expect.
fn run_foma(folder: &Folder, program: &str, arguments: &[&str], input: &str) -> String {
    folder.write("input", input);
    let output = folder.path().join("output");
    let mut child = Command::new(program)
        .args(arguments)
        .current_dir(folder.path())
        .stdin(File::open(folder.path().join("input")).unwrap())
        .stdout(File::create(&output).unwrap())
        .stderr(File::create(folder.path().join("errors")).unwrap())
        .spawn()
        .unwrap();
    let deadline = Instant::now() + Duration::from_secs(30);
    while child.try_wait().unwrap().is_none() && Instant::now() < deadline {
        std::thread::sleep(Duration::from_millis(10));
    }
    _ = child.kill();
    assert!(child.wait().unwrap().success(), "{program} failed or hung");
    std::fs::read_to_string(output).unwrap()
}

/// foma must generate and analyse exactly the theorems of a JSON dump, each as lemma, tags and form.
fn assert_foma_agrees(folder: &Folder, file: &str, lemma: &str) {
    let dump = |options: &[&str]| folder.run(&[&["dump", file], options].concat()).output();
    let rows = |options: &[&str]| -> Vec<serde_json::Value> {
        let lines = dump(&[&["--format", "jsonl"], options].concat());
        lines.lines().map(|line| line.parse().unwrap()).collect()
    };
    let joined = |atoms: &serde_json::Value, before: &str| -> String {
        let atoms = atoms.as_array().unwrap().iter();
        atoms
            .flat_map(|atom| [before, atom.as_str().unwrap()])
            .collect()
    };
    let lemmas = rows(&["--path", lemma]);
    let pair = |row: &serde_json::Value| {
        let lemma = lemmas.iter().find(|lemma| lemma["node"] == row["node"]);
        let upper = joined(&lemma.unwrap()["value"], "") + &joined(&row["path"], "+");
        (upper, joined(&row["value"], ""))
    };
    let generated: BTreeSet<_> = rows(&[]).iter().map(pair).collect();
    assert!(generated.len() > 50);
    let analysed = generated.iter().cloned().map(|(upper, form)| (form, upper));

    folder.write("t.lexc", dump(&["--format", "lexc", "--lemma", lemma]));
    let script = ["-e", "read lexc t.lexc", "-e", "save stack t.bin", "-s"];
    run_foma(folder, "foma", &script, "");
    for (arguments, pairs) in [
        (&["t.bin"][..], analysed.collect()),
        (&["-i", "t.bin"], generated),
    ] {
        let input: String = pairs.iter().map(|pair| format!("{}\n", pair.0)).collect();
        let output = run_foma(folder, "flookup", arguments, &input);
        let found = output.lines().filter_map(|line| line.split_once('\t'));
        let found: BTreeSet<_> = found
            .map(|(from, to)| (from.to_owned(), to.to_owned()))
            .collect();
        let wrong = &found ^ &pairs;
        assert!(wrong.is_empty(), "missing or extra: {wrong:?}");
    }
}

#[test]
#[cfg_attr(not(has_foma), ignore = "needs foma")]
fn foma_reads_the_english_lexicon() {
    assert_foma_agrees(&examples(), "english.dtr", "<mor root>");
}

#[test]
#[cfg_attr(not(has_foma), ignore = "needs foma")]
fn foma_reads_awkward_lemmas_tags_and_forms() {
    let source = r##"
        #show <0> <t0> <10 3> <3sg> <'a b'> <'%;:!'> <'<>'> <'"#'> <p> <p l> <pl> <x+y> <ä> <ɛ̃> <>.
        Signs:   <lemma> == 'a0 b'     <> == 0 '%!;:<>"#@{}' 10.
        Keyword: <lemma> == 'LEXICON'  <> == 'END'.
        Regex:   <lemma> == '<a>'      <> == 'a\\b' '?*[]^~'.
        Flag:    <lemma> == 00         <> == '@P.A.B@' +pl.
        Marks:   <lemma> == ɛ̃x         <> == ɔ̃ ŋ̊́ q ̇ 0̸.
        Empty:   <lemma> == nothing    <> == ."##;
    assert_foma_agrees(&theory(source), "t.dtr", "<lemma>");
}

#[test]
fn a_lemma_that_fails_does_not_end_the_export() {
    let folder = theory("A: <lemma> == <lemma> <x> == a. B: <> == b. #show <x>.");
    let run = folder.run(&[
        "dump", "t.dtr", "--format", "unimorph", "--lemma", "<lemma>",
    ]);
    assert_eq!((run.status, &*run.stdout), (Some(2), "A\ta\tx\nb\tb\tx\n"));
    assert!(run.stderr.contains("A:<lemma> failed"), "{}", run.stderr);
}

#[test]
fn a_semicolon_in_a_feature_is_escaped() {
    let folder = theory(r"#show <'a;b'> <a b> <'a\\' b>. A: <> == 'x;y'.");
    let rows = [r"a\;b", "a;b", r"a\\;b"].map(|features| format!("A\tx;y\t{features}\n"));
    export(&folder, "unimorph", &[]).prints(0, &rows.concat());
}

#[test]
fn what_lexc_cannot_hold_is_named_and_left_out() {
    let source = r"#show <f> <'g\th'>. Tab: <f> == 'a\tb'. Line: <f> == 'a\nb'. Good: <> == c.
        Epsilon: <f> == '@_EPSILON_SYMBOL_@'.";
    let run = export(&theory(source), "lexc", &[]);
    run.says(2, r"Tab:<f> cannot be written in lexc: `a\tb` holds a tab");
    run.says(2, "Epsilon:<f> cannot be written in lexc");
    run.says(2, "4 entries were left out");
    let expected = "Multichar_Symbols\n+f\n\nLEXICON Root\nGood+f:c # ;\n";
    assert_eq!(run.stdout, expected);
}
