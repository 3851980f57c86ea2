//! The forms of a lexicon as lexc, with the two sides aligned to suit a direction of look-up.

use std::collections::BTreeSet;

use crate::paradigms::{Cell, Paradigms};

/// Which symbols of lemma and tags stand opposite which of the form.
#[derive(Clone, Copy)]
pub enum Alignment {
    /// Symbol by symbol from the left, as lexc does unless told otherwise.
    FromLeft,
    /// What lemma and form start with stands together. Then the rest of the lemma and the tags
    /// come before the rest of the form, so that generating seldom has to guess.
    TagsFirst,
    /// Likewise with the rest of the form first, for analysing.
    FormFirst,
}

/// In lexc, `%` makes the next character literal, and a bare `0` is nothing.
fn escaped(text: &str) -> String {
    let is_special = |letter: char| letter.is_whitespace() || "0%!;:<>\"#@{}".contains(letter);
    let letters = text.chars();
    (letters.flat_map(|letter| {
        is_special(letter)
            .then_some('%')
            .into_iter()
            .chain([letter])
    }))
    .collect()
}

fn entry(cell: &Cell, alignment: Alignment) -> String {
    let (lemma, tags) = cell.tagged.split_at(cell.lemma_len);
    let pairs = lemma.chars().zip(cell.form.chars());
    let shared = pairs.take_while(|(one, other)| one == other);
    let shared: usize = shared.map(|(letter, _)| letter.len_utf8()).sum();
    let (start, [lemma, form]) = (
        escaped(&lemma[..shared]),
        [lemma, &cell.form].map(|word| &word[shared..]),
    );
    let [above, below] = match alignment {
        Alignment::FromLeft => [0, 0],
        Alignment::TagsFirst => [0, lemma.chars().count() + tags.matches('+').count()],
        Alignment::FormFirst => [form.chars().count(), 0],
    }
    .map(|count| "0".repeat(count));
    let [lemma, tags, form] = [lemma, tags, form].map(escaped);
    let sides = [
        format!("{start}{above}{lemma}{tags}"),
        format!("{start}{below}{form}"),
    ];
    let [upper, lower] = sides.map(|side| if side.is_empty() { "0".into() } else { side });
    format!("{upper}:{lower} # ;\n")
}

pub fn write(paradigms: &Paradigms, alignment: Alignment) -> String {
    let cells = paradigms.cells.iter();
    let tags = cells
        .clone()
        .flat_map(|cell| cell.tagged[cell.lemma_len..].split('+').skip(1));
    let mut lexc = String::from("Multichar_Symbols\n");
    for tag in BTreeSet::from_iter(tags) {
        lexc += &format!("+{}\n", escaped(tag));
    }
    lexc += "\nLEXICON Root\n";
    lexc.extend(cells.map(|cell| entry(cell, alignment)));
    lexc
}
