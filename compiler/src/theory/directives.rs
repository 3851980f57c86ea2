//! Carrying out directives.

use datr_vm::internal::Library;

use super::advice::how_to_make_atom;
use super::builder::Builder;
use super::model::ShownQuery;
use super::ranges::{Declaration, Member};
use super::sentence_slips;
use super::sentences::Bindings;
use crate::diagnostic::Report;
use crate::source::Span;
use crate::suggest::nearest;
use crate::syntax::{Directive, Name, Role, Term, TermKind};

/// A path in a directive: its node if it has one, its contents, and where it stands.
type WrittenPath<'a, 't> = (Option<(Name<'t>, Span)>, &'a [Term<'t>], Span);

fn misplaced(term: &Term, expected: &str, example: &str) -> Report {
    let remark = match term.kind {
        TermKind::Name(Name { text: ",", .. }) => "only spaces separate them",
        TermKind::GlobalNode(_) => "text takes single quotes, not double ones",
        _ => "",
    };
    Report::error(format!("expected {expected} here"))
        .at(term.span, remark)
        .help(format!(
            "the directive looks like `{example}`, with a full stop at its end"
        ))
}

fn names<'t>(arguments: &[Term<'t>], example: &str) -> Result<Vec<(&'t str, Span)>, Report> {
    let name = |term: &Term<'t>| match term.kind {
        TermKind::Name(Name { text, .. }) | TermKind::Quoted(text) => Ok((text, term.span)),
        _ => Err(misplaced(term, "a name", example)),
    };
    arguments.iter().map(name).collect()
}

fn paths<'a, 't>(
    mut arguments: &'a [Term<'t>],
    with_node: bool,
    example: &str,
) -> Result<Vec<WrittenPath<'a, 't>>, Report> {
    let mut paths = Vec::new();
    while let [first, rest @ ..] = arguments {
        let close = rest
            .iter()
            .position(|term| matches!(term.kind, TermKind::Close { .. }));
        match (first.kind, close) {
            (
                TermKind::Open {
                    node,
                    global: false,
                },
                Some(close),
            ) if node.is_some() == with_node => {
                let node = node.map(|node| (node, first.span));
                paths.push((node, &rest[..close], first.span.through(rest[close].span)));
                arguments = &rest[close + 1..];
            }
            _ => {
                return Err(misplaced(
                    first,
                    if with_node {
                        "a node and a path"
                    } else {
                        "a path"
                    },
                    example,
                ));
            }
        }
    }
    Ok(paths)
}

