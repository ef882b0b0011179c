//! Reads what stands in braces: a list of words, or patterns and a condition.

use std::mem;

use super::cursor::{Parsed, Parser, Scope, error_at};
use super::letters::Letters;
use super::lowering::Draft;
use super::outline::{SEPARATOR_WORDS, closing_brace, separator};
use crate::workbench::sets::tree::{Condition, Term, Variable, Variables};
use crate::workbench::words::Symbol;

/// A variable with no domain ranges over these symbols even if the pattern has them.
const NEVER_MARKERS: &str = "ab01";

impl Parser<'_> {
    /// Reads from after an opening brace to after the closing one.
    pub(super) fn braces(&mut self) -> Parsed<Term> {
        let Some(close) = closing_brace(self.touching()) else {
            return Err(error_at(self.state.offset - 1, "this `{` is never closed"));
        };
        let set = self.up_to(self.state.offset + close, Self::set)?;
        self.advance("}".len());
        Ok(set)
    }

    /// Reads all the text that is left as the inside of a set, which has its own variables.
    pub(super) fn set(&mut self) -> Parsed<Term> {
        let inside = self.touching();
        if inside.trim().is_empty() {
            return Ok(Term::Union(Vec::new()));
        }
        let (pattern, condition) = inside.split_at(separator(inside).unwrap_or(inside.len()));
        let declared = self.is_alphabet_declared.then_some(&self.state.alphabet);
        let scope = Scope {
            letters: Letters::of(pattern, condition, declared),
            ..Scope::default()
        };
        let outer_scope = mem::replace(&mut self.state.scope, scope);
        let outer_parentheses = mem::take(&mut self.state.open_parentheses);

        let mut conditions = Vec::new();
        let pattern_end = self.state.offset + pattern.len();
        let patterns = self.up_to(pattern_end, |parser| {
            match has_own_braces(pattern, condition) {
                true => parser.patterns_in_braces(&mut conditions),
                false => parser.patterns(&mut conditions),
            }
        })?;
        if !condition.is_empty() {
            self.state.scope.is_in_condition = true;
            if !self.eat_words(&SEPARATOR_WORDS) {
                self.advance(1);
            }
            conditions.push(self.condition()?);
        }
        // What is left over would make the checks below speak of the wrong thing.
        self.up_to(self.state.end, |_| Ok(()))?;
        let set = self.comprehensions(patterns, Condition::All(conditions))?;

        self.state.scope = outer_scope;
        self.state.open_parentheses = outer_parentheses;
        Ok(set)
    }

    /// Reads the patterns. The `∈` of `{w ∈ Σ* | …}` is added to `conditions`.
    fn patterns(&mut self, conditions: &mut Vec<Condition>) -> Parsed<Vec<Term>> {
        let mut patterns = vec![self.pattern()?];
        while self.eat(",") || self.eat("∪") {
            patterns.push(self.pattern()?);
        }
        if self.peek() == Some('+') {
            return Err(self.error(
                "write a sum in an exponent as `a^{n+1}`, a union as `(a+b)`, \
                 and the symbol as `'+'`",
            ));
        }
        if let [word] = &patterns[..]
            && word.is_single_word()
            && (self.eat("∈") || self.eat_words(&["in"]))
        {
            self.state.scope.is_in_condition = true;
            conditions.push(Condition::In(word.clone(), self.language()?));
        }
        Ok(patterns)
    }

    fn patterns_in_braces(&mut self, conditions: &mut Vec<Condition>) -> Parsed<Vec<Term>> {
        self.expect("{")?;
        let patterns = self.patterns(conditions)?;
        self.expect("}")?;
        Ok(patterns)
    }

    fn pattern(&mut self) -> Parsed<Term> {
        // A sign or a keyword that is a whole member stands for itself, as in `{+, -}`.
        let member = self.rest().split(',').next().unwrap_or_default().trim_end();
        let is_sign = member.len() == 1 && "+-*/()<>=:;|.".contains(member);
        let is_keyword = self.is_at_keyword() && member.chars().all(char::is_alphabetic);
        if !is_sign && !is_keyword {
            return self.concatenation();
        }
        let offset = self.next_offset();
        self.advance(member.len());
        let symbols = member
            .chars()
            .map(|it| self.symbol(&it.to_string(), offset));
        symbols.collect::<Parsed<_>>().map(Term::Word)
    }

    /// Makes a comprehension of each pattern, and returns their union.
    fn comprehensions(&mut self, patterns: Vec<Term>, condition: Condition) -> Parsed<Term> {
        let conjuncts = condition.into_conjuncts();
        if self.state.scope.names.is_empty() && conjuncts.is_empty() {
            return Ok(Term::union(patterns));
        }
        let each = patterns.iter().map(Term::variables);
        let in_patterns = each.fold(Variables::default(), Variables::with);
        self.check_names(in_patterns, &conjuncts)?;

        let markers = self.markers();
        let names = self.state.scope.names.iter();
        let are_words: Vec<bool> = names.map(|name| name.is_word).collect();
        let mut sets = Vec::new();
        for pattern in patterns {
            self.count_operator()?;
            let mut draft = Draft::new(pattern, conjuncts.clone(), &are_words);
            if draft.give_domains(&markers) {
                self.state.uses_any_symbol = true;
                self.state.markers.extend(&markers);
            }
            let set = draft.finish();
            sets.push(set.ok_or_else(|| self.error("the pattern before this has too many parts"))?);
        }
        Ok(Term::union(sets))
    }

    /// The symbols that a word with no domain leaves out, since they mark where it ends.
    fn markers(&self) -> Vec<Symbol> {
        if self.is_alphabet_declared {
            return Vec::new();
        }
        let is_usual = |symbol: Symbol| NEVER_MARKERS.chars().any(|it| symbol == it.into());
        let symbols = self.state.scope.pattern_symbols.iter().copied();
        symbols.filter(|&symbol| !is_usual(symbol)).collect()
    }

    /// Finds the variables that are most likely slips.
    fn check_names(&self, in_patterns: Variables, conjuncts: &[Condition]) -> Parsed<()> {
        let scope = &self.state.scope;
        let mut linked = in_patterns;
        for _ in &scope.names {
            for conjunct in conjuncts {
                linked = link(conjunct, true, linked);
            }
        }
        for (index, name) in scope.names.iter().enumerate() {
            let text = &name.text;
            let as_symbol = self.state.alphabet.symbol(text);
            let is_in_pattern = as_symbol.is_some_and(|it| scope.pattern_symbols.contains(&it));
            let message = if is_in_pattern && !name.is_word {
                format!("`{text}` is both a symbol and a number; write an exponent as `a^{text}`")
            } else if !linked.contains(Variable(index)) {
                format!("`{text}` is not in the pattern, and no equation or bound ties it to it")
            } else {
                continue;
            };
            return Err(error_at(name.offset, message));
        }
        Ok(())
    }
}

/// In `{a^n b^n} where n > 0`, the condition is about the variables inside the braces.
fn has_own_braces(pattern: &str, condition: &str) -> bool {
    let Some(after_open) = pattern.trim().strip_prefix('{') else {
        return false;
    };
    let is_one_pair = closing_brace(after_open).is_some_and(|close| close + 1 == after_open.len());
    is_one_pair && !condition.is_empty()
}

/// Adds to `linked` the variables that `condition` ties to one of them. An inequality such as
/// `n ≠ 2k` ties nothing: it is meant for all `k`, and would be read as for some.
fn link(condition: &Condition, is_asserted: bool, mut linked: Variables) -> Variables {
    match condition {
        Condition::All(all) | Condition::Any(all) => {
            for inner in all {
                linked = link(inner, is_asserted, linked);
            }
            linked
        }
        Condition::Not(inner) => link(inner, !is_asserted, linked),
        Condition::Equal(..) | Condition::In(..) if !is_asserted => linked,
        _ => {
            let own = condition.variables();
            let has_linked = own.without(linked) != own;
            if has_linked { linked.with(own) } else { linked }
        }
    }
}
