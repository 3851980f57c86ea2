//! What the tables say of each word.

use datr_compiler::table::Item;
use indexmap::{IndexMap, IndexSet};

/// The rows with one lemma and id, which may be of several parts of speech.
#[derive(Default)]
pub struct TableWord {
    /// A place in [`Rows::features`], and a form or else a real gap.
    pub forms: Vec<(usize, Option<String>)>,
    pub facts: Vec<Fact>,
    /// Where it is first named, for messages.
    pub place: String,
}

#[derive(PartialEq)]
pub struct Fact {
    /// A place in [`Rows::fact_paths`].
    pub path: usize,
    pub value: String,
    /// The features of a form in its row. They tell whether a gloss is the noun's or the verb's.
    pub beside: Option<usize>,
}

#[derive(Default)]
pub struct Rows {
    /// By lemma and id, in the order of the tables.
    pub words: IndexMap<(String, Option<String>), TableWord>,
    pub features: IndexSet<Vec<String>>,
    pub fact_paths: IndexSet<Vec<String>>,
    /// The first table that is a dump, whose rows have the names of nodes in place of lemmas.
    pub dump: Option<String>,
    latest: LatestRow,
}

#[derive(Default)]
struct LatestRow {
    file: String,
    row: usize,
    word: usize,
    features: Option<usize>,
    /// The first of the word's facts that comes from this row.
    first_fact: usize,
}

fn number(paths: &mut IndexSet<Vec<String>>, path: &[String]) -> usize {
    (paths.get_index_of(path)).unwrap_or_else(|| paths.insert_full(path.to_vec()).0)
}

impl Rows {
    pub fn add(&mut self, item: &Item) {
        let (form, latest) = (item.form(), &mut self.latest);
        if form.is_theorem {
            self.dump.get_or_insert_with(|| form.file.to_owned());
        }
        let is_same_word = (self.words.get_index(latest.word))
            .is_some_and(|((lemma, id), _)| lemma == form.lemma && id.as_deref() == form.id);
        if !is_same_word {
            let key = (form.lemma.to_owned(), form.id.map(str::to_owned));
            let entry = self.words.entry(key);
            latest.word = entry.index();
            entry.or_insert_with(|| TableWord {
                place: format!("`{}`, row {}", form.file, form.row),
                ..TableWord::default()
            });
        }
        let word = &mut self.words[latest.word];
        if !is_same_word || latest.row != form.row || latest.file != form.file {
            form.file.clone_into(&mut latest.file);
            (latest.row, latest.features, latest.first_fact) = (form.row, None, word.facts.len());
        }
        match item {
            Item::Form(_) => {
                let features = number(&mut self.features, form.features);
                word.forms.push((features, Some(form.text.to_owned())));
                latest.features = Some(features);
            }
            Item::Gap(_) => word
                .forms
                .push((number(&mut self.features, form.features), None)),
            Item::Fact(_) => word.facts.push(Fact {
                path: number(&mut self.fact_paths, form.features),
                value: form.text.to_owned(),
                beside: None,
            }),
            _ => {}
        }
        for fact in &mut word.facts[latest.first_fact..] {
            fact.beside = fact.beside.or(latest.features);
        }
    }
}
