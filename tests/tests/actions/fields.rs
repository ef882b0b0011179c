//! Tokens with several fields or with named ones.

use automata::automaton;

#[automaton]
mod taken {
    #[derive(Clone, Debug)]
    pub enum Token<'s> {
        Number(u32, u32),
        Int { value: i64 },
        Field { name: &'s str, width: u8 },
        Comma,
    }

    #[rule(Line -> Number Int Field? list(Ratio, Comma))]
    fn line(number: (u32, u32), int: i64, field: Option<(&str, u8)>, ratios: Vec<u32>) -> String {
        format!("{number:?} {int} {field:?} {ratios:?}")
    }

    #[rule(Line -> Int)]
    fn tuple_of_one((value,): (i64,)) -> String {
        value.to_string()
    }

    #[rule(Line -> Comma Number Field?)]
    fn without_fields() -> String {
        "ignored".into()
    }

    #[rule(Ratio -> Number, inline, fallible)]
    fn ratio((top, bottom): (u32, u32)) -> Result<u32, &'static str> {
        top.checked_div(bottom).ok_or("division by zero")
    }
}

#[test]
fn fields_reach_the_action_in_order() {
    use taken::Token::{Comma, Field, Int, Number};
    let name = String::from("id");
    let field = Field {
        name: &name,
        width: 4,
    };
    let start = [Number(1, 2), Int { value: -3 }];
    let line = [&start[..], &[field, Number(8, 2), Comma, Number(9, 3)]].concat();
    let parse = |tokens| taken::parse_tokens(tokens).map_err(|error| error.to_string());
    assert_eq!(parse(line).unwrap(), r#"(1, 2) -3 Some(("id", 4)) [4, 3]"#);
    assert_eq!(parse(vec![Int { value: 7 }]).unwrap(), "7");
    assert_eq!(parse(vec![Comma, Number(0, 0)]).unwrap(), "ignored");
    let error = parse([&start[..], &[Number(1, 0)]].concat()).unwrap_err();
    assert!(error.starts_with("division by zero"), "{error}");
}

#[automaton]
#[allow(dead_code, reason = "no action asks for the fields")]
mod as_markers {
    pub enum Token {
        Number(u32, u32),
        Int { value: i64 },
        Name(char),
    }

    #[rule(Line -> Int? (Number Name)* Int Number*)]
    fn line(has_int: bool, names: Vec<char>, numbers: Vec<()>) -> (bool, String, usize) {
        (has_int, names.into_iter().collect(), numbers.len())
    }
}

#[test]
fn a_grammar_that_asks_for_no_fields_gets_none() {
    use as_markers::Token::{Int, Name, Number};
    let tokens = [Number(1, 2), Name('a'), Int { value: 1 }, Number(3, 4)];
    let parsed = as_markers::parse_tokens(tokens).ok();
    assert_eq!(parsed, Some((false, "a".into(), 1)));
}
