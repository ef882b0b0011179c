//! The functions' rules as productions, with their types and precedences.

use automata_core::context_free::Grammar;
use automata_core::lr::{Precedence, Precedences};
use automata_core::ordered::Map;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::spanned::Spanned;

use super::expansion::{Expander, Expansion};
use super::types::{result_parts, with_source_lifetime};
use super::{Effect, Nonterminal, Parser, Terminals, Value};
use crate::spec::{self, Function, Name, Parameter, Rule, Term, mentions};
use automata_codegen_common::diagnostic::{Diagnostics, listed};

pub(super) fn lower(spec: &spec::Parser, diagnostics: &mut Diagnostics) -> (Parser, Precedences) {
    let parameters = spec
        .functions
        .iter()
        .flat_map(|function| &function.parameters);
    let mut contexts = parameters.filter_map(|parameter| {
        if let Parameter::Context(ty) = parameter {
            Some(ty)
        } else {
            None
        }
    });
    let mut parser = Parser {
        grammar: Grammar::default(),
        terminals: Terminals::of(spec, diagnostics),
        nonterminals: Vec::new(),
        reductions: Vec::new(),
        context: contexts.next().map(with_source_lifetime),
        failure: failure(spec, diagnostics),
        tables: None,
    };
    let by_name = nonterminals(spec, &mut parser, diagnostics);
    for start in &spec.starts {
        match by_name.get(&start.to_string()) {
            Some(index) if !parser.grammar.starts.contains(index) => {
                parser.grammar.starts.push(*index)
            }
            Some(_) => {
                _ = diagnostics.error(start.span(), format!("`{start}` is a start symbol twice"))
            }
            None => {
                let (names, define) = (
                    Vec::from_iter(by_name.entries().iter().map(|(name, _)| name)),
                    format!("give it a `#[rule({start} -> …)]`"),
                );
                diagnostics
                    .error(start.span(), format!("`{start}` has no rules"))
                    .suggest(&start.to_string(), &names, define);
            }
        }
    }
    let mut expander = Expander {
        parser: &mut parser,
        diagnostics,
        origin: (0, 0),
        by_name,
    };
    for (index, function) in spec.functions.iter().enumerate() {
        for (number, rule) in function.rules.iter().enumerate() {
            expander.origin = (index, number);
            expand(&mut expander, function, rule);
        }
    }
    (parser.grammar.terminals, parser.grammar.nonterminals) =
        (parser.terminals.list.len() + 1, parser.nonterminals.len());
    let precedences = precedences(spec, &parser, diagnostics);
    (parser, precedences)
}

/// The type of what a function yields under a rule, if it yields anything.
fn value_type<'a>(function: &'a Function, rule: &Rule) -> Option<&'a syn::Type> {
    function.output.as_ref().and_then(|output| {
        if rule.fallible {
            result_parts(output)?.0
        } else {
            Some(output)
        }
    })
}

fn failure(spec: &spec::Parser, diagnostics: &mut Diagnostics) -> Option<TokenStream> {
    let fallible: Vec<_> = spec
        .functions
        .iter()
        .filter(|function| function.rules.iter().any(|rule| rule.fallible))
        .collect();
    let mut written = spec.error.as_ref();
    for function in &fallible {
        let Some((_, error)) = function.output.as_ref().and_then(result_parts) else {
            let message = format!(
                "`{}` is `fallible`, so it must return a `Result<T, E>`",
                function.name
            );
            diagnostics.error(function.name.span(), message);
            return None;
        };
        written = written.or(error);
    }
    if let (None, Some(function)) = (written, fallible.first()) {
        let error = diagnostics.error(
            function.output.span(),
            "the type of this error is hidden by an alias",
        );
        error.help("name it on the module: `#[automaton(error = Type)]`");
    }
    written.map(with_source_lifetime)
}

fn nonterminals(
    spec: &spec::Parser,
    parser: &mut Parser,
    diagnostics: &mut Diagnostics,
) -> Map<String, u32> {
    let mut definitions: Vec<Vec<(&Function, &Rule)>> = Vec::new();
    let mut by_name = Map::new();
    for (function, rule) in spec
        .functions
        .iter()
        .flat_map(|function| function.rules.iter().map(move |rule| (function, rule)))
    {
        let index = *by_name.get_or(rule.head.to_string(), definitions.len() as u32) as usize;
        definitions.resize(definitions.len().max(index + 1), Vec::new());
        definitions[index].push((function, rule));
    }
    for rules in definitions {
        let head = &rules[0].1.head;
        // A variant that can be quoted leaves its name free.
        let terminal = parser.terminals.find(&Name::Word(head.clone()));
        if terminal.is_some_and(|terminal| *head == parser.terminals.name(terminal)) {
            diagnostics
                .error(
                    head.span(),
                    format!("`{head}` is a token, so it cannot have rules"),
                )
                .help("rename one of the two");
        }
        // `Value<'static>` fits where `Value<'s>` is wanted, and not the other way round.
        let is_static =
            |(function, _): &&(&Function, _)| mentions(function.output.to_token_stream(), "static");
        let concrete = rules
            .iter()
            .filter(|(function, _)| !function.is_generic)
            .min_by_key(is_static);
        if concrete.is_none() {
            let error = diagnostics.error(
                head.span(),
                format!("the type of `{head}` is unknown, since its functions are all generic"),
            );
            error.help("give one of them a concrete return type");
        }
        let ty = concrete
            .and_then(|(function, rule)| value_type(function, rule))
            .map(with_source_lifetime);
        parser.nonterminals.push(Nonterminal {
            name: head.to_string(),
            span: head.span(),
            ty,
        });
    }
    by_name
}

