//! Theories of several files, and what compiling leaves on disk.

use std::fmt::Write;
use std::process::Command;

use datr_tests::command::{Folder, binary};

use super::{answer, assert_mentions};

fn folder_of(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::default();
    for (name, contents) in files {
        folder.write(name, contents);
    }
    folder
}

#[test]
fn several_files_are_one_theory_named_after_the_first() {
    let folder = folder_of(&[
        ("a.dtr", "#atom NP. A: <$v> == B  <cat> == one."),
        ("b.dtr", "#vars $v: e. B: <> == NP. A: <more> == two."),
    ]);
    assert_eq!(folder.run(&["a.dtr", "b.dtr", "a.dtr"]).status, Some(0));
    assert_eq!(answer(&folder, "a.dbc", "A:<e>"), "A:<e> = 'NP'.");
    assert_eq!(answer(&folder, "a.dbc", "A:<x>"), "% A:<x> is undefined");
    assert_eq!(answer(&folder, "a.dbc", "A:<more>"), "A:<more> = two.");
}

#[test]
fn a_conflict_between_files_shows_both() {
    let folder = folder_of(&[("a.dtr", "A: <x> == 1."), ("b.dtr", "\nA: <x> == 2.")]);
    let run = folder.run(&["a.dtr", "b.dtr"]);
    assert_eq!(run.status, Some(2));
    assert_mentions(&run.stderr, "b.dtr:2:4");
    assert_mentions(&run.stderr, "a.dtr:1:4");
}

#[test]
fn a_statement_does_not_run_on_into_the_next_file() {
    let folder = folder_of(&[("a.dtr", "A: <x> == 1"), ("b.dtr", "<y> == 2.")]);
    let run = folder.run(&["a.dtr", "b.dtr"]);
    assert_mentions(&run.stderr, "missing full stop at the end of the file");
    assert_mentions(&run.stderr, "belongs to no node");
}

#[test]
fn load_is_relative_to_the_file_that_says_so() {
    let folder = folder_of(&[
        ("top/a.dtr", "#load 'sub/b' v1.nouns. A: <> == B C D."),
        ("top/sub/b.dtr", "#include 'c.txt'. B: <> == b."),
        ("top/sub/c.txt", "C: <> == c."),
        ("top/v1.nouns.dtr", "D: <> == d."),
        ("top/c.txt", "C: <> == wrong."),
        ("c.txt", "C: <> == wrong."),
    ]);
    assert_eq!(answer(&folder, "top/a.dtr", "A:<>"), "A:<> = b c d.");
}

#[test]
fn patterns_load_in_sorted_order() {
    for (pattern, nodes) in [("*", "A1 A2 B1"), ("?1", "A1 B1"), ("a[2-9].dtr", "A2")] {
        let folder = folder_of(&[
            ("main.dtr", &format!("#load 'parts/{pattern}'. #show <>.")),
            ("parts/b1.dtr", "B1: <> == x."),
            ("parts/a2.dtr", "A2: <> == x."),
            ("parts/a1.dtr", "A1: <> == x."),
            ("parts/.a1.dtr", "an editor's backup"),
            ("parts/a3.txt", "notes"),
        ]);
        let dump = folder.run(&["dump", "main.dtr"]).stdout;
        assert_eq!(dump.replace(":<> = x.\n", " ").trim_end(), nodes);
    }
}

#[test]
fn load_expands_environment_variables() {
    let folder = folder_of(&[
        ("a.dtr", "#load '$DATR_PARTS/b'."),
        ("parts/b.dtr", "B: <> == b."),
    ]);
    let mut command = Command::new(binary());
    command.args(["query", "a.dtr", "B:<>"]);
    let set = folder.finish(command.env("DATR_PARTS", folder.path().join("parts")), b"");
    assert_eq!(set.stdout, "B:<> = b.\n");
    let unset = folder.finish(command.env_remove("DATR_PARTS"), b"");
    assert_eq!(unset.status, Some(2));
    assert_mentions(&unset.stderr, "`DATR_PARTS` is not set");
}

#[test]
fn a_file_is_read_once_so_cycles_are_harmless() {
    let folder = folder_of(&[
        ("a.dtr", "#load a 'sub/b'. A: <> == B. #query A:<>."),
        ("sub/b.dtr", "#load '../a' './b'. B: <> == b. #query B:<>."),
    ]);
    let run = folder.run(&["dump", "a.dtr"]);
    assert_eq!(run.stdout, "B:<> = b.\nA:<> = b.\n");
}

