//! Syntax errors, the value of `error`, and parsers whose parts lie outside their modules.

#![deny(warnings)]

mod includes;
mod shared_lexers;
mod token_blocks;
