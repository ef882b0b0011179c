//! Random context-free grammars.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::text::{spaced, string};

/// Words, each with its number of parse trees. Any number beyond 2 is given as 2.
type TreeCounts = BTreeMap<String, usize>;

/// The head and the body of each rule. The nonterminals are `S`, `A` and `B`.
pub(crate) struct Grammar(BTreeSet<(char, String)>);

impl Grammar {
    pub(crate) fn new(random: &mut Rng) -> Self {
        let mut rules = BTreeSet::new();
        for _ in 0..random.usize(2..8) {
            let head = random.choice(['S', 'S', 'A', 'B']).unwrap();
            let body = string(random, "aabbSAB", &[0, 1, 1, 2, 2, 3]);
            rules.insert((head, body));
        }
        Self(rules)
    }

    pub(crate) fn text(&self) -> String {
        let mut text = String::from("grammar\nalphabet: a b\nstart: S\n");
        for (head, body) in &self.0 {
            text += &format!("{head} -> {}\n", spaced(body));
        }
        text
    }

    /// Returns its words of up to `longest` symbols, with their numbers of trees. Each round allows
    /// trees that are one level higher, until that changes nothing.
    pub(crate) fn trees(&self, longest: usize) -> TreeCounts {
        let terminal = |letter: char| (letter, TreeCounts::from([(letter.into(), 1)]));
        let terminals = BTreeMap::from([terminal('a'), terminal('b')]);
        let mut known = terminals.clone();
        loop {
            let mut next = terminals.clone();
            for (head, body) in &self.0 {
                for (word, count) in words_of_form(body, &known, longest) {
                    let trees = next.entry(*head).or_default().entry(word).or_default();
                    *trees = (*trees + count).min(2);
                }
            }
            if next == known {
                return known.remove(&'S').unwrap_or_default();
            }
            known = next;
        }
    }
}

/// Returns each way to put a known word in the place of each symbol of `form`.
fn words_of_form(
    form: &str,
    known: &BTreeMap<char, TreeCounts>,
    longest: usize,
) -> Vec<(String, usize)> {
    let mut prefixes = vec![(String::new(), 1)];
    for symbol in form.chars() {
        let mut longer = Vec::new();
        for (prefix, prefix_trees) in &prefixes {
            for (word, trees) in known.get(&symbol).into_iter().flatten() {
                if prefix.len() + word.len() <= longest {
                    longer.push((format!("{prefix}{word}"), prefix_trees * trees));
                }
            }
        }
        prefixes = longer;
    }
    prefixes
}
