//! Converting a machine to any other form that its language has.

use super::Machine;
use crate::workbench::finite::{Automaton, Unreachable};
use crate::workbench::grammar::ContextFree;
use crate::workbench::pushdown::Pda;
use crate::workbench::turing::TuringMachine;
use crate::workbench::work::{Limits, Refusal, Steps};

/// What [`Machine::convert`] converts to.
///
/// Every conversion keeps the language, or what a Moore or Mealy machine writes for each input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// An NFA that may have ε-moves. For an expression, this is Thompson's NFA.
    EpsilonNfa,
    /// An NFA without ε-moves.
    Nfa,
    /// A DFA, by the subset construction.
    Dfa,
    /// A DFA in which no move is missing.
    CompleteDfa,
    /// The minimal DFA, by partition refinement. A Moore or Mealy machine is minimized instead.
    MinDfa,
    /// The minimal DFA, by table filling.
    MinDfaByTableFilling,
    /// A regular expression, by state elimination.
    Regex,
    /// A regular expression, by Arden's equations.
    RegexByArden,
    /// A grammar. An instance of Post's problem gives a grammar that is ambiguous exactly if the
    /// instance has a solution.
    Grammar,
    /// A right-linear grammar.
    RightLinear,
    /// A left-linear grammar.
    LeftLinear,
    /// A simpler machine of the same kind. An expression is rewritten by algebraic laws, and a
    /// finite machine is minimized. Anything else becomes a grammar without ε-rules, unit rules and
    /// useless symbols.
    Simplified,
    /// A grammar without useless symbols.
    NoUseless,
    /// A grammar without ε-rules. A finite automaton loses its ε-moves instead.
    NoEpsilon,
    /// A grammar without unit rules.
    NoUnit,
    /// A grammar in Chomsky normal form.
    Cnf,
    /// A grammar in Greibach normal form.
    Gnf,
    /// A grammar without left recursion.
    NoLeftRecursion,
    /// A left-factored grammar.
    LeftFactored,
    /// A pushdown automaton. A Turing machine gives one with two stacks.
    Pda,
    /// A pushdown automaton that accepts by final state.
    FinalState,
    /// A pushdown automaton that accepts by empty stack.
    EmptyStack,
    /// A Turing machine.
    Tm,
    /// A Turing machine with one head on one two-way tape.
    OneTape,
    /// A Turing machine with one head on a one-way tape.
    OneWay,
    /// A Moore machine.
    Moore,
    /// A Mealy machine.
    Mealy,
    /// A plain instance of Post's problem, from a modified one.
    Pcp,
    /// An NFA that may have ε-moves. An expression is taken apart top-down, by splitting edges.
    EpsilonNfaBySplitting,
    /// An NFA with the same states and no ε-moves, by a closure before and after each move.
    NfaByBothClosures,
    /// A DFA with a state for each class that table filling finds, even if no word leads to it.
    DfaByTableFillingWithUnreachable,
    /// A regular expression, by Arden's theorem on equations for the incoming moves.
    RegexByIncomingEquations,
    /// A pushdown automaton with one move for each rule of a grammar in Greibach normal form.
    PdaFromGreibach,
    /// A grammar. That of a pushdown automaton is made by writing out the rules of all triples.
    GrammarByAllTriples,
}

impl Machine {
    /// Converts it to `target`. `steps` gets the working of each algorithm on the way.
    ///
    /// # Errors
    /// If it has no such form, or a construction outgrows a limit.
    pub fn convert(
        &self,
        target: Target,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        match self.convert_by_kind(target, limits, steps)? {
            Some(converted) => Ok(converted),
            None => self.convert_by_language(target, limits, steps),
        }
    }

