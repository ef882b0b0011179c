//! Turing machines that always halt are closed under complement, union and intersection.
//!
//! Idea: a deterministic machine that halts either accepts or gets stuck, so its complement accepts
//! wherever it has no rule. For two machines, copy the input to another tape, run the first, and
//! then run the second on the copy if the answer is still open.
//! Invariant: while one machine runs, each head of the other rests on a blank. So a rule is copied
//! once, and not for each symbol that those heads might see.
//! Cost: a rule for each state of the first machine and each combination of symbols that it sees.

use std::collections::HashSet;
use std::iter;

use super::Direction::{Left, Right, Stay};
use super::wildcards::each_extension;
use super::{Action, Direction, RULE_SIZE, Read, Rule, START, Shape, TuringMachine};
use crate::workbench::words::{Alphabet, Names, Symbol, Word, joined, set};
use crate::workbench::work::{Limits, Refusal, Steps};

/// A machine that reads these letters takes them as input, even if it also writes them.
const USUAL_INPUT: [&str; 3] = ["a", "b", "c"];

/// When the first of two machines hands over to the second.
#[derive(Clone, Copy, PartialEq)]
enum Handover {
    OnAccepting,
    OnRejecting,
    /// The new machine guesses which of the two to run.
    AtOnce,
}

impl TuringMachine {
    /// A machine for the words over its input symbols and `more` on which this one halts and
    /// rejects.
    pub(crate) fn complement(
        &self,
        more: &Alphabet,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let mut input = self.assumed_input();
        input.add_all(more);
        let mut machine = self.prepared(&input, limits, steps)?;
        if !machine.is_deterministic(limits)? {
            return Err(Refusal::because(
                "only a deterministic Turing machine is complemented: \
                 where one computation gets stuck, another may accept",
            ));
        }
        let stuck = machine.stuck_configurations(limits)?;
        machine.rules = machine.live_rules().cloned().collect();
        let accept = machine.states.fresh("accept");
        let once_accepting = std::mem::replace(&mut machine.accepting, vec![accept]);
        let first_new = machine.rules.len();
        for (state, reading) in stuck {
            let actions = reading.iter().map(|&seen| keep(seen, Stay));
            machine.push_rule(state, actions, accept);
        }

        steps.heading("Complement of a Turing machine that always halts");
        write_input(&input, steps);
        let names = once_accepting
            .iter()
            .map(|&it| &machine.states[it as usize]);
        steps.line(|| {
            format!(
                "Where it accepted, in {}, it stops and rejects.",
                set(names)
            )
        });
        steps.line(|| "Where it had no rule and rejected, a new rule accepts:".into());
        steps.lines(
            machine.rules[first_new..]
                .iter()
                .map(|it| machine.show_delta(it)),
        );
        Ok(machine)
    }

    /// A machine for the words that either accepts. This one must halt on those of `other`.
    pub(crate) fn union(
        &self,
        other: &Self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let handover = if self.is_deterministic(limits)? {
            Handover::OnRejecting
        } else {
            Handover::AtOnce
        };
        self.followed_by(other, handover, limits, steps)
    }

    pub(crate) fn intersection(
        &self,
        other: &Self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        self.followed_by(other, Handover::OnAccepting, limits, steps)
    }

    pub(crate) fn difference(
        &self,
        other: &Self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let complement = other.complement(&self.assumed_input(), limits, steps)?;
        self.intersection(&complement, limits, steps)
    }

    pub(super) fn assumed_input(&self) -> Alphabet {
        let mut input = self.likely_input();
        if self.input.is_some() {
            return input;
        }
        for name in USUAL_INPUT {
            let symbol = self.symbols.symbol(name).filter(|&it| it != self.blank);
            let mut reads = self.rules.iter().map(|rule| rule.actions[0].read);
            if symbol.is_some_and(|symbol| reads.any(|read| read == Read::Is(symbol))) {
                input.add(name);
            }
        }
        input
    }

    /// An equivalent machine with the input symbols `input`, no wildcards, and a two-way tape for
    /// each head. So a rule that fits always applies.
    fn prepared(
        &self,
        input: &Alphabet,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let mut machine = self.clone();
        if machine.input.is_none() {
            machine.symbols.add_all(input);
            machine.input = Some(input.clone());
        }
        if machine.shape != Shape::TwoWay || machine.shares_tape || machine.print.is_some() {
            machine = machine.with_one_tape(limits, steps)?;
        }
        let machine = machine.without_wildcards(limits)?;
        let blank_name = machine.symbols.name(machine.blank);
        let is_wider = machine.alphabet().len() < input.len();
        if !is_wider && input.symbol(&blank_name).is_none() {
            return Ok(machine);
        }

        // A first pass over the input gets stuck on the symbols that the machine did not allow.
        let mut new = Self::joining(&[&machine], input, machine.heads, "check");
        let back = new.states.fresh("back");
        let start = new.include(&machine, 0, "")[START as usize];
        let idle = vec![keep(new.blank, Stay); new.heads - 1];
        let on_first_tape = |seen, direction| iter::once(keep(seen, direction)).chain(idle.clone());
        for symbol in machine.alphabet().symbols() {
            let symbol = new.symbols.import(machine.alphabet(), symbol);
            new.push_rule(START, on_first_tape(symbol, Right), START);
            new.push_rule(back, on_first_tape(symbol, Left), back);
        }
        new.push_rule(START, on_first_tape(new.blank, Left), back);
        new.push_rule(back, on_first_tape(new.blank, Right), start);
        Ok(new)
    }

