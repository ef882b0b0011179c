//! A lexer that tries every rule at every length, and a recognizer that tries every derivation.
//!
//! This file is compiled twice: into the test that makes the cases, and into the program that runs
//! them. So it uses nothing but `std`, and its types print as the Rust that makes them.

use std::cmp::Reverse;

/// Languages are compared on all words up to this length. No pattern has more than three parts.
const LONGEST_WORD: usize = 5;

/// One of some letters, or any number of them but at least one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    pub(crate) letters: &'static str,
    pub(crate) repeats: bool,
}

/// What a rule demands of the text after its match.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ahead {
    Anything,
    NotA,
    /// `a*b`, which has no bound on its length.
    AsThenB,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rule {
    pub(crate) parts: [Option<Part>; 3],
    pub(crate) is_literal: bool,
    pub(crate) priority: i32,
    pub(crate) when_expected: bool,
    pub(crate) ahead: Ahead,
    pub(crate) at_line_start: bool,
    /// Whether it belongs to the mode `Inner`, which also inherits all the rules of `Main`.
    pub(crate) is_inner: bool,
    /// Whether it switches to the mode that it does not belong to.
    pub(crate) switches: bool,
    pub(crate) has_callback: bool,
}

/// Where a token begins.
#[derive(Clone, Copy, Default)]
pub(crate) struct Place {
    pub(crate) is_inner: bool,
    pub(crate) begins_line: bool,
}

impl Rule {
    fn matches(&self, text: &str) -> bool {
        fn matches(parts: &[Option<Part>], text: &[u8]) -> bool {
            let [Some(part), later @ ..] = parts else {
                return text.is_empty();
            };
            let [first, rest @ ..] = text else {
                return false;
            };
            part.letters.as_bytes().contains(first)
                && (matches(later, rest) || (part.repeats && matches(parts, rest)))
        }
        matches(&self.parts, text.as_bytes())
    }

    fn allows(&self, place: Place, rest: &str) -> bool {
        let suits_rest = match self.ahead {
            Ahead::Anything => true,
            Ahead::NotA => !rest.starts_with('a'),
            Ahead::AsThenB => rest.trim_start_matches('a').starts_with('b'),
        };
        suits_rest
            && (place.is_inner || !self.is_inner)
            && (place.begins_line || !self.at_line_start)
    }
}

pub(crate) fn words(letters: &str, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut next = 0;
    while words[next].len() < longest {
        for letter in letters.chars() {
            words.push(format!("{}{letter}", words[next]));
        }
        next += 1;
    }
    words
}

pub(crate) struct Lexer {
    pub(crate) rules: Vec<Rule>,
    /// For each two rules, whether the second matches wherever the first does.
    implies: Vec<Vec<bool>>,
}

impl Lexer {
    pub(crate) fn new(rules: &[Rule]) -> Self {
        let words = words("abc", LONGEST_WORD);
        let implies = |narrow: &Rule, wide: &Rule| {
            (narrow.at_line_start || !wide.at_line_start)
                && (wide.ahead == Ahead::Anything || wide.ahead == narrow.ahead)
                && words
                    .iter()
                    .all(|it| !narrow.matches(it) || wide.matches(it))
        };
        let row = |narrow| rules.iter().map(|wide| implies(narrow, wide)).collect();
        Self {
            rules: rules.to_vec(),
            implies: rules.iter().map(row).collect(),
        }
    }

    /// The rules that match all of `text`, if `rest` follows it.
    fn contenders(&self, place: Place, text: &str, rest: &str) -> Vec<usize> {
        let fits = |rule: &Rule| rule.matches(text) && rule.allows(place, rest);
        (0..self.rules.len())
            .filter(|&it| fits(&self.rules[it]))
            .collect()
    }

