//! Running text against `flookup`, which gets the same words one a line. Whole processes.

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use hashbrown::HashSet;

use super::lookups::{FORM, Lookup, TAGGED, WRITTEN, asked, exact_analysis};
use crate::bench::Bench;
use crate::foma::{Direction, memory, seconds};
use crate::paradigms::{Cell, Paradigms, check_blocks};
use crate::process::{Job, race};
use crate::report::Row;
use crate::subject::Subject;

const UNKNOWN: &[&str] = &["+?"];

/// Sentences, and the words that they are made of.
#[derive(Default)]
struct Prose {
    text: String,
    words: Vec<String>,
}

impl Prose {
    /// The forms in turn. One in ten is misspelt, and a sentence has twelve words on average.
    fn new(paradigms: &Paradigms, cells: &[&Cell]) -> Self {
        let beginnings: HashSet<&str> = (paradigms.cells.iter().map(FORM))
            .flat_map(|form| form.match_indices(' ').map(|(end, _)| &form[..end]))
            .collect();
        let is_words = |form: &&str| {
            (form.split(' ')).all(|word| !word.is_empty() && word.chars().all(char::is_alphabetic))
        };
        let (mut prose, mut dice, mut starts_sentence) = (Self::default(), Rng::with_seed(1), true);
        for form in cells.iter().map(|cell| FORM(cell)).filter(is_words) {
            let mut letters = Vec::from_iter(form.chars());
            let is_unknown = dice.u8(..10) == 0 && !form.contains(' ');
            if is_unknown {
                let place = dice.usize(..letters.len());
                letters.splice(place..place, [letters[place]; 3]);
            }
            if starts_sentence {
                letters.splice(..1, letters[0].to_uppercase());
            }
            let word = String::from_iter(letters);
            let (before, after) = match dice.u8(..72) {
                0..5 => ("", ". "),
                5 => ("", "?\n"),
                6..12 => ("", ", "),
                12 => ("“", "” "),
                13 => ("(", ") "),
                // Otherwise it might make an expression with the next.
                _ if beginnings.contains(form) => ("", ", "),
                _ => ("", " "),
            };
            prose.text.extend([before, &word, after]);
            prose.words.push(word);
            starts_sentence = after.starts_with(['.', '?']);
        }
        prose
    }
}

fn rows(bench: &Bench, subject: &Subject) -> Result<[Row; 3]> {
    let (paradigms, cells) = (subject.paradigms()?, asked(subject)?);
    let Prose { text, words } = Prose::new(paradigms, &cells);
    ensure!(
        !words.is_empty(),
        "`{}` has no forms made of letters",
        subject.name
    );
    let ours = Job::datrc("analyze", subject.indexed()?).threads(1);
    let ours = subject.with_files(ours.args(["--text"]), "text", text)?;
    let peer = Lookup::flookup(subject, Direction::Analyze, &cells)?
        .map(|flookup| subject.with_files(flookup.command, "words", words.join("\n") + "\n"))
        .transpose()?;
    let usages = race(bench.rounds, [&ours].into_iter().chain(&peer))?;

    let exact = paradigms.results(FORM, WRITTEN);
    let caseless = paradigms.results(|cell| cell.form.to_uppercase(), WRITTEN);
    let expected = words.iter().map(|word| {
        let found = (exact.get(&**word)).or_else(|| caseless.get(&word.to_uppercase()));
        (&**word, found.map_or(UNKNOWN, Vec::as_slice))
    });
    check_blocks(&ours.printed()?, expected).context("datrc analyze --text disagrees")?;
    if let Some(peer) = peer {
        let exact = paradigms.results(FORM, TAGGED);
        let expected =
            (words.iter()).map(|word| (&**word, exact.get(&**word).map_or(UNKNOWN, Vec::as_slice)));
        check_blocks(&peer.printed()?, expected).context("flookup disagrees")?;
    }

    let exact = exact_analysis(subject, &cells)?.run()?;
    let (name, ours, peer) = (&subject.name, usages[0], usages.get(1).copied());
    Ok([
        Row::time(format!("{name}: `analyze --text`"), ours.seconds)
            .racing("flookup", seconds(peer)),
        Row::size(format!("{name}: memory of `analyze --text`"), ours.memory())
            .against("flookup", memory(peer)),
        Row::size(format!("{name}: memory of `analyze --text`"), ours.memory())
            .against("exact `analyze`", exact.memory()),
    ])
}

pub fn run(bench: &Bench) -> Result<Vec<Row>> {
    let mut all = Vec::new();
    for subject in bench.subjects()? {
        all.extend(rows(bench, subject)?);
    }
    Ok(all)
}
