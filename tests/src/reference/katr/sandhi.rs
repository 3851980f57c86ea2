//! The rules that rewrite a query's final value.

use super::pattern::{Pattern, take_character};
use super::ranges::Ranges;
use crate::reference::atoms::join_atoms;
use crate::reference::evaluation::{Budget, Halt};

pub struct Rule {
    pattern: Pattern,
    group_count: usize,
    replacement: Vec<Piece>,
}

enum Piece {
    Character(char),
    /// Group 0 is the whole match.
    Group(usize),
}

impl Rule {
    pub fn sandhi(body: &str, ranges: &Ranges) -> Result<Rule, String> {
        let (pattern, written) = body.split_once("=>").ok_or("there is no `=>`")?;
        let (pattern, group_count) = Pattern::read(pattern, ranges)?;
        let mut replacement = Vec::new();
        let mut rest = written.trim();
        while let Some(first) = take_character(&mut rest) {
            replacement.push(match (first, rest.bytes().next()) {
                ('$', Some(digit @ b'1'..=b'9')) => {
                    rest = &rest[1..];
                    let number = usize::from(digit - b'0');
                    if number > group_count {
                        return Err(format!("there is no group {number}"));
                    }
                    Piece::Group(number)
                }
                _ => Piece::Character(first),
            });
        }
        Ok(Rule {
            pattern,
            group_count,
            replacement,
        })
    }

    pub fn alternative(body: &str, ranges: &Ranges) -> Result<Rule, String> {
        let mut rule = Rule::sandhi(body, ranges)?;
        let text = |text: &'static str| text.chars().map(Piece::Character);
        let kept = text(" ").chain([Piece::Group(0)]).chain(text(" , ("));
        rule.replacement = kept.chain(rule.replacement).chain(text(") ")).collect();
        Ok(rule)
    }

    /// Rewrites atoms that are joined by single spaces, and leaves them so.
    pub fn apply(&self, text: &mut String, budget: &mut Budget) -> Result<(), Halt> {
        if !self.pattern.may_match(text) {
            return Ok(());
        }
        let mut groups = vec![None; self.group_count + 1];
        let mut written = String::new();
        // Where the text starts that is neither written nor matched.
        let mut done = 0;
        for (start, _) in text.char_indices() {
            if start >= done
                && let Some(rest) =
                    (self.pattern).match_start(&text[start..], &mut groups, budget)?
            {
                written.push_str(&text[done..start]);
                done = text.len() - rest.len();
                groups[0] = Some(&text[start..done]);
                let before = written.len();
                for piece in &self.replacement {
                    match *piece {
                        Piece::Character(character) => written.push(character),
                        Piece::Group(number) => written.extend(groups[number]),
                    }
                }
                budget.spend(written.len() - before)?;
            }
        }
        if done > 0 {
            written.push_str(&text[done..]);
            text.clear();
            join_atoms(written.split_whitespace(), " ", text);
        }
        Ok(())
    }
}
