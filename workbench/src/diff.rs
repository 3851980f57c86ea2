//! The theorems that a change added, removed or altered.

use std::collections::HashSet;

use datr_machine::{Engine, Loaded, Shown};
use datr_vm::{Answer, EvalError, Value};
use indexmap::{IndexMap, IndexSet};

use crate::export::{Spelling, write_theorem};
use crate::{Error, Selection};

/// What a node, or a path, adds to the number of a query in the old and in the new selection.
type Sides = [Option<u64>; 2];

/// How one side has a query.
#[derive(Clone, Copy)]
enum Listed {
    Not,
    /// By its number, since `#showif` may yet leave it out.
    InGrid(u64),
    AsExtra,
}

/// Every query that either side shows: a grid of nodes and paths, and then the `#query` ones.
#[derive(Default)]
struct Union<'a> {
    nodes: IndexMap<&'a str, Sides>,
    paths: IndexMap<Vec<String>, Sides>,
    extra: IndexSet<(String, Vec<String>)>,
    extra_of_side: [HashSet<(String, Vec<String>)>; 2],
}

impl<'a> Union<'a> {
    fn add(&mut self, side: usize, selection: &'a Selection) -> Result<(), EvalError> {
        let (lexicon, shown) = (selection.theory.lexicon(), &selection.shown);
        for (&node, place) in shown.nodes.iter().zip(0..) {
            let sides = self.nodes.entry(lexicon.image().nodes.name(node));
            sides.or_default()[side] = Some(place * shown.paths.len() as u64);
        }
        for (path, place) in shown.paths.iter().zip(0..) {
            self.paths.entry(shown.atoms_of(path)?).or_default()[side] = Some(place);
        }
        for query in &shown.extra {
            let query = shown.query_parts(query)?;
            self.extra.insert(query.clone());
            self.extra_of_side[side].insert(query);
        }
        Ok(())
    }

    /// Keeps each query once.
    fn finish(&mut self) {
        self.extra.retain(|(node, path)| {
            !self.nodes.contains_key(node.as_str()) || !self.paths.contains_key(path)
        });
    }

    fn grid(&self) -> u64 {
        self.nodes.len() as u64 * self.paths.len() as u64
    }

    fn query(&self, number: u64) -> Option<(&str, &[String], [Listed; 2])> {
        let (node, path, in_grid) = match number.checked_sub(self.grid()) {
            Some(extra) => self
                .extra
                .get_index(extra as usize)
                .map(|(node, path)| (node.as_str(), path, [None; 2]))?,
            None => {
                let paths = self.paths.len() as u64;
                let (node, has_node) = self.nodes.get_index((number / paths) as usize)?;
                let (path, has_path) = self.paths.get_index((number % paths) as usize)?;
                (
                    *node,
                    path,
                    [0, 1].map(|side| Some(has_node[side]? + has_path[side]?)),
                )
            }
        };
        let is_extra = |extra: &HashSet<_>| {
            !extra.is_empty() && extra.contains(&(node.to_owned(), path.clone()))
        };
        Some((
            node,
            path,
            [0, 1].map(|side| match is_extra(&self.extra_of_side[side]) {
                true => Listed::AsExtra,
                false => in_grid[side].map_or(Listed::Not, Listed::InGrid),
            }),
        ))
    }
}

/// The queries that either of two selections has, numbered so that threads can share the work.
///
/// ```
/// # use datr_workbench::{Loader, Selection, diff::{Diff, Kind}};
/// let old = Loader::default().compile_str("#show <pl>.  Ox: <pl> == ox s.")?;
/// let new = Loader::default().compile_str("#show <pl>.  Ox: <pl> == ox en.")?;
/// let (old, new) = (Selection::shown(&old)?, Selection::shown(&new)?);
/// let (diff, mut text) = (Diff::new(&old, &new)?, String::new());
/// let mut changes = diff.changes();
/// for number in 0..diff.count() {
///     if let Some(change) = changes.get(number)? {
///         assert_eq!(change.kind, Kind::Altered);
///         change.write(&mut text);
///     }
/// }
/// assert_eq!(text, "- Ox:<pl> = ox s.\n+ Ox:<pl> = ox en.\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Diff<'a> {
    sides: [&'a Selection; 2],
    union: Union<'a>,
    spelling: Option<Spelling<'a>>,
}

