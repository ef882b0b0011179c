//! Types, labels, actions, and values that are passed on.

use automata::{ErrorKind, automaton};

#[automaton(start = Program, left("+", "-"), left("*"), right(Negation))]
pub mod calc {
    #[automaton(skip = r"\s+")]
    pub enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        #[label = "a number"]
        Int(i64),
    }

    rules! {
        Program: Vec<i64> -> list(Expr, ";");

        #[label = "an expression"]
        Expr: i64 -> a:Expr op:Op b:Expr { op(a, b) }
            | #[prec = Negation] "-" a:Expr { -a }
            | Parens<Expr>
            | Int;

        #[inline]
        Op: Operator -> "+" { i64::wrapping_add }
            | "-" { i64::wrapping_sub }
            | "*" { i64::wrapping_mul };

        Parens<T>: T -> "(" T ")";
    }
    type Operator = fn(i64, i64) -> i64;
}

#[test]
fn an_inline_rule_has_the_precedence_of_what_it_writes_out() {
    let values = calc::parse("1 + 2 * 3; (1 + 2) * 3; -2 - -3; 8 - 2 - 1");
    assert_eq!(values.ok(), Some(vec![7, 9, 1, 5]));
}

#[automaton(start(Closure, Word, Pair, Bytes, Pointer, Chosen, Flag, Nothing))]
mod types {
    #[automaton(skip = " +")]
    pub enum Token<'input> {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Int(u8),
        #[regex("[a-z]+")]
        Name(&'input str),
    }

    rules! {
        Closure: Box<dyn Fn(i32) -> i32> -> "+" n:Int { Box::new(move |x| x + i32::from(n)) };
        pub Word: &'input str -> name:Name { let same: &'input str = name; same };
        /// Several values make a tuple.
        Pair: (&str, u8) -> Name "=" Int;
        Bytes: [u8; 4] -> a:Int "." (_, b):Pair mut rest:("." Int)* {
            rest.resize(2, 0);
            [a, b, rest[0], rest[1]]
        };
        Pointer: fn(u8) -> u8 ->
            | "!" { |x| !x }
            | { |x| x };
        Chosen: Vec<u8> -> Name all:(Name "=" value:Int)+;
        Flag: bool -> "!"?;
        Nothing -> Name "=" Int ("," | Int)*;
    }

    automata::rules!(Word -> "'" Word;);
}

#[test]
fn any_type_may_stand_before_the_arrow() {
    assert_eq!(types::parse_closure("+ 2").ok().unwrap()(5), 7);
    assert_eq!(types::parse_word("'' abc").ok(), Some("abc"));
    assert_eq!(types::parse_bytes("1 . a = 2 . 3").ok(), Some([1, 2, 3, 0]));
    assert_eq!(types::parse_pointer("!").ok().unwrap()(0), 255);
    assert_eq!(types::parse_pointer("").ok().unwrap()(0), 0);
}

#[test]
fn without_an_action_the_values_are_passed_on() {
    assert_eq!(types::parse_pair("a = 1").ok(), Some(("a", 1)));
    assert_eq!(types::parse_chosen("x a = 1 b = 2").ok(), Some(vec![1, 2]));
    assert_eq!(types::parse_flag("!").ok(), Some(true));
    assert_eq!(types::parse_flag("").ok(), Some(false));
    assert_eq!(types::parse_nothing("a = 1 , 2 3").ok(), Some(()));
}

#[automaton]
mod fields {
    pub enum Token {
        Time { hour: u8, minute: u8 },
        Span(u8, u8),
        Day { number: u8 },
    }

    rules! {
        Entry: (u8, (u8, u8), u8) -> day:Day start:Start (from, to):Span {
            (day, start, to - from)
        };
        Start: (u8, u8) -> Time;
    }
}

#[test]
fn a_token_with_several_fields_gives_a_tuple() {
    use fields::Token;
    let time = Token::Time {
        hour: 9,
        minute: 30,
    };
    let tokens = [Token::Day { number: 3 }, time, Token::Span(2, 7)];
    assert_eq!(fields::parse_tokens(tokens).ok(), Some((3, (9, 30), 5)));
}

