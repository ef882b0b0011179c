//! The triple construction, which makes a grammar for a machine with one stack.
//!
//! Idea: the nonterminal `[p X q]` derives what the machine reads while it goes from state `p` to
//! state `q` and takes `X` off its stack. A move from `p` to `r` that reads `a` and replaces `X` by
//! `Y Z` gives the rules `[p X q] -> a [r Y s] [s Z q]`. Textbooks make these for all states `s`
//! and `q`. Here, popping `X` from `p` is a *goal*, which is explored only once a rule asks for it.
//! A rule that asks is suspended, and goes on for each state in which the goal is found to end.
//! Invariant: every triple that is made derives a word. No body has more than two triples, because
//! all of a long push but its top symbol is one goal.
//! Cost: cubic in the states at worst, hence the limit.

use std::collections::HashMap;

use super::bodies::{Body, SizeMeter};
use super::{ContextFree, Item, START};
use crate::kernel::intern::Interner;
use crate::workbench::words::{Alphabet, Symbol, joined};
use crate::workbench::work::{Fuel, Limits, Refusal, Steps};

/// The name of a triple shows at most this many of the symbols that it pops.
const MAX_NAMED_SYMBOLS: usize = 8;

/// A move that has popped one symbol.
#[derive(Clone)]
pub(crate) struct StackMove {
    pub(crate) read: Option<Symbol>,
    pub(crate) to: u32,
    /// What takes the place of the popped symbol, top first.
    pub(crate) push: Vec<u32>,
    /// The machine's own number for what this move comes from.
    pub(crate) origin: usize,
}

/// A machine whose moves each pop one symbol. It accepts in some states, once its stack is empty.
pub(crate) trait StackMachine {
    /// Returns the moves from `state` that pop `top`. It pays for any that it tries in vain.
    fn moves(&self, state: u32, top: u32, fuel: &mut Fuel) -> Result<Vec<StackMove>, Refusal>;
    fn may_end_in(&self, state: u32) -> bool;
    fn state_name(&self, state: u32) -> String;
    fn symbol_name(&self, stack_symbol: u32) -> String;
    /// Describes what a move comes from, for the working.
    fn show_origin(&self, origin: usize) -> String;
}

/// A sequence of stack symbols. Equal sequences have the same number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Sequence(u32);

/// Stores each sequence as its first symbol and the rest, so that taking the rest costs nothing.
struct Sequences(Interner);

impl Sequences {
    const EMPTY: Sequence = Sequence(u32::MAX);

    fn intern(&mut self, symbols: &[u32]) -> Sequence {
        let mut sequence = Self::EMPTY;
        for &symbol in symbols.iter().rev() {
            sequence = Sequence(self.0.intern(&[symbol, sequence.0]).0);
        }
        sequence
    }

    fn split_first(&self, sequence: Sequence) -> Option<(u32, Sequence)> {
        if sequence == Self::EMPTY {
            return None;
        }
        let cell = self.0.get(sequence.0);
        Some((cell[0], Sequence(cell[1])))
    }

