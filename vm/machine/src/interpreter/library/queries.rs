//! Queries within a query, which `System:<query …>` starts.
//!
//! Such a query is the original one until it has its value. The interpreter knows nothing of
//! that: the query starts above a frame that only returns, and lasts as long as that frame does.

use crate::atoms::AtomId;
use crate::format::code::Code;
use crate::format::nodes::NodeId;
use crate::interpreter::cycle::Visit;
use crate::interpreter::paths::PathId;
use crate::interpreter::{ANY_RECORD, Context, Frame, Machine, Manner, Stop};

struct NestedQuery {
    /// The place of its frame.
    depth: usize,
    node: NodeId,
    first_atom: usize,
}

/// The innermost last.
#[derive(Default)]
pub struct NestedQueries {
    queries: Vec<NestedQuery>,
    /// Copies of their paths, whose cells a tail call may free.
    atoms: Vec<AtomId>,
}

impl NestedQueries {
    /// Any other frame waits for a call, so its next instruction is not the first of all.
    pub(super) fn forget_finished(&mut self, frames: &[Frame]) {
        let is_finished = |query: &mut NestedQuery| {
            frames
                .get(query.depth)
                .is_none_or(|frame| frame.pc != Code::RETURN)
        };
        while let Some(finished) = self.queries.pop_if(is_finished) {
            self.atoms.truncate(finished.first_atom);
        }
    }

    pub(super) fn innermost(&self) -> Option<(NodeId, &[AtomId])> {
        let query = self.queries.last()?;
        Some((query.node, &self.atoms[query.first_atom..]))
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.queries.as_slice()) + size_of_val(self.atoms.as_slice())
    }
}

impl Machine {
    /// `atoms` are those of the query's path.
    pub(super) fn start_nested_query(
        &mut self,
        query: Context,
        atoms: &[AtomId],
        nested: &mut NestedQueries,
    ) -> Result<Manner, Stop> {
        // A template knows only one original query.
        if self.contexts.query.node.record == ANY_RECORD {
            return Err(Stop::NotATemplate);
        }
        let depth = self.frames.len();
        if depth >= self.budget.limits.max_depth {
            self.stopped_at = Some(Visit::new(query, &self.paths, 0));
            return Err(Stop::Depth);
        }
        self.spend_and_hold(super::INTERN_WORK + atoms.len() as u64, size_of_val(atoms))?;
        // A step that recurs under another original query may yet end otherwise, so it is no cycle.
        if nested.innermost() != Some((query.node, atoms)) {
            self.watch.trail.clear();
        }
        self.frames.push(Frame {
            pc: Code::RETURN,
            at: query,
            extension: PathId::EMPTY,
            global: query,
            callers_paths: self.paths.newest(),
        });
        nested.queries.push(NestedQuery {
            depth,
            node: query.node,
            first_atom: nested.atoms.len(),
        });
        nested.atoms.extend_from_slice(atoms);
        (self.contexts.at, self.contexts.global) = (query, query);
        Ok(Manner {
            pushed: true,
            tail: false,
        })
    }
}
