//! Turing machines: with several tapes or heads, on a line or a grid, deterministic or not.
//!
//! A machine accepts when it enters an accepting state, and rejects when no rule applies. A rule
//! that would move a head off the end of its tape does not apply.
//!
//! ```
//! use automata_core::turing::{Action, Direction, Read, Rule, TuringMachine};
//! use automata_core::work::{Limits, Steps, Verdict};
//!
//! // Go right over the ones, and write one more on the first blank.
//! let mut machine = TuringMachine::new("go", "_");
//! let one = machine.symbols.add("1");
//! let done = machine.states.add("done");
//! machine.accepting.push(done);
//! for (read, to) in [(one, 0), (machine.blank, done)] {
//!     let action = Action { read: Read::Is(read), write: Some(one), direction: Direction::Right };
//!     machine.rules.push(Rule { from: 0, to, actions: vec![action] });
//! }
//!
//! let outcome = machine.run(&[one, one], Limits::default(), &mut Steps::off());
//! assert_eq!(outcome.verdict, Verdict::Accept);
//! assert_eq!(outcome.tape, [[one, one, one]]);
//! ```

mod branching;
mod computation;
mod configuration;
mod deciders;
mod decoding;
mod encoding;
mod fast_path;
mod from_finite;
mod from_pda;
mod input;
mod one_tape;
mod one_way;
mod rule;
mod rule_index;
mod run;
mod separator_code;
mod tape;
mod tracks;
mod two_stacks;
mod wildcards;

pub use decoding::Code;
pub use rule::{Action, Direction, Read, Rule};
pub use run::Outcome;
pub(crate) use run::Runner;

use crate::workbench::words::{Alphabet, Names, Symbol, joined};
use crate::workbench::work::{Limits, Refusal};

/// The number of the start state in every machine.
const START: u32 = 0;

/// The symbols before and after the input on a bounded tape.
const LEFT_END: Symbol = Symbol('[' as u32);
const RIGHT_END: Symbol = Symbol(']' as u32);

/// A rule counts as this many symbols against the limit of size.
const RULE_SIZE: usize = 3;

/// A Turing machine. State 0 is the start, and the input is on the first tape.
///
/// The algorithms panic if a rule uses a state that has no name, or does not have one action for
/// each head.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TuringMachine {
    /// The symbols that the tapes hold, the blank among them.
    pub symbols: Alphabet,
    /// The symbols that an input may have. With `None`, it may have any.
    pub input: Option<Alphabet>,
    /// The symbol in a cell that was never written to.
    pub blank: Symbol,
    /// The names of the states.
    pub states: Names,
    /// The accepting states.
    pub accepting: Vec<u32>,
    /// For an enumerator, the state whose entry emits the word on the last tape and clears that.
    pub print: Option<u32>,
    /// The shape of the tapes.
    pub shape: Shape,
    /// How many heads there are. There is at least one.
    pub heads: usize,
    /// Whether all heads are on one tape, instead of one tape each. Where two heads write to the
    /// same cell, the later head wins.
    pub shares_tape: bool,
    /// The rules. Of those that fit what the heads see, only the least [vague](Read) ones apply.
    pub rules: Vec<Rule>,
}

/// The shape of a tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// A line that is endless in both directions.
    TwoWay,
    /// A line that begins where the input does, and is endless to the right.
    OneWay,
    /// Just the input, between `[` and `]`. The heads start on the `[`.
    Bounded,
    /// An endless plane.
    Grid,
}

impl TuringMachine {
    /// Creates a machine with one two-way tape and no rules, given the names of its start state and
    /// of its blank.
    pub fn new(start: &str, blank: &str) -> Self {
        let mut symbols = Alphabet::default();
        let blank = symbols.add(blank);
        Self {
            symbols,
            input: None,
            blank,
            states: Names::from_iter([start]),
            accepting: Vec::new(),
            print: None,
            shape: Shape::TwoWay,
            heads: 1,
            shares_tape: false,
            rules: Vec::new(),
        }
    }

    /// Returns the alphabet that numbers the symbols of its input words. That is
    /// [`TuringMachine::input`] if the machine has one, and else [`TuringMachine::symbols`].
    pub fn alphabet(&self) -> &Alphabet {
        self.input.as_ref().unwrap_or(&self.symbols)
    }

    /// Returns what a rule reads, writes and does, as it is written on an arrow: `a → x, R`.
    pub fn label(&self, rule: &Rule) -> String {
        let actions = rule.actions.iter().map(|action| self.show_action(action));
        joined(actions, "; ")
    }

    fn show_action(&self, action: &Action) -> String {
        let read = match action.read {
            Read::Is(symbol) => self.symbols.name(symbol),
            Read::Not(symbol) => format!("!{}", self.symbols.name(symbol)).into(),
            Read::Any => "~".into(),
        };
        let write = match action.write {
            Some(symbol) => self.symbols.name(symbol),
            None => "~".into(),
        };
        format!("{read} → {write}, {}", action.direction.letter())
    }

    fn tape_count(&self) -> usize {
        if self.shares_tape { 1 } else { self.heads }
    }

    /// Returns the number of the tape that `head` is on.
    fn tape_of(&self, head: usize) -> usize {
        if self.shares_tape { 0 } else { head }
    }

    /// Returns, for each state, whether it accepts.
    fn accepting_states(&self) -> Vec<bool> {
        let mut is_accepting = vec![false; self.states.len()];
        for &state in &self.accepting {
            is_accepting[state as usize] = true;
        }
        is_accepting
    }

    /// Returns the rules that can be used. The machine halts in an accepting state, so the rules of
    /// such a state cannot.
    pub(crate) fn live_rules(&self) -> impl Iterator<Item = &Rule> {
        let is_accepting = self.accepting_states();
        let rules = self.rules.iter();
        rules.filter(move |rule| !is_accepting[rule.from as usize])
    }

    /// Returns a machine with one head on a two-way tape, but with no states or rules yet. A
    /// construction goes on from there, and adds the start state first.
    fn one_head_skeleton(symbols: Alphabet, blank: Symbol, input: Alphabet) -> Self {
        Self {
            symbols,
            input: Some(input),
            blank,
            states: Names::default(),
            ..Self::new("", "_")
        }
    }

    /// Adds the rule `from, read -> to, write, direction` to a machine with one head.
    fn add_rule(&mut self, from: u32, read: Symbol, to: u32, write: Symbol, direction: Direction) {
        let actions = vec![Action {
            read: Read::Is(read),
            write: Some(write),
            direction,
        }];
        self.rules.push(Rule { from, to, actions });
    }

    /// Refuses a machine under construction that has outgrown the limit of size.
    fn check_size(&self, limits: Limits) -> Result<(), Refusal> {
        limits.check_size("the Turing machine", RULE_SIZE * self.rules.len())
    }
}
