//! Finds parsers that would reduce for ever without reading input.
//!
//! Idea: in a grammar without cycles, that can only happen where precedence has settled a conflict
//! in favour of an empty production. From each state with such a reduction, run the parser on each
//! lookahead. If its stack outgrows the number of states, a state has come back above itself, and
//! will do so again and again.
//!
//! With forks, a grammar may have hidden left recursion. A run that comes to a fork is safe, since
//! the graph of stacks has only one node for each state. But SLR may give an empty production a
//! lookahead on which there is no fork, so there all empty productions are tried.

use super::automaton::StateId;
use super::items::ProductionId;
use super::method::Method;
use super::tables::Tables;
use crate::context_free::terminal_set::Terminal;

impl Tables {
    /// An empty production that the parser would reduce by for ever, if there is one.
    ///
    /// That happens only if precedence settles a conflict in favour of such a production.
    pub fn endless_reduction(&self) -> Option<usize> {
        for &state in &self.live {
            let mut reductions = self.states[state.index()].reductions.iter();
            let Some(suspect) = reductions.find(|&&production| self.is_suspect(production)) else {
                continue;
            };
            for (_, lookaheads) in self.reductions(state) {
                let mut terminals = lookaheads.iter();
                if terminals.any(|terminal| self.grows_for_ever(state, terminal)) {
                    return Some(suspect.index());
                }
            }
        }
        None
    }

    /// Whether `production` is empty, and has a precedence, is a guard or may have needless
    /// lookaheads.
    fn is_suspect(&self, production: ProductionId) -> bool {
        let is_inexact = matches!(self.settings.method, Method::Lr0 | Method::Slr);
        self.items.body(production).is_empty()
            && (self.precedences.productions[production.index()].is_some()
                || self.precedences.guard(production).is_some()
                || (is_inexact && self.precedences.allows_forks()))
    }

    fn grows_for_ever(&self, state: StateId, terminal: Terminal) -> bool {
        let mut stack = vec![state];
        // With a cyclic grammar, the parser can also go round without its stack growing. So the run
        // is cut off once each state has had the time to appear at each height.
        let mut patience = self.live.len().saturating_mul(self.live.len());
        while let Some(production) = self.winning_reduction(stack[stack.len() - 1], terminal) {
            let length = self.items.body(production).len();
            if length >= stack.len() || patience == 0 {
                return false;
            }
            patience -= 1;
            stack.truncate(stack.len() - length);
            let exposed = &self.states[stack[stack.len() - 1].index()];
            stack.push(exposed.target(self.items.head(production)));
            if stack.len() > self.live.len() {
                return true;
            }
        }
        false
    }

    /// The production that `state` reduces by on `terminal`, if its action is a reduction.
    fn winning_reduction(&self, state: StateId, terminal: Terminal) -> Option<ProductionId> {
        let row = &self.rows[state.index()];
        if row.forbidden.contains(terminal) || row.shifted.contains(terminal) {
            return None;
        }
        let mut reductions = self.reductions(state);
        let (production, _) = reductions.find(|(_, set)| set.contains(terminal))?;
        let is_fork =
            reductions.any(|(_, set)| set.contains(terminal)) && self.precedences.allows_forks();
        (!is_fork).then_some(production)
    }
}
