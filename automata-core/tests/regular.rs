//! The constructions on finite automata, against brute force on all short words.

use std::collections::BTreeSet;

use automata_core::Budget;
use automata_core::ordered::{Map, Set, sort_by_key};
use automata_core::regular::{
    ByteClasses, ByteSet, Dfa, Edge, Label, Nfa, StateId, Symbol, complement,
    counterexample_to_inclusion, determinize, difference, intersection, minimize, product,
    shortest_difference, shortest_word, union,
};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const SYMBOLS: u32 = 3;

type Word = Vec<Symbol>;

/// All words of up to `longest` symbols, ordered by length and then by symbols.
fn words(longest: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut done = 0;
    while words[done].len() < longest {
        for symbol in 0..SYMBOLS {
            let mut longer = words[done].clone();
            longer.push(Symbol(symbol));
            words.push(longer);
        }
        done += 1;
    }
    words
}

/// One of two labels, or none.
fn label() -> impl Strategy<Value = Option<Label>> {
    weighted(0.4, (0..2_u32).prop_map(Label))
}

/// The edges of a DFA's state. Most symbols have one.
fn deterministic_edges(state_count: u32) -> impl Strategy<Value = Vec<Edge>> {
    let target = weighted(0.85, (0..state_count).prop_map(StateId));
    vec(target, SYMBOLS as usize).prop_map(|targets| {
        let edge = |(symbol, to): (u32, Option<StateId>)| Some(Edge::new(symbol, symbol, to?));
        (0..).zip(targets).filter_map(edge).collect()
    })
}

fn small_dfa(most_states: u32) -> impl Strategy<Value = Dfa> {
    let states = |count| vec((label(), deterministic_edges(count)), count as usize);
    (1..=most_states)
        .prop_flat_map(states)
        .prop_map(Dfa::from_states)
}

/// An edge on a range of symbols.
fn any_edge(state_count: u32) -> impl Strategy<Value = Edge> {
    (0..SYMBOLS, 0..SYMBOLS, 0..state_count)
        .prop_map(|(a, b, to)| Edge::new(a.min(b), a.max(b), StateId(to)))
}

fn small_nfa() -> impl Strategy<Value = Nfa> {
    let states = |count: u32| {
        let edges = vec(any_edge(count), 0..4);
        let epsilons = vec((0..count).prop_map(StateId), 0..2);
        vec((label(), edges, epsilons), count as usize)
    };
    (1..8_u32).prop_flat_map(states).prop_map(|states| {
        let mut nfa = Nfa::new();
        for (label, edges, epsilons) in states {
            nfa.add_state(label, &edges, &epsilons);
        }
        nfa.add_start(StateId(0));
        nfa
    })
}

/// The lowest label that any path spelling `word` ends on.
fn search_paths(nfa: &Nfa, word: &[Symbol]) -> Option<Label> {
    let mut labels = Vec::new();
    let mut seen = BTreeSet::new();
    let mut pending = vec![(nfa.starts()[0], 0)];
    while let Some((state, at)) = pending.pop() {
        if !seen.insert((state, at)) {
            continue;
        }
        for &to in nfa.epsilons(state) {
            pending.push((to, at));
        }
        let Some(symbol) = word.get(at) else {
            labels.push(nfa.label(state));
            continue;
        };
        for edge in nfa.edges(state) {
            if (edge.first..=edge.last).contains(symbol) {
                pending.push((edge.to, at + 1));
            }
        }
    }
    labels.into_iter().flatten().min()
}

fn run(dfa: &Dfa, word: &[Symbol]) -> Option<Label> {
    dfa.run(word.iter().copied())
}

fn accepts(dfa: &Dfa, word: &[Symbol]) -> bool {
    run(dfa, word).is_some()
}

fn state_after(dfa: &Dfa, mut state: StateId, word: &[Symbol]) -> Option<StateId> {
    for &symbol in word {
        state = dfa.step(state, symbol)?;
    }
    Some(state)
}

/// The number of Myhill-Nerode classes that are not dead, for a DFA of up to six states.
///
/// Words of up to five symbols reach all its states, and tell any two of them apart that differ.
fn residuals(dfa: &Dfa) -> usize {
    let words = words(5);
    let reached: BTreeSet<_> = words
        .iter()
        .filter_map(|word| state_after(dfa, Dfa::START, word))
        .collect();
    let mut futures = BTreeSet::new();
    for state in reached {
        let label_after = |word: &Word| dfa.label(state_after(dfa, state, word)?);
        let future: Vec<_> = words.iter().map(label_after).collect();
        if future.iter().any(Option::is_some) {
            futures.insert(future);
        }
    }
    futures.len()
}

