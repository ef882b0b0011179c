//! Assertions that decide where a group ends.

use automata::automaton;
use fastrand::Rng;
use regex::Regex;

use super::oracle::random_text;

#[test]
fn groups_in_a_search_see_the_surroundings() {
    #[automaton(regex = r"(?:(?<first>\b)|(?<inner>))a(?<last>\b)?")]
    struct Letter {
        first: Option<String>,
        inner: Option<String>,
        last: Option<String>,
    }

    let regex = Regex::new(r"(?:(?<first>\b)|(?<inner>))a(?<last>\b)?").unwrap();
    let mut rng = Rng::with_seed(7);
    for _ in 0..200 {
        let text = random_text(&mut rng, 8);
        let letters = Letter::parse_iter(&text).map(Result::unwrap);
        let found = letters.map(|it| [it.first, it.inner, it.last].map(|group| group.is_some()));
        let expected = regex.captures_iter(&text);
        let expected = expected.map(|it| [1, 2, 3].map(|group| it.get(group).is_some()));
        assert!(found.eq(expected), "{text:?}");
    }
}

#[test]
fn groups_in_chunks_see_the_dropped_text() {
    #[automaton(skip = "[^a]")]
    enum Token {
        #[regex(r"(?:(?<first>\b)|\B)a(?<last>\b)?")]
        Letter {
            first: Option<String>,
            last: Option<String>,
        },
    }

    let regex = Regex::new(r"(?:(?<first>\b)|\B)a(?<last>\b)?").unwrap();
    let mut rng = Rng::with_seed(8);
    for _ in 0..200 {
        let text = random_text(&mut rng, 8);
        let mut found = Vec::new();
        let mut note = |token: Result<Token, _>, _| {
            let Token::Letter { first, last } = token.unwrap();
            found.push([first.is_some(), last.is_some()]);
        };
        let mut lexer = Token::chunked();
        for byte in text.bytes() {
            lexer.feed([byte], &mut note).unwrap();
        }
        lexer.finish(&mut note).unwrap();
        let expected = regex.captures_iter(&text);
        let expected = expected.map(|it| [1, 2].map(|group| it.get(group).is_some()));
        assert_eq!(found, expected.collect::<Vec<_>>(), "{text:?}");
    }
}
