//! The runtime's traits for a lexer, answered from the current grammar.

use std::marker::PhantomData;

use automata::__private::v2::{
    ActionResult, Choice, Dfa, Effect, Gates, LayoutState, LayoutTokens, Machine, Modes, Neighbour,
    Role, ScanMemo, Terminal, close_fenced, close_nested, close_pattern_fenced, pop, push, switch,
};
use automata::{Lex, LexError, Lexer, Lexicon, Source};
use automata_codegen_lexers::spec::Transition;

use crate::current;
use crate::lexer_data::Body;

/// How many failed scans can be remembered at once. A lexer that needs more finds the same tokens,
/// but may take quadratic time.
const FAILED_SCANS: usize = 64;

/// The automaton of the current lexer.
pub(crate) struct Automaton<L>(PhantomData<L>);

impl<L: LayoutState + 'static> Dfa for Automaton<L> {
    type Memo = ScanMemo<FAILED_SCANS, FAILED_SCANS>;

    const OUTCOMES: u32 = current::never_read();

    fn outcomes() -> u32 {
        current::lexer().outcomes
    }

    fn decisions() -> &'static [u32] {
        &current::lexer().decisions
    }

    fn words() -> &'static [u8] {
        &current::lexer().words
    }

    fn step(state: u32, byte: u8) -> u32 {
        current::count_lexer_step();
        current::lexer().table.step(state, byte)
    }

    fn label(state: u32) -> u32 {
        current::lexer().labels[state as usize]
    }
}

impl<L: LayoutState + 'static> Machine for Automaton<L> {
    type Modes = Modes;
    type Layout = L;

    const PLAIN: u32 = current::never_read();
    const STARTS: &'static [[u32; 2]] = current::never_read();
    const HAS_QUESTIONS: bool = true;
    const HAS_LINE_START_RULES: bool = true;

    fn plain_outcomes() -> u32 {
        current::lexer().plain_outcomes
    }

    fn starts() -> &'static [[u32; 2]] {
        &current::lexer().starts
    }

    fn versions() -> &'static [[usize; Neighbour::COUNT]] {
        &current::lexer().versions
    }

    fn layout() -> &'static LayoutTokens {
        current::lexer()
            .layout
            .as_ref()
            .unwrap_or(&LayoutTokens::UNUSED)
    }

    fn roles() -> &'static [Role] {
        &current::lexer().roles
    }

    fn actions() -> u32 {
        current::lexer().first_question
    }

    fn kinds() -> &'static [u32] {
        &current::lexer().kinds
    }

    fn choices() -> &'static [Choice] {
        &current::lexer().choices
    }

    fn gates() -> &'static [Gates] {
        &current::lexer().gates
    }

    fn effects() -> &'static [Effect] {
        &current::lexer().effects
    }
}

/// A token of the current lexer, which reads an `S` and has the layout `L`.
pub(crate) struct Token<S: ?Sized, L> {
    pub(crate) terminal: Terminal,
    lexer: PhantomData<fn(&S, L)>,
}

impl<S: ?Sized, L> Token<S, L> {
    pub(crate) fn new(terminal: Terminal) -> Self {
        Self {
            terminal,
            lexer: PhantomData,
        }
    }
}

impl<S: Source + ?Sized, L: LayoutState + 'static> Lexicon<'_> for Token<S, L> {
    type Source = S;
    type Extras = ();
    type Error = LexError;
    type Machine = Automaton<L>;
}

impl<'s, S: Source + ?Sized, L: LayoutState + 'static> Lex<'s> for Token<S, L> {
    fn error(_: &mut Lexer<'s, Self>, error: LexError) -> LexError {
        error
    }

    fn plain(outcome: u32) -> Self {
        let action = &current::lexer().actions[outcome as usize];
        action.has_matched.set(true);
        let variant = action.variant.expect("a plain outcome yields a variant");
        Self::new(current::terminal_of(variant))
    }

    /// Takes the same steps as a generated action, but for the callback.
    fn act(lexer: &mut Lexer<'s, Self>, outcome: u32) -> ActionResult<Self, LexError> {
        let action = &current::lexer().actions[outcome as usize];
        let early_end = match &action.body {
            Some(Body::Nested { open, close }) => close_nested(lexer, open, close),
            Some(Body::Fenced(fence)) => close_fenced(lexer, fence),
            Some(Body::PatternFenced(fence)) => close_pattern_fenced(lexer, fence),
            None => None,
        };
        let early_end = early_end.or_else(|| match action.transition? {
            Transition::Push(mode) => push(lexer, mode as usize),
            Transition::Pop => pop(lexer),
            Transition::Switch(mode) => switch(lexer, mode as usize),
        });
        if let Some(result) = early_end {
            return result;
        }
        action.has_matched.set(true);
        match action.variant {
            Some(variant) => ActionResult::Token(Self::new(current::terminal_of(variant))),
            None => ActionResult::Skip,
        }
    }
}
