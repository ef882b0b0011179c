//! Membership for a grammar of any type, by searching for a derivation from both ends.
//!
//! Idea: the forward search applies rules to the start symbol, breadth first. The backward search
//! undoes rules in the word, and takes the shortest form first. Either may find a derivation, or
//! run out of forms and so prove that there is none. They share the steps evenly.
//! Invariant: no rule lowers the number of *lasting* symbols in a form, and every terminal is
//! lasting. So a form with more of them than the word has symbols is dropped. In a
//! context-sensitive grammar every symbol is lasting, which makes the search finite.
//! Cost: exponential, and for an unrestricted grammar perhaps endless, hence the limit.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::iter;

use super::{Grammar, Item, START};
use crate::workbench::words::Symbol;
use crate::workbench::work::{Fuel, Limits, Refusal, Search, Steps, Verdict};

/// A form is stored as numbers, in which this bit marks the nonterminals.
const NONTERMINAL_BIT: u32 = 1 << 31;

/// Work on a side of a rule costs one more step for each time that the side has this many symbols.
const LONG_SIDE: usize = 64;

fn encode(form: &[Item]) -> Vec<u32> {
    let code = |&item: &Item| match item {
        Item::Terminal(symbol) => symbol,
        Item::Nonterminal(number) => NONTERMINAL_BIT | number,
    };
    form.iter().map(code).collect()
}

fn decode(form: &[u32]) -> Vec<Item> {
    let item = |&code: &u32| match code.checked_sub(NONTERMINAL_BIT) {
        Some(number) => Item::Nonterminal(number),
        None => Item::Terminal(code),
    };
    form.iter().map(item).collect()
}

/// A rule whose sides are encoded.
struct Rewrite {
    left: Vec<u32>,
    right: Vec<u32>,
}

/// The nonterminals that are not lasting, because rules may get rid of them.
#[derive(Default)]
struct Erasable(HashSet<u32>);

impl Erasable {
    /// Chooses nonterminals until no rule lowers the number of the other symbols. Returns `None` if
    /// that is impossible, because some rule can get rid of a terminal.
    fn find(rules: &[Rewrite], fuel: &mut Fuel) -> Result<Option<Self>, Refusal> {
        let mut erasable = Self::default();
        loop {
            let count_before = erasable.0.len();
            for rule in rules {
                let size = rule.left.len() + rule.right.len();
                fuel.spend(size)?;
                while erasable.count_lasting(&rule.left) > erasable.count_lasting(&rule.right) {
                    fuel.spend(size / LONG_SIDE * LONG_SIDE)?;
                    let Some(nonterminal) = erasable.candidate_in(rule) else {
                        return Ok(None);
                    };
                    erasable.0.insert(nonterminal);
                }
            }
            if erasable.0.len() == count_before {
                return Ok(Some(erasable));
            }
        }
    }

    /// Chooses a lasting nonterminal on the left of `rule`, if possible one that the right lacks.
    fn candidate_in(&self, rule: &Rewrite) -> Option<u32> {
        let on_the_right: HashSet<u32> = rule.right.iter().copied().collect();
        let on_the_left = rule.left.iter().copied();
        on_the_left
            .filter(|code| *code >= NONTERMINAL_BIT && !self.0.contains(code))
            .min_by_key(|code| on_the_right.contains(code))
    }

    fn count_lasting(&self, form: &[u32]) -> usize {
        form.iter().filter(|code| !self.0.contains(code)).count()
    }
}

/// What both searches work with.
struct Problem {
    rules: Vec<Rewrite>,
    erasable: Option<Erasable>,
    word_length: usize,
}

impl Problem {
    fn may_lead_to_word(&self, form: &[u32]) -> bool {
        match &self.erasable {
            Some(erasable) if form.len() > self.word_length => {
                erasable.count_lasting(form) <= self.word_length
            }
            _ => true,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    /// From the start symbol to the word.
    Forward,
    /// From the word to the start symbol.
    Backward,
}

/// What came of expanding one more form.
enum Progress {
    Unfinished,
    /// No form is left, so there is no derivation.
    Exhausted,
    /// The goal was reached, and this is its number in the search.
    Reached(u32),
}

/// The search in one direction.
struct Frontier<'a> {
    direction: Direction,
    origin: &'a [u32],
    goal: &'a [u32],
    forms: Search,
    /// In the backward search, the length and the number of each form that is still to be expanded.
    by_length: BinaryHeap<Reverse<(usize, u32)>>,
    steps_spent: u64,
    /// Buffers for the form that is being expanded, and for each of its successors.
    form: Vec<u32>,
    successor: Vec<u32>,
}

impl<'a> Frontier<'a> {
    fn new(direction: Direction, origin: &'a [u32], goal: &'a [u32]) -> Self {
        Self {
            direction,
            origin,
            goal,
            forms: Search::new(origin),
            by_length: BinaryHeap::from([Reverse((origin.len(), 0))]),
            steps_spent: 0,
            form: Vec::new(),
            successor: Vec::new(),
        }
    }

