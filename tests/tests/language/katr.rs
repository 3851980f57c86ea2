//! KATR beyond its cases: choosing it, its limits, its messages and the published theories.

use std::path::PathBuf;

use datr_compiler::{Compiler, Dialect};
use datr_machine::notation::normalize;
use datr_tests::command::Folder;
use datr_tests::expect::Expect;
use datr_vm::{EvalErrorKind, Lexicon, Limits};

use super::read;

fn compile(source: &str) -> Lexicon {
    let compiled = Compiler::new().dialect(Dialect::Katr).compile_str(source);
    compiled.unwrap().lexicon().clone()
}

fn value(lexicon: &Lexicon, query: &str) -> Option<String> {
    let mut evaluator = lexicon.evaluator();
    evaluator.query(query).unwrap().map(|value| value.join(" "))
}

#[test]
fn the_name_the_option_and_the_comment_each_choose_it() {
    const SOURCE: &str = "A: {a} = b.";
    let folder = Folder::with("a.katr", SOURCE);
    folder.write("a.dtr", SOURCE);
    folder.write("stated.dtr", format!("% datrc: dialect katr\n{SOURCE}"));
    folder.write("plain.dtr", "B: <> == b.");
    for arguments in [
        &["a.katr"][..],
        &["a.dtr", "--dialect", "katr"],
        &["stated.dtr"],
    ] {
        let run = folder.run(&[&["query"], arguments, &["A:<x a>"]].concat());
        run.prints(0, "A:<x a> = b.\n");
    }
    for arguments in [
        &["a.dtr"][..],
        &["plain.dtr", "a.katr"],
        &["a.katr", "--dialect", "sussex"],
    ] {
        folder.run(arguments).refuses("`--dialect katr`");
    }
}

#[test]
fn a_theory_may_load_files_and_word_lists() {
    let folder = Folder::with("a.katr", "#load nouns.katr words.csv .\n#query Ox:<pl> .");
    folder.write("nouns.katr", "Noun: {pl} = \"<root>\" en.");
    folder.write("words.csv", "word,class,root\nOx,Noun,ox");
    let dump = folder.run(&["dump", "a.katr", "--format", "tsv"]);
    dump.prints(0, "Ox\tpl\tox en\n");
}

#[test]
fn sets_are_right_when_their_atoms_share_the_bits_of_a_mask() {
    let sentence = |number| format!("{{a{number} !a{}}} = v{number}\n", (number + 64) % 200);
    let lexicon = compile(&format!(
        "A: {}.",
        String::from_iter((0..200).map(sentence))
    ));
    for number in 0..200 {
        let ask = |path: String| value(&lexicon, &format!("A:<x {path}>"));
        assert_eq!(ask(format!("a{number}")), Some(format!("v{number}")));
        let other = (number + 64) % 200;
        assert_eq!(
            ask(format!("a{number} a{other}")),
            Some(format!("v{other}"))
        );
    }
}

#[test]
fn paths_are_right_when_their_atoms_share_the_byte_of_a_class() {
    let sentence = |number| format!("<a{number}> = one\n<a{number} $x?> = v{number} $x?\n");
    let sentences = String::from_iter((0..600).map(sentence));
    let lexicon = compile(&format!("#vars $x: a3 b\nA: <> = none {sentences}."));
    for number in 0..600 {
        let ask = |path: String| value(&lexicon, &format!("A:<{path}>")).unwrap();
        let taken = if number == 3 { " a3" } else { "" };
        assert_eq!(ask(format!("a7 a{number}")), format!("v7{taken}"));
        assert_eq!(ask(format!("a{number} b")), format!("v{number} b"));
    }
    for path in ["", "b", "other"] {
        assert_eq!(value(&lexicon, &format!("A:<{path}>")).unwrap(), "none");
    }
}

#[test]
fn each_of_many_rules_sees_what_the_one_before_it_wrote() {
    let rule = |number| format!("#sandhi x{number} , => x{} , .\n", number + 1);
    let rules = String::from_iter((0..200).map(rule));
    let lexicon = compile(&format!("A: <> = x0 , x130 , .\n{rules}"));
    assert_eq!(value(&lexicon, "A:<>").unwrap(), "x200 , x200 ,");
}

#[test]
fn no_theory_can_hang_a_query() {
    let variables = String::from_iter((0..20).map(|number| format!("$x#{number} ")));
    let atoms = String::from_iter((0..20).map(|number| format!("a{number} ")));
    let doubling = "#sandhi a => a a a a .\n".repeat(40);
    for (source, kind) in [
        ("A: <> = <>\n<> = b.".to_owned(), EvalErrorKind::Cycle),
        ("A: <> = <a>.".to_owned(), EvalErrorKind::DepthLimit),
        (
            format!("#vars $x: {atoms}\nA: <> = B:<{atoms}>.\nB: {{{variables}}} = b C."),
            EvalErrorKind::StepLimit,
        ),
        (
            format!(
                "#vars $x: a aa\nA: <> = b {}.\n#sandhi $x* b => .",
                "a".repeat(90)
            ),
            EvalErrorKind::StepLimit,
        ),
        (
            format!("A: <> = a.\n{doubling}"),
            EvalErrorKind::MemoryLimit,
        ),
    ] {
        let mut evaluator = compile(&source).evaluator();
        let limits = Limits::default()
            .with_max_steps(100_000)
            .with_max_depth(2000);
        evaluator.set_limits(limits.with_max_memory(200_000));
        assert_eq!(
            evaluator.query("A:<>").unwrap_err().kind(),
            kind,
            "{source}"
        );
    }
}

