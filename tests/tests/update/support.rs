//! Updating a theory, and holding the result to all that an update promises.

use std::collections::BTreeMap;

use datr_tests::command::{Folder, root};
use datr_workbench::check::Check;
use datr_workbench::datr_compiler::table::{ReadOptions, Table};
use datr_workbench::import::{Gaps, Importer};
use datr_workbench::update::{Update, Updater};
use datr_workbench::{Loader, Theory};

pub const NOUNS: &str = r#"% datrc: lemma <root>
#show <sg> <pl>.
#hide Noun.

Noun:
    <sg> == "<root>"
    <pl> == "<root>" s.

Cat: <> == Noun  <root> == cat.
Ox:  <> == Noun  <root> == ox  <pl> == oxen.
"#;

pub fn example(name: &str) -> String {
    std::fs::read_to_string(root().join("examples").join(name)).unwrap()
}

pub fn read(folder: &Folder, name: &str) -> String {
    std::fs::read_to_string(folder.path().join(name)).unwrap()
}

/// Brings the theory `name` up to date with `t.csv`, and returns what was printed. The table then
/// passes, the theory draws no warning, and a second run changes nothing.
#[track_caller]
pub fn update_in(folder: &Folder, name: &str, options: &[&str]) -> String {
    let arguments = [&["import", "t.csv", "--into", name], options].concat();
    let run = folder.run(&arguments);
    let theory = std::fs::read(folder.path().join(name)).unwrap();
    let shown = String::from_utf8_lossy(&theory);
    assert!(
        run.status == Some(0) && !run.stderr.contains("warning"),
        "{run:?}\n{shown}"
    );
    let paths = options
        .chunks(2)
        .filter(|it| matches!(it[0], "--lemma" | "--strip"));
    let paths = Vec::from_iter(paths.flatten().copied());
    for check in [
        &["--deny-warnings"],
        &[&["--against", "t.csv"], &paths[..]].concat()[..],
    ] {
        let check = folder.run(&[&["check", name], check].concat());
        assert_eq!(check.status, Some(0), "{check:?}\n{shown}");
    }
    let again = folder.run(&[&arguments[..], &["--force"]].concat());
    assert!(
        again.stdout.is_empty() && again.stderr.contains("is up to date"),
        "{again:?}\n{shown}"
    );
    assert_eq!(std::fs::read(folder.path().join(name)).unwrap(), theory);
    run.stdout
}

/// The lines that an update takes out, after `-`, and those that it puts in, after `+`.
#[track_caller]
pub fn changed_lines(theory: &str, table: &str, options: &[&str]) -> Vec<String> {
    let folder = Folder::with("t.dtr", theory);
    folder.write("t.csv", table);
    update_in(&folder, "t.dtr", options);
    let new = read(&folder, "t.dtr");
    let only_in = |one: &str, other: &str, sign: char| {
        let own = one
            .lines()
            .filter(|line| !other.lines().any(|it| it == *line));
        Vec::from_iter(own.map(|line| format!("{sign}{line}")))
    };
    [only_in(theory, &new, '-'), only_in(&new, theory, '+')].concat()
}

/// Asserts that the update fails for this reason, and leaves the theory alone.
#[track_caller]
pub fn assert_refused(folder: &Folder, name: &str, options: &[&str], reason: &str) {
    let before = std::fs::read(folder.path().join(name)).unwrap();
    let run = folder.run(&[&["import", "t.csv", "--into", name], options].concat());
    assert!(
        run.status == Some(2) && run.stderr.contains(reason),
        "{run:?}"
    );
    assert_eq!(std::fs::read(folder.path().join(name)).unwrap(), before);
}

/// Lemma, form and features.
pub type Row<'a> = [&'a str; 3];

pub fn import(rows: &[Row]) -> String {
    let mut importer = Importer::new();
    for [lemma, form, features] in rows {
        importer.add(lemma, features.split(';'), form).unwrap();
    }
    importer.finish(|_, _| ()).unwrap().source
}

pub fn compile(source: &str) -> Theory {
    Loader::default().compile_str(source).unwrap()
}

pub fn update(theory: &Theory, rows: &[Row], gaps: Gaps) -> Update {
    let header = [["lemma", "form", "features"]];
    let table = Table::from_rows("rows", header.iter().chain(rows).copied()).unwrap();
    let mut updater = Updater::new(theory).unwrap().gaps(gaps);
    let read = table.for_each_item(&ReadOptions::default(), |item| {
        updater.add(&item);
        Ok::<(), Box<dyn std::error::Error>>(())
    });
    read.unwrap();
    updater.finish(|_, _| ()).unwrap()
}

/// The sorted variants of each shown query, by lemma and features.
pub fn forms(theory: &Theory) -> BTreeMap<(String, String), Vec<String>> {
    let (lexicon, mut forms) = (theory.lexicon(), BTreeMap::<_, Vec<String>>::new());
    let (mut evaluator, path) = (lexicon.evaluator(), lexicon.lemma_path().unwrap());
    for theorem in lexicon.evaluator().theorems() {
        let theorem = theorem.unwrap();
        let lemma = evaluator.query_path(&theorem.node, &path).unwrap().unwrap();
        let lemma = lemma.variants().next().unwrap().join("");
        let own = forms.entry((lemma, theorem.path.join(";"))).or_default();
        let variants = theorem
            .value
            .split(|it| Some(&**it) == lexicon.variant_separator());
        own.extend(variants.map(<[_]>::concat));
        own.sort();
    }
    forms
}

pub fn by_cell(rows: &[Row]) -> BTreeMap<(String, String), Vec<String>> {
    let mut cells = BTreeMap::<_, Vec<String>>::new();
    for [lemma, form, features] in rows {
        let own = cells
            .entry((lemma.to_string(), features.to_string()))
            .or_default();
        own.push(form.to_string());
        own.sort();
        own.dedup();
    }
    cells
}

/// The messages of the compiler and of the lints.
pub fn warnings(theory: &Theory) -> Vec<String> {
    let lints = Check::new(theory).unwrap().lints();
    theory
        .warnings()
        .iter()
        .chain(&lints)
        .map(ToString::to_string)
        .collect()
}
