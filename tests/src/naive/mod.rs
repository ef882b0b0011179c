//! The rules of lexing as the manual states them, done in the slow and obvious way.
//!
//! This shares no code with the runtime or the generator, and not their method either. It has the
//! whole text, remembers nothing from one token to the next, and works in three passes: `contest`
//! says which rule wins at a place, `pieces` cuts the text up, and `layout` adds its tokens.

mod contest;
mod layout;
mod pieces;

use automata::{LexError, Span};

use crate::random::RuleSet;

/// The number of each token's variant or each error, with its span.
pub type Tokens = Vec<(Result<usize, LexError>, Span)>;

/// A lexer that is plainly right.
pub struct Lexer {
    rule_set: RuleSet,
    contest: contest::Contest,
}

impl Lexer {
    /// Compiles the patterns of `rule_set`.
    pub fn new(rule_set: RuleSet) -> Self {
        Self {
            contest: contest::Contest::new(&rule_set),
            rule_set,
        }
    }

    /// Its rules.
    pub fn rule_set(&self) -> &RuleSet {
        &self.rule_set
    }

    /// The tokens of `text`.
    pub fn lex(&self, text: &str) -> Tokens {
        let cut = pieces::cut(&self.contest, text);
        let mut tokens = Tokens::new();
        let mut lines = layout::Lines::new(&self.rule_set, text);
        for piece in &cut.pieces {
            if let Some(lines) = &mut lines {
                tokens.extend(lines.before(piece));
            }
            if let Some(item) = piece.item {
                tokens.push((item, piece.span.clone()));
            }
            if let Some(lines) = &mut lines {
                tokens.extend(lines.after(piece));
            }
        }
        if let Some(opener) = cut.unclosed_mode {
            tokens.push((Err(LexError::Unclosed), opener));
        }
        if let Some(lines) = lines {
            tokens.extend(lines.at_end());
        }
        tokens
    }
}
