//! Reads what concerns syntax trees: it prepares the rules, and refuses what a tree cannot have.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::tokens::TokenEnum;
use automata_codegen_syntax::Span;
use automata_core_grammars::ordered::Map;

use super::definitions::Definitions;
use super::function::Function;
use super::module::Module;
use super::place::Aspect;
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
        // This stands in for the alternatives beside it, which `#[cfg]` may have left out.
        self.alternatives += usize::from(rule.tree.has_siblings);
        for terms in &rule.branches {
            match symbols_offered(terms) {
                Some(count) => self.alternatives += count,
                None if rule.tree.own_shape.is_some() => self.alternatives += 1,
                None if terms.iter().any(Term::is_error) => {}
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
    definitions: &Definitions,
    diagnostics: &mut Diagnostics,
) -> bool {
    let errors_before = diagnostics.errors();
    for refinement in &definitions.refinements {
        let function = &definitions.functions[refinement.function];
        check_refinement(function, refinement.to.span(), diagnostics);
    }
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

/// In a tree, the function of the `#[refine]` at `place` can go only by the token itself.
fn check_refinement(function: &Function, place: Span, diagnostics: &mut Diagnostics) {
    let generics = &function.generics;
    let (what, reason) = if function.context_parameters().next().is_some() {
        (
            "a context",
            "no action runs while a tree is built, so nothing would fill the context",
        )
    } else if function.excerpts().any(|it| it.aspect == Aspect::Span) {
        (
            "a span",
            "an edit moves tokens without asking about them again",
        )
    } else if generics.lifetimes().count() < generics.params.len() {
        (
            "generic parameters",
            "the function `tree` has no arguments for them",
        )
    } else {
        return;
    };
    let message = format!("under `tree`, a `#[refine]` function cannot take {what}");
    diagnostics.error(place, message).note(reason).help(
        "go by the token's value or `#[text]`, or let the rules take both readings under `glr`",
    );
}
