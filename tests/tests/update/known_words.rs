//! What becomes of a word that the theory has.

use datr_tests::command::Folder;

use super::support::{NOUNS, assert_refused, changed_lines, example, read, update_in};

#[test]
fn a_different_form_is_an_exception_or_takes_the_place_of_one() {
    let expected = [
        "-Cat: <> == Noun  <root> == cat.",
        "-Ox:  <> == Noun  <root> == ox  <pl> == oxen.",
        "+Cat: <> == Noun  <root> == cat  <pl> == 'Kits'.",
        "+Ox:  <> == Noun  <root> == ox  <pl> == oxes.",
    ];
    assert_eq!(
        changed_lines(NOUNS, "lemma,sg,pl\ncat,cat,Kits\nox,ox,oxes\n", &[]),
        expected
    );
}

#[test]
fn what_the_table_leaves_out_stays_and_a_dash_is_a_gap() {
    assert_eq!(
        changed_lines(NOUNS, "lemma,sg,pl\ncat,cat,\nox,,oxen\n", &[]),
        [""; 0]
    );
    let lines = changed_lines(NOUNS, "lemma,sg,pl\ncat,cat,-\nox,ox,oxen\n", &[]);
    assert_eq!(
        lines[1..],
        ["+Cat: <> == Noun  <root> == cat  <pl> == UNDEF."]
    );
}

#[test]
fn longer_paths_referrals_and_heirs_keep_their_values() {
    let theory = r#"% datrc: lemma <root>
#show <sg> <pl> <pl def> <acc>.  #hide Noun.
Noun: <sg> == "<root>"  <pl> == "<root>" s  <pl def> == "<root>" sen  <acc> == "<pl .>".
Cow:
    <>     == Noun
    <root> == cow.
Sow: <> == Cow  <root> == sow.
"#;
    let folder = Folder::with("t.dtr", theory);
    folder.write("old.dtr", theory);
    folder.write("t.csv", "lemma,pl\ncow,kine\n");
    let printed = update_in(&folder, "t.dtr", &[]);
    let expected = "changed Cow:<pl> from cows to kine\nkept Cow:<acc> as cows\n";
    assert!(printed.starts_with(expected), "{printed}");
    let diff = folder.run(&["diff", "old.dtr", "t.dtr"]).stdout;
    assert_eq!(diff, "- Cow:<pl> = cow s.\n+ Cow:<pl> = kine.\n");
    assert!(read(&folder, "t.dtr").contains("\n    <pl $more> == Noun\n    <pl>   == kine\n"));
}

#[test]
fn a_cell_that_follows_the_exception_is_not_stated() {
    let theory = NOUNS
        .replace("<pl>.", "<pl> <acc>.")
        .replace(" s.", " s  <acc> == \"<pl>\".");
    let lines = changed_lines(&theory, "lemma,acc,pl\ncat,kits,kits\n", &[]);
    assert_eq!(
        lines[1..],
        ["+Cat: <> == Noun  <root> == cat  <pl> == kits."]
    );
}

#[test]
fn a_second_form_is_a_variant_and_is_not_lost_later() {
    let table = "lemma,form,features\nox,oxes,pl\nox,oxen,pl\n";
    let lines = changed_lines(NOUNS, table, &[]);
    let entry = "+Ox:  <> == Noun  <root> == ox  <pl> == oxen | oxes.";
    assert_eq!(lines[1..], ["+% datrc: variants |", entry]);
    let theory = format!(
        "% datrc: variants |\n{}",
        NOUNS.replace("oxen", "oxen | oxes")
    );
    assert_eq!(changed_lines(&theory, "lemma,pl\nox,oxes\n", &[]), [""; 0]);
}

#[test]
fn facts_are_added_and_changed() {
    let theory = NOUNS
        .replace("cat.", "cat  <gloss> == a pet.")
        .replace("oxen.", "oxen  <gloss> == cow.");
    let table = "lemma,gloss,gender,sg\ncat,a pet,f,cat\nox,a bull,,ox\n";
    let expected = [
        "+% datrc: fact <gender>",
        "+Cat: <> == Noun  <root> == cat  <gloss> == a pet  <gender> == 'f'.",
        "+Ox:  <> == Noun  <root> == ox  <pl> == oxen  <gloss> == 'a bull'.",
    ];
    assert_eq!(changed_lines(&theory, table, &[])[2..], expected);
}

