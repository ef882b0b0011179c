//! The type [`Node`], and the iterators over its relatives.

use alloc::borrow::ToOwned;
use alloc::string::String;
use core::borrow::Borrow;
use core::fmt::{self, Write};
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;
use core::ptr;

use super::kind::Kind;
use super::storage::entry::Tag;
use super::storage::store::{Element, Store};
use super::traversal::{Side, Traversal};
use crate::{Source, Span};

/// All that a node needs of its tree.
pub(super) struct Document<K: Kind> {
    pub(super) text: <K::Source as ToOwned>::Owned,
    pub(super) store: Store,
}

impl<K: Kind> Clone for Document<K> {
    fn clone(&self) -> Self {
        Self {
            text: self.text.clone(),
            store: self.store.clone(),
        }
    }
}

impl<K: Kind> Document<K> {
    pub(super) fn text(&self) -> &K::Source {
        self.text.borrow()
    }

    pub(super) fn node(&self, element: Element) -> Node<'_, K> {
        Node {
            document: self,
            element,
        }
    }
}

/// A node or a token of a [`Tree`](crate::Tree). It is a small handle that borrows the tree.
///
/// Two are equal if they are the same element of the same tree. Each method that returns one
/// relative takes bounded time, however wide or deep the tree is.
///
/// ```
/// #[automata::automaton(tree, skip = " ")]
/// mod lists {
///     rules! {
///         List -> "[" Item* "]";
///         Item -> "x" | List;
///     }
/// }
///
/// let tree = lists::tree("[x [x x]]");
/// let x = tree.node_at(4).unwrap();
/// let inner = x.parent().unwrap();
/// assert_eq!(inner.kind(), lists::Kind::List);
/// assert_eq!(inner.text(), "[x x]");
///
/// let children: Vec<&str> = inner.children().map(|child| child.text()).collect();
/// assert_eq!(children, ["[", "x", " ", "x", "]"]);
/// ```
#[derive(Clone, Copy)]
pub struct Node<'t, K: Kind> {
    document: &'t Document<K>,
    element: Element,
}

impl<'t, K: Kind> Node<'t, K> {
    /// Returns what kind of node or token this is.
    #[inline]
    pub fn kind(self) -> K {
        K::__from_number(self.tag().kind())
    }

    /// Returns the byte offsets of its text. Only the root has trivia at its ends.
    pub fn span(self) -> Span {
        self.store().span(self.element)
    }

