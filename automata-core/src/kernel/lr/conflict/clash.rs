//! The places where the tables have more than one action.

use crate::kernel::context_free::terminal_set::{Terminal, TerminalSet};
use crate::kernel::lr::automaton::{StateId, items_past};
use crate::kernel::lr::items::{Item, Items, ProductionId};
use crate::kernel::lr::tables::Tables;

/// In `state`, on `terminal`, the parser could reduce by `production`, or pursue `rival`.
#[derive(Clone, Copy)]
pub(crate) struct Clash {
    pub(crate) state: StateId,
    pub(crate) terminal: Terminal,
    pub(crate) production: ProductionId,
    /// An item with `terminal` after its dot, or the complete item of a later production.
    pub(crate) rival: Item,
}

impl Clash {
    /// The other production, if this is a clash of two reductions.
    pub(crate) fn rival_reduction(self, items: &Items) -> Option<ProductionId> {
        match items.after_dot(self.rival) {
            None => Some(items.production(self.rival)),
            Some(_) => None,
        }
    }
}

/// All the clashes. States near the start come first, so that early clashes have short examples.
pub(crate) fn all(tables: &Tables) -> Vec<Clash> {
    let mut clashes = Vec::new();
    for &state in &tables.live {
        let mut reduced = TerminalSet::default();
        for (production, lookaheads) in tables.reductions(state) {
            let shifted = &tables.rows[state.index()].shifted;
            for terminal in lookaheads.intersection(shifted).iter() {
                clashes.push(Clash {
                    state,
                    terminal,
                    production,
                    rival: furthest_shifting_item(tables, state, terminal),
                });
            }
            // Of several reductions on one terminal, each is paired with the earliest only.
            for terminal in lookaheads.intersection(&reduced).iter() {
                let (earliest, _) = tables
                    .reductions(state)
                    .find(|(_, others)| others.contains(terminal))
                    .expect("an earlier reduction has this lookahead");
                clashes.push(Clash {
                    state,
                    terminal,
                    production: earliest,
                    rival: tables.items.complete_item(production),
                });
            }
            reduced.add_all(lookaheads);
        }
    }
    clashes
}

/// Of the items that shift `terminal`, the one that has read most. It makes the clearest rival.
fn furthest_shifting_item(tables: &Tables, state: StateId, terminal: Terminal) -> Item {
    items_past(&tables.states, state, terminal.into())
        .iter()
        .max_by_key(|&&item| tables.items.dot(item))
        .expect("a kernel is never empty")
        .retreated()
}
