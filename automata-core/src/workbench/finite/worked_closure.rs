//! Closure operations as they are done on paper: on the given states, under their own names.
//!
//! `closure.rs`, `quotient.rs` and `homomorphism.rs` minimize first, which is quicker on large
//! automata, but leaves nothing that a student could follow.

use super::automaton::Automaton;
use super::builder::{Builder, Ends};
use super::homomorphism::Homomorphism;
use super::pairs::{Pairs, Partners};
use crate::kernel::regular::StateId;
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Fuel, Limits, Refusal, Steps};

impl Automaton {
    pub(crate) fn worked_complement(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let dfa = self.complete_dfa("The DFA", limits, steps)?;
        let rejecting = dfa.nfa.states().filter(|&state| !dfa.is_accepting(state));
        let result = dfa.with_ends(dfa.nfa.starts().to_vec(), rejecting.collect());
        result.report("Complement: swap the accepting and the other states", steps);
        Ok(result)
    }

    pub(crate) fn worked_quotient(
        &self,
        other: &Self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let partners = Partners::new(self, other, limits, steps)?;
        let dfa = &partners.dfas[0];
        let mut fuel = limits.construction_fuel();
        let mut accepting = Vec::new();
        let mut record = steps.rows();
        for state in dfa.nfa.states() {
            let suffix = accepted_by_both(&partners, state, limits, &mut fuel)?;
            if suffix.is_some() {
                accepting.push(state);
            }
            let shown = suffix.map_or("none".into(), |word| dfa.alphabet.show(&word));
            record.push(|| vec![dfa.name(state).into(), shown]);
        }
        steps.heading(
            "Right quotient: a state of the first DFA accepts \
             if a word of the second language leads from it to acceptance",
        );
        record.write(["state", "such a word"], steps);
        let result = dfa.with_ends(dfa.nfa.starts().to_vec(), accepting);
        result.report("The result", steps);
        Ok(result)
    }

    pub(crate) fn worked_left_quotient(
        &self,
        other: &Self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let partners = Partners::new(self, other, limits, steps)?;
        let dfa = &partners.dfas[0];
        let mut pairs = Pairs::new(&partners, partners.starts(), limits);
        let mut fuel = limits.construction_fuel();
        // For each state, the first pair in which it stands beside an accepting state.
        let mut first_pairs = vec![None; dfa.states.len()];
        let mut number = 0;
        while number < pairs.len() {
            let [state, partner] = pairs.get(number);
            if partners.dfas[1].is_accepting(partner) {
                first_pairs[state.index()].get_or_insert(number);
            }
            pairs.expand(number, &mut fuel)?;
            number += 1;
        }

        steps.heading(
            "Left quotient: start in each state of the first DFA \
             that a word of the second language leads to",
        );
        let rows = dfa.states.iter().zip(&first_pairs).map(|(name, pair)| {
            let word = pair.map(|number| dfa.alphabet.show(&pairs.word(number)));
            vec![name.clone(), word.unwrap_or("none".into())]
        });
        steps.table(["state", "such a word"], rows);
        let states = dfa.nfa.states();
        let starts = states.filter(|state| first_pairs[state.index()].is_some());
        let result = dfa.with_ends(starts.collect(), dfa.accepting_states().collect());
        result.report("The result", steps);
        Ok(result)
    }

    pub(crate) fn worked_preimage(
        &self,
        map: &Homomorphism,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let dfa = self.over(&map.to).complete_dfa("The DFA", limits, steps)?;
        let mut builder = Builder::over(&map.from);
        builder.states = dfa.states.iter().collect();
        let mut fuel = limits.construction_fuel();
        let mut record = steps.rows();
        let mut symbols = dfa.alphabet.clone();
        for state in dfa.nfa.states() {
            for symbol in map.from.symbols() {
                let image = map.image(&map.from, symbol, &mut symbols);
                fuel.spend(Fuel::ENTRY * (1 + image.len()))?;
                let target = dfa.state_after(state, &image);
                builder.edge(state, (symbol, symbol), target);
                record.push(|| {
                    let name = map.from.name(symbol);
                    let cells = [
                        dfa.name(state),
                        &name,
                        &symbols.show(&image),
                        dfa.name(target),
                    ];
                    cells.map(String::from).into()
                });
            }
        }
        steps.heading("Inverse homomorphism: a symbol leads to where its image does");
        record.write(["q", "a", "h(a)", "δ'(q, a) = δ*(q, h(a))"], steps);
        Ok(builder.build_with(Ends {
            starts: dfa.nfa.starts().to_vec(),
            accepting: dfa.accepting_states().collect(),
        }))
    }

    /// Writes which states of `operands` have new names in this automaton, which was made of them.
    pub(crate) fn write_renamings(&self, operands: &[&Self], steps: &mut Steps) {
        // The copies come first, in the order of the operands.
        let originals = operands.iter().flat_map(|operand| &operand.states);
        steps.renamings("the second automaton", originals.zip(&self.states));
    }

    /// The state that `word` leads to in a complete DFA.
    fn state_after(&self, state: StateId, word: &[Symbol]) -> StateId {
        word.iter().fold(state, |state, &symbol| {
            let target = self.targets(state, symbol).next();
            target.expect("the DFA is complete")
        })
    }

    /// The same states and moves, with other start states and accepting states.
    fn with_ends(&self, starts: Vec<StateId>, accepting: Vec<StateId>) -> Self {
        // The builder is empty, so the included states keep their numbers.
        let mut builder = Builder::default();
        builder.include(self);
        builder.build_with_one_start(Ends { starts, accepting })
    }
}

/// A shortest word that the first DFA accepts from `state`, and the second from its start.
fn accepted_by_both(
    partners: &Partners,
    state: StateId,
    limits: Limits,
    fuel: &mut Fuel,
) -> Result<Option<Word>, Refusal> {
    let mut pairs = Pairs::new(partners, [state, partners.starts()[1]], limits);
    let mut number = 0;
    while number < pairs.len() {
        if partners.accepts(pairs.get(number)) == [true, true] {
            return Ok(Some(pairs.word(number)));
        }
        pairs.expand(number, fuel)?;
        number += 1;
    }
    Ok(None)
}
