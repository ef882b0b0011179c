//! Takes the rules out of a module's items: the `#[rule]`s of functions, and `rules!` blocks.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::{ConditionalAttribute, attribute_arguments};
use automata_codegen_common::tokens::string_value;
use automata_codegen_syntax::{Attribute, Ident, Meta, Span, TokenStream, TokenTree};
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::configuration::Configuration;
use super::function::Function;
use super::module::{Item, Module};
use super::place::Aspect;
use super::refine::{self, Refinement};
use super::rule::{ALTERNATIVE_OPTIONS, SHAPE_OPTIONS, WrittenAction, WrittenRule};
use super::rules_block::{BlockReader, allows_unused, check_labels};
use super::syntax::{is_arrow, name_span};

/// The rules of a module as they are written, and the functions that some of them call.
pub(crate) struct Definitions {
    pub(super) rules: Vec<WrittenRule>,
    pub(super) functions: Vec<Function>,
    pub(super) refinements: Vec<Refinement>,
    /// The heads of the declarations in blocks that a `#[cfg]` leaves out.
    disabled: Vec<Ident>,
}

impl Definitions {
    pub(crate) fn take(
        module: &mut Module,
        configuration: &mut Configuration,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut definitions = Self {
            rules: Vec::new(),
            functions: Vec::new(),
            refinements: Vec::new(),
            disabled: Vec::new(),
        };
        let is_name_taken = module.has_macro("rules");
        let own_macros = Aspect::ALL.map(Aspect::name).into_iter();
        let own_macros = own_macros.filter(|it| module.names_macro(it)).collect_vec();
        let has_functions = module.items.iter().any(has_rules);
        let has_blocks = module
            .items
            .iter()
            .any(|it| it.macro_call("rules").is_some());
        // Beside real rules, `rule!` may be a macro of the user's own.
        let is_misspelt =
            |content: &TokenStream| !has_functions && !has_blocks && has_arrow(content);
        for mut item in std::mem::take(&mut module.items) {
            // A module of functions may call a macro of this name from further out.
            let is_ours = |content: &TokenStream| {
                !is_name_taken && (!has_functions || content.is_empty() || has_arrow(content))
            };
            let misspelt = item.macro_call("rule").filter(is_misspelt);
            if misspelt.is_some() {
                diagnostics
                    .error(item.tokens[0].span(), "there is no block `rule!`")
                    .help("write `rules!`, even for one rule");
            }
            if let Some(content) = item.macro_call("rules").filter(is_ours).or(misspelt) {
                let mut reader = BlockReader {
                    rules: &mut definitions.rules,
                    disabled: &mut definitions.disabled,
                    own_macros: &own_macros,
                    configuration,
                    diagnostics,
                };
                reader.block(&item.attributes, content);
                continue;
            }
            if has_rules(&item) && is_enabled(&mut item, configuration) {
                definitions.read_function(&mut item, diagnostics);
            }
            if refine::is_on(&item) && is_enabled(&mut item, configuration) {
                let read = refine::read(&mut item, &mut definitions.functions, diagnostics);
                definitions.refinements.push_all(read);
            }
            module.items.push(item);
        }
        for written in &definitions.rules {
            module.note_code(written.code());
        }
        definitions
    }

    /// Drops each of the `starts` that a `#[cfg]` leaves out, unless none would be left.
    pub(super) fn drop_disabled(&self, starts: &mut Vec<Ident>) {
        let is_enabled = |start: &Ident| {
            !self.disabled.contains(start) || self.rules.iter().any(|it| it.rule.head == *start)
        };
        if starts.iter().any(is_enabled) {
            starts.retain(is_enabled);
        }
    }

    /// Reports and drops each of the `starts` that has parameters.
    pub(super) fn drop_templates(&self, starts: &mut Vec<Ident>, diagnostics: &mut Diagnostics) {
        let is_template = |name: &mut Ident| {
            let first = self.rules.iter().find(|it| it.rule.head == *name);
            first.is_some_and(|it| it.rule.has_parameters())
        };
        for name in starts.extract_if(.., is_template) {
            let message = format!("`{name}` has parameters, so it cannot be a start symbol");
            diagnostics
                .error(name.span(), message)
                .help(format!("add a rule such as `Start -> {name}<…>`"));
        }
    }

