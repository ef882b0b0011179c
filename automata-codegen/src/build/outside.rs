//! Finds the parts of a parser that lie in other files: those that it includes, and a shared enum.

use std::path::PathBuf;

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::Text;
use automata_codegen_expand::outside::{path_of, read_source};
use automata_codegen_expand::shared::{is_shared, unconfigured_description};
use automata_codegen_lexers::Files;
use automata_codegen_parsers::{Outline, items_of_file, missing, not_shared};
use automata_codegen_syntax::{DeriveInput, Path, parse_own};
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::{Attribute, Item, ItemMod, Meta, UseTree};

use super::source;
use super::sources::Sources;

/// Reads the files around one parser.
pub(super) struct Gatherer<'a> {
    pub(super) files: &'a Files,
    pub(super) sources: &'a mut Sources,
    /// The items of the file that is being translated, as they were written.
    pub(super) own_items: &'a [Item],
}

/// An enum that has the name in question.
struct Candidate {
    /// The modules around it in its file, outermost first.
    modules: Vec<String>,
    /// The options of its `#[automaton]`.
    options: TokenStream,
    input: DeriveInput,
}

impl Gatherer<'_> {
    /// The tokens of `module`, with all its parts in it.
    pub(super) fn gather(&mut self, options: &TokenStream, module: &ItemMod) -> TokenStream {
        let item = module.to_token_stream();
        let Some(outline) = Outline::read(options, &item) else {
            return item;
        };
        let mut parts = TokenStream::new();
        for name in outline.includes() {
            let items = self.read(name).and_then(|file| {
                items_of_file(file.into_token_stream())
                    .map_err(|error| missing(error.span, &error.message, ""))
            });
            parts.extend(items.unwrap_or_else(|problem| problem));
        }
        if let Some(path) = outline.shared_enum() {
            let description = self.describe(path, outline.tokens_file(), module);
            parts.extend(description.unwrap_or_else(|problem| problem));
        }
        outline.with(&parts)
    }

    /// Parses a file. The error is a marker that reports what is wrong.
    fn read(&mut self, name: &Text) -> Result<syn::File, TokenStream> {
        let text = read_source(name, self.files)?;
        let shown = path_of(name).display().to_string();
        let parsed = source::parse(&text);
        let place = match &parsed {
            Ok(file) => file
                .to_token_stream()
                .into_iter()
                .next()
                .map(|it| it.span()),
            Err(error) => Some(error.span()),
        };
        if let Some(place) = place {
            self.sources.add(place, shown, text);
        }
        parsed.map_err(|error| syntax_problem(&error))
    }

    /// The marker that describes the enum at `path`.
    fn describe(
        &mut self,
        path: &Path,
        file: Option<&Text>,
        module: &ItemMod,
    ) -> Result<TokenStream, TokenStream> {
        let place = path.segments[path.segments.len() - 1].ident.span();
        let mut modules = full_path(path, module);
        let name = modules.pop().unwrap_or_default();
        let found = match file {
            Some(file) => best_candidate(&self.read(file)?.items, &modules, &name),
            None => self.search(&modules, &name, place),
        };
        let Some(found) = found else {
            let message = format!("cannot find the source of the enum `{name}`");
            let help = "outside the macro, only files can be read: \
                        name the enum's file with `tokens_file = \"src/lexer.rs\"`";
            return Err(missing(place, &message, help));
        };
        if !is_shared(&found.options) {
            let (message, help) = not_shared(&name);
            return Err(missing(place, &message, help));
        }
        Ok(unconfigured_description(&found.options, &found.input))
    }

    /// Looks in the parser's own file, and then in the files that `modules` would usually be.
    fn search(&mut self, modules: &[String], name: &str, place: Span) -> Option<Candidate> {
        let own = best_candidate(self.own_items, modules, name);
        let is_named = |it: &Candidate| common_ending(&it.modules, modules) > 0;
        if modules.is_empty() && own.is_some() || own.as_ref().is_some_and(is_named) {
            return own;
        }
        for path in usual_files(modules) {
            if !self.files.resolve(&path).is_file() {
                continue;
            }
            let file = Text {
                bytes: path.display().to_string().into_bytes(),
                is_bytes: false,
                span: place,
            };
            if let Ok(file) = self.read(&file)
                && let Some(found) = best_candidate(&file.items, modules, name)
            {
                return Some(found);
            }
        }
        // The parser's own file may be the module that the path names.
        own.filter(|it| it.modules.is_empty())
    }
}

fn syntax_problem(error: &syn::Error) -> TokenStream {
    missing(error.span(), &error.to_string(), "")
}