    fn symbols(&self, sequence: Sequence) -> impl Iterator<Item = u32> {
        let first = self.split_first(sequence);
        std::iter::successors(first, |&(_, rest)| self.split_first(rest)).map(|(symbol, _)| symbol)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct GoalId(usize);

/// The task of popping `symbols`, beginning in the state `from`.
struct Goal {
    from: u32,
    symbols: Sequence,
    /// The ways to do it that are known so far.
    triples: Vec<Triple>,
    /// The rules that go on after it.
    suspended: Vec<PartialRule>,
}

/// The nonterminal for a goal that ends in the state `to`.
#[derive(Clone, Copy)]
struct Triple {
    to: u32,
    nonterminal: u32,
}

/// A rule whose body is not complete yet.
#[derive(Clone)]
struct PartialRule {
    /// The goal that the rule's head is a triple of. It is `None` for a rule of the start symbol.
    goal: Option<GoalId>,
    body: Body,
    /// The state that the machine is in after `body`.
    state: u32,
    /// The symbols that are still to be popped.
    rest: Sequence,
    /// The origin of the move that the rule begins with, if it begins with one.
    origin: Option<usize>,
}

struct Construction<'a, M> {
    machine: &'a M,
    grammar: ContextFree,
    sequences: Sequences,
    goals: Vec<Goal>,
    /// The goal for each state and sequence.
    goal_ids: HashMap<(u32, Sequence), GoalId>,
    /// The nonterminal for each goal and each state in which that ends.
    nonterminals: HashMap<(GoalId, u32), u32>,
    agenda: Vec<PartialRule>,
    /// For each rule of the grammar, the origin of its move.
    origins: Vec<Option<usize>>,
    meter: SizeMeter,
    fuel: Fuel,
}

impl<M: StackMachine> Construction<'_, M> {
    fn run(&mut self) -> Result<(), Refusal> {
        while let Some(rule) = self.agenda.pop() {
            match self.sequences.split_first(rule.rest) {
                Some((top, below)) => self.suspend(rule, top, below)?,
                None => self.finish(rule)?,
            }
        }
        Ok(())
    }

    /// Lets `rule`, which has `top` and then `below` left to pop, wait for its next goal.
    fn suspend(&mut self, mut rule: PartialRule, top: u32, below: Sequence) -> Result<(), Refusal> {
        let has_triple = matches!(rule.body.last(), Some(Item::Nonterminal(_)));
        let symbols;
        if has_triple {
            symbols = rule.rest;
            rule.rest = Sequences::EMPTY;
        } else {
            symbols = self.sequences.intern(&[top]);
            rule.rest = below;
        }
        let named_symbols = self.sequences.symbols(symbols).take(MAX_NAMED_SYMBOLS);
        self.meter.count(1 + named_symbols.count())?;

        let GoalId(goal) = self.goal(rule.state, symbols)?;
        for triple in self.goals[goal].triples.clone() {
            self.resume(&rule, triple)?;
        }
        self.goals[goal].suspended.push(rule);
        Ok(())
    }

    /// Returns the goal of popping `symbols` from a state. If it is new, its rules are begun.
    fn goal(&mut self, from: u32, symbols: Sequence) -> Result<GoalId, Refusal> {
        if let Some(&known) = self.goal_ids.get(&(from, symbols)) {
            return Ok(known);
        }
        let goal = GoalId(self.goals.len());
        self.goal_ids.insert((from, symbols), goal);
        self.goals.push(Goal {
            from,
            symbols,
            triples: Vec::new(),
            suspended: Vec::new(),
        });

        let Some((top, Sequences::EMPTY)) = self.sequences.split_first(symbols) else {
            // Several symbols are popped one after the other, with no move before them.
            self.begin_rule(goal, None, from, symbols)?;
            return Ok(goal);
        };
        for step in self.machine.moves(from, top, &mut self.fuel)? {
            self.fuel.spend(4 * step.push.len())?;
            let pushed = self.sequences.intern(&step.push);
            self.begin_rule(goal, Some(&step), step.to, pushed)?;
        }
        Ok(goal)
    }

    fn begin_rule(
        &mut self,
        goal: GoalId,
        step: Option<&StackMove>,
        state: u32,
        rest: Sequence,
    ) -> Result<(), Refusal> {
        let read = step.and_then(|step| step.read);
        let terminal = read.map(|symbol| Item::Terminal(symbol.0));
        self.agenda.push(PartialRule {
            goal: Some(goal),
            body: self.meter.body(terminal.as_slice(), &[])?,
            state,
            rest,
            origin: step.map(|step| step.origin),
        });
        Ok(())
    }

    /// Goes on with a copy of a suspended rule, after one way to reach the goal that it waits for.
    fn resume(&mut self, rule: &PartialRule, triple: Triple) -> Result<(), Refusal> {
        let nonterminal = Item::Nonterminal(triple.nonterminal);
        self.agenda.push(PartialRule {
            goal: rule.goal,
            body: self.meter.body(&rule.body, &[nonterminal])?,
            state: triple.to,
            rest: rule.rest,
            origin: rule.origin,
        });
        Ok(())
    }

