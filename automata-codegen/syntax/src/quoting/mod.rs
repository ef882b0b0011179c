//! Writing tokens from templates.
//!
//! A template is compiled to its text and to one call for each variable in it. The text is only
//! read when the generator runs, so a long template costs the generator's build next to nothing.

mod holes;
mod macros;
mod pieces;
mod to_tokens;

#[doc(hidden)]
pub use holes::{Holes, RepeatEach, RepeatSame, RepeatSlice};
#[doc(hidden)]
pub use pieces::identifier;
pub use to_tokens::{Spanned, ToTokens, delimited};
