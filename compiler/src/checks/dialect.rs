//! Noticing a theory that was written for another dialect and does not say so.
//!
//! The dialects differ in whether a nested descriptor gets the extension. That
//! is one byte of each such call, so a copy of the lexicon with those bytes
//! changed shows what the other reading would answer.

use datr_machine::format::Image;
use datr_machine::format::code::{Instruction, PathSource};
use datr_machine::format::container::{self, Section};
use datr_machine::format::nodes::NodeId;
use datr_machine::{Engine, Loaded, Outcome, Pattern, Shown};
use datr_vm::{EvalError, EvalErrorKind, Lexicon, Limits};

use super::describe;
use crate::compilation::Asked;
use crate::diagnostic::Report;
use crate::theory::stating;
use crate::{Compilation, Dialect};

/// The sample of shown queries: this many nodes, and this many paths of each `#show` pattern.
const SAMPLE_NODES: usize = 256;
const SAMPLE_PATHS: u64 = 64;
/// What the sample may take in all, and for one query.
const SAMPLE_STEPS: u64 = 400_000;
const SAMPLE_QUERY_STEPS: u64 = 40_000;

struct Readings<'a> {
    image: &'a Image<'a>,
    keller: Engine,
    other: Engine,
    steps_left: u64,
}

impl Readings<'_> {
    fn allow(&mut self, steps: u64, per_query: Limits) {
        self.steps_left = steps;
        self.keller.set_limits(per_query);
        self.other.set_limits(per_query);
    }

    /// The first of `queries` that has two answers, within the steps that are left.
    fn first_difference<Q>(
        &mut self,
        queries: impl IntoIterator<Item = Q>,
        set: impl Fn(&mut Engine, &Q) -> Result<(), EvalError>,
    ) -> Option<Report> {
        for query in queries {
            if set(&mut self.keller, &query)
                .and(set(&mut self.other, &query))
                .is_ok()
            {
                let (keller, other) = (self.keller.answer(), self.other.evaluate());
                if differ(&keller.outcome(), &other) {
                    let message = format!(
                        "the value of `{}` depends on the dialect, and this theory states none",
                        self.image.as_declared(&keller.query_text())
                    );
                    let [keller, other] =
                        [&keller.outcome(), &other].map(|outcome| describe(self.image, outcome));
                    return Some(
                        Report::warning(message)
                            .help(format!("in `keller`, which was used, it is {keller}"))
                            .help(format!("in `sussex` and `zdatr` it is {other}")),
                    );
                }
            }
            self.steps_left = self
                .steps_left
                .checked_sub(1 + self.keller.effort() + self.other.effort())?;
        }
        None
    }
}

fn differ(one: &Outcome, other: &Outcome) -> bool {
    match (one, other) {
        (Ok(Some(one)), Ok(Some(other))) => !one.atoms().eq(other.atoms()),
        (Ok(None), Ok(None)) | (Err(_), Err(_)) => false,
        // Out of steps, it might yet have come to the same value.
        (Err(error), _) | (_, Err(error)) => error.kind() != EvalErrorKind::StepLimit,
        _ => true,
    }
}

/// The lexicon as it would be if `nested_calls` got the extension.
fn other_reading(lexicon: &Lexicon, nested_calls: &[u32]) -> Option<Lexicon> {
    let sections = container::read(lexicon.as_bytes()).ok()?;
    let section = *sections
        .iter()
        .find(|section| section.tag == container::CODE)?;
    let mut code = section.bytes.to_vec();
    for &pc in nested_calls {
        let call = lexicon.image().code.at(pc);
        let path = if call.path.pops() {
            PathSource::PoppedExtension
        } else {
            PathSource::Same
        };
        code[Instruction::bytes_at(pc)].copy_from_slice(&Instruction { path, ..call }.encode());
    }
    let bytes = container::with_section(
        lexicon.as_bytes(),
        Section {
            bytes: &code,
            ..section
        },
    );
    Lexicon::from_bytes(bytes.ok()?).ok()
}

/// One node of each shape as far as there is room, spread over the lexicon.
fn sample_nodes(image: &Image) -> Vec<NodeId> {
    let mut seen = vec![false; image.shapes.count()];
    let is_first = |node: &NodeId| !std::mem::replace(&mut seen[node.shape().0 as usize], true);
    let firsts: Vec<_> = Shown::visible_nodes(image).filter(is_first).collect();
    let spread = firsts
        .iter()
        .copied()
        .step_by(firsts.len().div_ceil(SAMPLE_NODES).max(1));
    let others = Shown::visible_nodes(image)
        .take(SAMPLE_NODES)
        .filter(|node| !firsts.contains(node));
    spread
        .chain(others.take(SAMPLE_NODES.saturating_sub(firsts.len())))
        .collect()
}

