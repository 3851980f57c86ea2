//! `-o` with the name of a stream that is already open.

use std::process::Command;

use datr_tests::command::binary;

use super::support::{Expect, theory};

#[test]
fn a_stream_is_added_to_and_never_replaced() {
    let folder = theory("A: <> == B. B: <> == b.");
    std::os::unix::fs::symlink("/dev/stdout", folder.path().join("link")).unwrap();
    let read = |name| std::fs::read(folder.path().join(name)).unwrap();
    for command in ["t.dtr", "graph t.dtr"] {
        for (script, after) in [
            ("run /dev/stdout >> log", ""),
            ("run /dev/fd/1 >> log", ""),
            ("run link >> log", ""),
            ("run /dev/stderr 2>> log", ""),
            ("run /dev/fd/3 3>> log", ""),
            ("{ echo old; run /dev/stdout; echo new; } > log", "new\n"),
        ] {
            let start =
                format!("run() {{ \"$0\" {command} -o \"$1\"; }}; run plain; echo old > log");
            let mut shell = Command::new("sh");
            shell.args(["-c", &format!("{start}; {script}")]);
            folder.finish(shell.arg(binary()), b"").prints(0, "");
            let expected = [b"old\n", &*read("plain"), after.as_bytes()].concat();
            assert!(read("log") == expected, "{command}: {script}");
        }
    }
}

#[test]
fn importing_to_a_stream_needs_no_force() {
    let folder = theory("");
    folder.write("t.tsv", "ox\toxen\tN;PL\n");
    let script = "echo old > log; \"$0\" import t.tsv -o /dev/stdout >> log && cat log";
    let run = folder.finish(Command::new("sh").args(["-c", script]).arg(binary()), b"");
    let imported = folder.run(&["import", "t.tsv"]).stdout;
    assert_eq!(run.stdout, format!("old\n{imported}"));
}
