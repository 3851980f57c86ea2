//! What a theory's comments say of its lemmas and variants.

use super::symbols::{SymbolId, Symbols};
use super::words::{Lists, ListsWriter};
use super::{Fault, ensure};

/// The first word of each list. A reader passes over those that it does not know.
const LEMMA: u32 = 0;
const STRIP: u32 = 1;
const VARIANTS: u32 = 2;

/// The comments `% datrc: lemma`, `strip` and `variants`.
#[derive(Default)]
pub struct Conventions {
    /// The path whose value is a node's lemma.
    pub lemma_path: Option<Vec<SymbolId>>,
    /// What to take off the front of a path, to leave its features.
    pub stripped_path: Option<Vec<SymbolId>>,
    /// The atom that parts the forms of one cell.
    pub variant_separator: Option<SymbolId>,
}

impl Conventions {
    pub(super) fn read(bytes: &[u8], symbols: &Symbols) -> Result<Self, Fault> {
        const MALFORMED: Fault = "what it says of lemmas and variants is malformed";
        let mut stated: [Option<Vec<SymbolId>>; 3] = Default::default();
        for list in Lists::read(bytes)?.iter() {
            let (setting, atoms) = list.split(1)?;
            if let Some(place) = stated.get_mut(setting.at(0) as usize) {
                let fits = setting.at(0) != VARIANTS || atoms.len() == 1;
                let known = atoms.iter().all(|id| symbols.contains(id));
                ensure(place.is_none() && fits && known, MALFORMED)?;
                *place = Some(atoms.iter().map(SymbolId).collect());
            }
        }
        let [lemma_path, stripped_path, variants] = stated;
        Ok(Self {
            lemma_path,
            stripped_path,
            variant_separator: variants.map(|atoms| atoms[0]),
        })
    }

    /// The section, unless there is nothing to say.
    pub(super) fn write(&self) -> Option<Vec<u8>> {
        let mut lists = ListsWriter::default();
        let separator = self.variant_separator.as_ref().map(std::slice::from_ref);
        for (setting, atoms) in [
            (LEMMA, self.lemma_path.as_deref()),
            (STRIP, self.stripped_path.as_deref()),
            (VARIANTS, separator),
        ] {
            if let Some(atoms) = atoms {
                lists.push([setting].into_iter().chain(atoms.iter().map(|id| id.0)));
            }
        }
        (lists.count() > 0).then(|| lists.to_bytes())
    }
}
