//! Walks the items of a file, and replaces each that has `#[automaton]` with its code.

use automata_codegen_common::diagnostic::{Diagnostics, Level};
use automata_codegen_common::spec;
use automata_codegen_expand::front_end::{self, Driver};
use automata_codegen_expand::shared::items_beside;
use automata_codegen_lexers::Files;
use automata_codegen_parsers::{Parser, conditions, read_configured};
use automata_codegen_syntax::{self as syntax, DeriveInput, quote};
use automata_core::lr::Method;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Attribute, Block, Item, ItemMod, Stmt, UseTree};

use super::conditions::KnownConditions;
use super::outside::{Gatherer, attribute_arguments};
use super::results::Summary;
use super::rule_settings::{self, Outcome, Purpose, RuleSetting};
use super::settings::{MOST_OPEN_CONDITIONS, settings};
use super::sources::Sources;

/// Translates the items of one file, and collects what is learnt of them on the way.
pub(super) struct Translator {
    pub(super) files: Files,
    /// The texts of the other Rust files that have been read.
    pub(super) sources: Sources,
    /// The items of the file itself, as they were written. A parser may share an enum among them.
    pub(super) own_items: Vec<Item>,
    pub(super) known: KnownConditions,
    /// Overrides each parser's own choice of tables.
    pub(super) method: Option<Method>,
    pub(super) purpose: Purpose,
    pub(super) has_found_an_item: bool,
    pub(super) diagnostics: Diagnostics,
    /// How many of the errors in `diagnostics` report conflicts.
    pub(super) conflict_errors: usize,
    pub(super) summaries: Vec<Summary>,
    /// The pictures so far. None are made while this is `None`.
    #[cfg(feature = "machines")]
    pub(super) pictures: Option<Vec<(String, crate::Picture)>>,
}

impl Translator {
    pub(super) fn new(files: Files, known: KnownConditions) -> Self {
        Self {
            files,
            sources: Sources::default(),
            own_items: Vec::new(),
            known,
            method: None,
            purpose: Purpose::Inspection,
            has_found_an_item: false,
            diagnostics: Diagnostics::default(),
            conflict_errors: 0,
            summaries: Vec::new(),
            #[cfg(feature = "machines")]
            pictures: None,
        }
    }

    pub(super) fn translate_items(&mut self, items: &mut Vec<Item>) {
        for item in std::mem::take(items) {
            items.extend(self.translate(item));
        }
    }

    /// The items that take the place of `item`.
    fn translate(&mut self, mut item: Item) -> Vec<Item> {
        if let Some(attribute) = take_automaton_attribute(&mut item) {
            self.has_found_an_item = true;
            return match item {
                Item::Mod(module) => self.translate_parser(&attribute, module),
                other => self.translate_type(&attribute, other),
            };
        }
        if let Item::Use(import) = &mut item
            && !prune_import(&mut import.tree)
        {
            return Vec::new();
        }
        match &mut item {
            Item::Mod(module) => {
                if let Some((_, items)) = &mut module.content {
                    self.translate_items(items);
                }
            }
            Item::Fn(function) => self.translate_block(&mut function.block),
            _ => {}
        }
        vec![item]
    }

    fn translate_block(&mut self, block: &mut Block) {
        for statement in std::mem::take(&mut block.stmts) {
            if let Stmt::Item(item) = statement {
                let items = self.translate(item);
                block.stmts.extend(items.into_iter().map(Stmt::Item));
            } else {
                block.stmts.push(statement);
            }
        }
    }

