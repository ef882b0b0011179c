//! The hidden module through which a parser reaches a shared enum.
//!
//! A path in `tokens = …` means what it would mean inside the parser's module. If it means nothing
//! there, it is looked up beside that module, where the attribute stands.

use automata_codegen_common::spec::{is_word, mentions};
use automata_codegen_syntax::{
    Group, Path, ToTokens, TokenStream, TokenTree, quote, quote_spanned,
};
use automata_core_grammars::vectors::CollectVec;

use crate::spec::{Module, is_punct};

/// The module `__tokens`, which has the enum at `path` as `__Tokens`, and the items in `more`.
pub(super) fn module(path: &Path, parser: &Module, more: TokenStream) -> TokenStream {
    let path = path.without_arguments();
    let imports = imports_for(&path, parser);
    let path = from_one_level_down(path.to_token_stream());
    quote! {
        #[allow(clippy::all, clippy::pedantic, clippy::restriction, unused_imports, unused_macros)]
        mod __tokens {
            #imports
            pub(super) use #path as __Tokens;
            #more
        }
    }
}

/// An item for the parser's module that uses the import which `path` begins with, if there is one.
///
/// The hidden module works with a copy, so rustc would otherwise call the original unused.
pub(super) fn use_of_import(path: &Path, parser: &Module) -> Option<TokenStream> {
    let first = relative_start(path)?;
    let mut trees = parser.use_trees().map(|(_, tree)| tree);
    let is_imported =
        trees.any(|it| it.to_string().replace(' ', "") == "super::*" || mentions(it, &first));
    let path = path.without_arguments();
    is_imported.then(|| {
        quote! {
            #[allow(unused_imports)]
            use #path as _;
        }
    })
}

/// The first name in `path`, unless no import can change what that means.
fn relative_start(path: &Path) -> Option<String> {
    let first = path.segments.first()?.ident.to_string();
    let is_fixed = ["crate", "$crate", "self", "super"].contains(&first.as_str());
    (path.segments[0].colons.is_empty() && !is_fixed).then_some(first)
}

/// The imports that may give the first name in `path` its meaning.
///
/// They are copied, since the module's own do not exist until its macro has found the enum.
fn imports_for(path: &Path, parser: &Module) -> TokenStream {
    let Some(first) = relative_start(path) else {
        return TokenStream::new();
    };
    let mut imports = quote!(
        pub(super) use super::super::*;
    );
    for (attributes, tree) in parser.use_trees() {
        if mentions(tree.clone(), &first) || tree.to_string().contains('*') {
            let tree = from_one_level_down(tree);
            imports.extend(quote!(#(#attributes)* pub(super) use #tree;));
        }
    }
    imports
}

/// A path or a tree of imports, as a module within the parser's must write it.
fn from_one_level_down(tree: TokenStream) -> TokenStream {
    let tokens = tree.into_iter().collect_vec();
    match tokens.as_slice() {
        [first, rest @ ..] if is_word(first, "self") => {
            quote_spanned!(first.span()=> super #(#rest)*)
        }
        [first, ..] if is_word(first, "super") => quote_spanned!(first.span()=> super::#(#tokens)*),
        [TokenTree::Group(list)] => {
            let inner = list.stream().into_iter().collect_vec();
            let branches = inner.split(|token| is_punct(token, ','));
            let branches = branches.map(|branch| from_one_level_down(quote!(#(#branch)*)));
            Group::new(list.delimiter(), quote!(#(#branches),*)).to_token_stream()
        }
        _ => quote!(#(#tokens)*),
    }
}
