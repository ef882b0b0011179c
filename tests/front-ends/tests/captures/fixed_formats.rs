//! Whole inputs of one length, with a range of bytes for each position.

use automata::{Recognizer, automaton};
use regex::bytes::Regex;

/// Checks each prefix of `sample` written twice, and `sample` with any byte at any position.
fn check<R: Recognizer>(pattern: &str, sample: &str) {
    let oracle = Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
    let agree = |text: &[u8]| assert_eq!(R::accepts(text), oracle.is_match(text), "{text:?}");
    assert!(R::accepts(sample));
    let twice = sample.repeat(2).into_bytes();
    for length in 0..=twice.len() {
        agree(&twice[..length]);
    }
    for at in 0..sample.len() {
        let mut text = sample.as_bytes().to_vec();
        for byte in 0..=u8::MAX {
            text[at] = byte;
            agree(&text);
        }
    }
}

#[test]
fn any_byte_at_any_position_gets_the_verdict_of_the_regex_crate() {
    macro_rules! check {
        ($pattern:literal, $sample:literal) => {{
            #[automaton(regex = $pattern)]
            struct Format;
            check::<Format>($pattern, $sample);
        }};
    }
    check!("[0-9]{8}", "20240229");
    check!(r"[0-9٠-٩]{4}-[0-9]{2}-[0-9]{2}", "2024-02-29");
    check!(r"[0-9٠-٩]{4}-[0-9]{2}-[0-9]{2}", "202٤-02-29");
    check!(r"[\x00-\x7F][\x00-a]{7}[b-\x7F]{8}", "zaaaaaaabbbbbbbb");
}
