use serde_json::Value;

use super::support::{Expect, OUTCOMES, examples, theory};

#[test]
fn json_is_one_object_of_figures() {
    let folder = examples();
    folder.run(&["keller.dtr"]).prints(0, "");
    let text = folder
        .run(&["bench", "keller.dbc", "--format", "json"])
        .output();
    let figures: Value = text.parse().unwrap();
    let size = folder.path().join("keller.dbc").metadata().unwrap().len();
    assert_eq!(figures["file_bytes"], size);
    assert_eq!([&figures["queries"], &figures["undefined"]], [24, 0]);
    for time in ["ns_per_query", "load_ms"] {
        assert!(figures[time].as_f64().unwrap() > 0.0);
    }
    let latencies =
        ["p50", "p90", "p99", "p999"].map(|share| figures["latency_ns"][share].as_u64().unwrap());
    assert!(latencies.is_sorted());
    assert_eq!(figures["slowest"].as_array().unwrap().len(), 5);
}

#[test]
fn text_names_the_given_queries_with_their_steps() {
    let folder = examples();
    folder.write("q", "% two\nWalk:<mor past>\n\nVerb:<sem>\n");
    let text = folder
        .run(&["bench", "keller.dtr", "--queries", "q"])
        .output();
    for part in [
        "Loading",
        "Throughput",
        "median",
        "2 (1 undefined)",
        "3 steps  Walk:<mor past>\n",
        "1 step   Verb:<sem>\n",
    ] {
        assert!(text.contains(part), "no `{part}` in {text}");
    }
}

#[test]
fn nothing_is_timed_without_queries_that_end() {
    let folder = theory(OUTCOMES);
    folder.run(&["bench", "t.dtr"]).refuses("--queries");
    for (queries, reason) in [
        ("% none", "no queries"),
        ("Word:<loop>", "endless cycle"),
        ("Word", "cannot time `Word`"),
    ] {
        folder.write("q", queries);
        folder
            .run(&["bench", "t.dtr", "--queries", "q"])
            .refuses(reason);
    }
}
