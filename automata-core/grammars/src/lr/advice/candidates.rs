//! The fixes that are worth trying on a conflict, the most natural one first.

use super::notation::{Dialect, Notation, PrecedenceSource};
use super::operators;
use super::report::{Declaration, Fix, NamedOperator};
use crate::context_free::Symbol;
use crate::lr::conflict::Cause;
use crate::lr::conflict::clash::Clash;
use crate::lr::precedence::Associativity;
use crate::lr::tables::Tables;
use crate::ordered::Set;

/// At most this many nonterminals are taken for the operators of one production.
const MOST_OPERATOR_NONTERMINALS: usize = 16;

pub(super) struct Candidates<'a> {
    pub(super) tables: &'a Tables,
    pub(super) notation: &'a Notation,
    pub(super) clashes: &'a [Clash],
    /// A production of the rule that a declaration would go on.
    pub(super) culprit: usize,
}

impl Candidates<'_> {
    pub(super) fn for_cause(&self, cause: &Cause) -> Vec<Fix> {
        let candidates = match *cause {
            Cause::Operators(ref operators) => vec![
                self.associate(operators, Associativity::Left),
                self.associate(operators, Associativity::Right),
                self.inline_operators(),
                self.name_operators(),
                self.shift(),
                self.reduce(),
            ],
            Cause::NoOperator(_) => vec![
                self.inline_operators(),
                self.name_operators(),
                self.reduce(),
                self.shift(),
            ],
            Cause::Dangling(_) => vec![self.shift(), self.reduce()],
            Cause::ShiftReduce(production) => vec![
                self.shift(),
                self.inline_heads(&[production]),
                self.reduce(),
            ],
            Cause::ReduceReduce(first, second) => vec![
                self.inline_heads(&[first, second]),
                self.inline_heads(&[first]),
                self.inline_heads(&[second]),
            ],
        };
        let mut distinct = Vec::new();
        for fix in candidates.into_iter().flatten() {
            if !distinct.contains(&fix) {
                distinct.push(fix);
            }
        }
        distinct
    }

    fn associate(&self, operators: &[u32], associativity: Associativity) -> Option<Fix> {
        let mut terminals: Set<_> = operators.iter().copied().collect();
        // A rule with `%prec NEGATION` needs `NEGATION` declared, which is in no rule's body.
        for clash in self.clashes {
            let source = self.notation.precedence_sources[clash.production.index()];
            if let PrecedenceSource::Terminal(named) = source {
                terminals.insert(named);
            }
        }
        let terminals = self.undeclared(terminals)?;
        if terminals.is_empty() {
            return None;
        }
        Some(Fix::Declare(Declaration::Operators {
            terminals,
            associativities: vec![associativity],
        }))
    }

    /// The declaration that makes the parser shift.
    fn shift(&self) -> Option<Fix> {
        let declaration = match self.notation.dialect {
            Dialect::Rust => Declaration::PreferShift,
            Dialect::Yacc => Declaration::LoosestRule(self.for_rule_precedence()?),
        };
        Some(Fix::Declare(declaration))
    }

    /// The declaration that makes the parser reduce.
    fn reduce(&self) -> Option<Fix> {
        let terminals = self.for_rule_precedence()?;
        Some(Fix::Declare(Declaration::TightestRule(terminals)))
    }

    /// The terminals to declare along with a precedence for the rule, if it can be given one.
    fn for_rule_precedence(&self) -> Option<Vec<u32>> {
        let has_one = self.notation.precedence_sources[self.culprit]
            != PrecedenceSource::LastTerminal
            && self.tables.precedences.productions[self.culprit].is_some();
        if has_one {
            return None;
        }
        self.undeclared(self.clashing_terminals())
    }

    fn clashing_terminals(&self) -> Set<u32> {
        self.clashes.iter().map(|clash| clash.terminal.0).collect()
    }

    /// Those of `terminals` that have no precedence, unless the end is one: it cannot be named.
    fn undeclared(&self, terminals: Set<u32>) -> Option<Vec<u32>> {
        let declared = &self.tables.precedences.terminals;
        let mut lacking = terminals.to_vec();
        lacking.retain(|&terminal| declared[terminal as usize].is_none());
        (!lacking.contains(&self.tables.items.end().0)).then_some(lacking)
    }

    /// Inlining the heads of `productions` removes their reductions, and so puts off the choice.
    fn inline_heads(&self, productions: &[usize]) -> Option<Fix> {
        let mut heads = Set::new();
        for &production in productions {
            // A helper has no name that `inline` could be put on.
            self.notation.rule(production)?;
            heads.insert(self.tables.items.grammar.productions[production].head);
        }
        Some(Fix::Inline {
            nonterminals: heads.to_vec(),
            operators: Vec::new(),
        })
    }

    /// For a production such as `E -> E Op E`: with `Op` inline, each of its copies has an operator
    /// to take a precedence from.
    fn inline_operators(&self) -> Option<Fix> {
        let found = self.find_operators()?;
        if found.nonterminals.is_empty() {
            return None;
        }
        Some(Fix::Inline {
            nonterminals: found.nonterminals,
            operators: self.undeclared(found.terminals)?,
        })
    }

    /// For a production such as `E -> E "+" "newline" E`, whose last terminal is not its operator.
    fn name_operators(&self) -> Option<Fix> {
        let found = self.find_operators()?;
        if found.named.is_empty() {
            return None;
        }
        Some(Fix::NameOperators {
            named: found.named,
            inline: found.nonterminals,
            undeclared: self.undeclared(found.terminals)?,
        })
    }

    /// The operators of the clashing productions that lack a precedence.
    ///
    /// Returns `None` if they lie in nonterminals that cannot be inlined.
    fn find_operators(&self) -> Option<FoundOperators> {
        let mut found = FoundOperators {
            terminals: self.clashing_terminals(),
            nonterminals: Vec::new(),
            named: Vec::new(),
        };
        let clashing = self.clashes.iter().map(|clash| clash.production.index());
        for index in clashing.collect::<Set<_>>().to_vec() {
            let production = &self.tables.items.grammar.productions[index];
            if self.tables.precedences.productions[index].is_some() {
                continue;
            }
            match operators::position(self.tables, production).map(|at| production.body[at]) {
                None => {}
                Some(Symbol::Terminal(operator)) => {
                    found.terminals.insert(operator);
                    if production.last_terminal() != Some(operator) {
                        self.name(index, operator, &mut found);
                    }
                }
                Some(Symbol::Nonterminal(choice)) => self.find_in_choice(choice, &mut found)?,
            }
        }
        Some(found)
    }

    /// Adds the operators that `choice` stands for. It may be a choice between further
    /// nonterminals, such as `AddOp | MulOp`.
    fn find_in_choice(&self, choice: u32, found: &mut FoundOperators) -> Option<()> {
        if found.nonterminals.contains(&choice) {
            return Some(());
        }
        if found.nonterminals.len() == MOST_OPERATOR_NONTERMINALS {
            return None;
        }
        found.nonterminals.push(choice);
        let items = &self.tables.items;
        for &production in items.productions_of(items.id(Symbol::Nonterminal(choice))) {
            self.notation.rule(production.index())?;
            let body = items.body(production);
            match operators::position_among(self.tables, body).map(|at| body[at]) {
                None => {}
                Some(Symbol::Terminal(operator)) => {
                    found.terminals.insert(operator);
                    self.name(production.index(), operator, found);
                }
                Some(Symbol::Nonterminal(inner)) => self.find_in_choice(inner, found)?,
            }
        }
        Some(())
    }

    /// Notes that `production` should name `operator`, unless it names a precedence already.
    fn name(&self, production: usize, operator: u32, found: &mut FoundOperators) {
        if self.notation.rule(production).is_some()
            && self.notation.precedence_sources[production] == PrecedenceSource::LastTerminal
        {
            found.named.push(NamedOperator {
                production,
                operator,
            });
        }
    }
}

struct FoundOperators {
    /// The operators, and the terminals that their productions clash with.
    terminals: Set<u32>,
    /// The nonterminals that stand for operators, the outer ones first.
    nonterminals: Vec<u32>,
    /// The productions whose operator may not end up as the last terminal.
    named: Vec<NamedOperator>,
}
