//! Theories and assertions that several commands' tests share.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use datr_tests::command::{Folder, binary, root};
pub use datr_tests::expect::Expect;

/// Gives a value, the empty value, no value and an error.
pub const OUTCOMES: &str = "Word: <form> == walk ed <suffix> == <loop> == <loop>.";
pub const CYCLE: &str = "endless cycle: Word:<loop> -> Word:<loop>";

pub fn example(name: &str) -> String {
    std::fs::read_to_string(root().join("examples").join(name)).unwrap()
}

/// A folder with `keller.dtr` and `english.dtr`.
pub fn examples() -> Folder {
    let folder = Folder::with("keller.dtr", example("keller.dtr"));
    folder.write("english.dtr", example("english.dtr"));
    folder
}

/// A folder with `t.dtr`.
pub fn theory(source: &str) -> Folder {
    Folder::with("t.dtr", source)
}

/// Runs `analyze` on every form of a TSV dump, and compares that with the dump read backwards.
#[track_caller]
pub fn assert_inverts_dump(folder: &Folder, lexicon: &[&str]) {
    let dump = folder.run(&[&["dump", "--format", "tsv", "--join", ""], lexicon].concat());
    let mut analyses = std::collections::BTreeMap::<_, String>::new();
    for line in dump.stdout.lines() {
        let [node, path, form] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("`{line}` is not three fields");
        };
        *analyses.entry(form).or_default() += &format!("{form}\t{node}:<{path}>\n");
    }
    assert!(analyses.len() > 100, "{dump:?}");
    let forms: String = analyses.keys().map(|form| format!("{form}\n")).collect();
    let expected: String = analyses.into_values().map(|lines| lines + "\n").collect();
    let run = folder.run_with_input(&[&["analyze"], lexicon].concat(), forms);
    assert_eq!((run.status, run.stdout), (Some(0), expected));
}

/// A running `datrc` whose input stays open.
pub struct Dialogue {
    child: Child,
    /// Standard output and error together.
    lines: Receiver<String>,
}

impl Dialogue {
    pub fn start(folder: &Folder, arguments: &[&str]) -> Self {
        let (reader, writer) = std::io::pipe().unwrap();
        let child = Command::new(binary())
            .args(arguments)
            .current_dir(folder.path())
            .stdin(Stdio::piped())
            .stdout(writer.try_clone().unwrap())
            .stderr(writer)
            .spawn()
            .unwrap();
        let (sender, lines) = channel();
        std::thread::spawn(move || {
            let mut lines = BufReader::new(reader).lines().map_while(Result::ok);
            lines.try_for_each(|line| sender.send(line))
        });
        Self { child, lines }
    }

    /// Sends a line, and returns what is printed before `last`.
    #[track_caller]
    pub fn ask(&mut self, line: &str, last: &str) -> String {
        writeln!(self.child.stdin.as_mut().unwrap(), "{line}").unwrap();
        let mut before = String::new();
        loop {
            match self.lines.recv_timeout(Duration::from_secs(30)) {
                Ok(line) if line == last => return before,
                Ok(line) => before += &(line + "\n"),
                Err(_) => panic!("`{last}` did not come; only this did:\n{before}"),
            }
        }
    }

    /// Closes the input, and returns the exit status.
    pub fn finish(mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }
}
