//! Compares a pattern with the regex crate.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    automata_fuzz::check_pattern(data);
});
