//! Finding nodes that inherit a path from one another in a ring.

use datr_machine::{Engine, Step, Tracer};
use datr_vm::{Limits, Value};
use hashbrown::{HashMap, HashSet};

use super::hierarchy::handed_to;
use crate::Compilation;
use crate::diagnostic::{Report, Reports};
use crate::theory::{NodeIndex, Sentence, Term, Theory};

/// Past this many steps and atoms, no more cycles are reported.
const MAX_EFFORT: u64 = 5_000_000;
const SHOWN_LINKS: usize = 8;

/// Keeps the rank of the sentence that the first step selects.
struct FirstRank(Option<u32>);

impl Tracer for FirstRank {
    fn step(&mut self, step: &Step) {
        self.0 = step.rank();
    }

    fn finish(&mut self, _: Value) {}
}

/// For each node, whether its plain parents can go on for ever. Only these need be walked.
fn leading_to_rings(theory: &Theory) -> Vec<bool> {
    let mut links = Vec::from_iter(
        (theory.sentences.iter()).filter_map(|it| Some((handed_to(theory, it)?, it.node))),
    );
    links.sort_unstable();
    let mut parents_left = vec![0; theory.nodes.len()];
    for (_, child) in &links {
        parents_left[child.0 as usize] += 1;
    }
    let all = theory.all_nodes();
    let mut ended = Vec::from_iter(all.filter(|node| parents_left[node.0 as usize] == 0));
    while let Some(node) = ended.pop() {
        let from_node = &links[links.partition_point(|link| link.0 < node)..];
        for &(_, child) in from_node.iter().take_while(|link| link.0 == node) {
            parents_left[child.0 as usize] -= 1;
            ended.extend((parents_left[child.0 as usize] == 0).then_some(child));
        }
    }
    parents_left.into_iter().map(|left| left > 0).collect()
}

impl Compilation {
    /// The shortest ring is nearly always a proper name, as in `Izmir: <root> == Izmir`.
    pub(super) fn warn_of_own_names(&self, known: &HashSet<usize>, reports: &mut Reports) {
        for (number, sentence) in self.theory.sentences.iter().enumerate() {
            if self.names_own_node(sentence) && !known.contains(&number) {
                reports.warn_with(|| {
                    let name = self.theory.node_name(sentence.node);
                    let message = format!("inheritance goes round in a cycle: {name} -> {name}");
                    let report = Report::warning(message);
                    match self.theory.dialect.has_quoted_atoms() {
                        true => self.proper_name(sentence).add_to(report),
                        false => report
                            .at(sentence.span, "this names its own node")
                            .help(format!(
                                "for the word, rename the node and declare `#atom {name} .`"
                            )),
                    }
                });
            }
        }
    }

    /// Rings with one of the `known` sentences have been reported already.
    pub(super) fn find_inheritance_cycles(&self, known: &HashSet<usize>, reports: &mut Reports) {
        let theory = &self.theory;
        let mut engine = Engine::new(&self.lexicon, Limits::default().with_max_steps(1));
        // For each node and path, the number of the walk that last came there.
        let mut visited: HashMap<(NodeIndex, &[Term]), usize> = HashMap::new();
        let mut reported = HashSet::new();
        let known: HashSet<_> = known.iter().map(|&it| theory.sentences[it].span).collect();
        let is_known = |it: &&Sentence| known.contains(&it.span) || self.names_own_node(it);
        let endless = leading_to_rings(theory);
        let mut effort = 0;
        let is_literal = |sentence: &&Sentence| {
            theory
                .terms(sentence.left)
                .iter()
                .all(|term| term.atom().is_some())
        };
        for (walk, start) in theory.sentences.iter().filter(is_literal).enumerate() {
            let mut trail = vec![start];
            let mut next = handed_to(theory, start);
            while let Some(node) =
                next.filter(|node| endless[node.0 as usize] && effort < MAX_EFFORT)
            {
                if let Some(earlier) = visited.insert((node, theory.terms(start.left)), walk) {
                    let ring = trail
                        .iter()
                        .rposition(|sentence| sentence.node == node)
                        .filter(|_| earlier == walk);
                    if let Some(ring) = ring.map(|first| &trail[first..])
                        && !ring.iter().any(is_known)
                        && reported.insert(ring.iter().map(|sentence| sentence.span).min())
                    {
                        reports.warn_with(|| describe(theory, ring));
                    }
                    break;
                }
                let mut first = FirstRank(None);
                if engine
                    .set(theory.node_name(node), theory.atoms(start.left))
                    .is_ok()
                {
                    engine.trace(&mut first);
                }
                effort += engine.effort() + theory.terms(start.left).len() as u64;
                let applied = first
                    .0
                    .map(|rank| &theory.sentences_of(node)[rank as usize]);
                trail.extend(applied);
                next = applied.and_then(|sentence| handed_to(theory, sentence));
            }
        }
    }
}

fn describe(theory: &Theory, ring: &[&Sentence]) -> Report {
    // Told from the sentence that is written first, wherever the walk came in.
    let first = (0..ring.len())
        .min_by_key(|&index| ring[index].span)
        .unwrap_or(0);
    let shown: Vec<_> = ring
        .iter()
        .cycle()
        .skip(first)
        .take(ring.len().min(SHOWN_LINKS))
        .collect();
    let mut names: Vec<_> = shown
        .iter()
        .map(|sentence| theory.node_name(sentence.node))
        .collect();
    names.extend((ring.len() > SHOWN_LINKS).then_some("…"));
    names.push(names[0]);
    let report = Report::warning(format!(
        "inheritance goes round in a cycle: {}",
        names.join(" -> ")
    ));
    let report = shown
        .iter()
        .fold(report, |report, sentence| report.at(sentence.span, ""));
    report
        .help("a query that these sentences pass on, and that no other answers, never ends")
        .help("let one of them inherit from another node, or give it a value of its own")
}
