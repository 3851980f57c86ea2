//! What `check` finds by asking the shown queries, what it leaves alone, and how it scales.

mod corpus;
mod findings;
mod large;
mod meant;
mod slips;

use datr_compiler::Diagnostic;
use datr_workbench::Loader;
use datr_workbench::check::Check;

/// Lines 1 to 4 of most theories here.
const NOUNS: &str = r#"#show <sg> <pl>.
#hide Noun.
Noun: <sg> == "<root>"  <pl> == "<root>" ler.
Ev:   <> == Noun  <root> == ev.
"#;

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

/// There is one lint, at this place, and it holds each of these texts.
#[track_caller]
fn assert_finds(source: &str, place: &str, texts: &[&str]) {
    let found = lints(source);
    let fits = |lint: &String| {
        lint.starts_with(&format!("{place} ")) && texts.iter().all(|text| lint.contains(text))
    };
    assert!(
        found.len() == 1 && fits(&found[0]),
        "{found:#?}\nin\n{source}"
    );
}

#[track_caller]
fn assert_quiet(source: &str) {
    assert_eq!(lints(source), [""; 0], "{source}");
}
