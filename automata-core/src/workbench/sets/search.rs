//! Finding values for the variables of `{ pattern | condition }`, by branch and bound.
//!
//! Idea: first choose the *shape* of the word, which is each exponent and the length of each word
//! variable. Ranges of values are halved, and a half is dropped once the pattern cannot have the
//! right length in it, or the condition is false throughout. A shape is then matched against the
//! given word, or filled with symbols for a list. Last, the other variables are solved for.
//! Invariant: no value is dropped unless it is refuted, so an answer is exact. An exponent beyond
//! the word's length can only repeat the empty word, so all such values make one shape.
//! Cost: at most nᵛ shapes for v variables and a word of n symbols, and far fewer in practice.
//! Solving may never end, as for `n - m = 2k, m - n = 2j + 1`, and the limit of steps stops it.

use super::evaluation::{Binding, Evaluator};
use super::interval::{Interval, LARGEST};
use super::listing::{WORD_PRICE, Words};
use super::tree::{Comprehension, Number, Term, Variable, Variables};
use crate::workbench::words::{Symbol, Word, reversal};
use crate::workbench::work::{Fuel, Refusal};

/// A variable counts as bounded if the condition refutes all its values from this one on.
const FAR: i128 = 1 << 40;

/// How often each variable is narrowed by the bounds of the others.
const BOUNDING_ROUNDS: usize = 3;

/// Whether the search has found what it was looking for.
type Found = Result<bool, Refusal>;

struct Search<'a> {
    set: &'a Comprehension,
    values: Evaluator<'a>,
    /// The lengths that the pattern may have.
    lengths: Interval,
    /// The words that have been listed.
    found: Words,
}

impl Comprehension {
    pub(super) fn contains(&self, word: &[Symbol], symbols: &[Symbol], fuel: &mut Fuel) -> Found {
        let mut search = Search::new(self, Interval::of_length(word.len()), symbols, fuel)?;
        search.match_factors(&self.pattern, word, Variables::default())
    }

    pub(super) fn words(
        &self,
        length: usize,
        symbols: &[Symbol],
        fuel: &mut Fuel,
    ) -> Result<Words, Refusal> {
        let mut search = Search::new(self, Interval::of_length(length), symbols, fuel)?;
        let unknowns = self.pattern_variables();
        search.choose_shape(unknowns, &mut |search| search.list_shape(unknowns))?;
        Ok(search.found)
    }

    /// Whether its condition can hold when some of its variables have these values.
    pub(super) fn holds_for(
        &self,
        values: Vec<(Variable, Binding)>,
        symbols: &[Symbol],
        fuel: &mut Fuel,
    ) -> Found {
        let mut search = Search::new(self, Interval::NATURAL, symbols, fuel)?;
        for (variable, value) in values {
            search.values.bindings[variable.0] = value;
        }
        search.solve()
    }

    pub(super) fn pattern_variables(&self) -> Variables {
        let each = self.pattern.iter().map(Term::variables);
        each.fold(Variables::default(), Variables::with)
    }

    /// Finds the bounds that its condition sets on each variable, and so on the lengths of words.
    pub(super) fn find_bounds(
        &self,
        fuel: &mut Fuel,
    ) -> Result<(Vec<Interval>, Interval), Refusal> {
        let mut search = Search::new(self, Interval::NATURAL, &[], fuel)?;
        // One variable's bound may give another one, as in `m ≤ n ≤ 3`.
        for _ in 0..BOUNDING_ROUNDS {
            for variable in self.condition.variables().iter() {
                search.narrow(variable)?;
            }
        }
        let ranges = search.values.bindings.iter().map(|it| it.range).collect();
        Ok((ranges, search.values.total_length(&self.pattern)?))
    }
}

impl<'a> Search<'a> {
    fn new(
        set: &'a Comprehension,
        lengths: Interval,
        symbols: &'a [Symbol],
        fuel: &'a mut Fuel,
    ) -> Result<Self, Refusal> {
        fuel.spend(Fuel::ENTRY + set.domains.len())?;
        let mut values = Evaluator::new(&set.domains, symbols, fuel);
        for (binding, &range) in values.bindings.iter_mut().zip(&set.ranges) {
            binding.range = range;
        }
        Ok(Self {
            set,
            values,
            lengths,
            found: Words::new(),
        })
    }

    /// Whether what has been chosen so far is not refuted.
    fn is_possible(&mut self) -> Found {
        let lengths = self.values.total_length(&self.set.pattern)?;
        if lengths.intersection(self.lengths).is_empty() {
            return Ok(false);
        }
        Ok(self.values.truth(&self.set.condition)? != Some(false))
    }

