//! Code of the first release that uses every name which that release's generator could emit.

#![allow(
    dead_code,
    unreachable_pub,
    reason = "the items are public in the fixture, and many tokens are there only for their number"
)]

include!("all-names-1.rs");
include!("first_features.rs");
