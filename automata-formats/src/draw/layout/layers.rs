//! Puts the nodes of a diagram in columns, and reserves slots for the arrows between them.
//!
//! Nodes stand in the even columns, so every arrow between two nodes crosses at least one odd
//! column, where its label can go.

use std::cmp::Ordering;
use std::ops::{Index, IndexMut};

use crate::draw::diagram::{Arrow, Diagram};

/// The index of a slot. The first slots are those of the nodes, in their order.
#[derive(Clone, Copy)]
pub(super) struct SlotId(usize);

impl SlotId {
    pub(super) fn of_node(node: usize) -> Self {
        Self(node)
    }
}

/// The place in a column for a node, or for an arrow that passes through.
#[derive(Default)]
pub(super) struct Slot {
    pub(super) column: usize,
    pub(super) width: f64,
    /// The height of the node's centre, or of the arrow's line.
    pub(super) y: f64,
    pub(super) room_above: f64,
    pub(super) room_below: f64,
    /// The slots that arrows join it to in the column before.
    pub(super) left_neighbours: Vec<SlotId>,
    /// The slots that arrows join it to in the column after.
    pub(super) right_neighbours: Vec<SlotId>,
}

#[derive(Default)]
pub(super) struct Slots(Vec<Slot>);

impl Slots {
    fn add(&mut self, column: usize) -> SlotId {
        self.0.push(Slot {
            column,
            ..Slot::default()
        });
        SlotId(self.0.len() - 1)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Slot> {
        self.0.iter()
    }

    /// The mean height of `neighbours`, or the height of `slot` itself if there are none.
    pub(super) fn mean_height<'a>(
        &self,
        slot: SlotId,
        neighbours: impl IntoIterator<Item = &'a SlotId>,
    ) -> f64 {
        let mut count = 0;
        let mut sum = 0.0;
        for &neighbour in neighbours {
            count += 1;
            sum += self[neighbour].y;
        }
        if count == 0 {
            self[slot].y
        } else {
            sum / f64::from(count)
        }
    }
}

impl Index<SlotId> for Slots {
    type Output = Slot;

    fn index(&self, slot: SlotId) -> &Slot {
        &self.0[slot.0]
    }
}

impl IndexMut<SlotId> for Slots {
    fn index_mut(&mut self, slot: SlotId) -> &mut Slot {
        &mut self.0[slot.0]
    }
}

#[derive(Default)]
pub(super) struct Layers {
    pub(super) slots: Slots,
    /// For each arrow, its slots from its source to its target. A loop has none.
    pub(super) routes: Vec<Vec<SlotId>>,
    /// The slots of each column, from the top down.
    pub(super) columns: Vec<Vec<SlotId>>,
}

impl Layers {
    /// The slots, without sizes or heights. `None` if the arrows would need more than `max_slots`.
    pub(super) fn of(diagram: &Diagram, max_slots: usize) -> Option<Self> {
        let columns: Vec<usize> = ranks(diagram).iter().map(|rank| 2 * rank).collect();
        let span = |arrow: &Arrow| columns[arrow.from].abs_diff(columns[arrow.to]);
        if diagram.arrows.iter().map(span).sum::<usize>() > max_slots {
            return None;
        }
        let mut layers = Self::default();
        for &column in &columns {
            layers.add_slot(column);
        }
        for arrow in &diagram.arrows {
            let route = layers.add_route(SlotId::of_node(arrow.from), SlotId::of_node(arrow.to));
            layers.routes.push(route);
        }
        Some(layers)
    }

    fn add_slot(&mut self, column: usize) -> SlotId {
        if self.columns.len() <= column {
            self.columns.resize(column + 1, Vec::new());
        }
        let slot = self.slots.add(column);
        self.columns[column].push(slot);
        slot
    }

    fn add_route(&mut self, from: SlotId, to: SlotId) -> Vec<SlotId> {
        match self.slots[from].column.cmp(&self.slots[to].column) {
            // Nodes that an arrow joins have different ranks, so this is a loop.
            Ordering::Equal => Vec::new(),
            Ordering::Less => self.add_slots_between(from, to),
            Ordering::Greater => {
                let mut route = self.add_slots_between(to, from);
                route.reverse();
                route
            }
        }
    }

    fn add_slots_between(&mut self, left: SlotId, right: SlotId) -> Vec<SlotId> {
        let mut route = Vec::new();
        let mut previous = left;
        for column in self.slots[left].column + 1..self.slots[right].column {
            let slot = self.add_slot(column);
            self.join(previous, slot);
            route.push(slot);
            previous = slot;
        }
        self.join(previous, right);
        route
    }

    fn join(&mut self, left: SlotId, right: SlotId) {
        self.slots[left].right_neighbours.push(right);
        self.slots[right].left_neighbours.push(left);
    }
}

/// The rank of each node: one more than the highest rank of the neighbours that come before it in
/// [`forward_order`]. So it is the longest path to the node once the back arrows are turned round.
fn ranks(diagram: &Diagram) -> Vec<usize> {
    let count = diagram.nodes.len();
    let mut targets = vec![Vec::new(); count];
    let mut neighbours = vec![Vec::new(); count];
    for arrow in diagram.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
        targets[arrow.from].push(arrow.to);
        neighbours[arrow.from].push(arrow.to);
        neighbours[arrow.to].push(arrow.from);
    }
    let mut ranks: Vec<Option<usize>> = vec![None; count];
    for node in forward_order(diagram, &targets) {
        let highest = neighbours[node]
            .iter()
            .filter_map(|&other| ranks[other])
            .max();
        ranks[node] = Some(highest.map_or(0, |rank| rank + 1));
    }
    ranks.into_iter().flatten().collect()
}

/// All the nodes, in the reverse postorder of depth-first searches that begin with the starts.
/// Within one search, only the arrows that close a cycle point backwards in this order.
fn forward_order(diagram: &Diagram, targets: &[Vec<usize>]) -> Vec<usize> {
    let count = diagram.nodes.len();
    let starts = (0..count).filter(|&node| diagram.nodes[node].is_start);
    let mut is_seen = vec![false; count];
    let mut order = Vec::with_capacity(count);
    for root in starts.chain(0..count) {
        if is_seen[root] {
            continue;
        }
        is_seen[root] = true;
        let search_start = order.len();
        let mut path = vec![(root, targets[root].iter())];
        while let Some((node, untried)) = path.last_mut() {
            if let Some(&next) = untried.find(|&&next| !is_seen[next]) {
                is_seen[next] = true;
                path.push((next, targets[next].iter()));
            } else {
                order.push(*node);
                path.pop();
            }
        }
        order[search_start..].reverse();
    }
    order
}
