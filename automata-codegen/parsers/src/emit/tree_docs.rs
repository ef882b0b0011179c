//! The documentation of the enum `Kind` and of the typed view.

use automata_codegen_syntax::{TokenStream, quote};
use automata_core_grammars::ordered::Set;

use super::context::Context;
use crate::grammar::{Grammar, RuleId, TerminalId};
use crate::plan::Tree;
use crate::plan::tree::{Accessor, Origin};

/// The documentation of each variant of `Kind`.
pub(super) fn of_kinds(context: &Context<'_>, tree: &Tree) -> Vec<String> {
    let terminals = &context.parser.written.terminals;
    let mut docs = Vec::new();
    for (index, kind) in tree.kinds.iter().enumerate() {
        let name = &kind.name;
        docs.push(match kind.origin {
            Origin::Pattern | Origin::Token => {
                format!(
                    " The token {}.",
                    code(terminals.name(TerminalId::new(index)))
                )
            }
            Origin::Error => " A node around the tokens that a repair has dropped.".to_owned(),
            Origin::Unknown => " Text that no rule of the lexer matches.".to_owned(),
            Origin::Skip if index == tree.first_skip.0 => {
                " Text that is skipped, and has no other kind.".to_owned()
            }
            Origin::Skip => format!(" Text that a skip with `kind = {name}` matches."),
            Origin::Node => format!(" A node whose typed view is `ast::{name}`."),
            Origin::ChoiceRoot => format!(" The root, which holds an `ast::{name}`."),
        });
    }
    docs
}

/// `text` as inline code, whatever backticks it has.
fn code(text: &str) -> String {
    let runs = text.split(|it| it != '`').map(str::len);
    match runs.max().unwrap_or(0) {
        0 => format!("`{text}`"),
        longest => {
            let fence = "`".repeat(longest + 1);
            format!("{fence} {text} {fence}")
        }
    }
}

/// The documentation of a type that these `rules` define. `summary` opens it unless the user has
/// written something.
pub(super) fn of_type(
    grammar: &Grammar,
    name: &str,
    rules: &[RuleId],
    summary: &str,
) -> TokenStream {
    let mut paragraphs: Vec<String> = Vec::new();
    let mut spellings = Vec::new();
    // The instances of a template are all shown as that template.
    let mut origins = Set::new();
    for rule in rules.iter().map(|&it| &grammar[it]) {
        if !origins.insert(rule.origin) {
            continue;
        }
        // What is said of a whole nonterminal does not describe the node of one alternative.
        let tree = &rule.tree;
        let is_named_by_head = tree.own_shape.is_none() && tree.head_shape.is_some();
        let is_whole = rule.head == name || is_named_by_head;
        let is_choice = tree.is_in_choice && rule.head == name;
        let head_docs = (is_whole || !tree.has_siblings).then_some(&tree.head_docs);
        let own_docs = (!is_choice).then_some(&tree.own_docs);
        for lines in head_docs.into_iter().chain(own_docs) {
            let paragraph = lines.join("\n");
            if !lines.is_empty() && !paragraphs.contains(&paragraph) {
                paragraphs.push(paragraph);
            }
        }
        spellings.extend_from_slice(&tree.spelling);
    }
    if paragraphs.is_empty() {
        paragraphs.push(format!(" {summary}"));
    }
    if !spellings.is_empty() {
        paragraphs.push(code_block(&spellings));
    }
    attributes(&paragraphs.join("\n\n"))
}

/// The documentation of the method for a label.
pub(super) fn of_accessor(grammar: &Grammar, accessor: &Accessor) -> TokenStream {
    let label = &accessor.label;
    let summary = if accessor.is_many {
        format!("Returns the children that are labelled `{label}`, in order.")
    } else {
        format!("Returns the child that is labelled `{label}`, if it is there.")
    };
    let rule = code_block(&grammar[accessor.rule].tree.spelling);
    attributes(&format!(" {summary}\n\n{rule}"))
}

/// An attribute for each line of `text`. A generated file shows those as plain doc comments.
pub(super) fn attributes(text: &str) -> TokenStream {
    // A doc comment cannot hold a lone carriage return.
    let lines = text.lines().flat_map(|line| line.split('\r'));
    let lines = lines.map(str::trim_end);
    quote!(#(#[doc = #lines])*)
}

/// Each line begins with a rule's head, so none can close the block.
fn code_block(lines: &[String]) -> String {
    format!(" ```text\n {}\n ```", lines.join("\n "))
}
