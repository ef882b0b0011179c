//! Grammars: membership, trees, transformations and closure.

use automata_core::grammar::{Ambiguity, ContextFree, Item, Tree};
use automata_core::machine::{Comparison, Machine, Target::*};
use automata_core::work::{Limits, Refusal, Steps, Verdict};

use super::{Definition, accepted, convert, kept, limits, random, read, seeds, words};

fn context_free(machine: &Machine) -> ContextFree {
    machine
        .context_free(Limits::default(), &mut Steps::off())
        .unwrap()
}

/// Whether some nonterminal derives a form that begins with itself.
fn is_left_recursive(machine: &Machine) -> bool {
    let (grammar, _) = context_free(machine).numbered();
    let first = automata_core::context_free::First::of(&grammar);
    let corners = |head: u32| {
        let bodies = grammar
            .productions
            .iter()
            .filter(move |rule| rule.head == head)
            .map(|rule| &rule.body);
        let fronts = bodies.flat_map(|body| {
            (0..body.len())
                .filter(|&at| first.is_nullable(&body[..at]))
                .map(|at| body[at])
        });
        fronts.filter_map(|item| {
            if let Item::Nonterminal(corner) = item {
                Some(corner)
            } else {
                None
            }
        })
    };
    let mut heads: std::collections::BTreeSet<_> = (0..grammar.nonterminals as u32).collect();
    (0..grammar.nonterminals)
        .for_each(|_| heads = heads.iter().flat_map(|&head| corners(head)).collect());
    !heads.is_empty()
}

#[test]
fn every_transformation_keeps_the_language_and_reaches_its_form() {
    let all = words("ab", 5);
    for grammar in seeds(300).map(|mut random| random::Grammar::new(&mut random)) {
        let (text, trees) = (grammar.text(), grammar.trees(5));
        let (machine, expected) = (read(&text), kept(&all, |word| trees.contains_key(word)));
        for target in [
            Grammar,
            NoUseless,
            NoEpsilon,
            NoUnit,
            Simplified,
            Cnf,
            Gnf,
            NoLeftRecursion,
            LeftFactored,
            Pda,
            FinalState,
        ] {
            if matches!(target, Gnf | NoLeftRecursion)
                && machine
                    .convert(target, limits(1 << 30), &mut Steps::off())
                    .is_err()
            {
                continue;
            }
            let converted = convert(&machine, target);
            assert_eq!(accepted(&converted, &all), expected, "{target:?} of {text}");
            let rules = || context_free(&converted).numbered().0.productions;
            let has_form = match target {
                Cnf => context_free(&converted).is_chomsky(),
                Gnf => context_free(&converted).is_greibach(),
                NoLeftRecursion => !is_left_recursive(&converted),
                NoEpsilon => rules()
                    .iter()
                    .all(|rule| !rule.body.is_empty() || rule.head == 0),
                NoUnit | Simplified => rules()
                    .iter()
                    .all(|rule| !matches!(rule.body[..], [Item::Nonterminal(_)])),
                LeftFactored => {
                    rules()
                        .iter()
                        .map(|rule| (rule.head, rule.body.first().copied()))
                        .collect::<std::collections::BTreeSet<_>>()
                        .len()
                        == rules().len()
                }
                _ => true,
            };
            assert!(has_form, "{target:?} of {text}");
        }
    }
}

