//! Compiles any text as a Rust file with `#[automaton]` items.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    automata_fuzz::check_item(data);
});
