//! Statements to a theory: directives, node blocks and the order of sentences.

use super::Theory;
use super::lexer::{Statement, Token, next_token, statements, without_comments};
use super::ranges::Ranges;
use super::sandhi::Rule;
use super::sentence::{Names, read_sentences};
use crate::reference::atoms::nfc;
use hashbrown::HashSet;
use std::cmp::Reverse;

#[derive(Default)]
struct Reader<'s> {
    theory: Theory,
    names: Names<'s>,
    alternatives: Vec<Rule>,
    hidden: HashSet<&'s str>,
    hides_internal: bool,
}

pub fn read_theory(source: &str) -> Result<Theory, String> {
    let text = without_comments(&nfc(source));
    let statements = statements(&text)?;
    let mut reader = Reader::default();
    // A declaration may come after its use.
    for statement in &statements {
        if let Statement::Directive("vars", body) = statement {
            reader.names.ranges.declare(body)?;
        }
    }
    for statement in &statements {
        match statement {
            Statement::Directive(name, body) => reader
                .directive(name, body)
                .map_err(|message| format!("in `#{name}{body}`: {message}"))?,
            Statement::Block(tokens) => reader.block(tokens)?,
        }
    }
    Ok(reader.finish())
}

impl<'s> Reader<'s> {
    fn directive(&mut self, name: &str, body: &'s str) -> Result<(), String> {
        let ranges = &self.names.ranges;
        match name {
            "atom" => self.names.declared_atoms.extend(body.split_whitespace()),
            "hide" => self.hidden.extend(body.split_whitespace()),
            "hideInternal" => self.hides_internal = true,
            "sandhi" => self.theory.rules.push(Rule::sandhi(body, ranges)?),
            "alternative" => self.alternatives.push(Rule::alternative(body, ranges)?),
            "show" => self.theory.shown_paths.extend(shown_paths(body, ranges)?),
            "vars" | "analyze" | "countAll" => {}
            _ => return Err("there is no such directive".into()),
        }
        Ok(())
    }

    fn block(&mut self, tokens: &[Token<'s>]) -> Result<(), String> {
        let [Token::Word(name), Token::Sign(":"), body @ ..] = tokens else {
            return Err(format!("a block starts with {:?}", tokens.first()));
        };
        let sentences = read_sentences(body, &mut self.names)
            .map_err(|message| format!("in a block of {name}: {message}"))?;
        let node = self.names.atoms.intern(name);
        if !self.theory.nodes.contains_key(&node) {
            self.theory.shown_nodes.push(name.to_string());
        }
        self.theory.nodes.entry(node).or_default().extend(sentences);
        Ok(())
    }

    fn finish(mut self) -> Theory {
        let mut theory = self.theory;
        theory.atoms = self.names.atoms;
        for sentences in theory.nodes.values_mut() {
            // The sort is stable, so of equals the first written stays first.
            sentences.sort_by_key(|it| Reverse(it.left.rank()));
        }
        theory.rules.extend(self.alternatives);
        if self.hides_internal {
            self.hidden.extend(self.names.unquoted_nodes);
        }
        theory.shown_nodes.retain(|it| !self.hidden.contains(&**it));
        let mut seen = HashSet::new();
        theory.shown_paths.retain(|it| seen.insert(it.clone()));
        theory
    }
}

fn shown_paths(mut body: &str, ranges: &Ranges) -> Result<Vec<Vec<String>>, String> {
    let mut finished = Vec::new();
    let mut begun: Vec<Vec<String>> = Vec::new();
    while let Some(token) = next_token(&mut body) {
        match token {
            Token::Sign("<") => begun = vec![Vec::new()],
            Token::Sign(">") => finished.append(&mut begun),
            Token::Sign(":") => {}
            Token::Sign(sign) => return Err(format!("{sign} is out of place")),
            Token::Word(word) => {
                let atoms = if word.starts_with('$') {
                    ranges.of(word)?
                } else {
                    vec![word]
                };
                for path in std::mem::take(&mut begun) {
                    let longer = |&atom: &&str| [&path[..], &[atom.to_owned()]].concat();
                    begun.extend(atoms.iter().map(longer));
                }
            }
        }
    }
    Ok(finished)
}
