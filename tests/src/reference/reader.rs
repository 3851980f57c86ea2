//! Statements to a theory: directives, node blocks and the order of sentences.

mod sentence;

use super::atoms::{Atom, AtomTable};
use super::lexer::{Lexer, NameKind, Token};
use super::library::LibraryNode;
use super::ranges::{Declaration, Declarations, Member};
use super::syntax::{Node, Pattern, Sentence, VariableId};
use super::{DatrTheory, Dialect};
use hashbrown::HashMap;
use std::cmp::Reverse;

/// A token, with its text as written and where that starts.
struct Lexeme<'s> {
    token: Token<'s>,
    start: usize,
    written: &'s str,
}

struct Reader<'s> {
    source: &'s str,
    dialect: Dialect,
    atoms: AtomTable,
    /// What `#atom` and `#node` have said so far.
    declared_kinds: HashMap<String, NameKind>,
    variables: HashMap<String, VariableId>,
    declarations: Declarations,
    library: HashMap<Atom, Node>,
    sentences: HashMap<Atom, Vec<Sentence>>,
}

pub fn read_theory(source: &str, dialect: Dialect) -> Result<DatrTheory, String> {
    let mut reader = Reader {
        source,
        dialect,
        atoms: AtomTable::default(),
        declared_kinds: HashMap::new(),
        variables: HashMap::new(),
        declarations: Declarations::default(),
        library: HashMap::new(),
        sentences: HashMap::new(),
    };
    let mut lexer = Lexer::new(source, dialect);
    reader.statements(&mut lexer).map_err(|message| {
        let line = source[..lexer.position()].matches('\n').count() + 1;
        format!("in the statement that reaches line {line}: {message}")
    })?;
    reader.finish()
}

pub fn stated_dialect(source: &str) -> Result<Dialect, String> {
    let stated = source.lines().find_map(|line| {
        let (_, comment) = line.rsplit_once('%')?;
        let setting = comment.trim_start().strip_prefix("datrc:")?;
        let mut words = setting.split_whitespace();
        words.next().filter(|&it| it == "dialect").and(words.next())
    });
    stated.map_or(Ok(Dialect::Keller), |name| {
        Dialect::from_name(name).ok_or_else(|| format!("unknown dialect {name}"))
    })
}

fn next_lexeme<'s>(lexer: &mut Lexer<'s>, source: &'s str) -> Result<Option<Lexeme<'s>>, String> {
    lexer.skip_space_and_comments();
    let start = lexer.position();
    Ok(lexer.token()?.map(|token| Lexeme {
        token,
        start,
        written: &source[start..lexer.position()],
    }))
}

impl<'s> Reader<'s> {
    fn statements(&mut self, lexer: &mut Lexer<'s>) -> Result<(), String> {
        loop {
            let directive = lexer.directive();
            let at_end = directive.is_none() && lexer.position() == self.source.len();
            if at_end || directive == Some("eof") {
                return Ok(());
            }
            let mut body = Vec::new();
            loop {
                let lexeme = next_lexeme(lexer, self.source)?.ok_or("missing full stop")?;
                if lexeme.token == Token::Stop {
                    break;
                }
                body.push(lexeme);
            }
            match directive {
                Some(name) => self.directive(name, &body)?,
                None => self.block(&body)?,
            }
        }
    }

    fn directive(&mut self, directive: &str, body: &[Lexeme]) -> Result<(), String> {
        let names = body.iter().filter_map(|lexeme| match &lexeme.token {
            Token::Name(_, name) => Some(name.as_ref()),
            _ => None,
        });
        match directive {
            "vars" => self.declare_variables(body)?,
            "atom" => self.declare_kind(names, NameKind::Atom),
            "node" => self.declare_kind(names, NameKind::Node),
            "uses" => {
                for name in names {
                    if let Some(node) = LibraryNode::from_name(name) {
                        let name = self.atoms.intern(name);
                        self.library.insert(name, Node::Library(node));
                    }
                }
            }
            "load" | "include" => return Err("only single-file theories are read".into()),
            _ => {}
        }
        Ok(())
    }

