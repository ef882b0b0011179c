//! Groups, assertions, and replacing and splitting, compared with the regex crate.
