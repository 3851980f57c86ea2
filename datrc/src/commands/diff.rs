//! `datrc diff`

use std::collections::HashSet;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use datr_vm::Lexicon;
use datr_vm::internal::{Answer, Engine, Shown, image};
use indexmap::{IndexMap, IndexSet};

use crate::cli::Options;
use crate::load::Loader;
use crate::output::answers::write_datr;
use crate::output::ordered::{self, Output};
use crate::selection::{select, warn_if_empty};
use crate::status::{Result, Status};
use crate::terminal::{self, Progress, with_commas};

#[derive(clap::Args)]
#[command(
    after_help = "A line that starts with - is in OLD only, and one that starts with + in NEW only.
An altered theorem has one of each.

Example:
  datrc english.dtr -o before.dbc     then, after a change:
  datrc diff before.dbc english.dtr"
)]
pub struct Arguments {
    /// A source file or a compiled lexicon
    old: PathBuf,

    /// Another
    new: PathBuf,

    /// A path to compare, which may use the theories' variables [default: those in #show]
    #[arg(long = "path", value_name = "PATH")]
    paths: Vec<String>,

    #[command(flatten)]
    options: Options,
}

/// Whether the old and the new lexicon show something.
type Sides = [bool; 2];

/// Every query that either side shows: a grid of nodes and paths, and then the `#query` ones.
#[derive(Default)]
struct Union<'a> {
    nodes: IndexMap<&'a str, Sides>,
    paths: IndexMap<Vec<String>, Sides>,
    extra: IndexSet<(String, Vec<String>)>,
    extra_of_side: [HashSet<(String, Vec<String>)>; 2],
}

impl<'a> Union<'a> {
    fn add(&mut self, side: usize, lexicon: &'a Lexicon, shown: &Shown) -> Result<()> {
        for &node in &shown.nodes {
            self.nodes
                .entry(image(lexicon).nodes.name(node))
                .or_default()[side] = true;
        }
        for path in &shown.paths {
            self.paths.entry(Shown::path_atoms(path)?).or_default()[side] = true;
        }
        for query in &shown.extra {
            let query = Shown::query_parts(query)?;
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

    fn query(&self, number: u64) -> Option<(&str, &[String], Sides)> {
        let (node, path, in_grid) = match number.checked_sub(self.grid()) {
            Some(extra) => self
                .extra
                .get_index(extra as usize)
                .map(|(node, path)| (node.as_str(), path, [false; 2]))?,
            None => {
                let paths = self.paths.len() as u64;
                let (node, has_node) = self.nodes.get_index((number / paths) as usize)?;
                let (path, has_path) = self.paths.get_index((number % paths) as usize)?;
                (
                    *node,
                    path,
                    [0, 1].map(|side| has_node[side] && has_path[side]),
                )
            }
        };
        let is_extra = |extra: &HashSet<_>| {
            !extra.is_empty() && extra.contains(&(node.to_owned(), path.clone()))
        };
        Some((
            node,
            path,
            [0, 1].map(|side| in_grid[side] || is_extra(&self.extra_of_side[side])),
        ))
    }
}

/// How many theorems were added, removed and changed.
#[derive(Default)]
struct Counts([AtomicUsize; 3]);

impl Arguments {
    pub fn run(self) -> Result {
        let lexicons = [
            Loader::listing(&self.options, &[], &self.paths).lexicon(&self.old)?,
            Loader::listing(&self.options, &[], &self.paths).lexicon(&self.new)?,
        ];
        let mut union = Union::default();
        for (side, lexicon) in lexicons.iter().enumerate() {
            let shown = select(lexicon, &[], &self.paths)?;
            warn_if_empty(&shown, true);
            union.add(side, lexicon, &shown)?;
        }
        union.finish();
        let (counts, progress) = (Counts::default(), Progress::beside_output("Comparing"));
        let total = union.grid() + union.extra.len() as u64;
        let tally = ordered::run(self.options.threads(), ordered::ranges(total), || {
            let mut engines = lexicons
                .each_ref()
                .map(|lexicon| Engine::new(lexicon, self.options.limits()));
            let (union, counts, progress) = (&union, &counts, &progress);
            move |numbers: Range<u64>, output: &mut Output| {
                progress.set(numbers.start, total);
                for (node, path, shown) in numbers.filter_map(|number| union.query(number)) {
                    let [old, new] = &mut engines;
                    let answers = [
                        ask(old, node, path, shown[0])?,
                        ask(new, node, path, shown[1])?,
                    ];
                    compare(answers, counts, output)?;
                }
                Ok(())
            }
        });
        drop(progress);
        let status = tally?.conclude();
        if status != Status::Done {
            let [added, removed, changed] = counts.0.map(|count| with_commas(count.into_inner()));
            terminal::note(&format!(
                "{added} added, {removed} removed, {changed} changed"
            ));
        }
        Ok(status)
    }
}

/// The answer, unless the query is not shown or is undefined.
fn ask<'a>(
    engine: &'a mut Engine,
    node: &str,
    path: &[String],
    is_shown: bool,
) -> Result<Option<Answer<'a>>> {
    if !is_shown {
        return Ok(None);
    }
    engine.set(node, path)?;
    Ok(Some(engine.answer()).filter(|answer| !matches!(answer.outcome, Ok(None))))
}

fn compare(answers: [Option<Answer>; 2], counts: &Counts, output: &mut Output) -> Result<()> {
    let change = match answers
        .each_ref()
        .map(|answer| answer.as_ref().map(|answer| &answer.outcome))
    {
        [None, None] => return Ok(()),
        [Some(Ok(Some(old))), Some(Ok(Some(new)))] if old.atoms().eq(new.atoms()) => return Ok(()),
        [Some(Err(old)), Some(Err(new))] if old == new => {
            return output.count_failure_in_listing(new);
        }
        [None, Some(_)] => 0,
        [Some(_), None] => 1,
        [Some(_), Some(_)] => 2,
    };
    counts.0[change].fetch_add(1, Ordering::Relaxed);
    output.status = output.status.max(Status::No);
    for (answer, sign) in answers.iter().zip(["- ", "+ "]) {
        if let Some(answer) = answer {
            output.text.push_str(sign);
            write_datr(&mut output.text, answer);
            if let Err(error) = &answer.outcome {
                output.count_failure_in_listing(error)?;
            }
        }
    }
    output.write_if_full()
}
