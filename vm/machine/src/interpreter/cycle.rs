//! Catching an evaluation that needs its own value.
//!
//! A step is fixed by its node, path and global context. If one recurs while it
//! is still unfinished, the query can never end. Watching every step would be
//! slow, so a long query is watched for short spells at growing intervals.

use super::paths::Paths;
use super::{Call, Context};
use crate::atoms::{AtomId, Texts};
use crate::format::nodes::NodeId;

const FIRST_SPELL_AT: u64 = 512;
/// In atoms and bytes. A short path can repeat a huge atom, and watching is not charged as work.
const MAX_COMPARISON: u64 = 1 << 26;
/// How much of a cycle, and of each path in it, an error shows.
const SHOWN_VISITS: usize = 12;
const SHOWN_ATOMS: usize = 8;

/// A step as an error names it.
#[derive(Clone, Copy)]
pub struct Visit {
    pub node: NodeId,
    atoms: [AtomId; SHOWN_ATOMS],
    len: usize,
    /// Whether the path has more atoms than are kept here.
    pub path_continues: bool,
    depth: usize,
}

impl Visit {
    pub fn new(at: Context, paths: &Paths, depth: usize) -> Self {
        let mut path = paths.iter(at.path);
        let mut atoms = [AtomId::default(); SHOWN_ATOMS];
        let filled = atoms.iter_mut().zip(&mut path);
        let len = filled.map(|(place, atom)| *place = atom).count();
        Self {
            node: at.node,
            atoms,
            len,
            path_continues: path.next().is_some(),
            depth,
        }
    }

    pub fn path(&self) -> &[AtomId] {
        &self.atoms[..self.len]
    }
}

/// Remembers one unfinished step, and notices if it is asked again.
#[derive(Default)]
pub struct CycleWatch {
    /// The first step at which [`CycleWatch::recurs`] wants to be called.
    pub next_step: u64,
    /// What is left of this spell, in steps and atoms.
    allowance: u64,
    /// The unfinished steps, from the one that we wait to see again.
    pub trail: Vec<Visit>,
    /// The depth of the first unfinished step that the trail had no room for.
    pub unlisted_from: Option<usize>,
    global_node: Option<NodeId>,
    /// The path and the global path of the first step of the trail.
    paths: [Vec<AtomId>; 2],
}

impl CycleWatch {
    #[inline]
    pub fn restart(&mut self) {
        (self.next_step, self.allowance) = (FIRST_SPELL_AT, 0);
    }

    /// Whether `call`, made at `depth` as step number `step`, closes a cycle.
    #[cold]
    pub fn recurs(
        &mut self,
        call: Call,
        depth: usize,
        step: u64,
        paths: &Paths,
        texts: Texts,
    ) -> bool {
        if self.allowance == 0 {
            self.allowance = step / 4;
            self.trail.clear();
        }
        let caller_depth = depth - usize::from(!call.tail);
        self.trail.retain(|visit| visit.depth <= caller_depth);
        self.unlisted_from = self.unlisted_from.filter(|&from| from <= caller_depth);
        let both = [call.at.path, call.global.path].map(|path| paths.iter(path));
        let mut cost = 1;
        match self.trail.first() {
            None => {
                (self.global_node, self.unlisted_from) = (Some(call.global.node), None);
                for (copy, path) in self.paths.iter_mut().zip(both) {
                    copy.clear();
                    // A copy that is cut short uses up the spell, so it is never compared.
                    copy.extend(path.take(self.allowance as usize));
                    cost += copy.len() as u64;
                }
            }
            Some(first)
                if first.node == call.at.node && self.global_node == Some(call.global.node) =>
            {
                let same = self.paths.iter().zip(both).all(|(copy, mut path)| {
                    let same_prefix = copy.iter().all(|&atom| {
                        cost += 1;
                        let same = |other| texts.same(atom, other, &mut cost);
                        path.next().is_some_and(same) && cost <= MAX_COMPARISON
                    });
                    same_prefix && path.next().is_none()
                });
                if same {
                    return true;
                }
            }
            Some(_) => {}
        }
        if self.trail.len() < SHOWN_VISITS {
            self.trail.push(Visit::new(call.at, paths, depth));
        } else {
            self.unlisted_from.get_or_insert(depth);
        }
        self.allowance = self.allowance.saturating_sub(cost);
        if self.allowance == 0 {
            self.next_step = step * 3;
        }
        false
    }
}
