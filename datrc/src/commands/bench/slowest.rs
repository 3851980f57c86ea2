//! Telling slow queries from those that the scheduler interrupted.

use std::cmp::Reverse;

use crate::status::Result;

const SLOWEST: usize = 5;
const MORE_TIMINGS: usize = 5;

/// One query, timed by itself.
pub struct Timing<'a> {
    pub query: &'a str,
    pub nanoseconds: u64,
    pub steps: u64,
}

/// The queries whose best time is worst. Chance only ever adds to a time, so a query is timed
/// again until it drops out of the list or has had all its turns.
pub fn slowest<'a>(
    fastest_first: Vec<Timing<'a>>,
    mut time: impl FnMut(&str) -> Result<u64>,
) -> Result<Vec<Timing<'a>>> {
    let mut list: Vec<Timing> = Vec::new();
    for mut timing in fastest_first.into_iter().rev() {
        if list.iter().any(|listed| listed.query == timing.query) {
            continue;
        }
        let to_beat = list.get(SLOWEST - 1).map(|last| last.nanoseconds);
        for _ in 0..MORE_TIMINGS {
            if Some(timing.nanoseconds) > to_beat {
                timing.nanoseconds = timing.nanoseconds.min(time(timing.query)?);
            }
        }
        list.push(timing);
        list.sort_by_key(|timing| Reverse(timing.nanoseconds));
        list.truncate(SLOWEST);
    }
    Ok(list)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn interrupted_queries_give_way_to_slow_ones() {
        // Each query is its own true time. All the quick ones were interrupted, for 10 ms.
        let queries = Vec::from_iter((1..=1000).rev().map(|time| time.to_string()));
        let mut timings = Vec::from_iter(queries.iter().chain(&queries).map(|query| {
            let time: u64 = query.parse().unwrap();
            Timing {
                query,
                nanoseconds: if time < 900 { 10_000_000 } else { time },
                steps: 1,
            }
        }));
        timings.sort_by_key(|timing| timing.nanoseconds);
        let list = slowest(timings, |query| Ok(query.parse().unwrap())).unwrap();
        let times = Vec::from_iter(list.iter().map(|timing| timing.nanoseconds));
        assert_eq!(times, [1000, 999, 998, 997, 996]);
    }
}
