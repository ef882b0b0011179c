//! Runs the passes on text.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::tokens::TokenSet;

use crate::grammar::{Grammar, Terminals};
use crate::{Module, lower};

/// The passes that rewrite the grammar, in order.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Pass {
    Resolve,
    Instantiate,
    Inline,
    Expand,
}

/// The items of a module with these rules, each on a function that takes and returns nothing.
pub(super) fn items(rules: &[impl AsRef<str>]) -> String {
    let mut items = String::new();
    for (index, rule) in rules.iter().enumerate() {
        items += &format!("#[rule({})] fn f{index}() {{}}\n", rule.as_ref());
    }
    items
}

fn read(options: &str, items: &str, diagnostics: &mut Diagnostics) -> Module {
    let options = options.parse().unwrap();
    let module = format!("mod tested {{ {items} }}").parse().unwrap();
    crate::read(options, module, diagnostics).unwrap()
}

/// Each message with its notes and its help, joined by ` / `.
fn messages(diagnostics: Diagnostics) -> Vec<String> {
    let mut messages = Vec::new();
    for diagnostic in diagnostics.0 {
        let mut parts = vec![diagnostic.message];
        parts.extend(diagnostic.notes);
        parts.extend(diagnostic.help);
        messages.push(parts.join(" / "));
    }
    messages
}

/// The grammar after `last` and the passes before it, and what they have reported.
pub(super) fn after(last: Pass, rules: &[impl AsRef<str>]) -> (Grammar, Vec<String>) {
    let mut diagnostics = Diagnostics::default();
    let spec = read("", &items(rules), &mut diagnostics).spec;
    let terminals = Terminals::new(&TokenSet::declared(&spec.tokens), spec.declared_variants);
    let mut grammar = lower::resolve(&spec.rules, &[], terminals, &mut diagnostics);
    if last >= Pass::Instantiate {
        lower::instantiate(&mut grammar);
    }
    if last >= Pass::Inline {
        lower::inline(&mut grammar, &mut diagnostics);
    }
    if last >= Pass::Expand {
        lower::expand(&mut grammar, &mut diagnostics);
    }
    (grammar, messages(diagnostics))
}

/// The result of all passes on a module with these options and items, and what they reported.
pub(super) fn compile(options: &str, items: &str) -> (lower::Parser, Vec<String>) {
    let mut diagnostics = Diagnostics::default();
    let module = read(options, items, &mut diagnostics);
    let tokens = TokenSet::declared(module.token_enum());
    let parser = module.compile(&tokens, None, &mut diagnostics);
    (parser.lowered, messages(diagnostics))
}

/// The same for a module that must draw no report.
#[track_caller]
pub(super) fn compile_cleanly(options: &str, items: &str) -> lower::Parser {
    let (parser, messages) = compile(options, items);
    assert_eq!(messages, [""; 0]);
    parser
}

/// What is reported of a module without options.
pub(super) fn reports(items: &str) -> Vec<String> {
    compile("", items).1
}
