//! Nouns whose stems are single atoms that no rule looks at.

use fastrand::Rng;

use super::{Generated, inflections, pick, random_queries, seeded, syllables};

const RULES: &str = include_str!("stems.dtr");
const CASES: [&str; 13] = [
    "nom", "gen", "part", "iness", "ela", "ill", "adess", "abl", "all", "ess", "trans", "abess",
    "com",
];
const CLASSES: usize = 48;
const LEXEMES_PER_SUBCLASS: usize = 4;
const CONSONANTS: [&str; 11] = ["h", "j", "k", "l", "m", "n", "p", "r", "s", "t", "v"];
const THEMES: [&str; 6] = [
    "e",
    "i",
    "Vowel:<a>",
    "Vowel:<o>",
    "Vowel:<u>",
    "e Vowel:<a>",
];

/// Lexemes in a few dozen classes, with 26 shown paths.
pub fn stems(lexemes: usize) -> Generated {
    let mut rng = seeded();
    let (source, classes) = classes(&mut rng);
    let parents = (0..lexemes).map(|_| pick(&mut rng, &classes));
    with_lexemes(source, parents)
}

/// The same language with a subclass for every four lexemes. Each subclass makes a shape,
/// so a large lexicon needs more templates than an evaluator keeps.
pub fn many_shapes(lexemes: usize) -> Generated {
    let mut rng = seeded();
    let (mut source, classes) = classes(&mut rng);
    let subclasses: Vec<_> = (0..lexemes.div_ceil(LEXEMES_PER_SUBCLASS))
        .map(|number| format!("Subclass{number}"))
        .collect();
    for name in &subclasses {
        let (class, theme) = (pick(&mut rng, &classes), pick(&mut rng, &THEMES));
        source += &format!("{name}:\n    <> == {class}\n    <theme bare> == {theme}.\n");
    }
    source += &format!("#hide {}.\n", subclasses.join(" "));
    let parents = (0..lexemes).map(|number| &subclasses[number / LEXEMES_PER_SUBCLASS]);
    with_lexemes(source, parents)
}

/// The rules with their inflection classes, and the names of the classes.
fn classes(rng: &mut Rng) -> (String, Vec<String>) {
    let mut source = RULES.to_owned();
    let mut names: Vec<String> = Vec::new();
    for number in 0..CLASSES {
        let parent = if number < CLASSES / 8 {
            "Noun"
        } else {
            pick(rng, &names)
        };
        let alternation = pick(rng, &["none", "kk", "pp", "t", "nt", "k"]);
        let (stem, theme) = (pick(rng, &["sg", "pl"]), pick(rng, &THEMES));
        let (case, ending) = (pick(rng, &CASES[1..]), pick(rng, &CONSONANTS));
        source += &format!(
            "Class{number}:
    <> == {parent}
    <alternation> == {alternation}
    <theme {stem}> == {theme}
    <mor pl {case}> == Stem:<pl strong> {ending} Case:<{case}>.\n"
        );
        names.push(format!("Class{number}"));
    }
    source += &format!("#hide {}.\n", names.join(" "));
    (source, names)
}

fn with_lexemes<'a>(mut source: String, parents: impl Iterator<Item = &'a String>) -> Generated {
    let mut rng = seeded().fork();
    let paths = inflections(&CASES);
    source += &format!("#show {}.\n", paths.join(" "));
    let mut names = Vec::new();
    for (number, parent) in parents.enumerate() {
        let (harmony, vowels) = match rng.u8(..3) {
            0 => ("front", ["ä", "e", "i", "ö", "y"]),
            _ => ("back", ["a", "e", "i", "o", "u"]),
        };
        let letters = syllables(&mut rng, &CONSONANTS, &vowels);
        let name = format!(
            "{}{}_{number}",
            letters[0].to_uppercase(),
            letters[1..4].concat()
        );
        let root = letters.concat();
        source += &format!(
            "{name}:\n    <> == {parent}\n    <root> == {root}\n    <harmony> == {harmony}.\n"
        );
        names.push(name);
    }
    let queries = random_queries(&names, &paths);
    Generated { source, queries }
}
