//! `--gaps unknown` and `--predicted`

use datr_tests::command::Folder;
use datr_tests::expect::Expect;
use datr_workbench::import::{Gaps, Imported};

use super::support::{assert_has, round_trip_with, wide};

const FIELD: &str = "lemma,gloss,nom sg,gen sg,nom pl,dat pl
armur,arm,armur,arms,armar,örmum
garður,garden,garður,garðs,garðar,görðum
hattur,hat,hattur,hatts,hattar,
hestur,horse,hestur,,hestar,hestum
hundur,dog,hundur,hunds,hundar,hundum
saga,story,saga,sögu,sögur,sögum
gata,street,gata,götu,,
mjólk,milk,mjólk,mjólkur,—,#DEF#
bátur,boat,,,,
";

fn predicted(theory: &Imported) -> Vec<String> {
    let row =
        |it: &datr_workbench::import::Prediction| format!("{} {}", it.features.join(";"), it.form);
    let mut rows = Vec::from_iter(theory.predicted.iter().map(row));
    rows.sort();
    rows
}

fn read(folder: &Folder, name: &str) -> String {
    std::fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn empty_cells_are_filled_and_real_gaps_stay() {
    let folder = Folder::with("t.csv", FIELD);
    let run = folder.run(&["import", "t.csv", "--gaps", "unknown", "-o", "t.dtr"]);
    run.says(0, "predicted 8 forms");
    let dump = folder
        .run(&["dump", "t.dtr", "--format", "unimorph"])
        .output();
    for row in [
        "höttum\tdat;pl",
        "hests\tgen;sg",
        "götur\tnom;pl",
        "götum\tdat;pl",
        "bátar\tnom;pl",
    ] {
        assert!(dump.contains(row), "no {row} in {dump}");
    }
    assert_eq!(dump.matches("mjólk\tmj").count(), 2, "{dump}");
    let source = read(&folder, "t.dtr");
    for (name, comment) in [
        ("Armur", "all 4"),
        ("Gata", "2 of 4"),
        ("Bátur", "0 of 4"),
        ("Mjólk", "all 2"),
    ] {
        let line = source
            .lines()
            .find(|line| line.starts_with(&format!("{name}:")));
        let comment = format!("% {comment} forms attested");
        assert!(
            line.is_some_and(|line| line.ends_with(&comment)),
            "{source}"
        );
    }
    assert_eq!(
        folder.run(&["check", "t.dtr", "--against", "t.csv"]).status,
        Some(0)
    );
}

#[test]
fn the_predicted_table_starts_with_the_least_certain_and_reads_back() {
    let folder = Folder::with("t.csv", FIELD);
    for (name, separator) in [("ask.tsv", "\t"), ("ask.csv", ",")] {
        let import = ["import", "t.csv", "--gaps", "unknown", "--predicted", name];
        folder.write("t.dtr", folder.run(&import).stdout);
        let table = read(&folder, name);
        let header = ["lemma", "gloss", "form", "features", "certainty"].join(separator);
        assert_eq!(table.lines().next(), Some(&*header));
        let certainties = table
            .lines()
            .skip(1)
            .filter_map(|it| it.rsplit(separator).next());
        let certainties = Vec::from_iter(certainties);
        assert!(
            certainties.is_sorted() && certainties[0] < certainties[7],
            "{table}"
        );
        let check = folder.run(&["check", "t.dtr", "--against", name]);
        assert_eq!((check.status, &*check.stderr), (Some(0), ""), "{check:?}");
        let both = folder.run(&["import", "t.csv", name]);
        both.says(0, "imported 34 forms: 9 words");
    }
}

#[test]
fn no_file_is_touched_unless_both_can_be_written() {
    let folder = Folder::with("t.csv", FIELD);
    folder.write("old", "mine");
    let import =
        |more: &[&str]| folder.run(&[&["import", "t.csv", "--gaps", "unknown"], more].concat());
    import(&["--predicted", "old"]).refuses("`old` already exists");
    import(&["--predicted", "t.csv", "--force"]).refuses("one of the tables");
    import(&["--predicted", "new", "-o", "./new"]).refuses("one file");
    import(&["--predicted", "-"]).refuses("one file");
    import(&["--predicted", "no/folder", "-o", "old", "--force"])
        .refuses("cannot write `no/folder`");
    import(&["--predicted", "old", "-o", "no/folder", "--force"])
        .refuses("cannot write `no/folder`");
    (folder.run(&["import", "t.csv", "--predicted", "new"])).refuses("--gaps unknown");
    assert_eq!(
        (read(&folder, "old"), read(&folder, "t.csv")),
        ("mine".into(), FIELD.into())
    );
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn a_word_gets_no_cell_of_another_part_of_speech() {
    let words = "
        cat   cat   cats   -     -
        dog   dog   -      -     -
        hat   -     hats   -     -
        walk  walk  walks  walk  walked
        talk  -     -      talk  -
        jump  -     -      -     jumped
        kick  -     -      kick  kicked";
    for cells in ["sg pl inf past", "N;SG N;PL V;NFIN V;PST"] {
        let theory = round_trip_with(&wide(cells, words), Gaps::Unknown);
        let cells = Vec::from_iter(cells.split(' '));
        let forms = cells.iter().zip(["hat", "dogs", "jump", "talked"]);
        let mut expected = Vec::from_iter(forms.map(|(cell, form)| format!("{cell} {form}")));
        expected.sort();
        assert_eq!(predicted(&theory), expected);
    }
}

#[test]
fn a_column_may_tell_the_parts_of_speech_apart() {
    let table = "lemma,pos,sg,pl,fem sg\n\
        gato,n,gato,gatos,\nperro,n,perro,,\nalto,adj,alto,altos,alta\nbajo,adj,bajo,,\nrojo,adj,,,\nluego,adv,,,\n";
    let folder = Folder::with("t.csv", table);
    let run = folder.run(&["import", "t.csv", "--gaps", "unknown", "-o", "t.dtr"]);
    run.says(0, "`luego` has no forms and nothing tells how it inflects");
    let dump = folder
        .run(&["dump", "t.dtr", "--format", "unimorph"])
        .output();
    let feminine = dump.lines().filter(|line| line.contains("fem"));
    let feminine = Vec::from_iter(feminine.filter_map(|line| line.split('\t').nth(1)));
    assert_eq!(
        (feminine, dump.contains("perros")),
        (vec!["alta", "baja", "roja"], true)
    );
}

#[test]
fn cells_that_no_word_has_together_stay_apart() {
    let mut words = String::from("zana zana - -\nzot zot - -\n");
    for start in 'b'..='t' {
        words +=
            &format!("{start}ana {start}ana {start}anata -\n{start}ot {start}ot - {start}otut\n");
    }
    let theory = round_trip_with(&wide("N;SG N;DEF N;NOM;DEF", &words), Gaps::Unknown);
    assert_eq!(predicted(&theory), ["N;DEF zanata", "N;NOM;DEF zotut"]);
}

#[test]
fn prefixes_variants_and_lemmas_that_are_labels() {
    let words = "
        SAY    sagen   gesagt   sag/sage
        LAUGH  lachen  gelacht  lach/lache
        BUY    kaufen  -        -
        PRAISE -       gelobt   -";
    let theory = round_trip_with(&wide("V;NFIN V.PTCP V;IMP", words), Gaps::Unknown);
    let expected = [
        "V.PTCP gekauft",
        "V;IMP kauf",
        "V;IMP kaufe",
        "V;IMP lob",
        "V;IMP lobe",
        "V;NFIN loben",
    ];
    assert_eq!(predicted(&theory), expected);
}

#[test]
fn an_exception_that_was_predicted_says_so() {
    let words = "
        cat cat cats cats' \n dog dog dogs dogs' \n hat hat hats hats' \n rat rat rats rats'
        ox  ox  oxen oxen's \n fox fox - foxen's";
    let theory = round_trip_with(
        &wide("sg pl pl;gen", &words.replace("foxen's", "foxenz")),
        Gaps::Unknown,
    );
    assert_has(&theory, &["<stem> == fox"]);
    let marked = theory
        .source
        .lines()
        .filter(|line| line.ends_with("% predicted"));
    assert!(
        marked
            .clone()
            .all(|line| line.trim_start().starts_with("<pl> ")),
        "{}",
        theory.source
    );
    assert_eq!(
        marked.count(),
        usize::from(theory.predicted[0].form != "foxs"),
        "{}",
        theory.source
    );
}
