//! The lines that join the steps of a derivation.
//!
//! A trunk runs down from each step. The steps that supply part of its value branch off it, and a
//! step that takes its place stands on it.

/// Deeper steps are indented no further.
pub const MAX_INDENT: usize = 16;

/// Where a step stands in the tree.
#[derive(Clone, Copy, Debug)]
pub struct TreePosition {
    pub depth: usize,
    /// Otherwise it is the first step, or takes the place of the last one at its depth.
    pub is_branch: bool,
}

impl TreePosition {
    fn indent(self) -> usize {
        self.depth.min(MAX_INDENT)
    }

    /// The level of the trunk that leads to it.
    fn trunk(self) -> usize {
        self.indent() - usize::from(self.is_branch)
    }
}

/// The trunks that come down to a run of steps, as one bit for each level.
#[derive(Clone, Copy, Debug)]
pub struct Trunks {
    needed: u32,
    /// The levels at which a trunk can pass the whole run, on its way to a later step.
    passable: u32,
}

impl Trunks {
    pub const NONE: Self = Self {
        needed: 0,
        passable: u32::MAX,
    };

    pub fn to(place: TreePosition) -> Self {
        let needed = 1 << place.trunk();
        Self {
            needed,
            passable: 2 * needed - 1,
        }
    }

    /// The trunks to this run and the one after it.
    pub fn then(self, later: Self) -> Self {
        Self {
            needed: self.needed | later.needed & self.passable,
            passable: self.passable & later.passable,
        }
    }

    fn has(self, level: usize) -> bool {
        self.needed >> level & 1 == 1
    }

    fn draw(self, levels: usize) -> String {
        (0..levels)
            .map(|level| if self.has(level) { "│  " } else { "   " })
            .collect()
    }

    /// What stands before a step's query, given the trunks to the steps after it.
    pub fn before_query(self, place: TreePosition) -> String {
        let joint = match (place.is_branch, self.has(place.trunk())) {
            (false, _) => "",
            (true, true) => "├─ ",
            (true, false) => "└─ ",
        };
        self.draw(place.trunk()) + joint
    }

    /// What stands before a step's sentence.
    pub fn before_sentence(self, place: TreePosition) -> String {
        self.draw(place.indent() + 1)
    }

    /// What stands before the line for folded steps, of which the first is at `place`.
    pub fn before_fold(self, place: TreePosition) -> String {
        self.draw(place.trunk())
    }
}
