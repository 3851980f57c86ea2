//! What to write so that a query gets a value.
//!
//! ```text
//! Noun: <pl> == <root> s.
//! Cat:  <> == Noun  <root> == cat.
//! ```
//!
//! `Cat:<pl>` stops at `Noun:<root>`. The steps that were unfinished there are searched for a slip:
//! `Cat` does have a `<root>`, so the remedy is to write `"<root>"`.

use datr_machine::Engine;
use datr_machine::notation::quoted;
use datr_vm::Limits;

use super::Inquiry;
use super::near_miss::{Likeness, NearMiss, Slip};
use super::trail::{Ending, OpenStep, Trail};
use crate::Compilation;
use crate::checks::hierarchy::{handed_to, written_paths};
use crate::checks::places::{Site, has_path};
use crate::diagnostic::{Diagnostic, PendingFix, Report};
use crate::source::Span;
use crate::theory::{DescriptorForm, Sentence, Term};

/// A query is followed this far for a remedy, since keeping its paths is slow.
pub const MAX_STEPS: u64 = 50_000;
/// How many of the last unfinished steps are looked at, and how many left sides at each.
const MAX_LINKS: usize = 16;
const MAX_LEFT_SIDES: usize = 2000;

/// A change to the source.
pub struct Remedy {
    /// The text to change.
    pub span: Span,
    /// What is wrong with it.
    pub label: String,
    /// What to write.
    pub help: String,
    pub change: Option<PendingFix>,
}

impl Remedy {
    pub fn overlaps(&self, span: Span) -> bool {
        self.span < span.end() && span < self.span.end()
    }

    pub fn add_to(self, report: Report) -> Report {
        report
            .at(self.span, self.label)
            .help(self.help)
            .offer(self.change)
    }
}

impl Compilation {
    /// The likely slip behind a query that is undefined or never ends, and how to mend it.
    pub fn advice(&self, query: &str, limits: Limits) -> Option<Diagnostic> {
        // Where sentences give way, the last dead end is seldom the slip.
        if self.theory.dialect == crate::Dialect::Katr {
            return None;
        }
        let inquiry = Inquiry::new(self, limits);
        let mut engine = inquiry.engine(MAX_STEPS);
        engine.read(query).ok()?;
        let (ending, chain) = inquiry.derive(&mut engine);
        let remedy = inquiry.remedy(&ending, &chain)?;
        // If the query itself is misspelt, the theory is not at fault.
        let is_misspelt = || chain[0].path.iter().any(|atom| inquiry.is_unknown(atom));
        if matches!(ending, Ending::Unanswered) && is_misspelt() {
            return None;
        }
        let report = Report::warning(format!("a likely cause is `{}`", self.quote(remedy.span)));
        Some(remedy.add_to(report).resolve(&self.sources))
    }

    /// As in `Izmir: <root> == Izmir`, which can never have a value.
    pub(in crate::checks) fn names_own_node(&self, sentence: &Sentence) -> bool {
        let right = self.theory.terms(sentence.right).iter();
        let mut before_any_path = right.take_while(|&&term| term != Term::Open);
        before_any_path.any(|&term| term == Term::Node(sentence.node, DescriptorForm::PLAIN))
            && !self.theory.terms(sentence.left).is_empty()
    }

    pub(in crate::checks) fn proper_name(&self, sentence: &Sentence) -> Remedy {
        let name = self.theory.node_name(sentence.node);
        let span = self.span_on_right(sentence, name);
        Remedy {
            span,
            change: Some(PendingFix::of_name(span, name, quoted(name))),
            label: "this is read as the node itself, not as a word".to_owned(),
            help: format!("for the word, write `{}`", quoted(name)),
        }
    }
}

