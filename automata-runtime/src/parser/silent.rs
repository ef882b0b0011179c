//! A grammar without its actions.

use core::marker::PhantomData;

use super::frame::Frame;
use super::grammar::{Builder, Failure, Grammar, Implied};
use super::labels::Labels;
use crate::lr::{Production, State, Target, Terminal};

/// The grammar `G` with no values and no limit on depth. Its parser takes the same terminals as
/// that of `G`, and describes errors in the same way.
pub(crate) struct Silent<'s, G>(PhantomData<fn(&'s ()) -> G>);

impl<'s, G: Grammar<'s>> Grammar<'s> for Silent<'s, G> {
    type Tables = G::Tables;
    type Token = G::Token;
    type Builder = Self;
    type Vec<T> = G::Vec<T>;

    const NAMES: &'static [&'static str] = G::NAMES;
    const IMPLIED: Option<Implied> = G::IMPLIED;
    const NEEDS_GAPS: bool = G::NEEDS_GAPS;
    const HAS_LABELS: bool = G::HAS_LABELS;

    fn names() -> &'static [&'static str] {
        G::names()
    }

    fn implied() -> Option<Implied> {
        G::implied()
    }

    fn labels() -> Option<&'static Labels> {
        G::labels()
    }

    #[inline(always)]
    fn is_opener(terminal: Terminal) -> bool {
        G::is_opener(terminal)
    }

    #[inline(always)]
    fn terminal(token: &Self::Token) -> Terminal {
        G::terminal(token)
    }

    #[inline(always)]
    fn refinements(column: Terminal) -> &'static [Terminal] {
        G::refinements(column)
    }

    fn copy(token: &Self::Token) -> Option<Self::Token> {
        G::copy(token)
    }
}

impl<'s, G: Grammar<'s>> Builder for Silent<'s, G> {
    type Token = G::Token;
    type Values = ();
    type Context = ();
    /// Nothing fails, but errors must have the type that those of `G` have.
    type Failure = Failure<'s, G>;

    const NEEDS_SPANS: bool = false;

    #[inline(always)]
    fn shift(_: &mut (), _: Self::Token) {}

    #[inline(always)]
    fn reduce(
        production: Production,
        frame: &mut Frame<'_>,
        _: &mut (),
        _: &mut (),
    ) -> Result<Target, Self::Failure> {
        Ok(frame.reduce::<G::Tables>(production, false))
    }

    fn discard(_: &mut (), _: State) {}

    fn terminal_has_value(_: Terminal) -> bool {
        false
    }

    fn state_has_value(_: State) -> bool {
        false
    }
}
