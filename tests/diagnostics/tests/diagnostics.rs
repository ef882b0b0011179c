//! Every message, as rustc shows it.
//!
//! `TRYBUILD=overwrite` records new ones, to be read before they are kept.

#[test]
fn messages() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
