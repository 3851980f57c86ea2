//! `--format csv`

use super::support::{CYCLE, Expect, OUTCOMES, theory};

fn records(rows: &[&str]) -> String {
    format!("node,path,value\r\n{}\r\n", rows.join("\r\n"))
}

#[test]
fn each_query_gets_one_record() {
    let queries = "Word:<form>\nWord:<suffix>\nWord:<sem>\nWord:<loop>\n=1,2";
    let arguments = ["query", "t.dtr", "--format", "csv", "--join", ""];
    let run = theory(OUTCOMES).run_with_input(&arguments, queries);
    run.says(2, "2 queries failed");
    let (answers, malformed) = run.stdout.split_once("\"'=1,2\",,").unwrap();
    let failed = format!("Word,loop,'+! {CYCLE}");
    let expected = ["Word,form,walked", "Word,suffix,", "Word,sem,'+?", &failed];
    assert_eq!(answers, records(&expected));
    assert!(malformed.contains("'+! expected") && malformed.ends_with("\r\n"));
}

#[test]
fn no_cell_is_a_formula() {
    let source = r#"#show <f>. Plural: <f> == -s. Tag: <f> == +PL. Sum: <f> == '=1+1'.
        Schwa: <f> == @n. Late: <f> == '' '=' a. Tab: <f> == '\t=1'. Inner: <f> == a-b.
        Stop: <f> == '\'a'. Both: <f> == '\'=a'. Mark: <f> == +?. #query Tag:<-x>. Tag: <-x> == y."#;
    let expected = [
        "Plural,f,'-s",
        "Tag,f,'+PL",
        "Sum,f,'=1+1",
        "Schwa,f,'@n",
        "Late,f,' = a",
        "Tab,f,'\t=1",
        "Inner,f,a-b",
        "Stop,f,'a",
        "Both,f,''=a",
        r"Mark,f,\+?",
        "Tag,'-x,y",
    ];
    let run = theory(source).run(&["dump", "t.dtr", "--format", "csv"]);
    run.prints(0, &records(&expected));
}

#[test]
fn commas_quotes_and_line_breaks_are_quoted() {
    let source = r#"#show <f>. A: <f> == '"' w. B: <f> == 'a,b'. C: <f> == 'a\nb\\'."#;
    let run = theory(source).run(&["dump", "t.dtr", "--format", "csv"]);
    let expected = [r#"A,f,""" w""#, r#"B,f,"a,b""#, "C,f,\"a\nb\\\""];
    run.prints(0, &records(&expected));
}

#[test]
fn there_is_one_header_however_many_records() {
    let folder = theory("A: <> == a.");
    let arguments = ["query", "t.dtr", "--format", "csv", "--threads", "2"];
    folder.run(&arguments).prints(0, "node,path,value\r\n");
    let run = folder.run_with_input(&arguments, "A:<>\n".repeat(60_000));
    assert!(run.output() == records(&["A,,a"; 60_000]));
}
