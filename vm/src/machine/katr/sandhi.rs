//! Rewriting the value of a query, as text, by each rule in turn.

use super::pattern::Search;
use crate::format::Image;
use crate::format::katr::{ByteSet, Katr, Piece};
use crate::machine::{Hooks, Machine, Stop};
use crate::notation::normalize;

/// Kept between queries, so that sandhi does not allocate.
#[derive(Default)]
pub(super) struct Buffers {
    /// The atoms, with single spaces between them.
    text: String,
    rewritten: String,
    search: Search,
}

impl Machine {
    pub(super) fn rewrite(
        &mut self,
        image: &Image,
        katr: &Katr,
        hooks: &mut impl Hooks,
    ) -> Result<(), Stop> {
        if katr.rules.is_empty() {
            return Ok(());
        }
        let mut buffers = self.katr.rewriting.take().unwrap_or_default();
        let outcome = self.run_rules(image, katr, hooks, &mut buffers);
        self.katr.rewriting = Some(buffers);
        outcome
    }

    fn run_rules(
        &mut self,
        image: &Image,
        katr: &Katr,
        hooks: &mut impl Hooks,
        buffers: &mut Buffers,
    ) -> Result<(), Stop> {
        buffers.text.clear();
        for position in 0..self.values.len() {
            let atom = self.texts(image).of(self.values[position]);
            let len = atom.len();
            push_spaced(&mut buffers.text, atom);
            self.spend_and_hold(1 + len as u64, buffers.text.len())?;
        }
        let (mut present, mut is_changed) = (ByteSet::of(buffers.text.bytes()), false);
        self.spend(katr.rules.len() as u64 / 4)?;
        for (number, matcher) in katr.matchers.iter().enumerate() {
            if present.includes(&matcher.needs) && self.apply_rule(katr, number, buffers)? {
                buffers.text.clear();
                for atom in buffers.rewritten.split(' ').filter(|it| !it.is_empty()) {
                    push_spaced(&mut buffers.text, atom);
                }
                (present, is_changed) = (ByteSet::of(buffers.text.bytes()), true);
                hooks.rewrote(number, &buffers.text);
            }
        }
        if is_changed {
            self.values.clear();
            for atom in buffers.text.split(' ').filter(|it| !it.is_empty()) {
                self.push_text(image, normalize(atom, &mut buffers.rewritten))?;
            }
        }
        Ok(())
    }

    /// Leaves the text in `rewritten` with every match replaced, and says whether there was one.
    fn apply_rule(
        &mut self,
        katr: &Katr,
        number: usize,
        buffers: &mut Buffers,
    ) -> Result<bool, Stop> {
        let (rule, matcher) = (&katr.rules[number], &katr.matchers[number]);
        let (text, out, search) = (&buffers.text, &mut buffers.rewritten, &mut buffers.search);
        self.spend(1 + text.len() as u64 / 4)?;
        out.clear();
        let mut copied = 0;
        for (start, byte) in text.bytes().enumerate() {
            if !matcher.starts.contains(byte) || start < copied || !text.is_char_boundary(start) {
                continue;
            }
            let (place, held) = ((text.as_bytes(), start), text.len() + out.len());
            let Some(end) = self.match_at((katr, matcher), place, search, held)? else {
                continue;
            };
            out.push_str(&text[copied..start]);
            if rule.is_alternative {
                out.extend([" ", &text[start..end], " , ("]);
            }
            for piece in &rule.replacement {
                let letter = &mut [0; 4];
                let written = match *piece {
                    Piece::Character(character) => character.encode_utf8(letter),
                    Piece::Group(group) => {
                        &text[search.spans[matcher.groups[group as usize]].clone()]
                    }
                    Piece::One(_) | Piece::Many(_) | Piece::End => "",
                };
                let held = text.len() + out.len() + written.len();
                self.spend_and_hold(1 + written.len() as u64, held)?;
                out.push_str(written);
            }
            out.push_str(if rule.is_alternative { ") " } else { "" });
            copied = end;
        }
        // No match is empty.
        if copied > 0 {
            out.push_str(&text[copied..]);
        }
        Ok(copied > 0)
    }
}

fn push_spaced(text: &mut String, atom: &str) {
    if !text.is_empty() {
        text.push(' ');
    }
    text.push_str(atom);
}
