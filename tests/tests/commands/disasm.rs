use super::support::{Expect, examples, theory};

#[test]
fn prints_the_dispatch_table_and_the_bytecode() {
    let text = examples().run(&["disasm", "keller.dtr", "EnVerb"]).output();
    // Addresses and the shape's number depend on the other nodes.
    let lines = text.lines().skip(1).map(|line| {
        let words = line
            .split_whitespace()
            .skip_while(|word| word.parse::<u32>().is_ok());
        words.collect::<Vec<_>>().join(" ")
    });
    let expected = [
        "node EnVerb",
        "dispatch",
        "state 0: accept sentence 0",
        "mor -> state 1",
        "state 1",
        "past -> state 2",
        "state 2",
        "part -> state 3",
        "state 3: accept sentence 1",
        "sentence 0: <>",
        "call_node Verb path=same tail",
        "sentence 1: <mor past part>",
        "open",
        "atom mor",
        "atom root",
        "push_context path=popped+extension",
        "atom en",
        "return",
        "",
    ];
    assert_eq!(Vec::from_iter(lines), expected);
}

#[test]
fn nodes_of_one_shape_share_a_listing() {
    let source: String = (0..500)
        .map(|word| format!("W{word}: <root> == w{word}.\n"))
        .collect();
    let text = theory(&source).run(&["disasm", "t.dtr"]).output();
    assert_eq!(text.matches("dispatch").count(), 1);
    assert!(text.contains("  node W499   slot 0 = w499\n"), "{text}");
}

#[test]
fn an_unknown_node_is_refused() {
    let run = examples().run(&["disasm", "keller.dtr", "Vreb"]);
    run.refuses("did you mean `Verb`?");
}
