//! Large inputs on a small stack, large rule sets, and input that ends anywhere.

use std::thread;

use automata::{LexError, Span};
use automata_tests::{on_each_backend, show};

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    let thread = thread::Builder::new().stack_size(256 << 10);
    thread.spawn(work).unwrap().join().unwrap();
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

    /// The text is made to fill its allocation, so that a memory checker sees a read past its end.
    fn lex(text: String) -> Vec<(Result<Token, LexError>, Span)> {
        Token::lexer(&text.into_boxed_str()).spanned().collect()
    }

    #[test]
    fn the_stack_does_not_grow_with_the_input() {
        on_a_small_stack(|| {
            let long_text = format!("\"{}\"", r#"abc\"é\n "#.repeat(1 << 20));
            assert_eq!(lex(long_text), [(Ok(Token::Text), 0..(10 << 20) + 2)]);

            let long_comment = format!("/*{}*/", "** comment".repeat(1 << 20));
            assert_eq!(lex(long_comment), []);

            let many_comments = "/**/".repeat(1_000_000) + "a";
            assert_eq!(lex(many_comments), [(Ok(Token::Name), 4_000_000..4_000_001)]);

            let long_name = "é".repeat(100_000);
            assert_eq!(lex(long_name), [(Ok(Token::Name), 0..200_000)]);

            let deep_comment = "(*".repeat(200_000) + &"*)".repeat(200_000);
            assert_eq!(lex(deep_comment), []);
        });
    }

    #[test]
    fn input_may_end_anywhere() {
        let lone_quote = || (Err(LexError::Unrecognized), 0..1);
        assert_eq!(lex(String::new()), []);
        assert_eq!(lex("\"".into()), [lone_quote()]);
        for length in 1..=130 {
            let name = "a".repeat(length);
            assert_eq!(lex(name.clone()), [(Ok(Token::Name), 0..length)]);

            let keyword = " ".repeat(length - 1) + "while";
            assert_eq!(lex(keyword), [(Ok(Token::While), length - 1..length + 4)]);

            let unclosed = format!("\"{name}");
            assert_eq!(lex(unclosed), [lone_quote(), (Ok(Token::Name), 1..length + 1)]);
        }
    }

    #[test]
    fn a_rule_that_fails_inside_a_character_splits_none() {
        automaton! { () enum Token { #[token("a€")] Euro, #[regex("\0+")] Nul } }
        assert_eq!(
            show(Token::lexer("a₭\0\0a€")),
            "!Unrecognized:a|!Unrecognized:₭|Nul:\0\0|Euro:a€",
        );
    }

    #[test]
    fn loops_that_can_match_nothing() {
        automaton! {
            ()
            enum Token {
                #[regex("(a*)*b")]
                B,
                #[regex("(a?|b*)+c")]
                C,
                #[regex(r"(\p{L}*_?)*", priority = -1)]
                Other,
            }
        }
        assert_eq!(
            show(Token::lexer("aab bac é_x")),
            "B:aab|!Unrecognized: |C:bac|!Unrecognized: |Other:é_x",
        );
    }

    #[test]
    fn counted_unicode_classes() {
        automaton! { (regex = r"\w{1,64}") struct Word; }
        for (count, expected) in [(0, false), (1, true), (64, true), (65, false)] {
            assert_eq!(Word::accepts("語".repeat(count)), expected);
        }

        automaton! { (skip = " ") enum Token { #[regex(r"\p{L}{2,32}")] Letters } }
        let tokens: Vec<_> = Token::lexer(&"𝒜a".repeat(17)).spanned().collect();
        assert_eq!(tokens, [(Ok(Token::Letters), 0..80), (Ok(Token::Letters), 80..85)]);
    }
}
