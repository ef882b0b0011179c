//! The outline of a file: its functions, variables and fields, each inside the one that holds it.

use automata::Tree;
use automata::tree::Event;
use automata_examples::lua::{Kind, ast};
use serde_json::{Value, json};

use super::Node;
use crate::positions::Positions;

/// Symbols that lie deeper are left out, since readers of JSON refuse deep nesting.
const DEEPEST: usize = 50;

/// The protocol's numbers for kinds of symbol.
#[derive(Clone, Copy)]
enum SymbolKind {
    Method = 6,
    Field = 8,
    Function = 12,
    Variable = 13,
    Object = 19,
}

/// A symbol whose node the walk has entered, and has not left yet.
struct Open<'t> {
    node: Node<'t>,
    symbol: Value,
    children: Vec<Value>,
}

pub(crate) fn of(tree: &Tree<Kind>) -> Value {
    let mut positions = Positions::new(tree.text());
    let mut outermost = Vec::new();
    let mut open: Vec<Open<'_>> = Vec::new();
    for event in tree.root().walk() {
        match event {
            Event::Enter(node) if open.len() < DEEPEST => {
                if let Some(symbol) = symbol_of(node, &mut positions) {
                    let children = Vec::new();
                    open.push(Open {
                        node,
                        symbol,
                        children,
                    });
                }
            }
            Event::Enter(_) => {}
            Event::Leave(node) => {
                if let Some(mut closed) = open.pop_if(|it| it.node == node) {
                    closed.symbol["children"] = closed.children.into();
                    let siblings = open
                        .last_mut()
                        .map_or(&mut outermost, |it| &mut it.children);
                    siblings.push(closed.symbol);
                }
            }
        }
    }
    outermost.into()
}

fn symbol_of(node: Node<'_>, positions: &mut Positions<'_>) -> Option<Value> {
    let (name, kind) = declaration(node)?;
    let words = name.tokens().filter(|token| !token.is_trivia());
    let text: String = words.map(|it| String::from_utf8_lossy(it.text())).collect();
    // A name that a repair has inserted has no text, and the protocol wants some.
    if text.is_empty() {
        return None;
    }
    Some(json!({
        "name": text,
        "kind": kind as u32,
        "range": positions.range(node.span()),
        "selectionRange": positions.range(name.span()),
    }))
}

/// The name that `node` declares, if it declares one.
fn declaration(node: Node<'_>) -> Option<(Node<'_>, SymbolKind)> {
    match node.kind() {
        Kind::FunctionDeclaration => {
            let name = ast::FunctionDeclaration::cast(node)?.name()?;
            let kind = name
                .method()
                .map_or(SymbolKind::Function, |_| SymbolKind::Method);
            Some((name.node(), kind))
        }
        Kind::LocalFunction => Some((
            ast::LocalFunction::cast(node)?.name()?,
            SymbolKind::Function,
        )),
        Kind::Local => {
            let local = ast::Local::cast(node)?;
            let kind = kind_of(local.values().next()).unwrap_or(SymbolKind::Variable);
            Some((only(local.names())?.name()?, kind))
        }
        // The only name of a statement has the whole statement as its range, and is found above.
        Kind::LocalName if only(ast::Local::cast(node.parent()?)?.names()).is_none() => {
            Some((ast::LocalName::cast(node)?.name()?, SymbolKind::Variable))
        }
        Kind::Assignment => {
            let assignment = ast::Assignment::cast(node)?;
            // Inside a block, most assignments only change a variable.
            let is_top_level = node.parent()?.kind() == Kind::File;
            let variable = is_top_level.then_some(SymbolKind::Variable);
            let kind = kind_of(assignment.values().next()).or(variable)?;
            Some((only(assignment.targets())?.node(), kind))
        }
        Kind::Field => {
            let field = ast::Field::cast(node)?;
            Some((
                field.name()?,
                kind_of(field.value()).unwrap_or(SymbolKind::Field),
            ))
        }
        _ => None,
    }
}

/// The kind of a symbol that has this `value`, if it is a function or a table.
fn kind_of(value: Option<ast::Expr<'_>>) -> Option<SymbolKind> {
    match value?.kind() {
        Kind::Function => Some(SymbolKind::Function),
        Kind::Table => Some(SymbolKind::Object),
        _ => None,
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    let first = items.next()?;
    items.next().is_none().then_some(first)
}
