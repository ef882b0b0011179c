//! Makes and edits the syntax tree of any text, with one of 256 random grammars.

#![no_main]
#![allow(dead_code, reason = "these modules also serve the interpreter's tests")]

#[path = "../../automata-codegen/interpreter/tests/trees/fuzzed.rs"]
mod fuzzed;
#[path = "../../automata-codegen/interpreter/tests/trees/grammar.rs"]
mod grammar;
#[path = "../../automata-codegen/interpreter/tests/trees/properties.rs"]
mod properties;
#[path = "../../automata-codegen/interpreter/tests/trees/tokens.rs"]
mod tokens;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    fuzzed::check_input(data);
});
