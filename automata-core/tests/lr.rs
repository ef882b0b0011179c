//! LR tables on seeded random grammars, against the canonical construction and brute force.

use std::collections::BTreeSet;

use automata_core::Budget;
use automata_core::context_free::Symbol::{Nonterminal, Terminal};
use automata_core::context_free::*;
use automata_core::lr::*;
use fastrand::Rng;

const TERMINALS: u32 = 3;
const LONGEST: usize = 5;

/// A grammar whose nonterminals all derive words, can be reached and do not derive themselves.
fn grammar(random: &mut Rng) -> Grammar {
    loop {
        let nonterminals = random.u32(1..5);
        let mut productions = Vec::new();
        for index in 0..nonterminals + random.u32(1..6) {
            let length = [0, 1, 1, 2, 2, 3, 3, 3][random.usize(..8)];
            let symbol = |_| {
                if random.bool() {
                    Terminal(random.u32(..TERMINALS))
                } else {
                    Nonterminal(random.u32(..nonterminals))
                }
            };
            productions.push(Production {
                head: index % nonterminals,
                body: (0..length).map(symbol).collect(),
            });
        }
        let grammar = Grammar {
            terminals: TERMINALS as usize,
            nonterminals: nonterminals as usize,
            productions,
            starts: vec![0],
        };
        let (shortest, reached) = (Shortest::of(&grammar), reachable(&grammar));
        if (0..grammar.nonterminals).all(|n| reached[n] && shortest.length(n).is_some())
            && cyclic(&grammar, &First::of(&grammar)).is_none()
        {
            return grammar;
        }
    }
}

fn precedences(grammar: &Grammar, random: &mut Rng) -> Precedences {
    let mut precedences = Precedences::none(grammar);
    let levels = [0, 1].map(|level| Precedence {
        level,
        associativity: [
            Associativity::Left,
            Associativity::Right,
            Associativity::Nonassoc,
        ][random.usize(..3)],
    });
    let slots = precedences.terminals[..grammar.terminals]
        .iter_mut()
        .chain(&mut precedences.productions);
    slots.for_each(|slot| *slot = levels.get(random.usize(..3)).copied());
    precedences
}

/// The short words of each nonterminal.
fn words(grammar: &Grammar) -> Vec<BTreeSet<Vec<u32>>> {
    let mut words = vec![BTreeSet::new(); grammar.nonterminals];
    loop {
        let before = words.clone();
        for production in &grammar.productions {
            let mut heads = BTreeSet::from([Vec::new()]);
            for &symbol in &production.body {
                let tails = match symbol {
                    Terminal(terminal) => &BTreeSet::from([vec![terminal]]),
                    Nonterminal(inner) => &before[inner as usize],
                };
                let pairs = heads
                    .iter()
                    .flat_map(|head| tails.iter().map(move |tail| (head, tail)));
                heads = pairs
                    .filter(|(head, tail)| head.len() + tail.len() <= LONGEST)
                    .map(|(head, tail)| [&head[..], tail].concat())
                    .collect();
            }
            words[production.head as usize].append(&mut heads);
        }
        if words == before {
            return words;
        }
    }
}

fn all_words() -> Vec<Vec<u32>> {
    (0..=LONGEST as u32)
        .flat_map(|length| {
            (0..TERMINALS.pow(length)).map(move |n| {
                (0..length)
                    .map(|i| n / TERMINALS.pow(i) % TERMINALS)
                    .collect()
            })
        })
        .collect()
}

/// The productions that the tables reduce by, in order, if they accept.
fn parse(grammar: &Grammar, tables: &Tables, word: &[u32]) -> Option<Vec<usize>> {
    let (mut stack, mut reduced, mut at) = (vec![0], Vec::new(), 0);
    // Precedence can make a parser reduce empty productions for ever.
    while stack.len() < 200 {
        let terminal = word.get(at).copied().unwrap_or(grammar.end());
        match tables
            .actions(stack[stack.len() - 1])
            .into_iter()
            .find(|&(on, _)| on == terminal)?
            .1
        {
            Action::Accept => return Some(reduced),
            Action::Forbid => return None,
            Action::Shift(state) => {
                stack.push(state);
                at += 1;
            }
            Action::Reduce(index) => {
                let Production { head, body } = &grammar.productions[index];
                stack.truncate(stack.len() - body.len());
                stack.push(
                    tables
                        .gotos(stack[stack.len() - 1])
                        .find(|(on, _)| on == head)
                        .unwrap()
                        .1,
                );
                reduced.push(index);
            }
        }
    }
    None
}

