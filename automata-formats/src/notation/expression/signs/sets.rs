//! Square brackets, sets in braces, and `Σ`.

use automata_core::words::Symbol;
use automata_core::words::notation::{class, quote};

use super::Rewriter;
use crate::notation::expression::tokens::Role;

impl Rewriter<'_> {
    /// A `[` that begins no class opens a group, if there is a `]` for each.
    pub(super) fn read_square_brackets(&mut self) {
        let Some(pairs) = self.pairs_of("[", "]") else {
            return;
        };
        for (open, close) in pairs {
            self.tokens[open].replace(Role::Open, "(");
            self.tokens[close].replace(Role::Close, ")");
            let message = "square brackets are read as parentheses; a class is written `[a\\+b]`";
            self.choices.note(self.line, message.into());
        }
    }

    /// The positions of each pair of brackets, unless some bracket has no partner.
    fn pairs_of(&self, open: &str, close: &str) -> Option<Vec<(usize, usize)>> {
        let mut pairs = Vec::new();
        let mut opened = Vec::new();
        for (position, token) in self.tokens.iter().enumerate() {
            if token.is_symbol(open) {
                opened.push(position);
            } else if token.is_symbol(close) {
                pairs.push((opened.pop()?, position));
            }
        }
        opened.is_empty().then_some(pairs)
    }

    /// Reads `{0, 1}*` as `(0+1)*`.
    pub(super) fn read_sets(&mut self) {
        let pairs = self.pairs_of("{", "}").unwrap_or_default();
        if pairs.is_empty() || self.is_declared("{") {
            return;
        }
        let last = self.tokens.len() - 1;
        let has_comma = !self.positions_of(",").is_empty();
        let has_operator = |&(_, close): &(usize, usize)| {
            let next = self.tokens.get(close + 1);
            let is_last_plus = close + 1 == last && self.tokens[last].written == "+";
            is_last_plus || next.is_some_and(|it| it.role == Role::Postfix || it.written == "∪")
        };
        // In `{a(,a)*}`, the comma is a symbol, since it does not stand between two members.
        let mut commas = self.positions_of(",").into_iter();
        let are_lists = commas.all(|at| self.follows_operand(at) && self.precedes_operand(at));
        let is_one_set = has_comma && pairs.contains(&(0, last));
        let has_evidence = is_one_set || pairs.iter().any(has_operator);
        let is_plausible = are_lists && !self.is_exact();
        let are_sets = self.is_excluded("{") || (is_plausible && has_evidence);
        if !are_sets {
            if is_plausible {
                self.doubt("{", "a set is written `(a+b)` and a power `a^3`");
            }
            return;
        }

        let mut depth = 0;
        for position in 0..=last {
            let is_after_opener = position > 0 && self.tokens[position - 1].written == "{";
            let token = &mut self.tokens[position];
            if token.is_symbol("{") {
                depth += 1;
                token.replace(Role::Open, "(");
            } else if token.is_symbol("}") {
                depth -= 1;
                token.replace(Role::Close, if is_after_opener { "∅)" } else { ")" });
            } else if token.is_symbol(",") && depth > 0 {
                token.replace(Role::Union, "+");
            }
        }
        self.note("{", "the beginning of a set");
    }

    /// `Σ` is any symbol of the declared alphabet.
    pub(super) fn read_whole_alphabet(&mut self) {
        let sigmas = [self.positions_of("Σ"), self.positions_of("∑")].concat();
        if sigmas.is_empty() || self.is_declared("Σ") {
            return;
        }
        let alphabet = &self.declared.alphabet;
        if alphabet.is_empty() {
            return self.doubt(
                "Σ",
                "write it out as `(a+b)`, or add `alphabet: a b` to a file",
            );
        }
        let mut terms = Vec::new();
        for (first, last) in alphabet.ranges() {
            // A short range is written out, since a class is not what a textbook would show.
            if last.0 - first.0 < 4 {
                let symbols = (first.0..=last.0).map(Symbol);
                terms.extend(symbols.map(|symbol| quote(&alphabet.name(symbol))));
            } else {
                terms.push(class(&[(first, last)]));
            }
        }
        let union = format!("({})", terms.join("+"));
        for position in sigmas {
            self.tokens[position].replace(Role::Symbol, &union);
        }
    }
}
