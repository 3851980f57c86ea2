//! The simplest guesser: a new word is like the known ones with which it shares the longest ending.
//! Where those disagree the commonest way wins, and one that does not fit is passed over.

use std::collections::BTreeMap;

use datr_tests::held_out::Words;
use hashbrown::HashMap;

/// A text as the constants around the parts of a stem.
type Frame<'a> = Vec<&'a str>;
/// The frame of a lemma, and the features and frame of each of its forms.
type Paradigm<'a> = (Frame<'a>, Vec<(&'a str, Frame<'a>)>);

/// For each ending, how many words with it have each kind of thing.
struct Endings<'a, Kind> {
    kinds: Vec<Kind>,
    counts: HashMap<&'a str, BTreeMap<usize, usize>>,
}

fn endings(word: &str) -> impl Iterator<Item = &str> {
    word.char_indices().map(|(at, _)| &word[at..]).chain([""])
}

impl<'a, Kind: Clone + Ord> Endings<'a, Kind> {
    fn new(words: impl Iterator<Item = (&'a str, Kind)>) -> Self {
        let (mut kinds, mut numbers) = (Vec::new(), BTreeMap::new());
        let mut counts = HashMap::<_, BTreeMap<_, _>>::new();
        for (word, kind) in words {
            let number = *numbers.entry(kind).or_insert_with_key(|kind| {
                kinds.push(kind.clone());
                kinds.len() - 1
            });
            for ending in endings(word) {
                *counts.entry(ending).or_default().entry(number).or_default() += 1;
            }
        }
        Self { kinds, counts }
    }

    /// Ties go to the kind that is commonest of all.
    fn find<T>(&self, word: &str, fit: impl Fn(&Kind) -> Option<T>) -> Option<T> {
        endings(word).find_map(|ending| {
            let mut kinds = Vec::from_iter(self.counts.get(ending)?);
            kinds.sort_by_key(|&(kind, count)| std::cmp::Reverse((count, self.counts[""][kind])));
            kinds
                .into_iter()
                .find_map(|(&kind, _)| fit(&self.kinds[kind]))
        })
    }
}

pub struct LongestEnding<'a> {
    paradigms: Endings<'a, Paradigm<'a>>,
    /// What to take off the end of a form, and what to add, to get its lemma.
    lemmas: Endings<'a, (&'a str, &'a str)>,
}

impl<'a> LongestEnding<'a> {
    pub fn new(words: &'a Words) -> Self {
        let paradigms = words.iter().map(|(lemma, rows)| {
            let texts = Vec::from_iter([lemma].into_iter().chain(rows.iter().map(|row| &row.1)));
            let mut frames = frames(texts.into_iter().map(String::as_str).collect());
            let own = frames.remove(0);
            (
                &**lemma,
                (own, rows.iter().map(|row| &*row.0).zip(frames).collect()),
            )
        });
        let forms = words.iter().flat_map(|(lemma, rows)| {
            rows.iter().map(move |(_, form)| {
                let shared = form.chars().zip(lemma.chars()).take_while(|(a, b)| a == b);
                let len: usize = shared.map(|(letter, _)| letter.len_utf8()).sum();
                (&**form, (&form[len..], &lemma[len..]))
            })
        });
        Self {
            paradigms: Endings::new(paradigms),
            lemmas: Endings::new(forms),
        }
    }

    /// Features and forms.
    pub fn rows(&self, lemma: &str) -> Vec<(String, String)> {
        let fill = |(own, cells): &Paradigm| {
            let parts = cut(lemma.strip_prefix(own[0])?, &own[1..])?;
            let row = |(features, frame): &(&str, Frame)| {
                let pairs = frame.iter().zip(parts.iter().chain([&""]));
                (
                    features.to_string(),
                    pairs.flat_map(|(a, b)| [*a, *b]).collect(),
                )
            };
            Some(cells.iter().map(row).collect())
        };
        self.paradigms.find(lemma, fill).unwrap_or_default()
    }

    pub fn lemma(&self, form: &str) -> Option<String> {
        (self.lemmas).find(form, |(old, new)| {
            Some(form.strip_suffix(old)?.to_owned() + new)
        })
    }
}

/// Takes the longest run that all the texts have as a part of the stem, and so on at either side.
fn frames(texts: Vec<&str>) -> Vec<Frame<'_>> {
    let starts = endings(texts[0]);
    let runs = starts.flat_map(|rest| {
        rest.char_indices()
            .map(|(at, it)| &rest[..at + it.len_utf8()])
    });
    let shared = runs.filter(|run| texts.iter().all(|text| text.contains(run)));
    let Some(run) = shared.min_by_key(|run| std::cmp::Reverse(run.len())) else {
        return texts.into_iter().map(|text| vec![text]).collect();
    };
    let (before, after) = texts.iter().filter_map(|text| text.split_once(run)).unzip();
    let both = frames(before).into_iter().zip(frames(after));
    both.map(|(before, after)| [before, after].concat())
        .collect()
}

/// The parts of a text that each of the constants follows, the first as long as it can be.
fn cut<'t>(text: &'t str, constants: &[&str]) -> Option<Vec<&'t str>> {
    let Some((last, others)) = constants.split_last() else {
        return text.is_empty().then(Vec::new);
    };
    let text = text.strip_suffix(last)?;
    text.char_indices()
        .rev()
        .find_map(|(at, _)| Some([cut(&text[..at], others)?, vec![&text[at..]]].concat()))
}
