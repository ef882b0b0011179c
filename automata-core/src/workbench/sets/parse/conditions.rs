//! Reads how conditions are joined. From the loosest to the tightest: commas, `implies`, `or`,
//! `and` and `not`.

use super::cursor::{Parsed, Parser, error_at, furthest};
use crate::workbench::sets::tree::Condition;

impl Parser<'_> {
    pub(super) fn condition(&mut self) -> Parsed<Condition> {
        let mut clauses = Vec::new();
        loop {
            if !self.eat_quantifier()? {
                clauses.push(self.implication()?);
            }
            let has_mark = self.eat(",") || self.eat(";") || self.eat(":");
            let offset = self.next_offset();
            if has_mark && self.eat_words(&["or"]) {
                if clauses.len() != 1 {
                    let message = "it is not clear how far this `or` reaches; add parentheses";
                    return Err(error_at(offset, message));
                }
                clauses.push(self.implication()?);
                clauses = vec![Condition::Any(clauses)];
                if self.eat(",") {
                    continue;
                }
                return Ok(Condition::All(clauses));
            }
            let has_word = self.eat_words(&["and", "where", "with", "such that", "s.t."]);
            if !has_mark && !has_word && !self.is_at_quantifier() {
                return Ok(Condition::All(clauses));
            }
        }
    }

    fn is_at_quantifier(&mut self) -> bool {
        let offset = self.state.offset;
        let is_next = self.eat_words(&["for"]);
        self.state.offset = offset;
        is_next
    }

    /// Skips `for some` or `there exists`, since every variable is read that way. Returns whether
    /// only names followed, and no condition such as `k ≥ 0`.
    fn eat_quantifier(&mut self) -> Parsed<bool> {
        let offset = self.next_offset();
        if self.eat_words(&["for all", "for any", "for every", "for each", "for no"]) {
            let message = "only `for some` is understood; for the opposite, write `w ∉ {…}`";
            return Err(error_at(offset, message));
        }
        let phrases = ["for some", "for", "there exists", "there is", "exists"];
        if !self.eat_words(&phrases) {
            return Ok(false);
        }
        let nouns = ["integers", "integer", "natural number", "strings", "string"];
        self.eat_words(&nouns);

        let start = self.state.offset;
        loop {
            let is_name = self.peek().is_some_and(|it| it.is_ascii_alphabetic());
            if !is_name || self.is_at_keyword() {
                break;
            }
            self.advance(1);
            if matches!(self.peek(), None | Some(':' | ')')) || self.is_at_separator_word() {
                return Ok(true);
            }
            if !self.eat(",") && !self.eat_words(&["and"]) {
                break;
            }
        }
        self.state.offset = start;
        Ok(false)
    }

    fn is_at_separator_word(&mut self) -> bool {
        let offset = self.state.offset;
        let is_next = self.eat_words(&["where", "with", "such that", "s.t."]);
        self.state.offset = offset;
        is_next
    }

    fn implication(&mut self) -> Parsed<Condition> {
        let premise = self.disjunction()?;
        if self.eat_words(&["implies"]) {
            return Ok(Condition::Any(vec![premise.negated(), self.disjunction()?]));
        }
        Ok(premise)
    }

    fn disjunction(&mut self) -> Parsed<Condition> {
        self.eat_words(&["either"]);
        let start = self.state.offset;
        let first = self.negation()?;
        // In `i, j, k ≥ 1 and i = j or j = k`, the list holds for all that follows.
        let is_list = self.text[start..self.state.offset].contains(',');
        if is_list && self.eat_words(&["and"]) {
            let rest = self.nested(Self::disjunction)?;
            return Ok(Condition::All(vec![first, rest]));
        }
        let mut alternatives = vec![self.conjunction_after(first)?];
        while self.eat_words(&["or"]) || self.eat("|| ") {
            let first = self.negation()?;
            alternatives.push(self.conjunction_after(first)?);
        }
        Ok(match alternatives.len() {
            1 => alternatives.remove(0),
            _ => Condition::Any(alternatives),
        })
    }

    fn conjunction_after(&mut self, first: Condition) -> Parsed<Condition> {
        let mut all = vec![first];
        while self.eat_words(&["and", "but"]) {
            all.push(self.negation()?);
        }
        Ok(Condition::All(all))
    }

    fn negation(&mut self) -> Parsed<Condition> {
        self.count_operator()?;
        if self.eat_words(&["not"]) {
            return Ok(self.nested(Self::negation)?.negated());
        }
        if self.eat_words(&["if"]) {
            let premise = self.nested(Self::disjunction)?;
            self.eat(",");
            if !self.eat_words(&["then"]) {
                return Err(self.expected("`then`"));
            }
            let conclusion = self.nested(Self::disjunction)?;
            return Ok(Condition::Any(vec![premise.negated(), conclusion]));
        }
        if self.eat_words(&["either"]) {
            return self.nested(Self::disjunction);
        }
        self.simple_condition()
    }

    /// Reads a statement about numbers, one about words, or a condition in parentheses.
    fn simple_condition(&mut self) -> Parsed<Condition> {
        let about_numbers = match self.attempt(Self::statement_about_numbers) {
            Ok(condition) => return Ok(condition),
            Err(error) => error,
        };
        let mut error = match self.attempt(Self::statement_about_words) {
            Ok(condition) => return Ok(condition),
            Err(about_words) => furthest(about_numbers, about_words),
        };
        if self.eat("(") {
            let inner = self.nested(Self::condition);
            match inner.and_then(|inner| self.expect(")").map(|()| inner)) {
                Ok(condition) => return Ok(condition),
                Err(in_parentheses) => error = furthest(in_parentheses, error),
            }
        } else if error.offset == self.next_offset() {
            error = self.expected("a condition");
        }
        Err(error)
    }
}
