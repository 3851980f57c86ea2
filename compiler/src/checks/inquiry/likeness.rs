//! Whether one atom may be a slip for another.

/// Longer atoms are not compared, since that takes quadratic time.
const MAX_BYTES: usize = 100;

/// Terms that linguists shorten, each in their own way. A prefix alone proves
/// nothing: `plural` is `pl`, but `gender` is not `gen` and `accent` is not `acc`.
const TERMS: &str = "singular plural dual paucal nominative accusative genitive dative locative \
    ablative instrumental vocative ergative absolutive oblique partitive essive inessive elative \
    illative adessive allative abessive translative comitative possessive masculine feminine neuter \
    animate inanimate definite indefinite present past preterite future perfective imperfective \
    pluperfect aorist progressive indicative subjunctive imperative conditional optative infinitive \
    participle gerund supine active passive middle causative reflexive negative comparative \
    superlative diminutive morphology morphological phonology phonological syntax syntactic \
    semantics orthography suffix prefix vowel consonant";

fn is_subsequence(short: &str, long: &str) -> bool {
    let mut letters = long.chars();
    short.chars().all(|wanted| letters.any(|it| it == wanted))
}

/// `sg`, `sing` and `singular` all shorten one term.
fn shorten_one_term(short: &str, long: &str) -> bool {
    short.chars().next() == long.chars().next()
        && is_subsequence(short, long)
        && TERMS.split(' ').any(|term| term.starts_with(long))
}

/// How likely it is that two different atoms were meant to be the same.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    /// They may well be alike by chance: one starts the other, or both are very short.
    Faint,
    Strong,
}

pub fn likeness(one: &str, other: &str) -> Option<Likeness> {
    if one.len().max(other.len()) > MAX_BYTES {
        return None;
    }
    let mut both = [one, other].map(str::to_lowercase);
    both.sort_by_key(|atom| atom.chars().count());
    let [short, long] = &both;
    let [short_len, long_len] = [short, long].map(|atom| atom.chars().count());
    let digits = |atom: &str| String::from_iter(atom.chars().filter(|it| it.is_numeric()));
    let distance = strsim::osa_distance(short, long);
    let is_close = distance <= if short_len < 6 { 1 } else { 2 };
    let is_reordered = || short.chars().rev().eq(long.chars());
    let is_strong = match short_len {
        // `stem1` and `stem2` are numbered to keep them apart.
        _ if digits(short) != digits(long) => false,
        _ if distance == 0 => true,
        0 | 1 => false,
        2 if long_len == 2 => is_reordered(),
        _ => is_close || shorten_one_term(short, long),
    };
    if is_strong {
        return Some(Likeness::Strong);
    }
    let is_faint = is_close && long_len > 1 || short_len > 1 && long.starts_with(short);
    is_faint.then_some(Likeness::Faint)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slips_are_told_from_other_words() {
        let is_strong = |pair: &&str| {
            let (one, other) = pair.split_once(' ').unwrap();
            likeness(one, other) == Some(Likeness::Strong)
        };
        let slips = [
            "rot root",
            "plural pl",
            "sg sing",
            "lp pl",
            "PL pl",
            "kök kok",
        ];
        assert_eq!(slips.iter().find(|pair| !is_strong(pair)), None);
        let others = [
            "gender gen",
            "date de",
            "stem1 stem2",
            "gloss class",
            "du pl",
            "a e",
        ];
        assert_eq!(others.into_iter().find(is_strong), None);
    }
}
