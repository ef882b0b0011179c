//! Finds the operator of a production, which need not be its last terminal.
//!
//! In `E -> E "+" "newline" E` it is `"+"`, and in `E -> E Op Blanks E` it is `Op`.

use crate::context_free::terminal_set::TerminalSet;
use crate::context_free::{Production, Symbol};
use crate::lr::items::Items;
use crate::lr::tables::Tables;
use crate::vectors::CollectVec;

/// The terminals that a word of `symbols` can begin with.
pub(super) fn first_terminals(items: &Items, symbols: &[Symbol]) -> TerminalSet {
    let mut terminals = TerminalSet::default();
    items.first.add_to_sparse(&mut terminals, symbols);
    terminals
}

/// The position of the operator in a prefix or infix `production`.
pub(super) fn position(tables: &Tables, production: &Production) -> Option<usize> {
    let items = &tables.items;
    let [ref before @ .., Symbol::Nonterminal(_)] = production.body[..] else {
        return None;
    };
    let mut start = 0;
    if !is_operand(items, production, *before.first()?) {
        // In `"(" Type ")" E` and `"let" Name "=" E "in" E`, the earlier terminals only enclose
        // something. Their levels are meant for other productions.
        let enclosed = before.windows(2).rposition(|pair| {
            matches!(pair, [Symbol::Nonterminal(_), Symbol::Terminal(_)])
                && !items.first.is_nullable(&pair[..1])
        });
        if let Some(position @ 1..) = enclosed {
            start = position + 1;
        }
    }
    let mut positions = (start..before.len()).collect_vec();
    positions.retain(|&position| !is_operand(items, production, before[position]));
    let symbols = positions
        .iter()
        .map(|&position| before[position])
        .collect_vec();
    Some(positions[position_among(tables, &symbols)?])
}

/// Which of `symbols`, none of which is an operand, is the operator.
///
/// What the user has declared counts most. Failing that, it is the first that cannot be left out.
pub(super) fn position_among(tables: &Tables, symbols: &[Symbol]) -> Option<usize> {
    let items = &tables.items;
    let is_required = |symbol: &Symbol| !items.first.is_nullable(&[*symbol]);
    let is_declared = |symbol: &Symbol| {
        let terminals = first_terminals(items, &[*symbol]);
        let has_level = |index: usize| tables.precedences.terminals[index].is_some();
        is_required(symbol) && terminals.iter().all(|terminal| has_level(terminal.index()))
    };
    let last_terminal = symbols
        .iter()
        .rposition(|symbol| matches!(symbol, Symbol::Terminal(_)));
    last_terminal
        .filter(|&position| is_declared(&symbols[position]))
        .or_else(|| symbols.iter().position(is_declared))
        .or_else(|| symbols.iter().position(is_required))
        .or_else(|| (!symbols.is_empty()).then_some(0))
}

/// Whether `symbol` is the head of `production`, or begins much as its last operand does.
pub(super) fn is_operand(items: &Items, production: &Production, symbol: Symbol) -> bool {
    let (Symbol::Nonterminal(_), Some(&last)) = (symbol, production.body.last()) else {
        return false;
    };
    let head = Symbol::Nonterminal(production.head);
    let covers = |wide: Symbol, narrow: Symbol| {
        let terminals = first_terminals(items, &[narrow]);
        terminals
            .difference(&first_terminals(items, &[wide]))
            .is_empty()
    };
    // The last case is a narrower kind of operand, as in `Assignment -> Place "=" Expr`.
    symbol == head || covers(symbol, last) || (covers(symbol, head) && covers(last, symbol))
}
