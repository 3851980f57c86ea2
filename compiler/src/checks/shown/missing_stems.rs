//! A word that lacks a stem which the other words of its class all state.
//!
//! ```text
//! Strong: <pres> == "<stem>"  <past> == "<stem past>".
//! Sing:   <> == Strong  <stem> == sing  <stem past> == sang.
//! Ring:   <> == Strong  <stem> == ring  <stem past> == rang.
//! Eat:    <> == Strong  <stem> == eat.
//! ```
//!
//! The past of `Eat` comes out as `eat`, since `<stem>` answers `<stem past>` too. Had the second
//! stem been called `<past stem>`, that form would be missing instead.

use std::collections::BTreeMap;

use hashbrown::HashMap;

use super::Explained;
use super::survey::SurveyedNode;
use super::usage::Usage;
use crate::checks::hierarchy::{default_parent, handed_to, written_paths};
use crate::checks::inquiry::trail::{Ending, OpenStep, Trail};
use crate::checks::path_text;
use crate::checks::places::Site;
use crate::diagnostic::{Report, Reports};
use crate::theory::{NodeIndex, Sentence, Term};

/// A second word may lack the stem as well, for each so many that have it.
const HAVING_FOR_EACH_LACKING: usize = 10;
/// How many words are traced to see whether a rule asks them for what they lack.
const MAX_TRACED: usize = 2000;

/// A left side that nearly all the words of a class have.
struct Custom<'a> {
    class: NodeIndex,
    /// That of one word.
    example: &'a Sentence,
    words: usize,
}

/// Where a rule asks a word for its stem in vain.
struct Lack {
    query: u64,
    asker: Site,
    /// The word's sentence with a shorter path that answers instead.
    stand_in: Option<usize>,
}

pub fn report(usage: &Usage, explained: &Explained, reports: &mut Reports) {
    let theory = usage.inquiry.theory;
    let left_sides = |word: &SurveyedNode| theory.sentences_of(word.node).iter();
    let mut traced = 0..MAX_TRACED;
    for (class, shapes) in classes(usage) {
        let total: usize = shapes.iter().map(Vec::len).sum();
        let mut customs = BTreeMap::new();
        for words in &shapes {
            for example in left_sides(words[0]) {
                let new = Custom {
                    class,
                    example,
                    words: 0,
                };
                customs
                    .entry(theory.terms(example.left))
                    .or_insert(new)
                    .words += words.len();
            }
        }
        for (left, custom) in customs {
            let lacking = total - custom.words;
            if lacking == 0 || lacking > 1.max(custom.words / HAVING_FOR_EACH_LACKING) {
                continue;
            }
            let lacks =
                |word: &SurveyedNode| left_sides(word).all(|it| theory.terms(it.left) != left);
            for &word in shapes.iter().filter(|words| lacks(words[0])).flatten() {
                if !explained.kinds.contains(&word.kind)
                    && traced.next().is_some()
                    && let Some(lack) = find_lack(usage, word, &custom)
                {
                    reports.warn_with(|| describe(usage, word.node, &custom, &lack));
                }
            }
        }
    }
}

/// The words with forms that inherit from each class, by their shapes.
fn classes<'a>(usage: &'a Usage) -> BTreeMap<NodeIndex, Vec<Vec<&'a SurveyedNode>>> {
    let (inquiry, survey) = (usage.inquiry, usage.survey);
    let (mut places, mut shapes) = (HashMap::new(), Vec::<Vec<_>>::new());
    // After these come the nodes of `#query`, once more.
    for word in survey.words.iter().take(usage.shown.nodes.len()) {
        if survey.is_leaf(word.node) && !survey.has_vanished(word.node) {
            let place = *places
                .entry(inquiry.id(word.node).shape())
                .or_insert(shapes.len());
            shapes.resize_with(shapes.len().max(place + 1), Vec::new);
            shapes[place].push(word);
        }
    }
    let mut classes = BTreeMap::<_, Vec<_>>::new();
    for words in shapes {
        if let Some(class) = default_parent(inquiry, words[0].node) {
            classes.entry(class).or_default().push(words);
        }
    }
    classes
}

