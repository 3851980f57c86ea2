//! A word's short path that hides the longer ones of its class.
//!
//! ```text
//! Verb: <imp $clitic> == "<imp .>" $clitic.
//! Dar:  <> == Verb  <imp> == da.
//! ```
//!
//! `<imp>` also answers `<imp me>`, so the query never gets to `Verb`, and every form is `da`.
//! That is often meant, as in `Sheep: <pl> == sheep`. It is taken for a slip only where the short
//! path is a form of its own: the hidden rule asks for it, or it is shown and the class tells the
//! two apart.

use std::collections::BTreeMap;

use datr_machine::atoms::AtomId;
use datr_machine::interpreter::Machine;
use datr_machine::interpreter::trace::Tracing;
use datr_machine::{Engine, Step, Tracer};
use datr_vm::Value;
use hashbrown::HashSet;

use super::usage::Usage;
use crate::checks::describe_atoms;
use crate::checks::hierarchy::{default_parent, handed_to};
use crate::checks::inquiry::Inquiry;
use crate::checks::inquiry::near_miss::{NearMiss, Slip};
use crate::checks::inquiry::trail::{MAX_ATOMS, Trail};
use crate::diagnostic::{Report, Reports};
use crate::theory::{NodeIndex, Theory};

/// How many shown queries are put to a class, and how many of its rules one warning names.
const MAX_TRIALS: usize = 100_000;
const MAX_RULES: usize = 16;

/// What one short sentence hides.
struct Hidden {
    parent: NodeIndex,
    /// One of the queries, with the value that it has and the one that the class would give it.
    example: (u64, Vec<String>, Vec<String>),
    /// Each sentence of the class, and the left side that would hand its paths on.
    rules: BTreeMap<usize, String>,
}

/// What a class makes of a word's query.
struct Inherited<'a> {
    inquiry: &'a Inquiry<'a>,
    /// The first sentence that does more than hand it on.
    rule: Option<usize>,
    /// The word's own sentence, and whether the rule has asked for just its path.
    short: usize,
    builds_on_short: bool,
    value: Vec<String>,
}

impl Tracer for Inherited<'_> {
    fn step(&mut self, step: &Step) {
        let (theory, node) = (self.inquiry.theory, self.inquiry.indexes[&step.node()]);
        let Some(rank) = step.rank() else { return };
        let sentence = theory.sentence_range(node).start + rank as usize;
        self.rule = self
            .rule
            .or(says_something(theory, sentence).then_some(sentence));
        self.builds_on_short |=
            sentence == self.short && step.path().nth(left_len(theory, sentence)).is_none();
    }

    fn finish(&mut self, _: Value) {}
}

fn says_something(theory: &Theory, sentence: usize) -> bool {
    handed_to(theory, &theory.sentences[sentence]).is_none()
}

fn left_len(theory: &Theory, sentence: usize) -> usize {
    theory.terms(theory.sentences[sentence].left).len()
}

struct HiddenRuleSearch<'a> {
    usage: &'a Usage<'a>,
    engine: Engine,
    machine: Machine,
    found: BTreeMap<usize, Hidden>,
}

pub fn report(usage: &Usage, reports: &mut Reports) {
    let (inquiry, theory) = (usage.inquiry, usage.inquiry.theory);
    let may_hide = short_sentences(usage);
    let (engine, mut trail) = (usage.engine(), Trail::new(inquiry));
    let mut search = HiddenRuleSearch {
        usage,
        machine: Machine::new(engine.limits()),
        engine,
        found: BTreeMap::new(),
    };
    let words = usage.traced.iter().filter(|_| !may_hide.is_empty());
    let queries = words.flat_map(|(word, _)| word.numbers.clone().map(|it| (word.node, it)));
    for (word, number) in queries.take(MAX_TRIALS) {
        let mut answering = None;
        if usage.shown.select(&mut search.engine, number).is_ok() {
            trail.follow(&mut search.engine, |link, _| {
                answering = answering.or(link.sentence.filter(|&it| says_something(theory, it)));
            });
        }
        if let Some(short) = answering.filter(|it| may_hide.contains(it)) {
            search.compare(word, number, short);
        }
    }
    for (short, hidden) in search.found {
        reports.warn_with(|| describe(usage, short, &hidden));
    }
}

/// The sentences in use, at nodes with a parent, whose left side a longer shown path starts with.
fn short_sentences(usage: &Usage) -> HashSet<usize> {
    let (inquiry, theory) = (usage.inquiry, usage.inquiry.theory);
    let mut starts = HashSet::new();
    for path in usage.shown.all_paths().flatten() {
        let start = |len: usize| inquiry.paths.hash(path[..len].iter().map(String::as_str));
        starts.extend((1..path.len().min(MAX_ATOMS)).map(start));
    }
    let is_short = |&number: &usize| {
        let sentence = &theory.sentences[number];
        usage.sentences[number].applied
            && theory
                .terms(sentence.left)
                .iter()
                .all(|it| it.atom().is_some())
            && starts.contains(&inquiry.paths.hash(theory.atoms(sentence.left)))
            && default_parent(inquiry, sentence.node).is_some()
            // A longer one that nothing uses is likely the exception that was meant, misspelt.
            && (theory.sentence_range(sentence.node)).all(|other| {
                usage.sentences[other].applied || left_len(theory, other) <= left_len(theory, number)
            })
    };
    (0..theory.sentences.len()).filter(is_short).collect()
}

