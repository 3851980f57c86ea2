//! Guessing the forms of unseen lemmas and the lemmas of unseen forms, and what a guess costs.

use std::hint::black_box;
use std::path::Path;
use std::time::Instant;

use anyhow::{Result, anyhow, ensure};
use datr_benches::workload::read;
use datr_tests::held_out::{Score, Split, Words, first_lemma, guessed_rows, read_words};
use datr_vm::guess::Guesser;
use datr_vm::text::{Analyzer, Options};
use datr_vm::{EvalError, Limits};

use crate::bench::Bench;
use crate::longest_ending::LongestEnding;
use crate::report::{Row, Unit};

const PEER: &str = "longest ending";

pub fn run(bench: &Bench) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for tables in &bench.options.guess {
        let tables = Vec::from_iter(tables.split(',').map(Path::new));
        let (known, tested) = (words(tables[0])?, tables[tables.len() - 1]);
        ensure!(tables.len() <= 2, "`--guess` takes one table or two");
        let splits = match tables.len() {
            1 => {
                Vec::from_iter((0..bench.options.folds).map(|nth| Split::tenth(&known, nth.into())))
            }
            _ => vec![Split {
                known,
                unseen: words(tested)?,
            }],
        };
        let name = tested.file_stem().unwrap_or_default().to_string_lossy();
        rows.extend(measure(&name, &splits, bench)?);
    }
    Ok(rows)
}

pub fn words(table: &Path) -> Result<Words> {
    let name = table.display();
    read_words(&read(table)?).map_err(|line| anyhow!("{name}:{line}: not lemma, form and features"))
}

fn measure(name: &str, splits: &[Split], bench: &Bench) -> Result<Vec<Row>> {
    let ([mut forms, mut lemmas], mut times) = ([[Score::default(); 2]; 2], Vec::new());
    for split in splits {
        let lexicon = split.lexicon().map_err(|error| anyhow!(error))?;
        let mut guesser = Guesser::new(&lexicon, Limits::default())?;
        let mut analyzer = Analyzer::new(&lexicon, &Options::default().guess(true))?;
        let peer = LongestEnding::new(&split.known);
        split.score_forms(&mut forms[0], |lemma| guessed_rows(&mut guesser, lemma));
        split.score_forms(&mut forms[1], |lemma| peer.rows(lemma));
        split.score_lemmas(&mut lemmas[0], |form| first_lemma(&mut analyzer, form));
        split.score_lemmas(&mut lemmas[1], |form| peer.lemma(form));
        if times.is_empty() {
            times = time(name, split, &lexicon, bench)?;
        }
    }
    let row = |what: &str, [ours, peer]: [Score; 2]| {
        Row::new(format!("{name}: {what}"), Unit::Percent, Ok(ours.percent()))
            .against(PEER, Ok(peer.percent()))
    };
    let rows = [
        row("right forms of unseen lemmas", forms),
        row("right lemmas of unseen forms", lemmas),
    ];
    Ok(rows.into_iter().chain(times).collect())
}

/// Each contestant gets as many words, in random order, and writes nothing.
fn time(name: &str, split: &Split, lexicon: &datr_vm::Lexicon, bench: &Bench) -> Result<Vec<Row>> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut pick = |forms: Vec<&str>| {
        let picked = std::iter::from_fn(|| random.choice(&forms).map(|form| form.to_string()));
        Vec::from_iter(picked.take(bench.lexemes))
    };
    let known = std::collections::BTreeSet::from_iter(split.known_forms());
    let known = pick(known.into_iter().collect());
    let unseen = pick(split.unseen_forms().into_keys().collect());
    let mut analyzer = Analyzer::new(lexicon, &Options::default().guess(true))?;
    let mut analyze = |forms: &[String]| {
        let start = Instant::now();
        analyzer.analyze_each(forms, |word| {
            word.analyses()?
                .for_each(|analysis| _ = black_box(analysis.lemma()));
            Ok::<(), EvalError>(())
        })?;
        Ok::<_, EvalError>(start.elapsed().as_secs_f64() / forms.len() as f64)
    };
    let [mut exact, mut guess, mut entry] = [f64::INFINITY; 3];
    for _ in 0..bench.rounds {
        (exact, guess) = (exact.min(analyze(&known)?), guess.min(analyze(&unseen)?));
        let (mut guesser, start) = (Guesser::new(lexicon, Limits::default())?, Instant::now());
        let entries = split
            .unseen
            .keys()
            .filter_map(|lemma| guesser.guess(lemma).ok());
        let forms: usize = entries.map(|entry| entry.forms.len()).sum();
        entry = entry.min(start.elapsed().as_secs_f64() / forms as f64);
    }
    let row = |what: &str, seconds| {
        Row::time(format!("{name}: {what}"), seconds).against("an exact look-up", Ok(exact))
    };
    Ok(vec![
        row("guessing a form's analyses", guess),
        row("guessing an entry, for each form", entry),
    ])
}
