//! `datrc guess`, and `datrc analyze --guess`.

use datr_tests::command::{Folder, root};

use super::support::{Expect, example, examples, theory};

const NOUNS: &str = r#"% datrc: strip <mor>
% datrc: variants |
#show <mor sg> <mor pl>.  #hide Noun Latin.
Noun:   <mor sg> == "<root>"  <mor pl> == "<root>" s.
Latin:  <mor sg> == "<root>" us  <mor pl> == "<root>" i | "<root>" uses.
Dog:    <> == Noun   <root> == dog.
Cat:    <> == Noun   <root> == cat.
Cactus: <> == Latin  <root> == cact."#;

fn guess(folder: &Folder, arguments: &[&str]) -> String {
    folder.run(&[&["guess"], arguments].concat()).output()
}

/// Without the comments, and on one line.
fn entries(folder: &Folder, arguments: &[&str]) -> String {
    let printed = guess(folder, arguments);
    let lines = printed.lines().filter(|line| !line.starts_with('%'));
    Vec::from_iter(lines.flat_map(str::split_whitespace)).join(" ")
}

#[test]
fn an_entry_has_its_model_and_forms_in_comments() {
    let expected = "
% A guess for octopus, like Cactus.
%     <mor sg>  octopus
%     <mor pl>  octopi, octopuses
Octopus: <> == Latin  <root> == octop.
";
    assert_eq!(guess(&theory(NOUNS), &["t.dtr", "octopus"]), expected);
}

#[test]
fn rows_are_those_of_a_dump_for_each_line_of_input() {
    let arguments = ["guess", "t.dtr", "--format", "unimorph"];
    theory(NOUNS)
        .run_with_input(&arguments, "wug\r\n\n locus \n")
        .prints(
            0,
            "wug\twug\tsg\nwug\twugs\tpl\nlocus\tlocus\tsg\nlocus\tloci\tpl\nlocus\tlocuses\tpl\n",
        );
}

#[test]
fn entries_can_be_appended_and_pass_check() {
    let (folder, source) = (examples(), example("english.dtr") + "% no line break");
    let hostile = "x. Walk: <> == 'y'\n% datrc: dialect zdatr";
    let lemmas = ["blorp", "blorp", "walk", "verb", "fail", "猫", hostile];
    let printed = guess(&folder, &[&["english.dtr"], &lemmas[..]].concat());
    assert!(printed.contains("like Walk. Walk has this lemma already.\n"));
    folder.write("more.dtr", source + &printed);
    folder
        .run(&["check", "more.dtr", "--deny-warnings"])
        .output();
    let queries =
        ["Blorp", "Blorp_2", "Verb_2", "Fail_2", "W_猫"].map(|it| format!("{it}:<mor past>"));
    folder.run_with_input(&["query", "more.dtr"], queries.join("\n")).prints(
        0,
        "Blorp:<mor past> = blorped.\nBlorp_2:<mor past> = blorped.\nVerb_2:<mor past> = verbed.\n\
         Fail_2:<mor past> = failed.\nW_猫:<mor past> = 猫ed.\n",
    );
}

#[test]
fn an_exception_spreads_to_compounds_and_not_to_rhymes() {
    let folder = examples();
    for (lemma, expected) in [
        (
            "retake",
            "<> == EnVerb <mor root> == retake <stem past> == retook.",
        ),
        ("grandchild", "<stem plur> == grandchildren."),
        ("bake", "<> == Verb <mor root> == bake."),
        ("tango", "<> == Verb <mor root> == tango."),
    ] {
        let entry = entries(&folder, &["english.dtr", lemma]);
        assert!(entry.ends_with(expected), "{entry}");
    }
}

#[test]
fn like_takes_a_word_or_a_class() {
    let folder = examples();
    for (lemma, like, expected) in [
        ("wug", "Dog", "Wug: <> == Noun <mor root> == wug."),
        ("wug", "Noun", "Wug: <> == Noun <mor root> == wug."),
        ("gling", "Verb", "Gling: <> == Verb <mor root> == gling."),
        (
            "gling",
            "Dig",
            "Gling: <> == StrongVerb <mor root> == gling <vowel past> == u.",
        ),
        (
            "bite",
            "Write",
            "Bite: <> == Drive <mor root> == bite <mor past part> == bitten.",
        ),
    ] {
        assert_eq!(
            entries(&folder, &["english.dtr", lemma, "--like", like]),
            expected
        );
    }
    let like = |node| folder.run(&["guess", "english.dtr", "wug", "--like", node]);
    like("Dogg").refuses("did you mean `Dog`?");
    like("Spelling").refuses("`Spelling` gives nothing to go by");
    like("Go").says(1, "the entry of `Go` cannot be made to give `wug`");
}

#[test]
fn a_bad_lemma_is_reported_and_the_others_are_guessed() {
    let long = "a".repeat(100_000);
    for (lemma, why) in [
        ("", "is empty"),
        (&*long, "limit of 256 bytes"),
        ("a\rb", "control"),
    ] {
        let run = theory(NOUNS).run(&["guess", "t.dtr", lemma, "wug"]);
        run.says(2, why);
        assert!(run.stdout.ends_with("Wug: <> == Noun  <root> == wug.\n"));
    }
}

#[test]
fn a_theory_without_words_gives_nothing_to_go_by() {
    let folder = theory("#show <legs> <flies>. Bird: <legs> == 2 <flies> == yes. Emu: <> == Bird.");
    folder
        .run(&["guess", "t.dtr", "wug"])
        .refuses("nothing to go by");
    let run = folder.run(&["analyze", "t.dtr", "--guess", "wug"]);
    run.says(1, "nothing to go by");
    assert_eq!(run.stdout, "wug\t+?\n\n");
}