    /// Takes the `#[rule]`s off an item, and reads them and their function.
    fn read_function(&mut self, item: &mut Item, diagnostics: &mut Diagnostics) {
        let attributes = take_attributes(item, "rule");
        let labels = take_attributes(item, "label");
        // Without rules, which `cfg_attr` may have taken, our attributes must still come off.
        let place = attributes.first().map_or_else(Span::call_site, name_span);
        let mut rules = Vec::new();
        for attribute in &attributes {
            rules.push_all(WrittenRule::of_attribute(attribute, diagnostics));
        }
        for label in &labels {
            WrittenRule::label_all(&mut rules, label, diagnostics);
        }
        report_detached_options(item, diagnostics);
        let parameters = rules.iter().flat_map(|it| &it.rule.parameters);
        let parameters: Vec<Ident> = parameters.cloned().collect_vec();
        let Some(function) = Function::read(item, place, &parameters, diagnostics) else {
            return;
        };
        if attributes.is_empty() {
            return;
        }
        for mut written in rules {
            if !check_excerpts(&written, &function, diagnostics) {
                written.rule.branches.clear();
            }
            written.rule.may_be_unused = item.attributes.iter().any(allows_unused);
            written.rule.tree.own_docs = doc_comments(&item.attributes);
            written.action = WrittenAction::Function(self.functions.len());
            self.rules.push(written);
        }
        self.functions.push(function);
    }
}

fn doc_comments(attributes: &[Attribute]) -> Vec<String> {
    let docs = attributes.iter().filter(|it| it.path().is_ident("doc"));
    docs.filter_map(string_value).collect_vec()
}

/// Reports a `#[span(…)]` or a `#[text(…)]` that does not fit a rule. Says whether there is none.
fn check_excerpts(
    written: &WrittenRule,
    function: &Function,
    diagnostics: &mut Diagnostics,
) -> bool {
    written.rule.branches.iter().all(|terms| {
        let mut excerpts = function.excerpts();
        check_labels(terms, diagnostics) && excerpts.all(|it| it.part.check(terms, diagnostics))
    })
}

/// Reports and removes each option of a rule that stands on its function as it would in a block.
fn report_detached_options(item: &mut Item, diagnostics: &mut Diagnostics) {
    for name in ALTERNATIVE_OPTIONS.into_iter().chain(SHAPE_OPTIONS) {
        for attribute in take_attributes(item, name) {
            let message = format!("on a function, `{name}` is an option of its `#[rule]`");
            diagnostics
                .error(name_span(&attribute), message)
                .help("move it there, after the terms and a comma");
        }
    }
}

fn take_attributes(item: &mut Item, name: &str) -> Vec<Attribute> {
    let attributes = &mut item.attributes;
    let taken = attributes.extract_if(.., |it| it.path().is_ident(name));
    taken.collect_vec()
}

fn has_arrow(content: &TokenStream) -> bool {
    let tokens: Vec<TokenTree> = content.clone().into_iter().collect_vec();
    tokens.windows(2).any(is_arrow)
}

fn has_rules(item: &Item) -> bool {
    item.attributes
        .iter()
        .any(|it| is_or_holds(&it.meta, &["rule"]))
}

/// Whether an attribute has one of these names, or is a `cfg_attr` around one that has.
fn is_or_holds(meta: &Meta, names: &[&str]) -> bool {
    match ConditionalAttribute::of(meta) {
        Some(parts) => parts.attributes.iter().any(|it| is_or_holds(it, names)),
        None => names.iter().any(|name| meta.path().is_ident(name)),
    }
}

/// Applies each `cfg_attr` that concerns an item's rules, and says whether its `cfg`s all hold.
///
/// Those stay on the item. So rustc drops a function whose rules were left out here.
fn is_enabled(item: &mut Item, configuration: &mut Configuration) -> bool {
    let mut is_enabled = true;
    // This is a stack, with the next attribute on top.
    let mut pending = std::mem::take(&mut item.attributes);
    pending.reverse();
    while let Some(attribute) = pending.pop() {
        let conditional = ConditionalAttribute::of(&attribute.meta);
        if let Some(parts) = conditional
            && is_or_holds(&attribute.meta, &["rule", "label", "cfg"])
        {
            if configuration.holds(parts.condition) {
                let inner = parts.attributes.into_iter().rev();
                pending.push_all(inner.map(|meta| attribute.with(meta)));
            }
            continue;
        }
        if attribute.path().is_ident("cfg") {
            is_enabled &= configuration.holds(attribute_arguments(&attribute));
        }
        item.attributes.push(attribute);
    }
    is_enabled
}
