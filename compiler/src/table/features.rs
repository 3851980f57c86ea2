//! From the text of a cell or a heading to its features.

use std::sync::LazyLock;

use datr_machine::notation::normalize;
use hashbrown::HashSet;

use super::record::trim;
use super::separated::unescape;
use super::unimorph::is_unimorph_feature;

/// Names that grammars and theories use beside UniMorph's.
static USUAL: LazyLock<HashSet<&str>> = LazyLock::new(|| USUAL_NAMES.split(' ').collect());
const USUAL_NAMES: &str = "\
    singular sing plural plur dual first second third st nd rd m f masculine feminine neuter \
    nominative accusative genitive dative ablative locative instrumental vocative ergative absolutive \
    present pres past preterite pret future imperfect impf perfect perf aorist aor \
    infinitive inf participle ptcp pp gerund ger supine indicative subjunctive subj imperative \
    conditional active passive definite indefinite indef positive negative comparative superlative \
    noun verb adjective adverb mor syn sem phon root stem";

#[derive(Clone, Debug, PartialEq)]
pub struct Features {
    pub list: Vec<String>,
    /// As in [`Form::separator`](super::Form::separator).
    pub separator: char,
}

impl Default for Features {
    fn default() -> Self {
        Self::parted([], ' ')
    }
}

impl Features {
    fn parted<'a>(features: impl IntoIterator<Item = &'a str>, separator: char) -> Self {
        let list = Vec::from_iter(features.into_iter().map(|it| trim(it).to_owned()));
        let separator = if list.len() > 1 { separator } else { ' ' };
        Self { list, separator }
    }

    /// Reads `GEN;PL`, `gen pl`, `<gen pl>` or `gen.pl`.
    pub fn split(text: &str) -> Self {
        if text.contains(';') {
            return Self::parted(at_semicolons(text, false), ';');
        }
        match inside_brackets(text) {
            // `<pl>` is a path, but `<script>` may be anything.
            Some(inside) if inside.contains(' ') || tag_likeness(inside) == 1.0 => {
                Self::of_path(inside)
            }
            None if !text.contains(char::is_whitespace) => Self::parted(at_full_stops(text), '.'),
            _ => Self::of_path(text),
        }
    }

    /// Like [`split`](Self::split), but whatever is in angle brackets is a path.
    pub fn of_heading(text: &str) -> Self {
        let path = inside_brackets(text).filter(|_| !text.contains(';'));
        path.map_or_else(|| Self::split(text), Self::of_path)
    }

    pub fn of_path(atoms: &str) -> Self {
        Self::parted(atoms.split_whitespace(), ' ')
    }

    /// As `dump` writes them, where `\;` parts nothing.
    pub fn of_escaped(written: &str) -> Self {
        let mut features = Self::parted(at_semicolons(written, true), ';');
        for feature in &mut features.list {
            let text = unescape(&feature.replace(r"\;", ";"));
            *feature = normalize(&text, &mut String::new()).to_owned();
        }
        features
    }

    pub fn append(&mut self, more: &Self) {
        self.list.extend_from_slice(&more.list);
        if self.separator == ' ' || more.separator == ';' {
            self.separator = more.separator;
        }
    }
}

/// The atoms of `mor;root`, `mor root` or `<mor root>`.
pub fn split_path(text: &str) -> Vec<String> {
    if text.contains(';') {
        return Features::parted(text.split(';'), ';').list;
    }
    let inside = text.strip_prefix('<').and_then(|it| it.strip_suffix('>'));
    Features::of_path(inside.filter(|it| !trim(it).is_empty()).unwrap_or(text)).list
}

pub fn inside_brackets(text: &str) -> Option<&str> {
    let inside = trim(text.strip_prefix('<')?.strip_suffix('>')?);
    (!inside.is_empty() && !inside.contains(['<', '>'])).then_some(inside)
}

/// Whether a table can hold this feature with no escape before its semicolons, as in `DAT(PL;ARCH)`.
pub fn is_one_feature(feature: &str) -> bool {
    at_semicolons(feature, false).len() == 1
}

/// A semicolon between a pair of parentheses parts nothing.
fn at_semicolons(text: &str, has_escapes: bool) -> Vec<&str> {
    let (mut cuts, mut open, mut is_escaped) = (Vec::new(), Vec::new(), false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b';' if !is_escaped => cuts.push(at),
            b'(' => open.push(cuts.len()),
            b')' => cuts.truncate(open.pop().unwrap_or(cuts.len())),
            _ => {}
        }
        is_escaped = has_escapes && byte == b'\\' && !is_escaped;
    }
    let starts = [0].into_iter().chain(cuts.iter().map(|cut| cut + 1));
    let ends = cuts.iter().copied().chain([text.len()]);
    starts
        .zip(ends)
        .map(|(start, end)| &text[start..end])
        .collect()
}

/// `V.PTCP`, the abbreviation `pl.` and the number `1.10` stay whole.
fn at_full_stops(text: &str) -> Vec<&str> {
    if text.is_empty() {
        return Vec::new();
    }
    if text.split('.').any(str::is_empty)
        || !text.contains(char::is_alphabetic)
        || text.contains('(')
    {
        return vec![text];
    }
    let (mut features, mut start, mut end) = (Vec::new(), 0, 0);
    for part in text.split('.') {
        if end > 0 && !is_unimorph_feature(&text[start..end + part.len()]) {
            features.push(&text[start..end - 1]);
            start = end;
        }
        end += part.len() + 1;
    }
    features.push(&text[start..]);
    features
}

pub fn is_feature_list(text: &str) -> bool {
    text.contains(';') && !text.contains("; ")
}

/// How much text looks like features and not like a word, from 0 to 1.
pub fn tag_likeness(text: &str) -> f32 {
    let is_known = |word: &str| {
        // `3sg` and `3rd` are known by what follows the person.
        let word = word
            .strip_prefix(['1', '2', '3'])
            .filter(|it| it.len() == 2)
            .unwrap_or(word);
        is_unimorph_feature(&word.to_ascii_uppercase())
            || USUAL.contains(&*word.to_ascii_lowercase())
    };
    let words = text.split(|letter: char| letter.is_ascii() && !letter.is_ascii_alphanumeric());
    let known = Vec::from_iter(words.filter(|word| !word.is_empty()).map(is_known));
    let is_pair = text
        .split_once('=')
        .is_some_and(|(name, value)| !name.is_empty() && !value.is_empty());
    if is_feature_list(text) || is_pair || !known.is_empty() && !known.contains(&false) {
        1.0
    } else if text.contains(char::is_uppercase) && !text.contains(char::is_lowercase) {
        0.8
    } else if known.contains(&true) {
        0.6
    } else {
        0.0
    }
}
