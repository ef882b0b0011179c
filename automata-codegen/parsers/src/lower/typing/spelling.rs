//! What can be told about a type from the way it is written.

use automata_codegen_syntax::{
    self as syntax, Delimiter, GenericArgument, Group, Ident, Lifetime, PathSegment, Span,
    ToTokens, TokenStream, TokenTree, Type, quote,
};
use automata_core_grammars::vectors::{CollectVec, PushAll};

use crate::spec::{is_punct, is_unit};

/// What generated code calls the lifetime of the source. The user may refer to it by this name.
pub(super) const SOURCE_NAME: &str = "s";

/// The lifetime with this name, which is given without its apostrophe.
pub(super) fn lifetime(name: &str) -> Lifetime {
    Lifetime::new(&format!("'{name}"), Span::call_site())
}

/// Copies a type, and puts what `replace` returns in the place of each of its lifetimes.
///
/// `replace` gets the lifetime's name, or `None` for `'_` and for a `&` that has none. It is not
/// asked about `'static`, nor about the lifetimes that a signature within the type has of its own.
pub(super) fn map_lifetimes(
    ty: &dyn ToTokens,
    replace: &mut dyn FnMut(Option<String>) -> Lifetime,
) -> TokenStream {
    let mut mapper = Mapper {
        replace,
        kept: vec!["static".to_owned()],
    };
    mapper.stream(ty.to_token_stream(), false)
}

struct Mapper<'a> {
    replace: &'a mut dyn FnMut(Option<String>) -> Lifetime,
    /// `static`, and the names that a `for<…>` has bound so far.
    kept: Vec<String>,
}

