//! The table constructions, against each other and against the language.

use std::collections::BTreeSet;

use automata_core::lr::{Associativity, Method, Precedence, Precedences};
use fastrand::Rng;

use crate::grammars::{Named, random_grammar, random_precedences, tables};
use crate::oracles::{Parser, all_words, words};

const LONGEST: usize = 5;
const METHODS: [Method; 5] = [
    Method::Lr0,
    Method::Slr,
    Method::Lalr,
    Method::Ielr,
    Method::Canonical,
];

#[test]
fn tables_without_conflicts_accept_exactly_the_language() {
    let mut random = Rng::with_seed(8);
    let all = all_words(LONGEST);
    let mut checked = 0;
    for _ in 0..400 {
        let grammar = random_grammar(&mut random);
        let mut is_clean = Vec::new();
        for method in METHODS {
            let tables = tables(&grammar, &Precedences::none(&grammar), method);
            let has_conflicts = tables.conflict_counts() != (0, 0);
            assert_eq!(tables.conflicts().is_empty(), !has_conflicts);
            is_clean.push(!has_conflicts);
            if has_conflicts {
                continue;
            }
            let parser = Parser::new(&grammar, &tables);
            let accepted = all.iter().filter(|word| parser.parse(word).is_some());
            let accepted: BTreeSet<_> = accepted.cloned().collect();
            assert_eq!(accepted, words(&grammar, LONGEST)[0], "{grammar:?}");
            checked += 1;
        }
        // Each method is at least as strong as those before it, and IELR is the strongest.
        assert!(is_clean.is_sorted(), "{grammar:?}");
        assert_eq!(is_clean[3], is_clean[4], "{grammar:?}");
    }
    assert!(checked > 300, "only {checked} tables had no conflicts");
}

#[test]
fn ielr_parses_as_the_canonical_tables_do_under_any_precedence() {
    let mut random = Rng::with_seed(9);
    let all = all_words(LONGEST);
    let mut split = 0;
    for round in 0..3000 {
        let grammar = random_grammar(&mut random);
        let precedences = random_precedences(&grammar, &mut random);
        let [lalr, ielr, canonical] = [Method::Lalr, Method::Ielr, Method::Canonical]
            .map(|method| tables(&grammar, &precedences, method));
        assert_eq!(
            ielr.conflict_counts() == (0, 0),
            canonical.conflict_counts() == (0, 0),
            "{grammar:?} {precedences:?}"
        );
        let is_split = lalr.state_count() != ielr.state_count();
        split += usize::from(is_split);
        if !is_split && round >= 400 {
            continue;
        }
        let ielr = Parser::new(&grammar, &ielr);
        let canonical = Parser::new(&grammar, &canonical);
        for word in &all {
            let expected = canonical.parse(word);
            assert_eq!(
                ielr.parse(word),
                expected,
                "{word:?} {grammar:?} {precedences:?}"
            );
        }
    }
    assert!(split > 100, "only {split} grammars needed a split");
}

/// The number of states, and the numbers of conflicts.
fn counts(named: &Named, method: Method) -> (usize, (usize, usize)) {
    let tables = tables(&named.grammar, &Precedences::none(&named.grammar), method);
    (tables.state_count(), tables.conflict_counts())
}

#[test]
fn ielr_splits_a_state_whose_contexts_want_different_reductions() {
    let named = Named::read(&["S -> a A x | a B y | b A y | b B x", "A -> n", "B -> n"]);
    assert_eq!(counts(&named, Method::Lalr), (14, (0, 2)));
    assert_eq!(counts(&named, Method::Ielr), (15, (0, 0)));
}

#[test]
fn ielr_does_not_copy_a_conflict_for_each_context() {
    // `n` is ambiguous everywhere, and each context has a terminal of its own after it. A state
    // that reduces on the terminals of all the contexts is right for each of them.
    let named = Named::read(&[
        "S -> a E x | b E y | c E z",
        "E -> A | B",
        "A -> n",
        "B -> n",
    ]);
    assert_eq!(counts(&named, Method::Lalr), (15, (0, 3)));
    assert_eq!(counts(&named, Method::Ielr), (15, (0, 3)));
    assert_eq!(counts(&named, Method::Canonical), (21, (0, 3)));
}

#[test]
fn precedence_for_an_empty_production_can_make_a_parser_endless() {
    let named = Named::read(&["List -> Empty List b | a", "Empty ->"]);
    let level = |level| {
        Some(Precedence {
            level,
            associativity: Associativity::Left,
        })
    };
    let mut precedences = Precedences::none(&named.grammar);
    precedences.terminals[named.terminal("a") as usize] = level(1);
    for (own_level, expected) in [(0, None), (2, Some(2))] {
        precedences.productions[2] = level(own_level);
        let tables = tables(&named.grammar, &precedences, Method::Ielr);
        assert_eq!(tables.endless_reduction(), expected);
    }
}
