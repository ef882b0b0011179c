//! FIRST, FOLLOW, shortest words and cycles.

use automata_core::context_free::Symbol::{Nonterminal, Terminal};
use automata_core::context_free::{First, Grammar, Shortest, cyclic, follow};
use fastrand::Rng;

use crate::grammars::{Named, any_grammar, random_grammar};
use crate::oracles::{derives, words};

#[test]
fn first_and_follow_of_sums_are_those_of_the_textbooks() {
    let named = Named::read(&["E -> T A", "A -> + T A |", "T -> n"]);
    let [plus, n, end] = [0, 1, 2];
    let first = First::of(&named.grammar);
    let first_sets = [0, 1, 2].map(|index| Vec::from_iter(first.set(index).iter()));
    assert_eq!(first_sets, [[n], [plus], [n]]);
    let follow_sets: Vec<Vec<_>> = follow(&named.grammar, &first)
        .iter()
        .map(|set| set.iter().collect())
        .collect();
    assert_eq!(follow_sets, [vec![end], vec![end], vec![plus, end]]);
}

/// FOLLOW by the textbook's rules, which are applied until nothing changes.
fn follow_by_iteration(grammar: &Grammar, first: &First) -> Vec<automata_core::BitSet> {
    let mut sets = vec![automata_core::BitSet::new(grammar.terminals + 1); grammar.nonterminals];
    sets[0].insert(grammar.terminals);
    loop {
        let before = sets.clone();
        for production in &grammar.productions {
            for (position, &symbol) in production.body.iter().enumerate() {
                let Nonterminal(inner) = symbol else { continue };
                let set = &mut sets[inner as usize];
                if first.add_to(set, &production.body[position + 1..]) {
                    set.add_all(&before[production.head as usize]);
                }
            }
        }
        if sets == before {
            return sets;
        }
    }
}

#[test]
fn first_follow_and_shortest_words_agree_with_brute_force() {
    const LONGEST: usize = 5;
    let mut random = Rng::with_seed(10);
    let mut first_terminals = 0;
    for _ in 0..200 {
        let grammar = random_grammar(&mut random);
        let first = First::of(&grammar);
        let shortest = Shortest::of(&grammar);
        for (index, words) in words(&grammar, LONGEST).iter().enumerate() {
            let is_nullable = first.is_nullable(&[Nonterminal(index as u32)]);
            assert_eq!(is_nullable, words.contains(&Vec::new()));
            let length = words.iter().map(|word| word.len() as u64).min();
            assert_eq!(
                shortest.length(index).filter(|&it| it <= LONGEST as u64),
                length
            );
            for &terminal in words.iter().filter_map(|word| word.first()) {
                assert!(first.set(index).contains(terminal as usize));
                first_terminals += 1;
            }
        }
        assert_eq!(
            follow(&grammar, &first),
            follow_by_iteration(&grammar, &first)
        );
        let word = shortest.spell(&grammar, &[Nonterminal(0)], u64::MAX);
        assert!(word.iter().all(|symbol| matches!(symbol, Terminal(_))));
        assert!(derives(&grammar, &word));
    }
    assert!(first_terminals > 1000);
}

#[test]
fn a_cycle_is_found_exactly_where_a_nonterminal_derives_itself() {
    let mut random = Rng::with_seed(11);
    let mut cycles = 0;
    for _ in 0..300 {
        let grammar = any_grammar(&mut random);
        // A production is on a cycle if its body derives its head. A new start symbol asks that.
        let is_on_cycle = |index: usize| {
            let mut extended = grammar.clone();
            let mut production = grammar.productions[index].clone();
            let head = Nonterminal(production.head);
            production.head = grammar.nonterminals as u32;
            extended.starts = vec![production.head];
            extended.productions.push(production);
            derives(&extended, &[head])
        };
        match cyclic(&grammar, &First::of(&grammar)) {
            Some(cycle) => {
                assert!(
                    !cycle.is_empty() && cycle.into_iter().all(is_on_cycle),
                    "{grammar:?}"
                );
                cycles += 1;
            }
            None => assert!(
                !(0..grammar.productions.len()).any(is_on_cycle),
                "{grammar:?}"
            ),
        }
    }
    assert!((50..250).contains(&cycles), "{cycles} grammars had a cycle");
}
