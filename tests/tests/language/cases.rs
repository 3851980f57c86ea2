//! The theories in `tests/cases`, whose comments say what must happen.

use datr_tests::command::{Folder, Run, root};

use super::{diagnostics, files_in, read};

#[test]
fn every_case_does_what_its_comments_say() {
    let mut failures = String::new();
    for extension in ["dtr", "katr"] {
        for path in files_in(&root().join("tests/cases"), extension) {
            if let Err(why) = run_case(&format!("case.{extension}"), &read(&path)) {
                failures += &format!("{}: {why}\n\n", path.display());
            }
        }
    }
    assert!(failures.is_empty(), "\n{failures}");
}

fn marked<'a>(source: &'a str, mark: &str) -> Vec<&'a str> {
    let lines = source.lines();
    lines.filter_map(|line| line.strip_prefix(mark)).collect()
}

fn run_case(name: &str, source: &str) -> Result<(), String> {
    let [expected, answers, dump] = ["%! ", "%> ", "%= "].map(|mark| marked(source, mark));
    if expected.is_empty() && answers.is_empty() && dump.is_empty() {
        return Err("it expects nothing".into());
    }
    let folder = Folder::with(name, source);
    let compiled = folder.run(&[name]);
    check_diagnostics(&compiled, name, &expected)?;
    let fails = expected.iter().any(|line| line.starts_with("error"));
    let written = folder.path().join("case.dbc").exists();
    if (compiled.status, written) != (Some(if fails { 2 } else { 0 }), !fails) {
        return Err(format!("output written: {written}, after {compiled:?}"));
    }
    std::fs::remove_file(folder.path().join(name)).unwrap();
    if !answers.is_empty() {
        check_answers(&folder, &answers)?;
    }
    if !dump.is_empty() {
        let printed = folder.run(&["dump", "case.dbc"]).stdout;
        if !printed.lines().eq(dump) {
            return Err(format!("the dump is\n{printed}"));
        }
    }
    Ok(())
}

fn check_diagnostics(run: &Run, name: &str, expected: &[&str]) -> Result<(), String> {
    let mut printed = diagnostics(run);
    for description in expected {
        let [severity, line, text] = description.splitn(3, ' ').collect::<Vec<_>>()[..] else {
            return Err(format!("`%! {description}` is malformed"));
        };
        let place = match line {
            "-" => format!("--> {name}:"),
            _ => format!("--> {name}:{line}:"),
        };
        let fits = |found: &String| {
            found.starts_with(severity) && found.contains(&place) && found.contains(text)
        };
        let position = printed.iter().position(fits);
        printed.remove(position.ok_or_else(|| format!("no `{description}` in\n{}", run.stderr))?);
    }
    match printed.first() {
        Some(other) => Err(format!("unexpected {other}")),
        None => Ok(()),
    }
}

fn query_of(answer: &str) -> &str {
    match answer.strip_prefix("% ") {
        Some(rest) => (rest.strip_suffix(" is undefined")).or(rest.strip_suffix(" failed:")),
        None => answer.find("> = ").map(|end| &answer[..=end]),
    }
    .unwrap_or_else(|| panic!("`%> {answer}` is malformed"))
}

fn check_answers(folder: &Folder, answers: &[&str]) -> Result<(), String> {
    let queries: Vec<_> = answers.iter().map(|answer| query_of(answer)).collect();
    let run = folder.run_with_input(&["query", "case.dbc"], queries.join("\n"));
    let mut printed = run.stdout.lines();
    let (mut wrong, mut status) = (String::new(), 0);
    for answer in answers {
        let found = printed.next().unwrap_or("nothing");
        let fails = answer.ends_with(" failed:");
        status = status.max(i32::from(answer.starts_with('%')) + i32::from(fails));
        let is_right = match found.strip_prefix(answer) {
            Some(reason) => fails != reason.is_empty(),
            None => false,
        };
        if !is_right {
            wrong += &format!("\n  expected {answer}\n     found {found}");
        }
    }
    if !wrong.is_empty() {
        return Err(wrong);
    }
    if run.status != Some(status) || printed.next().is_some() {
        return Err(format!(
            "expected status {status} and no more lines: {run:?}"
        ));
    }
    Ok(())
}
