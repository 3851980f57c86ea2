//! Every guess in a theory that was not imported is what the compiler makes of its entry.

use datr_tests::command::root;
use datr_tests::guesses::{
    HOSTILE, assert_analyses_confirmed, assert_confirmed, assert_forms, compile,
};
use datr_tests::random_theory::{Features, RandomTheory};
use datr_tests::size::{seeds, sized};
use datr_vm::guess::{Guess, GuessErrorKind};
use datr_workbench::guess::guesser;
use fastrand::Rng;

/// Entries with every kind of descriptor, stems in letters, variants, and declared names.
const EVERYTHING: &str = r#"
% datrc: lemma <sg>
% datrc: variants |
#uses Idem.
#atom Kal Fem.
#node weak.
#vars $case: nom gen.
#show <sg> <pl $case> <twice $case $case> <gender> <gloss>.
#showif <gender> = Fem: <dim>.
#hide Noun Ending weak.
Noun:   <sg> == "<root .>"  <pl> == "<root .>" s  <twice> == "<root .>" "<root .>"
        <dim> == "<root .>" ita  <gender> == masc.
weak:   <> == en.
Ending: <pl> == i  <pl gen> == um  <nom> == a  <gen> == ae  <Fem> == x.
Tor:  <> == Noun  <root> == tor  <gloss> == 'a gate'.
Mela: <> == Noun  <root> == m e l a  <gender> == Fem  <gloss> == Kal.
Sol:  <> == Noun  <root> == sol  <pl> == <root .> Ending | "<root .>" "weak"  <gloss> == sun.
Pin:  <> == Noun  <root> == pin  <pl $case> == "<root>" Ending:<$case> "Ending:<Idem:<$case .>>"
      <twice $case $case> == <root> $case  <gloss> == .
Kalu: <> == Noun  <root> == kal u  <pl> == Idem:<<root .> Ending .>  <gloss> == fish.
Vir:  <> == Noun  <root> == vir  <pl> == <root .> Ending:<>  <pl gen> == vurum  <gloss> == man.
"#;

/// The same in KATR, which has sets and sandhi but no quotes.
const KATR: &str = r#"% datrc: dialect katr
% datrc: lemma <sg>
#atom Fem .
#vars $case: nom gen .
#show <sg> <pl $case> <gender> .
#hide Noun N Ending .
Noun:   {sg} = "<root>"  {pl} = la , "<root>" Ending  <gender> = masc .
N:      {} = Noun  <gender> = Fem .
Ending: {nom} = i  {gen} = um  {} = s .
Tor:  {} = Noun  <root> = tor .
Mela: {} = N  <root> = m e l a .
Sol:  {} = Noun  <root> = sol  {pl !nom} = <root> Ending | <root> en .
Pin:  {} = Noun  <root> = pin  {pl $case +2} = "<root>" Ending:<$case>  <gender> = ! .
Vir:  {} = Noun  <root> = vir  {pl gen/nom} =+= <> .
#sandhi a i => e .
"#;

fn lemma(random: &mut Rng, hostility: usize) -> String {
    const SYLLABLES: &[&str] = &[
        "kal", "st", "o", "a", "e", "y", "ing", "ife", "ch", "p", "ake", "weak", "go", "ir", "u",
        "fem",
    ];
    let piece = |random: &mut Rng| match random.usize(..hostility) {
        0 => HOSTILE[random.usize(..HOSTILE.len())],
        _ => SYLLABLES[random.usize(..SYLLABLES.len())],
    };
    (0..random.usize(1..=3)).map(|_| piece(random)).collect()
}

/// Guesses some lemmas freely and some after each kind of node.
fn guess_some(source: &str, random: &mut Rng, hostility: usize) -> Vec<Guess> {
    let theory = compile(source);
    let Ok(mut guesser) = guesser(&theory, None) else {
        return Vec::new();
    };
    let nodes = Vec::from_iter(theory.lexicon().nodes());
    let guesses = (0..24).filter_map(|nth| {
        let model = random.choice(&nodes).copied().filter(|_| nth % 2 == 0);
        guesser.set_model(model).ok()?;
        guesser.guess(&lemma(random, hostility)).ok()
    });
    guesses.collect()
}

#[test]
fn entries_and_analyses_are_confirmed_by_compiling() {
    let example = |name| std::fs::read_to_string(root().join("examples").join(name)).unwrap();
    let mut sources = vec![example("english.dtr"), example("keller.dtr")];
    let dialects = ["keller", "sussex", "zdatr"].into_iter();
    sources.extend(dialects.map(|dialect| format!("% datrc: dialect {dialect}\n{EVERYTHING}")));
    let (mut entries, mut analyses) = (String::new(), 0);
    for seed in 0..30 {
        println!("seed {seed}");
        let (random, source) = (
            &mut Rng::with_seed(seed),
            &sources[seed as usize % sources.len()],
        );
        let guesses = guess_some(source, random, [2, 1000][seed as usize % 2]);
        assert_confirmed(source, &guesses);
        entries.extend(guesses.iter().map(|guess| &*guess.entry));
        let forms = guesses
            .iter()
            .filter_map(|guess| random.choice(&guess.forms));
        let is_plain = |text: &String| text.chars().all(|it| it.is_ascii_lowercase());
        let forms = forms.map(|form| form.text.clone()).filter(is_plain);
        analyses += assert_analyses_confirmed(source, &Vec::from_iter(forms.take(4)));
    }
    assert!(analyses > 100, "{analyses}");
    for device in [
        "\"weak\"",
        "Ending:<>",
        " | ",
        "$case $case>",
        " .>",
        "'Fem'",
        "urum",
        "\\'",
        "_2:",
    ] {
        assert!(entries.contains(device), "no entry has `{device}`");
    }
}

