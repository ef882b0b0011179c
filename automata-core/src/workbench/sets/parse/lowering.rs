//! Brings a pattern and its condition into the form that the search needs.
//!
//! Whatever is not a plain word or a plain exponent becomes a new variable with a condition. So
//! `{a^{2n} (b+c)*}` becomes `{a^k x | k = 2n, x ∈ (b+c)*}`.

use std::mem;

use crate::workbench::sets::interval::Interval;
use crate::workbench::sets::tree::{Comprehension, Condition, Number, Term, Variable, Variables};
use crate::workbench::words::Symbol;
use crate::workbench::work::Limits;

/// The steps for finding bounds on a set's variables. Without them, searches are longer.
const STEPS_FOR_BOUNDS: u64 = 200_000;

pub(super) struct Draft {
    pattern: Term,
    conjuncts: Vec<Condition>,
    are_words: Vec<bool>,
    domains: Vec<Option<Term>>,
}

impl Draft {
    pub(super) fn new(pattern: Term, conjuncts: Vec<Condition>, are_words: &[bool]) -> Self {
        let mut draft = Self {
            pattern,
            conjuncts,
            are_words: are_words.to_vec(),
            domains: vec![None; are_words.len()],
        };
        draft.use_definition();
        draft
    }

    /// Turns `{w | w = x x^R}` into `{x x^R}`, so that `x` is found in the word and not guessed.
    fn use_definition(&mut self) {
        let whole = self.pattern.clone();
        let Term::Variable(defined) = whole else {
            return;
        };
        let is_definition = |conjunct: &Condition| match conjunct {
            Condition::In(word, meaning) => {
                let variables = meaning.variables();
                let is_other = !variables.is_empty() && !variables.contains(defined);
                *word == whole && meaning.is_single_word() && is_other
            }
            _ => false,
        };
        let Some(index) = self.conjuncts.iter().position(is_definition) else {
            return;
        };
        if let Condition::In(_, meaning) = self.conjuncts.remove(index) {
            for conjunct in &mut self.conjuncts {
                replace_in_condition(conjunct, defined, &meaning);
            }
            self.pattern = meaning;
        }
    }

    /// Finds the domain of each word. Where none is stated, it is all words without `markers`.
    /// Returns whether that was so for some word.
    pub(super) fn give_domains(&mut self, markers: &[Symbol]) -> bool {
        let each = self.conjuncts.iter().map(Condition::variables);
        let used = each.fold(self.pattern.variables(), Variables::with);
        let mut has_open_word = false;
        for variable in used.iter().filter(|variable| self.are_words[variable.0]) {
            let word = Term::Variable(variable);
            let stated = self.conjuncts.iter().find_map(|conjunct| match conjunct {
                Condition::In(subject, domain) if *subject == word => {
                    (domain.variables().is_empty() && !has_any_symbol(domain)).then_some(domain)
                }
                _ => None,
            });
            let domain = match stated {
                Some(domain) => domain.clone(),
                None => {
                    let is_stated = self.conjuncts.iter().any(|it| names_symbols(it, variable));
                    has_open_word |= !is_stated;
                    let left_out = if is_stated { &[] } else { markers };
                    let domain = Term::AnyExcept(left_out.to_vec()).star();
                    self.conjuncts.push(Condition::In(word, domain.clone()));
                    domain
                }
            };
            self.domains[variable.0] = Some(domain);
        }
        has_open_word
    }

