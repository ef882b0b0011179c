//! The numbers by which the parts of a grammar refer to each other.

use automata_core_grammars::context_free as plain;

macro_rules! id_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) struct $name(u32);

        impl $name {
            pub(crate) fn new(index: usize) -> Self {
                Self(u32::try_from(index).expect("a source file holds fewer than 2³² tokens"))
            }

            pub(crate) fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id_type! {
    /// A terminal. Variants come in the order of the enum, and `error` follows them.
    TerminalId
}

id_type! {
    /// A nonterminal. The user's come in the order of their first rules, and helpers follow them.
    NonterminalId
}

id_type! {
    /// A rule, by its position in the module.
    RuleId
}

id_type! {
    /// An alternative, by its position in the grammar. Only `instantiate` moves alternatives.
    AlternativeId
}

impl TerminalId {
    /// Its number in the plain grammar and in the tables.
    pub(crate) fn number(self) -> u32 {
        self.0
    }
}

impl NonterminalId {
    /// Its number in the plain grammar and in the tables.
    pub(crate) fn number(self) -> u32 {
        self.0
    }
}

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Terminal(TerminalId),
    Nonterminal(NonterminalId),
}

impl From<Symbol> for plain::Symbol {
    fn from(symbol: Symbol) -> Self {
        match symbol {
            Symbol::Terminal(terminal) => Self::Terminal(terminal.0),
            Symbol::Nonterminal(nonterminal) => Self::Nonterminal(nonterminal.0),
        }
    }
}

impl From<plain::Symbol> for Symbol {
    fn from(symbol: plain::Symbol) -> Self {
        match symbol {
            plain::Symbol::Terminal(number) => Self::Terminal(TerminalId(number)),
            plain::Symbol::Nonterminal(number) => Self::Nonterminal(NonterminalId(number)),
        }
    }
}
