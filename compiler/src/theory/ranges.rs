//! Working out which atoms each variable matches.

use hashbrown::HashMap;

use super::atom_set::{ANY, AtomSet};
use super::model::{Theory, Variable};
use super::names::{NameId, Names};
use crate::diagnostic::{Report, Reports};
use crate::limits::MAX_RANGE_ATOMS;
use crate::source::Span;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum RangeMember {
    Atom(NameId),
    Variable(NameId),
}

/// What a range includes and what it subtracts, or nothing for any atom.
#[derive(PartialEq)]
pub(super) struct Declaration(pub Option<[Vec<RangeMember>; 2]>);

#[derive(Default)]
pub(super) struct Declarations {
    /// Each variable with the index of its declaration.
    variables: Vec<(NameId, Span, usize)>,
    by_name: HashMap<NameId, usize>,
    declarations: Vec<Declaration>,
}

#[derive(Clone, Copy, PartialEq)]
enum Resolution {
    Waiting,
    Started,
    Done,
}

impl Declarations {
    pub fn add(
        &mut self,
        variables: &[(NameId, Span)],
        declaration: Declaration,
        names: &Names,
        reports: &mut Reports,
    ) {
        self.declarations.push(declaration);
        let latest = self.declarations.len() - 1;
        // Many names may share both declarations, which are compared once.
        let mut differs = HashMap::new();
        for &(name, span) in variables {
            let index = *self.by_name.entry(name).or_insert_with(|| {
                self.variables.push((name, span, latest));
                self.variables.len() - 1
            });
            let (_, first_span, first) = self.variables[index];
            let compare = || self.declarations[first] != self.declarations[latest];
            if first != latest && *differs.entry(first).or_insert_with(compare) {
                reports.push(
                    Report::warning(format!(
                        "`{}` is declared again with a different range",
                        names.text(name)
                    ))
                    .at(span, "this is ignored")
                    .at(first_span, "the first declaration stands"),
                );
            }
        }
    }

    pub fn resolve(self, theory: &mut Theory, reports: &mut Reports) {
        theory.variable_by_name = self.by_name.clone();
        theory.variables = Vec::from_iter(self.variables.iter().map(|&(name, span, _)| Variable {
            name,
            span,
            atoms: AtomSet::default(),
            mentions: Vec::new(),
        }));
        if let Err(report) = self.resolve_in_order(theory) {
            reports.push(report);
        }
    }

    /// A depth-first walk with its own stack, since ranges may chain to any depth.
    fn resolve_in_order(&self, theory: &mut Theory) -> Result<(), Report> {
        let mut progress = vec![Resolution::Waiting; self.variables.len()];
        let mut stack: Vec<(usize, bool)> = (0..progress.len())
            .rev()
            .map(|index| (index, false))
            .collect();
        let mut allowance = MAX_RANGE_ATOMS;
        while let Some((index, mentions_done)) = stack.pop() {
            let (name, span, declaration) = self.variables[index];
            let sides = &self.declarations[declaration].0;
            let members = || sides.iter().flatten().flatten();
            let mut spend = |atoms: usize| {
                allowance = allowance.checked_sub(atoms).ok_or_else(|| {
                    let message = format!("the ranges of variables come to more than the limit of {MAX_RANGE_ATOMS} atoms");
                    Report::error(message).at(span, "the limit is passed here")
                })?;
                Ok(())
            };
            if mentions_done {
                progress[index] = Resolution::Done;
                for member in members() {
                    if let RangeMember::Variable(mentioned) = *member {
                        spend(theory.range_of(mentioned).listed.len().saturating_sub(1))?;
                    }
                }
                let atoms = match sides {
                    Some([included, subtracted]) => {
                        union(theory, included).intersect(union(theory, subtracted).complement())
                    }
                    None => ANY.clone(),
                };
                theory.variables[index].atoms = atoms;
                continue;
            }
            match progress[index] {
                Resolution::Done => continue,
                Resolution::Waiting => progress[index] = Resolution::Started,
                Resolution::Started => {
                    let message = format!(
                        "the range of `{}` depends on itself",
                        theory.names.text(name)
                    );
                    return Err(Report::error(message)
                        .at(span, "")
                        .help("list its atoms, or use variables that do not lead back to it"));
                }
            }
            spend(members().count())?;
            stack.push((index, true));
            for member in members() {
                if let RangeMember::Variable(mentioned) = *member {
                    theory.variables[index].mentions.push(mentioned);
                    stack.extend(self.by_name.get(&mentioned).map(|&other| (other, false)));
                }
            }
        }
        Ok(())
    }
}

fn union(theory: &Theory, members: &[RangeMember]) -> AtomSet {
    let mut listed = Vec::new();
    // The atoms that every inverted member leaves out.
    let mut left_out = ANY.clone();
    for member in members {
        match *member {
            RangeMember::Atom(atom) => listed.push(atom),
            RangeMember::Variable(name) => match theory.range_of(name) {
                range if range.inverted => {
                    left_out = left_out.intersect(range.clone().complement())
                }
                range => listed.extend(&range.listed),
            },
        }
    }
    match left_out.inverted {
        true => AtomSet::listing(listed),
        false => left_out
            .intersect(AtomSet::listing(listed).complement())
            .complement(),
    }
}
