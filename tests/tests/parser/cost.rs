//! A whole parse is linear, for any number of errors and any depth of stack.
//!
//! A step is a look at the tables. Each test counts them for an input, and for one that is ten
//! times as long.

use std::cell::Cell;
use std::marker::PhantomData;

use automata::__private::v2::{
    Action, Builder, ContextFree, FromLexer, Grammar, Nonterminal, Production, Pushdown, Shape,
    State, Tables, Target, Terminal, parse_recovering,
};
use automata::{ContextFreeRun, Lex, Lexer, PushParser, automaton};

thread_local! {
    static STEPS: Cell<usize> = const { Cell::new(0) };
}

/// The grammar, the tables or the language `T`, but counting steps.
struct Counted<T>(PhantomData<T>);

impl<T: Tables> Tables for Counted<T> {
    type Numbers = T::Numbers;
    type Vec<I> = Vec<I>;

    const START: State = T::START;
    const END: Terminal = T::END;

    fn action(state: State, terminal: Terminal) -> Action {
        STEPS.set(STEPS.get() + 1);
        T::action(state, terminal)
    }

    fn goto(state: State, nonterminal: Nonterminal) -> Target {
        STEPS.set(STEPS.get() + 1);
        T::goto(state, nonterminal)
    }

    fn shape(production: Production) -> Shape {
        T::shape(production)
    }
}

impl<'s, G: Grammar<'s>> Grammar<'s> for Counted<G> {
    type Tables = Counted<G::Tables>;
    type Token = G::Token;
    type Builder = G::Builder;
    type Vec<T> = Vec<T>;

    const NAMES: &'static [&'static str] = G::NAMES;
    const ERROR_RULE_ENDINGS: &'static [&'static [Terminal]] = G::ERROR_RULE_ENDINGS;

    fn terminal(token: &G::Token) -> Terminal {
        G::terminal(token)
    }

    fn can_close_error(terminal: Terminal) -> bool {
        G::can_close_error(terminal)
    }

    fn copy(token: &G::Token) -> Option<G::Token> {
        G::copy(token)
    }
}

impl<G: ContextFree + Tables<Numbers = Vec<u32>>> ContextFree for Counted<G> {
    type Engine = Pushdown<Self>;
    type Numbers = Vec<u32>;

    const NAMES: &'static [u32] = G::NAMES;
    const FIRST_LEAF: u32 = G::FIRST_LEAF;

    fn child(node: u32, byte: u32) -> u32 {
        G::child(node, byte)
    }
}

/// Asserts that `work` takes about ten times the steps for ten times the size.
#[track_caller]
fn assert_linear(work: impl Fn(usize)) {
    let [small, large] = [300, 3000].map(|size| {
        STEPS.set(0);
        work(size);
        STEPS.get()
    });
    println!("{small} steps for 300, and {large} for 3000");
    assert!(small >= 300, "only {small} steps were counted");
    assert!(large < 11 * small, "{small} steps became {large}");
}

/// Parses `text` with recovery, by the grammar of a push parser. Returns the number of errors.
fn recover<'s, G, O, L>(_: PushParser<'s, G, O, L, ()>, text: &'s str) -> usize
where
    G: Grammar<'s, Token: Lex<'s, Source = str, Extras = ()>, Builder: Builder<Context = ()>>,
{
    let source = FromLexer::new(Lexer::<G::Token>::new(text), text.len());
    let (_, errors) = parse_recovering::<Counted<G>, _>(G::Tables::START, source, &mut ());
    errors.len()
}

