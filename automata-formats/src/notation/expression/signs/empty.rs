//! What people type for `ε` and `∅`.

use std::collections::{BTreeSet, HashSet};

use super::Rewriter;
use crate::error::cited;
use crate::notation::expression::tokens::{EMPTY_SET_WORDS, Role, Token};
use crate::syntax::pieces::is_among;
use crate::syntax::{is_likely_empty_word, is_stand_in_sign};

impl Rewriter<'_> {
    /// A sign such as `$` or `#` may be typed for `ε`, if it is always a whole term of a union.
    pub(super) fn read_stand_in_signs(&mut self) {
        let has_epsilon = self.tokens.iter().any(Token::is_empty_word);
        let has_union = self.tokens.iter().any(|token| token.role == Role::Union);
        let signs: Vec<Option<&str>> = self.tokens.iter().map(|it| self.stand_in(it)).collect();
        let is_exact =
            |(token, sign): (&Token, &Option<&str>)| token.role == Role::Exact && sign.is_none();
        if has_epsilon || !has_union || self.tokens.iter().zip(&signs).any(is_exact) {
            return;
        }
        for sign in BTreeSet::from_iter(signs.iter().flatten().copied()) {
            let positions = Vec::from_iter((0..signs.len()).filter(|&at| signs[at] == Some(sign)));
            if self.is_declared(sign) || !positions.iter().all(|&at| self.is_whole_term(at)) {
                continue;
            }
            if !self.is_excluded(sign) {
                let advice = match sign {
                    "$" => "the empty word is `ε`, one or more is `^+`, the end needs no sign",
                    _ => "the empty word is `ε`",
                };
                self.doubt(sign, advice);
                continue;
            }
            for position in positions {
                self.tokens[position].replace(Role::Symbol, "ε");
            }
            self.note(sign, "`ε`");
        }
    }

    /// The sign that `token` is, if some people type that for `ε`.
    fn stand_in<'t>(&self, token: &Token<'t>) -> Option<&'t str> {
        if token.written == "'#'" && self.choices.has_added_quotes("#") {
            return Some("#");
        }
        let is_stand_in = token.replacement.is_none() && is_stand_in_sign(token.written);
        is_stand_in.then_some(token.written)
    }

    pub(super) fn read_empty_words(&mut self) {
        let has_next_letter = ["d", "f"]
            .iter()
            .any(|it| !self.positions_of(it).is_empty());
        let has_epsilon = self.tokens.iter().any(Token::is_empty_word);
        let is_exact = self.is_exact();
        let is_capital_e_alone = self.is_capital_e_alone();
        // Nobody concatenates the empty word with something else.
        let factors = (0..self.tokens.len()).filter(|&at| !self.is_whole_term(at));
        let factors: HashSet<&str> = factors.map(|at| self.tokens[at].written).collect();
        for position in 0..self.tokens.len() {
            let token = &self.tokens[position];
            let written = token.written;
            // A caret where no operand precedes it was typed for `Λ`.
            let is_caret = written.starts_with('^') && !self.follows_operand(position);
            if is_caret && token.replacement.is_none() {
                let rest = format!("ε{}", &written["^".len()..]);
                let role = if rest.ends_with('+') {
                    Role::Union
                } else {
                    Role::Symbol
                };
                self.tokens[position].replace(role, &rest);
                self.note("^", "`ε`");
                continue;
            }
            if !token.is_symbol(written) || token.is_empty_word() || self.is_declared(written) {
                continue;
            }
            let is_term = !factors.contains(written);
            let is_word = written.chars().count() > 1;
            let is_spelled_out =
                is_word && written.chars().all(|it| self.is_declared(&it.to_string()));
            let is_sure =
                !is_spelled_out && (self.is_excluded(written) || (is_term && !has_epsilon));
            let is_foreign_letter =
                is_among(written, "e E ∧") && self.is_excluded(written) && is_term;
            if is_among(written, EMPTY_SET_WORDS) && is_sure {
                self.tokens[position].replace(Role::Symbol, "∅");
                self.note(written, "`∅`");
            } else if (is_likely_empty_word(written) && is_sure) || is_foreign_letter {
                self.tokens[position].replace(Role::Symbol, "ε");
                self.note(written, "`ε`");
            } else if is_likely_empty_word(written) && !is_spelled_out {
                let message = format!(
                    "{} is read as it is spelled; the empty word is `ε`",
                    cited(written)
                );
                self.choices.doubt(self.line, message);
            } else if (is_among(written, "e ∧") || (written == "E" && is_capital_e_alone))
                && is_term
                && !has_next_letter
                && !has_epsilon
                && !is_exact
            {
                self.doubt(written, "the empty word is `ε`");
            }
        }
    }

    /// Whether no other operand is concatenated with the one at `position`.
    fn is_whole_term(&self, position: usize) -> bool {
        let separates = |token: &Token| ["/", ",", "U"].iter().any(|it| token.is_symbol(it));
        let is_first =
            !self.follows_operand(position) || self.before(position).is_some_and(separates);
        let next = self.tokens.get(position + 1);
        is_first && (!self.precedes_operand(position) || next.is_some_and(separates))
    }
}
