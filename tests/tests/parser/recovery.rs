//! Recovery from syntax errors and from the lexer's errors.

/// What `parse_recovering` gives: the value, and the start and the end of each error.
macro_rules! recovered {
    ($module:ident, $text:expr) => {{
        let (value, errors) = $module::parse_recovering($text);
        let spans = errors.iter().map(|error| error.span());
        let ends: Vec<_> = spans.map(|span| (span.start, span.end)).collect();
        (value, ends)
    }};
}

#[test]
fn each_mistake_is_reported_once_and_parsing_goes_on() {
    on_both! {
        (skip = " ", left("+"))
        mod g {
            #[rule(Lines -> Line*)]
            fn lines(lines: Vec<String>) -> String { lines.join(" ") }
            #[rule(Line -> E ";")]
            #[rule(E -> "(" E ")")]
            fn same(value: String) -> String { value }
            #[rule(Line -> error ";")]
            #[rule(E -> "(" error ")")]
            fn invalid(#[span] span: automata::Span) -> String { format!("<{span:?}>") }
            #[rule(E -> "x")]
            fn x() -> String { "x".into() }
            #[rule(E -> E "+" E, fallible)]
            fn add(a: String, b: String) -> Result<String, &'static str> {
                if a.len() < 2 { Ok(a + &b) } else { Err("long") }
            }
        }
        let cases = [
            ("x; x + + x x; x;", Some("x <3..13> x"), vec![(7, 8)]),
            ("+;+; (x x) ;", Some("<0..2> <2..4> <5..10>"), vec![(0, 1), (2, 3), (8, 9)]),
            ("(x + ; x;", Some("<0..6> x"), vec![(5, 6)]),
            ("x ?? x; x;", Some("<0..7> x"), vec![(2, 3)]),
            ("x+x+x; x;", Some("<0..6> x"), vec![(0, 5)]),
            ("x; x + ", None, vec![(7, 7)]),
        ];
        for (text, value, errors) in cases {
            assert_eq!(recovered!(g, text), (value.map(String::from), errors), "{text}");
        }
        assert_eq!(g::parse_recovering("x + ;").1[0].found(), Some(&g::Token::Semicolon));

        // The rule that takes the semicolon may begin any number of symbols below the top.
        let deep = "(".repeat(1000) + "; x;";
        assert_eq!(recovered!(g, &deep), (Some("<0..1001> x".into()), vec![(1000, 1001)]));
    }
}

#[test]
fn an_error_rule_that_takes_no_token_still_makes_progress() {
    on_both! {
        ()
        mod g {
            #[rule(List -> Item*)]
            fn all(items: Vec<bool>) -> Vec<bool> { items }
            #[rule(Item -> "a" "b")]
            fn good() -> bool { true }
            #[rule(Item -> error)]
            fn bad() -> bool { false }
        }
        let items = vec![false, true, true, false];
        assert_eq!(recovered!(g, "bbbababb"), (Some(items), vec![(0, 1), (7, 8)]));
        assert_eq!(recovered!(g, "aaaab").1.len(), 1);
        assert_eq!(recovered!(g, "aba"), (Some(vec![true, false]), vec![(3, 3)]));
    }
}

#[test]
fn an_error_that_points_back_does_not_shorten_what_was_dropped() {
    on_both! {
        ()
        mod g {
            #[automaton(skip = " ")]
            pub enum Token {
                #[token("<", push = Tag)]
                Open,
                #[token(">", mode = Tag, pop)]
                Close,
                #[token("w", mode(Main, Tag))]
                Word,
                #[token("k", mode = Tag)]
                Keep,
            }
            #[rule(A -> "w" "<" "w"* ">" | error)]
            fn whole(#[span] span: automata::Span) -> automata::Span { span }
            #[rule(A -> "<" "k" "w" Rest)]
            fn rest(span: automata::Span) -> automata::Span { span }
            #[rule(Rest -> error)]
            fn dropped(#[span] span: automata::Span) -> automata::Span { span }
        }
        let cases = [
            ("w <wwww", 0..7, (2, 3)),
            ("w w <www", 0..8, (2, 3)),
            ("w <w?ww", 0..7, (4, 5)),
            // Nothing is dropped, so `error` does not reach back over the symbols that stay.
            ("<kw", 3..3, (0, 1)),
        ];
        for (text, span, error) in cases {
            let tokens = g::Token::lexer(text).spanned();
            assert_eq!(g::parse_tokens_recovering(tokens).0, Some(span.clone()), "{text}");
            assert_eq!(recovered!(g, text), (Some(span), vec![error]), "{text}");
        }
    }
}
