use serde_json::{Value, json};

use super::support::{CYCLE, Dialogue, Expect, OUTCOMES, examples, theory};

const QUERIES: &str = "Word:<form>\n\n% a comment\nWord:<suffix>\nWord:<sem>\nWord:<loop>\nWord <a>\n  \nWord:<form new>";

/// The six lines that answer [`QUERIES`].
fn answers(format: &str) -> [String; 6] {
    let run = theory(OUTCOMES).run_with_input(&["query", "t.dtr", "--format", format], QUERIES);
    run.says(2, "2 queries failed");
    let lines: Vec<_> = run.stdout.lines().map(str::to_owned).collect();
    lines.try_into().unwrap()
}

#[test]
fn datr_gives_one_line_for_each_query() {
    let [value, empty, undefined, failed, malformed, after] = answers("datr");
    assert_eq!(value, "Word:<form> = walk ed.");
    assert_eq!(empty, "Word:<suffix> = .");
    assert_eq!(undefined, "% Word:<sem> is undefined");
    assert_eq!(failed, format!("% Word:<loop> failed: {CYCLE}"));
    assert!(malformed.starts_with("% Word <a> failed: expected `:`"));
    assert_eq!(after, "Word:<form new> = walk ed.");
}

#[test]
fn tsv_gives_one_line_for_each_query() {
    let [value, empty, undefined, failed, malformed, after] = answers("tsv");
    assert_eq!(value, "Word\tform\twalk ed");
    assert_eq!(empty, "Word\tsuffix\t");
    assert_eq!(undefined, "Word\tsem\t+?");
    assert_eq!(failed, format!("Word\tloop\t+! {CYCLE}"));
    assert!(malformed.starts_with("Word <a>\t\t+! expected `:`"));
    assert_eq!(after, "Word\tform new\twalk ed");
}

#[test]
fn jsonl_gives_one_line_for_each_query() {
    let [value, empty, undefined, failed, malformed, _] = answers("jsonl");
    assert_eq!(
        value,
        r#"{"node":"Word","path":["form"],"value":["walk","ed"]}"#
    );
    assert_eq!(empty, r#"{"node":"Word","path":["suffix"],"value":[]}"#);
    assert_eq!(undefined, r#"{"node":"Word","path":["sem"],"value":null}"#);
    assert_eq!(
        failed,
        format!(r#"{{"node":"Word","path":["loop"],"error":"{CYCLE}"}}"#)
    );
    assert!(malformed.starts_with(r#"{"node":null,"path":null,"error":"expected"#));
}

#[test]
fn the_worst_outcome_is_the_exit_status() {
    let folder = theory(OUTCOMES);
    for (queries, status) in [
        (&["Word:<form>", "Word:<suffix>"][..], 0),
        (&["Word:<sem>", "Word:<form>"], 1),
        (&["Word:<loop>", "Word:<sem>"], 2),
        (&["Word", "Word:<form>"], 2),
    ] {
        let run = folder.run(&[&["query", "t.dtr"], queries].concat());
        assert_eq!((run.status, run.stdout.lines().count()), (Some(status), 2));
    }
    folder.run(&["query", "t.dtr"]).prints(0, "");
}

#[test]
fn spacing_final_marks_and_line_ends_are_free() {
    let input = "\u{feff} Word : < form > .\r\nWord:<form>?\rWord:<form> % why\n";
    let run = theory(OUTCOMES).run_with_input(&["query", "t.dtr"], input);
    run.prints(0, &"Word:<form> = walk ed.\n".repeat(3));
}

#[test]
fn awkward_atoms_are_escaped_in_each_format() {
    let folder = theory(r#"A: <a> == 'x y' 'Cap' 'l\nb' 't\tb' 'b\\s' '"' <b> == +? <c> == +! x."#);
    let ask = |query, format| folder.run(&["query", "t.dtr", query, "--format", format]);
    let datr = ask("A:<a>", "datr").output();
    assert!(datr.starts_with(r"A:<a> = 'x y' 'Cap' 'l\nb' "), "{datr}");
    ask("A:<a>", "tsv").prints(0, "A\ta\tx y Cap l\\nb t\\tb b\\\\s \"\n");
    ask("A:<b>", "tsv").prints(0, "A\tb\t\\+?\n");
    ask("A:<c>", "tsv").prints(0, "A\tc\t\\+! x\n");
    let object: Value = serde_json::from_str(&ask("A:<a>", "jsonl").output()).unwrap();
    assert_eq!(
        object["value"],
        json!(["x y", "Cap", "l\nb", "t\tb", "b\\s", "\""])
    );
}

#[test]
fn join_applies_to_the_value_only() {
    let arguments = [
        "query",
        "t.dtr",
        "Word:<form x>",
        "--format",
        "tsv",
        "--join",
        "-",
    ];
    theory(OUTCOMES)
        .run(&arguments)
        .prints(0, "Word\tform x\twalk-ed\n");
}

#[test]
fn an_unknown_node_is_undefined_and_gets_a_suggestion() {
    let run = examples().run(&["query", "keller.dtr", "Wakl:<mor past>"]);
    run.says(1, "did you mean `Walk`?");
    assert_eq!(run.stdout, "% Wakl:<mor past> is undefined\n");
}

#[test]
fn max_steps_is_exact() {
    let folder = examples();
    folder.run(&["keller.dtr"]).prints(0, "");
    let ask = |steps| {
        folder.run(&[
            "query",
            "keller.dbc",
            "Walk:<mor past>",
            "--max-steps",
            steps,
        ])
    };
    ask("3").prints(0, "Walk:<mor past> = walk ed.\n");
    ask("2").says(2, "raise `--max-steps`");
}

#[test]
fn a_program_can_hold_a_dialogue() {
    let folder = theory(OUTCOMES);
    for threads in ["1", "2"] {
        let mut dialogue = Dialogue::start(&folder, &["query", "t.dtr", "--threads", threads]);
        for _ in 0..3 {
            assert_eq!(dialogue.ask("Word:<form>", "Word:<form> = walk ed."), "");
            assert_eq!(
                dialogue.ask("% nothing\nWord:<x>", "% Word:<x> is undefined"),
                ""
            );
        }
        assert_eq!(dialogue.finish(), Some(1));
    }
}

#[test]
fn a_feature_with_a_full_stop_needs_no_quotes() {
    theory("Go: <'V.PTCP' 'PST'> == gone.")
        .run(&["query", "t.dtr", "Go:<V.PTCP PST>"])
        .prints(0, "Go:<'V.PTCP' 'PST'> = gone.\n");
}

#[test]
fn text_that_only_the_query_or_the_library_supplies_is_escaped_in_tsv() {
    let run = theory("#uses Chars. Echo: <$x> == $x  <tab> == Chars:<9>.").run(&[
        "query",
        "t.dtr",
        "--format",
        "tsv",
        r"Echo:<a\\b>",
        "Echo:<tab>",
        r"N\to:<>",
    ]);
    assert_eq!(
        Vec::from_iter(run.stdout.lines()),
        ["Echo\ta\\\\b\ta\\\\b", "Echo\ttab\t\\t", "N\\to\t\t+?"]
    );
}
