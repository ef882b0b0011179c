//! Decides, sign by sign, whether an expression means an operator or a symbol.

mod empty;
mod infix;
mod postfix;
mod sets;
mod surroundings;

use automata_core::words::notation::quote;

use super::tokens::{Role, Token};
use crate::error::cited;
use crate::syntax::{Choices, InputSymbols};

pub(super) struct Rewriter<'a> {
    pub(super) tokens: Vec<Token<'a>>,
    pub(super) declared: &'a InputSymbols,
    pub(super) line: usize,
    pub(super) choices: &'a mut Choices,
}

impl Rewriter<'_> {
    pub(super) fn rewrite(&mut self) {
        self.drop_label();
        self.drop_language_signs();
        self.read_square_brackets();
        self.read_stars();
        self.read_sets();
        self.read_postfix_plus();
        self.doubt_plus_after_class();
        self.read_lost_exponents();
        self.read_empty_words();
        self.read_stand_in_signs();
        self.read_infix_signs();
        self.read_whole_alphabet();
        self.read_options();
        self.doubt_full_stop();
        self.doubt_letters_for_signs();
        self.doubt_enclosure();
        self.doubt_anchor();
    }

    fn positions_of(&self, symbol: &str) -> Vec<usize> {
        let positions = 0..self.tokens.len();
        positions
            .filter(|&at| self.tokens[at].is_symbol(symbol))
            .collect()
    }

    fn before(&self, position: usize) -> Option<&Token<'_>> {
        self.tokens.get(position.checked_sub(1)?)
    }

    fn follows_operand(&self, position: usize) -> bool {
        self.before(position).is_some_and(Token::ends_operand)
    }

    fn precedes_operand(&self, position: usize) -> bool {
        self.tokens
            .get(position + 1)
            .is_some_and(Token::begins_operand)
    }

    fn is_declared(&self, symbol: &str) -> bool {
        self.declared.alphabet.symbol(symbol).is_some()
    }

    /// Whether the literal reading is an error, because the alphabet lacks `symbol`.
    fn is_excluded(&self, symbol: &str) -> bool {
        self.declared.is_declared && !self.is_declared(symbol)
    }

    /// Whoever writes classes and quotes, as in `[0-9]^+.[0-9]^+`, knows the plain notation.
    pub(super) fn is_exact(&self) -> bool {
        self.tokens.iter().any(|token| token.role == Role::Exact)
    }

    fn note(&mut self, written: &str, meaning: &str) {
        let message = format!(
            "{} is read as {meaning}; the symbol is written {}",
            cited(written),
            cited(&quote(written))
        );
        self.choices.note(self.line, message);
    }

    fn doubt(&mut self, written: &str, advice: &str) {
        let message = format!(
            "{} is read as a symbol; {advice}, and {} says that the symbol is meant",
            cited(written),
            cited(&quote(written))
        );
        self.choices.doubt(self.line, message);
    }

    /// Beside other capitals or beside `e`, an `E` is just a letter. A `U` may be union.
    fn is_capital_e_alone(&self) -> bool {
        let is_company = |it: char| it == 'e' || (it.is_ascii_uppercase() && !"EU".contains(it));
        let mut tokens = self.tokens.iter();
        !tokens.any(|token| token.written.parse().is_ok_and(is_company))
    }
}
