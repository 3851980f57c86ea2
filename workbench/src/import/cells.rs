//! The cells of a table, in the order of a grammar book, and the tree of their paths.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use datr_compiler::internal::unimorph_key;
use hashbrown::HashMap;

use super::features::{Meaning, values_by_dimension};
use super::rows::Rows;

pub type FeatureId = u32;
pub type CellId = u32;

pub struct Feature {
    pub text: String,
    pub meaning: Meaning,
}

/// The cells whose paths start in one way.
#[derive(Default)]
pub struct Branch {
    /// The cell whose path ends here.
    pub cell: Option<CellId>,
    pub children: Vec<(FeatureId, usize)>,
}

pub struct Cells {
    /// In the order of a grammar book, as are the paths.
    pub features: Vec<Feature>,
    pub paths: Vec<Vec<FeatureId>>,
    /// The first is the root.
    pub branches: Vec<Branch>,
    edges: HashMap<(usize, FeatureId), usize>,
}

impl Cells {
    /// Also returns the cell for each number that rows have for one. Those with no form get none.
    pub fn new(rows: &Rows) -> (Self, Vec<Option<CellId>>) {
        let spellings = usual_spellings(rows);
        let features = sorted_features(spellings.iter().flatten().flatten().copied());
        let texts = features.iter().map(|feature| &*feature.text);
        let ids: HashMap<&str, FeatureId> = texts.zip(0..).collect();
        let path = |cell: &Vec<&str>| Vec::from_iter(cell.iter().map(|text| ids[text]));
        let paths = (spellings.iter().zip(0..)).filter_map(|it| Some((path(it.0.as_ref()?), it.1)));
        let mut paths: Vec<(Vec<FeatureId>, usize)> = paths.collect();
        paths.sort_by_cached_key(|(path, _)| (place_in_grammar(path, &features), path.clone()));

        drop(ids);
        let mut cells = Self {
            features,
            paths: Vec::new(),
            branches: vec![Branch::default()],
            edges: HashMap::new(),
        };
        let mut renumbered = vec![None; spellings.len()];
        for same in paths.chunk_by(|one, next| one.0 == next.0) {
            let cell = cells.push(same[0].0.clone());
            (same.iter()).for_each(|&(_, number)| renumbered[number] = Some(cell));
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

    pub fn feature(&self, feature: FeatureId) -> &Feature {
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

/// For each list of features in the rows, the order in which most forms of that cell have them.
fn usual_spellings(rows: &Rows) -> Vec<Option<Vec<&str>>> {
    let spellings = Vec::from_iter(rows.cells());
    let mut forms = vec![0; spellings.len()];
    (rows.list.iter()).for_each(|row| forms[row.cell as usize] += 1);
    let key = |features| unimorph_key(Vec::clone(features)).unwrap_or_else(|| Vec::clone(features));
    let keys = Vec::from_iter(spellings.iter().map(key));
    let mut usual = HashMap::new();
    for number in (0..keys.len()).filter(|&number| forms[number] > 0) {
        let own = (Reverse(forms[number]), &spellings[number]);
        let best = usual.entry(&keys[number]).or_insert(own);
        *best = own.min(*best);
    }
    let spelling = |key| Some(usual.get(key)?.1.clone());
    keys.iter().map(spelling).collect()
}

/// Known features by dimension, then the others by spelling, with `p2` before `p10`.
fn sorted_features<'a>(texts: impl Iterator<Item = &'a str>) -> Vec<Feature> {
    let mut features = Vec::from_iter(BTreeSet::from_iter(texts).into_iter().map(|text| Feature {
        text: text.to_owned(),
        meaning: Meaning::of(text),
    }));
    features.sort_by_cached_key(|Feature { text, meaning }| {
        let name = text.trim_end_matches(|character: char| character.is_ascii_digit());
        (
            meaning.value.is_none(),
            meaning.value,
            name.to_owned(),
            text.len(),
        )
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
