//! What the heading of a column says about it.

use super::layout::Role;

/// For each role, as [`plain`] gives them. Of two in one header, the earlier stands.
const ROLES: [(Role, &[&str]); 3] = [
    (
        Role::Lemma,
        &[
            "lemma",
            "lemmas",
            "lexeme",
            "headword",
            "citationform",
            "word",
        ],
    ),
    (
        Role::Form,
        &[
            "form",
            "forms",
            "orthform",
            "wordform",
            "inflectedform",
            "phonform",
        ],
    ),
    (
        Role::Features,
        &["features", "feature", "feats", "cell", "tags", "tag", "msd"],
    ),
];

const TOPICS: [(Topic, &str); 7] = [
    (Topic::Id, "id"),
    (
        Topic::Gloss,
        "gloss glosses meaning meanings translation translations definition english",
    ),
    (
        Topic::Fact,
        "source sources speaker etymology example examples frequency class declension conjugation \
         inflectionclass",
    ),
    (
        Topic::Lexical,
        "gender pos upos partofspeech wordclass nounclass animacy aspect transitivity",
    ),
    (
        Topic::Inflectional,
        "case number person tense mood voice polarity degree definiteness",
    ),
    (
        Topic::Remark,
        "note notes remark remarks comment comments # no nr row",
    ),
    (Topic::Certainty, "certainty"),
];

/// The header of `datrc dump --format csv`.
pub const DUMP: [(Role, &str); 3] = [
    (Role::Lemma, "node"),
    (Role::Features, "path"),
    (Role::Form, "value"),
];

/// What a column is about, if it is not the lemma, the form or the features.
#[derive(Clone, Copy, PartialEq)]
pub enum Topic {
    Id,
    /// A fact that tells homonyms apart.
    Gloss,
    Fact,
    /// A fact about some words and a feature of others, as gender is for nouns and adjectives.
    Lexical,
    /// One kind of feature, such as the tense.
    Inflectional,
    /// Also the number of a row.
    Remark,
    /// How sure `import --predicted` was.
    Certainty,
}

impl Topic {
    pub fn of(heading: &str) -> Option<Self> {
        let find = |word: &str| {
            let word = plain(word.trim_matches(['<', '>', '.', ':']));
            let mut topics = TOPICS.iter();
            topics.find_map(|(topic, list)| list.split(' ').any(|it| it == word).then_some(*topic))
        };
        // `English gloss` and `gloss_fr` are glosses too.
        let mut words = heading.split(|letter: char| !letter.is_alphabetic());
        find(heading).or_else(|| words.find_map(|word| find(word).filter(|it| *it == Self::Gloss)))
    }

    pub fn is_fact(self) -> bool {
        matches!(self, Self::Gloss | Self::Fact | Self::Lexical)
    }
}

/// A heading without its case, spaces and underscores.
pub fn plain(heading: &str) -> String {
    heading.replace([' ', '_'], "").to_lowercase()
}

/// The role that a heading names, and its rank among the headings for that role.
pub fn role_of(heading: &str) -> Option<(Role, usize)> {
    (ROLES.iter()).find_map(|&(role, _)| Some((role, rank(heading, role)?)))
}

pub fn names(heading: &str, role: Role) -> bool {
    rank(heading, role).is_some()
}

/// This runs for every row, so it makes no copy.
fn rank(heading: &str, role: Role) -> Option<usize> {
    let letters = heading.bytes().filter(|byte| !matches!(byte, b' ' | b'_'));
    let letters = letters.map(|it| it.to_ascii_lowercase());
    let (_, known) = ROLES.iter().find(|it| it.0 == role)?;
    known.iter().position(|it| letters.clone().eq(it.bytes()))
}

/// Whether it heads the parents in a word list.
pub fn is_parent_heading(heading: &str) -> bool {
    matches!(&*plain(heading), "<>" | "class")
}

/// Whether only the header of a word list would say this.
pub fn is_word_list_heading(heading: &str) -> bool {
    is_parent_heading(heading) || heading.starts_with('<') && heading.ends_with('>')
}

pub fn is_known_heading(heading: &str) -> bool {
    role_of(heading).is_some() || is_word_list_heading(heading) || heading == DUMP[0].1
}
