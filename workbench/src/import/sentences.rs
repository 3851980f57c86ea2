//! Stage 8: turns what a node states about single cells into as few sentences as it can.
//!
//! A left side also answers every longer path. That lets one sentence serve several cells, and it
//! means that a sentence for `<N PL>` must be kept from answering `<N PL DEF>`.

use hashbrown::{HashMap, HashSet};

use super::cells::{CellId, Cells, FeatureId};
use super::pattern::{FormPiece, PatternId, Patterns, Slot, look_up};

/// How many branches may be visited for each cell that a node states.
const VISITS_PER_CELL: usize = 200;
/// With more features than this, the range of a variable could be too long to read.
const MAX_FEATURES_FOR_VARIABLES: usize = 2_000;

/// A left side, made from the path of one of the cells that it serves.
#[derive(Clone)]
pub struct Left {
    pub cell: CellId,
    /// How many features are left off the end, and so pass on to the right side.
    pub dropped: usize,
    /// The features that are replaced by variables, here and on the right side.
    pub variables: Vec<FeatureId>,
}

pub struct Sentence {
    pub left: Left,
    /// `None` makes a gap.
    pub rule: Option<PatternId>,
    /// Whether a further sentence must send longer paths to the parent.
    pub needs_guard: bool,
}

/// What a node has to say.
pub struct Statement<'s> {
    pub stated: &'s [(Slot, PatternId)],
    pub gaps: &'s [CellId],
    /// All the rules that must be in force in it, inherited or not. Any other cell is undefined.
    pub rules: &'s [(Slot, PatternId)],
}

/// In the order of the cells. No two sentences serve the same one.
pub fn of(node: &Statement, cells: &Cells, patterns: &Patterns) -> Vec<Sentence> {
    let stated =
        (node.stated.iter()).filter_map(|&(slot, rule)| Some((slot.as_cell()?, Some(rule))));
    let mut stated = Vec::from_iter(stated.chain(node.gaps.iter().map(|&cell| (cell, None))));
    stated.sort_unstable();
    let mut merger = Merger {
        rules: node.rules,
        cells,
        patterns,
        stated: stated.iter().map(|entry| entry.0).collect(),
        served: HashSet::new(),
        visits_left: 0,
    };
    let mut uses: HashMap<Option<PatternId>, usize> = HashMap::new();
    stated
        .iter()
        .for_each(|&(_, rule)| *uses.entry(rule).or_default() += 1);
    let refers = |rule: PatternId| patterns[rule].iter().any(|piece| piece.as_cell().is_some());
    let mut sentences = Vec::new();
    for (cell, rule) in stated {
        merger.visits_left += VISITS_PER_CELL;
        if !merger.served.contains(&cell) {
            let may_serve_others = uses[&rule] > 1 || rule.is_some_and(refers);
            sentences.push(merger.sentence(cell, rule, may_serve_others));
        }
    }
    sentences
}

struct Merger<'m> {
    rules: &'m [(Slot, PatternId)],
    cells: &'m Cells,
    patterns: &'m Patterns,
    stated: HashSet<CellId>,
    served: HashSet<CellId>,
    visits_left: usize,
}