    fn declare_kind<'n>(&mut self, names: impl Iterator<Item = &'n str>, kind: NameKind) {
        self.declared_kinds
            .extend(names.map(|name| (name.to_owned(), kind)));
    }

    fn declare_variables(&mut self, body: &[Lexeme]) -> Result<(), String> {
        let mut halves = body.splitn(2, |it| it.token == Token::Colon);
        let (variables, range) = (halves.next().unwrap_or_default(), halves.next());
        for lexeme in variables {
            let Token::Name(NameKind::Variable, name) = &lexeme.token else {
                return Err(format!("{} is no variable", lexeme.written));
            };
            let variable = self.variable(name);
            let declaration = range.map(|range| self.range(range)).transpose()?;
            self.declarations.declare(variable, declaration);
        }
        Ok(())
    }

    fn range(&mut self, lexemes: &[Lexeme]) -> Result<Declaration, String> {
        let mut declaration = Declaration::default();
        let mut members = &mut declaration.included;
        let mut lexemes = lexemes.iter().peekable();
        while let Some(lexeme) = lexemes.next() {
            if lexeme.written == "-" && lexemes.next_if(|it| it.written == "-").is_none() {
                members = &mut declaration.subtracted;
                continue;
            }
            members.push(match &lexeme.token {
                Token::Name(NameKind::Variable, name) => Member::Variable(self.variable(name)),
                Token::Name(_, name) => Member::Atom(self.atoms.intern(name)),
                _ => return Err(format!("unexpected {} in a range", lexeme.written)),
            });
        }
        Ok(declaration)
    }

    fn variable(&mut self, name: &str) -> VariableId {
        let next = VariableId(self.variables.len());
        *self.variables.entry_ref(name).or_insert(next)
    }

    fn block(&mut self, body: &[Lexeme]) -> Result<(), String> {
        let [head, colon, sentences @ ..] = body else {
            return Err("expected a node and a colon".into());
        };
        let node = match (self.name(head), &colon.token) {
            (Some((NameKind::Node, name)), Token::Colon) => self.atoms.intern(name),
            _ => return Err(format!("expected a node and a colon at {}", head.written)),
        };
        // From the back, because only the next sentence shows where a right side ends.
        let mut definitions = Vec::new();
        let mut rest = sentences;
        while !rest.is_empty() {
            let is_sign = |it: &Lexeme| matches!(it.token, Token::Defines | Token::Claims);
            let sign = rest.iter().rposition(is_sign).ok_or("expected ==")?;
            let open = rest[..sign].iter().rposition(|it| it.token == Token::Open);
            let open = open.ok_or("expected a path before ==")?;
            if rest[sign].token == Token::Defines {
                definitions.push(self.sentence(&rest[open + 1..sign], &rest[sign + 1..])?);
            }
            rest = &rest[..open];
        }
        // A block of goals alone defines no node, so it hides no library node.
        if !definitions.is_empty() {
            let sentences = self.sentences.entry(node).or_default();
            sentences.extend(definitions.into_iter().rev());
        }
        Ok(())
    }

    fn name<'l>(&self, lexeme: &'l Lexeme) -> Option<(NameKind, &'l str)> {
        let Token::Name(spelt, name) = &lexeme.token else {
            return None;
        };
        let kind = match spelt {
            NameKind::Literal => &NameKind::Atom,
            _ => self.declared_kinds.get(name.as_ref()).unwrap_or(spelt),
        };
        Some((*kind, name))
    }

    fn finish(self) -> Result<DatrTheory, String> {
        let mut nodes = self.library;
        for (name, mut sentences) in self.sentences {
            if self.dialect == Dialect::Keller && has_conflict(&sentences) {
                return Err("two sentences have one left side and different right sides".into());
            }
            sort_by_precedence(&mut sentences, self.dialect);
            nodes.insert(name, Node::Defined(sentences));
        }
        let ranges = (0..self.variables.len())
            .map(|index| self.declarations.range(VariableId(index)))
            .collect::<Result<_, _>>()?;
        Ok(DatrTheory {
            dialect: self.dialect,
            atoms: self.atoms,
            nodes,
            ranges,
        })
    }
}

fn has_conflict(sentences: &[Sentence]) -> bool {
    let mut right_sides = HashMap::new();
    sentences
        .iter()
        .any(|it| *right_sides.entry(&it.left).or_insert(&it.right) != &it.right)
}

fn sort_by_precedence(sentences: &mut [Sentence], dialect: Dialect) {
    fn variable_positions(sentence: &Sentence) -> impl Iterator<Item = bool> {
        let patterns = sentence.left.iter();
        patterns.map(|it| !matches!(it, Pattern::Atom(_)))
    }
    // The sorts are stable, so they go from the weakest rule to the strongest.
    sentences.reverse();
    if dialect != Dialect::Sussex {
        sentences.sort_by(|a, b| variable_positions(a).cmp(variable_positions(b)));
    }
    sentences.sort_by_key(|sentence| Reverse(sentence.left.len()));
}