#[test]
fn homonyms_are_told_apart_by_id_and_then_by_facts_and_forms() {
    let bats = "Bat: <> == Noun  <root> == bat  <gloss> == animal  <id> == '1'.\n\
        Bat_2: <> == Noun  <root> == bat  <gloss> == club  <id> == '2'.\n";
    let theory = format!("{NOUNS}{bats}");
    let changed = "+Bat_2: <> == Noun  <root> == bat  <gloss> == club  <id> == '2'  <pl> == batz.";
    for table in [
        "id,lemma,pl\n2,bat,batz\n",
        "lemma,gloss,pl\nbat,club,batz\n",
    ] {
        assert_eq!(changed_lines(&theory, table, &[])[1..], [changed]);
    }
    // Without ids, each form needs only one word that has it.
    let theory = theory.replace("'2'.", "'2'  <pl> == batz.");
    let table = "lemma,form,features\nbat,bats,pl\nbat,batz,pl\n";
    assert_eq!(changed_lines(&theory, table, &[]), [""; 0]);

    let expected = [
        "+% datrc: fact <id>",
        "+Ox:  <> == Noun  <root> == ox  <pl> == oxen  <id> == '8'.",
        "+Ox_2: <> == Noun  <root> == ox  <id> == '7'.",
    ];
    assert_eq!(
        changed_lines(NOUNS, "id,lemma,pl\n7,ox,oxs\n8,ox,oxen\n9,cat,cats\n", &[])[1..],
        expected
    );
}

#[test]
fn a_new_cell_is_declared_and_shown() {
    let expected = [
        "+#atom DU.",
        "+#show <DU>.",
        "+Cat: <> == Noun  <root> == cat  <DU> == cati.",
    ];
    assert_eq!(
        changed_lines(NOUNS, "lemma,sg,DU\ncat,cat,cati\n", &[])[1..],
        expected
    );
    // Ox answers this path too, and is not to be listed with it.
    let lines = changed_lines(NOUNS, "lemma,sg,pl def\ncat,cat,catsen\n", &[]);
    assert_eq!(lines[2..], ["+#query Cat:<pl def>."]);
}

#[test]
fn a_goal_follows_the_table_and_a_gap_against_one_is_refused() {
    let table = "lemma,mor plur plain\nbox,boxen\n";
    let lines = changed_lines(&example("english.dtr"), table, &[]);
    let expected = [
        "+Box:    <> == Noun            <mor root> == box  <mor plur plain> == boxen.",
        "+Box:   <mor plur plain> = boxen  <mor sing possessive> = box's.",
    ];
    assert_eq!(lines[2..], expected);
    let folder = Folder::with("t.dtr", example("english.dtr"));
    folder.write("t.csv", "lemma,mor plur plain\ndog,dogs\nbox,-\n");
    assert_refused(
        &folder,
        "t.dtr",
        &[],
        "goes against the goal for `Box:<mor plur plain>`",
    );
}

#[test]
fn an_entry_of_an_earlier_import_takes_an_exception_and_lends_its_form() {
    let theory = r#"% datrc: lemma <lemma>
#atom N SG PL.  #show <N SG> <N PL>.  #hide Noun.
Noun: <lemma> == "<N SG>"  <stem> ==  <N SG> == "<stem>"  <N PL> == "<stem>" e.
Aal: <> == 'Aal' "Noun".
Tag: <> == 'Tag' "Noun".
"#;
    let lines = changed_lines(
        theory,
        "lemma,N;SG,N;PL\nAal,Aal,Äle\nHund,Hund,Hunde\n",
        &[],
    );
    let expected = [
        r#"+Aal: <> == 'Aal' "Noun"  <N PL> == 'Äle'."#,
        "+",
        r#"+Hund: <> == 'Hund' "Noun"."#,
    ];
    assert_eq!(lines[1..], expected);
}

#[test]
fn the_cell_of_the_lemma_must_hold_the_lemma() {
    let folder = Folder::with("t.dtr", NOUNS.replace("lemma <root>", "lemma <sg>"));
    folder.write("t.csv", "lemma,sg,pl\ncat,kit,kits\n");
    assert_refused(
        &folder,
        "t.dtr",
        &[],
        "`t.csv`, row 2: `<sg>` gives the theory's lemmas",
    );
}
