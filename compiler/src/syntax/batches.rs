//! Parsing a file a batch at a time, on several threads if it is large.

use std::sync::OnceLock;

use bumpalo::Bump;
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::parse::parse;
use super::scan::Text;
use super::split::{FileCutter, SourcePiece};
use super::statement::Statement;

/// How much text one thread parses at a time, and how many such shares make a batch.
const SHARE_BYTES: usize = 32 << 10;
const SHARES_PER_BATCH: usize = 32;

/// Threads that are started when a file first needs them.
pub struct Threads {
    count: usize,
    pool: OnceLock<Option<ThreadPool>>,
}

impl Threads {
    pub fn new(count: usize) -> Self {
        Self {
            count: count.min(SHARES_PER_BATCH),
            pool: OnceLock::new(),
        }
    }

    /// Without threads the work is only slower, so failing to start them is no error.
    fn pool_for(&self, shares: usize) -> Option<&ThreadPool> {
        if shares < 4 || self.count == 1 {
            return None;
        }
        let start = || {
            ThreadPoolBuilder::new()
                .num_threads(self.count)
                .build()
                .ok()
        };
        self.pool.get_or_init(start).as_ref()
    }
}

pub struct Batches<'a> {
    text: Text<'a>,
    splitter: FileCutter<'a>,
    threads: &'a Threads,
    arenas: Vec<Bump>,
}

impl<'a> Batches<'a> {
    pub fn new(text: Text<'a>, threads: &'a Threads) -> Self {
        Self {
            text,
            splitter: FileCutter::new(text),
            threads,
            arenas: Vec::new(),
        }
    }

    /// The next statements in order, and how many bytes they took. They last until the next batch.
    pub fn next_batch(&mut self) -> Option<(impl Iterator<Item = Statement<'_>>, usize)> {
        let start = self.splitter.offset();
        let mut shares = vec![self.next_share()?];
        // By size, so that threads never hold several huge sentences at once.
        while self.splitter.offset() < start + SHARES_PER_BATCH * SHARE_BYTES
            && let Some(share) = self.next_share()
        {
            shares.push(share);
        }
        self.arenas.resize_with(shares.len(), Bump::new);
        self.arenas.iter_mut().for_each(Bump::reset);
        let text = self.text;
        let parse_share = |(pieces, arena): (&Vec<SourcePiece>, _)| parse(text, pieces, arena);
        let parsed: Vec<_> = match self.threads.pool_for(shares.len()) {
            Some(pool) => {
                let work = shares.par_iter().zip(&mut self.arenas);
                pool.install(|| work.map(parse_share).collect())
            }
            None => shares
                .iter()
                .zip(&mut self.arenas)
                .map(parse_share)
                .collect(),
        };
        Some((parsed.into_iter().flatten(), self.splitter.offset() - start))
    }

    fn next_share(&mut self) -> Option<Vec<SourcePiece>> {
        let end = self.splitter.offset() + SHARE_BYTES;
        let mut pieces = vec![self.splitter.next()?];
        while self.splitter.offset() < end
            && let Some(piece) = self.splitter.next()
        {
            pieces.push(piece);
        }
        Some(pieces)
    }
}
