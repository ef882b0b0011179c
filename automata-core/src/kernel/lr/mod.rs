//! LR parsing tables.
//!
//! An *item* is a production with a dot in it. A state is known by its *kernel*: its items whose dot is not
//! at the start. As in Bison, each start symbol `S` gets a production `S' -> S end`, and shifting the end
//! leads to a state of its own.
//!
//! ```
//! use automata_core::context_free::{Grammar, Production, Symbol::*};
//! use automata_core::lr::{Method, Precedences, Tables};
//!
//! // E -> E + E | n
//! let bodies = [vec![Nonterminal(0), Terminal(0), Nonterminal(0)], vec![Terminal(1)]];
//! let productions = bodies.map(|body| Production { head: 0, body }).into();
//! let grammar = Grammar { terminals: 2, nonterminals: 1, productions, starts: vec![0] };
//! let tables = Tables::new(&grammar, &Precedences::none(&grammar), Method::Ielr, Default::default())?;
//! assert_eq!((tables.state_count(), tables.conflict_counts()), (6, (1, 0)));
//! # Ok::<(), automata_core::Exceeded>(())
//! ```

mod canonical;
mod conflict;
mod example;
mod ielr;
mod items;
mod lalr;
mod lr0;
mod precedence;
mod tables;

pub use conflict::{Cause, Conflict};
pub use example::{Example, Reading};
pub use precedence::{Associativity, Precedence, Precedences};
pub use tables::{Action, Tables};

/// How lookaheads are found, from the weakest way to the strongest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// None: a complete item reduces on every terminal.
    Lr0,
    /// FOLLOW sets.
    Slr,
    /// Exact for each LR(0) state.
    Lalr,
    /// LALR, with states split where that changes an action. It parses as [`Method::Canonical`] does.
    #[default]
    Ielr,
    /// Knuth's construction, which can have thousands of times as many states.
    Canonical,
}