    /// Returns the set, or `None` if it needs too many variables.
    pub(super) fn finish(mut self) -> Option<Term> {
        let mut pattern = mem::replace(&mut self.pattern, Term::Word(Vec::new())).into_factors();
        for factor in &mut pattern {
            if factor.is_single_word() {
                self.name_exponents(factor)?;
            } else {
                let variable = self.new_variable(Some(factor.clone()))?;
                let language = mem::replace(factor, Term::Variable(variable));
                self.conjuncts.push(Condition::In(factor.clone(), language));
            }
        }
        // Comparing numbers is cheap, so it goes before matching words.
        let is_about_words = |conjunct: &Condition| matches!(conjunct, Condition::In(..));
        self.conjuncts.sort_by_key(is_about_words);

        let mut set = Comprehension {
            ranges: vec![Interval::NATURAL; self.domains.len()],
            domains: self.domains,
            pattern,
            condition: Condition::All(self.conjuncts),
            lengths: Interval::NATURAL,
        };
        let limits = Limits {
            steps: STEPS_FOR_BOUNDS,
            ..Limits::default()
        };
        if let Ok((ranges, lengths)) = set.find_bounds(&mut limits.fuel()) {
            set.ranges = ranges;
            set.lengths = lengths;
        }
        Some(Term::Comprehension(Box::new(set)))
    }

    fn new_variable(&mut self, domain: Option<Term>) -> Option<Variable> {
        let variable = Variable(self.domains.len());
        self.domains.push(domain);
        (variable.0 < Variables::LIMIT).then_some(variable)
    }

    /// Gives a variable to each exponent that is an expression. Equal ones share theirs.
    fn name_exponents(&mut self, term: &mut Term) -> Option<()> {
        for operand in term.operands_mut() {
            self.name_exponents(operand)?;
        }
        let Term::Power(_, exponent) = term else {
            return Some(());
        };
        if matches!(exponent, Number::Constant(_) | Number::Variable(_)) {
            return Some(());
        }
        for conjunct in &self.conjuncts {
            if let Condition::Equal(known @ Number::Variable(_), meaning) = conjunct
                && meaning == exponent
            {
                *exponent = known.clone();
                return Some(());
            }
        }
        let name = Number::Variable(self.new_variable(None)?);
        let meaning = mem::replace(exponent, name.clone());
        self.conjuncts.push(Condition::Equal(name, meaning));
        Some(())
    }
}

fn has_any_symbol(term: &Term) -> bool {
    matches!(term, Term::AnyExcept(_)) || term.operands().iter().any(has_any_symbol)
}

/// Whether `condition` says what symbols `variable` is made of, as `xy ∈ {a,b}^n` does.
fn names_symbols(condition: &Condition, variable: Variable) -> bool {
    let Condition::In(word, language) = condition else {
        return false;
    };
    word.variables().contains(variable) && !has_any_symbol(language) && !has_word(language)
}

fn has_word(term: &Term) -> bool {
    matches!(term, Term::Variable(_)) || term.operands().iter().any(has_word)
}

fn replace_in_condition(condition: &mut Condition, variable: Variable, meaning: &Term) {
    match condition {
        Condition::All(all) | Condition::Any(all) => {
            for inner in all {
                replace_in_condition(inner, variable, meaning);
            }
        }
        Condition::Not(inner) => replace_in_condition(inner, variable, meaning),
        Condition::Equal(left, right) | Condition::AtMost(left, right) => {
            replace_in_number(left, variable, meaning);
            replace_in_number(right, variable, meaning);
        }
        Condition::Is(number, _) => replace_in_number(number, variable, meaning),
        Condition::In(word, language) => {
            replace_in_term(word, variable, meaning);
            replace_in_term(language, variable, meaning);
        }
    }
}

fn replace_in_number(number: &mut Number, variable: Variable, meaning: &Term) {
    match number {
        Number::Constant(_) | Number::Variable(_) => {}
        Number::Length(word) | Number::Count(_, word) => replace_in_term(word, variable, meaning),
        Number::Binary(_, both) => {
            for operand in both.iter_mut() {
                replace_in_number(operand, variable, meaning);
            }
        }
        Number::Floor(one, _) | Number::Absolute(one) | Number::Factorial(one) => {
            replace_in_number(one, variable, meaning);
        }
    }
}

fn replace_in_term(term: &mut Term, variable: Variable, meaning: &Term) {
    if *term == Term::Variable(variable) {
        *term = meaning.clone();
        return;
    }
    if let Term::Power(_, exponent) = term {
        replace_in_number(exponent, variable, meaning);
    }
    for operand in term.operands_mut() {
        replace_in_term(operand, variable, meaning);
    }
}
