//! Running other programs, and theories that trouble them.

use std::fs::{self, File};
use std::process::Command;
use std::time::{Duration, Instant};

use datr_tests::command::{Folder, root};
pub use datr_tests::expect::Expect;

/// The first run of LuaLaTeX on a machine reads every font.
const PATIENCE: Duration = Duration::from_secs(300);

/// A folder with `t.dtr`.
pub fn theory(source: &str) -> Folder {
    Folder::with("t.dtr", source)
}

/// A theory in which the nodes `W1`, `W2` and so on have these values for `<f>`.
pub fn words(forms: &[&str]) -> Folder {
    let mut source = String::from("#show <f>.\n");
    for (form, number) in forms.iter().zip(1..) {
        source += &format!("W{number}: <f> == {}.\n", quoted(form));
    }
    theory(&source)
}

pub fn quoted(atom: &str) -> String {
    let escaped = atom.replace('\\', r"\\").replace('\'', r"\'");
    format!("'{}'", escaped.replace('\n', r"\n").replace('\r', "\\\r"))
}

/// The manual's own example in a language, so that it is the one that is tested.
pub fn recipe(language: &str) -> String {
    recipe_in("commands.md", language)
}

pub fn recipe_in(page: &str, language: &str) -> String {
    let manual = fs::read_to_string(root().join("docs").join(page)).unwrap();
    let (_, rest) = manual.split_once(&format!("```{language}\n")).unwrap();
    rest.split_once("```").unwrap().0.to_owned()
}

/// What a program prints. It must succeed, and not wait for ever as foma can on bad input.
#[track_caller]
pub fn read_with(folder: &Folder, command: &[&str], input: &str) -> String {
    folder.write("input", input);
    let path = |name| folder.path().join(name);
    let mut child = Command::new(command[0])
        .args(&command[1..])
        .current_dir(folder.path())
        .stdin(File::open(path("input")).unwrap())
        .stdout(File::create(path("output")).unwrap())
        .stderr(File::create(path("errors")).unwrap())
        .spawn()
        .unwrap_or_else(|error| panic!("cannot run {}: {error}", command[0]));
    let deadline = Instant::now() + PATIENCE;
    while child.try_wait().unwrap().is_none() && Instant::now() < deadline {
        std::thread::sleep(Duration::from_millis(10));
    }
    _ = child.kill();
    let succeeded = child.wait().unwrap().success();
    let text = |name| String::from_utf8_lossy(&fs::read(path(name)).unwrap()).into_owned();
    let [output, errors] = ["output", "errors"].map(text);
    assert!(succeeded, "{command:?} failed or hung:\n{output}\n{errors}");
    output
}

/// The text of each `tag` element, which must hold no others.
pub fn elements(markup: &str, tag: &str) -> Vec<String> {
    let text = |rest: &str| {
        let (start, _) = rest.split_once(&format!("</{tag}>")).unwrap();
        let mut text = start.split_once('>').unwrap().1.to_owned();
        for (entity, character) in [
            ("&lt;", "<"),
            ("&gt;", ">"),
            ("&quot;", "\""),
            ("&#45;", "-"),
            ("&#39;", "'"),
            ("&amp;", "&"),
        ] {
            text = text.replace(entity, character);
        }
        text
    };
    markup.split(&format!("<{tag}")).skip(1).map(text).collect()
}
