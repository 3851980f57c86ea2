//! Slips that show only once the whole theory is known.

use datr_machine::format::library::{Library, Operation};
use datr_machine::notation::quoted;
use hashbrown::HashSet;

use super::advice::capitalized;
use super::comments;
use super::model::{PathForm, Term, Theory};
use super::names::NameId;
use crate::diagnostic::{PendingFix, Report, Reports};
use crate::source::{Sources, Span};
use crate::suggest::nearest_variable;
use crate::syntax::first_written;

/// Each search reads every declared variable or left side, so only this many are made.
const MAX_SEARCHES: usize = 20;

pub fn check(theory: &Theory, sources: &Sources, reports: &mut Reports) {
    check_default_atoms(theory, sources, reports);
    let misspelt = check_undeclared_variables(theory, sources, reports);
    check_empty_ranges(theory, &misspelt, reports);
    check_paths_in_single_quotes(theory, sources, reports);
    check_later_dialect_comments(theory, sources, reports);
    check_system_calls(theory, reports);
}

/// `Walk: <> == verb`, beside other sentences and a node `Verb`, is a slip that would otherwise pass.
fn check_default_atoms(theory: &Theory, sources: &Sources, reports: &mut Reports) {
    for &node in &theory.defined {
        if let [default, _, ..] = theory.sentences_of(node)
            && let ([], [Term::Atom(atom)]) =
                (theory.terms(default.left), theory.terms(default.right))
            && let atom = theory.names.text(*atom)
            && !sources.text(default.span).ends_with('\'')
            && let Some(meant) = capitalized(atom).filter(|name| name.chars().count() > 2)
            && theory
                .find_node(&meant)
                .is_some_and(|other| other != node && theory.node(other).is_defined)
        {
            reports.warn_with(|| {
                let span = first_written(sources, theory.dialect, default.span, atom);
                Report::warning(format!(
                    "`{atom}` is an atom, so nothing is inherited from the node `{meant}`"
                ))
                .at(default.span, "")
                .help(format!(
                    "to inherit, write `<> == {meant}`; if the atom is meant, write `'{atom}'`"
                ))
                .offer([meant, quoted(atom)].map(|text| PendingFix::of_name(span, atom, text)))
            });
        }
    }
}

/// A variable that is never declared matches any atom, so a misspelt one would pass. Returns those.
fn check_undeclared_variables(
    theory: &Theory,
    sources: &Sources,
    reports: &mut Reports,
) -> Vec<NameId> {
    let mut misspelt = Vec::new();
    if theory.variables.is_empty() {
        return misspelt;
    }
    let in_ranges = theory
        .variables
        .iter()
        .flat_map(|variable| (variable.mentions.iter()).map(|&name| (name, variable.span)));
    let on_left_sides = theory.sentences.iter().flat_map(|sentence| {
        let names = theory
            .terms(sentence.left)
            .iter()
            .filter_map(Term::variable);
        names.map(|name| (name, sentence.span))
    });
    let mut seen = HashSet::new();
    // Short names such as `$x1` and `$v1` are alike by chance.
    let is_doubtful = |&(name, _): &(NameId, Span)| {
        !theory.variable_by_name.contains_key(&name)
            && theory.names.text(name).chars().count() > 4
            && seen.insert(name)
    };
    for (name, span) in in_ranges
        .chain(on_left_sides)
        .filter(is_doubtful)
        .take(MAX_SEARCHES)
    {
        let (variable, name) = (name, theory.names.text(name));
        if let Some(meant) = nearest_variable(name, theory.variable_names()) {
            misspelt.push(variable);
            let report =
                Report::warning(format!("`{name}` is not declared, so it matches any atom"));
            let declared = (theory.variables.iter())
                .find(|it| theory.names.text(it.name) == meant)
                .filter(|it| times_used(theory, it.name) == 0 && times_used(theory, variable) > 1);
            let report = match declared {
                Some(declared) => report
                    .at(
                        declared.span,
                        format!("nothing else has the spelling `{meant}`"),
                    )
                    .at(span, format!("`{name}` is used here, and elsewhere too"))
                    .respell(declared.span, meant, Some(name)),
                None => {
                    let written = first_written(sources, theory.dialect, span, name);
                    report.at(span, "").respell(written, name, Some(meant))
                }
            };
            reports.push(report.help(format!("if any atom is meant, add `#vars {name}.`")));
        }
    }
    misspelt
}

fn times_used(theory: &Theory, variable: NameId) -> usize {
    let in_ranges = theory
        .variables
        .iter()
        .flat_map(|it| it.mentions.iter().copied());
    let uses = theory
        .terms
        .iter()
        .filter_map(Term::variable)
        .chain(in_ranges);
    uses.filter(|&name| name == variable).count()
}

