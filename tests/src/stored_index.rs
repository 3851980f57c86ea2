//! The section `INDX`, read and written as `docs/format.md` describes it, apart from the product.

use datr_machine::format::container::{self, Section, with_section};

/// The label of an arc to a list of readings.
pub const END: u32 = 1;
/// The label that marks where a word of running text could end.
pub const BREAK: u32 = 2;
/// The label of the first character of the alphabet.
pub const FIRST_LETTER: u32 = 3;

const TAG: [u8; 4] = *b"INDX";

/// Every number of the section.
#[derive(Clone)]
pub struct StoredIndex {
    /// Shown nodes, shown paths, `#query` directives, the first state and the first word.
    pub head: [u32; 5],
    pub alphabet: Vec<[u32; 1]>,
    pub arcs: Vec<[u32; 3]>,
    pub readings: Vec<[u32; 2]>,
}

impl StoredIndex {
    pub fn read(file: &[u8]) -> Self {
        let sections = container::read(file).unwrap();
        let rest = &mut &*sections.iter().find(|it| it.tag == TAG).unwrap().bytes;
        let index = Self {
            head: std::array::from_fn(|_| take(rest, 4)),
            alphabet: take_table(rest),
            arcs: take_table(rest),
            readings: take_table(rest),
        };
        assert_eq!(*rest, [0; 36]);
        index
    }

    /// A copy of `file` that has this index, with every column four bytes wide.
    pub fn put_into(&self, file: &[u8]) -> Vec<u8> {
        let mut bytes = Vec::from_iter(self.head.iter().flat_map(|it| it.to_le_bytes()));
        push_table(&mut bytes, &self.alphabet);
        push_table(&mut bytes, &self.arcs);
        push_table(&mut bytes, &self.readings);
        bytes.extend([0; 36]);
        let section = Section {
            tag: TAG,
            required: false,
            bytes: &bytes,
        };
        with_section(file, section).unwrap()
    }

    /// The arcs of a state: each one's label, its target, and what it adds to the word.
    pub fn arcs_of(&self, state: u32) -> Vec<[u32; 3]> {
        let labels = END..FIRST_LETTER + self.alphabet.len() as u32;
        let arc = |label| {
            let &[own, target, word] = self.arcs.get((state + label) as usize)?;
            (own >> 1 == label).then_some([label, target, word])
        };
        labels.filter_map(arc).collect()
    }

    /// The cells of the list that starts in a row, each with what it adds to the word.
    pub fn list_at(&self, row: u32) -> Vec<[u32; 2]> {
        let rows = &self.readings[row as usize..];
        let last = rows.iter().position(|[cell, _]| cell & 1 == 1).unwrap();
        Vec::from_iter(rows[..=last].iter().map(|&[cell, word]| [cell >> 1, word]))
    }
}

fn take(rest: &mut &[u8], width: u8) -> u32 {
    let bytes = rest.split_off(..width.into()).unwrap();
    (bytes.iter().rev()).fold(0, |number, &byte| number << 8 | u32::from(byte))
}

fn take_table<const N: usize>(rest: &mut &[u8]) -> Vec<[u32; N]> {
    let rows = take(rest, 4);
    let widths = rest.split_off(..8).unwrap();
    assert!(widths[N..].iter().all(|&width| width == 0));
    Vec::from_iter((0..rows).map(|_| std::array::from_fn(|column| take(rest, widths[column]))))
}

fn push_table<const N: usize>(out: &mut Vec<u8>, rows: &[[u32; N]]) {
    out.extend((rows.len() as u32).to_le_bytes());
    out.extend((0..8).map(|column| if column < N { 4 } else { 0 }));
    out.extend(rows.as_flattened().iter().flat_map(|it| it.to_le_bytes()));
}
