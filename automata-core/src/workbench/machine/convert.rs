//! From any machine to any form that it has.

use super::Machine;
use crate::workbench::grammar::ContextFree;
use crate::workbench::pushdown::Pda;
use crate::workbench::turing::TuringMachine;
use crate::workbench::work::{Limits, Refusal, Steps};

/// What to convert to. Each keeps the language, or what a Moore or Mealy machine writes for its input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// An NFA that may have ε-moves: Thompson's, for an expression.
    EpsilonNfa,
    /// An NFA without ε-moves.
    Nfa,
    /// A DFA, by the subset construction.
    Dfa,
    /// A DFA in which no move is missing.
    CompleteDfa,
    /// The minimal DFA, by partition refinement. A Moore or Mealy machine becomes its smallest.
    MinDfa,
    /// The minimal DFA, by table filling.
    MinDfaByTableFilling,
    /// An expression, by state elimination.
    Regex,
    /// An expression, by Arden's equations.
    RegexByArden,
    /// A grammar. That of an instance of Post's problem is ambiguous exactly if it has a solution.
    Grammar,
    /// A right-linear grammar.
    RightLinear,
    /// A left-linear grammar.
    LeftLinear,
    /// An expression by the laws; a grammar without ε-rules, unit rules and useless symbols; a minimal machine.
    Simplified,
    /// A grammar without useless symbols.
    NoUseless,
    /// A grammar without ε-rules.
    NoEpsilon,
    /// A grammar without unit rules.
    NoUnit,
    /// Chomsky normal form.
    Cnf,
    /// Greibach normal form.
    Gnf,
    /// A grammar without left recursion.
    NoLeftRecursion,
    /// A left-factored grammar.
    LeftFactored,
    /// A pushdown automaton. That of a Turing machine has two stacks.
    Pda,
    /// One that accepts by final state.
    FinalState,
    /// One that accepts by empty stack.
    EmptyStack,
    /// A Turing machine.
    Tm,
    /// One with one head on one two-way tape.
    OneTape,
    /// One with one head on a one-way tape.
    OneWay,
    /// A Moore machine.
    Moore,
    /// A Mealy machine.
    Mealy,
    /// A plain instance of Post's problem, from a modified one.
    Pcp,
}

