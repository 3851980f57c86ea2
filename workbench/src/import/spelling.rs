//! Writes slots, left sides and rules as DATR.

use std::collections::BTreeSet;

use datr_morphology::names::safe_atom;
use hashbrown::HashMap;

use super::cell_names::{Fit, name_of_cells};
use super::cells::{CellId, Cells};
use super::names::{self, Names, UNDEFINED};
use super::pattern::{Alphabet, FormPiece, PARTS, Slot, variants};
use super::rows::Rows;
use super::sentences::Left;

pub struct Spelling<'s> {
    pub cells: &'s Cells,
    pub alphabet: &'s Alphabet,
    /// Each feature as it is written.
    pub features: Vec<String>,
    /// The atom between variants, which is in no text of the table.
    pub separator: String,
    /// Whether that has been written.
    pub has_variants: bool,
    /// The paths of the facts that have been written.
    pub fact_paths: BTreeSet<String>,
    /// The dimensions that have been written as variables.
    pub variables: BTreeSet<&'static str>,
    /// The one atom of each path that is no cell. None of them is a feature.
    paths: HashMap<Slot, String>,
    path_names: Names,
}

impl<'s> Spelling<'s> {
    pub fn new(rows: &Rows, cells: &'s Cells, alphabet: &'s Alphabet) -> Self {
        let features = cells.features.iter().map(|feature| &*feature.text);
        let facts = rows.facts.paths.iter().flatten().map(String::as_str);
        let mut path_names = Names::without(features.clone().chain(facts));
        let own = [
            (FormPiece::LEMMA, "lemma"),
            (FormPiece::STEM, "stem"),
            (FormPiece::START, "start"),
            (PARTS[1], "middle"),
            (PARTS[2], "late_middle"),
            (FormPiece::END, "end"),
            (FormPiece::PARTICLE, "particle"),
        ];
        let paths = own
            .map(|(slot, name)| (slot, path_names.fresh(name)))
            .into();
        Self {
            cells,
            alphabet,
            features: features.map(names::feature).collect(),
            separator: separator(rows),
            has_variants: false,
            fact_paths: BTreeSet::new(),
            variables: BTreeSet::new(),
            paths,
            path_names,
        }
    }

    /// Names the stems of the part of speech that is written next, after the cells that use each.
    pub fn name_stems(&mut self, users: &[Vec<CellId>], cells: &[CellId]) {
        let mut names = Names::without(["stem"]);
        let is_true = |fit: Fit| fit.picks_only_members() || fit.picks_all_members_and_few_others();
        for (number, users) in users.iter().enumerate() {
            let name = name_of_cells(users, cells, self.cells, is_true).map(|name| name + "_stem");
            let name =
                (name.filter(|it| safe_atom(it) == *it)).unwrap_or_else(|| "stem".to_owned());
            let mut candidates = std::iter::repeat_with(|| names.fresh(&name));
            let name = candidates.find(|name| !self.path_names.is_taken(name));
            self.paths
                .extend(name.map(|name| (FormPiece::named_stem(number), name)));
        }
    }

    /// Whether `<id>` is free for the ids of homonyms.
    pub fn can_state_ids(&self) -> bool {
        !self.path_names.is_taken("id")
    }

    pub fn fact_path(&mut self, atoms: &[String]) -> String {
        let atoms = Vec::from_iter(atoms.iter().map(|atom| safe_atom(atom)));
        let path = format!("<{}>", atoms.join(" "));
        if !self.fact_paths.contains(&path) {
            self.fact_paths.insert(path.clone());
        }
        path
    }

    /// The path of a slot, in its brackets.
    pub fn path(&self, slot: Slot) -> String {
        self.path_under(slot, None)
    }

    /// The same, in a sentence with this left side.
    fn path_under(&self, slot: Slot, left: Option<&Left>) -> String {
        let Some(cell) = slot.as_cell() else {
            return format!("<{}>", self.paths[&slot]);
        };
        let (dropped, variables) =
            left.map_or((0, &[][..]), |left| (left.dropped, &left.variables));
        let path = self.cells.path(cell);
        let mut text = String::from("<");
        for (place, feature) in path[..path.len() - dropped].iter().enumerate() {
            text.extend((place > 0).then_some(' '));
            match variables.contains(feature) {
                true => text.extend(["$", self.cells.dimension(*feature)]),
                false => text.push_str(&self.features[*feature as usize]),
            }
        }
        text + ">"
    }

    pub fn left(&mut self, left: &Left) -> String {
        for &feature in &left.variables {
            self.variables.insert(self.cells.dimension(feature));
        }
        self.path_under(FormPiece::cell(left.cell), Some(left))
    }

    /// The left side that matches all the paths that go on from a cell.
    pub fn guard(&mut self, cell: CellId) -> String {
        self.variables.insert(ANY_FEATURE);
        let mut path = self.path(FormPiece::cell(cell));
        path.pop();
        format!("{path} ${ANY_FEATURE}>")
    }

    pub fn right(&mut self, rule: Option<&[FormPiece]>, left: Option<&Left>) -> String {
        let Some(rule) = rule else {
            return UNDEFINED.to_owned();
        };
        let descriptor = |run: &[FormPiece]| match run {
            &[slot] if slot.is_slot() => format!("\"{}\"", self.path_under(slot, left)),
            letters => self.atom(letters),
        };
        let form = |form: &[FormPiece]| {
            let runs = form.chunk_by(|one, next| one.is_letter() && next.is_letter());
            match form {
                [] => self.atom(form),
                _ => runs.map(descriptor).collect::<Vec<_>>().join(" "),
            }
        };
        let forms: Vec<String> = variants(rule).map(form).collect();
        self.variants(&forms)
    }

    pub fn variants(&mut self, written: &[String]) -> String {
        self.has_variants |= written.len() > 1;
        written.join(&format!(" {} ", self.separator))
    }

    pub fn atom(&self, letters: &[FormPiece]) -> String {
        safe_atom(&self.alphabet.text(letters))
    }
}

/// The variable that matches every atom. No dimension has its name.
pub const ANY_FEATURE: &str = "more";

/// `|`, or else the first of `|1|`, `|2|` and so on that no lemma or form contains.
fn separator(rows: &Rows) -> String {
    if !rows.texts().any(|text| text.contains('|')) {
        return "|".to_owned();
    }
    let between_bars: hashbrown::HashSet<&str> =
        rows.texts().flat_map(|text| text.split('|')).collect();
    let mut numbers = (1u64..).map(|number| number.to_string());
    let free = numbers.find(|number| !between_bars.contains(number.as_str()));
    format!("|{}|", free.unwrap_or_default())
}
