//! The first expansion of a module whose parts rustc must deliver.
//!
//! ```text
//! mod calc {
//!     include!("/…/statements.rs");       // each rule in it becomes a link
//!     mod __tokens { … }                  // leads to the shared enum's link
//!     macro_rules! __automaton_finish { … }
//!     first_link! { [other_links __automaton_finish] #[automaton(…)] calc ITEMS }
//! }
//! ```
//!
//! The last macro of the chain puts the attribute on all the items that have been gathered, and
//! that second expansion fills the module. See [`chain`] for links.

use automata_codegen_common::emit::chain;
use automata_codegen_common::spec::{attribute_arguments, is_word};
use automata_codegen_syntax::{
    Ident, Path, ToTokens, TokenStream, format_ident, quote, quote_spanned,
};
use automata_core_grammars::ordered::Map;

use super::file::{IncludedFile, Loading, link_of};
use super::lookup;
use crate::spec::{Item, Module, markers};

/// The most links in one chain. Each counts against rustc's limit of 128 nested expansions.
const LONGEST_CHAIN: usize = 24;

/// What is to be gathered.
pub(super) struct Request<'a> {
    /// The module's options, as they were written.
    pub(super) options: &'a TokenStream,
    pub(super) runtime: &'a TokenStream,
    pub(super) shared_enum: Option<&'a Path>,
    pub(super) files: &'a [IncludedFile],
    pub(super) problems: &'a TokenStream,
}

/// A module while its first expansion is written.
#[derive(Default)]
struct Shell {
    /// The items of this expansion.
    output: TokenStream,
    /// The items for the second one.
    deferred: TokenStream,
    /// The links, in the order of their items.
    links: Vec<Ident>,
    /// For the name of each link, the conditions of each item that defines it.
    conditions: Map<String, Vec<TokenStream>>,
}

