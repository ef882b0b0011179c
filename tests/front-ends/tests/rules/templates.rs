//! Parameters and conditions.

use automata::automaton;

#[automaton(start(Table, Loop, Counted, Wrapped))]
mod blocks {
    #[automaton(skip = " +")]
    #[derive(Clone, Copy, Debug)]
    pub enum Token<'s> {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Int(u32),
        #[regex("[a-z]+")]
        Name(&'s str),
    }

    rules! {
        Pair<Key, Value>: (Key, Value) -> Key ":" Value;
        Between<Open, T, Close>: T -> Open T Close;
        OrDefault<T>: T -> T | "_" { T::default() };

        Table: Vec<(&'s str, Vec<u32>)> ->
            Between<"{", Pair<Name, list(OrDefault<Int>, ",")>*, "}">;

        Loop: (u32, u32) -> "for" Test<"no in"> "in" Test<"">;
        #[allow(unused)]
        Test<Goal>: u32 ->
            | #[when(Goal != "no in")] a:Test<Goal> "in" b:Int { a + b }
            | #[when(!(Goal == "no in" || Goal == "never") && Goal == "")] "?" { 100 }
            | Never<Goal>
            | Int;
        #[allow(unused)]
        Never<Goal>: u32 -> #[when(Goal == "never")] "never" { 0 };

        Count<T>: usize -> all:T* { all.len() };
        Counted: (usize, usize) -> Count<"+"> Count<Name "=" Int>;

        Twice<Wrapper, T>: T -> Wrapper<Wrapper<T>>;
        Parens<T>: T -> "(" T ")";
        Wrapped: u32 -> Parens<"!"> Twice<Parens, Int>;
    }
}

#[test]
fn arguments_are_symbols_texts_groups_and_instances() {
    let table = vec![("a", vec![1, 0]), ("b", vec![])];
    assert_eq!(blocks::parse_table("{ a: 1, _ b: }").ok(), Some(table));
    assert_eq!(blocks::parse_counted("+ + + a = 1").ok(), Some((3, 1)));
    assert_eq!(blocks::parse_wrapped("(!) ((7))").ok(), Some(7));
}

#[test]
fn conditions_choose_the_alternatives_of_an_instance() {
    assert_eq!(blocks::parse_loop("for 1 in 2 in 3").ok(), Some((1, 5)));
    assert_eq!(blocks::parse_loop("for 1 in ?").ok(), Some((1, 100)));
    assert!(blocks::parse_loop("for ? in 1").is_err());
}

#[test]
fn text_that_is_only_compared_is_no_token() {
    let tokens: Vec<_> = blocks::Token::lexer("no in never").flatten().collect();
    assert_eq!(format!("{tokens:?}"), r#"[Name("no"), In, Name("never")]"#);
}

#[automaton]
mod functions {
    #[automaton(skip = " +")]
    pub enum Token<'s> {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Int(u32),
        #[regex("[a-z]+")]
        Name(&'s str),
    }

    #[rule(Start -> Parens<Chain<Name>> Chain<Signed<"minus">> ";" Signed<"plain">)]
    fn start(names: Vec<&str>, numbers: Vec<i64>, last: i64) -> String {
        format!("{names:?} {numbers:?} {last}")
    }

    // The rule's parameter is a type here, without being declared again.
    #[rule(Parens<T> -> "(" T ")")]
    fn parens(inner: T) -> T {
        inner
    }

    // An argument without a value has the type `()`.
    #[rule(Start -> Parens<"!">)]
    fn bang() -> String {
        "bang".to_owned()
    }

    #[rule(Chain<Item> -> Chain<Item> "," Item)]
    fn longer<V>(mut items: Vec<V>, item: V) -> Vec<V> {
        items.push(item);
        items
    }

    #[rule(Chain<Item> -> Item)]
    fn first<V>(item: V) -> Vec<V> {
        vec![item]
    }

    #[rule(Signed<Kind> -> Int)]
    fn positive(number: u32) -> i64 {
        number.into()
    }

    #[rule(Signed<Kind> -> "-" Int, when(Kind == "minus"))]
    fn negative(number: u32) -> i64 {
        -i64::from(number)
    }
}

#[test]
fn functions_have_parameters_and_conditions_too() {
    let parsed = functions::parse("(a, b) 1, -2; 3").ok();
    assert_eq!(parsed.as_deref(), Some(r#"["a", "b"] [1, -2] 3"#));
    assert_eq!(functions::parse("(!)").ok().as_deref(), Some("bang"));
    assert!(functions::parse("(a) 1; -3").is_err());
}
