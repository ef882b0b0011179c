//! Recognizers: does a text belong to a regular language, and where in a text is one that does?
//!
//! `interface` is what users see. It runs the generated `language` in one of three ways: a short
//! input by `field`, a longer one by a `kernel` in `blocks`, and a haystack by `search`.
//! That tries only the `candidates` that a `prefilter` finds.
//! `extension` adds `split` and `replace` on top of that search.

mod blocks;
mod candidates;
mod extension;
mod field;
mod haystack;
mod interface;
mod kernel;
mod lanes;
mod language;
mod prefilter;
#[cfg(feature = "alloc")]
mod replace;
mod search;
mod shift;
mod split;
#[cfg(feature = "alloc")]
mod template;

pub use extension::RecognizerExt;
pub use field::Field;
pub use haystack::Haystack;
pub use interface::{Matches, Recognizer, Run};
pub use kernel::Kernel;
pub use language::{Lanes, Language};
pub use prefilter::{Fallback, Prefilter, WayBack};
#[cfg(feature = "alloc")]
pub use replace::{NoExpand, Replacer};
pub use split::Split;
