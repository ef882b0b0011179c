//! What the tests of whole front ends share.
//!
//! These tests are a crate of their own because they need none of the random rule sets that
//! `automata-tests` compiles, and so build in a fraction of its time.
