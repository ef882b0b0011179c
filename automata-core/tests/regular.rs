//! The constructions on finite automata, against brute force on all short words.

use std::collections::BTreeSet;

use automata_core::Budget;
use automata_core::regular::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const SYMBOLS: u32 = 3;

/// All words of up to `longest` symbols, by length and then by symbols.
fn words(longest: usize) -> Vec<Vec<Symbol>> {
    let mut words = vec![Vec::new()];
    let mut done = 0;
    while words[done].len() < longest {
        let stem = words[done].clone();
        words.extend((0..SYMBOLS).map(|symbol| [stem.as_slice(), &[Symbol(symbol)]].concat()));
        done += 1;
    }
    words
}

fn label() -> impl Strategy<Value = Option<Label>> {
    proptest::option::weighted(0.4, (0..2_u32).prop_map(Label))
}

fn small_dfa(most_states: u32) -> impl Strategy<Value = Dfa> {
    let rows = |n: u32| {
        vec(
            (
                label(),
                vec(proptest::option::weighted(0.85, 0..n), SYMBOLS as usize),
            ),
            n as usize,
        )
    };
    (1..=most_states).prop_flat_map(rows).prop_map(|rows| {
        Dfa::from_states(rows.into_iter().map(|(label, row)| {
            (
                label,
                (0..)
                    .zip(row)
                    .filter_map(|(symbol, to)| Some(Edge::new(symbol, symbol, StateId(to?)))),
            )
        }))
    })
}

fn small_nfa() -> impl Strategy<Value = Nfa> {
    let edge = |n| {
        (0..SYMBOLS, 0..SYMBOLS, 0..n)
            .prop_map(|(a, b, to)| Edge::new(a.min(b), a.max(b), StateId(to)))
    };
    let rows = move |n: u32| {
        vec(
            (
                label(),
                vec(edge(n), 0..4),
                vec((0..n).prop_map(StateId), 0..2),
            ),
            n as usize,
        )
    };
    (1..8_u32).prop_flat_map(rows).prop_map(|rows| {
        let mut nfa = Nfa::new();
        for (label, edges, epsilons) in rows {
            nfa.add_state(label, &edges, &epsilons);
        }
        nfa.add_start(StateId(0));
        nfa
    })
}

/// The lowest label that any path spelling `word` ends on.
fn search_paths(nfa: &Nfa, word: &[Symbol]) -> Option<Label> {
    let mut seen = BTreeSet::new();
    let mut pending = vec![(nfa.starts()[0], 0)];
    while let Some((state, at)) = pending.pop() {
        if seen.insert((state, at)) {
            pending.extend(nfa.epsilons(state).iter().map(|&to| (to, at)));
            let fits = |edge: &&Edge| {
                word.get(at)
                    .is_some_and(|s| (edge.first..=edge.last).contains(s))
            };
            pending.extend(
                nfa.edges(state)
                    .iter()
                    .filter(fits)
                    .map(|edge| (edge.to, at + 1)),
            );
        }
    }
    seen.into_iter()
        .filter(|&(_, at)| at == word.len())
        .filter_map(|(state, _)| nfa.label(state))
        .min()
}

fn run(dfa: &Dfa, word: &[Symbol]) -> Option<Label> {
    dfa.run(word.iter().copied())
}

