//! Reading and changing a lexer's mode from code.

use super::cursor::Lexer;
use super::error::LexError;
use super::lexicon::Lexicon;
use super::machine::Machine;
use super::mode_stack::{ModeStack, Modes};

/// Tokens whose modes have a type. `#[automaton]` implements it under the option `modes = Name`.
///
/// ```
/// #[automata::automaton(modes = Mode)]
/// #[derive(Debug, PartialEq)]
/// enum Token {
///     #[token("=", |lex| lex.set_mode(Mode::Value))]
///     Equals,
///     #[regex(".+", mode = Value)]
///     Text,
/// }
///
/// let mut lexer = Token::lexer("==");
/// assert_eq!(lexer.next(), Some(Ok(Token::Equals)));
/// assert_eq!(lexer.mode(), Mode::Value);
/// assert_eq!(lexer.next(), Some(Ok(Token::Text)));
/// ```
#[diagnostic::on_unimplemented(
    message = "the modes of `{Self}` have no type",
    note = "name one with `modes = Mode` in the enum's `#[automaton(…)]`"
)]
pub trait Modal<'s>: Lexicon<'s, Machine: Machine<Modes = Modes>> {
    /// The enum that has a variant for each mode.
    type Mode: Copy + 'static;

    /// The modes, in the order of their numbers.
    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];

    #[doc(hidden)]
    fn __number(mode: Self::Mode) -> usize;
}

impl<'s, T: Lexicon<'s>> Lexer<'s, T> {
    /// The mode in which the next token will be read.
    ///
    /// A rule's own `push`, `pop` or `switch` has taken effect by the time its callback runs.
    #[inline]
    pub fn mode(&self) -> T::Mode
    where
        T: Modal<'s>,
    {
        T::__MODES[self.state.modes.current()]
    }

    /// Replaces the current mode, as a rule with `switch = …` does.
    ///
    /// This is also the way to start in another mode than `Main`.
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode)
    where
        T: Modal<'s>,
    {
        self.state.modes.switch(T::__number(mode));
    }

    /// Enters `mode`, as a rule with `push = …` does.
    ///
    /// If the input ends before the mode is popped, that is an error at the latest token.
    ///
    /// # Errors
    /// Without the feature `alloc`, [`LexError::TooDeep`] if 128 modes are pushed already.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError>
    where
        T: Modal<'s>,
    {
        let opener = self.place();
        self.state.modes.push(T::__number(mode), opener)
    }

    /// Returns to the mode before the latest push, as a rule with `pop` does.
    ///
    /// The result is the mode that was left. If none has been pushed, it is `None`, and nothing
    /// changes.
    #[inline]
    pub fn pop_mode(&mut self) -> Option<T::Mode>
    where
        T: Modal<'s>,
    {
        let left = self.mode();
        self.state.modes.pop().ok()?;
        Some(left)
    }
}