#[test]
fn entries_in_katr_are_confirmed_by_compiling() {
    let mut entries = String::new();
    for seed in seeds(10, 30) {
        println!("seed {seed}");
        let hostility = [2, 1000][seed as usize % 2];
        let guesses = guess_some(KATR, &mut Rng::with_seed(seed), hostility);
        assert_forms(KATR, &guesses);
        entries.extend(guesses.iter().map(|guess| &*guess.entry));
    }
    for device in ["#atom", "!nom", "=+=", "<$case>", "== !", " | "] {
        assert!(entries.contains(device), "no entry has `{device}`");
    }
}

#[test]
fn no_name_in_katr_is_both_a_node_and_a_declared_atom() {
    let mut guesser = guesser(&compile(KATR), Some("Tor")).unwrap();
    let guesses = ["Zed_2", "zed", "zed"].map(|lemma| guesser.guess(lemma).unwrap());
    assert_eq!(guesses[2].node, "Zed_3");
    assert_forms(KATR, &guesses);
    for (model, lemma, kind) in [
        ("Tor", "Noun", GuessErrorKind::NoFit),
        ("Mela", "Nova", GuessErrorKind::NoFit),
        ("Tor", "a,b", GuessErrorKind::BadLemma),
    ] {
        guesser.set_model(Some(model)).unwrap();
        assert_eq!(guesser.guess(lemma).unwrap_err().kind(), kind, "{lemma}");
    }
}

#[test]
fn entries_after_the_nodes_of_random_theories_are_confirmed_by_compiling() {
    let mut count = 0;
    for seed in seeds(30, 150) {
        println!("seed {seed}");
        let source = RandomTheory::new(seed, Features::ALL).source
            + "% datrc: lemma <r>\n#show <r> <s> <a> <b> <a b> <c a> <b c c>.\n";
        let guesses = guess_some(&source, &mut Rng::with_seed(seed), 10);
        count += guesses.len();
        if !guesses.is_empty() {
            assert_forms(&source, &guesses);
        }
    }
    assert!(count > sized(20, 100), "{count}");
}

fn entry(source: &str, lemma: &str) -> String {
    let guess = guesser(&compile(source), None)
        .unwrap()
        .guess(lemma)
        .unwrap();
    assert_confirmed(source, std::slice::from_ref(&guess));
    guess.entry.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_lemma_is_found_however_the_theory_has_it() {
    let noun = r#"Noun: <sg> == "<root>" o  <pl> == "<root>" i  <cat> == noun.  #hide Noun."#;
    for (rest, lemma, expected) in [
        // By the names, though no shown path has it.
        (
            "#show <pl>. Libro: <> == Noun <root> == libr.",
            "gatto",
            "<root> == gatt.",
        ),
        (
            "Libro: <> == Noun <root> == libr.",
            "gatto",
            "<root> == gatt.",
        ),
        // As the first shown form, where names say nothing or are glosses.
        (
            "#show <cat> <sg> <pl>. W1: <> == Noun <root> == libr.",
            "gatto",
            "<root> == gatt.",
        ),
        (
            "#show <en> <sg> <pl>. Book: <> == Noun <en> == book <root> == libr.",
            "gatto",
            "<root> == gatt <en> == book. % copied from the model",
        ),
        // Apart from the stem, as a word list may.
        (
            "% datrc: lemma <head>\n#show <sg> <pl>. W: <> == Noun <head> == libro <root> == libr.",
            "gatto",
            "<root> == gatt <head> == gatto.",
        ),
        (
            "#show <sg> <pl>. Chiuso: <> == Noun <root> == ch i u s.",
            "schermo",
            "== s ch e r m.",
        ),
    ] {
        let entry = entry(&format!("{noun}\n{rest}"), lemma);
        assert!(entry.ends_with(expected), "{rest}: {entry}");
    }
}

#[test]
fn affixes_that_a_word_states_stay_atoms_of_their_own() {
    let source = "#show <inf> <part>. Sagen: <inf> == sag en <part> == ge sag t.";
    assert_eq!(
        entry(source, "blorpen"),
        "Blorpen: <inf> == blorp en <part> == ge blorp t."
    );
}

#[test]
fn a_stem_that_spelling_rules_change_in_the_lemma_is_worked_back() {
    let source = r#"% datrc: dialect keller
        #show <sg> <pl>.  #hide Noun Final.
        Noun:  <sg> == Final:<"<root>" ^>  <pl> == "<root>" ε.
        Final: <$x> == $x <>  <^> ==  <σ ^> == ς.
        Word:  <> == Noun  <root> == λ α ο σ."#;
    assert_eq!(entry(source, "θεος"), "Θεος: <> == Noun <root> == θ ε ο σ.");
}

#[test]
fn an_endless_theory_gives_nothing_to_go_by() {
    let source = "#show <a> <b>. A: <a> == x <a a> <b> == <b b> a. B: <> == <> <>.";
    let theory = compile(source);
    let error = datr_vm::guess::Guesser::new(theory.lexicon(), theory.limits()).unwrap_err();
    assert_eq!(error.kind(), GuessErrorKind::NoModel);
}