#[test]
fn each_mistake_is_named_at_its_line() {
    for (source, line, message) in [
        ("A:\n<!a> = b.", 2, "`!a` cannot stand in a path"),
        ("#vars $x: a\nA: {!$x} = b.", 2, "`$x` is a variable"),
        (
            "#vars $x: a\nA: {$x*} = b.",
            2,
            "`$x*` cannot stand in a set",
        ),
        ("#vars $case: a\nA: {$cas} = b.", 2, "did you mean `$case`?"),
        ("#vars $x: a\nA: <$x#1> = $x.", 2, "did you mean `$x#1`?"),
        ("A:\n{a/} =+= b.", 2, "does not say what to put back"),
        ("A:\n{a B} = b.", 2, "`#atom B .`"),
        ("A:\n{a> = b.", 2, "this `{` is never closed"),
        ("A:\n<a = b.", 2, "this `<` is never closed"),
        ("A:\n<a> = <b\n<c> = d.", 2, "this `<` is never closed"),
        ("A:\n<a> = \"<b> c.", 2, "this `\"` is never closed"),
        ("A:\n<a> = b>.", 2, "closes no path"),
        ("A:\n<a> = A:{b}.", 2, "a set cannot stand on a right side"),
        ("A:\n<a> = a: b.", 2, "no atom can hold a `:`"),
        ("A:\n{a} b\n.", 2, "missing `=` after `{a}`"),
        ("A\n{a} = b\n.", 1, "missing `:` after `A`"),
        ("verb:\n{a} = b\n.", 1, "write `Verb`"),
        ("A: <> = a\nB: <> = b.", 2, "missing full stop before `B`"),
        (
            "A: <> = a\n#show <> .",
            2,
            "missing full stop before `#show`",
        ),
        ("A: <> = a\n", 1, "missing full stop at the end"),
        ("A: <> = a.\n<b> = c.", 2, "belongs to no node"),
        ("A: <> = a.\n#sandhi a b .", 2, "no `=>`"),
        ("A: <> = a.\n#sandhi a => $1 .", 2, "no group for `$1`"),
        ("A: <> = a.\n#sandhi a \\1 => b .", 2, "no group for `\\1`"),
        (
            "#vars $x: a\n#sandhi $x* => b .\nA: <> = a.",
            2,
            "matches empty text",
        ),
        ("A: <> = a.\n#sandi a => b .", 2, "did you mean `#sandhi`?"),
        ("A: <> = a.\n#showif <a> = b", 2, "no directive `#showif`"),
        ("A: <> = a.\n#show <a>\n<b>", 3, "ends with its line"),
        ("A: <> = a.\n#show <a", 2, "never closed"),
        (
            "#vars $x: $y\n#vars $y: $x\nA: <> = a.",
            1,
            "depends on itself",
        ),
        (
            "#vars $x: a\n#vars $y: $x - .\nA: <> = a.",
            2,
            "cannot have `-` here",
        ),
    ] {
        let error = Compiler::new()
            .dialect(Dialect::Katr)
            .compile_str(source)
            .expect_err(source);
        let [only] = error.diagnostics() else {
            panic!("{source}\n{error}");
        };
        assert!(
            only.labels[0].line == line && only.to_string().contains(message),
            "{source}\n{error}"
        );
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn each_published_theory_gives_its_expected_forms() {
    let folder = PathBuf::from(std::env::var_os("DATR_CORPUS").expect("DATR_CORPUS is set"));
    for name in [
        "bartang",
        "hebrew",
        "irish",
        "latin",
        "nuer",
        "skoltSaami",
        "slovak",
    ] {
        let file = |extension| folder.join("katr").join(name).with_extension(extension);
        let compiled = Compiler::new().compile_files([file("katr")]).unwrap();
        let mut evaluator = compiled.lexicon().evaluator();
        let expected = read(&file("expected"));
        assert!(expected.lines().count() > 100, "{name}");
        for line in expected.lines() {
            let [node, path, form] = line.split('\t').collect::<Vec<_>>()[..] else {
                panic!("{name}: {line}");
            };
            let value = evaluator.query(&format!("{node}:<{path}>")).unwrap();
            let found = value.expect(line).to_vec().concat();
            assert_eq!(
                normalize(&found, &mut String::new()).trim_matches(','),
                form,
                "{name}: {line}"
            );
        }
    }
}