impl Builder<'_> {
    /// Returns the names of the files that it asks to have loaded.
    pub fn add_directive<'t>(
        &mut self,
        directive: Directive,
        span: Span,
        arguments: &[Term<'t>],
    ) -> Result<Vec<(&'t str, Span)>, Report> {
        self.end_block();
        self.expect_no_directive(span, arguments)?;
        match directive {
            Directive::Vars => self.declare_variables(span, arguments)?,
            Directive::Atom | Directive::Node => {
                let (role, example) = match directive {
                    Directive::Atom => (Role::Atom, "#atom NP VP."),
                    _ => (Role::Node, "#node verb noun."),
                };
                let names = names(arguments, example)?.into_iter();
                self.roles
                    .extend(names.map(|(name, _)| (name.to_owned(), role)));
            }
            Directive::Hide => {
                let names = names(arguments, "#hide Verb Noun.")?.into_iter();
                self.hidden
                    .extend(names.map(|(name, span)| (name.to_owned(), span)));
            }
            Directive::Show => {
                for (_, terms, span) in paths(arguments, false, "#show <mor past> <mor $number>.")?
                {
                    let pattern = self.add_pattern(terms, &mut Bindings::new(), "a shown path")?;
                    self.theory.shown_paths.push((pattern, span));
                }
            }
            Directive::Query => self.add_queries(arguments)?,
            Directive::Load => return names(arguments, "#load 'nouns.dtr'."),
            Directive::Uses => {
                self.theory.features.uses.get_or_insert(span);
                for (name, span) in names(arguments, "#uses Reverse Length.")? {
                    self.use_library(name, span);
                }
            }
            Directive::Native => self.reports.push(
                Report::warning("`#native` is skipped: datrc never runs other code")
                    .at(span, "")
                    .help("a node that it would have defined is undefined"),
            ),
            Directive::Eof | Directive::Skipped => {}
        }
        Ok(Vec::new())
    }

    /// One directive among the arguments of another means that a full stop is missing.
    fn expect_no_directive(&self, mut last: Span, arguments: &[Term]) -> Result<(), Report> {
        for (index, term) in arguments.iter().enumerate() {
            if let TermKind::Name(Name { text, .. }) = term.kind
                && let Some(name) = sentence_slips::directive_at(
                    text,
                    term.span,
                    &arguments[index + 1..],
                    self.sources,
                )
            {
                return Err(Report::missing_stop(&format!("#{name}"), term.span, last));
            }
            last = term.span;
        }
        Ok(())
    }

    /// A dump answers `?` and `Node?` as it is, so only `Node:<path>?` adds to it.
    pub fn add_question(&mut self, asked: &[Term]) -> Result<(), Report> {
        self.end_block();
        match *asked {
            [
                Term {
                    kind: TermKind::Name(name),
                    span,
                },
            ] => self.node_reference(name, span).map(drop),
            _ => self.add_queries(asked),
        }
    }

    fn add_queries(&mut self, arguments: &[Term]) -> Result<(), Report> {
        for (node, terms, span) in paths(arguments, true, "#query Walk:<mor past>.")? {
            let mut bindings = Bindings::new();
            let path = self.add_pattern(terms, &mut bindings, "a query")?;
            if !bindings.is_empty() {
                return Err(Report::error("a query holds atoms only, not variables").at(span, ""));
            }
            if let Some((name, span)) = node {
                let node = self.node_reference(name, span)?;
                self.theory.shown_queries.push(ShownQuery { node, path });
            }
        }
        Ok(())
    }

    fn use_library(&mut self, name: &str, span: Span) {
        let Some(library) = Library::named(name) else {
            // The theory may define it, or never reach it, so this is no error.
            return self.reports.push(
                Report::warning(format!("there is no library node `{name}`"))
                    .at(span, "")
                    .suggest(nearest(
                        name,
                        Library::ALL.iter().map(|library| library.name()),
                    )),
            );
        };
        if library == Library::System {
            self.theory.features.system.get_or_insert(span);
        }
        if library.has_side_effects() {
            self.reports.push(
                Report::warning(format!("`{name}` has side effects, so datrc never runs it"))
                    .at(span, "a query that reaches it will fail"),
            );
        }
        let name = self.theory.names.intern(name);
        let node = self.theory.node_for(name, span);
        self.theory.nodes[node.0 as usize].library = Some(library);
    }

    fn declare_variables(&mut self, directive: Span, arguments: &[Term]) -> Result<(), Report> {
        const EXAMPLE: &str = "#vars $number: sg pl.";
        let colon = arguments
            .iter()
            .position(|term| matches!(term.kind, TermKind::Colon));
        let variables = &arguments[..colon.unwrap_or(arguments.len())];
        if variables.is_empty() {
            return Err(Report::error("`#vars` names no variable")
                .at(directive, "")
                .help(format!("write `{EXAMPLE}`")));
        }
        let mut names = Vec::new();
        for term in variables {
            match term.kind {
                TermKind::Name(Name {
                    text,
                    looks: Role::Variable,
                }) => names.push((self.theory.names.intern(text), term.span)),
                _ if names.is_empty() => {
                    return Err(misplaced(
                        term,
                        "a variable, which starts with `$`,",
                        EXAMPLE,
                    ));
                }
                _ => return Err(misplaced(term, "`:` or another variable", EXAMPLE)),
            }
        }
        let range = colon
            .map(|colon| self.read_range(&arguments[colon + 1..], EXAMPLE))
            .transpose()?;
        self.declarations
            .add(&names, Declaration(range), &self.theory.names, self.reports);
        Ok(())
    }

    /// What a range includes, and what it then subtracts.
    fn read_range(
        &mut self,
        mut terms: &[Term],
        example: &str,
    ) -> Result<[Vec<Member>; 2], Report> {
        if let Some(slip) = sentence_slips::commas_between(terms, self.sources) {
            self.reports.push(slip);
        }
        let mut sides = [Vec::new(), Vec::new()];
        let mut minus = None;
        while let [term, rest @ ..] = terms {
            let is_minus = |term: &Term| self.sources.text(term.span) == "-";
            terms = rest;
            if is_minus(term) {
                if !rest.first().is_some_and(is_minus) {
                    minus = Some(term.span);
                    continue;
                }
                terms = &rest[1..];
            }
            let member = match term.kind {
                TermKind::Name(Name {
                    text,
                    looks: Role::Variable,
                }) => Member::Variable(self.theory.names.intern(text)),
                TermKind::Name(Name { text, .. }) | TermKind::Quoted(text) => {
                    Member::Atom(self.theory.names.intern(text))
                }
                TermKind::Colon => {
                    return Err(Report::error("a `#vars` declares one range, so it has one `:`")
                        .at(term.span, "")
                        .help("end each range with a full stop, and start the next with its own `#vars`"));
                }
                _ => return Err(misplaced(term, "an atom or a variable", example)),
            };
            if let TermKind::Name(name) = term.kind
                && self.role(name) == Role::Node
            {
                let message = format!(
                    "`{}` looks like a node, but in a range it is taken as an atom",
                    name.text
                );
                self.reports.push(
                    Report::warning(message)
                        .at(term.span, "")
                        .help(how_to_make_atom(name.text)),
                );
            }
            sides[usize::from(minus.is_some())].push(member);
        }
        if let Some(minus) = minus.filter(|_| sides.iter().any(Vec::is_empty)) {
            self.reports.push(
                Report::warning("this `-` subtracts what follows it from what comes before, and one of them is empty")
                    .at(minus, "")
                    .help("for the atom, write `'-'`"),
            );
        }
        let is_atom = |member: &Member| matches!(member, Member::Atom(_));
        if let (Some(minus), [included @ [_, ..], subtracted @ [first, ..]]) =
            (minus, sides.each_ref().map(Vec::as_slice))
            && included.iter().chain(subtracted).all(is_atom)
            && !included.contains(first)
        {
            self.reports.push(
                Report::warning("this `-` subtracts an atom that is not in the range")
                    .at(minus, "")
                    .help("for the atom, write `'-'`"),
            );
        }
        Ok(sides)
    }
}
