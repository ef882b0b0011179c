//! The action and goto tables: an automaton, its lookaheads, and precedence applied.

use super::items::{Items, Lookaheads, State};
use super::{Method, Precedences, canonical, ielr, lalr, lr0};
use crate::kernel::context_free::{Grammar, follow};
use crate::kernel::ordered::sort_by_key;
use crate::kernel::{BitSet, Budget, Exceeded};

/// What a parser does in a state on a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    /// Takes the terminal, and enters this state.
    Shift(usize),
    /// Reduces by the production at this position.
    Reduce(usize),
    /// The input is a sentence.
    Accept,
    /// `nonassoc` forbids this terminal here, so no default reduction may stand in.
    Forbid,
}

/// LR tables. State `n` is the start state of the grammar's `n`th start symbol.
///
/// Where a conflict is left, the shift or else the earliest production wins, as in yacc. States that
/// precedence has made unreachable are left out.
#[derive(Debug)]
pub struct Tables {
    pub(super) items: Items,
    pub(super) precedences: Precedences,
    pub(super) states: Vec<State>,
    pub(super) rows: Vec<Row>,
    /// The states that can be reached, and each one's position among them.
    pub(super) live: Vec<usize>,
    numbers: Vec<usize>,
}

/// A state's sets, without what precedence has ruled out.
#[derive(Debug)]
pub(super) struct Row {
    pub(super) shifted: BitSet,
    pub(super) lookaheads: Vec<BitSet>,
    forbidden: Vec<u32>,
}

impl Tables {
    /// Builds the tables. Every nonterminal of `grammar` should derive a word.
    ///
    /// # Errors
    /// If the automaton outgrows `budget`.
    pub fn new(
        grammar: &Grammar,
        precedences: &Precedences,
        method: Method,
        budget: Budget,
    ) -> Result<Self, Exceeded> {
        let tables = Self::build(grammar, precedences, method, false, budget)?;
        if method == Method::Ielr
            && tables.conflict_counts().0 > 0
            && precedences.terminals.iter().any(Option::is_some)
        {
            // The lookahead of such a conflict may come only from contexts that precedence has ruled out.
            let finer = Self::build(grammar, precedences, method, true, budget);
            return Ok(finer
                .ok()
                .filter(|finer| finer.conflict_counts() == (0, 0))
                .unwrap_or(tables));
        }
        Ok(tables)
    }

    fn build(
        grammar: &Grammar,
        precedences: &Precedences,
        method: Method,
        by_conflicts: bool,
        budget: Budget,
    ) -> Result<Self, Exceeded> {
        let items = Items::of(grammar);
        let (states, lookaheads) = match method {
            Method::Canonical => canonical::automaton(&items, budget)?,
            Method::Ielr => ielr::automaton(
                &items,
                lr0::automaton(&items, budget)?,
                precedences,
                by_conflicts,
                budget,
            )?,
            Method::Lr0 | Method::Slr | Method::Lalr => {
                let states = lr0::automaton(&items, budget)?;
                let lookaheads = if method == Method::Lalr {
                    lalr::lookaheads(&items, &states)
                } else {
                    by_head(&items, &states, method)
                };
                (states, lookaheads)
            }
        };
        let resolve = |(state, mut lookaheads): (&State, Vec<_>)| {
            let mut shifted = state.shifted(&items);
            let forbidden = precedences.resolve(&state.reductions, &mut lookaheads, &mut shifted);
            Row {
                shifted,
                lookaheads,
                forbidden,
            }
        };
        let rows: Vec<_> = states.iter().zip(lookaheads).map(resolve).collect();

        let mut live: Vec<_> = (0..grammar.starts.len()).collect();
        let mut numbers = live.clone();
        numbers.resize(states.len(), usize::MAX);
        let mut done = 0;
        while let Some(&state) = live.get(done) {
            for &(symbol, to) in &states[state].moves {
                if numbers[to as usize] == usize::MAX
                    && (symbol >= items.width || rows[state].shifted.contains(symbol as usize))
                {
                    numbers[to as usize] = live.len();
                    live.push(to as usize);
                }
            }
            done += 1;
        }
        Ok(Self {
            items,
            precedences: precedences.clone(),
            states,
            rows,
            live,
            numbers,
        })
    }

    /// The number of states, counted as Bison does.
    pub fn state_count(&self) -> usize {
        self.live.len()
    }

    /// The actions of `state`, sorted by terminal. Any other terminal is an error.
    pub fn actions(&self, state: usize) -> Vec<(u32, Action)> {
        let mut actions = self.rival_actions(state);
        actions.dedup_by_key(|&mut (terminal, _)| terminal);
        actions
    }

