//! The methods for grammars and pushdown automata.

use automata_core::machine::{Machine, Target};
use automata_core::work::{Limits, Steps};

use super::{lines, table};
use crate::tally::Tally;
use crate::{accepted, convert, kept, limits, random, read, seeds, words};

#[test]
fn the_pda_of_a_greibach_grammar_has_one_move_for_each_rule() {
    let all = words("ab", 5);
    for mut random in seeds(50) {
        let naive = random::Grammar::new(&mut random);
        let grammar = read(&naive.text());
        let trees = naive.trees(5);
        let expected = kept(&all, |word| trees.contains_key(word));
        let direct = convert(&grammar, Target::PdaFromGreibach);
        assert_eq!(accepted(&direct, &all), expected, "{}", naive.text());

        let normal_form = convert(&grammar, Target::Gnf);
        let pda = convert(&normal_form, Target::PdaFromGreibach);
        let (Machine::Grammar(normal_form), Machine::Pda(pda)) = (normal_form, pda) else {
            panic!("the kinds are wrong");
        };
        assert_eq!(pda.moves.len(), normal_form.rules.len());
    }
}

#[test]
fn the_grammar_of_all_triples_has_the_language_of_its_pda() {
    let all = words("ab", 3);
    let mut tally = Tally::default();
    for mut random in seeds(150) {
        let naive = random::Pda::new(&mut random);
        let pda = read(&naive.text());
        let target = Target::GrammarByAllTriples;
        let Ok(grammar) = pda.convert(target, limits(1_000_000), &mut Steps::off()) else {
            continue;
        };
        let members = accepted(&grammar, &all);
        for word in &all {
            if let Some(is_member) = naive.accepts(word) {
                tally.check(members.contains(word).into(), is_member, &naive.text());
            }
        }
    }
    tally.demand(100, 100);
}

#[test]
fn each_rule_of_a_pda_s_grammar_is_traced_to_a_move_that_reads_its_terminal() {
    let mut traced = 0;
    for mut random in seeds(150) {
        let pda = read(&random::Pda::new(&mut random).text());
        let mut steps = Steps::on();
        let converted = pda.convert(Target::Grammar, Limits::default(), &mut steps);
        let Ok(Machine::Grammar(grammar)) = converted else {
            panic!("a PDA has a grammar");
        };
        let rows = &table(&steps, "comes from").unwrap().rows;
        let mut rules = Vec::from_iter(rows.iter().map(|row| &row[1]));
        rules.sort();
        rules.dedup();
        assert_eq!(rules.len(), grammar.rules.len());
        for row in rows.iter().filter(|row| row[0].starts_with('δ')) {
            let (_, body) = row[1].split_once("-> ").unwrap();
            if body.starts_with(['a', 'b']) {
                assert_eq!(row[0].split(", ").nth(1), Some(&body[..1]), "{row:?}");
                traced += 1;
            }
        }
    }
    assert!(traced > 200, "{traced}");
}

#[test]
fn a_tree_that_is_not_cut_has_an_accepting_branch_exactly_for_the_members() {
    let mut tally = Tally::default();
    for mut random in seeds(200) {
        let naive = random::Pda::new(&mut random);
        let Machine::Pda(pda) = read(&naive.text()) else {
            panic!("this is a PDA");
        };
        for word in words("ab", 2) {
            let mut steps = Steps::on();
            pda.computation_tree(&pda.alphabet.split(&word), limits(20_000), &mut steps);
            let lines = lines(&steps);
            let accepts = lines.iter().any(|line| line.ends_with("accept"));
            let is_cut = lines.iter().any(|line| line.contains("(cut"));
            if (accepts || !is_cut)
                && let Some(is_member) = naive.accepts(&word)
            {
                tally.check(accepts.into(), is_member, &naive.text());
            }
        }
    }
    tally.demand(100, 100);
}

#[test]
fn a_left_recursive_branch_is_cut_only_after_the_word_could_be_derived() {
    let Machine::Pda(pda) = convert(&read("grammar\nS -> S a | b"), Target::Pda) else {
        panic!("this is a PDA");
    };
    let mut steps = Steps::on();
    pda.computation_tree(&pda.alphabet.split("baaa"), Limits::default(), &mut steps);
    let count = |end: &str| lines(&steps).iter().filter(|it| it.ends_with(end)).count();
    assert_eq!([count("accept"), count("keep pushing)")], [1, 1]);
}
