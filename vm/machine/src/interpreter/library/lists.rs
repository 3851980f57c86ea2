//! The library nodes that pick, compare and reorder atoms.

use super::Library;
use crate::atoms::AtomId;
use crate::format::Image;
use crate::interpreter::{Machine, Stop};

impl Machine {
    pub(super) fn rearrange(
        &mut self,
        image: &Image,
        library: Library,
        input: &[AtomId],
    ) -> Result<(), Stop> {
        match (library, input) {
            (Library::Idem | Library::LocalPath, all) | (Library::Rest, [_, all @ ..]) => {
                self.values.extend_from_slice(all);
            }
            (Library::First, [atom, ..]) | (Library::Last, [.., atom]) => self.values.push(*atom),
            (Library::Reverse, _) => self.values.extend(input.iter().rev()),
            (Library::Member, [wanted, others @ ..]) => {
                let found = self.position(image, &[*wanted], others)?.is_some();
                self.push_truth(image, found)?;
            }
            (Library::Equal, [one, other, rest @ ..]) => {
                let equal = self.position(image, &[*one], &[*other])?.is_some();
                self.push_truth(image, equal)?;
                self.values
                    .extend_from_slice(if equal { rest } else { input });
            }
            (Library::Member | Library::Equal, _) => {
                self.push_truth(image, false)?;
                self.values.extend_from_slice(input);
            }
            (Library::Hyphenate, [hyphen, others @ ..]) if !others.is_empty() => {
                self.values
                    .extend(others.iter().flat_map(|atom| [hyphen, atom]).skip(1));
            }
            (Library::Sed, [separator, rest @ ..]) => self.replace(image, *separator, rest)?,
            _ => return Err(Stop::Undefined),
        }
        Ok(())
    }

    pub(super) fn push_truth(&mut self, image: &Image, truth: bool) -> Result<(), Stop> {
        self.push_text(image, if truth { "1" } else { "0" })
    }

    /// Where the non-empty `wanted` first stands in `text`.
    fn position(
        &mut self,
        image: &Image,
        wanted: &[AtomId],
        text: &[AtomId],
    ) -> Result<Option<usize>, Stop> {
        for (position, window) in text.windows(wanted.len()).enumerate() {
            let mut work = 0;
            let found = window.iter().zip(wanted).all(|(&one, &other)| {
                work += 1;
                // Cut short once over any budget, which `spend` then reports.
                work <= self.budget.limits.max_work()
                    && self.texts(image).same(one, other, &mut work)
            });
            self.spend(work)?;
            if found {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    fn replace(
        &mut self,
        image: &Image,
        separator: AtomId,
        mut text: &[AtomId],
    ) -> Result<(), Stop> {
        let mut parts = [text; 2];
        for part in &mut parts {
            let end = self
                .position(image, &[separator], text)?
                .ok_or(Stop::Undefined)?;
            (*part, text) = (&text[..end], &text[end + 1..]);
        }
        let [old, new] = parts;
        if old.is_empty() {
            return Err(Stop::Undefined);
        }
        while let Some(position) = self.position(image, old, text)? {
            self.reserve(new.len(), size_of::<AtomId>())?;
            self.values.extend_from_slice(&text[..position]);
            self.values.extend_from_slice(new);
            text = &text[position + old.len()..];
        }
        self.values.extend_from_slice(text);
        Ok(())
    }
}
