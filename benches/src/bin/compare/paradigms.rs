//! The dump of a lexicon, against which the output of whole processes is checked.

use std::hash::Hash;

use anyhow::{Context, Result, ensure};
use datr_vm::Lexicon;
use datr_workbench::export::Export;
use datr_workbench::{Selection, Theory};
use hashbrown::HashMap;

/// One form. A query whose value has variants has a cell for each.
pub struct Cell {
    /// Such as `Walk:<mor past>`, with no quotes.
    pub query: String,
    /// The query as datrc writes it.
    pub written: String,
    /// The query as foma gets it, such as `walk+past`. Homographs share one.
    pub tagged: String,
    pub lemma_len: usize,
    pub form: String,
    /// The whole value, joined.
    pub value: String,
}

pub struct Paradigms {
    pub cells: Vec<Cell>,
}

/// Takes one side of a cell.
pub type Side = fn(&Cell) -> &str;

impl Paradigms {
    /// The lemma is the value of `lemma_path`, or else of the path that the lexicon names, or else
    /// of the first that it shows. Atoms that start every path make no tags.
    pub fn new(lexicon: Lexicon, lemma_path: Option<&str>) -> Result<Self> {
        let mut theorems = lexicon.evaluator().theorems();
        let first = theorems.next().context("the theory shows nothing")??.path;
        let mut shared = first.len();
        for theorem in theorems {
            let path = theorem?.path;
            shared = first[..shared]
                .iter()
                .zip(&path)
                .take_while(|(a, b)| a == b)
                .count();
        }
        let first = (lexicon.lemma_path().is_none()).then(|| format!("<{}>", first.join(" ")));
        let selection = Selection::shown(&Theory::from(lexicon))?;
        let mut export = Export::new(&selection);
        if let Some(path) = lemma_path.or(first.as_deref()) {
            export = export.lemma(path)?;
        }
        let (mut answers, mut entries, mut cells) =
            (selection.answers(), export.entries(), Vec::new());
        for number in 0..selection.count() {
            let answer = answers.get(number)?;
            let (Some(entry), Some(value)) = (entries.of(&answer)?, answer.value()?) else {
                continue;
            };
            ensure!(
                entry.lemma_warning.is_none(),
                "`{}` has no lemma, so choose another --lemma",
                answer.node()
            );
            let tags = answer
                .path()
                .atoms()
                .skip(shared)
                .flat_map(|tag| ["+", tag]);
            cells.extend(entry.forms.iter().map(|form| Cell {
                query: format!("{}:<{}>", answer.node(), answer.path().join(" ")),
                written: answer.query_text(),
                tagged: [entry.lemma].into_iter().chain(tags.clone()).collect(),
                lemma_len: entry.lemma.len(),
                form: form.clone(),
                value: value.join(""),
            }));
        }
        Ok(Self { cells })
    }

    pub fn find(&self, queries: &[&str]) -> Result<Vec<&Cell>> {
        let cells: HashMap<_, _> = self.cells.iter().map(|cell| (&*cell.query, cell)).collect();
        let find = |query: &&str| {
            let cell = cells.get(query).copied();
            cell.with_context(|| format!("`{query}` is not in the dump, so foma cannot answer it"))
        };
        queries.iter().map(find).collect()
    }

    /// Checks output in the format of `flookup`: for the `from` side of each of `asked`,
    /// it must list the `to` side of every cell that has the same, and nothing else.
    pub fn check_lookups(&self, output: &str, asked: &[&Cell], from: Side, to: Side) -> Result<()> {
        let results = self.results(from, to);
        check_blocks(
            output,
            asked.iter().map(|cell| (from(cell), &*results[from(cell)])),
        )
    }

