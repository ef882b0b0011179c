//! What a lexer hears from a parser, for its rules with `when_expected`.

/// The parser's side of a lexer's loop. A *kind* is the position of a variant in its enum.
pub(crate) trait Feedback {
    /// Whether there is a parser. If not, every rule takes part.
    const HAS_PARSER: bool = true;

    /// Whether the parser could take a token of this kind that begins at `start`.
    fn expects(&mut self, kind: u32, start: usize) -> bool;

    /// Whether a token of the parser's own must come before a match with this `outcome`.
    ///
    /// This is called before the action of each match. If it holds, the lexer steps back and yields
    /// nothing, and later finds the match again with what the parser expects then.
    fn interrupts(&mut self, outcome: u32) -> bool;
}

/// The feedback of a lexer that runs by itself.
pub(super) struct NoParser;

impl Feedback for NoParser {
    const HAS_PARSER: bool = false;

    #[inline(always)]
    fn expects(&mut self, _: u32, _: usize) -> bool {
        true
    }

    #[inline(always)]
    fn interrupts(&mut self, _: u32) -> bool {
        false
    }
}
