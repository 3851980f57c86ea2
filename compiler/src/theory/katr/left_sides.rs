//! Reading a left side: its elements, what they put back, and its raise.

use datr_machine::format::katr::{PutBack, Quantity};
use hashbrown::HashMap;

use super::{Details, Reader};
use crate::diagnostic::Report;
use crate::source::Span;
use crate::suggest::nearest;
use crate::syntax::katr::{KatrLexeme, Token, Variable};
use crate::theory::{NameId, Term, Terms};

/// What `++` adds to a rank.
const GREAT_RAISE: u32 = 100;

/// The position of each variable's first use on a left side.
pub(super) struct Bindings<'t> {
    /// By the whole word, such as `$x#1?`.
    by_word: HashMap<&'t str, u32>,
    /// By each looser way to write it on the right: `$x#1` and `$x1`.
    by_name: HashMap<String, u32>,
    left_side: Span,
}

impl Bindings<'_> {
    pub fn position(&self, word: &str, span: Span) -> Result<u32, Report> {
        let name = Variable::read(word).map_or(word, |variable| variable.numbered);
        if let Some(&position) = self.by_word.get(word).or_else(|| self.by_name.get(name)) {
            return Ok(position);
        }
        let mut bound = Vec::from_iter(self.by_word.keys().copied());
        bound.sort_unstable();
        let message =
            format!("`{word}` is not on the left side of this sentence, so it has no value");
        let numbered = bound
            .iter()
            .copied()
            .find(|it| it.starts_with(&format!("{name}#")));
        Err(Report::error(message)
            .at(span, "")
            .at(self.left_side, "the left side")
            .respell(
                span,
                word,
                numbered.or_else(|| nearest(word, bound.iter().copied())),
            )
            .help(format!(
                "a variable stands for what it matched on the left, as in `<{word}> = {word}`"
            )))
    }
}

fn raise_of(word: &str) -> Option<u32> {
    match word.strip_prefix('+')? {
        "" => Some(1),
        "+" => Some(GREAT_RAISE),
        digits if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            Some(digits.parse().unwrap_or(u32::MAX))
        }
        _ => None,
    }
}

