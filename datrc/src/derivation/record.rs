//! Keeping the first and last steps of a query as the VM reports them.

use std::ops::Range;

use datr_vm::Value;
use datr_vm::internal::format::Image;
use datr_vm::internal::format::nodes::NodeId;
use datr_vm::internal::notation::shortened;
use datr_vm::internal::{Step, Tracer};

const SHOWN_ATOMS: usize = 40;

/// The first atoms of a path or a value.
pub struct Shortened {
    pub atoms: Vec<String>,
    continues: bool,
}

impl Shortened {
    fn new<'a>(mut atoms: impl Iterator<Item = &'a str>) -> Self {
        Self {
            atoms: atoms
                .by_ref()
                .take(SHOWN_ATOMS)
                .map(|atom| shortened(atom).into())
                .collect(),
            continues: atoms.next().is_some(),
        }
    }

    pub fn text(&self, image: &Image, part: Range<usize>) -> String {
        let mut text = String::new();
        image.write_atoms(
            &mut text,
            self.atoms
                .iter()
                .take(part.end)
                .skip(part.start)
                .map(String::as_str),
        );
        if self.continues && part.end > self.atoms.len() {
            text.push_str(" …");
        }
        text
    }
}

pub struct Entry {
    /// Counted from 0, folded steps too.
    pub number: u64,
    pub depth: usize,
    pub node: NodeId,
    pub path: Shortened,
    pub rank: Option<u32>,
    pub pushes_context: bool,
    /// Whether its value goes into its caller's path rather than its caller's value.
    pub in_path: bool,
    /// `None` if the query ended first.
    pub value: Option<Shortened>,
}

/// A step and the tail calls that followed from it, which all finish together.
struct Chain {
    first_number: u64,
    /// Of its latest step.
    depth: usize,
    node: NodeId,
    open_paths: usize,
}

pub struct Recorder {
    pub entries: Vec<Entry>,
    folded: Range<u64>,
    steps: u64,
    chains: Vec<Chain>,
    /// The entries that have no value yet, and where on the stack it will start.
    unfinished: Vec<(usize, usize)>,
}

impl Recorder {
    /// For a query of `total` steps, of which `shown` are kept.
    pub fn new(total: u64, shown: u64) -> Self {
        let at_end = shown.div_ceil(3);
        Self {
            entries: Vec::new(),
            folded: shown - at_end..total.saturating_sub(at_end),
            steps: 0,
            chains: Vec::new(),
            unfinished: Vec::new(),
        }
    }
}

impl Tracer for Recorder {
    fn step(&mut self, step: &Step) {
        let (number, node, open_paths) = (self.steps, step.node(), step.open_paths());
        self.steps += 1;
        let in_path = self
            .chains
            .last()
            .is_some_and(|caller| open_paths > caller.open_paths);
        let depth = match self.chains.last_mut() {
            // A transducer going round its loop reads better as a list than as a staircase.
            Some(chain) if step.is_tail_call() => {
                chain.depth += usize::from(chain.node != node || step.pushes_context());
                chain.node = node;
                chain.depth
            }
            caller => {
                let depth = caller.map_or(0, |caller| caller.depth + 1);
                self.chains.push(Chain {
                    first_number: number,
                    depth,
                    node,
                    open_paths,
                });
                depth
            }
        };
        if !self.folded.contains(&number) {
            self.unfinished
                .push((self.entries.len(), step.stack_height()));
            self.entries.push(Entry {
                number,
                depth,
                node,
                path: Shortened::new(step.path()),
                rank: step.rank(),
                pushes_context: step.pushes_context(),
                in_path,
                value: None,
            });
        }
    }

    fn finish(&mut self, stack: Value) {
        let first = self.chains.pop().map_or(0, |chain| chain.first_number);
        while let Some((entry, height)) = self
            .unfinished
            .pop_if(|(entry, _)| self.entries[*entry].number >= first)
        {
            self.entries[entry].value = Some(Shortened::new(
                (height..).map_while(|index| stack.get(index)),
            ));
        }
    }
}