/// The number of Myhill-Nerode classes that are not dead, for a DFA of up to six states.
fn residuals(dfa: &Dfa) -> usize {
    let words = words(5);
    let reach = |from, word: &[Symbol]| {
        word.iter()
            .try_fold(from, |state, &symbol| dfa.step(state, symbol))
    };
    let reached: BTreeSet<_> = words
        .iter()
        .filter_map(|word| reach(Dfa::START, word))
        .collect();
    let future = |state| {
        words
            .iter()
            .map(|word| dfa.label(reach(state, word)?))
            .collect::<Vec<_>>()
    };
    reached
        .into_iter()
        .map(future)
        .filter(|f| f.iter().any(Option::is_some))
        .collect::<BTreeSet<_>>()
        .len()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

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
        prop_assert_eq!(minimal.state_count(), residuals(&dfa).max(1));
        for word in words(5) {
            prop_assert_eq!(run(&minimal, &word), run(&dfa, &word));
        }
    }

    #[test]
    fn equivalent_automata_minimize_alike(dfa in small_dfa(30), other in small_dfa(8)) {
        let inflated = product(&dfa, &other, Budget::default(), |left, _| left)?;
        prop_assert_eq!(minimize(&inflated), minimize(&dfa));
        prop_assert_eq!(shortest_difference(&dfa, &minimize(&dfa), Budget::default())?, None);
    }

    #[test]
    fn boolean_operations_follow_their_truth_tables(a in small_dfa(5), b in small_dfa(5)) {
        let budget = Budget::default();
        let results =
            [union(&a, &b, budget)?, intersection(&a, &b, budget)?, difference(&a, &b, budget)?, complement(&a, SYMBOLS, budget)?];
        for word in words(4) {
            let (x, y) = (run(&a, &word).is_some(), run(&b, &word).is_some());
            prop_assert_eq!(results.each_ref().map(|dfa| run(dfa, &word).is_some()), [x || y, x && y, x && !y, !x]);
        }
    }

    #[test]
    fn witnesses_are_the_first_in_length_order(a in small_dfa(3), b in small_dfa(2)) {
        let words = words(7);
        let first = |wanted: &dyn Fn(Option<Label>, Option<Label>) -> bool| {
            words.iter().find(|word| wanted(run(&a, word), run(&b, word))).cloned()
        };
        prop_assert_eq!(shortest_word(&a), first(&|x, _| x.is_some()));
        prop_assert_eq!(shortest_difference(&a, &b, Budget::default())?, first(&|x, y| x != y));
        prop_assert_eq!(counterexample_to_inclusion(&a, &b, Budget::default())?, first(&|x, y| x.is_some() && y.is_none()));
    }

    #[test]
    fn byte_sets_hold_what_was_put_in(ranges in vec(any::<(u8, u8)>(), 0..4)) {
        let set = ranges.iter().fold(ByteSet::EMPTY, |set, &(first, last)| set | ByteSet::range(first, last));
        let members: Vec<u8> = (0..=255).filter(|b| ranges.iter().any(|&(first, last)| (first..=last).contains(b))).collect();
        prop_assert_eq!(&set.iter().collect::<Vec<_>>(), &members);
        prop_assert_eq!(&(0..=255).filter(|&b| set.contains(b)).collect::<Vec<_>>(), &members);
        prop_assert_eq!((!set).len(), 256 - members.len());
    }
}

#[test]
fn a_product_stops_at_its_budget() {
    let cycle = |n: u32| {
        Dfa::from_states((0..n).map(|q| (Some(Label(q)), [Edge::new(0, 0, StateId((q + 1) % n))])))
    };
    assert_eq!(
        union(&cycle(7), &cycle(9), Budget::states(63))
            .unwrap()
            .state_count(),
        63
    );
    assert_eq!(
        union(&cycle(7), &cycle(9), Budget::states(62))
            .unwrap_err()
            .limit,
        62
    );
}

#[test]
fn the_small_collections_agree_with_the_standard_ones() {
    use automata_core::ordered::{Map, Set, sort_by_key};
    let mut random = fastrand::Rng::with_seed(15);
    for length in 0..60 {
        let items: Vec<_> = (0..length).map(|index| (random.u8(..20), index)).collect();
        let (mut ours, mut expected, mut map) = (items.clone(), items.clone(), Map::new());
        sort_by_key(&mut ours, |&(key, _)| key);
        expected.sort_by_key(|&(key, _)| key);
        assert_eq!(ours, expected);
        items
            .iter()
            .for_each(|&(key, index)| _ = map.get_or(key, index));
        expected.dedup_by_key(|&mut (key, _)| key);
        assert_eq!(map.entries(), expected);
        assert!(
            Set::from_iter(items.iter().map(|&(key, _)| key))
                .iter()
                .eq(expected.iter().map(|(key, _)| key))
        );
    }
}
