//! Refuses a malformed `macro_rules!`. syn takes any tokens there, but the printer panics on them.

use automata_codegen_common::spec::punctuation;
use proc_macro2::{Spacing, TokenStream, TokenTree};

/// Checks every definition outside the arguments of other macros, which are printed as they are.
///
/// It recurses, so the nesting of `tokens` must have been checked.
pub(super) fn check(tokens: TokenStream) -> syn::Result<()> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    for (index, token) in tokens.iter().enumerate() {
        let TokenTree::Group(group) = token else {
            continue;
        };
        match &tokens[..index] {
            [.., TokenTree::Ident(keyword), bang, TokenTree::Ident(name)]
                if keyword == "macro_rules" && punctuation(bang) == Some('!') =>
            {
                if !is_list_of_rules(group.stream()) {
                    let message = "each rule of a macro must have the form `(…) => {…};`";
                    return Err(syn::Error::new(name.span(), message));
                }
            }
            // The actions of a `rules!` block become functions, so that one is not passed over.
            [.., TokenTree::Ident(name), bang]
                if name != "rules" && punctuation(bang) == Some('!') => {}
            _ => check(group.stream())?,
        }
    }
    Ok(())
}

fn is_list_of_rules(body: TokenStream) -> bool {
    let tokens: Vec<_> = body.into_iter().collect();
    let mut rules = tokens.split_inclusive(|token| punctuation(token) == Some(';'));
    rules.all(|rule| match rule {
        [
            TokenTree::Group(_),
            TokenTree::Punct(equals),
            greater,
            TokenTree::Group(_),
            rest @ ..,
        ] => {
            let has_arrow = equals.as_char() == '='
                && equals.spacing() == Spacing::Joint
                && punctuation(greater) == Some('>');
            has_arrow && rest.iter().all(|token| punctuation(token) == Some(';'))
        }
        _ => false,
    })
}

#[cfg(test)]
mod tests {
    fn passes(text: &str) -> bool {
        super::check(text.parse().unwrap()).is_ok()
    }

    #[test]
    fn only_a_malformed_definition_is_refused() {
        assert!(passes("macro_rules! a { () => {}; [b] => (c) }"));
        assert!(passes("quote! { macro_rules! a { #rules } }"));
        assert!(!passes("mod m { macro_rules! a { () => type {} } }"));
        assert!(!passes("macro_rules! a { () => {} () => {} }"));
        assert!(!passes("macro_rules! a { () = > {} }"));
    }
}
