//! Which node each word of the table is, and what must change there.
//!
//! A word is a lemma in one part of speech. Where several have the same lemma, as the two `bank`s
//! do, they are paired with their nodes by id, and then by how many facts and forms agree.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use datr_compiler::internal::is_gap_mark;
use datr_machine::notation::shortened;
use indexmap::IndexMap;

use super::cells::{CellId, Cells};
use super::parts::{PartId, Parts};
use super::reader::Reader;
use super::refusal;
use super::rows::Rows;
use super::words::{Known, Texts, Word, words};
use crate::import::Gaps;
use crate::text::visible;
use crate::{Error, Theory};

/// What some cells of a node must become.
#[derive(Default)]
pub struct Target {
    pub lemma: String,
    /// Where the table has the word.
    pub place: String,
    pub cells: Texts,
    /// Whether the update adds the node. It must then have the lemma too.
    pub is_new: bool,
}

pub type Targets = IndexMap<String, Target>;

#[derive(Default)]
pub struct Plan<'a> {
    pub targets: Targets,
    pub new: Vec<Word<'a>>,
    /// For each part of speech, the cells in which the table has a form.
    pub attested: BTreeMap<PartId, BTreeSet<CellId>>,
    /// The known words that have a form in a cell which goes on from another, and is not shown.
    pub unshown: Vec<(String, CellId)>,
    pub warnings: Vec<String>,
}

struct Matcher<'a> {
    cells: &'a Cells,
    reader: Reader,
    plan: Plan<'a>,
}

pub fn plan<'a>(
    theory: &Theory,
    known: &Known,
    (cells, parts): (&'a Cells, &Parts),
    rows: &'a Rows,
    gaps: Gaps,
) -> Result<Plan<'a>, Error> {
    let mut matcher = Matcher {
        cells,
        reader: Reader::new(theory),
        plan: Plan::default(),
    };
    let (groups, formless) = words(known, cells, parts, rows, gaps);
    if let Some(first) = formless.first() {
        let more = match formless.len() {
            1 => String::new(),
            count => format!(" (so too {} more)", count - 1),
        };
        let warning = format!(
            "`{}` has no forms, so it is left out{more}",
            shortened(first)
        );
        matcher.plan.warnings.push(visible(&warning));
    }
    for ((lemma, part), words) in groups {
        for word in &words {
            let attested = word.forms.iter().filter(|it| !it.1.is_empty());
            let own = part.map(|part| matcher.plan.attested.entry(part).or_default());
            own.into_iter()
                .for_each(|own| own.extend(attested.clone().map(|it| *it.0)));
            require_lemma(word, cells)?;
        }
        let mut nodes = known.nodes(lemma);
        nodes.retain(|&it| part.is_none() || parts.of_node(it).is_none_or(|own| Some(own) == part));
        matcher.pair(
            words,
            &Vec::from_iter(nodes.into_iter().map(|it| known.name(it))),
        );
    }
    Ok(matcher.plan)
}

/// Where the lemma is one of the cells, the table must not give that cell another form.
fn require_lemma(word: &Word, cells: &Cells) -> Result<(), Error> {
    match cells.lemma.and_then(|cell| word.forms.get(&cell)) {
        Some(forms) if !forms.iter().any(|form| form == word.lemma) => {
            let (lemma, path) = (
                shortened(word.lemma),
                cells.lemma.map(|it| cells[it].join(" ")),
            );
            let message = format!(
                "{}: `<{}>` gives the theory's lemmas, but the table does not have `{lemma}` there",
                word.place,
                path.unwrap_or_default()
            );
            let help = "correct the row, or name another path with `--lemma`";
            Err(refusal(visible(&message)).with_help(help))
        }
        _ => Ok(()),
    }
}

