//! Real front ends, made of declarations alone. The programs in `examples/examples` run them.
//!
//! | module | what it shows |
//! |---|---|
//! | [`fields`] | recognizers, combined with `and` and `except` |
//! | [`c`] | a plain lexer, with subpatterns and a rule for the start of a line |
//! | [`sql`] | keywords in any case, nested comments, and quotes with a tag |
//! | [`rust`] | Unicode names, look-ahead, and raw strings |
//! | [`python`] | indentation, and modes for f-strings |
//! | [`calc`] | a parser with precedence, a context, and actions that can fail |
//! | [`json`] | a parser whose tree borrows from the source |
//! | [`access_log`] | typed records from the groups of a pattern, read from a stream |
//! | [`mini`] | indentation, string interpolation and error recovery together |
//! | [`lua`] | the whole grammar of a real language, on bytes |

#![allow(missing_docs, reason = "a token's name and pattern say what it is")]

pub mod access_log;
pub mod c;
pub mod calc;
pub mod fields;
pub mod json;
pub mod lua;
pub mod mini;
pub mod python;
pub mod rust;
pub mod sql;