/// Pushes each token of `text`, and asks both questions after each. Returns how often the input was
/// complete.
fn push_and_ask<'s, G, O, L>(_: PushParser<'s, G, O, L, ()>, text: &'s str) -> usize
where
    G: Grammar<'s, Token: Lex<'s, Source = str, Extras = ()>, Builder: Builder<Context = ()>>,
{
    let mut parser = PushParser::<Counted<G>, (), (), ()>::new(G::Tables::START.0, drop, ());
    let mut completions = 0;
    for (token, span) in Lexer::<G::Token>::new(text).spanned() {
        let Ok(token) = token else {
            panic!("{text} has a character that is no token");
        };
        // A token that is refused must be cheap too.
        let _ = parser.push(token, span);
        let may_end = parser.expected().contains(&"end of input");
        assert_eq!(parser.is_complete(), may_end);
        completions += usize::from(may_end);
    }
    completions
}

#[automaton(right("="))]
mod assignments {
    #[rule(E -> E "=" E | "x" | "(" E ")" | error)]
    fn expression() {}
}

#[automaton]
mod right_recursive {
    #[rule(List -> Item List | Item)]
    #[rule(Item -> "a" "b" ";" | error ";" | "{" List "}")]
    fn any() {}

    #[rule(Item -> "0" ";", fallible)]
    fn fail() -> Result<(), ()> {
        Err(())
    }
}

/// Here `error` makes the top state reduce the whole list, but a lower state takes the next token.
#[automaton]
mod error_after_list {
    #[rule(Whole -> List "." | List error "!")]
    #[rule(List -> Item List | Item)]
    #[rule(Item -> "(" "a" | "(" "a" "b" | "(" error ")")]
    fn any() {}
}

/// The only state that takes `error` lies at the bottom, and most tokens do not fit after it.
#[automaton]
mod brackets {
    #[rule(Items -> Item*)]
    #[rule(Item -> Nest ";" | error ";")]
    #[rule(Nest -> "(" Nest ")" | "[" Nest "]" | "[" error "]" | "x")]
    fn any() {}
}

#[test]
fn dropping_many_tokens_on_a_deep_stack() {
    assert_linear(|size| {
        let text = "x=".repeat(size) + &")".repeat(size);
        assert_eq!(recover(assignments::parser(), &text), 1);
    });
    for opener in ["(", "["] {
        assert_linear(|size| {
            let text = opener.repeat(size) + &")x".repeat(size) + ";";
            assert_eq!(recover(brackets::parser(), &text), 1);
        });
    }
}

#[test]
fn an_error_in_each_item_of_a_right_recursive_list() {
    for item in ["a;", "ab;b;", "ab;};", "ab;?;", "0;"] {
        assert_linear(|size| {
            assert_eq!(recover(right_recursive::parser(), &item.repeat(size)), size);
        });
    }
    assert_linear(|size| {
        assert!(recover(assignments::parser(), &"x=x=)=".repeat(size)) >= size);
    });
    assert_linear(|size| {
        let text = "(a(?)".repeat(size) + ".";
        assert_eq!(recover(error_after_list::parser(), &text), size);
    });
}

#[test]
fn asking_after_each_push() {
    assert_linear(|size| {
        let text = "x=".repeat(size);
        assert_eq!(push_and_ask(assignments::parser(), &text), size);
    });
    for item in ["ab;", "ab;}", "{ab;ab;}"] {
        assert_linear(|size| {
            assert!(push_and_ask(right_recursive::parser(), &item.repeat(size)) >= size);
        });
    }
    assert_linear(|size| {
        let text = "{".to_owned() + &"ab;".repeat(size);
        assert_eq!(push_and_ask(right_recursive::parser(), &text), 0);
    });
}

#[test]
fn the_longest_prefix_of_a_right_recursive_language() {
    #[automaton(grammar = "S -> a S | a | ( S )")]
    struct Letters;

    fn longest_prefix<G>(_: ContextFreeRun<G>, text: &str) -> Option<usize>
    where
        G: ContextFree + Tables<Numbers = Vec<u32>>,
    {
        ContextFreeRun::<Counted<G>>::longest_prefix(text.as_bytes())
    }

    assert_linear(|size| {
        let text = "a".repeat(size) + "b";
        assert_eq!(longest_prefix(Letters::start(), &text), Some(size));
    });
}
