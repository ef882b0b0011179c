//! The textbook methods and sets on the command line. The manual shows the others at work.

use super::workbench::transcript;

#[test]
fn methods_and_sets() {
    let text = transcript(&[
        "convert -t a*b* --to nfa --method top-down,both-closures --steps",
        "convert -t a+b --to min-dfa --method top-down --keep-unreachable --steps --json",
        "convert anbn-pda.aut --to grammar --method all-triples --steps",
        "convert anbn-greibach.aut --to final-state --method greibach",
        "convert ends-in-01.aut --to dfa --method arden",
        "convert -t a --to tm,csv",
        "equiv ends-in-01.aut -t (0+1)*1 --steps",
        "subset -t aa -t a* --steps --json",
        "equiv brackets.aut anbn-pda.aut --steps",
        "combine complement ends-in-01.aut --steps",
        "combine concatenation anbn-greibach.aut anbn-greibach.aut --steps",
        "combine quotient -t a*b -t b --steps",
        "combine star -t a --method product",
        "convert -t a --to tm | combine union - -t aa --steps",
        "convert -t 1 --to tm | encode - 1 --code 111 --steps",
        "encode palindromes.aut ab | decode - | run - 'X2 X3 X2' 'X2 X3'",
        "decode 11101010",
        "solve dominoes.aut 213 --json",
        "solve dominoes.aut --check 2,4",
        "solve dominoes.aut 0",
        "run anbn-pda.aut ab --tree --json",
        "run -s {a^n^2} aaaa aaa",
        "run -t '{a^n b^n | n > 0}' ab ac",
        "words '{w ∈ {a,b}* : #a(w) = #b(w)}' --count --max-length 6",
        "equiv '{a^n b^n | n ≥ 0}' anbn-pda.aut",
        "pump '{a^n b^n c^n}' abc --context-free --length 1",
        "pump {ww}",
        "pump '{w : |w| is even}' 0110",
        "info '{a^n b^n c^n}'",
        "convert '{a^n b^n c^n}' --to pda",
        "convert '{a^n b^n}' --to dfa",
        "draw '{a^n b^n}'",
    ]);
    insta::assert_snapshot!(text);
}
