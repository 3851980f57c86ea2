//! `vislcg3` must read every word as a cohort, and every analysis as a reading.

use super::support::{quoted, read_with, theory};

/// It marks what it has understood. Whatever it takes for plain text passes unmarked.
const GRAMMAR: &str = r#"
    DELIMITERS = "<.>" ;
    SECTION
    SELECT (pl) IF (-1 ("<Two>")) ;
    ADD (quote) ("\"") ;
    ADD (angle) ("<<>") ;
    ADD (food) ("hot dog") ;
    ADD (@read) (*) ;"#;

fn through_the_grammar(source: &str, options: &[&str], input: &str) -> (String, String) {
    let folder = theory(source);
    folder.write("g.cg", GRAMMAR);
    let arguments = [&["analyze", "t.dtr", "--format=cg"], options].concat();
    let stream = folder.run_with_input(&arguments, input).stdout;
    let output = read_with(&folder, &["vislcg3", "-g", "g.cg"], &stream);
    assert_eq!(
        std::fs::read_to_string(folder.path().join("errors")).unwrap(),
        ""
    );
    (stream, output)
}

#[test]
#[cfg_attr(not(has_cg3), ignore = "needs vislcg3")]
fn a_grammar_disambiguates_text_with_quotes_and_angle_brackets() {
    let source = "% datrc: lemma <sg>\n#show <sg> <pl>.
        Sheep: <> == sheep.  HotDog: <sg> == 'hot dog'.";
    let (_, output) = through_the_grammar(source, &["--text"], "Two sheep. \"Hot\n dog\" <b>\\");
    let expected = r#""<Two>"
	"Two" ? @read
"<sheep>"
	"sheep" pl @read
"<.>"
	"." PUNCT @read

"<">"
	""" PUNCT quote @read
"<Hot dog>"
	"hot dog" sg food @read
"<">"
	""" PUNCT quote @read
"<<>"
	"<" PUNCT angle @read
"<b>"
	"b" ? @read
"<>>"
	">" PUNCT @read
"<\>"
	"\\" PUNCT @read

"#;
    assert_eq!(output, expected);
}

#[test]
#[cfg_attr(not(has_cg3), ignore = "needs vislcg3")]
fn no_form_lemma_or_feature_breaks_the_stream() {
    let mut dice = fastrand::Rng::with_seed(1);
    let mut awkward = || {
        let bits = [
            "a", "\"", "\\", "<", ">", " ", "\t", ";", "#", "\u{2028}", "\u{ffff}", ">\" ",
        ];
        String::from_iter((0..dice.usize(1..5)).map(|_| dice.choice(bits).unwrap()))
    };
    let (mut source, mut input) = (String::from("% datrc: lemma <lemma>\n"), String::new());
    for number in 0..400 {
        let (form, [lemma, tag]) = (awkward(), [(); 2].map(|()| quoted(&awkward())));
        // Each reading is different, so that none are merged.
        source += &format!("W{number}: <lemma> == {lemma} <> == {}.\n", quoted(&form));
        source += &format!("#query W{number}:<{tag} n{number}>.\n");
        input += &format!("{form}\n");
    }
    let (stream, output) = through_the_grammar(&source, &[], &input);
    let forms = |stream: &str| {
        let cohorts = stream.split('\n').filter(|line| line.starts_with('"'));
        Vec::from_iter(cohorts.map(str::to_owned))
    };
    assert_eq!(
        (forms(&stream).len(), forms(&output)),
        (400, forms(&stream))
    );
    assert_eq!(
        output.matches(" @read\n").count(),
        stream.matches("\n\t").count()
    );
}