    /// Returns its text, with any trivia inside it.
    pub fn text(self) -> &'t K::Source {
        self.document.text().slice(self.span())
    }

    /// Returns whether this is a token, and so has no children. Trivia are tokens too.
    pub fn is_token(self) -> bool {
        !self.tag().is_node()
    }

    /// Returns whether this is text that the lexer skips, such as white space or a comment.
    pub fn is_trivia(self) -> bool {
        self.tag().is_trivia()
    }

    /// Returns whether this is a token that a repair has inserted. Its text is empty.
    pub fn is_missing(self) -> bool {
        self.tag().is_missing()
    }

    /// Returns whether this is a node of dropped tokens, or of text that the lexer cannot read.
    pub fn is_error(self) -> bool {
        self.tag() == Tag::node(self.store().kinds.error)
    }

    /// Returns the node that this is a child of. Only the root has none.
    pub fn parent(self) -> Option<Self> {
        self.relative(Store::parent)
    }

    /// Returns its first child.
    pub fn first_child(self) -> Option<Self> {
        self.relative(Store::first_child)
    }

    /// Returns its last child.
    pub fn last_child(self) -> Option<Self> {
        self.relative(Store::last_child)
    }

    /// Returns the next child of its parent, which may be trivia.
    pub fn next_sibling(self) -> Option<Self> {
        self.relative(Store::next_sibling)
    }

    /// Returns the previous child of its parent, which may be trivia.
    pub fn prev_sibling(self) -> Option<Self> {
        self.relative(Store::previous_sibling)
    }

    /// Returns the first of its [`tokens`](Self::tokens). Only the root of an empty text has none.
    pub fn first_token(self) -> Option<Self> {
        self.relative(Store::first_token)
    }

    /// Returns the last of its [`tokens`](Self::tokens).
    pub fn last_token(self) -> Option<Self> {
        self.relative(Store::last_token)
    }

    /// Returns the token that follows it in the text, whichever node that belongs to.
    pub fn next_token(self) -> Option<Self> {
        self.relative(Store::next_token)
    }

    /// Returns the token that precedes it in the text, whichever node that belongs to.
    pub fn prev_token(self) -> Option<Self> {
        self.relative(Store::previous_token)
    }

    /// Returns its children in the order of the text. Tokens and trivia are among them.
    pub fn children(self) -> Children<'t, K> {
        Children(Stretch {
            document: self.document,
            ends: self.ends(Store::first_child, Store::last_child),
        })
    }

    /// Returns the tokens that spell its text, with trivia. A token has only itself.
    pub fn tokens(self) -> Tokens<'t, K> {
        Tokens(Stretch {
            document: self.document,
            ends: self.ends(Store::first_token, Store::last_token),
        })
    }

    /// Returns this node and all below it, in the order of the text. A node precedes its children.
    pub fn descendants(self) -> Descendants<'t, K> {
        Descendants {
            top: self,
            next: Some(self.element),
        }
    }

    /// Returns this node, its parent, and so on up to the root.
    pub fn ancestors(self) -> Ancestors<'t, K> {
        Ancestors(Some(self))
    }

    /// Returns a walk that enters and leaves this node and all below it.
    pub fn walk(self) -> Walk<'t, K> {
        Walk {
            document: self.document,
            traversal: Traversal::new(self.element),
        }
    }

    /// Returns the node as an S-expression of kinds, such as `(Call Name (Arguments Int))`.
    ///
    /// It shows the nodes, and the tokens that have patterns. It leaves out trivia and tokens with
    /// a fixed text. For a token by itself, it is the name of the kind.
    pub fn to_sexp(self) -> String {
        let mut sexp = String::new();
        self.write_sexp(&mut sexp).expect("a kind can be printed");
        sexp
    }

    #[doc(hidden)]
    pub fn __marks(self) -> u16 {
        self.store().marks(self.element).0
    }

    fn write_sexp(self, sexp: &mut String) -> fmt::Result {
        for event in self.walk() {
            match event {
                Event::Enter(node) if node == self || node.is_shown_in_sexp() => {
                    let space = if node == self { "" } else { " " };
                    let bracket = if node.is_token() { "" } else { "(" };
                    write!(sexp, "{space}{bracket}{:?}", node.kind())?;
                }
                Event::Leave(node) if !node.is_token() => sexp.push(')'),
                _ => {}
            }
        }
        Ok(())
    }

    fn is_shown_in_sexp(self) -> bool {
        !self.is_token() || (!self.is_trivia() && self.kind().__has_pattern())
    }

    /// Whether this is like `other`, which may be in another tree. Children are not compared.
    pub(super) fn is_like(self, other: Self) -> bool {
        self.tag() == other.tag()
            && self.span() == other.span()
            && self.__marks() == other.__marks()
    }

    fn store(self) -> &'t Store {
        &self.document.store
    }

    #[inline]
    fn tag(self) -> Tag {
        self.store().tag(self.element)
    }

    #[inline(always)]
    fn relative(self, step: impl Step) -> Option<Self> {
        Some(self.document.node(step(self.store(), self.element)?))
    }

    fn ends(self, first: impl Step, last: impl Step) -> Option<[Element; 2]> {
        let first = first(self.store(), self.element)?;
        let last = last(self.store(), self.element)?;
        Some([first, last])
    }
}

/// A way from one element to another.
trait Step: Fn(&Store, Element) -> Option<Element> {}

impl<F: Fn(&Store, Element) -> Option<Element>> Step for F {}

impl<K: Kind> PartialEq for Node<'_, K> {
    fn eq(&self, other: &Self) -> bool {
        self.element == other.element && ptr::eq(self.document, other.document)
    }
}

impl<K: Kind> Eq for Node<'_, K> {}

impl<K: Kind> Hash for Node<'_, K> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.element.hash(hasher);
    }
}

/// Shows the kind and the span, and the text of a token, as in `Name@3..4 "f"`.
impl<K: Kind> fmt::Debug for Node<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?}", self.kind(), self.span())?;
        if self.is_missing() {
            f.write_str(" missing")?;
        } else if self.is_token() {
            write!(f, " {:?}", self.text())?;
        }
        Ok(())
    }
}

/// Shows its text.
impl<K: Kind<Source = str>> fmt::Display for Node<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.text())
    }
}

/// What is left of a row of elements.
#[derive(Clone)]
struct Stretch<'t, K: Kind> {
    document: &'t Document<K>,
    /// The first and the last.
    ends: Option<[Element; 2]>,
}

impl<'t, K: Kind> Stretch<'t, K> {
    const FRONT: usize = 0;
    const BACK: usize = 1;

