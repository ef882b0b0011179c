//! Groups, assertions, and replacing and splitting, compared with the regex crate.

mod assertions;
mod fixed_formats;
mod long_inputs;
mod records;
mod replacing;
mod tokens;
