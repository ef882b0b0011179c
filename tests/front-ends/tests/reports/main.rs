//! Syntax errors, the value of `error`, and parsers whose parts lie outside their modules.

#![deny(warnings)]

mod error_values;
mod includes;
mod labels;
mod shared_lexers;
mod token_blocks;
