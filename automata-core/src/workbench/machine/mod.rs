//! Any machine or grammar, and the questions that make sense for all of them.
//!
//! A [`Machine`] is what a file holds. Its methods choose the algorithm that fits its kind. They
//! answer exactly where the question is decidable, and else search up to a limit.
//!
//! ```
//! use automata_core::machine::{Comparison, Machine, Target};
//! use automata_core::work::{Limits, Steps};
//!
//! let limits = Limits::default();
//! let all_words = Machine::Regex("(a+b)*".parse()?);
//! let ending_in_b = Machine::Regex("(a*b)*".parse()?);
//!
//! let dfa = all_words.convert(Target::MinDfa, limits, &mut Steps::off())?;
//! let Comparison::Different(witness) = dfa.compare(&ending_in_b, limits)? else {
//!     panic!("the languages differ");
//! };
//! assert_eq!(witness.word, "a");
//! assert_eq!(witness.in_first, Some(true));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod agreement;
mod combine;
mod compare;
mod comparison;
mod convert;
mod listing;
mod membership;
mod operation;
mod proof;
mod pumping;
mod tapes;
mod texts;
mod word_source;

use std::borrow::Cow;

pub use agreement::Agreement;
pub use comparison::{Comparison, Witness};
pub use convert::Target;
pub use listing::Listing;
pub use membership::{Acceptor, Run};
pub use operation::{Connective, Operation};
pub use pumping::{Lemma, Split};

use crate::workbench::expression::Regex;
use crate::workbench::finite::{Automaton, Language, Mealy, Moore};
use crate::workbench::grammar::{ContextFree, Grammar};
use crate::workbench::post::Pcp;
use crate::workbench::pushdown::{CounterMachine, Pda};
use crate::workbench::sets::Set;
use crate::workbench::turing::TuringMachine;
use crate::workbench::words::Alphabet;
use crate::workbench::work::{Limits, Refusal, Steps};

/// A machine, an expression, a grammar or an instance of Post's problem.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Machine {
    /// A deterministic finite automaton.
    Dfa(Automaton),
    /// A finite automaton that need not be deterministic.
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
    /// A language in set-builder notation.
    Set(Set),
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
    /// Returns its kind, as the first line of a file names it.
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
            Self::Set(_) => "set",
        }
    }

    /// Returns the symbols that its words are made of.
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
            Self::Set(set) => set.alphabet(),
        }
    }

    /// Whether its kind, or the shape of its rules, shows that its language is regular.
    pub fn is_regular(&self) -> bool {
        match self {
            Self::Dfa(_) | Self::Nfa(_) | Self::Regex(_) => true,
            Self::Grammar(grammar) => grammar.classify().level == 3,
            Self::Set(set) => set.automaton().is_some(),
            _ => false,
        }
    }

    /// Whether its kind, or the shape of its rules, shows that its language is context-free. Every
    /// regular language is.
    pub fn is_context_free(&self) -> bool {
        match self {
            Self::Grammar(grammar) => grammar.classify().level >= 2,
            Self::Pda(pda) => pda.stacks.len() == 1,
            Self::Counter(machine) => machine.counters == 1,
            Self::Set(set) => set.grammar().is_some() || self.is_regular(),
            _ => self.is_regular(),
        }
    }

    /// Returns a finite automaton for its language. For an expression, that is Thompson's NFA.
    ///
    /// # Errors
    /// Unless it [is regular](Machine::is_regular), or if the automaton outgrows the limit of
    /// states.
    pub fn automaton(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Cow<'_, Automaton>, Refusal> {
        let not_regular = || self.is_not("a finite automaton, an expression or a regular grammar");
        match self {
            Self::Dfa(automaton) | Self::Nfa(automaton) => Ok(Cow::Borrowed(automaton)),
            Self::Regex(regex) => {
                let nfa = Automaton::thompson(regex, limits)?;
                nfa.report_as_nfa("Thompson's construction", steps);
                Ok(Cow::Owned(nfa))
            }
            Self::Grammar(grammar) => {
                let grammar = grammar.context_free().map_err(|_| not_regular())?;
                let nfa = grammar.to_automaton(steps).ok_or_else(not_regular)?;
                Ok(Cow::Owned(nfa))
            }
            Self::Set(set) => set.automaton().map(Cow::Borrowed).ok_or_else(not_regular),
            _ => Err(not_regular()),
        }
    }

    /// Returns its language, as a minimal DFA.
    ///
    /// # Errors
    /// The same as those of [`Machine::automaton`].
    pub fn language(&self, limits: Limits) -> Result<Language, Refusal> {
        self.compact_automaton(limits)?.language(limits)
    }

    /// Returns a context-free grammar for its language.
    ///
    /// # Errors
    /// Unless it [is context-free](Machine::is_context_free), or if the construction outgrows a
    /// limit.
    pub fn context_free(&self, limits: Limits, steps: &mut Steps) -> Result<ContextFree, Refusal> {
        let not_context_free = || self.is_not("a context-free language");
        match self {
            Self::Grammar(grammar) => grammar.context_free(),
            Self::Pda(pda) => pda.to_grammar(limits, steps),
            Self::Counter(machine) => machine.to_pda().to_grammar(limits, steps),
            _ if self.is_regular() => {
                let nfa = self.automaton_without_epsilon(limits, steps)?;
                ContextFree::right_linear(&nfa, limits, steps)
            }
            Self::Set(set) => set.grammar().cloned().ok_or_else(not_context_free),
            _ => Err(not_context_free()),
        }
    }

    /// Returns a context-free grammar for its language, without showing the working.
    fn grammar(&self, limits: Limits) -> Result<ContextFree, Refusal> {
        self.context_free(limits, &mut Steps::off())
    }

    /// Returns a finite automaton for a job in which only the language matters. For an expression,
    /// it has fewer states than the textbook's.
    fn compact_automaton(&self, limits: Limits) -> Result<Cow<'_, Automaton>, Refusal> {
        match self {
            Self::Regex(regex) => Automaton::compact(regex, limits).map(Cow::Owned),
            _ => self.automaton(limits, &mut Steps::off()),
        }
    }

    fn automaton_without_epsilon(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Automaton, Refusal> {
        self.automaton(limits, steps)?
            .without_epsilon(limits, steps)
    }

    /// Returns the symbols over which a search tries all words. A Turing machine's marks would only
    /// slow that down.
    fn search_alphabet(&self) -> Alphabet {
        match self {
            Self::Turing(machine) => machine.likely_input(),
            _ => self.alphabet().clone(),
        }
    }

    /// Returns it as it is compared with `other`. Only a set that leaves its symbols open changes,
    /// by taking on those of `other`.
    fn beside(&self, other: &Self) -> Cow<'_, Self> {
        match self {
            Self::Set(set) if set.is_open() => {
                Cow::Owned(Self::Set(set.beside(&other.search_alphabet())))
            }
            _ => Cow::Borrowed(self),
        }
    }

    /// Returns the refusal for a job that needs `needed`, which this machine is not.
    fn is_not(&self, needed: &str) -> Refusal {
        let article = match self {
            Self::Nfa(_) => "an",
            _ => "a",
        };
        let mut message = format!(
            "this needs {needed}, and is given {article} {}",
            self.kind()
        );
        if let Self::Grammar(grammar) = self
            && let Some(reason) = grammar.classify().reason
        {
            message += &format!(" in which {reason}");
        }
        if let Self::Set(_) = self {
            message += match self.is_context_free() {
                true => " that is not plainly regular",
                false => " that is not plainly regular or context-free",
            };
        }
        Refusal::because(message)
    }
}
