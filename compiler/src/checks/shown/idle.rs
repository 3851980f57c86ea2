//! Making sure that nothing at all uses a sentence, which the traced words alone cannot show.
//!
//! A left side cannot tell apart two atoms that no left side or range mentions. So two words of
//! one kind that differ only in such atoms take the same steps, and one of them stands for both.
//! That holds unless a step looks at the text of atoms, as library nodes and `<$x $x>` do.

use std::cell::OnceCell;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Range;

use datr_machine::sweep::in_shares;
use datr_machine::{Engine, Shown, Step, Tracer};
use datr_vm::Value;
use hashbrown::{DefaultHashBuilder, HashSet};

use super::survey::SurveyedNode;
use super::usage::Usage;
use crate::checks::coverage::{Coverage, Tracing};
use crate::theory::{NodeIndex, Term, Theory};

/// What [`Usage::is_unused`] has had to find out so far.
pub struct Confirmation {
    threads: usize,
    may_make_atoms: bool,
    used_by_goals: OnceCell<Vec<bool>>,
    used_by_any_word: OnceCell<Vec<bool>>,
}

impl Confirmation {
    pub fn new(theory: &Theory, threads: usize) -> Self {
        Self {
            threads,
            may_make_atoms: theory.nodes.iter().any(|node| node.library.is_some()),
            used_by_goals: OnceCell::new(),
            used_by_any_word: OnceCell::new(),
        }
    }
}

/// Also notes whether any step has looked at the text of atoms.
struct Watcher<'a> {
    coverage: Coverage<'a>,
    /// For each shape.
    reads_text: &'a [bool],
    has_read_text: bool,
}

impl Tracer for Watcher<'_> {
    fn step(&mut self, step: &Step) {
        self.coverage.step(step);
        self.has_read_text |= self.reads_text[step.node().shape().0 as usize];
    }

    fn finish(&mut self, _: Value) {}
}

impl Watcher<'_> {
    /// Each word comes with the hash of its telling atoms.
    fn trace_words<'w>(
        &mut self,
        words: impl Iterator<Item = (&'w SurveyedNode, u64)>,
        shown: &Shown,
        engine: &mut Engine,
    ) {
        let mut settled = HashSet::new();
        for (word, atoms) in words {
            if settled.contains(&(word.kind, atoms)) {
                continue;
            }
            self.has_read_text = false;
            for number in word.numbers.clone() {
                if shown.select(engine, number).is_ok() {
                    engine.trace(self);
                }
            }
            if !self.has_read_text {
                settled.insert((word.kind, atoms));
            }
        }
    }
}

fn reads_text(theory: &Theory, node: NodeIndex) -> bool {
    let sentences = theory.sentences_of(node).iter();
    let mut left_terms = sentences.flat_map(|sentence| theory.terms(sentence.left));
    theory.node(node).library.is_some() || left_terms.any(|term| matches!(term, Term::Bound(_)))
}

impl Usage<'_> {
    /// Whether no goal or shown query at all uses a sentence. The words that were
    /// passed over are traced only now, when a finding depends on them.
    pub fn is_unused(&self, sentence: usize) -> bool {
        let node = self.inquiry.theory.sentences[sentence].node;
        let may_serve_others = !self.survey.is_leaf(node)
            && self.traced.len() < self.survey.words.len()
            && self.can_be_asked(sentence);
        let known = &self.confirmation;
        let is_used = self.sentences[sentence].applied
            || known.used_by_goals.get_or_init(|| self.trace_goals())[sentence]
            || may_serve_others
                && known.used_by_any_word.get_or_init(|| self.trace_all())[sentence];
        !is_used
    }

    /// Not if its left side has an atom that nothing else writes, and no library node can make one.
    fn can_be_asked(&self, sentence: usize) -> bool {
        let (theory, uses) = (self.inquiry.theory, self.inquiry.all_uses());
        let left = theory.terms(theory.sentences[sentence].left);
        let mut atoms = left.iter().filter_map(Term::atom);
        self.confirmation.may_make_atoms
            || atoms.all(|atom| uses[atom.index()].in_paths + uses[atom.index()].in_values > 0)
    }

    fn trace_goals(&self) -> Vec<bool> {
        let inquiry = self.inquiry;
        let coverage = Coverage::new(inquiry.theory, &inquiry.indexes);
        let mut tracing = Tracing::new(
            coverage,
            &inquiry.compilation.lexicon,
            self.engine().limits(),
        );
        // Goals that fail are reported where goals are checked.
        _ = tracing.goals();
        tracing.coverage.used
    }

    /// For each sentence of a node that is no leaf, whether a shown query uses it.
    fn trace_all(&self) -> Vec<bool> {
        let (inquiry, theory) = (self.inquiry, self.inquiry.theory);
        let mut text_readers = vec![false; inquiry.image.shapes.count()];
        for node in theory.all_nodes().filter(|&node| reads_text(theory, node)) {
            text_readers[inquiry.id(node).shape().0 as usize] = true;
        }
        let hashers = DefaultHashBuilder::default();
        let words = Vec::from_iter(self.survey.words.iter().map(|word| {
            let atoms = self.telling_atoms(word.node, hashers.build_hasher());
            (word, atoms)
        }));
        let (shown, indexes) = (self.shown, &inquiry.indexes);
        let (lexicon, limits) = (&inquiry.compilation.lexicon, self.engine().limits());
        let trace_share = |share: Range<u64>| {
            let mut watcher = Watcher {
                coverage: Coverage::new(theory, indexes),
                reads_text: &text_readers,
                has_read_text: false,
            };
            let own = words
                .iter()
                .filter(|it| share.contains(&it.0.numbers.start));
            watcher.trace_words(own.copied(), shown, &mut Engine::new(lexicon, limits));
            watcher.coverage.used
        };
        let shares = in_shares(shown.count(), self.confirmation.threads, trace_share);
        let is_used = |sentence| shares.iter().any(|used: &Vec<bool>| used[sentence]);
        (0..theory.sentences.len()).map(is_used).collect()
    }

    /// A hash of a node's right sides, with a blank for each atom that only values hold.
    fn telling_atoms(&self, node: NodeIndex, mut hasher: impl Hasher) -> u64 {
        let (theory, uses) = (self.inquiry.theory, self.inquiry.all_uses());
        for sentence in theory.sentences_of(node) {
            let right = theory.terms(sentence.right);
            right.len().hash(&mut hasher);
            for term in right {
                let atom = term.atom().map(|atom| uses[atom.index()]);
                let is_blank = atom.is_some_and(|it| it.total() == it.in_values);
                (!is_blank).then_some(term).hash(&mut hasher);
            }
        }
        hasher.finish()
    }
}
