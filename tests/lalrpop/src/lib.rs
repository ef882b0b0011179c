//! Compares imported grammars with lalrpop's own parsers for them, on values, places and errors.
//!
//! Each `grammars/NAME.rs` is what `automata import` makes of `grammars/NAME.lalrpop`. A test of
//! the program checks that, and records them afresh under `INSTA_UPDATE=always`.

#![cfg(test)]

/// The actions of `rules!` have a macro of this name too.
macro_rules! text {
    ($word:ident) => {
        $word.to_uppercase()
    };
}

mod compare;
mod support;

/// lalrpop's parsers.
#[allow(warnings, clippy::all)]
mod theirs {
    lalrpop_util::lalrpop_mod!(pub external);
    lalrpop_util::lalrpop_mod!(pub language);
    lalrpop_util::lalrpop_mod!(pub positions);
}

/// The imported modules.
#[deny(warnings)]
#[allow(unreachable_pub)]
mod ours {
    include!("../grammars/external.rs");
    include!("../grammars/language.rs");
    include!("../grammars/positions.rs");
}
