//! Edits as a unified diff, which `patch` reads. The edits are known, so nothing is searched for.

use std::fmt::Write;
use std::ops::Range;

use super::files::{Edit, apply};

/// How many unchanged lines stand around a change.
const CONTEXT: usize = 2;

/// Old lines, by their numbers from 0, and the lines that take their place.
struct Replacement {
    old: Range<usize>,
    new: Vec<String>,
}

fn replacements(text: &str, lines: &[&str], edits: &[Edit]) -> Vec<Replacement> {
    let starts = Vec::from_iter(
        [0].into_iter()
            .chain(text.match_indices('\n').map(|it| it.0 + 1)),
    );
    let line_of = |at: usize| starts.partition_point(|&start| start <= at) - 1;
    let start_of = |line: usize| starts.get(line).copied().unwrap_or(text.len());
    let mut replacements = Vec::new();
    for edits in edits.chunk_by(|one, next| line_of(one.range.end) == line_of(next.range.start)) {
        let last = line_of(edits[edits.len() - 1].range.end);
        let mut old = line_of(edits[0].range.start)..lines.len().min(last + 1);
        let new = apply(
            &text[start_of(old.start)..start_of(last + 1)],
            start_of(old.start),
            edits,
        );
        let mut new = &Vec::from_iter(new.split_inclusive('\n'))[..];
        while !old.is_empty() && new.last() == Some(&lines[old.end - 1]) {
            (old.end, new) = (old.end - 1, &new[..new.len() - 1]);
        }
        while !old.is_empty() && new.first() == Some(&lines[old.start]) {
            (old.start, new) = (old.start + 1, &new[1..]);
        }
        let new = new.iter().map(|&line| line.to_owned()).collect();
        replacements.push(Replacement { old, new });
    }
    replacements
}

fn push_lines(out: &mut String, sign: char, lines: &[impl AsRef<str>]) {
    for line in lines.iter().map(AsRef::as_ref) {
        out.push(sign);
        out.push_str(line);
        if !line.ends_with('\n') {
            out.push_str("\n\\ No newline at end of file\n");
        }
    }
}

pub fn unified(name: &str, text: &str, edits: &[Edit]) -> String {
    let lines = Vec::from_iter(text.split_inclusive('\n'));
    let (mut out, mut growth) = (format!("--- {name}\n+++ {name}\n"), 0);
    let are_near =
        |one: &Replacement, next: &Replacement| next.old.start <= one.old.end + 2 * CONTEXT;
    for hunk in replacements(text, &lines, edits).chunk_by(are_near) {
        let start = hunk[0].old.start.saturating_sub(CONTEXT);
        let end = lines.len().min(hunk[hunk.len() - 1].old.end + CONTEXT);
        let grown: isize = hunk
            .iter()
            .map(|it| it.new.len() as isize - it.old.len() as isize)
            .sum();
        let (first, count) = (start as isize + 1, (end - start) as isize);
        _ = writeln!(
            out,
            "@@ -{first},{count} +{},{} @@",
            first + growth,
            count + grown
        );
        let mut done = start;
        for Replacement { old, new } in hunk {
            push_lines(&mut out, ' ', &lines[done..old.start]);
            push_lines(&mut out, '-', &lines[old.clone()]);
            push_lines(&mut out, '+', new);
            done = old.end;
        }
        push_lines(&mut out, ' ', &lines[done..end]);
        growth += grown;
    }
    out
}
