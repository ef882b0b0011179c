//! Sets as textbooks spell them, against definitions in Rust.

use automata_core::machine::{Comparison, Machine, Target};
use automata_core::sets::Set;
use automata_core::work::{Limits, Steps, Verdict};
use automata_formats::aut;

use crate::{accepted, convert, kept, limits, read, seeds, words};

fn set(text: &str) -> Machine {
    match text.parse() {
        Ok(set) => Machine::Set(set),
        Err(error) => panic!("{text}: {error}"),
    }
}

/// Checks membership and the list of words, for each spelling of one language.
fn check(letters: &str, definition: impl Fn(&str) -> bool, spellings: &[&str]) {
    let longest = [17, 7, 5][letters.len() - 1];
    let all = words(letters, longest);
    let expected = kept(&all, definition);
    for spelling in spellings {
        let machine = set(spelling);
        assert_eq!(accepted(&machine, &all), expected, "{spelling}");
        let listing = machine.words(usize::MAX, 0..=longest, Limits::default());
        assert_eq!(listing.unwrap().words, expected, "{spelling}");
        if machine.is_context_free() {
            let grammar = convert(&machine, Target::Grammar);
            assert_eq!(accepted(&grammar, &all), expected, "{spelling}");
        }
    }
}

fn count(word: &str, letter: char) -> usize {
    word.matches(letter).count()
}

fn reversed(word: &str) -> String {
    word.chars().rev().collect()
}

/// Checks a language of words whose letters are in order, by their numbers.
fn check_runs(letters: &str, definition: fn(&[usize]) -> bool, spellings: &[&str]) {
    let counts = |word: &str| Vec::from_iter(letters.chars().map(|it| count(word, it)));
    let is_member = |word: &str| word.as_bytes().is_sorted() && definition(&counts(word));
    check(letters, is_member, spellings);
}

#[test]
fn exponents_and_comparisons() {
    check_runs(
        "ab",
        |n| n[0] >= 1 && n[1] > n[0],
        &[
            "{a^n b^m | n >= 1, m > n}",
            "L = { aⁿbᵐ : 1 ≤ n < m }",
            "{a^nb^m/n>0 and n<m}",
            "{a^i b^{i+j} | i, j ≥ 1}",
            "{a^n b^n+k+1 | n ∈ ℕ⁺, k ∈ N}",
            "a^n b^n b^+, n = 1, 2, 3, ...",
            r"$\{ a^{n} b^{m} \mid n \geq 1 \text{ and } m > n \}$",
            "{a^{n_1} b^{n_2} such that 0 < n_1, n_1 is less than n_2}.",
        ],
    );
    check_runs(
        "01",
        |n| n[1] == 2 * n[0],
        &[
            "{0^n1^2n}",
            "{0ⁿ1²ⁿ | n ≥ 0}",
            "{0^n (11)^n}",
            "{0^i 1^j | i = j/2}",
            "{0^n 1^(2*n) where n >= 0}",
        ],
    );
    check_runs(
        "ab",
        |n| n[0] != n[1],
        &[
            "{a^i b^j | i ≠ j}",
            "{a^i b^j | i < j or i > j}",
            "{a^i b^j : |i - j| >= 1}",
            "{a^i b^j | not (i == j)}",
            "a*b* - {a^n b^n}",
            "{a^n b^m | n > m} U {a^n b^m | n < m}",
        ],
    );
    check_runs(
        "abc",
        |n| n[2] == n[0] + n[1],
        &["{a^nb^mc^n+m}", "{aⁿbᵐcⁿ⁺ᵐ}"],
    );
    check_runs(
        "abc",
        |n| n[2] == n[0] * n[1],
        &["{a^n b^m c^nm}", "{a^i b^j c^k | k = i·j}"],
    );
    check_runs(
        "abc",
        |n| !n.contains(&0) && (n[0] == n[1] || n[1] == n[2]),
        &[
            "{a^i b^j c^k | i, j, k ≥ 1 and i = j or j = k}",
            "{a^i b^j c^k | 1 <= i, j, k, either i = j or j = k}",
        ],
    );
    check_runs(
        "abc",
        |n| n[0] != 1 || n[1] == n[2],
        &["{a^i b^j c^k | if i = 1 then j = k}"],
    );
    check_runs(
        "ab",
        |n| n[0] == n[1] / 2,
        &["{a^{floor(n/2)} b^n}", "{a^i b^j | i = ⌊j/2⌋}"],
    );
    check_runs(
        "ab",
        |n| n[1] == n[0] + 1,
        &["{a^{n-1} b^n}", "{a^{n-m} b^{n-m} b}"],
    );
    check_runs(
        "abc",
        |n| n[2] == n[0].max(n[1]),
        &["{a^i b^j c^k | k = max(i, j)}"],
    );
    check_runs(
        "abc",
        |n| n[2] == n[0].min(n[1]),
        &["{a^i b^j c^{min(i,j)}}"],
    );
    let are_coprime =
        |n: &[usize]| (2..9).all(|it| !n[0].is_multiple_of(it) || !n[1].is_multiple_of(it));
    check_runs("ab", are_coprime, &["{a^i b^j} where gcd(i, j) = 1"]);
    check_runs("xy", |n| n[0] == n[1], &["{x^n y^n | n >= 0}"]);
}

