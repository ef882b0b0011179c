//! The loop that every lexer in a race is run by.

/// Takes each token and its span, in a way that the optimizer cannot see through.
///
/// It is a macro because the lexers have `next` and `span` in common, but no trait.
macro_rules! consume {
    ($lexer:expr) => {{
        let mut lexer = $lexer;
        let mut ends = 0_usize;
        while let Some(token) = lexer.next() {
            std::hint::black_box(&token);
            ends = ends.wrapping_add(lexer.span().end);
        }
        ends
    }};
}

pub(crate) use consume;
