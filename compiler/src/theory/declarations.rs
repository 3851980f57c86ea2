//! Reading `#vars`.

use super::arguments::misplaced;
use super::builder::Builder;
use super::ranges::{Declaration, RangeMember};
use super::sentence_slips;
use crate::diagnostic::Report;
use crate::source::Span;
use crate::syntax::{Name, NameRole, Term, TermKind};

impl Builder<'_> {
    pub fn declare_variables(&mut self, directive: Span, arguments: &[Term]) -> Result<(), Report> {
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
                    looks: NameRole::Variable,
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
    ) -> Result<[Vec<RangeMember>; 2], Report> {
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
                    looks: NameRole::Variable,
                }) => RangeMember::Variable(self.theory.names.intern(text)),
                TermKind::Name(Name { text, .. }) | TermKind::Quoted(text) => {
                    RangeMember::Atom(self.theory.names.intern(text))
                }
                TermKind::Colon => {
                    return Err(Report::error("a `#vars` declares one range, so it has one `:`")
                        .at(term.span, "")
                        .help("end each range with a full stop, and start the next with its own `#vars`"));
                }
                _ => return Err(misplaced(term, "an atom or a variable", example)),
            };
            if let TermKind::Name(name) = term.kind
                && self.role(name) == NameRole::Node
            {
                let message = format!(
                    "`{}` looks like a node, but in a range it is taken as an atom",
                    name.text
                );
                self.reports.push(
                    Report::warning(message)
                        .at(term.span, "")
                        .how_to_make_atom(name.text, term.span),
                );
            }
            sides[usize::from(minus.is_some())].push(member);
        }
        if let Some(minus) = minus
            && let Some(slip) = minus_slip(&sides)
        {
            let report = slip.at(minus, "").help("for the atom, write `'-'`");
            self.reports.push(report.fix(minus, "'-'"));
        }
        Ok(sides)
    }
}

/// Why the `-` between these was most likely meant as an atom.
fn minus_slip([included, subtracted]: &[Vec<RangeMember>; 2]) -> Option<Report> {
    if included.is_empty() || subtracted.is_empty() {
        return Some(Report::warning(
            "this `-` subtracts what follows it from what comes before, and one of them is empty",
        ));
    }
    let is_atom = |member: &RangeMember| matches!(member, RangeMember::Atom(_));
    (included.iter().chain(subtracted).all(is_atom) && !included.contains(&subtracted[0]))
        .then(|| Report::warning("this `-` subtracts an atom that is not in the range"))
}
