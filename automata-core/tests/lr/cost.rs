//! Grammars that are large in one way, and would take hours if some step were quadratic.

use automata_core::Budget;
use automata_core::context_free::Symbol::{Nonterminal, Terminal};
use automata_core::context_free::{First, Grammar, Production, Shortest, cyclic, follow};
use automata_core::lr::{Method, Precedences, Tables};

/// `S -> t` for each of `terminals`.
fn one_of(terminals: u32) -> Grammar {
    let production = |terminal| Production {
        head: 0,
        body: vec![Terminal(terminal)],
    };
    Grammar {
        terminals: terminals as usize,
        nonterminals: 1,
        productions: (0..terminals).map(production).collect(),
        starts: vec![0],
    }
}

fn lalr_states(grammar: &Grammar) -> Option<usize> {
    let budget = Budget::default();
    let tables = Tables::new(grammar, &Precedences::none(grammar), Method::Lalr, budget);
    Some(tables.ok()?.state_count())
}

/// The budget limits the room of all lookaheads together. With a bit for every terminal in each of
/// these sets, they would take seven times as much as it allows.
#[test]
fn small_lookaheads_take_little_room_among_many_terminals() {
    assert_eq!(lalr_states(&one_of(99_000)), Some(99_003));
}

#[test]
fn lookaheads_that_are_too_large_are_refused() {
    // With `L -> L S | S`, each of 40,000 states reduces on each of 40,000 terminals.
    let mut grammar = one_of(40_000);
    for body in [vec![Nonterminal(1), Nonterminal(0)], vec![Nonterminal(0)]] {
        grammar.productions.push(Production { head: 1, body });
    }
    grammar.nonterminals = 2;
    grammar.starts = vec![1];
    // A generous limit of states is no licence to take gigabytes.
    let budget = Budget::states(2_000_000);
    let precedences = Precedences::none(&grammar);
    for method in [
        Method::Lr0,
        Method::Slr,
        Method::Lalr,
        Method::Ielr,
        Method::Canonical,
    ] {
        let refusal = Tables::new(&grammar, &precedences, method, budget).err();
        assert_eq!(
            refusal.map(|refusal| refusal.to_string()).as_deref(),
            Some("the tables outgrow the 384 MB that come with a limit of 2000000 states"),
            "{method:?}"
        );
    }
}

#[test]
fn a_long_rule_of_nullable_symbols_is_analysed_in_one_pass() {
    // S -> A A A …, A -> a | ε
    let mut grammar = one_of(1);
    grammar.productions.push(Production {
        head: 0,
        body: Vec::new(),
    });
    grammar.productions.push(Production {
        head: 1,
        body: vec![Nonterminal(0); 200_000],
    });
    grammar.nonterminals = 2;
    grammar.starts = vec![1];
    let first = First::of(&grammar);
    assert_eq!(Vec::from_iter(follow(&grammar, &first)[0].iter()), [0, 1]);
    assert_eq!(cyclic(&grammar, &first), None);
}

#[test]
fn a_shortest_word_is_spelled_without_its_whole_derivation() {
    // A chain of unit productions lies under each of the word's 2¹⁸ terminals.
    const CHAIN: u32 = 50_000;
    const DOUBLINGS: u32 = 18;
    let mut grammar = one_of(1);
    for head in 1..=CHAIN + DOUBLINGS {
        let copies = if head > CHAIN { 2 } else { 1 };
        let body = vec![Nonterminal(head - 1); copies];
        grammar.productions.push(Production { head, body });
    }
    grammar.nonterminals = grammar.productions.len();
    let word = Shortest::of(&grammar).spell(&grammar, &[Nonterminal(CHAIN + DOUBLINGS)], u64::MAX);
    assert!(word == vec![Terminal(0); 1 << DOUBLINGS]);
}
