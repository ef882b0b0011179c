//! The types of values, as the stacks that hold them must spell them.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericArgument, Lifetime, PathArguments, Type};

/// `ty` with `'s`, the lifetime of the source, for each that it names or leaves out, other than `'static`.
pub(super) fn with_source_lifetime(ty: &impl ToTokens) -> TokenStream {
    let source = Lifetime::new("'s", Span::call_site());
    let (mut out, mut tokens) = (
        TokenStream::new(),
        ty.to_token_stream().into_iter().peekable(),
    );
    let is = |token: Option<&TokenTree>, sign| matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == sign);
    while let Some(token) = tokens.next() {
        match &token {
            _ if is(Some(&token), '\'') => match tokens.next() {
                Some(name) if name.to_string() == "static" => out.extend([token, name]),
                _ => source.to_tokens(&mut out),
            },
            _ if is(Some(&token), '&') && !is(tokens.peek(), '\'') => out.extend(quote!(&#source)),
            // The references in a function's signature are its own.
            TokenTree::Ident(word)
                if ["fn", "Fn", "FnMut", "FnOnce"]
                    .iter()
                    .any(|name| word == name) =>
            {
                out.extend([token].into_iter().chain(tokens.next_if(
                    |next| matches!(next, TokenTree::Group(g) if g.delimiter() == Delimiter::Parenthesis),
                )));
            }
            TokenTree::Group(group) => {
                let mut inner =
                    Group::new(group.delimiter(), with_source_lifetime(&group.stream()));
                inner.set_span(group.span());
                inner.to_tokens(&mut out);
            }
            _ => out.extend([token]),
        }
    }
    out
}

/// The `T` of `Result<T, E>` or of an alias for one, unless it is `()`, and the `E` if that is written.
pub(super) fn result_parts(ty: &Type) -> Option<(Option<&Type>, Option<&Type>)> {
    let path = match ty {
        Type::Group(group) => return result_parts(&group.elem),
        Type::Path(path) => &path.path,
        _ => return None,
    };
    let PathArguments::AngleBracketed(arguments) = &path.segments.last()?.arguments else {
        return None;
    };
    let mut types = arguments.args.iter().filter_map(|argument| {
        if let GenericArgument::Type(ty) = argument {
            Some(ty)
        } else {
            None
        }
    });
    let value = types.next()?;
    Some((
        Some(value).filter(|ty| !matches!(ty, Type::Tuple(tuple) if tuple.elems.is_empty())),
        types.next(),
    ))
}
