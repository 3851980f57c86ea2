//! Analogies: `Gast` is to `Gäste` as `Mast` is to `Mäste`.
//!
//! What the two texts share may vary, and the rest is constant. With brackets around the *parts*
//! that vary, the [`Rewrite`] is from `(G)a(st)` to `(G)ä(st)e`. Its left half is a [`StemPattern`],
//! which says what a word must look like for the analogy to hold.

use std::hash::Hash;
use std::ops::Range;

pub const MAX_PARTS: usize = 6;

/// The texts that the parts of a pattern have matched.
pub type Parts<'t> = [&'t str; MAX_PARTS];

/// Constant text around parts that vary, as in `(G)a(st)`. The first part has any length, since
/// words grow at the front, and each other has its own.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct StemPattern {
    /// One more than there are parts.
    constants: Vec<Box<str>>,
    /// In characters, for each part but the first.
    lengths: Vec<usize>,
}

impl StemPattern {
    /// `parts` are in order, and there is at least one.
    pub fn new(text: &str, parts: &[Range<usize>]) -> Self {
        let length = |part: &Range<usize>| text[part.clone()].chars().count();
        Self {
            constants: around(text, parts),
            lengths: parts[1..].iter().map(length).collect(),
        }
    }

    /// The parts of `text`, if it fits: `(G)a(st)` cuts `Mast` into `M` and `st`.
    /// Each part may be up to `slack` characters longer or shorter than it should.
    #[inline]
    pub fn cut<'t>(&self, text: &'t str, slack: usize) -> Option<Parts<'t>> {
        let mut parts = Parts::default();
        let text = strip_front(text, &self.constants[0])?;
        self.cut_last(text, self.lengths.len(), slack, &mut parts)?;
        Some(parts)
    }

    fn cut_last<'t>(
        &self,
        text: &'t str,
        part: usize,
        slack: usize,
        parts: &mut Parts<'t>,
    ) -> Option<()> {
        let text = strip_back(text, &self.constants[part + 1])?;
        let Some(before) = part.checked_sub(1) else {
            parts[0] = text;
            return Some(());
        };
        (0..=2 * slack).find_map(|nth| {
            let length = match nth % 2 {
                0 => self.lengths[before].checked_sub(nth / 2)?,
                _ => self.lengths[before] + nth.div_ceil(2),
            };
            let (start, _) = text.char_indices().nth_back(length.checked_sub(1)?)?;
            parts[part] = &text[start..];
            self.cut_last(&text[..start], before, slack, parts)
        })
    }

    /// How many constants it has before the last, which the end of a word does not foretell.
    pub fn inner_constants(&self) -> usize {
        let inner = &self.constants[..self.constants.len() - 1];
        inner.iter().filter(|text| !text.is_empty()).count()
    }
}

// Affixes are a few bytes, for which a call of `memcmp` costs more than it saves.
#[inline]
fn strip_front<'t>(text: &'t str, front: &str) -> Option<&'t str> {
    let (own, rest) = text.split_at_checked(front.len())?;
    own.bytes().eq(front.bytes()).then_some(rest)
}

#[inline]
fn strip_back<'t>(text: &'t str, back: &str) -> Option<&'t str> {
    let (rest, own) = text.split_at_checked(text.len().checked_sub(back.len())?)?;
    own.bytes().eq(back.bytes()).then_some(rest)
}

fn around(text: &str, parts: &[Range<usize>]) -> Vec<Box<str>> {
    let starts = [0].into_iter().chain(parts.iter().map(|part| part.end));
    let ends = parts.iter().map(|part| part.start).chain([text.len()]);
    starts.zip(ends).map(|(a, b)| text[a..b].into()).collect()
}

/// Keeps the parts of a pattern, and puts other constants around them.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rewrite {
    from: StemPattern,
    to: Vec<Box<str>>,
    /// Whether the first part is followed by its own last letter again, as in `(stop)ped`.
    undoubles: bool,
}

impl Rewrite {
    /// The rewrite that makes `to` of `from`, and keeps what they share.
    pub fn between(from: &str, to: &str) -> Self {
        Self::keeping(from, to, shared(from, to))
    }

    /// Like [`between`](Self::between), for an exception. Those spread to compounds, so a change
    /// of the first letters is taken as one inside the word: `Arzt` is `()a(rzt)`.
    pub fn of_exception(from: &str, to: &str) -> Self {
        let mut kept = shared(from, to);
        if kept.first().is_some_and(|[a, b]| a.start.min(b.start) == 0) {
            return Self::keeping(from, to, kept);
        }
        let (from, to) = (from.to_lowercase(), to.to_lowercase());
        kept = shared(&from, &to);
        if kept.first().is_some_and(|[a, b]| a.start.max(b.start) > 0) {
            kept.insert(0, [0..0, 0..0]);
        }
        Self::keeping(&from, &to, kept)
    }

