//! `parse_repairing` and its relatives, and the push parsers that repair or are cloned.

#![allow(
    unreachable_pub,
    reason = "the modules are written as users write them"
)]

mod clones;
mod entry_points;
mod features;
mod oracle;
mod refine;
