//! The features of the UniMorph schema, whose order in a cell means nothing.

use std::sync::LazyLock;

use hashbrown::HashMap;

/// A cell with two features of one of these lists says by their order which belongs to what,
/// as with the person of a subject and that of an object.
const ORDERED: [&str; 4] = [
    "0 1 2 3 4",
    "SG PL DU TRI PAUC GRPL GPAUC INVN",
    "MASC FEM NEUT",
    "NOM ACC ERG ABS NOMS DAT BEN PRP GEN REL PRT INS COM VOC COMPV EQTV PRIV PROPR AVR FRML \
     TRANS BYWAY",
];

const OTHERS: &str = "\
    N PROPN ADJ PRO CLF ART DET V ADV AUX V.PTCP V.MSDR V.CVB V.AGT ADP COMP CONJ NUM PART INTJ \
    STAT DYN TEL ATEL PCT DUR ACH ACCMP SEMEL ACTY ANIM INAN HUM NHUM \
    IPFV PFV PRF PROG PROSP ITER HAB FREQ \
    INTER AT POST IN CIRC ANTE APUD ON ONHR ONVR SUB REM PROXM ESS ALL ABL APPRX TERM PROL VERS LOC \
    CMPR SPRL AB RL EQT DEF INDF NDEF SPEC NSPEC \
    PROX MED REMT REF1 REF2 NOREF PHOR VIS NVIS ABV EVEN BEL \
    FH DRCT SEN VISU NVSEN AUD NFH QUOT RPRT HRSY INFER ASSUM FIN NFIN TOP FOC DECL INT \
    IND SBJV REAL IRR AUPRP AUNPRP IMP COND PURP INTEN POT LKLY ADM OBLIG DEB PERM DED SIM OPT \
    INCL EXCL PRX OBV POS NEG \
    INFM FORM ELEV HUMB POL AVOID LOW HIGH STELEV STSUPR LIT FOREG COL ALN NALN \
    SS SSADV DS DSADV OR SIMMA SEQMA LOG PRS PST FUT IMMED HOD 1DAY RCT RMT \
    IMPRS INTR TR DITR REFL RECP CAUS APPL \
    ACT MID PASS ANTIP DIR INV AGFOC PFOC LFOC BFOC ACFOC IFOC CFOC";

/// Features that start so go on with a number, a person or the like: `PSS1S`, `ARGNO3P`, `BANTU7`.
const FAMILIES: [&str; 6] = ["PSS", "ARG", "BANTU", "NAKH", "LGSPEC", "CN_"];

/// Each feature, and which list of `ORDERED` has it.
static FEATURES: LazyLock<HashMap<&str, Option<usize>>> = LazyLock::new(|| {
    let lists = (ORDERED.iter().zip((0..).map(Some))).chain([(&OTHERS, None)]);
    let features = lists.flat_map(|(list, number)| list.split(' ').map(move |it| (it, number)));
    features.collect()
});

/// Also `IN+ESS`, `MASC/FEM`, and layered ones such as `NOM(3;SG)`.
pub fn is_unimorph_feature(feature: &str) -> bool {
    let is_simple = |part: &str| {
        FEATURES.contains_key(part)
            || FAMILIES.iter().any(|start| part.starts_with(start))
                && !part.contains(char::is_lowercase)
    };
    let parts = feature.split(['+', '/', '(', ')', ';', ',']);
    let mut parts = parts.filter(|part| !part.is_empty()).peekable();
    parts.peek().is_some() && parts.all(is_simple)
}

/// What all the ways to write a cell have in common, if its features are UniMorph's and their
/// order means nothing: `V;PRS;3;SG` and `V;3;SG;PRS` have the same key.
pub fn unimorph_key<'a>(features: impl IntoIterator<Item = &'a str>) -> Option<Vec<&'a str>> {
    let (mut key, mut seen) = (Vec::new(), [false; ORDERED.len()]);
    for feature in features {
        let list = FEATURES.get(feature).copied().flatten();
        let is_second = list.is_some_and(|list| std::mem::replace(&mut seen[list], true));
        if is_second || !is_unimorph_feature(feature) {
            return None;
        }
        key.push(feature);
    }
    key.sort_unstable();
    Some(key)
}
