//! Finds, for each `@L` and `@R`, an expression with exactly lalrpop's value.
//!
//! `@L` is the start of the next symbol, and `@R` the end of the one before. That leaves open what
//! they are beside a symbol that is inlined and empty, such as an `X?` that is absent. In lalrpop
//! it depends on the order of inlining, which goes by name. In `"(" <l:@L> X? ")"`, `@L` is inlined
//! while `X?` is still a symbol, so `l` is the start of `X?`, and that of an empty `X?` is the
//! *end* of `"("`. With `"x"?` in its place, which is inlined earlier, `l` is where `")"` starts.
//!
//! So we replay that order for each way in which the neighbours can be empty, and take the first
//! [`Reading`] that agrees in all of them.

use std::collections::HashMap;

use super::instances::{Instances, Node, NodeId, NodeKind, Sequence};
use super::syntax::{Binding, Item, Side, Symbol, SymbolKind};
use crate::import::module::Remark;

/// The longest run of symbols that may be empty for which all cases are tried.
const RUN_LIMIT: usize = 12;

/// One side of the span of some items, under `spans = "lalrpop"`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Reading {
    /// The positions of the first and the last item. Both may be that of the `@L` or `@R` itself,
    /// whose span is the gap between its neighbours.
    pub(super) first: usize,
    pub(super) last: usize,
    pub(super) side: Side,
}

impl Reading {
    /// What `@L` or `@R` at the position `item` is if nothing beside it is empty.
    fn usual(item: usize, marker: Side) -> Self {
        Self::of_item(item, opposite(marker))
    }

    fn of_item(item: usize, side: Side) -> Self {
        Self {
            first: item,
            last: item,
            side,
        }
    }
}

pub(super) fn opposite(side: Side) -> Side {
    match side {
        Side::Start => Side::End,
        Side::End => Side::Start,
    }
}

/// The readings that are right for each `@L` and `@R`, best first, by the number of its symbol.
pub(super) struct Positions(HashMap<usize, Vec<Reading>>);

impl Positions {
    pub(super) fn of(instances: &Instances<'_>, warnings: &mut Vec<Remark>) -> Self {
        let inlining = inlining(instances);
        let mut positions = Self(HashMap::new());
        for (node, own) in instances.real().iter().zip(&inlining) {
            for sequence in node.sequences() {
                let run = Run {
                    symbols: sequence.nodes.iter().map(|id| inlining[id.0]).collect(),
                    is_inline: own.time != NEVER,
                };
                let is_group = matches!(node.kind, NodeKind::Group(_));
                positions.add(sequence, &run, is_group, warnings);
            }
        }
        positions
    }

    fn add(
        &mut self,
        sequence: &Sequence<'_>,
        run: &Run,
        is_group: bool,
        warnings: &mut Vec<Remark>,
    ) {
        for (position, item) in sequence.items.iter().enumerate() {
            let is_exact = if let SymbolKind::Position(marker) = item.symbol.kind {
                let readings = self.0.entry(item.symbol.id.0);
                let readings = readings.or_insert_with(|| {
                    candidates(sequence.items, Reading::usual(position, marker), is_group)
                });
                let wanted = Reading::usual(position, marker);
                readings.retain(|&reading| run.agrees(wanted, reading));
                !readings.is_empty()
            } else if run.symbols[position].tells_position_when_empty {
                [Side::Start, Side::End].into_iter().all(|side| {
                    let reading = Reading::of_item(position, side);
                    run.agrees(reading, reading)
                })
            } else {
                true
            };
            if !is_exact {
                let message = "where a symbol beside this one is empty, `@L` or `@R` may be \
                               on the other side of the spaces there than in lalrpop";
                warnings.push(Remark::new(item.symbol.line, message));
            }
        }
    }

    /// How to write `symbol`, which is the `@L` or `@R` called `marker`, at `position`.
    pub(super) fn reading(&self, symbol: &Symbol, marker: Side, position: usize) -> Reading {
        let best = self.0.get(&symbol.id.0).and_then(|all| all.first());
        best.copied().unwrap_or(Reading::usual(position, marker))
    }
}

/// The readings that can be written for a marker whose `usual` one is given.
fn candidates(items: &[Item], usual: Reading, is_group: bool) -> Vec<Reading> {
    let other_side = Reading::of_item(usual.first, opposite(usual.side));
    // The span of another item needs an action, and a name for that item.
    if is_group {
        return vec![usual, other_side];
    }
    let mut readings = vec![usual];
    let has_name = |&at: &usize| {
        let is_tuple = matches!(&items[at].binding, Binding::Pattern(it) if it.starts_with('('));
        !is_tuple && !matches!(items[at].symbol.kind, SymbolKind::Position(_))
    };
    let nearby = usual.first.saturating_sub(RUN_LIMIT)..items.len().min(usual.first + RUN_LIMIT);
    let named: Vec<_> = nearby.filter(has_name).collect();
    for length in 1..=named.len() {
        for window in named.windows(length) {
            readings.extend([Side::Start, Side::End].map(|side| Reading {
                first: window[0],
                last: window[length - 1],
                side,
            }));
        }
    }
    // This comes last, since `start:End` would puzzle a reader.
    readings.push(other_side);
    readings
}

/// The time of a symbol that is not inlined.
const NEVER: usize = usize::MAX;

/// What lalrpop's inlining does with a symbol.
#[derive(Clone, Copy)]
struct Inlining {
    /// How many others are inlined before it.
    time: usize,
    /// Whether it may leave no symbols in its place, and whether it may leave some.
    may_vanish: bool,
    may_stay: bool,
    /// Whether it has an `@L` or `@R` in it even when it vanishes.
    tells_position_when_empty: bool,
}

