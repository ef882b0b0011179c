//! Outlines of our trees, in the form in which the judges print theirs.
//!
//! An outline has an entry such as `call.callee:4-7` for each of some labelled children. The names
//! are the judge's, and the children are found through the typed view.

use std::collections::BTreeSet;
use std::fs;
use std::ops::Deref;

use automata::tree::Kind;
use automata::{Node, Span, Tree};
use automata_example_languages::{javascript, python};

/// Checks that the file at `path` has a tree without errors, whose outline is `expected`.
pub(crate) fn assert_same(path: &str, expected: &str) {
    let text = fs::read_to_string(path).unwrap();
    let ours = match path.rsplit('.').next().unwrap() {
        "py" => outline(&python::tree(&text), python_span, add_python),
        "mjs" => outline(&javascript::tree_module(&text), Node::span, add_javascript),
        _ => outline(&javascript::tree(&text), Node::span, add_javascript),
    };
    let theirs: BTreeSet<_> = expected.split_whitespace().map(String::from).collect();
    let only_ours: Vec<_> = ours.difference(&theirs).take(5).collect();
    let only_theirs: Vec<_> = theirs.difference(&ours).take(5).collect();
    assert!(
        ours == theirs,
        "{path}: only we have {only_ours:?}, and only the judge has {only_theirs:?}"
    );
}

struct Outline<'t, K: Kind> {
    entries: BTreeSet<String>,
    /// The span that the judge would give a node.
    span: fn(Node<'t, K>) -> Span,
}

impl<'t, K: Kind> Outline<'t, K> {
    fn typed(
        &mut self,
        name: &str,
        children: impl IntoIterator<Item: Deref<Target = Node<'t, K>>>,
    ) {
        self.untyped(name, children.into_iter().map(|child| *child));
    }

    fn untyped(&mut self, name: &str, children: impl IntoIterator<Item = Node<'t, K>>) {
        for child in children {
            let Span { start, end } = (self.span)(child);
            self.entries.insert(format!("{name}:{start}-{end}"));
        }
    }
}

fn outline<'t, K: Kind<Source = str>>(
    tree: &'t Tree<K>,
    span: fn(Node<'t, K>) -> Span,
    add: fn(&mut Outline<'t, K>, Node<'t, K>),
) -> BTreeSet<String> {
    assert!(tree.errors().is_empty(), "{}", tree.errors()[0]);
    let spelled: String = tree.root().tokens().map(Node::text).collect();
    assert!(spelled == tree.text());

    let entries = BTreeSet::new();
    let mut outline = Outline { entries, span };
    for node in tree.root().descendants() {
        add(&mut outline, node);
    }
    outline.entries
}

fn add_javascript<'t>(
    outline: &mut Outline<'t, javascript::Kind>,
    node: Node<'t, javascript::Kind>,
) {
    use javascript::ast::*;

    let parameters = |list: Option<Parameters<'t>>| list.into_iter().flat_map(Parameters::items);
    let arguments = |list: Option<Arguments<'t>>| list.into_iter().flat_map(Arguments::items);
    if let Some(script) = Script::cast(node) {
        outline.typed("top.body", script.statements());
    } else if let Some(module) = Module::cast(node) {
        outline.typed("top.body", module.items());
    } else if let Some(function) = Function::cast(node) {
        outline.typed("function.id", function.name());
        outline.typed("function.params", parameters(function.parameters()));
        outline.typed("function.body", function.body());
    } else if let Some(function) = FunctionExpression::cast(node) {
        outline.typed("function.id", function.name());
        outline.typed("function.params", parameters(function.parameters()));
        outline.typed("function.body", function.body());
    } else if let Some(method) = Method::cast(node) {
        outline.typed("function.params", parameters(method.parameters()));
        outline.typed("function.body", method.body());
    } else if let Some(arrow) = Arrow::cast(node) {
        outline.typed("arrow.params", arrow.parameter());
        outline.typed("arrow.params", parameters(arrow.parameters()));
        outline.typed("arrow.body", arrow.body());
        outline.typed("arrow.body", arrow.value());
    } else if let Some(class) = Class::cast(node) {
        outline.typed("class.id", class.name());
        outline.typed("class.superClass", class.superclass());
    } else if let Some(call) = Call::cast(node) {
        outline.typed("call.callee", call.callee());
        outline.typed("call.arguments", arguments(call.arguments()));
    } else if let Some(call) = SuperCall::cast(node) {
        outline.typed("call.arguments", arguments(call.arguments()));
    } else if let Some(new) = New::cast(node) {
        outline.typed("new.callee", new.callee());
        outline.typed("new.arguments", arguments(new.arguments()));
    } else if let Some(dot) = Dot::cast(node) {
        outline.typed("member.object", dot.object());
        outline.untyped("member.property", dot.property());
    } else if let Some(index) = Index::cast(node) {
        outline.typed("member.object", index.object());
        outline.typed("member.property", index.index());
    } else if let Some(binary) = Binary::cast(node) {
        outline.typed("binary.left", binary.left());
        outline.untyped("binary.left", binary.private_name());
        outline.typed("binary.right", binary.right());
    } else if let Some(assignment) = Assignment::cast(node) {
        outline.typed("assignment.left", assignment.target());
        outline.typed("assignment.right", assignment.value());
    } else if let Some(conditional) = Conditional::cast(node) {
        outline.typed("if.test", conditional.condition());
        outline.typed("if.consequent", conditional.then());
        outline.typed("if.alternate", conditional.otherwise());
    } else if let Some(statement) = If::cast(node) {
        outline.typed("if.test", statement.condition());
        outline.typed("if.consequent", statement.then());
        outline.typed("if.alternate", statement.otherwise());
    } else if let Some(statement) = For::cast(node) {
        outline.typed("for.init", statement.start());
        outline.typed("for.test", statement.condition());
        outline.typed("for.update", statement.step());
        outline.typed("for.body", statement.body());
    } else if let Some(declarator) = Declarator::cast(node) {
        outline.typed("declarator.id", declarator.target());
        outline.typed("declarator.init", declarator.value());
    }
}

