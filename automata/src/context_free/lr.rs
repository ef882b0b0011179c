//! A deterministic pushdown automaton from LR(1) tables.

use super::list::List;
use super::{ContextFree, Engine};

/// The tables. State 0 is the start.
pub trait LrTables: ContextFree + Clone {
    /// The terminal for the end of the input.
    const END: u32;
    /// Each rule's head and length.
    const RULES: &'static [[u32; 2]];

    /// 0 is an error and 1 accepts. 2 + 2s shifts to the state s, and 3 + 2r reduces by the rule r.
    fn action(state: u32, terminal: u32) -> u32;
    /// The state after a nonterminal.
    fn goto(nonterminal: u32, state: u32) -> u32;
}

/// The states on the stack above the start.
#[derive(Clone, Debug)]
pub struct Lr<G: LrTables>(List<G::Numbers>);

impl<G: LrTables> Default for Lr<G> {
    fn default() -> Self {
        Self(List::default())
    }
}

impl<G: LrTables> Engine for Lr<G> {
    #[inline]
    fn push(&mut self, terminal: u32) -> bool {
        let mut state = self.0.last().copied().unwrap_or(0);
        loop {
            match G::action(state, terminal) {
                0 | 1 => return false,
                action if action % 2 == 0 => {
                    self.0.push(action / 2 - 1);
                    return true;
                }
                action => {
                    let [head, length] = G::RULES[action as usize / 2 - 1];
                    self.0.length -= length as usize;
                    state = G::goto(head, self.0.last().copied().unwrap_or(0));
                    self.0.push(state);
                }
            }
        }
    }

    fn is_accepting(&self) -> bool {
        // The stack stays as it is: `kept` is what is left of it, and `above` what would lie on that.
        let (mut kept, mut above) = (&*self.0, List::<G::Numbers>::default());
        let top = |kept: &[u32], above: &[u32]| above.last().or(kept.last()).copied().unwrap_or(0);
        loop {
            let [head, length] = match G::action(top(kept, &above), G::END) {
                action @ (0 | 1) => return action == 1,
                action => G::RULES[action as usize / 2 - 1],
            };
            kept = &kept[..kept.len() - (length as usize).saturating_sub(above.length)];
            above.length = above.length.saturating_sub(length as usize);
            above.push(G::goto(head, top(kept, &above)));
        }
    }
}
