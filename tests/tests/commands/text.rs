//! `analyze` with `--format`, `--loose` and `--text`, and `generate`.

use datr_tests::command::Folder;
use serde_json::Value;

use super::support::{Dialogue, Expect, OUTCOMES, theory};

fn nouns() -> Folder {
    theory(
        "% datrc: lemma <mor sg>\n% datrc: strip <mor>\n% datrc: variants |
        #show <mor sg> <mor pl>.  #hide Etc.  #query Etc:<abbr>.
        Dog:    <mor sg> == dog        <mor pl> == dog s.
        HotDog: <mor sg> == 'hot dog'  <mor pl> == 'hot dogs'.
        Cafe:   <mor sg> == café       <mor pl> == café s.
        Cactus: <mor sg> == cactus     <mor pl> == cact i | cactus es | cacti.
        Cpp:    <mor sg> == 'C++'.
        Etc:    <abbr> == 'etc.'.",
    )
}

fn analyze(options: &str, input: impl AsRef<[u8]>) -> datr_tests::command::Run {
    let arguments = ["analyze", "t.dtr"].into_iter().chain(options.split(' '));
    nouns().run_with_input(&Vec::from_iter(arguments), input)
}

/// Each word as `form@line:start-end`.
fn places(stdout: &str) -> String {
    let place = |line: &str| {
        let word: Value = line.parse().unwrap();
        let form = word["form"].as_str().unwrap();
        format!("{form}@{}:{}-{}", word["line"], word["start"], word["end"])
    };
    Vec::from_iter(stdout.lines().map(place)).join(" ")
}

#[test]
fn each_format_has_the_lemma_of_the_exports() {
    let input = "cacti\nDogs\netc.\n";
    let jsonl = r#"{"form":"cacti","analyses":[{"node":"Cactus","path":["mor","pl"],"lemma":"cactus","match":"exact"}]}
{"form":"Dogs","analyses":[]}
{"form":"etc.","analyses":[{"node":"Etc","path":["abbr"],"lemma":"Etc","match":"exact"}]}
"#;
    analyze("--format jsonl", input).prints(1, jsonl);
    analyze("--format unimorph", input).prints(1, "cactus\tcacti\tpl\nEtc\tetc.\tabbr\n");
    let cg = "\"<cacti>\"\n\t\"cactus\" pl\n\"<Dogs>\"\n\t\"Dogs\" ?\n\"<etc.>\"\n\t\"Etc\" abbr\n";
    analyze("--format cg", input).prints(1, cg);
    let flookup = "cacti\tCactus:<mor pl>\n\nDogs\tDog:<mor pl>\n\netc.\tEtc:<abbr>\n\n";
    analyze("--format flookup --loose", input).prints(0, flookup);
    let folder = nouns();
    let options = ["--format=unimorph", "--lemma=<mor pl>", "--strip=<>"];
    let run = folder.run(&[&["analyze", "t.dtr", "cactus"], &options[..]].concat());
    run.prints(0, "cacti\tcactus\tmor;sg\n");
    let run = folder.run(&["analyze", "t.dtr", "dog", "--lemma=<a>"]);
    run.says(0, "`--lemma` has no effect");
}

#[test]
fn running_text_has_places_and_its_unknown_words_are_no_failure() {
    let expected = r#"{"form":"Hot\n dogs","analyses":[{"node":"HotDog","path":["mor","pl"],"lemma":"hot dog","match":"loose"}],"line":1,"start":1,"end":10}
{"form":"bark","analyses":[],"line":2,"start":13,"end":17}
"#;
    analyze("--text --format jsonl", "“Hot\n dogs”, bark!").prints(0, expected);
    let run = nouns().run(&["analyze", "t.dtr", "--text", "C++, hot", "dog etc."]);
    run.prints(
        0,
        "C++\tCpp:<mor sg>\n\nhot\\ndog\tHotDog:<mor sg>\n\netc.\tEtc:<abbr>\n\n",
    );
    analyze("--text --format cg", "Dog, x").prints(
        0,
        "\"<Dog>\"\n\t\"dog\" sg\n\"<,>\"\n\t\",\" PUNCT\n\"<x>\"\n\t\"x\" ?\n",
    );
    analyze("--text", "").prints(0, "");
}

