//! Reads any text as a yacc grammar, and builds its tables.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    automata_fuzz::check_yacc(data);
});