    fn translate_parser(&mut self, attribute: &Attribute, module: ItemMod) -> Vec<Item> {
        let options = attribute_arguments(attribute);
        let mut gatherer = Gatherer {
            files: &self.files,
            sources: &mut self.sources,
            own_items: &self.own_items,
        };
        let item = gatherer.gather(&options, &module);
        let settings = RuleSetting::all(
            conditions(&item),
            &self.known,
            self.purpose,
            module.ident.span(),
            &mut self.diagnostics,
        );
        // What is reported of each setting is collected apart from all that came before.
        let earlier = self.take_outcome(Vec::new());
        let mut outcomes = Vec::new();
        for setting in settings {
            let items = self.compile_parser(options.clone(), &item, &setting);
            outcomes.push((setting, self.take_outcome(items)));
        }
        let merged = rule_settings::merge(outcomes, self.purpose);
        self.diagnostics = earlier.diagnostics;
        self.diagnostics.append(merged.diagnostics);
        self.conflict_errors = earlier.conflict_errors + merged.conflict_errors;
        merged.items
    }

    fn take_outcome(&mut self, items: Vec<Item>) -> Outcome {
        Outcome {
            items,
            diagnostics: std::mem::take(&mut self.diagnostics),
            conflict_errors: std::mem::take(&mut self.conflict_errors),
        }
    }

