//! A rule as it is written, with its options, and the reader of `#[rule(Head -> terms, options)]`.

use std::rc::Rc;

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments::{self, Argument};
use automata_codegen_common::spec::attribute_arguments;
use automata_codegen_syntax::{
    Attribute, Delimiter, Ident, ToTokens, TokenStream, TokenTree, Type,
};

use super::action_block::Block;
use super::condition::Condition;
use super::syntax::{closing_angle, flatten, is_arrow, is_punct, name_span, split_outside_angles};
use super::term;
use crate::grammar::{GrammarRule, Name, Preference, Shape};

/// The options of one alternative.
pub(super) const ALTERNATIVE_OPTIONS: [&str; 5] =
    ["prec", "fallible", "prefer_shift", "prefer", "when"];

/// The options that hold for all rules of a nonterminal.
pub(super) const NONTERMINAL_OPTIONS: [&str; 2] = ["inline", "label"];

/// The options that say what becomes of an alternative, or of all of them, in a syntax tree.
pub(super) const SHAPE_OPTIONS: [&str; 2] = ["hidden", "node"];

/// One `#[rule]`, or one alternative of a `rules!` block, before any parameters are replaced.
#[derive(Clone)]
pub(super) struct WrittenRule {
    pub(super) rule: GrammarRule,
    /// The option `when(…)`.
    pub(super) condition: Option<Condition>,
    /// The option `fallible`, which concerns the action and not the grammar.
    pub(super) is_fallible: bool,
    /// The type after the head, in a `rules!` block.
    pub(super) ty: Option<Rc<Type>>,
    pub(super) action: WrittenAction,
}

/// What a [`WrittenRule`] does when it is reduced.
#[derive(Clone)]
pub(super) enum WrittenAction {
    /// It calls the function with this position among those that have rules.
    Function(usize),
    Block(Rc<Block>),
    None,
}

impl WrittenRule {
    pub(super) fn new(rule: GrammarRule) -> Self {
        Self {
            rule,
            condition: None,
            is_fallible: false,
            ty: None,
            action: WrittenAction::None,
        }
    }

