//! Rules that take part only where the parser could take their tokens.

use automata::{ErrorKind, automaton};

/// A language with one of each need, through one back end. Its value is the input, written again
/// with a space between tokens and a mark on each name.
macro_rules! script {
    ($module:ident, $backend:literal) => {
        #[automaton(backend = $backend, when_expected("type", ">>"), left("/", ">>"))]
        mod $module {
            #[automaton(skip = r"\s+", skip = "//[^\n]*", extras = Vec<String>)]
            #[derive(Clone, Debug, PartialEq)]
            pub(super) enum Token<'s> {
                #[regex("[a-z]+")]
                Name(&'s str),
                #[regex(r"/[^/\n]+/", when_expected)]
                Regex(&'s str),
                #[regex(r"`[^`$]*\$\{")]
                Head(&'s str),
                #[regex(r"\}[^`$]*\$\{", when_expected)]
                Middle(&'s str),
                #[regex(r"\}[^`$]*`", when_expected)]
                Tail(&'s str),
            }

            #[rule(Script -> Statement*)]
            fn script(statements: Vec<String>) -> String {
                statements.join(" ")
            }

            #[rule(Statement -> Expr ";")]
            fn expression(expression: String) -> String {
                format!("{expression} ;")
            }

            #[rule(Statement -> "type" Type ";")]
            fn alias(ty: String) -> String {
                format!("type {ty} ;")
            }

            #[rule(Statement -> "{" Script "}")]
            fn block(script: String) -> String {
                format!("{{ {script} }}")
            }

            #[rule(Statement -> error ";")]
            fn broken() -> String {
                "error ;".to_owned()
            }

            #[rule(Statement -> error "type" Type ";")]
            fn broken_before_alias(ty: String) -> String {
                format!("error type {ty} ;")
            }

            #[rule(Type -> Name ("<" Type ">")?)]
            fn ty(name: &str, argument: Option<String>) -> String {
                argument.map_or(format!("#{name}"), |it| format!("#{name} < {it} >"))
            }

            #[rule(Expr -> Name)]
            fn name(name: &str) -> String {
                format!("#{name}")
            }

            #[rule(Expr -> Regex)]
            fn regex(regex: &str) -> String {
                regex.to_owned()
            }

            #[rule(Expr -> Expr "/" Expr)]
            fn divide(left: String, right: String) -> String {
                format!("{left} / {right}")
            }

            #[rule(Expr -> Expr ">>" Expr)]
            fn shift(left: String, right: String) -> String {
                format!("{left} >> {right}")
            }

            #[rule(Expr -> Head Expr (Middle Expr)* Tail)]
            fn template(
                head: &str,
                first: String,
                more: Vec<(&str, String)>,
                tail: &str,
            ) -> String {
                let more = more.iter().map(|(text, value)| format!(" {text} {value}"));
                format!("{head} {first}{} {tail}", more.collect::<String>())
            }
        }
    };
}

script!(auto, "auto");
script!(table, "table");
script!(coded, "match");

#[track_caller]
fn assert_reads(source: &str, expected: &str) {
    assert_eq!(auto::parse(source).unwrap(), expected);
    assert_eq!(table::parse(source).unwrap(), expected);
    assert_eq!(coded::parse(source).unwrap(), expected);

    let mut parser = auto::parser();
    let mut lexer = auto::Token::lexer(source);
    while let Some(result) = parser.push_next(&mut lexer) {
        result.unwrap();
    }
    assert_eq!(parser.finish().unwrap(), expected);
}

#[test]
fn a_slash_begins_a_regex_only_where_a_value_can_come() {
    assert_reads("a /b/ c;", "#a / #b / #c ;");
    assert_reads("/b/ / /c/; // d/ \n", "/b/ / /c/ ;");
}

#[test]
fn a_soft_keyword_wins_where_it_fits_and_is_a_name_elsewhere() {
    assert_reads(
        "type type; a / type; types;",
        "type #type ; #a / #type ; #types ;",
    );
    assert_eq!(auto::parse("type / a;").unwrap_err().span(), 5..6);
}

#[test]
fn a_shift_operator_closes_two_type_arguments() {
    assert_reads("type a<b<c>>; a>>b;", "type #a < #b < #c > > ; #a >> #b ;");
}

#[test]
fn a_brace_goes_on_with_a_template_only_inside_one() {
    assert_reads("{a;} `x${b} y ${c};`;", "{ #a ; } `x${ #b } y ${ #c };` ;");
}

#[test]
fn without_a_parser_every_rule_takes_part() {
    use auto::Token::{Name, Regex, Tail, Type};
    let source = "a /b/ type } `";
    let expected = [Name("a"), Regex("/b/"), Type, Tail("} `")];
    assert!(auto::Token::lexer(source).eq(expected.map(Ok)));
}

#[test]
fn a_token_that_only_an_unexpected_rule_matches_is_a_syntax_error() {
    #[automaton(skip = " ", when_expected("b"))]
    mod pair {
        #[automaton]
        #[derive(Debug)]
        pub(crate) enum Token {
            #[regex("<[a-z]+>", when_expected)]
            #[label = "a tag"]
            Tag,
        }

        #[rule(Pair -> "a" ("b" | Tag))]
        fn pair() {}
    }
    let message = |source| pair::parse(source).unwrap_err().to_string();
    assert_eq!(message("b"), r#"expected "a", found "b" at byte 0"#);
    assert_eq!(message("<b>"), r#"expected "a", found a tag at byte 0"#);
    assert_eq!(pair::parse("a b <b>").unwrap_err().span(), 4..7);

    let unclosed = pair::parse("<b").unwrap_err();
    assert!(matches!(unclosed.kind(), ErrorKind::Lex(_)));
}

#[test]
fn while_tokens_are_dropped_those_are_expected_that_recovery_could_go_on_with() {
    let (value, errors) = auto::parse_recovering("a b c type d; e f /;/;");
    assert_eq!(value.unwrap(), "error type #d ; error ; error ;");
    assert_eq!(errors[0].span(), 2..3);
}

#[test]
fn variants_that_cfg_removes_do_not_shift_the_questions() {
    #[automaton(when_expected("b"))]
    mod words {
        #[automaton(skip = " ")]
        pub(crate) enum Token {
            #[cfg(false)]
            #[token("c")]
            Removed,
            #[regex("[a-z]")]
            Letter,
        }

        #[rule(Words -> Letter "b")]
        fn words() {}
    }
    assert!(words::parse("b b").is_ok());
}
