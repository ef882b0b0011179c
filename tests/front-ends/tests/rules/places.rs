//! The spans and texts of the parts of a rule.

use automata::automaton;

#[automaton(skip = " +", start(Spans, Texts, Gaps, Inner, Function))]
mod parts {
    use automata::Span;

    rules! {
        Spans: Vec<Span> -> "<" a:"a" op:"+"? b:"b"+ ">" {
            vec![span!(), span!(a), span!(op), span!(a..b), span!(b..), span!(..a), span!(a)]
        };
        Texts: String -> "<" op:("+" | "-") b:"b"* ">" {
            format!("{}/{}/{}", text!(), text!(op), text!(op..=b))
        };
        Gaps: [Span; 3] -> first:() "a" Empty between:() Empty "b" last:() {
            [span!(first), span!(between), span!(last)]
        };
        Empty -> ();

        Inner: (Span, &'s str) -> "<" Spanned<"a" "b"> ">";
        #[inline]
        Spanned<T>: (Span, &str) -> T { (span!(), text!()) };
    }

    #[rule(Function -> "<" op:("+" | "-") b:"b" ">")]
    #[allow(clippy::needless_lifetimes, reason = "a lifetime of any name must do")]
    fn function<'a>(
        #[span(op)] sign: Span,
        #[text(op..b)] text: &'a str,
        #[text] all: String,
    ) -> (Span, &'a str, String) {
        (sign, text, all)
    }
}

#[test]
fn a_block_has_the_span_of_any_run_of_its_terms() {
    let spans = parts::parse_spans(" < a + b b > ").ok().unwrap();
    assert_eq!(spans, [1..12, 3..4, 5..6, 3..10, 7..12, 1..4, 3..4]);
    let spans = parts::parse_spans("< a  b >").ok().unwrap();
    assert_eq!(spans[2], 3..3);
}

#[test]
fn a_block_has_the_text_of_any_run_of_its_terms() {
    let texts = parts::parse_texts(" < - b  b > ").ok().unwrap();
    assert_eq!(texts, "< - b  b >/-/- b  b");
}

#[test]
fn an_empty_group_marks_the_gap_between_its_neighbours() {
    assert_eq!(parts::parse_gaps(" a   b ").ok(), Some([1..1, 2..5, 6..6]));
}

#[test]
fn an_inline_rule_covers_its_own_symbols() {
    assert_eq!(parts::parse_inner("< a b >").ok(), Some((2..5, "a b")));
}

#[test]
fn a_function_takes_spans_and_texts_by_label() {
    let expected = (2..3, "+ b", "< + b>".to_owned());
    assert_eq!(parts::parse_function("< + b>").ok(), Some(expected));
}

#[test]
fn other_entry_points_are_given_the_source() {
    let source = "< a b >";
    let tokens = || parts::Token::lexer(source).spanned();
    let parsed = parts::parse_inner_tokens(tokens(), source);
    assert_eq!(parsed.ok(), Some((2..5, "a b")));

    let mut parser = parts::inner_parser(source);
    for (token, span) in tokens() {
        parser.push(token.unwrap(), span).unwrap();
    }
    assert_eq!(parser.finish().ok(), Some((2..5, "a b")));
}

#[automaton]
mod own_macro {
    macro_rules! span {
        ($start:expr, $end:expr) => {
            ($start, $end)
        };
    }

    rules! {
        Start: (usize, usize) -> "(" inner:"x" ")" { span!(span!(inner).start, span!().end) };
    }
}

#[test]
fn a_macro_of_the_same_name_takes_the_calls_with_other_arguments() {
    assert_eq!(own_macro::parse("(x)").ok(), Some((1, 3)));
}

#[automaton]
mod bytes {
    #[automaton(bytes)]
    pub enum Token {
        #[regex(b"[\x80-\xff]+")]
        High,
    }

    #[rule(Start -> "<" high:High ">")]
    fn start<'a>(#[text(high)] high: &'a [u8], #[context] count: &mut usize) -> &'a [u8] {
        *count += 1;
        high
    }
}

#[test]
fn text_may_be_bytes_and_goes_with_a_context_of_functions() {
    let mut count = 0;
    assert_eq!(
        bytes::parse(b"<\xfe\xff>", &mut count).ok(),
        Some(&b"\xfe\xff"[..])
    );
    assert_eq!(count, 1);
}
