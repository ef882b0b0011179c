//! The stacks that hold the values of a parser's symbols.
//!
//! There is one stack for each type, so a value is never wrapped in an enum of all types. Tokens
//! that carry values stay whole, on a stack of their own.

use automata_codegen_syntax::{Ident, TokenStream, format_ident};
use automata_core_grammars::context_free::Symbol;
use automata_core_grammars::ordered::Map;
use automata_core_grammars::vectors::CollectVec;

use crate::lower;

/// One of the stacks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stack {
    Tokens,
    /// The stack of the type with this index in [`Stacks::types`].
    Values(usize),
}

impl Stack {
    /// The field of `__Values` that it is.
    pub(super) fn field(self) -> Ident {
        match self {
            Self::Tokens => format_ident!("tokens"),
            Self::Values(index) => format_ident!("stack_{index}"),
        }
    }
}

pub(super) struct Stacks {
    /// The types of the nonterminals' values. Two that are spelled alike share a stack.
    pub(super) types: Vec<TokenStream>,
    of_terminal: Vec<Option<Stack>>,
    of_nonterminal: Vec<Option<Stack>>,
}

impl Stacks {
    pub(super) fn of(parser: &lower::Parser) -> Self {
        let mut types = Vec::new();
        let mut by_spelling = Map::new();
        let mut of_nonterminal = Vec::new();
        for nonterminal in parser.written.nonterminal_ids() {
            // The value of an inlined rule goes straight to the rule around it.
            let ty = parser.types.nonterminals[nonterminal.index()].as_ref();
            let Some(ty) = ty.filter(|_| parser.written.has_productions(nonterminal)) else {
                of_nonterminal.push(None);
                continue;
            };
            let index = *by_spelling.get_or(ty.to_string(), types.len());
            if index == types.len() {
                types.push(ty.clone());
            }
            of_nonterminal.push(Some(Stack::Values(index)));
        }
        let terminals = parser.types.terminals.iter();
        let of_terminal = terminals.map(|ty| ty.as_ref().map(|_| Stack::Tokens));
        let mut of_terminal = of_terminal.collect_vec();
        // `error` is a terminal, but no token.
        let error = parser.written.terminals.error().index();
        if let Some(ty) = &parser.types.terminals[error] {
            of_terminal[error] = Some(Stack::Values(types.len()));
            types.push(ty.clone());
        }
        Self {
            types,
            of_terminal,
            of_nonterminal,
        }
    }

    /// The stack that holds the values of `symbol`, if it has any.
    pub(super) fn holding(&self, symbol: Symbol) -> Option<Stack> {
        match symbol {
            // The end of the input has no entry.
            Symbol::Terminal(terminal) => *self.of_terminal.get(terminal as usize)?,
            Symbol::Nonterminal(nonterminal) => self.of_nonterminal[nonterminal as usize],
        }
    }
}