#[test]
fn words_from_a_word_list_are_models() {
    let source = "#show <sg> <pl>. #hide Noun.\n\
        Noun: <sg> == \"<root>\" <pl> == \"<root>\" e.\n#load 'words.csv'.\n";
    let folder = theory(source);
    folder.write(
        "words.csv",
        "word,class,root,pl\nTag,Noun,Tag,\nArzt,Noun,Arzt,Ärzte\n",
    );
    assert_eq!(
        entries(&folder, &["t.dtr", "Weg", "Zahnarzt"]),
        "Weg: <> == Noun <root> == 'Weg'. \
         Zahnarzt: <> == Noun <pl> == 'Zahnärzte' <root> == 'Zahnarzt'."
    );
}

#[test]
fn a_file_of_the_first_release_serves() {
    let file = root().join("tests/frozen/v1/keller.dbc");
    let (folder, file) = (Folder::default(), file.to_str().unwrap());
    assert_eq!(
        entries(&folder, &[file, "spy"]),
        "Spy: <> == Noun <stem> == s p y."
    );
    let analyses = folder.run(&["analyze", file, "--guess", "wugs"]).output();
    assert!(
        analyses.starts_with("wugs\tWug:<form pl>\tguess\n"),
        "{analyses}"
    );
}

#[test]
fn every_format_marks_a_guess_and_nothing_else() {
    for (format, expected) in [
        (
            "flookup",
            "dog\tDog:<mor sg>\n\nfoci\tFocus:<mor pl>\tguess\n",
        ),
        ("unimorph", "Dog\tdog\tsg\nfocus\tfoci\tpl\tguess\n"),
        (
            "cg",
            "\"<dog>\"\n\t\"Dog\" sg\n\"<foci>\"\n\t\"focus\" pl <guess>\n",
        ),
        (
            "jsonl",
            r#"[{"node":"Focus","path":["mor","pl"],"lemma":"focus","match":"guess"}"#,
        ),
    ] {
        let arguments = [
            "analyze", "t.dtr", "--guess", "--format", format, "dog", "foci",
        ];
        let printed = theory(NOUNS).run(&arguments).output();
        assert!(printed.contains(expected), "{printed}");
    }
}

#[test]
fn only_words_are_guessed_in_running_text() {
    let text = format!(
        "Blorped, 42 WUGS grabbed Dogs & wug’s flurries: 3rd a_b слово {}ed",
        "a".repeat(300)
    );
    let arguments = [
        "analyze",
        "english.dtr",
        "--text",
        "--guess",
        "--format",
        "jsonl",
    ];
    let printed = examples().run_with_input(&arguments, text).output();
    let first = |line| {
        let word: serde_json::Value = serde_json::from_str(line).unwrap();
        let field = |name| word["analyses"][0][name].as_str().unwrap_or("-").to_owned();
        format!("{} {}", field("node"), field("match"))
    };
    assert_eq!(
        Vec::from_iter(printed.lines().map(first)).join(", "),
        "Blorp guess, - -, Wug guess, Grab guess, Dog loose, Wug guess, Flurry guess, \
         - -, - -, - -, - -"
    );
}

#[test]
fn a_capital_stays_where_the_lexicon_has_such_words() {
    let folder = theory(
        r#"% datrc: lemma <lemma>
        #show <pl> <past>.  #hide Noun Verb.
        Noun: <lemma> == "<root>"     <pl> == "<root>" en.
        Verb: <lemma> == "<root>" en  <past> == "<root>" te.
        Zeitung: <> == Noun <root> == 'Zeitung'.  Wohnung: <> == Noun <root> == 'Wohnung'.
        Sagen: <> == Verb <root> == sag.  Loben: <> == Verb <root> == lob."#,
    );
    for (form, lemma) in [
        ("Lachte", "lachen"),
        ("Rechnungen", "Rechnung"),
        ("ÜBUNGEN", "Übung"),
    ] {
        let arguments = ["analyze", "t.dtr", "--guess", "--format", "unimorph", form];
        let printed = folder.run(&arguments).output();
        assert!(
            printed.starts_with(&format!("{lemma}\t{form}\t")),
            "{printed}"
        );
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn published_theories_get_entries_in_their_own_style() {
    let corpus = std::path::PathBuf::from(std::env::var_os("DATR_CORPUS").unwrap());
    for (name, lemma, expected) in [
        (
            "finnish",
            "hevonen",
            "Hevonen: <> == Type38  <mor root> == hevo  <phon harmony> == back.\n",
        ),
        (
            "finnish",
            "kaatokatu",
            "<mor root> == kaatoka Gradation_Res:<phon t> u ",
        ),
        (
            "greek",
            "λογος",
            "Λογος: <> == CLASS_2  <mor root> == λ ο γ.\n",
        ),
        ("greek", "σωμα", "<coda> == τ  <mor root> == σ ω μ α.\n"),
    ] {
        let source = std::fs::read_to_string(corpus.join(name).with_extension("dtr")).unwrap();
        let source = format!("% datrc: dialect sussex\n{source}");
        let compiled = datr_tests::guesses::compile(&source);
        let guess = datr_workbench::guess::guesser(&compiled, None)
            .unwrap()
            .guess(lemma)
            .unwrap();
        let squeeze = |text: &str| Vec::from_iter(text.split_whitespace()).join(" ");
        assert!(
            squeeze(&guess.entry).contains(&squeeze(expected)),
            "{}",
            guess.entry
        );
        datr_tests::guesses::assert_confirmed(&source, &[guess]);
    }
}
