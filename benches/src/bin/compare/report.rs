//! The results, as a table.

use datr_workbench::text::with_commas;

#[derive(Clone, Copy)]
pub enum Unit {
    Seconds,
    Bytes,
    Count,
    Percent,
}

/// A measurement, or why there is none.
pub type Figure = Result<f64, &'static str>;

const MEGABYTE: f64 = 1e6;

pub struct Row {
    what: String,
    pub unit: Unit,
    pub ours: Figure,
    pub peer: Option<(&'static str, Figure)>,
    /// A peer that is shown too, but does not count for the ratio.
    slower_peer: Option<(&'static str, Figure)>,
    /// Whether the ratio says how many times as fast datrc is, rather than how much it takes.
    is_race: bool,
    /// The row's title in the chart, if it is drawn.
    pub headline: Option<String>,
}

impl Row {
    pub fn new(what: impl Into<String>, unit: Unit, ours: Figure) -> Self {
        Self {
            what: what.into(),
            unit,
            ours,
            peer: None,
            slower_peer: None,
            is_race: false,
            headline: None,
        }
    }

    pub fn time(what: impl Into<String>, seconds: f64) -> Self {
        Self::new(what, Unit::Seconds, Ok(seconds))
    }

    pub fn size(what: impl Into<String>, bytes: Figure) -> Self {
        Self::new(what, Unit::Bytes, bytes)
    }

    pub fn against(mut self, peer: &'static str, figure: Figure) -> Self {
        self.peer = Some((peer, figure));
        self
    }

    pub fn racing(mut self, peer: &'static str, figure: Figure) -> Self {
        self.is_race = true;
        self.against(peer, figure)
    }

    /// Shows both peers, and races the faster.
    pub fn racing_both(mut self, mut peers: [(&'static str, Figure); 2]) -> Self {
        let seconds = |peer: &(_, Figure)| peer.1.unwrap_or(f64::INFINITY);
        peers.sort_by(|one, other| seconds(one).total_cmp(&seconds(other)));
        let [(peer, figure), slower] = peers;
        self.slower_peer = Some(slower);
        self.racing(peer, figure)
    }

    pub fn headline(mut self, title: impl Into<String>) -> Self {
        self.headline = Some(title.into());
        self
    }

    fn ratio(&self) -> Option<String> {
        let share = self.ours.ok()? / self.peer?.1.ok()?;
        if let Unit::Percent = self.unit {
            return Some(format!(
                "{:+.1} points",
                self.ours.ok()? - self.peer?.1.ok()?
            ));
        }
        Some(match self.is_race {
            true => format!("{}× as fast", three_digits(1.0 / share)),
            false => format!("{}× as much", three_digits(share)),
        })
    }
}

fn three_digits(number: f64) -> String {
    let decimals = usize::from(number < 99.95) + usize::from(number < 9.995);
    format!("{number:.decimals$}")
}

impl Unit {
    pub fn show(self, amount: f64) -> String {
        let (scale, name) = match self {
            Unit::Count => return with_commas(amount.round() as usize),
            Unit::Percent => return format!("{amount:.1}%"),
            Unit::Bytes if amount < MEGABYTE => (1e3, "kB"),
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
    let mut table = "| What | datrc | Peer | Ratio |\n|---|--:|---|---|\n".to_owned();
    for row in rows {
        let ours = row
            .ours
            .map_or_else(str::to_owned, |amount| row.unit.show(amount));
        let show = |peer: (&str, Figure)| match peer {
            (name, Ok(amount)) => format!("{name}: {}", row.unit.show(amount)),
            (_, Err(reason)) => reason.to_owned(),
        };
        let peer = Vec::from_iter(row.peer.into_iter().chain(row.slower_peer).map(show)).join("; ");
        let ratio = row.ratio().unwrap_or_default();
        table += &format!("| {} | {ours} | {peer} | {ratio} |\n", row.what);
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_row_has_its_unit_and_ratio() {
        let rows = [
            Row::time("a", 0.26).racing("b", Ok(1.0)),
            Row::time("a", 310e-9).against("b", Ok(100e-9)),
            Row::time("a", 0.012).racing("b", Err("b is absent")),
            Row::time("a", 1.0).racing_both([("b", Ok(3.0)), ("c", Ok(2.0))]),
            Row::time("a", 1.0).racing_both([("b", Err("b is absent")), ("c", Ok(2.0))]),
            Row::size("a", Ok(6.1e6)).against("b", Ok(61e3)),
            Row::new("a", Unit::Count, Ok(1990.6)),
        ];
        assert_eq!(
            markdown(&rows).lines().skip(2).collect::<Vec<_>>(),
            [
                "| a | 260 ms | b: 1.00 s | 3.85× as fast |",
                "| a | 310 ns | b: 100 ns | 3.10× as much |",
                "| a | 12.0 ms | b is absent |  |",
                "| a | 1.00 s | c: 2.00 s; b: 3.00 s | 2.00× as fast |",
                "| a | 1.00 s | c: 2.00 s; b is absent | 2.00× as fast |",
                "| a | 6.10 MB | b: 61.0 kB | 100× as much |",
                "| a | 1,991 |  |  |",
            ]
        );
    }
}