impl<'a> HiddenRuleSearch<'a> {
    /// Notes shown query `number`, which `short` answers, if the class has a better answer.
    fn compare(&mut self, word: NodeIndex, number: u64, short: usize) -> Option<()> {
        let (usage, inquiry, theory) = (self.usage, self.usage.inquiry, self.usage.inquiry.theory);
        usage.shown.select(&mut self.engine, number).ok()?;
        let answer = self.engine.answer();
        let (path, value) = (answer.path().to_vec(), answer.outcome().ok()??.to_vec());
        let start = path
            .get(..left_len(theory, short))
            .filter(|it| it.len() < path.len())?;
        self.engine.set(theory.node_name(word), start).ok()?;
        let ignores_the_rest = self.engine.evaluate().ok()??.to_vec() == value;
        let parent = default_parent(inquiry, theory.sentences[short].node)?;
        let inherited = self
            .inherited(word, parent, &path, short)
            .filter(|_| ignores_the_rest)?;
        let rule = inherited
            .rule
            .filter(|&it| left_len(theory, it) > start.len())?;
        let is_shown = usage
            .paths
            .contains_key(&inquiry.paths.hash(start.iter().map(String::as_str)));
        let is_own_form = inherited.builds_on_short
            || is_shown
                && (self.inherited(word, parent, start, short))
                    .is_some_and(|it| it.value != inherited.value);
        if !is_own_form || inherited.value == value {
            return None;
        }
        let hidden = self.found.entry(short).or_insert_with(|| Hidden {
            parent,
            example: (number, value, inherited.value),
            rules: BTreeMap::new(),
        });
        let left = inquiry.meant_text(&NearMiss {
            sentence: rule,
            replaced: 0..start.len(),
            asked: start.to_vec(),
            slip: Slip::Arrangement,
        });
        (hidden.rules.len() < MAX_RULES).then(|| _ = hidden.rules.insert(rule, left))
    }

    /// Evaluates the word's path as if the word had handed it to `parent`. `None` if it has no value.
    fn inherited(
        &mut self,
        word: NodeIndex,
        parent: NodeIndex,
        path: &[String],
        short: usize,
    ) -> Option<Inherited<'a>> {
        let (inquiry, machine) = (self.usage.inquiry, &mut self.machine);
        let symbol = |atom: &String| inquiry.image.symbols.find(atom).map(AtomId::symbol);
        let path: Vec<_> = path.iter().map(symbol).collect::<Option<_>>()?;
        let mut inherited = Inherited {
            inquiry,
            rule: None,
            short,
            builds_on_short: false,
            value: Vec::new(),
        };
        machine.clear();
        machine.restart();
        machine.values.extend(&path);
        let (query, hooks) = ((inquiry.id(word), &path[..]), &mut Tracing(&mut inherited));
        (machine.resume(inquiry.image, hooks, query, inquiry.id(parent), 0)).ok()?;
        machine.check_text_of_value(inquiry.image).ok()?;
        inherited.value = machine.texts(inquiry.image).value(&machine.values).to_vec();
        Some(inherited)
    }
}

fn describe(usage: &Usage, short: usize, hidden: &Hidden) -> Report {
    let (inquiry, theory) = (usage.inquiry, usage.inquiry.theory);
    let (compilation, sentence) = (inquiry.compilation, &theory.sentences[short]);
    let (number, value, inherited) = &hidden.example;
    let [value, inherited] =
        [value, inherited].map(|it| describe_atoms(inquiry.image, it.iter().map(String::as_str)));
    let (left, query) = (
        compilation.quote_left(sentence),
        inquiry.shown_query_text(usage.shown, *number),
    );
    let [name, parent] = [sentence.node, hidden.parent].map(|node| inquiry.node_text(node));
    let mut report = Report::warning(format!(
        "`{left}` of `{name}` hides longer paths of its class, so `{query}` is {value} and not {inherited}"
    ))
    .at(compilation.left_span(sentence), "this also answers every path that starts so");
    if let Some((&rule, _)) = hidden.rules.first_key_value() {
        let rule = compilation.left_span(&theory.sentences[rule]);
        report = report.at(rule, format!("so `{name}` never gets here"));
    }
    let mut handing = Vec::from_iter(
        hidden
            .rules
            .values()
            .map(|left| format!("{left} == {parent}")),
    );
    handing.dedup();
    let handing = handing.join("  ");
    report
        .help(format!(
            "to inherit those forms, add `{handing}` to `{name}`"
        ))
        .help("if one form is meant for them all, state it for the longer paths too")
        .fix(sentence.span.end(), format!("  {handing}"))
}
