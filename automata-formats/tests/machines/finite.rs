//! Expressions, finite automata, and Moore and Mealy machines.

use std::collections::BTreeSet;

use automata_core::finite::{Automaton, Homomorphism};
use automata_core::machine::{Comparison, Lemma, Machine, Target::*};
use automata_core::pattern::Pattern;
use automata_core::work::{Limits, Steps};

use super::{Definition, accepted, convert, kept, random, read, seeds, words};

fn states(machine: &Machine) -> usize {
    machine
        .automaton(Limits::default(), &mut Steps::off())
        .unwrap()
        .states()
        .len()
}

#[test]
fn every_conversion_keeps_the_language() {
    let all = words("ab", 5);
    for nfa in seeds(120).map(|mut random| random::Nfa::new(&mut random)) {
        let (machine, expected) = (read(&nfa.text()), kept(&all, |word| nfa.accepts(word)));
        let targets = [
            EpsilonNfa,
            Nfa,
            Dfa,
            CompleteDfa,
            MinDfa,
            MinDfaByTableFilling,
            Regex,
            RegexByArden,
            Grammar,
            RightLinear,
            LeftLinear,
            Cnf,
            Pda,
            EmptyStack,
            Tm,
        ];
        for target in targets {
            let converted = convert(&machine, target);
            assert_eq!(
                accepted(&converted, &all),
                expected,
                "{target:?} of {}",
                nfa.text()
            );
            assert!(
                !converted.is_regular()
                    || converted.compare(&machine, Limits::default()) == Ok(Comparison::Holds)
            );
        }
        let unwatched = machine
            .convert(MinDfa, Limits::default(), &mut Steps::off())
            .unwrap();
        assert_eq!(
            [states(&convert(&machine, MinDfa)), states(&unwatched)],
            [states(&convert(&machine, MinDfaByTableFilling)); 2]
        );
    }
}

#[test]
fn expressions_mean_what_the_regex_crate_says_and_never_grow_simpler() {
    let all = words("ab", 5);
    for [textbook, pattern] in seeds(600).map(|mut random| random::expression(&mut random, 4)) {
        let (machine, oracle) = (
            read(&format!("regex\n{textbook}")),
            regex::Regex::new(&format!("^(?:{pattern})$")).unwrap(),
        );
        let expected = kept(&all, |word| oracle.is_match(word));
        let simple = convert(&machine, Simplified);
        let from_pattern = Automaton::from_pattern(
            &Pattern::parse(&pattern, Default::default()).unwrap(),
            Limits::default(),
        )
        .unwrap();
        for one in [
            &machine,
            &simple,
            &convert(&machine, Regex),
            &convert(&machine, Nfa),
            &from_pattern.into(),
        ] {
            assert_eq!(accepted(one, &all), expected, "{textbook}");
        }
        assert_eq!(
            simple.compare(&machine, Limits::default()),
            Ok(Comparison::Holds),
            "{textbook}"
        );
        let [Machine::Regex(old), Machine::Regex(new)] = [machine, simple] else {
            panic!()
        };
        assert!(
            new.expression.size() <= old.expression.size(),
            "{old} became {new}"
        );
    }
}

#[test]
fn the_laws_give_what_a_student_would() {
    for (text, simple) in [
        ("(a*b*)*", "(a+b)*"),
        ("ε+aa*", "a*"),
        ("∅*a+∅b+bεc", "a+bc"),
        ("(ε+a)a*", "a*"),
        ("b+aa*b", "a*b"),
        ("abc+abd", "ab(c+d)"),
        ("a+a", "a"),
    ] {
        assert_eq!(
            text.parse::<automata_core::expression::Regex>()
                .unwrap()
                .simplified(&mut Steps::off())
                .to_string(),
            simple
        );
    }
}

#[test]
fn patterns_are_read_as_characters() {
    let samples = [
        "",
        "a",
        "é",
        "ß1",
        "東京",
        "🦀",
        "a🦀",
        "\n",
        "_\u{10FFFF}",
        "\u{7FF}\u{800}",
        "\u{D7FF}\u{E000}",
        " ",
    ]
    .map(String::from);
    for pattern in [
        r"\w+",
        ".",
        r"[^a]\S",
        r"\p{Han}*|\s",
        r"(?i)SS\d|[\x{7FF}-\x{E000}]{2}",
    ] {
        let machine = Automaton::from_pattern(
            &Pattern::parse(pattern, Default::default()).unwrap(),
            Limits::default(),
        )
        .unwrap()
        .into();
        let oracle = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for target in [Dfa, Regex, CompleteDfa] {
            assert_eq!(
                accepted(&convert(&machine, target), &samples),
                kept(&samples, |word| oracle.is_match(word)),
                "{pattern} as {target:?}"
            );
        }
    }
}