fn is_inline(node: &Node<'_>) -> bool {
    match &node.kind {
        NodeKind::Group(_) | NodeKind::Position => true,
        NodeKind::Repeat(_, operator) => *operator != '+',
        _ => node
            .definitions()
            .iter()
            .any(|it| it.nonterminal.is_inline()),
    }
}

/// lalrpop takes the inline symbols by name, and before each those that it uses, right to left.
fn inlining(instances: &Instances<'_>) -> Vec<Inlining> {
    let nodes = instances.real();
    let never = Inlining {
        time: NEVER,
        may_vanish: false,
        may_stay: true,
        tells_position_when_empty: false,
    };
    let mut inlining = vec![never; nodes.len()];
    let mut is_seen: Vec<_> = nodes.iter().map(|node| !is_inline(node)).collect();
    let mut by_name: Vec<_> = (0..nodes.len()).map(NodeId).collect();
    by_name.sort_by(|a, b| nodes[b.0].name.cmp(&nodes[a.0].name));

    // Each entry has the symbols that are still to be looked at before its own.
    let mut stack = vec![(None, by_name)];
    let mut time = 0;
    while let Some((owner, waiting)) = stack.last_mut() {
        if let Some(id) = waiting.pop() {
            if !std::mem::replace(&mut is_seen[id.0], true) {
                // `X*` is `X+` or nothing, and `X+` is not inlined.
                let is_star = matches!(nodes[id.0].kind, NodeKind::Repeat(_, '*'));
                let used = if is_star {
                    Vec::new()
                } else {
                    nodes[id.0].children()
                };
                stack.push((Some(id), used));
            }
            continue;
        }
        if let Some(id) = *owner {
            inlining[id.0] = describe(&nodes[id.0], time, &inlining);
            time += 1;
        }
        stack.pop();
    }
    inlining
}

/// Describes an inline node, after those that it uses.
fn describe(node: &Node<'_>, time: usize, others: &[Inlining]) -> Inlining {
    let mut result = Inlining {
        time,
        may_vanish: false,
        may_stay: false,
        tells_position_when_empty: matches!(node.kind, NodeKind::Position),
    };
    let mut productions: Vec<&[NodeId]> = node.sequences().iter().map(|it| &*it.nodes).collect();
    match &node.kind {
        NodeKind::Position => productions.push(&[]),
        NodeKind::Repeat(inner, '?') => productions.extend([&[], std::slice::from_ref(inner)]),
        NodeKind::Repeat(..) => {
            productions.push(&[]);
            result.may_stay = true;
        }
        _ => {}
    }
    for production in productions {
        let symbols = || production.iter().map(|id| others[id.0]);
        let may_vanish = symbols().all(|it| it.may_vanish);
        result.may_vanish |= may_vanish;
        result.may_stay |= symbols().any(|it| it.may_stay);
        if may_vanish && symbols().any(|it| it.tells_position_when_empty) {
            result.tells_position_when_empty = true;
        }
    }
    result
}

/// A place in the source: a side of an item that is not empty, or else of the whole sequence.
type Place = (Option<usize>, Side);

/// The symbols of one sequence.
struct Run {
    symbols: Vec<Inlining>,
    /// Whether the sequence is inlined. If not, and if it is empty, both its sides are the same.
    is_inline: bool,
}

impl Run {
    /// Whether `ours` is the place that lalrpop has for `theirs`, whichever neighbours are empty.
    fn agrees(&self, theirs: Reading, ours: Reading) -> bool {
        let (before, after) = self.symbols.split_at(theirs.first);
        let may_vanish = |it: &&Inlining| it.may_vanish;
        let first = theirs.first - before.iter().rev().take_while(may_vanish).count();
        let length = theirs.first - first + after.iter().take_while(may_vanish).count();
        let is_near = ours.first + 1 >= first && ours.last <= first + length;
        if length > RUN_LIMIT || !is_near {
            return false;
        }
        (0..1 << length).all(|case: usize| {
            let run = first..first + length;
            let is_empty = |at: usize| run.contains(&at) && case >> (at - first) & 1 == 0;
            let is_possible = run
                .clone()
                .all(|at| is_empty(at) || self.symbols[at].may_stay);
            // `ours` may be a neighbour outside the run, and then it is not empty.
            !is_possible
                || self.place(theirs, &is_empty, true) == self.place(ours, &is_empty, false)
        })
    }

    /// Where a side of an item is. That of an empty one is at its nearest neighbour on that side,
    /// or else on the other. `in_order` says that an empty neighbour counts if it is inlined later.
    fn place(&self, reading: Reading, is_empty: &dyn Fn(usize) -> bool, in_order: bool) -> Place {
        let side = reading.side;
        let mut filled = (reading.first..=reading.last).filter(|&at| !is_empty(at));
        let outermost = match side {
            Side::Start => filled.next(),
            Side::End => filled.next_back(),
        };
        if outermost.is_some() {
            return (outermost, side);
        }
        let item = reading.first;
        let time = self.symbols[item].time;
        let counts = |&at: &usize| !is_empty(at) || (in_order && self.symbols[at].time > time);
        let before = (0..item).rev().find(counts);
        let before = before.map(|item| Reading::of_item(item, Side::End));
        let after = (item + 1..self.symbols.len()).find(counts);
        let after = after.map(|item| Reading::of_item(item, Side::Start));
        let neighbour = match side {
            Side::Start => before.or(after),
            Side::End => after.or(before),
        };
        match neighbour {
            Some(neighbour) => self.place(neighbour, is_empty, in_order),
            None if self.is_inline => (None, side),
            None => (None, Side::Start),
        }
    }
}
