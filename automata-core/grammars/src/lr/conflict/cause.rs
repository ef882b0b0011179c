//! Sorts clashes by the shape of the productions that clash.

use super::clash::Clash;
use crate::context_free::Symbol;
use crate::lr::items::{Item, ProductionId};
use crate::lr::tables::Tables;
use crate::ordered::{Map, Set, sort_by_key};
use crate::vectors::PushAll;

/// Why a grammar has a conflict. Productions are given by their positions.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Cause {
    /// These operators, which are terminals, lack a precedence or an associativity.
    Operators(Vec<u32>),
    /// This production ends in an operand, but has no terminal to take a precedence from.
    NoOperator(usize),
    /// This production is the beginning of a longer one and can nest in it, as an `if` without an
    /// `else` can.
    Dangling(usize),
    /// This production may be complete, or another may go on.
    ShiftReduce(usize),
    /// Both of these productions may be complete.
    ReduceReduce(usize, usize),
}

/// Each cause with its clashes, of which the first makes the best example.
pub(super) fn group(tables: &Tables, clashes: &[Clash]) -> Vec<(Cause, Vec<Clash>)> {
    let mut classifier = Classifier::new(tables);
    let mut causes = Map::<Cause, Vec<Clash>>::new();
    let mut operator_groups = Vec::new();
    for &clash in clashes {
        match classifier.cause(clash) {
            Cause::Operators(lacking) => add_operators(&mut operator_groups, &lacking, clash),
            cause => causes.slot(cause).push(clash),
        }
    }
    for mut group in operator_groups {
        // The plainest example has the same operator twice, as in `1 + 1 + 1`.
        sort_by_key(&mut group.clashes, |clash| {
            let production = &tables.items.grammar.productions[clash.production.index()];
            production.last_terminal() != Some(clash.terminal.0)
        });
        causes.get_or(Cause::Operators(group.operators.to_vec()), group.clashes);
    }
    causes.into_entries()
}

/// Those of `operators` that clash because they begin the second operand of a production such as
/// `E -> E E`.
pub(super) fn operand_starts(tables: &Tables, operators: &[u32], clashes: &[Clash]) -> Vec<u32> {
    let items = &tables.items;
    let begins_operand = |clash: &Clash| {
        let mut kernel = tables.states[clash.state.index()].kernel.iter();
        // A rival that has read something is an infix or postfix operator's own production.
        items.dot(clash.rival) == 0
            && kernel.any(|&item| {
                matches!((items.read(item), items.rest(item)), ([_], [_]))
                    && items.first.can_begin(items.read(item), clash.terminal)
                    && items.first.can_begin(items.rest(item), clash.terminal)
            })
    };
    let mut starts = Set::new();
    for clash in clashes {
        if begins_operand(clash) && operators.contains(&clash.terminal.0) {
            starts.insert(clash.terminal.0);
        }
    }
    starts.to_vec()
}

/// Operators that clash with each other, and so belong in one set of declarations.
#[derive(Default)]
struct OperatorGroup {
    operators: Set<u32>,
    clashes: Vec<Clash>,
}

/// Adds `clash` to the group that has one of the `lacking` operators, and joins all such groups.
fn add_operators(groups: &mut Vec<OperatorGroup>, lacking: &[u32], clash: Clash) {
    let mut touched = groups.extract_if(.., |group| {
        lacking
            .iter()
            .any(|operator| group.operators.contains(operator))
    });
    let mut joined = touched.next().unwrap_or_default();
    for other in touched {
        joined.operators.extend(other.operators.iter().copied());
        joined.clashes.push_all(other.clashes);
    }
    joined.operators.extend(lacking.iter().copied());
    joined.clashes.push(clash);
    groups.push(joined);
}

/// How one nonterminal can lie inside another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Nesting {
    /// The outer one derives something that ends with the inner one.
    AtTheEnd,
    /// The outer one derives just the inner one.
    Whole,
}

