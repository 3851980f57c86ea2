//! The two sides of one sentence.

use super::{Lexeme, Reader, next_lexeme};
use crate::reference::lexer::{Lexer, NameKind, Token};
use crate::reference::syntax::{Descriptor, PathDescriptor, Pattern, Sentence};

const MAX_NESTING: usize = 256;

impl<'s> Reader<'s> {
    /// `left` runs from after its `<` up to and including its `>`.
    pub fn sentence(&mut self, left: &[Lexeme], right: &[Lexeme]) -> Result<Sentence, String> {
        let left = match left.split_last() {
            Some((close, left)) if close.token == Token::Close => self.left_side(left)?,
            _ => return Err("expected > before ==".into()),
        };
        let right = match right {
            [first, ..] if first.token == Token::Parenthesis => {
                self.right_side(&left, &self.without_wrapping_parentheses(right)?)?
            }
            _ => self.right_side(&left, right)?,
        };
        Ok(Sentence { left, right })
    }

    fn left_side(&mut self, lexemes: &[Lexeme]) -> Result<Vec<Pattern>, String> {
        let mut left = Vec::with_capacity(lexemes.len());
        for lexeme in lexemes {
            left.push(match self.name(lexeme) {
                Some((NameKind::Atom, name)) => Pattern::Atom(self.atoms.intern(name)),
                Some((NameKind::Variable, name)) => match self.position_of(name, &left) {
                    Some(position) => Pattern::SameAs(position),
                    None => Pattern::Variable(self.variable(name)),
                },
                _ => return Err(format!("unexpected {} on a left side", lexeme.written)),
            });
        }
        Ok(left)
    }

    fn position_of(&self, variable: &str, left: &[Pattern]) -> Option<usize> {
        let pattern = Pattern::Variable(*self.variables.get(variable)?);
        left.iter().position(|&it| it == pattern)
    }

    /// Reads the text again, because a parenthesis changes what the name beside it is.
    fn without_wrapping_parentheses(&self, right: &[Lexeme]) -> Result<Vec<Lexeme<'s>>, String> {
        let last = &right[right.len() - 1];
        let end = last.start + last.written.len();
        let text = if matching_parenthesis(right) == Some(end - 1) {
            &self.source[right[0].start + 1..end - 1]
        } else {
            &self.source[right[0].start..end]
        };
        let mut lexer = Lexer::new(text, self.dialect);
        std::iter::from_fn(|| next_lexeme(&mut lexer, text).transpose()).collect()
    }

    fn right_side(
        &mut self,
        left: &[Pattern],
        mut rest: &[Lexeme],
    ) -> Result<Vec<Descriptor>, String> {
        let mut right = Vec::new();
        while !rest.is_empty() {
            right.push(self.descriptor(left, &mut rest, 0)?);
        }
        Ok(right)
    }

    fn descriptor(
        &mut self,
        left: &[Pattern],
        rest: &mut &[Lexeme],
        nesting: usize,
    ) -> Result<Descriptor, String> {
        let global = eat(rest, Token::Quote);
        let first = rest.first().ok_or("a descriptor is cut short")?;
        let node = match self.name(first) {
            None => None,
            Some((kind, name)) => {
                *rest = &rest[1..];
                match kind {
                    NameKind::Node => Some(self.atoms.intern(name)),
                    _ if global => return Err(format!("{name} cannot stand in double quotes")),
                    NameKind::Variable => {
                        let variable = self.position_of(name, left).map(Descriptor::Variable);
                        return variable.ok_or_else(|| format!("{name} is not on the left side"));
                    }
                    _ => return Ok(Descriptor::Atom(self.atoms.intern(name))),
                }
            }
        };
        let path = if node.is_none() || eat(rest, Token::Colon) {
            Some(self.path(left, rest, nesting)?)
        } else {
            None
        };
        if global && !eat(rest, Token::Quote) {
            return Err("expected a closing double quote".into());
        }
        Ok(Descriptor::Inheritance { global, node, path })
    }

    fn path(
        &mut self,
        left: &[Pattern],
        rest: &mut &[Lexeme],
        nesting: usize,
    ) -> Result<PathDescriptor, String> {
        if nesting == MAX_NESTING {
            return Err("paths nest too deeply".into());
        }
        if !eat(rest, Token::Open) {
            return Err("expected a path".into());
        }
        let mut descriptors = Vec::new();
        loop {
            let takes_extension = eat(rest, Token::Close);
            if takes_extension || eat(rest, Token::CloseWithoutExtension) {
                return Ok(PathDescriptor {
                    descriptors,
                    takes_extension,
                });
            }
            descriptors.push(self.descriptor(left, rest, nesting + 1)?);
        }
    }
}

fn eat(rest: &mut &[Lexeme], expected: Token) -> bool {
    let found = rest.first().is_some_and(|it| it.token == expected);
    if found {
        *rest = &rest[1..];
    }
    found
}

/// Where the parenthesis that opens `right` closes. Quoted and escaped ones do not count.
fn matching_parenthesis(right: &[Lexeme]) -> Option<usize> {
    let mut depth = 0;
    for lexeme in right.iter().filter(|it| !it.written.starts_with('\'')) {
        let mut characters = lexeme.written.char_indices();
        while let Some((offset, character)) = characters.next() {
            match character {
                '\\' => _ = characters.next(),
                '(' => depth += 1,
                ')' if depth == 1 => return Some(lexeme.start + offset),
                ')' => depth -= 1,
                _ => {}
            }
        }
    }
    None
}
