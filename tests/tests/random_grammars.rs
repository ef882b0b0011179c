//! Random grammars, compiled through all back ends, against their derivations and Earley's algorithm.

use automata_tests::compiled::{PARSER_SEEDS, PARSERS};
use automata_tests::grammars::{Grammar, TERMINALS};
use fastrand::Rng;

fn derivation(grammar: &Grammar, random: &mut Rng) -> Option<(String, String)> {
    let mut word = String::new();
    grammar
        .derive('A', 7, &mut word, random)
        .map(|tree| (word, tree))
}

#[test]
fn a_derivation_parses_back_to_itself() {
    let mut long = 0;
    for (&seed, backends) in PARSER_SEEDS.iter().zip(PARSERS) {
        let (grammar, mut random) = (Grammar::new(seed), Rng::with_seed(seed));
        for (word, tree) in (0..100).filter_map(|_| derivation(&grammar, &mut random)) {
            long += usize::from(word.len() > 6);
            for parser in backends {
                assert_eq!(
                    [(parser.whole)(&word), (parser.pushed)(&word)],
                    [Ok(tree.clone()), Ok(tree.clone())],
                    "{word} in {grammar:?}"
                );
                assert_eq!((parser.recovering)(&word), (Some(tree.clone()), Vec::new()));
            }
        }
    }
    assert!(long > 100);
}

#[test]
fn errors_come_at_the_first_wrong_token_with_exactly_what_could_follow() {
    let mut recovered = 0;
    for (&seed, backends) in PARSER_SEEDS.iter().zip(PARSERS) {
        let (grammar, mut random) = (Grammar::new(seed), Rng::with_seed(seed));
        for _ in 0..60 {
            let mut word = derivation(&grammar, &mut random).unwrap_or_default().0;
            word.truncate(random.usize(..=word.len().min(10)));
            word.extend((0..random.usize(..5)).map(|_| {
                random
                    .choice(TERMINALS.chars().collect::<Vec<_>>())
                    .unwrap()
            }));
            let wrong = word
                .chars()
                .chain(['$'])
                .enumerate()
                .find(|&(at, next)| !grammar.continuations(&word[..at]).contains(&next));
            let Some((at, _)) = wrong else { continue };
            let name = |next: char| {
                if next == '$' {
                    "end of input".into()
                } else {
                    format!("\"{next}\"")
                }
            };
            let mut expected: Vec<String> = grammar
                .continuations(&word[..at])
                .into_iter()
                .map(name)
                .collect();
            expected.sort();
            for parser in backends {
                for (span, names) in [
                    (parser.whole)(&word).unwrap_err(),
                    (parser.pushed)(&word).unwrap_err(),
                ] {
                    assert_eq!(
                        (span, names.join(" ")),
                        (at..word.len().min(at + 1), expected.join(" ")),
                        "{word} in {grammar:?}"
                    );
                }
                let (tree, errors) = (parser.recovering)(&word);
                assert!(
                    errors[0].start == at && errors.len() <= word.len() + 1,
                    "{word} in {grammar:?}"
                );
                recovered += usize::from(tree.is_some());
                assert_eq!((tree, errors), (backends[1].recovering)(&word));
            }
        }
    }
    assert!(recovered > 300, "only {recovered} recoveries");
}
