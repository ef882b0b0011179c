//! The kinds `dfa`, `nfa` and `regex`.

use std::collections::BTreeMap;

use automata_core::expression::Regex;
use automata_core::finite::Automaton;
use automata_core::regular::{StateId, Symbol};

use super::writer::{StateNames, Writer, spell_word};
use crate::syntax::spelling;

/// A range of at least this many symbols is written as a class.
const MIN_CLASS_SIZE: u32 = 5;

pub(super) fn automaton(out: &mut Writer, automaton: &Automaton) {
    let nfa = automaton.nfa();
    let ends_of_moves = nfa.states().flat_map(|from| {
        let by_symbol = nfa.edges(from).iter().map(|edge| edge.to);
        let by_epsilon = nfa.epsilons(from).iter().copied();
        by_symbol.chain(by_epsilon).map(move |to| [from.0, to.0])
    });
    out.alphabet(automaton.alphabet());
    let names = out.states_if_needed(automaton.states(), ends_of_moves);
    out.state_list("start", &names, nfa.starts().iter().map(|state| state.0));
    let accepting = nfa.states().filter(|&state| automaton.is_accepting(state));
    out.state_list("accept", &names, accepting.map(|state| state.0));

    let mut rules = RuleWriter {
        out,
        automaton,
        names,
        spelled_symbols: BTreeMap::new(),
        moves: Vec::new(),
    };
    for state in nfa.states() {
        rules.write_state(state);
    }
}

/// Writes the moves of an automaton, which may have millions of them.
struct RuleWriter<'a> {
    out: &'a mut Writer,
    automaton: &'a Automaton,
    names: StateNames,
    /// Each symbol is spelled only once.
    spelled_symbols: BTreeMap<Symbol, String>,
    /// The moves of the current state. The buffer is reused for each state.
    moves: Vec<(Symbol, StateId)>,
}

impl RuleWriter<'_> {
    fn write_state(&mut self, state: StateId) {
        let nfa = self.automaton.nfa();
        let mut edges = nfa.edges(state).iter();
        if edges.any(|edge| edge.last.0 - edge.first.0 + 1 >= MIN_CLASS_SIZE) {
            self.write_by_target(state);
        } else {
            self.write_by_symbol(state);
        }
        let targets = nfa.epsilons(state);
        if !targets.is_empty() {
            write_rule(self.out, &self.names, state, "ε", targets.iter().copied());
        }
    }

    /// Writes a rule with a class for each target, as `p, [a-z] -> q`.
    fn write_by_target(&mut self, from: StateId) {
        for (to, ranges) in self.automaton.arrows(from) {
            for label in self.automaton.alphabet().labels(&ranges, spelling::symbol) {
                write_rule(self.out, &self.names, from, &label, [to]);
            }
        }
    }

    /// Writes a rule with all the targets for each symbol, as `p, a -> q | r`.
    fn write_by_symbol(&mut self, from: StateId) {
        self.moves.clear();
        for edge in self.automaton.nfa().edges(from) {
            for number in edge.first.0..=edge.last.0 {
                self.moves.push((Symbol(number), edge.to));
            }
        }
        self.moves.sort_unstable();
        for group in self.moves.chunk_by(|(one, _), (other, _)| one == other) {
            let (symbol, _) = group[0];
            let label = self
                .spelled_symbols
                .entry(symbol)
                .or_insert_with(|| spell_word(self.automaton.alphabet(), &[symbol]));
            let targets = group.iter().map(|&(_, to)| to);
            write_rule(self.out, &self.names, from, label, targets);
        }
    }
}

fn write_rule(
    out: &mut Writer,
    names: &StateNames,
    from: StateId,
    label: &str,
    targets: impl IntoIterator<Item = StateId>,
) {
    out.push(&[names.get(from.0), ", ", label]);
    let mut separator = " -> ";
    for to in targets {
        out.push(&[separator, names.get(to.0)]);
        separator = " | ";
    }
    out.line(&[]);
}

pub(super) fn regex(out: &mut Writer, regex: &Regex) {
    let text = regex.to_string();
    let has_unused_symbols = text
        .parse::<Regex>()
        .is_ok_and(|read_back| read_back.alphabet.len() < regex.alphabet.len());
    if has_unused_symbols {
        out.alphabet(&regex.alphabet);
    }
    out.line(&[&text]);
}
