//! Each command on a KATR theory.

use datr_tests::command::Folder;
use datr_tests::expect::Expect;

const NOUNS: &str = "\
#vars $number: sg pl .
Noun:
    {pl} = \"<plural>\"
    {pl} = \"<stem>\" s
    {} = \"<stem>\"
    {def ++} = , the , <>
    {'voc'/sg} =+= <>
    {du} = !
    .
City:
    <stem> = c i t y
    <$number> = Noun
    .
#sandhi y s => i e s .
#hideInternal
#show <$number def> <pl 'voc'> .
";

fn folder() -> Folder {
    let folder = Folder::with("nouns.katr", NOUNS);
    assert_eq!(folder.run(&["nouns.katr", "--index"]).status, Some(0));
    folder
}

#[track_caller]
fn shows(folder: &Folder, arguments: &[&str], wanted: &[&str]) {
    let run = folder.run(arguments);
    for wanted in wanted {
        assert!(run.stdout.contains(wanted), "no `{wanted}` in {run:?}");
    }
}

#[test]
fn readers_get_a_space_for_each_comma() {
    let folder = folder();
    for file in ["nouns.katr", "nouns.dbc"] {
        shows(&folder, &["table", file], &[" the cities ", " the city "]);
        shows(
            &folder,
            &["analyze", file, "the cities"],
            &["City", "pl def"],
        );
        shows(
            &folder,
            &["dump", file],
            &["City:<sg def> = , the , c i t y.\n"],
        );
        shows(
            &folder,
            &["dump", file, "--format=unimorph"],
            &["\tthe cities\t"],
        );
        shows(&folder, &["dump", file, "--format=lexc"], &["the% cities"]);
        shows(
            &folder,
            &["dump", file, "--format=csv", "--join="],
            &["def,the city\r\n"],
        );
        let rows = ["def\tthe city\n", "pl 'voc'\tcities\n"];
        shows(&folder, &["dump", file, "--format=tsv", "--join="], &rows);
    }
}

#[test]
fn no_name_or_path_has_quotes_or_escapes() {
    let source = "A\\b.c: <'x> = lemma <\\y z> = form .\n#show <\\y z>\n#query A\\b.c:<'x>";
    let folder = Folder::with("a.katr", source);
    let run = folder.run(&["query", "a.katr", r" A\b.c : <'x>"]);
    run.prints(0, "A\\b.c:<'x> = lemma.\n");
    let paths = ["--format=unimorph", "--lemma=<'x>", r"--strip=<\y>"];
    for command in [&["dump", "a.katr"][..], &["analyze", "a.katr", "form"]] {
        shows(&folder, &[command, &paths].concat(), &["lemma\tform\tz\n"]);
    }
    shows(&folder, &["dump", "a.katr"], &["A\\b.c:<'x> = lemma.\n"]);
}

#[test]
fn a_bar_starts_a_column_of_a_table_and_parts_the_forms_elsewhere() {
    let source = "Both: <sg nom> = a | a | <sg acc> = b | c <pl nom> = d <pl acc> = e <x> = f | g .
        #show <sg nom> <sg acc> <pl nom> <pl acc> <x>";
    let folder = Folder::with("a.katr", source);
    let grid = "\
|     | sg | sg | sg | pl |
| --- | -- | -- | -- | -- |
| nom | a  | a  | ∅  | d  |
| acc | b  | c  |    | e  |
";
    let list = "| path  | value | value |";
    let table = ["table", "a.katr", "--format=markdown"];
    shows(&folder, &table, &[grid, list, "| f     | g     |"]);
    let table = ["table", "a.katr", "--format=html"];
    shows(&folder, &table, &[r#"colspan="3">sg</th>"#]);
    shows(&folder, &["analyze", "a.katr", "c"], &["Both:<sg acc>"]);
}

#[test]
fn explain_shows_what_gave_way_and_what_fired_without_the_source_too() {
    let folder = folder();
    let steps = [
        "gives way",
        "City:<plural> is undefined",
        "#sandhi y s => i e s",
    ];
    for file in ["nouns.katr", "nouns.dbc"] {
        shows(&folder, &["explain", file, "City:<pl>"], &steps);
        shows(
            &folder,
            &["explain", file, "City:<pl>"],
            &["City:<pl> = c i t i e s\n"],
        );
        shows(
            &folder,
            &["explain", file, "City:<sg du>"],
            &["`!` leaves it undefined"],
        );
    }
}

#[test]
fn explain_ends_with_the_value_if_the_first_step_gave_way() {
    let source = "A: <a> = B B C\n<> = x B B B B .\nB: <> = b .\nC: <c> = c .";
    let folder = Folder::with("a.katr", source);
    let run = folder.run(&["explain", "a.katr", "A:<a>", "--steps=3"]);
    assert!(run.stdout.ends_with("\nA:<a> = x b b b b\n"), "{run:?}");
}

#[test]
fn explain_shows_a_cycle_once_round() {
    let folder = Folder::with("a.katr", "A: {a} = B\n{a} = A.\nB: {b} = b.");
    shows(
        &folder,
        &["explain", "a.katr", "A:<a>"],
        &["and so on, as above", "endless cycle"],
    );
}

#[test]
fn check_finds_endless_queries_and_leaves_giving_way_alone() {
    let folder = folder();
    folder.run(&["check", "nouns.katr"]).output();
    folder.write("endless.katr", NOUNS.replace("\"<stem>\" s", "\"<pl>\""));
    folder
        .run(&["check", "endless.katr"])
        .says(2, "City:<pl def> failed: endless cycle");
    let inner = "Noun: <> = \"<stem>\" s .\nCat: <> = Noun <stem> = cat .\n#show <pl>";
    folder.write("inner.katr", inner);
    let run = folder.run(&["check", "inner.katr"]);
    run.says(2, "add `#hideInternal .`");
}

#[test]
fn the_other_commands_know_sets_and_rules() {
    let folder = folder();
    let listed = [
        "{def +100}",
        "{'voc'/sg} =+=",
        "refuse",
        "rule 0: #sandhi y s => i e s",
    ];
    shows(&folder, &["disasm", "nouns.dbc"], &listed);
    shows(&folder, &["graph", "nouns.katr"], &["City", "Noun"]);
    folder.write("new.katr", NOUNS.replace("i e s", "y z"));
    shows(
        &folder,
        &["diff", "nouns.dbc", "new.katr"],
        &["c i t y z", "<pl 'voc'>"],
    );
    let repl = folder.run_with_input(&["repl", "nouns.katr"], "City:<pl>\n");
    assert!(repl.stdout.contains("c i t i e s"), "{repl:?}");
    folder
        .run(&["nouns.katr", "-o", "new.katr"])
        .refuses("would replace the theory");
}

#[test]
fn a_guess_is_katr_that_gives_the_forms_it_promises() {
    let source = NOUNS.replace("#show <$number def> <pl 'voc'>", "#show <$number>");
    let folder = Folder::with("nouns.katr", &source);
    let lemmas = ["pony", "Tory", "élity", "tea party"];
    let entries = folder
        .run(&[&["guess", "nouns.katr"], &lemmas[..]].concat())
        .output();
    folder.write("more.katr", source + &entries);
    let dump = folder
        .run(&["dump", "more.katr", "--format=tsv", "--join="])
        .output();
    for plural in ["ponies", "Tories", "élities", "tea parties"] {
        assert!(
            entries.contains(plural) && dump.contains(plural),
            "{entries}{dump}"
        );
    }
    folder
        .run(&["guess", "nouns.katr", "a:y"])
        .says(2, "which KATR cannot quote");
}
