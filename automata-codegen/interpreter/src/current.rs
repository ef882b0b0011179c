//! The grammar that the runtime's traits speak of.
//!
//! Their functions take no `self`, so that compiled grammars pay nothing for one. Each thread
//! therefore has a *current* grammar. They also return `'static` data, so a grammar is never freed.

use std::cell::Cell;

use automata::__private::v2::Terminal;

use crate::lexer_data::LexerData;
use crate::parser_data::ParserData;

/// A grammar in the runtime's own types.
pub(crate) struct Loaded {
    pub(crate) lexer: LexerData,
    pub(crate) parser: ParserData,
}

thread_local! {
    static CURRENT: Cell<Option<&'static Loaded>> = const { Cell::new(None) };
    static STEPS: Cell<u64> = const { Cell::new(0) };
    static LEXER_STEPS: Cell<u64> = const { Cell::new(0) };
}

/// Returns how often this thread has looked into a parser's tables, so that tests can count work.
pub fn steps() -> u64 {
    STEPS.get()
}

#[inline]
pub(crate) fn count_step() {
    STEPS.set(STEPS.get() + 1);
}

/// Returns how many bytes the automata of this thread's lexers have read, for the same purpose.
pub fn lexer_steps() -> u64 {
    LEXER_STEPS.get()
}

#[inline]
pub(crate) fn count_lexer_step() {
    LEXER_STEPS.set(LEXER_STEPS.get() + 1);
}

pub(crate) fn set(grammar: &'static Loaded) {
    CURRENT.set(Some(grammar));
}

#[inline]
fn get() -> &'static Loaded {
    CURRENT
        .get()
        .expect("a tree is used on the thread that has made it")
}

#[inline]
pub(crate) fn lexer() -> &'static LexerData {
    &get().lexer
}

#[inline]
pub(crate) fn parser() -> &'static ParserData {
    &get().parser
}

/// The terminal of the lexer's variant at this position.
pub(crate) fn terminal_of(variant: u32) -> Terminal {
    Terminal(parser().terminals[variant as usize])
}

/// The value of a trait's constant that a function stands in for. It stops the build if the runtime
/// reads the constant itself.
pub(crate) const fn never_read<T>() -> T {
    panic!("read this through its function, so that the interpreter can supply it")
}
