//! The entries of new words, at the end of the main file.

use std::collections::BTreeMap;

use datr_machine::Loaded;
use datr_machine::notation::{is_katr_node_name, is_node_name, shortened};
use datr_morphology::names::Naming;
use hashbrown::{HashMap, HashSet};

use super::cells::{CellId, Cells};
use super::directives::Directives;
use super::files::{Edits, Files, MAIN};
use super::matching::{Plan, Target};
use super::parts::{PartId, Parts};
use super::settings::Settings;
use super::words::Word;
use super::writing::{self, Outline};
use super::{new_part, refusal};
use crate::Error;
use crate::import::Gaps;
use crate::text::visible;

/// What the stages before have found.
pub struct Work<'a> {
    pub files: &'a Files<'a>,
    pub settings: &'a Settings,
    pub cells: &'a Cells,
    pub parts: &'a Parts,
    pub gaps: Gaps,
}

/// The entry of a new word.
#[derive(Default)]
pub struct Entry {
    pub node: String,
    /// It is empty if the entry stands among the classes of a new part of speech.
    pub text: String,
    pub exceptions: usize,
    /// Of each form that the class gives, by its path.
    pub certainty: HashMap<Vec<String>, f32>,
}

pub struct Additions {
    /// They only add text.
    pub edits: Edits,
    /// One for each of [`Plan::new`].
    pub entries: Vec<Entry>,
    /// The directives, and the comments that datrc reads.
    pub lines: Vec<String>,
}

impl Work<'_> {
    /// Also makes each new word a target of the plan.
    pub fn add(
        &self,
        plan: &mut Plan,
        progress: &mut impl FnMut(u64, u64),
    ) -> Result<Additions, Error> {
        let image = self.files.theory.lexicon().image();
        let main = Outline::new(self.files.source, self.files.list[MAIN].text);
        for word in &mut plan.new {
            self.require_writable(word)?;
            let attested = word
                .part
                .and_then(|it| plan.attested.get(&it))
                .into_iter()
                .flatten();
            let is_gap =
                |it: &&CellId| Some(**it) != self.cells.lemma && !word.elsewhere.contains(it);
            for &cell in attested
                .filter(is_gap)
                .filter(|_| self.gaps == Gaps::Defective)
            {
                word.forms.entry(cell).or_default();
            }
        }
        let has_models = |word: &Word| word.part.is_some_and(|it| self.parts.list[it].words > 0);
        let mut guesser = match plan.new.iter().any(has_models) {
            true => self.guesser(&main)?,
            false => None,
        };
        let (mut entries, mut unguessed) = (Vec::new(), BTreeMap::<PartId, Vec<usize>>::new());
        for (number, word) in plan.new.iter().enumerate() {
            progress(number as u64, plan.new.len() as u64);
            let guesser = guesser.as_mut().filter(|_| has_models(word));
            if let Some(part) = word.part.filter(|_| guesser.is_none()) {
                unguessed.entry(part).or_default().push(number);
            }
            entries.push(
                guesser
                    .and_then(|it| self.guess(it, word, plan))
                    .unwrap_or_default(),
            );
        }
        let mut taken = HashSet::from_iter(entries.iter().map(|it| it.node.clone()));
        taken.extend(self.cells.paths.iter().flatten().cloned());
        let mut new_parts = Vec::new();
        for numbers in unguessed.values() {
            new_parts.extend(new_part::import(
                self,
                &plan.new,
                numbers,
                &mut entries,
                &mut taken,
            ));
        }
        for (word, entry) in plan.new.iter().zip(&mut entries) {
            self.complete(word, entry, &mut taken)?;
            let mut cells = word.forms.clone();
            cells.extend(word.facts.clone());
            let (lemma, place) = (word.lemma.to_owned(), word.place.to_owned());
            let target = Target {
                lemma,
                place,
                cells,
                is_new: true,
            };
            if plan.targets.insert(entry.node.clone(), target).is_some() {
                return Err(self.no_name(word));
            }
        }

        let (directives, mut edits) = (Directives::new(self, plan)?, Edits::default());
        let (lines, last) = directives.add_to(&mut edits, &main, image.notation.is_katr);
        let mut blocks = Vec::from_iter(new_parts.iter().map(|it| it.write(self, &directives)));
        blocks.extend([String::from_iter(entries.iter().map(|it| &*it.text)), last]);
        blocks.retain(|it| !it.is_empty());
        if !blocks.is_empty() {
            edits.insert(
                MAIN,
                main.end(),
                after_blank_line(&main, &blocks.join("\n")),
            );
        }
        Ok(Additions {
            edits,
            entries,
            lines,
        })
    }

    /// Gives a word that fits no class an entry without one, and a node that is a lemma its name.
    fn complete(
        &self,
        word: &Word,
        entry: &mut Entry,
        taken: &mut HashSet<String>,
    ) -> Result<(), Error> {
        let image = self.files.theory.lexicon().image();
        if entry.node.is_empty() {
            entry.node = self.fresh_name(&image.notation.node_name(word.lemma, "W"), taken);
            entry.text = format!("{}: <> == {}.\n", entry.node, image.notation.no_value());
        }
        if self.cells.lemma.is_none() {
            let is_name = if image.notation.is_katr {
                is_katr_node_name
            } else {
                is_node_name
            };
            let name = writing::node(image, word.lemma);
            if !is_name(&name) || image.nodes.find(word.lemma).is_some() {
                return Err(self.no_name(word));
            }
            entry.text = (entry.text).replacen(&format!("{}:", entry.node), &(name + ":"), 1);
            word.lemma.clone_into(&mut entry.node);
        }
        Ok(())
    }

    /// `name`, with a number if the theory or an earlier addition uses it.
    pub fn fresh_name(&self, name: &str, taken: &mut HashSet<String>) -> String {
        let image = self.files.theory.lexicon().image();
        let is_free =
            |it: &String| image.nodes.find(it).is_none() && image.symbols.find(it).is_none();
        let names = [name.to_owned()]
            .into_iter()
            .chain((2..).map(|it| format!("{name}_{it}")));
        names
            .filter(is_free)
            .find(|it| taken.insert(it.clone()))
            .unwrap_or_default()
    }

    fn no_name(&self, word: &Word) -> Error {
        let message = format!(
            "{}: the theory's lemmas are the names of its nodes, and `{}` cannot name a new one",
            word.place,
            shortened(word.lemma)
        );
        let help = "name the path that gives a word's lemma, as in `--lemma '<mor root>'`";
        refusal(visible(&message)).with_help(help)
    }

    fn require_writable(&self, word: &Word) -> Result<(), Error> {
        let texts = word.forms.values().chain(word.facts.values()).flatten();
        let mut texts = texts.map(String::as_str).chain([word.lemma]);
        let image = self.files.theory.lexicon().image();
        texts.try_for_each(|text| writing::require_writable(image, word.place, text))
    }
}

/// Text for the end of a file, with what it takes to stand apart from what is there.
pub fn after_blank_line(file: &Outline, text: &str) -> String {
    let before = &file.text[..file.end()];
    let line_ends = before.len() - before.trim_end_matches('\n').len();
    "\n".repeat(2usize.saturating_sub(line_ends)) + text
}
