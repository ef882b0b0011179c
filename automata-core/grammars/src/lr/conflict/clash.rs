//! The places where the tables have more than one action.

use crate::context_free::terminal_set::{Terminal, TerminalSet};
use crate::lr::automaton::StateId;
use crate::lr::items::{Item, Items, ProductionId};
use crate::lr::tables::Tables;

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

/// All the clashes that may not fork.
///
/// States near the start come first, so that early clashes have short examples.
pub(crate) fn all(tables: &Tables) -> Vec<Clash> {
    let mut clashes = Vec::new();
    for &state in &tables.live {
        let mut reduced = TerminalSet::default();
        for (production, lookaheads) in tables.strict_reductions(state) {
            for terminal in tables.strict_shifts(state, lookaheads).iter() {
                clashes.push(Clash {
                    state,
                    terminal,
                    production,
                    rival: tables.furthest_shifting_item(state, terminal),
                });
            }
            // Of several reductions on one terminal, each is paired with the earliest only.
            for terminal in lookaheads.intersection(&reduced).iter() {
                let (earliest, _) = tables
                    .strict_reductions(state)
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
