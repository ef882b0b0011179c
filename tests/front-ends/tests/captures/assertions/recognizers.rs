//! Compiled recognizers with assertions.

use automata::{Recognizer, Span, automaton};
use fastrand::Rng;

use super::oracle::{Oracle, longest, random_text, search};

/// Compares every method of `R` with `matches`, which says whether a span of a text is a match.
fn check<R: Recognizer>(accepts_const: fn(&[u8]) -> bool, matches: impl Fn(&str, Span) -> bool) {
    let mut rng = Rng::with_seed(4);
    for round in 0..200 {
        // The longer texts reach the vector code.
        let text = random_text(&mut rng, if round % 20 == 0 { 50 } else { 7 });
        let in_text = |span| matches(&text, span);
        let found: Vec<_> = R::find_iter(&text).collect();
        assert_eq!(found, search(&text, &in_text), "{text:?}");
        assert_eq!(
            R::longest_prefix(&text),
            longest(&text, 0, &in_text),
            "{text:?}"
        );

        let is_whole = in_text(0..text.len());
        assert_eq!(R::accepts(&text), is_whole, "{text:?}");
        assert_eq!(accepts_const(text.as_bytes()), is_whole, "{text:?}");
        let mut run = R::start();
        for byte in text.bytes() {
            run.feed([byte]);
        }
        assert_eq!(run.is_accepting(), is_whole, "{text:?}");
    }
}

macro_rules! agree {
    ($($test:ident: $pattern:literal in $($backend:literal)+;)*) => {$(
        #[test]
        fn $test() {
            let oracle = Oracle::new($pattern);
            $({
                #[automaton(regex = $pattern, backend = $backend)]
                struct Compiled;

                check::<Compiled>(Compiled::accepts_const, |text, span| oracle.matches(text, span));
            })+
        }
    )*};
}

agree! {
    words: r"\b\w+\b" in "auto" "table";
    one_word: r"\bab\b" in "auto" "table" "match";
    comment_lines: r"(?m)^#.*$" in "auto" "table" "match";
    all_lines: r"(?m)^.*$" in "auto";
    lines_with_any_break: r"(?Rm)^.*$" in "auto" "match";
    boundaries_alone: r"\b" in "auto" "match";
    no_boundary: r"\B" in "auto";
    ascii_boundaries: r"(?-u:\b)[^ ]+(?-u:\B)" in "auto" "match";
    in_the_middle: r"[aé→ ]+\b[bé# ]" in "auto";
    starts_and_ends: r"\<[aé]|[b→]\b{end-half}" in "auto";
    with_text_anchors: r"^a\b|\Bb$|(?m:^)1" in "auto";
    fixed_length_at_the_start: r"^ab|\Ba" in "auto";
    only_at_the_start: r"^[ab]+\b" in "auto";
    text_inside: r"\b[ab1]+#\B" in "auto";
}

#[test]
fn conditions_see_the_surroundings_too() {
    #[automaton(regex = r"[ab1é]+\b", and = r"(?-u:\b).*", except = r"(?m)^a+")]
    struct Word;

    let [regex, and, except] = [r"[ab1é]+\b", r"(?-u:\b).*", r"(?m)^a+"].map(Oracle::new);
    check::<Word>(Word::accepts_const, |text, span| {
        regex.matches(text, span.clone())
            && and.matches(text, span.clone())
            && !except.matches(text, span)
    });
}

#[test]
fn bytes_that_are_not_utf8_are_no_words() {
    #[automaton(bytes, regex = r"\ba|\B |b\b{end-half}")]
    struct Raw;

    let regex = regex::bytes::Regex::new(r"\ba|\B |b\b{end-half}").unwrap();
    let pieces: [&[u8]; 8] = [
        b"a",
        b"b",
        b" ",
        b"\xFF",
        b"\xC3",
        b"\xE2\x86",
        b"\xC3\xA9",
        b"#",
    ];
    let mut rng = Rng::with_seed(5);
    for _ in 0..500 {
        let text: Vec<u8> = (0..5)
            .flat_map(|_| rng.choice(pieces).unwrap())
            .copied()
            .collect();
        let expected: Vec<_> = regex.find_iter(&text).map(|it| it.range()).collect();
        assert_eq!(
            Raw::find_iter(&text).collect::<Vec<_>>(),
            expected,
            "{text:?}"
        );
    }
}

#[test]
fn a_boundary_knows_the_characters_of_the_class() {
    #[automaton(regex = r"\ba\b")]
    struct Alone;

    let word = regex::Regex::new(r"\w").unwrap();
    for character in ('\u{80}'..'\u{3000}').chain(('\u{3000}'..=char::MAX).step_by(97)) {
        let is_word = word.is_match(&character.to_string());
        assert_eq!(
            Alone::find(format!("a{character}")).is_none(),
            is_word,
            "{character:?}"
        );
        assert_eq!(
            Alone::find(format!("{character}a")).is_none(),
            is_word,
            "{character:?}"
        );
    }
}

/// Each scan reads to the end and fails there, so without the memo this would not finish.
#[test]
fn a_search_that_fails_at_an_assertion_is_linear() {
    #[automaton(regex = r"(?m)[a-z]+$")]
    struct LastWord;

    assert_eq!(LastWord::find("a".repeat(2_000_000) + "!"), None);
}

#[test]
fn long_lines_of_any_bytes_are_found() {
    #[automaton(regex = r"(?m)^#.*$")]
    struct Comment;

    let regex = regex::bytes::Regex::new(r"(?m)^#.*$").unwrap();
    let pieces: [&[u8]; 7] = [
        b"\n",
        b"\n#",
        b"#",
        b"a ",
        b"\xC3\xA9",
        b"\xE2\x86\x92",
        b"\xC3",
    ];
    let mut rng = Rng::with_seed(9);
    for _ in 0..300 {
        let mut text = Vec::new();
        for _ in 0..rng.usize(..20) {
            let most_repeats = rng.choice([1, 1, 150]).unwrap();
            text.extend(
                rng.choice(pieces)
                    .unwrap()
                    .repeat(rng.usize(1..=most_repeats)),
            );
        }
        let expected = regex.find_iter(&text).map(|it| it.range());
        assert!(Comment::find_iter(&text).eq(expected), "{text:?}");
    }
}