#[test]
fn properties_of_numbers() {
    check_runs(
        "a",
        |n| [0, 1, 4, 9, 16].contains(&n[0]),
        &[
            "{a^n^2}",
            "{aⁿ² | n ≥ 0}",
            "{a^n | n = k² for some k}",
            "{a^n | n is a perfect square}",
        ],
    );
    check_runs(
        "a",
        |n| n[0].is_power_of_two(),
        &["{a^2^n}", "{a^{2^n}}", "{a^n | n is a power of 2}"],
    );
    check_runs(
        "a",
        |n| [1, 2, 6].contains(&n[0]),
        &["{a^n! | n ≥ 1}", "{a^{n!}}"],
    );
    check_runs(
        "a",
        |n| [2, 3, 5, 7, 11, 13, 17].contains(&n[0]),
        &[
            "{a^p | p is prime}",
            "{a^p : p prime}",
            "{a^n | n > 1 but n is not composite}",
            "aaa* - {a^{ij} | i, j > 1}",
        ],
    );
    check_runs(
        "a",
        |n| n[0] % 3 == 1,
        &[
            "{a^n | n mod 3 = 1}",
            "{a^n | n ≡ 1 (mod 3)}",
            "{a^n | n = 1 mod 3}",
            "{a^n | 3 divides n + 2}",
            "{a^n | n - 1 is a multiple of 3}",
            "{a^n | there exists k such that n = 3k + 1}",
            "{a^3n+1}",
        ],
    );
    check_runs(
        "ab",
        |n| n[0] % 2 == 0 && n[1] % 2 == 1,
        &["{a^n b^m | n even, m is odd}"],
    );
    check_runs(
        "ab",
        |n| (n[0] + n[1]) % 2 == 0,
        &["{a^n b^m | n + m mod 2 = 0}"],
    );
}

#[test]
fn variables_for_words() {
    check(
        "ab",
        |it| it.len() % 2 == 0 && it == reversed(it),
        &[
            "{w w^R}",
            "{wwᴿ : w ∈ {a,b}*}",
            "{wwR | w in (a+b)*}",
            "{s s^r | s ∈ Σ*} over {a, b}",
            "{w | w = x x^R for some x}",
            "Σ = {a, b}; L = {w ∈ Σ* | w = w^R and |w| is even}",
            "{w | w is a palindrome of even length}",
        ],
    );
    let is_copy = |it: &str| it[..it.len() / 2] == it[it.len() / 2..];
    check(
        "ab",
        is_copy,
        &["{ww}", "{w^2 | w ∈ {a,b}*}", "{xy | x = y}"],
    );
    check(
        "ab",
        |it| !is_copy(it),
        &["Σ* - {ww}", "{w | w ∉ {xx}}", "complement of {ww}"],
    );
    let is_mirrored = |it: &str| count(it, 'c') == 1 && it == reversed(it);
    check(
        "abc",
        is_mirrored,
        &["{w c w^R}", "{w1 c w2 | w1, w2 ∈ {a,b}*, w1 = w2^R}"],
    );
    let has_part = |it: &str| {
        let parts: Vec<&str> = it.split('#').collect();
        parts.len() == 2 && parts[1].contains(&reversed(parts[0]))
    };
    check(
        "#01",
        has_part,
        &["{w#x | w^R is a substring of x for w, x ∈ {0,1}*}"],
    );
    let has_a_first = |it: &str| it.len().is_multiple_of(2) && !it[..it.len() / 2].contains('b');
    check(
        "ab",
        has_a_first,
        &["{a^n w | w ∈ {a,b}^n}", "{a^|w| w}", "{a^n (a+b)^n}"],
    );
}

