//! A parser's surface, and the faults that parser generators are known for.

#![allow(
    unreachable_pub,
    reason = "the modules are written as users write them"
)]

use std::cell::Cell;
use std::rc::Rc;

use automata::{ErrorKind, LexError, Span, automaton};

/// Runs the checks on the module, once for each back end.
macro_rules! on_both {
    (($($options:tt)*) $module:item $($checks:tt)*) => {
        { #[automaton(backend = "table", $($options)*)] $module $($checks)* }
        { #[automaton(backend = "match", $($options)*)] $module $($checks)* }
    };
}

#[test]
fn precedence_as_in_yacc() {
    on_both! {
        (nonassoc("<"), left("+", "-"), right("^"), right(Negation), skip = " ")
        mod g {
            #[rule(E -> "x")]
            fn x() -> String { "x".into() }
            #[rule(E -> E ("<" | "+" | "-" | "^") E)]
            fn binary(a: String, b: String) -> String { format!("({a}{b})") }
            #[rule(E -> "-" E, prec = Negation)]
            fn negate(a: String) -> String { format!("[{a}]") }
            #[rule(E -> "if" E "then" "{" E "}" ("else" "{" E "}")?)]
            fn choose(a: String, b: String, c: Option<String>) -> String { format!("{a}?{b}:{c:?}") }
        }
        assert_eq!(g::parse("x - x + x < -x ^ x ^ x").unwrap(), "(((xx)x)([x](xx)))");
        assert_eq!(g::parse("if x then {x}").unwrap(), "x?x:None");
        let error = g::parse("x < x < x").unwrap_err();
        assert_eq!((error.span(), error.found()), (6..7, Some(&g::Token::Less)));
        assert_eq!(error.to_string(), r#"expected "+", "-", "^" or end of input, found "<" at byte 6"#);
        let error = g::parse("x +  ").unwrap_err();
        assert!(error.is_incomplete() && error.span() == (5..5) && error.to_string().contains("found end of input"));
        assert_eq!(g::parse("x ?").unwrap_err().kind(), &ErrorKind::Lex(LexError::Unrecognized));
    }
}

#[test]
fn a_grammar_that_is_lr1_but_not_lalr() {
    on_both! {
        ()
        mod g {
            #[rule(S -> "a" E "c" | "a" F "d" | "b" F "c" | "b" E "d")]
            fn same(which: char) -> char { which }
            #[rule(E -> "e")]
            fn e() -> char { 'E' }
            #[rule(F -> "e")]
            fn f() -> char { 'F' }
        }
        assert_eq!(["aec", "aed", "bec", "bed"].map(|text| g::parse(text).unwrap()), ['E', 'F', 'F', 'E']);
    }
}

#[test]
fn repetition_groups_and_several_starts() {
    on_both! {
        (start(Items, ManyOptions, Dangling), skip = " ")
        mod g {
            #[automaton]
            pub enum Token<'a> {
                #[regex("[a-z]")]
                Name(&'a str),
                #[token("!")]
                Bang,
            }
            #[rule(Items -> "[" list((Name "=" Name+), ",", trailing) "]" Bang? "."* (Name ";")?)]
            fn items<'a>(pairs: Vec<(&'a str, Vec<&'a str>)>, bang: bool, dots: Vec<()>, last: Option<&str>) -> String {
                format!("{pairs:?} {bang} {} {last:?}", dots.len())
            }
            #[rule(ManyOptions -> "1"? "2"? "3"? "4"? "5"? "6"? "7"? ("8" Name)? "9"?)]
            fn many(name: Option<&str>) -> Option<&str> { name }
            #[rule(Dangling -> "?" Dangling (":" Dangling)?, prefer_shift)]
            fn choice(yes: String, no: Option<String>) -> String { format!("({yes}{})", no.unwrap_or_default()) }
            #[rule(Dangling -> Name)]
            fn leaf(name: &str) -> String { name.into() }
        }
        assert_eq!(g::parse("[a = b c, d = e,] !.. z;").unwrap(), r#"[("a", ["b", "c"]), ("d", ["e"])] true 2 Some("z")"#);
        assert_eq!(g::parse_items("[]").unwrap(), "[] false 0 None");
        assert!(g::parse("[,]").is_err());
        assert_eq!(["", "2 7 8x 9"].map(|text| g::parse_many_options(text).unwrap()), [None, Some("x")]);
        assert_eq!(g::parse_dangling("??a:b").unwrap(), "((ab))");
    }
}

#[test]
fn empty_rules_stretch_no_span() {
    on_both! {
        (skip = " ")
        mod g {
            type Spans = Vec<automata::Span>;
            #[rule(S -> "<" Inner ">")]
            fn whole() {}
            #[rule(Inner -> Empty "a" "b" Empty)]
            #[rule(Empty -> )]
            fn note(#[context] spans: &mut Spans, #[span] span: automata::Span) { spans.push(span) }
        }
        let mut spans = Vec::new();
        g::parse("<  a b  >", &mut spans).unwrap();
        assert_eq!(spans, [1..1, 6..6, 3..6]);
    }
}

#[test]
fn tokens_from_any_lexer_and_one_at_a_time() {
    on_both! {
        (left("+"))
        mod g {
            /// Neither `Clone` nor `Debug`.
            pub enum Token {
                Number(Box<u32>),
                #[token("+")]
                Plus,
                Unused { _why: () },
            }
            #[rule(Sum -> Number)]
            fn same<T>(number: T) -> T { number }
            #[rule(Sum -> Sum "+" Sum)]
            #[allow(clippy::boxed_local)]
            fn add(a: Box<u32>, b: Box<u32>) -> Box<u32> { Box::new(*a + *b) }
        }
        use g::Token::*;
        let number = |n| Number(Box::new(n));
        assert_eq!(*g::parse_tokens([number(1), Plus, number(2)]).unwrap(), 3);
        assert_eq!(g::parse_tokens([(number(1), 0..3), (Unused { _why: () }, 4..9)]).unwrap_err().span(), 4..9);
        assert_eq!(g::parse_tokens([Ok((0, number(1), 1)), Err("oops")]).unwrap_err().to_string(), "oops at byte 1");

        let mut parser = g::parser();
        assert!(parser.push(number(4), 0..1).is_ok() && parser.is_complete());
        assert_eq!(parser.push(number(9), 1..2).unwrap_err().expected(), [r#""+""#, "end of input"]);
        assert!(parser.push(Plus, 1..2).is_ok() && !parser.is_complete() && parser.expected() == ["Number"]);
        parser.push(number(5), 2..3).unwrap();
        assert_eq!(*parser.finish().unwrap(), 9);
    }
}

#[test]
fn recovery_reports_each_mistake_once_and_goes_on() {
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
            fn add(a: String, b: String) -> Result<String, &'static str> { if a.len() < 2 { Ok(a + &b) } else { Err("long") } }
        }
        let run = |text| {
            let (value, errors) = g::parse_recovering(text);
            (value, errors.iter().map(|error| (error.span().start, error.span().end)).collect::<Vec<_>>())
        };
        assert_eq!(run("x; x + + x x; x;"), (Some("x <3..13> x".into()), vec![(7, 8)]));
        assert_eq!(run("+;+; (x x) ;"), (Some("<0..2> <2..4> <5..10>".into()), vec![(0, 1), (2, 3), (8, 9)]));
        assert_eq!(run("(x + ; x;"), (Some("<0..6> x".into()), vec![(5, 6)]));
        assert_eq!(run("x ?? x; x;"), (Some("<0..7> x".into()), vec![(2, 3)]));
        assert_eq!(run("x+x+x; x;"), (Some("<0..6> x".into()), vec![(0, 5)]));
        assert_eq!(run("x; x + "), (None, vec![(7, 7)]));
        assert_eq!(g::parse_recovering("x + ;").1[0].found(), Some(&g::Token::Semicolon));
    }
}

#[test]
fn an_error_rule_that_takes_no_token_still_makes_progress() {
    on_both! {
        ()
        mod g {
            #[rule(List -> Item*)]
            fn count(items: Vec<bool>) -> Vec<bool> { items }
            #[rule(Item -> "a" "b")]
            fn good() -> bool { true }
            #[rule(Item -> error)]
            fn bad() -> bool { false }
        }
        let run = |text| {
            let (value, errors) = g::parse_recovering(text);
            (value.unwrap(), errors.iter().map(|error| error.span()).collect::<Vec<Span>>())
        };
        assert_eq!(run("bbbababb"), (vec![false, true, true, false], vec![0..1, 7..8]));
        assert_eq!(run("aaaab").1.len(), 1);
        assert_eq!((run("aba").0, run("aba").1[0].clone()), (vec![true, false], 3..3));
    }
}

/// Counts how many of its kind are alive.
pub struct Tracked(Rc<Cell<i32>>);

impl Drop for Tracked {
    fn drop(&mut self) {
        self.0.set(self.0.get() - 1);
    }
}

#[test]
fn each_value_is_dropped_once() {
    on_both! {
        ()
        mod g {
            use crate::{Cell, Rc, Tracked};
            #[rule(S -> "(" S ")" | "(" error ")" V)]
            fn same(value: Tracked) -> Tracked { value }
            #[rule(S -> V "!")]
            fn explode(_: Tracked) -> Tracked { panic!("on purpose") }
            #[rule(S -> "[" V+ "]" S)]
            fn inner(_: Vec<Tracked>, value: Tracked) -> Tracked { value }
            #[rule(V -> "w")]
            #[rule(S -> ".")]
            fn make(#[context] alive: &mut Rc<Cell<i32>>) -> Tracked {
                alive.set(alive.get() + 1);
                Tracked(alive.clone())
            }
        }
        let mut alive = Rc::new(Cell::new(0));
        let value = g::parse("[ww][w].", &mut alive);
        assert_eq!((value.is_ok(), alive.get()), (true, 1));
        drop(value);
        assert!(g::parse("[ww][ww", &mut alive).is_err());
        assert!(g::parse_recovering("[w]([ww)w", &mut alive).0.is_some());
        assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| g::parse("[ww]w!", &mut alive).is_ok())).is_err());
        assert_eq!(alive.get(), 0);
    }
}

#[test]
fn depth_and_length_take_no_stack() {
    let work = || {
        on_both! {
            ()
            mod g {
                #[rule(S -> "(" S ")")]
                fn deeper(depth: usize) -> usize { depth + 1 }
                #[rule(S -> "a"*)]
                fn length(items: Vec<()>) -> usize { items.len() }
            }
            assert_eq!(g::parse(&("(".repeat(1_000_000) + &")".repeat(1_000_000))), Ok(1_000_000));
            assert_eq!(g::parse(&"(".repeat(1_000_000)).unwrap_err().expected().len(), 3);
        }
        #[automaton(max_depth = 3)]
        mod limited {
            #[rule(S -> "(" S ")")]
            fn deeper(depth: usize) -> usize {
                depth + 1
            }
            #[rule(S -> "a"*)]
            fn length(items: Vec<()>) -> usize {
                items.len()
            }
        }
        assert_eq!(limited::parse(&"a".repeat(10_000_000)), Ok(10_000_000));
        assert_eq!(
            limited::parse("((((a))))").unwrap_err().into_kind(),
            ErrorKind::TooDeep(3)
        );
    };
    std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(work)
        .unwrap()
        .join()
        .unwrap();
}

#[derive(Debug, PartialEq)]
struct Error;

#[automaton]
mod with_private_types {
    use super::*;

    #[rule(Start -> "a", fallible)]
    fn fail(#[context] _: &mut Error) -> Result<(), Error> {
        Err(Error)
    }
}

#[test]
fn the_users_own_error_is_not_shadowed() {
    assert_eq!(
        with_private_types::parse("a", &mut Error)
            .unwrap_err()
            .into_kind(),
        ErrorKind::Action(Error)
    );
}
