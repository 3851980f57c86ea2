//! Finding the words of running text, however it is cut into pieces.
//!
//! Unicode's rules cut `two hot dogs.` into the *segments* `two`, `hot`, `dogs` and `.`. After
//! each, the index says whether some form goes on from there. None goes on from `two`, so that is a
//! word. `hot dog` goes on from `hot`, so the next segment is tried with it, and the longest run
//! that the lexicon knows becomes the word: `hot dogs`.

use std::fmt;
use std::sync::Arc;

use super::characters::{Character, Fingerprint};
use super::matcher::Matcher;
use super::openings::Openings;
use super::passage::{MAX_WORD_BYTES, Passage, WordSpan};
use super::segments::{Cursor, Segment};
use super::word::Place;
use crate::analysis::find_exact;
use crate::index::Index;
use crate::role::Role;

/// The longest stretch of running text that is looked up, as one word or as several.
pub const MAX_EXPRESSION_BYTES: usize = 1024;
/// Whether a word has ended is taken to be plain after this much more text.
const LOOK_AHEAD_BYTES: usize = 256;

/// Finds words by Unicode's rules, and joins those that make a longer form of the lexicon.
/// It holds back only the last few, so text of any length takes constant memory.
///
/// ```
/// # use datr_vm::text::{Analyzer, Options};
/// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../../fixtures/keller.dbc"))?;
/// let mut analyzer = Analyzer::new(&lexicon, &Options::default())?;
/// let (mut splitter, mut forms) = (analyzer.splitter()?, Vec::new());
/// for passage in [splitter.push("They wal"), splitter.push("ked"), splitter.finish()] {
///     analyzer.analyze_passage(&passage, |word| {
///         forms.push(word.form().to_owned());
///         Ok::<(), datr_vm::EvalError>(())
///     })?;
/// }
/// assert_eq!(forms, ["They", "walked"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Splitter {
    index: Arc<Index>,
    keeps_punctuation: bool,
    /// From the start of the first word that more text could change, at `cursor`.
    pending: String,
    cursor: Cursor,
    /// If that word is too long to be known: where to go on looking for its end.
    resume: Option<Cursor>,
    matcher: Matcher,
    /// For each ASCII sign that has come up, whether the lexicon has it as a form.
    known_signs: [Option<bool>; 128],
}

/// One pass over the text at hand.
struct Scan<'a> {
    text: &'a str,
    is_last: bool,
    /// A word that ends here or earlier would do so whatever came next.
    horizon: usize,
    index: &'a Index,
    openings: &'a Openings,
    matcher: &'a mut Matcher,
    buffer: String,
}

impl Splitter {
    pub(super) fn new(index: Arc<Index>, keeps_punctuation: bool) -> Self {
        Self {
            index,
            keeps_punctuation,
            pending: String::new(),
            cursor: Cursor::START,
            resume: None,
            matcher: Matcher::default(),
            known_signs: [None; _],
        }
    }

    /// Takes the next piece of the text, and returns the words that are now certain.
    #[must_use]
    pub fn push(&mut self, text: &str) -> Passage {
        self.pending.push_str(text);
        self.split(false)
    }

    /// Ends the text, and returns its last words.
    #[must_use]
    pub fn finish(mut self) -> Passage {
        self.split(true)
    }

    fn split(&mut self, is_last: bool) -> Passage {
        let text = std::mem::take(&mut self.pending);
        let mut scan = Scan {
            text: &text,
            is_last,
            horizon: if is_last { text.len() } else { horizon(&text) },
            index: &self.index,
            openings: Openings::of(&self.index),
            matcher: &mut self.matcher,
            buffer: String::new(),
        };
        let (mut start, mut tokens) = (self.cursor, Vec::with_capacity(text.len() / 8));
        while start.skip_blanks(&text) {
            let from = self.resume.take().unwrap_or(start);
            let (end, segment) = scan.segment(from);
            let is_long = end.byte - start.byte > MAX_EXPRESSION_BYTES;
            if end.byte > scan.horizon {
                self.resume = is_long.then(|| last_letter(&text, from, end));
                break;
            }
            let mut end = end;
            let mut is_kept = segment.is_word || is_long || self.keeps_punctuation;
            if !is_long && scan.may_continue(start, end, segment.fingerprint) {
                let Some(longest) = scan.extend(start, end, segment.fingerprint) else {
                    break;
                };
                is_kept |= longest.byte > end.byte;
                end = longest;
            }
            let mut knows = || match text.as_bytes()[start.byte..end.byte] {
                [sign] => *self.known_signs[usize::from(sign)]
                    .get_or_insert_with(|| scan.knows(start, end)),
                _ => scan.knows(start, end),
            };
            if is_kept || knows() {
                tokens.push(token(&text, start, end, is_long));
            }
            start = end;
        }
        self.hold_back(&text, start);
        Passage { text, tokens }
    }

