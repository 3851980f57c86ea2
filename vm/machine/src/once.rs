//! A value that is made on first use, safely even if the process forks meanwhile.

use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use once_cell::race::OnceBox;

const NOBODY: u32 = 0;

/// Unlike a lock, which a forked child would inherit held and wait on for ever, the claim to be
/// making the value names its process. A child ignores its parent's.
pub struct Once<T> {
    value: OnceBox<T>,
    maker: AtomicU32,
}

impl<T> Default for Once<T> {
    fn default() -> Self {
        Self {
            value: OnceBox::new(),
            maker: AtomicU32::new(NOBODY),
        }
    }
}

impl<T> Once<T> {
    /// The value, if it has been made.
    pub fn get(&self) -> Option<&T> {
        self.value.get()
    }

    /// Threads that come at once wait for one of them to make it. A failure is not kept.
    pub fn get_or_try<E>(&self, make: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
        loop {
            if let Some(value) = self.value.get() {
                return Ok(value);
            }
            let process = if cfg!(unix) { std::process::id() } else { 1 };
            if self.maker.swap(process, Ordering::AcqRel) != process {
                let _claim = Claim(&self.maker);
                return self.value.get_or_try_init(|| make().map(Box::new));
            }
            std::thread::sleep(Duration::from_millis(1));
        }
    }
}

/// Is given up on a panic too.
struct Claim<'a>(&'a AtomicU32);

impl Drop for Claim<'_> {
    fn drop(&mut self) {
        self.0.store(NOBODY, Ordering::Release);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_claim_of_another_process_is_ignored() {
        let once = Once::default();
        once.maker.store(u32::MAX, Ordering::Release);
        assert_eq!(once.get_or_try(|| Err("failed")), Err("failed"));
        assert_eq!(once.get_or_try(|| Ok::<_, ()>(1)), Ok(&1));
        assert_eq!(once.get_or_try(|| Err(())), Ok(&1));
    }

    #[test]
    fn only_one_of_many_threads_makes_it() {
        let (once, made) = (Once::default(), AtomicU32::new(0));
        let make = || {
            std::thread::sleep(Duration::from_millis(20));
            Ok::<_, ()>(made.fetch_add(1, Ordering::Relaxed))
        };
        std::thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|| assert_eq!(once.get_or_try(make), Ok(&0)));
            }
        });
        assert_eq!(made.into_inner(), 1);
    }
}