impl Machine {
    /// Converts it. `steps` gets the working of each algorithm on the way.
    ///
    /// # Errors
    /// If it has no such form, or the result outgrows a limit.
    pub fn convert(
        &self,
        target: Target,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let automaton = |steps: &mut Steps| self.automaton(limits, steps);
        // An expression's ε-moves are not the lesson here, and only make the result longer.
        let without_epsilon = |steps: &mut Steps| automaton(steps)?.without_epsilon(limits, steps);
        let grammar = |steps: &mut Steps| self.context_free(limits, steps);
        Ok(match (target, self) {
            (Target::MinDfa | Target::Simplified, Self::Moore(moore)) => {
                Self::Moore(moore.minimized(steps))
            }
            (Target::MinDfa | Target::Simplified, Self::Mealy(mealy)) => {
                Self::Mealy(mealy.minimized(steps))
            }
            (Target::Moore, Self::Mealy(mealy)) => Self::Moore(mealy.to_moore(steps)),
            (Target::Mealy, Self::Moore(moore)) => Self::Mealy(moore.to_mealy(steps)),
            (Target::Moore, Self::Moore(_)) | (Target::Mealy, Self::Mealy(_)) => self.clone(),
            (Target::Moore | Target::Mealy, _) => {
                return Err(self.is_not("a Moore or Mealy machine"));
            }

            (Target::Pcp, Self::Pcp(pcp)) => Self::Pcp(pcp.to_plain(steps)),
            (Target::Pcp, _) => return Err(self.is_not("an instance of Post's problem")),
            (Target::Grammar, Self::Pcp(pcp)) => pcp.to_grammar(steps).into(),

            (Target::Simplified, Self::Regex(regex)) => Self::Regex(regex.simplified(steps)),
            (Target::Regex, Self::Regex(_)) | (Target::Grammar, Self::Grammar(_)) => self.clone(),
            (Target::EpsilonNfa, _) => Self::Nfa(automaton(steps)?.into_owned()),
            (Target::Nfa, _) | (Target::NoEpsilon, Self::Dfa(_) | Self::Nfa(_)) => {
                Self::Nfa(without_epsilon(steps)?)
            }
            (Target::Dfa, _) => Self::Dfa(automaton(steps)?.determinized(limits, steps)?),
            (Target::CompleteDfa, _) => Self::Dfa(
                automaton(steps)?
                    .determinized(limits, steps)?
                    .completed(limits)?,
            ),
            (Target::MinDfa, _) if !steps.is_on() => {
                Self::Dfa(self.any_automaton(limits)?.minimized(limits, steps)?)
            }
            (Target::MinDfa, _) | (Target::Simplified, Self::Dfa(_) | Self::Nfa(_)) => {
                Self::Dfa(automaton(steps)?.minimized(limits, steps)?)
            }
            (Target::MinDfaByTableFilling, _) => {
                Self::Dfa(automaton(steps)?.minimized_by_table_filling(limits, steps)?)
            }
            (Target::Regex, _) => Self::Regex(automaton(steps)?.to_regex(limits, steps)?),
            (Target::RegexByArden, _) => {
                Self::Regex(automaton(steps)?.to_regex_by_arden(limits, steps)?)
            }

            (Target::RightLinear, _) => {
                ContextFree::right_linear(&without_epsilon(steps)?, limits, steps)?.into()
            }
            (Target::LeftLinear, _) => {
                ContextFree::left_linear(&without_epsilon(steps)?, limits, steps)?.into()
            }
            (Target::Grammar, _) => grammar(steps)?.into(),
            (Target::Simplified, _) => grammar(steps)?.simplified(limits, steps)?.into(),
            (Target::NoUseless, _) => grammar(steps)?.without_useless(steps).into(),
            (Target::NoEpsilon, _) => grammar(steps)?.without_epsilon_rules(limits, steps)?.into(),
            (Target::NoUnit, _) => grammar(steps)?.without_unit_rules(limits, steps)?.into(),
            (Target::Cnf, _) => grammar(steps)?.chomsky(limits, steps)?.into(),
            (Target::Gnf, _) => grammar(steps)?.greibach(limits, steps)?.into(),
            (Target::NoLeftRecursion, _) => grammar(steps)?
                .without_left_recursion(limits, steps)?
                .into(),
            (Target::LeftFactored, _) => grammar(steps)?.left_factored(limits, steps)?.into(),

            (Target::Pda, _) => Self::Pda(self.pda(limits, steps)?),
            (Target::FinalState, _) => Self::Pda(self.pda(limits, steps)?.by_final_state(steps)),
            (Target::EmptyStack, _) => Self::Pda(self.pda(limits, steps)?.by_empty_stack(steps)),
            (Target::Tm, _) => Self::Turing(self.turing(limits, steps)?),
            (Target::OneTape, _) => {
                Self::Turing(self.turing(limits, steps)?.with_one_tape(limits, steps)?)
            }
            (Target::OneWay, _) => Self::Turing(
                self.turing(limits, steps)?
                    .with_one_way_tape(limits, steps)?,
            ),
        })
    }

    fn pda(&self, limits: Limits, steps: &mut Steps) -> Result<Pda, Refusal> {
        match self {
            Self::Pda(pda) => Ok(pda.clone()),
            Self::Counter(machine) => Ok(machine.to_pda()),
            Self::Turing(machine) => machine.to_two_stacks(limits, steps),
            Self::Grammar(grammar) => Ok(Pda::from_grammar(&grammar.context_free()?, steps)),
            _ if self.is_regular() => Pda::from_automaton(&*self.automaton(limits, steps)?, limits),
            _ => Err(self.is_not("a machine that accepts words")),
        }
    }

    fn turing(&self, limits: Limits, steps: &mut Steps) -> Result<TuringMachine, Refusal> {
        match self {
            Self::Turing(machine) => Ok(machine.clone()),
            _ if self.is_regular() => {
                TuringMachine::from_automaton(&*self.automaton(limits, steps)?, limits, steps)
            }
            // In Greibach normal form each move reads, so the machine always halts.
            _ if self.is_context_free() => {
                let grammar = self.context_free(limits, steps)?.greibach(limits, steps)?;
                TuringMachine::from_pda(&Pda::from_grammar(&grammar, steps), limits, steps)
            }
            Self::Grammar(_) => Err(self.is_not("a context-free grammar")),
            _ => TuringMachine::from_pda(&self.pda(limits, steps)?, limits, steps),
        }
    }
}
