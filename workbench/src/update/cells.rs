//! The paths that an update is about, each with a number.

use datr_compiler::internal::unimorph_key;
use hashbrown::HashMap;
use indexmap::IndexSet;

use super::refusal;
use super::rows::Rows;
use super::settings::Settings;
use crate::Error;
use crate::attested::Paths;

pub type CellId = usize;

/// Of the left sides that nothing shows, how many are kept as they were.
const MAX_LEFT_SIDES: usize = 1024;

pub struct Cells {
    /// The shown paths, then the table's, then facts and the lemma, and last other left sides.
    pub paths: IndexSet<Vec<String>>,
    pub shown: usize,
    /// How many are shown or in the table.
    pub of_forms: usize,
    /// How many come before the other left sides. Every word is checked in these.
    pub checked: usize,
    /// For each of [`Rows::features`], and of [`Rows::fact_paths`].
    pub of_features: Vec<CellId>,
    pub of_facts: Vec<CellId>,
    /// The cells of forms that go on from another, as `<pl def>` does from `<pl>`.
    pub longer: Vec<CellId>,
    pub id: CellId,
    pub lemma: Option<CellId>,
}

impl Cells {
    pub fn new(settings: &Settings, rows: &Rows) -> Result<Self, Error> {
        let strip = &settings.lemmas.strip;
        let mut paths = IndexSet::from_iter(settings.shown.iter().cloned());
        let shown = paths.len();
        let mut own = Paths::new(strip.clone(), settings.shown.iter().cloned());
        let mut spellings = HashMap::new();
        let of_features = Vec::from_iter(rows.features.iter().map(|features| {
            let path = own.of(features)[0].clone();
            // A new cell is shown as it is first written, and its other orders then find that.
            let key = unimorph_key(features.iter().map(String::as_str));
            match key.filter(|_| shown > 0 && !own.is_shown(features)) {
                Some(key) => *spellings
                    .entry(key)
                    .or_insert_with(|| paths.insert_full(path).0),
                None => paths.insert_full(path).0,
            }
        }));
        let of_forms = paths.len();
        let goes_on = |path: &[String]| (1..path.len()).any(|len| paths.contains(&path[..len]));
        let longer = Vec::from_iter((0..of_forms).filter(|&it| goes_on(&paths[it])));
        let mut add = |path: &Vec<String>| paths.insert_full(path.clone()).0;
        let of_facts =
            Vec::from_iter(rows.fact_paths.iter().map(|path| match own.is_shown(path) {
                true => add(&own.of(path)[0]),
                false => add(path),
            }));
        let id = add(&vec!["id".to_owned()]);
        let lemma = settings.lemmas.path.as_ref().map(add);
        let checked = paths.len();
        paths.extend(settings.left_sides.iter().take(MAX_LEFT_SIDES).cloned());
        if let Some(&both) = of_facts.iter().find(|it| of_features.contains(it)) {
            let name = paths[both].join(" ");
            return Err(refusal(format!("`{name}` is both a fact and a cell")));
        }
        Ok(Self {
            paths,
            shown,
            of_forms,
            checked,
            of_features,
            of_facts,
            longer,
            id,
            lemma,
        })
    }

    pub fn is_fact(&self, cell: CellId) -> bool {
        (cell == self.id && !self.of_features.contains(&cell)) || self.of_facts.contains(&cell)
    }
}

impl std::ops::Index<CellId> for Cells {
    type Output = [String];

    fn index(&self, cell: CellId) -> &[String] {
        &self.paths[cell]
    }
}
