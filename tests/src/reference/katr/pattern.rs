//! The left half of a `#sandhi` or `#alternative`, matched by backtracking.

use super::lexer::split_before;
use super::ranges::Ranges;
use crate::reference::evaluation::{Budget, Halt, MAX_DEPTH};

pub struct Pattern(Vec<Item>);

enum Item {
    Text(String),
    /// `$x`: the group of this number, and the range.
    One(usize, Vec<String>),
    /// `$x*`, likewise.
    Many(usize, Vec<String>),
    OptionalSpace,
    /// `\1`
    Again(usize),
    End,
}

impl Pattern {
    /// Also gives the number of groups.
    pub fn read(written: &str, ranges: &Ranges) -> Result<(Pattern, usize), String> {
        let (mut items, mut groups) = (Vec::new(), 0);
        let mut rest = written.trim();
        while let Some(first) = take_character(&mut rest) {
            let (name, after_name) = split_before(rest, |it| !it.is_alphanumeric() && it != '_');
            match first {
                '$' if rest.is_empty() => items.push(Item::End),
                '$' if !name.is_empty() => {
                    let range = ranges.of(&format!("${name}"))?;
                    let range = range.into_iter().map(str::to_owned).collect();
                    groups += 1;
                    if let Some(after_star) = after_name.strip_prefix('*') {
                        items.extend([Item::Many(groups, range), Item::OptionalSpace]);
                        rest = after_star.trim_start();
                    } else {
                        items.push(Item::One(groups, range));
                        rest = after_name;
                    }
                }
                '\\' => match take_character(&mut rest).unwrap_or('\\') {
                    digit @ '1'..='9' => items.push(Item::Again(digit as usize - '0' as usize)),
                    escaped => push_character(&mut items, escaped),
                },
                _ if first.is_whitespace() => {
                    push_character(&mut items, ' ');
                    rest = rest.trim_start();
                }
                _ => push_character(&mut items, first),
            }
        }
        if (items.iter()).any(|it| matches!(*it, Item::Again(number) if number > groups)) {
            return Err("the pattern repeats a group that it lacks".into());
        }
        let pattern = Pattern(items);
        if pattern.match_start("", &mut vec![None; groups + 1], &mut Budget::default()) != Ok(None)
        {
            return Err("the pattern matches empty text".into());
        }
        Ok((pattern, groups))
    }

    /// False only if there is no match anywhere in the text.
    pub fn may_match(&self, text: &str) -> bool {
        self.0.iter().all(|item| match item {
            Item::Text(wanted) => text.contains(wanted),
            _ => true,
        })
    }

    /// Matches the start of the text, fills in `groups` by number, and gives the text that follows.
    pub fn match_start<'t>(
        &self,
        text: &'t str,
        groups: &mut [Option<&'t str>],
        budget: &mut Budget,
    ) -> Result<Option<&'t str>, Halt> {
        groups.fill(None);
        Matcher { groups, budget }.items(&self.0, text)
    }
}

pub fn take_character(rest: &mut &str) -> Option<char> {
    let first = rest.chars().next()?;
    *rest = &rest[first.len_utf8()..];
    Some(first)
}

fn push_character(items: &mut Vec<Item>, character: char) {
    match items.last_mut() {
        Some(Item::Text(text)) => text.push(character),
        _ => items.push(Item::Text(character.into())),
    }
}

struct Matcher<'m, 't> {
    groups: &'m mut [Option<&'t str>],
    budget: &'m mut Budget,
}

impl<'t> Matcher<'_, 't> {
    fn items(&mut self, items: &[Item], text: &'t str) -> Result<Option<&'t str>, Halt> {
        self.budget.spend(1)?;
        let Some((item, later)) = items.split_first() else {
            return Ok(Some(text));
        };
        let rest = match item {
            Item::Text(wanted) => after(wanted, text),
            Item::Again(number) => self.groups[*number].and_then(|it| after(it, text)),
            Item::End => text.is_empty().then_some(text),
            Item::OptionalSpace => {
                if let Some(rest) = text.strip_prefix(' ')
                    && let Some(end) = self.items(later, rest)?
                {
                    return Ok(Some(end));
                }
                Some(text)
            }
            Item::One(number, range) => {
                for rest in range.iter().filter_map(|atom| after(atom, text)) {
                    if let Some(end) = self.close_group(*number, text, rest, later)? {
                        return Ok(Some(end));
                    }
                }
                None
            }
            Item::Many(number, range) => return self.many(*number, range, text, text, later),
        };
        rest.map_or(Ok(None), |rest| self.items(later, rest))
    }

    /// Goes on with a `$x*` that began at `start` and has reached `text`.
    fn many(
        &mut self,
        number: usize,
        range: &[String],
        start: &'t str,
        text: &'t str,
        later: &[Item],
    ) -> Result<Option<&'t str>, Halt> {
        if start.len() - text.len() > MAX_DEPTH {
            return Err(Halt::GaveUp);
        }
        // No atom starts with a space, so one that is there must be taken.
        let next = text.strip_prefix(' ').unwrap_or(text);
        for rest in range.iter().filter_map(|atom| after(atom, next)) {
            if let Some(end) = self.many(number, range, start, rest, later)? {
                return Ok(Some(end));
            }
        }
        self.close_group(number, start, text, later)
    }

    /// Makes a group of the text between `start` and `rest`, and matches what comes later.
    fn close_group(
        &mut self,
        number: usize,
        start: &'t str,
        rest: &'t str,
        later: &[Item],
    ) -> Result<Option<&'t str>, Halt> {
        self.groups[number] = Some(&start[..start.len() - rest.len()]);
        let end = self.items(later, rest)?;
        if end.is_none() {
            self.groups[number] = None;
        }
        Ok(end)
    }
}

/// `strip_prefix`, with a look at the first byte that saves most comparisons.
fn after<'t>(prefix: &str, text: &'t str) -> Option<&'t str> {
    let may_fit = prefix.is_empty() || prefix.as_bytes().first() == text.as_bytes().first();
    may_fit.then(|| text.strip_prefix(prefix))?
}