    /// The contenders that nothing beats.
    fn finalists(&self, place: Place, mut left: Vec<usize>) -> Vec<usize> {
        let highest = left.iter().map(|&it| self.rules[it].priority).max();
        left.retain(|&it| Some(self.rules[it].priority) == highest);

        let rivals = left.clone();
        let is_narrower = |a: usize, b: usize| self.implies[a][b] && !self.implies[b][a];
        left.retain(|&it| !rivals.iter().any(|&rival| is_narrower(rival, it)));

        let rank = |index: usize| {
            let rule = &self.rules[index];
            let is_own = rule.is_inner == place.is_inner;
            (
                is_own,
                rule.is_literal,
                rule.when_expected.then_some(Reverse(index)),
            )
        };
        let best = left.iter().map(|&it| rank(it)).max();
        left.retain(|&it| Some(rank(it)) == best);
        left
    }

    /// The winning rule at the start of `text`, and the length of its match.
    pub(crate) fn longest_match(
        &self,
        place: Place,
        text: &str,
        is_expected: &dyn Fn(usize) -> bool,
    ) -> Option<(usize, usize)> {
        (1..=text.len()).rev().find_map(|length| {
            let mut contenders = self.contenders(place, &text[..length], &text[length..]);
            contenders.retain(|&it| !self.rules[it].when_expected || is_expected(it));
            Some((*self.finalists(place, contenders).first()?, length))
        })
    }

    /// Whether two rules tie anywhere, with any set of the rules with `when_expected` left out.
    pub(crate) fn has_tie(&self) -> bool {
        let mut seen = Vec::new();
        for word in words("abc", LONGEST_WORD) {
            for (is_inner, begins_line) in
                [(false, false), (false, true), (true, false), (true, true)]
            {
                let place = Place {
                    is_inner,
                    begins_line,
                };
                for rest in ["", "a", "b", "ab"] {
                    let case = (is_inner, self.contenders(place, &word, rest));
                    if !seen.contains(&case) {
                        if self.has_tie_among(place, &case.1) {
                            return true;
                        }
                        seen.push(case);
                    }
                }
            }
        }
        false
    }

    fn has_tie_among(&self, place: Place, contenders: &[usize]) -> bool {
        (0..1_u32 << self.rules.len()).any(|expected| {
            let mut left = contenders.to_vec();
            left.retain(|&it| !self.rules[it].when_expected || expected & (1 << it) != 0);
            self.finalists(place, left).len() > 1
        })
    }
}

/// A symbol of a grammar with guards. Its productions are pairs of a head and a body.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Symbol {
    Letter(char),
    Nonterminal(usize),
    NoSpace,
    NoLineBreak,
}

/// Whether nonterminal 0 derives `text`, which is letters with at most one blank between any two.
pub(crate) fn derives(productions: &[(usize, &[Symbol])], text: &str) -> bool {
    let mut letters = Vec::new();
    let mut gaps = vec![None];
    for character in text.chars() {
        if character.is_whitespace() {
            gaps[letters.len()] = Some(character);
        } else {
            letters.push(character);
            gaps.push(None);
        }
    }
    // Each fact says that a nonterminal derives the letters between two places.
    let mut facts: Vec<(usize, usize, usize)> = Vec::new();
    loop {
        let known = facts.len();
        for &(head, body) in productions {
            for start in 0..=letters.len() {
                let mut ends = vec![start];
                for &symbol in body {
                    let after = |at: usize| match symbol {
                        Symbol::Letter(it) if letters.get(at) == Some(&it) => vec![at + 1],
                        Symbol::NoSpace if gaps[at].is_none() => vec![at],
                        Symbol::NoLineBreak if gaps[at] != Some('\n') => vec![at],
                        Symbol::Nonterminal(it) => {
                            let own = facts.iter().filter(|fact| (fact.0, fact.1) == (it, at));
                            own.map(|fact| fact.2).collect()
                        }
                        _ => Vec::new(),
                    };
                    ends = ends.into_iter().flat_map(after).collect();
                }
                for end in ends {
                    if !facts.contains(&(head, start, end)) {
                        facts.push((head, start, end));
                    }
                }
            }
        }
        if facts.len() == known {
            return facts.contains(&(0, 0, letters.len()));
        }
    }
}
