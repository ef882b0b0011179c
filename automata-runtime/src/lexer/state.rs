//! What a lexer knows about the input so far: its window, modes, layout and latest token.
//!
//! None of it borrows the source, so a stream can keep it while its buffer changes.

use super::fenced::Fence;
use super::fenced_pattern::PatternFence;
use super::layout::LayoutState;
use super::machine::Machine;
use super::mode_stack::ModeStack;
use super::nested::NestedSearch;
use super::watcher::Exposure;
use super::window::Window;
use crate::Span;
use crate::captures::CaptureError;

pub(crate) struct LexerState<M: Machine> {
    pub(crate) window: Window,
    pub(super) modes: M::Modes,
    pub(super) layout: M::Layout,
    /// Set while the latest token does not end where lexing goes on.
    displaced: Option<Displaced>,
    /// The token that the lexer stopped at because it needs more input, if one has begun.
    pub(crate) unfinished: Option<Unfinished>,
    /// Whether the lexer has reported that the input ends inside a mode or a token.
    pub(super) ended_unclosed: bool,
    /// The latest field that did not convert. Nothing clears it, so other tokens pay nothing.
    pub(super) failed_field: Option<FailedField>,
    pub(super) exposure: Exposure,
}

/// A field that did not convert, and the token that it was meant for.
#[derive(Clone)]
pub(super) struct FailedField {
    /// The offset of the token in the input.
    pub(super) token_start: usize,
    pub(super) error: CaptureError,
}

/// The place of a token that lies elsewhere than just behind the lexer, such as an indent, a line
/// break inside a skip, or the opener of a mode that is never closed.
#[derive(Clone)]
pub(super) struct Displaced {
    /// The token's span in the input.
    pub(super) span: Span,
    /// The position in the source at which lexing goes on.
    pub(super) resume_at: usize,
}

/// How far a token had got when the source ended. Lengths count from the start of the token.
#[derive(Clone)]
pub(crate) enum Unfinished {
    /// The DFA was in `state` after `read` bytes.
    Scan { state: u32, read: usize },
    /// A nested token was open.
    Nested(NestedSearch),
    /// A fenced token was open.
    Fenced {
        fence: &'static Fence,
        opener_length: usize,
    },
    /// A fenced token whose closer is a pattern was open.
    PatternFenced {
        fence: &'static PatternFence,
        opener_length: usize,
    },
}

impl<M: Machine> LexerState<M> {
    /// Whether any token can be displaced. If not, all the code for that is left out.
    const DISPLACES: bool = M::Modes::IS_STACK || M::Layout::IS_ON;

    #[inline]
    pub(crate) fn new(is_open: bool) -> Self {
        let mut window = Window::default();
        window.is_open = is_open;
        Self::in_window(window)
    }

    #[inline]
    fn in_window(window: Window) -> Self {
        Self {
            window,
            modes: M::Modes::default(),
            layout: M::Layout::default(),
            displaced: None,
            unfinished: None,
            ended_unclosed: false,
            failed_field: None,
            exposure: Exposure::default(),
        }
    }

    #[inline(always)]
    pub(super) fn displaced(&self) -> Option<&Displaced> {
        if Self::DISPLACES {
            self.displaced.as_ref()
        } else {
            None
        }
    }

    #[inline(always)]
    pub(super) fn set_displaced(&mut self, displaced: Option<Displaced>) {
        if Self::DISPLACES {
            self.displaced = displaced;
        }
    }

    /// The state of another machine that goes on at `bytes[at]`, in its first mode.
    #[inline]
    pub(super) fn morph<New: Machine>(&self, bytes: &[u8], at: usize) -> LexerState<New> {
        let mut state = LexerState::<New>::in_window(self.window);
        if New::Layout::IS_ON {
            state.layout.get().take_over(bytes, at, &self.window);
        }
        state
    }

    /// Lets a stream drop `lexed`, the beginning of the source, and returns how much of it may go.
    ///
    /// Under layout, up to `kept_margin` bytes at its end may stay.
    pub(crate) fn release(&mut self, lexed: &[u8], kept_margin: usize) -> usize {
        let released = if M::Layout::IS_ON {
            self.layout.get().release(lexed, &self.window, kept_margin)
        } else {
            lexed.len()
        };
        self.window.advance(&lexed[..released]);
        released
    }
}

impl<M: Machine> Clone for LexerState<M> {
    fn clone(&self) -> Self {
        Self {
            window: self.window,
            modes: self.modes.clone(),
            layout: self.layout.clone(),
            displaced: self.displaced.clone(),
            unfinished: self.unfinished.clone(),
            ended_unclosed: self.ended_unclosed,
            failed_field: self.failed_field.clone(),
            exposure: Exposure::default(),
        }
    }
}
