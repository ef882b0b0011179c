//! A lexer's surface: callbacks, errors, extras, spans, and items of every shape.

#![allow(dead_code, reason = "values are read through `Debug`")]

use std::collections::HashMap;
use std::num::ParseIntError;
use std::panic::{AssertUnwindSafe, catch_unwind};

use automata::{Filter, FilterResult, LexError, Lexer, Skip, automaton};
use automata_tests::show;

#[automaton(skip = r"[ \t\r\n]+", skip = "//[^\n]*")]
#[derive(Debug, Clone, PartialEq)]
enum Token<'s> {
    #[token("fn")]
    Fn,
    #[token("select", ignore_case)]
    Select,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    #[regex("0x[0-9a-f]+", hex, priority = 1)]
    Int(u64),
}

fn hex(lex: &mut Lexer<Token>) -> Result<u64, ParseIntError> {
    u64::from_str_radix(&lex.slice()[2..], 16)
}

#[test]
fn tokens_values_and_errors() {
    let text = "fn fné SELECT // x\n 0xff 99999999999999999999 €7";
    let expected = [
        "Fn:fn",
        r#"Name("fné"):fné"#,
        "Select:SELECT",
        "Int(255):0xff",
        "!Rejected:99999999999999999999",
        "!Unrecognized:€",
        "Int(7):7",
    ];
    assert_eq!(show(Token::lexer(text)), expected.join("|"));
    assert_eq!(
        Token::lexer(" fn").spanned().collect::<Vec<_>>(),
        [(Ok(Token::Fn), 1..3)]
    );
}

#[test]
fn spans_are_empty_before_the_first_token_and_after_the_last() {
    let mut lexer = Token::lexer("fn // end");
    assert_eq!(lexer.span(), 0..0);
    assert_eq!(lexer.slice(), "");
    assert_eq!(lexer.remainder(), "fn // end");
    lexer.next();
    let mut copy = lexer.clone();
    for _ in 0..3 {
        assert_eq!(lexer.next(), None);
        assert_eq!(lexer.span(), 9..9);
        assert_eq!(lexer.slice(), "");
        assert_eq!(lexer.remainder(), "");
    }
    assert_eq!(copy.span(), 0..2);
    assert_eq!(copy.next(), None);
}

#[test]
fn a_partial_lexer_stops_before_a_token_that_more_input_could_change() {
    #[automaton(skip = " ")]
    #[derive(Debug)]
    enum Token {
        #[token(".")]
        Dot,
        #[token("...")]
        Dots,
        #[nested("(", ")")]
        Group,
    }
    for (text, tokens, remainder) in [
        (". ..", 1, ".."),
        (". ...", 2, ""),
        ("() (()", 1, "(()"),
        (". ", 1, ""),
    ] {
        let mut lexer = Lexer::<Token>::new_partial(text);
        assert_eq!(lexer.by_ref().map(Result::unwrap).count(), tokens);
        let stop = text.len() - remainder.len();
        assert_eq!(lexer.span(), stop..stop);
        assert_eq!(lexer.remainder(), remainder);
        assert!(lexer.morph::<Token>().next().is_none());
    }
}

#[test]
fn a_bad_bump_panics_and_changes_nothing() {
    let mut lexer = Token::lexer("fn é");
    lexer.next();
    for (bytes, cause) in [
        (2, "inside a character"),
        (4, "past the end"),
        (usize::MAX, "past the end"),
    ] {
        let panic = catch_unwind(AssertUnwindSafe(|| lexer.bump(bytes))).unwrap_err();
        assert!(panic.downcast_ref::<String>().unwrap().contains(cause));
    }
    assert_eq!(lexer.span(), 0..2);
    assert_eq!(lexer.next(), Some(Ok(Token::Name("é"))));
}

