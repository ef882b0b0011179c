//! Slow and plain ways to tell what a grammar derives and what tables accept.

use std::collections::{BTreeSet, HashSet};

use automata_core::context_free::Symbol::{self, Nonterminal, Terminal};
use automata_core::context_free::{Grammar, Production};
use automata_core::lr::{Action, Tables};

use crate::grammars::TERMINALS;

pub(crate) type Word = Vec<u32>;

/// For each nonterminal, its words of at most `longest` terminals.
pub(crate) fn words(grammar: &Grammar, longest: usize) -> Vec<BTreeSet<Word>> {
    let mut words = vec![BTreeSet::new(); grammar.nonterminals];
    loop {
        let mut has_grown = false;
        for production in &grammar.productions {
            let mut prefixes = BTreeSet::from([Word::new()]);
            for &symbol in &production.body {
                let tails = match symbol {
                    Terminal(terminal) => &BTreeSet::from([vec![terminal]]),
                    Nonterminal(inner) => &words[inner as usize],
                };
                prefixes = concatenations(&prefixes, tails, longest);
            }
            for word in prefixes {
                has_grown |= words[production.head as usize].insert(word);
            }
        }
        if !has_grown {
            return words;
        }
    }
}

fn concatenations(
    prefixes: &BTreeSet<Word>,
    tails: &BTreeSet<Word>,
    longest: usize,
) -> BTreeSet<Word> {
    let mut tails: Vec<_> = tails.iter().collect();
    tails.sort_by_key(|tail| tail.len());
    let mut words = BTreeSet::new();
    for prefix in prefixes {
        for tail in tails
            .iter()
            .take_while(|tail| prefix.len() + tail.len() <= longest)
        {
            words.insert([&prefix[..], tail].concat());
        }
    }
    words
}

/// All words of at most `longest` of a random grammar's terminals.
pub(crate) fn all_words(longest: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut done = 0;
    while words[done].len() < longest {
        for terminal in 0..TERMINALS {
            words.push([&words[done][..], &[terminal]].concat());
        }
        done += 1;
    }
    words
}

/// Whether the start symbol derives `form`, which may hold nonterminals.
pub(crate) fn derives(grammar: &Grammar, form: &[Symbol]) -> bool {
    // A fact says that a symbol derives the part of `form` between two positions.
    let mut facts: BTreeSet<_> = (0..form.len()).map(|at| (form[at], at, at + 1)).collect();
    loop {
        let known = facts.len();
        for production in &grammar.productions {
            for from in 0..=form.len() {
                let mut ends = BTreeSet::from([from]);
                for &symbol in &production.body {
                    let begun = |&at: &usize| facts.range((symbol, at, 0)..(symbol, at + 1, 0));
                    ends = ends.iter().flat_map(begun).map(|&(_, _, to)| to).collect();
                }
                facts.extend(
                    ends.iter()
                        .map(|&to| (Nonterminal(production.head), from, to)),
                );
            }
        }
        if facts.len() == known {
            return facts.contains(&(Nonterminal(grammar.starts[0]), 0, form.len()));
        }
    }
}

/// A parser that uses nothing but the public tables.
pub(crate) struct Parser<'a> {
    grammar: &'a Grammar,
    /// For each state and terminal, the actions, with the winner first.
    pub(crate) actions: Vec<Vec<Vec<Action>>>,
    /// For each state and nonterminal, the goto.
    gotos: Vec<Vec<Option<usize>>>,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(grammar: &'a Grammar, tables: &Tables) -> Self {
        let states = tables.state_count();
        let mut actions = vec![vec![Vec::new(); grammar.terminals + 1]; states];
        let mut gotos = vec![vec![None; grammar.nonterminals]; states];
        for state in 0..states {
            for (terminal, action) in tables.rival_actions(state) {
                actions[state][terminal as usize].push(action);
            }
            for (nonterminal, target) in tables.gotos(state) {
                gotos[state][nonterminal as usize] = Some(target);
            }
        }
        Self {
            grammar,
            actions,
            gotos,
        }
    }

    fn actions(&self, stack: &[usize], rest: &[u32]) -> &[Action] {
        let terminal = rest.first().copied().unwrap_or(self.grammar.end());
        &self.actions[stack[stack.len() - 1]][terminal as usize]
    }

    fn reduce(&self, stack: &mut Vec<usize>, production: usize) {
        let Production { head, body } = &self.grammar.productions[production];
        stack.truncate(stack.len() - body.len());
        stack.push(self.gotos[stack[stack.len() - 1]][*head as usize].unwrap());
    }

    /// The productions that are reduced, in order, if the winning actions accept `word`.
    pub(crate) fn parse(&self, mut word: &[u32]) -> Option<Vec<usize>> {
        let mut stack = vec![0];
        let mut reduced = Vec::new();
        // Precedence can make a parser reduce empty productions for ever.
        while stack.len() < 200 {
            match *self.actions(&stack, word).first()? {
                Action::Accept => return Some(reduced),
                Action::Forbid => return None,
                Action::Shift(state) => {
                    stack.push(state);
                    word = &word[1..];
                }
                Action::Reduce(production) => {
                    self.reduce(&mut stack, production);
                    reduced.push(production);
                }
            }
        }
        None
    }

    /// Whether some choice among conflicting actions accepts `word`, by backtracking.
    ///
    /// Empty productions can make the stack grow without end, so it may be at most `deepest` deep.
    /// The answer is `None` if the search has been cut off there, or has taken too long.
    pub(crate) fn may_accept(&self, word: &[u32], deepest: usize) -> Option<bool> {
        let mut seen = HashSet::new();
        let mut pending = vec![(vec![0], 0)];
        let mut is_complete = true;
        while let Some((stack, at)) = pending.pop() {
            if stack.len() > deepest || seen.len() > 2000 {
                is_complete = false;
                continue;
            }
            let actions = self.actions(&stack, &word[at..]);
            if actions.contains(&Action::Forbid) {
                continue;
            }
            if actions.len() > 1 && !seen.insert((stack.clone(), at)) {
                continue;
            }
            for &action in actions.iter().rev() {
                let mut stack = stack.clone();
                match action {
                    Action::Accept => return Some(true),
                    Action::Forbid => {}
                    Action::Shift(state) => {
                        stack.push(state);
                        pending.push((stack, at + 1));
                    }
                    Action::Reduce(production) => {
                        self.reduce(&mut stack, production);
                        pending.push((stack, at));
                    }
                }
            }
        }
        is_complete.then_some(false)
    }
}
