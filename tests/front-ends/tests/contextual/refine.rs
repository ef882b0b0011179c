//! Tokens whose kind depends on the context.

use automata::automaton;

/// For each scope, the names that it declares and whether each is a type.
type Scopes = Vec<Vec<(String, bool)>>;

#[automaton]
mod c {
    use super::Scopes;

    #[automaton(skip = r"\s+")]
    #[derive(Clone, Debug, PartialEq)]
    pub(super) enum Token<'s> {
        #[regex("[A-Za-z]")]
        Name(&'s str),
    }

    #[refine(Name -> TypeName)]
    fn is_type_name(#[context] scopes: &mut Scopes, name: &str) -> bool {
        let mut innermost_first = scopes.iter().flatten().rev();
        innermost_first
            .find(|it| it.0 == name)
            .is_some_and(|it| it.1)
    }

    #[rule(Unit -> Statement*)]
    fn unit(statements: Vec<char>) -> String {
        statements.into_iter().collect()
    }

    #[rule(Statement -> "typedef" (Name | TypeName) ";")]
    fn define(#[context] scopes: &mut Scopes, name: &str) -> char {
        scopes.last_mut().unwrap().push((name.to_owned(), true));
        't'
    }

    #[rule(Statement -> TypeName "*"? Name ";")]
    fn declare(_type: &str, _is_pointer: bool, _name: &str) -> char {
        'd'
    }

    #[rule(Statement -> Name ("*" Name)? ";")]
    fn evaluate(_left: &str, _right: Option<&str>) -> char {
        'e'
    }

    #[rule(Statement -> "if" Statement ("else" Statement)?, prefer_shift)]
    fn conditional(then: char, _otherwise: Option<char>) -> char {
        then
    }

    #[rule(Statement -> error ";")]
    fn broken() -> char {
        '!'
    }

    #[rule(Statement -> error TypeName no_space "*" ";")]
    fn broken_pointer(_type: &str) -> char {
        '*'
    }

    #[rule(Header -> "for" (Name | TypeName))]
    fn open_scope(#[context] scopes: &mut Scopes, variable: &str) {
        scopes.push(vec![(variable.to_owned(), false)]);
    }

    #[rule(Statement -> Header Statement)]
    fn close_scope(#[context] scopes: &mut Scopes, body: char) -> char {
        scopes.pop();
        body
    }
}

fn parse(source: &str) -> Result<String, c::Error<'_>> {
    c::parse(source, &mut vec![Vec::new()])
}

#[test]
fn a_name_is_a_type_once_an_action_has_declared_it() {
    assert_eq!(parse("T * x; typedef T; T * x;").unwrap(), "etd");
}

#[test]
fn a_scope_that_only_the_token_itself_closes_is_closed_first() {
    assert_eq!(parse("typedef T; for T if T * y; T * z;").unwrap(), "ted");
}

#[test]
fn an_error_names_the_kind_that_the_token_became() {
    let error = parse("typedef T; x * T;").unwrap_err();
    assert_eq!(error.found(), Some(&c::Token::TypeName("T")));
    assert_eq!(error.expected(), ["Name"]);
}

#[test]
fn tokens_from_elsewhere_are_refined_too() {
    let source = "typedef T; for T if T * y; T * z;";
    let tokens = || {
        c::Token::lexer(source)
            .flatten()
            .map(|it| (it, automata::Gap::Space))
    };
    assert_eq!(
        c::parse_tokens(tokens(), &mut vec![Vec::new()]).unwrap(),
        "ted"
    );

    let mut scopes = vec![Vec::new()];
    let mut parser = c::parser(&mut scopes);
    for (token, gap) in tokens() {
        parser.push_after(gap, token, 0..0).unwrap();
    }
    assert_eq!(parser.finish().unwrap(), "ted");
}

#[test]
fn recovery_goes_on_at_a_token_of_the_refined_kind() {
    let (value, errors) = c::parse_recovering("typedef T; x x x T*; T y;", &mut vec![Vec::new()]);
    assert_eq!(value.unwrap(), "t*d");
    assert_eq!(errors.len(), 1);
}

#[test]
fn several_functions_are_asked_in_order_also_behind_guards_and_in_forks() {
    #[automaton(glr, context(constants: &[u32]))]
    mod numbers {
        #[automaton(skip = " ")]
        pub(crate) enum Token {
            #[regex("[0-9]+", |lex| lex.slice().parse())]
            Number(u32),
        }

        #[refine(Number -> Known)]
        fn is_known(#[context] constants: &[u32], number: u32) -> bool {
            constants.contains(&number)
        }

        #[refine(Number -> Even)]
        fn is_even(number: &u32) -> bool {
            number.is_multiple_of(2)
        }

        rules! {
            Line: char -> Left "-" Known { 'k' }
                | Right "-" no_space Even { 'e' }
                | Right "-" Number { 'n' };
            Left -> "x";
            Right -> "x";
        }
    }
    let parse = |source| numbers::parse(source, &[4]).ok();
    assert_eq!(parse("x-4"), Some('k'));
    assert_eq!(parse("x-2"), Some('e'));
    assert_eq!(parse("x- 2"), None);
    assert_eq!(parse("x- 3"), Some('n'));
}

#[test]
fn a_token_without_a_value_is_refined_by_its_text_and_its_span() {
    #[automaton]
    mod words {
        #[automaton(skip = " ")]
        pub(crate) enum Token {
            #[regex("[a-zA-Z]+")]
            Word,
        }

        #[refine(Word -> Name)]
        fn is_name(#[text] word: &str, #[span] span: automata::Span) -> bool {
            span.start > 0 && word.starts_with(char::is_uppercase)
        }

        rules! {
            Sentence: Vec<bool> -> Kind*;
            Kind: bool -> Word { false } | Name { true };
        }
    }
    assert_eq!(
        words::parse("To Rome we go").unwrap(),
        [false, true, false, false]
    );
}