impl Mapper<'_> {
    /// `in_signature` is true within the parentheses of `fn(…)` or `Fn(…)`.
    fn stream(&mut self, tokens: TokenStream, in_signature: bool) -> TokenStream {
        let mut out = TokenStream::new();
        let mut tokens = tokens.into_iter().peekable();
        let mut in_binder = false;
        let mut after_fn = false;
        while let Some(token) = tokens.next() {
            let is_fn = is_word(&token, &["fn", "Fn", "FnMut", "FnOnce"]);
            in_binder = is_word(&token, &["for"]) || (in_binder && !is_punct(&token, '>'));
            let has_lifetime = tokens.peek().is_some_and(|next| is_punct(next, '\''));
            match token {
                TokenTree::Group(group) => {
                    let is_signature = after_fn && group.delimiter() == Delimiter::Parenthesis;
                    let inner = self.stream(group.stream(), in_signature || is_signature);
                    let mut inner = Group::new(group.delimiter(), inner);
                    inner.set_span(group.span());
                    inner.to_tokens(&mut out);
                }
                _ if is_punct(&token, '&') && !has_lifetime && !in_signature => {
                    let lifetime = (self.replace)(None);
                    out.extend(quote!(&#lifetime));
                }
                _ if is_punct(&token, '\'') => {
                    let name = tokens.next();
                    let text = name.to_token_stream().to_string();
                    if in_binder {
                        self.kept.push(text.clone());
                    }
                    if self.kept.contains(&text) || (text == "_" && in_signature) {
                        out.extend(quote!(#token #name));
                    } else {
                        (self.replace)(Some(text).filter(|it| it != "_")).to_tokens(&mut out);
                    }
                }
                _ => token.to_tokens(&mut out),
            }
            after_fn = is_fn;
        }
        out
    }
}

fn is_word(token: &TokenTree, words: &[&str]) -> bool {
    matches!(token, TokenTree::Ident(word) if words.contains(&word.to_string().as_str()))
}

/// The lifetimes of a type in order, as [`map_lifetimes`] sees them.
pub(super) fn lifetimes_in(ty: &dyn ToTokens) -> Vec<Option<String>> {
    let mut names = Vec::new();
    map_lifetimes(ty, &mut |name| {
        names.push(name);
        lifetime("_")
    });
    names
}

/// Whether two types are spelled alike, apart from the names of their lifetimes.
pub(super) fn are_alike(first: &Type, second: &Type) -> bool {
    let erased = |ty: &Type| {
        let tokens = map_lifetimes(ty.unwrapped(), &mut |_| lifetime("_"));
        // Tokens keep the spaces that they were written with, as in `Vec<Vec<u8> >`.
        tokens.to_string().replace([' ', '\n'], "")
    };
    erased(first) == erased(second)
}

/// Whether the type is written as `bool`.
pub(super) fn is_bool(ty: &Type) -> bool {
    ty.to_token_stream().to_string() == "bool"
}

/// Copies a type or some code, with each of these types in the place of its name.
pub(super) fn replace_types(tokens: TokenStream, types: &[(Ident, TokenStream)]) -> TokenStream {
    replace_words(tokens, &|before, word, after| {
        let (_, ty) = types.iter().find(|(name, _)| name == word)?;
        let is_member = before
            .last()
            .is_some_and(|it| is_punct(it, '.') || is_punct(it, '\''));
        let is_called = matches!(
            after.first(),
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis
        );
        if is_member || is_called || is_path_separator(before.last_chunk()) {
            None
        } else if is_path_separator(after.first_chunk())
            && syntax::parse::<Ident>(ty.clone()).is_err()
        {
            Some(quote!(<#ty>))
        } else {
            Some(ty.clone())
        }
    })
}

fn is_path_separator(tokens: Option<&[TokenTree; 2]>) -> bool {
    tokens.is_some_and(|pair| pair.iter().all(|token| is_punct(token, ':')))
}

/// Copies some code, with the lifetime `new` in the place of those with the `old` names.
pub(super) fn rename_lifetimes(tokens: TokenStream, old: &[String], new: &str) -> TokenStream {
    replace_words(tokens, &|before, word, _| {
        let is_old = is_punct(before.last()?, '\'') && old.iter().any(|name| word == name);
        is_old.then(|| Ident::new(new, word.span()).to_token_stream())
    })
}

/// Is given a word with the tokens before and after it, and may return what takes its place.
type Replacement<'a> = &'a dyn Fn(&[TokenTree], &Ident, &[TokenTree]) -> Option<TokenStream>;

fn replace_words(tokens: TokenStream, replacement: Replacement) -> TokenStream {
    let tokens = tokens.into_iter().collect_vec();
    let mut copy = Vec::new();
    for (position, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) => {
                let inner = replace_words(group.stream(), replacement);
                let mut inner = Group::new(group.delimiter(), inner);
                inner.set_span(group.span());
                copy.push(inner.into());
            }
            TokenTree::Ident(word) => {
                match replacement(&tokens[..position], word, &tokens[position + 1..]) {
                    Some(replaced) => copy.push_all(replaced),
                    None => copy.push(token.clone()),
                }
            }
            _ => copy.push(token.clone()),
        }
    }
    copy.into_iter().collect()
}

/// The types among the generic arguments of a segment.
pub(super) fn type_arguments(segment: &PathSegment) -> Vec<&Type> {
    let types = segment.arguments.iter().filter_map(|it| match it {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    types.collect_vec()
}

/// The `T` of a type that is written as `Container<T>`.
pub(super) fn element_of<'a>(ty: &'a Type, container: &str) -> Option<&'a Type> {
    let segment = ty
        .last_segment()
        .filter(|segment| segment.ident == container)?;
    type_arguments(segment).first().copied()
}

/// The arguments of `Result<T, E>`, or of an alias for it.
pub(super) struct ResultParts<'a> {
    /// `T`, unless it is `()`.
    pub(super) value: Option<&'a Type>,
    /// `E`, unless an alias hides it.
    pub(super) error: Option<&'a Type>,
}

impl<'a> ResultParts<'a> {
    /// Takes any type with a type argument for a `Result`.
    pub(super) fn of(ty: &'a Type) -> Option<Self> {
        let arguments = type_arguments(ty.last_segment()?);
        let value = *arguments.first()?;
        Some(Self {
            value: Some(value).filter(|value| !is_unit(value)),
            error: arguments.get(1).copied(),
        })
    }
}
