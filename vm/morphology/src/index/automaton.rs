//! The stored automaton: its tables, their checks, and a step from state to state.
//!
//! All arcs stand in one table, known as a *double array*. A state is a number, and its arc for a
//! label is in the row `state + label`. If `s` has the label 20, state 100 keeps its arc for `s` in
//! row 120. States are slid into one another's gaps, so row 120 could be the arc of state 115 for
//! the label 5 instead; each row therefore repeats its label. A letter costs one fetch and one
//! comparison, however many arcs the state has.

use datr_machine::format::words::{Words, to_bytes};
use datr_machine::format::{Fault, ensure};

use super::columns::{self, PADDING, PackedTable};
use super::grid::{Grid, Square};

/// What an arc is for. 0 marks an empty row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ArcLabel(pub(super) u32);

impl ArcLabel {
    /// A form ends in this state. The arc leads to a list of readings, and not to a state.
    pub(super) const END: Self = Self(1);
    /// A word of running text could end in this state while a form goes on, as after the `hot` of
    /// `hot dog`. The arc leads nowhere.
    pub(super) const BREAK: Self = Self(2);

    /// That of the character with this place in the alphabet.
    pub(super) fn of_letter(place: usize) -> Self {
        Self(3 + place as u32)
    }
}

/// A row of the table of arcs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Transition {
    pub label: ArcLabel,
    /// Whether a state with a [`ArcLabel::BREAK`] lies that way.
    pub leads_to_break: bool,
    pub target: u32,
    /// What to add to the number of the word.
    pub word: u32,
}

impl Transition {
    pub fn encode(self) -> [u32; 3] {
        let label = self.label.0 << 1 | u32::from(self.leads_to_break);
        [label, self.target, self.word]
    }

    #[inline(always)]
    fn decode([label, target, word]: [u32; 3]) -> Self {
        Self {
            label: ArcLabel(label >> 1),
            leads_to_break: label & 1 == 1,
            target,
            word,
        }
    }
}

/// A row of the table of readings: the cell, what to add to the word, and whether its list ends here.
pub fn encode_reading(square: Square, is_last: bool) -> [u32; 2] {
    [square.cell << 1 | u32::from(is_last), square.word]
}

#[inline(always)]
fn decode_reading([cell, word]: [u32; 2]) -> (Square, bool) {
    (
        Square {
            word,
            cell: cell >> 1,
        },
        cell & 1 == 1,
    )
}

/// How far a walk has come.
#[derive(Clone, Copy)]
pub struct WalkPoint {
    /// A state, or after [`Automaton::end`] the first row of a list of readings.
    target: u32,
    /// The sum so far: the first of the words that it may yet lead to.
    pub word: u32,
    /// Whether a form that starts so has a break, here or further on.
    #[cfg_attr(not(feature = "text"), expect(dead_code))]
    pub leads_to_break: bool,
}

/// The verified section.
pub struct Automaton<'a> {
    /// The shown queries that it was made from.
    pub grid: Grid,
    pub start: WalkPoint,
    /// The label of each character up to the highest of the alphabet.
    labels: Vec<ArcLabel>,
    /// That of every character that no form has. No arc has it.
    foreign: ArcLabel,
    #[cfg_attr(not(feature = "text"), expect(dead_code))]
    alphabet: Vec<char>,
    arcs: PackedTable<'a, 3>,
    readings: PackedTable<'a, 2>,
}

const HEAD_WORDS: usize = 5;

/// The section. `start` is an arc into the first state.
pub fn write(
    grid: Grid,
    start: Transition,
    alphabet: &[char],
    arcs: &[[u32; 3]],
    readings: &[[u32; 2]],
) -> Vec<u8> {
    let head: [_; HEAD_WORDS] = [grid.nodes, grid.paths, grid.extra, start.target, start.word];
    let mut out = to_bytes(head);
    let alphabet = alphabet.iter().map(|&letter| [letter.into()]);
    columns::write(&mut out, &Vec::from_iter(alphabet));
    columns::write(&mut out, arcs);
    columns::write(&mut out, readings);
    out.extend([0; PADDING]);
    out
}

impl<'a> Automaton<'a> {
    pub(super) fn read(bytes: &'a [u8]) -> Result<Self, Fault> {
        let (head, mut rest) =
            (bytes.split_at_checked(4 * HEAD_WORDS)).ok_or("its index is cut short")?;
        let [nodes, paths, extra, target, word] = Words::read(head)?.array(0);
        let alphabet = read_alphabet(&PackedTable::read(&mut rest)?)?;
        let foreign = ArcLabel::of_letter(alphabet.len());
        let mut labels = vec![foreign; alphabet.last().map_or(0, |&last| last as usize + 1)];
        for (place, &letter) in alphabet.iter().enumerate() {
            labels[letter as usize] = ArcLabel::of_letter(place);
        }
        let (arcs, readings) = (PackedTable::read(&mut rest)?, PackedTable::read(&mut rest)?);
        verify_readings(&readings, paths.saturating_add(extra))?;
        let leads_to_break = verify_arcs(&arcs, target, alphabet.len(), readings.rows())?;
        Ok(Self {
            grid: Grid {
                nodes,
                paths,
                extra,
            },
            start: WalkPoint {
                target,
                word,
                leads_to_break,
            },
            labels,
            foreign,
            alphabet,
            arcs,
            readings,
        })
    }

