//! Regular languages: finite automata and their constructions.
//!
//! A *symbol* is a small integer; for patterns it is a byte. An *edge* takes a whole range of
//! symbols, so the cost of an algorithm follows the number of ranges and not the size of the
//! alphabet. A state that has a *label* accepts, and the label says what it accepts as: a lexer's
//! rule, for example, or just [`Label::ACCEPT`].
//!
//! This builds an NFA for the words over `a` and `b` that end in `ab`, and then its minimal DFA:
//!
//! ```
//! use automata_core::Budget;
//! use automata_core::regular::{Edge, Label, Nfa, StateId, determinize, minimize};
//!
//! let [a, b] = [b'a', b'b'].map(u32::from);
//! let [start, after_a, end] = [0, 1, 2].map(StateId);
//!
//! let mut nfa = Nfa::new();
//! nfa.add_state(None, &[Edge::new(a, b, start), Edge::new(a, a, after_a)], &[]);
//! nfa.add_state(None, &[Edge::new(b, b, end)], &[]);
//! nfa.add_state(Some(Label::ACCEPT), &[], &[]);
//! nfa.add_start(start);
//!
//! let dfa = minimize(&determinize(&nfa, Budget::default())?);
//! assert_eq!(dfa.state_count(), 3);
//! assert_eq!(dfa.run("bab".bytes()), Some(Label::ACCEPT));
//! assert_eq!(dfa.run("aba".bytes()), None);
//! # Ok::<(), automata_core::Exceeded>(())
//! ```

mod classes;
mod closure;
mod dfa;
mod edge;
mod incoming;
mod minimize;
mod nfa;
mod partition;
mod product;
mod subset;
mod witness;

#[doc(inline)]
pub use automata_core_base::ByteSet;
pub use classes::ByteClasses;
pub(crate) use closure::Preference;
pub use dfa::Dfa;
pub use edge::{Edge, Label, StateId, Symbol};
pub use minimize::minimize;
#[doc(hidden)]
pub use minimize::minimize_watched;
pub use nfa::Nfa;
pub use product::{complement, difference, intersection, product, union};
pub use subset::determinize;
pub(crate) use subset::subsets;
#[cfg(feature = "machines")]
#[doc(hidden)]
pub use subset::whole_subsets;
#[doc(hidden)]
pub use witness::ShortestWords;
pub use witness::{counterexample_to_inclusion, shortest_difference, shortest_word};
