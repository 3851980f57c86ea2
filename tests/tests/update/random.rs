//! Seeded tables: a theory is imported from some rows, and updated with others that differ.

use datr_tests::random_theory::dice::Dice;
use datr_tests::size::seeds;
use datr_workbench::import::Gaps;

use super::support::{Row, by_cell, compile, forms, import, update, warnings};

const PARTS: [&[&str]; 3] = [
    &["N;SG", "N;PL", "N;PL;DEF", "N;SG;DEF", "N;DU"],
    &["V;NFIN", "V;PST", "V;PST;3", "V;PRS;1", "V;PRS;3"],
    &["ADJ", "ADJ;CMPR", "ADJ;SPRL"],
];
const SYLLABLES: [&str; 10] = [
    "ka", "tur", "Mi", "ló", "sen", "a b", "o'", "ри", "50%", "pa",
];
const ENDINGS: [&str; 7] = ["", "", "s", "ir", "um", "ta", "ir"];

fn stem(dice: &mut Dice) -> String {
    let count = dice.between(2, 3);
    (0..count).map(|_| dice.pick(&SYLLABLES)).collect()
}

/// A few classes for each part of speech, with irregular forms, variants and gaps.
fn language(dice: &mut Dice) -> Vec<[String; 3]> {
    let (mut rows, mut stems) = (Vec::new(), Vec::new());
    for cells in &PARTS[..dice.between(1, 3)] {
        let mut class = || Vec::from_iter(cells.iter().map(|_| dice.pick(&ENDINGS)));
        let classes = [class(), class(), class()];
        let mut lemmas = Vec::new();
        for _ in 0..dice.between(1, 16) {
            stems.push(stem(dice));
            let own = stems[dice.between(stems.len().saturating_sub(2), stems.len() - 1)].clone();
            let endings = &classes[dice.between(0, 2)];
            let lemma = own.clone() + endings[0];
            if lemmas.contains(&lemma) {
                continue;
            }
            for (nth, (cell, ending)) in cells.iter().zip(endings).enumerate() {
                let forms = match dice.percentile() {
                    _ if nth == 0 => vec![lemma.clone()],
                    0..8 => vec![],
                    8..14 => vec![stem(dice)],
                    14..18 => vec![own.clone() + ending, own.clone() + "x"],
                    _ => vec![own.clone() + ending],
                };
                rows.extend(
                    forms
                        .into_iter()
                        .map(|it| [lemma.clone(), it, cell.to_string()]),
                );
            }
            lemmas.push(lemma);
        }
    }
    rows
}

fn borrowed(rows: &[[String; 3]]) -> Vec<Row<'_>> {
    rows.iter()
        .map(|row| row.each_ref().map(String::as_str))
        .collect()
}

fn word(lemma: &str, cell: &str) -> (String, char) {
    (lemma.to_owned(), cell.chars().next().unwrap())
}

#[test]
fn the_table_is_given_and_nothing_else_changes() {
    for seed in seeds(40, 1500) {
        let dice = &mut Dice::new(seed);
        let mut table = language(dice);
        let mut words = Vec::from_iter(table.iter().map(|it| word(&it[0], &it[2])));
        words.dedup();
        let first = words[0].clone();
        words.retain(|it| *it == first || dice.chance(65));
        let mut old = table.clone();
        old.retain(|it| {
            words.contains(&word(&it[0], &it[2])) && (it[0] == it[1] || dice.chance(92))
        });
        for row in table.iter_mut().filter(|it| it[0] != it[1]) {
            row[1].extend(dice.chance(6).then_some('q'));
        }
        table.retain(|it| it[0] == it[1] || dice.chance(90));
        dice.shuffle(&mut table);
        let (old, table) = (borrowed(&old), borrowed(&table));
        let gaps = dice.pick(&[Gaps::Defective, Gaps::Unknown]);

        let source = import(&old);
        let done = update(&compile(&source), &table, gaps);
        let text = done.files.first().map_or(source.clone(), |it| it.text());
        let (theory, attested) = (compile(&text), by_cell(&table));
        let (mut given, mut expected) = (forms(&theory), by_cell(&old));
        for (cell, forms) in &attested {
            let own = expected.entry(cell.clone()).or_default();
            if !forms.iter().all(|it| own.contains(it)) {
                own.clone_from(forms);
            }
        }
        // Only a new word may have more, and only in its own part of speech.
        given.retain(|key @ (lemma, cell), _| {
            let own = word(lemma, cell);
            let is_new = !words.contains(&own) && table.iter().any(|it| word(it[0], it[2]) == own);
            let is_open = gaps == Gaps::Unknown || attested.keys().all(|it| it.1 != *cell);
            expected.contains_key(key) || !(is_new && is_open)
        });
        let lost = Vec::from_iter(expected.keys().filter(|it| !given.contains_key(it)));
        let wrong = Vec::from_iter(given.iter().filter(|it| expected.get(it.0) != Some(it.1)));
        assert!(
            wrong.is_empty() && lost.is_empty(),
            "seed {seed}: {wrong:?} {lost:?}\n{text}"
        );
        let warnings = warnings(&theory);
        assert!(
            warnings.is_empty(),
            "seed {seed}: {}\n{text}",
            warnings.join("\n")
        );
        assert_eq!(
            update(&theory, &table, gaps).diff(),
            "",
            "seed {seed}\n{text}"
        );
        // An imported theory only gains text, but for the right sides that change.
        for edit in done.files.iter().flat_map(|it| &it.edits) {
            assert!(
                edit.range.is_empty() || source[..edit.range.start].ends_with("== "),
                "seed {seed}"
            );
        }
    }
}
