//! What reaches a terminal, and what is typed at one.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use datr_tests::command::{Folder, binary};

use super::support::theory;

/// A shell command on a terminal of its own, with `$DATRC` for the binary.
pub struct Terminal {
    child: Child,
    arriving: Receiver<Vec<u8>>,
    unread: Vec<u8>,
}

impl Terminal {
    pub fn start(folder: &Folder, command: &str) -> Self {
        let mut child = Command::new("script")
            .args([
                "-qfc",
                &format!("stty cols 200 rows 100; {command}"),
                "/dev/null",
            ])
            .current_dir(folder.path())
            .envs([("SHELL", "/bin/sh"), ("TERM", "xterm"), ("NO_COLOR", "1")])
            .envs([("HOME", folder.path()), ("DATRC", binary())])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("`script` runs");
        let (mut screen, (sender, arriving)) = (child.stdout.take().unwrap(), channel());
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(len @ 1..) = screen.read(&mut buffer) {
                _ = sender.send(buffer[..len].to_vec());
            }
        });
        Self {
            child,
            arriving,
            unread: Vec::new(),
        }
    }

    pub fn press(&mut self, keys: impl AsRef<[u8]>) {
        let keyboard = self.child.stdin.as_mut().unwrap();
        keyboard.write_all(keys.as_ref()).unwrap();
    }

    /// Waits for `text`, and returns what came before it.
    #[track_caller]
    pub fn read_until(&mut self, text: &str) -> String {
        loop {
            let mut windows = self.unread.windows(text.len());
            if let Some(at) = windows.position(|window| window == text.as_bytes()) {
                let read = Vec::from_iter(self.unread.drain(..at + text.len()));
                return String::from_utf8_lossy(&read[..at]).into_owned();
            }
            let Ok(bytes) = self.arriving.recv_timeout(Duration::from_secs(60)) else {
                panic!("no {text:?} in {:?}", String::from_utf8_lossy(&self.unread));
            };
            self.unread.extend(bytes);
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn screen(folder: &Folder, arguments: &str) -> String {
    let command = format!("\"$DATRC\" {arguments}; echo finished");
    Terminal::start(folder, &command).read_until("finished")
}

#[test]
#[cfg_attr(not(has_script), ignore = "needs script")]
fn no_command_lets_an_atom_steer_the_terminal() {
    let steering = "\x1b[2J\x07\u{9b}\u{202e}";
    let source = "#show <f> <'@'>. A: <> == B\\@. B\\@: <> == '@' x. A:<f> = y.";
    let name: String = steering.chars().flat_map(|next| ['\\', next]).collect();
    let folder = theory(&source.replace("\\@", &name).replace('@', steering));
    folder.write("empty.dtr", "#show <f>. A: <> == a.");
    folder.write("form", format!("{steering}x\n"));
    folder.write("lines", "A:<f>\ndump\n");
    for arguments in [
        "query t.dtr 'A:<f>'",
        "query t.dtr 'A:<f>' --format tsv",
        "query t.dtr 'A:<f>' --format csv",
        "query t.dtr 'A:<f>' --format jsonl",
        "dump t.dtr",
        "dump t.dtr --format unimorph",
        "dump t.dtr --format lexc",
        "analyze t.dtr < form",
        "check t.dtr --coverage",
        "explain t.dtr 'A:<f>'",
        "table t.dtr",
        "table t.dtr --format markdown",
        "table t.dtr --format html",
        "table t.dtr --format latex",
        "graph t.dtr",
        "graph t.dtr -o /dev/stdout",
        "diff t.dtr empty.dtr",
        "repl t.dtr < lines",
        "disasm t.dtr",
        "bench t.dtr",
        "t.dtr -o -",
        "t.dtr -o /dev/stderr",
    ] {
        let shown = screen(&folder, arguments);
        let is_raw = shown.contains("\x1b[2J") || shown.contains(['\x07', '\u{9b}', '\u{202e}']);
        assert!(!is_raw && shown.contains("2J"), "{arguments}: {shown:?}");
    }
    let shown = screen(&folder, "query t.dtr 'A:<f>' --format tsv 2>&-");
    assert_eq!(shown, "A\tf\t\\u{1b}[2J\\u{7}\\u{9b}\\u{202e} x\r\n");
    let piped = folder.run(&["query", "t.dtr", "A:<f>", "--format", "tsv"]);
    assert_eq!(piped.stdout, format!("A\tf\t{steering} x\n"));
}

#[test]
#[cfg_attr(not(has_script), ignore = "needs script")]
fn a_table_keeps_its_isolates() {
    let shown = screen(&theory("#show <f>. A: <f> == كتب."), "table t.dtr");
    assert!(shown.contains("│ \u{2068}كتب\u{2069} │"), "{shown}");
}

#[test]
#[cfg_attr(not(has_script), ignore = "needs script")]
fn the_repl_outlives_a_key_that_is_not_utf8() {
    let folder = theory("A: <> == answered.");
    let mut terminal = Terminal::start(&folder, "\"$DATRC\" repl t.dtr");
    for keys in [&b"\xff"[..], b"caf\xe9\r", b"\x80"] {
        terminal.read_until("datr> ");
        terminal.press(keys);
        terminal.read_until("not UTF-8");
    }
    terminal.read_until("datr> ");
    terminal.press("A:<>\r");
    terminal.read_until("A:<> = answered.");
}