    /// Reads a `#[rule]`. Returns `None` only if not even the head can be read.
    pub(super) fn of_attribute(
        attribute: &Attribute,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let tokens = flatten(attribute_arguments(attribute));
        let length = split_outside_angles(&tokens, ',')[0].len();
        let (tokens, options) = tokens.split_at(length);
        let Some(rule) = read_rule(tokens, diagnostics) else {
            let culprit = tokens.get(1).or(tokens.first());
            let place = culprit.map_or_else(|| name_span(attribute), TokenTree::span);
            diagnostics
                .error(place, "a rule begins with a name and `->`")
                .help(r#"write it as `#[rule(Expr -> Expr "+" Expr)]`"#);
            return None;
        };
        let mut written = Self::new(rule);
        for option in arguments::split(options.iter().cloned().collect()) {
            if !written.read_option(&option, diagnostics) {
                let known = [
                    ALTERNATIVE_OPTIONS.as_slice(),
                    &NONTERMINAL_OPTIONS,
                    &SHAPE_OPTIONS,
                ]
                .concat();
                option.unknown("a rule", &known, diagnostics);
            }
        }
        Some(written)
    }

    /// Gives the rules of a function the `#[label = "…"]` that it has.
    pub(super) fn label_all(rules: &mut [Self], label: &Attribute, diagnostics: &mut Diagnostics) {
        for option in arguments::split(label.meta.to_token_stream()) {
            let text = option.text_value(diagnostics);
            for written in rules.iter_mut().filter(|it| it.rule.label.is_none()) {
                written.rule.label.clone_from(&text);
            }
        }
    }

    /// The Rust code that it holds: its type and its block.
    pub(super) fn code(&self) -> TokenStream {
        let mut code = self.ty.to_token_stream();
        if let WrittenAction::Block(block) = &self.action {
            block.body.to_tokens(&mut code);
        }
        code
    }

    /// Reads an option of an alternative or of a nonterminal. Says whether it is one.
    pub(super) fn read_option(&mut self, option: &Argument, diagnostics: &mut Diagnostics) -> bool {
        match option.key().as_deref() {
            Some(key @ ("prec" | "prefer" | "label")) if option.list().is_some() => {
                let message = format!("`{key}` takes its value after `=`, without parentheses");
                diagnostics.error(option.span(), message);
            }
            Some("prec") => {
                let value = option.value("Name", diagnostics);
                let name = value.and_then(|value| read_name(&value, diagnostics));
                option.once(&mut self.rule.precedence, name, diagnostics);
            }
            Some("fallible") => self.is_fallible = option.flag(diagnostics),
            Some("prefer_shift") => self.rule.prefers_shift = option.flag(diagnostics),
            Some("prefer") => {
                let preference = read_preference(option, diagnostics);
                option.once(&mut self.rule.preference, preference, diagnostics);
            }
            Some("when") => {
                let condition = self.read_condition(option, diagnostics);
                option.once(&mut self.condition, condition, diagnostics);
            }
            Some("inline") => self.rule.is_inline = option.flag(diagnostics),
            Some("label") => {
                let label = option.text_value(diagnostics);
                option.once(&mut self.rule.label, label, diagnostics);
            }
            Some("hidden" | "node") => {
                read_shape(option, &mut self.rule.tree.own_shape, diagnostics);
            }
            _ => return false,
        }
        true
    }

    fn read_condition(
        &self,
        option: &Argument,
        diagnostics: &mut Diagnostics,
    ) -> Option<Condition> {
        let tokens = flatten(option.tokens());
        match tokens.as_slice() {
            [_, TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                let tokens = flatten(group.stream());
                diagnostics.take(Condition::read(
                    &tokens,
                    &self.rule.parameters,
                    group.span(),
                ))
            }
            _ => {
                diagnostics
                    .error(option.span(), "`when` takes a condition in parentheses")
                    .help(r#"write it as `when(Goal != "lambda")`"#);
                None
            }
        }
    }
}

/// Reads `hidden` or `node = Name` into `slot`.
pub(super) fn read_shape(
    option: &Argument,
    slot: &mut Option<Shape>,
    diagnostics: &mut Diagnostics,
) {
    if slot.is_some() {
        let message = "only one of `hidden` and `node` can stand here, and only once";
        diagnostics.error(option.span(), message);
    } else if option.has_key("hidden") {
        option.flag(diagnostics);
        *slot = Some(Shape::Hidden);
    } else if let Some(value) = option.value("Name", diagnostics) {
        *slot = value.name(diagnostics).map(Shape::Node);
    }
}

fn read_preference(option: &Argument, diagnostics: &mut Diagnostics) -> Option<Preference> {
    Some(Preference {
        value: option.number("a whole number that fits an `i32`", diagnostics)?,
        span: option.span(),
    })
}

/// Reads `Head -> terms`, or returns `None` without a report if it does not begin that way.
fn read_rule(tokens: &[TokenTree], diagnostics: &mut Diagnostics) -> Option<GrammarRule> {
    let (mut rule, rest) = read_head(tokens, diagnostics)?;
    if !is_arrow(rest) {
        return None;
    }
    // After a mistake in the body the head stays defined, so that its uses draw no more reports.
    let branches = diagnostics.take(term::branches(&rest[2..], 0));
    rule.branches = branches.unwrap_or_default();
    rule.last = rest[rest.len() - 1].span();
    Some(rule)
}

/// Reads `Head` or `Head<A, B>`, and returns a rule for it with the tokens that follow.
pub(super) fn read_head<'t>(
    tokens: &'t [TokenTree],
    diagnostics: &mut Diagnostics,
) -> Option<(GrammarRule, &'t [TokenTree])> {
    let [TokenTree::Ident(head), rest @ ..] = tokens else {
        return None;
    };
    if !rest.first().is_some_and(|next| is_punct(next, '<')) {
        return Some((GrammarRule::new(head.clone(), Vec::new()), rest));
    }
    let closing = closing_angle(rest)?;
    let parameters = read_parameters(&rest[1..closing], diagnostics);
    let rule = GrammarRule::new(head.clone(), parameters);
    Some((rule, &rest[closing + 1..]))
}

fn read_parameters(tokens: &[TokenTree], diagnostics: &mut Diagnostics) -> Vec<Ident> {
    let mut parameters = Vec::new();
    for written in split_outside_angles(tokens, ',') {
        let culprit = match written {
            [] => None,
            [TokenTree::Ident(name), rest @ ..] => {
                if parameters.contains(name) {
                    diagnostics.error(name.span(), format!("`{name}` is a parameter twice"));
                }
                parameters.push(name.clone());
                rest.first()
            }
            [other, ..] => Some(other),
        };
        if let Some(culprit) = culprit {
            diagnostics
                .error(culprit.span(), "a nonterminal's parameter is just a name")
                .help(
                    "declare lifetimes and bounded types on the module: `generics(<'a, B: Build>)`",
                );
        }
    }
    parameters
}

/// Reads an argument that is a name or a quoted text.
pub(super) fn read_name(argument: &Argument, diagnostics: &mut Diagnostics) -> Option<Name> {
    match argument.key() {
        Some(_) => argument.name(diagnostics).map(Name::Word),
        None => argument.text(diagnostics).map(Name::Quoted),
    }
}
