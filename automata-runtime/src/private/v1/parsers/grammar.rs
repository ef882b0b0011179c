//! Version 1 of generated parsers, whose one trait has both the tables and the values.

use core::marker::PhantomData;
use core::ops::DerefMut;

use crate::lr::{
    Action, Encoding, Nonterminal, Production, Shape, State, Tables, Target, Terminal,
};
use crate::parser::{self, Builder, Frame, FromItems};
use crate::{IntoToken, ParseError, Span};

/// The action that rejects a terminal.
pub const ERROR: u32 = Encoding::REJECT;
/// The action that accepts the input.
pub const ACCEPT: u32 = Encoding::ACCEPT;

/// A generated grammar, whose values may borrow for `'s`.
///
/// Its actions and targets are numbers, as [`Encoding`] describes them.
pub trait Grammar<'s>: Sized {
    /// The user's enum.
    type Token;
    /// The stacks of values.
    type Values: Default;
    /// What `#[context]` arguments borrow.
    type Context: ?Sized;
    /// The error of `fallible` actions.
    type Failure;
    /// `Vec`, which this crate cannot name without the feature `alloc`.
    type Vec<T>: Default + Extend<T> + DerefMut<Target = [T]>;

    /// The number after the last state.
    const STATES: u32;
    /// The number after the last target.
    const REDUCE: u32;
    /// The name of each terminal. The last two are `error` and the end of the input.
    const NAMES: &'static [&'static str];
    /// The head and the length of each production.
    const PRODUCTIONS: &'static [[u32; 2]];
    /// Whether any action needs spans.
    const SPANS: bool;
    /// The most symbols that may be on the stack.
    const MAX_DEPTH: usize = usize::MAX;

    /// The terminal that `token` is.
    fn terminal(token: &Self::Token) -> u32;
    /// A clone of `token`, if its type is `Clone`.
    fn copy(token: &Self::Token) -> Option<Self::Token>;
    /// What to do in `state` when `terminal` comes next.
    fn action(state: u32, terminal: u32) -> u32;
    /// Where `nonterminal` leads from `state`.
    fn goto(state: u32, nonterminal: u32) -> u32;
    /// Keeps a shifted token, if it carries a value.
    fn shift(values: &mut Self::Values, token: Self::Token);
    /// Runs the action of `production`, and returns where its head leads.
    ///
    /// # Errors
    /// If the action fails.
    fn reduce(
        production: u32,
        stack: &mut Stack<'_>,
        values: &mut Self::Values,
        context: &mut Self::Context,
    ) -> Result<u32, Self::Failure>;
    /// Drops the value of the symbol that led to `state`, if it has one.
    fn discard(values: &mut Self::Values, state: u32);
}

/// The stack as a reduction sees it.
#[derive(Debug)]
pub struct Stack<'a>(Frame<'a>);

impl Stack<'_> {
    /// Replaces `length` symbols by one, and returns the state below it.
    #[inline(always)]
    pub fn pop(&mut self, length: usize) -> u32 {
        self.0.pop(length).0
    }

    /// After [`Stack::pop`], joins the spans of those symbols.
    #[inline(always)]
    pub fn span(&mut self, length: usize) -> Span {
        self.0.join_spans(length);
        self.0.span()
    }
}

type Error<'s, G, L> = ParseError<
    <G as Grammar<'s>>::Token,
    L,
    <G as Grammar<'s>>::Failure,
    <G as Grammar<'s>>::Vec<&'static str>,
>;

type Errors<'s, G, L> = <G as Grammar<'s>>::Vec<Error<'s, G, L>>;

/// A parser that has not begun yet.
#[derive(Debug)]
pub struct Parser<'s, G: Grammar<'s>> {
    start: State,
    grammar: PhantomData<Adapter<'s, G>>,
}

