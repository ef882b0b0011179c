//! Tagged automata, which find what the groups of a pattern matched (Laurikari, 2000; Borsotti and
//! Trofimovich, 2022).
//!
//! A *tag* marks a place in the pattern, such as the start of a group. A tagged DFA has
//! *registers*, which hold positions in the text, and each of its moves may set or copy some. It
//! reads a text once, and then its registers say where the preferred way of matching passed each
//! tag. That is the way that the regex crate takes on `\A(?:pattern)\z`.
//!
//! | file | step |
//! |---|---|
//! | `tags.rs` | gives a tag only to a place that is at no fixed distance from another |
//! | `nfa.rs` | makes an NFA with those tags, or a [`GroupNfa`] with all tags to be run as it is |
//! | `alphabet.rs` | joins the characters that the NFA cannot tell apart into classes |
//! | `determinize.rs` | makes a DFA with registers, with the help of `closure.rs` |
//! | `registers.rs` | drops the assignments that nothing reads, and puts the rest in order |
//! | `minimize.rs` | merges the states that then do the same |
//!
//! `outline.rs` stands apart. It gives a small pattern as a tree over the same classes.
//!
//! ```
//! use automata_core::Budget;
//! use automata_core::pattern::tagged::Boundary;
//! use automata_core::pattern::{Options, Pattern};
//!
//! let pattern = Pattern::parse("([a-z]+)=([0-9]+)", Options::default())?;
//! let dfa = pattern.tagged(&[1, 2], Budget::default())?;
//! // One register finds the `=`, and all four ends of the groups follow from that.
//! assert_eq!(dfa.register_count, 1);
//! assert_eq!(dfa.groups[0].end, Boundary::BeforeRegister { register: 0, bytes: 1 });
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod alphabet;
mod automaton;
mod closure;
mod compile;
mod determinize;
mod minimize;
mod nfa;
pub mod outline;
mod registers;
mod tags;

pub use alphabet::{Alphabet, ClassRange, Unit};
pub use automaton::{Move, Operation, State, TaggedDfa, Target};
pub use nfa::{GroupNfa, Node};
pub use regex_syntax::hir::Look;
pub use tags::{Boundary, Group, GroupBounds};
