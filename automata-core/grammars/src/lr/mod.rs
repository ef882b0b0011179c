//! LR parsing tables, and explanations of their conflicts.
//!
//! An *item* is a production with a dot in it, which marks how much of it the parser has read. A
//! state is known by its *kernel*: its items whose dot is not at the start. A *lookahead* of a
//! complete item is a terminal on which the parser reduces by it. As in Bison, each start symbol
//! `S` gets a production `S' -> S end`, and shifting the end leads to a state of its own.
//!
//! ```
//! use automata_core::Budget;
//! use automata_core::context_free::Symbol::{Nonterminal, Terminal};
//! use automata_core::context_free::{Grammar, Production};
//! use automata_core::lr::{Associativity, Method, Precedence, Precedences, Tables};
//!
//! // E -> E + E | n
//! let sum = vec![Nonterminal(0), Terminal(0), Nonterminal(0)];
//! let number = vec![Terminal(1)];
//! let productions = [sum, number].map(|body| Production { head: 0, body }).into();
//! let grammar = Grammar { terminals: 2, nonterminals: 1, productions, starts: vec![0] };
//!
//! let mut precedences = Precedences::none(&grammar);
//! let tables = Tables::new(&grammar, &precedences, Method::Ielr, Budget::default())?;
//! assert_eq!(tables.state_count(), 6);
//! assert_eq!(tables.conflict_counts(), (1, 0));
//!
//! // Making + left-associative settles the shift/reduce conflict.
//! let left = Some(Precedence { level: 0, associativity: Associativity::Left });
//! precedences.terminals[0] = left;
//! precedences.productions[0] = left;
//! let tables = Tables::new(&grammar, &precedences, Method::Ielr, Budget::default())?;
//! assert_eq!(tables.conflict_counts(), (0, 0));
//! # Ok::<(), automata_core::Exceeded>(())
//! ```

#[doc(hidden)]
pub mod advice;
mod automaton;
mod canonical;
mod conflict;
mod endless;
mod forks;
mod guard;
mod guarded_rows;
mod ielr;
mod items;
mod lalr;
mod lr0;
mod method;
mod precedence;
mod slr;
mod tables;

pub use conflict::{Cause, Conflict, Example, Reading};
pub use forks::{Fork, Rival};
pub use guard::{Gap, Guard};
pub use method::Method;
pub use precedence::{Associativity, Precedence, Precedences};
pub use tables::{Action, Tables};
