//! Repair where the kind of a token depends on earlier actions.

use automata::{ErrorKind, automaton};

use crate::entry_points::repairs;

#[derive(Default)]
pub struct Scopes {
    /// The names of types, for each open block.
    types: Vec<Vec<String>>,
    /// Each name that was asked about.
    asked: Vec<String>,
}

#[automaton(context(scopes: &mut crate::refine::Scopes))]
mod typed {
    #[automaton(skip = r"\s+")]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token<'s> {
        #[regex("[a-zA-Z]+")]
        #[placeholder("T")]
        Name(&'s str),
        TypeName(&'s str),
    }

    #[refine(Name -> TypeName)]
    fn is_type(#[context] scopes: &mut super::Scopes, name: &str) -> bool {
        scopes.asked.push(name.to_owned());
        scopes.types.iter().flatten().any(|it| it == name)
    }

    rules! {
        All: String -> Open all:Statement* { scopes.types.pop(); all.join(" ") };
        Open -> { scopes.types.push(Vec::new()); };
        Statement: String ->
            | "type" name:Name ";" {
                scopes.types.last_mut().unwrap().push(name.to_owned());
                format!("(type {name})")
            }
            | ty:TypeName "*" name:Name ";" { format!("(pointer {ty} {name})") }
            | a:Name "*" b:Name ";" { format!("(times {a} {b})") }
            | "{" all:All "}" "!"? { format!("[{all}]") };
    }
}

#[test]
fn in_right_input_each_name_is_asked_about_once_as_in_parse() {
    let text = "{ type A; A * b; } A * b; type B; B * c;".to_owned() + &"x * y;".repeat(50);
    let mut strict = Scopes::default();
    let right = (typed::parse(&text, &mut strict).ok(), Vec::new());

    let mut scopes = Scopes::default();
    assert_eq!(typed::parse_repairing(&text, &mut scopes), right);
    assert_eq!(scopes.asked, strict.asked);

    let mut scopes = Scopes::default();
    let mut parser = typed::parser(&mut scopes).repairing();
    parser.push_all(&mut typed::Token::lexer(&text));
    assert_eq!(parser.finish(), right);
}

#[test]
fn a_name_after_a_repair_gets_the_kind_that_the_repaired_text_gives_it() {
    let (value, errors) = typed::parse_repairing("type A A * b; x * y;", &mut Scopes::default());
    assert_eq!(value.unwrap(), "(type A) (pointer A b) (times x y)");
    assert_eq!(repairs!(errors), [r#"insert ";""#]);
}

#[test]
fn a_token_of_the_wrong_kind_is_an_error_as_in_parse() {
    let text = "type A; x * A; y * z;";
    let strict = typed::parse(text, &mut Scopes::default()).unwrap_err();
    let mut scopes = Scopes::default();
    let (value, errors) = typed::parse_repairing(text, &mut scopes);
    assert_eq!(value.unwrap(), "(type A) (times x T) (times y z)");
    assert_eq!(errors.len(), 1);
    assert_eq!(*errors[0].kind(), ErrorKind::UnexpectedToken);
    assert_eq!(errors[0].found(), strict.found());
    assert_eq!(errors[0].expected(), strict.expected());
    assert_eq!(scopes.asked, ["A", "x", "A", "y", "z"]);
}

#[test]
fn a_placeholder_is_never_refined() {
    let (value, _) = typed::parse_repairing("type T; x * ;", &mut Scopes::default());
    assert_eq!(value.unwrap(), "(type T) (times x T)");
}

#[test]
fn junk_gets_a_value_and_leaves_no_scope_open() {
    let words = ["type", "A", "B", "*", ";", ";", "{", "}", "!", "?"];
    for seed in 0..30 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let words: Vec<_> = (0..seed * 4).map(|_| rng.choice(words).unwrap()).collect();
        let text = words.join(" ");
        let mut scopes = Scopes::default();
        let (value, _) = typed::parse_repairing(&text, &mut scopes);
        assert!(value.is_some() && scopes.types.is_empty(), "{text}");

        let mut parser = typed::parser(&mut scopes).repairing();
        parser.push_all(&mut typed::Token::lexer(&text));
        assert!(parser.finish().0.is_some(), "{text}");
    }
}
