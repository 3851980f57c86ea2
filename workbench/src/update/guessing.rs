//! Asking the guesser for the entry of one new word.

use std::collections::BTreeSet;

use datr_machine::Loaded;
use datr_vm::guess::{Evidence, Guess, GuessErrorKind, Guesser};
use hashbrown::HashSet;

use super::additions::{Entry, Work};
use super::cells::CellId;
use super::directives;
use super::files::{Edits, MAIN};
use super::matching::Plan;
use super::words::Word;
use super::writing::Outline;
use crate::import::{Gaps, attested_comment};
use crate::{Error, Theory};

impl Work<'_> {
    /// None if the theory gives nothing to go by.
    pub fn guesser(&self, main: &Outline) -> Result<Option<Guesser>, Error> {
        let (theory, mut edits) = (self.files.theory, Edits::default());
        let new = |theory: &Theory| match Guesser::new(theory.lexicon(), theory.limits()) {
            Err(error) if error.kind() == GuessErrorKind::NoModel => Ok(None),
            guesser => Ok(Some(guesser?)),
        };
        match (&self.settings.lemmas.path, theory.lexicon().lemma_path()) {
            // The guesser goes by what the theory states.
            (Some(path), None) => {
                let comment = directives::comment(theory.lexicon().image(), "lemma", path);
                edits.insert(MAIN, main.head(), comment + "\n");
                new(&self.files.compile(&edits)?.1)
            }
            _ => new(theory),
        }
    }

    /// The cells that a word should have if it can, though nobody has collected them.
    fn expected(&self, word: &Word, plan: &Plan) -> BTreeSet<CellId> {
        let part = word.part.map(|it| &self.parts.list[it]);
        let usual = part
            .into_iter()
            .flat_map(|part| part.cells.iter().filter(|it| 2 * it.1 > part.words));
        let attested = word.part.and_then(|it| plan.attested.get(&it));
        let is_open = |cell: &CellId| {
            !word.forms.contains_key(cell)
                && (self.gaps == Gaps::Unknown || attested.is_none_or(|it| !it.contains(cell)))
        };
        usual.map(|it| *it.0).filter(is_open).collect()
    }

    pub fn guess(&self, guesser: &mut Guesser, word: &Word, plan: &Plan) -> Option<Entry> {
        let (lexicon, cells) = (self.files.theory.lexicon(), self.cells);
        let mut evidence = Evidence::new();
        evidence.no_other_facts();
        // The rest needs declaring first, and is left to the stage of exceptions.
        let variants = lexicon.variant_separator().map_or(1, |_| usize::MAX);
        let is_known = |cell| {
            cells[cell]
                .iter()
                .all(|it| lexicon.image().symbols.find(it).is_some())
        };
        for (&cell, forms) in word
            .forms
            .iter()
            .filter(|it| self.parts.is_known(*it.0) && is_known(*it.0))
        {
            evidence.gap(&cells[cell]);
            forms
                .iter()
                .take(variants)
                .for_each(|it| _ = evidence.form(&cells[cell], it));
        }
        for (&cell, values) in &word.facts {
            evidence.fact(&cells[cell], &values[0]);
        }
        let expected = self.expected(word, plan);
        expected
            .iter()
            .for_each(|&it| _ = evidence.expect(&cells[it]));

        let guess = guesser
            .guess_from(&self.citation_form(word), &evidence)
            .ok()?;
        let mut entry = Entry::default();
        if self.gaps == Gaps::Unknown {
            let open = self.open_cells(word, &guess);
            if open > 0 {
                let certainty = guesser.certainty(&guess, &evidence).ok()?;
                let paths = guess.forms.iter().map(|it| it.path.clone());
                entry.certainty.extend(paths.zip(certainty));
            }
            let attested = word.forms.values().filter(|it| !it.is_empty()).count();
            let comment = attested_comment(attested, attested + open);
            entry.text = format!("{} % {comment}\n", guess.entry.trim_end());
        } else {
            entry.text = guess.entry;
        }
        (entry.node, entry.exceptions) = (guess.node, guess.exceptions);
        Some(entry)
    }

    /// In how many cells a guess has a form that the table lacks.
    fn open_cells(&self, word: &Word, guess: &Guess) -> usize {
        let cells = guess
            .forms
            .iter()
            .filter_map(|it| self.cells.paths.get_index_of(&it.path));
        HashSet::<_>::from_iter(cells.filter(|&it| word.lacks(self.cells, it))).len()
    }

    /// The lemma, unless that is the name of the node: then `Walk` is for the word `walk`.
    fn citation_form(&self, word: &Word) -> String {
        let mut forms = word.forms.values().flatten();
        match self.cells.lemma.is_none() && !forms.any(|it| it.starts_with(char::is_uppercase)) {
            true => word.lemma.to_lowercase(),
            false => word.lemma.to_owned(),
        }
    }
}
