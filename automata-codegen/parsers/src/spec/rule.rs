//! Reads `#[rule(Head -> terms, options)]`.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments::{self, Argument};
use automata_codegen_common::spec::attribute_arguments;
use proc_macro2::TokenTree;
use syn::Attribute;

use super::syntax::{flatten, is_punct, name_span};
use super::term;
use crate::grammar::{GrammarRule, Name};

const OPTIONS: [&str; 4] = ["prec", "fallible", "prefer_shift", "inline"];

/// What one `#[rule]` says.
pub(super) struct RuleAttribute {
    pub(super) rule: GrammarRule,
    /// The option `fallible`, which concerns the action and not the grammar.
    pub(super) is_fallible: bool,
}

impl RuleAttribute {
    /// Returns `None` only if not even the head can be read.
    pub(super) fn read(attribute: &Attribute, diagnostics: &mut Diagnostics) -> Option<Self> {
        let tokens = flatten(attribute_arguments(attribute));
        let comma = tokens.iter().position(|token| is_punct(token, ','));
        let (tokens, options) = tokens.split_at(comma.unwrap_or(tokens.len()));
        let Some(rule) = read_rule(tokens, diagnostics) else {
            let culprit = tokens.get(1).or(tokens.first());
            let place = culprit.map_or_else(|| name_span(attribute), TokenTree::span);
            diagnostics
                .error(place, "a rule begins with a name and `->`")
                .help(r#"write it as `#[rule(Expr -> Expr "+" Expr)]`"#);
            return None;
        };
        let mut attribute = Self {
            rule,
            is_fallible: false,
        };
        for option in arguments::split(options.iter().cloned().collect()) {
            attribute.read_option(&option, diagnostics);
        }
        Some(attribute)
    }

    fn read_option(&mut self, option: &Argument, diagnostics: &mut Diagnostics) {
        match option.key().as_deref() {
            Some("prec") => {
                let value = option.value("Name", diagnostics);
                let name = value.and_then(|value| read_name(&value, diagnostics));
                option.once(&mut self.rule.precedence, name, diagnostics);
            }
            Some("fallible") => self.is_fallible = option.flag(diagnostics),
            Some("prefer_shift") => self.rule.prefers_shift = option.flag(diagnostics),
            Some("inline") => self.rule.is_inline = option.flag(diagnostics),
            _ => option.unknown("a rule", &OPTIONS, diagnostics),
        }
    }
}

/// Reads `Head -> terms`, or returns `None` without a report if it does not begin that way.
fn read_rule(tokens: &[TokenTree], diagnostics: &mut Diagnostics) -> Option<GrammarRule> {
    let [TokenTree::Ident(head), dash, arrow, body @ ..] = tokens else {
        return None;
    };
    if !is_punct(dash, '-') || !is_punct(arrow, '>') {
        return None;
    }
    // After a mistake in the body the head stays defined, so that its uses draw no more reports.
    let branches = diagnostics.take(term::branches(body, 0));
    Some(GrammarRule {
        head: head.clone(),
        branches: branches.unwrap_or_default(),
        last: body.last().unwrap_or(arrow).span(),
        precedence: None,
        prefers_shift: false,
        is_inline: false,
    })
}

/// Reads an argument that is a name or a quoted text.
pub(super) fn read_name(argument: &Argument, diagnostics: &mut Diagnostics) -> Option<Name> {
    match argument.key() {
        Some(_) => argument.name(diagnostics).map(Name::Word),
        None => argument.text(diagnostics).map(Name::Quoted),
    }
}
