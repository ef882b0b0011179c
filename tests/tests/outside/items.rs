use automata::automaton;

/// A lexer that uses a little of everything.
#[automaton(
    backend = "auto",
    extras = usize,
    skip(nested("/*", "*/")),
    layout(indent = Indent, dedent = Dedent, newline = Newline, brackets("(", ")")),
)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'s> {
    /// Opens a block.
    Indent,
    /// Closes a block.
    Dedent,
    /// Ends a line.
    Newline,
    /// A keyword.
    #[token("if", ignore_case)]
    If,
    /// A name.
    #[regex("[a-z]+")]
    Name(&'s str),
    /// A number.
    #[regex("[0-9]+", |lex| lex.slice().parse().ok(), not_followed_by = "[a-z]")]
    Number(u32),
    /// A quantity.
    #[regex("=(?<count>[0-9]+)(?<unit>[a-z]+)?")]
    Quantity {
        /// How many.
        count: u32,
        /// Of what.
        unit: Option<&'s str>,
    },
    /// A string.
    #[fenced("(#*)'", close = "'$1")]
    #[regex("[^\"]+", mode = Text)]
    Text,
    /// A quote.
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    /// A directive.
    #[token("%", at_line_start)]
    Directive,
    /// A bracket.
    #[token("(")]
    #[token(")")]
    #[token("+")]
    Bracket,
    /// Only with a feature.
    #[cfg(feature = "extra")]
    #[token("~")]
    Extra,
    /// Only where no build script can tell.
    #[cfg_attr(any(test, debug_assertions), token("?"))]
    Maybe,
}

/// A struct with fields.
#[automaton(backend = "auto", regex = r"(?<key>\w+)(?:=(?<value>[0-9]+))?")]
#[derive(Clone, Copy, Debug)]
pub struct Setting<'s> {
    /// Its name.
    pub key: &'s str,
    /// Its value.
    pub value: Option<u32>,
}

/// A parser that uses a little of everything.
#[automaton(
    backend = "auto",
    start(Sum, Sums),
    left("+"),
    skip = " ",
    error = core::num::TryFromIntError,
)]
pub mod sums {
    extern crate alloc;

    #[rule(Sums -> list(Sum, ",", trailing) ";"?)]
    fn total(sums: alloc::vec::Vec<u8>) -> usize {
        sums.into_iter().map(usize::from).sum()
    }

    #[rule(Sum -> Sum "+" Sum)]
    fn add(a: u8, b: u8, #[context] additions: &mut usize) -> u8 {
        *additions += 1;
        a.saturating_add(b)
    }

    #[rule(Sum -> "here" | "(" error ")", fallible)]
    fn here(#[span] span: core::ops::Range<usize>) -> Result<u8, core::num::TryFromIntError> {
        core::convert::TryFrom::try_from(span.start)
    }
}

/// A recognizer.
#[automaton(backend = "auto", regex = "^[0-9]+(,[0-9]+)*$")]
#[derive(Debug)]
pub struct Numbers;
