//! Random languages with gaps, variants, nested cells and hostile text come back exactly.

use datr_compiler::internal::unimorph_key;
use datr_tests::guesses::{HOSTILE, assert_analyses_confirmed, assert_confirmed, compile};
use datr_tests::size::{seeds, sized};
use datr_workbench::guess::guesser;
use datr_workbench::import::Gaps;
use fastrand::Rng;

use super::support::{Row, import, import_with, round_trip, round_trip_with, row};

const SYLLABLES: &[&str] = &[
    "ka", "lo", "mi", "tus", "an", "e", "r", "bä", "ö", "sti", "q\u{301}", "жу",
];
#[rustfmt::skip]
const FEATURES: &[&[&str]] = &[
    &["N", "V", "V.PTCP", "ADJ"], &["SG", "PL"], &["NOM", "ACC", "GEN"], &["1", "2", "3"],
    &["DEF", "INDF"], &["x", "y", "SG"], &["stem", "lemma", "end", "stem_2", "pl_stem"],
    &["UNDEF", "Noun", "a b", "", "|", "$case", "-", "<", "'", "Ka", "a,"],
];

struct Language {
    rng: Rng,
    /// One in so many pieces of text is hostile.
    hostility: usize,
    /// Whether it has many words, nearly all of which only add endings.
    is_word_list: bool,
}

impl Language {
    fn with_rows(seed: u64) -> (Self, Vec<Row>) {
        let mut language = Language {
            rng: Rng::with_seed(seed),
            hostility: [2, 10, 1000][seed as usize % 3],
            is_word_list: seed % 10 == 9,
        };
        let mut rows = Vec::new();
        while rows.is_empty() || language.one_in(3) {
            language.add_part_of_speech(&mut rows);
        }
        // UniMorph's features are one cell in any order, so only one order can come back.
        let mut orders = std::collections::HashMap::new();
        for [.., cell] in &mut rows {
            if let Some(key) = unimorph_key(cell.split(';')) {
                *cell = orders.entry(key.join(";")).or_insert(cell.clone()).clone();
            }
        }
        (language, rows)
    }

    fn pick<'a, T: ?Sized>(&mut self, items: &[&'a T]) -> &'a T {
        items[self.rng.usize(..items.len())]
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.rng.usize(..odds) == 0
    }

    fn text(&mut self, least: usize, most: usize) -> String {
        let pieces = 0..self.rng.usize(least..=most);
        let piece = |_| {
            let pieces = if self.one_in(self.hostility) {
                HOSTILE
            } else {
                SYLLABLES
            };
            self.pick(pieces)
        };
        pieces.map(piece).collect()
    }

    /// Most of a grid, with some cells cut short or made longer.
    fn cells(&mut self) -> Vec<String> {
        let mut cells = vec![Vec::new()];
        for _ in 0..self.rng.usize(1..=3) {
            let values = self.pick(FEATURES).iter().take(self.rng.usize(1..=11));
            let with = |value| cells.iter().map(move |cell| [&cell[..], &[value]].concat());
            cells = values.copied().flat_map(with).take(24).collect();
        }
        for number in 0..cells.len() {
            let mut cell = cells[number].clone();
            match self.rng.usize(..16) {
                0 if cell.len() > 1 => _ = cell.pop(),
                1 => cell.push(self.pick(&["DEF", "SG", "x"])),
                _ => continue,
            }
            cells.push(cell);
        }
        cells.iter().map(|cell| cell.join(";")).collect()
    }

    /// For each cell a prefix, the vowel inside the stem, and an ending. Many are like another's.
    fn class(&mut self, cells: usize, parent: Option<&[[String; 3]]>) -> Vec<[String; 3]> {
        let mut class: Vec<[String; 3]> = Vec::new();
        for cell in 0..cells {
            let mut rule = match (parent, cell.checked_sub(2)) {
                (Some(parent), _) if !self.one_in(4) => parent[cell].clone(),
                (_, Some(twin)) if self.one_in(2) => class[twin].clone(),
                _ => [
                    String::new(),
                    self.pick(&["a", "a", "a", "ö", ""]).to_owned(),
                    self.text(0, 2),
                ],
            };
            match self.rng.usize(..12) {
                0 => rule[0] = self.text(1, 1),
                1 => rule[2] += &self.text(1, 1),
                _ => {}
            }
            if self.is_word_list {
                rule[..2].fill(String::new());
            }
            class.push(rule);
        }
        class
    }

    fn add_part_of_speech(&mut self, rows: &mut Vec<Row>) {
        let cells = self.cells();
        let mut classes = vec![self.class(cells.len(), None)];
        for _ in 0..self.rng.usize(..6) {
            let parent = self.rng.usize(..classes.len());
            classes.push(self.class(cells.len(), Some(&classes[parent])));
        }
        let most = *self.pick(&[&3, &30, &120]);
        let (words, irregularity) = match self.is_word_list {
            true => (500, 1000),
            false => (self.rng.usize(1..=most), *self.pick(&[&6, &40, &1000])),
        };
        for _ in 0..words {
            let class = &classes[self.rng.usize(..classes.len())];
            let start = self.text(2 * usize::from(self.is_word_list), 3);
            let end = self.text(1, 2);
            let particle = if self.one_in(irregularity) { " an" } else { "" };
            let form = |[before, vowel, after]: &[String; 3]| {
                format!("{before}{start}{vowel}{end}{after}{particle}")
            };
            let lemma = if self.one_in(irregularity) {
                self.text(0, 2)
            } else {
                form(&class[0])
            };
            let lacking = if self.one_in(5) {
                self.pick(&["PL", "SG", "1", "y"])
            } else {
                "none"
            };
            for (cell, rule) in cells.iter().zip(class).filter(|it| !it.0.contains(lacking)) {
                if !self.one_in(irregularity) {
                    rows.push(row(&lemma, &form(rule), cell));
                }
                if self.one_in(irregularity) {
                    let other = match self.rng.usize(..3) {
                        0 => self.text(0, 2),
                        1 => form(rule).repeat(2),
                        _ => form(&class[self.rng.usize(..class.len())]),
                    };
                    rows.push(row(&lemma, &other, cell));
                }
            }
        }
    }
}

