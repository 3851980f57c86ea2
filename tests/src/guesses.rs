//! Holding guesses to what the compiler makes of their entries.

use std::collections::BTreeSet;

use datr_vm::Limits;
use datr_vm::guess::Guess;
use datr_vm::text::{Analyzer, Match, Options};
use datr_workbench::check::Check;
use datr_workbench::{Loader, Selection, Theory, guess};
use unicode_normalization::UnicodeNormalization;

/// Pieces of a lemma that a careless writer would turn into syntax.
#[rustfmt::skip]
pub const HOSTILE: &[&str] = &[
    "", " ", "'", "\"", "\\", "%", "<stem>", "<", ">", ".", ":", "==", "|", "|1|", "$x", "#show",
    "(", ")", "\n", "\t", "\0", "Noun", "UNDEF", "N", "“A", "\u{301}", "e\u{301}", "\u{ad}",
    "\u{feff}", "\u{2028}", "猫", "אב", "कि", "-", ",", "50%", "ß", "% datrc: dialect zdatr", "//",
    "> = ", "\u{3164}", "\u{61c}",
];

#[track_caller]
pub fn compile(source: &str) -> Theory {
    let theory = Loader::default()
        .limits(Limits::default().with_max_steps(20_000))
        .compile_str(source);
    theory.unwrap_or_else(|error| panic!("{error}"))
}

/// The node, path and text of each variant of each shown theorem.
fn shown_forms(theory: &Theory) -> BTreeSet<(String, Vec<String>, String)> {
    let selection = Selection::shown(theory).unwrap();
    let (mut answers, mut forms) = (selection.answers(), BTreeSet::new());
    for number in 0..selection.count() {
        let answer = answers.get(number).unwrap();
        let variants = answer
            .outcome()
            .into_iter()
            .flatten()
            .flat_map(|it| it.variants());
        let texts = variants.map(|variant| variant.join("").nfc().collect());
        forms.extend(texts.map(|text| (answer.node().to_owned(), answer.path().to_vec(), text)));
    }
    forms
}

fn complaints(theory: &Theory) -> Vec<String> {
    let check = Check::new(theory).unwrap();
    let diagnostics = theory.warnings().iter().cloned().chain(check.lints());
    let goals = check.failed_goals().map(|goal| goal.to_string());
    diagnostics.map(|it| it.to_string()).chain(goals).collect()
}

/// Adds the guesses to their theory as `datrc guess` prints them. They must give exactly the forms
/// that they claim, and change no other. Returns the theory without them and with them.
#[track_caller]
pub fn assert_forms(source: &str, guesses: &[Guess]) -> [Theory; 2] {
    let (before, mut entries) = (compile(source), String::from("\n"));
    let mut expected = shown_forms(&before);
    for guess in guesses {
        guess::write_entry(&mut entries, before.lexicon(), guess);
        let forms = guess.forms.iter().cloned();
        expected.extend(forms.map(|form| (guess.node.clone(), form.path, form.text)));
    }
    let after = compile(&(source.to_owned() + &entries));
    let found = shown_forms(&after);
    let wrong = Vec::from_iter(found.symmetric_difference(&expected).take(5));
    assert!(wrong.is_empty(), "{wrong:?} differ after{entries}");
    let nodes = |theory: &Theory| theory.lexicon().nodes().count();
    assert_eq!(nodes(&after), nodes(&before) + guesses.len(), "{entries}");
    [before, after]
}

/// Like [`assert_forms`], and a theory in which `check` found nothing must stay so.
#[track_caller]
pub fn assert_confirmed(source: &str, guesses: &[Guess]) {
    let [before, after] = assert_forms(source, guesses).each_ref().map(complaints);
    if before.is_empty() {
        assert_eq!(after.concat(), "");
    }
}

/// For each guessed analysis of these forms, finds a model after which its lemma has that form at
/// that path, and confirms the entries. Returns how many analyses there were.
#[track_caller]
pub fn assert_analyses_confirmed(source: &str, forms: &[String]) -> usize {
    let theory = compile(source);
    let lexicon = theory.lexicon();
    let mut analyzer = Analyzer::new(lexicon, &Options::default().guess(true)).unwrap();
    let mut guesser = guess::guesser(&theory, None).ok();
    let (mut guesses, mut count) = (Vec::<Guess>::new(), 0);
    for form in forms {
        let word = analyzer.analyze(form).unwrap();
        for analysis in word
            .analyses()
            .unwrap()
            .filter(|it| it.matched() == Match::Guess)
        {
            let gives_it = |guess: &Guess| {
                let mut there = guess.forms.iter().filter(|it| it.path == analysis.path());
                guess.lemma == analysis.lemma() && there.any(|it| it.text == *form)
            };
            count += 1;
            if !guesses.iter().any(gives_it) {
                let guesser = guesser.as_mut().unwrap();
                let mut tried = lexicon.nodes().filter_map(|node| {
                    guesser.set_model(Some(node)).ok()?;
                    guesser.guess(analysis.lemma()).ok()
                });
                guesses.push(
                    tried
                        .find(gives_it)
                        .unwrap_or_else(|| panic!("{form}: {analysis:?}")),
                );
            }
        }
    }
    assert_confirmed(source, &guesses);
    count
}
