//! The closure operations with their working, against their definitions.

use automata_core::finite::Homomorphism;
use automata_core::machine::{Connective, Machine, Operation};
use automata_core::words::Alphabet;
use automata_core::work::Steps;

use super::apply;
use crate::{Definition, accepted, kept, random, read, seeds, words};

type TruthTable = fn(bool, bool) -> bool;

pub(super) const CONNECTIVES: [(Connective, TruthTable); 4] = [
    (Connective::Union, |first, second| first || second),
    (Connective::Intersection, |first, second| first && second),
    (Connective::Difference, |first, second| first && !second),
    (Connective::SymmetricDifference, |first, second| {
        first != second
    }),
];

fn check(machine: &Machine, operation: Operation, definition: Definition) {
    let all = words("ab", 4);
    let mut steps = Steps::on();
    let result = apply(machine, operation, &mut steps);
    let context = format!("{operation:?} on {machine:?}");
    assert_eq!(accepted(&result, &all), kept(&all, definition), "{context}");
    assert!(steps.steps().len() >= 3, "{context}");
}

fn is_split(word: &str, first: Definition, second: Definition) -> bool {
    (0..=word.len()).any(|cut| first(&word[..cut]) && second(&word[cut..]))
}

#[test]
fn every_operation_on_automata_has_working_and_the_right_language() {
    for mut random in seeds(50) {
        let naive = [(); 2].map(|()| random::Nfa::new(&mut random));
        let [first, second] = naive.each_ref().map(|it| read(&it.text()));
        let in_first = |word: &str| naive[0].accepts(word);
        let in_second = |word: &str| naive[1].accepts(word);
        for (connective, holds) in CONNECTIVES {
            let definition = |word: &str| holds(in_first(word), in_second(word));
            check(&first, Operation::Boolean(connective, &second), &definition);
            check(&first, Operation::Product(connective, &second), &definition);
        }
        let no_more = Alphabet::default();
        check(&first, Operation::Complement(&no_more), &|it| !in_first(it));
        let concatenation = |word: &str| is_split(word, &in_first, &in_second);
        check(&first, Operation::Concatenation(&second), &concatenation);
        let reversal = |word: &str| in_first(&String::from_iter(word.chars().rev()));
        check(&first, Operation::Reversal, &reversal);

        let others = kept(&words("ab", 7), in_second);
        let right = |word: &str| others.iter().any(|it| in_first(&format!("{word}{it}")));
        check(&first, Operation::Quotient(&second), &right);
        let left = |word: &str| others.iter().any(|it| in_first(&format!("{it}{word}")));
        check(&first, Operation::LeftQuotient(&second), &left);

        let mut map = Homomorphism::default();
        map.map("a", ["a", "b"]);
        map.map("b", ["a"]);
        let image = |word: &str| word.replace('b', "x").replace('a', "ab").replace('x', "a");
        check(&first, Operation::Preimage(&map), &|it| {
            in_first(&image(it))
        });
        let images = Vec::from_iter(kept(&words("ab", 4), in_first).iter().map(|it| image(it)));
        check(&first, Operation::Image(&map), &|it| {
            images.contains(&it.into())
        });
    }
}

#[test]
fn the_operations_on_grammars_have_working_and_the_right_language() {
    for mut random in seeds(40) {
        let naive = random::Grammar::new(&mut random);
        let naive_automaton = random::Nfa::new(&mut random);
        let grammar = read(&naive.text());
        let automaton = read(&naive_automaton.text());
        let trees = naive.trees(4);
        let in_grammar = |word: &str| trees.contains_key(word);
        let in_automaton = |word: &str| naive_automaton.accepts(word);
        for &(connective, holds) in &CONNECTIVES[..3] {
            let definition = |word: &str| holds(in_grammar(word), in_automaton(word));
            check(
                &grammar,
                Operation::Boolean(connective, &automaton),
                &definition,
            );
        }
        let twice = |word: &str| is_split(word, &in_grammar, &in_grammar);
        check(&grammar, Operation::Concatenation(&grammar), &twice);
    }
}

#[test]
fn a_product_names_its_pairs() {
    let first = read("dfa\nstart: e\naccept: e\ne, a -> o\no, a -> e");
    let second = read("dfa\nstart: p\naccept: q\np, a -> q");
    let operation = Operation::Product(Connective::Union, &second);
    let Machine::Dfa(product) = apply(&first, operation, &mut Steps::off()) else {
        panic!("a product is deterministic");
    };
    assert_eq!(product.states(), ["(e,p)", "(o,q)", "(e,dead)", "(o,dead)"]);
}
