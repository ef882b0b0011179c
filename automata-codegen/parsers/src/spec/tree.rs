//! Reads what concerns syntax trees: it prepares the rules, and refuses what a tree cannot have.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::tokens::TokenEnum;
use automata_core::ordered::Map;
use proc_macro2::Span;

use super::module::Module;
use super::refine::Refinement;
use super::rule::{WrittenAction, WrittenRule};
use crate::grammar::{GrammarRule, Term, TermKind};

/// The types that `tree` adds to a module.
const ADDED_TYPES: [&str; 2] = ["Kind", "ast"];

/// Notes on each rule what the later stages cannot see in its instances.
///
/// `has_tree` says whether the module has the option `tree`.
pub(super) fn prepare(rules: &mut [WrittenRule], has_tree: bool) {
    let mut choices = Map::<String, ChoiceTest>::new();
    for written in rules.iter() {
        choices.slot(written.rule.name.clone()).add(&written.rule);
    }
    for written in rules {
        let rule = &mut written.rule;
        rule.tree.is_in_choice = choices.get(&rule.name).is_some_and(ChoiceTest::has_passed);
        rule.tree.has_action = !matches!(written.action, WrittenAction::None);
        for term in rule.branches.iter_mut().flatten() {
            prepare_labels(term, has_tree);
        }
        if has_tree {
            rule.tree.spelling = rule.spelling();
        }
    }
}

/// Finds out whether a nonterminal is a plain choice. It looks at the rules as they were written,
/// so that the answer depends neither on arguments nor on `#[cfg]`.
#[derive(Default)]
struct ChoiceTest {
    alternatives: usize,
    has_failed: bool,
}

impl ChoiceTest {
    fn add(&mut self, rule: &GrammarRule) {
        self.alternatives += usize::from(rule.tree.has_siblings);
        for terms in &rule.branches {
            match symbols_offered(terms) {
                Some(count) => self.alternatives += count,
                None if rule.tree.own_shape.is_some() => self.alternatives += 1,
                None => self.has_failed = true,
            }
        }
    }

    fn has_passed(&self) -> bool {
        self.alternatives >= 2 && !self.has_failed
    }
}

/// How many symbols `terms` choose from, if they are one unlabelled symbol or a group of such.
fn symbols_offered(terms: &[Term]) -> Option<usize> {
    let [term] = terms else {
        return None;
    };
    match &term.kind {
        _ if term.tree_label().is_some() => None,
        TermKind::Name(_) | TermKind::Application(_) => Some(1),
        TermKind::Group(branches) => branches.iter().map(|it| symbols_offered(it)).sum(),
        _ => None,
    }
}

/// Without a tree, a label within a term only selects a value. With one, its name matters too.
fn prepare_labels(term: &mut Term, has_tree: bool) {
    if term.tree_label().is_some()
        && let Some(label) = &mut term.label
    {
        label.is_in_tree = has_tree;
    }
    let has_arguments = matches!(term.kind, TermKind::List(_) | TermKind::Application(_));
    for child in term.children_mut() {
        prepare_labels(child, has_tree);
        if has_arguments {
            enclose_or_drop_label(child);
        }
    }
}

/// An argument has no label of its own, so one that a tree needs moves into a group.
fn enclose_or_drop_label(argument: &mut Term) {
    if argument.label.as_ref().is_some_and(|it| it.is_in_tree) {
        let group = TermKind::Group(vec![vec![argument.clone()]]);
        *argument = Term::new(group, argument.span);
    } else {
        argument.label = None;
    }
}

/// Reports what cannot work together with the option `tree`, which stands at `option`. Says whether
/// the code for trees can be written all the same.
pub(super) fn check(
    option: Span,
    module: &Module,
    tokens: &TokenEnum,
    refinements: &[Refinement],
    diagnostics: &mut Diagnostics,
) -> bool {
    if let Some(refinement) = refinements.first() {
        let message = "a module with `tree` cannot have `#[refine]`";
        diagnostics
            .error(refinement.to.span(), message)
            .note("no action runs while a tree is built, so the function has nothing to go by")
            .help("let the rules take both readings under `glr`, or use `when_expected`");
    }
    let errors_before = diagnostics.errors();
    if tokens.lexer_options.is_none() {
        diagnostics
            .error(option, "`tree` needs a lexer that `#[automaton]` generates")
            .note("a tree keeps the text between the tokens, and lexes again after an edit")
            .help("put `#[automaton]` on the enum of tokens, and rules on its variants");
    }
    for name in ADDED_TYPES {
        if tokens.input.ident == name || module.binds_type(name) {
            let message = format!("`tree` adds `{name}` to this module, which already has one");
            diagnostics
                .error(option, message)
                .help(format!("rename your `{name}`, or import it with `as`"));
        }
    }
    diagnostics.errors() == errors_before
}
