//! The directives of KATR, each of which is one line.

use super::right_sides::take;
use super::{Next, Reader};
use crate::diagnostic::Report;
use crate::source::Span;
use crate::suggest::nearest;
use crate::syntax::NameRole;
use crate::syntax::katr::{KatrLexeme, Token, Variable};
use crate::theory::{ShownQuery, Term, Terms};

pub const NAMES: [&str; 14] = [
    "vars",
    "atom",
    "node",
    "show",
    "query",
    "hide",
    "hideInternal",
    "sandhi",
    "alternative",
    "load",
    "include",
    "eof",
    "analyze",
    "countAll",
];

impl Reader<'_, '_> {
    pub(super) fn add_directive(&mut self, tokens: &[Token]) -> Result<Next, Report> {
        let (name, span) = (tokens[0].directive_name(), self.span(&tokens[0]));
        let arguments = match &tokens[1..] {
            [arguments @ .., last] if last.kind == KatrLexeme::Stop => arguments,
            arguments => arguments,
        };
        if matches!(name, "vars" | "atom" | "node" | "hide") {
            self.warn_of_early_stop(name, arguments);
        }
        match name {
            "vars" => self.declare_variable(arguments, span)?,
            "sandhi" | "alternative" => self.add_rule(name == "alternative", arguments, span)?,
            "show" => self.show(arguments)?,
            "query" => self.add_query(arguments, span)?,
            "atom" | "node" => {
                let role = if name == "atom" {
                    NameRole::Atom
                } else {
                    NameRole::Node
                };
                let words = self.words(arguments, name)?;
                (self.builder.roles).extend(words.into_iter().map(|(word, _)| (word, role)));
            }
            "hide" => {
                let words = self.words(arguments, name)?;
                self.builder.hidden.extend(words);
            }
            "hideInternal" => match arguments.first() {
                Some(extra) => return Err(self.unexpected(extra, name, "#hideInternal .")),
                None => self.builder.katr.hides_internal = true,
            },
            "load" | "include" => {
                let unquoted =
                    |(word, span): (String, _)| (word.trim_matches('\'').to_owned(), span);
                let files = self.words(arguments, name)?.into_iter().map(unquoted);
                return Ok(Next::Load(files.collect()));
            }
            "eof" => return Ok(Next::EndOfFile),
            "analyze" | "countAll" | "trace" | "pretrace" | "count" => {}
            _ => return Err(unknown(name, span)),
        }
        Ok(Next::Item)
    }

    /// In `#vars $n: sg pl . du`, the stop and `du` are atoms of the range.
    fn warn_of_early_stop(&mut self, directive: &str, arguments: &[Token]) {
        let stop = arguments.iter().position(|it| it.text.ends_with('.'));
        if let Some([stop, rest @ ..]) = stop.map(|at| &arguments[at..])
            && !rest.is_empty()
        {
            let message =
                format!("`#{directive}` goes on to the end of its line, past this full stop");
            let report = Report::warning(message)
                .at(self.span(stop), "this ends nothing")
                .at(self.span_of_all(rest), "so this is part of it too")
                .help("put what follows on a line of its own, or make it a comment with `%`")
                .help("if the full stop is meant as an atom, write it last");
            self.builder.reports.push(report);
        }
    }

    pub(super) fn unexpected(&self, token: &Token, directive: &str, example: &str) -> Report {
        Report::error(format!("`#{directive}` cannot have `{}` here", token.text))
            .at(self.span(token), "")
            .help(format!("it looks like `{example}`, and ends with its line"))
    }

    fn words(&self, tokens: &[Token], directive: &str) -> Result<Vec<(String, Span)>, Report> {
        let word = |token: &Token| match token.kind {
            KatrLexeme::Word => Ok((token.text.to_string(), self.span(token))),
            _ => Err(self.unexpected(token, directive, &format!("#{directive} One Two ."))),
        };
        tokens.iter().map(word).collect()
    }

    fn show(&mut self, mut tokens: &[Token]) -> Result<(), Report> {
        while !tokens.is_empty() {
            let path = self.shown_path(&mut tokens, "show", "#show <$tense :: $number> .")?;
            self.builder.theory.shown_paths.push(path);
        }
        Ok(())
    }

    fn add_query(&mut self, mut tokens: &[Token], directive: Span) -> Result<(), Report> {
        const EXAMPLE: &str = "#query Walk:<past> .";
        let malformed = || {
            let report = Report::error("`#query` takes a node and a path of atoms");
            report
                .at(directive, "")
                .help(format!("it looks like `{EXAMPLE}`"))
        };
        while let Some(name) = take(&mut tokens, KatrLexeme::Word) {
            self.expect_node(name)?;
            take(&mut tokens, KatrLexeme::Colon)
                .filter(|_| !tokens.is_empty())
                .ok_or_else(malformed)?;
            let (path, _) = self.shown_path(&mut tokens, "query", EXAMPLE)?;
            let (span, name) = (self.span(name), self.name(&name.text));
            let theory = &mut self.builder.theory;
            if theory.terms(path).iter().any(|term| term.atom().is_none()) {
                return Err(malformed());
            }
            let node = theory.node_for(name, span);
            theory.shown_queries.push(ShownQuery { node, path });
        }
        if tokens.is_empty() {
            Ok(())
        } else {
            Err(malformed())
        }
    }

    /// There must be a token. Each use of a variable stands on its own.
    fn shown_path(
        &mut self,
        tokens: &mut &[Token],
        directive: &str,
        example: &str,
    ) -> Result<(Terms, Span), Report> {
        let (all, start) = (*tokens, self.builder.theory.terms.len());
        take(tokens, KatrLexeme::Open)
            .ok_or_else(|| self.unexpected(&all[0], directive, example))?;
        while let Some(token) = tokens.split_off_first() {
            let span = self.span(token);
            let term = match (token.kind, Variable::read(&token.text)) {
                (KatrLexeme::Colon, _) => continue,
                (KatrLexeme::Close, _) => {
                    let path = self.builder.theory.terms_since(start);
                    return Ok((path, self.span(&all[0]).through(span)));
                }
                (KatrLexeme::Word, None) if token.text == "#if" => return Err(unknown("if", span)),
                (KatrLexeme::Word, None) => {
                    Term::Atom(self.atom(&token.text, span, "a shown path")?)
                }
                (KatrLexeme::Word, Some(variable)) if variable.suffix.is_empty() => {
                    Term::Variable(self.use_variable(variable.name, span))
                }
                _ => return Err(self.unexpected(token, directive, example)),
            };
            self.builder.theory.terms.push(term);
        }
        Err(Report::error("this `<` is never closed")
            .at(self.span(&all[0]), "")
            .add(self.span_of_all(all).end(), ">")
            .help("a directive ends with its line"))
    }
}

fn unknown(name: &str, span: Span) -> Report {
    let report = Report::error(format!("KATR has no directive `#{name}`")).at(span, "");
    match (name, nearest(name, NAMES)) {
        ("showif" | "if", _) => {
            report.help("use `#show`: a path is left out wherever it is undefined")
        }
        ("uses", _) => report.help("there are no library nodes in KATR"),
        (_, Some(near)) => report
            .suggest(Some(&format!("#{near}")))
            .fix(span, format!("#{near}")),
        _ => report.help(format!("the directives are `#{}`", NAMES.join("`, `#"))),
    }
}
