//! The cells of a table, in the order of a grammar book, and the tree of their paths.

use hashbrown::HashMap;

use super::features::{Meaning, values_by_dimension};
use super::rows::Rows;

pub type FeatureId = u32;
pub type CellId = u32;

pub struct Feature<'a> {
    pub text: &'a str,
    pub meaning: Meaning,
}

/// The cells whose paths start in one way.
#[derive(Default)]
pub struct Branch {
    /// The cell whose path ends here.
    pub cell: Option<CellId>,
    pub children: Vec<(FeatureId, usize)>,
}

pub struct Cells<'a> {
    /// In the order of a grammar book, as are the paths.
    pub features: Vec<Feature<'a>>,
    pub paths: Vec<Vec<FeatureId>>,
    /// The first is the root.
    pub branches: Vec<Branch>,
    edges: HashMap<(usize, FeatureId), usize>,
}

impl<'a> Cells<'a> {
    /// Also returns the cell for each number that rows have for one.
    pub fn new(rows: &'a Rows) -> (Self, Vec<CellId>) {
        let features = sorted_features(rows);
        let texts = features.iter().map(|feature| feature.text);
        let ids: HashMap<&str, FeatureId> = texts.zip(0..).collect();
        let path = |cell: Vec<&str>| cell.iter().map(|text| ids[text]).collect();
        let mut paths: Vec<(Vec<FeatureId>, usize)> = rows.cells().map(path).zip(0..).collect();
        paths.sort_by_cached_key(|(path, _)| (place_in_grammar(path, &features), path.clone()));

        let mut cells = Self {
            features,
            paths: Vec::new(),
            branches: vec![Branch::default()],
            edges: HashMap::new(),
        };
        let mut renumbered = vec![0; paths.len()];
        for (path, number) in paths {
            renumbered[number] = cells.push(path);
        }
        (cells, renumbered)
    }

    fn push(&mut self, path: Vec<FeatureId>) -> CellId {
        let mut branch = 0;
        for &feature in &path {
            branch = *self.edges.entry((branch, feature)).or_insert_with(|| {
                let child = self.branches.len();
                self.branches[branch].children.push((feature, child));
                self.branches.push(Branch::default());
                child
            });
        }
        let cell = self.paths.len() as CellId;
        self.branches[branch].cell = Some(cell);
        self.paths.push(path);
        cell
    }

    pub fn path(&self, cell: CellId) -> &[FeatureId] {
        &self.paths[cell as usize]
    }

    pub fn feature(&self, feature: FeatureId) -> &Feature<'a> {
        &self.features[feature as usize]
    }

    pub fn dimension(&self, feature: FeatureId) -> &'static str {
        self.feature(feature).meaning.dimension()
    }

    pub fn meanings(&self, cell: CellId) -> impl Iterator<Item = Meaning> + Clone {
        (self.path(cell).iter()).map(|&feature| self.feature(feature).meaning)
    }

    pub fn child(&self, branch: usize, feature: FeatureId) -> Option<usize> {
        self.edges.get(&(branch, feature)).copied()
    }

    pub fn branch(&self, path: impl IntoIterator<Item = FeatureId>) -> Option<&Branch> {
        let mut path = path.into_iter();
        let branch = path.try_fold(0, |branch, feature| self.child(branch, feature))?;
        Some(&self.branches[branch])
    }
}

/// Known features by dimension, then the others by spelling, with `p2` before `p10`.
fn sorted_features(rows: &Rows) -> Vec<Feature<'_>> {
    let mut texts: Vec<&str> = rows.cells().flatten().collect();
    texts.sort_unstable();
    texts.dedup();
    let feature = |text| Feature {
        text,
        meaning: Meaning::of(text),
    };
    let mut features: Vec<Feature> = texts.into_iter().map(feature).collect();
    features.sort_by_key(|Feature { text, meaning }| {
        let name = text.trim_end_matches(|character: char| character.is_ascii_digit());
        (meaning.value.is_none(), meaning.value, name, text.len())
    });
    features
}

/// Sorts by the outermost dimension first, in whichever order the table writes them.
fn place_in_grammar(path: &[FeatureId], features: &[Feature]) -> impl Ord + use<> {
    let meaning = |feature: &FeatureId| features[*feature as usize].meaning;
    let part_of_speech = path.iter().find_map(|it| meaning(it).part_of_speech);
    let listed_last = path.iter().find_map(|it| meaning(it).listed_last);
    let (known, unknown): (Vec<FeatureId>, Vec<_>) =
        path.iter().partition(|it| meaning(it).value.is_some());
    let values = values_by_dimension(known.iter().map(meaning));
    (part_of_speech, listed_last, values, unknown)
}
