//! An error as a syntax tree keeps it: worded as a [`ParseError`], but with no token and no place.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Display};

use super::error::{ErrorKind, ParseError};
use super::gap::Gap;
use super::grammar::Grammar;
use super::machine::rule_name;
use super::outlook::{Outlook, Scene, Terminals, allowed, found_name};
use super::source::as_lex_error;
use crate::Span;
use crate::lexer::{Lex, LexError, Lexer};
use crate::lr::{Production, Queries, Tables, Terminal};

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Complaint {
    error: ParseError<(), String, Infallible, Vec<&'static str>>,
    /// The terminals that could come, without the end of the input.
    tokens: Vec<Terminal>,
}

impl Complaint {
    #[inline]
    fn new(kind: ErrorKind<String, Infallible>) -> Self {
        Self {
            error: ParseError::new(kind, 0..0),
            tokens: Vec::new(),
        }
    }

    pub(crate) fn ambiguous<T: Tables>(productions: [Production; 2]) -> Self {
        let mut complaint = Self::new(ErrorKind::Ambiguous);
        complaint.error.names = productions.map(rule_name::<T>).into();
        complaint
    }

    #[inline]
    pub(crate) fn too_many_steps(limit: u64) -> Self {
        Self::new(ErrorKind::TooManySteps(limit))
    }

    /// The first half of a complaint, which says what a parser `allows` after `gap`.
    pub(crate) fn expect<'s, G: Grammar<'s>>(
        gap: Gap,
        allows: impl FnMut(Terminal) -> bool,
    ) -> Self {
        let mut complaint = Self::new(ErrorKind::UnexpectedToken);
        for &terminal in allowed::<G>(gap, allows).iter() {
            complaint.error.names.push(G::names()[terminal.0 as usize]);
            complaint.error.expected_count += 1;
            if terminal != G::Tables::end() {
                complaint.tokens.push(terminal);
            }
        }
        complaint
    }

    /// Adds that the terminal `found` has come instead, at `span`.
    pub(crate) fn but_found<'s, G: Grammar<'s>>(
        mut self,
        found: Terminal,
        span: &Span,
        blamed_gap: Gap,
        scene: Scene<'_>,
        queries: &mut Queries<G::Tables>,
    ) -> Self {
        let mut expected = Terminals::<G>::default();
        expected.set(&self.tokens);
        if self.tokens.len() < self.expected().len() {
            expected.push(G::Tables::end());
        }
        let outlook = Outlook::<G>::new(expected, scene, queries);
        self.error.names.extend_from_slice(&outlook.phrases);
        self.error.names.push(found_name::<G>(found, span));
        self.error.blamed_gap = blamed_gap;
        self
    }

    /// Adds that `lexer` has just given `error` instead.
    pub(crate) fn but_lexer_failed<'s, T: Lex<'s>>(
        mut self,
        error: &T::Error,
        lexer: &Lexer<'s, T>,
    ) -> Self {
        let standard = as_lex_error(error);
        let text: &dyn Display = match &standard {
            Some(standard) => standard,
            None => T::__show_error(error).unwrap_or(&LexError::Rejected),
        };
        self.error.kind = ErrorKind::Lex(text.to_string());
        if standard == Some(LexError::InvalidField)
            && let Some(field) = lexer.field_error()
        {
            self.error.names.extend(field.field());
        }
        self
    }

    /// Whether the lexer's own message has a number in it, which may be an offset.
    #[inline]
    pub(crate) fn may_name_offset(&self) -> bool {
        matches!(&self.error.kind, ErrorKind::Lex(text) if text.contains(char::is_numeric))
    }

    #[inline]
    pub(crate) fn is_ambiguity(&self) -> bool {
        self.error.kind == ErrorKind::Ambiguous
    }

    #[inline]
    pub(crate) fn expected(&self) -> &[&'static str] {
        self.error.expected()
    }

    #[inline]
    pub(crate) fn labels(&self) -> &[&'static str] {
        self.error.expected_labels()
    }

    #[inline]
    pub(crate) fn tokens(&self) -> &[Terminal] {
        &self.tokens
    }
}

impl Display for Complaint {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.message().fmt(f)
    }
}
