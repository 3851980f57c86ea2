//! Saying what an update does, from the old theory and the new one.

use datr_machine::Loaded;
use datr_machine::format::shapes::NodeKind;

use super::additions::{Additions, Entry, Work};
use super::exceptions::Outcome;
use super::matching::Plan;
use super::outcome::{Change, ChangedCell, NewWord, Update};
use super::reader::Reader;
use super::words::Word;
use super::writing;
use crate::import::{Gaps, Prediction};

pub fn report(work: &Work, plan: Plan, additions: Additions, outcome: Outcome) -> Update {
    let (cells, image) = (work.cells, outcome.theory.lexicon().image());
    let (mut old, mut new) = (Reader::new(work.files.theory), Reader::new(&outcome.theory));
    let mut changes = Vec::from_iter(additions.lines.into_iter().map(Change::Declaration));
    let mut predicted = Vec::new();
    for (word, entry) in plan.new.iter().zip(&additions.entries) {
        let node = image.nodes.find(&entry.node);
        let class = node.and_then(|it| image.parents(it.shape).next());
        let class = class.filter(|&it| image.kind(it) == NodeKind::Theory);
        let stated = outcome.statements.get(&entry.node).into_iter().flatten();
        let stated = stated.filter(|it| !it.1.is_fact);
        changes.push(Change::Word(NewWord {
            lemma: word.lemma.to_owned(),
            node: entry.node.clone(),
            class: class.map(|it| image.nodes.name(it).to_owned()),
            exceptions: entry.exceptions + stated.count(),
            sentences: node.map_or(0, |it| image.shapes.at(it.shape).table.sentences as usize),
        }));
        if work.gaps == Gaps::Unknown {
            predict(work, word, entry, &mut new, &mut predicted);
        }
    }
    let mut cell = |node: &str, path: &[String]| {
        let is_fact = (cells.paths.get_index_of(path)).is_some_and(|it| cells.is_fact(it));
        let read = if is_fact {
            Reader::phrases
        } else {
            Reader::forms
        };
        ChangedCell {
            node: node.to_owned(),
            path: path.to_vec(),
            query: format!(
                "{}:{}",
                writing::node(image, node),
                writing::path(image, path)
            ),
            old: read(&mut old, node, path),
            new: read(&mut new, node, path),
        }
    };
    let is_known = |node: &String| plan.targets.get(node).is_none_or(|it| !it.is_new);
    for (node, target) in plan.targets.iter().filter(|it| is_known(it.0)) {
        changes.extend(target.cells.keys().map(|&it| match cells.is_fact(it) {
            true => Change::Fact(cell(node, &cells[it])),
            false => Change::Form(cell(node, &cells[it])),
        }));
    }
    for (node, own) in outcome.statements.iter().filter(|it| is_known(it.0)) {
        let kept = own.iter().filter(|it| it.1.is_kept);
        changes.extend(kept.map(|it| Change::Kept(cell(node, it.0))));
    }
    changes.extend(
        outcome
            .goals
            .iter()
            .map(|(node, path)| Change::Goal(cell(node, path))),
    );

    let mut warnings = plan.warnings;
    let is_old = |message: &String| {
        work.files
            .theory
            .warnings()
            .iter()
            .any(|it| it.message == *message)
    };
    let messages = outcome.theory.warnings().iter().map(|it| &it.message);
    warnings.extend(
        messages
            .filter(|it| !is_old(it))
            .map(|it| format!("the new text draws a warning: {it}")),
    );
    predicted.sort_by_key(|it| (it.certainty * 100.0).round() as u32);
    Update {
        files: outcome.files,
        changes,
        predicted,
        warnings,
    }
}

/// Adds the forms that a new word has, and the table lacks.
fn predict(
    work: &Work,
    word: &Word,
    entry: &Entry,
    theory: &mut Reader,
    out: &mut Vec<Prediction>,
) {
    let cells = work.cells;
    let gloss = word.facts.iter().find(|it| cells[*it.0] == ["gloss"]);
    let open = (0..cells.of_forms).filter(|&it| word.lacks(cells, it));
    for path in open.map(|it| &cells[it]) {
        let features = work
            .settings
            .lemmas
            .features(path.iter().map(String::as_str));
        out.extend(
            theory
                .forms(&entry.node, path)
                .into_iter()
                .map(|form| Prediction {
                    lemma: word.lemma.to_owned(),
                    id: word.id.map(str::to_owned),
                    gloss: gloss.map(|it| it.1.join("; ")),
                    features: features.clone().map(str::to_owned).collect(),
                    form,
                    certainty: entry.certainty.get(path).copied().unwrap_or(0.0),
                }),
        );
    }
}
