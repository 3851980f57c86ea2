//! What was measured, for people and as JSON.

use std::fmt::Write;

use datr_workbench::text::{visible, with_commas};
use serde_json::json;

use super::slowest::Timing;

pub const PERCENTILES: [(&str, f64); 4] =
    [("p50", 0.5), ("p90", 0.9), ("p99", 0.99), ("p999", 0.999)];

pub struct Figures<'a> {
    pub load_ms: f64,
    pub file_bytes: usize,
    pub queries: usize,
    pub undefined: usize,
    pub ns_per_query: f64,
    pub latencies: [u64; PERCENTILES.len()],
    pub slowest: Vec<Timing<'a>>,
}

impl Figures<'_> {
    pub fn text(&self) -> String {
        let [p50, p90, p99, p999] = self.latencies.map(|time| with_commas(time as usize));
        let mut text = format!(
            "Size        {} bytes\nLoading     {:.2} ms\nQueries     {} ({} undefined)\n\
             Throughput  {:.0} ns a query, {} a second, on one thread\n\
             Latency     median {p50} ns, 90% {p90} ns, 99% {p99} ns, 99.9% {p999} ns, with the clock's own time\n\
             Slowest\n",
            with_commas(self.file_bytes),
            self.load_ms,
            with_commas(self.queries),
            with_commas(self.undefined),
            self.ns_per_query,
            with_commas((1e9 / self.ns_per_query) as usize),
        );
        for Timing {
            query,
            nanoseconds,
            steps,
        } in &self.slowest
        {
            let query = visible(&query.chars().take(200).collect::<String>());
            let [time, count] = [nanoseconds, steps].map(|&number| with_commas(number as usize));
            let unit = if *steps == 1 { "step " } else { "steps" };
            _ = writeln!(text, "  {time:>9} ns {count:>7} {unit}  {query}");
        }
        text
    }

    pub fn json(&self) -> String {
        let latencies = PERCENTILES.iter().zip(self.latencies);
        let slowest = self.slowest.iter();
        let object = json!({
            "queries": self.queries,
            "undefined": self.undefined,
            "ns_per_query": self.ns_per_query,
            "load_ms": self.load_ms,
            "file_bytes": self.file_bytes,
            "latency_ns": serde_json::Map::from_iter(latencies.map(|((name, _), time)| (name.to_string(), json!(time)))),
            "slowest": Vec::from_iter(slowest.map(|timing| json!({"query": timing.query, "ns": timing.nanoseconds, "steps": timing.steps}))),
        });
        format!("{object}\n")
    }
}
