//! Each kind of prefilter, against the regex crate.
//!
//! In these patterns, the alternative that the regex crate prefers is also the longest.

use automata::__private::v2::{Language, Prefilter};
use automata::{Recognizer, automaton};
use fastrand::Rng;
use regex::bytes::Regex;

/// Longer than three groups of positions, so that a search has a head, a middle and a tail.
const LONGEST_SHORT_TEXT: usize = 420;
/// What stands between the pieces of a text. Only the last is not UTF-8.
const FILLERS: [&[u8]; 6] = [b" ", b"\n", b"w", b"-", "я".as_bytes(), b"\xD0"];

/// Whole and broken `pieces`, with up to `longest_gap` fillers of one kind between them.
fn text(pieces: &[&[u8]], length: usize, longest_gap: usize, random: &mut Rng) -> Vec<u8> {
    let mut text = Vec::new();
    while text.len() < length {
        let mut piece = *random.choice(pieces).unwrap();
        if random.u8(..4) == 0 {
            piece = &piece[..random.usize(..piece.len())];
        }
        text.extend(piece);
        let filler = random.choice(FILLERS).unwrap();
        text.extend(filler.repeat(random.usize(..=longest_gap)));
    }
    // Cutting off the front leaves a piece at the very end now and then.
    text.split_off(text.len() - length)
}

/// Returns the number of matches.
fn compare<R: Recognizer>(regex: &Regex, text: &[u8]) -> usize {
    let expected: Vec<_> = regex.find_iter(text).map(|it| it.range()).collect();
    let found: Vec<_> = R::find_iter(text).collect();
    assert_eq!(found, expected, "{regex} on {}", text.escape_ascii());
    found.len()
}

fn check<R: Recognizer>(pattern: &str, pieces: &[&[u8]]) {
    let regex = Regex::new(pattern).unwrap();
    let mut random = Rng::with_seed(7);
    let mut matches = 0;
    for length in 0..LONGEST_SHORT_TEXT {
        let skipped = random.usize(..32);
        let longest_gap = [0, 2, 150][length % 3];
        let text = text(pieces, skipped + length, longest_gap, &mut random);
        matches += compare::<R>(&regex, &text[skipped..]);
    }
    assert!(matches > 20, "{pattern} has only {matches} matches");
}

/// A test for each pattern, which also checks that it gets the prefilter that it is here for.
macro_rules! agree {
    ($($test:ident: $kind:ident, $pattern:literal, $pieces:expr;)*) => {$(
        #[test]
        fn $test() {
            #[automaton(regex = $pattern, bytes)]
            struct Compiled;

            let prefilter = <Compiled as Recognizer>::Machine::PREFILTER;
            assert!(matches!(prefilter, Prefilter::$kind { .. }), "{prefilter:?}");
            check::<Compiled>($pattern, &$pieces.map(|piece| piece.as_ref()));
        }
    )*};
}