/// A range that a misspelt variable has emptied needs no second warning.
fn check_empty_ranges(theory: &Theory, misspelt: &[NameId], reports: &mut Reports) {
    let mut empty = HashSet::new();
    for variable in theory
        .variables
        .iter()
        .filter(|variable| variable.atoms.is_empty())
    {
        if !variable.mentions.iter().any(|name| misspelt.contains(name)) {
            empty.insert(variable.name);
        }
    }
    if empty.is_empty() {
        return;
    }
    for sentence in &theory.sentences {
        let mut variables = theory
            .terms(sentence.left)
            .iter()
            .filter_map(Term::variable);
        if let Some(name) = variables.find(|name| empty.contains(name)) {
            let name = theory.names.text(name);
            reports.warn_with(|| {
                Report::warning("this sentence can never apply")
                    .at(sentence.span, format!("`{name}` matches no atom"))
                    .help(format!(
                        "list its atoms, as in `#vars {name}: sg pl.`, or remove the sentence"
                    ))
            });
        }
    }
}

/// `'<root>'` where `<root>` is a left side, unless `'</root>'` shows that it is markup.
fn check_paths_in_single_quotes(theory: &Theory, sources: &Sources, reports: &mut Reports) {
    let text = |term: &Term| match *term {
        Term::Atom(atom) => Some(theory.names.text(atom)),
        _ => None,
    };
    let written = || {
        theory.sentences.iter().flat_map(|sentence| {
            let atoms = theory.terms(sentence.right).iter().filter_map(text);
            atoms.filter_map(|atom| {
                Some((atom.strip_prefix('<')?.strip_suffix('>')?, sentence.span))
            })
        })
    };
    for (path, span) in written().take(MAX_SEARCHES) {
        let is_left_side = theory.sentences.iter().any(|sentence| {
            (theory.terms(sentence.left).iter().map(text)).eq(path.split_whitespace().map(Some))
        });
        let is_plain = sources.text(span).contains(&format!("'<{path}>'"));
        if is_left_side
            && is_plain
            && !path.is_empty()
            && !written().any(|(tag, _)| tag.starts_with('/'))
        {
            reports.push(
                Report::warning(format!(
                    "`'<{path}>'` is an atom, so nothing is inherited from that path"
                ))
                .at(span, "")
                .help(format!(
                    "to inherit, write `\"<{path}>\"`; if the atom is meant, write `'\\<{path}>'`"
                ))
                .offer([PendingFix::of_name(
                    first_written(sources, theory.dialect, span, &format!("'<{path}>'")),
                    &format!("<{path}>"),
                    format!("\"<{path}>\""),
                )]),
            );
        }
    }
}

/// Only the first file can choose the dialect, but another must not ask for one in vain and in silence.
fn check_later_dialect_comments(theory: &Theory, sources: &Sources, reports: &mut Reports) {
    if theory.dialect_is_stated {
        return;
    }
    for (file, text) in sources.datr_texts().skip(1) {
        if let Ok(Some((dialect, span))) = comments::dialect_in(text, file)
            && dialect != theory.dialect
        {
            return reports.push(
                Report::warning(format!(
                    "this file is written in `{dialect}`, but was read as `{}`",
                    theory.dialect
                ))
                .at(span, "only the first file can choose the dialect")
                .help(format!(
                    "add `% datrc: dialect {dialect}` to the first file"
                ))
                .offer(comments::stating(dialect, sources)),
            );
        }
    }
}

/// Warns of the first call to `System` that is written with an operation that datrc never runs.
fn check_system_calls(theory: &Theory, reports: &mut Reports) {
    let Some(system) = theory.find_node(Library::System.name()) else {
        return;
    };
    let (Some(uses), false) = (theory.features.system, theory.node(system).is_defined) else {
        return;
    };
    for sentence in &theory.sentences {
        let terms = theory.terms(sentence.right);
        // What each path that is open starts with.
        let mut firsts = Vec::new();
        for (at, term) in terms.iter().enumerate() {
            let first = match *term {
                Term::Open => {
                    firsts.push(terms.get(at + 1).and_then(Term::atom));
                    continue;
                }
                Term::Node(_, form) | Term::Path(form) if form.path != PathForm::Absent => {
                    firsts.pop()
                }
                _ => continue,
            };
            if matches!(*term, Term::Node(node, _) if node == system)
                && let Some(name) = first.flatten().map(|atom| theory.names.text(atom))
                && Operation::named(name).is_none()
            {
                return reports.push(
                    Report::warning(format!("`System` may have side effects with `{name}`, so datrc never runs that"))
                        .at(uses, "")
                        .at(sentence.span, "a query that reaches this call will fail")
                        .help("datrc has `lowercase`, `uppercase`, `casetype`, `firstline`, `skipfirstline`, `atom`, `node`, `dvar`, `nodename`, `exists` and `query`"),
                );
            }
        }
    }
}
