//! The signs that follow an operand: stars, a `+` for one or more, exponents and `?`.

use std::collections::HashSet;

use automata_core::words::Symbol;
use automata_core::words::notation::read_class;

use super::Rewriter;
use crate::notation::expression::tokens::{Role, Token};

const STARS: [&str; 5] = ["⋆", "✱", "⁎", "﹡", "★"];

/// The digits that are worth writing as an exponent.
const EXPONENTS: [&str; 8] = ["2", "3", "4", "5", "6", "7", "8", "9"];

impl Rewriter<'_> {
    pub(super) fn read_stars(&mut self) {
        for star in STARS {
            for position in self.positions_of(star) {
                if self.follows_operand(position) && !self.is_declared(star) {
                    self.tokens[position].replace(Role::Postfix, "*");
                    self.note(star, "`*`");
                }
            }
        }
        // LaTeX's `^\ast` and `^\star` leave a caret before a star of another shape.
        for position in self.positions_of("^") {
            if self
                .tokens
                .get(position + 1)
                .is_some_and(|it| it.role == Role::Postfix)
            {
                self.tokens[position].replace(Role::Postfix, "");
            }
        }
    }

    /// Where union is `|` or `∪`, a `+` may be a superscript that pasting has lowered.
    pub(super) fn read_postfix_plus(&mut self) {
        let is_union = |token: &Token| token.role == Role::Union && token.written != "+";
        let is_plus = |at: &usize| self.tokens[*at].written == "+" && self.follows_operand(*at);
        let pluses: Vec<usize> = (0..self.tokens.len()).filter(is_plus).collect();
        if !self.tokens.iter().any(is_union) {
            return self.read_final_pluses();
        }
        if pluses.is_empty() {
            return;
        }
        if pluses.iter().all(|&at| self.precedes_operand(at)) {
            if pluses.iter().any(|&at| self.tokens[at].gap.is_empty()) {
                let message = "`+` is read as union, as `|` and `∪` are; one or more is `^+`";
                self.choices.doubt(self.line, message.into());
            }
            return;
        }
        for position in pluses {
            self.tokens[position].replace(Role::Postfix, "^+");
        }
        let message = "`+` is read as one or more, since it ends a term; union is `|` or `∪` here";
        self.choices.note(self.line, message.into());
    }

    /// Where union is `+` too, only a `+` that ends a term is one or more, as in `(0+1)+`.
    ///
    /// The first `+` of `a+b+` could be either, so that is left for the parser to refuse.
    fn read_final_pluses(&mut self) {
        let mut finals = Vec::new();
        let mut groups_with_final = HashSet::new();
        let mut groups_with_doubt = HashSet::new();
        let mut opened = Vec::new();
        for (position, token) in self.tokens.iter().enumerate() {
            let clings = token.gap.is_empty() && self.follows_operand(position);
            let next = self.tokens.get(position + 1);
            let ends_term = next.is_none_or(|it| matches!(it.role, Role::Close | Role::Union));
            match token.role {
                Role::Open => opened.push(position),
                Role::Close => _ = opened.pop(),
                Role::Union if clings && ends_term => {
                    finals.push(position);
                    groups_with_final.insert(opened.last().copied());
                }
                Role::Union if clings && self.tokens[position - 1].role != Role::Postfix => {
                    groups_with_doubt.insert(opened.last().copied());
                }
                _ => {}
            }
        }
        if finals.is_empty() || !groups_with_final.is_disjoint(&groups_with_doubt) {
            return;
        }
        for position in finals {
            self.tokens[position].replace(Role::Postfix, "^+");
        }
        let message = "a `+` that ends a term is read as one or more, and any other as union; \
                       `^+` is always one or more";
        self.choices.note(self.line, message.into());
    }

    /// In a programming language, the `+` of `[01]+0` is one or more.
    ///
    /// Union is plainly meant in `([a-z]+_)*`, and by whoever writes `^+` elsewhere.
    pub(super) fn doubt_plus_after_class(&mut self) {
        let is_one_or_more =
            |it: &Token| it.role == Role::Postfix && it.written.contains(['+', '⁺']);
        let has_other_union = |it: &Token| it.role == Role::Union && it.written != "+";
        if self
            .tokens
            .iter()
            .any(|it| is_one_or_more(it) || has_other_union(it))
        {
            return;
        }
        let mut depth = 0;
        for (position, token) in self.tokens.iter().enumerate() {
            depth += i32::from(token.role == Role::Open) - i32::from(token.role == Role::Close);
            let [_, plus, next, ..] = &self.tokens[position..] else {
                return;
            };
            let Some((members, _)) = read_class(token.written) else {
                continue;
            };
            let clings = plus.role == Role::Union && plus.gap.is_empty();
            // A union with a member of the class would add nothing.
            let is_member = next.written.parse().is_ok_and(|letter: char| {
                let symbol = Symbol::from(letter);
                members.iter().any(|it| (it.0..=it.1).contains(&symbol))
            });
            if clings && !next.is_empty_word() && (depth == 0 || is_member) {
                let message = "`+` after a class is read as union; one or more is `^+`, \
                               and `|` says that union is meant";
                return self.choices.doubt(self.line, message.into());
            }
        }
    }

    /// Copying `(a+b)²` out of a document gives `(a+b)2`.
    pub(super) fn read_lost_exponents(&mut self) {
        let has_bits = !self.positions_of("0").is_empty() || !self.positions_of("1").is_empty();
        for digit in EXPONENTS {
            let positions = self.positions_of(digit);
            let may_be_exponent = |&at: &usize| self.may_be_exponent(at, has_bits);
            if positions.is_empty()
                || self.is_declared(digit)
                || !positions.iter().all(may_be_exponent)
            {
                continue;
            }
            // The exponent in `(0+1)20` could be 2 or 20.
            let precedes_digit = |&at: &usize| {
                let next = self.tokens.get(at + 1);
                next.is_some_and(|it| it.gap.is_empty() && it.written.starts_with(char::is_numeric))
            };
            if self.is_excluded(digit) && !positions.iter().any(precedes_digit) {
                for position in positions {
                    self.tokens[position].replace(Role::Postfix, &format!("^{digit}"));
                }
                self.note(digit, "an exponent");
            } else if !self.is_exact() {
                self.doubt(digit, &format!("an exponent is written `^{digit}`"));
            }
        }
    }

    /// Whether the digit at `position` clings to a group, or to a letter in an expression that has
    /// no `0` or `1`. With an operator of its own, it is a symbol.
    fn may_be_exponent(&self, position: usize, has_bits: bool) -> bool {
        let is_letter = |it: &Token| it.written.starts_with(|it: char| it.is_ascii_lowercase());
        let is_base = |it: &Token| it.role == Role::Close || (is_letter(it) && !has_bits);
        let next = self.tokens.get(position + 1);
        self.tokens[position].gap.is_empty()
            && self.before(position).is_some_and(is_base)
            && next.is_none_or(|it| it.role != Role::Postfix)
    }

    /// Reads `r?` as `(r+ε)`.
    pub(super) fn read_options(&mut self) {
        let marks = self.positions_of("?");
        let are_postfix = marks.iter().all(|&at| self.follows_operand(at));
        if marks.is_empty() || !are_postfix || self.is_declared("?") {
            return;
        }
        if !self.is_excluded("?") {
            return self.doubt("?", "an optional `a` is `(a+ε)`");
        }
        let mut opened = Vec::new();
        let mut operand_start = 0;
        for position in 0..self.tokens.len() {
            match self.tokens[position].role {
                _ if self.tokens[position].is_symbol("?") => {
                    self.tokens[operand_start].added_openers += 1;
                    self.tokens[position].replace(Role::Postfix, "+ε)");
                }
                Role::Open => opened.push(position),
                Role::Close => operand_start = opened.pop().unwrap_or(0),
                Role::Symbol | Role::Exact => operand_start = position,
                Role::Union | Role::Concatenation | Role::Postfix => {}
            }
        }
        self.note("?", "an option");
    }
}
