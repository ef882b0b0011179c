use automata::automaton;

#[automaton(tree)]
mod outside_lexer {
    pub enum Token {
        Word,
    }

    rules! {
        File -> Word*;
    }
}

#[automaton(tree)]
mod refined {
    #[automaton]
    pub enum Token<'s> {
        #[regex("[a-z]+")]
        Name(&'s str),
    }

    rules! {
        File -> TypeName Name | Early | Long;
    }

    #[refine(Name -> Early)]
    fn is_early(#[span] span: automata::Span) -> bool {
        span.start < 10
    }

    #[refine(Name -> Long)]
    fn is_long<T: AsRef<str>>(name: &T) -> bool {
        name.as_ref().len() > 10
    }

    #[refine(Name -> TypeName)]
    fn is_type(name: &str, #[context] types: &mut Vec<String>) -> bool {
        types.iter().any(|it| it == name)
    }
}

#[automaton(tree)]
mod taken {
    pub enum Kind {}

    rules! {
        File -> "x";
    }
}

#[automaton(tree)]
mod clashes {
    #[automaton(skip("#", kind = File))]
    pub enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token(" ", kind = Space)]
        Space,
    }

    rules! {
        File -> Item* | #[node = Name] "!" | #[node = Item] "?";
        Item -> Name | Sign;
        #[inline]
        Sign -> "+" | #[node = Minus] "-";
    }
}

#[automaton(tree)]
mod options {
    rules! {
        File -> #[hidden, node = Other] "x" | #[node] "y" | #[hiden] "z";
    }
}

#[derive(Default)]
pub struct Depth(usize);

#[automaton(tree)]
mod extras {
    #[automaton(extras = super::Depth)]
    pub enum Token {}

    rules! {
        File -> "x";
    }
}

fn main() {
    // After a mistake in the rules, the tree and its view are still there.
    let tree = clashes::tree("");
    let _ = clashes::ast::File::cast(tree.root());

    // So they are if the option itself is refused.
    let tree: automata::Tree<outside_lexer::Kind> = outside_lexer::tree("");
    let _ = outside_lexer::ast::File::cast(tree.root());
    let _ = refined::tree("").root().kind() == refined::Kind::TypeName;
    let _ = taken::ast::File::cast(taken::tree("").root());
}
