//! Output is whole or absent, and never takes the place of source.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use datr_tests::command::{Folder, Run, binary};

use super::{assert_prints, assert_refused, lexicon, repeated};

/// Runs a script in which `$0` is `datrc`.
fn shell(folder: &Folder, script: &str) -> Run {
    folder.finish(Command::new("sh").args(["-c", script]).arg(binary()), b"")
}

/// A theory whose lexicon and dump are larger than a pipe holds.
fn large_theory() -> String {
    repeated(10_000, |n| format!("N{n}: <> == word{n}.\n")) + "#show <a> <b>."
}

fn folder_with_old_output() -> Folder {
    let folder = Folder::with("a.dtr", large_theory());
    folder.write("a.dbc", "old");
    folder
}

fn read(folder: &Folder, name: &str) -> Vec<u8> {
    fs::read(folder.path().join(name)).unwrap()
}

fn file_count(folder: &Folder) -> usize {
    fs::read_dir(folder.path()).unwrap().count()
}

#[test]
fn output_has_the_permissions_of_a_new_file() {
    let folder = Folder::with("a.dtr", "A: <> == a.");
    for (mask, expected) in [("022", 0o644), ("077", 0o600), ("002", 0o664)] {
        assert_prints(&shell(&folder, &format!("umask {mask}; \"$0\" a.dtr")), "");
        let written = fs::metadata(folder.path().join("a.dbc")).unwrap();
        assert_eq!(written.permissions().mode() & 0o777, expected);
        assert_eq!(file_count(&folder), 2);
        fs::remove_file(folder.path().join("a.dbc")).unwrap();
    }
}

#[test]
fn the_old_file_is_replaced_and_not_written_to() {
    let folder = folder_with_old_output();
    fs::hard_link(folder.path().join("a.dbc"), folder.path().join("in-use")).unwrap();
    assert_prints(&folder.run(&["a.dtr"]), "");
    assert!(read(&folder, "a.dbc") == lexicon(&large_theory()).as_bytes());
    assert_eq!(read(&folder, "in-use"), b"old");
}

#[test]
fn a_full_disk_leaves_the_old_file_and_nothing_else() {
    let folder = folder_with_old_output();
    let run = shell(&folder, "trap '' XFSZ; ulimit -f 8; exec \"$0\" a.dtr");
    assert_refused(&run, "cannot write `a.dbc`");
    assert_eq!(read(&folder, "a.dbc"), b"old");
    assert_eq!(file_count(&folder), 2);
}

#[test]
fn a_kill_in_the_middle_of_writing_leaves_the_old_file() {
    let folder = folder_with_old_output();
    // Unless it is ignored, passing this limit sends a fatal signal.
    let run = shell(&folder, "ulimit -c 0; ulimit -f 8; exec \"$0\" a.dtr");
    assert_eq!(run.status, None);
    assert_eq!(read(&folder, "a.dbc"), b"old");
}

#[test]
fn an_error_or_a_denied_warning_leaves_the_old_file() {
    let folder = folder_with_old_output();
    for source in ["A: <> == $x.", "A: <> == Missing."] {
        folder.write("a.dtr", source);
        assert_refused(&folder.run(&["a.dtr", "--deny-warnings"]), "a.dtr:1:10");
        assert_eq!(read(&folder, "a.dbc"), b"old");
        assert_eq!(file_count(&folder), 2);
    }
}

#[test]
fn an_impossible_output_is_an_error() {
    let folder = Folder::with("a.dtr", "A: <> == a.");
    for output in ["missing/a.dbc", ".", "a.dtr/a.dbc"] {
        assert_refused(&folder.run(&["a.dtr", "-o", output]), "cannot write");
        assert_eq!(file_count(&folder), 1);
    }
}