#[test]
fn earley_cyk_trees_and_the_search_agree_with_brute_force() {
    let all = words("ab", 5);
    for random in seeds(200).map(|mut random| random::Grammar::new(&mut random)) {
        let (text, counts) = (random.text(), random.trees(5));
        let machine @ Machine::Grammar(general) = &read(&text) else {
            panic!()
        };
        let (grammar, normal) = (context_free(machine), context_free(&convert(machine, Cnf)));
        for text_of_word in &all {
            let (word, count) = (
                grammar.alphabet().split(text_of_word),
                counts.get(text_of_word).copied().unwrap_or(0),
            );
            let trees = grammar.parse(&word, Limits::default()).unwrap();
            assert_eq!(
                (
                    trees.len(),
                    normal.cyk(&word, Limits::default(), &mut Steps::off())
                ),
                (count, Ok(count > 0)),
                "{text_of_word} in {text}"
            );
            assert!(
                [Verdict::Undecided, (count > 0).into()].contains(&general.derives(
                    &word,
                    limits(3000),
                    &mut Steps::off()
                )),
                "{text_of_word} in {text}"
            );
            for tree in &trees {
                let is_rule = |node| {
                    general.rules.iter().any(|rule| {
                        rule.left == [tree.item(node)]
                            && rule
                                .right
                                .iter()
                                .copied()
                                .eq(tree.children(node).map(|child| tree.item(child)))
                    })
                };
                assert!(
                    tree.word(Tree::ROOT) == word
                        && tree
                            .nodes()
                            .all(|node| matches!(tree.item(node), Item::Terminal(_))
                                || is_rule(node))
                );
            }
            assert!(count < 2 || trees[0] != trees[1]);
            if let Some([u, v, w, x, y]) = grammar.pumping_split(&word, Limits::default()).unwrap()
            {
                let pumped = |power| [&u[..], &v.repeat(power), &w, &x.repeat(power), &y].concat();
                assert!(
                    v.len() + x.len() > 0
                        && pumped(1) == word
                        && [0, 2, 3]
                            .iter()
                            .all(|&power| grammar.accepts(&pumped(power), Limits::default())
                                == Verdict::Accept)
                );
            }
        }

        let (own, mut bound) = (
            kept(&all, |word| counts.contains_key(word)),
            Limits::default(),
        );
        bound.length = 5;
        match (
            grammar.ambiguity(bound).unwrap(),
            all.iter().find(|word| counts.get(*word) == Some(&2)),
        ) {
            (Ambiguity::Ambiguous(trees), Some(first)) => {
                assert_eq!(grammar.alphabet().spell(&trees[1].word(Tree::ROOT)), *first)
            }
            (Ambiguity::Unambiguous(_) | Ambiguity::NoneBelow(6), None) => {}
            other => panic!("{other:?} for {text}"),
        }
        assert_eq!(
            machine.words(7, 0..=5, bound).unwrap().words,
            own[..own.len().min(7)],
            "{text}"
        );
        assert_eq!(
            machine.count(0..=5, bound).unwrap(),
            (0..=5)
                .map(|length| kept(&own, |word| word.len() == length).len().to_string())
                .collect::<Vec<_>>()
        );
        let mut bits = fastrand::Rng::with_seed(0);
        assert!(
            machine
                .sample(4, 5, || bits.u32(..), bound)
                .unwrap()
                .iter()
                .all(|word| word.len() == 4 && own.contains(word))
        );
        let is_finite = grammar.is_finite(bound).unwrap();
        assert_eq!(
            machine
                .words(1, 28..=90, Limits::default())
                .unwrap()
                .words
                .is_empty(),
            is_finite,
            "{text}"
        );
    }
}

#[test]
fn closure_operations_match_their_definitions() {
    let (all, mut limits) = (words("ab", 5), Limits::default());
    limits.length = 5;
    for mut random in seeds(150) {
        let (x, y, nfa) = (
            random::Grammar::new(&mut random),
            random::Grammar::new(&mut random),
            random::Nfa::new(&mut random),
        );
        let ([first, second, third], [xs, ys]) = (
            [x.text(), y.text(), nfa.text()].map(|text| read(&text)),
            [&x, &y].map(|grammar| grammar.trees(5)),
        );
        let (in_x, in_y) = (
            |word: &str| xs.contains_key(word),
            |word: &str| ys.contains_key(word),
        );
        let is_split =
            |word: &str| (0..=word.len()).any(|cut| in_x(&word[..cut]) && in_y(&word[cut..]));
        let is_star = |word: &str| {
            (1..=word.len())
                .fold(vec![0], |cuts, end| {
                    [
                        &cuts[..],
                        &[end][..usize::from(cuts.iter().any(|&cut| in_x(&word[cut..end])))],
                    ]
                    .concat()
                })
                .contains(&word.len())
        };
        let cases: [(_, Definition); 7] = [
            (first.union(&second, limits), &|word| {
                in_x(word) || in_y(word)
            }),
            (first.concatenation(&second, limits), &is_split),
            (
                read("regex\nxy").substitution(&[("x", &first), ("y", &second)], limits),
                &is_split,
            ),
            (first.star(limits), &is_star),
            (first.reversal(limits), &|word| {
                in_x(&word.chars().rev().collect::<String>())
            }),
            (third.intersection(&first, limits), &|word| {
                in_x(word) && nfa.accepts(word)
            }),
            (first.difference(&third, limits), &|word| {
                in_x(word) && !nfa.accepts(word)
            }),
        ];
        for (index, (result, definition)) in cases.into_iter().enumerate() {
            assert_eq!(
                accepted(&read(&automata_formats::aut::write(&result.unwrap())), &all),
                kept(&all, definition),
                "operation {index} on\n{}{}",
                x.text(),
                y.text()
            );
        }
        let witness = if let Ok(Comparison::Different(witness)) = first.compare(&second, limits) {
            Some(witness.word)
        } else {
            None
        };
        assert_eq!(
            witness.filter(|word| word.len() <= 5).as_ref(),
            all.iter().find(|word| in_x(word) != in_y(word))
        );
    }
}

