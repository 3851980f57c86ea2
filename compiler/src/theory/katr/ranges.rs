//! `#vars` in KATR, where declarations add up and ranges combine.

use super::Reader;
use crate::diagnostic::Report;
use crate::limits::MAX_RANGE_ATOMS;
use crate::source::Span;
use crate::syntax::katr::{KatrLexeme, Token};
use crate::theory::atom_set::AtomSet;
use crate::theory::ranges::RangeMember;
use crate::theory::{NameId, Theory, Variable};

const EXAMPLE: &str = "#vars $number: sg pl .";

#[derive(Clone, Copy, PartialEq)]
enum Operator {
    Union,
    Difference,
    Intersection,
}

pub(super) struct Declaration {
    name: NameId,
    span: Span,
    /// From left to right, starting with nothing.
    steps: Vec<(Operator, Vec<RangeMember>)>,
}

impl Declaration {
    fn mentions(&self) -> impl Iterator<Item = NameId> {
        let members = self.steps.iter().flat_map(|step| &step.1);
        members.filter_map(|member| match *member {
            RangeMember::Variable(name) => Some(name),
            RangeMember::Atom(_) => None,
        })
    }
}

impl Reader<'_, '_> {
    pub(super) fn declare_variable(
        &mut self,
        tokens: &[Token],
        directive: Span,
    ) -> Result<(), Report> {
        let (name, range) = match tokens {
            [name, ..] if !name.text.starts_with('$') => {
                return Err(self.unexpected(name, "vars", EXAMPLE));
            }
            [name, colon, range @ ..] if colon.kind == KatrLexeme::Colon => (name, range),
            [_, second, ..] if second.text.starts_with('$') => {
                return Err(self
                    .unexpected(second, "vars", EXAMPLE)
                    .help("it declares one variable"));
            }
            [name, ..] => {
                let report = Report::error(format!("missing `:` after `{}`", name.text));
                return Err(report.add(self.span(name).end(), ":"));
            }
            [] => {
                let report = Report::error("`#vars` names no variable").at(directive, "");
                return Err(report.help(format!("it looks like `{EXAMPLE}`")));
            }
        };
        let is_expression = range
            .first()
            .is_some_and(|first| first.text.starts_with('$'));
        let (mut steps, mut current) = (Vec::new(), (Operator::Union, Vec::new()));
        for (position, token) in range.iter().enumerate() {
            let operator = match &*token.text {
                _ if token.kind != KatrLexeme::Word => {
                    return Err(self.unexpected(token, "vars", EXAMPLE));
                }
                "+" if is_expression => Operator::Union,
                "-" if is_expression => Operator::Difference,
                "*" if is_expression => Operator::Intersection,
                word => {
                    current.1.push(match word.starts_with('$') {
                        true => RangeMember::Variable(self.use_variable(word, self.span(token))),
                        false => RangeMember::Atom(self.name(word)),
                    });
                    continue;
                }
            };
            if current.1.is_empty() || position + 1 == range.len() {
                return Err(self.unexpected(token, "vars", "#vars $letter: $vowel + $consonant ."));
            }
            steps.push(std::mem::replace(&mut current, (operator, Vec::new())));
        }
        steps.push(current);
        let (span, name) = (self.span(name), self.name(&name.text));
        (self.builder.katr.declarations).push(Declaration { name, span, steps });
        Ok(())
    }
}

/// Gives the theory its variables, whose ranges are still empty. Returns the declarations of each.
pub(super) fn gather(theory: &mut Theory, declarations: Vec<Declaration>) -> Vec<Vec<Declaration>> {
    let mut gathered = Vec::new();
    for declaration in declarations {
        let index = *theory
            .variable_by_name
            .entry(declaration.name)
            .or_insert_with(|| {
                theory.variables.push(Variable {
                    name: declaration.name,
                    span: declaration.span,
                    atoms: AtomSet::default(),
                    mentions: Vec::new(),
                });
                gathered.push(Vec::new());
                gathered.len() - 1
            });
        theory.variables[index]
            .mentions
            .extend(declaration.mentions());
        gathered[index].push(declaration);
    }
    gathered
}

/// Every variable must be declared. A depth-first walk with its own stack, as in DATR.
pub(super) fn resolve(
    theory: &mut Theory,
    declarations: &[Vec<Declaration>],
) -> Result<(), Report> {
    let count = declarations.len();
    let (mut is_started, mut is_done) = (vec![false; count], vec![false; count]);
    let mut stack = Vec::from_iter((0..count).rev().map(|index| (index, false)));
    let mut allowance = MAX_RANGE_ATOMS;
    while let Some((index, mentions_done)) = stack.pop() {
        let variable = &theory.variables[index];
        if mentions_done {
            let atoms = evaluate(theory, &declarations[index], &mut allowance).ok_or_else(|| {
                let message = format!("the ranges of variables come to more than the limit of {MAX_RANGE_ATOMS} atoms");
                Report::error(message).at(variable.span, "the limit is passed here")
            })?;
            (theory.variables[index].atoms, is_done[index]) = (atoms, true);
        } else if !std::mem::replace(&mut is_started[index], true) {
            stack.push((index, true));
            let others = variable
                .mentions
                .iter()
                .filter(|&&name| name != variable.name);
            stack.extend(others.map(|name| (theory.variable_by_name[name], false)));
        } else if !is_done[index] {
            let name = theory.names.text(variable.name);
            return Err(
                Report::error(format!("the range of `{name}` depends on itself"))
                    .at(variable.span, "")
                    .help("list its atoms, or use variables that do not lead back to it"),
            );
        }
    }
    Ok(())
}

/// The range of one variable, unless it takes more atoms than are allowed.
/// Its own name stands for what its earlier declarations gave it.
fn evaluate(
    theory: &Theory,
    declarations: &[Declaration],
    allowance: &mut usize,
) -> Option<AtomSet> {
    let mut all = Vec::new();
    for declaration in declarations {
        let mut atoms = Vec::new();
        for (operator, members) in &declaration.steps {
            let mut operand = Vec::new();
            for member in members {
                let listed = match member {
                    RangeMember::Atom(atom) => std::slice::from_ref(atom),
                    RangeMember::Variable(name) if *name == declaration.name => &all,
                    RangeMember::Variable(name) => &theory.range_of(*name).listed,
                };
                *allowance = allowance.checked_sub(listed.len())?;
                operand.extend_from_slice(listed);
            }
            if *operator == Operator::Union {
                atoms.append(&mut operand);
                continue;
            }
            *allowance = allowance.checked_sub(atoms.len())?;
            let filter = AtomSet {
                listed: operand,
                inverted: *operator == Operator::Difference,
            };
            atoms = AtomSet::listing(atoms).intersect(filter).listed;
        }
        all.append(&mut atoms);
    }
    Some(AtomSet::listing(all))
}
