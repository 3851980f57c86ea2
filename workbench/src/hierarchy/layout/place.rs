//! Orders each row to avoid crossings, and slides its slots towards those they are joined to.

use super::layers::{Layers, RowPlace};
use super::measures::BOX_GAP;
use crate::hierarchy::graph::LinkKind;

const ORDER_SWEEPS: usize = 8;
const SLIDE_SWEEPS: usize = 200;
/// Slot visits that sliding may take, so that a dense tangle gets fewer sweeps.
const SLIDE_BUDGET: usize = 2_000_000;
/// How much harder a lane pulls than a box, which keeps long lines straight.
const LANE_PULL: f64 = 4.0;
/// Default links pull harder than the others, which keeps families together.
const DEFAULT_PULL: f64 = 8.0;

pub fn place(layers: &mut Layers) {
    let row_count = layers.rows.len();
    for row in 0..row_count {
        slide(layers, row, |_, _| (0.0, 1.0));
    }
    for _ in 0..ORDER_SWEEPS {
        (0..row_count).for_each(|row| reorder(layers, row, pulls_from_above));
        (0..row_count)
            .rev()
            .for_each(|row| reorder(layers, row, pulls_from_below));
    }
    (0..row_count).for_each(|row| reorder(layers, row, pulls_from_above));
    for _ in 0..SLIDE_SWEEPS.min(SLIDE_BUDGET / layers.slots.len()) {
        for row in (0..row_count).chain((0..row_count).rev()) {
            slide(layers, row, |layers, slot| {
                let pulls = [
                    pulls_from_above(layers, slot),
                    pulls_from_below(layers, slot),
                ];
                balance(&pulls.concat()).unwrap_or((0.0, 1.0))
            });
        }
    }
    straighten_lanes(layers);
    let left = layers
        .slots
        .iter()
        .map(RowPlace::left)
        .fold(f64::MAX, f64::min);
    for slot in &mut layers.slots {
        slot.x = (slot.x - left).round();
    }
}

/// Lines up each bus's lanes for as many rows as their neighbours allow, so that a long line
/// is not a staircase.
fn straighten_lanes(layers: &mut Layers) {
    let mut neighbours = vec![(None, None); layers.slots.len()];
    for pair in layers.rows.iter().flat_map(|row| row.windows(2)) {
        neighbours[pair[0]].1 = Some(pair[1]);
        neighbours[pair[1]].0 = Some(pair[0]);
    }
    let upper = |lane: usize| layers.buses[layers.slots[lane].above[0].0].upper;
    let uppers: Vec<usize> = (layers.box_count..layers.slots.len()).map(upper).collect();
    let upper = |lane: usize| uppers[lane - layers.box_count];
    let slots = &mut layers.slots;
    // The lanes of one bus are numbered in a run, from the top down.
    let mut first = layers.box_count;
    while first < slots.len() {
        let (mut end, mut min, mut max) = (first, f64::MIN, f64::MAX);
        while end < slots.len() && (end == first || upper(end) == end - 1) {
            let (left, right) = neighbours[end];
            let low = left.map_or(min, |left| min.max(slots[left].right() + BOX_GAP));
            let high = right.map_or(max, |right| max.min(slots[right].left() - BOX_GAP));
            if low > high && end > first {
                break;
            }
            (end, min, max) = (end + 1, low, high);
        }
        let x = slots[upper(first)].x.max(min).min(max);
        slots[first..end].iter_mut().for_each(|lane| lane.x = x);
        first = end;
    }
}

/// A place to be near, and how much it matters.
type Pull = (f64, f64);

fn pulls_from_above(layers: &Layers, slot: usize) -> Vec<Pull> {
    let pull = |&(bus, _): &(usize, _)| {
        (
            layers.slots[layers.buses[bus].upper].x,
            strength(layers, bus, slot),
        )
    };
    layers.slots[slot].above.iter().map(pull).collect()
}

fn pulls_from_below(layers: &Layers, slot: usize) -> Vec<Pull> {
    let pulls = |&bus: &usize| {
        let lowers = layers.buses[bus].lowers.iter();
        lowers.map(move |&lower| (layers.slots[lower].x, strength(layers, bus, lower)))
    };
    layers.slots[slot].below.iter().flat_map(pulls).collect()
}

fn strength(layers: &Layers, bus: usize, lower: usize) -> f64 {
    let bus = &layers.buses[bus];
    let pull = if bus.kind == LinkKind::Default {
        DEFAULT_PULL
    } else {
        1.0
    };
    if layers.is_lane(lower) {
        pull * LANE_PULL
    } else {
        pull / bus.lowers.len() as f64
    }
}

/// The one pull that has the effect of them all.
fn balance(pulls: &[Pull]) -> Option<Pull> {
    let total: f64 = pulls.iter().map(|pull| pull.1).sum();
    let moment: f64 = pulls.iter().map(|(x, strength)| x * strength).sum();
    (!pulls.is_empty()).then(|| (moment / total, total))
}

/// Sorts a row by where its slots are pulled. Those that nothing pulls keep their places.
fn reorder(layers: &mut Layers, row: usize, pulls: fn(&Layers, usize) -> Vec<Pull>) {
    let mut slots = std::mem::take(&mut layers.rows[row]);
    let wish = |slot| Some((balance(&pulls(layers, slot))?.0.round() as i64, slot));
    let (places, mut wishes): (Vec<usize>, Vec<_>) = slots
        .iter()
        .enumerate()
        .filter_map(|(place, &slot)| Some((place, wish(slot)?)))
        .unzip();
    wishes.sort_by_key(|wish| wish.0);
    for (place, (_, slot)) in places.into_iter().zip(wishes) {
        slots[place] = slot;
    }
    layers.rows[row] = slots;
    slide(layers, row, |_, _| (0.0, 1.0));
}

/// Puts a row's slots as near their wishes as their order and widths allow. Slots that would
/// collide move as one block, which is the pool-adjacent-violators algorithm.
fn slide(layers: &mut Layers, row: usize, wish: impl Fn(&Layers, usize) -> Pull) {
    let mut packed = Vec::new();
    let mut blocks: Vec<(Pull, usize)> = Vec::new();
    let mut left = 0.0;
    for &slot in &layers.rows[row] {
        let width = layers.slots[slot].width;
        let centre = left + width / 2.0;
        left += width + layers.slots[slot].loop_room + BOX_GAP;
        packed.push(centre);
        let (x, strength) = wish(layers, slot);
        let (mut shift, mut size) = ((x - centre, strength), 1);
        while let Some((other, other_size)) = blocks.pop_if(|(other, _)| other.0 > shift.0) {
            shift = balance(&[other, shift]).unwrap_or(shift);
            size += other_size;
        }
        blocks.push((shift, size));
    }
    let shifts = blocks
        .into_iter()
        .flat_map(|((shift, _), size)| std::iter::repeat_n(shift, size));
    for ((&slot, centre), shift) in layers.rows[row].iter().zip(packed).zip(shifts) {
        layers.slots[slot].x = centre + shift;
    }
}
