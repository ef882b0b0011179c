//! A recognizer's surface.

use automata::{Recognizer, automaton};
use fastrand::Rng;
use regex::bytes::Regex;

#[automaton(regex = r"[0-9]{1,3}(\.[0-9]{1,3}){3}")]
struct Ipv4;

#[test]
fn every_method() {
    const { assert!(Ipv4::accepts_const(b"10.0.0.1") && !Ipv4::accepts_const(b"10.0.0")) };
    assert!(Ipv4::accepts("10.0.0.1"));
    assert!(Ipv4::accepts(b"1.1.1.1"));
    assert!(!Ipv4::accepts(String::from("10.0.0.1:80")));
    assert_eq!(Ipv4::longest_prefix("10.0.0.1:80"), Some(8));
    assert_eq!(Ipv4::find("at 10.0.0.1:80"), Some(3..11));
    assert_eq!(
        Ipv4::find_iter("1.1.1.1 2.2.2.2222").collect::<Vec<_>>(),
        [0..7, 8..17]
    );

    let mut run = Ipv4::start();
    let states = ["10.0.", "0.1", "x"].map(|piece| {
        run.feed(piece);
        (run.is_accepting(), run.is_dead())
    });
    assert_eq!(states, [(false, false), (true, false), (false, true)]);

    fn generic<R: Recognizer>() -> bool {
        R::accepts("1.2.3.4")
    }
    assert!(generic::<Ipv4>());
}

/// Inserts a piece at a random place in `text`, or replaces a byte with it.
fn edit(text: &mut Vec<u8>, random: &mut Rng) {
    const PIECES: [&[u8]; 10] = [
        b"",
        b"7",
        b"a",
        b".",
        b"-",
        b"\0",
        b"\x80",
        b"\xB7",
        "٣".as_bytes(),
        b"abcdefghi",
    ];
    let start = random.usize(..text.len());
    let end = start + random.usize(..2);
    let piece = random.choice(PIECES).unwrap();
    text.splice(start..end, piece.iter().copied());
}

/// Checks the recognizer of `pattern` on edits of `sample`, which is in its language.
fn check_edits<R: Recognizer>(pattern: &str, sample: &str) {
    assert!(R::accepts(sample));
    let oracle = Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let mut random = Rng::with_seed(0);
    for round in 0..3000 {
        let copies = if random.u8(..6) == 0 { 2 } else { 1 };
        let mut text = sample.repeat(copies).into_bytes();
        for _ in 0..round % 3 {
            edit(&mut text, &mut random);
        }
        let expected = oracle.is_match(&text);
        assert_eq!(R::accepts(&text), expected, "{pattern} on {text:?}");
    }
}

#[test]
fn short_fields_agree_with_the_regex_crate_under_any_edit() {
    macro_rules! check {
        ($pattern:literal, $sample:expr) => {{
            #[automaton(regex = $pattern)]
            struct Field;
            check_edits::<Field>($pattern, $sample);
        }};
    }
    let long_sample = format!("{}-{}", "abcd".repeat(8), "7".repeat(31));
    check!(r"\d{4}-\d{2}-\d{2}", "2024-02-29");
    check!("[0-9a-f]{3}", "a07");
    check!("[a-f]{32}-[0-9]{31}", &long_sample);
    check!(r"[\w.]+@\w+(\.\w+)+", "ann.b@c.org");
    check!(r"(\d{1,3}\.){3}\d{1,3}", "10.200.3.44");
    check!("([0-9]{1,3}[.-])+", "1.22-333.4-55.666.");
    check!("(aa|7)*", "aa7aaaa7");
}

#[test]
fn anchors_hold_only_at_the_ends() {
    #[automaton(regex = "^ab$|^c|d$")]
    struct Anchored;
    assert_eq!(
        ["ab", "c", "d", "abd"].map(Anchored::accepts),
        [true, true, true, false]
    );
    assert_eq!(
        Anchored::find_iter("cabcdd").collect::<Vec<_>>(),
        [0..1, 5..6]
    );
}

#[test]
fn only_bytes_admits_what_is_not_utf8() {
    #[automaton(except = "a")]
    struct Text;
    #[automaton(except = "a", bytes)]
    struct Bytes;
    #[automaton(regex = r"(?s-u).*\xFF.*", bytes)]
    struct Marked;
    assert_eq!(
        [&b"\xC3\xA9"[..], b"\xFF", b"a"].map(Text::accepts),
        [true, false, false]
    );
    assert_eq!(
        [&b"\xC3\xA9"[..], b"\xFF", b"a"].map(Bytes::accepts),
        [true, true, false]
    );
    let mut long = vec![0; 5000];
    assert!(!Marked::accepts(&long));
    long[40] = 0xFF;
    assert!(Marked::accepts(&long));
}

#[test]
fn empty_matches_split_no_character() {
    #[automaton(regex = "a*")]
    struct Many;
    assert_eq!(
        Many::find_iter("é€aaé").collect::<Vec<_>>(),
        [0..0, 2..2, 5..7, 9..9]
    );
}
