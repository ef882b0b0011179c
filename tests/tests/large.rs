//! Large inputs on a small stack, large rule sets, and input that ends anywhere.

use automata::LexError;
use automata_tests::{on_each_backend, show};

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(work)
        .unwrap()
        .join()
        .unwrap();
}

on_each_backend! {
    automaton! {
        (skip = " +", skip = r"/\*(?s:.)*?\*/", skip(nested("(*", "*)")))
        enum Token {
            #[regex(r#""([^"\\]|\\.)*""#)]
            Text,
            #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
            Name,
            #[token("while")]
            While,
        }
    }

    fn spans(text: &str) -> Vec<(Result<Token, LexError>, usize, usize)> {
        Token::lexer(text).spanned().map(|(token, span)| (token, span.start, span.end)).collect()
    }

    #[test]
    fn the_stack_does_not_grow_with_the_input() {
        on_a_small_stack(|| {
            let text = format!("\"{}\"", r#"abc\"é\n "#.repeat(1 << 20));
            assert_eq!(spans(&text), [(Ok(Token::Text), 0, (10 << 20) + 2)]);
            assert_eq!(spans(&format!("/*{}*/", "** comment".repeat(1 << 20))), []);
            assert_eq!(spans(&("/**/".repeat(1_000_000) + "a")), [(Ok(Token::Name), 4_000_000, 4_000_001)]);
            assert_eq!(spans(&"é".repeat(100_000)), [(Ok(Token::Name), 0, 200_000)]);
            assert_eq!(spans(&("(*".repeat(200_000) + &"*)".repeat(200_000))), []);
        });
    }

    #[test]
    fn input_may_end_anywhere() {
        for length in 0..=130 {
            // Each text fills its allocation, so that a memory checker sees any read past the end.
            let exact = |text: String| spans(&text.into_boxed_str());
            let (run, whole) = ("a".repeat(length), |token| (length > 0).then_some((Ok(token), 0, length)));
            assert_eq!(exact(run.clone()), Vec::from_iter(whole(Token::Name)));
            assert_eq!(exact(" ".repeat(length) + "while"), [(Ok(Token::While), length, length + 5)]);
            let unclosed = [(Err(LexError::Unrecognized), 0, 1)].into_iter().chain((length > 0).then_some((Ok(Token::Name), 1, length + 1)));
            assert_eq!(exact(format!("\"{run}")), unclosed.collect::<Vec<_>>());
        }
    }

    #[test]
    fn a_rule_that_fails_inside_a_character_splits_none() {
        automaton! { () enum Token { #[token("a€")] Euro, #[regex("\0+")] Nul } }
        assert_eq!(show(Token::lexer("a₭\0\0a€")), "!Unrecognized:a|!Unrecognized:₭|Nul:\0\0|Euro:a€");
    }

    #[test]
    fn loops_that_can_match_nothing() {
        automaton! { () enum Token { #[regex("(a*)*b")] B, #[regex("(a?|b*)+c")] C, #[regex(r"(\p{L}*_?)*", priority = -1)] Other } }
        assert_eq!(show(Token::lexer("aab bac é_x")), "B:aab|!Unrecognized: |C:bac|!Unrecognized: |Other:é_x");
    }

    #[test]
    fn counted_unicode_classes() {
        automaton! { (regex = r"\w{1,64}") struct Word; }
        automaton! { (skip = " ") enum Token { #[regex(r"\p{L}{2,32}")] Letters } }
        assert_eq!([0, 1, 64, 65].map(|count| Word::accepts("語".repeat(count))), [false, true, true, false]);
        let lengths: Vec<_> = Token::lexer(&"𝒜a".repeat(17)).spanned().map(|(token, span)| (token, span.len())).collect();
        assert_eq!(lengths, [(Ok(Token::Letters), 80), (Ok(Token::Letters), 5)]);
    }
}
