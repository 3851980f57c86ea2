//! Sharing numbered queries among threads.

use std::ops::Range;
use std::panic::resume_unwind;
use std::thread::Builder;

/// Fewer queries than this are not worth a thread.
const MIN_SHARE: u64 = 10_000;

/// Does `work` on consecutive parts of `0..count`, and returns the results in order.
pub(super) fn in_shares<T: Send>(
    count: u64,
    threads: usize,
    work: impl Fn(Range<u64>) -> T + Sync,
) -> Vec<T> {
    let share = count.div_ceil(threads.max(1) as u64).max(MIN_SHARE);
    let work_from = |start: u64| work(start..count.min(start + share));
    std::thread::scope(|scope| {
        let mut others = Vec::new();
        for start in (share..count).step_by(share as usize) {
            let thread = Builder::new().spawn_scoped(scope, move || work_from(start));
            others.push((start, thread));
        }
        let mut results = vec![work_from(0)];
        for (start, thread) in others {
            results.push(match thread {
                Ok(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
                Err(_) => work_from(start),
            });
        }
        results
    })
}
