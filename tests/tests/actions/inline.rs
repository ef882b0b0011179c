//! Inline rules, against the same grammars without `inline` or written out by hand.

use automata::{ErrorKind, Span, automaton};

/// Every text of up to `length` of these words, with a space after each.
fn texts(words: &[&str], length: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut done = 0;
    for _ in 0..length {
        let shorter = all[done..].to_vec();
        done = all.len();
        for text in shorter {
            all.extend(words.iter().map(|word| format!("{text}{word} ")));
        }
    }
    all
}

#[automaton(nonassoc("<"), left("+", "-"), right("^"), right(Negation), skip = " ")]
mod inlined {
    #[rule(E -> E Op E)]
    fn binary(left: String, op: char, right: String) -> String {
        format!("({left}{op}{right})")
    }

    #[rule(E -> Prefix E)]
    fn unary(op: char, operand: String) -> String {
        format!("[{op}{operand}]")
    }

    #[rule(E -> "x")]
    fn x() -> String {
        "x".into()
    }

    #[rule(Op -> Sign, inline)]
    #[rule(Prefix -> Sign, inline, prec = Negation)]
    fn sign(sign: char) -> char {
        sign
    }

    #[rule(Op -> "<", inline)]
    fn less() -> char {
        '<'
    }

    #[rule(Op -> "^", inline)]
    fn power() -> char {
        '^'
    }

    #[rule(Sign -> "+", inline)]
    fn plus() -> char {
        '+'
    }

    #[rule(Sign -> "-", inline)]
    fn minus() -> char {
        '-'
    }
}

#[automaton(nonassoc("<"), left("+", "-"), right("^"), right(Negation), skip = " ")]
mod by_hand {
    #[rule(E -> "x")]
    fn x() -> String {
        "x".into()
    }

    #[rule(E -> E "<" E)]
    fn less(left: String, right: String) -> String {
        format!("({left}<{right})")
    }

    #[rule(E -> E "^" E)]
    fn power(left: String, right: String) -> String {
        format!("({left}^{right})")
    }

    #[rule(E -> E "+" E)]
    fn add(left: String, right: String) -> String {
        format!("({left}+{right})")
    }

    #[rule(E -> E "-" E)]
    fn subtract(left: String, right: String) -> String {
        format!("({left}-{right})")
    }

    #[rule(E -> "+" E, prec = Negation)]
    fn keep(operand: String) -> String {
        format!("[+{operand}]")
    }

    #[rule(E -> "-" E, prec = Negation)]
    fn negate(operand: String) -> String {
        format!("[-{operand}]")
    }
}

#[test]
fn operators_parse_as_if_they_were_written_out() {
    let mut accepted = 0;
    for text in texts(&["x", "<", "+", "-", "^"], 6) {
        let inlined = inlined::parse(&text).map_err(|error| error.to_string());
        let by_hand = by_hand::parse(&text).map_err(|error| error.to_string());
        assert_eq!(inlined, by_hand, "{text}");
        accepted += usize::from(inlined.is_ok());
    }
    assert!(accepted > 200, "only {accepted} texts were accepted");
    let tree = inlined::parse("x - x + -x ^ x ^ x").unwrap();
    assert_eq!(tree, "((x-x)+([-x]^(x^x)))");
}

/// A grammar with inline rules in every kind of place. Each action logs its span.
macro_rules! logging_grammar {
    ($name:ident, $backend:literal, $($option:ident)?) => {
        #[automaton(backend = $backend, skip = " ")]
        mod $name {
            use automata::Span;

            type Log = Vec<String>;

            #[rule(Call -> Mark Head "(" list(Argument, Separator, trailing) ")" Mark Bang?)]
            fn call(
                head: String,
                arguments: Vec<u8>,
                #[span] span: Span,
                #[context] log: &mut Log,
            ) -> String {
                log.push(format!("call {span:?}"));
                format!("{head}{arguments:?}")
            }

            #[rule(Head -> "f" Mark (Argument | "-" Argument)?, $($option)?)]
            fn head(index: Option<u8>, #[span] span: Span, #[context] log: &mut Log) -> String {
                log.push(format!("head {span:?}"));
                format!("f{index:?}")
            }

            #[rule(Argument -> "x" Bang?, fallible, $($option)?)]
            fn argument(
                is_loud: bool,
                #[span] span: Span,
                #[context] log: &mut Log,
            ) -> Result<u8, String> {
                log.push(format!("argument {span:?}"));
                if is_loud { Err(format!("loud at {span:?}")) } else { Ok(span.start as u8) }
            }

            #[rule(Separator -> ",", $($option)?)]
            #[rule(Bang -> "!", $($option)?)]
            #[rule(Mark -> , $($option)?)]
            fn note(#[span] span: Span, #[context] log: &mut Log) {
                log.push(format!("note {span:?}"));
            }
        }
    };
}

