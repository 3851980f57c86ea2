use super::support::{Expect, examples, theory};

#[test]
fn the_lexicon_answers_without_its_source() {
    let folder = examples();
    folder.run(&["keller.dtr"]).prints(0, "");
    std::fs::remove_file(folder.path().join("keller.dtr")).unwrap();
    let run = folder.run(&["query", "keller.dbc", "Mow:<mor past part>"]);
    run.prints(0, "Mow:<mor past part> = mow en.\n");
}

#[test]
fn several_files_make_one_lexicon_named_after_the_first() {
    let folder = theory("Word: <> == Class.");
    folder.write("classes.dtr", "Class: <a> == b.");
    folder.run(&["t.dtr", "classes.dtr"]).prints(0, "");
    let run = folder.run(&["query", "t.dbc", "Word:<a>"]);
    run.prints(0, "Word:<a> = b.\n");
}

#[test]
fn source_and_lexicon_are_told_apart_by_content() {
    let folder = theory("A: <> == b.");
    folder.run(&["t.dtr", "-o", "compiled.txt"]).prints(0, "");
    folder.write("source.dbc", "A: <> == b.");
    for file in ["compiled.txt", "source.dbc"] {
        let run = folder.run(&["query", file, "A:<>"]);
        run.prints(0, "A:<> = b.\n");
    }
}

#[test]
fn an_error_shows_its_place_and_leaves_the_output_alone() {
    let folder = theory("A: <a> == b.\nB: <a == c.\n");
    folder.write("t.dbc", "earlier");
    let run = folder.run(&["t.dtr"]);
    run.refuses("t.dtr:2:4");
    run.refuses("B: <a == c.");
    assert!(!run.stderr.contains('\x1b'), "colour in a pipe");
    let kept = std::fs::read_to_string(folder.path().join("t.dbc"));
    assert_eq!(kept.unwrap(), "earlier");
}

#[test]
fn a_failed_goal_is_a_warning_unless_warnings_are_denied() {
    let folder = theory("A: <a> == b.\nA: <a> = c.");
    let run = folder.run(&["t.dtr", "--deny-warnings"]);
    run.refuses("--deny-warnings");
    assert!(!folder.path().join("t.dbc").exists());
    let run = folder.run(&["t.dtr"]);
    run.says(0, "warning");
    run.says(0, "t.dtr:2:4");
    assert!(folder.path().join("t.dbc").exists());
}

#[test]
fn dialect_and_encoding_are_settled_when_compiling() {
    let folder = theory("");
    folder.write(
        "t.dtr",
        b"A: <a> == <b <c>> <c> == x <c e> == y <b x> == no <b y> == \xb1.",
    );
    let run = folder.run(&["t.dtr", "--dialect", "sussex", "--encoding", "iso-8859-2"]);
    run.prints(0, "");
    let run = folder.run(&["query", "t.dbc", "A:<a e>"]);
    run.prints(0, "A:<a e> = ą.\n");
}

#[test]
fn mistakes_on_the_command_line_are_explained() {
    let folder = examples();
    folder.write("other.datr", "A: <> == a.");
    folder.write("other.KATR", "A: <> = a.");
    for (arguments, reason) in [
        (&["missing.dtr"][..], "missing.dtr"),
        (&["keller.dtr", "-o", "keller.dtr"], "one of the source"),
        (&["keller.dtr", "-o", "english.dtr"], "would replace"),
        (&["keller.dtr", "-o", "other.datr"], "would replace"),
        (&["keller.dtr", "-o", "other.KATR"], "would replace"),
        (&["keller.dtr", "--dialect", "patr"], "sussex"),
        (&["keller.dtr", "--encoding", "klingon"], "no such encoding"),
        (&["keller.dtr", "--threads", "0"], "--threads"),
        (&["compile", "keller.dtr"], "compiling needs no command"),
        (&["analyse", "keller.dtr"], "did you mean `datrc analyze`?"),
    ] {
        folder.run(arguments).refuses(reason);
    }
}

#[test]
fn every_command_refuses_a_damaged_lexicon() {
    let folder = examples();
    folder.run(&["keller.dtr"]).prints(0, "");
    let mut bytes = std::fs::read(folder.path().join("keller.dbc")).unwrap();
    let middle = bytes.len() / 2;
    bytes[middle] ^= 1;
    folder.write("bad.dbc", bytes);
    for arguments in [
        &["query", "bad.dbc", "Walk:<>"][..],
        &["dump", "bad.dbc"],
        &["explain", "bad.dbc", "Walk:<>"],
        &["table", "bad.dbc", "Walk"],
        &["graph", "bad.dbc"],
        &["analyze", "bad.dbc", "walk"],
        &["diff", "keller.dbc", "bad.dbc"],
        &["repl", "bad.dbc"],
        &["disasm", "bad.dbc"],
        &["bench", "bad.dbc"],
    ] {
        folder.run(arguments).refuses("cannot load `bad.dbc`");
    }
}

#[test]
#[cfg(unix)]
fn compiling_again_keeps_the_mode_of_the_output() {
    use std::os::unix::fs::PermissionsExt;
    let folder = theory("A: <> == a.");
    let output = folder.path().join("t.dbc");
    folder.write("t.dbc", "");
    for mode in [0o600, 0o664] {
        std::fs::set_permissions(&output, PermissionsExt::from_mode(mode)).unwrap();
        folder.run(&["t.dtr"]).output();
        assert_eq!(
            output.metadata().unwrap().permissions().mode() & 0o777,
            mode
        );
    }
}