#[test]
fn counts_and_phrases() {
    check(
        "ab",
        |it| count(it, 'a') == count(it, 'b'),
        &[
            "{w ∈ {a,b}* | n_a(w) = n_b(w)}",
            "{w : na(w) = nb(w)}",
            "{w ε {a,b}* / na(w) = nb(w)}",
            "{w | #a(w) = #b(w)}",
            "{w | #_a(w) - #_b(w) = 0}",
            "{w | |w|_a = |w|_b}",
            "{w | 2#(a, w) = |w|}",
            "{w | the number of a's in w equals the number of b's}",
            "{w | w has an equal number of a's and b's}",
        ],
    );
    check(
        "01",
        |it| count(it, '0').is_multiple_of(2) && count(it, '1') >= 2,
        &[
            "{w | w has an even number of 0s and at least two 1s}",
            "{w ∈ {0,1}* | n0(w) is even, N_1(w) > 1}",
        ],
    );
    check(
        "01",
        |it| it.starts_with('1') && !it.contains("00"),
        &[
            "{w | w begins with a 1 and does not contain 00}",
            "{w | w starts with 1 but doesn't contain the substring 00}",
            "{1w | w ∈ {0,1}*, n_{00}(w) = 0}",
        ],
    );
    check(
        "ab",
        |it| ["", "a", "ab"].contains(&it),
        &["{ε, a, ab}", "{λ} ∪ {a}{eps, b}"],
    );
}

#[test]
fn the_same_symbol_is_any_of_the_alphabet() {
    let has_same_ends = |it: &str| it.get(..1).is_some_and(|first| it.ends_with(first));
    check(
        "abc",
        has_same_ends,
        &["{w ∈ {a,b,c}* | w starts and ends with the same symbol}"],
    );
}

#[test]
fn mistakes_name_their_places() {
    let cases = [
        ("{a^n b^n", "{a", "never closed"),
        ("{anbn | n >= 0}", "n >=", "both a symbol and a number"),
        ("{a^n | k >= 1}", "k", "not in the pattern"),
        ("{a^n | n != 2k}", "k", "not in the pattern"),
        ("{a^n | n ≠ 2k for all k}", "for", "only `for some`"),
        ("{aⁿ | n ≥ 1, n is nice}", "nice", "expected a comparison"),
        ("{a^n | n >= }", "}", "a number is missing"),
        ("{0^n+1^n}", "1^n", "not clear where this exponent ends"),
        ("{a^n + b^n}", "+", "write a sum"),
        ("{a, aa, ...}", "...", "guessed"),
        ("{w | w has many zeros}", "many", "expected"),
        ("{w | w ∈ L}", "L", "not defined"),
        ("{a^{n/2}}", "n/2", "must be whole"),
        ("{a^n c} over {a, b}", "c}", "not in the alphabet"),
    ];
    for (text, place, cause) in cases {
        let error = text.parse::<Set>().unwrap_err();
        assert!(text[error.offset..].starts_with(place), "{text}: {error:?}");
        assert!(error.message.contains(cause), "{text}: {error}");
    }
}

#[test]
fn damaged_and_huge_sets_are_read_or_refused() {
    let texts = [
        "{a^{2n} (b+c)^m w₁ᴿ | w₁ ∈ {a,b}⁺, 0 ≤ n, m < |w₁|, n ≡ 1 (mod 3) or not #a(w₁) is prime}",
        r"L = \{ x 'if' y^n : x, y \in Σ^*, x contains ab \text{ and } n! > 2^n \} over {a,b,if}",
    ];
    for mut random in seeds(500) {
        let mut letters: Vec<char> = random.choice(texts).unwrap().chars().collect();
        for _ in 0..random.usize(1..4) {
            let taken = letters.remove(random.usize(..letters.len()));
            if random.bool() {
                letters.insert(random.usize(..letters.len()), taken);
            }
        }
        let text = String::from_iter(letters);
        match text.parse() {
            Ok(set) => drop(Machine::Set(set).words(3, 0..=4, limits(5_000))),
            Err(error) => assert!(text.is_char_boundary(error.offset), "{text}"),
        }
    }
    for piece in ["{", "(", "a^", "w^R ", "{w | w ∈ ", "not ", "n+", "a*"] {
        for prefix in ["", "{a^n | "] {
            let text = format!("{prefix}{}{}", piece.repeat(400), "}".repeat(400));
            assert!(text.parse::<Set>().is_err(), "{piece}");
        }
    }
}

