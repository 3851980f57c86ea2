//! Nouns whose stems are letters that the rules read one by one, so no template can give a form.

use super::{Generated, inflections, pick, random_queries, seeded, syllables};

const RULES: &str = include_str!("transducers.dtr");
const CASES: [&str; 5] = ["nom", "gen", "dat", "acc", "voc"];
const CLASSES: usize = 24;
const CONSONANTS: [&str; 10] = ["b", "d", "g", "k", "l", "m", "n", "p", "r", "t"];
const VOWELS: [&str; 5] = ["a", "e", "i", "o", "u"];

/// Lexemes in two dozen classes, with 11 shown paths.
pub fn transducers(lexemes: usize) -> Generated {
    let mut rng = seeded();
    let mut source = RULES.to_owned();
    let mut classes: Vec<String> = Vec::new();
    for number in 0..CLASSES {
        let parent = if number < CLASSES / 4 {
            "Noun"
        } else {
            pick(&mut rng, &classes)
        };
        let theme = pick(&mut rng, &["", "a", "e", "o"]);
        let (case, vowel) = (pick(&mut rng, &CASES), pick(&mut rng, &VOWELS));
        let gender = pick(&mut rng, &["common", "neuter"]);
        source += &format!(
            "Class{number}:
    <> == {parent}
    <theme> == {theme}
    <ending sg {case}> == {vowel}
    <gender> == {gender}.\n"
        );
        classes.push(format!("Class{number}"));
    }
    let mut paths = inflections(&CASES);
    paths.push("<gender>".to_owned());
    source += &format!("#hide {}.\n#show {}.\n", classes.join(" "), paths.join(" "));
    let names: Vec<_> = (0..lexemes)
        .map(|number| format!("Word_{number}"))
        .collect();
    for name in &names {
        let root = syllables(&mut rng, &CONSONANTS, &VOWELS).join(" ");
        let (class, last) = (pick(&mut rng, &classes), pick(&mut rng, &CONSONANTS));
        source += &format!("{name}:\n    <> == {class}\n    <root> == {root} {last}.\n");
    }
    let queries = random_queries(&names, &paths);
    Generated { source, queries }
}
