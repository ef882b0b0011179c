//! Compares the parsers of random grammars with naive ones.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    automata_tests::check_parser(data);
});