    /// For each key, the distinct `to` sides of its cells, sorted.
    pub fn results<'a, Key: Hash + Eq>(
        &'a self,
        key: impl Fn(&'a Cell) -> Key,
        to: Side,
    ) -> HashMap<Key, Vec<&'a str>> {
        let mut results: HashMap<Key, Vec<&str>> = HashMap::new();
        for cell in &self.cells {
            results.entry(key(cell)).or_default().push(to(cell));
        }
        for results in results.values_mut() {
            results.sort_unstable();
            results.dedup();
        }
        results
    }
}

/// Checks output in the format of `flookup` against each input and its sorted answers.
pub fn check_blocks<'a>(
    output: &str,
    expected: impl Iterator<Item = (&'a str, &'a [&'a str])>,
) -> Result<()> {
    let mut lines = output.lines();
    for (input, expected) in expected {
        let block = lines.by_ref().take_while(|line| !line.is_empty());
        let mut found: Vec<_> = block
            .map(|line| (line.strip_prefix(input)?).strip_prefix('\t'))
            .collect::<Option<_>>()
            .with_context(|| format!("the output is out of step at `{input}`"))?;
        found.sort_unstable();
        ensure!(
            found == expected,
            "`{input}` gives {found:?}, but the dump has {expected:?}"
        );
    }
    ensure!(
        lines.next().is_none(),
        "there are more answers than questions"
    );
    Ok(())
}

/// One side of each cell, as the text of an input file.
pub fn lines(cells: &[&Cell], side: Side) -> String {
    cells.iter().flat_map(|cell| [side(cell), "\n"]).collect()
}

/// Checks that the last column of `datrc query --format tsv` holds the expected values.
pub fn check_values(output: &str, expected: impl IntoIterator<Item: AsRef<str>>) -> Result<()> {
    let mut lines = output.lines();
    for value in expected {
        let (line, value) = (
            lines.next().context("an answer is missing")?,
            value.as_ref(),
        );
        let found = line.rsplit('\t').next();
        ensure!(
            found == Some(value),
            "`{line:.200}` should have the value `{value:.200}`"
        );
    }
    ensure!(
        lines.next().is_none(),
        "there are more answers than queries"
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn homographs(lemma_path: Option<&str>) -> Result<Paradigms> {
        let source = "#show <mor base> <mor past>.
            Lie1: <mor base> == lie <mor past> == lay.  Lie2: <mor base> == lie <mor past> == lied.";
        let compiled = datr_compiler::Compiler::new().compile_str(source)?;
        Paradigms::new(compiled.lexicon().clone(), lemma_path)
    }

    #[test]
    fn a_homograph_must_give_the_forms_of_all_its_lexemes_and_no_more() {
        let paradigms = homographs(None).unwrap();
        let asked = paradigms.find(&["Lie1:<mor past>"]).unwrap();
        let check = |output| {
            paradigms.check_lookups(output, &asked, |cell| &cell.tagged, |cell| &cell.form)
        };
        check("lie+past\tlied\nlie+past\tlay\n\n").unwrap();
        for wrong in [
            "",
            "lie+past\t+?\n\n",
            "lie+past\tlay\n\n",
            "lie+base\tlay\nlie+base\tlied\n\n",
            "lie+past\tlay\nlie+past\tlied\nlie+past\tlain\n\n",
            "lie+past\tlay\nlie+past\tlied\n\nlie+past\tlay\n\n",
        ] {
            assert!(check(wrong).is_err(), "{wrong:?}");
        }
    }

    #[test]
    fn the_lemma_can_be_any_shown_path() {
        let paradigms = homographs(Some("<mor past>")).unwrap();
        assert_eq!(paradigms.cells[0].tagged, "lay+base");
        assert!(homographs(Some("<root>")).is_err());
    }

    #[test]
    fn values_must_match_in_number_and_order() {
        let output = "A\tp\tx\nA\tq\ty\n";
        check_values(output, ["x", "y"]).unwrap();
        for wrong in [&["x"][..], &["y", "x"], &["x", "y", "z"]] {
            assert!(check_values(output, wrong).is_err());
        }
    }
}
