//! Other books' signs for union and concatenation.

use super::Rewriter;
use crate::notation::expression::tokens::{Role, Token};
use crate::syntax::pieces::is_among;

/// The signs that may stand between two operands, with what they then mean.
const INFIX_SIGNS: [(&str, Role); 13] = [
    ("/", Role::Union),
    (",", Role::Union),
    ("U", Role::Union),
    ("or", Role::Union),
    ("∨", Role::Union),
    ("∣", Role::Union),
    (".", Role::Concatenation),
    ("×", Role::Concatenation),
    ("•", Role::Concatenation),
    ("⋅", Role::Concatenation),
    ("∙", Role::Concatenation),
    ("◦", Role::Concatenation),
    ("○", Role::Concatenation),
];

/// The signs that nobody would choose as a symbol, since they look just like an operator.
const LOOK_ALIKES: &str = "∣ ⋅ ∙ ◦";

/// The letters that look like an operator, with what to write for it.
const LETTERS_FOR_SIGNS: [(&str, &str); 3] = [
    ("u", "union is `+`"),
    ("v", "union is `+`"),
    ("o", "concatenation needs no sign"),
];

impl Rewriter<'_> {
    pub(super) fn read_infix_signs(&mut self) {
        for (sign, role) in INFIX_SIGNS {
            self.read_infix_sign(sign, role);
        }
    }

    fn read_infix_sign(&mut self, sign: &str, role: Role) {
        let positions = self.positions_of(sign);
        let is_infix = |&at: &usize| {
            let is_doubled = self.before(at).is_some_and(|it| it.written == sign);
            self.follows_operand(at) && self.precedes_operand(at) && !is_doubled
        };
        if positions.is_empty() || self.is_declared(sign) || !positions.iter().all(is_infix) {
            return;
        }
        let has_other_capital = self.tokens.iter().any(|token| {
            let is_capital = token
                .written
                .starts_with(|it: char| it.is_ascii_uppercase());
            is_capital && token.replacement.is_none() && token.written != sign
        });
        let is_letter = sign == "U" && has_other_capital && !self.is_capital_e_alone();
        if !self.is_excluded(sign) && (self.is_exact() || is_letter) {
            return;
        }

        let touches_epsilon = |&at: &usize| {
            self.tokens[at - 1].is_empty_word() || self.tokens[at + 1].is_empty_word()
        };
        let is_set_off = |&at: &usize| self.is_set_off(at);
        // Spaces around every symbol say nothing about one of them.
        let has_tight_places = self.tokens[1..].iter().any(|it| it.gap.is_empty());
        let is_operator = self.is_excluded(sign)
            || is_among(sign, LOOK_ALIKES)
            || positions.iter().any(touches_epsilon)
            || (positions.iter().all(is_set_off) && (has_tight_places || is_among(sign, "U or")));
        let (meaning, plain, advice) = match role {
            Role::Union => ("union", "+", "union is `+`"),
            _ => ("concatenation", " ", "concatenation needs no sign"),
        };
        if !is_operator {
            return self.doubt(sign, advice);
        }
        for position in positions {
            self.tokens[position].replace(role, plain);
        }
        self.note(sign, meaning);
    }

    /// In `0 u 1`, the letter is set off as an operator would be. In `u v w`, all letters are.
    pub(super) fn doubt_letters_for_signs(&mut self) {
        let is_late_letter =
            |token: &Token| token.written.starts_with(|it| ('d'..='z').contains(&it));
        let late_count = self.tokens.iter().filter(|it| is_late_letter(it)).count();
        for (letter, advice) in LETTERS_FOR_SIGNS {
            let positions = self.positions_of(letter);
            let is_operator = |&at: &usize| {
                self.follows_operand(at) && self.precedes_operand(at) && self.is_set_off(at)
            };
            let is_only_late_letter = late_count > 0 && positions.len() == late_count;
            if is_only_late_letter && positions.iter().all(is_operator) && !self.is_declared(letter)
            {
                self.doubt(letter, advice);
            }
        }
    }

    /// Whether there are spaces on both sides of a token, which must not be the last.
    fn is_set_off(&self, position: usize) -> bool {
        let tokens = &self.tokens[position..=position + 1];
        tokens.iter().all(|it| !it.gap.is_empty())
    }
}
