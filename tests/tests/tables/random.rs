//! A table in any layout, order and size is read rightly or refused.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::support::*;

const SYLLABLES: [&str; 3] = [
    "ka lo mi ne tu sar vin dol pe ru an is of hest go bra",
    "ка ло ми не ту сар вин дол пе ру ан из",
    "כת בר של מד גנ פק חז ספ",
];

/// The last has names that no grammar uses.
const CELLS: [&str; 6] = [
    "N;NOM;SG N;NOM;PL N;GEN;SG N;GEN;PL N;DAT;SG",
    "nom.sg nom.pl acc.sg abl.pl dat.sg",
    "inf pres_1sg pres_3sg past_1sg participle",
    "VB VBZ VBD VBG VBN",
    "singular plural dual",
    "grundform zweitens drittens viertens",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Header {
    Known,
    Foreign,
    Absent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Shape {
    UniMorph,
    Long(Header),
    Wide(Header),
}

/// The lemma, and its form in each cell.
type Word = (String, Vec<String>);

fn words(random: &mut Rng, cells: usize) -> Vec<Word> {
    let syllables = Vec::from_iter(random.choice(SYLLABLES).unwrap().split(' '));
    let count = random.choice([1, 1, 2, 3, 5, 12, 60]).unwrap();
    let (has_capitals, has_prefixes, has_ending) =
        (random.u8(..5) == 0, random.u8(..5) == 0, random.bool());
    let mut text = |length| {
        String::from_iter(
            (0..random.usize(length)).map(|_| random.choice(&syllables).copied().unwrap()),
        )
    };
    let affixes = Vec::from_iter((0..cells).map(|cell| {
        if cell == 0 && !has_ending {
            String::new()
        } else {
            text(1..3)
        }
    }));
    let mut words = BTreeMap::new();
    for number in 0..count {
        let (stem, other_stem) = (text(2..4), text(2..4));
        let form = |(cell, affix): (usize, &String)| {
            let stem = if number % 7 == 2 && cell == 1 {
                &other_stem
            } else {
                &stem
            };
            let form = if has_prefixes {
                format!("{affix}{stem}")
            } else {
                format!("{stem}{affix}")
            };
            let (first, rest) = form.split_at(form.ceil_char_boundary(1));
            if has_capitals {
                first.to_uppercase() + rest
            } else {
                form
            }
        };
        let forms = Vec::from_iter(affixes.iter().enumerate().map(form));
        words.insert(forms[0].clone(), forms);
    }
    Vec::from_iter(words)
}

/// The text of a table, and its forms as [`items_of`] gives them.
fn generate(random: &mut Rng, shape: Shape) -> (String, Vec<String>) {
    let cells = random
        .choice(CELLS)
        .unwrap()
        .split(' ')
        .map(|it| it.replace('_', " "));
    let cells = Vec::from_iter(cells.take(random.usize(2..6)));
    let words = words(random, cells.len());
    let mut forms = Vec::from_iter(words.iter().flat_map(|(lemma, forms)| {
        (forms.iter().zip(&cells)).map(move |(form, cell)| [lemma, form, cell].map(String::clone))
    }));
    let (mut headings, mut rows, header): (Vec<String>, Vec<Vec<String>>, _) = match shape {
        Shape::Wide(header) => {
            let lemma = if header == Header::Known {
                "lemma"
            } else {
                "Stichwort"
            };
            let rows = words
                .iter()
                .map(|(lemma, forms)| [std::slice::from_ref(lemma), forms].concat());
            (
                [&[lemma.to_owned()], &cells[..]].concat(),
                rows.collect(),
                header,
            )
        }
        Shape::UniMorph | Shape::Long(_) => {
            let header = if let Shape::Long(header) = shape {
                header
            } else {
                Header::Absent
            };
            match random.u8(..3) {
                0 => random.shuffle(&mut forms),
                1 => forms.sort_by(|one, other| one[2].cmp(&other[2])),
                _ => {}
            }
            let headings = match header {
                Header::Known => ["lemma", "form", "features"],
                _ => random
                    .choice([
                        ["Wort", "Wortform", "Merkmale"],
                        ["lema", "forma", "rasgos"],
                        ["lemma", "shape", "grammar"],
                    ])
                    .unwrap(),
            };
            (
                headings.map(String::from).into(),
                forms.iter().map(Vec::from).collect(),
                header,
            )
        }
    };
    if header == Header::Known && random.u8(..3) == 0 {
        headings.push("gloss".into());
        rows.iter_mut().for_each(|row| row.push("thing".into()));
    }
    let mut order = Vec::from_iter(0..headings.len());
    if shape != Shape::UniMorph {
        random.shuffle(&mut order);
    }
    let separator = random.choice(["\t", "\t", ",", "|"]).unwrap();
    let lines = (header != Header::Absent)
        .then_some(&headings)
        .into_iter()
        .chain(&rows);
    let text =
        lines.map(|row| Vec::from_iter(order.iter().map(|&it| &*row[it])).join(separator) + "\n");
    let item = |[lemma, form, cell]: &[String; 3]| {
        format!("{lemma}/{}/{form}", cell.replace([';', '.', ' '], "+"))
    };
    let mut expected = Vec::from_iter(forms.iter().map(item));
    expected.sort();
    (text.collect(), expected)
}

#[test]
fn a_table_is_read_rightly_or_refused_and_the_usual_ones_are_read() {
    const TABLES: usize = 100;
    // With each shape, the percentages that must be read with no option, and with it or an offered one.
    for (shape, least_read, least_settled) in [
        (Shape::UniMorph, 95, 100),
        (Shape::Long(Header::Known), 100, 100),
        (Shape::Wide(Header::Known), 97, 100),
        (Shape::Long(Header::Absent), 90, 98),
        (Shape::Long(Header::Foreign), 0, 90),
        (Shape::Wide(Header::Foreign), 0, 0),
        (Shape::Wide(Header::Absent), 0, 0),
    ] {
        let (mut random, mut read, mut settled) = (Rng::with_seed(22), 0, 0);
        for _ in 0..TABLES {
            let (text, expected) = generate(&mut random, shape);
            let table = table(&text);
            let forms = |line: &str| {
                let (mut items, _) = items_of(&table, &options(line))?;
                items.retain(|item| !item.ends_with("/gloss=thing"));
                items.sort();
                Ok(items)
            };
            match forms("") {
                Ok(forms) => {
                    assert_eq!(forms, expected, "{shape:?}\n{text}");
                    read += 1;
                }
                Err(refusal) => {
                    settled += usize::from(
                        offers(&refusal)
                            .iter()
                            .any(|it| forms(it).as_ref() == Ok(&expected)),
                    )
                }
            }
        }
        let [read, settled] = [read, read + settled].map(|count| count * 100 / TABLES);
        println!("{shape:?}: {read}% read, {settled}% settled");
        assert!(read >= least_read && settled >= least_settled, "{shape:?}");
    }
}