#[automaton(error = String)]
mod checked {
    #[automaton(skip = " +")]
    pub enum Token<'s> {
        #[regex("[0-9]+")]
        Digits(&'s str),
    }

    rules! {
        Sum: u8 -> #[fallible] a:Sum "+" b:Byte {
            if b == 0 {
                return Ok(a);
            }
            a.checked_add(b).ok_or_else(|| "too large".to_owned())
        };

        #[inline]
        Byte: u8 -> #[fallible] digits:Digits { Ok(digits.parse().map_err(|_| "no byte")?) };
    }

    #[rule(Sum -> Byte)]
    fn first(byte: u8) -> u8 {
        byte
    }

    #[rule(Sum -> minuend:Sum "-" subtrahend:Byte)]
    fn difference(subtrahend: u8, minuend: u8) -> u8 {
        minuend - subtrahend
    }
}

#[test]
fn blocks_and_functions_share_a_nonterminal() {
    assert_eq!(checked::parse("1 + 0 + 9 - 3").ok(), Some(7));
}

#[test]
fn a_fallible_block_fails_at_its_own_symbols() {
    let failure = |source| {
        let error = checked::parse(source).err().unwrap();
        let ErrorKind::Action(message) = error.kind() else {
            panic!("{source} has a syntax error");
        };
        (message.clone(), error.span())
    };
    assert_eq!(failure("200 + 100"), ("too large".to_owned(), 0..9));
    assert_eq!(failure("1 + 300"), ("no byte".to_owned(), 4..7));
}

macro_rules! folding {
    ($module:ident, $head:ident: $ty:ty, $sign:literal, |$a:ident| $step:block, $start:expr) => {
        #[automaton]
        mod $module {
            rules! {
                $head: $ty -> $a:$head $sign $step | { $start };
            }
        }
    };
}

folding!(bars, Bars: usize, "|", |count| { count + 1 }, 0);
folding!(
    nested,
    Steps: Box<dyn Fn(i32) -> i32>,
    "*",
    |f| { Box::new(move |x| 2 * f(x)) },
    Box::new(|x| x)
);

#[test]
fn a_macro_may_write_a_block() {
    assert_eq!(bars::parse("|||").ok(), Some(3));
    assert_eq!(nested::parse("***").ok().unwrap()(1), 8);
}

macro_rules! borrowing {
    ($visibility:vis, $source:lifetime, $lent:lifetime, $(#[$option:meta])* $term:path) => {
        #[automaton(context(prefix: &$lent str))]
        mod borrowing {
            rules! {
                $visibility Both: (&$lent str, &$source str) -> Inner<$term> { (prefix, text!()) };
                $(#[$option])* Inner<T> -> "(" T ")";
                Atom -> "x";
            }
        }
    };
}

borrowing!(pub, 's, 'p, #[inline] #[label = "a group"] Inner<Atom>);

#[test]
fn a_macro_may_pass_lifetimes_options_and_terms() {
    assert_eq!(borrowing::parse("((x))", "p").ok(), Some(("p", "((x))")));
}

macro_rules! with_items {
    ($($item:item)*) => {
        #[automaton]
        mod with_items {
            $($item)*

            #[rule(Sum -> Digit "+" Digit)]
            fn sum(left: u8, right: u8) -> u8 {
                left + right + EXTRA
            }
        }
    };
}

with_items! {
    use std::str::FromStr;
    #[automaton]
    pub enum Token {
        #[regex("[0-9]", |lex| u8::from_str(lex.slice()))]
        Digit(u8),
    }
    const EXTRA: u8 = 10;
}

#[test]
fn a_macro_may_pass_whole_items() {
    assert_eq!(with_items::parse("1+2").ok(), Some(13));
}

#[automaton]
mod own_macro {
    macro_rules! rules {
        ($name:ident -> $value:literal) => {
            const $name: u8 = $value;
        };
    }

    rules!(ANSWER -> 42);

    #[rule(Start -> "?")]
    fn start() -> u8 {
        ANSWER
    }
}

#[test]
fn a_module_keeps_its_own_macro_of_that_name() {
    assert_eq!(own_macro::parse("?").ok(), Some(42));
}