    /// Converts it if `target` has a meaning of its own for this kind of machine.
    fn convert_by_kind(
        &self,
        target: Target,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Option<Self>, Refusal> {
        let converted = match (self, target) {
            (Self::Moore(_), Target::Moore)
            | (Self::Mealy(_), Target::Mealy)
            | (Self::Regex(_), Target::Regex)
            | (Self::Grammar(_), Target::Grammar) => self.clone(),

            (Self::Moore(moore), Target::Mealy) => Self::Mealy(moore.to_mealy(steps)),
            (Self::Mealy(mealy), Target::Moore) => Self::Moore(mealy.to_moore(steps)),
            (Self::Moore(moore), Target::MinDfa | Target::Simplified) => {
                Self::Moore(moore.minimized(steps))
            }
            (Self::Mealy(mealy), Target::MinDfa | Target::Simplified) => {
                Self::Mealy(mealy.minimized(steps))
            }

            (Self::Regex(regex), Target::Simplified) => Self::Regex(regex.simplified(steps)),
            (Self::Dfa(automaton) | Self::Nfa(automaton), Target::Simplified) => {
                Self::Dfa(automaton.minimized(limits, steps)?)
            }
            (Self::Dfa(automaton) | Self::Nfa(automaton), Target::NoEpsilon) => {
                Self::Nfa(automaton.without_epsilon(limits, steps)?)
            }

            (Self::Regex(regex), Target::EpsilonNfaBySplitting) => {
                Self::Nfa(Automaton::by_splitting_edges(regex, limits, steps)?)
            }
            (Self::Pda(pda), Target::GrammarByAllTriples) => {
                pda.to_grammar_by_all_triples(limits, steps)?.into()
            }
            (Self::Counter(machine), Target::GrammarByAllTriples) => {
                let pda = machine.to_pda();
                pda.to_grammar_by_all_triples(limits, steps)?.into()
            }

            (Self::Pcp(problem), Target::Pcp) => Self::Pcp(problem.to_plain(steps)),
            (Self::Pcp(problem), Target::Grammar) => problem.to_grammar(steps).into(),
            _ => return Ok(None),
        };
        Ok(Some(converted))
    }

    /// Converts it by way of a finite automaton, a grammar, a PDA or a Turing machine.
    fn convert_by_language(
        &self,
        target: Target,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let automaton = |steps: &mut Steps| self.automaton(limits, steps);
        let grammar = |steps: &mut Steps| self.context_free(limits, steps);
        let pda = |steps: &mut Steps| self.pda(limits, steps);
        let turing = |steps: &mut Steps| self.turing(limits, steps);
        Ok(match target {
            Target::EpsilonNfa | Target::EpsilonNfaBySplitting => {
                Self::Nfa(automaton(steps)?.into_owned())
            }
            Target::NfaByBothClosures => {
                Self::Nfa(automaton(steps)?.without_epsilon_by_both_closures(limits, steps)?)
            }
            Target::Nfa => Self::Nfa(self.automaton_without_epsilon(limits, steps)?),
            Target::Dfa => Self::Dfa(automaton(steps)?.determinized(limits, steps)?),
            Target::CompleteDfa => {
                let dfa = automaton(steps)?.determinized(limits, steps)?;
                Self::Dfa(dfa.completed(limits)?)
            }
            Target::MinDfa if steps.is_on() => {
                Self::Dfa(automaton(steps)?.minimized(limits, steps)?)
            }
            Target::MinDfa => Self::Dfa(self.compact_automaton(limits)?.minimized(limits, steps)?),
            Target::MinDfaByTableFilling => {
                Self::Dfa(automaton(steps)?.minimized_by_table_filling(limits, steps)?)
            }
            Target::DfaByTableFillingWithUnreachable => {
                let automaton = automaton(steps)?;
                Self::Dfa(automaton.merged_by_table_filling(Unreachable::Kept, limits, steps)?)
            }
            Target::RegexByIncomingEquations => {
                Self::Regex(automaton(steps)?.to_regex_by_incoming_equations(limits, steps)?)
            }
            Target::Regex => Self::Regex(automaton(steps)?.to_regex(limits, steps)?),
            Target::RegexByArden => {
                Self::Regex(automaton(steps)?.to_regex_by_arden(limits, steps)?)
            }

            // Each ε-move would become a unit rule, and only make the grammar longer.
            Target::RightLinear => {
                let nfa = self.automaton_without_epsilon(limits, steps)?;
                ContextFree::right_linear(&nfa, limits, steps)?.into()
            }
            Target::LeftLinear => {
                let nfa = self.automaton_without_epsilon(limits, steps)?;
                ContextFree::left_linear(&nfa, limits, steps)?.into()
            }

            Target::Grammar | Target::GrammarByAllTriples => grammar(steps)?.into(),
            Target::Simplified => grammar(steps)?.simplified(limits, steps)?.into(),
            Target::NoUseless => grammar(steps)?.without_useless(steps).into(),
            Target::NoEpsilon => grammar(steps)?.without_epsilon_rules(limits, steps)?.into(),
            Target::NoUnit => grammar(steps)?.without_unit_rules(limits, steps)?.into(),
            Target::Cnf => grammar(steps)?.chomsky(limits, steps)?.into(),
            Target::Gnf => grammar(steps)?.greibach(limits, steps)?.into(),
            Target::NoLeftRecursion => grammar(steps)?
                .without_left_recursion(limits, steps)?
                .into(),
            Target::LeftFactored => grammar(steps)?.left_factored(limits, steps)?.into(),

            Target::Pda => Self::Pda(pda(steps)?),
            Target::PdaFromGreibach => {
                Self::Pda(Pda::from_greibach(&grammar(steps)?, limits, steps)?)
            }
            Target::FinalState => Self::Pda(pda(steps)?.by_final_state(steps)),
            Target::EmptyStack => Self::Pda(pda(steps)?.try_by_empty_stack(limits, steps)?),

            Target::Tm => Self::Turing(turing(steps)?),
            Target::OneTape => Self::Turing(turing(steps)?.with_one_tape(limits, steps)?),
            Target::OneWay => Self::Turing(turing(steps)?.with_one_way_tape(limits, steps)?),

            Target::Moore | Target::Mealy => return Err(self.is_not("a Moore or Mealy machine")),
            Target::Pcp => return Err(self.is_not("an instance of Post's problem")),
        })
    }

    fn pda(&self, limits: Limits, steps: &mut Steps) -> Result<Pda, Refusal> {
        match self {
            Self::Pda(pda) => Ok(pda.clone()),
            Self::Counter(machine) => Ok(machine.to_pda()),
            Self::Turing(machine) => machine.to_two_stacks(limits, steps),
            Self::Grammar(grammar) => Ok(Pda::from_grammar(&grammar.context_free()?, steps)),
            _ if self.is_regular() => {
                let automaton = self.automaton(limits, steps)?;
                Pda::from_automaton(&automaton, limits)
            }
            Self::Set(_) => Ok(Pda::from_grammar(&self.context_free(limits, steps)?, steps)),
            _ => Err(self.is_not("a machine that accepts words")),
        }
    }

    pub(super) fn turing(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<TuringMachine, Refusal> {
        match self {
            Self::Turing(machine) => Ok(machine.clone()),
            _ if self.is_regular() => {
                let automaton = self.automaton(limits, steps)?;
                TuringMachine::from_automaton(&automaton, limits, steps)
            }
            _ if self.is_context_free() => {
                // In Greibach normal form each rule reads a symbol, so the machine always halts.
                let grammar = self.context_free(limits, steps)?.greibach(limits, steps)?;
                TuringMachine::from_pda(&Pda::from_grammar(&grammar, steps), limits, steps)
            }
            Self::Grammar(_) => Err(self.is_not("a context-free grammar")),
            _ => TuringMachine::from_pda(&self.pda(limits, steps)?, limits, steps),
        }
    }
}
