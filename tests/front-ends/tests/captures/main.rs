//! Groups, assertions, and replacing and splitting, compared with the regex crate.

mod records;
mod tokens;
