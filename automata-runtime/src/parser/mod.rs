//! Parsers: the LR driver of [`crate::lr`], joined to a source of tokens and to a builder.
//!
//! A parser has three parts that know nothing of each other:
//!
//! - The [`Tables`](crate::lr::Tables) say when to shift and when to reduce.
//! - A [`TokenSource`] yields tokens. It is asked for each one only after the one before is on the
//!   stack, and may ask what can come next. A [`PushParser`] has none, since its caller brings the
//!   tokens.
//! - A [`Builder`] makes something of the shifts and reductions. A generated one runs the user's
//!   actions on a stack of values for each type.
//!
//! A [`Grammar`] names the tables, the tokens and the builder of one parser module.

mod boundary;
#[cfg(feature = "alloc")]
mod complaint;
mod error;
mod error_places;
mod forked;
mod frame;
mod gap;
mod grammar;
mod input;
mod labels;
mod machine;
mod opener;
mod outlook;
mod phrasing;
mod place;
mod playback;
mod push;
mod recovered;
mod recovery;
mod refine;
#[cfg(feature = "alloc")]
mod repairing;
mod repeatable;
#[cfg(feature = "alloc")]
mod silent;
mod source;
mod stack;
mod substitution;
mod support;
mod terminal_kind;
#[cfg(not(feature = "alloc"))]
mod without_alloc;

#[cfg(feature = "alloc")]
pub(crate) use boundary::{Boundary, LexErrorOf, Lexed};
pub use error::{ErrorKind, ParseError};
pub use frame::Frame;
pub use gap::{Gap, without_gaps};
pub use grammar::{Builder, Grammar, Implied};
pub use input::IntoToken;
pub use labels::Labels;
#[cfg(feature = "alloc")]
pub(crate) use labels::read_number;
pub use machine::Parser;
pub use place::Place;
pub use push::PushParser;
pub use recovered::{Announced, Recovered};
pub use recovery::parse_recovering;
#[cfg(feature = "alloc")]
pub use repairing::{HasAlloc, Repairer, RepairingParser};
pub use source::{FromItems, FromItemsWithGaps, FromLexer, TokenSource};
pub use support::{
    CloneStack, IfClone, IfDisplay, Original, Otherwise, OtherwiseHidden, first_capacity, list,
    lost_value, popped,
};
pub use terminal_kind::TerminalKind;
#[cfg(not(feature = "alloc"))]
pub use without_alloc::{HasAlloc, Repairer};
#[cfg(feature = "alloc")]
pub(crate) use {complaint::Complaint, forked::step_limit, outlook::Scene, playback::play};
