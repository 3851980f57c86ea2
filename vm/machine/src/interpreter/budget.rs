//! Counting what a query uses, and stopping it at the limits.
//!
//! A step is one look-up of a path at a node. Work is finer: one unit for each
//! instruction, and for each atom or byte read or copied. Memory grows only
//! through work, so it is measured now and then rather than at every push.

use super::paths::PathCell;
use super::{Frame, Machine, Stop};
use crate::Limits;
use crate::format::Image;

/// The most bytes that one unit of work can come to hold.
const BYTES_PER_WORK: usize = size_of::<Frame>() + size_of::<PathCell>();
/// Stacks larger than this are given back before the next query.
pub(super) const RETAINED_BYTES: usize = 8 << 20;

#[derive(Default)]
pub struct Budget {
    pub limits: Limits,
    pub steps: u64,
    pub work: u64,
    /// Past this many steps, each is held against the limit and watched for cycles.
    pub(super) supervise_after: u64,
    /// The work at which the next audit is due.
    audit_at: u64,
    first_audit_at: u64,
    /// A query that works no more than this cannot reach any limit but that on steps.
    pub safe_work: u64,
    /// A run that has used a template is given up once it passes `safe_work`.
    pub used_template: bool,
    /// Whether this query has been audited, and the size that each stack has reached.
    audited: bool,
    highest: [usize; 6],
    /// The most that any query has held since the stacks were made.
    pub peak_bytes: usize,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        let by_memory = (limits.max_memory / BYTES_PER_WORK) as u64;
        Self {
            limits,
            first_audit_at: (by_memory / 8).min(4096).min(limits.max_work()),
            safe_work: (by_memory / 2)
                .min(limits.max_depth as u64)
                .min(limits.max_work()),
            ..Self::default()
        }
    }

    /// The steps of the last run, or its copying counted as steps if that is more.
    pub fn effort(&self) -> u64 {
        self.steps.max(self.work / 10)
    }

    /// The same, but memory that had to be fetched from the system counts too: a step for 8 bytes.
    pub(super) fn effort_with_memory(&self) -> u64 {
        let held = self.highest.iter().filter(|_| self.audited).sum::<usize>();
        (self.effort()).max(held.saturating_sub(RETAINED_BYTES) as u64 / 8)
    }

    #[inline]
    pub fn restart(&mut self) {
        (self.steps, self.work, self.audit_at) = (0, 0, self.first_audit_at);
        (self.audited, self.used_template) = (false, false);
    }
}

impl Machine {
    /// A value is handles, so its text can be far larger than the memory it took.
    #[inline(always)]
    pub fn check_text_of_value(&self, image: &Image) -> Result<(), Stop> {
        let max_memory = self.budget.limits.max_memory;
        // A sum is quicker than the greatest of the three, and bounds an atom's length as well.
        let longest = image.symbols.longest + image.nodes.longest_slot + self.scratch.bytes();
        let bytes = |&atom| self.texts(image).of(atom).len() as u64;
        if self.values.len().saturating_mul(longest) > max_memory
            && self.values.iter().map(bytes).sum::<u64>() > max_memory as u64
        {
            return Err(Stop::Memory);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn spend(&mut self, work: u64) -> Result<(), Stop> {
        self.spend_and_hold(work, 0)
    }

    /// Accounts for `count` things of `size` bytes that are about to be made.
    #[inline]
    pub(super) fn reserve(&mut self, count: usize, size: usize) -> Result<(), Stop> {
        self.spend_and_hold(count as u64, count.saturating_mul(size))
    }

    /// Accounts for work that needs `bytes` beside what the stacks hold.
    #[inline]
    pub(super) fn spend_and_hold(&mut self, work: u64, bytes: usize) -> Result<(), Stop> {
        self.budget.work += work;
        if self.budget.work > self.budget.audit_at {
            return self.audit(bytes);
        }
        Ok(())
    }

    #[cold]
    fn audit(&mut self, coming: usize) -> Result<(), Stop> {
        let sizes = [
            self.paths.bytes(),
            self.scratch.bytes(),
            self.library_bytes,
            size_of_val(self.values.as_slice()),
            size_of_val(self.marks.as_slice()),
            size_of_val(self.frames.as_slice()) + self.katr.bytes(),
        ];
        let budget = &mut self.budget;
        // A stack that has shrunk still holds its pages, so each counts at its highest.
        let is_first = !std::mem::replace(&mut budget.audited, true);
        for (highest, size) in budget.highest.iter_mut().zip(sizes) {
            *highest = if is_first { size } else { size.max(*highest) };
        }
        let held: usize = budget.highest.iter().sum();
        let bytes = held.max(coming.saturating_add(sizes.iter().sum()));
        budget.peak_bytes = budget.peak_bytes.max(bytes);
        if bytes > budget.limits.max_memory {
            return Err(Stop::Memory);
        }
        if budget.work > budget.limits.max_work()
            || budget.used_template && budget.work > budget.safe_work
        {
            return Err(Stop::Work);
        }
        budget.audit_at = (budget.work + budget.first_audit_at).min(budget.limits.max_work());
        Ok(())
    }
}
