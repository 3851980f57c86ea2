//! Carrying out directives.

use datr_machine::Library;

use super::arguments::{condition_parts, names, paths};
use super::builder::Builder;
use super::model::{ShownCondition, ShownQuery, Terms};
use super::sentence_slips;
use super::sentences::Bindings;
use crate::diagnostic::Report;
use crate::source::Span;
use crate::suggest::nearest;
use crate::syntax::{Directive, Name, NameRole, Term, TermKind};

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
                    Directive::Atom => (NameRole::Atom, "#atom NP VP."),
                    _ => (NameRole::Node, "#node verb noun."),
                };
                for (name, _) in names(arguments, example)? {
                    let is_new = self.roles.insert(name.to_owned(), role).is_none();
                    if is_new && role == NameRole::Atom && self.theory.names.find(name).is_none() {
                        self.theory.declared_atoms.push(name.to_owned());
                    }
                }
            }
            Directive::Hide => {
                let names = names(arguments, "#hide Verb Noun.")?.into_iter();
                self.hidden
                    .extend(names.map(|(name, span)| (name.to_owned(), span)));
            }
            Directive::Show => {
                self.add_shown_paths(arguments, "#show <mor past> <mor $number>.")?
            }
            Directive::ShowIf => self.add_shown_condition(span, arguments)?,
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

    fn add_shown_paths(&mut self, arguments: &[Term], example: &str) -> Result<(), Report> {
        for (_, terms, span) in paths(arguments, false, example)? {
            let pattern = self.add_pattern(terms, &mut Bindings::new(), "a shown path")?;
            self.theory.shown_paths.push((pattern, span));
        }
        Ok(())
    }

    fn add_shown_condition(&mut self, directive: Span, arguments: &[Term]) -> Result<(), Report> {
        const EXAMPLE: &str = "#showif <cat> = noun: <sg> <pl>.";
        let parts = condition_parts(directive, arguments, EXAMPLE)?;
        let span = directive.through(parts.value.last().unwrap_or(&arguments[0]).span);
        let path = self.add_atoms(parts.path, span, "a condition")?;
        let value = self.add_atoms(&parts.value, span, "a condition")?;
        let first = self.theory.shown_paths.len();
        self.add_shown_paths(&parts.shown, EXAMPLE)?;
        let shown_paths = first..self.theory.shown_paths.len();
        self.theory.shown_conditions.push(ShownCondition {
            path,
            value,
            shown_paths,
        });
        Ok(())
    }

    /// Like [`Self::add_pattern`], with no variables.
    fn add_atoms(&mut self, terms: &[Term], span: Span, place: &str) -> Result<Terms, Report> {
        let mut bindings = Bindings::new();
        let atoms = self.add_pattern(terms, &mut bindings, place)?;
        if !bindings.is_empty() {
            return Err(
                Report::error(format!("{place} holds atoms only, not variables")).at(span, ""),
            );
        }
        Ok(atoms)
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
            let path = self.add_atoms(terms, span, "a query")?;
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
                    .respell(
                        span,
                        name,
                        nearest(name, Library::ALL.iter().map(|library| library.name())),
                    ),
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
}