#[test]
fn every_kind_of_callback_result() {
    #[derive(Debug, Default, PartialEq)]
    enum Mistake {
        #[default]
        Other,
        Code(u8),
    }
    impl From<u8> for Mistake {
        fn from(code: u8) -> Self {
            Self::Code(code)
        }
    }
    #[automaton(
        error = Mistake,
        extras = HashMap<char, usize>,
        skip("\n", |lex| *lex.extras.entry('\n').or_default() += 1),
    )]
    #[derive(Debug)]
    enum Token {
        #[token("a", |_| 1)]
        #[token("b", |_| None)]
        #[token("c", |_| Err::<u8, u8>(3))]
        #[token("d", |_| Filter::Skip)]
        #[token("e", callback = |_| FilterResult::<u8, u8>::Error(5))]
        #[token("f", |lex: &mut Lexer<'_, Token>| -> Result<u8, u8> { lex.bump(1); Ok(6) })]
        Value(u8),
        #[token("g", |_| ())]
        #[token("h", |_| false)]
        #[token("i", |_| Skip)]
        #[token("j", automata::skip)]
        #[token("k", |_| Token::Value(11))]
        #[token("l", |_| Ok::<Skip, u8>(Skip))]
        #[token("m", |lex| { lex.bump(1); Filter::<()>::Skip })]
        #[token("n", |lex| lex.remainder() == "o?")]
        Unit,
        #[token("o")]
        Owned(String),
    }
    assert_eq!(
        show(Token::lexer("abcdef!")),
        "Value(1):a|!Other:b|!Code(3):c|!Code(5):e|Value(6):f!"
    );
    assert_eq!(
        show(Token::lexer("ghijklm!no?")),
        r#"Unit:g|!Other:h|Value(11):k|Unit:n|Owned("o"):o|!Other:?"#
    );
    let mut lexer = Token::lexer("\n\n");
    assert!(lexer.next().is_none());
    assert_eq!(lexer.extras[&'\n'], 2);
}

#[test]
fn errors_come_from_a_callback_or_from_the_lexers_own() {
    #[automaton(error(&'s str, |lex| lex.slice()))]
    #[derive(Debug)]
    enum Borrowing {
        #[token("a")]
        A,
    }
    assert_eq!(show(Borrowing::lexer("aé")), r#"A:a|!"é":é"#);

    #[derive(Debug)]
    struct Wrapped(LexError);
    impl From<LexError> for Wrapped {
        fn from(error: LexError) -> Self {
            Self(error)
        }
    }
    #[automaton(error = Wrapped)]
    #[derive(Debug)]
    enum Converting {
        #[nested("(", ")")]
        Group,
    }
    assert_eq!(
        show(Converting::lexer("x(")),
        "!Wrapped(Unrecognized):x|!Wrapped(Unclosed):("
    );
}

#[test]
fn extras_need_no_default_and_survive_a_morph() {
    #[automaton(extras = &'s mut Vec<usize>)]
    enum Outer {
        #[token("<", |lex| { let at = lex.span().start; lex.extras.push(at) })]
        Open,
    }
    #[automaton(extras = &'s mut Vec<usize>)]
    #[derive(Debug)]
    enum Inner {
        #[regex("[a-z<]+", |lex| { let end = lex.span().end; lex.extras.push(end) })]
        Word,
    }
    let mut seen = Vec::new();
    let mut outer = Outer::lexer_with_extras("<a<b", &mut seen);
    assert!(matches!(outer.next(), Some(Ok(Outer::Open))));
    assert_eq!(show(outer.morph::<Inner>()), "Word:a<b");
    assert_eq!(seen, [0, 4]);
}

#[test]
fn logos_spellings() {
    #[automaton(
        skip r"\s+",
        subpattern digit = "[0-9]",
        subpattern pair = "(?&digit)(?&digit)|x",
        type T = u8,
    )]
    #[derive(Debug)]
    enum Token<T> {
        #[regex("(?&pair)!", callback = |lex| lex.slice().len() as u8, priority = 3)]
        Pair(T),
        #[token("ok", ignore(case))]
        #[regex("[(?&]k+", ignore(ascii_case))]
        Ok,
        #[regex("#.*", allow_greedy = true)]
        Rest,
    }
    assert_eq!(
        show(Token::lexer("12! x! O\u{212A} &Kk # a")),
        "Pair(3):12!|Pair(2):x!|Ok:O\u{212A}|Ok:&Kk|Rest:# a"
    );
}

