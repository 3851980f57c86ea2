//! What columns hold, by their headings or as the user says.

use std::str::FromStr;

use super::record::trim;

/// The order of UniMorph, and of every array of three in this module.
pub const ROLES: [&str; 3] = ["lemma", "form", "features"];

/// For each role, as [`plain`] gives them. Of two in one header, the earlier stands.
const HEADINGS: [&[&str]; 3] = [
    &[
        "lemma",
        "lemmas",
        "lexeme",
        "headword",
        "citationform",
        "word",
    ],
    &[
        "form",
        "forms",
        "orthform",
        "wordform",
        "inflectedform",
        "phonform",
    ],
    &["features", "feature", "feats", "cell", "tags", "tag", "msd"],
];

/// A heading without its case, spaces and underscores.
pub fn plain(heading: &str) -> String {
    heading.replace([' ', '_'], "").to_lowercase()
}

/// The role that a heading names, and its rank among the headings for that role.
pub fn role_of(heading: &str) -> Option<(usize, usize)> {
    let heading = plain(heading);
    let rank = |role: usize| HEADINGS[role].iter().position(|known| *known == heading);
    (0..ROLES.len()).find_map(|role| Some((role, rank(role)?)))
}

/// Whether it heads the parents in a word list.
pub fn is_parent_heading(heading: &str) -> bool {
    matches!(&*plain(heading), "<>" | "class")
}

/// Whether only the header of a word list would say this.
pub fn is_word_list_heading(heading: &str) -> bool {
    is_parent_heading(heading) || inside_brackets(heading).is_some()
}

pub fn is_known_heading(heading: &str) -> bool {
    role_of(heading).is_some() || is_word_list_heading(heading)
}

fn inside_brackets(text: &str) -> Option<&str> {
    text.strip_prefix('<')?.strip_suffix('>')
}

/// The atoms of `GEN;PL`, `gen pl` or `<gen pl>`.
pub fn split_features(text: &str) -> Vec<String> {
    if text.contains(';') {
        return text.split(';').map(|atom| trim(atom).to_owned()).collect();
    }
    let inside = inside_brackets(text).filter(|inside| !trim(inside).is_empty());
    let atoms = inside.unwrap_or(text).split_whitespace();
    atoms.map(str::to_owned).collect()
}

/// What the columns of a table hold, where that cannot be told from the table.
///
/// | Text | Means |
/// |---|---|
/// | `lemma,features,form` | A long table with its columns in this order. `-` stands for one to leave out |
/// | `lemma=Wort,form=Form,features=Merkmale` | A long table with these headings |
/// | `lemma` or `lemma=Wort` | A wide table, with its lemmas in the first column or under this heading |
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns(pub(super) Stated);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Stated {
    /// The place of each role among `count` columns, from 0.
    Order {
        places: [usize; 3],
        count: usize,
    },
    Headings([String; 3]),
    Wide(Option<String>),
}

impl FromStr for Columns {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (mut found, mut count) = ([None; 3], 0);
        for (place, part) in text.split(',').map(trim).enumerate() {
            count += 1;
            if matches!(part, "" | "-" | "_") {
                continue;
            }
            let (name, heading) = match part.split_once('=') {
                Some((name, heading)) => (name, Some(trim(heading))),
                None => (part, None),
            };
            let (role, _) = role_of(name).ok_or_else(|| {
                format!(
                    "`{name}` is not `lemma`, `form`, `features`, or `-` for a column to leave out"
                )
            })?;
            if found[role].replace((place, heading)).is_some() {
                return Err(format!("`{}` is named twice", ROLES[role]));
            }
        }
        Ok(Self(match found {
            [Some((_, heading)), None, None] if count == 1 => {
                Stated::Wide(heading.map(str::to_owned))
            }
            [
                Some((lemma, None)),
                Some((form, None)),
                Some((features, None)),
            ] => {
                let places = [lemma, form, features];
                Stated::Order { places, count }
            }
            // One with no heading of its own has its usual one.
            [Some(lemma), Some(form), Some(features)] => {
                let headings = [lemma.1, form.1, features.1];
                let heading = |role: usize| headings[role].unwrap_or(ROLES[role]).to_owned();
                Stated::Headings(std::array::from_fn(heading))
            }
            _ => {
                return Err(
                    "name `lemma`, `form` and `features`, or for a wide table `lemma` alone".into(),
                );
            }
        }))
    }
}