#[test]
fn random_tables_come_back_exactly_and_give_one_theory_in_any_order() {
    let mut sources = String::new();
    for seed in seeds(15, 60) {
        println!("seed {seed}");
        let (mut language, mut rows) = Language::with_rows(seed);
        let theory = round_trip(&rows);
        language.rng.shuffle(&mut rows);
        assert_eq!(import(&rows).source, theory.source);
        sources += &theory.source;
    }
    // The tables must be regular enough to bring out each device.
    for device in [
        "<start>",
        "_stem> ",
        "<particle>",
        "_no_pl",
        "$more>",
        "$number",
        "UNDEF\n",
        " |1| ",
        "== \"<N ",
    ] {
        assert!(sources.contains(device), "no theory has `{device}`");
    }
}

#[test]
fn random_tables_keep_their_rows_and_gain_just_the_predicted_ones() {
    let mut predicted = 0;
    for seed in seeds(9, 40) {
        println!("seed {seed}");
        let (mut language, mut rows) = Language::with_rows(seed);
        let first = rows[0].clone();
        rows.retain(|row| *row == first || !language.one_in(4));
        let theory = round_trip_with(&rows, Gaps::Unknown);
        predicted += theory.predicted.len();
        language.rng.shuffle(&mut rows);
        assert_eq!(import_with(&rows, Gaps::Unknown).source, theory.source);
    }
    assert!(predicted > 1000, "{predicted}");
}

#[test]
fn guesses_for_random_languages_are_confirmed_by_compiling() {
    let (mut entries, mut analyses) = (String::new(), 0);
    for seed in seeds(7, 20) {
        println!("seed {seed}");
        let (mut language, rows) = Language::with_rows(seed);
        let source = import(&rows).source;
        let Ok(mut guesser) = guesser(&compile(&source), None) else {
            continue;
        };
        let mut longer = |column: usize| {
            let row = &rows[language.rng.usize(..rows.len())];
            language.text(1, 2) + &row[column]
        };
        let guesses = Vec::from_iter((0..20).filter_map(|_| guesser.guess(&longer(0)).ok()));
        assert_confirmed(&source, &guesses);
        entries.extend(guesses.iter().map(|guess| &*guess.entry));
        let forms = (0..3).map(|_| longer(1));
        let forms = forms.filter(|form| form.chars().all(char::is_lowercase));
        analyses += assert_analyses_confirmed(&source, &Vec::from_iter(forms));
    }
    assert!(analyses > sized(7, 20), "{analyses}");
    for device in ["<start>", "<stem>", " | ", "UNDEF", "\\'", "_no_"] {
        assert!(entries.contains(device), "no entry has `{device}`");
    }
}
