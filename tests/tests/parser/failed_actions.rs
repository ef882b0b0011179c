//! Recovery from an action that fails. The text is grammatical, so no good item may be lost.

/// Checks each text against its items and its number of errors, on both back ends.
///
/// The rules get the token `Int` and three actions. `checked` fails on 0, `bad` is `?` with its
/// span, and `all` joins the items.
macro_rules! check {
    (
        checked { $(#[$checked:meta])* }
        bad { $(#[$bad:meta])* }
        $(also { $($item:item)* })?
        $($text:literal => $items:literal, $errors:literal;)*
    ) => {
        on_both! {
            (start = Items)
            mod g {
                #[automaton(skip = " ")]
                pub enum Token {
                    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
                    Int(u32),
                }
                #[rule(Items -> Item*)]
                fn all(items: Vec<String>) -> String { items.join(" ") }
                $(#[$checked])*
                fn checked(number: u32) -> Result<String, ()> {
                    if number == 0 { Err(()) } else { Ok(number.to_string()) }
                }
                $(#[$bad])*
                fn bad(#[span] span: automata::Span) -> String { format!("?{span:?}") }
                $($($item)*)?
            }
            $(
                let (items, errors) = g::parse_recovering($text);
                assert_eq!((items.as_deref(), errors.len()), (Some($items), $errors), $text);
            )*
        }
    };
}

#[test]
fn the_item_after_a_failed_one_is_kept() {
    check! {
        checked { #[rule(Item -> Int ";", fallible)] }
        bad { #[rule(Item -> error ";")] }
        "1; 0; 2; 3;" => "1 ?3..5 2 3", 1;
        "1; 0;" => "1 ?3..5", 1;
        "0; 0; 0; 2;" => "?0..2 ?3..5 ?6..8 2", 3;
        "0; ; 2;" => "?0..2 ?3..4 2", 2;
        "0; # 1; 2;" => "?0..2 ?3..7 2", 2;
    }
}

#[test]
fn so_it_is_when_the_failure_shows_only_at_the_next_token() {
    check! {
        checked { #[rule(Item -> Int ";" "!"?, fallible)] }
        bad { #[rule(Item -> error ";")] }
        "0; 2; 0;! 3; 0;" => "?0..2 2 ?6..9 3 ?13..15", 3;
    }
}

#[test]
fn so_it_is_when_the_item_ends_otherwise_than_the_error_rule() {
    check! {
        checked { #[rule(Item -> "[" Int "]" | Int, fallible)] }
        bad { #[rule(Item -> error "end" ";")] }
        "[0] 1 0 0 [2]" => "?0..3 1 ?6..7 ?8..9 2", 3;
    }
}

#[test]
fn so_it_is_when_the_error_rule_begins_as_the_item_does() {
    check! {
        checked { #[rule(Item -> "let" Int ";" | "(" Int ")", fallible)] }
        bad { #[rule(Item -> "let" error ";" | "(" error ")")] }
        "let 0; (0) let 2; (3)" => "?0..6 ?7..10 2 3", 2;
    }
}

#[test]
fn so_it_is_when_the_failed_rule_is_the_end_of_the_item() {
    check! {
        checked { #[rule(Statement -> Int ";", fallible)] }
        bad { #[rule(Item -> error ";")] }
        also {
            #[rule(Item -> Statement | "if" Item)]
            fn same(item: String) -> String { item }
        }
        "0; 1; if if 0; 2;" => "?0..2 1 ?12..14 2", 2;
    }
}

#[test]
fn a_closing_bracket_is_not_used_twice() {
    check! {
        checked { #[rule(Item -> "(" Int ")", fallible)] }
        bad { #[rule(Item -> "(" error ")")] }
        also {
            #[rule(Item -> "(" Item ")")]
            fn nested(item: String) -> String { format!("({item})") }
        }
        "((0)) (1)" => "(?1..4) 1", 1;
    }
}

#[test]
fn a_closing_token_with_a_value_is_cloned() {
    on_both! {
        ()
        mod g {
            #[automaton(skip = " ")]
            #[derive(Clone)]
            pub enum Token {
                #[regex("[0-9]", |lex| lex.slice().to_owned())]
                Digit(String),
                #[regex("[.;]", |lex| lex.slice().to_owned())]
                Stop(String),
            }
            #[rule(Items -> Item*)]
            fn all(items: Vec<String>) -> String { items.concat() }
            #[rule(Item -> Digit Stop, fallible)]
            fn checked(digit: String, stop: String) -> Result<String, ()> {
                if digit == "0" { Err(()) } else { Ok(digit + &stop) }
            }
            #[rule(Item -> error Stop)]
            fn bad(stop: String) -> String { format!("?{stop}") }
        }
        assert_eq!(g::parse_recovering("1; 0. 2; 0;").0.unwrap(), "1;?.2;?;");
    }
}

#[test]
fn an_error_rule_whose_own_action_fails_is_not_tried_again() {
    on_both! {
        ()
        mod g {
            #[rule(Items -> Item*)]
            fn all() {}
            #[rule(Item -> "a" ";" | error ";", fallible)]
            fn fail() -> Result<(), ()> { Err(()) }
        }
        let (value, errors) = g::parse_recovering("a;");
        assert_eq!((value, errors.len()), (None, 2));
    }
}

#[test]
fn only_closing_tokens_are_cloned_however_the_rule_reaches_them() {
    on_both! {
        ()
        mod g {
            /// It notes each of its clones in `CLONED`.
            pub struct Text(pub String);
            thread_local!(pub static CLONED: std::cell::RefCell<String> = Default::default());
            impl Clone for Text {
                fn clone(&self) -> Self {
                    CLONED.with_borrow_mut(|cloned| cloned.push_str(&self.0));
                    Self(self.0.clone())
                }
            }

            #[automaton(skip = " ")]
            #[derive(Clone)]
            pub enum Token {
                #[regex("[0-9]", |lex| Text(lex.slice().into()))]
                Digit(Text),
                #[regex("[.!]", |lex| Text(lex.slice().into()))]
                Stop(Text),
                #[token(";", |lex| Text(lex.slice().into()))]
                Semicolon(Text),
                #[token(";", mode = Other, pop)]
                OtherSemicolon,
                #[token("<", push = Other)]
                Open,
            }
            #[rule(Items -> Item*)]
            fn all(items: Vec<String>) -> String { items.concat() }
            #[rule(Item -> Digit End, fallible)]
            fn checked(digit: Text, end: String) -> Result<String, ()> {
                if digit.0 == "0" { Err(()) } else { Ok(digit.0 + &end) }
            }
            #[rule(End -> Stop | Semicolon)]
            fn end(text: Text) -> String { text.0 }
            #[rule(Bad -> error | Open OtherSemicolon)]
            fn skipped() {}
            #[rule(Item -> Bad End)]
            fn bad(end: String) -> String { format!("?{end}") }
        }
        assert_eq!(g::parse_recovering("1; 0. 2; 0; 3!").0.unwrap(), "1;?.2;?;3!");
        assert!(!g::CLONED.take().contains(char::is_numeric));
    }
}
