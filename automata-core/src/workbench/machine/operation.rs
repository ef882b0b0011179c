//! The closure operations with their working, and those on Turing machines that halt.
//!
//! Where no working is asked for, the operations of `combine.rs` do the work.

use std::borrow::Cow;

use super::Machine;
use crate::workbench::finite::{Accepting, Automaton, Homomorphism};
use crate::workbench::grammar::ContextFree;
use crate::workbench::words::Alphabet;
use crate::workbench::work::{Limits, Refusal, Steps};

/// A closure operation for [`Machine::apply`], with its other operands.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Operation<'a> {
    /// A Boolean operation, by whatever construction suits the machines.
    Boolean(Connective, &'a Machine),
    /// A Boolean operation on regular languages, by the product with its pairs named.
    Product(Connective, &'a Machine),
    /// The complement, over the machine's own symbols and these.
    Complement(&'a Alphabet),
    /// The same as [`Machine::concatenation`].
    Concatenation(&'a Machine),
    /// The same as [`Machine::star`].
    Star,
    /// The same as [`Machine::reversal`].
    Reversal,
    /// The same as [`Machine::quotient`].
    Quotient(&'a Machine),
    /// The same as [`Machine::left_quotient`].
    LeftQuotient(&'a Machine),
    /// The same as [`Machine::image`].
    Image(&'a Homomorphism),
    /// The same as [`Machine::preimage`].
    Preimage(&'a Homomorphism),
    /// The same as [`Machine::substitution`].
    Substitution(&'a [(&'a str, &'a Machine)]),
}

/// A Boolean operation on two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Connective {
    /// The words of either.
    Union,
    /// The words of both.
    Intersection,
    /// The words of the first that the second lacks.
    Difference,
    /// The words of exactly one. Both must be regular.
    SymmetricDifference,
}

impl Machine {
    /// Applies a closure operation. `steps` gets the working.
    ///
    /// The working is about the operands' own states. So with it, the result may have other states
    /// than without, though it has the same language. If an operand of a union, an intersection, a
    /// difference or a complement is a Turing machine, so is the result. That is right only where
    /// the operands halt.
    ///
    /// ```
    /// use automata_core::machine::{Connective, Machine, Operation};
    /// use automata_core::work::{Limits, Steps};
    ///
    /// let even = Machine::Regex("(aa)*".parse()?);
    /// let triple = Machine::Regex("(aaa)*".parse()?);
    /// let both = Operation::Product(Connective::Intersection, &triple);
    /// let Machine::Dfa(product) = even.apply(both, Limits::default(), &mut Steps::off())? else {
    ///     panic!("a product is deterministic");
    /// };
    /// assert_eq!(product.states(), ["(A,A)", "(B,B)", "(A,C)", "(B,A)", "(A,B)", "(B,C)"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the operands' class of languages is not closed under the operation, or the result
    /// outgrows a limit.
    pub fn apply(
        &self,
        operation: Operation,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let mut worker = Worker { limits, steps };
        match operation {
            Operation::Boolean(connective, other) => {
                worker.boolean(&self.beside(other), connective, &other.beside(self))
            }
            Operation::Product(connective, other) => {
                worker.product(&self.beside(other), connective, &other.beside(self))
            }
            Operation::Complement(more) => worker.complement(self, more),
            Operation::Concatenation(other) => {
                let result = self.concatenation(other, limits)?;
                worker.explain(&CONCATENATION, &[self, other], result)
            }
            Operation::Star => worker.explain(&STAR, &[self], self.star(limits)?),
            Operation::Reversal => worker.explain(&REVERSAL, &[self], self.reversal(limits)?),
            Operation::Image(map) => {
                map.write(worker.steps);
                worker.explain(&IMAGE, &[self], self.image(map, limits)?)
            }
            Operation::Substitution(languages) => worker.substitution(self, languages),

            Operation::Quotient(other) if worker.steps.is_on() => {
                let [first, second] = [self.operand(limits)?, other.operand(limits)?];
                Ok(first.worked_quotient(&second, limits, steps)?.into())
            }
            Operation::LeftQuotient(other) if worker.steps.is_on() => {
                let [first, second] = [self.operand(limits)?, other.operand(limits)?];
                Ok(first.worked_left_quotient(&second, limits, steps)?.into())
            }
            Operation::Preimage(map) if worker.steps.is_on() => {
                map.write(steps);
                Ok(self
                    .operand(limits)?
                    .worked_preimage(map, limits, steps)?
                    .into())
            }
            Operation::Quotient(other) => self.quotient(other, limits),
            Operation::LeftQuotient(other) => self.left_quotient(other, limits),
            Operation::Preimage(map) => self.preimage(map, limits),
        }
    }

    /// Writes the table of state pairs, which shows whether two regular languages are equal. With
    /// `is_one_way`, it shows whether this one is a subset of `other`.
    ///
    /// # Errors
    /// Unless both [are regular](Machine::is_regular), or if the pairs outgrow a limit.
    pub fn write_pair_table(
        &self,
        other: &Self,
        is_one_way: bool,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<(), Refusal> {
        let refuting = if is_one_way {
            Accepting::OnlyFirst
        } else {
            Accepting::ExactlyOne
        };
        let [first, second] = [self.beside(other), other.beside(self)];
        let [first, second] = [first.operand(limits)?, second.operand(limits)?];
        first.write_pair_table(&second, refuting, limits, steps)
    }

    /// The automaton that a method on DFAs starts from. Where the user has given no states, it is
    /// the minimal DFA, since how that is found is another exercise.
    fn operand(&self, limits: Limits) -> Result<Cow<'_, Automaton>, Refusal> {
        let automaton = self.compact_automaton(limits)?;
        if matches!(self, Self::Dfa(_) | Self::Nfa(_)) {
            return Ok(automaton);
        }
        Ok(Cow::Owned(automaton.minimal_lettered(limits)?))
    }
}

/// How an operation is done on automata, and how on grammars.
struct Rules {
    for_automata: &'static str,
    for_grammars: &'static str,
}

const UNION: Rules = Rules {
    for_automata: "Union: a new start state has an ε-move to the start of each automaton",
    for_grammars: "Union: a new start symbol derives the start symbol of either grammar",
};

const CONCATENATION: Rules = Rules {
    for_automata: "Concatenation: ε-moves lead from the accepting states of the first automaton \
                   to the start of the second, and only the second accepts",
    for_grammars: "Concatenation: a new start symbol derives the two start symbols in turn",
};

const STAR: Rules = Rules {
    for_automata: "Star: a new state starts and accepts; ε-moves lead from it to the old start, \
                   and back to it from the old accepting states",
    for_grammars: "Star: a new start symbol derives any number of the old one",
};

const REVERSAL: Rules = Rules {
    for_automata: "Reversal: turn each move round, start where the automaton accepted, \
                   and accept where it started",
    for_grammars: "Reversal: write the right side of each rule backwards",
};

const IMAGE: Rules = Rules {
    for_automata: "Homomorphism: each move becomes a path that reads the image of its symbol",
    for_grammars: "Homomorphism: replace each terminal in the rules by its image",
};

struct Worker<'a> {
    limits: Limits,
    steps: &'a mut Steps,
}

impl Worker<'_> {
    fn boolean(
        &mut self,
        first: &Machine,
        connective: Connective,
        second: &Machine,
    ) -> Result<Machine, Refusal> {
        let limits = self.limits;
        let is_turing = |machine: &Machine| matches!(machine, Machine::Turing(_));
        let are_regular = first.is_regular() && second.is_regular();
        match connective {
            Connective::SymmetricDifference => self.product(first, connective, second),
            _ if is_turing(first) || is_turing(second) => self.deciders(first, connective, second),
            Connective::Union => {
                self.explain(&UNION, &[first, second], first.union(second, limits)?)
            }
            Connective::Intersection if !self.steps.is_on() => first.intersection(second, limits),
            Connective::Difference if !self.steps.is_on() => first.difference(second, limits),
            _ if are_regular => self.product(first, connective, second),
            Connective::Intersection if first.is_regular() => {
                self.boolean(second, connective, first)
            }
            _ => self.grammar_with_automaton(first, connective, second),
        }
    }

    fn product(
        &mut self,
        first: &Machine,
        connective: Connective,
        second: &Machine,
    ) -> Result<Machine, Refusal> {
        let accepting = match connective {
            Connective::Union => Accepting::Either,
            Connective::Intersection => Accepting::Both,
            Connective::Difference => Accepting::OnlyFirst,
            Connective::SymmetricDifference => Accepting::ExactlyOne,
        };
        let first = first.operand(self.limits)?;
        let second = second.operand(self.limits)?;
        let product = first.product(&second, accepting, self.limits, self.steps)?;
        Ok(product.into())
    }

    /// Intersects a context-free language with a regular one, or with the complement of that.
    fn grammar_with_automaton(
        &mut self,
        first: &Machine,
        connective: Connective,
        second: &Machine,
    ) -> Result<Machine, Refusal> {
        let limits = self.limits;
        let grammar = first.grammar(limits)?;
        grammar.report("The grammar", self.steps);
        let mut automaton = second.operand(limits)?.over(first.alphabet());
        if connective == Connective::Difference {
            automaton = automaton.worked_complement(limits, self.steps)?;
        }
        let result = grammar.worked_intersection(&automaton, limits, self.steps)?;
        Ok(result.into())
    }

    fn deciders(
        &mut self,
        first: &Machine,
        connective: Connective,
        second: &Machine,
    ) -> Result<Machine, Refusal> {
        let limits = self.limits;
        let first = first.turing(limits, &mut Steps::off())?;
        let second = second.turing(limits, &mut Steps::off())?;
        let result = match connective {
            Connective::Union => first.union(&second, limits, self.steps),
            Connective::Intersection => first.intersection(&second, limits, self.steps),
            _ => first.difference(&second, limits, self.steps),
        };
        result.map(Machine::Turing)
    }

    fn complement(&mut self, machine: &Machine, more: &Alphabet) -> Result<Machine, Refusal> {
        let limits = self.limits;
        if let Machine::Turing(turing) = machine {
            let complement = turing.complement(more, limits, self.steps)?;
            return Ok(Machine::Turing(complement));
        }
        let complement = if self.steps.is_on() {
            let automaton = machine.operand(limits)?.over(more);
            automaton.worked_complement(limits, self.steps)?
        } else {
            let automaton = machine.compact_automaton(limits)?.over(more);
            automaton.complement(limits)?
        };
        Ok(complement.into())
    }

    fn substitution(
        &mut self,
        machine: &Machine,
        languages: &[(&str, &Machine)],
    ) -> Result<Machine, Refusal> {
        let result = machine.substitution(languages, self.limits)?;
        if !self.steps.is_on() {
            return Ok(result);
        }
        let mut grammars = vec![machine.grammar(self.limits)?];
        grammars[0].report("The grammar", self.steps);
        for (name, language) in languages {
            let grammar = language.grammar(self.limits)?;
            grammar.report(&format!("The grammar for {name}"), self.steps);
            grammars.push(grammar);
        }
        self.steps.heading(
            "Substitution: replace each such terminal by the start symbol of its grammar, \
             and add the rules of that grammar",
        );
        self.write_grammar(&result, &grammars)?;
        Ok(result)
    }

    /// Writes the working of an operation whose result is just its operands, joined by a rule.
    fn explain(
        &mut self,
        rules: &Rules,
        operands: &[&Machine],
        result: Machine,
    ) -> Result<Machine, Refusal> {
        if !self.steps.is_on() {
            return Ok(result);
        }
        let headings: &[&str] = match operands {
            [_] => &["The"],
            _ => &["The first", "The second"],
        };
        if let Machine::Dfa(made) | Machine::Nfa(made) = &result {
            let mut automata = Vec::new();
            for (operand, heading) in operands.iter().zip(headings) {
                let automaton = operand.compact_automaton(self.limits)?;
                automaton.report(&format!("{heading} automaton"), self.steps);
                automata.push(automaton);
            }
            self.steps.heading(rules.for_automata);
            let automata: Vec<&Automaton> = automata.iter().map(Cow::as_ref).collect();
            made.write_renamings(&automata, self.steps);
            made.write_table(self.steps);
        } else {
            let mut grammars = Vec::new();
            for (operand, heading) in operands.iter().zip(headings) {
                let grammar = operand.grammar(self.limits)?;
                grammar.report(&format!("{heading} grammar"), self.steps);
                grammars.push(grammar);
            }
            self.steps.heading(rules.for_grammars);
            self.write_grammar(&result, &grammars)?;
        }
        Ok(result)
    }

    fn write_grammar(&mut self, result: &Machine, operands: &[ContextFree]) -> Result<(), Refusal> {
        let made = result.grammar(self.limits)?;
        // The copies come last, in the order of the operands.
        let originals: Vec<&String> = operands.iter().flat_map(|it| it.names.iter()).collect();
        let copies = &made.names[made.names.len() - originals.len()..];
        let pairs = originals.into_iter().zip(copies);
        self.steps.renamings("the rules that are added", pairs);
        made.write_rules(self.steps);
        Ok(())
    }
}
