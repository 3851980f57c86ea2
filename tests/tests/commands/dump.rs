use super::support::{CYCLE, Expect, OUTCOMES, examples, theory};

const NOUNS: &str = "#vars $number: sg pl. #hide Noun. #show <$number> <gender>. #query Noun:<cat>.
Noun: <cat> == n <sg> == \"<root>\" <pl> == \"<root>\" s.
Dog: <> == Noun <root> == dog.
Cat: <> == Noun <root> == cat <gender> == f.";

#[test]
fn lists_what_is_shown_and_defined_in_order() {
    let expected = "Dog:<sg> = dog.\nDog:<pl> = dog s.\nCat:<sg> = cat.\nCat:<pl> = cat s.\nCat:<gender> = f.\nNoun:<cat> = n.\n";
    let folder = theory(NOUNS);
    folder.run(&["t.dtr"]).prints(0, "");
    for lexicon in ["t.dtr", "t.dbc"] {
        folder.run(&["dump", lexicon]).prints(0, expected);
    }
}

#[test]
fn nodes_and_paths_replace_hide_and_show() {
    let folder = theory(NOUNS);
    for (arguments, expected) in [
        (&["Dog"][..], "Dog:<sg> = dog.\nDog:<pl> = dog s.\n"),
        (
            &["--path", "<root>"],
            "Dog:<root> = dog.\nCat:<root> = cat.\n",
        ),
        (
            &["Noun", "--path", "<cat $number>"],
            "Noun:<cat sg> = n.\nNoun:<cat pl> = n.\n",
        ),
        (
            &["Dog", "--format", "tsv", "--join", ""],
            "Dog\tsg\tdog\nDog\tpl\tdogs\n",
        ),
        (
            &["Dog", "--path", "<pl>", "--format", "jsonl"],
            "{\"node\":\"Dog\",\"path\":[\"pl\"],\"value\":[\"dog\",\"s\"]}\n",
        ),
    ] {
        let run = folder.run(&[&["dump", "t.dtr"], arguments].concat());
        run.prints(0, expected);
    }
}

#[test]
fn a_faulty_selection_is_refused() {
    let folder = theory(NOUNS);
    for (arguments, reason) in [
        (&["Dgo"][..], "did you mean `Dog`?"),
        (&["Dog:<sg>"], "without a path"),
        (&["--path", "mor sg"], "write '<mor sg>'"),
        (&["--path", "<$case>"], "$case"),
        (&["--format", "lexc", "--lemma", "root"], "write '<root>'"),
    ] {
        let run = folder.run(&[&["dump", "t.dtr"], arguments].concat());
        run.refuses(reason);
    }
}

#[test]
fn an_empty_listing_or_an_idle_option_gets_a_warning() {
    theory(OUTCOMES).run(&["dump", "t.dtr"]).says(0, "#show");
    let folder = theory(NOUNS);
    let run = folder.run(&["dump", "t.dtr", "--path", "<typo>"]);
    run.says(0, "every query is undefined");
    let run = folder.run(&["dump", "t.dtr", "--lemma", "<root>"]);
    run.says(0, "`--lemma` has no effect");
}

#[test]
fn a_failed_query_is_listed_and_the_rest_follow() {
    let run = theory(OUTCOMES).run(&["dump", "t.dtr", "--path", "<loop>", "--path", "<form>"]);
    run.says(2, "1 query failed");
    let expected = format!("% Word:<loop> failed: {CYCLE}\nWord:<form> = walk ed.\n");
    assert_eq!(run.stdout, expected);
}

#[test]
fn a_saved_dump_is_a_file_of_goals() {
    let folder = examples();
    let goals = folder.run(&["dump", "english.dtr"]).output();
    folder.write("goals.dtr", &goals);
    let count = goals.lines().count() + 22;
    let run = folder.run(&["check", "english.dtr", "goals.dtr"]);
    run.prints(0, &format!("{count} goals: {count} passed, 0 failed\n"));
}

#[test]
fn awkward_atoms_survive_as_goals_in_every_dialect() {
    let source = r#"#atom Atom. #node low.
        #show <a> <b> <c> <d> <e> <f> <'G h' 'it\'s' '.'>.
        A: <a> == 'Cap' Atom 'low' '$x' '#x' 'two words' '' 'l\'eau' '\'' 'a\\b' 'x\ny\tz'
           <b> == '%' ':' '"' '<' '>' '=' '==' '.' '.>' 'a.b' 'a.B' '“A' ? 1.5 'end.'
           <c> == '(' wrapped ')'
           <d> == '(a' 'b)'
           <e> ==
           <f> == 1
           <'G h'> == '()'.
        low: <> == A."#;
    let folder = theory(source);
    for dialect in ["keller", "sussex", "zdatr"] {
        let goals = folder.run(&["dump", "t.dtr", "--dialect", dialect]);
        folder.write("goals.dtr", goals.output());
        let run = folder.run(&["check", "t.dtr", "goals.dtr", "--dialect", dialect]);
        run.prints(0, "14 goals: 14 passed, 0 failed\n");
    }
}