agree! {
    one_byte: Exact, r"\n", ["\n", "a"];
    overlapping_occurrences: Exact, "aba", ["ab", "aba", "a"];
    classes_and_raw_bytes: Exact, r"(?-u)(?i:ab)[0-9\xFF]\x00", [&b"aB7\0"[..], b"Ab\xFF\0", b"ab:\0"];
    a_text_that_overlaps_itself: Text, "abababababc", ["ababababab", "ab", "c", "abababababc"];
    a_word_longer_than_a_window: Text, "abcdefghijklmnopqrstuvwxyz0123456789",
        ["abcdefghijklmnopqrstuvwxyz0123456789"];
    words_of_many_lengths: Start, "At|Bee|Cats|Dress|Easter|Fa|Get|Hint|Irons|Jo",
        ["At", "Bee", "Cats", "Dress", "Easter", "Fa", "Get", "Hint", "Irons", "Jo", "Ao", "Iet"];
    bounded_repeats: Start, "[a-z]{8,40}", ["abcdefg", "h", "abcdefghijklmnopqrstuvwxyz"];
    a_repeat_before_an_anchor: Start, "(?m)^#.{9,20}$", ["\n#", "abcde", "é", "ёжик→"];
    unicode_cases: Start, "(?i)ask|ёж", ["ASK", "a\u{17F}\u{212A}", "Ёж", "ёЖ", "aſ"];
    ascii_boundaries: Start, r"(?-u:\b)(if|else)(?-u:\b)", ["if", "else", "_"];
    line_anchors: Start, r"(?m)^#.*$", ["\n#", "#", "x"];
    empty_lines: Start, r"(?m)^$", ["\n", "x"];
    the_start_of_the_text: Start, "^a+|b+c", ["a", "b", "c"];
    a_suffix: Inside, "[a-z]+ing", ["ing", "s", "in"];
    one_of_two_suffixes: Inside, r"[a-z]+(ING|ED)(?-u:\b)", ["aING", "ED", "s"];
    an_inner_byte: Inside, "[a-zя]+@[a-z]+", ["@", "a", "a@b"];
    a_match_around_another: Inside, ".{0,9}XY", ["XY", "X", "a"];
    the_end_of_a_line: Inside, r"(?m)[a-z ]+;$", [";", "a;\n", "a"];
    the_end_of_the_text: End, "[a-z]+$", ["a", "bc"];
}

#[test]
fn many_words() {
    macro_rules! check {
        ($pattern:literal) => {{
            #[automaton(regex = $pattern)]
            struct Words;

            let prefilter = <Words as Recognizer>::Machine::PREFILTER;
            assert!(matches!(prefilter, Prefilter::Words(_)), "{prefilter:?}");
            let words: Vec<_> = $pattern.split('|').map(str::as_bytes).collect();
            check::<Words>($pattern, &words);
        }};
    }
    check!(
        "abstract|async|await|become|box|break|const|continue|crate|dyn|else|enum|extern|false|\
         final|for|gen|impl|let|loop|macro|match|mod|move|mut|override|priv|pub|ref|return|self|\
         static|struct|super|trait|true|try|typeof|union|unsafe|unsized|use|virtual|where|while|\
         yield|int|char|long|short|signed|sizeof|case|auto|inline|register|restrict|нет|как"
    );
}

/// Groups of positions in which the text is all ASCII have probes of their own.
#[test]
fn unicode_classes_in_ascii_and_other_text() {
    #[automaton(regex = r"\d{3}-\d{2}")]
    struct Code;

    let prefilter = <Code as Recognizer>::Machine::PREFILTER;
    let (Prefilter::Start(sieve) | Prefilter::Inside(sieve, _)) = prefilter else {
        panic!("{prefilter:?}");
    };
    assert!(!sieve.ascii_probes.is_empty());
    let pieces = ["123-45", "123-45", "12", "-", "1٢3-4५"];
    check::<Code>(r"\d{3}-\d{2}", &pieces.map(str::as_bytes));
}

/// Near misses make the search change to its fallback, and the plain text after them change back.
#[test]
fn a_fallback_finds_the_same_matches() {
    #[automaton(regex = r"(?m)[a-f]{40}$")]
    struct Hash;

    assert!(<Hash as Recognizer>::Machine::FALLBACK.is_some());
    let regex = Regex::new(r"(?m)[a-f]{40}$").unwrap();
    let mut random = Rng::with_seed(8);
    let mut long = text(&[&[b'a'; 39]], 50_000, 1, &mut random);
    long.extend(text(&[&[b'a'; 41]], 50_000, 300, &mut random));
    long.extend(text(&[&[b'a'; 39]], 9000, 1, &mut random));
    long.extend([b'b'; 45]);
    assert!(compare::<Hash>(&regex, &long) > 50);
}

/// Each `@@` is found. If the walk back from it passed the one before, this would not finish.
#[test]
fn walking_back_is_linear() {
    #[automaton(regex = "[0-9][a-z@]+@@")]
    struct Marked;

    let prefilter = <Marked as Recognizer>::Machine::PREFILTER;
    assert!(matches!(prefilter, Prefilter::Inside(..)));
    assert_eq!(Marked::find("a@@".repeat(100_000)), None);
}
