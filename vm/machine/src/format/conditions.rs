//! The conditions of `#showif`.

use std::ops::Range;

use super::symbols::{SymbolId, Symbols};
use super::words::{Lists, ListsWriter};
use super::{Fault, ensure};

/// Some paths are shown only at the nodes where `path` has `value`.
pub struct Condition {
    /// Which of the shown patterns it holds for.
    pub patterns: Range<usize>,
    /// The atoms of the path that is asked.
    pub path: Vec<SymbolId>,
    /// The atoms that it must give.
    pub value: Vec<SymbolId>,
}

/// They come in the order of their patterns, and share none.
pub(super) fn read(
    bytes: &[u8],
    symbols: &Symbols,
    patterns: usize,
) -> Result<Vec<Condition>, Fault> {
    let mut conditions: Vec<Condition> = Vec::new();
    for list in Lists::read(bytes)?.iter() {
        let (head, atoms) = list.split(3)?;
        let [start, end, path_len] = head.array(0).map(|word| word as usize);
        let (path, value) = atoms.split(path_len)?;
        let free_from = conditions.last().map_or(0, |last| last.patterns.end);
        let sound = [free_from, start, end, patterns].is_sorted()
            && atoms.iter().all(|id| symbols.contains(id));
        ensure(sound, "a condition on shown paths is malformed")?;
        conditions.push(Condition {
            patterns: start..end,
            path: path.iter().map(SymbolId).collect(),
            value: value.iter().map(SymbolId).collect(),
        });
    }
    Ok(conditions)
}

/// The section, unless there are none.
pub(super) fn write(conditions: &[Condition]) -> Option<Vec<u8>> {
    let mut lists = ListsWriter::default();
    for Condition {
        patterns,
        path,
        value,
    } in conditions
    {
        let head = [patterns.start, patterns.end, path.len()].map(|word| word as u32);
        lists.push(
            head.into_iter()
                .chain(path.iter().chain(value).map(|id| id.0)),
        );
    }
    (lists.count() > 0).then(|| lists.to_bytes())
}
