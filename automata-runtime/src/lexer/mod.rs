//! The lexer that users hold, and the parts that drive it.
//!
//! The files form layers, and each imports only from the layers before it:
//!
//! 1. Parts that know nothing of a lexer: `error`, `source`, `stack`, `window`, `mode_stack`,
//!    `indentation`, `layout`, `nested`, `fenced`, `fenced_pattern`, `feedback`, `watcher` and
//!    `adjustment`.
//! 2. What generated code says about a lexer (`machine` and `lexicon`), and what a lexer remembers
//!    between tokens (`state` and `memos`).
//! 3. The type [`Lexer`] and the methods that users call on it (`cursor` and `modal`).
//! 4. What is done with a match: `action`, `callback`, `custom_error`, `token_groups` and
//!    `guessed`.
//! 5. Finding the next match (`settle` and `find`), and turning it into a token (`lex`).
//! 6. The loops behind `next`: `drive_layout`, `drive` and `spanned`. Repairs use `adjust`, and
//!    syntax trees `bookmark`.
//! 7. The folder `buffer`, which lexes a whole source at once.

mod action;
#[cfg(feature = "alloc")]
mod adjust;
mod adjustment;
#[cfg(feature = "alloc")]
mod bookmark;
mod buffer;
mod callback;
mod cursor;
mod custom_error;
mod drive;
mod drive_layout;
mod error;
mod feedback;
mod fenced;
mod fenced_pattern;
mod find;
mod guessed;
mod indentation;
mod layout;
mod lex;
mod lexicon;
mod machine;
mod memos;
mod modal;
mod mode_stack;
mod nested;
mod settle;
mod source;
mod spanned;
mod stack;
mod state;
mod token_groups;
mod watcher;
mod window;

pub use action::{
    ActionResult, close_fenced, close_nested, close_pattern_fenced, pop, push, switch,
};
#[cfg(feature = "alloc")]
pub(crate) use adjust::lexes_alike_everywhere;
#[cfg(feature = "alloc")]
pub(crate) use adjustment::Nesting;
pub use adjustment::{Adjustment, Effect};
#[cfg(feature = "alloc")]
pub(crate) use bookmark::Bookmark;
#[cfg(feature = "alloc")]
pub use buffer::{IntoTokens, Tokens, tokenize_with_cuts};
pub use buffer::{TokenBuffer, WithAlloc, WithStd};
pub use callback::{Discard, Filter, FilterResult, Skip, ViaInto, call, skip, text, unit, value};
pub use cursor::Lexer;
pub(crate) use cursor::Suspended;
pub use custom_error::{ByDefault, ByFrom};
pub use error::{LexError, TokenError};
pub(crate) use feedback::Feedback;
pub(crate) use fenced::FenceSearch;
pub use fenced::{Fence, Piece};
pub use fenced_pattern::PatternFence;
pub(crate) use fenced_pattern::PatternFenceSearch;
pub use guessed::{Guessed, Rehearsal};
pub use layout::{Layout, LayoutState, LayoutTokens, NoLayout, Role};
pub use lex::Lex;
pub use lexicon::Lexicon;
pub use machine::{Choice, Found, Gate, Gates, Machine, SkipKind};
pub use modal::Modal;
pub use mode_stack::{Modes, OneMode};
pub(crate) use nested::NestedSearch;
pub use source::Source;
pub use spanned::SpannedIter;
pub(crate) use state::{LexerState, Unfinished};
pub use token_groups::{
    ByFromCapture, ByLexError, call_with_groups, in_token, waits_for_neighbour,
};
pub(crate) use watcher::{Unwatched, Watcher};
#[cfg(feature = "std")]
pub(crate) use window::Window;
