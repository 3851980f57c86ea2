//! The edits that diagnostics suggest.

use datr_compiler::{Compiler, Diagnostic};
use datr_tests::command::root;
use datr_workbench::Loader;
use datr_workbench::check::Check;

use super::{files_in, read};

/// With the lints.
fn diagnose(compiler: Compiler, source: &str) -> Vec<Diagnostic> {
    match Loader::new(compiler.file("t.dtr", source)).compile_files(["t.dtr"]) {
        Ok(theory) => [theory.warnings(), &Check::new(&theory).unwrap().lints()].concat(),
        Err(error) => error.diagnostics().to_vec(),
    }
}

/// The source after each fix of each diagnostic.
fn fixed(source: &str) -> Vec<(Diagnostic, String)> {
    let mut results = Vec::new();
    for diagnostic in diagnose(Compiler::new(), source) {
        for fix in &diagnostic.fixes {
            let mut text = source.to_owned();
            text.replace_range(fix.range.clone(), &fix.text);
            results.push((diagnostic.clone(), text));
        }
    }
    results
}

#[test]
fn the_first_fix_writes_what_was_meant() {
    // A part in braces is `{written|meant}`.
    for case in [
        "A: <> == a{|.}\nB: <> == b.",
        "A: <> == a{|.} % the end",
        "A{|:} <> == a.",
        "A{;|:} <> == a.",
        "A: <a{|>} == a.",
        "A: <a> == \"<b{|>}\" c <b> == d.",
        "A: <a> == \"<b>{|\"} c <b> == d.",
        "A: <a> == {“<b>”|\"<b>\"} <b> == d.",
        "A: <a> == {\"it's so\"|'it\\'s so'}.",
        "A: <a> {->|==} b.",
        "A: <a> == b{.|}\n   <c> == d.",
        "A: <a> {=|==} B. B: <> == b.",
        "A: <{Sg|'Sg'}> == b.",
        "A: <{a, b|a b}> == c.",
        "{walk|Walk}: <> == b.",
        "{#shwo|#show} <a>. A: <> == a.",
        "#uses {Revers|Reverse}. A: <> == a.",
        "{|#uses Reverse.\n}A: <> == Reverse.",
        "% datrc: dialect {susex|sussex}\nA: <> == a.",
        "Verb: <> == v. Walk: <> == {Vreb|Verb}.",
        "Pöllö: <> == v. Walk: <> == {Po\u{308}lllo\u{308}|Pöllö}.",
        "Verb: <> == v. Walk: <> == {verb|Verb} <a> == b.",
        "Verb: <> == v. Walk: <> == Verb. #hide {Vreb|Verb}.",
        "A: <$case> == {$caes|$case}.",
        "#vars $case: a. A: <$case> == a <b {$caes|$case}> == b.",
        "Walk: <> == walk ed. {Wlak|Walk}:<> = walk ed.",
        "Walk: <> == walk ed. Walk:<> = {walked|walk ed}.",
        "Izmir: <root> == {Izmir|'Izmir'}.",
        "#show <sg>. #hide N. N: <sg> == {<root>|\"<root>\"}. Ev: <> == N <root> == ev.",
        "#show <sg>. #hide N. N: <sg> == \"<root>\". Ev: <> == N <root> == ev. El: <> == N <{rot|root}> == el.",
        "#show <sg>. #hide N. N: <sg> == \"<root>\". Ev: <> == N <root> == ev.\nEl:{|\n  <> == N}\n  <root> == el.",
    ] {
        let [before, written, meant, after] = Vec::from_iter(case.split(['{', '|', '}']))[..]
        else {
            panic!("{case}");
        };
        let [source, meant] = [written, meant].map(|part| format!("{before}{part}{after}"));
        assert_eq!(fixed(&source).first().map(|it| &it.1), Some(&meant));
        assert_eq!(diagnose(Compiler::new(), &meant), [], "{meant}");
    }
}

#[test]
fn every_fix_of_a_common_mistake_takes_its_message_away() {
    let mut count = 0;
    for path in files_in(&root().join("tests/tests/language/mistakes"), "txt") {
        for mistake in format!("\n{}", read(&path)).split("\n--- ").skip(1) {
            let source = mistake.split_once('\n').unwrap_or_default().1;
            for (diagnostic, text) in fixed(source) {
                let times = |source| {
                    let all = diagnose(Compiler::new(), source).into_iter();
                    all.filter(|it| it.message == diagnostic.message).count()
                };
                assert!(times(&text) < times(source), "{diagnostic}\n{text}");
                count += 1;
            }
        }
    }
    assert!(count > 40, "only {count} fixes");
}

#[test]
fn a_fix_never_replaces_more_than_it_means_to() {
    // The name is spelt with a backslash, so only its sentence is found.
    assert_eq!(fixed("Izmir: <root> == I\\zmir."), []);
    let in_cells = |cells: &str| {
        let source = "Verb: <a> == v. #load 'words.csv'.";
        let found = diagnose(Compiler::new().file("words.csv", cells), source);
        assert_eq!(found.len(), 1);
        let fixes = found[0].fixes.iter();
        Vec::from_iter(fixes.map(|fix| (fix.file.clone(), fix.range.clone(), fix.text.clone())))
    };
    let respelling = ("words.csv".to_owned(), 16..20, "Verb".to_owned());
    assert_eq!(in_cells("word,class\r\nWalk,Vreb\r\n"), [respelling]);
    assert_eq!(in_cells("word,class\nWalk,Reverse\n"), []);
}
