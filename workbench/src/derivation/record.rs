//! Keeping the first and last steps of a query as the VM reports them.

use std::collections::HashSet;
use std::ops::Range;

use datr_machine::format::nodes::NodeId;
use datr_machine::{Step, Tracer};
use datr_vm::Value;

use super::entry::{RecordedStep, Shortened};
use super::tree::{TreePosition, Trunks};

/// The steps that are left out.
#[derive(Clone, Debug)]
pub struct Fold {
    /// How many entries come before them.
    pub position: usize,
    pub steps: usize,
    pub first_place: TreePosition,
    pub trunks: Trunks,
}

/// A step and the tail calls that followed from it, which all finish together.
struct Chain {
    first_number: u64,
    open_paths: usize,
    latest: Latest,
}

#[derive(Clone, Copy)]
struct Latest {
    depth: usize,
    node: NodeId,
    rank: Option<u32>,
    stack_height: usize,
    /// Whether another step has supplied part of its value.
    has_parts: bool,
}

/// In KATR, how things stood once an unfinished step had been taken.
#[derive(Clone, Copy)]
struct Checkpoint {
    number: u64,
    chains: usize,
    latest: Latest,
}

/// Counts the steps of a query.
#[derive(Default)]
pub struct Counter(pub u64);

impl Tracer for Counter {
    fn step(&mut self, _: &Step) {
        self.0 += 1;
    }

    fn finish(&mut self, _: Value) {}
}

pub struct Recorder {
    pub entries: Vec<RecordedStep>,
    pub fold: Option<Fold>,
    /// The number of each rule of sandhi that fired, and its result.
    pub rewrites: Vec<(usize, Shortened)>,
    checkpoints: Vec<Checkpoint>,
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
            fold: None,
            rewrites: Vec::new(),
            checkpoints: Vec::new(),
            folded: shown - at_end..total.saturating_sub(at_end),
            steps: 0,
            chains: Vec::new(),
            unfinished: Vec::new(),
        }
    }

    /// The VM goes round a cycle many times before it notices, but once is enough to read.
    pub fn keep_one_round(&mut self) {
        let before_fold = self.fold.as_ref().map_or(usize::MAX, |fold| fold.position);
        let (mut seen, mut context) = (HashSet::new(), None);
        let repeated = self.entries.iter().take(before_fold).position(|entry| {
            if entry.value.is_some() || entry.is_abandoned {
                return false;
            }
            // Paths that are cut short cannot be compared, so their step's number tells them apart.
            let number = entry.path.continues.then_some(entry.number);
            let here = (entry.node, &entry.path.atoms, number);
            if entry.pushes_context || context.is_none() {
                context = Some(here);
            }
            !seen.insert((here, context))
        });
        if let Some(position) = repeated {
            self.entries.truncate(position + 1);
            self.entries[position].repeats = true;
            self.fold = None;
        }
    }

    fn place(&mut self, step: &Step, in_path: bool) -> TreePosition {
        let (node, stack_height) = (step.node(), step.stack_height());
        let caller = self.chains.last().map(|chain| chain.latest);
        let is_branch = caller.is_some_and(|caller| {
            let gives_whole_value = caller.stack_height == stack_height;
            // A transducer going round its loop reads better as a list than as a staircase.
            let loops = caller.node == node
                && !step.pushes_context()
                && (!caller.has_parts || caller.rank == step.rank());
            !(step.is_tail_call() && (gives_whole_value || loops))
        });
        let depth = caller.map_or(0, |caller| caller.depth) + usize::from(is_branch);
        let latest = Latest {
            depth,
            node,
            rank: step.rank(),
            stack_height,
            has_parts: false,
        };
        if let Some(caller) = self.chains.last_mut() {
            caller.latest.has_parts |= !in_path;
        }
        match self.chains.last_mut() {
            Some(chain) if step.is_tail_call() => chain.latest = latest,
            _ => self.chains.push(Chain {
                first_number: self.steps,
                open_paths: step.open_paths(),
                latest,
            }),
        }
        TreePosition { depth, is_branch }
    }
}

impl Tracer for Recorder {
    fn step(&mut self, step: &Step) {
        let in_path = self
            .chains
            .last()
            .is_some_and(|caller| step.open_paths() > caller.open_paths);
        let (number, place) = (self.steps, self.place(step, in_path));
        self.steps += 1;
        if let Some((depth, chain)) = step.depth().zip(self.chains.last()) {
            self.checkpoints.truncate(depth);
            self.checkpoints.push(Checkpoint {
                number,
                chains: self.chains.len(),
                latest: chain.latest,
            });
        }
        if self.folded.contains(&number) {
            let fold = self.fold.get_or_insert(Fold {
                position: self.entries.len(),
                steps: 0,
                first_place: place,
                trunks: Trunks::NONE,
            });
            fold.steps += 1;
            fold.trunks = fold.trunks.then(Trunks::to(place));
            return;
        }
        self.unfinished
            .push((self.entries.len(), step.stack_height()));
        self.entries.push(RecordedStep {
            number,
            place,
            node: step.node(),
            path: Shortened::new(step.path()),
            rank: step.rank(),
            extension: Shortened::new(step.extension()),
            pushes_context: step.pushes_context(),
            in_path,
            repeats: false,
            value: None,
            is_abandoned: false,
            gave_way: false,
        });
    }

    fn give_way(&mut self, depth: usize) {
        let Checkpoint {
            number,
            chains,
            latest,
        } = self.checkpoints[depth];
        self.chains.truncate(chains);
        self.chains[chains - 1].latest = latest;
        while let Some((entry, _)) =
            (self.unfinished).pop_if(|(entry, _)| self.entries[*entry].number >= number)
        {
            let entry = &mut self.entries[entry];
            (entry.is_abandoned, entry.gave_way) = (true, entry.number == number);
        }
    }

    fn rewrite(&mut self, rule: usize, atoms: &str) {
        let atoms = atoms.split(' ').filter(|atom| !atom.is_empty());
        self.rewrites.push((rule, Shortened::new(atoms)));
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
