//! Syntax trees of grammars that the interpreter runs, so that none has to be compiled.

mod derivation;
mod earley;
mod fuzzed;
mod grammar;
mod properties;
mod random;
mod tokens;
