//! The words of running text, against a plain search over the crate's word boundaries.

use datr_tests::size::{seeds, sized};
use datr_vm::text::{Analyzer, MAX_WORD_BYTES, Options};
use datr_vm::{EvalError, Lexicon};
use fastrand::Rng;
use unicode_segmentation::UnicodeSegmentation;

use super::words;

/// Form, line, start, end, and whether it is known.
type Found = (String, u64, u64, u64, bool);

/// Feeds the text in pieces of about the sizes that `size` gives.
fn split(lexicon: &Lexicon, mut text: &str, mut size: impl FnMut() -> usize) -> Vec<Found> {
    let mut analyzer = Analyzer::new(lexicon, &Options::default().punctuation(true)).unwrap();
    let (mut splitter, mut passages) = (analyzer.splitter().unwrap(), Vec::new());
    while !text.is_empty() {
        let piece;
        (piece, text) = text.split_at(text.ceil_char_boundary(size()));
        passages.push(splitter.push(piece));
    }
    let mut found = Vec::new();
    for passage in passages.into_iter().chain([splitter.finish()]) {
        let analysed = analyzer.analyze_passage(&passage, |word| {
            let (place, is_known) = (word.place().unwrap(), word.analyses()?.len() > 0);
            found.push((
                word.form().into(),
                place.line,
                place.start,
                place.end,
                is_known,
            ));
            Ok::<(), EvalError>(())
        });
        analysed.unwrap();
    }
    found
}

fn line_breaks(text: &str) -> u64 {
    text.replace("\r\n", "\n").matches(['\r', '\n']).count() as u64
}

/// Tries every run of segments, the longest first.
fn search(lexicon: &Lexicon, text: &str) -> Vec<Found> {
    let mut analyzer = Analyzer::new(lexicon, &Options::default().loose(true)).unwrap();
    let mut segments = Vec::new();
    for (start, segment) in text.split_word_bound_indices() {
        let blank =
            |character: char| character.is_whitespace() || "\u{ad}\u{301}".contains(character);
        let (end, len) = (
            start + segment.len(),
            segment.trim_start_matches(blank).len(),
        );
        segments.extend((len > 0).then_some(end - len..end));
    }
    let (mut found, mut first) = (Vec::new(), 0);
    while let Some(start) = segments.get(first).map(|segment| segment.start) {
        let gap = |next: usize| &text[segments[next - 1].end..segments[next].start];
        let reach = (first + 1..segments.len()).take_while(|&next| line_breaks(gap(next)) < 2);
        let form = |last: usize| &text[start..segments[last].end];
        let known = (first..=reach.last().unwrap_or(first)).rfind(|&last| {
            analyzer
                .analyze(form(last))
                .unwrap()
                .analyses()
                .unwrap()
                .len()
                > 0
        });
        let last = known.unwrap_or(first);
        let [from, to] = [start, segments[last].end].map(|at| text[..at].chars().count() as u64);
        found.push((
            form(last).into(),
            1 + line_breaks(&text[..start]),
            from,
            to,
            known.is_some(),
        ));
        first = last + 1;
    }
    found
}

#[test]
fn random_texts_in_random_pieces() {
    const BITS: [&str; 30] = [
        "a", "a", "A", "b", "é", "e\u{301}", "\u{301}", "ß", "ss", "1", "א", "中", "文", "กั", "カ",
        " ", " ", " ", " ", "\n", "\r", "-", ".", ",", "'", "’", "\"", "_", "\u{ad}", "🐕",
    ];
    let mut expressions = 0;
    for seed in seeds(60, 300) {
        let mut dice = Rng::with_seed(seed);
        let bits = Vec::from_iter((0..80).map(|_| dice.choice(BITS).unwrap()));
        let text = bits.concat();
        let mut stretch = || {
            let start = dice.usize(..bits.len() - 5);
            bits[start..start + dice.usize(1..6)].concat()
        };
        let forms =
            Vec::from_iter((0..25).map(|_| stretch().replace(['\n', '\r'], " ").to_lowercase()));
        let lexicon = words(&Vec::from_iter(forms.iter().map(String::as_str)));
        let expected = search(&lexicon, &text);
        assert_eq!(
            split(&lexicon, &text, || usize::MAX),
            expected,
            "{text:?} {forms:?}"
        );
        assert_eq!(
            split(&lexicon, &text, || dice.usize(..6)),
            expected,
            "{text:?} {forms:?}"
        );
        let is_expression = |word: &&Found| word.0.split_word_bounds().count() > 1;
        expressions += expected.iter().filter(is_expression).count();
    }
    assert!(expressions > sized(100, 500), "{expressions}");
}

#[track_caller]
fn assert_splits(forms: &[&str], text: &str, expected: &str) {
    let marked = |(form, .., is_known): Found| if is_known { form } else { format!("{form}?") };
    let found = split(&words(forms), text, || 1).into_iter().map(marked);
    assert_eq!(Vec::from_iter(found).join("|"), expected);
}

#[test]
fn the_longest_known_form_wins() {
    let forms = [
        "hot",
        "hot dog",
        "hot dog stand",
        "dog",
        "dogs'",
        "e.g.",
        "well-known",
        "'tis",
    ];
    assert_splits(&forms, "Hot dog stands", "Hot dog|stands?");
    assert_splits(&forms, "hot \r\n\t dog stand.", "hot \r\n\t dog stand|.?");
    assert_splits(&forms, "hot\n\ndog hot, dog", "hot|dog|hot|,?|dog");
    assert_splits(&forms, "’Tis dogs’, E.g. e.g", "’Tis|dogs’|,?|E.g.|e.g?");
    assert_splits(&forms, "well-\nknown hot-dog", "well-\nknown|hot|-?|dog");
    assert_splits(&forms, "«\u{202f}dog\u{202f}»\0\u{feff}", "«?|dog|»?");
    assert_splits(&["中国", "中国人", "人民"], "中国人民", "中国人|民?");
    assert_splits(&["กิน", "ข้าว"], "กินข้าว\u{200b}กิน", "กิน|ข้าว|กิน");
}

#[test]
fn a_word_of_any_length_is_one_unknown_word_in_its_place() {
    let lexicon = words(&["a", "dog"]);
    for (unit, count) in [
        ("a", 2000),
        (".é", 400_000),
        ("_", 1_100_000),
        ("\u{301}", 600_000),
    ] {
        let word = format!("aa{}", unit.repeat(count));
        let (text, end) = (format!("dog {word},\ndog"), 4 + word.chars().count() as u64);
        let kept = &word[..word.floor_char_boundary(MAX_WORD_BYTES)];
        for size in [usize::MAX, 70_001, 1000] {
            let found = split(&lexicon, &text, || size);
            let places = found.iter().map(|word| (word.1, word.2, word.3, word.4));
            let expected = [
                (1, 0, 3, true),
                (1, 4, end, false),
                (1, end, end + 1, false),
                (2, end + 2, end + 5, true),
            ];
            assert_eq!(Vec::from_iter(places), expected, "{unit} {size}");
            assert!(found[1].0 == kept, "{unit} {size}");
        }
    }
}
