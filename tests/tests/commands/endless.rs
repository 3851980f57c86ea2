//! A theory that is endless for every word gets the same short patience from every command.

use super::support::theory;

#[test]
fn every_command_gives_up_and_names_the_first_query() {
    let mut source =
        "% datrc: lemma <root>\n#show <pl>. #hide Noun. Noun: <pl> == <pl x>.".to_owned();
    let mut table = String::new();
    for word in 0..1000 {
        source += &format!("\nW{word}: <> == Noun <root> == w{word}.");
        table += &format!("w{word}\tw{word}s\tpl\n");
    }
    let folder = theory(&source);
    folder.write("t.tsv", table);
    for command in [
        "check t.dtr",
        "check t.dtr --against t.tsv",
        "dump t.dtr",
        "diff t.dtr t.dtr",
        "table t.dtr",
        "analyze t.dtr w1s",
        "analyze t.dtr --loose w1s",
        "dump t.dtr --format lexc",
    ] {
        let mut arguments = Vec::from_iter(command.split(' '));
        arguments.push("--max-steps=1000");
        let run = folder.run(&arguments);
        let said = format!("{}{}", run.stdout, run.stderr);
        assert!(
            run.status != Some(0) && said.contains("W0:<pl>"),
            "{command}: {said}"
        );
        assert!(!said.contains("W500"), "{command}: {said}");
    }
}
