//! Reads statements about words: `x, y ∈ Σ*`, `w = w^R`, `w ends with ab`, `w has two a's`.
//!
//! Most of them say that a word is in a language. `w contains x` is `w ∈ Σ* x Σ*`.

use super::comparisons::{Predicate, Relation};
use super::cursor::{Parsed, Parser, error_at};
use crate::workbench::sets::tree::{Condition, Number, Operator, Term};
use crate::workbench::words::Word;

const NUMERALS: [&str; 10] = [
    "no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine",
];

/// `the same symbol` becomes a condition for each symbol.
const MOST_COMPARED_SYMBOLS: usize = 64;

/// Where one word stands in another.
#[derive(Clone, Copy)]
enum Place {
    Start,
    Anywhere,
    End,
}

impl Place {
    /// The words that have `part` in this place.
    fn words_with(self, part: Term) -> Term {
        let any = Term::everything;
        match self {
            Self::Start => Term::concatenation([part, any()]),
            Self::Anywhere => Term::concatenation([any(), part, any()]),
            Self::End => Term::concatenation([any(), part]),
        }
    }
}

impl Parser<'_> {
    pub(super) fn statement_about_words(&mut self) -> Parsed<Condition> {
        let offset = self.next_offset();
        let mut subjects = vec![self.concatenation()?];
        while self.eat(",") || self.eat_words(&["and"]) {
            self.count_operator()?;
            subjects.push(self.concatenation()?);
        }
        if !subjects.iter().all(Term::is_single_word) {
            return Err(error_at(offset, "expected a word such as `w`"));
        }

        // What is said is read again for each subject.
        let predicate_start = self.state.offset;
        let mut all = Vec::new();
        for subject in &subjects {
            self.state.offset = predicate_start;
            all.push(self.said_of(subject)?);
            // The subject is left out in `w starts with a and ends with b`.
            while let Ok(more) = self.attempt(|parser| parser.also_said_of(subject)) {
                all.push(more);
            }
        }
        let statement = Condition::All(all);
        let names = &self.state.scope.names;
        if !statement.variables().iter().any(|it| names[it.0].is_word) {
            return Err(error_at(offset, "expected a condition"));
        }
        Ok(statement)
    }

    fn also_said_of(&mut self, word: &Term) -> Parsed<Condition> {
        self.count_operator()?;
        if !self.eat_words(&["and", "but"]) {
            return Err(self.expected("`and`"));
        }
        self.said_of(word)
    }

    fn said_of(&mut self, word: &Term) -> Parsed<Condition> {
        let is_negated = self.eat_words(&["does not", "do not", "is not", "not"]);
        let holds = if self.eat("∈") || self.eat_words(&["is in", "in", "belongs to"]) {
            Condition::In(word.clone(), self.language()?)
        } else if self.eat("∉") {
            Condition::In(word.clone(), self.language()?).negated()
        } else if self.eat("=") {
            Condition::In(word.clone(), self.concatenation()?)
        } else if self.eat("≠") {
            Condition::In(word.clone(), self.concatenation()?).negated()
        } else if self.eat_words(&["starts and ends with", "begins and ends with"]) {
            self.has_both_ends(word)?
        } else if self.eat_words(&["starts with", "start with", "begins with", "begin with"]) {
            self.has_part(word, Place::Start)?
        } else if self.eat_words(&["ends with", "end with", "ends in", "end in"]) {
            self.has_part(word, Place::End)?
        } else if self.eat_words(&["contains", "contain", "has", "have"]) {
            self.contents(word)?
        } else {
            self.eat_words(&["is", "are"]);
            self.description(word)?
        };
        Ok(if is_negated { holds.negated() } else { holds })
    }

    /// Reads what follows `w starts and ends with`.
    fn has_both_ends(&mut self, word: &Term) -> Parsed<Condition> {
        let at_both_ends = |part: Term| {
            let at = |place: Place| Condition::In(word.clone(), place.words_with(part.clone()));
            Condition::All(vec![at(Place::Start), at(Place::End)])
        };
        let offset = self.next_offset();
        if !self.eat_words(&["the same symbol", "the same letter", "the same character"]) {
            return Ok(at_both_ends(self.part()?));
        }
        let symbols = self
            .state
            .alphabet
            .symbols()
            .take(MOST_COMPARED_SYMBOLS + 1);
        let each: Vec<_> = symbols
            .map(|it| at_both_ends(Term::Word(vec![it])))
            .collect();
        if !(2..=MOST_COMPARED_SYMBOLS).contains(&each.len()) {
            let message = "say before this which few symbols there are, as in `w ∈ {a,b}*`";
            return Err(error_at(offset, message));
        }
        Ok(Condition::Any(each))
    }

    /// Reads what follows `w is`.
    fn description(&mut self, word: &Term) -> Parsed<Condition> {
        self.eat_words(&["a", "the"]);
        if self.eat_words(&["palindrome", "palindromes"]) {
            let reversed = Term::Reversal(Box::new(word.clone()));
            let mut all = vec![Condition::In(word.clone(), reversed)];
            if self.eat_words(&["of"]) {
                all.push(self.quantity(word)?);
            }
            return Ok(Condition::All(all));
        }
        if self.eat_words(&["reverse of", "reversal of"]) {
            let reversed = Term::Reversal(Box::new(self.variable_word()?));
            return Ok(Condition::In(word.clone(), reversed));
        }
        if self.eat_words(&["of"]) {
            return self.quantity(word);
        }
        let parts = [
            ("prefix of", Place::Start),
            ("substring of", Place::Anywhere),
            ("suffix of", Place::End),
        ];
        for (phrase, place) in parts {
            if self.eat_words(&[phrase]) {
                let offset = self.next_offset();
                let whole = self.concatenation()?;
                if !whole.is_single_word() {
                    return Err(error_at(offset, "expected a word such as `w`"));
                }
                return Ok(Condition::In(whole, place.words_with(word.clone())));
            }
        }
        Err(self.expected("`∈`, `=`, or a phrase such as `contains ab` or `is a palindrome`"))
    }

    /// Reads what follows `w has` or `w contains`.
    fn contents(&mut self, word: &Term) -> Parsed<Condition> {
        if let Ok(quantity) = self.attempt(|parser| parser.quantity(word)) {
            let mut all = vec![quantity];
            // `an even number of a's and an odd number of b's`
            let more = |parser: &mut Self| match parser.eat_words(&["and"]) {
                true => parser.quantity(word),
                false => Err(parser.expected("`and`")),
            };
            while let Ok(quantity) = self.attempt(more) {
                self.count_operator()?;
                all.push(quantity);
            }
            return Ok(Condition::All(all));
        }
        self.eat_words(&["the substring", "a substring", "substring"]);
        let holds = self.has_part(word, Place::Anywhere)?;
        self.eat_words(&["as a substring", "as substring"]);
        Ok(holds)
    }

    /// Reads `ab` or `ab or ba`, and says that `word` has one of them in `place`.
    fn has_part(&mut self, word: &Term, place: Place) -> Parsed<Condition> {
        let mut parts = vec![self.part()?];
        while let Ok(part) = self.attempt(Self::other_part) {
            parts.push(part);
        }
        let language = place.words_with(Term::union(parts));
        Ok(Condition::In(word.clone(), language))
    }

    fn other_part(&mut self) -> Parsed<Term> {
        self.count_operator()?;
        if self.eat_words(&["or"])
            && let part @ Term::Word(_) = self.part()?
            && (matches!(self.peek(), None | Some(',' | ')')) || self.is_at_keyword())
        {
            return Ok(part);
        }
        Err(self.expected("`or` and a word"))
    }

    /// Reads a word that has no spaces in it, perhaps after an article, as in `ends with a 1`.
    fn part(&mut self) -> Parsed<Term> {
        let start = self.state.offset;
        let has_article = self.eat_words(&["an", "a"]) && self.touching().starts_with(' ');
        if !has_article || !self.is_at_factor() {
            self.state.offset = start;
        }
        let outer_end = self.state.end;
        if let Some(space) = self.rest().find(' ') {
            self.state.end = self.next_offset() + space;
        }
        let part = self.concatenation()?;
        self.state.end = outer_end;
        Ok(part)
    }

    /// Reads a statement about the length of `word`, or about the numbers of its symbols.
    fn quantity(&mut self, word: &Term) -> Parsed<Condition> {
        let count = |part| Number::Count(part, Box::new(word.clone()));
        let length = Number::Length(Box::new(word.clone()));
        if self.eat_words(&["length"]) {
            return Ok(self.amount()?.of(length));
        }
        if let Ok((relation, factor, [first, second])) = self.attempt(Self::two_counts) {
            let second = Number::Constant(factor).binary(Operator::Times, count(second));
            return Ok(relation.between(count(first), second));
        }
        let amount = self.amount()?;
        if self.eat_words(&["length"]) {
            return Ok(amount.of(length));
        }
        self.eat_words(&["number of", "of", "occurrences of"]);
        if !self.touching().starts_with(' ') || self.is_at_keyword() {
            return Err(self.expected("a symbol to count"));
        }
        Ok(amount.of(count(self.plural()?)))
    }

    /// Reads `more a's than b's` and its like. The second count is multiplied by the number.
    fn two_counts(&mut self) -> Parsed<(Relation, i128, [Word; 2])> {
        self.eat_words(&["an", "the"]);
        let forms = [
            ("equal number of", Relation::Equal, 1),
            ("equal numbers of", Relation::Equal, 1),
            ("same number of", Relation::Equal, 1),
            ("equal", Relation::Equal, 1),
            ("as many", Relation::Equal, 1),
            ("twice as many", Relation::Equal, 2),
            ("unequal number of", Relation::Unequal, 1),
            ("more", Relation::Greater, 1),
            ("fewer", Relation::Less, 1),
        ];
        for (phrase, relation, factor) in forms {
            if self.eat_words(&[phrase]) {
                let first = self.plural()?;
                if !self.eat_words(&["and", "as", "than"]) {
                    break;
                }
                return Ok((relation, factor, [first, self.plural()?]));
            }
        }
        Err(self.expected("two symbols to count"))
    }

    /// Reads `even`, `at least two`, `3` and their like.
    fn amount(&mut self) -> Parsed<Predicate> {
        let start = self.state.offset;
        let relation = self.relation();
        let numeral = NUMERALS.iter().position(|word| self.eat_words(&[word]));
        let number = match numeral {
            Some(number) => number as i128,
            None if self.peek().is_some_and(|it| it.is_ascii_digit()) => self.constant()?.into(),
            None => {
                self.state.offset = start;
                return self.predicate();
            }
        };
        let relation = relation.unwrap_or(Relation::Equal);
        Ok(Predicate::Compared(relation, Number::Constant(number)))
    }
}