    /// Takes the element at one `end`, which then moves by `step`.
    #[inline]
    fn take(&mut self, end: usize, step: impl Step) -> Option<Node<'t, K>> {
        let ends = self.ends.as_mut()?;
        let taken = ends[end];
        if ends[Self::FRONT] == ends[Self::BACK] {
            self.ends = None;
        } else {
            ends[end] = step(&self.document.store, taken)?;
        }
        Some(self.document.node(taken))
    }
}

/// The iterator of [`Node::children`].
#[derive(Clone)]
pub struct Children<'t, K: Kind>(Stretch<'t, K>);

impl<'t, K: Kind> Iterator for Children<'t, K> {
    type Item = Node<'t, K>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.take(Stretch::<K>::FRONT, Store::next_sibling)
    }
}

impl<K: Kind> DoubleEndedIterator for Children<'_, K> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.take(Stretch::<K>::BACK, Store::previous_sibling)
    }
}

/// The iterator of [`Node::tokens`].
#[derive(Clone)]
pub struct Tokens<'t, K: Kind>(Stretch<'t, K>);

impl<'t, K: Kind> Iterator for Tokens<'t, K> {
    type Item = Node<'t, K>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.take(Stretch::<K>::FRONT, Store::next_token)
    }
}

impl<K: Kind> DoubleEndedIterator for Tokens<'_, K> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.take(Stretch::<K>::BACK, Store::previous_token)
    }
}

/// The iterator of [`Node::ancestors`].
#[derive(Clone)]
pub struct Ancestors<'t, K: Kind>(Option<Node<'t, K>>);

impl<'t, K: Kind> Iterator for Ancestors<'t, K> {
    type Item = Node<'t, K>;

    fn next(&mut self) -> Option<Self::Item> {
        let node = self.0?;
        self.0 = node.parent();
        Some(node)
    }
}

/// The iterator of [`Node::descendants`].
#[derive(Clone)]
pub struct Descendants<'t, K: Kind> {
    top: Node<'t, K>,
    next: Option<Element>,
}

impl<'t, K: Kind> Iterator for Descendants<'t, K> {
    type Item = Node<'t, K>;

    fn next(&mut self) -> Option<Self::Item> {
        let element = self.next?;
        self.next = self.top.store().next_descendant(element, self.top.element);
        Some(self.top.document.node(element))
    }
}

/// A step of a [`Walk`]. Tokens are entered and left as nodes are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<'t, K: Kind> {
    /// The walk has come to this node, and its children follow.
    Enter(Node<'t, K>),
    /// The walk is done with this node.
    Leave(Node<'t, K>),
}

/// The iterator of [`Node::walk`]. It needs no stack, however deep the tree is.
///
/// ```
/// use automata::tree::Event;
///
/// #[automata::automaton(tree)]
/// mod pairs {
///     rules! {
///         Pair -> "(" Pair* ")";
///     }
/// }
///
/// let tree = pairs::tree("((())())");
/// let mut depth = 0;
/// let mut deepest = 0;
/// for event in tree.root().walk() {
///     match event {
///         Event::Enter(node) if !node.is_token() => depth += 1,
///         Event::Leave(node) if !node.is_token() => depth -= 1,
///         _ => deepest = deepest.max(depth),
///     }
/// }
/// assert_eq!(deepest, 3);
/// ```
#[derive(Clone)]
pub struct Walk<'t, K: Kind> {
    document: &'t Document<K>,
    traversal: Traversal,
}

impl<K: Kind> Walk<'_, K> {
    /// If the latest event entered a node, the next one leaves it. Otherwise this does nothing.
    pub fn skip_subtree(&mut self) {
        self.traversal.skip_children();
    }
}

impl<'t, K: Kind> Iterator for Walk<'t, K> {
    type Item = Event<'t, K>;

    fn next(&mut self) -> Option<Self::Item> {
        let (side, element) = self.traversal.next(&self.document.store)?;
        let node = self.document.node(element);
        Some(match side {
            Side::Enter => Event::Enter(node),
            Side::Leave => Event::Leave(node),
        })
    }
}

/// Gives each iterator the traits that are the same for all.
macro_rules! finish_iterators {
    ($($name:ident),*) => {$(
        impl<K: Kind> FusedIterator for $name<'_, K> {}

        impl<K: Kind> fmt::Debug for $name<'_, K> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    )*};
}

finish_iterators!(Children, Tokens, Ancestors, Descendants, Walk);