#[test]
fn places_count_the_code_points_of_the_input_as_given() {
    let text = "🐕 cafe\u{301}\r\n\rdog\n";
    let expected = "cafe\u{301}@1:2-7 dog@3:10-13";
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(order));
    for input in [
        text.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
    ] {
        assert_eq!(
            places(&analyze("--text --format jsonl", input).output()),
            expected
        );
    }
    let run = analyze(
        "--text --format jsonl",
        b"caf\xc3\xa9 \xff dog\ncaf\xe9s dog",
    );
    assert_eq!(
        places(&run.stdout),
        "café@1:0-4 dog@1:7-10 cafés@2:11-16 dog@2:17-20"
    );
    run.says(0, "read as `�`");
    run.says(0, "read as Windows-1252");
    let run = analyze(
        "--text --format jsonl --input-encoding gbk",
        b"\xd6\xd0 dog",
    );
    assert_eq!(places(&run.output()), "中@1:0-1 dog@1:2-5");
}

#[test]
fn one_long_line_gives_the_same_on_any_number_of_threads() {
    const TIMES: usize = 15_000;
    let text = "Hot dogs hot cafés 中文é ".repeat(TIMES);
    let once = analyze("--text", &text[..text.len() / TIMES]).output();
    assert_eq!(once.matches("\n\n").count(), 6);
    for threads in ["1", "5"] {
        let output = analyze(&format!("--text --threads {threads}"), &text).output();
        assert!(output == once.repeat(TIMES), "{threads}");
    }
    let unbroken = analyze("--text", "中".repeat(100_000)).output();
    assert!(unbroken == "中\t+?\n\n".repeat(100_000));
}

#[test]
fn a_line_is_answered_at_once_unless_an_expression_may_go_on() {
    let folder = nouns();
    let mut dialogue = Dialogue::start(&folder, &["analyze", "t.dtr", "--text"]);
    assert_eq!(dialogue.ask("Dogs hot", ""), "Dogs\tDog:<mor pl>\n");
    assert_eq!(dialogue.ask("dog", ""), "hot\\ndog\tHotDog:<mor sg>\n");
    assert_eq!(dialogue.ask("hot\n", ""), "hot\t+?\n");
    assert_eq!(dialogue.finish(), Some(0));
}

#[test]
fn queries_and_lemmas_that_fail_leave_the_rest() {
    let folder = theory(&format!(
        "% datrc: lemma <loop>\n{OUTCOMES} #show <form> <loop>."
    ));
    let run = folder.run(&["analyze", "t.dtr", "--text", "--format=unimorph", "Walked"]);
    run.says(0, "warning: Word:<loop> failed: endless cycle");
    assert_eq!(run.stdout, "Word\tWalked\tform\n");
    let run = folder.run(&["generate", "t.dtr", "Word+loop", "Word+form"]);
    run.says(2, "1 query failed");
    assert!(
        run.stdout.starts_with("Word+loop\t+! Word:<loop> failed"),
        "{run:?}"
    );
    assert!(run.stdout.ends_with("\n\nWord+form\twalked\n\n"), "{run:?}");
}

#[test]
fn a_line_past_the_limit_is_an_error_in_every_format() {
    let input = "a".repeat(17 << 20) + "\ndog\n";
    for (options, start) in [
        ("--loose", "\t+! the query is longer"),
        (
            "--format jsonl",
            r#"{"form":"","analyses":[],"error":"the query is longer"#,
        ),
        ("--format unimorph --loose", "dog\tdog\tsg\n"),
    ] {
        let run = analyze(options, &input);
        run.says(2, "1 query failed");
        assert!(
            run.stdout.starts_with(start),
            "{options}: {:.200}",
            run.stdout
        );
        assert!((run.stdout + &run.stderr).contains("16 MiB"));
    }
}

#[test]
fn generate_gives_each_distinct_form() {
    let input = "cactus+pl\r\nC+++sg\n cafe\u{301}+pl\nEtc+abbr\ndog+abbr\nEtc+sg\ndog\n";
    let expected = "cactus+pl\tcacti\ncactus+pl\tcactuses\n\nC+++sg\tC++\n\n cafe\u{301}+pl\tcafés\n\n\
        Etc+abbr\tetc.\n\ndog+abbr\t+?\n\nEtc+sg\t+?\n\ndog\t+?\n\n";
    (nouns().run_with_input(&["generate", "t.dtr"], input)).prints(1, expected);
    let run = nouns().run(&[
        "generate",
        "t.dtr",
        "--lemma=<none>",
        "--strip=<>",
        "Dog+mor+pl",
    ]);
    run.prints(0, "Dog+mor+pl\tdogs\n\n");
}
