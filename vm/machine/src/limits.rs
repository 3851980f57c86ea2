//! What one query may use.

/// The longest query, or form to analyse, in bytes of text.
pub const MAX_QUERY_BYTES: usize = 16 << 20;

/// The most threads that are worth giving one task. More only wait for one another.
pub const MAX_THREADS: usize = 64;

/// Indexes into the machine's stacks are 30 bits wide.
const MEMORY_CEILING: usize = 1 << 30;

/// What one query may use before it fails.
///
/// With the defaults, a query that would never end fails soon, while one that
/// rewrites a million atoms succeeds.
///
/// ```
/// let strict = datr_vm::Limits::default().with_max_steps(10_000).with_max_memory(1 << 20);
/// assert_eq!(strict.max_steps(), 10_000);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    pub(crate) max_steps: u64,
    pub(crate) max_depth: usize,
    pub(crate) max_memory: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_steps: 20_000_000,
            max_depth: 2_000_000,
            max_memory: 96 << 20,
        }
    }
}

impl Limits {
    /// How many times a path may be looked up at a node.
    ///
    /// This bounds time, because the atoms and bytes that a query reads or
    /// copies are limited in proportion.
    pub fn max_steps(&self) -> u64 {
        self.max_steps
    }

    /// How many sentences may be waiting for the value of a descriptor at once.
    /// A sentence does not wait for its last descriptor.
    pub fn max_depth(&self) -> usize {
        self.max_depth
    }

    /// How many bytes the paths, values and waiting sentences may take,
    /// and how long the text of the value may be.
    pub fn max_memory(&self) -> usize {
        self.max_memory
    }

    /// Sets [`max_steps`](Self::max_steps).
    #[must_use]
    pub fn with_max_steps(self, max_steps: u64) -> Self {
        Self { max_steps, ..self }
    }

    /// Sets [`max_depth`](Self::max_depth).
    #[must_use]
    pub fn with_max_depth(self, max_depth: usize) -> Self {
        Self { max_depth, ..self }
    }

    /// Sets [`max_memory`](Self::max_memory), to 1 GiB at most.
    #[must_use]
    pub fn with_max_memory(self, bytes: usize) -> Self {
        let max_memory = bytes.min(MEMORY_CEILING);
        Self { max_memory, ..self }
    }

    /// Ten units a step is what a typical transducer takes. The constant lets a
    /// small limit on steps be reached by sentences of any ordinary length.
    pub(crate) fn max_work(&self) -> u64 {
        self.max_steps.saturating_mul(10).min(1 << 62) + 10_000
    }
}
