//! Tests of the passes, on grammars that are written and printed as text.

mod blocks;
mod contextual;
mod glr;
mod inlining;
mod passes;
mod support;
mod typing;
