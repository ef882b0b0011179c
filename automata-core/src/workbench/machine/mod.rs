//! Any machine or grammar, and the questions that make sense for all of them.
//!
//! ```
//! use automata_core::machine::{Comparison, Machine, Target};
//! use automata_core::work::{Limits, Steps};
//!
//! let (left, right) = (Machine::Regex("(a+b)*".parse()?), Machine::Regex("(a*b)*".parse()?));
//! let dfa = left.convert(Target::MinDfa, Limits::default(), &mut Steps::off())?;
//! let Comparison::Different(witness) = dfa.compare(&right, Limits::default())? else { panic!() };
//! assert_eq!((witness.word.as_str(), witness.in_first), ("a", Some(true)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod combine;
mod compare;
mod convert;
mod listing;
mod membership;
mod pumping;

use std::borrow::Cow;

pub use compare::{Comparison, Witness};
pub use convert::Target;
pub use listing::Listing;
pub use membership::{Acceptor, Run};
pub use pumping::{Lemma, Split};

use crate::workbench::expression::Regex;
use crate::workbench::finite::{Automaton, Mealy, Moore};
use crate::workbench::grammar::{ContextFree, Grammar};
use crate::workbench::post::Pcp;
use crate::workbench::pushdown::{CounterMachine, Pda};
use crate::workbench::turing::TuringMachine;
use crate::workbench::words::Alphabet;
use crate::workbench::work::{Limits, Refusal, Steps};

/// What a file can hold.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Machine {
    /// A finite automaton that is deterministic.
    Dfa(Automaton),
    /// One that need not be.
    Nfa(Automaton),
    /// A regular expression.
    Regex(Regex),
    /// A Moore machine.
    Moore(Moore),
    /// A Mealy machine.
    Mealy(Mealy),
    /// A grammar of any type.
    Grammar(Grammar),
    /// A pushdown automaton.
    Pda(Pda),
    /// A counter machine.
    Counter(CounterMachine),
    /// A Turing machine.
    Turing(TuringMachine),
    /// An instance of Post's correspondence problem.
    Pcp(Pcp),
}

impl From<Automaton> for Machine {
    fn from(automaton: Automaton) -> Self {
        if automaton.is_deterministic() {
            Self::Dfa(automaton)
        } else {
            Self::Nfa(automaton)
        }
    }
}

impl From<ContextFree> for Machine {
    fn from(grammar: ContextFree) -> Self {
        Self::Grammar(grammar.into())
    }
}

impl Machine {
    /// Its kind, as the first line of a file names it.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Dfa(_) => "dfa",
            Self::Nfa(_) => "nfa",
            Self::Regex(_) => "regex",
            Self::Moore(_) => "moore",
            Self::Mealy(_) => "mealy",
            Self::Grammar(_) => "grammar",
            Self::Pda(_) => "pda",
            Self::Counter(_) => "counter",
            Self::Turing(_) => "tm",
            Self::Pcp(_) => "pcp",
        }
    }

    /// The symbols that its words are made of.
    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Dfa(automaton) | Self::Nfa(automaton) => automaton.alphabet(),
            Self::Regex(Regex { alphabet, .. })
            | Self::Moore(Moore { alphabet, .. })
            | Self::Mealy(Mealy { alphabet, .. })
            | Self::Grammar(Grammar { alphabet, .. })
            | Self::Pda(Pda { alphabet, .. })
            | Self::Counter(CounterMachine { alphabet, .. })
            | Self::Pcp(Pcp { alphabet, .. }) => alphabet,
            Self::Turing(machine) => machine.alphabet(),
        }
    }

    /// The symbols that a search through all its words goes by.
    fn search_alphabet(&self) -> Alphabet {
        if let Self::Turing(machine) = self {
            machine.likely_input()
        } else {
            self.alphabet().clone()
        }
    }

    /// Whether its form makes its language regular.
    pub fn is_regular(&self) -> bool {
        match self {
            Self::Grammar(grammar) => grammar.classify().level == 3,
            _ => matches!(self, Self::Dfa(_) | Self::Nfa(_) | Self::Regex(_)),
        }
    }

    /// Whether its form makes its language context-free, or regular.
    pub fn is_context_free(&self) -> bool {
        match self {
            Self::Grammar(grammar) => grammar.classify().level >= 2,
            Self::Pda(pda) => pda.stacks.len() == 1,
            Self::Counter(machine) => machine.counters == 1,
            _ => self.is_regular(),
        }
    }

    /// Says that it is not `what` is needed.
    fn is_not(&self, what: &str) -> Refusal {
        let reason = if let Self::Grammar(grammar) = self {
            grammar.classify().reason
        } else {
            None
        };
        let article = if matches!(self, Self::Nfa(_)) {
            "an"
        } else {
            "a"
        };
        let reason = reason.map_or(String::new(), |reason| format!(" in which {reason}"));
        Refusal::because(format!(
            "this needs {what}, and is given {article} {}{reason}",
            self.kind()
        ))
    }

    /// A finite automaton for its language.
    ///
    /// # Errors
    /// Unless it [is regular](Machine::is_regular), or if the automaton outgrows the limit of states.
    pub fn automaton(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Cow<'_, Automaton>, Refusal> {
        let refusal = || self.is_not("a finite automaton, an expression or a regular grammar");
        match self {
            Self::Dfa(automaton) | Self::Nfa(automaton) => Ok(Cow::Borrowed(automaton)),
            Self::Regex(regex) => Automaton::thompson(regex, limits)
                .inspect(|nfa| nfa.report("Thompson's construction", steps))
                .map(Cow::Owned),
            Self::Grammar(grammar) => grammar
                .context_free()
                .ok()
                .and_then(|grammar| grammar.to_automaton(steps))
                .map(Cow::Owned)
                .ok_or_else(refusal),
            _ => Err(refusal()),
        }
    }

    /// As [`Machine::automaton`], where only the language matters.
    fn any_automaton(&self, limits: Limits) -> Result<Cow<'_, Automaton>, Refusal> {
        if let Self::Regex(regex) = self {
            Automaton::compact(regex, limits).map(Cow::Owned)
        } else {
            self.automaton(limits, &mut Steps::off())
        }
    }

    /// Its language, as a minimal DFA.
    ///
    /// # Errors
    /// As [`Machine::automaton`].
    pub fn language(&self, limits: Limits) -> Result<crate::workbench::finite::Language, Refusal> {
        self.any_automaton(limits)?.language(limits)
    }

    /// A context-free grammar for its language.
    ///
    /// # Errors
    /// Unless it [is context-free](Machine::is_context_free), or if the grammar outgrows the limit of size.
    pub fn context_free(&self, limits: Limits, steps: &mut Steps) -> Result<ContextFree, Refusal> {
        match self {
            Self::Grammar(grammar) => grammar.context_free(),
            Self::Pda(pda) => pda.to_grammar(limits, steps),
            Self::Counter(machine) => machine.to_pda().to_grammar(limits, steps),
            _ if self.is_regular() => ContextFree::right_linear(
                &self
                    .automaton(limits, steps)?
                    .without_epsilon(limits, steps)?,
                limits,
                steps,
            ),
            _ => Err(self.is_not("a context-free language")),
        }
    }
}