    fn keeping(from: &str, to: &str, mut kept: Vec<[Range<usize>; 2]>) -> Self {
        kept.truncate(MAX_PARTS);
        if kept.is_empty() {
            kept.push([0..0, 0..0]);
        }
        let side = |side: usize| Vec::from_iter(kept.iter().map(|both| both[side].clone()));
        let mut parts = side(0);
        let (head, rest) = from.split_at(parts[0].end);
        let doubled = (head.chars().next_back())
            .filter(|&last| parts.len() == 1 && head.len() == to.len() && rest.starts_with(last));
        parts[0].end += doubled.map_or(0, char::len_utf8);
        Self {
            from: StemPattern::new(from, &parts),
            to: around(to, &side(1)),
            undoubles: doubled.is_some(),
        }
    }

    #[inline]
    pub fn cut<'t>(&self, text: &'t str, slack: usize) -> Option<Parts<'t>> {
        let mut parts = self.from.cut(text, slack)?;
        if self.undoubles {
            let mut letters = parts[0].chars();
            let last = letters.next_back()?;
            parts[0] = Some(letters.as_str()).filter(|head| head.ends_with(last))?;
        }
        Some(parts)
    }

    pub fn write(&self, parts: &Parts, out: &mut String) {
        out.clear();
        out.push_str(&self.to[0]);
        for (part, constant) in parts.iter().zip(&self.to[1..]) {
            out.push_str(part);
            out.push_str(constant);
        }
    }

    /// As [`StemPattern::inner_constants`].
    pub fn inner_constants(&self) -> usize {
        self.from.inner_constants()
    }

    /// Whether it needs a prefix or a doubled letter, which few words have by chance.
    pub fn is_selective(&self) -> bool {
        self.undoubles || !self.from.constants[0].is_empty()
    }

    /// What it puts at the front of a text.
    pub fn added_front(&self) -> &str {
        &self.to[0]
    }

    /// What it does to all but the front.
    pub fn back(&self) -> impl Hash {
        (&self.from.constants[1..], &self.from.lengths, &self.to[1..])
    }
}

/// Whether a text keeps at least half of a lemma.
pub fn resembles(text: &str, lemma: &str) -> bool {
    let parts = shared(text, lemma).into_iter();
    let kept: usize = parts.map(|[own, _]| text[own].chars().count()).sum();
    let whole = lemma.chars().count();
    2 * kept >= whole && kept >= whole.clamp(1, 2)
}

/// What two texts have in common: the longest run, and then what is on either side of that.
fn shared(one: &str, other: &str) -> Vec<[Range<usize>; 2]> {
    fn add(texts: [&str; 2], [a, b]: [Range<usize>; 2], out: &mut Vec<[Range<usize>; 2]>) {
        let (at, other_at, len) = longest_shared(&texts[0][a.clone()], &texts[1][b.clone()]);
        if len > 0 {
            let (at, other_at) = (a.start + at, b.start + other_at);
            add(texts, [a.start..at, b.start..other_at], out);
            out.push([at..at + len, other_at..other_at + len]);
            add(texts, [at + len..a.end, other_at + len..b.end], out);
        }
    }
    let mut parts = Vec::new();
    add([one, other], [0..one.len(), 0..other.len()], &mut parts);
    parts
}

/// Where it starts in each, and its length.
fn longest_shared(one: &str, other: &str) -> (usize, usize, usize) {
    let mut best = (0, 0, 0);
    for (at, _) in one.char_indices() {
        for (other_at, _) in other.char_indices() {
            let (rest, other_rest) = (&one[at..], &other[other_at..]);
            if rest.len().min(other_rest.len()) <= best.2 {
                break;
            }
            let pairs = rest.bytes().zip(other_rest.bytes());
            let len = rest.floor_char_boundary(pairs.take_while(|(a, b)| a == b).count());
            if len > best.2 {
                best = (at, other_at, len);
            }
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    fn apply(rewrite: &Rewrite, text: &str, slack: usize) -> Option<String> {
        let mut out = String::new();
        rewrite.write(&rewrite.cut(text, slack)?, &mut out);
        Some(out)
    }

    #[test]
    fn a_rewrite_carries_over_to_words_that_fit() {
        for (from, to, word, expected) in [
            ("tries", "try", "defies", Some("defy")),
            ("tries", "try", "plays", None),
            ("gesagt", "sagen", "gespielt", Some("spielen")),
            ("börnum", "barn", "ungvötnum", Some("ungvatn")),
            ("stopped", "stop", "grabbed", Some("grab")),
            ("stopped", "stop", "blorped", None),
            ("went", "go", "underwent", Some("undergo")),
            ("жени", "жена", "води", Some("вода")),
        ] {
            let found = apply(&Rewrite::between(from, to), word, 0);
            assert_eq!(found.as_deref(), expected, "{from} {to} {word}");
        }
    }

    #[test]
    fn an_exception_spreads_to_compounds() {
        let rewrite = Rewrite::of_exception("Arzt", "Ärzte");
        assert_eq!(apply(&rewrite, "Zahnarzt", 0).unwrap(), "Zahnärzte");
    }

    #[test]
    fn slack_lets_a_part_be_longer() {
        let rewrite = Rewrite::between("Gast", "Gäste");
        assert_eq!(apply(&rewrite, "Kampf", 0), None);
        assert_eq!(apply(&rewrite, "Kampf", 1).unwrap(), "Kämpfe");
    }
}