    fn compile_parser(
        &mut self,
        options: TokenStream,
        item: &TokenStream,
        setting: &RuleSetting,
    ) -> Vec<Item> {
        let selector = &setting.selector;
        let item = quote!(#selector #item);
        let mut diagnostics = Diagnostics::default();
        let module = read_configured(options, item, setting.configuration(), &mut diagnostics);
        let Some(module) = module else {
            self.diagnostics.append(diagnostics);
            return Vec::new();
        };
        let name = setting.name(&module.name().to_string());
        #[cfg(feature = "machines")]
        let token_enum = module.token_enum().clone();
        let (parser, code) = front_end::compile(module, self.method, self, &mut diagnostics);
        self.summarize(&name, &parser, &diagnostics);
        self.diagnostics.append(diagnostics);

        #[cfg(feature = "machines")]
        self.draw_parser(name, &parser);
        // The module may hold more items with `#[automaton]`, and imports of the attribute.
        let items = match self.take(syn::parse2(code)) {
            Some(module) => self.translate(module),
            None => Vec::new(),
        };
        #[cfg(feature = "machines")]
        if let Some(options) = &token_enum.lexer_options
            && token_enum.foreign.is_none()
        {
            self.draw_type(options, &token_enum.input);
        }
        items
    }

    /// Returns what syn has parsed, or records its error and returns `None`.
    pub(super) fn take<T>(&mut self, parsed: syn::Result<T>) -> Option<T> {
        if let Err(error) = &parsed {
            self.diagnostics.error(error.span(), error.to_string());
        }
        parsed.ok()
    }

    fn summarize(&mut self, name: &str, parser: &Parser, diagnostics: &Diagnostics) {
        let Some(tables) = parser.tables() else {
            return;
        };
        let (shift_reduce, reduce_reduce) = tables.conflict_counts();
        // Tables are built only for a grammar without mistakes, so all its errors are conflicts.
        if shift_reduce + reduce_reduce > 0 {
            self.conflict_errors += diagnostics.errors();
        }
        self.summaries.push(Summary {
            name: name.to_owned(),
            states: tables.state_count(),
            shift_reduce,
            reduce_reduce,
            forks: parser.forks(),
        });
    }

    /// Translates a struct or an enum. Any other item is reported.
    fn translate_type(&mut self, attribute: &Attribute, item: Item) -> Vec<Item> {
        let options = attribute_arguments(attribute);
        let Some(input) = spec::item(item.into_token_stream(), &mut self.diagnostics) else {
            return Vec::new();
        };
        #[cfg(feature = "machines")]
        self.draw_type(&options, &input);
        let code = self.with_code(options, input, attribute.span());
        let file = self.take(syn::parse2::<syn::File>(code));
        file.map_or(Vec::new(), |file| file.items)
    }

    /// The struct or enum, followed by its code for each setting of the conditions inside it.
    fn with_code(&mut self, options: TokenStream, input: DeriveInput, at: Span) -> TokenStream {
        let Some(settings) = settings(&input, &self.known) else {
            let message = format!(
                "its variants depend on more than {MOST_OPEN_CONDITIONS} conditions \
                 that are unknown here"
            );
            self.diagnostics
                .error(input.ident.span(), message)
                .help("use the attribute, or a build script with features");
            return TokenStream::new();
        };
        let own_conditions = spec::attributes_named("cfg", &input.attrs);
        let item = spec::without_rules(input);
        let mut code = quote!(#item);
        let mut all_diagnostics = Diagnostics::default();
        let mut some_setting_compiles = false;
        for setting in settings {
            let mut diagnostics = Diagnostics::default();
            let input = &setting.input;
            let mut items = items_beside(options.clone(), input, at, &self.files, &mut diagnostics);
            // A setting may be one that never occurs, so only rustc can say if its mistakes count.
            match diagnostics.of_level(Level::Error).next() {
                Some(error) => items = vec![compile_error(&error.message)],
                None => some_setting_compiles = true,
            }
            let condition = setting.condition;
            for item in items {
                code.extend(quote!(#(#own_conditions)* #condition #item));
            }
            all_diagnostics.append(diagnostics);
        }
        if some_setting_compiles {
            let diagnostics = &mut all_diagnostics.0;
            diagnostics.retain(|diagnostic| diagnostic.level == Level::Warning);
        }
        self.diagnostics.append(all_diagnostics);
        code
    }

    #[cfg(feature = "machines")]
    fn draw_type(&mut self, options: &TokenStream, input: &DeriveInput) {
        if let Some(pictures) = &mut self.pictures {
            pictures.extend(crate::picture::of_item(options.clone(), input, &self.files));
        }
    }

    #[cfg(feature = "machines")]
    fn draw_parser(&mut self, name: String, parser: &Parser) {
        if let Some(pictures) = &mut self.pictures
            && let Some(picture) = crate::picture::of_parser(parser)
        {
            pictures.push((name, picture));
        }
    }
}

impl Driver for Translator {
    fn files(&self) -> &Files {
        &self.files
    }

    fn report(
        &mut self,
        diagnostics: Diagnostics,
        _attributes: &[syntax::Attribute],
    ) -> TokenStream {
        self.diagnostics.append(diagnostics);
        TokenStream::new()
    }

    fn conditional_lexer(&mut self, options: TokenStream, input: DeriveInput) -> TokenStream {
        let at = input.ident.span();
        self.with_code(options, input, at)
    }
}

fn compile_error(message: &str) -> TokenStream {
    quote!(::core::compile_error!(#message);)
}

/// Removes `#[automaton]` from an item, under whichever path it was written, and returns it.
fn take_automaton_attribute(item: &mut Item) -> Option<Attribute> {
    let attributes = match item {
        Item::Enum(item) => &mut item.attrs,
        Item::Fn(item) => &mut item.attrs,
        Item::Mod(item) => &mut item.attrs,
        Item::Struct(item) => &mut item.attrs,
        Item::Union(item) => &mut item.attrs,
        _ => return None,
    };
    let position = attributes.iter().position(|attribute| {
        let last = attribute.path().segments.last();
        last.is_some_and(|segment| segment.ident == "automaton")
    })?;
    Some(attributes.remove(position))
}

/// Removes the attribute from an import, since the output must build without the macro.
///
/// Returns whether anything is left of the import.
fn prune_import(tree: &mut UseTree) -> bool {
    match tree {
        UseTree::Name(name) => name.ident != "automaton",
        UseTree::Path(path) => prune_import(&mut path.tree),
        UseTree::Group(group) => {
            for mut branch in std::mem::take(&mut group.items) {
                if prune_import(&mut branch) {
                    group.items.push(branch);
                }
            }
            !group.items.is_empty()
        }
        _ => true,
    }
}