    /// A machine with a start state and no rules, which has the symbols of all `parts`.
    fn joining(parts: &[&Self], input: &Alphabet, heads: usize, start: &str) -> Self {
        let mut symbols = input.clone();
        for part in parts {
            for symbol in part.symbols.symbols().filter(|&it| it != part.blank) {
                symbols.add(&part.symbols.name(symbol));
            }
        }
        let blank = symbols.fresh(&parts[0].symbols.name(parts[0].blank));
        Self {
            states: Names::from_iter([start]),
            heads,
            ..Self::one_head_skeleton(symbols, blank, input.clone())
        }
    }

    /// This machine's symbol for one of `part`.
    fn translated(&self, part: &Self, symbol: Symbol) -> Symbol {
        if symbol == part.blank {
            return self.blank;
        }
        self.symbols.import(&part.symbols, symbol)
    }

    /// Adds the states and rules of `part`, on the tapes from `first_head` on. Returns the copies
    /// of its states, whose names begin with `prefix`.
    fn include(&mut self, part: &Self, first_head: usize, prefix: &str) -> Vec<u32> {
        let names = part.states.iter().map(|name| format!("{prefix}{name}"));
        let copies: Vec<u32> = names.map(|name| self.states.fresh(&name)).collect();
        for rule in part.live_rules() {
            let mut actions = vec![keep(self.blank, Stay); self.heads];
            for head in 0..part.heads {
                let old = rule.plain_action(head);
                let read = self.translated(part, old.read);
                let write = self.translated(part, old.write);
                actions[first_head + head] = replace(read, write, old.direction);
            }
            self.push_rule(
                copies[rule.from as usize],
                actions,
                copies[rule.to as usize],
            );
        }
        let accepting = part.accepting.iter().map(|&state| copies[state as usize]);
        self.accepting.extend(accepting);
        copies
    }

    fn push_rule(&mut self, from: u32, actions: impl IntoIterator<Item = Action>, to: u32) {
        let actions = actions.into_iter().collect();
        self.rules.push(Rule { from, to, actions });
    }

    /// Every combination of symbols that its heads can see.
    fn all_readings(&self, limits: Limits) -> Result<Vec<Word>, Refusal> {
        let symbols: Word = self.symbols.symbols().collect();
        let count = symbols.len().saturating_pow(self.heads as u32);
        let size = count.saturating_mul(self.states.len() * self.heads * RULE_SIZE);
        limits.check_size("the Turing machine", size)?;
        let mut readings = vec![Word::new()];
        for _ in 0..self.heads {
            readings = each_extension(&readings, &symbols);
        }
        Ok(readings)
    }

    /// Each state that does not accept, with each reading for which it has no rule.
    fn stuck_configurations(&self, limits: Limits) -> Result<Vec<(u32, Word)>, Refusal> {
        let reading = |rule: &Rule| {
            (0..self.heads)
                .map(|it| rule.plain_action(it).read)
                .collect()
        };
        let covered: HashSet<(u32, Word)> =
            self.rules.iter().map(|it| (it.from, reading(it))).collect();
        let readings = self.all_readings(limits)?;
        let mut stuck = Vec::new();
        for (state, is_accepting) in (0..).zip(self.accepting_states()) {
            if !is_accepting {
                let all = readings.iter().map(|reading| (state, reading.clone()));
                stuck.extend(all.filter(|configuration| !covered.contains(configuration)));
            }
        }
        Ok(stuck)
    }

    fn followed_by(
        &self,
        other: &Self,
        handover: Handover,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let mut input = self.assumed_input();
        input.add_all(&other.assumed_input());
        let first = self.prepared(&input, limits, steps)?;
        let second = other.prepared(&input, limits, steps)?;

        let heads = first.heads + second.heads;
        let mut new = Self::joining(&[&first, &second], &input, heads, "copy");
        let rewind = new.states.fresh("rewind");
        let first_states = new.include(&first, 0, "M1_");
        if handover == Handover::OnAccepting {
            new.accepting.clear();
        }
        let second_start = new.include(&second, first.heads, "M2_")[START as usize];

        let first_new = new.rules.len();
        new.add_copying(first.heads, rewind, first_states[START as usize]);
        let copying = new.rules.len() - first_new;
        for (state, reading) in first.configurations_for(handover, limits)? {
            // The first machine's heads blank their cells, and the copy's head steps onto the word.
            let mut actions = vec![keep(new.blank, Stay); heads];
            for (action, &seen) in actions.iter_mut().zip(&reading) {
                *action = replace(new.translated(&first, seen), new.blank, Stay);
            }
            actions[first.heads].direction = Right;
            new.push_rule(first_states[state as usize], actions, second_start);
        }
        if handover == Handover::AtOnce {
            // This choice is made before the first machine starts, which may accept at once.
            let mut actions = vec![keep(new.blank, Stay); heads];
            actions[first.heads].direction = Right;
            new.push_rule(rewind, actions, second_start);
        }
        new.check_size(limits)?;

        new.write_plan(handover, first.heads + 1, first_new, copying, steps);
        // A reader begins at the start state.
        new.rules[..first_new + copying].rotate_right(copying);
        Ok(new)
    }

