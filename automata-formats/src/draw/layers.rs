//! Layered layout, from left to right (Sugiyama, Tagawa and Toda, 1981).
//!
//! States go in even columns, by their longest path once cycles are broken. An arrow has a slot in each column
//! that it crosses, so it runs into nothing, and its label has one of those. Columns are then sorted to cross
//! few arrows, slots drift towards their neighbours, and long arrows are straightened.

use super::Diagram;

const SWEEPS: usize = 16;
const DRIFTS: usize = 60;

/// A place in a column: first those of the nodes, in order.
#[derive(Clone, Default)]
pub(super) struct Slot {
    pub(super) column: usize,
    pub(super) width: f64,
    /// The room that it needs above and below its line.
    pub(super) above: f64,
    pub(super) below: f64,
    pub(super) y: f64,
    /// The slots that it is joined to in the column before, and in the one after.
    neighbours: [Vec<usize>; 2],
}

pub(super) struct Layers {
    pub(super) slots: Vec<Slot>,
    /// Each arrow's slots between its ends, in its own direction.
    pub(super) routes: Vec<Vec<usize>>,
    pub(super) columns: Vec<Vec<usize>>,
}

/// Each node's layer. A depth-first search from the starts says which arrows point back.
fn ranks(diagram: &Diagram) -> Vec<usize> {
    let count = diagram.nodes.len();
    let (mut targets, mut joined) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for arrow in diagram.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
        targets[arrow.from].push(arrow.to);
        joined[arrow.from].push(arrow.to);
        joined[arrow.to].push(arrow.from);
    }
    let (mut seen, mut order) = (vec![false; count], Vec::new());
    for root in (0..count)
        .filter(|&node| diagram.nodes[node].is_start)
        .chain(0..count)
    {
        let (mut path, first) = (
            Vec::from_iter(
                (!std::mem::replace(&mut seen[root], true)).then(|| (root, targets[root].iter())),
            ),
            order.len(),
        );
        while let Some((node, rest)) = path.last_mut() {
            match rest.next() {
                Some(&next) if !std::mem::replace(&mut seen[next], true) => {
                    path.push((next, targets[next].iter()))
                }
                Some(_) => {}
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
        order[first..].reverse();
    }
    let mut ranks = vec![None; count];
    for node in order {
        ranks[node] = Some(
            joined[node]
                .iter()
                .filter_map(|&other| ranks[other])
                .max()
                .map_or(0, |rank: usize| rank + 1),
        );
    }
    ranks.into_iter().flatten().collect()
}

impl Layers {
    /// The slots, still without sizes. `None` if there would be more than `most`.
    pub(super) fn of(diagram: &Diagram, most: usize) -> Option<Self> {
        let ranks = ranks(diagram);
        if diagram
            .arrows
            .iter()
            .map(|arrow| 2 * ranks[arrow.from].abs_diff(ranks[arrow.to]))
            .sum::<usize>()
            > most
        {
            return None;
        }
        let mut slots: Vec<_> = ranks
            .iter()
            .map(|rank| Slot {
                column: 2 * rank,
                ..Slot::default()
            })
            .collect();
        let mut routes = Vec::new();
        for arrow in &diagram.arrows {
            let is_forward = ranks[arrow.from] < ranks[arrow.to];
            let (left, right) = if is_forward {
                (arrow.from, arrow.to)
            } else {
                (arrow.to, arrow.from)
            };
            let first = slots.len();
            slots.extend((2 * ranks[left] + 1..2 * ranks[right]).map(|column| Slot {
                column,
                ..Slot::default()
            }));
            let mut route: Vec<_> = (first..slots.len()).collect();
            for pair in [&[left], &*route, &[right]]
                .concat()
                .windows(2)
                .filter(|_| left != right)
            {
                slots[pair[0]].neighbours[1].push(pair[1]);
                slots[pair[1]].neighbours[0].push(pair[0]);
            }
            if !is_forward {
                route.reverse();
            }
            routes.push(route);
        }
        let mut columns =
            vec![Vec::new(); slots.iter().map(|slot| slot.column + 1).max().unwrap_or(0)];
        slots
            .iter()
            .enumerate()
            .for_each(|(index, slot)| columns[slot.column].push(index));
        Some(Self {
            slots,
            routes,
            columns,
        })
    }

    /// Gives each slot its `y`.
    pub(super) fn arrange(&mut self) {
        let mut best = (usize::MAX, Vec::new());
        (0..self.columns.len()).for_each(|column| self.number(column));
        for sweep in 0..SWEEPS {
            for step in 0..self.columns.len() {
                let column = if sweep % 2 == 0 {
                    step
                } else {
                    self.columns.len() - 1 - step
                };
                let mut keyed: Vec<_> = self.columns[column]
                    .iter()
                    .map(|&slot| (self.mean(slot, &[sweep % 2]), slot))
                    .collect();
                // Ties fall the other way in every second round, which can undo a crossing that is stuck.
                if sweep % 4 > 1 {
                    keyed.reverse();
                }
                keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
                self.columns[column] = keyed.into_iter().map(|(_, slot)| slot).collect();
                self.number(column);
            }
            let crossings = self.crossings();
            best = if crossings < best.0 {
                (crossings, self.columns.clone())
            } else {
                best
            };
        }
        self.columns = best.1;
        self.slots.iter_mut().for_each(|slot| slot.y = 0.0);
        for drift in 0..DRIFTS {
            (0..self.columns.len()).for_each(|step| {
                self.drift(if drift % 2 == 0 {
                    step
                } else {
                    self.columns.len() - 1 - step
                })
            });
        }
        let mut order = Vec::from_iter(0..self.routes.len());
        order.sort_by_key(|&route| std::cmp::Reverse(self.routes[route].len()));
        order
            .iter()
            .chain(&order)
            .for_each(|&route| self.straighten(route));
    }

    /// Puts an arrow's slots on one level, in runs as long as the slots above and below them allow.
    fn straighten(&mut self, route: usize) {
        let mut rest = &self.routes[route][..];
        while !rest.is_empty() {
            let (mut top, mut bottom, mut count) = (f64::MIN, f64::MAX, 0);
            for own in rest.iter().map(|&slot| &self.slots[slot]) {
                let column = &self.columns[own.column];
                let place = column.partition_point(|&other| self.slots[other].y < own.y);
                let above = column[..place]
                    .last()
                    .map(|&other| self.slots[other].y + self.slots[other].below + own.above);
                let below = column
                    .get(place + 1)
                    .map(|&other| self.slots[other].y - self.slots[other].above - own.below);
                let (higher, lower) = (
                    top.max(above.unwrap_or(top)),
                    bottom.min(below.unwrap_or(bottom)),
                );
                if count > 0 && higher > lower {
                    break;
                }
                (top, bottom, count) = (higher, lower, count + 1);
            }
            let level = (rest[..count]
                .iter()
                .map(|&slot| self.slots[slot].y)
                .sum::<f64>()
                / count as f64)
                .max(top)
                .min(bottom);
            rest[..count]
                .iter()
                .for_each(|&slot| self.slots[slot].y = level);
            rest = &rest[count..];
        }
    }

    fn number(&mut self, column: usize) {
        self.columns[column]
            .iter()
            .enumerate()
            .for_each(|(place, &slot)| self.slots[slot].y = place as f64);
    }

    /// The mean height of a slot's neighbours on some sides, or its own if it has none.
    fn mean(&self, slot: usize, sides: &[usize]) -> f64 {
        let others = sides
            .iter()
            .flat_map(|&side| &self.slots[slot].neighbours[side]);
        let (count, sum) = others.fold((0.0, 0.0), |(count, sum), &other| {
            (count + 1.0, sum + self.slots[other].y)
        });
        if count == 0.0 {
            self.slots[slot].y
        } else {
            sum / count
        }
    }

    fn crossings(&self) -> usize {
        let mut crossings = 0;
        for column in &self.columns {
            let mut ends = Vec::new();
            for &slot in column {
                let mut own: Vec<_> = self.slots[slot].neighbours[1]
                    .iter()
                    .map(|&other| self.slots[other].y as usize)
                    .collect();
                own.sort_unstable();
                for end in own {
                    let place = ends.partition_point(|&other| other <= end);
                    crossings += ends.len() - place;
                    ends.insert(place, end);
                }
            }
        }
        crossings
    }

    /// Moves a column's slots as near to their neighbours as their order and sizes allow, by pooling those that collide.
    fn drift(&mut self, column: usize) {
        let (mut offsets, mut pools, mut offset) = (Vec::new(), Vec::<(f64, usize)>::new(), 0.0);
        for &slot in &self.columns[column] {
            offset += self.slots[slot].above;
            offsets.push(offset);
            let mut pool = (self.mean(slot, &[0, 1]) - offset, 1);
            while let Some(before) =
                pools.pop_if(|before| before.0 / before.1 as f64 > pool.0 / pool.1 as f64)
            {
                pool = (pool.0 + before.0, pool.1 + before.1);
            }
            pools.push(pool);
            offset += self.slots[slot].below;
        }
        let bases = pools
            .into_iter()
            .flat_map(|(sum, count)| std::iter::repeat_n(sum / count as f64, count));
        self.columns[column]
            .iter()
            .zip(bases.zip(offsets))
            .for_each(|(&slot, (base, offset))| self.slots[slot].y = base + offset);
    }
}
