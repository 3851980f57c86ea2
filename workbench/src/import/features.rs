//! What grammars call their features, and in which order they list them.
//!
//! This affects only the order and the names in a theory. A feature that is not here works as well.

/// Each part of speech: the name of its node, and its tags.
const PARTS_OF_SPEECH: [(&str, &str); 16] = [
    ("Noun", "n noun"),
    ("ProperNoun", "propn"),
    ("Adjective", "adj adjective"),
    ("Pronoun", "pro pron pronoun"),
    ("Article", "art article"),
    ("Determiner", "det determiner"),
    ("Numeral", "num numeral"),
    ("Verb", "v verb v.ptcp v.msdr v.cvb v.agt"),
    ("Auxiliary", "aux"),
    ("Adverb", "adv adverb"),
    ("Adposition", "adp prep preposition"),
    ("Classifier", "clf"),
    ("Complementizer", "complementizer"),
    ("Conjunction", "conjunction cconj sconj"),
    ("Particle", "particle"),
    ("Interjection", "intj interjection"),
];

/// The dimensions of a paradigm, outermost first, and the values of each. A `/` joins synonyms.
const DIMENSIONS: [(&str, &str); 13] = [
    ("finiteness", "nfin/inf/infinitive fin/finite"),
    ("voice", "act/active mid/middle pass/passive"),
    (
        "mood",
        "ind/indicative sbjv/subj/subjunctive cond/conditional pot/potential opt/optative \
         quot/quotative jus/jussive imp/imperative",
    ),
    (
        "tense",
        "prs/pres/present impf/imperfect pst/past/pret/preterite aor/aorist fut/future",
    ),
    (
        "aspect",
        "ipfv/imperfective pfv/perfective prog/progressive hab prf/perf/perfect pluperfect",
    ),
    ("polarity", "pos/positive neg/negative"),
    ("degree", "cmpr/comp/comparative sprl/superlative"),
    (
        "definiteness",
        "indf/ndef/indef/indefinite def/definite pssd/construct",
    ),
    ("number", "sg/sing/singular du/dual pl/plur/plural"),
    ("possessor", "pss1s pss2s pss3s pss1p pss2p pss3p"),
    (
        "person",
        "1/1st/first 2/2nd/second 3/3rd/third 1sg 2sg 3sg 1du 2du 3du 1pl 2pl 3pl",
    ),
    ("gender", "masc/m/masculine fem/f/feminine neut/neuter"),
    (
        "case",
        "nom/nominative abs/absolutive erg/ergative acc/accusative gen/genitive \
         prt/partitive dat/dative ins/inst/instrumental loc/locative abl/ablative \
         in+ess/ine/iness/inessive in+abl/ela/elat/elative in+all/ill/illat/illative \
         at+ess/ade/adess/adessive at+abl at+all/all/allat/allative on+ess on+abl on+all \
         ess/frml/essive trans/tra/transl/translative term/terminative \
         priv/abe/abess/abessive com/comit/comitative voc/vocative",
    ),
];

/// A cell with no value in one of these has the basic one, such as the positive degree.
const BASIC_IF_UNMARKED: [&str; 6] = ["voice", "mood", "aspect", "polarity", "degree", "possessor"];

/// Verb forms that grammars list after the finite ones.
const LISTED_LAST: &str = "v.ptcp/ptcp/participle v.cvb/cvb/converb v.msdr/ger/gerund supine";

/// Where a feature stands in a grammar.
#[derive(Clone, Copy, Default)]
pub struct Meaning {
    /// The place of the part of speech that it is a tag of.
    pub part_of_speech: Option<usize>,
    /// Its dimension, and its place among the values.
    pub value: Option<(usize, usize)>,
    /// Its place among the verb forms that are listed last.
    pub listed_last: Option<usize>,
}

impl Meaning {
    pub fn of(feature: &str) -> Self {
        let feature = feature.to_ascii_lowercase();
        let place = |values: &str| {
            let mut values = values.split(' ');
            values.position(|names| names.split('/').any(|name| name == feature))
        };
        let mut dimensions = DIMENSIONS.iter().enumerate();
        Self {
            part_of_speech: (PARTS_OF_SPEECH.iter()).position(|(_, tags)| place(tags).is_some()),
            value: dimensions.find_map(|(number, (_, values))| Some((number, place(values)?))),
            listed_last: place(LISTED_LAST),
        }
    }

    /// Whether it says no more than the part of speech.
    pub fn is_only_a_tag(self) -> bool {
        self.part_of_speech.is_some() && self.listed_last.is_none()
    }

    /// The name of its dimension. Features of no known one share a name.
    pub fn dimension(self) -> &'static str {
        match self.value {
            Some((dimension, _)) => DIMENSIONS[dimension].0,
            None if self.part_of_speech.is_some() => "category",
            None => "feature",
        }
    }
}

/// The place of a cell in each dimension, for sorting.
pub fn values_by_dimension(meanings: impl Iterator<Item = Meaning>) -> [u8; DIMENSIONS.len()] {
    let mut places = DIMENSIONS.map(|(name, _)| {
        if BASIC_IF_UNMARKED.contains(&name) {
            0
        } else {
            u8::MAX
        }
    });
    for (dimension, value) in meanings.filter_map(|meaning| meaning.value) {
        places[dimension] = value as u8 + 1;
    }
    places
}

/// A name for the words that have these features.
pub fn part_of_speech_name(meanings: impl Iterator<Item = Meaning> + Clone) -> &'static str {
    let has = |dimension| meanings.clone().any(|it| it.dimension() == dimension);
    match meanings.clone().find_map(|meaning| meaning.part_of_speech) {
        Some(tagged) => PARTS_OF_SPEECH[tagged].0,
        None if has("tense") || has("mood") || has("finiteness") => "Verb",
        None if has("degree") => "Adjective",
        None if has("person") => "Word",
        None if has("case") || has("number") => "Noun",
        None => "Word",
    }
}
