//! Reads any bytes as a `.aut` file, a table or a JFLAP file.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    automata_fuzz::check_machine_file(data);
});
