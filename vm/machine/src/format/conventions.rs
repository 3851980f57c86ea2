//! What a theory's `% datrc:` comments have set: lists of symbols, each under a number.
//!
//! The machine needs only the atom that parts a value into variants, and the atoms of `#atom`. It
//! checks the others and keeps them for the crates above it, which know what their numbers mean.

use super::symbols::{SymbolId, Symbols};
use super::words::{Lists, ListsWriter};
use super::{Fault, ensure};

/// The number of the list with the separator.
const VARIANTS: u32 = 2;
/// That of the other list with just one atom.
const FEATURES: u32 = 4;

/// The section `CONV`.
#[derive(Default)]
pub struct Conventions {
    /// The lists with the numbers 0 and 1.
    pub paths: [Option<Vec<SymbolId>>; VARIANTS as usize],
    /// The atom that parts the variants of a value.
    pub variant_separator: Option<SymbolId>,
    /// The atoms that the theory writes without quotes only because `#atom` lets it.
    pub declared_atoms: Option<Vec<SymbolId>>,
    /// The atom that tables have between the atoms of a path.
    pub feature_separator: Option<SymbolId>,
}

impl Conventions {
    pub(super) fn read(bytes: &[u8], symbols: &Symbols) -> Result<Self, Fault> {
        const MALFORMED: Fault = "its list of conventions is malformed";
        let mut stated: [Option<Vec<SymbolId>>; 5] = Default::default();
        for list in Lists::read(bytes)?.iter() {
            let (setting, atoms) = list.split(1)?;
            // A later release may add others.
            if let Some(place) = stated.get_mut(setting.at(0) as usize) {
                let fits = ![VARIANTS, FEATURES].contains(&setting.at(0)) || atoms.len() == 1;
                let known = atoms.iter().all(|id| symbols.contains(id));
                ensure(place.is_none() && fits && known, MALFORMED)?;
                *place = Some(atoms.iter().map(SymbolId).collect());
            }
        }
        let [paths @ .., variants, declared_atoms, features] = stated;
        Ok(Self {
            paths,
            variant_separator: variants.map(|atoms| atoms[0]),
            declared_atoms,
            feature_separator: features.map(|atoms| atoms[0]),
        })
    }

    /// The section, unless there is nothing to say.
    pub(super) fn write(&self) -> Option<Vec<u8>> {
        let mut lists = ListsWriter::default();
        let others = [
            self.variant_separator.as_ref().map(std::slice::from_ref),
            self.declared_atoms.as_deref(),
            self.feature_separator.as_ref().map(std::slice::from_ref),
        ];
        let paths = self.paths.iter().map(Option::as_deref);
        for (setting, atoms) in (0..).zip(paths.chain(others)) {
            if let Some(atoms) = atoms {
                lists.push([setting].into_iter().chain(atoms.iter().map(|id| id.0)));
            }
        }
        (lists.count() > 0).then(|| lists.to_bytes())
    }
}