logging_grammar!(ordinary, "table",);
logging_grammar!(inline_by_table, "table", inline);
logging_grammar!(inline_by_match, "match", inline);

/// The value or the error of a parse, and the sorted log of one that succeeds.
macro_rules! outcome {
    ($module:ident, $text:expr) => {{
        let mut log = Vec::new();
        let result = $module::parse($text, &mut log);
        log.sort();
        result.map(|value| (value, log))
    }};
}

#[test]
fn inline_changes_no_value_and_no_span() {
    let mut accepted = 0;
    let mut failed = 0;
    for head in ["f", " f x", "f - x", "f x !"] {
        for arguments in texts(&["x", ",", "!"], 5) {
            for end in [")", ")  !"] {
                let text = format!("{head} ( {arguments}{end}");
                let expected = outcome!(ordinary, &text).ok();
                assert_eq!(outcome!(inline_by_table, &text).ok(), expected, "{text}");
                let by_match = outcome!(inline_by_match, &text);
                if let Err(error) = &by_match
                    && let ErrorKind::Action(message) = error.kind()
                {
                    assert_eq!(*message, format!("loud at {:?}", error.span()));
                    failed += 1;
                }
                accepted += usize::from(expected.is_some());
                assert_eq!(by_match.ok(), expected, "{text}");
            }
        }
    }
    assert!(accepted >= 36 && failed >= 36, "{accepted} and {failed}");
}

#[test]
fn inlined_actions_run_in_source_order_just_before_their_host() {
    let mut log = Vec::new();
    inline_by_match::parse(" f - x ( ) !", &mut log).unwrap();
    let expected = [
        "note 0..0",
        "note 2..2",
        "argument 5..6",
        "head 1..6",
        "note 10..10",
        "note 11..12",
        "call 1..12",
    ];
    assert_eq!(log, expected);
}

#[test]
fn a_failure_stops_the_later_actions_of_its_rule() {
    let mut log = Vec::new();
    let error = inline_by_match::parse("f x! ()", &mut log).unwrap_err();
    assert_eq!(error.span(), 2..4);
    assert_eq!(
        log,
        ["note 0..0", "note 1..1", "note 3..4", "argument 2..4"]
    );
}

#[automaton(skip = " ")]
mod statements {
    #[automaton]
    #[derive(Clone, Debug)]
    pub enum Token<'s> {
        #[regex("[0-9]+")]
        Digits(&'s str),
    }

    #[rule(All -> Statement*)]
    fn all(statements: Vec<Option<(u8, u8)>>) -> Vec<Option<(u8, u8)>> {
        statements
    }

    #[rule(Statement -> Byte Byte ";")]
    fn pair(first: u8, second: u8) -> Option<(u8, u8)> {
        Some((first, second))
    }

    #[rule(Statement -> Broken)]
    fn broken() -> Option<(u8, u8)> {
        None
    }

    #[rule(Broken -> error ";", inline)]
    fn skip() {}

    #[rule(Byte -> Digits, inline, fallible)]
    fn byte(digits: &str) -> Result<u8, std::num::ParseIntError> {
        digits.parse()
    }
}

#[test]
fn recovery_goes_on_after_an_inlined_action_fails() {
    let (value, errors) = statements::parse_recovering("1 2; 3 999; 4 5; 6; 7 8;");
    let expected = [Some((1, 2)), None, Some((4, 5)), None, Some((7, 8))];
    assert_eq!(value.unwrap(), expected);
    let spans: Vec<Span> = errors.iter().map(|error| error.span()).collect();
    assert_eq!(spans, [7..10, 18..19]);
}
