//! `#[cfg]` on a function, a nonterminal or an alternative, as the macro sees it.
//!
//! In this crate `test` holds, and `any()` never does.

use automata::automaton;

#[automaton(skip = " +")]
mod configured {
    rules! {
        Start: &'static str ->
            | #[cfg(test)] "on" { "alternative" }
            | #[cfg(not(test))] "on" { does not compile }
            | #[cfg(any())] "off" Missing
            | #[cfg_attr(all(test, not(any())), cfg(any()))] "off" { "" }
            | Either;

        #[cfg(test)]
        Either: &'static str -> "either" { "nonterminal" } | #[cfg(any())] "off" { "" };
        #[cfg(not(test))]
        Either: Missing -> "off";
    }

    #[cfg(any())]
    rules! {
        Start -> "off";
    }

    #[cfg(test)]
    #[rule(Start -> "function")]
    fn present() -> &'static str {
        "function"
    }

    #[rule(Start -> "off")]
    #[cfg(not(test))]
    fn absent(#[span] _: Missing) -> Missing {}

    #[cfg_attr(any(), rule(Start -> "off"))]
    #[allow(dead_code, reason = "it has no rule")]
    fn without_rule(#[span] _: automata::Span, #[context] _: &mut u8) {}

    #[cfg_attr(test, rule(Start -> "attribute"))]
    #[cfg_attr(not(test), rule(Start -> "off"))]
    fn attribute() -> &'static str {
        "attribute"
    }
}

#[test]
fn rules_are_there_if_their_conditions_hold() {
    assert_eq!(configured::parse("on"), Ok("alternative"));
    assert_eq!(configured::parse("either"), Ok("nonterminal"));
    assert_eq!(configured::parse("function"), Ok("function"));
    assert_eq!(configured::parse("attribute"), Ok("attribute"));
}

#[test]
fn the_text_of_a_rule_that_is_left_out_is_no_token() {
    assert!(configured::Token::lexer("off").next().unwrap().is_err());
}

macro_rules! conditional {
    ($module:ident, $condition:meta, $label:ident, $action:block) => {
        #[automaton]
        mod $module {
            #[automaton]
            pub enum Token {
                #[cfg($condition)]
                #[regex("[0-9]", |lex| lex.slice().parse())]
                Digit(u8),
            }

            rules! {
                Start: u8 -> "x" { 0 } | #[cfg($condition)] $label:Digit $action;
            }
        }
    };
}

conditional!(with_digits, all(), digit, { digit + 1 });
conditional!(without_digits, any(), digit, { digit + 1 });

#[test]
fn a_token_and_its_rule_may_share_a_condition_that_a_macro_gives() {
    assert_eq!(with_digits::parse("7").ok(), Some(8));
    assert_eq!(without_digits::parse("x").ok(), Some(0));
    assert!(without_digits::parse("7").is_err());
}

/// The only rule that passes `"rare"` is left out, and the comparison with it must draw no warning.
#[deny(warnings)]
#[automaton]
mod rare_argument {
    rules! {
        Start -> Item<"usual"> | #[cfg(any())] "!" Item<"rare">;
        Item<Kind> -> "a" | #[when(Kind == "rare")] "b";
    }
}

#[test]
fn an_argument_may_be_left_out_with_its_rule() {
    assert!(rare_argument::parse("a").is_ok());
    assert!(rare_argument::parse("b").is_err());
}
