//! Sorts the slots of each column so that few arrows cross, by the barycentre heuristic.
//!
//! A sweep passes over the columns, and sorts each by the mean position of each slot's neighbours
//! in the column just passed. A sweep can also make things worse, so the best order is kept.
//!
//! Throughout this step, a slot's `y` is its index in its column.

use super::layers::{Layers, SlotId};

const SWEEPS: usize = 16;

#[derive(Clone, Copy)]
struct Sweep {
    is_rightwards: bool,
    /// Whether slots with the same mean change places, which can undo a crossing that is stuck.
    reverses_ties: bool,
}

pub(super) fn reduce_crossings(layers: &mut Layers) {
    let column_count = layers.columns.len();
    for column in 0..column_count {
        number_slots(layers, column);
    }
    let mut best_order = Vec::new();
    let mut fewest_crossings = usize::MAX;
    for round in 0..SWEEPS {
        let sweep = Sweep {
            is_rightwards: round % 2 == 0,
            reverses_ties: round % 4 >= 2,
        };
        if sweep.is_rightwards {
            for column in 0..column_count {
                sort_column(layers, column, sweep);
            }
        } else {
            for column in (0..column_count).rev() {
                sort_column(layers, column, sweep);
            }
        }
        let columns = layers.columns.iter();
        let crossings = columns.map(|column| crossings_after(layers, column)).sum();
        if crossings < fewest_crossings {
            fewest_crossings = crossings;
            best_order.clone_from(&layers.columns);
        }
    }
    layers.columns = best_order;
}

fn number_slots(layers: &mut Layers, column: usize) {
    for (position, &slot) in layers.columns[column].iter().enumerate() {
        layers.slots[slot].y = position as f64;
    }
}

fn sort_column(layers: &mut Layers, column: usize, sweep: Sweep) {
    let slots = &layers.slots;
    let mut by_mean = Vec::with_capacity(layers.columns[column].len());
    for &slot in &layers.columns[column] {
        let passed = if sweep.is_rightwards {
            &slots[slot].left_neighbours
        } else {
            &slots[slot].right_neighbours
        };
        by_mean.push((slots.mean_height(slot, passed), slot));
    }
    // The sort is stable, so ties come out in the order in which they go in.
    if sweep.reverses_ties {
        by_mean.reverse();
    }
    by_mean.sort_by(|(one, _), (other, _)| one.total_cmp(other));
    layers.columns[column] = by_mean.into_iter().map(|(_, slot)| slot).collect();
    number_slots(layers, column);
}

/// The crossings between a column and the next. Taken from the top down, each line crosses the
/// earlier lines that end below it.
fn crossings_after(layers: &Layers, column: &[SlotId]) -> usize {
    let mut crossings = 0;
    let mut earlier_ends: Vec<usize> = Vec::new();
    for &slot in column {
        let neighbours = layers.slots[slot].right_neighbours.iter();
        let mut ends: Vec<usize> = neighbours
            .map(|&end| layers.slots[end].y as usize)
            .collect();
        ends.sort_unstable();
        for end in ends {
            let position = earlier_ends.partition_point(|&earlier| earlier <= end);
            crossings += earlier_ends.len() - position;
            earlier_ends.insert(position, end);
        }
    }
    crossings
}
