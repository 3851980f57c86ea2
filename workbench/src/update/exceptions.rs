//! Stating what differs, until the theory gives what it should.
//!
//! Say the table has `kine` for the `<pl>` of `Cow`. The first round states that. In the next, two
//! more values have changed: `<pl def>`, which the new sentence also answers, and `<pl gen>` of
//! `Heifer`, which refers to it. The first is handed back to the class with `<pl $more> == Noun`, and
//! the second is stated as it was. The third round finds nothing in any word, which is the proof.

use std::collections::BTreeMap;

use datr_compiler::internal::StatedGoal;
use datr_machine::Loaded;
use datr_machine::notation::shortened;
use hashbrown::HashSet;
use indexmap::IndexSet;

use super::additions::Additions;
use super::cells::Cells;
use super::comparison::{Comparison, Difference};
use super::files::{FileUpdate, Files};
use super::matching::Targets;
use super::statements::{Statement, Statements, Writer};
use super::{refusal, writing};
use crate::text::visible;
use crate::{Error, Theory};

/// For so many rounds, a cell that refers to a wrong one waits to see whether it follows that.
const PATIENT_ROUNDS: usize = 6;
const MAX_ROUNDS: usize = 64;

/// The new theory, proven.
pub struct Outcome {
    pub files: Vec<FileUpdate>,
    pub theory: Theory,
    pub statements: Statements,
    /// The node and path of each goal that has got a new value.
    pub goals: Vec<(String, Vec<String>)>,
}

struct Rounds<'a> {
    /// With the new entries.
    drafted: &'a Files<'a>,
    cells: &'a Cells,
    targets: &'a Targets,
    comparison: Comparison<'a>,
    statements: Statements,
    /// By their numbers.
    goals: BTreeMap<usize, (StatedGoal<'a>, Vec<String>)>,
    /// The nodes that have had a difference, or may have one.
    suspects: IndexSet<String>,
}

pub fn settle(
    old: &Files,
    cells: &Cells,
    targets: &Targets,
    additions: &Additions,
) -> Result<Outcome, Error> {
    let (mut files, drafted) = match additions.edits.is_empty() {
        true => (Vec::new(), old.theory.clone()),
        false => old.compile(&additions.edits)?,
    };
    let (mut theory, drafted) = (drafted.clone(), &Files::new(&drafted)?);
    let writer = Writer::new(drafted);
    let mut rounds = Rounds {
        drafted,
        cells,
        targets,
        comparison: Comparison::new(cells, targets, old.theory, &theory),
        statements: Statements::new(),
        goals: BTreeMap::new(),
        suspects: targets.keys().cloned().collect(),
    };
    for round in 0..MAX_ROUNDS {
        let differences = rounds.differences(old.theory)?;
        if !differences.is_empty() {
            rounds.state(differences, round < PATIENT_ROUNDS)?;
        } else if !rounds.correct_goals()? {
            let goals = rounds
                .goals
                .into_values()
                .map(|it| (it.0.node.to_owned(), owned(&it.0.path)));
            return Ok(Outcome {
                files,
                theory,
                statements: rounds.statements,
                goals: goals.collect(),
            });
        }
        let edits = writer.edits(&rounds.statements, &rounds.goals)?;
        (files, theory) = old.compile(&additions.edits.then(&edits))?;
        rounds.comparison.set_new(&theory);
    }
    Err(refusal(
        "each exception calls for another: words inherit from words too deeply",
    ))
}

fn owned(path: &[&str]) -> Vec<String> {
    path.iter().map(|&it| it.to_owned()).collect()
}

