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

#[automaton(tree, skip = " ")]
mod keywords {
    #[automaton]
    pub enum Token<'s> {
        #[regex("[A-Z]")]
        Name(&'s str),
    }

    rules! {
        reference: &'s str -> "&" mut:"mut"? type:Name text { r#type };
        text -> cast | node;
        cast -> "as";
        node -> "!";
    }
}

#[test]
fn keywords_are_labels_in_actions_too_and_heads_may_be_named_like_methods() {
    use keywords::ast;

    assert_eq!(keywords::parse("& T !").ok(), Some("T"));
    let tree = keywords::tree("&mut T as");
    let reference = ast::reference::cast(tree.root()).unwrap();
    assert_eq!(reference.r#mut().unwrap().span(), 1..4);
    assert_eq!(format!("{:>2}", reference.r#type().unwrap()), " T");
    let last = ast::text::cast(tree.root().last_child().unwrap());
    assert!(matches!(last, Some(ast::text::cast_(_))));
}

#[automaton(tree)]
#[allow(clippy::enum_variant_names, reason = "`IfToken` is the name at stake")]
mod declared {
    #[automaton]
    pub enum Token {
        #[token("unknown")]
        Unknown,
        #[token(" ")]
        Whitespace,
        #[token("if")]
        If,
        #[token("?")]
        IfToken,
    }

    rules! {
        If -> "if" " " "unknown" "?" "error" | "!";
    }
}

#[test]
fn a_declared_keyword_keeps_its_name_before_a_built_in_kind() {
    use declared::Kind;

    let tree = declared::tree("if unknown?error");
    let kinds: Vec<_> = tree.root().tokens().map(|it| it.kind()).collect();
    let expected = [
        Kind::IfTokenToken,
        Kind::Whitespace,
        Kind::Unknown,
        Kind::IfToken,
        Kind::ErrorToken,
    ];
    assert_eq!(kinds, expected);
    assert_eq!(
        declared::tree("!$").node_at(1).unwrap().kind(),
        Kind::UnknownText
    );
}
