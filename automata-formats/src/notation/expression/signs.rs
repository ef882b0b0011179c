//! Decides, sign by sign, whether an expression means an operator or a symbol.

use std::collections::{BTreeSet, HashSet};

use automata_core::words::Symbol;
use automata_core::words::notation::{class, quote, read_class};

use super::tokens::{EMPTY_SET_WORDS, Role, Token};
use crate::error::cited;
use crate::syntax::pieces::is_among;
use crate::syntax::{Choices, InputSymbols, is_likely_empty_word, is_stand_in_sign};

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

const STARS: [&str; 5] = ["⋆", "✱", "⁎", "﹡", "★"];

/// The digits that are worth writing as an exponent.
const EXPONENTS: [&str; 8] = ["2", "3", "4", "5", "6", "7", "8", "9"];

/// The names that an equation gives to an expression.
const LABELS: &str = "r R re RE R.E R.E. L E α regex Answer answer Ans";

/// The letters that look like an operator, with what to write for it.
const LETTERS_FOR_SIGNS: [(&str, &str); 3] = [
    ("u", "union is `+`"),
    ("v", "union is `+`"),
    ("o", "concatenation needs no sign"),
];

/// What other notations put around a whole expression.
const ENCLOSURES: [(&str, &str); 5] =
    [("\"", "\""), ("“", "”"), ("/", "/"), ("`", "`"), ("^", "$")];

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
        for (sign, role) in INFIX_SIGNS {
            self.read_infix_sign(sign, role);
        }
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

    /// The only `.` of an expression, at its very end, may end the sentence.
    fn doubt_full_stop(&mut self) {
        let is_last = self.positions_of(".") == [self.tokens.len().wrapping_sub(1)];
        if is_last && self.tokens.len() > 1 && !self.is_declared(".") && !self.is_exact() {
            self.doubt(".", "leave out a full stop that ends the sentence");
        }
    }

    /// In `0 u 1`, the letter is set off as an operator would be. In `u v w`, all letters are.
    fn doubt_letters_for_signs(&mut self) {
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

    fn doubt_enclosure(&mut self) {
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
    fn doubt_anchor(&mut self) {
        let last = self.tokens.len().saturating_sub(1);
        let is_anchor = self.positions_of("$") == [last] && self.follows_operand(last);
        if is_anchor && !self.is_declared("$") && !self.is_exact() {
            self.doubt("$", "an expression needs no sign for the end of the word");
        }
    }

    /// Drops each `L` of `L(a*) ∪ L(b)`, where it means the language of an expression.
    fn drop_language_signs(&mut self) {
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

    /// Drops the `r =` in `r = (a+b)*`, and likewise `RE:` and `L(G) =`.
    fn drop_label(&mut self) {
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

    /// A `[` that begins no class opens a group, if there is a `]` for each.
    fn read_square_brackets(&mut self) {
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

    fn read_stars(&mut self) {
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

    /// Reads `{0, 1}*` as `(0+1)*`.
    fn read_sets(&mut self) {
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

    /// Where union is `|` or `∪`, a `+` may be a superscript that pasting has lowered.
    fn read_postfix_plus(&mut self) {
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
    fn doubt_plus_after_class(&mut self) {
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
    fn read_lost_exponents(&mut self) {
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

    /// A sign such as `$` or `#` may be typed for `ε`, if it is always a whole term of a union.
    fn read_stand_in_signs(&mut self) {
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
        if token.written == "'#'" && self.choices.has_bare_hashes {
            return Some("#");
        }
        let is_stand_in = token.replacement.is_none() && is_stand_in_sign(token.written);
        is_stand_in.then_some(token.written)
    }

    fn read_empty_words(&mut self) {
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

    /// Beside other capitals or beside `e`, an `E` is just a letter. A `U` may be union.
    fn is_capital_e_alone(&self) -> bool {
        let is_company = |it: char| it == 'e' || (it.is_ascii_uppercase() && !"EU".contains(it));
        let mut tokens = self.tokens.iter();
        !tokens.any(|token| token.written.parse().is_ok_and(is_company))
    }

    /// Whether no other operand is concatenated with the one at `position`.
    fn is_whole_term(&self, position: usize) -> bool {
        let separates = |token: &Token| ["/", ",", "U"].iter().any(|it| token.is_symbol(it));
        let is_first =
            !self.follows_operand(position) || self.before(position).is_some_and(separates);
        let next = self.tokens.get(position + 1);
        is_first && (!self.precedes_operand(position) || next.is_some_and(separates))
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

    /// `Σ` is any symbol of the declared alphabet.
    fn read_whole_alphabet(&mut self) {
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

    /// Reads `r?` as `(r+ε)`.
    fn read_options(&mut self) {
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