#[test]
fn long_words_are_decided_within_steps_that_grow_with_their_length() {
    let verdict = |text: &str, word: &str, steps| {
        let machine = set(text);
        let acceptor = machine.acceptor(limits(steps)).unwrap();
        acceptor
            .run(&machine.alphabet().split(word), &mut Steps::off())
            .verdict
    };
    let word = "a".repeat(5000) + &"b".repeat(5000);
    assert_eq!(verdict("{a^n b^n}", &word, 20_000), Verdict::Accept);
    assert_eq!(verdict("{w w^R}", &word, 100_000), Verdict::Reject);
    assert_eq!(
        verdict("{a^n b^m | n > m}", &word, 1_000_000),
        Verdict::Reject
    );
    assert_eq!(verdict("{a^n b^n}", &word, 1000), Verdict::Undecided);
    // No bound refutes this, so it must not be rejected on a guess.
    let endless = "{a^n | n + i = j + 1, j = i + 2k + 1}";
    assert_eq!(verdict(endless, "a", 100_000), Verdict::Undecided);
}

#[test]
fn sets_are_compared_with_machines_over_those_machines_symbols() {
    let compare = |text: &str, file: &str| set(text).compare(&read(file), Limits::default());
    let palindromes = "grammar\nS -> 0 S 0 | 1 S 1 | ε";
    assert_eq!(compare("{w w^R}", palindromes), Ok(Comparison::Holds));
    // One symbol would make any even word a right answer.
    let Ok(Comparison::Different(witness)) = compare("{w w^R}", "regex\n(aa)*") else {
        panic!("the languages differ");
    };
    assert_eq!(witness.word, "bb");
    assert_eq!(
        compare("{w | |w| mod 2 = 0}", "regex\n((0+1)(0+1))*"),
        Ok(Comparison::Holds)
    );
    assert_eq!(
        compare("{a^n b^n | n ≤ 2}", "regex\nε+ab+aabb"),
        Ok(Comparison::Holds)
    );
}

#[test]
fn files_hold_sets_and_read_back() {
    let files = [
        "set\n{w | #a(w) = 1, |w| < 3}  # one a",
        "# exercise 2\r\nLanguage:\r\nalphabet: a b\r\nL = {w ∈ Σ* |\r\n  #a(w) = 1, |w| < 3}\r\n",
        "L = {b^i a b^j : i + j ≤ 1}",
        "regex\n{b^i a b^j : i + j ≤ 1}",
    ];
    for file in files {
        let machine = automata_formats::read(file.as_bytes(), "l.aut")
            .unwrap()
            .machine;
        assert_eq!(
            accepted(&machine, &words("ab", 3)),
            ["a", "ab", "ba"],
            "{file}"
        );
        assert_eq!(read(&aut::write(&machine)), machine);
    }
    let error = automata_formats::read(b"set\n\n{a^n |\n n >> 1}", "l.aut").unwrap_err();
    assert_eq!(
        error.to_string(),
        "4: at column 5, expected a number, not `>`"
    );
    for expression in ["{0,1}*1", "{a|b}", "[^a]b^2", "'{' a^+ '|' '=' '}'"] {
        assert!(!Set::is_notation(expression), "{expression}");
    }
}

#[test]
fn a_set_may_have_a_name_a_bullet_and_remarks() {
    let texts = [
        "L (G) = {a^n b^n | n % 2 = 1} -- odd ones",
        "% my answer\n- Language L = {a^n b^n | n is odd} // done",
    ];
    for text in texts {
        let members = crate::accepted(&crate::read(text), &crate::words("ab", 6));
        assert_eq!(members, ["ab", "aaabbb"], "{text}");
    }
}