fn find_lack(usage: &Usage, word: &SurveyedNode, custom: &Custom) -> Option<Lack> {
    let (theory, stem) = (
        usage.inquiry.theory,
        usage.inquiry.theory.terms(custom.example.left),
    );
    let asks_for_stem = |link: &OpenStep| {
        let site = link.called_by.filter(|_| link.node == word.node)?;
        let mut paths = written_paths(theory, site.sentence);
        paths
            .any(|(at, path)| at == site && path == stem)
            .then_some(site)
    };
    let (mut engine, mut trail) = (usage.engine(), Trail::new(usage.inquiry));
    let lack = word.numbers.clone().find_map(|query| {
        usage.shown.select(&mut engine, query).ok()?;
        let mut found = None;
        let (ending, _) = trail.follow(&mut engine, |link, _| {
            let stand_in = link.sentence.filter(|&it| stands_in(usage, it, custom));
            found = found.or(stand_in.zip(asks_for_stem(link)));
        });
        let stuck_at = trail.chain.last().and_then(|last| last.asker);
        let stuck = (trail.chain.iter().filter_map(asks_for_stem))
            .find(|&site| matches!(ending, Ending::Stuck) && stuck_at == Some(site));
        let asker = stuck.or(found.map(|it| it.1))?;
        let stand_in = found.filter(|_| stuck.is_none()).map(|it| it.0);
        Some(Lack {
            query,
            asker,
            stand_in,
        })
    })?;
    // A definition with a single `=` has a warning of its own.
    let name = theory.node(word.node).name;
    let mut goals = theory
        .goals
        .iter()
        .filter(|goal| goal.is_in_entry && goal.node == name);
    goals
        .all(|goal| theory.terms(goal.path) != stem)
        .then_some(lack)
}

/// Whether a word's sentence is for another stem, which the others state beside the one it lacks.
fn stands_in(usage: &Usage, sentence: usize, custom: &Custom) -> bool {
    let theory = usage.inquiry.theory;
    let (sentence, left) = (&theory.sentences[sentence], |it: &Sentence| -> &[Term] {
        theory.terms(it.left)
    });
    custom.words > 1
        && !left(sentence).is_empty()
        && handed_to(theory, sentence).is_none()
        && (theory.sentences_of(custom.example.node).iter()).any(|it| left(it) == left(sentence))
}

fn describe(usage: &Usage, word: NodeIndex, custom: &Custom, lack: &Lack) -> Report {
    let (inquiry, theory) = (usage.inquiry, usage.inquiry.theory);
    let [name, class] = [word, custom.class].map(|node| inquiry.node_text(node));
    let stem = path_text(
        inquiry.image,
        &Vec::from_iter(theory.atoms(custom.example.left)),
    );
    let query = inquiry.shown_query_text(usage.shown, lack.query);
    let others = match custom.words {
        1 => format!("the other word of `{class}` has"),
        words => format!("{words} other words of `{class}` have"),
    };
    let (effect, if_meant) = match lack.stand_in {
        Some(other) => {
            let other = inquiry.compilation.quote_left(&theory.sentences[other]);
            let effect = format!("`{other}` answers this instead, for `{query}`");
            (
                effect,
                format!("if the two are the same, say so with `{stem} == {other}`"),
            )
        }
        None => (
            format!("this finds no value, so `{query}` is missing"),
            format!("if it has no such forms, say so with `{stem} == UNDEF`"),
        ),
    };
    Report::warning(format!("`{name}` has no `{stem}`, though {others} one"))
        .at(theory.node(word).span, "")
        .at(inquiry.compilation.site_span(lack.asker), effect)
        .help(format!(
            "add `{stem} == …` to `{name}`, with the value in place of the dots"
        ))
        .help(if_meant)
}
