//! Tests of the passes, on grammars that are written and printed as text.

mod blocks;
mod contextual;
mod glr;
mod inlining;
mod labels;
mod passes;
mod support;
mod tokens_and_labels;
mod trees;
mod typing;
