//! How a part of speech is written: whether its lemmas are forms, and whether spaces part sounds.

use super::align::Given;
use super::pattern::{Alphabet, FormPiece};
use super::rows::{Row, Rows};

/// A sound such as `t͡ʃʰ` takes no more characters than this.
const MAX_SOUND_CHARS: usize = 4;

#[derive(Clone, Copy, Default)]
pub struct Orthography {
    /// Whether lemmas are glosses, numbers or another spelling, and so tell nothing about forms.
    pub lemmas_are_labels: bool,
    /// Whether forms are written as in `r o s a`.
    is_spaced: bool,
}

impl Orthography {
    pub fn of<'r>(words: impl Iterator<Item = &'r [Row]> + Clone, rows: &Rows) -> Self {
        let most = |test: &dyn Fn(&[Row]) -> bool| {
            words.clone().filter(|word| test(word)).count() * 4 > words.clone().count() * 3
        };
        let is_spaced = most(&|word| word.iter().all(|&row| has_spaced_sounds(rows.form(row))));
        let is_unspaced = |word: &[Row]| is_spaced && !rows.lemma(word[0].word).contains(' ');
        Self {
            lemmas_are_labels: most(&|word| is_unspaced(word) || is_unlike_lemma(word, rows)),
            is_spaced,
        }
    }

    /// Whether the lemma of this word is only a label. A form or two may just be irregular.
    pub fn has_label(self, word: &[Row], rows: &Rows) -> bool {
        self.lemmas_are_labels || word.len() > 2 && is_unlike_lemma(word, rows)
    }

    /// The letters of a text, or its sounds without the spaces between them.
    pub fn letters(self, text: &str, alphabet: &mut Alphabet) -> Vec<FormPiece> {
        match self.is_spaced && !text.is_empty() {
            true => text.split(' ').map(|it| alphabet.letter(it)).collect(),
            false => alphabet.letters(text),
        }
    }

    /// The reverse of `letters`.
    pub fn text(self, letters: &[FormPiece], alphabet: &Alphabet) -> String {
        let mut letters = letters.to_vec();
        self.restore_spaces(&mut letters, &Given::new());
        alphabet.text(&letters)
    }

    /// Puts back the spaces that `letters` left out. A `given` part that is empty takes none.
    pub fn restore_spaces(self, pattern: &mut Vec<FormPiece>, given: &Given) {
        if !self.is_spaced {
            return;
        }
        let mut is_after_sound = false;
        for piece in std::mem::take(pattern) {
            if !given
                .iter()
                .any(|part| part.0 == piece && part.1.is_empty())
            {
                pattern.extend(is_after_sound.then_some(FormPiece::BETWEEN_SOUNDS));
                is_after_sound = true;
            }
            pattern.push(piece);
        }
    }
}

/// Short words are not enough: half of the sounds must be single characters.
fn has_spaced_sounds(form: &str) -> bool {
    let lengths = || form.split(' ').map(|sound| sound.chars().count());
    form.contains(' ')
        && lengths().all(|length| length <= MAX_SOUND_CHARS)
        && lengths().filter(|&length| length == 1).count() * 2 >= lengths().count()
}

/// Whether no form is spelt like the lemma.
fn is_unlike_lemma(word: &[Row], rows: &Rows) -> bool {
    let lemma = rows.lemma(word[0].word);
    let is_alike = |form: &str| lemma.chars().next() == form.chars().next() || form.contains(lemma);
    !word.iter().any(|&row| is_alike(rows.form(row)))
}