#[test]
fn closure_operations_match_their_definitions() {
    let (all, limits, mut map) = (words("ab", 4), Limits::default(), Homomorphism::default());
    map.map("a", ["a", "b"]);
    map.map("b", ["b"]);
    let image = |word: &str| word.replace('a', "ab");
    for mut random in seeds(80) {
        let (x, y) = (random::Nfa::new(&mut random), random::Nfa::new(&mut random));
        let (first, second, ends) = (
            read(&x.text()),
            read(&y.text()),
            kept(&words("ab", 7), |word| y.accepts(word)),
        );
        let is_star = |word: &str| {
            (1..=word.len())
                .fold(vec![0], |cuts, end| {
                    [
                        &cuts[..],
                        &[end][..usize::from(cuts.iter().any(|&cut| x.accepts(&word[cut..end])))],
                    ]
                    .concat()
                })
                .contains(&word.len())
        };
        let cases: [(_, Definition); 11] = [
            (first.union(&second, limits), &|word| {
                x.accepts(word) || y.accepts(word)
            }),
            (first.intersection(&second, limits), &|word| {
                x.accepts(word) && y.accepts(word)
            }),
            (first.difference(&second, limits), &|word| {
                x.accepts(word) && !y.accepts(word)
            }),
            (first.complement(limits), &|word| !x.accepts(word)),
            (first.concatenation(&second, limits), &|word| {
                (0..=word.len()).any(|cut| x.accepts(&word[..cut]) && y.accepts(&word[cut..]))
            }),
            (first.star(limits), &is_star),
            (first.reversal(limits), &|word| {
                x.accepts(&word.chars().rev().collect::<String>())
            }),
            (first.image(&map, limits), &|word| {
                all.iter()
                    .any(|source| image(source) == word && x.accepts(source))
            }),
            (first.preimage(&map, limits), &|word| {
                x.accepts(&image(word))
            }),
            (first.quotient(&second, limits), &|word| {
                ends.iter().any(|end| x.accepts(&format!("{word}{end}")))
            }),
            (first.left_quotient(&second, limits), &|word| {
                ends.iter()
                    .any(|front| x.accepts(&format!("{front}{word}")))
            }),
        ];
        for (index, (result, definition)) in cases.into_iter().enumerate() {
            assert_eq!(
                accepted(&result.unwrap(), &all),
                kept(&all, definition),
                "operation {index} on\n{}{}",
                x.text(),
                y.text()
            );
        }
    }
}

#[test]
fn decisions_have_the_first_witness() {
    let (all, limits) = (words("ab", 9), Limits::default());
    for mut random in seeds(60) {
        let (x, y) = (random::Nfa::new(&mut random), random::Nfa::new(&mut random));
        let (machine, own) = (read(&x.text()), kept(&all, |word| x.accepts(word)));
        let (language, first) = (
            machine.language(limits).unwrap(),
            |keep: &dyn Fn(&str) -> bool| all.iter().find(|word| keep(word)).cloned(),
        );
        let spell = |word: &Vec<_>| language.alphabet().spell(word);
        let witness = |comparison| {
            if let Ok(Comparison::Different(witness)) = comparison {
                Some(witness.word)
            } else {
                None
            }
        };
        assert_eq!(
            language.shortest().as_ref().map(spell),
            own.first().cloned()
        );
        assert_eq!(
            language
                .shortest_missing(limits)
                .unwrap()
                .as_ref()
                .map(spell),
            first(&|word| !x.accepts(word))
        );
        assert_eq!(
            witness(machine.compare(&read(&y.text()), limits)),
            first(&|word| x.accepts(word) != y.accepts(word))
        );
        assert_eq!(
            witness(machine.is_subset(&read(&y.text()), limits)),
            first(&|word| x.accepts(word) && !y.accepts(word))
        );

        // With five states, a language is infinite exactly if it has a word of five to nine symbols.
        assert_eq!(
            language.endless_family().is_some(),
            own.iter().any(|word| word.len() >= 5)
        );
        let long = own
            .iter()
            .filter(|word| word.len() >= language.states())
            .take(3)
            .map(|word| {
                language
                    .pumping_split(&language.alphabet().split(word))
                    .unwrap()
            });
        for [front, pumped, back] in long
            .chain(language.endless_family())
            .map(|parts| parts.each_ref().map(spell))
        {
            assert!(!pumped.is_empty() && front.len() + pumped.len() <= language.states());
            assert!(
                (0..4).all(|power| x.accepts(&format!("{front}{}{back}", pumped.repeat(power))))
            );
        }

        let signature = |front: &str| {
            words("ab", 5)
                .iter()
                .map(|end| x.accepts(&format!("{front}{end}")))
                .collect::<Vec<_>>()
        };
        let classes = language.classes(limits).unwrap();
        let signatures: BTreeSet<_> = classes
            .iter()
            .map(|class| signature(&spell(&class.representative)))
            .collect();
        assert!(
            signatures.len() == classes.len()
                && all[..31]
                    .iter()
                    .all(|word| signatures.contains(&signature(word)))
        );

        assert_eq!(machine.words(usize::MAX, 0..=9, limits).unwrap().words, own);
        assert_eq!(
            machine.count(0..=9, limits).unwrap(),
            (0..=9)
                .map(|length| kept(&own, |word| word.len() == length).len().to_string())
                .collect::<Vec<_>>()
        );
        let drawn: BTreeSet<_> = machine
            .sample(3, 200, || random.u32(..), limits)
            .unwrap()
            .into_iter()
            .collect();
        assert_eq!(Vec::from_iter(drawn), kept(&own, |word| word.len() == 3));
    }
}