fn seeded() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn subsets_accept_what_some_path_accepts(nfa in small_nfa()) {
        let dfa = determinize(&nfa, Budget::default())?;
        for word in words(4) {
            prop_assert_eq!(run(&dfa, &word), search_paths(&nfa, &word));
        }
    }

    #[test]
    fn minimizing_leaves_one_state_for_each_residual(dfa in small_dfa(6)) {
        let minimal = minimize(&dfa);
        // Even the empty language has a start state.
        prop_assert_eq!(minimal.state_count(), residuals(&dfa).max(1));
        for word in words(5) {
            prop_assert_eq!(run(&minimal, &word), run(&dfa, &word));
        }
    }

    #[test]
    fn equivalent_automata_minimize_alike(dfa in small_dfa(30), other in small_dfa(8)) {
        let budget = Budget::default();
        let minimal = minimize(&dfa);
        let inflated = product(&dfa, &other, budget, |left, _| left)?;
        prop_assert_eq!(&minimize(&inflated), &minimal);
        prop_assert_eq!(shortest_difference(&dfa, &minimal, budget)?, None);
    }

    #[test]
    fn boolean_operations_follow_their_truth_tables(a in small_dfa(5), b in small_dfa(5)) {
        let budget = Budget::default();
        let either = union(&a, &b, budget)?;
        let both = intersection(&a, &b, budget)?;
        let only_a = difference(&a, &b, budget)?;
        let not_a = complement(&a, SYMBOLS, budget)?;
        for word in words(4) {
            let in_a = accepts(&a, &word);
            let in_b = accepts(&b, &word);
            prop_assert_eq!(accepts(&either, &word), in_a || in_b);
            prop_assert_eq!(accepts(&both, &word), in_a && in_b);
            prop_assert_eq!(accepts(&only_a, &word), in_a && !in_b);
            prop_assert_eq!(accepts(&not_a, &word), !in_a);
        }
    }

    #[test]
    fn witnesses_are_the_first_in_length_order(a in small_dfa(3), b in small_dfa(2)) {
        let budget = Budget::default();
        let words = words(7);
        let first = |is_wanted: &dyn Fn(&Word) -> bool| {
            words.iter().find(|word| is_wanted(word)).cloned()
        };
        prop_assert_eq!(shortest_word(&a), first(&|word| accepts(&a, word)));
        prop_assert_eq!(
            shortest_difference(&a, &b, budget)?,
            first(&|word| run(&a, word) != run(&b, word))
        );
        prop_assert_eq!(
            counterexample_to_inclusion(&a, &b, budget)?,
            first(&|word| accepts(&a, word) && !accepts(&b, word))
        );
    }

    #[test]
    fn starting_at_a_state_accepts_what_that_state_does(dfa in small_dfa(5)) {
        let words = words(3);
        for start in dfa.states() {
            let moved = dfa.starting_at(start);
            for word in &words {
                let expected = state_after(&dfa, start, word).and_then(|end| dfa.label(end));
                prop_assert_eq!(run(&moved, word), expected);
            }
        }
    }

    #[test]
    fn neighbours_share_a_class_unless_a_state_tells_them_apart(dfa in small_dfa(3)) {
        let classes = ByteClasses::of(&dfa);
        for byte in 1..=u8::MAX {
            let agrees = |state| dfa.step(state, (byte - 1).into()) == dfa.step(state, byte.into());
            let index = usize::from(byte);
            let share_a_class = classes.table()[index - 1] == classes.table()[index];
            prop_assert_eq!(share_a_class, dfa.states().all(agrees));
        }
    }

    #[test]
    fn byte_sets_hold_what_was_put_in(ranges in vec(any::<(u8, u8)>(), 0..4)) {
        let mut set = ByteSet::EMPTY;
        let mut expected = BTreeSet::new();
        for (first, last) in ranges {
            set |= ByteSet::range(first, last);
            expected.extend(first..=last);
        }
        prop_assert!(set.iter().eq(expected.iter().copied()));
        prop_assert_eq!((!set).len(), 256 - expected.len());
        for byte in 0..=u8::MAX {
            prop_assert_eq!(set.contains(byte), expected.contains(&byte));
        }
    }
}

/// A DFA that counts symbols modulo `length`.
fn cycle(length: u32) -> Dfa {
    Dfa::from_states((0..length).map(|state| {
        let next = StateId((state + 1) % length);
        (Some(Label(state)), [Edge::new(0, 0, next)])
    }))
}

#[test]
fn a_product_stops_at_its_budget() {
    let with_limit = |states| union(&cycle(7), &cycle(9), Budget::states(states));
    assert_eq!(with_limit(63).unwrap().state_count(), 63);
    assert_eq!(with_limit(62).unwrap_err().limit, 62);
}

#[test]
fn the_small_collections_agree_with_the_standard_ones() {
    let mut random = fastrand::Rng::with_seed(15);
    for length in 0..60 {
        // Keys repeat, and the positions show which of two equal keys came first.
        let items: Vec<_> = (0..length).map(|index| (random.u8(..20), index)).collect();
        let mut expected = items.clone();
        expected.sort_by_key(|&(key, _)| key);

        let mut sorted = items.clone();
        sort_by_key(&mut sorted, |&(key, _)| key);
        assert_eq!(sorted, expected);

        let mut map = Map::new();
        let mut set = Set::new();
        for (key, index) in items {
            map.get_or(key, index);
            set.insert(key);
        }
        expected.dedup_by_key(|&mut (key, _)| key);
        assert_eq!(map.entries(), expected);
        assert!(set.iter().eq(expected.iter().map(|(key, _)| key)));
    }
}
