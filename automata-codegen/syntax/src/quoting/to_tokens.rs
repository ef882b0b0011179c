//! Values that can be written as tokens.

use std::rc::Rc;

use crate::{Delimiter, Group, Ident, Literal, Punct, Span, TokenStream, TokenTree};

/// A value that a template can hold.
pub trait ToTokens {
    /// Writes the value at the end of `out`.
    fn to_tokens(&self, out: &mut TokenStream);

    /// The tokens of the value.
    fn to_token_stream(&self) -> TokenStream {
        let mut out = TokenStream::new();
        self.to_tokens(&mut out);
        out
    }
}

/// A value that has a place in the source.
pub trait Spanned {
    /// The place of all its tokens. rustc cannot join spans, so there it is that of the first.
    fn span(&self) -> Span;
}

impl<T: ToTokens + ?Sized> Spanned for T {
    fn span(&self) -> Span {
        joined_span(self.to_token_stream())
    }
}

fn joined_span(tokens: TokenStream) -> Span {
    let mut tokens = tokens.into_iter();
    let Some(first) = tokens.next() else {
        return Span::call_site();
    };
    let mut last = first.span();
    for token in tokens {
        last = token.span();
    }
    first.span().join(last).unwrap_or(first.span())
}

/// A group of `content`, whose brackets are at `span`.
pub fn delimited(delimiter: Delimiter, content: TokenStream, span: Span) -> Group {
    let mut group = Group::new(delimiter, content);
    group.set_span(span);
    group
}

pub(super) fn push(token: TokenTree, out: &mut TokenStream) {
    out.extend([token]);
}

impl ToTokens for TokenStream {
    fn to_tokens(&self, out: &mut TokenStream) {
        out.extend([self.clone()]);
    }
}

impl<T: ToTokens> ToTokens for Option<T> {
    fn to_tokens(&self, out: &mut TokenStream) {
        if let Some(value) = self {
            value.to_tokens(out);
        }
    }
}

impl ToTokens for bool {
    fn to_tokens(&self, out: &mut TokenStream) {
        let word = if *self { "true" } else { "false" };
        push(Ident::new(word, Span::call_site()).into(), out);
    }
}

/// Implements the trait for pointers, which are written as what they point to.
macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<T: ToTokens + ?Sized> ToTokens for $pointer {
            fn to_tokens(&self, out: &mut TokenStream) {
                (**self).to_tokens(out);
            }
        }
    )*};
}

pointers!(&T, &mut T, Box<T>, Rc<T>);

/// Implements the trait for types that are written as one token.
macro_rules! single_tokens {
    ($($ty:ty => |$value:ident| $token:expr,)*) => {$(
        impl ToTokens for $ty {
            fn to_tokens(&self, out: &mut TokenStream) {
                let $value = self;
                push($token, out);
            }
        }
    )*};
}

single_tokens! {
    TokenTree => |token| token.clone(),
    Group => |group| group.clone().into(),
    Ident => |ident| ident.clone().into(),
    Punct => |punct| punct.clone().into(),
    Literal => |literal| literal.clone().into(),
    str => |text| Literal::string(text).into(),
    String => |text| Literal::string(text).into(),
    char => |letter| Literal::character(*letter).into(),
    u8 => |number| Literal::u8_suffixed(*number).into(),
    u16 => |number| Literal::u16_suffixed(*number).into(),
    u32 => |number| Literal::u32_suffixed(*number).into(),
    u64 => |number| Literal::u64_suffixed(*number).into(),
    u128 => |number| Literal::u128_suffixed(*number).into(),
    usize => |number| Literal::usize_suffixed(*number).into(),
    i32 => |number| Literal::i32_suffixed(*number).into(),
    i64 => |number| Literal::i64_suffixed(*number).into(),
}
