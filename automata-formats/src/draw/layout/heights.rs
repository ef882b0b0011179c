//! Gives each slot its height, and keeps the order of each column.

use std::cmp::Reverse;

use super::layers::{Layers, SlotId, Slots};

/// How often every column is moved towards its neighbours.
const ROUNDS: usize = 60;

/// Straightening one arrow can make room for another, so all are straightened twice.
const STRAIGHTENING_ROUNDS: usize = 2;

pub(super) fn assign_heights(layers: &mut Layers) {
    let slots = &mut layers.slots;
    for &slot in layers.columns.iter().flatten() {
        slots[slot].y = 0.0;
    }
    for round in 0..ROUNDS {
        if round % 2 == 0 {
            for column in &layers.columns {
                move_towards_neighbours(slots, column);
            }
        } else {
            for column in layers.columns.iter().rev() {
                move_towards_neighbours(slots, column);
            }
        }
    }

    let mut longest_first: Vec<&Vec<SlotId>> = layers.routes.iter().collect();
    longest_first.sort_by_key(|route| Reverse(route.len()));
    for _ in 0..STRAIGHTENING_ROUNDS {
        for route in &longest_first {
            straighten(slots, &layers.columns, route);
        }
    }
}

/// Consecutive slots of a column that touch, and so move as one.
struct Pool {
    /// The sum of the shifts that its slots would like.
    total_shift: f64,
    slot_count: usize,
}

impl Pool {
    fn shift(&self) -> f64 {
        self.total_shift / self.slot_count as f64
    }
}

/// Moves each slot of a column as near to the mean height of its neighbours as the others allow.
///
/// Think of the slots as packed tightly from height 0, and then each shifted down. They do not
/// overlap as long as no slot is shifted less than the one above it. The best such shifts are an
/// isotonic regression, which is found by pooling adjacent violators.
fn move_towards_neighbours(slots: &mut Slots, column: &[SlotId]) {
    let mut packed_heights = Vec::with_capacity(column.len());
    let mut pools: Vec<Pool> = Vec::new();
    let mut height = 0.0;
    for &id in column {
        let slot = &slots[id];
        height += slot.room_above;
        packed_heights.push(height);
        let neighbours = slot.left_neighbours.iter().chain(&slot.right_neighbours);
        let mut pool = Pool {
            total_shift: slots.mean_height(id, neighbours) - height,
            slot_count: 1,
        };
        while let Some(above) = pools.pop_if(|above| above.shift() > pool.shift()) {
            pool.total_shift += above.total_shift;
            pool.slot_count += above.slot_count;
        }
        pools.push(pool);
        height += slot.room_below;
    }

    let shifts = pools
        .iter()
        .flat_map(|pool| std::iter::repeat_n(pool.shift(), pool.slot_count));
    for (index, shift) in shifts.enumerate() {
        slots[column[index]].y = shift + packed_heights[index];
    }
}

/// The heights between which a slot may move.
#[derive(Clone, Copy)]
struct FreeSpace {
    top: f64,
    bottom: f64,
}

impl FreeSpace {
    /// The space between the slots above and below `id`.
    fn around(id: SlotId, slots: &Slots, columns: &[Vec<SlotId>]) -> Self {
        let slot = &slots[id];
        let column = &columns[slot.column];
        let position = column.partition_point(|&other| slots[other].y < slot.y);
        let above = column[..position].last().map(|&other| &slots[other]);
        let below = column.get(position + 1).map(|&other| &slots[other]);
        Self {
            top: above.map_or(f64::MIN, |above| {
                above.y + above.room_below + slot.room_above
            }),
            bottom: below.map_or(f64::MAX, |below| {
                below.y - below.room_above - slot.room_below
            }),
        }
    }

    fn intersection(self, other: Self) -> Option<Self> {
        let top = self.top.max(other.top);
        let bottom = self.bottom.min(other.bottom);
        (top <= bottom).then_some(Self { top, bottom })
    }
}

/// Puts the slots of an arrow on one level, in runs as long as the other slots allow.
fn straighten(slots: &mut Slots, columns: &[Vec<SlotId>], route: &[SlotId]) {
    let mut rest = route;
    while let Some(&first) = rest.first() {
        let mut space = FreeSpace::around(first, slots, columns);
        let mut run_length = 1;
        while let Some(&next) = rest.get(run_length)
            && let Some(shared) = space.intersection(FreeSpace::around(next, slots, columns))
        {
            space = shared;
            run_length += 1;
        }
        let (run, after_run) = rest.split_at(run_length);
        // Rounding may leave `top` a little below `bottom`, where `clamp` would panic.
        let level = slots
            .mean_height(first, run)
            .max(space.top)
            .min(space.bottom);
        for &slot in run {
            slots[slot].y = level;
        }
        rest = after_run;
    }
}
