//! Measuring guesses: a theory is imported from some words or cells of a table, and asked about the others.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use datr_vm::Lexicon;
use datr_vm::text::Analyzer;
use datr_workbench::import::{Gaps, ImportError, Imported, Importer};

use crate::command::Folder;
use crate::expect::Expect;

/// The rows of each lemma, as features and form.
pub type Words = BTreeMap<String, BTreeSet<(String, String)>>;

/// Reads UniMorph's three columns. It fails with the number of a line that is no such row.
pub fn read_words(table: &str) -> Result<Words, usize> {
    let mut words = Words::new();
    for (line, number) in table.lines().zip(1..).filter(|it| !it.0.trim().is_empty()) {
        let [lemma, form, features] = Vec::from_iter(line.split('\t').map(str::trim))[..] else {
            return Err(number);
        };
        let rows = words.entry(lemma.to_owned()).or_default();
        rows.insert((features.to_owned(), form.to_owned()));
    }
    Ok(words)
}

/// How many of how many.
#[derive(Clone, Copy, Default)]
pub struct Score(pub usize, pub usize);

impl Score {
    fn count(&mut self, is_right: bool) {
        *self = Self(self.0 + usize::from(is_right), self.1 + 1);
    }

    pub fn percent(self) -> f64 {
        100.0 * self.0 as f64 / self.1 as f64
    }
}

fn import(words: &Words, gaps: Gaps) -> Result<Imported, ImportError> {
    let mut importer = Importer::new().gaps(gaps);
    for (lemma, rows) in words {
        for (features, form) in rows {
            importer.add(lemma, features.split(';'), form)?;
        }
    }
    importer.finish(|_, _| {})
}

/// A table from which cells have been taken at random, each with all its variants.
pub struct HiddenCells {
    pub known: Words,
    hidden: Words,
}

impl HiddenCells {
    pub fn new(words: &Words, percent: u8) -> Self {
        let (mut known, mut hidden) = (Words::new(), Words::new());
        let mut rng = fastrand::Rng::with_seed(1);
        for (lemma, rows) in words {
            for cell in Vec::from_iter(rows).chunk_by(|one, next| one.0 == next.0) {
                let side = if rng.u8(..100) < percent {
                    &mut hidden
                } else {
                    &mut known
                };
                (side.entry(lemma.clone()).or_default()).extend(cell.iter().copied().cloned());
            }
        }
        Self { known, hidden }
    }

    pub fn import(&self) -> Result<Imported, ImportError> {
        import(&self.known, Gaps::Unknown)
    }

    /// Counts the hidden cells for which the theory gives all their forms and no others.
    /// It fails unless the theory does so for every known cell.
    pub fn score(&self, theory: &Imported) -> Result<Score, String> {
        let folder = Folder::with("t.dtr", &theory.source);
        let dump = folder
            .run(&["dump", "t.dtr", "--format", "unimorph"])
            .output();
        self.score_dump(&dump)
    }

    /// The same for the UniMorph dump of a theory.
    pub fn score_dump(&self, dump: &str) -> Result<Score, String> {
        let given =
            read_words(dump).map_err(|line| format!("line {line} of the dump is no row"))?;
        let score = |words: &Words| {
            let mut score = Score::default();
            for (lemma, rows) in words {
                for cell in Vec::from_iter(rows).chunk_by(|one, next| one.0 == next.0) {
                    let own = given.get(lemma).into_iter().flatten();
                    score.count(
                        own.filter(|row| row.0 == cell[0].0)
                            .eq(cell.iter().copied()),
                    );
                }
            }
            score
        };
        match score(&self.known) {
            Score(kept, all) if kept < all => Err(format!("{kept} of {all} known cells are kept")),
            _ => Ok(score(&self.hidden)),
        }
    }
}

/// The lines that a diff of two theories takes out and puts in.
pub fn changed_lines(old: &str, new: &str) -> usize {
    let diff = similar::TextDiff::from_lines(old, new);
    let is_change = |line: &similar::Change<&str>| line.tag() != similar::ChangeTag::Equal;
    diff.iter_all_changes().filter(is_change).count()
}

pub struct Split {
    pub known: Words,
    pub unseen: Words,
}

impl Split {
    /// Holds out every tenth lemma in the order of code points, starting with number `first`.
    pub fn tenth(words: &Words, first: usize) -> Self {
        let side = |is_unseen: bool| {
            let own = (words.iter().zip(0..)).filter(|(_, nth)| (nth % 10 == first) == is_unseen);
            own.map(|((lemma, rows), _)| (lemma.clone(), rows.clone()))
                .collect()
        };
        Self {
            known: side(false),
            unseen: side(true),
        }
    }

    /// The known words, imported and compiled with an index.
    pub fn lexicon(&self) -> Result<Lexicon, Box<dyn std::error::Error + Send + Sync>> {
        let source = import(&self.known, Gaps::Defective)?.source;
        let loader = datr_workbench::Loader::new(datr_compiler::Compiler::new().index(true));
        Ok(loader.compile_str(&source)?.lexicon().clone())
    }

    /// Counts the cells of the unseen lemmas in which the first form of `guess` is an attested one.
    /// It gives features and forms.
    pub fn score_forms(
        &self,
        score: &mut Score,
        mut guess: impl FnMut(&str) -> Vec<(String, String)>,
    ) {
        for (lemma, rows) in &self.unseen {
            let guessed = guess(lemma);
            for cell in BTreeSet::from_iter(rows.iter().map(|row| &row.0)) {
                let first = guessed.iter().find(|row| row.0 == *cell);
                score.count(first.is_some_and(|row| rows.contains(row)));
            }
        }
    }

    pub fn known_forms(&self) -> impl Iterator<Item = &str> {
        self.known.values().flatten().map(|row| &*row.1)
    }

    /// The forms of one word that only unseen lemmas have, each with those lemmas.
    pub fn unseen_forms(&self) -> BTreeMap<&str, Vec<&str>> {
        let (known, mut forms) = (
            HashSet::<&str>::from_iter(self.known_forms()),
            BTreeMap::new(),
        );
        for (lemma, rows) in &self.unseen {
            for form in rows.iter().map(|row| &*row.1) {
                if !form.contains(' ') && !known.contains(form) {
                    forms.entry(form).or_insert_with(Vec::new).push(&**lemma);
                }
            }
        }
        forms
    }

    /// Counts the unseen forms for which `guess` gives the lemma.
    pub fn score_lemmas(&self, score: &mut Score, mut guess: impl FnMut(&str) -> Option<String>) {
        for (form, lemmas) in self.unseen_forms() {
            score.count(guess(form).is_some_and(|lemma| lemmas.contains(&&*lemma)));
        }
    }
}

/// The features and forms of datrc's entry for a lemma.
pub fn guessed_rows(guesser: &mut datr_vm::guess::Guesser, lemma: &str) -> Vec<(String, String)> {
    let forms = guesser
        .guess(lemma)
        .into_iter()
        .flat_map(|guess| guess.forms);
    forms.map(|form| (form.path.join(";"), form.text)).collect()
}

/// The lemma of datrc's first analysis of a form.
pub fn first_lemma(analyzer: &mut Analyzer, form: &str) -> Option<String> {
    let first = analyzer.analyze(form).ok()?.analyses().ok()?.next();
    Some(first?.lemma().to_owned())
}
