//! Random grammars, compiled through all back ends, against their derivations and against oracles.

use automata_tests::check_parser;
use automata_tests::compiled::{PARSER_SEEDS, PARSERS};
use automata_tests::grammars::Grammar;
use automata_tests::parsers::Case;
use automata_tests::parsing::Recovered;
use fastrand::Rng;

#[test]
fn a_derivation_parses_back_to_itself() {
    let mut long_words = 0;
    for (&seed, backends) in PARSER_SEEDS.iter().zip(PARSERS) {
        let grammar = Grammar::new(seed);
        let mut random = Rng::with_seed(seed);
        for derivation in (0..100).filter_map(|_| grammar.derive(&mut random)) {
            let word = &derivation.word;
            let answer = Ok(derivation.tree.clone());
            let recovered = Recovered {
                tree: Some(derivation.tree),
                faults: Vec::new(),
            };
            for parser in backends {
                assert_eq!((parser.whole)(word, 0), answer, "{word} in {grammar:?}");
                assert_eq!((parser.pushed)(word).1, answer, "{word} in {grammar:?}");
                assert_eq!((parser.recovering)(word, 0), recovered);
            }
            long_words += usize::from(word.len() > 6);
        }
    }
    assert!(long_words > 100, "only {long_words} long words");
}

/// Checks one case for each of `seeds`, and that enough of them reach the rare paths.
fn check_cases(seeds: std::ops::Range<u64>) {
    let mut recoveries = 0;
    let mut deep_errors = 0;
    let mut substitutions = 0;
    for seed in seeds.clone() {
        let mut random = Rng::with_seed(seed);
        let mut data = vec![0; random.usize(2..40)];
        random.fill(&mut data);
        // The first grammars are those with deep stacks and several `error` rules.
        if random.bool() {
            data[0] %= 8;
        }
        let coverage = Case::from_bytes(&data).check();
        recoveries += usize::from(coverage.has_recovered);
        deep_errors += usize::from(coverage.deepest_error > 24);
        substitutions += coverage.substitutions;
    }
    let cases = seeds.count();
    assert!(recoveries > cases / 8, "only {recoveries} recoveries");
    assert!(deep_errors > cases / 50, "only {deep_errors} deep errors");
    assert!(
        substitutions > cases / 8,
        "only {substitutions} substitutions"
    );
}

#[test]
fn errors_and_recoveries_are_those_of_the_oracles() {
    check_cases(0..800);
}

#[test]
#[ignore = "takes minutes"]
fn many_more_errors_and_recoveries_are_those_of_the_oracles() {
    check_cases(800..20_000);
}

#[test]
fn any_bytes_make_a_case() {
    for data in [&[][..], &[0], &[255; 300], &[0; 300]] {
        check_parser(data);
    }
}
