//! What the actions of the parsers make: a count of nodes, or a tree.

/// All the actions of both sides are written with these three functions.
pub(crate) trait Node<'s>: Sized {
    /// A token that has text.
    fn leaf(text: &'s str) -> Self;

    /// A node with a fixed number of children.
    fn node<const N: usize>(children: [Self; N]) -> Self;

    /// A list with one more item.
    fn append(self, child: Self) -> Self;
}

/// Counts the nodes. That is next to no work, so the time is the parser's own.
impl Node<'_> for usize {
    fn leaf(_: &str) -> Self {
        1
    }

    fn node<const N: usize>(children: [Self; N]) -> Self {
        1 + children.iter().sum::<usize>()
    }

    fn append(self, child: Self) -> Self {
        self + child
    }
}

/// A tree that allocates for each node, as a typical user's does.
#[derive(PartialEq)]
pub(crate) enum Tree<'s> {
    Leaf(&'s str),
    Node(Vec<Tree<'s>>),
}

impl<'s> Node<'s> for Tree<'s> {
    fn leaf(text: &'s str) -> Self {
        Self::Leaf(text)
    }

    fn node<const N: usize>(children: [Self; N]) -> Self {
        Self::Node(children.into())
    }

    fn append(self, child: Self) -> Self {
        let Self::Node(mut children) = self else {
            return Self::Node(vec![self, child]);
        };
        children.push(child);
        Self::Node(children)
    }
}
