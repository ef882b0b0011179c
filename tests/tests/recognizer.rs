//! A recognizer's surface.

use automata::{Recognizer, automaton};

#[automaton(regex = r"[0-9]{1,3}(\.[0-9]{1,3}){3}")]
struct Ipv4;

#[test]
fn every_method() {
    const { assert!(Ipv4::accepts_const(b"10.0.0.1") && !Ipv4::accepts_const(b"10.0.0")) };
    assert!(
        Ipv4::accepts("10.0.0.1") && Ipv4::accepts(b"1.1.1.1") && !Ipv4::accepts(String::from("10.0.0.1:80"))
    );
    assert_eq!(Ipv4::longest_prefix("10.0.0.1:80"), Some(8));
    assert_eq!(Ipv4::find("at 10.0.0.1:80"), Some(3..11));
    assert_eq!(Ipv4::find_iter("1.1.1.1 2.2.2.2222").collect::<Vec<_>>(), [0..7, 8..17]);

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

#[test]
fn anchors_hold_only_at_the_ends() {
    #[automaton(regex = "^ab$|^c|d$")]
    struct Anchored;
    assert_eq!(["ab", "c", "d", "abd"].map(Anchored::accepts), [true, true, true, false]);
    assert_eq!(Anchored::find_iter("cabcdd").collect::<Vec<_>>(), [0..1, 5..6]);
}

#[test]
fn only_bytes_admits_what_is_not_utf8() {
    #[automaton(except = "a")]
    struct Text;
    #[automaton(except = "a", bytes)]
    struct Bytes;
    #[automaton(regex = r"(?s-u).*\xFF.*", bytes)]
    struct Marked;
    assert_eq!([&b"\xC3\xA9"[..], b"\xFF", b"a"].map(Text::accepts), [true, false, false]);
    assert_eq!([&b"\xC3\xA9"[..], b"\xFF", b"a"].map(Bytes::accepts), [true, true, false]);
    let mut long = vec![0; 5000];
    assert!(!Marked::accepts(&long));
    long[40] = 0xFF;
    assert!(Marked::accepts(&long));
}

#[test]
fn empty_matches_split_no_character() {
    #[automaton(regex = "a*")]
    struct Many;
    assert_eq!(Many::find_iter("é€aaé").collect::<Vec<_>>(), [0..0, 2..2, 5..7, 9..9]);
}
