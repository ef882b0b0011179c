//! The action and goto tables: an automaton and its lookaheads, with precedence applied.
//!
//! Precedence can take away every shift that leads to a state. Such a state stays in the automaton,
//! but callers never see it: they know the *live* states by numbers of their own, without gaps.

use super::automaton::{Automaton, State, StateId, Transition, items_past};
use super::ielr::Distinction;
use super::items::{Item, Items, ProductionId};
use super::method::Method;
use super::precedence::{Precedences, Row};
use super::{canonical, ielr, lalr, lr0, slr};
use crate::context_free::terminal_set::{Terminal, TerminalSet};
use crate::context_free::{Grammar, Symbol};
use crate::ordered::sort_by_key;
use crate::{Budget, Exceeded};

/// What a parser does in a state when it sees a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    /// It takes the terminal, and enters this state.
    Shift(usize),
    /// It reduces by the production at this position.
    Reduce(usize),
    /// It accepts the input.
    Accept,
    /// It reports an error, because of `nonassoc`. No default reduction may replace this action.
    Forbid,
}

/// How tables are built.
#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    pub(super) method: Method,
    pub(super) budget: Budget,
    /// Whether the states that precedence makes unreachable count as live.
    pub(super) keeps_unreachable: bool,
}

/// LR tables. State `n` is the start state of the grammar's `n`th start symbol.
///
/// Where a conflict is left, a shift wins over a reduction, and an earlier production over a later
/// one, as in yacc. States that precedence has made unreachable are left out.
#[derive(Debug)]
pub struct Tables {
    pub(super) items: Items,
    pub(super) precedences: Precedences,
    pub(super) settings: Settings,
    pub(super) states: Vec<State>,
    /// One for each state.
    pub(super) rows: Vec<Row>,
    /// The live states in breadth-first order. Callers know a state by its position here.
    pub(super) live: Vec<StateId>,
    /// For each state, its position in `live`.
    numbers: Vec<Option<usize>>,
}

impl Tables {
    /// Builds the tables. Every nonterminal of `grammar` should derive a word.
    ///
    /// # Errors
    /// If the automaton or its lookaheads outgrow `budget`.
    pub fn new(
        grammar: &Grammar,
        precedences: &Precedences,
        method: Method,
        budget: Budget,
    ) -> Result<Self, Exceeded> {
        let settings = Settings {
            method,
            budget,
            keeps_unreachable: false,
        };
        let tables = Self::build(grammar, precedences, settings, Distinction::Actions)?;
        // A merged state has the conflicts of all its contexts, even of those that precedence has
        // ruled out. If those are the only conflicts, finer states get rid of them.
        if method == Method::Ielr
            && precedences.terminals.iter().any(Option::is_some)
            && tables.conflict_counts() != (0, 0)
            && let Ok(finer) = Self::build(grammar, precedences, settings, Distinction::Conflicts)
            && finer.conflict_counts() == (0, 0)
        {
            return Ok(finer);
        }
        Ok(tables)
    }

    /// As [`Tables::new`], but keeps the states that precedence makes unreachable, with their
    /// conflicts. That is what Bison's `lr.keep-unreachable-state` asks for.
    #[doc(hidden)]
    pub fn with_unreachable_states(
        grammar: &Grammar,
        precedences: &Precedences,
        method: Method,
        budget: Budget,
    ) -> Result<Self, Exceeded> {
        let settings = Settings {
            method,
            budget,
            keeps_unreachable: true,
        };
        Self::build(grammar, precedences, settings, Distinction::Actions)
    }

    pub(super) fn build(
        grammar: &Grammar,
        precedences: &Precedences,
        settings: Settings,
        distinction: Distinction,
    ) -> Result<Self, Exceeded> {
        let items = Items::of(grammar, settings.budget)?;
        let Automaton { states, lookaheads } =
            automaton(&items, precedences, settings, distinction)?;
        let mut rows = Vec::new();
        for (state, sets) in states.iter().zip(lookaheads) {
            rows.push(precedences.row(&state.reductions, sets, state.shifted(&items)));
        }
        let mut tables = Self {
            items,
            precedences: precedences.clone(),
            settings,
            states,
            rows,
            live: Vec::new(),
            numbers: Vec::new(),
        };
        tables.find_live_states();
        Ok(tables)
    }

    fn find_live_states(&mut self) {
        let mut live: Vec<_> = StateId::first(self.items.start_items().len()).collect();
        let mut numbers: Vec<_> = (0..live.len()).map(Some).collect();
        numbers.resize(self.states.len(), None);
        let mut done = 0;
        while let Some(&state) = live.get(done) {
            for &transition in &self.states[state.index()].transitions {
                let number = &mut numbers[transition.target.index()];
                if number.is_none() && self.is_open(state, transition) {
                    *number = Some(live.len());
                    live.push(transition.target);
                }
            }
            done += 1;
        }
        self.live = live;
        self.numbers = numbers;
    }

    /// Whether `transition` makes its target live, if its source `state` is.
    pub(super) fn is_open(&self, state: StateId, transition: Transition) -> bool {
        match self.items.symbol(transition.symbol) {
            Symbol::Nonterminal(_) => true,
            Symbol::Terminal(terminal) => {
                let mut rows = self.rows[state.index()].with_gaps();
                self.settings.keeps_unreachable
                    || rows.any(|row| row.shifted.contains(Terminal(terminal)))
            }
        }
    }