    /// Calls `next` if `range` is not refuted for `variable`, and then takes the choice back.
    fn try_range(
        &mut self,
        variable: Variable,
        range: Interval,
        next: &mut dyn FnMut(&mut Self) -> Found,
    ) -> Found {
        let before = self.values.range(variable);
        let range = range.intersection(before);
        if range.is_empty() {
            return Ok(false);
        }
        self.values.set_range(variable, range);
        let is_found = self.is_possible()? && next(self)?;
        self.values.set_range(variable, before);
        Ok(is_found)
    }

    /// Calls `next` for each value in `range` that is not refuted, from the lowest, until it finds.
    fn try_values(
        &mut self,
        variable: Variable,
        range: Interval,
        next: &mut dyn FnMut(&mut Self) -> Found,
    ) -> Found {
        let mut pending = vec![range.intersection(self.values.range(variable))];
        while let Some(range) = pending.pop() {
            if range.value().is_some() {
                if self.try_range(variable, range, next)? {
                    return Ok(true);
                }
            } else if !range.is_empty() && self.try_range(variable, range, &mut |_| Ok(true))? {
                if range.low > LARGEST / 4 {
                    return self.values.give_up();
                }
                let [lower, upper] = range.halves();
                pending.extend([upper, lower]);
            }
        }
        Ok(false)
    }

    /// Calls `next` for each choice of `unknowns` that is not refuted, until it finds.
    fn choose_shape(
        &mut self,
        unknowns: Variables,
        next: &mut dyn FnMut(&mut Self) -> Found,
    ) -> Found {
        let Some(variable) = unknowns.iter().next() else {
            return next(self);
        };
        let others = unknowns.without(Variables::of(variable));
        let mut choose_others = |search: &mut Self| search.choose_shape(others, next);
        let longest = self.lengths.high;
        Ok(
            self.try_values(variable, Interval::new(0, longest), &mut choose_others)?
                || self.try_range(
                    variable,
                    Interval::at_least(longest + 1),
                    &mut choose_others,
                )?,
        )
    }

    /// Matches `factors` against all of `text`. The variables in `shaped` have their values.
    fn match_factors(&mut self, factors: &[Term], text: &[Symbol], shaped: Variables) -> Found {
        let Some((factor, later)) = factors.split_first() else {
            return Ok(text.is_empty() && self.solve()?);
        };
        let unknowns = factor.variables().without(shaped);
        let shaped = shaped.with(unknowns);

        // The commonest factor is measured once, and not compared again for each exponent.
        if let Term::Power(base, Number::Variable(exponent)) = factor
            && let Term::Word(base) = &**base
            && !base.is_empty()
        {
            let allowed = self.values.range(*exponent);
            let pieces = text.chunks_exact(base.len());
            let pieces = pieces.take(usize::try_from(allowed.high).unwrap_or(usize::MAX));
            let repeats = pieces.take_while(|piece| piece == base).count();
            self.values.fuel.spend(repeats * base.len())?;
            let range = allowed.intersection(Interval::new(0, repeats as i128));
            return self.try_values(*exponent, range, &mut |search| {
                let used = search.values.range(*exponent).low as usize * base.len();
                search.match_factors(later, &text[used..], shaped)
            });
        }

        self.choose_shape(unknowns, &mut |search| {
            search.values.fuel.spend(Fuel::ENTRY)?;
            let before = search.values.bindings.clone();
            let is_found = match search.take(factor, text)? {
                Some(rest) => search.match_factors(later, rest, shaped)?,
                None => false,
            };
            search.values.bindings = before;
            Ok(is_found)
        })
    }

