//! Finding nodes that inherit a path from one another in a ring.

use datr_vm::internal::{Engine, Step, Tracer};
use datr_vm::{Limits, Value};
use hashbrown::{HashMap, HashSet};

use crate::Compilation;
use crate::diagnostic::{Report, Reports};
use crate::theory::{Form, NodeIndex, PathForm, Sentence, Term, Theory};

/// Past this many links, no more cycles are reported.
const MAX_LINKS_FOLLOWED: usize = 5_000_000;
const SHOWN_LINKS: usize = 8;

/// Keeps the rank of the sentence that the first step selects.
struct FirstRank(Option<u32>);

impl Tracer for FirstRank {
    fn step(&mut self, step: &Step) {
        self.0 = step.rank();
    }

    fn finish(&mut self, _: Value) {}
}

/// The node that a sentence hands its path to unchanged, as `<a> == Node` does.
fn plain_parent(theory: &Theory, sentence: &Sentence) -> Option<NodeIndex> {
    match *theory.terms(sentence.right) {
        [
            Term::Node(
                node,
                Form {
                    global: false,
                    path: PathForm::Absent,
                },
            ),
        ] => Some(node),
        _ => None,
    }
}

impl Compilation {
    pub(super) fn find_inheritance_cycles(&self, reports: &mut Reports) {
        let theory = &self.theory;
        let mut engine = Engine::new(&self.lexicon, Limits::default().with_max_steps(1));
        // For each node and path, the number of the walk that last came there.
        let mut visited: HashMap<(NodeIndex, &[Term]), usize> = HashMap::new();
        let mut reported = HashSet::new();
        let is_literal = |sentence: &&Sentence| {
            theory
                .terms(sentence.left)
                .iter()
                .all(|term| term.atom().is_some())
        };
        for (walk, start) in theory.sentences.iter().filter(is_literal).enumerate() {
            let mut trail = vec![start];
            let mut next = plain_parent(theory, start);
            while let Some(node) = next.filter(|_| visited.len() < MAX_LINKS_FOLLOWED) {
                if let Some(earlier) = visited.insert((node, theory.terms(start.left)), walk) {
                    let ring = trail
                        .iter()
                        .rposition(|sentence| sentence.node == node)
                        .filter(|_| earlier == walk);
                    if let Some(ring) = ring.map(|first| &trail[first..])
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
                let applied = first
                    .0
                    .map(|rank| &theory.sentences_of(node)[rank as usize]);
                trail.extend(applied);
                next = applied.and_then(|sentence| plain_parent(theory, sentence));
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
    report.help("a query that these sentences pass on, and that no other answers, never ends")
}