impl Compilation {
    pub(crate) fn doubt_dialect(
        &self,
        nested_calls: &[u32],
        asked: Asked,
        limits: Limits,
    ) -> Option<Report> {
        let features = &self.theory.features;
        let nested = features
            .nested_descriptor
            .filter(|_| !self.theory.dialect_is_stated)?;
        let foreign = || {
            let (span, what) = features
                .cut
                .map(|span| (span, ".>"))
                .or(features.uses.map(|span| (span, "#uses")))?;
            let message = format!(
                "this theory uses `{what}`, which Keller's DATR does not have, and states no dialect"
            );
            Some((Report::warning(message), Some(span)))
        };
        let differing = self.differing_query(nested_calls, asked, limits);
        let (report, sign) = differing.map(|report| (report, None)).or_else(foreign)?;
        let report = report.at(
            nested,
            "the dialects differ on descriptors inside paths, such as this one",
        );
        Some(
            sign.into_iter()
                .fold(report, |report, span| report.at(span, "this suggests Sussex DATR"))
                .help("if it was written for Sussex DATR, add the line `% datrc: dialect sussex` (for ZDATR, `zdatr`)")
                .help("to keep the reading of Keller's paper, add `% datrc: dialect keller`")
                .offer([Dialect::Sussex, Dialect::Zdatr, Dialect::Keller].into_iter().filter_map(|dialect| stating(dialect, &self.sources))),
        )
    }

    fn differing_query(
        &self,
        nested_calls: &[u32],
        asked: Asked,
        limits: Limits,
    ) -> Option<Report> {
        let (theory, image) = (&self.theory, self.lexicon.image());
        let named = asked
            .paths
            .iter()
            .filter_map(|path| Pattern::read(image, path).ok());
        let patterns: Vec<_> = named.chain(Pattern::shown(image)).collect();
        let nothing_to_ask = asked.queries.is_empty()
            && patterns.is_empty()
            && theory.goals.is_empty()
            && theory.shown_queries.is_empty();
        if nested_calls.is_empty() || nothing_to_ask {
            return None;
        }
        let mut readings = Readings {
            image,
            keller: Engine::new(&self.lexicon, limits),
            other: Engine::new(&other_reading(&self.lexicon, nested_calls)?, limits),
            steps_left: 0,
        };
        // Quick enough not to be noticed beside the query itself, should that be endless.
        let brisk = limits.with_max_steps(limits.max_steps().min(2_000_000));
        readings.allow(4 * brisk.max_steps(), brisk);
        if let Some(report) =
            readings.first_difference(asked.queries, |engine, text| engine.read(text))
        {
            return Some(report);
        }
        readings.allow(
            4 * brisk.max_steps() + 100 * theory.goals.len() as u64,
            brisk,
        );
        let goals = theory.goals.iter().map(|goal| (goal.node, goal.path));
        let queries = theory
            .shown_queries
            .iter()
            .map(|query| (theory.node(query.node).name, query.path));
        let set = |engine: &mut Engine, &(node, path): &_| {
            engine.set(theory.names.text(node), theory.atoms(path))
        };
        if let Some(report) = readings.first_difference(goals.chain(queries), set) {
            return Some(report);
        }
        readings.allow(SAMPLE_STEPS, limits.with_max_steps(SAMPLE_QUERY_STEPS));
        let named = asked.nodes.iter().filter_map(|name| image.nodes.find(name));
        let nodes: Vec<_> = named.chain(sample_nodes(image)).collect();
        let paths = patterns.iter().flat_map(|pattern| {
            let numbers = (0..pattern.count())
                .step_by(pattern.count().div_ceil(SAMPLE_PATHS).max(1) as usize);
            numbers.map(|number| pattern.expansion(image, number))
        });
        let paths: Vec<_> = paths.take(SAMPLE_NODES).collect();
        // Diagonals, so that every node and every path is tried early.
        let pairs = (0..nodes.len() * paths.len()).map(|n| {
            (
                nodes[n % nodes.len()],
                &paths[(n % nodes.len() + n / nodes.len()) % paths.len()],
            )
        });
        readings.first_difference(pairs, |engine, &(node, path)| {
            engine.set(image.nodes.name(node), path)
        })
    }
}
