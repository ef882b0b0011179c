//! What the layout of the tables must know about tokens that depend on the parser.

use automata_core_grammars::lr::Action;

use super::twins::Twins;

/// Each of these terminals adds a cell to most rows, so only this many get their own.
const MOST_ASKED: usize = 8;

/// The terminals that are treated in ways of their own.
#[derive(Debug, Default)]
pub(crate) struct ContextualTerminals {
    /// In each pair, a token of the first terminal may be refined into the second.
    pub(crate) refinements: Vec<[u32; 2]>,
    /// The terminals that the token source often asks about, and mostly in vain.
    pub(crate) often_asked: Vec<u32>,
}

impl ContextualTerminals {
    /// The columns of the terminals that are often asked about, in order.
    pub(super) fn asked_columns(&self, twins: &Twins) -> Vec<u32> {
        let mut columns = Vec::new();
        for &terminal in self.often_asked.iter().take(MOST_ASKED) {
            columns.extend(
                twins
                    .columns
                    .get(terminal as usize)
                    .unwrap_or(&[terminal; 3]),
            );
        }
        columns.sort_unstable();
        columns.dedup();
        columns
    }
}

/// Gives each of the `asked` columns a cell in the sorted `actions`, so that no default reduction
/// covers it. A question about it is then refused by the top state, with no reduction simulated.
pub(super) fn refuse_at_once(asked: &[u32], actions: &mut Vec<(u32, Action)>) {
    for &column in asked {
        if let Err(place) = actions.binary_search_by_key(&column, |&(own, _)| own) {
            actions.insert(place, (column, Action::Forbid));
        }
    }
}
