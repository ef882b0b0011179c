//! Each kind of module has the functions that repair, and each kind of token has placeholders.

use std::cell::Cell;
use std::rc::Rc;

use automata::{ErrorKind, Lexer, automaton};

/// What the errors of a parse say was done.
macro_rules! repairs {
    ($errors:expr) => {{
        let repairs = $errors.iter().flat_map(|error| error.repairs());
        repairs.map(ToString::to_string).collect::<Vec<_>>()
    }};
}
pub(crate) use repairs;

/// Neither its tokens nor its extras are `Clone`, and it has modes.
#[automaton(start(List, Pair), generics(<'a, N: From<u8>>), context(seen: &mut Vec<&'s str>))]
mod pairs {
    #[derive(Default)]
    pub struct Offset(pub u8);

    #[automaton(skip = " ", extras = Offset)]
    pub enum Token {
        #[regex("[0-9]", |lex| lex.slice().as_bytes()[0] - b'0' + lex.extras.0)]
        #[placeholder(100)]
        Digit(u8),
        #[regex("(?<from>[0-9])-(?<to>[0-9])")]
        #[placeholder(1, 2)]
        Range { from: u8, to: u8 },
        #[token("<", push = Inner)]
        Open,
        #[token(">", mode = Inner, pop)]
        Close,
    }

    rules! {
        List: Vec<N> -> "[" list(Pair, ",") "]";
        Pair: N -> "(" digit:Digit range:Range (Open Close)? ")" {
            seen.push(text!(digit));
            N::from(digit + range.0 + range.1)
        };
    }
}

