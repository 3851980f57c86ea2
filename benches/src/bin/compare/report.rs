//! The results, and how they stand against their targets.

#[derive(Clone, Copy)]
pub enum Unit {
    Seconds,
    Bytes,
}

#[derive(Clone, Copy)]
pub enum Target {
    /// The peer takes at least this many times as long.
    TimesAsFast(f64),
    /// datrc takes at most this many times what the peer does.
    AtMostTimes(f64),
    AtMostMegabytes(f64),
}

/// A measurement, or why there is none.
pub type Figure = Result<f64, &'static str>;

pub const MEMORY_UNKNOWN: &str = "measured on Linux only";
const MEGABYTE: f64 = 1e6;

pub struct Row {
    what: String,
    pub unit: Unit,
    pub ours: Figure,
    pub peer: Option<(&'static str, Figure)>,
    target: Target,
    /// The row's title in the chart, if it is drawn.
    pub headline: Option<&'static str>,
}

impl Row {
    pub fn new(what: impl Into<String>, unit: Unit, ours: Figure, target: Target) -> Self {
        Self {
            what: what.into(),
            unit,
            ours,
            peer: None,
            target,
            headline: None,
        }
    }

    pub fn time(what: impl Into<String>, seconds: f64, target: Target) -> Self {
        Self::new(what, Unit::Seconds, Ok(seconds), target)
    }

    pub fn size(what: impl Into<String>, bytes: Option<f64>, target: Target) -> Self {
        Self::new(what, Unit::Bytes, bytes.ok_or(MEMORY_UNKNOWN), target)
    }

    pub fn against(mut self, peer: &'static str, figure: Figure) -> Self {
        self.peer = Some((peer, figure));
        self
    }

    pub fn headline(mut self, title: &'static str) -> Self {
        self.headline = Some(title);
        self
    }

    /// datrc's figure over the peer's.
    fn share(&self) -> Option<f64> {
        Some(self.ours.ok()? / self.peer?.1.ok()?)
    }

    fn ratio(&self) -> Option<String> {
        let share = self.share()?;
        Some(match self.target {
            Target::TimesAsFast(_) => format!("{}× as fast", three_digits(1.0 / share)),
            _ => format!("{}× as much", three_digits(share)),
        })
    }

    fn target_and_result(&self) -> (String, &'static str) {
        let (target, is_met) = match self.target {
            Target::TimesAsFast(times) => (
                format!("≥ {times}×"),
                self.share().map(|share| 1.0 / share >= times),
            ),
            Target::AtMostTimes(times) => (
                format!("≤ {times}×"),
                self.share().map(|share| share <= times),
            ),
            Target::AtMostMegabytes(most) => (
                format!("≤ {most} MB"),
                self.ours.ok().map(|bytes| bytes <= most * MEGABYTE),
            ),
        };
        let result = match is_met {
            Some(true) => "met",
            Some(false) => "**missed**",
            None => "not measured",
        };
        (target, result)
    }
}

fn three_digits(number: f64) -> String {
    let decimals = usize::from(number < 99.95) + usize::from(number < 9.995);
    format!("{number:.decimals$}")
}

impl Unit {
    pub fn show(self, amount: f64) -> String {
        let (scale, name) = match self {
            Unit::Bytes => (MEGABYTE, "MB"),
            Unit::Seconds => [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")]
                .into_iter()
                .find(|&(scale, _)| amount >= scale)
                .unwrap_or((1e-9, "ns")),
        };
        format!("{} {name}", three_digits(amount / scale))
    }
}

pub fn markdown(rows: &[Row]) -> String {
    let mut table =
        "| What | datrc | Peer | Ratio | Target | Result |\n|---|--:|---|---|---|---|\n".to_owned();
    for row in rows {
        let ours = row
            .ours
            .map_or_else(str::to_owned, |amount| row.unit.show(amount));
        let peer = match row.peer {
            Some((name, Ok(amount))) => format!("{name}: {}", row.unit.show(amount)),
            Some((_, Err(reason))) => reason.to_owned(),
            None => String::new(),
        };
        let (ratio, (target, result)) = (row.ratio().unwrap_or_default(), row.target_and_result());
        table += &format!(
            "| {} | {ours} | {peer} | {ratio} | {target} | {result} |\n",
            row.what
        );
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_target_is_met_at_its_bound_and_missed_past_it() {
        let timed = |ours, target, peer| Row::time("a", ours, target).against("b", peer);
        let rows = [
            timed(0.25, Target::TimesAsFast(4.0), Ok(1.0)),
            timed(0.26, Target::TimesAsFast(4.0), Ok(1.0)),
            timed(3.0, Target::AtMostTimes(3.0), Ok(1.0)),
            timed(310e-9, Target::AtMostTimes(3.0), Ok(100e-9)),
            timed(0.012, Target::TimesAsFast(4.0), Err("b is absent")),
            Row::size("a", Some(6e6), Target::AtMostMegabytes(6.0)),
            Row::size("a", Some(6.1e6), Target::AtMostMegabytes(6.0)),
        ];
        assert_eq!(
            markdown(&rows).lines().skip(2).collect::<Vec<_>>(),
            [
                "| a | 250 ms | b: 1.00 s | 4.00× as fast | ≥ 4× | met |",
                "| a | 260 ms | b: 1.00 s | 3.85× as fast | ≥ 4× | **missed** |",
                "| a | 3.00 s | b: 1.00 s | 3.00× as much | ≤ 3× | met |",
                "| a | 310 ns | b: 100 ns | 3.10× as much | ≤ 3× | **missed** |",
                "| a | 12.0 ms | b is absent |  | ≥ 4× | not measured |",
                "| a | 6.00 MB |  |  | ≤ 6 MB | met |",
                "| a | 6.10 MB |  |  | ≤ 6 MB | **missed** |",
            ]
        );
    }
}
