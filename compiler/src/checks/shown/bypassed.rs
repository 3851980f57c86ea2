//! Exceptions that a rule never sees, because its path has no double quotes.

use hashbrown::HashSet;

use super::Explained;
use super::usage::Usage;
use crate::checks::hierarchy::handed_to;
use crate::checks::inquiry::trail::{Ending, Trail};
use crate::diagnostic::{Report, Reports};

pub fn report(usage: &Usage, explained: &mut Explained, reports: &mut Reports) {
    let (inquiry, theory) = (usage.inquiry, usage.inquiry.theory);
    let (mut engine, mut trail) = (usage.engine(), Trail::new(inquiry));
    let mut reported = HashSet::new();
    for (step, kind) in &usage.local_steps {
        // A rule that never gives a value is a dead end, and is reported as one.
        let Some(site) = step
            .called_by
            .filter(|site| usage.sentences[site.sentence].bore_fruit)
        else {
            continue;
        };
        if engine
            .set(theory.node_name(step.global), &step.path)
            .is_err()
        {
            continue;
        }
        // The sentence that would have answered the quoted path.
        let mut answering = None;
        let (ending, _) = trail.follow(&mut engine, |link, _| {
            let says_something = |&it: &usize| handed_to(theory, &theory.sentences[it]).is_none();
            answering = answering.or(link.sentence.filter(says_something));
        });
        let Some(exception) = answering.filter(|_| matches!(ending, Ending::Value)) else {
            continue;
        };
        let sentence = &theory.sentences[exception];
        if theory.terms(sentence.left).is_empty() || !usage.is_unused(exception) {
            continue;
        }
        explained.kinds.insert(*kind);
        if reported.insert(site) {
            reports.warn_with(|| {
                let left = inquiry.compilation.left_span(sentence);
                let message = format!(
                    "this rule never sees `{}` of `{}`",
                    inquiry.compilation.quote_left(sentence),
                    theory.node_name(sentence.node)
                );
                let report = inquiry.quotes(site, step).add_to(Report::warning(message));
                report.at(left, "so this has no effect")
            });
        }
    }
}
