//! The index holds the shown forms and nothing else, and is as small as such an automaton can be.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use datr_compiler::Compiler;
use datr_tests::size::seeds;
use datr_tests::stored_index::{BREAK, END, FIRST_LETTER, StoredIndex};
use datr_vm::text::{Analyzer, Match, Options};
use datr_vm::{EvalErrorKind, Lexicon, Limits};

use super::compile;

const CELLS: u32 = 4;

/// A form, with the numbers of its word and its cell.
type Spelt = (String, u32, u32);

/// Words in a few classes, whose forms have prefixes, gaps, variants and homonyms.
fn random_lexicon(seed: u64) -> (String, BTreeSet<Spelt>) {
    let dice = &mut fastrand::Rng::with_seed(seed);
    let text = |dice: &mut fastrand::Rng, most| {
        let letters = ['a', 'b', 'a', 'é', 'ж', '𐌰', '-'];
        String::from_iter((0..dice.usize(..=most)).map(|_| dice.choice(letters).unwrap()))
    };
    let affixes = |dice: &mut fastrand::Rng| {
        Vec::from_iter((0..dice.usize(..3)).map(|_| [text(dice, 1), text(dice, 2)]))
    };
    let classes = [(); 3].map(|()| [(); CELLS as usize].map(|()| affixes(dice)));
    let mut source = String::from("% datrc: variants |\n#show <0> <1> <2> <3>.\n");
    let mut all = BTreeSet::new();
    for word in 0..dice.u32(1..60) {
        let stem = text(dice, 4) + "b";
        write!(source, "W{word}: <none> == x").unwrap();
        for (variants, cell) in dice.choice(&classes).unwrap().iter().zip(0..) {
            let forms = variants
                .iter()
                .map(|[one, two]| format!("{one}{stem}{two}"));
            all.extend(forms.clone().map(|form| (form, word, cell)));
            if !variants.is_empty() {
                let value = Vec::from_iter(forms.map(|form| format!("'{form}'"))).join(" | ");
                write!(source, " <{cell}> == {value}").unwrap();
            }
        }
        source += ".\n";
    }
    (source, all)
}

fn indexed(source: &str) -> Lexicon {
    let compiled = Compiler::new().index(true).compile_str(source).unwrap();
    compiled.lexicon().clone()
}

/// All that can be read on from each state, with the sums that lead to it.
#[derive(Default)]
struct Endings(BTreeMap<u32, BTreeSet<Spelt>>);

impl Endings {
    fn of(&mut self, index: &StoredIndex, state: u32) -> BTreeSet<Spelt> {
        if let Some(known) = self.0.get(&state) {
            return known.clone();
        }
        let mut endings = BTreeSet::new();
        for [label, target, added] in index.arcs_of(state) {
            if label == END {
                let list = index.list_at(target).into_iter();
                endings.extend(list.map(|[cell, word]| (String::new(), added + word, cell)));
            } else if label != BREAK {
                let [code] = index.alphabet[(label - FIRST_LETTER) as usize];
                let letter = char::from_u32(code).unwrap();
                let longer = |(rest, word, cell)| (format!("{letter}{rest}"), added + word, cell);
                endings.extend(self.of(index, target).into_iter().map(longer));
            }
        }
        self.0.insert(state, endings.clone());
        endings
    }
}

#[test]
fn the_stored_automaton_has_exactly_the_shown_forms_and_no_two_states_alike() {
    for seed in seeds(40, 400) {
        let (source, expected) = random_lexicon(seed);
        let index = StoredIndex::read(indexed(&source).as_bytes());
        let ([.., start, first_word], mut endings) = (index.head, Endings::default());
        let found = endings.of(&index, start).into_iter();
        let found = found.map(|(form, word, cell)| (form, first_word + word, cell));
        assert_eq!(BTreeSet::from_iter(found), expected, "seed {seed}");

        let mut jobs = BTreeSet::new();
        for (&state, own) in &endings.0 {
            let least = own.iter().map(|ending| ending.1).min().unwrap_or(0);
            assert_eq!(least, 0, "seed {seed}: the sums could start earlier");
            let has_break = index.arcs_of(state).iter().any(|arc| arc[0] == BREAK);
            assert!(jobs.insert((own, has_break)), "seed {seed}, state {state}");
        }
    }
}