impl Inquiry<'_> {
    /// How the engine's query ends, and its unfinished steps with their paths.
    pub fn derive(&self, engine: &mut Engine) -> (Ending, Vec<OpenStep>) {
        let mut trail = Trail::with_paths(self);
        let (ending, _) = trail.follow(engine, |_, _| {});
        (ending, trail.chain)
    }

    pub fn remedy(&self, ending: &Ending, chain: &[OpenStep]) -> Option<Remedy> {
        let last_links = || chain.iter().rev().take(MAX_LINKS);
        let is_path = |term: &Term| matches!(term, Term::Path(form) if !form.global);
        let is_node = |term: &Term| matches!(term, Term::Node(_, form) if !form.global);
        let around_path = |link| self.missing_quotes(link, is_path);
        let own_name = |link: &OpenStep| {
            let (compilation, sentence) =
                (self.compilation, &self.theory.sentences[link.sentence?]);
            compilation
                .names_own_node(sentence)
                .then(|| compilation.proper_name(sentence))
        };
        match ending {
            Ending::Value | Ending::Gap | Ending::MissingNode => None,
            Ending::Failure => last_links()
                .find_map(own_name)
                .or_else(|| last_links().find_map(around_path)),
            Ending::Unanswered | Ending::Stuck => last_links()
                .find_map(around_path)
                .or_else(|| self.closest_miss(chain).map(|miss| self.respelling(&miss)))
                .or_else(|| self.missing_end(chain.last()?))
                .or_else(|| last_links().find_map(|link| self.missing_quotes(link, is_node))),
        }
    }

    fn is_unknown(&self, atom: &str) -> bool {
        self.uses(atom).total() == 0
    }

    /// If the step would have had a value had its descriptor been in double quotes.
    fn missing_quotes(&self, link: &OpenStep, is_wanted: fn(&Term) -> bool) -> Option<Remedy> {
        let site = link.called_by?;
        let term = self.compilation.term_at(site);
        if !is_wanted(&term) || !has_path(&term) || link.node == link.global {
            return None;
        }
        let node = match term {
            Term::Node(node, _) => node,
            _ => link.global,
        };
        let mut engine = self.engine(MAX_STEPS);
        engine.set(self.theory.node_name(node), &link.path).ok()?;
        engine.evaluate().ok()??;
        Some(self.quotes(site, link))
    }

    /// `link` is a step that the descriptor at `site` made.
    pub fn quotes(&self, site: Site, link: &OpenStep) -> Remedy {
        let span = self.compilation.site_span(site);
        let written = self.compilation.quote(span);
        let [here, word] = [link.node, link.global].map(|node| self.theory.node_name(node));
        let (label, purpose) = match self.compilation.term_at(site) {
            Term::Path(_) => (
                format!("without double quotes, this is looked for at `{here}`, not at `{word}`"),
                "to ask the word itself".to_owned(),
            ),
            _ => (
                format!("without double quotes, the rules of `{here}` go on asking `{word}`"),
                format!("to ask `{here}` as a word of its own"),
            ),
        };
        let help = format!("{purpose}, write `\"{written}\"`");
        let is_exact = span != self.theory.sentences[site.sentence].span;
        let change = is_exact
            .then(|| PendingFix::new(span, format!("\"{}\"", self.compilation.sources.text(span))));
        Remedy {
            span,
            label,
            help,
            change,
        }
    }

    /// The left side that most nearly matched, where the path found no sentence of its own.
    fn closest_miss(&self, chain: &[OpenStep]) -> Option<NearMiss<'_>> {
        let mut misses = Vec::new();
        for link in chain.iter().rev().take(MAX_LINKS) {
            let applied = link
                .sentence
                .map(|sentence| &self.theory.sentences[sentence]);
            if applied.is_some_and(|sentence| handed_to(self.theory, sentence).is_none()) {
                continue;
            }
            let all = self.theory.sentence_range(link.node);
            let outranking = link.sentence.map_or(all.start, |sentence| sentence + 1)..all.end;
            let near = outranking
                .take(MAX_LEFT_SIDES)
                .filter_map(|it| self.near_miss(it, &link.path));
            misses.extend(near.filter(|miss| self.is_one_sided(miss)));
        }
        // An atom that only the query has is no reason to change the theory.
        let only_asked = |atom: &String| chain[0].path.contains(atom) && self.is_unknown(atom);
        misses.retain(|miss| !miss.asked.iter().any(only_asked));
        misses.into_iter().min_by_key(|miss| match miss.slip {
            Slip::Spacing | Slip::Spelling(_, Likeness::Strong) => 0,
            Slip::Arrangement => 1,
            Slip::Spelling(_, Likeness::Faint) => 2,
        })
    }

    /// Two atoms that are both defined and both asked for are two things, however alike.
    fn is_one_sided(&self, miss: &NearMiss) -> bool {
        match miss.slip {
            Slip::Spelling(written, _) => {
                self.uses(written).in_paths == 0 || self.uses(&miss.asked[0]).on_left_sides == 0
            }
            _ => true,
        }
    }

    /// The atom that was meant, if the slip seems to lie with whatever asks: the rarer spelling is blamed.
    pub fn meant_by_asker<'m>(&self, miss: &NearMiss<'m>) -> Option<&'m str> {
        let Slip::Spelling(written, _) = miss.slip else {
            return None;
        };
        let left = self.theory.terms(self.theory.sentences[miss.sentence].left);
        let asked = self.uses(&miss.asked[0]);
        let is_rarer = asked.on_left_sides == 0 && asked.total() < self.uses(written).total();
        (is_rarer || left[miss.replaced.start].atom().is_none()).then_some(written)
    }

    pub fn respelling(&self, miss: &NearMiss) -> Remedy {
        let sentence = &self.theory.sentences[miss.sentence];
        if let Some(meant) = self.meant_by_asker(miss)
            && let Some(span) = self.where_asked(miss)
        {
            let (node, left) = (
                self.theory.node_name(sentence.node),
                self.compilation.quote_left(sentence),
            );
            return Remedy {
                span,
                label: format!("this does not match `{left}` at `{node}`"),
                help: format!("did you mean `{}`?", self.atom_text(meant)),
                change: Some(PendingFix::of_name(
                    span,
                    &miss.asked[0],
                    self.atom_text(meant),
                )),
            };
        }
        let (left, meant) = (self.compilation.left_span(sentence), self.meant_text(miss));
        Remedy {
            span: left,
            label: format!("the path that is asked for here is `{meant}`"),
            help: format!("did you mean `{meant}`?"),
            change: Some(PendingFix::new(left, meant)),
        }
    }

    /// The first right side, shown path or range that has the atom which was asked for.
    fn where_asked(&self, miss: &NearMiss) -> Option<Span> {
        let (theory, compilation, atom) = (self.theory, self.compilation, &miss.asked[0]);
        let name = theory.names.find(atom)?;
        let has_it = |terms| theory.terms(terms).contains(&Term::Atom(name));
        let shown = theory.shown_paths.iter().find(|shown| has_it(shown.0));
        let mut variables = theory.variables.iter();
        let range = variables.find(|variable| variable.atoms.listed.contains(&name));
        match shown.map(|shown| shown.1).or(range.map(|range| range.span)) {
            Some(start) => Some(compilation.span_in_directive(start, atom)),
            None => {
                // Elsewhere the atom may be a suffix that only looks the same.
                let before =
                    &theory.terms(theory.sentences[miss.sentence].left)[..miss.replaced.start];
                let asked = [before, &[Term::Atom(name)]].concat();
                let is_in_path = |&number: &usize| {
                    written_paths(theory, number).any(|(_, path)| path.starts_with(&asked))
                };
                let all = 0..theory.sentences.len();
                let mut having = all.filter(|&number| has_it(theory.sentences[number].right));
                let number = having.clone().find(is_in_path).or_else(|| having.next())?;
                Some(compilation.span_on_right(&theory.sentences[number], atom))
            }
        }
    }

    /// For a node that works its way along its path, and has no sentence for the end.
    fn missing_end(&self, last: &OpenStep) -> Option<Remedy> {
        let asker = &self.theory.sentences[last.asker?.sentence];
        let name = self.theory.node_name(last.node);
        (last.path.is_empty() && asker.node == last.node).then(|| Remedy {
            span: self.theory.node(last.node).span,
            label: "no sentence here says what to do when the path is used up".to_owned(),
            help: format!("to end there, add `<> ==` as the first sentence of `{name}`"),
            change: self.compilation.first_sentence(last.node, "<> =="),
        })
    }
}
