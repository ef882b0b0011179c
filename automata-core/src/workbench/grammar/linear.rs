//! Right-linear and left-linear grammars, to finite automata and back.
//!
//! Idea: a nonterminal is a state. In a right-linear grammar it derives what is accepted from there, and in a
//! left-linear one what leads there.

use super::context_free::Meter;
use super::hierarchy::{is_left_linear, is_right_linear};
use super::{ContextFree, Item, START};
use crate::kernel::regular::StateId;
use crate::workbench::finite::{Automaton, Builder};
use crate::workbench::words::Symbol;
use crate::workbench::work::{Limits, Refusal, Steps};

impl ContextFree {
    /// An NFA for its language, if it is right-linear or left-linear.
    pub fn to_automaton(&self, steps: &mut Steps) -> Option<Automaton> {
        let is_right = self.rules.iter().all(|rule| is_right_linear(&rule.body));
        if !is_right && !self.rules.iter().all(|rule| is_left_linear(&rule.body)) {
            return None;
        }
        let mut builder = Builder::default();
        (builder.alphabet, builder.states) = (self.alphabet.clone(), self.names.clone());
        let (outside, mut moves) = (
            builder.fresh(if is_right { "end" } else { "start" }),
            Vec::new(),
        );
        for rule in &self.rules {
            let terminal = |&item: &Item| {
                if let Item::Terminal(symbol) = item {
                    Some(Symbol(symbol))
                } else {
                    None
                }
            };
            let word: Vec<_> = rule.body.iter().filter_map(terminal).collect();
            let (head, other) = (
                StateId(rule.head),
                rule.nonterminals()
                    .next()
                    .map_or(outside, |other| StateId(other as u32)),
            );
            let (from, to) = if is_right {
                (head, other)
            } else {
                (other, head)
            };
            builder.path(from, &word, to);
            moves.extend(steps.is_on().then_some((rule, from, word, to)));
        }
        builder.start(if is_right { StateId(START) } else { outside });
        builder.accept(if is_right { outside } else { StateId(START) });
        steps.heading("Grammar to NFA: a state for each nonterminal, and a move for each rule");
        let name = |state: StateId| builder.states[state.index()].clone();
        let rows = moves.into_iter().map(|(rule, from, word, to)| {
            vec![
                self.show_bodies(rule.head as usize, std::slice::from_ref(&rule.body)),
                name(from),
                self.alphabet.show(&word),
                name(to),
            ]
        });
        steps.table(["rule", "from", "reads", "to"], rows);
        Some(builder.build())
    }

    /// A right-linear grammar for the language of `automaton`.
    ///
    /// # Errors
    /// If it outgrows the limit of size.
    pub fn right_linear(
        automaton: &Automaton,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        steps.heading(
            "Automaton to grammar: a move from P to Q on a is P -> a Q, and an accepting Q has Q -> ε",
        );
        linear(automaton, true, limits, steps)
    }

    /// A left-linear grammar for the language of `automaton`.
    ///
    /// # Errors
    /// If it outgrows the limit of size.
    pub fn left_linear(
        automaton: &Automaton,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        steps.heading(
            "Automaton to grammar: a move from P to Q on a is Q -> P a, and the start P has P -> ε",
        );
        linear(automaton, false, limits, steps)
    }
}

fn linear(
    automaton: &Automaton,
    is_right: bool,
    limits: Limits,
    steps: &mut Steps,
) -> Result<ContextFree, Refusal> {
    let (nfa, mut meter) = (automaton.nfa(), Meter::new("the grammar", limits));
    let mut grammar = ContextFree {
        alphabet: automaton.alphabet().clone(),
        names: Default::default(),
        rules: Vec::new(),
    };
    automaton
        .states()
        .iter()
        .for_each(|name| _ = grammar.fresh(name));
    steps.table(
        ["state", "nonterminal"],
        automaton
            .states()
            .iter()
            .zip(grammar.names.iter())
            .map(|(a, b)| vec![a.clone(), b.clone()]),
    );
    for from in nfa.states() {
        let on_symbols = nfa.edges(from).iter().flat_map(|edge| {
            (edge.first.0..=edge.last.0).map(|symbol| (Some(Item::Terminal(symbol)), edge.to))
        });
        for (read, to) in on_symbols.chain(nfa.epsilons(from).iter().map(|&to| (None, to))) {
            match is_right {
                true => grammar.add(
                    from.0,
                    meter.body(read.as_slice(), &[Item::Nonterminal(to.0)])?,
                ),
                false => grammar.add(
                    to.0,
                    meter.body(&[Item::Nonterminal(from.0)], read.as_slice())?,
                ),
            }
        }
    }
    let accepting: Vec<_> = nfa
        .states()
        .filter(|&state| automaton.is_accepting(state))
        .collect();
    let (roots, ends) = if is_right {
        (nfa.starts(), &*accepting)
    } else {
        (&*accepting, nfa.starts())
    };
    ends.iter().for_each(|end| grammar.add(end.0, Vec::new()));
    let start = if let [root] = roots {
        root.0
    } else {
        grammar.fresh("S")
    };
    roots
        .iter()
        .filter(|root| root.0 != start)
        .for_each(|root| grammar.add(start, vec![Item::Nonterminal(root.0)]));
    Ok(grammar
        .starting_at(start)
        .without_useless(&mut Steps::off()))
}