#[test]
fn every_way_to_analyse_agrees_with_listing_the_forms() {
    for seed in seeds(20, 200) {
        let (source, all) = random_lexicon(seed);
        let starts = |form: &str| Vec::from_iter(form.char_indices().map(|it| form[..it.0].into()));
        let mut forms = BTreeSet::from_iter(all.iter().map(|spelt| spelt.0.clone()));
        forms.extend(all.iter().flat_map(|spelt| starts(&spelt.0)));
        forms.extend(all.iter().map(|spelt| spelt.0.clone() + "a"));
        for lexicon in [indexed(&source), compile(&source)] {
            let mut evaluator = lexicon.evaluator();
            let mut analyzer = Analyzer::new(&lexicon, &Options::default()).unwrap();
            for form in &forms {
                let own = all.iter().filter(|spelt| spelt.0 == *form);
                let expected = Vec::from_iter(own.map(|(_, word, cell)| format!("W{word} {cell}")));
                let theorems = evaluator.analyze(form).unwrap().into_iter();
                let found = theorems.map(|it| format!("{} {}", it.node, it.path[0]));
                assert_eq!(Vec::from_iter(found), expected, "seed {seed}, {form}");
                let readings = analyzer.analyze(form).unwrap().readings().unwrap();
                let found = readings.map(|it| format!("{} {}", it.node(), it.path()[0]));
                assert_eq!(Vec::from_iter(found), expected, "seed {seed}, {form}");
            }
        }
    }
}

#[test]
fn words_that_inflect_alike_share_their_endings() {
    let arcs = |cells: usize| {
        let mut source = String::from("#hide N. N: <$cell> == \"<stem>\" '_' $cell.\n");
        let names = Vec::from_iter((0..cells).map(|cell| format!("ending{cell}"))).join(" ");
        source = format!("#vars $cell: {names}. #show <$cell>. {source}");
        for word in 0..200 {
            writeln!(source, "W{word}: <> == N <stem> == w{}.", word * 7919).unwrap();
        }
        StoredIndex::read(indexed(&source).as_bytes()).arcs.len()
    };
    assert!(arcs(50) < arcs(1) + 100, "{} and {}", arcs(50), arcs(1));
}

/// `Slow:<>` takes some twenty steps, and `Quick:<>` one.
const SLOW_AND_QUICK: &str = "#vars $x: s l o w. #show <>. #hide Copy. Copy: <> == <$x> == $x <>.
    Quick: <> == quick.
    Slow: <> == Copy:<s l o o o o o o o o o o o o o o o o o o w>.";
const SLOW: &str = "sloooooooooooooooooow";

#[test]
fn one_caller_s_limits_never_change_another_s_answers() {
    let count = |lexicon: &Lexicon, limits, form| {
        let mut analyzer = Analyzer::new(lexicon, &Options::default().limits(limits)).unwrap();
        let mut evaluator = lexicon.evaluator();
        evaluator.set_limits(limits);
        let failures = evaluator.prepare_analysis(1).unwrap().len();
        let found = analyzer.analyze(form).unwrap().readings().unwrap().len();
        assert_eq!(evaluator.analyze(form).unwrap().len(), found);
        (found, failures)
    };
    // These are more kinds of limits than a lexicon keeps indexes for.
    let tight = (5..11).map(|steps| (Limits::default().with_max_steps(steps), (0, 1)));
    let mut callers = Vec::from_iter(tight.chain([(Limits::default(), (1, 0))]));
    for _ in 0..2 {
        let lexicon = compile(SLOW_AND_QUICK);
        for &(limits, expected) in callers.iter().chain(&callers) {
            assert_eq!(count(&lexicon, limits, SLOW), expected, "{limits:?}");
            assert_eq!(count(&lexicon, limits, "quick").0, 1);
        }
        callers.reverse();
    }
}

#[test]
fn an_evaluator_s_index_follows_its_limits() {
    let mut evaluator = compile(SLOW_AND_QUICK).evaluator();
    evaluator.set_limits(Limits::default().with_max_steps(5));
    let error = evaluator.analyze("quick").unwrap_err();
    assert_eq!(error.kind(), EvalErrorKind::StepLimit);
    evaluator.set_limits(Limits::default());
    assert_eq!(evaluator.analyze(SLOW).unwrap()[0].node, "Slow");
}

#[test]
fn every_kind_of_match_gives_the_same_kind_of_reading() {
    let lexicon = compile(include_str!("../../../examples/english.dtr"));
    let options = Options::default().loose(true).guess(true);
    let mut analyzer = Analyzer::new(&lexicon, &options).unwrap();
    for (word, matched, spelling) in [
        ("sheep", Match::Exact, "sheep"),
        (" walked ", Match::Exact, "walked"),
        ("KNIVES", Match::Loose, "knives"),
        ("blickets", Match::Guess, "blickets"),
    ] {
        let readings = Vec::from_iter(analyzer.analyze(word).unwrap().readings().unwrap());
        let weights = Vec::from_iter(readings.iter().map(|reading| reading.weight()));
        assert!((weights.iter().sum::<f64>() - 1.0).abs() < 1e-9, "{word}");
        assert!(weights.is_sorted_by(|one, next| one >= next), "{word}");
        for reading in readings {
            assert_eq!(reading.matched(), matched, "{word}");
            let parts = reading.parts().map(|it| (it.form(), it.node(), it.path()));
            assert!(parts.eq([(spelling, reading.node(), reading.path())]));
        }
    }
}
