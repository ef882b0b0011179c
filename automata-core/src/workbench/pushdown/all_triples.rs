//! The triple construction in full, as Hopcroft and Ullman (1979) give it.
//!
//! Idea: `[p X q]` derives what is read while the machine goes from `p` to `q` and pops `X`. A move
//! from `p` to `r` that reads `a` and replaces `X` by `Y Z` gives `[p X q] -> a [r Y s] [s Z q]`
//! for *all* states `s` and `q`. Most of these rules are useless, and are removed afterwards.
//! `grammar/triples.rs` makes only the useful ones.
//! Cost: nᵏ rules for n states and a move that pushes k symbols, hence the limit.

use std::collections::HashMap;

use super::to_grammar::symbol_in_name;
use super::{Move, Pda, START};
use crate::workbench::grammar::{ContextFree, Item};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

impl Pda {
    /// Returns a grammar for its language. `steps` gets every rule of every move.
    pub(crate) fn to_grammar_by_all_triples(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<ContextFree, Refusal> {
        let mut pda = self.emptying_its_stack(limits, steps)?;
        // Without a marker under it, the stack could become empty in the middle of a long pop.
        let has_marker = pda.stack_symbols != self.stack_symbols;
        if !has_marker && pda.moves.iter().any(|by| by.stacks[0].0.len() > 1) {
            pda = pda
                .by_final_state(steps)
                .emptying_its_stack(limits, steps)?;
        }
        let pda = pda.with_single_pops(limits, steps)?;
        let mut construction = Construction {
            pda: &pda,
            grammar: ContextFree::new(pda.alphabet.clone(), "S"),
            triples: HashMap::new(),
            size: 0,
            limits,
        };
        // For each rule, the move that it comes from.
        let mut origins = Vec::new();
        construction.add_rules(None, None, START, &pda.stacks[0])?;
        origins.resize(construction.grammar.rules.len(), None);
        for by in &pda.moves {
            let (pop, push) = &by.stacks[0];
            construction.add_rules(Some((by.from, pop[0])), by.read, by.to, push)?;
            origins.resize(construction.grammar.rules.len(), Some(by));
        }

        let grammar = construction.grammar;
        steps.heading(
            "PDA to grammar: X_p_q is the triple [p X q], \
             which derives what is read from p to q while X is popped",
        );
        let rows = grammar.rules.iter().zip(origins).map(|(rule, origin)| {
            let origin = origin.map_or("the start".into(), |by| pda.show_delta(by));
            vec![origin, grammar.show_rule(rule)]
        });
        steps.table(["move", "rule"], rows);
        Ok(grammar.without_useless(steps))
    }

    /// Returns an equivalent machine in which each move pops exactly one symbol. This one must
    /// accept by empty stack, and make no move once that is empty.
    fn with_single_pops(mut self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        if self.moves.iter().all(|by| by.stacks[0].0.len() == 1) {
            return Ok(self);
        }
        steps.heading("Let each move pop exactly one symbol");
        let mut record = steps.rows();
        for by in std::mem::take(&mut self.moves) {
            let first_new = self.moves.len();
            self.add_single_pops(&by);
            self.check_size(limits)?;
            if by.stacks[0].0.len() != 1 {
                for new in &self.moves[first_new..] {
                    record.push(|| vec![self.show_delta(&by), self.show_delta(new)]);
                }
            }
        }
        record.write(["move", "becomes"], steps);
        Ok(self)
    }

    fn add_single_pops(&mut self, by: &Move) {
        let (pop, push) = &by.stacks[0];
        let Some((&last, others)) = pop.split_last() else {
            for top in Word::from_iter(self.stack_symbols.symbols()) {
                let push = [push.as_slice(), &[top]].concat();
                self.add_move(by.from, by.read, by.to)[0] = (vec![top], push);
            }
            return;
        };
        let mut from = by.from;
        for &top in others {
            let inner_state = self.states.fresh("popping");
            self.add_move(from, None, inner_state)[0] = (vec![top], Word::new());
            from = inner_state;
        }
        self.add_move(from, by.read, by.to)[0] = (vec![last], push.clone());
    }
}

struct Construction<'a> {
    pda: &'a Pda,
    grammar: ContextFree,
    triples: HashMap<(u32, Symbol, u32), u32>,
    size: usize,
    limits: Limits,
}

impl Construction<'_> {
    fn triple(&mut self, from: u32, popped: Symbol, to: u32) -> u32 {
        *self.triples.entry((from, popped, to)).or_insert_with(|| {
            let popped = symbol_in_name(self.pda, popped);
            let from = &self.pda.states[from as usize];
            let to = &self.pda.states[to as usize];
            self.grammar
                .fresh_nonterminal(&format!("{popped}_{from}_{to}"))
        })
    }

    /// Adds a rule for each way to choose the state after each symbol of `pushed` is popped. `head`
    /// has the state and the top symbol before the move, and is `None` for the start symbol.
    fn add_rules(
        &mut self,
        head: Option<(u32, Symbol)>,
        read: Option<Symbol>,
        state: u32,
        pushed: &[Symbol],
    ) -> Result<(), Refusal> {
        let state_count = self.pda.states.len();
        let choices = state_count.saturating_pow(pushed.len().try_into().unwrap_or(u32::MAX));
        let size = choices.saturating_mul(2 + pushed.len());
        self.size = self.size.saturating_add(size);
        self.limits
            .check_size("the grammar of triples", self.size)?;

        for choice in 0..choices {
            let mut body = Vec::from_iter(read.map(|symbol| Item::Terminal(symbol.0)));
            let mut from = state;
            // The digits of `choice` are the states, with the first one in the highest place.
            let mut place = choices;
            for &popped in pushed {
                place /= state_count;
                let to = (choice / place % state_count) as u32;
                body.push(Item::Nonterminal(self.triple(from, popped, to)));
                from = to;
            }
            let head = head.map_or(0, |(before, top)| self.triple(before, top, from));
            self.grammar.add_rule(head, body);
        }
        Ok(())
    }
}
