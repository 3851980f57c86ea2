//! An index that somebody has altered is refused, or else does no harm.

use datr_compiler::Compiler;
use datr_tests::stored_index::{BREAK, END, FIRST_LETTER, StoredIndex};
use datr_vm::text::{Analyzer, Options};
use datr_vm::{EvalError, EvalErrorKind, Lexicon, LoadError};

use super::assert_says;

/// Its alphabet is a space, `A`, `a` and `á`, and `a` has two readings.
const SOURCE: &str = "#show <1> <2>. One: <> == a. Two: <1> == 'A á'.";

fn altered(change: impl FnOnce(&mut StoredIndex)) -> Result<Lexicon, LoadError> {
    let compiled = Compiler::new().index(true).compile_str(SOURCE).unwrap();
    let file = compiled.lexicon().as_bytes();
    let mut index = StoredIndex::read(file);
    change(&mut index);
    Lexicon::from_bytes(index.put_into(file))
}

fn arc(index: &mut StoredIndex, label: u32) -> &mut [u32; 3] {
    (index.arcs.iter_mut().find(|arc| arc[0] >> 1 == label)).unwrap()
}

fn count(lexicon: &Lexicon, word: &str) -> Result<usize, EvalError> {
    let mut analyzer = Analyzer::new(lexicon, &Options::default().loose(true))?;
    Ok(analyzer.analyze(word)?.readings()?.len())
}

#[test]
fn columns_may_be_wider_than_they_need() {
    let lexicon = altered(|_| {}).unwrap();
    assert_eq!(
        (count(&lexicon, "a"), count(&lexicon, "a a")),
        (Ok(2), Ok(1))
    );
}

#[test]
fn whatever_points_nowhere_is_refused() {
    type Change = fn(&mut StoredIndex);
    let changes: [(Change, &str); 9] = [
        (|index| index.alphabet.reverse(), "alphabet"),
        (|index| index.alphabet[3] = [0xd800], "alphabet"),
        (|index| _ = index.alphabet.pop(), "an arc"),
        (|index| index.head[3] = u32::MAX, "an arc"),
        (|index| arc(index, FIRST_LETTER)[1] = 1000, "an arc"),
        (|index| arc(index, END)[1] = 3, "an arc"),
        (|index| index.readings[0][0] = 2 << 1 | 1, "a list"),
        (
            |index| index.readings.last_mut().unwrap()[0] &= !1,
            "a list",
        ),
        // The same reading twice, by which a small file could give any number.
        (|index| index.readings.insert(0, [0, 0]), "a list"),
    ];
    for (change, words) in changes {
        let error = altered(change).unwrap_err();
        assert!(matches!(error, LoadError::Damaged { .. }));
        assert_says(error, words);
    }
}

#[test]
fn a_sum_that_is_no_word_gives_no_reading() {
    for first_word in [2, 1 << 31, u32::MAX] {
        let lexicon = altered(|index| index.head[4] = first_word).unwrap();
        assert_eq!(count(&lexicon, "a"), Ok(0));
        assert_eq!(lexicon.evaluator().analyze("a").unwrap(), []);
    }
}

#[test]
fn the_index_of_another_lexicon_is_passed_over() {
    let lexicon = altered(|index| (index.head[0], index.head[4]) = (9, 5)).unwrap();
    assert_eq!(count(&lexicon, "a"), Ok(2));
}

/// One state, in which forms end and break, and to which each of the letters leads back.
fn looping(letters: std::ops::Range<u32>) -> Lexicon {
    let lexicon = altered(|index| {
        index.head[3] = 0;
        index.arcs = vec![[0; 3]; 7];
        for label in [END, BREAK]
            .into_iter()
            .chain(letters.map(|it| FIRST_LETTER + it))
        {
            index.arcs[label as usize] = [label << 1 | 1, 0, 0];
        }
    });
    lexicon.unwrap()
}

#[test]
fn a_loop_is_followed_as_far_as_the_word_goes() {
    let lexicon = looping(2..3);
    assert_eq!(count(&lexicon, &"a".repeat(5000)), Ok(1));
    assert_eq!(count(&lexicon, &"Á".repeat(5000)), Ok(1));
}

#[test]
fn ways_without_end_are_an_error() {
    // With the space a way can go round for ever, and without it the ways treble at each letter.
    for lexicon in [looping(0..4), looping(1..4)] {
        let word = "Á".repeat(100);
        let error = count(&lexicon, &word).unwrap_err();
        assert_eq!(error.kind(), EvalErrorKind::SizeLimit);
        let mut analyzer = Analyzer::new(&lexicon, &Options::default()).unwrap();
        let outcome = analyzer.analyze_text(&word, |word| word.readings().map(drop));
        assert_eq!(outcome, Err(error));
    }
}