impl Request<'_> {
    pub(super) fn shell(&self, module: &Module) -> TokenStream {
        let mut shell = Shell::default();
        for item in &module.items {
            shell.add_own_item(item);
        }
        if !self.files.is_empty() {
            shell.output.extend(capturing_macros(self.runtime));
        }
        for (index, file) in self.files.iter().enumerate() {
            shell.add_file(file, index);
        }
        shell.deferred.extend(self.problems.clone());

        let mut chain = shell.short_chain();
        chain.push(format_ident!("__automaton_finish"));
        shell.output.extend(last_link());
        if let Some(path) = self.shared_enum {
            shell.deferred.extend(lookup::use_of_import(path, module));
        }
        let Self {
            options, runtime, ..
        } = self;
        let Shell { deferred, .. } = &shell;
        let name = &module.name;
        // The attribute is passed in, so that its names mean what they do where the user wrote it.
        let seen = quote!(#[#runtime::automaton(#options)] #name #deferred);
        shell.output.extend(match self.shared_enum {
            Some(path) => call_of_shared_link(path, module, &quote!([#(#chain)*] #seen)),
            None => {
                let first = chain.remove(0);
                quote!(#first! { [#(#chain)*] #seen })
            }
        });
        module.around(shell.output)
    }
}

/// The macro that ends the chain. What it is given begins with an attribute and a module's name.
fn last_link() -> TokenStream {
    let opened = format_ident!("{}", markers::OPENED);
    quote! {
        macro_rules! __automaton_finish {
            ([] $hash:tt $attribute:tt $name:tt $($item:tt)*) => {
                $hash $attribute #[#opened] mod $name { $($item)* }
            };
        }
    }
}

/// Gives `rules!`, `#[rule]` and `#[refine]` the meaning that they have in an included file.
fn capturing_macros(runtime: &TokenStream) -> TokenStream {
    quote! {
        #[allow(unused_imports)]
        use #runtime::__private::v2::included::{keep as __automaton_keep, refine, rule};

        #[allow(unused_macros)]
        macro_rules! rules {
            ($($token:tt)*) => { #runtime::__private::v2::included::rules! { $($token)* } };
        }
    }
}

/// Calls the link of the enum at `path` with `input`, or reports that the enum has none.
///
/// The enum is imported as `compile_error`. That hides the macro of the prelude only if it brings a
/// link along, so one call is either the start of the chain or the error.
fn call_of_shared_link(path: &Path, module: &Module, input: &TokenStream) -> TokenStream {
    let imports = quote! {
        pub(super) use self::__Tokens as compile_error;
        pub(super) use compile_error as link;
    };
    let lookup = lookup::module(path, module, imports);
    let name = &path.segments[path.segments.len() - 1].ident;
    let (message, help) = markers::not_shared(&name.to_string());
    let report = format!("{message}\nhelp: {help}");
    let call = quote_spanned!(name.span()=> __tokens::link! { __automaton_unshared! { #input } });
    quote! {
        #lookup

        #[allow(unused_macros)]
        macro_rules! __automaton_unshared {
            ($($token:tt)*) => { #report };
        }

        #call
    }
}

impl Shell {
    /// The module's own macros go first, since the functions of its files may call them.
    fn add_own_item(&mut self, item: &Item) {
        if matches!(item.tokens.first(), Some(first) if is_word(first, "macro_rules")) {
            item.to_tokens(&mut self.output);
            self.deferred.extend(markers::in_place(quote!(#item)));
        } else {
            item.to_tokens(&mut self.deferred);
        }
    }

    fn add_file(&mut self, file: &IncludedFile, index: usize) {
        let path = &file.path;
        match file.loading() {
            Loading::Included => self.output.extend(quote!(::core::include! { #path })),
            Loading::AsModule => {
                let name = format_ident!("__included_{index}");
                self.output.extend(quote! {
                    #[allow(clippy::duplicate_mod)]
                    #[macro_use]
                    #[path = #path]
                    mod #name;
                });
            }
            Loading::Unplaced(reason) => return self.add_unplaced_file(file, reason),
        }
        let mut others = TokenStream::new();
        for item in &file.items {
            let Some(link) = link_of(item) else {
                item.to_tokens(&mut others);
                continue;
            };
            let known = self.conditions.slot(link.to_string());
            if known.is_empty() {
                self.links.push(link);
            }
            known.push(conditions(item));
        }
        self.deferred.extend(markers::in_place(others));
    }

    fn add_unplaced_file(&mut self, file: &IncludedFile, reason: &str) {
        let IncludedFile { path, items, .. } = file;
        let note = format!("the line in that file cannot be shown, since {reason}");
        self.deferred.extend(markers::note(file.span, &note));
        self.deferred.extend(quote!(#(#items)*));
        // On stable Rust, including a file is the only way to have cargo rebuild when it changes.
        self.output.extend(quote! {
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
        });
    }

    /// At most [`LONGEST_CHAIN`] links that together give the tokens of all, in order.
    fn short_chain(&mut self) -> Vec<Ident> {
        let mut links = std::mem::take(&mut self.links);
        for name in &links {
            let conditions = self.conditions.slot(name.to_string()).as_slice();
            // An item that `#[cfg]` removes leaves no link.
            if conditions.iter().all(|it| !it.is_empty()) {
                let empty = chain::link(name, &TokenStream::new());
                let condition = quote!(not(any(#(all(#conditions)),*)));
                self.output.extend(quote!(#[cfg(#condition)] #empty));
            }
        }
        let mut count = 0_usize;
        while links.len() > LONGEST_CHAIN {
            let mut joined = Vec::new();
            for group in links.chunks(LONGEST_CHAIN) {
                let name = format_ident!("__automaton_group_{count}");
                count += 1;
                let first = &group[0];
                let later = &group[1..];
                self.output
                    .extend(quote!(#first! { [#(#later)* __automaton_keep] #name }));
                joined.push(name);
            }
            links = joined;
        }
        links
    }
}

/// What stands in the `#[cfg]`s of an item, with commas between.
fn conditions(item: &Item) -> TokenStream {
    let attributes = item.attributes.iter();
    let conditions = attributes.filter(|it| it.path().is_ident("cfg"));
    let conditions = conditions.map(attribute_arguments);
    quote!(#(#conditions),*)
}