/// The names in `path`, with an import of `module` in place of the first if it has one for that.
/// `crate`, `self` and `super` are left out.
fn full_path(path: &Path, module: &ItemMod) -> Vec<String> {
    let mut names: Vec<_> = path
        .segments
        .iter()
        .map(|it| it.ident.to_string())
        .collect();
    let items = module.content.iter().flat_map(|(_, items)| items);
    let mut imported = items.filter_map(|item| match item {
        Item::Use(import) => imported_path(&import.tree, &names[0]),
        _ => None,
    });
    if let Some(prefix) = imported.next() {
        names.splice(..1, prefix);
    }
    names.retain(|name| !["crate", "self", "super"].contains(&name.as_str()));
    names
}

/// The path that `tree` imports as `name`, if it does.
fn imported_path(tree: &UseTree, name: &str) -> Option<Vec<String>> {
    match tree {
        UseTree::Name(it) if it.ident == name => Some(vec![name.to_owned()]),
        UseTree::Rename(it) if it.rename == name => Some(vec![it.ident.to_string()]),
        UseTree::Group(group) => group.items.iter().find_map(|it| imported_path(it, name)),
        UseTree::Path(path) => {
            let mut names = imported_path(&path.tree, name)?;
            names.insert(0, path.ident.to_string());
            Some(names)
        }
        _ => None,
    }
}

/// The files that may hold the innermost of `modules`, the most likely first.
fn usual_files(modules: &[String]) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for length in (1..=modules.len()).rev() {
        let folder = modules[..length].join("/");
        files.push(format!("src/{folder}.rs"));
        files.push(format!("src/{folder}/mod.rs"));
        // A source that is in no crate has its neighbours beside it.
        files.push(format!("{folder}.rs"));
    }
    files.extend(["src/lib.rs", "src/main.rs"].map(String::from));
    files.into_iter().map(PathBuf::from).collect()
}

/// The enum called `name` whose modules are most like `modules`.
fn best_candidate(items: &[Item], modules: &[String], name: &str) -> Option<Candidate> {
    let mut candidates = Vec::new();
    collect_candidates(items, &[], name, &mut candidates);
    // One path must be the end of the other: either may begin further out.
    candidates.retain(|it| it.modules.ends_with(modules) || modules.ends_with(&it.modules));
    candidates.into_iter().min_by_key(|it| {
        let unmatched = modules.len() - common_ending(&it.modules, modules);
        (unmatched, !is_shared(&it.options), it.modules.len())
    })
}

fn common_ending(first: &[String], second: &[String]) -> usize {
    let pairs = first.iter().rev().zip(second.iter().rev());
    pairs.take_while(|(a, b)| a == b).count()
}

fn collect_candidates(items: &[Item], modules: &[String], name: &str, found: &mut Vec<Candidate>) {
    for item in items {
        match item {
            Item::Enum(item) if item.ident == name => found.push(Candidate {
                modules: modules.to_vec(),
                options: automaton_options(&item.attrs).unwrap_or_default(),
                input: parse_own(item.to_token_stream()),
            }),
            Item::Mod(module) => {
                let modules = [modules, &[module.ident.to_string()]].concat();
                if let Some(candidate) = enum_of_parser(module, &modules, name) {
                    found.push(candidate);
                } else if let Some((_, items)) = &module.content {
                    collect_candidates(items, &modules, name, found);
                }
            }
            _ => {}
        }
    }
}

/// The enum of a parser's module, with the variants that its rules add, if it is called `name`.
fn enum_of_parser(module: &ItemMod, modules: &[String], name: &str) -> Option<Candidate> {
    let options = automaton_options(&module.attrs)?;
    let ignored = &mut Diagnostics::default();
    let parser = automata_codegen_parsers::read(options, module.to_token_stream(), ignored)?;
    let tokens = parser.token_enum();
    let options = tokens.lexer_options.clone()?;
    (tokens.input.ident == name && is_shared(&options)).then(|| Candidate {
        modules: modules.to_vec(),
        options,
        input: tokens.input.clone(),
    })
}

/// The options of the `#[automaton]` among these attributes.
pub(super) fn automaton_options(attributes: &[Attribute]) -> Option<TokenStream> {
    let attribute = attributes.iter().find(|attribute| {
        let last = attribute.path().segments.last();
        last.is_some_and(|segment| segment.ident == "automaton")
    })?;
    Some(attribute_arguments(attribute))
}

/// The tokens between an attribute's parentheses. There are none if it has no parentheses.
pub(super) fn attribute_arguments(attribute: &Attribute) -> TokenStream {
    match &attribute.meta {
        Meta::List(list) => list.tokens.clone(),
        _ => TokenStream::new(),
    }
}
