//! What a lexicon says of its lemmas and variants.

use crate::Lexicon;
use datr_machine::Loaded;
use datr_machine::format::Image;
use datr_machine::format::conventions::Conventions;
use datr_machine::format::symbols::SymbolId;

/// Where the machine's `Conventions::paths` has each.
const LEMMA: usize = 0;
const STRIP: usize = 1;

/// What a file stores of the comments `% datrc: lemma`, `strip` and `variants`.
pub fn conventions(
    lemma_path: Option<Vec<SymbolId>>,
    stripped_path: Option<Vec<SymbolId>>,
    variant_separator: Option<SymbolId>,
) -> Conventions {
    let mut paths = [None, None];
    (paths[LEMMA], paths[STRIP]) = (lemma_path, stripped_path);
    Conventions {
        paths,
        variant_separator,
        ..Conventions::default()
    }
}

pub(crate) fn lemma_symbols<'a>(image: &'a Image) -> Option<&'a [SymbolId]> {
    image.conventions.paths[LEMMA].as_deref()
}

impl Lexicon {
    /// The atoms of the path whose value is a node's lemma, if the theory has a comment such as
    /// `% datrc: lemma <mor root>`.
    ///
    /// ```
    /// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../fixtures/keller.dbc"))?;
    /// let path = lexicon.lemma_path().unwrap_or(vec!["mor", "root"]);
    /// let mut evaluator = lexicon.evaluator();
    /// assert_eq!(evaluator.query_path("Walk", path)?.unwrap().join(""), "walk");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn lemma_path(&self) -> Option<Vec<&str>> {
        Some(self.texts_of(lemma_symbols(self.image())?))
    }

    /// The atoms to take off the front of a path so that its features remain, if the theory has
    /// a comment such as `% datrc: strip <mor>`.
    pub fn stripped_path(&self) -> Option<Vec<&str>> {
        Some(self.texts_of(self.image().conventions.paths[STRIP].as_ref()?))
    }

    /// The atom that parts the forms of one cell, as in `cact i | cactus es`, if the theory has
    /// a comment such as `% datrc: variants |`. A query's value holds it like any other atom.
    pub fn variant_separator(&self) -> Option<&str> {
        let image = self.image();
        Some(image.symbols.text(image.conventions.variant_separator?))
    }

    /// What a table has between the features of a cell, as in `acc.sg`, if the theory has a
    /// comment such as `% datrc: features '.'`.
    pub fn feature_separator(&self) -> Option<&str> {
        let image = self.image();
        Some(image.symbols.text(image.conventions.feature_separator?))
    }

    fn texts_of(&self, atoms: &[SymbolId]) -> Vec<&str> {
        atoms
            .iter()
            .map(|&atom| self.image().symbols.text(atom))
            .collect()
    }
}
