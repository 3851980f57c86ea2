//! From a lemma and a model to a finished guess.

use super::class::Class;
use super::entry::Entry;
use super::models::Models;
use super::naming::TakenNames;
use super::recipe::Fill;
use super::source::Copies;
use super::trial::Trial;
use super::{Form, Guess, source};
use datr_machine::format::Image;

/// A lemma to write an entry for, and what that takes.
pub struct Writer<'a> {
    pub image: &'a Image<'a>,
    pub models: &'a Models,
    pub lemma: &'a str,
    /// See [`StemPattern::cut`](super::pattern::Pattern::cut).
    pub slack: usize,
    pub taken: &'a mut TakenNames,
    pub trial: &'a mut Trial,
}

impl Writer<'_> {
    /// The guess after the word of a class whose ending is nearest.
    pub fn after_class(&mut self, number: u32) -> Option<Guess> {
        let class = &self.models.classes[number as usize];
        if self.trial.is_spent() || !class.recipe.fits(self.lemma, self.slack) {
            return None;
        }
        // Finding the nearest word takes longer than finding that none would do.
        self.draft(class, &class.entry)?;
        let mut model = Entry::default();
        model.read(self.image, self.models.nearest(self.lemma, number)?)?;
        self.after_word(class, &model)
    }

    /// The guess after one model, if its entry gives the lemma and the forms, and can be written.
    pub fn after_word(&mut self, class: &Class, model: &Entry) -> Option<Guess> {
        self.draft(class, model)?;
        self.finish(class, Copies::Marked, &[])
    }

    /// The guess for the entry on trial. The pieces that are `needed` count as no copies.
    pub fn finish(&mut self, class: &Class, copies: Copies, needed: &[usize]) -> Option<Guess> {
        let forms = self.forms(class)?;
        let (image, lemma, trial) = (self.image, self.lemma, &*self.trial);
        let (model, declared) = (&trial.entry, source::declared_atoms(image, trial));
        // Once declared an atom, a name would no longer mean its node.
        if declared.iter().any(|atom| image.nodes.find(atom).is_some()) {
            return None;
        }
        for atom in declared {
            self.taken.entry(atom.to_owned()).or_insert(1);
        }
        let node = (self.models.reserved).name(image, lemma, model.node, Some(self.taken));
        let is_copied =
            |piece| class.recipe.fills[piece] == Fill::Copied && !needed.contains(&piece);
        let entry = source::write(image, trial, &node, (copies, is_copied));
        let parent = image.parents(model.node.shape).next();
        // A word list can hold a carriage return, but source cannot.
        (!entry.contains('\r')).then(|| Guess {
            lemma: lemma.to_owned(),
            node,
            model: image.nodes.name(model.node).to_owned(),
            class: parent.map(|it| image.nodes.name(it).to_owned()),
            exceptions: trial.exceptions_of_form(),
            known: None,
            entry,
            forms,
        })
    }

    fn draft(&mut self, class: &Class, model: &Entry) -> Option<()> {
        let theory = (&self.models.survey, &self.models.habits);
        let wanted = (self.lemma, self.slack);
        class.draft(self.image, theory, model, wanted, self.trial)
    }

    /// The shown forms of the entry on trial, if none fails and it has one wherever the class has.
    fn forms(&mut self, class: &Class) -> Option<Vec<Form>> {
        let (image, survey) = (self.image, &self.models.survey);
        let mut forms = Vec::<Form>::new();
        for (number, cell) in survey.cells[..survey.shown].iter().enumerate() {
            let first = forms.len();
            let has_value = self.trial.each_form(image, cell, |text| {
                if forms[first..].iter().all(|form| form.text != text) {
                    let symbols = cell.path.iter().filter_map(|atom| atom.as_symbol());
                    let path = Vec::from_iter(symbols.map(|id| image.symbols.text(id).to_owned()));
                    let text = text.to_owned();
                    forms.push(Form { path, text });
                }
            });
            let may_lack = self.trial.exceptions.iter().any(|it| it.value.is_none());
            let is_lacking = !has_value && !may_lack && class.cells.binary_search(&number).is_ok();
            if self.trial.has_failed || is_lacking {
                return None;
            }
        }
        Some(forms)
    }
}