#[test]
fn earley_takes_a_constant_number_of_steps_for_each_symbol_of_an_lr_grammar() {
    // It may take a hundred times the limit.
    let sum = "n+".repeat(25_000);
    for (rules, word) in [
        ("S -> a S | ε", "a".repeat(50_000)),
        ("S -> S a | a", "a".repeat(50_000)),
        ("S -> a T\nT -> S | ε", "a".repeat(50_000)),
        ("S -> a S E | ε\nE -> ε", "a".repeat(50_000)),
        ("S -> a S b | ε", "a".repeat(25_000) + &"b".repeat(25_000)),
        (
            "E -> T R\nR -> + T R | ε\nT -> n | ( E )",
            format!("({sum}n)"),
        ),
    ] {
        let grammar = context_free(&read(&format!("grammar\n{rules}")));
        assert_eq!(
            grammar.accepts(&grammar.alphabet().split(&word), limits(30 * 50_000 / 100)),
            Verdict::Accept,
            "{rules}"
        );
    }
}

#[test]
fn the_type_comes_with_the_rule_that_decides_it() {
    for (rules, level, reason) in [
        ("S -> a b S | ε", 3, ""),
        ("S -> S a | b", 3, ""),
        (
            "S -> a A\nA -> S b | b",
            2,
            "`A -> S b` is left-linear, but `S -> a A` is right-linear",
        ),
        (
            "S -> a S b | ε",
            2,
            "`S -> a S b` is neither right-linear nor left-linear",
        ),
        (
            "S -> a A | ε\na A -> A a",
            1,
            "`a A -> A a` replaces more than one symbol",
        ),
        (
            "S -> a S | ε\na S -> S a",
            0,
            "`S -> ε` shortens a form, and `a S -> S a` replaces more than one symbol",
        ),
    ] {
        let Machine::Grammar(grammar) = read(&format!("grammar\n{rules}")) else {
            panic!()
        };
        assert_eq!(
            (
                grammar.classify().level,
                grammar.classify().reason.unwrap_or_default()
            ),
            (level, reason.into())
        );
    }
}

#[test]
fn new_names_clash_with_none() {
    let machine = read(
        "grammar\nS -> S S0 | S' 'T_a' | a X1 a a | ε\nS0 -> a | T_a\nS' -> S' b | b\nT_a -> b b\nX1 -> 'S0'",
    );
    let all = [
        words("ab", 5),
        ["b T_a a", "a S0 a a", "a S0 a a b b", "T_a"]
            .map(String::from)
            .into(),
    ]
    .concat();
    for target in [Cnf, Gnf, NoLeftRecursion, LeftFactored, Pda] {
        assert_eq!(
            accepted(&convert(&machine, target), &all),
            accepted(&machine, &all),
            "{target:?}"
        );
    }
}

#[test]
fn what_blows_up_is_refused_and_what_need_not_is_not() {
    let doubling: String = (0..40)
        .map(|level| format!("A{level} -> A{0} a | A{0} b\n", level + 1))
        .collect();
    let refusal = read(&format!("grammar\n{doubling}A40 -> c")).convert(
        Gnf,
        limits(1 << 30),
        &mut Steps::off(),
    );
    assert_eq!(
        refusal,
        Err(Refusal::Size {
            what: "Greibach normal form",
            limit: 200_000
        })
    );
    let optional = read(&format!("grammar\nS -> {}\nA -> a | ε", "A ".repeat(60)));
    assert_eq!(
        accepted(
            &convert(&optional, Cnf),
            &[0, 31, 60, 61].map(|length| "a".repeat(length))
        )
        .len(),
        3
    );
}
