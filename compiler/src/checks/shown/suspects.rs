//! The left sides and paths that may be misspelt, and whether a near miss of one is a slip.

use datr_machine::Library;
use datr_machine::format::shapes::ShapeId;
use hashbrown::{HashMap, HashSet};

use super::usage::Usage;
use crate::checks::hierarchy::written_paths;
use crate::checks::inquiry::near_miss::{Likeness, NearMiss, Slip};
use crate::checks::inquiry::trail::{MAX_ATOMS, OpenStep};
use crate::checks::places::Site;
use crate::theory::{NodeIndex, Term};

/// A node with more left sides than this that nothing asks is a table, such as a list of words.
const MAX_UNASKED: usize = 64;
/// So is one with this many that differ in a single atom.
const TABLE_ROWS: usize = 8;
/// What lexicons state for their readers. At the end of a path, these are no slips for `stem`, `dat`, `base` or `poss`.
const FIELDS: [&str; 13] = [
    "date", "gloss", "lemma", "sem", "syn", "cat", "pos", "case", "class", "form", "note", "type",
    "freq",
];

pub struct Suspects<'a> {
    usage: &'a Usage<'a>,
    /// For each left side, the shapes that have it, by their first nodes.
    stated: HashMap<&'a [Term], Vec<NodeIndex>>,
    pub members: HashMap<ShapeId, Vec<NodeIndex>>,
    /// The paths that right sides and directives spell out, and their starts.
    written: HashSet<&'a [Term]>,
    /// For each shape, the ranks of the left sides that nothing asks at any node.
    unasked: HashMap<ShapeId, Vec<usize>>,
    /// The descriptors that hold an atom which is written nowhere else.
    strays: HashSet<Site>,
    splits_letters: bool,
}

impl<'a> Suspects<'a> {
    pub fn new(usage: &'a Usage) -> Self {
        let (inquiry, theory) = (usage.inquiry, usage.inquiry.theory);
        let left = |sentence: usize| theory.terms(theory.sentences[sentence].left);
        let mut suspects = Self {
            usage,
            stated: HashMap::new(),
            members: HashMap::new(),
            written: HashSet::new(),
            unasked: HashMap::new(),
            strays: HashSet::new(),
            splits_letters: theory
                .nodes
                .iter()
                .any(|node| node.library == Some(Library::Explode)),
        };
        let mut models = Vec::new();
        for &node in &theory.defined {
            let members = suspects
                .members
                .entry(inquiry.id(node).shape())
                .or_default();
            models.extend(members.is_empty().then_some(node));
            members.push(node);
        }
        for sentence in models.iter().flat_map(|&node| theory.sentence_range(node)) {
            let nodes = suspects.stated.entry(left(sentence)).or_default();
            nodes.push(theory.sentences[sentence].node);
            written_paths(theory, sentence).for_each(|(_, path)| suspects.add_written(path));
        }
        for shown in &theory.shown_paths {
            suspects.add_written(theory.terms(shown.0));
        }
        let applied = (0..theory.sentences.len()).filter(|&it| usage.sentences[it].applied);
        let is_stray = |term: &Term| {
            term.atom()
                .is_some_and(|it| inquiry.all_uses()[it.index()].total() == 1)
        };
        for sentence in applied.clone() {
            let strays =
                written_paths(theory, sentence).filter(|(_, path)| path.iter().any(is_stray));
            suspects.strays.extend(strays.map(|(site, _)| site));
        }
        let asked: HashSet<_> = applied.map(left).collect();
        for node in models {
            let is_unasked = |&(_, sentence): &(usize, usize)| {
                let left = left(sentence);
                !asked.contains(left) && !suspects.needs_no_asker(left)
            };
            let unasked = theory.sentence_range(node).enumerate().filter(is_unasked);
            let ranks = Vec::from_iter(unasked.map(|(rank, _)| rank));
            if (1..=MAX_UNASKED).contains(&ranks.len()) {
                suspects.unasked.insert(inquiry.id(node).shape(), ranks);
            }
        }
        suspects
    }

    /// Whether a left side is a default, is spelt out by a rule or a directive, or extends a shown path by variables.
    fn needs_no_asker(&self, left: &[Term]) -> bool {
        let (inquiry, theory) = (self.usage.inquiry, self.usage.inquiry.theory);
        let atoms = left.iter().filter_map(Term::atom);
        let mut in_use = theory.conventions.paths_in_use();
        let is_in_use = in_use.any(|path| atoms.clone().eq(path.iter().copied()));
        let start = inquiry
            .paths
            .hash(atoms.map(|atom| theory.names.text(atom)));
        let extends_shown = left.last().is_some_and(|last| last.atom().is_none())
            && self.usage.paths.contains_key(&start);
        left.is_empty() || self.written.contains(left) || is_in_use || extends_shown
    }

    fn add_written(&mut self, path: &'a [Term]) {
        let starts = (1..=path.len().min(MAX_ATOMS)).map(|len| &path[..len]);
        self.written.extend(starts);
    }

    pub fn is_empty(&self) -> bool {
        self.unasked.is_empty() && self.strays.is_empty()
    }

    /// Whether a step has a doubtful path, or comes to a node with a doubtful left side.
    pub fn concern(&self, link: &OpenStep, shape: ShapeId) -> bool {
        self.has_stray(link) || self.unasked.contains_key(&shape)
    }

    fn has_stray(&self, link: &OpenStep) -> bool {
        link.asker.is_some_and(|site| self.strays.contains(&site))
    }

