//! From what was written to automata. The core's findings regain their names and spans here.
//!
//! A lexer is lowered in these steps, which `lexer.rs` runs in order:
//!
//! | file | step |
//! |---|---|
//! | `modes.rs` | numbers the modes, and works out which rules are in force in each |
//! | `rule.rs` | compiles each rule by itself, with `patterns`, `assertions`, `body` and the like |
//! | `action.rs` | numbers the distinct actions; such a number is an *outcome* |
//! | `automata.rs` | runs each mode's rules against each other, with `gates` and `keywords` |
//! | `report.rs` | words the ties and the rules that never win, with `tie_advice` |
//!
//! A recognizer is lowered by `recognizer.rs`, after `machine.rs` has loaded its machines. Then
//! `record.rs` adds its groups. For both kinds of item, `captures.rs` matches fields with groups.

mod action;
mod assertions;
mod automata;
mod body;
mod captures;
mod closer;
mod closer_text;
mod effects;
mod excerpt;
mod gates;
mod keywords;
mod lexer;
#[cfg(feature = "machines")]
mod machine;
mod modes;
mod neighbours;
mod patterns;
mod recognizer;
mod record;
mod references;
mod report;
mod roles;
mod rule;
mod tie_advice;
mod token_fields;

pub use action::{Action, SkipKind};
pub use automata::{LineStart, Mode, Versions};
pub use body::{Body, Piece};
pub use captures::Finder;
pub use closer::Surroundings;
pub use effects::{Adjustment, Effect};
pub use gates::{Gate, Gates};
pub use keywords::{FoldingMove, Keyword, Words};
pub use lexer::Lexer;
#[cfg(feature = "machines")]
pub use machine::Machines;
pub use modes::ModeId;
pub use neighbours::ByNeighbour;
pub use recognizer::{MachineLanguage, Recognizer};
pub use record::{NamedNfa, Record};
pub use roles::Role;
