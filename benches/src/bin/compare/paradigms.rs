//! The dump of a lexicon, against which the output of whole processes is checked.

use anyhow::{Context, Result, ensure};
use hashbrown::HashMap;

pub struct Cell {
    /// Such as `Walk:<mor past>`.
    pub query: String,
    /// The query as foma gets it, such as `walk+past`. Homographs share one.
    pub tagged: String,
    pub form: String,
}

pub struct Paradigms {
    pub cells: Vec<Cell>,
    pub lemma_path: String,
    /// The atoms that start every path, and so make no tags.
    pub common_prefix: String,
}

/// Takes one side of a cell.
pub type Side = fn(&Cell) -> &str;

impl Paradigms {
    pub fn from_tsv(dump: &str, lemma_path: Option<&str>) -> Result<Self> {
        let columns = |line| {
            let (node, rest) = str::split_once(line, '\t')?;
            rest.split_once('\t').map(|(path, form)| (node, path, form))
        };
        let rows: Option<Vec<_>> = dump.lines().map(columns).collect();
        let rows = rows.context("a line of the dump lacks a column")?;
        let &(_, first_path, _) = rows.first().context("the theory shows nothing")?;
        let lemma_path = lemma_path.map_or(first_path, |path| path.trim_matches(['<', '>', ' ']));
        let mut prefix: Vec<_> = first_path.split(' ').collect();
        let mut lemmas = HashMap::new();
        for &(node, path, form) in &rows {
            let shared = prefix
                .iter()
                .zip(path.split(' '))
                .take_while(|(one, other)| *one == other);
            prefix.truncate(shared.count());
            if path == lemma_path {
                lemmas.insert(node, form);
            }
        }
        let cell = |&(node, path, form): &(&str, &str, &str)| {
            let lemma = lemmas.get(node).with_context(|| {
                format!("`{node}:<{lemma_path}>` is not shown, so choose another --lemma")
            })?;
            let tags = path.split(' ').skip(prefix.len());
            Ok(Cell {
                query: format!("{node}:<{path}>"),
                tagged: tags.fold((*lemma).to_owned(), |text, tag| text + "+" + tag),
                form: form.to_owned(),
            })
        };
        Ok(Self {
            cells: rows.iter().map(cell).collect::<Result<_>>()?,
            lemma_path: format!("<{lemma_path}>"),
            common_prefix: format!("<{}>", prefix.join(" ")),
        })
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
        let mut results: HashMap<&str, Vec<&str>> = HashMap::new();
        for cell in &self.cells {
            results.entry(from(cell)).or_default().push(to(cell));
        }
        for results in results.values_mut() {
            results.sort_unstable();
            results.dedup();
        }
        let mut lines = output.lines();
        for input in asked.iter().map(|cell| from(cell)) {
            let block = lines.by_ref().take_while(|line| !line.is_empty());
            let mut found: Vec<_> = block
                .map(|line| (line.strip_prefix(input)?).strip_prefix('\t'))
                .collect::<Option<_>>()
                .with_context(|| format!("the output is out of step at `{input}`"))?;
            found.sort_unstable();
            let expected = &results[input];
            ensure!(
                found == *expected,
                "`{input}` gives {found:?}, but the dump has {expected:?}"
            );
        }
        ensure!(
            lines.next().is_none(),
            "there are more answers than questions"
        );
        Ok(())
    }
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

    const HOMOGRAPHS: &str =
        "Lie1\tmor base\tlie\nLie1\tmor past\tlay\nLie2\tmor base\tlie\nLie2\tmor past\tlied\n";

    #[test]
    fn a_homograph_must_give_the_forms_of_all_its_lexemes_and_no_more() {
        let paradigms = Paradigms::from_tsv(HOMOGRAPHS, None).unwrap();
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
        let paradigms = Paradigms::from_tsv(HOMOGRAPHS, Some("<mor past>")).unwrap();
        assert_eq!(paradigms.cells[0].tagged, "lay+base");
        assert!(Paradigms::from_tsv(HOMOGRAPHS, Some("<root>")).is_err());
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