impl Reader<'_, '_> {
    /// `tokens` start with a bracket. `keeps` says that the sign is `=+=`.
    pub(super) fn add_left_side<'t>(
        &mut self,
        tokens: &'t [Token],
        keeps: bool,
    ) -> Result<(Terms, Bindings<'t>), Report> {
        let mut words = self.between_brackets(tokens)?;
        let mut details = Details {
            is_set: tokens[0].kind == KatrLexeme::OpenSet,
            keeps,
            ..Details::default()
        };
        while let [others @ .., last] = words
            && let Some(raise) = raise_of(&last.text)
            && !(keeps && others.last().is_some_and(|word| word.text.ends_with('/')))
        {
            (words, details.raise) = (others, details.raise.saturating_add(raise));
        }
        let mut bindings = Bindings {
            by_word: HashMap::new(),
            by_name: HashMap::new(),
            left_side: self.span_of_all(tokens),
        };
        let (start, mut put_back) = (self.builder.theory.terms.len(), Vec::new());
        let mut words = words.iter();
        while let Some(token) = words.next() {
            let span = self.span(token);
            if let Some(atom) = token.text.strip_prefix('!').filter(|atom| !atom.is_empty()) {
                details
                    .absent
                    .push(self.absent_atom(atom, span, details.is_set)?);
                continue;
            }
            let halves = token
                .text
                .split_once('/')
                .filter(|(taken, _)| keeps && !taken.is_empty());
            let (word, other) = match halves {
                None => (&*token.text, None),
                Some((word, "")) => {
                    let next = words
                        .next()
                        .ok_or_else(|| nothing_after_slash(word, span))?;
                    (word, Some((&*next.text, self.span(next))))
                }
                Some((word, other)) => (word, Some((other, span))),
            };
            let position = put_back.len() as u32;
            let quantity =
                self.add_element((word, span), position, details.is_set, &mut bindings)?;
            put_back.push((quantity, other));
        }
        for (quantity, other) in put_back {
            let put_back = match other {
                None => PutBack::Own,
                Some((word, span)) if word.starts_with('$') => {
                    PutBack::Taken(bindings.position(word, span)?)
                }
                Some((word, span)) => PutBack::Atom(self.atom(word, span, "a left side")?),
            };
            details.elements.push((quantity, put_back));
        }
        let theory = &mut self.builder.theory;
        theory.terms.extend(theory.katr.term_for(details));
        Ok((theory.terms_since(start), bindings))
    }

    fn between_brackets<'t, 'a>(&self, tokens: &'t [Token<'a>]) -> Result<&'t [Token<'a>], Report> {
        let (first, last) = (&tokens[0], &tokens[tokens.len() - 1]);
        let closer = if first.kind == KatrLexeme::Open {
            ">"
        } else {
            "}"
        };
        let report = || Report::error(format!("this `{}` is never closed", first.text));
        match last.kind {
            _ if last.text == closer => Ok(&tokens[1..tokens.len() - 1]),
            KatrLexeme::Close | KatrLexeme::CloseSet => Err(report()
                .at(self.span(first), "")
                .write(self.span(last), closer)),
            _ => Err(report()
                .at(self.span(first), "")
                .add(self.span(last).end(), closer)),
        }
    }

    fn add_element<'t>(
        &mut self,
        (word, span): (&'t str, Span),
        position: u32,
        is_set: bool,
        bindings: &mut Bindings<'t>,
    ) -> Result<Quantity, Report> {
        let Some(variable) = Variable::read(word) else {
            if raise_of(word).is_some() && word != "+" {
                self.builder.reports.push(
                    Report::warning(format!("`{word}` is an atom here, and raises no rank"))
                        .at(span, "")
                        .help("to raise the rank, write it last"),
                );
            }
            let atom = self.atom(word, span, "a left side")?;
            self.builder.theory.terms.push(Term::Atom(atom));
            return Ok(Quantity::One);
        };
        if is_set && !variable.suffix.is_empty() {
            return Err(Report::error(format!("`{word}` cannot stand in a set"))
                .at(span, "")
                .help(format!(
                    "each element of a set takes one atom; `{}` is for paths",
                    variable.suffix
                )));
        }
        let name = self.use_variable(variable.name, span);
        let first = *bindings.by_word.entry(word).or_insert(position);
        for name in [
            variable.numbered.to_owned(),
            variable.numbered.replace('#', ""),
        ] {
            bindings.by_name.entry(name).or_insert(first);
        }
        let term = if first < position {
            Term::Bound(first)
        } else {
            Term::Variable(name)
        };
        self.builder.theory.terms.push(term);
        let mut quantities = Quantity::ALL.into_iter();
        Ok(quantities
            .find(|it| it.suffix() == variable.suffix)
            .unwrap_or_default())
    }

    fn absent_atom(&mut self, atom: &str, span: Span, is_set: bool) -> Result<NameId, Report> {
        if !is_set {
            return Err(Report::error(format!("`!{atom}` cannot stand in a path"))
                .at(span, "")
                .help(format!(
                    "only a set can ask that an atom be absent, as in `{{!{atom}}}`"
                )));
        }
        if atom.starts_with('$') {
            return Err(
                Report::error(format!("`!` takes an atom, but `{atom}` is a variable"))
                    .at(span, "")
                    .help("write `!` before each atom that must be absent"),
            );
        }
        Ok(self.name(atom))
    }

    /// `place` says where it stands, for errors.
    pub(super) fn atom(&mut self, word: &str, span: Span, place: &str) -> Result<NameId, Report> {
        if self.is_node(word) {
            let message = format!("`{word}` is read as a node, but {place} holds atoms");
            return Err(Report::error(message)
                .at(span, "")
                .how_to_declare_atom(word, span));
        }
        Ok(self.name(word))
    }
}

impl Report {
    /// For a word at `span` that is read as a node.
    pub(in crate::theory) fn how_to_declare_atom(self, word: &str, span: Span) -> Self {
        self.help(format!(
            "a capital letter makes a word a node; for an atom, declare `#atom {word} .` before this"
        ))
        .fix(span.file().span(0..0), format!("#atom {word} .\n"))
    }
}

fn nothing_after_slash(word: &str, span: Span) -> Report {
    Report::error(format!("`{word}/` does not say what to put back"))
        .at(span, "")
        .help("with `=+=`, `voc/nom` matches `voc` and puts back `nom`")
}
