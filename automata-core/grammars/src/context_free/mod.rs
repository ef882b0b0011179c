//! Context-free grammars, and what can be said of them without parsing.
//!
//! Symbols are numbers, and the caller keeps their names. The terminal numbered [`Grammar::end`]
//! stands for the end of the input. A *word* is a sequence of terminals, and a symbol is *nullable*
//! if it derives the empty word.
//!
//! ```
//! use automata_core::context_free::Symbol::{Nonterminal, Terminal};
//! use automata_core::context_free::{First, Grammar, Production, follow};
//!
//! // S -> a S b | ε
//! let nested = vec![Terminal(0), Nonterminal(0), Terminal(1)];
//! let grammar = Grammar {
//!     terminals: 2,
//!     nonterminals: 1,
//!     productions: vec![
//!         Production { head: 0, body: nested },
//!         Production { head: 0, body: Vec::new() },
//!     ],
//!     starts: vec![0],
//! };
//! let first = First::of(&grammar);
//! assert!(first.is_nullable(&[Nonterminal(0)]));
//! assert_eq!(Vec::from_iter(first.set(0).iter()), [0]);
//! // S is followed by b, or by the end of the input.
//! assert_eq!(Vec::from_iter(follow(&grammar, &first)[0].iter()), [1, 2]);
//! ```

mod cycles;
pub(crate) mod first_follow;
mod grammar;
mod reachable;
mod shortest;
pub(crate) mod terminal_set;

pub use cycles::cyclic;
pub use first_follow::{First, follow};
pub use grammar::{Grammar, Production, Symbol};
pub use reachable::reachable;
pub use shortest::Shortest;