    /// Takes `term` off the beginning of `text`, and returns the rest. A word variable that has no
    /// symbols yet gets those that it finds there.
    fn take<'t>(
        &mut self,
        term: &Term,
        text: &'t [Symbol],
    ) -> Result<Option<&'t [Symbol]>, Refusal> {
        let length = usize::try_from(self.values.length(term)?.low).unwrap_or(usize::MAX);
        let Some((own, rest)) = text.split_at_checked(length) else {
            return Ok(None);
        };
        self.values.fuel.spend(length)?;
        let is_match = match term {
            Term::Word(word) => word == own,
            Term::Variable(variable) => {
                let word = &mut self.values.bindings[variable.0].word;
                **word.get_or_insert_with(|| own.into()) == *own
            }
            Term::Reversal(inner) => self.take(inner, &reversal(own))?.is_some(),
            Term::Power(_, _) if own.is_empty() => true,
            Term::Power(inner, _) => match self.take(inner, own)? {
                // The word repeats its first piece if it is the same when shifted by that piece.
                Some(shifted) => own.starts_with(shifted),
                None => false,
            },
            _ => self.take_each(term.operands(), own)?,
        };
        Ok(is_match.then_some(rest))
    }

    fn take_each(&mut self, factors: &[Term], mut text: &[Symbol]) -> Found {
        for factor in factors {
            match self.take(factor, text)? {
                Some(rest) => text = rest,
                None => return Ok(false),
            }
        }
        Ok(true)
    }

    /// Lists the words of the chosen shape, by filling in the word variables among `unfilled`.
    /// It never reports a find, so that the search goes on.
    fn list_shape(&mut self, unfilled: Variables) -> Found {
        if let Some(variable) = unfilled.iter().find(|&it| self.needs_symbols(it)) {
            return self.try_words(variable, &mut |search| search.list_shape(unfilled));
        }
        if self.is_possible()? && self.solve()? {
            let mut word = Word::new();
            for factor in &self.set.pattern {
                self.values.append(factor, &mut word)?;
            }
            self.values.fuel.spend(WORD_PRICE)?;
            self.found.insert(word);
        }
        Ok(false)
    }

    /// Whether `variable` is a word whose length is chosen, but not its symbols.
    fn needs_symbols(&self, variable: Variable) -> bool {
        self.values.range(variable).value().is_some() && !self.values.is_chosen(variable)
    }

    /// Calls `next` for each word in the domain of `variable` that has the chosen length.
    fn try_words(&mut self, variable: Variable, next: &mut dyn FnMut(&mut Self) -> Found) -> Found {
        let domain = self.set.domains[variable.0].as_ref();
        let domain = domain.expect("only a word needs symbols");
        let length = usize::try_from(self.values.range(variable).low).unwrap_or(usize::MAX);
        let mut is_found = false;
        for word in self.values.words(domain, length)? {
            self.values.bindings[variable.0].word = Some(word.into());
            is_found = next(self)?;
            if is_found {
                break;
            }
        }
        self.values.bindings[variable.0].word = None;
        Ok(is_found)
    }

    /// Whether the variables that are still open have values for which the condition holds.
    fn solve(&mut self) -> Found {
        if let Some(holds) = self.values.truth(&self.set.condition)? {
            return Ok(holds);
        }
        let all = self.set.condition.variables().iter();
        let open: Vec<Variable> = all.filter(|&it| !self.values.is_chosen(it)).collect();
        // The variables with finitely many values go first, since they may refute the others.
        for &variable in &open {
            if !self.needs_symbols(variable)
                && self.is_refuted(variable, Interval::at_least(FAR))?
            {
                return self.try_values(variable, self.values.range(variable), &mut Self::solve);
            }
        }
        if let Some(&variable) = open.iter().find(|&&it| self.needs_symbols(it)) {
            return self.try_words(variable, &mut Self::solve);
        }
        match open.first() {
            Some(&first) => self.try_values(first, self.values.range(first), &mut Self::solve),
            None => self.values.give_up(),
        }
    }

    /// Whether no value of `variable` in `range` is possible.
    fn is_refuted(&mut self, variable: Variable, range: Interval) -> Found {
        let is_possible = self.try_range(variable, range, &mut |_| Ok(true))?;
        Ok(!is_possible)
    }

    /// Takes the values that are refuted off both ends of the range of `variable`.
    fn narrow(&mut self, variable: Variable) -> Result<(), Refusal> {
        let mut range = self.values.range(variable);
        if self.is_refuted(variable, Interval::at_least(FAR))? {
            let ends_there = |search: &mut Self, high: i128| {
                search.is_refuted(variable, Interval::at_least(high + 1))
            };
            range.high = self.first_value(range, ends_there)?;
        }
        let has_member_up_to = |search: &mut Self, low: i128| {
            let is_refuted = search.is_refuted(variable, Interval::new(0, low))?;
            Ok(!is_refuted)
        };
        range.low = self.first_value(range, has_member_up_to)?;
        self.values.set_range(variable, range);
        Ok(())
    }

    /// The first value in `range` that passes `test`, which all later values pass too. If none
    /// does, it is the last that is worth trying.
    fn first_value(
        &mut self,
        mut range: Interval,
        test: impl Fn(&mut Self, i128) -> Found,
    ) -> Result<i128, Refusal> {
        while range.value().is_none() && (range.is_bounded() || range.low < FAR) {
            let [lower, upper] = range.halves();
            range = if test(self, lower.high)? {
                lower
            } else {
                upper
            };
        }
        Ok(range.low)
    }
}
