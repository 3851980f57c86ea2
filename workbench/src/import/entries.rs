//! Writes the entry of one word: its class, its stem, its facts and its exceptions.

use datr_morphology::names::safe_atom;

use super::align::Given;
use super::blocks::{Line, given_lines, stated_lines, write_block, write_entry};
use super::cells::CellId;
use super::outline::{Entry, Outline};
use super::pattern::{Patterns, Slot};
use super::rows::Rows;
use super::sentences::Statement;
use super::shared_gaps::WordGaps;
use super::spelling::Spelling;

pub struct EntryWriter<'w, 's> {
    pub outline: &'w Outline<'w>,
    pub rows: &'w Rows,
    /// Whether comments say how many of a word's forms are attested.
    pub shows_attested: bool,
    pub spelling: &'w mut Spelling<'s>,
    pub patterns: &'w Patterns,
}

impl EntryWriter<'_, '_> {
    /// Writes the entry at `place` in the outline, and tells whether it has exceptions.
    pub fn write(&mut self, out: &mut String, place: usize) -> bool {
        let outline = self.outline;
        let entry = &outline.entries[place];
        let class = entry.class.map(|class| &outline.classes[class]);
        let none = WordGaps::default();
        let gaps = (outline.gaps.of_words.get(&entry.word.number)).unwrap_or(&none);
        let parents = class.map(|class| {
            let shared = gaps.shared.iter().map(|&set| &*outline.gap_names[set]);
            Vec::from_iter([&*class.name].into_iter().chain(shared)).join(" ")
        });
        // A word that inherits no use for the parts of its stem is clearer with whole stems.
        let is_whole = entry.is_lone && !entry.node.inherits_parts;
        let (known, mut given): (Given, Given) =
            (entry.word.given.iter().cloned()).partition(|(slot, _)| is_whole && slot.is_part());
        given.retain(|part| class.is_none_or(|class| !class.default_parts.contains(part)));

        let mut lines = Vec::from_iter(parents.clone().map(Line::inherit));
        lines.extend(given_lines(&given, self.spelling));
        lines.extend(self.fact_lines(place));
        let exceptions = self.exception_lines(entry, &gaps.own, parents.as_deref(), &known);
        let has_exceptions = !exceptions.is_empty();
        lines.extend(exceptions);
        let write = if has_exceptions {
            write_block
        } else {
            write_entry
        };
        let comment = self.shows_attested.then(|| self.attested(entry));
        write(out, &entry.name, &lines, comment.as_deref());
        has_exceptions
    }

    fn fact_lines(&mut self, place: usize) -> Vec<Line> {
        let (entries, id_path) = (&self.outline.entries, ["id".to_owned()]);
        let word = entries[place].word;
        // Only homonyms need their ids, to be told apart when the table is read again.
        let is_homonym = |other| {
            entries
                .get(other)
                .is_some_and(|it: &Entry| it.word.lemma == word.lemma)
        };
        let needs_id = self.spelling.can_state_ids()
            && (is_homonym(place.wrapping_sub(1)) || is_homonym(place + 1));
        let id = self.rows.id(word.key).filter(|_| needs_id);
        let facts = (self.rows.facts).of(word.key, &self.outline.grammar.part_of_speech.cells);
        let line = |(path, values): (&[String], Vec<&str>)| {
            let values = Vec::from_iter(values.into_iter().map(safe_atom));
            Line::new(
                self.spelling.fact_path(path),
                self.spelling.variants(&values),
            )
        };
        let id = id.map(|id| (&id_path[..], vec![id]));
        id.into_iter().chain(facts).map(line).collect()
    }

    fn exception_lines(
        &mut self,
        entry: &Entry,
        gaps: &[CellId],
        parents: Option<&str>,
        known: &Given,
    ) -> Vec<Line> {
        let stated = if entry.is_lone {
            &entry.node.stated[..]
        } else {
            &[]
        };
        if stated.is_empty() && gaps.is_empty() {
            return Vec::new();
        }
        let rules = &Vec::from_iter(entry.node.rules_for(entry.word));
        let statement = Statement {
            stated,
            gaps,
            rules,
        };
        let mut lines = stated_lines(&statement, parents, known, self.spelling, self.patterns);
        for line in &mut lines {
            if line.slot.is_some_and(|slot| self.is_predicted(entry, slot)) {
                line.comment = Some("predicted".to_owned());
            }
        }
        lines
    }

    fn is_predicted(&self, entry: &Entry, slot: Slot) -> bool {
        let predicted = &self.outline.grammar.part_of_speech.predicted;
        (slot.as_cell()).is_some_and(|cell| predicted.contains(&(entry.word.key, cell)))
    }

    fn attested(&self, entry: &Entry) -> String {
        let cells = || {
            entry
                .node
                .rules_for(entry.word)
                .filter(|rule| rule.0.as_cell().is_some())
        };
        let attested = cells().filter(|rule| !self.is_predicted(entry, rule.0));
        attested_comment(attested.count(), cells().count())
    }
}

/// What an entry's comment says where the table had `attested` of its `all` cells.
pub fn attested_comment(attested: usize, all: usize) -> String {
    match (attested == all, all) {
        (true, 1) => "its one form attested".to_owned(),
        (true, _) => format!("all {all} forms attested"),
        (false, _) => format!("{attested} of {all} forms attested"),
    }
}
