//! Parts from which generated code puts a [`TreeGrammar`](super::grammar::TreeGrammar) together.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::lr::{Production, State, Target, Terminal};
use crate::parser::{Builder, Frame, Original};

/// The node and the marks of each production.
#[derive(Debug)]
pub struct NodeTable {
    /// Two little-endian numbers of 16 bits for each production: the kind of its node, or 0 if it
    /// makes none, and the position of its list in `marks`.
    pub productions: &'static [u8],
    /// The distinct lists of marks. The first is the empty one.
    pub marks: &'static [&'static [(u32, u16)]],
}

impl NodeTable {
    /// The kind of the node that `production` makes.
    #[inline(always)]
    pub fn node(&self, production: Production) -> Option<u16> {
        let [low, high, _, _] = self.row(production);
        Some(u16::from_le_bytes([low, high])).filter(|&kind| kind != 0)
    }

    /// The marks that `production` sets.
    #[inline(always)]
    pub fn marks(&self, production: Production) -> &'static [(u32, u16)] {
        let [_, _, low, high] = self.row(production);
        // Most productions have no marks, and so need no further load.
        match u16::from_le_bytes([low, high]) {
            0 => &[],
            position => self.marks[usize::from(position)],
        }
    }

    #[inline(always)]
    fn row(&self, production: Production) -> [u8; 4] {
        self.productions.as_chunks().0[production.0 as usize]
    }
}

/// The text of a token of a lexer for `str`, which the runtime passes on as bytes.
#[inline]
pub fn token_text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).expect("a token begins and ends between two characters")
}

/// Compares extras that are `PartialEq`. It is found as [`IfClone`](crate::parser::IfClone) is.
pub trait IfEqual<T> {
    /// Returns whether they equal `other`.
    fn __equals(&self, other: &T) -> bool;
}

impl<T: PartialEq> IfEqual<T> for Original<'_, T> {
    fn __equals(&self, other: &T) -> bool {
        self.0 == other
    }
}

/// Takes any other extras to differ.
pub trait OtherwiseUnequal<T> {
    /// Returns `false`.
    fn __equals(&self, _other: &T) -> bool {
        false
    }
}

impl<T> OtherwiseUnequal<T> for &Original<'_, T> {}

/// The builder of a grammar that serves only for trees, which never call their builder.
///
/// A module needs such a grammar if its own one has generic parameters or `#[refine]` functions.
#[derive(Debug)]
pub struct NoValues<Token>(PhantomData<Token>);

impl<Token> Builder for NoValues<Token> {
    type Token = Token;
    type Values = ();
    type Context = ();
    type Failure = Infallible;

    const NEEDS_SPANS: bool = false;

    fn shift((): &mut (), _token: Token) {}

    fn reduce(
        _production: Production,
        _frame: &mut Frame<'_>,
        (): &mut (),
        (): &mut (),
    ) -> Result<Target, Infallible> {
        unreachable!("a tree makes its own reductions")
    }

    fn discard((): &mut (), _state: State) {}

    fn terminal_has_value(_terminal: Terminal) -> bool {
        false
    }

    fn state_has_value(_state: State) -> bool {
        false
    }
}
