//! Has rustc decide the `#[cfg]`s on a parser's rules.
//!
//! rustc applies the `cfg_attr`s on an item before it calls an attribute macro, but not the
//! conditions within the item. So the macro gives the module back under its own attribute, with a
//! `cfg_attr` for each condition, and in the second expansion it sees which of those are left.

use automata_codegen_common::spec::{is_word, runtime_path};
use automata_codegen_parsers::Configuration;
use automata_codegen_syntax::{self as syntax, Lit, TokenStream, TokenTree, quote};

/// The attribute that a module has for each condition that holds, and once without a condition.
const HOLDS: &str = "automaton_holds";

/// The module once more, with a question to rustc for each of its `conditions`.
pub(crate) fn ask(
    options: &TokenStream,
    item: &TokenStream,
    conditions: &[TokenStream],
) -> TokenStream {
    let runtime = runtime_path(options.clone());
    let holds = automata_codegen_syntax::format_ident!("{HOLDS}");
    let mut keys = Vec::new();
    let mut questions = TokenStream::new();
    for condition in conditions {
        let key = key(condition.clone());
        if !keys.contains(&key) {
            questions.extend(quote!(#[cfg_attr(all(#condition), #holds(#key))]));
            keys.push(key);
        }
    }
    quote! {
        #[#runtime::automaton(#options)]
        #[#holds()]
        #questions
        #item
    }
}

/// Takes rustc's answers off the module, if [`ask`] has written it.
pub(crate) fn take_answers(item: &mut TokenStream) -> Option<Configuration> {
    let tokens: Vec<_> = item.clone().into_iter().collect();
    let mut rest = tokens.as_slice();
    let mut holding = Vec::new();
    let mut others = Vec::new();
    while let [TokenTree::Punct(_), TokenTree::Group(attribute), later @ ..] = rest {
        let content: Vec<_> = attribute.stream().into_iter().collect();
        match content.as_slice() {
            [name, TokenTree::Group(key)] if is_word(name, HOLDS) => {
                holding.push(syntax::parse(key.stream()).ok().and_then(Lit::into_string));
            }
            _ => others.extend_from_slice(&rest[..2]),
        }
        rest = later;
    }
    if holding.is_empty() {
        return None;
    }
    *item = quote!(#(#others)* #(#rest)*);
    Some(Configuration::new(move |condition| {
        holding.contains(&Some(key(condition.clone())))
    }))
}

/// A condition as text. Printing a whole stream might space it differently in each expansion.
fn key(condition: TokenStream) -> String {
    let tokens = condition.into_iter().map(|token| match token {
        TokenTree::Group(group) => format!("({})", key(group.stream())),
        other => other.to_string(),
    });
    tokens.collect::<Vec<_>>().join(" ")
}
