// Tests of the items in `all-names-1.source.rs`. The module of each release's code includes them.

use automata::{ErrorKind, LexError};
use automata_tests::show;

/// The error of `Counting`, which the lexer makes with `From`.
#[derive(Clone, Debug, PartialEq)]
pub enum Converted {
    Lexing,
    TooLarge,
}

impl From<LexError> for Converted {
    fn from(_: LexError) -> Self {
        Self::Lexing
    }
}

impl From<std::num::ParseIntError> for Converted {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::TooLarge
    }
}

/// The error of `Switching`, which the lexer makes with `Default`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Defaulted;

#[test]
fn recognizers_accept_short_and_long_input() {
    for repeats in [1, 200] {
        let tail = |letter: &str| letter.repeat(repeats);
        assert!(FewStates::accepts(tail("abc") + "d"));
        assert!(!FewStates::accepts(tail("abc") + "ad"));
        assert!(SomeStates::accepts("a".repeat(12) + &tail("b")));
        assert!(!SomeStates::accepts("a".repeat(11) + &tail("b")));
        assert!(ManyStates::accepts("a".repeat(15) + &tail("c")));
        assert!(!ManyStates::accepts("a".repeat(16) + &tail("c")));
        assert!(Greek::accepts(tail("αβ")));
        assert!(!Greek::accepts(tail("αb")));
    }
    assert!(Clock::accepts("12:30"));
    assert!(!Clock::accepts("12:3x"));
    const { assert!(Clock::accepts_const(b"12:30")) };
}

#[test]
fn recognizers_search() {
    let text = " ".repeat(100) + "at 12:30, ann@example";
    assert_eq!(Clock::find(&text), Some(103..108));
    assert_eq!(TableMail::find(&text), Some(110..121));
    assert_eq!(Anchored::find("x12"), Some(0..3));
    assert_eq!(Anchored::find("x12 "), None);
    assert_eq!(FewStates::longest_prefix("cdd"), Some(2));
}

#[test]
fn machines_run() {
    assert!(Balanced::accepts("aabb"));
    assert!(!Balanced::accepts("aab"));
    assert!(Mirrored::accepts("baab"));
    assert!(!Mirrored::accepts("baba"));
    let mut gate = Turnstile::start();
    assert_eq!(gate.step(TurnstileInput::Coin), TurnstileOutput::Unlock);
}

#[test]
fn an_ordinary_lexer_runs() {
    let source = "#if SeLeCt let Let 7 300 ! \"a b\" - -1";
    let expected = [
        "Directive:#if",
        "Select:SeLeCt",
        "Let:let",
        "Name(\"Let\"):Let",
        "Byte(7):7",
        "!Rejected:300",
        "Bang:!",
        "Text:\"a b\"",
        "Minus:-",
        "!Unrecognized:-",
        "Byte(1):1",
    ];
    assert_eq!(show(Plain::lexer(source)), expected.join("|"));
    assert_eq!(show(Plain::lexer("!")), "!Rejected:!");
}

#[test]
fn errors_of_the_users_own_are_made() {
    let mut lexer = Counting::lexer("7 300 ? größer");
    let tokens: Vec<_> = lexer.by_ref().collect();
    let expected = [
        Ok(Counting::Byte(7)),
        Err(Converted::TooLarge),
        Err(Converted::Lexing),
        Ok(Counting::Word),
    ];
    assert_eq!(tokens, expected);
    assert_eq!(lexer.extras, 2);
}

#[test]
fn modes_are_switched_pushed_and_popped() {
    use Switching::*;
    let tokens: Vec<_> = Switching::lexer(b"\xFFab(c)\x00d").collect();
    let expected = [Up, Word, Open, Word, Close, Down].map(Ok);
    assert_eq!(tokens[..6], expected);
    assert_eq!(tokens[6..], [Err(Defaulted)]);
}

#[test]
fn layout_is_the_same_whole_in_chunks_and_from_a_reader() {
    use Indented::*;
    let source = "a\n  # note\n  b \\\n (/* /* */ */\n[=[]]]=])\n";
    let expected = [
        Name, Newline, Comment, Blank, Indent, Name, Open, Blank, Long, Close, Newline, Dedent,
    ];
    let whole: Vec<_> = Indented::lexer(source).map(Result::unwrap).collect();
    assert_eq!(whole, expected);

    let streamed: Vec<_> = Indented::stream(source.as_bytes())
        .map(Result::unwrap)
        .collect();
    assert_eq!(streamed, expected);

    let mut fed = Vec::new();
    let mut keep = |token: Result<Indented, _>, _| fed.push(token.unwrap());
    let mut lexer = Indented::chunked();
    for byte in source.bytes() {
        lexer.feed([byte], &mut keep).unwrap();
    }
    lexer.finish(&mut keep).unwrap();
    assert_eq!(fed, expected);
}

#[test]
fn a_parser_has_spans_a_context_and_several_starts() {
    let mut spans = Vec::new();
    let values = by_table::parse("1 + 6 / 2; sum(1, 2,);", &mut spans);
    assert_eq!(values, Ok(vec![Some(4), Some(3)]));
    assert_eq!(spans, [(0, 10), (11, 22)]);
    assert_eq!(by_table::parse_expr("(2)", &mut spans), Ok(2));
}

#[test]
fn a_parser_reports_errors_and_recovers() {
    let spans = &mut Vec::new();
    let error = by_table::parse_expr("(1 2", spans).unwrap_err();
    assert_eq!(error.expected(), [r#""+""#, r#""/""#, r#"")""#]);
    assert_eq!(error.span(), 3..4);

    let error = by_table::parse_expr("1 / 0", spans).unwrap_err();
    assert!(matches!(
        error.kind(),
        ErrorKind::Action("division by zero")
    ));

    let error = by_table::parse_expr(&"(".repeat(60), spans).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooDeep(50)));

    let (values, errors) = by_table::parse_recovering("1 1; 2;", spans);
    assert_eq!(values, Some(vec![None, Some(2)]));
    assert_eq!(errors.len(), 1);
}

#[test]
fn a_parser_takes_tokens_that_are_not_clone() {
    use by_match::Token::*;
    let name = |text: &str| Name(text.into());
    let pair = by_match::parse_tokens([name("a"), Equal, name("b"), Bang]);
    assert_eq!(pair, Ok(("a".into(), vec!["b".into()], true)));

    let mut parser = by_match::parser();
    parser.push(name("a"), 0..1).unwrap();
    parser.push(Equal, 1..2).unwrap();
    assert!(!parser.is_complete());
    parser.push(name("b"), 2..3).unwrap();
    assert!(parser.is_complete());
    assert_eq!(parser.finish(), Ok(("a".into(), vec!["b".into()], false)));
}

#[test]
fn a_sparse_table_of_actions_is_read() {
    use sparse::Token::*;
    assert_eq!(sparse::parse_tokens([T194, T0]), Ok(()));
    let error = sparse::parse_tokens([T0, T1, T2, T4]).unwrap_err();
    assert_eq!(error.expected(), ["T3"]);
}
