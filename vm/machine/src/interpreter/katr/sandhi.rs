//! Rewriting the value of a query, as text, by each rule in turn.

use super::pattern::PatternSearch;
use crate::Value;
use crate::format::Image;
use crate::format::katr::{END_OF_TEXT, ReadyPiece, Sandhi, WIDTH};
use crate::interpreter::{Machine, Stop};
use crate::notation::normalize;

/// Kept between queries, so that sandhi does not allocate.
#[derive(Default)]
pub(super) struct SandhiBuffers {
    /// The atoms, with single spaces between them.
    text: String,
    /// For each of its bytes, the rules of one sieve that may match from there.
    starts: Vec<u64>,
    rewritten: String,
    search: PatternSearch,
}

/// The memory that a text takes with its `starts`.
fn held_by(text: &str) -> usize {
    text.len().saturating_mul(1 + size_of::<u64>())
}

impl Machine {
    #[inline(never)]
    pub(super) fn rewrite(
        &mut self,
        image: &Image,
        sandhi: &Sandhi,
        rewrote: &mut dyn FnMut(usize, &str),
    ) -> Result<(), Stop> {
        if sandhi.rewrites.is_empty() {
            return Ok(());
        }
        let mut buffers = self.katr.rewriting.take().unwrap_or_default();
        let outcome = self.run_rules(image, sandhi, rewrote, &mut buffers);
        self.katr.rewriting = Some(buffers);
        outcome
    }

    fn run_rules(
        &mut self,
        image: &Image,
        sandhi: &Sandhi,
        rewrote: &mut dyn FnMut(usize, &str),
        buffers: &mut SandhiBuffers,
    ) -> Result<(), Stop> {
        self.check_text_of_value(image)?;
        buffers.text.clear();
        Value::new(&self.values, self.texts(image)).join_into(" ", &mut buffers.text);
        let (mut is_changed, mut done) = (false, 0);
        while done < sandhi.rewrites.len() {
            let (text, first) = (&buffers.text, done / WIDTH * WIDTH);
            self.spend_and_hold(1 + text.len() as u64, held_by(text))?;
            let sieve = &sandhi.sieves[done / WIDTH];
            let mut rules =
                sieve.sift_everywhere(text.as_bytes(), END_OF_TEXT, &mut buffers.starts);
            (rules, done) = (rules & u64::MAX << (done - first), first + WIDTH);
            while rules != 0 {
                let number = first + rules.trailing_zeros() as usize;
                rules &= rules - 1;
                if self.apply_rule(sandhi, number, buffers)? {
                    std::mem::swap(&mut buffers.text, &mut buffers.rewritten);
                    rewrote(number, &buffers.text);
                    (is_changed, done) = (true, number + 1);
                    break;
                }
            }
        }
        if is_changed {
            self.values.clear();
            let mut rest = normalize(&buffers.text, &mut buffers.rewritten);
            while !rest.is_empty() {
                // Atoms are too short for `split` to pay.
                let len = rest.bytes().take_while(|&byte| byte != b' ').count();
                if len > 0 {
                    self.push_text(image, &rest[..len])?;
                }
                rest = rest.get(len + 1..).unwrap_or("");
            }
        }
        Ok(())
    }

    /// Leaves the text in `rewritten` with every match replaced, and says whether there was one.
    fn apply_rule(
        &mut self,
        sandhi: &Sandhi,
        number: usize,
        buffers: &mut SandhiBuffers,
    ) -> Result<bool, Stop> {
        let (rule, bit) = (&sandhi.rewrites[number], 1 << (number % WIDTH));
        let (text, out, search) = (&buffers.text, &mut buffers.rewritten, &mut buffers.search);
        self.spend(1 + text.len() as u64 / 4)?;
        if rule.needs.as_ref().is_some_and(|it| !text.contains(it)) {
            return Ok(false);
        }
        out.clear();
        search.make_room(&rule.pattern);
        let (mut copied, mut from) = (0, 0);
        while let Some(passed) = buffers.starts[from..].iter().position(|it| it & bit != 0) {
            let start = from + passed;
            from = start + 1;
            let (place, held) = ((text.as_bytes(), start), held_by(text) + out.len());
            if text.is_char_boundary(start)
                && let Some(end) = self.match_at((sandhi, &rule.pattern), place, search, held)?
            {
                append(out, &text[copied..start]);
                if rule.is_alternative {
                    for written in [" ", &text[start..end], " , ("] {
                        append(out, written);
                    }
                }
                for part in &rule.replacement {
                    let written = match *part {
                        ReadyPiece::Text(ref written) => written,
                        ReadyPiece::Again(part) => &text[search.spans[part].clone()],
                        ReadyPiece::One(_) | ReadyPiece::Many(_) | ReadyPiece::End => "",
                    };
                    let held = held_by(text) + out.len() + written.len();
                    self.spend_and_hold(1 + written.len() as u64, held)?;
                    append(out, written);
                }
                if rule.is_alternative {
                    append(out, ") ");
                }
                (copied, from) = (end, end);
            }
        }
        // No match is empty.
        if copied > 0 {
            append(out, &text[copied..]);
            out.truncate(out.trim_end_matches(' ').len());
        }
        Ok(copied > 0)
    }
}

/// Puts no space at the start, or after another.
#[inline]
fn append(out: &mut String, text: &str) {
    let is_between_atoms = out.as_bytes().last().is_none_or(|&last| last == b' ');
    out.push_str(match text.strip_prefix(' ') {
        Some(rest) if is_between_atoms => rest,
        _ => text,
    });
}
