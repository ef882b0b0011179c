//! The methods for expressions and finite automata.

use automata_core::machine::{Comparison, Machine, Target};
use automata_core::work::{Limits, Refusal, Steps};

use super::{lines, table};
use crate::{accepted, convert, kept, random, read, seeds, words};

fn states(machine: &Machine) -> Vec<String> {
    match machine {
        Machine::Dfa(automaton) | Machine::Nfa(automaton) => automaton.states().to_vec(),
        other => panic!("{other:?} has no states"),
    }
}

#[test]
fn splitting_edges_agrees_with_the_regex_crate_and_is_smaller_than_thompson() {
    let all = words("ab", 5);
    let mut sizes = [0, 0];
    for mut random in seeds(300) {
        let [textbook, pattern] = random::expression(&mut random, 4);
        let oracle = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let expression = Machine::Regex(textbook.parse().unwrap());
        let split = convert(&expression, Target::EpsilonNfaBySplitting);
        let expected = kept(&all, |word| oracle.is_match(word));
        assert_eq!(accepted(&split, &all), expected, "{textbook}");
        sizes[0] += states(&split).len();
        sizes[1] += states(&convert(&expression, Target::EpsilonNfa)).len();
    }
    assert!(2 * sizes[0] < sizes[1], "{sizes:?}");
}

#[test]
fn splitting_edges_refuses_a_huge_power() {
    let expression = Machine::Regex("((a^+)^4000000000)^4000000000".parse().unwrap());
    let target = Target::EpsilonNfaBySplitting;
    let result = expression.convert(target, Limits::default(), &mut Steps::on());
    assert!(matches!(result, Err(Refusal::Size { .. })));
}

#[test]
fn the_methods_on_automata_keep_the_language() {
    let all = words("ab", 5);
    for mut random in seeds(150) {
        let naive = random::Nfa::new(&mut random);
        let machine = read(&naive.text());
        let expected = kept(&all, |word| naive.accepts(word));
        for target in [
            Target::RegexByIncomingEquations,
            Target::NfaByBothClosures,
            Target::DfaByTableFillingWithUnreachable,
        ] {
            let converted = convert(&machine, target);
            assert_eq!(accepted(&converted, &all), expected, "{}", naive.text());
        }
    }
}

#[test]
fn both_closures_give_each_state_the_set_that_a_symbol_leads_to() {
    let text = "nfa\nstart: p\naccept: r\np, 0 -> p\np, ε -> q\nq, 1 -> q\nq, ε -> r\nr, 2 -> r";
    let mut steps = Steps::on();
    let result = read(text).convert(Target::NfaByBothClosures, Limits::default(), &mut steps);
    assert_eq!(states(&result.unwrap()), ["p", "q", "r"]);
    let expected = [
        ["→*p", "{p, q, r}", "{q, r}", "{r}"],
        ["*q", "∅", "{q, r}", "{r}"],
        ["*r", "∅", "∅", "{r}"],
    ];
    assert_eq!(table(&steps, "state").unwrap().rows, expected);
}

#[test]
fn incoming_equations_have_a_term_for_each_move_into_a_state() {
    let text = "dfa\nstart: p\naccept: q\np, a -> p\np, b -> q\nq, b -> p\nq, a -> x";
    let mut steps = Steps::on();
    let target = Target::RegexByIncomingEquations;
    read(text)
        .convert(target, Limits::default(), &mut steps)
        .unwrap();
    assert_eq!(
        lines(&steps)[..3],
        ["p = p a + q b + ε", "q = p b", "x = q a"]
    );
}

/// Two states are equivalent if the same short words are accepted from both.
#[test]
fn table_filling_keeps_a_state_for_each_class_of_all_states() {
    let all = words("ab", 5);
    let mut with_unreachable_class = 0;
    for mut random in seeds(150) {
        let moves: Vec<[usize; 2]> = (0..5).map(|_| [0, 1].map(|_| random.usize(..5))).collect();
        let accepts: Vec<bool> = (0..5).map(|state| state == 0 || random.bool()).collect();
        let mut text = String::from("dfa\nstart: q0\naccept:");
        for state in (0..5).filter(|&state| accepts[state]) {
            text += &format!(" q{state}");
        }
        for (state, [on_a, on_b]) in moves.iter().enumerate() {
            text += &format!("\nq{state}, a -> q{on_a}\nq{state}, b -> q{on_b}");
        }
        let step = |state: usize, letter: u8| moves[state][usize::from(letter - b'a')];
        let language = |state| kept(&all, |word| accepts[word.bytes().fold(state, step)]);
        let mut classes: Vec<_> = (0..5).map(language).filter(|it| !it.is_empty()).collect();
        classes.sort();
        classes.dedup();

        let machine = read(&text);
        let merged = convert(&machine, Target::DfaByTableFillingWithUnreachable);
        assert_eq!(states(&merged).len(), classes.len(), "{text}");
        let minimal = convert(&machine, Target::MinDfa);
        with_unreachable_class += usize::from(states(&minimal).len() < classes.len());
    }
    assert!(with_unreachable_class > 30);
}

#[test]
fn each_row_of_the_table_of_pairs_is_true_of_its_word() {
    let mut differing = 0;
    for mut random in seeds(200) {
        let naive = [(); 2].map(|()| random::Nfa::new(&mut random));
        let first = read(&naive[0].text());
        // Every other case compares a machine with an equivalent one.
        let is_copy = random.bool();
        let oracle = if is_copy { &naive[0] } else { &naive[1] };
        let second = convert(&read(&oracle.text()), Target::CompleteDfa);

        let mut steps = Steps::on();
        let limits = Limits::default();
        first
            .write_pair_table(&second, false, limits, &mut steps)
            .unwrap();
        let rows = &table(&steps, "pair").unwrap().rows;
        for row in rows {
            let word = row[1].replace('ε', "");
            let expected = match (naive[0].accepts(&word), oracle.accepts(&word)) {
                (true, true) => "both",
                (true, false) => "first only",
                (false, true) => "second only",
                (false, false) => "neither",
            };
            assert_eq!(row[2], expected);
        }
        let last = rows.last().unwrap();
        if let Comparison::Different(witness) = first.compare(&second, limits).unwrap() {
            assert_eq!(last[1].replace('ε', ""), witness.word);
            differing += 1;
        } else {
            let has_row = |pair: &String| rows.iter().any(|row| row[0] == *pair);
            assert!(
                rows.iter()
                    .all(|row| row.len() == 5 && row[3..].iter().all(has_row))
            );
        }
    }
    assert!(differing > 50, "{differing}");
}
