//! Words and classes that seem to have lost their `<> == Parent`.
//!
//! ```text
//! Noun: <sg> == "<root>"  <pl> == "<root>" s.
//! Cat:  <> == Noun  <root> == cat.
//! Ox:   <root> == ox  <pl> == oxen.
//! ```
//!
//! `Ox` has fewer forms than `Cat`, which alone could be meant. But it also states a `<root>`,
//! which only `Noun` asks for, and that is the sign that it belongs there.

use hashbrown::{HashMap, HashSet};

use super::Explained;
use super::usage::{DeadEnd, Usage};
use crate::checks::hierarchy::{default_parent, default_sentence, references, tops, written_paths};
use crate::checks::inquiry::Inquiry;
use crate::diagnostic::{PendingFix, Report, Reports};
use crate::source::Span;
use crate::theory::{NodeIndex, Term};

/// How many classes are tried as the parent for one path.
const MAX_CANDIDATES: usize = 8;
/// How far above and below a word its neighbours are looked for.
const NEIGHBOURS: usize = 8;

/// A family is all that inherits by default from one top node.
struct Families<'a> {
    usage: &'a Usage<'a>,
    tops: Vec<NodeIndex>,
    /// For each top, the shown paths that its family has sentences for.
    cells: HashMap<NodeIndex, HashSet<u64>>,
    /// For each path, the classes whose rules ask a word for it, and those that supply it.
    askers: HashMap<&'a [Term], Vec<NodeIndex>>,
    suppliers: HashMap<&'a [Term], Vec<NodeIndex>>,
    /// Each top, with each path that a rule of its own family asks a word for.
    own_inputs: HashSet<(NodeIndex, &'a [Term])>,
    /// Whether it is the custom in this theory for a word to inherit.
    words_inherit: bool,
}

/// Why a top node seems to belong under `parent`.
struct Sign {
    parent: NodeIndex,
    place: Span,
    label: String,
}

pub fn report(usage: &Usage, explained: &mut Explained, reports: &mut Reports) {
    let (theory, families) = (usage.inquiry.theory, Families::new(usage));
    let unexplained = usage
        .traced
        .iter()
        .filter(|(word, _)| !explained.kinds.contains(&word.kind));
    let mut doubtful: HashSet<_> = unexplained
        .map(|(word, _)| families.top(word.node))
        .collect();
    // A leaf with no forms at all is reported as that.
    doubtful.retain(|&top| {
        theory.node(top).is_defined
            && default_sentence(theory, top).is_none()
            && !usage.survey.has_vanished(top)
    });
    let mut signs = HashMap::new();
    for &node in &theory.defined {
        let top = families.top(node);
        if doubtful.contains(&top) && !signs.contains_key(&top) {
            signs.extend(families.idle_input(node).map(|sign| (top, sign)));
        }
    }
    for dead_end in usage
        .dead_ends
        .iter()
        .filter(|it| doubtful.contains(&it.node))
    {
        if !signs.contains_key(&dead_end.node) && !explained.kinds.contains(&dead_end.kind) {
            signs.extend(
                families
                    .missing_input(dead_end)
                    .map(|sign| (dead_end.node, sign)),
            );
        }
    }
    let mut reported = HashSet::new();
    for word in &usage.survey.words {
        // A word that was not traced is as the first of its kind.
        let (top, model) = (families.top(word.node), usage.survey.words[word.kind].node);
        if signs.contains_key(&top) || top == word.node && signs.contains_key(&model) {
            explained.kinds.insert(word.kind);
            if reported.insert(top) {
                reports.warn_with(|| describe(usage.inquiry, top, signs.get(&top)));
            }
        }
    }
}

fn describe(inquiry: &Inquiry, top: NodeIndex, sign: Option<&Sign>) -> Report {
    let name = inquiry.theory.node_name(top);
    let report = Report::warning(format!(
        "`{name}` inherits from no class, so forms are missing"
    ))
    .at(
        inquiry.theory.node(top).span,
        "there is no sentence for `<>` here",
    );
    let parent = sign
        .map(|sign| sign.parent)
        .or_else(|| neighbours_parent(inquiry, top));
    sign.iter()
        .fold(report, |report, sign| report.at(sign.place, &sign.label))
        .help(how_to_inherit(inquiry, parent))
        .help("if it has no other forms, say so with `<> == UNDEF`")
        .offer(inheriting(inquiry, top, parent))
}

/// A fix must be right, so there is none if the theory has another class that could be meant.
pub fn inheriting(
    inquiry: &Inquiry,
    node: NodeIndex,
    parent: Option<NodeIndex>,
) -> Option<PendingFix> {
    let (parent, nodes) = (parent?, inquiry.theory.defined.iter());
    let mut classes = nodes.filter_map(|&other| default_parent(inquiry, other));
    classes
        .all(|class| class == parent || class == node)
        .then_some(())?;
    let sentence = format!("<> == {}", inquiry.node_text(parent));
    inquiry.compilation.first_sentence(node, &sentence)
}

pub fn how_to_inherit(inquiry: &Inquiry, parent: Option<NodeIndex>) -> String {
    match parent.map(|parent| inquiry.node_text(parent)) {
        Some(parent) => format!("add `<> == {parent}`, or whichever class it belongs to"),
        None => "add `<> ==` and the name of its class".to_owned(),
    }
}