#[test]
fn each_start_symbol_and_each_kind_of_input_has_its_function() {
    let mut seen = Vec::new();
    let (value, errors) = pairs::parse_repairing::<u32>("[(1 2-3), (4-5)]", &mut seen);
    assert_eq!(value, Some(vec![6, 109]));
    assert_eq!(repairs!(errors), ["insert Digit"]);
    assert_eq!(seen, ["1", ""]);

    let (value, errors) = pairs::parse_pair_repairing::<u64>("(1)", &mut seen);
    assert_eq!(value, Some(4));
    assert_eq!(repairs!(errors), ["insert Range"]);

    let lexer = Lexer::with_extras("(1 0-0 <>", pairs::Offset(10));
    let (value, errors) = pairs::parse_pair_lexer_repairing::<u8>(lexer, &mut seen);
    assert_eq!(value, Some(11));
    assert_eq!(repairs!(errors), [r#"insert ")""#]);

    let text = "[(1 0-0)";
    let tokens = pairs::Token::lexer(text).spanned();
    let (value, errors) = pairs::parse_list_tokens_repairing::<u8, _>(tokens, text, &mut seen);
    assert_eq!(value, Some(vec![1]));
    assert_eq!(repairs!(errors), [r#"insert "]""#]);
}

mod lexer {
    const UNNAMED: &str = "unnamed";

    #[automata::automaton(shared, skip = " ")]
    #[derive(Debug)]
    pub enum Token<'s> {
        #[regex("[a-z]+")]
        #[placeholder(UNNAMED)]
        Name(&'s str),
        #[cfg(test)]
        #[regex("[0-9]+", |lex| vec![lex.slice().len()])]
        #[placeholder(vec![1, 2])]
        Lengths(Vec<usize>),
        #[token("=")]
        Equals,
    }
}

#[automaton(tokens = crate::entry_points::lexer::Token)]
mod shared {
    rules! {
        Setting: (&'s str, Vec<usize>) -> name:Name "=" value:Lengths { (name, value) };
    }
}

#[test]
fn the_placeholder_of_a_shared_lexer_is_made_beside_its_enum() {
    let (value, errors) = shared::parse_repairing("=");
    assert_eq!(value, Some(("unnamed", vec![1, 2])));
    assert_eq!(repairs!(errors), ["insert Name", "insert Lengths"]);
}

#[derive(Debug)]
pub enum Outside {
    Number(i32),
    Sign(char),
}

#[automaton]
mod described {
    use super::Outside;

    tokens! {
        type Outside;
        "+" => Outside::Sign('+' | '&'),
        #[placeholder(-1)]
        Int => Outside::Number(<i32>),
    }

    rules! {
        Sum: i32 -> a:Int "+" b:Int { a + b };
    }
}

#[test]
fn an_entry_of_a_tokens_block_is_inserted_with_a_placeholder_or_without_a_value() {
    let (value, errors) = described::parse_tokens_repairing([Outside::Number(5)]);
    assert_eq!(value, Some(4));
    assert_eq!(repairs!(errors), [r#"insert "+""#, "insert Int"]);

    let tokens = [Outside::Sign('&'), Outside::Number(5)];
    assert_eq!(described::parse_tokens_repairing(tokens).0, Some(4));
}

#[automaton]
mod conditional {
    #[automaton(skip = " ")]
    pub enum Token {
        #[cfg(not(test))]
        #[regex("a", |_| Undefined)]
        #[placeholder(Undefined)]
        Absent(Undefined),
        #[regex("[0-9]", |_| 1)]
        Int(u8),
    }

    rules! {
        Twice: u8 -> a:Int "," b:Int { a + b };
    }
}

#[test]
fn a_token_with_a_value_and_no_placeholder_is_never_inserted() {
    let (value, errors) = conditional::parse_repairing("1,");
    assert_eq!(value, None);
    assert_eq!(errors.len(), 1);
    assert_eq!(*errors[0].kind(), ErrorKind::UnexpectedEnd);
    assert_eq!(conditional::parse_repairing("1 1").0, Some(2));
}

fn parse_lexer_repairing() -> &'static str {
    "imported"
}

#[automaton(start(Word, Repairing))]
mod taken_names {
    use super::parse_lexer_repairing;

    pub fn parse_tokens_repairing() -> &'static str {
        parse_lexer_repairing()
    }

    rules! {
        Word: u8 -> "w" { 1 };
        Repairing: u8 -> "r" { 2 };
    }
}

#[test]
fn a_name_that_is_taken_keeps_its_meaning() {
    assert_eq!(taken_names::parse_tokens_repairing(), "imported");
    assert_eq!(taken_names::parse_repairing("r"), Ok(2));
    assert_eq!(taken_names::parse_repairing_("").0, Some(1));
    let lexer = taken_names::Token::lexer("");
    assert_eq!(taken_names::parse_lexer_repairing_(lexer).0, Some(1));
}

/// Counts the calls of a callback, in all clones of a lexer together.
type Calls = Rc<Cell<usize>>;

#[automaton]
mod plain {
    #[automaton(skip = " ", extras = super::Calls)]
    pub enum Token {
        #[regex("[a-z]", |lex| lex.extras.set(lex.extras.get() + 1))]
        Letter,
    }

    rules! {
        Lines -> ("(" list(Letter, ",") ")")*;
    }
}

#[automaton(when_expected("("))]
mod asking {
    #[automaton(skip = " ", extras = super::Calls)]
    pub enum Token {
        #[regex("[a-z]", |lex| lex.extras.set(lex.extras.get() + 1))]
        Letter,
    }

    rules! {
        Lines -> ("(" list(Letter, ",") ")")*;
    }
}

#[test]
fn a_callback_runs_once_unless_a_repair_can_change_what_it_is_called_for() {
    let calls = Calls::default();
    let lexer = Lexer::with_extras("(a, b c) (d, e (f)", calls.clone());
    assert_eq!(plain::parse_lexer_repairing(lexer).1.len(), 2);
    assert_eq!(calls.take(), 6);

    let lexer = Lexer::with_extras("(a, b, c) (d, e) (f)", calls.clone());
    assert!(asking::parse_lexer_repairing(lexer).1.is_empty());
    assert_eq!(calls.take(), 6);
}

#[test]
fn lexing_again_takes_linear_time_with_an_error_in_every_line() {
    let calls_for = |lines: usize| {
        let calls = Calls::default();
        let text = "(a, b c) (a, b, c, d, e, f, g, h) ".repeat(lines);
        let (value, errors) =
            asking::parse_lexer_repairing(Lexer::with_extras(text.as_str(), calls.clone()));
        assert_eq!((value, errors.len()), (Some(()), lines));
        calls.get()
    };
    assert!(calls_for(300) < 15 * calls_for(30));
}
