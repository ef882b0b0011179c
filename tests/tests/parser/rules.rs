//! What rules mean: precedence, repetition, groups and spans.

use automata::{ErrorKind, LexError};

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
            fn choose(a: String, b: String, c: Option<String>) -> String {
                format!("{a}?{b}:{c:?}")
            }
        }
        assert_eq!(g::parse("x - x + x < -x ^ x ^ x").unwrap(), "(((xx)x)([x](xx)))");
        assert_eq!(g::parse("if x then {x}").unwrap(), "x?x:None");

        let error = g::parse("x < x < x").unwrap_err();
        assert_eq!(error.span(), 6..7);
        assert_eq!(error.found(), Some(&g::Token::Less));
        let message = r#"expected "+", "-", "^" or end of input, found "<" at byte 6"#;
        assert_eq!(error.to_string(), message);

        let error = g::parse("x +  ").unwrap_err();
        assert!(error.is_incomplete());
        assert_eq!(error.span(), 5..5);
        assert!(error.to_string().contains("found end of input"));

        let error = g::parse("x ?").unwrap_err();
        assert_eq!(error.kind(), &ErrorKind::Lex(LexError::Unrecognized));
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
        let values = ["aec", "aed", "bec", "bed"].map(|text| g::parse(text).unwrap());
        assert_eq!(values, ['E', 'F', 'F', 'E']);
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
            fn items<'a>(
                pairs: Vec<(&'a str, Vec<&'a str>)>,
                bang: bool,
                dots: Vec<()>,
                last: Option<&str>,
            ) -> String {
                format!("{pairs:?} {bang} {} {last:?}", dots.len())
            }
            #[rule(ManyOptions -> "1"? "2"? "3"? "4"? "5"? "6"? "7"? ("8" Name)? "9"?)]
            fn many(name: Option<&str>) -> Option<&str> { name }
            #[rule(Dangling -> "?" Dangling (":" Dangling)?, prefer_shift)]
            fn choice(yes: String, no: Option<String>) -> String {
                format!("({yes}{})", no.unwrap_or_default())
            }
            #[rule(Dangling -> Name)]
            fn leaf(name: &str) -> String { name.into() }
        }
        assert_eq!(
            g::parse("[a = b c, d = e,] !.. z;").unwrap(),
            r#"[("a", ["b", "c"]), ("d", ["e"])] true 2 Some("z")"#
        );
        assert_eq!(g::parse_items("[]").unwrap(), "[] false 0 None");
        assert!(g::parse("[,]").is_err());
        assert_eq!(g::parse_many_options("").unwrap(), None);
        assert_eq!(g::parse_many_options("2 7 8x 9").unwrap(), Some("x"));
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

/// With its options written out, `Item` has too many productions to inline. The states of its last
/// rule have too many cells for one `match`.
#[test]
fn a_grammar_past_the_budget_for_inlining_works_alike() {
    on_both! {
        (skip = " ")
        mod g {
            #[automaton]
            pub enum Token {
                #[regex("[0-9]", |lex| lex.slice().parse().ok())]
                Digit(u32),
            }
            #[rule(Items -> Item*)]
            fn all(items: Vec<String>) -> String { items.join(" ") }
            #[rule(Item -> "i" Digit ";", fallible)]
            #[rule(Item -> "p" Digit "a"? "b"? "c"? "d"? "e"? "f"? ";", fallible)]
            #[rule(Item -> "q" Digit "a"? "b"? "c"? "d"? "e"? "f"? ";", fallible)]
            #[rule(Item -> "r" Digit "a"? "b"? "c"? "d"? "e"? "f"? ";", fallible)]
            #[rule(Item -> "s" Digit "a"? "b"? "c"? "d"? "e"? "f"? ";", fallible)]
            #[rule(Item -> "t" Digit "a"? "b"? "c"? "d"? "e"? "f"? ";", fallible)]
            #[rule(Item -> "u" Digit "a"? "b"? "c"? "d"? "e"? "f"? ";", fallible)]
            #[rule(Item -> "v" Digit "a"? "b"? "c"? "d"? "e"? "f"? ";", fallible)]
            #[rule(Item -> "w" Digit "a"? "b"? "c"? "d"? "e"? "f"? ";", fallible)]
            fn item(digit: u32, #[span] span: automata::Span) -> Result<String, &'static str> {
                if digit == 0 { Err("zero") } else { Ok(format!("{digit}@{span:?}")) }
            }
            #[rule(Item -> error ";")]
            fn bad() -> String { "?".into() }
            #[rule(Item -> "["
                X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X
                X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X
                X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X
                X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X
                X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X
            "]")]
            fn long() -> String { "long".into() }
            #[rule(X ->
                "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l" | "m" |
                "n" | "o" | "p" | "q" | "r" | "s" | "t" | "u" | "v" | "w" | "x" | "y" | "z"
            )]
            fn letter() {}
        }
        assert_eq!(g::parse("i 1; w 2 a f;").unwrap(), "1@0..4 2@5..13");
        assert_eq!(g::parse(&format!("[{}]", "az".repeat(100))).unwrap(), "long");
        assert_eq!(g::parse("w 2 e a").unwrap_err().expected().len(), 2);

        let (value, errors) = g::parse_recovering("p 0; q 3 b a; v 4;");
        assert_eq!(value.unwrap(), "? ? 4@14..18");
        assert_eq!(errors.len(), 2);
    }
}