fn expand(expander: &mut Expander, function: &Function, rule: &Rule) {
    let head = *expander.by_name.slot(rule.head.to_string());
    let Term::Group(alternatives, _) = &rule.body else {
        return;
    };
    let types: Vec<_> = function
        .parameters
        .iter()
        .filter_map(|p| {
            if let Parameter::Value(ty) = p {
                Some(ty)
            } else {
                None
            }
        })
        .collect();
    for terms in alternatives {
        let Some((ways, expansions)) = expander.sequence(terms) else {
            continue;
        };
        let takes_incidental =
            expansions.iter().filter(|term| term.ty.is_some()).count() == types.len();
        let is_passed =
            |term: &Expansion| term.has_value() || (term.ty.is_some() && takes_incidental);
        let passed: Vec<_> = (0..terms.len())
            .filter(|&index| is_passed(&expansions[index]))
            .collect();
        if passed.len() != types.len() {
            let count = |count: usize, noun: &str| {
                format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
            };
            let (takes, gives) = (count(types.len(), "argument"), count(passed.len(), "value"));
            let message = format!(
                "`{}` takes {takes}, but its rule for `{}` gives {gives}",
                function.name, rule.head
            );
            let carriers = listed(
                passed
                    .iter()
                    .map(|&index| format!("`{}`", terms[index].spelling())),
            );
            let help = if passed.is_empty() {
                "none of its symbols carries a value".into()
            } else {
                format!("take one for {carriers}")
            };
            expander
                .diagnostics
                .error(function.parameters_span, message)
                .help(help);
            continue;
        }
        for (symbols, values) in ways {
            let argument = |(&index, ty): (&usize, &&syn::Type)| {
                let wants_flag = matches!(terms[index], Term::Optional(_))
                    && expansions[index].is_incidental
                    && ty.to_token_stream().to_string() == "bool";
                if wants_flag {
                    Value::IsSome(Box::new(values[index].clone()))
                } else {
                    values[index].clone()
                }
            };
            expander.produce(
                head,
                symbols,
                Effect::Call(passed.iter().zip(&types).map(argument).collect()),
            );
        }
    }
}

fn precedences(spec: &spec::Parser, parser: &Parser, diagnostics: &mut Diagnostics) -> Precedences {
    let (mut precedences, mut by_name) = (
        Precedences::none(&parser.grammar),
        Map::<_, Option<_>>::new(),
    );
    let key = |name: &Name| parser.terminals.find(name).ok_or_else(|| name.spelling());
    let rules = || spec.functions.iter().flat_map(|function| &function.rules);
    let mut unused = Vec::new();
    for (level, (associativity, names)) in spec.levels.iter().enumerate() {
        for name in names {
            let precedence = Precedence {
                level,
                associativity: *associativity,
            };
            if by_name.slot(key(name)).replace(precedence).is_some() {
                diagnostics.error(
                    name.span(),
                    format!("`{}` is given a precedence twice", name.spelling()),
                );
            }
            match key(name) {
                Ok(terminal) => precedences.terminals[terminal as usize] = Some(precedence),
                used => unused.extend(
                    (!rules().any(|rule| rule.precedence.as_ref().map(key) == Some(used.clone())))
                        .then_some(name),
                ),
            }
        }
    }
    for name in rules()
        .filter_map(|rule| rule.precedence.as_ref())
        .filter(|name| by_name.get(&key(name)).is_none())
    {
        let known: Vec<_> = spec
            .levels
            .iter()
            .flat_map(|(_, names)| names)
            .map(Name::spelling)
            .collect();
        let declare = format!(
            "declare it on the module, such as `right({})`",
            name.spelling()
        );
        diagnostics
            .error(
                name.span(),
                format!("`{}` has no precedence", name.spelling()),
            )
            .suggest(&name.spelling(), &known, declare);
    }
    for name in unused
        .into_iter()
        .filter(|_| diagnostics.errors() == 0)
        .collect::<Vec<_>>()
    {
        diagnostics.warning(
            name.span(),
            format!(
                "`{}` is no token, and no rule names it as its `prec`",
                name.spelling()
            ),
        );
    }
    for (index, (production, reduction)) in parser
        .grammar
        .productions
        .iter()
        .zip(&parser.reductions)
        .enumerate()
    {
        let rule = &spec.functions[reduction.origin.0].rules[reduction.origin.1];
        let named = rule
            .precedence
            .as_ref()
            .filter(|_| matches!(reduction.effect, Effect::Call(_)));
        let own = production
            .last_terminal()
            .and_then(|terminal| precedences.terminals[terminal as usize]);
        precedences.productions[index] = named.map_or(own, |name| *by_name.get(&key(name))?);
        precedences.prefers_shift[index] = rule.prefers_shift;
    }
    precedences
}
