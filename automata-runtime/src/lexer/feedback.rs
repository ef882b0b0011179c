//! What a lexer hears from a parser, for its rules with `when_expected`.

/// The parser's side of a lexer's loop.
pub(crate) trait Feedback {
    /// A function that says whether the parser could take a token that begins at `start`. It is
    /// given the token's *kind*, which is the position of its variant in the enum.
    ///
    /// Without a parser there is none, and every rule takes part. Only the function is passed to
    /// code that is not inlined, so the feedback itself can stay in registers.
    fn expectations(&mut self, start: usize) -> Option<impl FnMut(u32) -> bool>;

    /// Whether a token of the parser's own must come before a match with this `outcome`.
    ///
    /// This is called before the action of each match. If it holds, the lexer steps back and yields
    /// nothing, and later finds the match again with what the parser expects then.
    fn interrupts(&mut self, outcome: u32) -> bool;
}

/// The feedback of a lexer that runs by itself.
pub(super) struct NoParser;

impl Feedback for NoParser {
    #[inline(always)]
    fn expectations(&mut self, _: usize) -> Option<impl FnMut(u32) -> bool> {
        None::<fn(u32) -> bool>
    }

    #[inline(always)]
    fn interrupts(&mut self, _: u32) -> bool {
        false
    }
}
