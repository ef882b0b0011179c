//! Reads words and languages: `a^n b^m`, `w w^R`, `{a,b}*`, `Σ* - {ww}`.

use super::cursor::{Name, Parsed, Parser, error_at};
use crate::workbench::sets::tree::Term;
use crate::workbench::words::Symbol;
use crate::workbench::words::notation::unquote;

/// The signs that end a term. As symbols they need quotes.
const ENDS_TERM: &str = ",;:|}=≠<>≤≥≡∈∉∪∩+-\\/*^_…";

/// Besides those that the set has used, these letters are taken for symbols in a condition.
const USUAL_SYMBOLS: &str = "abcd";

impl Parser<'_> {
    /// Reads terms with unions and differences between them.
    pub(super) fn language(&mut self) -> Parsed<Term> {
        let mut terms = vec![self.intersection()?];
        loop {
            if self.eat_union_sign() {
                terms.push(self.intersection()?);
            } else if self.eat("-") || self.eat("\\") || self.eat_words(&["minus"]) {
                self.count_operator()?;
                let both = [Term::union(terms), self.intersection()?];
                terms = vec![Term::Difference(Box::new(both))];
            } else {
                return Ok(Term::union(terms));
            }
        }
    }

    fn eat_union_sign(&mut self) -> bool {
        if self.is_at_letter_for_union() {
            self.advance(1);
            return true;
        }
        let is_in_group = self.state.open_parentheses > 0;
        self.eat("∪") || self.eat("+") || self.eat_words(&["union"]) || is_in_group && self.eat("|")
    }

    /// A keyboard has no `∪`, so people write `{a} U {b}`.
    fn is_at_letter_for_union(&self) -> bool {
        let follows_set = self.text[..self.state.offset].ends_with(['}', '*', '+']);
        let after = self.rest().strip_prefix(['U', 'u']);
        follows_set && after.is_some_and(|after| after.trim_start().starts_with('{'))
    }

    fn intersection(&mut self) -> Parsed<Term> {
        let mut term = self.complemented()?;
        while self.eat("∩") || self.eat_words(&["intersection", "intersect"]) {
            self.count_operator()?;
            term = Term::Intersection(Box::new([term, self.complemented()?]));
        }
        Ok(term)
    }

    fn complemented(&mut self) -> Parsed<Term> {
        if self.eat_words(&["the complement of", "complement of", "complement", "not"]) {
            return Ok(self.nested(Self::complemented)?.complement());
        }
        self.concatenation()
    }

    pub(super) fn concatenation(&mut self) -> Parsed<Term> {
        let mut factors = vec![self.factor()?];
        while self.eat("·") || self.eat(".") || self.is_at_factor() {
            let factor = self.factor()?;
            if !matches!(factor, Term::Word(_)) {
                self.count_operator()?;
            }
            factors.push(factor);
        }
        Ok(Term::concatenation(factors))
    }

    pub(super) fn is_at_factor(&self) -> bool {
        match self.peek() {
            None => false,
            Some(')') => self.state.open_parentheses == 0 && !self.state.scope.is_in_condition,
            Some(next) => {
                let is_end = ENDS_TERM.contains(next) || self.is_at_letter_for_union();
                !is_end && !self.is_at_keyword()
            }
        }
    }

    fn factor(&mut self) -> Parsed<Term> {
        let mut term = self.atom()?;
        loop {
            let is_word_variable = matches!(term, Term::Variable(_));
            term = if self.eat("*") {
                term.star()
            } else if self.eat("^") {
                self.raised(term)?
            } else if self.is_at_plain_plus(&term) {
                self.advance(1);
                Term::Plus(Box::new(term))
            } else if is_word_variable && self.touching().starts_with('R') {
                // A superscript is lost when text is pasted.
                self.advance(1);
                Term::Reversal(Box::new(term))
            } else {
                return Ok(term);
            };
            self.count_operator()?;
        }
    }

    /// The `+` of `{a,b}+` is no union, since no term follows it.
    fn is_at_plain_plus(&mut self, term: &Term) -> bool {
        if !self.touching().starts_with('+') || matches!(term, Term::Power(..)) {
            return false;
        }
        self.state.offset += 1;
        let is_last = !self.is_at_factor();
        self.state.offset -= 1;
        is_last
    }

    /// Reads what follows `^`.
    fn raised(&mut self, base: Term) -> Parsed<Term> {
        let is_word = !base.variables().is_empty() && !matches!(base, Term::Power(..));
        let is_set = !base.is_single_word();
        let base = Box::new(base);
        if self.eat_exponent("*") {
            Ok(Term::Star(base))
        } else if self.eat_exponent("+") {
            Ok(Term::Plus(base))
        } else if self.eat_exponent("rev")
            || self.eat_exponent("R")
            || self.eat_exponent("T")
            || is_word && self.eat_exponent("r")
        {
            Ok(Term::Reversal(base))
        } else if is_set && (self.eat_exponent("c") || self.eat_exponent("C")) {
            Ok(base.complement())
        } else {
            Ok(Term::Power(base, self.exponent()?))
        }
    }

    pub(super) fn eat_exponent(&mut self, sign: &str) -> bool {
        self.eat(sign) || self.eat(&format!("{{{sign}}}")) || self.eat(&format!("({sign})"))
    }

    fn atom(&mut self) -> Parsed<Term> {
        if self.peek() == Some('…') {
            return Err(self.error("`…` leaves the words to be guessed; give them a pattern"));
        }
        let next = self.peek().filter(|_| self.is_at_factor());
        let next = next.ok_or_else(|| self.expected("a word"))?;
        if let Some(symbol) = self.long_symbol()? {
            return Ok(Term::Word(vec![symbol]));
        }
        if self.state.scope.letters.is_word(next) {
            return self.word_variable(next);
        }
        if self.eat("{") {
            self.nested(Self::braces)
        } else if !self.rest().starts_with("(^") && self.eat("(") {
            self.nested(Self::group)
        } else if self.eat("ε") {
            Ok(Term::Word(Vec::new()))
        } else if self.eat("∅") {
            Ok(Term::Union(Vec::new()))
        } else if self.eat("Σ") {
            self.state.uses_any_symbol = true;
            Ok(Term::AnyExcept(Vec::new()))
        } else {
            self.check_not_prose(next)?;
            let symbol = self.symbol(&next.to_string(), self.next_offset())?;
            self.advance(next.len_utf8());
            Ok(Term::Word(vec![symbol]))
        }
    }

    fn group(&mut self) -> Parsed<Term> {
        self.state.open_parentheses += 1;
        let mut terms = vec![self.language()?];
        // Some books write `(a, b)*` for `{a, b}*`.
        while self.eat(",") {
            terms.push(self.language()?);
        }
        self.state.open_parentheses -= 1;
        self.expect(")")?;
        Ok(Term::union(terms))
    }

    /// Reads a symbol in quotes, or a long name of the alphabet.
    fn long_symbol(&mut self) -> Parsed<Option<Symbol>> {
        let offset = self.next_offset();
        let rest = self.rest();
        let (name, after) = if rest.starts_with(['\'', '"']) {
            unquote(rest).ok_or_else(|| self.error("this quote is never closed"))?
        } else {
            let names = self.state.alphabet.long_names().iter();
            let matching = names.filter(|name| rest.starts_with(*name));
            match matching.max_by_key(|name| name.len()) {
                Some(name) => (name.clone(), &rest[name.len()..]),
                None => return Ok(None),
            }
        };
        if name.is_empty() {
            return Err(self.error("the empty word is written `ε`"));
        }
        self.advance(rest.len() - after.len());
        self.symbol(&name, offset).map(Some)
    }

    pub(super) fn symbol(&mut self, name: &str, offset: usize) -> Parsed<Symbol> {
        if self.is_alphabet_declared && self.state.alphabet.symbol(name).is_none() {
            let name = name.escape_debug();
            return Err(error_at(offset, format!("`{name}` is not in the alphabet")));
        }
        let symbol = self.state.alphabet.add(name);
        let scope = &mut self.state.scope;
        if scope.is_in_condition {
            scope.pattern_symbols.retain(|&it| it != symbol);
        } else if !scope.pattern_symbols.contains(&symbol) {
            scope.pattern_symbols.push(symbol);
        }
        Ok(symbol)
    }

    /// A condition in English that is not understood must not pass for a row of symbols. Nor must
    /// the name of a language that is defined elsewhere.
    fn check_not_prose(&self, letter: char) -> Parsed<()> {
        let is_known =
            self.state.alphabet.contains(letter.into()) || USUAL_SYMBOLS.contains(letter);
        if !letter.is_alphabetic() || is_known {
            return Ok(());
        }
        if letter == 'L' {
            return Err(self.error("`L` is not defined; write that language in its place"));
        }
        let after = &self.rest()[letter.len_utf8()..];
        let stands_alone = self.is_at_word_start() && !after.starts_with(char::is_alphabetic);
        if self.state.scope.is_in_condition && !stands_alone {
            return Err(self.expected("a word of symbols and variables"));
        }
        Ok(())
    }

    fn word_variable(&mut self, letter: char) -> Parsed<Term> {
        let offset = self.next_offset();
        let numbered = self.state.scope.letters.numbered_word(self.rest());
        let mut text = numbered.unwrap_or_else(|| letter.into());
        self.advance(text.len());
        text += self.subscript().unwrap_or_default();
        text += self.take_while(|letter| letter == '\'');
        let name = Name {
            text,
            is_word: true,
            offset,
        };
        self.variable(name).map(Term::Variable)
    }

    /// Reads a term that is one word and has a variable, as conditions speak of.
    pub(super) fn variable_word(&mut self) -> Parsed<Term> {
        let offset = self.next_offset();
        let term = self.concatenation()?;
        let names = &self.state.scope.names;
        let has_word = term.variables().iter().any(|it| names[it.0].is_word);
        if !has_word || !term.is_single_word() {
            return Err(error_at(offset, "expected a word such as `w`"));
        }
        Ok(term)
    }
}