#[test]
fn bytes_that_are_not_text() {
    #[automaton(bytes, skip = "\0")]
    #[derive(Debug, PartialEq)]
    enum Token<'s> {
        #[token(b"\xFF\xD8")]
        Magic,
        #[regex(b"\xFF[^\0\xD8]+")]
        Marker(&'s [u8]),
        #[regex("é+")]
        Text,
    }
    let tokens: Vec<_> = Token::lexer(b"\xFF\xD8\0\xFF\xFF\x80\0\xC3\xA9\xC3")
        .spanned()
        .collect();
    let expected = [
        (Ok(Token::Magic), 0..2),
        (Ok(Token::Marker(b"\xFF\xFF\x80")), 3..6),
        (Ok(Token::Text), 7..9),
        (Err(LexError::Unrecognized), 9..10),
    ];
    assert_eq!(tokens, expected);
}

#[test]
fn the_item_is_kept_as_written() {
    #[derive(Debug, Default, PartialEq)]
    #[automaton]
    #[repr(u8)]
    enum Token<'input, 'other, T: Default = (), const N: usize = 1>
    where
        T: Copy,
    {
        /// A doc comment.
        #[default]
        #[token("a")]
        A = 1 << 2,
        #[token("b")]
        B(&'input str) = 9,
        #[token("c", |_| [T::default(); N])]
        C([T; N]),
        Named {
            text: &'other str,
        },
    }
    assert_eq!(
        show(Token::<u8, 2>::lexer("abc")),
        r#"A:a|B("b"):b|C([0, 0]):c"#
    );
    assert_ne!(<Token>::default(), Token::Named { text: "" });
}

#[test]
fn conditions_take_rules_with_them() {
    #[automaton]
    #[derive(Debug)]
    enum Token {
        #[cfg(not(test))]
        #[token("a")]
        Off,
        #[cfg(test)]
        #[token("a")]
        On,
        #[cfg_attr(test, token("b"), cfg_attr(not(test), token("c")))]
        #[cfg_attr(not(test), token("d"))]
        Some,
    }
    assert_eq!(
        show(Token::lexer("abcd")),
        "On:a|Some:b|!Unrecognized:c|!Unrecognized:d"
    );
}

#[test]
fn made_by_macro_rules() {
    macro_rules! lexer {
        (
            $name:ident, $skip:literal,
            $($variant:ident = $pattern:expr => $callback:expr, $priority:expr;)*
        ) => {
            #[automaton(skip = $skip)]
            #[derive(Debug)]
            enum $name {
                $(#[regex($pattern, $callback, priority = $priority)] $variant(usize),)*
            }
        };
    }
    lexer!(First, " ", A = "a+" => |lex| lex.slice().len(), -1; B = "a" => |_| 0, 0;);
    lexer!(Second, "a", C = r"\s" => |lex| lex.span().start, 0;);
    assert_eq!(show(First::lexer("aa a")), "A(2):aa|B(0):a");
    assert_eq!(show(Second::lexer("aa a")), "C(2): ");
}

#[allow(dead_code, non_camel_case_types)]
mod shadowed {
    struct Option;
    struct Result;
    struct Some;
    struct None;
    struct Ok;
    struct Lexer;
    struct Error;
    struct Found;
    struct u8;
    struct usize;
    struct str;
    trait Default {}
    mod core {}
    mod automata {}
    const KEYWORDS: bool = true;

    fn start(_: &mut ::automata::Lexer<Token>) -> bool {
        KEYWORDS
    }

    #[::automata::automaton(skip = " +")]
    #[derive(Debug)]
    pub(super) enum Token {
        #[token("error", start)]
        Error,
        #[token("none")]
        None,
        #[regex("[a-z]+")]
        Self_,
        #[token("+")]
        r#type,
        #[token("-")]
        Source,
    }

    #[::automata::automaton(regex = "a+")]
    pub(super) struct Run;
}

#[test]
fn the_users_names_shadow_nothing() {
    assert_eq!(
        show(shadowed::Token::lexer("error none a+-")),
        "Error:error|None:none|Self_:a|type:+|Source:-"
    );
    assert_eq!(shadowed::Run::find("baa"), Some(1..3));
}