struct Classifier<'a> {
    tables: &'a Tables,
    /// For each nonterminal, the productions that can end with it.
    ended_by: Vec<Vec<usize>>,
    /// The nonterminals that a nonterminal can lie in, for those that have been asked about.
    outer: Map<(u32, Nesting), Vec<bool>>,
}

impl<'a> Classifier<'a> {
    fn new(tables: &'a Tables) -> Self {
        let items = &tables.items;
        let mut ended_by = vec![Vec::new(); items.grammar.nonterminals];
        for (index, production) in items.grammar.productions.iter().enumerate() {
            for &symbol in production.body.iter().rev() {
                if let Symbol::Nonterminal(last) = symbol {
                    ended_by[last as usize].push(index);
                }
                if !items.first.is_nullable(&[symbol]) {
                    break;
                }
            }
        }
        Self {
            tables,
            ended_by,
            outer: Map::new(),
        }
    }

    fn cause(&mut self, clash: Clash) -> Cause {
        let items = &self.tables.items;
        let index = clash.production.index();
        if let Some(other) = clash.rival_reduction(items) {
            return Cause::ReduceReduce(index, other.index());
        }
        let production = &items.grammar.productions[index];
        let [_, .., Symbol::Nonterminal(operand)] = production.body[..] else {
            return Cause::ShiftReduce(index);
        };
        let Some(rival) = self.continued_item(clash) else {
            return Cause::ShiftReduce(index);
        };
        let has_same_head = items.head(items.production(rival)) == items.head(clash.production);
        if has_same_head
            && items.read(rival) == production.body
            && self.nests(production.head, operand, Nesting::AtTheEnd)
        {
            return Cause::Dangling(index);
        }
        // An infix or postfix operator has read just its left operand, and that operand could as
        // well be the whole production.
        if items.dot(rival) == 1
            && !items.is_start(items.production(rival))
            && self.nests(production.head, operand, Nesting::Whole)
        {
            return self.lacking_precedence(clash.production, clash.terminal.0);
        }
        Cause::ShiftReduce(index)
    }

    /// The kernel item that a shift would continue. If several would, the one that has read most.
    fn continued_item(&self, clash: Clash) -> Option<Item> {
        let items = &self.tables.items;
        if items.dot(clash.rival) > 0 {
            return Some(clash.rival);
        }
        let kernel = self.tables.states[clash.state.index()]
            .kernel
            .iter()
            .copied();
        kernel
            .filter(|&item| items.first.can_begin(items.rest(item), clash.terminal))
            .max_by_key(|&item| items.dot(item))
    }

    /// Says what would have to be declared for precedence to choose.
    fn lacking_precedence(&self, production: ProductionId, next: u32) -> Cause {
        let index = production.index();
        let precedences = &self.tables.precedences;
        if precedences.productions[index].is_some() {
            return Cause::Operators(vec![next]);
        }
        match self.tables.items.grammar.productions[index].last_terminal() {
            None => Cause::NoOperator(index),
            Some(own) if precedences.terminals[next as usize].is_some() => {
                Cause::Operators(vec![own])
            }
            Some(own) => Cause::Operators(vec![own, next]),
        }
    }

    /// Whether the nonterminal `inner` can lie in `outer` in this way.
    fn nests(&mut self, inner: u32, outer: u32, nesting: Nesting) -> bool {
        if inner == outer {
            return true;
        }
        let grammar = &self.tables.items.grammar;
        let reached = self.outer.slot((inner, nesting));
        if reached.is_empty() {
            reached.resize(grammar.nonterminals, false);
            let mut pending = vec![inner];
            while let Some(nonterminal) = pending.pop() {
                for &index in &self.ended_by[nonterminal as usize] {
                    let production = &grammar.productions[index];
                    let fits = nesting == Nesting::AtTheEnd || production.body.len() == 1;
                    if fits && !reached[production.head as usize] {
                        reached[production.head as usize] = true;
                        pending.push(production.head);
                    }
                }
            }
        }
        reached[outer as usize]
    }
}