impl<'s, G: Grammar<'s>> Parser<'s, G> {
    /// A parser in the state `start`.
    #[inline]
    pub fn new(start: u32) -> Self {
        Self {
            start: State(start),
            grammar: PhantomData,
        }
    }

    /// Parses all of `tokens`. `end` is the length of the source.
    ///
    /// # Errors
    /// Returns the first error.
    #[inline]
    pub fn parse<I: IntoToken<G::Token>>(
        self,
        tokens: impl Iterator<Item = I>,
        end: usize,
        context: &mut G::Context,
    ) -> Result<G::Values, Error<'s, G, I::Error>> {
        parser::Parser::<G>::new(self.start).parse(FromItems::new(tokens, end), context)
    }

    /// Parses all of `tokens`, and goes on after errors where it can.
    pub fn parse_recovering<I: IntoToken<G::Token>>(
        self,
        tokens: impl Iterator<Item = I>,
        end: usize,
        context: &mut G::Context,
    ) -> (Option<G::Values>, Errors<'s, G, I::Error>) {
        parser::parse_recovering::<G, _>(self.start, FromItems::new(tokens, end), context)
    }
}

// Version 1 names `PushParser` with its own grammar type, so that type must itself be a grammar.
impl<'s, G: Grammar<'s>> parser::Grammar<'s> for G {
    type Tables = Adapter<'s, G>;
    type Token = G::Token;
    type Builder = Adapter<'s, G>;
    type Vec<T> = G::Vec<T>;

    const NAMES: &'static [&'static str] = G::NAMES;
    const MAX_DEPTH: usize = G::MAX_DEPTH;

    #[inline(always)]
    fn terminal(token: &G::Token) -> Terminal {
        Terminal(G::terminal(token))
    }

    // Version 1 does not list these terminals, and cloning every token that owns its text would be
    // slow. A closing token mostly has a fixed text, which version 1 records only by quoting it.
    #[inline]
    fn can_close_error(terminal: Terminal) -> bool {
        !core::mem::needs_drop::<G::Token>() || G::NAMES[terminal.0 as usize].starts_with('"')
    }

    fn copy(token: &G::Token) -> Option<G::Token> {
        G::copy(token)
    }
}

/// Presents the grammar `G` as tables and as a builder.
#[derive(Debug)]
pub struct Adapter<'s, G>(PhantomData<fn(&'s ()) -> G>);

impl<'s, G: Grammar<'s>> Adapter<'s, G> {
    const ENCODING: Encoding = Encoding {
        first_forced: G::STATES,
        first_reduction: G::REDUCE,
    };
}

impl<'s, G: Grammar<'s>> Tables for Adapter<'s, G> {
    type Numbers = G::Vec<u32>;
    type Vec<T> = G::Vec<T>;

    const START: State = State(ACCEPT + 1);
    const END: Terminal = Terminal(G::NAMES.len() as u32 - 1);

    #[inline(always)]
    fn action(state: State, terminal: Terminal) -> Action {
        Self::ENCODING.action(G::action(state.0, terminal.0))
    }

    #[inline]
    fn goto(state: State, nonterminal: Nonterminal) -> Target {
        Self::ENCODING.target(G::goto(state.0, nonterminal.0))
    }

    #[inline]
    fn shape(production: Production) -> Shape {
        let [head, length] = G::PRODUCTIONS[production.0 as usize];
        Shape::new(head, length)
    }
}

impl<'s, G: Grammar<'s>> Builder for Adapter<'s, G> {
    type Token = G::Token;
    type Values = G::Values;
    type Context = G::Context;
    type Failure = G::Failure;

    const NEEDS_SPANS: bool = G::SPANS;

    #[inline(always)]
    fn shift(values: &mut G::Values, token: G::Token) {
        G::shift(values, token);
    }

    #[inline(always)]
    fn reduce(
        production: Production,
        frame: &mut Frame<'_>,
        values: &mut G::Values,
        context: &mut G::Context,
    ) -> Result<Target, G::Failure> {
        let mut stack = Stack(frame.clone());
        let result = G::reduce(production.0, &mut stack, values, context);
        *frame = stack.0;
        Ok(Self::ENCODING.target(result?))
    }

    fn discard(values: &mut G::Values, state: State) {
        G::discard(values, state.0);
    }

    // Version 1 does not say which symbols have values, so any of them may.
    fn terminal_has_value(_: Terminal) -> bool {
        true
    }

    fn state_has_value(_: State) -> bool {
        true
    }
}
