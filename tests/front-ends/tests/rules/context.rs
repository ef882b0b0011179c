//! The caller's state, and the generic parameters of a module.

use std::cell::Cell;
use std::rc::Rc;

use automata::automaton;

pub trait Names {
    fn intern(&mut self, name: &str) -> usize;
}

/// It borrows, so that its lifetime cannot be `'static`.
struct Table<'a>(&'a mut Vec<String>);

impl Names for Table<'_> {
    fn intern(&mut self, name: &str) -> usize {
        self.0.push(name.to_owned());
        self.0.len()
    }
}

#[automaton(context(names: &mut dyn Names))]
mod interning {
    use super::Names;

    #[automaton(skip = " +")]
    pub enum Token<'s> {
        #[regex("[a-z]+")]
        Name(&'s str),
    }

    rules! {
        All: Vec<(usize, &'s str)> -> One*;
        One: (usize, &'s str) -> name:Name { (names.intern(name), name) };
    }

    #[rule(One -> "!")]
    fn bang(#[context] table: &mut dyn Names) -> (usize, &'static str) {
        (table.intern("!"), "")
    }
}

#[test]
fn the_context_and_the_source_each_may_end_first() {
    let mut names = Vec::new();
    let values = interning::parse("a ! b", &mut Table(&mut names));
    names.push("after".to_owned());
    assert_eq!(values.ok(), Some(vec![(1, "a"), (2, ""), (3, "b")]));

    let mut table = Table(&mut names);
    assert!(interning::parse(&String::from("c"), &mut table).is_ok());
    assert_eq!(table.intern("d"), 6);
}

#[automaton(context(source: usize, seen: &mut Vec<&'s str>, calls: Rc<Cell<u32>>, unit: &str))]
mod several {
    use super::{Cell, Rc};

    #[automaton(skip = " +")]
    pub enum Token {
        #[regex("[a-z]+")]
        Name,
    }

    rules! {
        All: Vec<String> -> One+;
        One: String ->
            | Name {
                seen.push(text!());
                calls.set(calls.get() + 1);
                format!("{source}{unit}")
            }
            | "#" unit:Inner { unit };
    }

    #[rule(Inner -> "?")]
    fn inner(#[context] source: usize, #[context] seen: &[&str]) -> String {
        format!("{source} {}", seen.len())
    }
}

#[test]
fn several_parameters_are_passed_in_order() {
    let mut seen = Vec::new();
    let calls = Rc::new(Cell::new(0));
    let values = several::parse("a b # ?", 7, &mut seen, calls.clone(), &String::from("px"));
    assert_eq!(values.ok().unwrap(), ["7px", "7px", "7 2"]);
    assert_eq!(seen, ["a", "b"]);
    assert_eq!(calls.get(), 2);
}

/// An arena in which a node never moves, for values that borrow from it.
pub struct Arena;

impl Arena {
    #[allow(clippy::unused_self, reason = "the node lives as long as the borrow")]
    fn add<T>(&self, node: T) -> &T {
        Box::leak(Box::new(node))
    }
}

#[derive(Debug, PartialEq)]
pub enum Tree<'a, 's> {
    Leaf(&'s str),
    Nested(&'a Tree<'a, 's>),
}

#[automaton(context(arena: &'a Arena))]
mod trees {
    use super::{Arena, Tree};

    rules! {
        Tree: &'a Tree<'a, 's> ->
            | "x" { arena.add(Tree::Leaf(text!())) }
            | "(" inner:Tree ")" { arena.add(Tree::Nested(inner)) };
    }
}

#[automaton(context(arena: &'a Arena))]
mod depths {
    use super::Arena;

    rules! {
        Depth: &'a usize -> "(" inner:Depth ")" { arena.add(inner + 1) };
    }

    #[rule(Depth -> "x")]
    fn leaf(#[context] arena: &Arena) -> &usize {
        arena.add(0)
    }
}

#[test]
fn values_may_borrow_from_an_arena() {
    let arena = Arena;
    assert_eq!(
        trees::parse("(x)", &arena).ok(),
        Some(&Tree::Nested(&Tree::Leaf("x")))
    );

    let source = String::from("((x))");
    let depth = depths::parse(&source, &arena).ok();
    drop(source);
    assert_eq!(depth, Some(&2));
}

pub trait Build {
    type Node;
    fn leaf(&mut self) -> Self::Node;
    fn join(&mut self, parts: Vec<Self::Node>) -> Self::Node;
}

struct Counter;

impl Build for Counter {
    type Node = usize;

    fn leaf(&mut self) -> usize {
        1
    }

    fn join(&mut self, parts: Vec<usize>) -> usize {
        parts.iter().sum()
    }
}

#[automaton(generics(<B: Build>), context(builder: &mut B))]
mod building {
    use super::Build;

    rules! {
        Node: B::Node -> "x" { builder.leaf() } | parts:Parens<Node*> { B::join(builder, parts) };
        Parens<T>: T -> "(" T ")";
    }
}

#[test]
fn blocks_have_the_generic_parameters_of_the_module() {
    assert_eq!(building::parse("(x(xx)())", &mut Counter).ok(), Some(3));
}

#[automaton(
    generics(<B, F> where B: Build, B::Node: Clone, F: for<'n> Fn(&'n B::Node) -> bool),
    context(builder: &mut B, is_kept: &F),
)]
mod bounded {
    use super::Build;

    rules! {
        Node: B::Node -> "x" { builder.leaf() } | "(" inner:Node ")" {
            let copies = if is_kept(&inner) { vec![inner.clone(), inner] } else { vec![inner] };
            builder.join(copies)
        };
    }
}

#[test]
fn generics_may_have_a_where_clause() {
    let is_small = |count: &usize| *count < 3;
    assert_eq!(
        bounded::parse("(((x)))", &mut Counter, &is_small).ok(),
        Some(4)
    );
}