#[test]
fn a_source_is_refused_as_output_by_any_name() {
    let (first, loaded) = ("#load 'sub/loaded.txt'.", "A: <> == a.");
    let folder = Folder::with("first.dbc", first);
    folder.write("sub/loaded.txt", loaded);
    symlink("sub/loaded.txt", folder.path().join("link.dbc")).unwrap();
    assert_refused(&folder.run(&["first.dbc"]), "one of the source files");
    for output in [
        "first.dbc",
        "sub/../first.dbc",
        "sub/loaded.txt",
        "link.dbc",
    ] {
        for command in [&[][..], &["graph"]] {
            let run = folder.run(&[command, &["first.dbc", "-o", output]].concat());
            assert_refused(&run, "one of the source files");
        }
    }
    assert_eq!(read(&folder, "first.dbc"), first.as_bytes());
    assert_eq!(read(&folder, "sub/loaded.txt"), loaded.as_bytes());
}

#[test]
fn a_link_and_a_pipe_are_written_through() {
    let folder = Folder::with("a.dtr", "A: <> == a.");
    folder.write("target", "old");
    let script = "ln -s target link && \"$0\" a.dtr -o link && test -L link && mkfifo pipe &&
        { cat pipe > piped & \"$0\" a.dtr -o pipe; wait; } && test -p pipe";
    assert_prints(&shell(&folder, script), "");
    for name in ["target", "piped"] {
        assert_eq!(read(&folder, name), lexicon("A: <> == a.").as_bytes());
    }
}

/// Commands that write to standard output, given `a.dtr` and something to read.
const PRINTING: [&str; 11] = [
    "dump a.dtr",
    "dump a.dtr --format lexc",
    "query a.dtr",
    "analyze a.dtr",
    "check a.dtr",
    "explain a.dtr 'N0:<a>'",
    "table a.dtr N0",
    "graph a.dtr",
    "disasm a.dtr",
    "completions bash",
    "man",
];

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with("a.dtr", large_theory());
    folder.write("input", "N0:<a>\n");
    for command in PRINTING {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("exec \"$0\" {command} < input")]);
        shell.arg(binary()).current_dir(folder.path());
        let output = shell.stdout(writer).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{command}");
        assert!(matches!(output.status.code(), Some(0 | 1)), "{command}");
    }
}

#[test]
fn a_reader_that_has_seen_enough_ends_even_endless_input() {
    let folder = Folder::with("a.dtr", large_theory());
    for command in [
        "\"$0\" dump a.dtr",
        "yes 'N0:<a>' 2>&- | \"$0\" query a.dtr",
    ] {
        let run = shell(
            &folder,
            &format!("{{ {command}; echo $? >&2; }} | head -n 1"),
        );
        assert_eq!((&*run.stdout, &*run.stderr), ("N0:<a> = word0.\n", "0\n"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn any_other_failure_to_print_is_an_error() {
    let folder = Folder::with("a.dtr", large_theory());
    for command in PRINTING {
        let run = shell(
            &folder,
            &format!("echo 'N0:<a>' | \"$0\" {command} > /dev/full"),
        );
        assert_refused(&run, "cannot write the output");
    }
}

#[test]
fn a_closed_pipe_does_not_turn_no_into_yes() {
    let folder = Folder::with("a.dtr", "A: <x> == a <y> == b. A: <x> = b. #show <x>.");
    folder.write("b.dtr", "A: <x> == b. #show <x>.");
    for arguments in [
        &["diff", "a.dtr", "b.dtr"][..],
        &["check", "a.dtr"],
        &["check", "a.dtr", "--coverage"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(binary());
        let output = command
            .args(arguments)
            .current_dir(folder.path())
            .stdout(writer)
            .output();
        assert_eq!(output.unwrap().status.code(), Some(1), "{arguments:?}");
    }
}

#[test]
fn a_link_to_a_file_that_is_not_there_yet_is_followed() {
    let folder = Folder::with("a.dtr", "A: <> == a.");
    symlink("target.dbc", folder.path().join("link.dbc")).unwrap();
    assert_eq!(folder.run(&["a.dtr", "-o", "link.dbc"]).status, Some(0));
    assert!(folder.path().join("link.dbc").is_symlink());
    assert!(folder.path().join("target.dbc").is_file());
}

#[test]
fn a_dash_is_standard_output() {
    let folder = Folder::with("a.dtr", "A: <> == a.");
    let run = shell(
        &folder,
        "\"$0\" a.dtr -o - | \"$0\" query /dev/stdin 'A:<>'",
    );
    assert_eq!(run.stdout, "A:<> = a.\n");
}