    /// The number by which callers know the target of an open transition.
    fn number(&self, target: StateId) -> usize {
        self.numbers[target.index()].expect("an open transition leads to a live state")
    }

    /// The reductions of `state` with their lookaheads, earliest production first.
    pub(super) fn reductions(
        &self,
        state: StateId,
    ) -> impl Iterator<Item = (ProductionId, &TerminalSet)> {
        let productions = self.states[state.index()].reductions.iter().copied();
        productions.zip(&self.rows[state.index()].lookaheads)
    }

    /// Of the items that shift `terminal`, the one that has read most. It makes the clearest rival.
    pub(super) fn furthest_shifting_item(&self, state: StateId, terminal: Terminal) -> Item {
        items_past(&self.states, state, terminal.into())
            .iter()
            .max_by_key(|&&item| self.items.dot(item))
            .expect("a kernel is never empty")
            .retreated()
    }

    /// The number of states, counted as Bison does: the end of the input leads to one of its own.
    pub fn state_count(&self) -> usize {
        self.live.len()
    }

    /// The kernel of `state`. Each item is a production and the position of its dot.
    ///
    /// The productions `S' -> S end` are numbered after the grammar's own.
    pub fn kernel(&self, state: usize) -> impl Iterator<Item = (usize, usize)> {
        let kernel = self.states[self.live[state].index()].kernel.iter();
        kernel.map(|&item| (self.items.production(item).index(), self.items.dot(item)))
    }

    /// The actions of `state`, each with its terminal, sorted by terminal.
    ///
    /// Any other terminal is an error in this state.
    pub fn actions(&self, state: usize) -> Vec<(u32, Action)> {
        let mut actions = self.rival_actions(state);
        actions.dedup_by_key(|&mut (terminal, _)| terminal);
        actions
    }

    /// As [`Tables::actions`], but the winner of each conflict is followed by the losers.
    pub fn rival_actions(&self, state: usize) -> Vec<(u32, Action)> {
        let state = self.live[state];
        self.actions_in(state, &self.rows[state.index()])
    }

    /// All the actions in a `row` of `state`, sorted by terminal.
    pub(super) fn actions_in(&self, state: StateId, row: &Row) -> Vec<(u32, Action)> {
        // The actions are listed in the order in which they win, and the sort is stable.
        let mut actions = Vec::new();
        for terminal in row.forbidden.iter() {
            actions.push((terminal.0, Action::Forbid));
        }
        let end = self.items.end();
        for shift in self.states[state.index()].shifts(&self.items) {
            let terminal = Terminal(shift.symbol.0);
            if !row.shifted.contains(terminal) {
                continue;
            }
            let action = if terminal == end {
                Action::Accept
            } else {
                Action::Shift(self.number(shift.target))
            };
            actions.push((terminal.0, action));
        }
        let reductions = &self.states[state.index()].reductions;
        for (production, lookaheads) in reductions.iter().zip(&row.lookaheads) {
            for terminal in lookaheads.iter() {
                actions.push((terminal.0, Action::Reduce(production.index())));
            }
        }
        sort_by_key(&mut actions, |&(terminal, _)| terminal);
        actions
    }

    /// The gotos of `state`, each a nonterminal and the state that it leads to, in order.
    pub fn gotos(&self, state: usize) -> impl Iterator<Item = (u32, usize)> {
        let first_nonterminal = self.items.id(Symbol::Nonterminal(0));
        let gotos = self.states[self.live[state].index()].gotos(&self.items);
        gotos.iter().map(move |goto| {
            let nonterminal = goto.symbol.0 - first_nonterminal.0;
            (nonterminal, self.number(goto.target))
        })
    }

    /// The numbers of shift/reduce and of reduce/reduce conflicts that precedence leaves.
    ///
    /// They are counted as Bison does. In each state, a terminal that can be both shifted and
    /// reduced on is one shift/reduce conflict, and each of its reductions after the first is one
    /// reduce/reduce conflict. Actions that may fork are left out.
    pub fn conflict_counts(&self) -> (usize, usize) {
        let mut shift_reduce = 0;
        let mut reduce_reduce = 0;
        for &state in &self.live {
            let mut reduced = TerminalSet::default();
            for (_, set) in self.strict_reductions(state) {
                reduce_reduce += set.intersection(&reduced).len();
                reduced.add_all(set);
            }
            shift_reduce += self.strict_shifts(state, &reduced).len();
        }
        (shift_reduce, reduce_reduce)
    }
}

fn automaton(
    items: &Items,
    precedences: &Precedences,
    settings: Settings,
    distinction: Distinction,
) -> Result<Automaton, Exceeded> {
    let budget = settings.budget;
    let find_lookaheads = match settings.method {
        Method::Lr0 => slr::lr0_lookaheads,
        Method::Slr => slr::lookaheads,
        Method::Lalr => lalr::lookaheads,
        Method::Ielr => {
            let cores = lr0::states(items, budget)?;
            return ielr::automaton(items, cores, precedences, distinction, budget);
        }
        Method::Canonical => return canonical::automaton(items, budget),
    };
    let states = lr0::states(items, budget)?;
    let lookaheads = find_lookaheads(items, &states, budget)?;
    Ok(Automaton { states, lookaheads })
}