    /// Adds a rule that has nothing left to pop to the grammar.
    fn finish(&mut self, rule: PartialRule) -> Result<(), Refusal> {
        let head = match rule.goal {
            Some(goal) => self.nonterminal(goal, rule.state)?,
            None if self.machine.may_end_in(rule.state) => START,
            None => return Ok(()),
        };
        self.grammar.add_rule(head, rule.body);
        self.origins.push(rule.origin);
        Ok(())
    }

    /// Returns the nonterminal for a goal that ends in `to`. If it is new, the rules that wait for
    /// the goal go on with it.
    fn nonterminal(&mut self, goal: GoalId, to: u32) -> Result<u32, Refusal> {
        if let Some(&known) = self.nonterminals.get(&(goal, to)) {
            return Ok(known);
        }
        let name = self.triple_name(&self.goals[goal.0], to);
        let nonterminal = self.grammar.fresh_nonterminal(&name);
        self.nonterminals.insert((goal, to), nonterminal);

        let triple = Triple { to, nonterminal };
        self.goals[goal.0].triples.push(triple);
        for rule in self.goals[goal.0].suspended.clone() {
            self.resume(&rule, triple)?;
        }
        Ok(nonterminal)
    }

    /// Writes each rule that is still in `result` beside the move that it comes from.
    fn write_origins(&self, result: &ContextFree, steps: &mut Steps) {
        let is_kept = |number: u32| result.names.number(&self.grammar.names[number as usize]);
        let rules = self.grammar.rules.iter().zip(&self.origins);
        // Every triple derives a word, so a rule is useful exactly if its head is.
        let mut useful: Vec<_> = rules
            .filter(|(rule, _)| is_kept(rule.head).is_some())
            .collect();
        useful.sort_by_key(|(rule, origin)| (rule.head != START, origin.is_none(), **origin));
        let rows = useful.into_iter().map(|(rule, origin)| {
            let origin = match *origin {
                Some(origin) => self.machine.show_origin(origin),
                None if rule.head == START => "the start".into(),
                None => "one symbol after another".into(),
            };
            vec![origin, self.grammar.show_rule(rule)]
        });
        steps.table(["comes from", "rule"], rows);
    }

    /// Returns `X_p_q` for the triple `[p X q]`.
    fn triple_name(&self, goal: &Goal, to: u32) -> String {
        let symbols = self.sequences.symbols(goal.symbols).take(MAX_NAMED_SYMBOLS);
        let popped = joined(symbols.map(|symbol| self.machine.symbol_name(symbol)), "");
        let from = self.machine.state_name(goal.from);
        let to = self.machine.state_name(to);
        format!("{popped}_{from}_{to}")
    }
}

impl ContextFree {
    /// Returns a grammar for the words that `machine` accepts, starting in `state` with `stack`.
    /// `steps` gets each rule with the move that it comes from.
    pub(crate) fn of_triples(
        machine: &impl StackMachine,
        state: u32,
        stack: &[u32],
        alphabet: &Alphabet,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let mut sequences = Sequences(Interner::new());
        let start_rule = PartialRule {
            goal: None,
            body: Body::new(),
            state,
            rest: sequences.intern(stack),
            origin: None,
        };
        let mut construction = Construction {
            machine,
            grammar: Self::new(alphabet.clone(), "S"),
            sequences,
            goals: Vec::new(),
            goal_ids: HashMap::new(),
            nonterminals: HashMap::new(),
            agenda: vec![start_rule],
            origins: Vec::new(),
            meter: SizeMeter::new("the grammar of triples", limits),
            fuel: limits.construction_fuel(),
        };
        construction.run()?;

        let grammar = construction.grammar.without_useless(&mut Steps::off());
        if steps.is_on() {
            construction.write_origins(&grammar, steps);
        }
        // This groups the rules by head, and drops those that two moves have both given.
        let bodies = grammar.bodies();
        Ok(grammar.with_bodies(bodies))
    }
}
