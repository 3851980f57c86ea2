//! What `check` finds by asking the shown queries, what it leaves alone, and how it scales.

mod blame;
mod corpus;
mod findings;
mod large;
mod meant;
mod slips;
mod stems;

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::Path;

use datr_compiler::{Diagnostic, Fix};
use datr_workbench::Loader;
use datr_workbench::check::Check;

/// Lines 1 to 4 of most theories here.
const NOUNS: &str = r#"#show <sg> <pl>.
#hide Noun.
Noun: <sg> == "<root>"  <pl> == "<root>" ler.
Ev:   <> == Noun  <root> == ev.
"#;

/// The playground's tests ask for the examples, to see that the page says the same of them.
fn hand_over(source: &str) {
    if let Some(folder) = std::env::var_os("DATR_LINT_EXAMPLES") {
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(source);
        std::fs::write(Path::new(&folder).join(format!("{hash:x}.dtr")), source).unwrap();
    }
}

fn lints_on(threads: usize, source: &str) -> Vec<Diagnostic> {
    let theory = Loader::default().compile_str(source).unwrap();
    Check::new(&theory).unwrap().threads(threads).lints()
}

/// Each lint as `LINE:COLUMN message | first help`. Having a place and a suggestion is required.
fn lints(source: &str) -> Vec<String> {
    let brief = |lint: &Diagnostic| {
        let (place, help) = (&lint.labels[0], &lint.help[0]);
        format!("{}:{} {} | {help}", place.line, place.column, lint.message)
    };
    lints_on(1, source).iter().map(brief).collect()
}

/// There is one lint, at this place, and it holds each of these texts. None of its fixes leaves that advice standing.
#[track_caller]
fn assert_finds(source: &str, place: &str, texts: &[&str]) {
    hand_over(source);
    let found = lints(source);
    let fits = |lint: &String| {
        lint.starts_with(&format!("{place} ")) && texts.iter().all(|text| lint.contains(text))
    };
    assert!(
        found.len() == 1 && fits(&found[0]),
        "{found:#?}\nin\n{source}"
    );
    let lint = lints_on(1, source).remove(0);
    for mended in lint.fixes.iter().map(|fix| fixed(source, fix)) {
        let is_gone = (lints_on(1, &mended).iter()).all(|it| it.help != lint.help);
        assert!(is_gone, "{lint}\nstays in\n{mended}");
    }
}

#[track_caller]
fn assert_quiet(source: &str) {
    assert_eq!(lints(source), [""; 0], "{source}");
}

fn fixed(source: &str, fix: &Fix) -> String {
    let mut text = source.to_owned();
    text.replace_range(fix.range.clone(), &fix.text);
    text
}

/// The value of a query, with its atoms parted by spaces.
fn value(source: &str, query: &str) -> Option<String> {
    let theory = Loader::default().compile_str(source).unwrap();
    let mut evaluator = theory.evaluator();
    (evaluator.query(query).unwrap()).map(|value| value.to_vec().join(" "))
}
