//! Finite automata with named states and symbols, and the course's algorithms on them.
//!
//! They are built on the same [`Nfa`](crate::regular::Nfa) and [`Dfa`](crate::regular::Dfa) that
//! the macro uses.
//!
//! ```
//! use automata_core::expression::Regex;
//! use automata_core::finite::Automaton;
//! use automata_core::work::{Limits, Steps};
//!
//! let regex: Regex = "(a+b)*abb".parse()?;
//! let limits = Limits::default();
//! let nfa = Automaton::thompson(&regex, limits)?;
//!
//! let dfa = nfa.determinized(limits, &mut Steps::off())?;
//! assert_eq!(dfa.states().len(), 5);
//!
//! let minimal = dfa.minimized(limits, &mut Steps::off())?;
//! assert_eq!(minimal.states().len(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arden;
mod arden_incoming;
mod automaton;
mod both_closures;
mod builder;
mod classes;
mod closure;
mod counting;
mod edge_splitting;
mod epsilon;
mod fingerprint;
mod generalized;
mod homomorphism;
mod language;
mod minimization;
mod naming;
mod pair_table;
mod pairs;
mod pattern;
mod product;
mod pumping;
mod quotient;
mod run;
mod spelling;
mod state_elimination;
mod subset;
mod table_filling;
mod thompson;
mod transducer;
mod worked_closure;

pub use automaton::Automaton;
pub use builder::Builder;
pub use classes::Class;
pub(crate) use counting::Counts;
pub use homomorphism::Homomorphism;
pub use language::Language;
use naming::{images, inherited_names};
pub use pattern::over_characters;
pub(crate) use product::Accepting;
pub(crate) use table_filling::Unreachable;
pub use transducer::{Mealy, Moore};