    /// Every character that some form has, with its label.
    #[cfg(feature = "text")]
    pub fn alphabet(&self) -> impl Iterator<Item = (char, ArcLabel)> {
        (self.alphabet.iter().enumerate())
            .map(|(place, &letter)| (letter, ArcLabel::of_letter(place)))
    }

    #[inline(always)]
    pub fn follow(&self, from: WalkPoint, label: ArcLabel) -> Option<WalkPoint> {
        let arc = Transition::decode(self.arcs.get(from.target + label.0)?);
        (arc.label == label).then_some(WalkPoint {
            target: arc.target,
            word: from.word.wrapping_add(arc.word),
            leads_to_break: arc.leads_to_break,
        })
    }

    /// The list of readings, if a form ends here.
    #[inline(always)]
    pub fn end(&self, at: WalkPoint) -> Option<WalkPoint> {
        self.follow(at, ArcLabel::END)
    }

    #[cfg(feature = "text")]
    #[inline]
    pub fn has_break(&self, at: WalkPoint) -> bool {
        self.follow(at, ArcLabel::BREAK).is_some()
    }

    /// That of a letter of a form, or after the last that of its end.
    #[inline(always)]
    pub(super) fn label(&self, letter: Option<char>) -> ArcLabel {
        let of_letter = |letter| *self.labels.get(letter as usize).unwrap_or(&self.foreign);
        letter.map_or(ArcLabel::END, of_letter)
    }

    /// Whether a step seldom waits for memory.
    #[cfg(feature = "text")]
    pub(super) fn fits_the_cache(&self) -> bool {
        self.arcs.rows() < 100_000
    }

    /// Starts to bring what [`follow`](Self::follow) reads into the processor's cache.
    #[cfg(feature = "text")]
    #[inline(always)]
    pub(super) fn prefetch(&self, from: WalkPoint, label: ArcLabel) {
        self.arcs.prefetch(from.target + label.0);
    }

    /// The list of readings of a form that is spelt exactly so.
    #[inline(always)]
    pub fn find(&self, form: &str) -> Option<WalkPoint> {
        let mut at = self.start;
        for letter in form.chars() {
            at = self.follow(at, self.label(Some(letter)))?;
        }
        self.end(at)
    }

    /// The queries of a list, in the order of a dump.
    #[inline(always)]
    pub fn squares(&self, list: WalkPoint) -> impl Iterator<Item = Square> {
        let mut next = Some(list.target);
        let squares = std::iter::from_fn(move || {
            let row = next?;
            let (square, is_last) = decode_reading(self.readings.get(row)?);
            next = (!is_last).then_some(row + 1);
            let word = list.word.wrapping_add(square.word);
            Some(Square { word, ..square })
        });
        // A sum depends on the way taken, so the verifier leaves this to us.
        squares.take_while(|&square| self.grid.contains(square))
    }
}

fn read_alphabet(table: &PackedTable<1>) -> Result<Vec<char>, Fault> {
    let letters: Option<Vec<_>> = table.iter().map(|[code]| char::from_u32(code)).collect();
    let sorted = letters.filter(|letters| letters.is_sorted_by(|one, next| one < next));
    sorted.ok_or("the alphabet of its index is malformed")
}

/// Each list must end, and rise all the way, so that it holds no reading twice.
fn verify_readings(readings: &PackedTable<2>, cells: u32) -> Result<(), Fault> {
    let (mut sound, mut before) = (true, None);
    for (square, is_last) in readings.iter().map(decode_reading) {
        sound &= square.cell < cells && before < Some(square);
        before = (!is_last).then_some(square);
    }
    ensure(
        sound && before.is_none(),
        "a list in its index is malformed",
    )
}

/// Returns whether any state has a break. Arcs may lead round in a loop.
fn verify_arcs(
    arcs: &PackedTable<3>,
    start: u32,
    letters: usize,
    readings: u32,
) -> Result<bool, Fault> {
    let (mut sound, mut has_break) = (start <= arcs.rows(), false);
    // No early exit, and no branch: each would be mispredicted.
    for arc in arcs.iter().map(Transition::decode) {
        let targets = [arcs.rows(), readings][usize::from(arc.label == ArcLabel::END)];
        sound &= (arc.label.0 < ArcLabel::of_letter(letters).0) & (arc.target < targets);
        has_break |= arc.label == ArcLabel::BREAK;
    }
    ensure(sound, "an arc of its index leads nowhere")?;
    Ok(has_break)
}
