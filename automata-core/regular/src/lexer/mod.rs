//! From a list of rules to one DFA that says which rule wins each text.
//!
//! All rules run side by side in one subset construction, called a [`Contest`]. So each accepting
//! state knows its *contenders*: the rules that match the texts that lead there. Those sets answer
//! every other question. For example, one rule's language lies inside another's exactly when it
//! never contends without the other.
//!
//! ```
//! use automata_core::Budget;
//! use automata_core::lexer::{Contest, Decisions, Rule};
//! use automata_core::pattern::{Options, Pattern};
//! use automata_core::regular::Label;
//!
//! const NAME: Label = Label(0);
//! const KEYWORD: Label = Label(1);
//! let mut rules = Vec::new();
//! for (pattern, outcome) in [("[a-z]+", NAME), ("if", KEYWORD)] {
//!     let language = Pattern::parse(pattern, Options::default())?.lexeme(Budget::default())?;
//!     rules.push(Rule::new(language, outcome));
//! }
//! let winners = Contest::new(&rules, Budget::default())?.winners(&mut Decisions::from_label(2));
//! assert_eq!(winners.run("if".bytes()), Some(KEYWORD));
//! assert_eq!(winners.run("iffy".bytes()), Some(NAME));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod choices;
mod contest;
mod decisions;
mod findings;
mod judge;
mod look_ahead;
mod rule;
mod runaway;

pub use choices::{Choice, Choices};
pub use contest::Contest;
pub use decisions::Decisions;
pub use findings::{Hidden, Tie};
pub use look_ahead::{followed_by, not_followed_by};
pub use rule::{Rule, RuleId};
pub use runaway::Runaways;
