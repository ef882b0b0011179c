//! Highlighting. A name gets its style from its place in the tree, and any other token from its kind.

use std::collections::HashMap;

use automata::Tree;
use automata_examples::lua::{Kind, ast};
use serde_json::{Value, json};

use super::{Node, keyword};
use crate::positions::{Positions, lines};
use crate::protocol::{Position, Range};

/// The types of token, in the order of the [`legend`].
#[derive(Clone, Copy)]
enum Type {
    Keyword,
    Comment,
    String,
    Number,
    Operator,
    Variable,
    Parameter,
    Property,
    Function,
    Method,
    Label,
    Modifier,
}

pub(crate) fn legend() -> Value {
    json!({
        "tokenTypes": [
            "keyword", "comment", "string", "number", "operator", "variable", "parameter",
            "property", "function", "method", "label", "modifier",
        ],
        "tokenModifiers": ["declaration"],
    })
}

#[derive(Clone, Copy)]
enum Style {
    Use(Type),
    Declaration(Type),
}

pub(crate) fn of(tree: &Tree<Kind>) -> Value {
    let mut positions = Positions::new(tree.text());
    let mut names = Names::default();
    let mut encoder = Encoder::default();
    // A node comes before its tokens, so each name has its style by the time that it comes.
    for node in tree.root().descendants() {
        names.visit(node);
        let Some(style) = names.0.remove(&node).or_else(|| style_of_kind(node)) else {
            continue;
        };
        // Few editors take a token of several lines, so each line gets its own.
        let start = node.span().start;
        for line in lines(node.text()).filter(|line| !line.is_empty()) {
            encoder.add(positions.range(start + line.start..start + line.end), style);
        }
    }
    json!({ "data": encoder.data })
}

fn style_of_kind(node: Node<'_>) -> Option<Style> {
    let ty = match node.kind() {
        Kind::Name => Type::Variable,
        Kind::Comment | Kind::Preamble => Type::Comment,
        Kind::Text => Type::String,
        Kind::Number => Type::Number,
        kind if keyword(kind).is_some() => Type::Keyword,
        _ if is_operator(node) => Type::Operator,
        _ => return None,
    };
    Some(Style::Use(ty))
}

fn is_operator(node: Node<'_>) -> bool {
    // The only other sign that can be an operand is `...`.
    let is_sign = node.kind().text().is_some_and(|text| text != "...");
    let is_operation = |parent: Node<'_>| matches!(parent.kind(), Kind::Binary | Kind::Unary);
    is_sign && node.parent().is_some_and(is_operation)
}

/// The styles of the names that are more than the use of a variable.
#[derive(Default)]
struct Names<'t>(HashMap<Node<'t>, Style>);

impl<'t> Names<'t> {
    /// Gives styles to the names that are children of `node`.
    fn visit(&mut self, node: Node<'t>) {
        if let Some(parameters) = ast::Parameters::cast(node) {
            self.set(parameters.names(), Style::Declaration(Type::Parameter));
        } else if let Some(local) = ast::LocalName::cast(node) {
            self.set(local.name(), Style::Declaration(Type::Variable));
            self.set(local.attribute(), Style::Use(Type::Modifier));
        } else if let Some(counting) = ast::For::cast(node) {
            self.set(counting.name(), Style::Declaration(Type::Variable));
        } else if let Some(iterating) = ast::ForIn::cast(node) {
            self.set(iterating.names(), Style::Declaration(Type::Variable));
        } else if let Some(function) = ast::LocalFunction::cast(node) {
            self.set(function.name(), Style::Declaration(Type::Function));
        } else if let Some(name) = ast::FunctionName::cast(node) {
            self.visit_function_name(name);
        } else if let Some(call) = ast::Call::cast(node) {
            self.visit_call(call);
        } else if let Some(member) = ast::Member::cast(node) {
            self.set(member.name(), Style::Use(Type::Property));
        } else if let Some(field) = ast::Field::cast(node) {
            self.set(field.name(), Style::Declaration(Type::Property));
        } else if let Some(label) = ast::Label::cast(node) {
            self.set(label.name(), Style::Declaration(Type::Label));
        } else if let Some(jump) = ast::Goto::cast(node) {
            self.set(jump.label(), Style::Use(Type::Label));
        }
    }

    /// `a.b.c` declares the function `c`, and `a.b:c` the method.
    fn visit_function_name(&mut self, name: ast::FunctionName<'t>) {
        match name.method() {
            Some(method) => self.set([method], Style::Declaration(Type::Method)),
            None => self.set(name.path().next_back(), Style::Declaration(Type::Function)),
        }
        self.set(name.path().skip(1), Style::Use(Type::Property));
    }

    fn visit_call(&mut self, call: ast::Call<'t>) {
        if let Some(method) = call.method() {
            return self.set([method], Style::Use(Type::Method));
        }
        let callee = call.callee().map(|it| it.node());
        let name = match callee.and_then(ast::Member::cast) {
            Some(member) => member.name(),
            None => callee.filter(|it| it.kind() == Kind::Name),
        };
        self.set(name, Style::Use(Type::Function));
    }

    /// The first style that a name is given stays.
    fn set(&mut self, names: impl IntoIterator<Item = Node<'t>>, style: Style) {
        for name in names {
            self.0.entry(name).or_insert(style);
        }
    }
}

/// Writes five numbers for each token, of which the first two count from the token before.
#[derive(Default)]
struct Encoder {
    data: Vec<usize>,
    previous: Position,
}

impl Encoder {
    /// Adds a token that lies on one line.
    fn add(&mut self, Range { start, end }: Range, style: Style) {
        let lines_down = start.line - self.previous.line;
        let origin = if lines_down == 0 {
            self.previous.character
        } else {
            0
        };
        let length = end.character - start.character;
        let (ty, modifiers) = match style {
            Style::Use(ty) => (ty, 0),
            Style::Declaration(ty) => (ty, 1),
        };
        self.data.extend([
            lines_down,
            start.character - origin,
            length,
            ty as usize,
            modifiers,
        ]);
        self.previous = start;
    }
}
