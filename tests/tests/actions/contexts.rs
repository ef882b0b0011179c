//! Contexts and generic parameters, and how long they and the source must live.

use std::any::Any;
use std::cell::{Cell, OnceCell};

use automata::automaton;

pub trait Names {
    fn intern(&mut self, name: &str) -> usize;
}

/// It borrows, so that it is no `dyn Names + 'static`.
struct Table<'a>(&'a mut Vec<String>);

impl Names for Table<'_> {
    fn intern(&mut self, name: &str) -> usize {
        self.0.push(name.into());
        self.0.len()
    }
}

/// A parser with these options and items, whose only token with a value is `Name`.
macro_rules! parser {
    ($name:ident ($($options:tt)*) { $($items:tt)* }) => {
        #[automaton(skip = " ", $($options)*)]
        mod $name {
            #[allow(unused_imports)]
            use super::*;

            #[automaton]
            #[derive(Clone, Debug, PartialEq)]
            pub enum Token<'s> {
                #[regex("[a-z]+")]
                Name(&'s str),
            }

            $($items)*
        }
    };
}

parser!(trait_object() {
    #[rule(All -> Entry*)]
    fn all(entries: Vec<(&str, usize)>) -> Vec<(&str, usize)> {
        entries
    }

    #[rule(Entry -> Name, inline)]
    fn entry<'a>(name: &'a str, #[context] names: &mut dyn Names) -> (&'a str, usize) {
        (name, names.intern(name))
    }
});

#[test]
fn a_context_may_be_a_trait_object_that_lives_less_long_than_the_tree() {
    let source = String::from("a b");
    let tree = {
        let mut seen = Vec::new();
        let tree = trait_object::parse(&source, &mut Table(&mut seen)).unwrap();
        assert_eq!(seen, ["a", "b"]);
        tree
    };
    assert_eq!(tree, [("a", 1), ("b", 2)]);

    let mut seen = Vec::new();
    let mut table = Table(&mut seen);
    let mut parser = trait_object::parser(&mut table);
    parser.push(trait_object::Token::Name("c"), 0..1).unwrap();
    assert_eq!(parser.finish().unwrap(), [("c", 1)]);
    let (recovered, _) = trait_object::parse_recovering("d", &mut table);
    assert_eq!(recovered.unwrap(), [("d", 2)]);
}

parser!(static_trait() {
    #[rule(Start -> Name)]
    fn start(_: &str, #[context] any: &mut dyn Any) -> bool {
        any.is::<u8>()
    }
});

parser!(closure() {
    #[rule(Start -> Name)]
    fn start(name: &str, #[context] report: &mut (dyn FnMut(&str) -> usize + Send)) -> usize {
        report(name)
    }
});

#[test]
fn a_trait_object_may_be_static_or_a_closure() {
    assert_eq!(static_trait::parse("a", &mut 1_u8), Ok(true));
    let mut text = String::new();
    let mut report = |name: &str| {
        text.push_str(name);
        text.len()
    };
    assert_eq!(closure::parse("abc", &mut report), Ok(3));
}

/// It borrows a counter for one lifetime, and keeps pieces of the source for another.
pub struct Notes<'counter, 'text> {
    count: &'counter mut usize,
    names: Vec<&'text str>,
}

parser!(borrowing() {
    #[rule(All -> Item+)]
    fn all<'s>(items: Vec<&'s str>, #[context] notes: &mut Notes<'_, '_>) -> Vec<&'s str> {
        *notes.count += items.len();
        items
    }

    #[rule(Item -> Name)]
    fn item<'a>(name: &'a str, #[context] notes: &mut Notes<'_, 'a>) -> &'a str {
        notes.names.push(name);
        name
    }
});

#[test]
fn a_context_may_borrow_a_local_while_the_tree_borrows_the_source() {
    fn parse(source: &str) -> (Vec<&str>, Vec<&str>, usize) {
        let mut count = 0;
        let mut notes = Notes {
            count: &mut count,
            names: Vec::new(),
        };
        let tree = borrowing::parse(source, &mut notes).unwrap();
        let names = notes.names;
        (tree, names, count)
    }
    assert_eq!(parse("a b"), (vec!["a", "b"], vec!["a", "b"], 2));
}

/// It is a type only if `'text` outlives `'list`.
pub struct Sink<'list, 'text>(&'list mut Vec<&'text str>, &'static str);

parser!(nested_borrow(error = String) {
    #[rule(All -> Item+ Check?)]
    fn all() {}

    #[rule(Item -> Name)]
    fn item<'a>(name: &'a str, #[context] sink: &mut Sink<'_, 'a>) {
        sink.0.push(name);
    }

    #[rule(Check -> "!", fallible)]
    fn check<'a>(#[context] sink: &'a Sink<'_, '_>) -> Result<(), &'a str> {
        Err(sink.1)
    }
});

