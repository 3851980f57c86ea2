//! The floor: the least work that makes a form from its stem and ending, with no DATR in it.
//!
//! It is built from a list of answers. The atoms that a word has for itself, its *slots*, are taken
//! out of them, and words whose answers are then the same have one *shape*:
//!
//! ```text
//! record   Walk: shape 0, slot 1 is "walk"
//! paths    <mor past> is number 2
//! rows     shape 0, path 2: [(slot 1, "ed")]
//! ```
//!
//! A query is a hash of the name, a hash of the path and a look in the row. Each piece of text is
//! then written as 32 bytes, whatever its length, and the next piece overwrites the excess.

use std::hash::BuildHasher;
use std::hint::black_box;
use std::ops::Range;

use anyhow::{Context, Result, ensure};
use datr_machine::Loaded;
use datr_machine::format::nodes::SlotAtom;
use datr_vm::{Lexicon, Theorem};
use hashbrown::{DefaultHashBuilder, HashMap, HashTable};
use wide::u8x16;

use crate::contestants::Contestant;

/// The bytes of one copy. Longer text is cut into several pieces.
const PIECE: usize = 32;
const MAX_VALUE_BYTES: usize = 1024;
/// The slot that is empty in every word, for text with no stem before it.
const EMPTY_SLOT: u8 = 0;

/// One step of a template: a slot, and then constant text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Run {
    slot: u8,
    len: u8,
    text: [u8; PIECE],
}

/// Where a template's runs are. An undefined query has none.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Template {
    start: u16,
    end: u16,
}

pub struct Floor {
    hasher: DefaultHashBuilder,
    /// Where each word's record starts.
    words: HashTable<u32>,
    /// A record is the start of its shape's row in four bytes, the bounds of its name and of each
    /// slot in two bytes each, and then their text.
    records: Vec<u8>,
    paths: HashTable<(Box<[u8]>, u32)>,
    rows: Vec<Template>,
    runs: Vec<Run>,
    value: Box<[u8; MAX_VALUE_BYTES + PIECE]>,
}

/// The number of `key`, counting in order of first appearance.
fn number<Key: Eq + std::hash::Hash>(numbers: &mut HashMap<Key, usize>, key: Key) -> usize {
    let next = numbers.len();
    *numbers.entry(key).or_insert(next)
}

/// The runs that make `value`. Its atoms that are not constant are added to `slots`.
fn runs_of<'a>(
    value: &'a [String],
    is_constant: impl Fn(&str) -> bool,
    slots: &mut Vec<&'a [u8]>,
) -> Result<Vec<Run>> {
    let bytes: usize = value.iter().map(String::len).sum();
    ensure!(bytes <= MAX_VALUE_BYTES, "a value is too long");
    let after = |slot| Run {
        slot,
        len: 0,
        text: [0; PIECE],
    };
    let mut runs: Vec<Run> = Vec::new();
    for atom in value {
        if is_constant(atom) {
            for byte in atom.bytes() {
                if runs.last().is_none_or(|run| usize::from(run.len) == PIECE) {
                    runs.push(after(EMPTY_SLOT));
                }
                let run = runs.last_mut().expect("one has just been pushed");
                run.text[usize::from(run.len)] = byte;
                run.len += 1;
            }
            continue;
        }
        for piece in atom.as_bytes().chunks(PIECE) {
            let slot = slots.iter().position(|slot| *slot == piece);
            slots.extend(slot.is_none().then_some(piece));
            runs.push(after(slot.unwrap_or(slots.len() - 1).try_into()?));
        }
    }
    runs.extend(runs.is_empty().then(|| after(EMPTY_SLOT)));
    Ok(runs)
}

/// The atoms that the compiler has put in a node's slots.
fn own_atoms<'a>(lexicon: &'a Lexicon, name: &str) -> Result<Vec<&'a str>> {
    let image = lexicon.image();
    let node = image.nodes.find(name).context("a shown node is missing")?;
    let atoms =
        (0..image.shapes.at(node.shape).slots).flat_map(|slot| image.nodes.slot(node, slot));
    let text = |atom| match atom {
        SlotAtom::Symbol(symbol) => image.symbols.text(symbol),
        SlotAtom::Text(offset) => image.nodes.text(offset),
    };
    Ok(atoms.map(text).collect())
}

/// Where the colon of a query is.
#[inline]
fn colon_in(query: &[u8]) -> Option<usize> {
    if let (Some(&first), Some(&last)) = (
        query.first_chunk(),
        query[..query.len().min(32)].last_chunk(),
    ) {
        let colons = |bytes| {
            u8x16::from_array(bytes)
                .simd_eq(u8x16::splat(b':'))
                .to_bitmask()
        };
        if let places @ 1.. = colons(first) | colons(last) << (query.len().min(32) - 16) {
            return Some(places.trailing_zeros() as usize);
        }
    }
    query.iter().position(|&byte| byte == b':')
}

/// Field 0 of a record is the name, and slot `n` is field `n + 1`.
#[inline]
fn field(record: &[u8], number: usize) -> Range<usize> {
    let bounds = &record[4 + 2 * number..][..4];
    let bound = |at: usize| u16::from_le_bytes([bounds[at], bounds[at + 1]]).into();
    bound(0)..bound(2)
}

impl Floor {
    /// It answers the shown queries. It fails if the words are too long or too many to pack.
    pub fn new(lexicon: &Lexicon) -> Result<Self> {
        let theorems: Vec<Theorem> = lexicon.evaluator().theorems().collect::<Result<_, _>>()?;
        Self::of(lexicon, &theorems).context("the floor cannot hold this lexicon")
    }