impl Merger<'_> {
    fn sentence(
        &mut self,
        cell: CellId,
        rule: Option<PatternId>,
        may_serve_others: bool,
    ) -> Sentence {
        let left = Left {
            cell,
            dropped: 0,
            variables: Vec::new(),
        };
        let (left, served, needs_guard) = match self.serves(&left, rule) {
            Some(served) if !may_serve_others => (left, served, false),
            Some(served) => {
                let (left, served) = self.widen(left, served, rule);
                (left, served, false)
            }
            None => (left, vec![cell], !self.states_all_longer_cells(cell)),
        };
        self.served.extend(served);
        Sentence {
            left,
            rule,
            needs_guard,
        }
    }

    /// Shortens a left side and puts variables in it, while that serves more of the stated cells.
    fn widen(
        &mut self,
        mut left: Left,
        mut served: Vec<CellId>,
        rule: Option<PatternId>,
    ) -> (Left, Vec<CellId>) {
        let cells = self.cells;
        let path = cells.path(left.cell);
        for dropped in 1..path.len() {
            let wider = Left {
                dropped,
                ..left.clone()
            };
            let Some(more) = self.serves(&wider, rule) else {
                break;
            };
            if self.count_stated(&more) > self.count_stated(&served) {
                (left, served) = (wider, more);
            }
        }
        let kept = &path[..path.len() - left.dropped];
        for &feature in kept.iter().rev() {
            let dimension = cells.dimension(feature);
            // A variable is named after its dimension, so it can stand for only one feature.
            if dimension == "category"
                || cells.features.len() > MAX_FEATURES_FOR_VARIABLES
                || (left.variables.iter()).any(|&other| cells.dimension(other) == dimension)
                || path.iter().filter(|&&other| other == feature).count() > 1
            {
                continue;
            }
            let mut wider = left.clone();
            wider.variables.push(feature);
            if let Some(more) = self.serves(&wider, rule)
                && self.count_stated(&more) > self.count_stated(&served)
            {
                (left, served) = (wider, more);
            }
        }
        (left, served)
    }

    fn count_stated(&self, cells: &[CellId]) -> usize {
        cells
            .iter()
            .filter(|cell| self.stated.contains(*cell))
            .count()
    }

    /// The cells that a sentence would answer, if it would be right for all of them.
    fn serves(&mut self, left: &Left, rule: Option<PatternId>) -> Option<Vec<CellId>> {
        let cells = self.cells;
        let path = cells.path(left.cell);
        let kept = &path[..path.len() - left.dropped];
        let (mut served, mut pending) = (Vec::new(), vec![(0, 0)]);
        while let Some((number, depth)) = pending.pop() {
            let branch = &cells.branches[number];
            match (branch.cell, kept.get(depth)) {
                // The sentence for that shorter cell may come with a guard, which would win.
                (Some(_), Some(_)) => return None,
                (Some(cell), None) if self.is_right(left, rule, cell) => served.push(cell),
                (Some(_), None) => return None,
                (None, _) => {}
            }
            match kept.get(depth) {
                Some(&feature) if !left.variables.contains(&feature) => {
                    pending.extend(cells.child(number, feature).map(|child| (child, depth + 1)));
                }
                variable => {
                    self.visits_left = self.visits_left.checked_sub(branch.children.len())?;
                    let dimension = variable.map(|&feature| cells.dimension(feature));
                    let fits = |feature| dimension.is_none_or(|it| it == cells.dimension(feature));
                    let children = branch.children.iter().filter(|child| fits(child.0));
                    pending.extend(children.map(|&(_, child)| (child, depth + 1)));
                }
            }
        }
        Some(served)
    }

    /// Whether a sentence comes to the very rule that is in force for a cell that it matches.
    fn is_right(&self, left: &Left, rule: Option<PatternId>, cell: CellId) -> bool {
        let is_free = !self.served.contains(&cell);
        let wanted = look_up(self.rules, FormPiece::cell(cell));
        let (Some(rule), Some(wanted)) = (rule, wanted) else {
            return is_free && rule == wanted;
        };
        let in_this_cell = |piece: &FormPiece| match piece.as_cell() {
            Some(referred) => self.referral(left, referred, cell).map(FormPiece::cell),
            None => Some(*piece),
        };
        let wanted = self.patterns[wanted].iter().map(|&piece| Some(piece));
        is_free && self.patterns[rule].iter().map(in_this_cell).eq(wanted)
    }

    /// Where a referral on the right side leads when the sentence answers `cell`.
    fn referral(&self, left: &Left, referred: CellId, cell: CellId) -> Option<CellId> {
        let (model, path) = (self.cells.path(left.cell), self.cells.path(cell));
        let kept = model.len() - left.dropped;
        let written = self.cells.path(referred).strip_suffix(&model[kept..])?;
        let bound = |feature: &FeatureId| match model.iter().position(|it| it == feature) {
            Some(place) if left.variables.contains(feature) => path[place],
            _ => *feature,
        };
        let extension = path[kept..].iter().copied();
        let branch = self
            .cells
            .branch(written.iter().map(bound).chain(extension))?;
        branch.cell.filter(|_| !written.is_empty())
    }

    fn states_all_longer_cells(&mut self, cell: CellId) -> bool {
        let own = self.cells.branch(self.cells.path(cell).iter().copied());
        let mut pending = Vec::from_iter(own);
        while let Some(branch) = pending.pop() {
            let is_stated = branch.cell.is_none_or(|cell| self.stated.contains(&cell));
            if !is_stated || branch.children.len() > self.visits_left {
                return false;
            }
            self.visits_left -= branch.children.len();
            pending.extend(
                branch
                    .children
                    .iter()
                    .map(|&(_, child)| &self.cells.branches[child]),
            );
        }
        true
    }
}