impl Rounds<'_> {
    /// Those of the suspects, or if they have none, those of all words.
    fn differences(&mut self, old: &Theory) -> Result<Vec<Difference>, Error> {
        let (cells, comparison, mut differences) = (self.cells, &mut self.comparison, Vec::new());
        for node in &self.suspects {
            comparison.word(node, cells.paths.len(), &mut differences);
        }
        let is_settled = differences.is_empty() && !cells.longer.is_empty();
        for node in self.suspects.iter().filter(|_| is_settled) {
            let (own, target) = (self.statements.get(node), self.targets.get(node));
            let is_added = |path: &[String]| {
                target.is_some_and(|it| it.is_new) || own.is_some_and(|it| it.contains_key(path))
            };
            differences.extend(comparison.hidden_cells(node, is_added));
        }
        if !differences.is_empty() {
            return Ok(differences);
        }
        let (image, shown) = (old.lexicon().image(), old.lexicon().shown()?);
        for node in shown.nodes.iter().map(|&it| image.nodes.name(it)) {
            if !self.suspects.contains(node) {
                comparison.word(node, cells.checked, &mut differences);
            }
        }
        let goals = self
            .drafted
            .source
            .stated_goals()
            .map(|it| (it.node.to_owned(), owned(&it.path)));
        for (node, path) in (shown.extra.iter().flat_map(|it| shown.query_parts(it))).chain(goals) {
            let (target, cell) = (self.targets.get(&node), cells.paths.get_index_of(&path));
            differences.extend(comparison.query(&node, target, cell, &path));
        }
        self.suspects
            .extend(differences.iter().map(|it| it.node.clone()));
        Ok(differences)
    }

    fn state(&mut self, differences: Vec<Difference>, is_patient: bool) -> Result<(), Error> {
        let mut wrong = HashSet::new();
        let mut traced = Vec::new();
        for difference in differences {
            if wrong.insert((difference.node.clone(), difference.path.clone())) {
                traced.push((
                    self.comparison.steps(&difference.node, &difference.path),
                    difference,
                ));
            }
        }
        let mut guarded = HashSet::new();
        traced.retain(|(steps, it)| !(it.is_side_effect && self.guard(steps, &mut guarded)));
        let waits = |steps: &[(String, Vec<String>)]| {
            steps.iter().any(|it| *it != steps[0] && wrong.contains(it))
        };
        if is_patient && (!guarded.is_empty() || traced.iter().any(|it| !waits(&it.0))) {
            traced.retain(|it| !waits(&it.0));
        }
        traced
            .into_iter()
            .try_for_each(|(_, it)| self.state_one(it))
    }

    /// Hands longer paths back to what answered them, if an exception has caught one of these steps.
    fn guard(
        &mut self,
        steps: &[(String, Vec<String>)],
        guarded: &mut HashSet<(String, Vec<String>)>,
    ) -> bool {
        for (node, asked) in steps {
            let Some(own) = self.statements.get_mut(node) else {
                continue;
            };
            let shorter = own.iter_mut().filter(|it| asked.starts_with(it.0));
            let Some((path, statement)) = shorter
                .max_by_key(|it| it.0.len())
                .filter(|it| it.0 != asked)
            else {
                continue;
            };
            let key = (node.clone(), path.clone());
            if statement.longer.is_none() && !self.drafted.theory.lexicon().image().notation.is_katr
            {
                statement.longer = match self.comparison.drafted_rank(node, path) {
                    Some(rank) => (self.drafted.source.sentence(node, rank))
                        .and_then(|it| right_side(&it.text)),
                    None => Some("UNDEF".to_owned()),
                };
                guarded.extend(statement.longer.is_some().then(|| key.clone()));
            }
            if guarded.contains(&key) {
                return true;
            }
        }
        false
    }

    fn state_one(&mut self, difference: Difference) -> Result<(), Error> {
        let Difference {
            node,
            path,
            wanted,
            is_side_effect,
        } = difference;
        let image = self.drafted.theory.lexicon().image();
        let target = self.targets.get(&node);
        let cell = self.cells.paths.get_index_of(&path);
        if let Some((target, cell)) = target.zip(cell) {
            let mut texts = target.cells.get(&cell).into_iter().flatten();
            texts.try_for_each(|it| writing::require_writable(image, &target.place, it))?;
        }
        let own = self.statements.entry(node.clone()).or_default();
        match own.get_mut(&path) {
            None => {
                _ = own.insert(
                    path,
                    Statement {
                        value: wanted,
                        is_fact: cell.is_some_and(|it| self.cells.is_fact(it)),
                        is_kept: is_side_effect,
                        ..Statement::default()
                    },
                )
            }
            Some(stated) if image.notation.is_katr && !stated.is_raised => stated.is_raised = true,
            Some(_) => {
                let place = target
                    .map(|it| format!("{}: ", it.place))
                    .unwrap_or_default();
                let wanted = wanted.map_or("no value".to_owned(), |it| {
                    format!("`{}`", shortened(&it.concat()))
                });
                let given = self.comparison.new.forms(&node, &path).join("`, `");
                let (path, given) = (writing::path(image, &path), shortened(&given));
                let message = format!(
                    "{place}`{node}:{path}` cannot be given {wanted}: even stated so, it is `{given}`"
                );
                let help =
                    "a rule of sandhi may rewrite it, or it may be the atom that parts variants";
                return Err(refusal(visible(&message)).with_help(help));
            }
        }
        Ok(())
    }

    /// Gives the new value to each goal that claims what the table has corrected. Says if any did.
    fn correct_goals(&mut self) -> Result<bool, Error> {
        let before = self.goals.len();
        for (number, goal) in self.drafted.source.stated_goals().enumerate() {
            let (path, target) = (owned(&goal.path), self.targets.get(goal.node));
            let cell = self.cells.paths.get_index_of(&path);
            let Some((target, _)) = target
                .zip(cell)
                .filter(|(it, cell)| it.cells.contains_key(cell))
            else {
                continue;
            };
            match self.comparison.new.value(goal.node, &path).ok().flatten() {
                Some(value) if value.atoms().eq(goal.value.iter().copied()) => {}
                Some(value) => _ = self.goals.insert(number, (goal, value.to_vec())),
                None => {
                    let (file, line, _) = self.drafted.source.goal_place(number);
                    let path = writing::path(self.drafted.theory.lexicon().image(), &path);
                    let message = format!(
                        "{}: this gap goes against the goal for `{}:{path}` near line {line} of `{file}`",
                        target.place, goal.node
                    );
                    return Err(
                        refusal(visible(&message)).with_help("remove the goal, or correct the row")
                    );
                }
            }
        }
        Ok(self.goals.len() > before)
    }
}

/// The right side of a sentence, if it means the same under a longer left side. One with a path
/// would get a shorter extension there.
fn right_side(sentence: &str) -> Option<String> {
    let right = sentence.split_once("==")?.1.trim();
    (!right.contains(['<', '$', '…'])).then(|| right.to_owned())
}