    /// The states and readings in which this machine, as the first of two, hands over.
    fn configurations_for(
        &self,
        handover: Handover,
        limits: Limits,
    ) -> Result<Vec<(u32, Word)>, Refusal> {
        let mut all = Vec::new();
        match handover {
            Handover::OnRejecting => all = self.stuck_configurations(limits)?,
            Handover::OnAccepting => {
                let readings = self.all_readings(limits)?;
                for &state in &self.accepting {
                    all.extend(readings.iter().map(|reading| (state, reading.clone())));
                }
            }
            Handover::AtOnce => {}
        }
        Ok(all)
    }

    /// Adds rules that copy the input to the tape of `copy_head`, and leave that head before it.
    fn add_copying(&mut self, copy_head: usize, rewind: u32, then: u32) {
        let blank = self.blank;
        let idle = vec![keep(blank, Stay); self.heads];
        let on_both = |original: Action, copy: Action| {
            let mut actions = idle.clone();
            actions[0] = original;
            actions[copy_head] = copy;
            actions
        };
        let input = self.alphabet().symbols();
        let input: Word = input
            .map(|it| self.symbols.import(self.alphabet(), it))
            .collect();
        for &symbol in &input {
            let actions = on_both(keep(symbol, Right), replace(blank, symbol, Right));
            self.push_rule(START, actions, START);
        }
        self.push_rule(START, on_both(keep(blank, Left), keep(blank, Left)), rewind);
        for &symbol in &input {
            self.push_rule(
                rewind,
                on_both(keep(symbol, Left), keep(symbol, Left)),
                rewind,
            );
        }
        self.push_rule(rewind, on_both(keep(blank, Right), keep(blank, Stay)), then);
    }

    /// The rules from `first_new` on are new, and the first `copying` of those copy the input.
    fn write_plan(
        &self,
        handover: Handover,
        copy_tape: usize,
        first_new: usize,
        copying: usize,
        steps: &mut Steps,
    ) {
        let (heading, plan) = match handover {
            Handover::OnAccepting => (
                "Intersection of the Turing machines M1 and M2",
                "If M1 rejects, reject. If it accepts, go to the start of M2:",
            ),
            Handover::OnRejecting => (
                "Union of the Turing machines M1 and M2, of which M1 always halts",
                "If M1 accepts, accept. If it has no rule, go to the start of M2:",
            ),
            Handover::AtOnce => (
                "Union of the Turing machines M1 and M2, of which M1 is nondeterministic",
                "If M1 accepts, accept. Instead of starting M1, the machine may start M2:",
            ),
        };
        let (copying, handing_over) = self.rules[first_new..].split_at(copying);
        let indented = |rule: &Rule| format!("   {}", self.show_delta(rule));
        steps.heading(heading);
        write_input(self.alphabet(), steps);
        steps.line(|| format!("1. Copy the input to tape {copy_tape}, and go back:"));
        steps.lines(copying.iter().map(indented));
        steps.line(|| "2. Run M1 on tape 1, in the states whose names begin with M1_.".into());
        steps.line(|| format!("3. {plan}"));
        steps.lines(handing_over.iter().map(indented));
        steps.line(|| format!("4. Run M2 on tape {copy_tape}, and accept if it does."));
    }

    /// A rule without wildcards, as in `δ(q0, a) = (q1, X, R)`.
    pub(super) fn show_delta(&self, rule: &Rule) -> String {
        let actions: Vec<_> = (0..self.heads).map(|it| rule.plain_action(it)).collect();
        let reads = joined(actions.iter().map(|it| self.symbols.name(it.read)), " ");
        let writes = joined(actions.iter().map(|it| self.symbols.name(it.write)), " ");
        let moves = joined(actions.iter().map(|it| it.direction.letter()), " ");
        let from = &self.states[rule.from as usize];
        let to = &self.states[rule.to as usize];
        format!("δ({from}, {reads}) = ({to}, {writes}, {moves})")
    }
}

fn write_input(input: &Alphabet, steps: &mut Steps) {
    let names = input.symbols().map(|symbol| input.name(symbol));
    steps.line(|| format!("The input alphabet is {}.", set(names)));
}

fn replace(read: Symbol, write: Symbol, direction: Direction) -> Action {
    Action {
        read: Read::Is(read),
        write: Some(write),
        direction,
    }
}

fn keep(symbol: Symbol, direction: Direction) -> Action {
    replace(symbol, symbol, direction)
}
