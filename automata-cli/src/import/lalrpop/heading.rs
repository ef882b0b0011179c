//! Writes what comes before the tokens: the module's options and its visibility.

use super::analysis::Analysis;
use super::places::Locations;
use super::rewrite::{self, Rewriter};
use super::syntax::{Alternative, Binding, Grammar, Nonterminal};
use super::types::{self, TEXT};
use super::values::variables;
use crate::import::module::Remark;
use crate::import::variables::uses_variable;

/// The start symbols. Each has its first definition here.
pub(super) fn starts(grammar: &Grammar) -> Vec<&Nonterminal> {
    let mut starts: Vec<&Nonterminal> = Vec::new();
    for nonterminal in &grammar.nonterminals {
        let is_start = nonterminal.visibility.is_some()
            && nonterminal.parameters.is_empty()
            && !nonterminal.alternatives.is_empty();
        if is_start && starts.iter().all(|it| it.name != nonterminal.name) {
            starts.push(nonterminal);
        }
    }
    starts
}

/// `pub mod name`, with the widest visibility that a start symbol has.
pub(super) fn declaration(starts: &[&Nonterminal], name: &str) -> String {
    let mut visibilities = starts.iter().filter_map(|it| it.visibility.as_deref());
    if starts.is_empty() || visibilities.any(|visibility| visibility == "pub") {
        format!("pub mod {name}")
    } else {
        format!("pub(crate) mod {name}")
    }
}

/// The names and types of what the entry points take after the input.
pub(super) fn context(analysis: Analysis<'_>) -> Vec<(String, String)> {
    let grammar = analysis.grammar;
    let parameters = grammar.parameters.iter();
    let mut context: Vec<_> = parameters
        .map(|it| (it.name.clone(), it.ty.clone()))
        .collect();
    // With its own lexer, lalrpop gives every action the whole text as `input`.
    if grammar.has_own_lexer() && grammar.alternatives().any(uses_input) {
        context.push(("input".to_owned(), TEXT.to_owned()));
    }
    if let Locations::Recorded(table) = analysis.locations {
        let ty = format!(
            "&lalrpop_util::Locations<{}>",
            types::location_type(grammar)
        );
        context.push((table.clone(), ty));
    }
    context
}

fn uses_input(alternative: &Alternative) -> bool {
    let is_label = alternative.items.iter().any(|item| match &item.binding {
        Binding::Pattern(pattern) => variables(pattern).contains(&"input"),
        _ => false,
    });
    !is_label
        && alternative
            .code()
            .is_some_and(|code| uses_variable(code, "input"))
}

/// The options of `#[automaton]`, but for those of the lexer.
pub(super) fn options(
    analysis: Analysis<'_>,
    starts: &[&Nonterminal],
    has_spans: bool,
    rewriter: &Rewriter,
) -> Vec<String> {
    let grammar = analysis.grammar;
    let mut options = Vec::new();
    let names: Vec<_> = starts
        .iter()
        .map(|it| analysis.spelling.name(&it.name))
        .collect();
    match names[..] {
        [] => {}
        [only] => options.push(format!("start = {only}")),
        _ => options.push(format!("start({})", names.join(", "))),
    }
    options.extend(generics(analysis, rewriter));
    let context = context(analysis).into_iter();
    let context: Vec<_> = context.map(|(name, ty)| format!("{name}: {ty}")).collect();
    if !context.is_empty() {
        options.push(format!("context({})", context.join(", ")));
    }
    // A declared type is named even if no action fails, or else its `use` line would be unused.
    let declares_error = grammar.external.error_type.is_some();
    if declares_error || grammar.alternatives().any(Alternative::is_fallible) {
        options.push(format!(
            "error = {}",
            types::error_type(grammar, "ParseError")
        ));
    }
    if has_spans {
        options.push(r#"spans = "lalrpop""#.to_owned());
    }
    options
}

/// The option `generics`. The source's lifetime needs no declaration, and neither does one that
/// only the parameters have.
fn generics(analysis: Analysis<'_>, rewriter: &Rewriter) -> Option<String> {
    let grammar = analysis.grammar;
    let external = &grammar.external;
    let ids = analysis.instances.generic.iter();
    let mut texts: Vec<_> = ids.filter_map(|&id| analysis.types.of(id)).collect();
    texts.extend(grammar.alternatives().filter_map(Alternative::code));
    texts.extend(external.conversions.iter().map(|it| it.pattern.as_str()));
    let others = [
        &grammar.bounds,
        &external.error_type,
        &external.location_type,
    ];
    texts.extend(others.into_iter().filter_map(Option::as_deref));
    let used: Vec<_> = texts.into_iter().flat_map(rewrite::lifetimes).collect();

    let is_needed = |name: &&String| {
        !name.starts_with('\'') || (used.contains(name) && !rewriter.is_source(name))
    };
    let names = grammar.generics.iter().filter(is_needed);
    let names: Vec<_> = names.map(String::as_str).collect();
    let names = names.join(", ");
    match &grammar.bounds {
        Some(bounds) => Some(format!("generics(<{names}> where {bounds})")),
        None if names.is_empty() => None,
        None => Some(format!("generics(<{names}>)")),
    }
}

/// Says what is left out of the grammar's own attributes, and where the module behaves otherwise.
pub(super) fn warn_of_differences(analysis: Analysis<'_>, warnings: &mut Vec<Remark>) {
    let grammar = analysis.grammar;
    for attribute in &grammar.attributes {
        let text = &attribute.text;
        let message = format!("`#[{text}]` is left out: this parser takes any LR(1) grammar");
        warnings.push(Remark::new(attribute.line, message));
    }
    if let Some(line) = analysis.first_recovery() {
        let message = "`!` becomes `error`, which may drop other tokens than in lalrpop, \
                       and does not keep them";
        warnings.push(Remark::new(line, message));
    }
    for alternative in grammar.alternatives() {
        if alternative
            .code()
            .is_some_and(|it| it.contains(".dropped_tokens"))
        {
            let message = "`dropped_tokens` is always empty; `e:error` gives their span";
            warnings.push(Remark::new(alternative.line, message));
        }
    }
    for parameter in grammar
        .parameters
        .iter()
        .filter(|it| may_hide_reference(grammar, &it.ty))
    {
        let message = format!(
            "actions get a clone of `{}`; if its type is an alias for a `&mut`, write that out",
            parameter.name
        );
        warnings.push(Remark::new(grammar.line, message));
    }
    let token_type = grammar.external.token_type.as_deref().unwrap_or_default();
    if rewrite::lifetimes(token_type).len() > 1 {
        let message = "the lifetimes of the token type all become `'s`, that of the source";
        warnings.push(Remark::new(grammar.line, message));
    }
}

/// Whether `ty` is a name whose first argument is a lifetime of the grammar's, as in `Errors<'e>`.
fn may_hide_reference(grammar: &Grammar, ty: &str) -> bool {
    let arguments = ty.split_once('<').filter(|_| !ty.starts_with('&'));
    let first = arguments.and_then(|(_, arguments)| arguments.split([',', '>']).next());
    first.is_some_and(|first| {
        first.starts_with('\'') && grammar.generics.iter().any(|it| it == first)
    })
}
