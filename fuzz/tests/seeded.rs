//! The quick forms of the fuzz targets: each check runs on seeded mutations of some real inputs.

use automata_fuzz::{check_item, check_machine_file, check_pattern, check_yacc};
use fastrand::Rng;

/// Deletes a few bytes, or copies a few from elsewhere in the input.
fn mutated(original: &[u8], random: &mut Rng) -> Vec<u8> {
    let (before, after) = original.split_at(random.usize(..=original.len()));
    let length = random.usize(1..8);
    if random.bool() {
        [before, &after[length.min(after.len())..]].concat()
    } else {
        let source = &original[random.usize(..original.len())..];
        [before, &source[..length.min(source.len())], after].concat()
    }
}

/// Runs `check` on each sample and on `rounds` mutations of it. Some must be valid, and some not.
fn run(check: fn(&[u8]) -> bool, samples: &[&str], rounds: u64) {
    let mut valid = 0;
    let mut invalid = 0;
    for sample in samples {
        assert!(check(sample.as_bytes()), "{sample}");
        for seed in 0..rounds {
            if check(&mutated(sample.as_bytes(), &mut Rng::with_seed(seed))) {
                valid += 1;
            } else {
                invalid += 1;
            }
        }
    }
    let fewest = (valid + invalid) / 20;
    assert!(valid > fewest, "only {valid} inputs were valid");
    assert!(invalid > fewest, "only {invalid} inputs were invalid");
}

#[test]
fn machine_files() {
    let samples = [
        include_str!("../../examples/machines/ends-in-01.aut"),
        include_str!("../../examples/machines/turnstile.aut"),
        include_str!("../../examples/machines/more-a-than-b.aut"),
        include_str!("../../examples/machines/palindromes.aut"),
        "grammar\nS -> a S 'B' | T\nT -> T c | ε",
        ",a,b\n->p,p,q\n*q,-,p\n",
    ];
    run(check_machine_file, &samples, 100);
}

#[test]
fn yacc_grammars() {
    let samples = [
        include_str!("../../automata-cli/tests/grammars/corners.y"),
        "%%\ns: 'a' e 'c' | 'a' f 'd' | 'b' f 'c' | 'b' e 'd';\ne: 'x';\nf: 'x';",
    ];
    run(check_yacc, &samples, 300);
}

#[test]
fn patterns() {
    let samples = [
        "(?i)(a|bc){1,2}?[^b]\nabcx\nAa\nbcb",
        "^[a-c&&[^b]]+(?:é|\\x41)*$\nacé\naA\nb",
    ];
    run(check_pattern, &samples, 200);
}

#[test]
fn items() {
    let samples = [
        r#"#[automaton(skip = " ")] enum Token { #[regex("[a-z]+")] Name, #[token("if")] If }"#,
        r#"#[automaton(left("+"))] mod sums { #[rule(Sum -> Sum "+" Sum | "1"+)] fn sum() {} }"#,
    ];
    run(check_item, &samples, 200);
}
