//! Reading a lexicon's file into memory.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::error::damaged;
use crate::format::container::{MAX_FILE_BYTES, TOO_LARGE, is_compiled};
use crate::{Bytecode, LoadError};

impl Bytecode {
    /// Reads a `.dbc` file into memory.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        let mut file = File::open(path)?;
        let mut start = Vec::new();
        file.by_ref().take(8).read_to_end(&mut start)?;
        Self::read_rest(start, file)
    }

    /// Loads from a file of which `start`, the first eight bytes, have been read.
    pub fn read_rest(mut start: Vec<u8>, mut file: File) -> Result<Self, LoadError> {
        // Something else, or a device that never ends, is refused before it is read.
        if !is_compiled(&start) {
            return Err(LoadError::NotALexicon);
        }
        let len = file.metadata()?.len();
        if len > MAX_FILE_BYTES as u64 {
            return Err(damaged(TOO_LARGE));
        }
        #[cfg(target_os = "linux")]
        if let Some(mut pages) = huge_pages::HugePages::new(len as usize) {
            pages.fill(start.chain(&mut file))?;
            return Self::from_bytes(pages);
        }
        start
            .try_reserve_exact(len as usize)
            .map_err(io::Error::from)?;
        file.by_ref()
            .take(MAX_FILE_BYTES as u64)
            .read_to_end(&mut start)?;
        Self::from_bytes(start)
    }
}

/// Small pages make a large lexicon slow twice: a fault for each while it is
/// read, and a miss in the processor's page tables for nearly every query.
#[cfg(target_os = "linux")]
mod huge_pages {
    use std::io::{self, Read};
    use std::ops::Range;

    use memmap2::{Advice, MmapMut};

    const PAGE: usize = 2 << 20;

    /// Memory of our own, which no file backs.
    pub struct HugePages {
        memory: MmapMut,
        used: Range<usize>,
    }

    impl HugePages {
        /// `None` if `len` is too small to gain, or the memory cannot be had.
        pub fn new(len: usize) -> Option<Self> {
            let room = (len > PAGE / 2).then(|| len.next_multiple_of(PAGE) + PAGE)?;
            let memory = MmapMut::map_anon(room).ok()?;
            // Only advice: the memory serves without.
            _ = memory.advise(Advice::HugePage);
            let start = memory.as_ptr().addr().wrapping_neg() % PAGE;
            Some(Self {
                memory,
                used: start..start + len,
            })
        }

        /// A file that has shrunk meanwhile is left for the checksum to refuse.
        pub fn fill(&mut self, mut input: impl Read) -> io::Result<()> {
            match input.read_exact(&mut self.memory[self.used.clone()]) {
                Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Ok(()),
                outcome => outcome,
            }
        }
    }

    impl AsRef<[u8]> for HugePages {
        fn as_ref(&self) -> &[u8] {
            &self.memory[self.used.clone()]
        }
    }
}