impl<'a> Matcher<'a> {
    /// Pairs the words of one lemma and part of speech with its nodes.
    fn pair(&mut self, mut words: Vec<Word<'a>>, nodes: &[&str]) {
        let has_homonyms = words.len() > 1 || nodes.len() > 1;
        let mut pairs = Vec::new();
        for (word, own) in words.iter().enumerate() {
            for (node, name) in nodes.iter().enumerate() {
                pairs.extend(
                    self.likeness(own, name, has_homonyms)
                        .map(|it| (Reverse(it), word, node)),
                );
            }
        }
        pairs.sort_unstable();
        let (mut partners, mut is_taken) = (vec![None; words.len()], vec![false; nodes.len()]);
        for (_, word, node) in pairs {
            if partners[word].is_none() && !std::mem::replace(&mut is_taken[node], true) {
                partners[word] = Some(nodes[node]);
            }
        }
        let spare = Vec::from_iter(
            nodes
                .iter()
                .zip(is_taken)
                .filter(|it| !it.1)
                .map(|it| *it.0),
        );
        let states_ids = words.len() + spare.len() > 1;
        for (mut word, partner) in words.drain(..).zip(partners) {
            if let Some(id) = word
                .id
                .filter(|_| states_ids && self.cells.is_fact(self.cells.id))
            {
                word.facts.insert(self.cells.id, vec![id.to_owned()]);
            }
            match partner {
                // Without ids, the rows of several homonyms read as one word with variants.
                Some(node) => {
                    self.compare(&word, node, if word.id.is_none() { &spare } else { &[] })
                }
                None => self.plan.new.extend(word.part.is_some().then_some(word)),
            }
        }
    }

    /// None if the two have different ids.
    fn likeness(
        &mut self,
        word: &Word,
        node: &str,
        has_homonyms: bool,
    ) -> Option<(bool, usize, usize)> {
        let ids = match word.id {
            Some(_) => self.reader.forms(node, &self.cells[self.cells.id]),
            None => Vec::new(),
        };
        let has_id = ids.iter().any(|id| Some(&**id) == word.id);
        // A theory may answer every path, and then has the same for one that nobody has stated.
        let unstated = ["no such path".to_owned()];
        if !has_id && !ids.is_empty() && ids != self.reader.forms(node, &unstated) {
            return None;
        }
        let mut agreeing = |texts: &Texts| {
            let texts = texts.iter().filter(|_| has_homonyms);
            let agrees = |(cell, wanted): &(&CellId, &Vec<String>)| {
                let given = self.given(node, **cell, wanted);
                given.iter().any(|it| wanted.contains(it)) || given.is_empty() && wanted.is_empty()
            };
            texts.filter(agrees).count()
        };
        Some((has_id, agreeing(&word.facts), agreeing(&word.forms)))
    }

    /// What a node has in a cell. A fact may be spelt with spaces between its atoms.
    fn given(&mut self, node: &str, cell: CellId, wanted: &[String]) -> Vec<String> {
        let forms = self.reader.forms(node, &self.cells[cell]);
        match wanted.iter().all(|it| forms.contains(it)) || !self.cells.is_fact(cell) {
            true => forms,
            false => self.reader.phrases(node, &self.cells[cell]),
        }
    }

    /// Notes the cells in which the table has what neither the node nor its `homonyms` give.
    fn compare(&mut self, word: &Word, node: &str, homonyms: &[&str]) {
        for (&cell, attested) in word.forms.iter().chain(&word.facts) {
            let given = self.given(node, cell, attested);
            let is_there = match attested.is_empty() {
                true => given.iter().all(|it| is_gap_mark(it)),
                false => attested.iter().all(|it| given.contains(it)),
            };
            if cell >= self.cells.shown && !attested.is_empty() && self.cells.longer.contains(&cell)
            {
                self.plan.unshown.push((node.to_owned(), cell));
            }
            if is_there {
                continue;
            }
            let others = Vec::from_iter(homonyms.iter().map(|it| self.given(it, cell, attested)));
            let mut wanted = attested.clone();
            wanted
                .retain(|it| given.contains(it) || !others.iter().any(|other| other.contains(it)));
            let is_right = match attested.is_empty() {
                true => others.iter().any(Vec::is_empty),
                false => wanted.iter().all(|it| given.contains(it)),
            };
            if !is_right {
                // The first variant is the usual one, so those that stay keep their order.
                wanted
                    .sort_by_key(|it| given.iter().position(|old| old == it).unwrap_or(usize::MAX));
                let target = self.plan.targets.entry(node.to_owned());
                let target = target.or_insert_with(|| Target {
                    lemma: word.lemma.to_owned(),
                    place: word.place.to_owned(),
                    ..Target::default()
                });
                target.cells.insert(cell, wanted);
            }
        }
    }
}