    fn of(lexicon: &Lexicon, theorems: &[Theorem]) -> Result<Self> {
        let words = || theorems.chunk_by(|one, next| one.node == next.node);
        let path_of = |theorem: &Theorem| format!("<{}>", theorem.path.join(" "));
        let mut paths = HashMap::new();
        for theorem in theorems {
            number(&mut paths, path_of(theorem));
        }
        let mut floor = Self {
            hasher: DefaultHashBuilder::default(),
            words: HashTable::new(),
            records: Vec::new(),
            paths: HashTable::new(),
            rows: Vec::new(),
            runs: Vec::new(),
            value: Box::new([0; _]),
        };
        let (mut templates, mut shapes) = (HashMap::new(), HashMap::new());
        for word in words() {
            let own_atoms = own_atoms(lexicon, &word[0].node)?;
            let (mut row, mut slots) = (vec![Template::default(); paths.len()], vec![&[][..]]);
            for theorem in word {
                let is_constant = |atom: &str| !own_atoms.contains(&atom);
                let runs = runs_of(&theorem.value, is_constant, &mut slots)?;
                if !templates.contains_key(&runs) {
                    let start = floor.runs.len().try_into()?;
                    floor.runs.extend(&runs);
                    let end = floor.runs.len().try_into()?;
                    templates.insert(runs.clone(), Template { start, end });
                }
                row[paths[&path_of(theorem)]] = templates[&runs];
            }
            let row_start = number(&mut shapes, row.clone()) * paths.len();
            if row_start == floor.rows.len() {
                floor.rows.extend(row);
            }
            floor.add_word(word[0].node.as_bytes(), row_start.try_into()?, &slots)?;
        }
        floor.records.extend([0; PIECE]);
        for (path, number) in paths {
            let entry = (path.into_bytes().into(), number as u32);
            let hash = |(path, _): &(Box<[u8]>, u32)| floor.hasher.hash_one(path);
            floor.paths.insert_unique(hash(&entry), entry, hash);
        }
        Ok(floor)
    }

    fn add_word(&mut self, name: &[u8], row_start: u32, slots: &[&[u8]]) -> Result<()> {
        let start = u32::try_from(self.records.len())?;
        let fields = [&[name], slots].concat();
        self.records.extend(row_start.to_le_bytes());
        let mut bound = 4 + 2 * (fields.len() + 1);
        for len in [0].into_iter().chain(fields.iter().map(|text| text.len())) {
            bound += len;
            self.records.extend(u16::try_from(bound)?.to_le_bytes());
        }
        self.records.extend(fields.concat());
        let hash = |&start: &u32| {
            let record = &self.records[start as usize..];
            self.hasher.hash_one(&record[field(record, 0)])
        };
        self.words.insert_unique(hash(&start), start, hash);
        Ok(())
    }

    #[inline]
    fn value_of(&mut self, query: &[u8]) -> Option<&[u8]> {
        let colon = colon_in(query)?;
        let (name, path) = (&query[..colon], &query[colon + 1..]);
        let record_at = |&start: &u32| &self.records[start as usize..];
        let is_named = |record: &[u8]| record[field(record, 0)] == *name;
        let word = (self.words).find(self.hasher.hash_one(name), |it| is_named(record_at(it)));
        let record = record_at(word?);
        let (_, path) = (self.paths).find(self.hasher.hash_one(path), |it| *it.0 == *path)?;
        let row_start = u32::from_le_bytes(*record.first_chunk()?);
        let Template { start, end } = self.rows[(row_start + path) as usize];
        let mut len = 0;
        for run in &self.runs[start.into()..end.into()] {
            let slot = field(record, usize::from(run.slot) + 1);
            self.value[len..len + PIECE].copy_from_slice(&record[slot.start..slot.start + PIECE]);
            len += slot.end - slot.start;
            self.value[len..len + PIECE].copy_from_slice(&run.text);
            len += usize::from(run.len);
        }
        (start < end).then(|| &self.value[..len])
    }
}

impl Contestant for Floor {
    fn name(&self) -> &'static str {
        "floor"
    }

    fn answer(&mut self, query: &str, out: &mut String) -> bool {
        let value = self.value_of(query.as_bytes());
        value
            .inspect(|value| *out += &String::from_utf8_lossy(value))
            .is_some()
    }

    /// The value stays in the floor's own buffer, since making a `String` of it would be a second copy.
    fn answer_all(&mut self, queries: &[&str]) {
        for query in queries {
            black_box(self.value_of(query.as_bytes()));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contestants::check_agreement;

    #[test]
    fn it_answers_as_the_vm_does_and_words_share_a_shape() {
        let long = "ä".repeat(40);
        let mut source = format!(
            "#hide Verb. #show <a> <b> <c> <d>.
            Verb: <a> == ge \"<stem>\" t <b> == \"<stem>\" {long} \"<stem>\" <c> == .
            Long{long}: <> == Verb <stem> == x{long} <d> == other."
        );
        let mut nodes = vec![format!("Long{long}"), "Unknown".to_owned()];
        for word in 0..8 {
            source += &format!(" Word{word}: <> == Verb <stem> == stem{word}.");
            nodes.push(format!("Word{word}"));
        }
        let compiled = datr_compiler::Compiler::new().compile_str(&source).unwrap();
        let mut floor = Floor::new(compiled.lexicon()).unwrap();
        for node in nodes {
            let queries = ["a", "b", "c", "d", "e"].map(|atom| format!("{node}:<{atom}>"));
            let queries = queries.each_ref().map(String::as_str);
            check_agreement(&mut compiled.lexicon().evaluator(), &mut floor, &queries).unwrap();
        }
        assert_eq!(floor.rows.len(), 2 * 4, "two shapes, and four paths");
    }
}
