//! Syntax trees of grammars that the interpreter runs, so that none has to be compiled.

mod cheapest;
mod derivation;
mod earley;
mod fuzzed;
mod grammar;
mod languages;
mod linear;
mod properties;
mod random;
mod repairs;
mod tokens;
