//! Published theories, which may not be copied here. `DATR_CORPUS` names their folder.

use std::path::PathBuf;

use datr_tests::command::{Folder, Run};

use super::{assert_mentions, diagnostics, read};

fn file(name: &str, extension: &str) -> PathBuf {
    let corpus = std::env::var_os("DATR_CORPUS").expect("DATR_CORPUS is set");
    std::path::absolute(PathBuf::from(corpus).join(name).with_extension(extension)).unwrap()
}

fn compile(folder: &Folder, name: &str, options: &[&str]) -> Run {
    let source = file(name, "dtr");
    let run = folder.run(&[&[source.to_str().unwrap(), "-o", "out.dbc"], options].concat());
    assert_eq!(run.status, Some(0), "{name}: {}", run.stderr);
    run
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn each_theory_gives_its_expected_values_from_the_compiled_file() {
    for (name, dialect) in [
        ("finnish", "keller"),
        ("finnish", "sussex"),
        ("finnish", "zdatr"),
        ("greek", "sussex"),
        ("stemmer", "sussex"),
        ("bubble", "zdatr"),
    ] {
        let folder = Folder::default();
        let compiled = compile(&folder, name, &["--dialect", dialect]);
        assert!(!compiled.stderr.contains("% datrc: dialect"), "{name}");
        let queries = std::fs::read(file(name, "queries")).unwrap();
        let answers = folder.run_with_input(&["query", "out.dbc"], queries).stdout;
        let expected = read(&file(name, "expected"));
        for (found, expected) in answers.lines().zip(expected.lines()) {
            assert_eq!(found, expected, "{name} as {dialect}");
        }
        assert_eq!(answers.len(), expected.len(), "{name} as {dialect}");
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn theories_of_other_dialects_end_with_the_dialect_warning() {
    for name in ["greek", "stemmer", "bubble"] {
        let printed = diagnostics(&compile(&Folder::default(), name, &[]));
        let last = printed.last().expect(name);
        assert!(last.starts_with("warning"), "{name}: {last}");
        assert_mentions(last, "% datrc: dialect sussex");
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn the_finnish_theory_needs_no_dialect() {
    let run = compile(&Folder::default(), "finnish", &[]);
    assert!(!run.stderr.contains("dialect"), "{}", run.stderr);
}