#[test]
fn a_context_may_lend_to_an_error_that_is_converted() {
    let mut names = Vec::new();
    let result = nested_borrow::parse("a b !", &mut Sink(&mut names, "stop"));
    let expected = automata::ErrorKind::Action("stop".to_owned());
    assert_eq!(result.unwrap_err().into_kind(), expected);
    assert_eq!(names, ["a", "b"]);
}

#[derive(Debug)]
pub enum Node<'a> {
    Leaf(String),
    Pair(&'a Node<'a>, &'a Node<'a>),
}

/// Room for a few nodes. It is invariant in `'a`, as arenas for one type are.
#[derive(Default)]
pub struct Arena<'a> {
    slots: [OnceCell<Node<'a>>; 8],
    used: Cell<usize>,
}

impl<'a> Arena<'a> {
    fn add(&'a self, node: Node<'a>) -> &'a Node<'a> {
        let slot = &self.slots[self.used.replace(self.used.get() + 1)];
        slot.get_or_init(|| node)
    }
}

/// Nodes borrow from each other, so the arena that holds them is never dropped.
fn new_arena<'a>() -> &'a Arena<'a> {
    Box::leak(Box::default())
}

macro_rules! arena_parser {
    ($name:ident ($($options:tt)*), $arena:ty) => {
        parser!($name($($options)*) {
            #[rule(Tree -> "(" Tree Labelled ")")]
            fn pair<'arena>(
                left: &'arena Node<'arena>,
                (_, right): (&str, &'arena Node<'arena>),
                #[context] arena: $arena,
            ) -> &'arena Node<'arena> {
                arena.add(Node::Pair(left, right))
            }

            #[rule(Labelled -> Name ":" Tree)]
            fn labelled<'a, 'b>(label: &'a str, tree: &'b Node<'b>) -> (&'a str, &'b Node<'b>) {
                (label, tree)
            }

            #[rule(Tree -> Name)]
            fn leaf<'arena>(name: &str, #[context] arena: $arena) -> &'arena Node<'arena> {
                arena.add(Node::Leaf(name.into()))
            }
        });
    };
}

arena_parser!(declared(generics(<'arena>)), &'arena Arena<'arena>);
arena_parser!(inferred(), &'arena Arena<'arena>);
arena_parser!(behind_mut(generics(<'arena>)), &mut &'arena Arena<'arena>);

#[test]
fn a_tree_in_an_arena_may_outlive_the_text() {
    let text = String::from("(a b: c)");
    let trees = [
        declared::parse(&text, new_arena()).unwrap(),
        inferred::parse(&text, new_arena()).unwrap(),
        behind_mut::parse(&text, &mut new_arena()).unwrap(),
    ];
    drop(text);
    for tree in trees {
        let Node::Pair(Node::Leaf(left), Node::Leaf(right)) = tree else {
            panic!("{tree:?}");
        };
        assert_eq!([left, right], ["a", "c"]);
    }
}

pub trait Build {
    type Node;
    type Error;
    fn leaf(&mut self, name: &str) -> Result<Self::Node, Self::Error>;
    fn join(nodes: Vec<Self::Node>) -> Self::Node;
}

/// Counts letters, and refuses names that are longer than its limit.
struct Length(usize);

impl Build for Length {
    type Node = usize;
    type Error = usize;

    fn leaf(&mut self, name: &str) -> Result<usize, usize> {
        if name.len() > self.0 {
            return Err(name.len());
        }
        Ok(name.len())
    }

    fn join(nodes: Vec<usize>) -> usize {
        nodes.iter().sum()
    }
}

parser!(builder(generics(<T: Build, const TIMES: usize>)) {
    #[rule(Start -> Tree)]
    fn start<T: Build, const TIMES: usize>(tree: T::Node) -> (T::Node, usize) {
        (tree, TIMES)
    }

    #[rule(Tree -> "(" Tree* ")")]
    fn join<T: Build>(nodes: Vec<T::Node>) -> T::Node {
        T::join(nodes)
    }

    #[rule(Tree -> Leaf)]
    fn same<Any>(node: Any) -> Any {
        node
    }

    #[rule(Leaf -> Name, inline, fallible)]
    fn leaf<T: Build>(name: &str, #[context] builder: &mut T) -> Result<T::Node, T::Error> {
        builder.leaf(name)
    }
});

#[test]
fn a_parser_may_be_generic_over_what_it_builds() {
    let parse = |text| builder::parse::<_, 7>(text, &mut Length(3));
    assert_eq!(parse("(ab (c def))"), Ok((6, 7)));
    let error: builder::Error<'_, Length> = parse("(a long)").unwrap_err();
    assert_eq!(error.span(), 3..7);
    assert_eq!(error.into_kind(), automata::ErrorKind::Action(4));
}