impl<'a> Diff<'a> {
    /// Evaluates nothing yet.
    pub fn new(old: &'a Selection, new: &'a Selection) -> Result<Self, Error> {
        let mut union = Union::default();
        union.add(0, old)?;
        union.add(1, new)?;
        union.finish();
        Ok(Self {
            sides: [old, new],
            union,
            spelling: None,
        })
    }

    /// Compares written words, with `join` between the atoms, so that it does not matter where
    /// atoms end. The order of variants still does.
    #[must_use]
    pub fn join(self, join: &'a str) -> Self {
        let spelling = Some(Spelling::new(join));
        Self { spelling, ..self }
    }

    /// How many queries there are to compare.
    pub fn count(&self) -> u64 {
        self.union.grid() + self.union.extra.len() as u64
    }

    /// What one thread needs to compare them.
    pub fn changes(&self) -> Changes<'_> {
        Changes {
            union: &self.union,
            spelling: self.spelling,
            shown: self.sides.map(|side| &side.shown),
            engines: self.sides.map(|side| side.theory.engine()),
        }
    }
}

/// Compares the queries of a [`Diff`] by number. Keep it, as you would an evaluator.
pub struct Changes<'a> {
    union: &'a Union<'a>,
    spelling: Option<Spelling<'a>>,
    shown: [&'a Shown; 2],
    engines: [Engine; 2],
}

impl Changes<'_> {
    /// How a query has changed. `None` if it has the same value on both sides, or none on either.
    pub fn get(&mut self, number: u64) -> Result<Option<Change<'_>>, EvalError> {
        let Some((node, path, listed)) = self.union.query(number) else {
            return Ok(None);
        };
        let [old, new] = &mut self.engines;
        let old = ask(old, self.shown[0], (node, path), listed[0])?;
        let new = ask(new, self.shown[1], (node, path), listed[1])?;
        let kind = match [old, new].map(|answer| answer.map(|answer| answer.outcome())) {
            [None, None] => return Ok(None),
            [Some(Ok(Some(old))), Some(Ok(Some(new)))] if agree([old, new], self.spelling) => {
                return Ok(None);
            }
            [Some(Err(old)), Some(Err(new))] if old == new => Kind::StillFails,
            [None, Some(_)] => Kind::Added,
            [Some(_), None] => Kind::Removed,
            [Some(_), Some(_)] => Kind::Altered,
        };
        Ok(Some(Change { kind, old, new }))
    }
}

fn agree([old, new]: [Value; 2], spelling: Option<Spelling>) -> bool {
    let Some(spelling) = spelling else {
        return old.atoms().eq(new.atoms());
    };
    let [mut old_words, mut new_words] = Default::default();
    spelling.spell(old, &mut old_words);
    spelling.spell(new, &mut new_words);
    old_words == new_words
}

/// The answer, unless the query is not shown or is undefined.
fn ask<'a>(
    engine: &'a mut Engine,
    shown: &Shown,
    (node, path): (&str, &[String]),
    listed: Listed,
) -> Result<Option<Answer<'a>>, EvalError> {
    match listed {
        Listed::Not => return Ok(None),
        Listed::InGrid(number) => shown.select(engine, number)?,
        Listed::AsExtra => engine.set(node, path)?,
    }
    Ok(Some(engine.answer()).filter(|answer| !matches!(answer.outcome(), Ok(None))))
}

/// One query's answers on both sides. A side that does not show it or define it has none.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Change<'a> {
    /// How they differ.
    pub kind: Kind,
    /// The answer before.
    pub old: Option<Answer<'a>>,
    /// The answer after.
    pub new: Option<Answer<'a>>,
}

/// The kinds of [`Change`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Only the new side has an answer.
    Added,
    /// Only the old side has one.
    Removed,
    /// They have different ones.
    Altered,
    /// Both fail alike, so it cannot be known whether anything changed.
    StillFails,
}

impl Change<'_> {
    /// Appends a line with `-` for the old answer, and one with `+` for the new.
    pub fn write(&self, out: &mut String) {
        for (answer, sign) in [(self.old, "- "), (self.new, "+ ")] {
            if let Some(answer) = answer {
                out.push_str(sign);
                write_theorem(out, &answer);
            }
        }
    }
}