/// Words of a class tend to be written together, so the nearest one's parent is a fair guess.
pub fn neighbours_parent(inquiry: &Inquiry, word: NodeIndex) -> Option<NodeIndex> {
    let (theory, place) = (inquiry.theory, inquiry.place(word));
    let around = (1..=NEIGHBOURS).flat_map(|far| [place.wrapping_sub(far), place + far]);
    let neighbours = around.filter_map(|place| theory.defined.get(place));
    let mut parents = neighbours
        .filter_map(|&node| default_parent(inquiry, node).filter(|_| !theory.node(node).is_hidden));
    parents.find(|&parent| parent != word && theory.node(parent).is_defined)
}

impl<'a> Families<'a> {
    fn new(usage: &'a Usage) -> Self {
        let (theory, words) = (usage.inquiry.theory, &usage.survey.words);
        let heirs = words
            .iter()
            .filter(|word| default_sentence(theory, word.node).is_some());
        let mut families = Self {
            usage,
            tops: tops(usage.inquiry),
            cells: HashMap::new(),
            askers: HashMap::new(),
            suppliers: HashMap::new(),
            own_inputs: HashSet::new(),
            words_inherit: 3 * heirs.count() >= 2 * words.len(),
        };
        for (word, paths) in &usage.traced {
            families
                .cells
                .entry(families.top(word.node))
                .or_default()
                .extend(paths);
        }
        let add = |classes: &mut Vec<NodeIndex>, class| {
            if classes.len() < MAX_CANDIDATES && !classes.contains(&class) {
                classes.push(class);
            }
        };
        for (number, sentence) in theory.sentences.iter().enumerate() {
            if usage.survey.is_leaf(sentence.node) {
                continue;
            }
            let (class, used) = (sentence.node, usage.sentences[number]);
            if used.bore_fruit && used.served_a_rule && theory.node(class).is_hidden {
                add(
                    families
                        .suppliers
                        .entry(theory.terms(sentence.left))
                        .or_default(),
                    class,
                );
            }
            for (site, path) in written_paths(theory, number) {
                if matches!(usage.inquiry.compilation.term_at(site), Term::Path(form) if form.global)
                {
                    families.own_inputs.insert((families.top(class), path));
                    if used.bore_fruit {
                        add(families.askers.entry(path).or_default(), class);
                    }
                }
            }
        }
        families
    }

    fn top(&self, node: NodeIndex) -> NodeIndex {
        self.tops[node.0 as usize]
    }

    /// The first of `classes` whose family has the cells of `top`'s and more, and at least `times` as many.
    fn richer(&self, top: NodeIndex, classes: &[NodeIndex], times: usize) -> Option<NodeIndex> {
        let own = self.cells.get(&top)?;
        classes.iter().copied().find(|&class| {
            let cells = self.cells.get(&self.top(class));
            cells.is_some_and(|cells| {
                cells.len() >= (times * own.len()).max(own.len() + 1) && cells.is_superset(own)
            })
        })
    }

    /// `node` states something for the rules of another family, and no rule of its own asks for it.
    fn idle_input(&self, node: NodeIndex) -> Option<Sign> {
        let (inquiry, theory, top) = (
            self.usage.inquiry,
            self.usage.inquiry.theory,
            self.top(node),
        );
        let is_lone_word = node == top
            && !theory.node(node).is_hidden
            && references(theory, node).next().is_none();
        if is_lone_word && !self.words_inherit {
            return None;
        }
        for number in theory.sentence_range(node) {
            let (sentence, used) = (&theory.sentences[number], self.usage.sentences[number]);
            let left = theory.terms(sentence.left);
            let is_wanted = used.served_a_rule || self.own_inputs.contains(&(top, left));
            if is_wanted || used.applied && !is_lone_word || left.is_empty() {
                continue;
            }
            let Some(asker) = self
                .askers
                .get(left)
                .and_then(|classes| self.richer(top, classes, 2))
            else {
                continue;
            };
            if is_lone_word || self.is_traced(node) && self.usage.is_unused(number) {
                let neighbours = is_lone_word
                    .then(|| neighbours_parent(inquiry, node))
                    .flatten();
                let parent = neighbours.filter(|&it| self.richer(top, &[it], 2).is_some());
                return Some(Sign {
                    parent: parent.unwrap_or(asker),
                    place: inquiry.compilation.left_span(sentence),
                    label: "only the rules of other classes ask for this".to_owned(),
                });
            }
        }
        None
    }

    /// The sentences of a leaf that was passed over only seem unused.
    fn is_traced(&self, node: NodeIndex) -> bool {
        let mut sentences = self.usage.inquiry.theory.sentence_range(node);
        !self.usage.survey.is_leaf(node) || sentences.any(|it| self.usage.sentences[it].applied)
    }

    /// A rule of the family asks for something that a class of another family supplies.
    fn missing_input(&self, dead_end: &DeadEnd) -> Option<Sign> {
        let (inquiry, site) = (self.usage.inquiry, *dead_end.askers.last()?);
        let (_, path) = written_paths(inquiry.theory, site.sentence).find(|it| it.0 == site)?;
        let suppliers = self.suppliers.get(path).filter(|_| !path.is_empty())?;
        let parent = self.richer(dead_end.node, suppliers, 1)?;
        Some(Sign {
            parent,
            place: inquiry.compilation.site_span(site),
            label: format!(
                "this finds no value, though `{}` has one",
                inquiry.theory.node_name(parent)
            ),
        })
    }
}
