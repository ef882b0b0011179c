//! Names that Rust reserves, or that several things want.

use automata::automaton;

#[automaton(tree)]
#[allow(clippy::enum_variant_names, reason = "the token `self` is `SelfToken`")]
mod clashing {
    #[automaton(skip = " ", skip("#", kind = Whitespace))]
    pub enum Token {
        #[regex("[0-9]")]
        Unknown,
    }

    rules! {
        Error -> "error" type:Unknown self:Unknown text:Unknown node:Unknown node_:Unknown
            cast:If option:Option;
        If -> "if" "self";
        Option -> Some | "option";
        Some -> "some";
    }

    pub fn tree() -> u8 {
        7
    }
}

#[test]
fn the_names_that_a_user_chose_come_first() {
    use clashing::Kind;

    assert_eq!(clashing::tree(), 7);
    let tree = clashing::tree_("error 1 2 3 4 5 if self #? option");
    let kinds = tree.root().descendants().filter(|it| !it.is_trivia());
    let kinds: Vec<_> = kinds.map(|it| it.kind()).skip(7).collect();
    let expected = [
        Kind::If,
        Kind::IfToken,
        Kind::SelfToken,
        Kind::ErrorNode,
        Kind::UnknownText,
        Kind::OptionToken,
    ];
    assert_eq!(kinds, expected);
    assert_eq!(tree.root().kind(), Kind::Error);
    assert_eq!(tree.node_at(0).unwrap().kind(), Kind::ErrorToken);
}

#[test]
fn any_name_can_be_a_label() {
    let tree = clashing::tree_("error 1 2 3 4 5 if self some");
    let root = clashing::ast::Error::cast(tree.root()).unwrap();
    let digits = [
        root.r#type(),
        root.self_(),
        root.text(),
        root.node__(),
        root.node_(),
    ];
    assert_eq!(
        digits.map(|it| it.unwrap().text()),
        ["1", "2", "3", "4", "5"]
    );
    assert_eq!(root.cast_().unwrap().text(), "if self");
    assert!(matches!(
        root.option(),
        Some(clashing::ast::Option::Some(_))
    ));
    assert_eq!(root.node().text(), tree.text());
}
