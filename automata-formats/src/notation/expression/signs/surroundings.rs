//! What stands around an expression and is no part of it: a name, `L(…)`, quotes or a full stop.

use super::Rewriter;
use crate::error::cited;
use crate::notation::expression::tokens::Role;
use crate::syntax::pieces::is_among;

/// The names that an equation gives to an expression.
const LABELS: &str = "r R re RE R.E R.E. L E α regex Answer answer Ans";

/// What other notations put around a whole expression.
const ENCLOSURES: [(&str, &str); 5] =
    [("\"", "\""), ("“", "”"), ("/", "/"), ("`", "`"), ("^", "$")];

impl Rewriter<'_> {
    /// Drops the `r =` in `r = (a+b)*`, and likewise `RE:` and `L(G) =`.
    pub(super) fn drop_label(&mut self) {
        let [position] = [self.positions_of("="), self.positions_of(":")].concat()[..] else {
            return;
        };
        let sign = self.tokens[position].written;
        if !self.precedes_operand(position) || self.is_declared(sign) {
            return;
        }
        let label: String = self.tokens[..position]
            .iter()
            .map(|it| it.written)
            .collect();
        let is_language_of = label.starts_with("L(") && label.ends_with(')');
        let stem = if is_language_of { "L" } else { &label };
        let stem = stem.trim_end_matches(|it: char| it.is_numeric() || it == '_');
        let has_gap = !self.tokens[position + 1].gap.is_empty();
        if is_among(stem, LABELS) && !self.is_exact() && (sign == "=" || has_gap) {
            self.tokens.drain(..=position);
            let message = format!(
                "{} is read as the name of the expression; \
                 the symbol `{sign}` is written `'{sign}'`",
                cited(&label)
            );
            self.choices.note(self.line, message);
        } else if (has_gap || (sign == "=" && !self.is_exact()))
            && stem.starts_with(char::is_uppercase)
        {
            self.doubt(
                sign,
                "an expression needs no name, and a grammar's rule has `->`",
            );
        }
    }

    /// Drops each `L` of `L(a*) ∪ L(b)`, where it means the language of an expression.
    pub(super) fn drop_language_signs(&mut self) {
        let positions = self.positions_of("L");
        let is_applied = |&at: &usize| {
            let next = self.tokens.get(at + 1);
            next.is_some_and(|it| it.role == Role::Open)
        };
        if positions.is_empty() || self.is_declared("L") || !positions.iter().all(is_applied) {
            return;
        }
        // Beside `R`, it may well be a move to the left.
        if !self.is_excluded("L") && (self.is_exact() || !self.positions_of("R").is_empty()) {
            return self.doubt("L", "an expression needs no `L(…)` around it");
        }
        self.tokens.retain(|token| !token.is_symbol("L"));
        let message = "`L(…)` is read as the language of what it encloses; \
                       the symbol is written `'L'`";
        self.choices.note(self.line, message.into());
    }

    /// The only `.` of an expression, at its very end, may end the sentence.
    pub(super) fn doubt_full_stop(&mut self) {
        let is_last = self.positions_of(".") == [self.tokens.len().wrapping_sub(1)];
        if is_last && self.tokens.len() > 1 && !self.is_declared(".") && !self.is_exact() {
            self.doubt(".", "leave out a full stop that ends the sentence");
        }
    }

    pub(super) fn doubt_enclosure(&mut self) {
        let [first, _, .., last] = self.tokens.as_slice() else {
            return;
        };
        let ends = (first.written, last.written);
        let Some((_, close)) = ENCLOSURES.into_iter().find(|&it| it == ends) else {
            return;
        };
        if !self.is_declared(close) && !self.is_exact() {
            self.doubt(close, "nothing encloses an expression");
        }
    }

    /// In a programming language, a `$` at the end of a pattern matches the end of the text.
    pub(super) fn doubt_anchor(&mut self) {
        let last = self.tokens.len().saturating_sub(1);
        let is_anchor = self.positions_of("$") == [last] && self.follows_operand(last);
        if is_anchor && !self.is_declared("$") && !self.is_exact() {
            self.doubt("$", "an expression needs no sign for the end of the word");
        }
    }
}