/// CPython's spans lack the parentheses around an expression, decorators, and the end of a block.
fn python_span(mut node: Node<'_, python::Kind>) -> Span {
    use python::Kind;

    while let Some(parenthesized) = python::ast::Parenthesized::cast(node) {
        node = parenthesized.inner().unwrap().node();
    }
    let is_code = |it: &Node<'_, Kind>| {
        !it.is_trivia() && !matches!(it.kind(), Kind::Decorator | Kind::Newline | Kind::Dedent)
    };
    let first = node.children().find(is_code).unwrap_or(node);
    let last = node.tokens().rfind(is_code).unwrap();
    first.span().start..last.span().end
}

fn add_python<'t>(outline: &mut Outline<'t, python::Kind>, node: Node<'t, python::Kind>) {
    use python::ast::*;

    let statements = |block: Option<Block<'t>>| block.unwrap().statements();
    if let Some(file) = File::cast(node) {
        outline.typed("top.body", file.statements());
    } else if let Some(function) = Function::cast(node) {
        let decorators = function.decorators().filter_map(Decorator::value);
        outline.typed("function.decorator_list", decorators);
        outline.typed("function.returns", function.returns());
        outline.typed("function.body", statements(function.body()));
    } else if let Some(class) = Class::cast(node) {
        let decorators = class.decorators().filter_map(Decorator::value);
        outline.typed("class.decorator_list", decorators);
        outline.typed("class.body", statements(class.body()));
    } else if let Some(call) = Call::cast(node) {
        outline.typed("call.func", call.callee());
        outline.typed("call.args", call.generator());
        for argument in call.arguments().into_iter().flat_map(Arguments::items) {
            match argument {
                Argument::Expr(_) => outline.typed("call.args", [argument]),
                _ => outline.typed("call.keywords", [argument]),
            }
        }
    } else if let Some(attribute) = Attribute::cast(node) {
        outline.typed("attribute.value", attribute.object());
    } else if let Some(binary) = Binary::cast(node) {
        // To CPython, a row of `and` or of `or` is one node.
        if !matches!(binary.operator().unwrap().text(), "and" | "or") {
            outline.typed("binary.left", binary.left());
            outline.typed("binary.right", binary.right());
        }
    } else if let Some(comparison) = Comparison::cast(node) {
        outline.typed("comparison.left", comparison.operands().take(1));
        outline.typed("comparison.comparators", comparison.operands().skip(1));
    } else if let Some(conditional) = Conditional::cast(node) {
        outline.typed("conditional.test", conditional.condition());
        outline.typed("conditional.body", conditional.then());
        outline.typed("conditional.orelse", conditional.otherwise());
    } else if let Some(assignment) = Assignment::cast(node) {
        outline.typed("assignment.targets", assignment.targets());
        outline.typed("assignment.value", assignment.value());
    } else if let Some(statement) = For::cast(node) {
        outline.typed("for.target", statement.target());
        outline.typed("for.iter", statement.source());
        outline.typed("for.body", statements(statement.body()));
    } else if let Some(statement) = If::cast(node) {
        outline.typed("if.test", statement.condition());
        outline.typed("if.body", statements(statement.body()));
    } else if let Some(clause) = Elif::cast(node) {
        outline.typed("if.test", clause.condition());
        outline.typed("if.body", statements(clause.body()));
    } else if let Some(parameter) = Parameter::cast(node) {
        outline.typed("parameters.defaults", parameter.default());
    }
}
