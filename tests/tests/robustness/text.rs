//! Atoms survive every output format, whatever they hold.

use datr_compiler::{Compiler, Dialect};
use datr_tests::command::Folder;
use serde_json::json;
use unicode_normalization::UnicodeNormalization;

use super::{assert_prints, assert_says};

const PIECES: &[&str] = &[
    "'", "\"", "\t", "\r", "\n", "\r\n", "\\", ".", "(", ")", "A", "É", "ǅ", "a", "n", "t", "1",
    " ", "<", ">", "<b>", "&amp;", ":", "=", "==", "%", "$", "#", "#eof", "?", "+?", "+!", "-",
    "{", "}", "“", "„", "\u{301}", "\u{a0}", "\u{85}", "\u{2028}", "\u{feff}", "\0", "\x1a",
    "\x1b", "\x7f", "😀", "lower",
];
const THEOREMS: usize = 1500;

struct Theorem {
    node: &'static str,
    path: Vec<String>,
    value: Vec<String>,
}

fn atoms(dice: &mut fastrand::Rng) -> Vec<String> {
    let count = dice.usize(..4);
    let mut atom = || {
        let len = dice.usize(..4);
        let pieces = String::from_iter((0..len).map(|_| *dice.choice(PIECES).unwrap()));
        pieces.nfc().collect()
    };
    (0..count).map(|_| atom()).collect()
}

/// The plainest way to write atoms, which shares nothing with the product's.
fn quoted(atoms: &[String]) -> String {
    let escaped = |character| match character {
        '\n' => "\\n".to_owned(),
        '\\' | '\'' | '\r' => format!("\\{character}"),
        _ => character.to_string(),
    };
    let quote = |atom: &String| format!(" '{}'", String::from_iter(atom.chars().map(escaped)));
    atoms.iter().map(quote).collect()
}

/// Runs `test` in each dialect, on a folder whose `a.dtr` shows the theorems.
fn with_theorems(test: impl Fn(&Folder, &[Theorem])) {
    for (seed, dialect) in (0..).zip(Dialect::ALL) {
        let mut dice = fastrand::Rng::with_seed(seed);
        let mut source = format!("% datrc: dialect {}\n", dialect.name());
        // A node whose name reads as an atom changes what must be quoted.
        let nodes = [&["A"][..], &["A", "lower"]];
        for nodes in nodes {
            let mut theorems = Vec::new();
            let mut text = source.clone();
            for number in 0..THEOREMS {
                let node = *dice.choice(nodes).unwrap();
                let path = [vec![number.to_string()], atoms(&mut dice)].concat();
                let mut value = atoms(&mut dice);
                if let ([first, .., last], 0) = (&mut value[..], dice.u8(..4)) {
                    first.insert(0, '(');
                    last.push(')');
                }
                let (left, right) = (quoted(&path), quoted(&value));
                text += &format!("{node}:<{left}> =={right}.\n#query {node}:<{left}>.\n");
                theorems.push(Theorem { node, path, value });
            }
            test(&Folder::with("a.dtr", text), &theorems);
            source += "#node lower.\n";
        }
    }
}

fn dump(folder: &Folder, options: &[&str]) -> String {
    let run = folder.run(&[&["dump", "a.dtr"], options].concat());
    assert_eq!(run.status, Some(0), "{}", run.stderr);
    assert_eq!(run.stdout.matches('\n').count(), THEOREMS);
    run.stdout
}

#[test]
fn jsonl_reads_back() {
    with_theorems(|folder, theorems| {
        for (line, theorem) in dump(folder, &["--format", "jsonl"]).lines().zip(theorems) {
            let Theorem { node, path, value } = theorem;
            let read: serde_json::Value = serde_json::from_str(line).unwrap();
            assert_eq!(read, json!({"node": node, "path": path, "value": value}));
        }
    });
}

fn unescaped(field: &str) -> String {
    let mut characters = field.chars();
    let next = || match characters.next()? {
        '\\' => Some(match characters.next().unwrap() {
            't' => '\t',
            'n' => '\n',
            'r' => '\r',
            other => other,
        }),
        other => Some(other),
    };
    std::iter::from_fn(next).collect()
}

#[test]
fn tsv_reads_back() {
    with_theorems(|folder, theorems| {
        let output = dump(folder, &["--format", "tsv", "--join", "|"]);
        assert!(!output.contains('\r'));
        for (line, Theorem { node, path, value }) in output.lines().zip(theorems) {
            let fields = Vec::from_iter(line.split('\t').map(unescaped));
            assert_eq!(fields, [*node, &path.join(" "), &value.join("|")]);
            let written = line.rsplit('\t').next().unwrap();
            assert!(written != "+?" && !written.starts_with("+!"), "{line}");
        }
    });
}

#[test]
fn datr_reads_back_as_goals() {
    with_theorems(|folder, _| {
        folder.write("goals.dtr", dump(folder, &[]));
        let run = folder.run(&["check", "a.dtr", "goals.dtr"]);
        assert_prints(&run, "1,500 goals: 1,500 passed, 0 failed\n");
    });
}

#[test]
fn datr_reads_back_as_queries() {
    with_theorems(|folder, _| {
        // No atom here holds these characters in this order.
        let output = dump(folder, &[]);
        let query = |line: &str| format!("{}>\n", line.split_once("> = ").unwrap().0);
        let queries = String::from_iter(output.split_terminator('\n').map(query));
        let run = folder.run_with_input(&["query", "a.dtr", "--format", "jsonl"], queries);
        assert_prints(&run, &dump(folder, &["--format", "jsonl"]));
    });
}

const CONTROLS: &str = "\x1b[2J\x07\x08\x7f\u{9b}\u{202e}";

#[track_caller]
fn assert_harmless(text: &str) {
    assert_says(text, "[2J");
    let is_raw = |character| character != '\n' && CONTROLS.replace("[2J", "").contains(character);
    assert!(!text.contains(is_raw), "{text:?}");
}

#[test]
fn diagnostics_do_not_echo_control_characters() {
    for source in [
        "A: <> == $x@.",
        "A: <> == 'unclosed @",
        "A@: <@> == a <@> == b.",
        "A: <> == Missing@.",
        "A: <> == a@. A: <@> = b@.",
        "A: <> == A. A: <@> = a.",
        "A: <> == a. #unknown@.",
        "A: <> == a. #load '@'.",
        "A: <> == a. #hide N@. #show <$v@>.",
        "% datrc: dialect @\nA: <> == a.",
    ] {
        let source = source.replace('@', CONTROLS);
        assert_harmless(&match Compiler::new().compile_str(&source) {
            Ok(compiled) => String::from_iter(compiled.warnings().iter().map(ToString::to_string)),
            Err(error) => error.to_string(),
        });
        let run = Folder::with("a.dtr", source).run(&["check", "a.dtr"]);
        assert_harmless(&(run.stdout + &run.stderr));
    }
}

#[test]
fn messages_about_queries_and_files_do_not_echo_control_characters() {
    let folder = Folder::with("a.dtr", "A: <> == A.");
    let name = format!("N{CONTROLS}");
    assert_harmless(&folder.run(&["query", "a.dtr", &name]).stdout);
    assert_harmless(
        &folder
            .run(&["query", "a.dtr", &format!("{name}:<>")])
            .stderr,
    );
    assert_harmless(&folder.run(&["dump", "a.dtr", &name]).stderr);
    assert_harmless(&folder.run(&[&format!("{name}.dtr")]).stderr);
}