#[test]
fn counts_outgrow_machine_integers() {
    assert_eq!(
        read("regex\n(a+b)*")
            .count(100..=100, Limits::default())
            .unwrap(),
        [(1_u128 << 100).to_string()]
    );
}

#[test]
fn the_helper_refutes_only_what_is_no_pumping_length() {
    let refutes = |text: &str, word: &str, length, lemma| {
        let machine = read(text);
        let splits = machine
            .splits(
                &machine.alphabet().split(word),
                length,
                lemma,
                Limits::default(),
            )
            .unwrap();
        (
            splits.len(),
            splits.iter().all(|split| split.escape.is_some()),
        )
    };
    let (pairs, triples) = (
        "grammar\nS -> a S b | ε",
        include_str!("../../../examples/machines/three-counts.aut"),
    );
    assert_eq!(
        [
            refutes(pairs, "aaabbb", 3, Lemma::Regular),
            refutes("regex\na*b*", "aaabbb", 3, Lemma::Regular)
        ],
        [(6, true), (6, false)]
    );
    assert_eq!(
        [
            refutes(pairs, "aaabbb", 3, Lemma::ContextFree).1,
            refutes(triples, "aaabbbccc", 3, Lemma::ContextFree).1
        ],
        [false, true]
    );
}

#[test]
fn transducers_keep_their_outputs_and_become_minimal() {
    let all = words("ab", 6);
    let outputs = |machine: &Machine| {
        let acceptor = machine.acceptor(Limits::default()).unwrap();
        all.iter()
            .map(|word| {
                acceptor
                    .run(&machine.alphabet().split(word), &mut Steps::off())
                    .output
            })
            .collect::<Vec<_>>()
    };
    for mut random in seeds(150) {
        let table: Vec<[Option<(usize, u8)>; 2]> = (0..4)
            .map(|_| {
                [(); 2].map(|()| (random.u8(..12) > 0).then(|| (random.usize(..4), random.u8(..2))))
            })
            .collect();
        let rules = table.iter().enumerate().flat_map(|(from, row)| {
            row.iter().zip(['a', 'b']).filter_map(move |(by, read)| {
                by.map(|(to, write)| format!("q{from}, {read} -> q{to}, {write}\n"))
            })
        });
        let mealy = read(&format!("mealy\nstart: q0\n{}", rules.collect::<String>()));
        let run = |state, word: &str| {
            word.bytes()
                .try_fold((state, String::new()), |(state, text): (usize, _), read| {
                    table[state][usize::from(read - b'a')]
                        .map(|(to, write)| (to, format!("{text}{write}")))
                })
        };
        let written = |state| {
            all.iter()
                .map(|word| run(state, word).map(|(_, text)| text))
                .collect::<Vec<_>>()
        };
        let (moore, minimal) = (convert(&mealy, Moore), convert(&mealy, MinDfa));
        for machine in [
            &mealy,
            &moore,
            &minimal,
            &convert(&moore, MinDfa),
            &convert(&moore, Mealy),
        ] {
            assert_eq!(
                (outputs(machine), machine.compare(&mealy, Limits::default())),
                (written(0), Ok(Comparison::Holds))
            );
        }
        let behaviours: BTreeSet<_> = all[..15]
            .iter()
            .filter_map(|word| Some(written(run(0, word)?.0)))
            .collect();
        assert!(
            matches!(minimal, Machine::Mealy(minimal) if minimal.states.len() == behaviours.len())
        );
        let other = read("mealy\nstart: q\nq, a -> q, 0\nq, b -> q, 1");
        let differing = all
            .iter()
            .zip(outputs(&other).into_iter().zip(written(0)))
            .find(|(_, (left, right))| left != right)
            .map(|(word, _)| word.clone());
        assert_eq!(
            if let Ok(Comparison::Different(witness)) = mealy.compare(&other, Limits::default()) {
                Some(witness.word)
            } else {
                None
            },
            differing
        );
    }
}
