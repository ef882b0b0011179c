//! What the user wrote, checked and with its spans.
//!
//! Nothing here parses a pattern. To add an option, read it in `rule.rs` if it belongs to one rule,
//! or in `lexer.rs` if it belongs to the enum, and add its key to that file's `KEYS`.

mod case;
mod ids;
mod layout;
mod lexer;
mod recognizer;
mod rule;

pub(crate) use automata_codegen_common::spec::{Backend, Common, Text};
use automata_codegen_common::spec::{fields, generics};
pub use fields::{GroupField, reads_groups, takes_groups};
pub use generics::{FixedType, Generics, LifetimeOrigin};
pub use ids::{RuleIndex, VariantId};
pub use layout::{Bracket, Layout};
pub use lexer::{Extension, Lexer};
pub use recognizer::{MachineSource, Notation, Recognizer};
pub use rule::{LexerRule, Matcher, Transition};
