//! Trees beside actions, generics, conditions, shared lexers, modes and layout.

use automata::tree::Kind;
use automata::{Filter, Lexer, Tree, automaton};

/// Each piece of trivia, as its kind and its text.
fn trivia<K: Kind<Source = str>>(tree: &Tree<K>) -> Vec<String> {
    let trivia = tree.root().tokens().filter(|it| it.is_trivia());
    let show = |token: automata::Node<K>| format!("{:?} {}", token.kind(), token.text());
    trivia.map(show).collect()
}

#[automaton(
    tree,
    left("+"),
    backend = "table",
    generics(<T: From<u8> + std::ops::Add<Output = T>>),
    context(calls: &mut usize),
)]
mod generic {
    #[automaton]
    pub enum Token<'s> {
        #[regex("[0-9]", |lex| lex.slice().parse())]
        Digit(u8),
        #[regex("[a-z]+")]
        Unit(&'s str),
    }

    rules! {
        Sum: T -> left:Sum "+" right:Sum { *calls += 1; left + right } | #[hidden] Amount;
    }

    #[rule(Amount -> value:Digit unit:Unit, node = Quantity)]
    fn amount<T: From<u8>>(value: u8, _unit: &str) -> T {
        value.into()
    }
}

#[test]
fn a_tree_needs_neither_the_generics_nor_the_context_of_actions() {
    let mut calls = 0;
    assert_eq!(generic::parse::<u32>("1m+2m", &mut calls).ok(), Some(3));
    assert_eq!(calls, 1);

    let tree = generic::tree("1m+2km");
    let sum = generic::ast::Sum::cast(tree.root()).unwrap();
    let right = generic::ast::Quantity::cast(sum.right().unwrap()).unwrap();
    assert_eq!(right.unit().unwrap().text(), "km");

    // The root is a `Sum` even if no rule has made one.
    let tree = generic::tree("1m");
    assert_eq!(tree.root().to_sexp(), "(Sum (Quantity Digit Unit))");
}

#[automaton(shared, tree, skip = " ", skip(nested("(*", "*)", kind = Comment)))]
#[derive(Debug)]
enum Shared {
    #[cfg(any())]
    #[token("absent")]
    Absent,
    #[regex("[0-9]")]
    Digit,
    #[token(".", automata::skip)]
    Dot,
    #[regex("[a-z]+", unless_filler)]
    Word,
}

fn unless_filler(lex: &mut Lexer<Shared>) -> Filter<()> {
    match lex.slice() {
        "um" => Filter::Skip,
        _ => Filter::Emit(()),
    }
}

#[automaton(tree, tokens = super::Shared, include = "tests/typed_view/included.rs")]
mod sharing {
    rules! {
        File -> items:Item*;
        Item -> Count | #[cfg(any())] Absent;
    }
}

#[test]
fn a_shared_lexer_brings_its_kinds_of_skip() {
    let tree = sharing::tree("1(*(**)*). um x");
    let expected = [
        "Comment (*(**)*)",
        "Dot .",
        "Whitespace  ",
        "Word um",
        "Whitespace  ",
    ];
    assert_eq!(trivia(&tree), expected);

    // `Item` stays a plain choice, although a condition leaves it one alternative.
    assert_eq!(tree.root().to_sexp(), "(File (Count Digit Word))");
    let file = sharing::ast::File::cast(tree.root()).unwrap();
    let sharing::ast::Item::Count(count) = file.items().next().unwrap();
    assert_eq!(count.what().unwrap().text(), "x");
}

#[automaton(tree, glr, backend = "match", when_expected("let"))]
mod blocks {
    #[automaton(
        layout(indent = Indent, dedent = Dedent, newline = Newline),
        skip("#[a-z]*", kind = Comment),
        skip("_", mode = Quoted, kind = Filler),
    )]
    pub enum Token {
        Indent,
        Dedent,
        Newline,
        #[regex("[a-z]+")]
        Name,
        #[token("<", push = Quoted)]
        Open,
        #[token(">", mode = Quoted, pop)]
        Close,
    }

    rules! {
        File -> lines:Line*;
        Line -> (Assignment | Tuple | Quote) Newline (Indent lines:Line+ Dedent)?;
        Assignment -> "let"? targets:list(Target, ",", nonempty) "=" value:Name;
        Tuple -> values:list(Value, ",", nonempty);
        Quote -> "<" no_space ">";
        // Neither has an action, but a fork must not leave out their nodes.
        Target -> Name;
        Value -> Name;
    }
}

#[test]
fn forks_modes_and_layout_keep_their_nodes_and_skips() {
    let tree = blocks::tree("a,b=let#c\n a,b\n");
    assert!(tree.errors().is_empty(), "{tree:?}");
    assert_eq!(
        tree.root().to_sexp(),
        "(File (Line (Assignment (Target Name) (Target Name) Name) \
         (Line (Tuple (Value Name) (Value Name)))))"
    );
    assert_eq!(trivia(&tree), ["Comment #c"]);
    assert_eq!(trivia(&blocks::tree("<_>\n")), ["Filler _"]);
}