#[test]
fn every_missing_file_is_reported_where_it_is_loaded() {
    let folder = folder_of(&[("a.dtr", "#load b."), ("b.dtr", "\n#load c 'd*'.")]);
    let run = folder.run(&["a.dtr"]);
    assert_eq!(run.status, Some(2));
    for wanted in [
        "b.dtr:2:7",
        "no file `c.dtr`",
        "b.dtr:2:9",
        "no file matches",
    ] {
        assert_mentions(&run.stderr, wanted);
    }
}

#[test]
fn eof_ends_its_own_file_only() {
    let folder = folder_of(&[
        ("a.dtr", "#load b. A: <> == B."),
        ("b.dtr", "B: <> == b. #eof.\n#load missing. B: <> == other."),
    ]);
    assert_eq!(answer(&folder, "a.dtr", "A:<>"), "A:<> = b.");
}

#[test]
fn a_failed_compile_leaves_the_output_untouched() {
    for (source, options) in [
        ("A: <> == new", &[][..]),
        ("A: <> == Missing.", &["--deny-warnings"]),
        ("A: <> == new. A: <> = other.", &["--deny-warnings"]),
    ] {
        let folder = folder_of(&[("a.dtr", source), ("a.dbc", "old")]);
        assert_eq!(folder.run(&[&["a.dtr"], options].concat()).status, Some(2));
        assert_eq!(std::fs::read(folder.path().join("a.dbc")).unwrap(), b"old");
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}

#[test]
fn deny_warnings_stops_a_query_only_if_there_is_a_warning() {
    let folder = folder_of(&[
        ("clean.dtr", "A: <> == a."),
        ("warns.dtr", "A: <> == a <b> == B."),
    ]);
    let ask = |file| folder.run(&["query", file, "A:<>", "--deny-warnings"]);
    assert_eq!(ask("clean.dtr").stdout, "A:<> = a.\n");
    let denied = ask("warns.dtr");
    assert_eq!((denied.status, &*denied.stdout), (Some(2), ""));
}

#[test]
fn the_thread_count_changes_neither_the_bytes_nor_the_messages() {
    let mut source = String::from(
        "Noun: <sg> == \"<root>\"  <pl> == \"<root>\" \"<suffix>\".\n#show <sg> <pl>.\nIndex:\n",
    );
    for number in 0..6_000 {
        writeln!(source, "    <entry{number}> == \"Word{number}:<sg>\"").unwrap();
    }
    source += ".\n";
    for number in 0..20_000 {
        let (suffix, parent) = (
            number % 7,
            if number % 5_000 == 1 { "Nuon" } else { "Noun" },
        );
        writeln!(
            source,
            "Word{number}: <> == {parent}  <root> == root{number}  <suffix> == s{suffix}."
        )
        .unwrap();
    }
    let folder = Folder::with("a.dtr", source);
    let compile = |threads| {
        let run = folder.run(&["a.dtr", "--index", "--threads", threads]);
        let warnings = super::diagnostics(&run).concat();
        let warning = warnings.split("\n\n").next().unwrap().to_owned();
        assert_mentions(&warning, "a.dtr:6006:14");
        (std::fs::read(folder.path().join("a.dbc")).unwrap(), warning)
    };
    let alone = compile("1");
    for threads in ["2", "7"] {
        assert!(compile(threads) == alone, "{threads} threads");
    }
    assert_eq!(
        answer(&folder, "a.dbc", "Word19999:<pl>"),
        "Word19999:<pl> = root19999 s0."
    );
    assert_eq!(
        answer(&folder, "a.dbc", "Index:<entry5999>"),
        "Index:<entry5999> = root5999."
    );
}

#[test]
fn a_missing_file_is_among_those_to_watch() {
    let folder = Folder::with("a.dtr", "#load later.");
    let error = datr_compiler::Compiler::new()
        .compile_files([folder.path().join("a.dtr")])
        .unwrap_err();
    assert_eq!(
        error.files(),
        ["a.dtr", "later.dtr"].map(|name| folder.path().join(name))
    );
}

#[test]
fn a_name_that_starts_with_a_dot_is_told_to_take_quotes() {
    let run = Folder::with("a.dtr", "#load ../nouns.").run(&["a.dtr"]);
    assert_mentions(&run.stderr, "#load '../nouns'.");
}

#[test]
#[cfg(target_os = "linux")]
fn patterns_take_names_that_are_not_utf8() {
    use std::os::unix::ffi::OsStrExt;
    let folder = Folder::default();
    let path = |name: &[u8]| folder.path().join(std::ffi::OsStr::from_bytes(name));
    std::fs::create_dir_all(path(b"caf\xe9/th\xe9")).unwrap();
    for (name, source) in [
        (&b"caf\xe9/main.dtr"[..], "#load '*.dtr' '*/*'. A: <> == a."),
        (b"caf\xe9/b\xff.dtr", "B: <> == b."),
        (b"caf\xe9/notes\xff.txt", "no DATR"),
        (b"caf\xe9/th\xe9/c.dtr", "C: <> == c."),
    ] {
        std::fs::write(path(name), source).unwrap();
    }
    let compiled = datr_compiler::Compiler::new().compile_files([path(b"caf\xe9/main.dtr")]);
    assert!(compiled.unwrap().lexicon().nodes().eq(["B", "C", "A"]));
}

#[test]
fn two_stars_reach_folders_at_any_depth() {
    let folder = folder_of(&[
        ("main.dtr", "#load '**/part.dtr'. #show <>."),
        ("part.dtr", "C: <> == x."),
        ("a/b/part.dtr", "A: <> == x."),
        ("b/part.dtr", "B: <> == x."),
        (".old/part.dtr", "no DATR"),
    ]);
    #[cfg(unix)]
    std::os::unix::fs::symlink("..", folder.path().join("a/up")).unwrap();
    let dump = folder.run(&["dump", "main.dtr"]).stdout;
    assert_eq!(dump.replace(":<> = x.\n", ""), "ABC");
}

#[test]
fn prolog_is_refused_in_one_error() {
    let folder = folder_of(&[
        ("a.dtr", "#load 'extra.pl' 'nouns.pl'. A: <> == Kot."),
        ("extra.pl", "% A helper.\nhelper(X) :- atom(X).\nother(1)."),
        ("nouns.pl", "Kot: <> == kot."),
    ]);
    let run = folder.run(&["a.dtr"]);
    assert_eq!((run.status, super::diagnostics(&run).len()), (Some(2), 1));
    assert_mentions(
        &run.stderr,
        "`extra.pl` is Prolog, and datrc does not run Prolog",
    );
    assert_mentions(&run.stderr, "a.dtr:1:7");
}

#[test]
fn sussex_warns_that_a_later_file_would_replace_a_node() {
    let folder = folder_of(&[
        ("a.dtr", "#load one two."),
        ("one.dtr", "Pot: <size> == big. Pot: <use> == tea."),
        (
            "two.dtr",
            "Pot: <> == plain. Pot: <a> == b. Pot: <use> = tea.",
        ),
    ]);
    assert_eq!(answer(&folder, "a.dtr", "Pot:<size>"), "Pot:<size> = big.");
    let run = folder.run(&["query", "a.dtr", "Pot:<size>", "--dialect", "sussex"]);
    assert_eq!(run.stdout, "Pot:<size> = big.\n");
    assert_eq!(super::diagnostics(&run).len(), 1);
    for wanted in [
        "Sussex DATR would replace `Pot`",
        "two.dtr:1:1",
        "one.dtr:1:1",
    ] {
        assert_mentions(&run.stderr, wanted);
    }
}

#[test]
fn sussex_also_loads_from_the_working_folder() {
    let folder = folder_of(&[
        ("sub/a.dtr", "% datrc: dialect sussex\n#load 'sub/b' c."),
        ("sub/b.dtr", "B: <> == b C."),
        ("sub/c.dtr", "C: <> == own."),
        ("top.dtr", "% datrc: dialect sussex\n#load 'sub/c'."),
    ]);
    assert_eq!(answer(&folder, "sub/a.dtr", "B:<>"), "B:<> = b own.");
    assert_eq!(answer(&folder, "top.dtr", "C:<>"), "C:<> = own.");
    let keller = folder.run(&["sub/a.dtr", "--dialect", "keller"]);
    assert_mentions(&keller.stderr, "cannot load `sub/b`");

    folder.write("c.dtr", "C: <> == working.");
    let run = folder.run(&["query", "sub/a.dtr", "B:<>"]);
    assert_eq!(run.stdout, "B:<> = b own.\n");
    assert_mentions(
        &run.stderr,
        "Sussex DATR would load `c.dtr` from the working folder",
    );
}

#[test]
fn files_in_memory_come_before_those_on_disk() {
    let folder = folder_of(&[
        ("main.dtr", "#load 'sub/../a' b '**/w*.dtr' main."),
        ("a.dtr", "Saved: <> == x."),
        ("sub/w1.dtr", "One: <> == x."),
    ]);
    let path = |name| folder.path().join(name);
    let compiler = datr_compiler::Compiler::new()
        .file(path("./a.dtr"), "Unsaved: <> == x.")
        .file(path("b.dtr"), "New: <> == x. #load a b.")
        .file(path("sub/w1.dtr"), "Uno: <> == x.")
        .file(path("unmade/deep/w2.dtr"), "Two: <> == x.");
    let compiled = compiler.compile_files([path("main.dtr")]).unwrap();
    let nodes = Vec::from_iter(compiled.lexicon().nodes());
    assert_eq!(nodes, ["Unsaved", "New", "Uno", "Two"]);
}
