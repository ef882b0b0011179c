//! Compares the lexers of random rule sets with a naive lexer.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    automata_tests::check_lexer(data);
});
