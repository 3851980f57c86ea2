//! The example lexicons, and the examples in the README and under `docs/`.
//!
//! A page's fenced blocks run in order, in a scratch folder with a copy of `examples/`:
//!
//! - `datr file=NAME.dtr` is written to that file;
//! - `datr` must compile, with its goals holding;
//! - in `console`, `sh` runs each line that starts with `$ `. The lines after it are its
//!   standard error and output together, where `...` stands for any lines.

use datr_tests::command::{Folder, root};

use super::{files_in, read};

#[test]
fn the_examples_draw_no_warning_or_lint_and_their_goals_hold() {
    for path in files_in(&root().join("examples"), "dtr") {
        let run = Folder::default().run(&["check", path.to_str().unwrap()]);
        assert_eq!((run.status, &*run.stderr), (Some(0), ""), "{path:?}");
        assert!(run.stdout.ends_with(" passed, 0 failed\n"), "{path:?}");
        assert!(!run.stdout.starts_with("0 "), "{path:?} has no goals");
    }
}

#[test]
fn the_katr_example_draws_no_lint_and_gives_its_forms() {
    let path = root().join("examples/swahili.katr");
    let run = |command| Folder::default().run(&[command, path.to_str().unwrap()]);
    assert_eq!(run("check").stderr, "");
    let table = run("table").stdout;
    assert!(
        ["husomi", "hatukula", "watakula"]
            .iter()
            .all(|form| table.contains(form)),
        "{table}"
    );
}

#[test]
fn the_examples_on_every_page_work() {
    let mut pages = files_in(&root().join("docs"), "md");
    pages.extend(Some(root().join("README.md")).filter(|readme| readme.exists()));
    let mut failures = String::new();
    for page in pages {
        for (line, why) in run_page(&read(&page)) {
            failures += &format!("{}:{line}: {why}\n", page.display());
        }
    }
    assert!(failures.is_empty(), "\n{failures}");
}

#[test]
fn a_faulty_example_is_noticed() {
    let page = "```datr\nA: <> == a\n```\n```datr\nA: <> == a <> = b.\n```\n```text\nA\n```\n";
    let lines: Vec<_> = run_page(page).iter().map(|failure| failure.0).collect();
    assert_eq!(lines, [1, 4]);
}

#[test]
fn an_ellipsis_stands_for_any_lines() {
    assert!(fits(&["a", "...", "d"], &["a", "b", "c", "d"]));
    assert!(fits(&["a", "..."], &["a"]));
    assert!(!fits(&["a", "...", "c"], &["a", "c", "d"]));
    assert!(!fits(&["a"], &["a", "b"]));
}

struct Block<'a> {
    line: usize,
    /// What follows the opening fence.
    kind: &'a str,
    lines: Vec<&'a str>,
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let (mut lines, mut blocks) = (page.lines().zip(1..), Vec::new());
    while let Some((text, line)) = lines.next() {
        if let Some((indent, kind)) = text
            .split_once("```")
            .filter(|parts| parts.0.trim().is_empty())
        {
            let body = lines
                .by_ref()
                .map(|(text, _)| text.strip_prefix(indent).unwrap_or(text));
            let lines = body.take_while(|text| text.trim_end() != "```").collect();
            blocks.push(Block { line, kind, lines });
        }
    }
    blocks
}

/// The line of each block that fails, and why.
fn run_page(page: &str) -> Vec<(usize, String)> {
    let folder = Folder::default();
    for entry in std::fs::read_dir(root().join("examples")).unwrap() {
        let path = entry.unwrap().path();
        if let Ok(bytes) = std::fs::read(&path) {
            folder.write(
                &format!("examples/{}", path.file_name().unwrap().display()),
                bytes,
            );
        }
    }
    let failure = |block: Block| Some((block.line, run_block(&folder, &block).err()?));
    blocks(page).into_iter().filter_map(failure).collect()
}

fn run_block(folder: &Folder, block: &Block) -> Result<(), String> {
    let text = block.lines.join("\n") + "\n";
    match block.kind.split_whitespace().collect::<Vec<_>>()[..] {
        ["datr", file] if let Some(name) = file.strip_prefix("file=") => folder.write(name, text),
        ["datr"] => {
            folder.write(".block.dtr", text);
            let run = folder.run(&["check", ".block.dtr"]);
            if run.status != Some(0) {
                return Err(run.stderr + &run.stdout);
            }
        }
        ["datr", ..] => return Err("expected `datr` or `datr file=NAME`".into()),
        #[cfg(unix)]
        ["console"] => return run_console(folder, &block.lines),
        _ => {}
    }
    Ok(())
}

#[cfg(unix)]
fn run_console(folder: &Folder, lines: &[&str]) -> Result<(), String> {
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    let ours = datr_tests::command::binary().parent().map(Into::into);
    let path = std::env::join_paths(ours.into_iter().chain(std::env::split_paths(&inherited)));
    let (path, mut wrong) = (path.unwrap(), String::new());
    for exchange in lines.chunk_by(|_, next| !next.starts_with("$ ")) {
        let command = exchange[0]
            .strip_prefix("$ ")
            .ok_or("expected `$ ` and a command")?;
        let mut shell = std::process::Command::new("sh");
        shell
            .args(["-c", &format!("exec 2>&1\n{command}")])
            .env("PATH", &path);
        let printed = folder.finish(&mut shell, b"").stdout;
        let expected = exchange[1..].join("\n");
        // Neither a page nor its reader can see white space at an end.
        let [expected, found] = [&expected, &printed]
            .map(|text| Vec::from_iter(text.trim_end().lines().map(str::trim_end)));
        if !fits(&expected, &found) {
            wrong += &format!("`{command}` printed\n{printed}");
        }
    }
    if wrong.is_empty() { Ok(()) } else { Err(wrong) }
}

fn fits(expected: &[&str], found: &[&str]) -> bool {
    match expected {
        [] => found.is_empty(),
        ["...", rest @ ..] => (0..=found.len()).any(|skipped| fits(rest, &found[skipped..])),
        [line, rest @ ..] => found.first() == Some(line) && fits(rest, &found[1..]),
    }
}