    /// Keeps the text from `start` on, without the middle of a word that is too long to keep.
    fn hold_back(&mut self, text: &str, start: Cursor) {
        let mut rest = start.byte;
        if let Some(resume) = &mut self.resume {
            let kept = text.ceil_char_boundary(start.byte + MAX_WORD_BYTES);
            self.pending
                .push_str(&text[start.byte..kept.min(resume.byte)]);
            rest = std::mem::replace(&mut resume.byte, self.pending.len());
        }
        self.pending.push_str(&text[rest..]);
        self.cursor = start;
        self.cursor.byte = 0;
    }
}

impl Scan<'_> {
    #[inline(always)]
    fn segment(&self, mut cursor: Cursor) -> (Cursor, Segment) {
        let segment = Segment::first(&self.text[cursor.byte..]);
        cursor.byte += segment.bytes;
        cursor.point += segment.points;
        (cursor, segment)
    }

    #[inline(always)]
    fn may_continue(&mut self, start: Cursor, end: Cursor, fingerprint: Fingerprint) -> bool {
        self.openings.may_have(fingerprint)
            && (self.matcher.walk).may_continue(self.index, &self.text[start.byte..end.byte])
    }

    /// The end of the longest known form that starts with a word, or else that of the word.
    /// `None` if that depends on text to come.
    #[inline(never)]
    fn extend(
        &mut self,
        start: Cursor,
        mut end: Cursor,
        mut fingerprint: Fingerprint,
    ) -> Option<Cursor> {
        let mut longest = end;
        let is_too_far = |cursor: Cursor| cursor.byte - start.byte > MAX_EXPRESSION_BYTES;
        loop {
            let mut next = end;
            let has_next = next.skip_blanks(self.text);
            let ends_paragraph = next.line > end.line + 1;
            if ends_paragraph || is_too_far(next) || !has_next && self.is_last {
                break;
            }
            let (after, _) = has_next.then(|| self.segment(next))?;
            fingerprint += Character::fingerprint_of(&self.text[end.byte..after.byte]);
            end = after;
            if is_too_far(end) {
                break;
            } else if end.byte > self.horizon {
                return None;
            }
            if self.knows(start, end) {
                longest = end;
            }
            if !self.may_continue(start, end, fingerprint) {
                break;
            }
        }
        Some(longest)
    }

    fn knows(&mut self, start: Cursor, end: Cursor) -> bool {
        let word = &self.text[start.byte..end.byte];
        let mut is_known = find_exact(self.index.automaton(), word, &mut self.buffer).is_some();
        if !is_known {
            // If that fails, so does the analysis of the word, which then says why.
            _ = (self.matcher).each_nearest(self.index, word, |_, _| is_known = true);
        }
        is_known
    }
}

fn horizon(text: &str) -> usize {
    let far = text.len().saturating_sub(LOOK_AHEAD_BYTES);
    let space = text.as_bytes()[far..]
        .iter()
        .rposition(u8::is_ascii_whitespace);
    far + space.unwrap_or(0)
}

/// A place near the end of a word from which the rules go on as they would have from its start.
#[cold]
fn last_letter(text: &str, from: Cursor, mut end: Cursor) -> Cursor {
    for character in text[from.byte..end.byte]
        .chars()
        .rev()
        .take(LOOK_AHEAD_BYTES)
    {
        end.byte -= character.len_utf8();
        end.point -= 1;
        if Character::of(character).role != Role::Attached {
            break;
        }
    }
    end
}

#[inline(always)]
fn token(text: &str, start: Cursor, mut end: Cursor, is_too_long: bool) -> WordSpan {
    // Unicode takes this space for part of a word, but French has it before `!` and `?`.
    const NARROW_SPACE: &str = "\u{202f}";
    if is_too_long {
        end.byte = end
            .byte
            .min(text.floor_char_boundary(start.byte + MAX_WORD_BYTES));
    } else if text.as_bytes()[..end.byte].ends_with(NARROW_SPACE.as_bytes()) {
        (end.byte, end.point) = (end.byte - NARROW_SPACE.len(), end.point - 1);
    }
    WordSpan {
        start: start.byte,
        end: end.byte,
        place: Place {
            line: start.line,
            start: start.point,
            end: end.point,
        },
        is_too_long,
    }
}

impl fmt::Debug for Splitter {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Splitter").finish_non_exhaustive()
    }
}