fn tables(grammar: &Grammar, precedences: &Precedences, method: Method) -> Tables {
    Tables::new(grammar, precedences, method, Budget::default()).unwrap()
}

#[test]
fn tables_without_conflicts_accept_exactly_the_language() {
    let (mut random, all, mut checked) = (Rng::with_seed(8), all_words(), 0);
    for _ in 0..400 {
        let grammar = grammar(&mut random);
        let methods = [
            Method::Lr0,
            Method::Slr,
            Method::Lalr,
            Method::Ielr,
            Method::Canonical,
        ];
        let all_tables =
            methods.map(|method| tables(&grammar, &Precedences::none(&grammar), method));
        let clean = all_tables
            .each_ref()
            .map(|tables| tables.conflict_counts() == (0, 0));
        assert!(clean.is_sorted() && clean[3] == clean[4], "{grammar:?}");
        assert_eq!(
            all_tables
                .each_ref()
                .map(|tables| tables.conflicts().is_empty()),
            clean
        );
        for tables in all_tables
            .iter()
            .filter(|tables| tables.conflict_counts() == (0, 0))
        {
            let accepted = all
                .iter()
                .filter(|word| parse(&grammar, tables, word).is_some());
            assert_eq!(
                accepted.cloned().collect::<BTreeSet<_>>(),
                words(&grammar)[0],
                "{grammar:?}"
            );
            checked += 1;
        }
    }
    assert!(checked > 300);
}

#[test]
fn the_default_parses_as_the_canonical_tables_do_under_any_precedence() {
    let (mut random, all, mut split) = (Rng::with_seed(9), all_words(), 0);
    for round in 0..3000 {
        let grammar = grammar(&mut random);
        let precedences = precedences(&grammar, &mut random);
        let [lalr, ielr, canonical] = [Method::Lalr, Method::Ielr, Method::Canonical]
            .map(|method| tables(&grammar, &precedences, method));
        assert_eq!(
            ielr.conflict_counts() == (0, 0),
            canonical.conflict_counts() == (0, 0),
            "{grammar:?} {precedences:?}"
        );
        let differs = lalr.state_count() != ielr.state_count();
        split += usize::from(differs);
        for word in all
            .iter()
            .filter(|_| (differs && split < 150) || round < 200)
        {
            assert_eq!(
                parse(&grammar, &ielr, word),
                parse(&grammar, &canonical, word),
                "{word:?} {grammar:?} {precedences:?}"
            );
        }
    }
    assert!(split > 100, "only {split} grammars needed a split");
}

#[test]
fn first_and_follow_hold_what_short_words_show() {
    let mut random = Rng::with_seed(10);
    for _ in 0..200 {
        let grammar = grammar(&mut random);
        let (first, words) = (First::of(&grammar), words(&grammar));
        for (nonterminal, words) in words.iter().enumerate() {
            assert_eq!(
                first.is_nullable(&[Nonterminal(nonterminal as u32)]),
                words.contains(&Vec::new())
            );
            assert!(
                words
                    .iter()
                    .flat_map(|word| word.first())
                    .all(|&t| first.set(nonterminal).contains(t as usize))
            );
        }
    }
    // E -> T A, A -> + T A | ε, T -> n
    let rules = [
        (0, vec![Nonterminal(2), Nonterminal(1)]),
        (1, vec![Terminal(0), Nonterminal(2), Nonterminal(1)]),
        (1, vec![]),
        (2, vec![Terminal(1)]),
    ];
    let productions = rules.map(|(head, body)| Production { head, body }).into();
    let grammar = Grammar {
        terminals: 2,
        nonterminals: 3,
        productions,
        starts: vec![0],
    };
    let first = First::of(&grammar);
    assert_eq!(
        [0, 1, 2].map(|n| Vec::from_iter(first.set(n).iter())),
        [[1], [0], [1]]
    );
    assert_eq!(
        follow(&grammar, &first)
            .iter()
            .map(|set| set.iter().collect())
            .collect::<Vec<Vec<_>>>(),
        [vec![2], vec![2], vec![0, 2]]
    );
}