    /// The kernel of `state`, as productions and the positions of their dots.
    ///
    /// The productions `S' -> S end` are numbered after the grammar's own.
    pub fn kernel(&self, state: usize) -> impl Iterator<Item = (usize, usize)> {
        let kernel = self.states[self.live[state]].kernel.iter();
        kernel.map(|&item| {
            (
                self.items.production[item as usize] as usize,
                self.items.dot(item),
            )
        })
    }

    /// As [`Tables::actions`], with each winner of a conflict followed by the losers.
    pub fn rival_actions(&self, state: usize) -> Vec<(u32, Action)> {
        let (state, row) = (&self.states[self.live[state]], &self.rows[self.live[state]]);
        let mut actions: Vec<_> = row
            .forbidden
            .iter()
            .map(|&terminal| (terminal, Action::Forbid))
            .collect();
        for &(terminal, to) in state.moves[..state.find(self.items.width)]
            .iter()
            .filter(|m| row.shifted.contains(m.0 as usize))
        {
            let is_end = terminal == self.items.width - 1;
            actions.push((
                terminal,
                if is_end {
                    Action::Accept
                } else {
                    Action::Shift(self.numbers[to as usize])
                },
            ));
        }
        for (&production, set) in state.reductions.iter().zip(&row.lookaheads) {
            actions.extend(
                set.iter()
                    .map(|terminal| (terminal as u32, Action::Reduce(production))),
            );
        }
        sort_by_key(&mut actions, |&(terminal, _)| terminal);
        actions
    }

    /// Each nonterminal that `state` has a goto on, in order, and where that leads.
    pub fn gotos(&self, state: usize) -> impl Iterator<Item = (u32, usize)> {
        let state = &self.states[self.live[state]];
        let gotos = state.moves[state.find(self.items.width)..].iter();
        gotos.map(|&(symbol, to)| (symbol - self.items.width, self.numbers[to as usize]))
    }

    /// An empty production that the parser would reduce by for ever on some terminal, if there is one.
    ///
    /// Only a conflict that precedence settles in favour of such a production can lead to that.
    pub fn endless_reduction(&self) -> Option<usize> {
        let productions = &self.items.grammar.productions;
        let favoured = |&index: &usize| {
            self.precedences
                .productions
                .get(index)
                .is_some_and(Option::is_some)
                && productions[index].body.is_empty()
        };
        let suspects = (0..self.live.len()).filter(|&state| {
            self.states[self.live[state]]
                .reductions
                .iter()
                .any(favoured)
        });
        for (state, (terminal, _)) in suspects.flat_map(|state| {
            self.actions(state)
                .into_iter()
                .map(move |action| (state, action))
        }) {
            let mut stack = vec![state];
            while let Some((_, Action::Reduce(index))) = self
                .actions(stack[stack.len() - 1])
                .into_iter()
                .find(|&(on, _)| on == terminal)
            {
                let Some(kept @ 1..) = stack.len().checked_sub(productions[index].body.len())
                else {
                    break;
                };
                stack.truncate(kept);
                stack.extend(
                    self.gotos(stack[kept - 1])
                        .find(|&(on, _)| on == productions[index].head)
                        .map(|(_, to)| to),
                );
                if stack.len() > self.live.len() {
                    return self.states[self.live[state]]
                        .reductions
                        .iter()
                        .copied()
                        .find(favoured);
                }
            }
        }
        None
    }

    /// The numbers of shift/reduce and of reduce/reduce conflicts that are left, counted as Bison does.
    pub fn conflict_counts(&self) -> (usize, usize) {
        let mut counts = (0, 0);
        for row in self
            .live
            .iter()
            .map(|&state| &self.rows[state])
            .filter(|row| !row.lookaheads.is_empty())
        {
            let mut reduced = self.items.no_terminals();
            row.lookaheads
                .iter()
                .for_each(|set| _ = reduced.add_all(set));
            counts.1 += row.lookaheads.iter().map(BitSet::len).sum::<usize>() - reduced.len();
            reduced.keep_all(&row.shifted);
            counts.0 += reduced.len();
        }
        counts
    }
}

/// The lookaheads of LR(0) and SLR, which depend on a production's head alone.
fn by_head(items: &Items, states: &[State], method: Method) -> Lookaheads {
    let mut sets = follow(&items.grammar, &items.first);
    if method == Method::Lr0 {
        for set in &mut sets[..items.grammar.nonterminals - 1] {
            (0..items.width).for_each(|terminal| _ = set.insert(terminal as usize));
        }
    }
    let of =
        |&production: &usize| sets[items.grammar.productions[production].head as usize].clone();
    states
        .iter()
        .map(|state| state.reductions.iter().map(of).collect())
        .collect()
}
