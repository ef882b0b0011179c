//! Writes a tree out again, with new white space and the same tokens and comments.

use std::mem;

use automata::{Node, Tree};

use crate::grammar::lang::Kind;
use crate::spacing::{self, Space};

/// Formats the text of `tree`.
pub(crate) fn format(tree: &Tree<Kind>) -> String {
    let mut printer = Printer::default();
    for item in tree.root().children() {
        if is_broken(item) {
            printer.copy(item);
        } else {
            printer.format(item);
        }
    }
    printer.finish()
}

/// Whether the parser has had to insert or drop a token in `node`.
pub(crate) fn is_broken(node: Node<Kind>) -> bool {
    node.descendants()
        .any(|it| it.is_missing() || it.is_error())
}

#[derive(Default)]
struct Printer<'t> {
    output: String,
    /// How many blocks are open.
    depth: usize,
    /// The latest token or broken node that has been written.
    previous: Option<Node<'t, Kind>>,
    /// The comments since then, each with the space that the source has before it.
    comments: Vec<(Space, &'t str)>,
    /// The space that the source has after those.
    source_space: Space,
}

impl<'t> Printer<'t> {
    fn format(&mut self, node: Node<'t, Kind>) {
        for token in node.tokens() {
            match token.kind() {
                Kind::Whitespace => self.source_space = Space::of(token.text()),
                Kind::Comment => {
                    let space = mem::take(&mut self.source_space);
                    self.comments.push((space, token.text().trim_end()));
                }
                _ => self.write_token(token),
            }
        }
    }

    fn write_token(&mut self, token: Node<'t, Kind>) {
        let style = match self.previous {
            Some(previous) if previous.is_token() => spacing::between(previous, token),
            _ => Space::BlankLine,
        };
        // If a comment breaks a line that the style would not, the rest is indented once more.
        let shapes_block = matches!(
            token.kind(),
            Kind::OpenBrace | Kind::CloseBrace | Kind::Else
        );
        let indentation = self.depth + usize::from(style < Space::Line && !shapes_block);
        let space = self.write_comments(style, indentation);
        if token.kind() == Kind::CloseBrace {
            self.depth -= 1;
            self.write(space.min(Space::Line), self.depth, "}");
        } else {
            self.write(space, indentation, token.text());
        }
        if token.kind() == Kind::OpenBrace {
            self.depth += 1;
        }
        self.previous = Some(token);
    }

    /// Writes the comments at a place where the style wants `space`. Returns what must follow them.
    fn write_comments(&mut self, mut space: Space, indentation: usize) -> Space {
        for (in_source, comment) in mem::take(&mut self.comments) {
            if in_source < Space::Line && !self.output.is_empty() {
                self.write(Space::One, indentation, comment);
                space = space.max(Space::Line);
            } else {
                self.write(space.max(in_source), indentation, comment);
                space = Space::Line;
            }
        }
        // The author's blank line stays, where a line ends anyway.
        match (space, mem::take(&mut self.source_space)) {
            (Space::Line, Space::BlankLine) => Space::BlankLine,
            _ => space,
        }
    }

    fn write(&mut self, space: Space, indentation: usize, text: &str) {
        if !self.output.is_empty() {
            self.output += space.as_str();
        }
        if space >= Space::Line {
            self.output += &"    ".repeat(indentation);
        }
        self.output += text;
    }

    /// Writes a node as it stands in the source.
    fn copy(&mut self, node: Node<'t, Kind>) {
        let space = self.write_comments(Space::BlankLine, 0);
        self.write(space, 0, node.text());
        self.previous = Some(node);
    }

    fn finish(mut self) -> String {
        self.write_comments(Space::Line, 0);
        self.write(Space::Line, 0, "");
        self.output
    }
}
