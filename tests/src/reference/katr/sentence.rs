//! The tokens of a block to its sentences.

use super::lexer::Token::{self, Sign, Word};
use super::ranges::Ranges;
use super::syntax::{Descriptor, Element, Left, Range, Sentence};
use crate::reference::atoms::AtomTable;
use hashbrown::HashSet;

/// What sentences need to know of words, and what they add to that.
#[derive(Default)]
pub struct Names<'s> {
    pub atoms: AtomTable,
    pub ranges: Ranges<'s>,
    /// What `#atom` has listed so far.
    pub declared_atoms: HashSet<&'s str>,
    /// The nodes that a right side names without quotes.
    pub unquoted_nodes: HashSet<&'s str>,
}

pub fn read_sentences<'s>(
    tokens: &[Token<'s>],
    names: &mut Names<'s>,
) -> Result<Vec<Sentence>, String> {
    // Left sides do not nest, so each begins at the last opening bracket before its `=`.
    let mut starts = Vec::new();
    let mut opening = 0;
    for (index, token) in tokens.iter().enumerate() {
        match token {
            Sign("<" | "{") => opening = index,
            Sign("=" | "==" | "=+=") => starts.push(opening),
            _ => {}
        }
    }
    starts.push(tokens.len());
    if starts[0] != 0 {
        return Err("it does not start with a left side".into());
    }
    let read = |bounds: &[usize]| {
        let reader = SentenceReader {
            rest: &tokens[bounds[0]..bounds[1]],
            names: &mut *names,
            variables: Vec::new(),
        };
        reader.sentence()
    };
    starts.windows(2).map(read).collect()
}

struct SentenceReader<'r, 's> {
    rest: &'r [Token<'s>],
    names: &'r mut Names<'s>,
    /// Those of the left side by number, each like `$x` or `$x#1`.
    variables: Vec<&'s str>,
}

impl<'s> SentenceReader<'_, 's> {
    fn eat(&mut self, sign: &'static str) -> bool {
        self.rest.first() == Some(&Sign(sign)) && self.rest.split_off_first().is_some()
    }

    fn expect(&mut self, sign: &'static str) -> Result<(), String> {
        if self.eat(sign) {
            return Ok(());
        }
        Err(format!("expected {sign}, found {:?}", self.rest.first()))
    }

    fn word(&mut self) -> Option<&'s str> {
        let &Word(word) = self.rest.first()? else {
            return None;
        };
        self.rest = &self.rest[1..];
        Some(word)
    }

    fn sentence(mut self) -> Result<Sentence, String> {
        let is_set = self.eat("{");
        if !is_set {
            self.expect("<")?;
        }
        let words: Vec<_> = std::iter::from_fn(|| self.word()).collect();
        self.expect(if is_set { "}" } else { ">" })?;
        let puts_back = self.eat("=+=");
        if !puts_back && !self.eat("==") {
            self.expect("=")?;
        }
        let left = self.left(&words, is_set, puts_back)?;
        let mut right = Vec::new();
        while !self.rest.is_empty() {
            right.push(self.descriptor()?);
        }
        Ok(Sentence {
            left,
            puts_back,
            right,
        })
    }

    fn left(&mut self, words: &[&'s str], is_set: bool, puts_back: bool) -> Result<Left, String> {
        let mut left = Left {
            is_set,
            ..Left::default()
        };
        let mut words = words.iter().copied();
        if let Some(raise) = words.clone().next_back().and_then(raise) {
            left.raise = raise;
            words.next_back();
        }
        while let Some(word) = words.next() {
            if word.starts_with('$') {
                self.left_variable(word, &mut left)?;
            } else if let Some(atom) = word.strip_prefix('!').filter(|it| !it.is_empty()) {
                if !is_set || atom.starts_with('$') {
                    return Err(format!("{word} is not an atom negated in a set"));
                }
                left.absent.push(self.names.atoms.intern(atom));
            } else {
                let (matched, put_back) = match word.split_once('/').filter(|_| puts_back) {
                    None | Some(("", _)) => (word, word),
                    Some((matched, "")) => (matched, words.next().ok_or("nothing follows a /")?),
                    Some(both) => both,
                };
                left.elements.push(Element::Atom {
                    matched: self.names.atoms.intern(matched),
                    put_back: self.names.atoms.intern(put_back),
                });
            }
        }
        Ok(left)
    }

    fn left_variable(&mut self, word: &'s str, left: &mut Left) -> Result<(), String> {
        let (name, fewest, most) = repetition(word);
        if left.is_set && name != word {
            return Err(format!("{word} stands in a set"));
        }
        let known = self.variables.iter().position(|&it| it == name);
        let number = known.unwrap_or(self.variables.len());
        if known.is_none() {
            self.variables.push(name);
            let range = self.names.ranges.of(name)?.into_iter();
            let range = range.map(|it| self.names.atoms.intern(it));
            left.ranges.push(Range::new(range.collect()));
        }
        left.elements.push(Element::Variable {
            number,
            fewest,
            most,
        });
        Ok(())
    }

    fn descriptor(&mut self) -> Result<Descriptor, String> {
        let global = self.eat("\"");
        let node = self.word();
        match node {
            Some(word) if !self.is_node(word) && global => {
                return Err(format!("{word} is no node"));
            }
            Some(word) if !self.is_node(word) => return self.plain_word(word),
            Some(word) if !global => _ = self.names.unquoted_nodes.insert(word),
            _ => {}
        }
        let has_path = node.is_none() || self.eat(":");
        let path = has_path.then(|| self.path()).transpose()?;
        if global {
            self.expect("\"")?;
        }
        let node = node.map(|it| self.names.atoms.intern(it));
        Ok(Descriptor::Inheritance { global, node, path })
    }

    fn path(&mut self) -> Result<Vec<Descriptor>, String> {
        self.expect("<")?;
        let mut descriptors = Vec::new();
        while !self.eat(">") {
            descriptors.push(self.descriptor()?);
        }
        Ok(descriptors)
    }

    fn is_node(&self, word: &str) -> bool {
        word.starts_with(|it: char| it.is_ascii_uppercase())
            && !self.names.declared_atoms.contains(word)
    }

    fn plain_word(&mut self, word: &str) -> Result<Descriptor, String> {
        if word == "!" {
            return Ok(Descriptor::Stop);
        }
        if !word.starts_with('$') {
            return Ok(Descriptor::Atom(self.names.atoms.intern(word)));
        }
        let (name, ..) = repetition(word);
        let names = || self.variables.iter();
        let number = (names().position(|&it| it == name))
            .or_else(|| names().position(|it| it.replace('#', "") == name));
        let number = number.ok_or_else(|| format!("{word} is not on the left side"))?;
        Ok(Descriptor::Variable(number))
    }
}

fn raise(word: &str) -> Option<usize> {
    match word.strip_prefix('+')? {
        "" => Some(1),
        "+" => Some(100),
        digits if digits.bytes().all(|it| it.is_ascii_digit()) => digits.parse().ok(),
        _ => None,
    }
}

/// A variable's name, and the fewest and most atoms that it takes.
fn repetition(word: &str) -> (&str, usize, usize) {
    let signs = [('?', 0, 1), ('*', 0, usize::MAX), ('+', 1, usize::MAX)];
    let fits = |(sign, fewest, most)| Some((word.strip_suffix(sign)?, fewest, most));
    signs.into_iter().find_map(fits).unwrap_or((word, 1, 1))
}