    /// Takes the next form, and applies each rule to it in each place.
    fn expand_next(&mut self, problem: &Problem, fuel: &mut Fuel) -> Result<Progress, Refusal> {
        if self.load_next_form().is_none() {
            return Ok(Progress::Exhausted);
        }
        let fuel_before = fuel.left;
        for rule in 0..problem.rules.len() {
            if let Some(goal) = self.apply_everywhere(rule, problem, fuel)? {
                return Ok(Progress::Reached(goal));
            }
        }
        self.steps_spent += 1 + fuel_before - fuel.left;
        Ok(Progress::Unfinished)
    }

    fn load_next_form(&mut self) -> Option<u32> {
        match self.direction {
            Direction::Forward => self.forms.pop(&mut self.form),
            Direction::Backward => {
                let Reverse((_, number)) = self.by_length.pop()?;
                Some(self.forms.visit(number, &mut self.form))
            }
        }
    }

    /// Adds the forms that one rule makes of the present one. Returns the goal's number if that is
    /// among them.
    fn apply_everywhere(
        &mut self,
        rule: usize,
        problem: &Problem,
        fuel: &mut Fuel,
    ) -> Result<Option<u32>, Refusal> {
        let Rewrite { left, right } = &problem.rules[rule];
        let (old, new) = match self.direction {
            Direction::Forward => (left, right),
            Direction::Backward => (right, left),
        };
        let places = (self.form.len() + 1).saturating_sub(old.len());
        let long_comparisons = (places / 4).saturating_mul(old.len() / LONG_SIDE);
        fuel.spend(long_comparisons.saturating_add(1 + self.form.len() / 4))?;

        for place in 0..places {
            let Some(after) = self.form[place..].strip_prefix(old.as_slice()) else {
                continue;
            };
            self.successor.clear();
            self.successor.extend_from_slice(&self.form[..place]);
            self.successor.extend_from_slice(new);
            self.successor.extend_from_slice(after);
            if !problem.may_lead_to_word(&self.successor) {
                fuel.spend(self.successor.len())?;
                continue;
            }
            let count_before = self.forms.len();
            let number = self.forms.push(rule, &self.successor, fuel)?;
            if self.successor == self.goal {
                return Ok(Some(number));
            }
            if self.direction == Direction::Backward && self.forms.len() > count_before {
                self.by_length.push(Reverse((self.successor.len(), number)));
            }
        }
        Ok(None)
    }

    /// Writes the derivation that ends in the form numbered `goal`, from the start symbol on.
    fn write_derivation(&self, goal: u32, grammar: &Grammar, steps: &mut Steps) {
        let mut rules = Vec::new();
        let mut forms = vec![self.origin];
        for (rule, form) in self.forms.path(goal) {
            rules.push(&grammar.rules[rule]);
            forms.push(form);
        }
        if self.direction == Direction::Backward {
            rules.reverse();
            forms.reverse();
        }
        let show = |form: &[u32]| grammar.show(&decode(form));
        let first_row = vec![format!("  {}", show(forms[0])), String::new()];
        let later_rows = iter::zip(&forms[1..], rules)
            .map(|(form, rule)| vec![format!("⇒ {}", show(form)), grammar.show_rule(rule)]);
        steps.table(
            ["derivation", "by"],
            iter::once(first_row).chain(later_rows),
        );
    }
}

impl Grammar {
    /// Searches for a derivation of `word`, and writes it to `steps`.
    ///
    /// The answer is [`Verdict::Undecided`] if the limit of steps ends the search. For a
    /// context-free grammar, [`ContextFree::accepts`](super::ContextFree::accepts) is far faster.
    pub fn derives(&self, word: &[Symbol], limits: Limits, steps: &mut Steps) -> Verdict {
        self.search(word, &mut limits.fuel(), steps).into()
    }

    pub(crate) fn search(
        &self,
        word: &[Symbol],
        fuel: &mut Fuel,
        steps: &mut Steps,
    ) -> Result<bool, Refusal> {
        let rules = Vec::from_iter(self.rules.iter().map(|rule| Rewrite {
            left: encode(&rule.left),
            right: encode(&rule.right),
        }));
        let problem = Problem {
            erasable: Erasable::find(&rules, fuel)?,
            word_length: word.len(),
            rules,
        };
        let start = encode(&[Item::Nonterminal(START)]);
        let word: Vec<u32> = word.iter().map(|symbol| symbol.0).collect();
        let mut forward = Frontier::new(Direction::Forward, &start, &word);
        let mut backward = Frontier::new(Direction::Backward, &word, &start);
        loop {
            let frontier = if backward.steps_spent < forward.steps_spent {
                &mut backward
            } else {
                &mut forward
            };
            match frontier.expand_next(&problem, fuel)? {
                Progress::Unfinished => {}
                Progress::Exhausted => return Ok(false),
                Progress::Reached(goal) => {
                    frontier.write_derivation(goal, self, steps);
                    return Ok(true);
                }
            }
        }
    }
}