    /// The doubtful sentences that would have won over the one that applied, best first.
    pub fn candidates(&self, link: &OpenStep) -> Vec<usize> {
        let inquiry = self.usage.inquiry;
        let all = inquiry.theory.sentence_range(link.node);
        let mut sentences = match self.unasked.get(&inquiry.id(link.node).shape()) {
            _ if self.has_stray(link) && all.len() <= MAX_UNASKED => all.collect(),
            Some(ranks) => Vec::from_iter(ranks.iter().map(|rank| all.start + rank)),
            None => Vec::new(),
        };
        sentences.retain(|&sentence| Some(sentence) > link.sentence);
        sentences.reverse();
        sentences
    }

    pub fn is_slip(&self, miss: &NearMiss) -> bool {
        let (inquiry, theory) = (self.usage.inquiry, self.usage.inquiry.theory);
        let sentence = &theory.sentences[miss.sentence];
        let left = theory.terms(sentence.left);
        let rank = theory.rank_of(miss.sentence);
        let unasked = self.unasked.get(&inquiry.id(sentence.node).shape());
        let Some(meant) = inquiry.meant_terms(miss) else {
            return false;
        };
        if !unasked.is_some_and(|ranks| ranks.contains(&rank)) {
            let asked = inquiry.uses(&miss.asked[0]);
            let is_stray = (asked.in_paths, asked.total()) == (1, 1);
            return is_stray
                && matches!(miss.slip, Slip::Spelling(_, Likeness::Strong))
                && left[miss.replaced.start].atom().is_some()
                && inquiry.meant_by_asker(miss).is_some();
        }
        self.looks_like_slip(miss, &meant)
            && !self.are_told_apart(left, &meant)
            && !self.is_table_row(miss, unasked.map_or(&[], Vec::as_slice))
            && self.usage.is_unused(miss.sentence)
    }

    fn looks_like_slip(&self, miss: &NearMiss, meant: &[Term]) -> bool {
        let inquiry = self.usage.inquiry;
        let is_letter = |atom: &str| atom.chars().count() == 1;
        let is_known = self.stated.contains_key(meant) || self.written.contains(meant);
        let Slip::Spelling(atom, likeness) = miss.slip else {
            // Spelling rules come in every order, but `sh` never comes out of `Explode`.
            return match miss.asked.iter().all(|atom| is_letter(atom)) {
                true => miss.slip == Slip::Spacing && self.splits_letters,
                false => is_known,
            };
        };
        let (written, asked) = (inquiry.uses(atom), inquiry.uses(&miss.asked[0]));
        let left = inquiry
            .theory
            .terms(inquiry.theory.sentences[miss.sentence].left);
        // An atom that comes from a value is a word, and words are alike by chance.
        if asked.in_paths == 0 && (asked.in_values > 0 || asked.on_left_sides == 0)
            || left[miss.replaced.start].atom().is_none()
            || FIELDS.contains(&atom) && miss.replaced.end == left.len()
        {
            return false;
        }
        let is_unique = (written.on_left_sides, written.in_paths) == (1, 0) || asked.total() == 1;
        let is_other_length = atom.chars().count() != miss.asked[0].chars().count();
        match likeness {
            Likeness::Strong if written.in_paths == 0 => true,
            // An atom that is in use elsewhere may be a category that is just not shown.
            Likeness::Strong => {
                asked.total() == 1
                    || (atom.chars().count() > 3 || is_other_length) && self.stated[left].len() == 1
            }
            Likeness::Faint if is_letter(atom) || is_letter(&miss.asked[0]) => {
                is_unique
                    && (self.splits_letters || is_letter(atom) && is_known && written.total() == 1)
            }
            Likeness::Faint => {
                written.in_paths == 0
                    && !atom.contains(char::is_numeric)
                    && self.states_a_form(miss.sentence)
            }
        }
    }

    /// Whether a word's sentence has a value that starts as another of its values does, as `kollar` and `kol` do.
    fn states_a_form(&self, sentence: usize) -> bool {
        let theory = self.usage.inquiry.theory;
        let value =
            |sentence: usize| String::from_iter(theory.atoms(theory.sentences[sentence].right));
        let (form, node) = (value(sentence), theory.sentences[sentence].node);
        let others = theory.sentence_range(node).take(MAX_UNASKED);
        let mut stems = others
            .filter(|&other| self.usage.sentences[other].served_a_rule)
            .map(value);
        stems.any(|stem| stem.chars().count() > 1 && stem != form && form.starts_with(&stem))
    }

    /// A node that has both left sides shows that they are two things.
    fn are_told_apart(&self, left: &[Term], meant: &[Term]) -> bool {
        let nodes = |left| self.stated.get(left).map_or(&[][..], Vec::as_slice);
        let with_left: HashSet<_> = nodes(left).iter().collect();
        nodes(meant).iter().any(|node| with_left.contains(node))
    }

    fn is_table_row(&self, miss: &NearMiss, unasked: &[usize]) -> bool {
        let theory = self.usage.inquiry.theory;
        let sentence = &theory.sentences[miss.sentence];
        let (left, at) = (theory.terms(sentence.left), miss.replaced.start);
        let lefts = unasked
            .iter()
            .map(|&rank| theory.terms(theory.sentences_of(sentence.node)[rank].left));
        let rows = lefts.filter(|other| {
            other.len() == left.len()
                && other[..at] == left[..at]
                && other[at + 1..] == left[at + 1..]
        });
        rows.count() >= TABLE_ROWS
    }
}
