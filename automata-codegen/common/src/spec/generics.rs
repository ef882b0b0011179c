//! The options `lifetime` and `type`, which say how an enum's parameters relate to the source.

use automata_codegen_syntax::{
    self as syntax, Cursor, Delimiter, Group, Ident, Lifetime, Parse, Span, ToTokens, TokenStream,
    TokenTree, Type,
};
use automata_core_base::vectors::CollectVec;

use crate::diagnostic::Diagnostics;
use crate::spec::arguments::Argument;
use crate::spec::{is_word, punctuation};

/// The generic parameters of an enum, as its lexer uses them.
pub struct Generics {
    /// The lifetime of the source.
    pub lifetime: Lifetime,
    /// Where that lifetime comes from.
    pub origin: LifetimeOrigin,
    /// The type parameters that are fixed for lexing.
    pub fixed_types: Vec<FixedType>,
}

/// Where the lifetime of the source comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LifetimeOrigin {
    /// It is a parameter of the enum, as in `Token<'s>`.
    Enum,
    /// It occurs only in a fixed type, as in `Token<S>` with `type S = &str`.
    FixedType,
    /// It does not occur in the tokens' type, so tokens can outlive the source.
    Unrelated,
}

/// The option `type Parameter = Type`.
pub struct FixedType {
    /// A type parameter of the enum.
    pub parameter: Ident,
    /// The type that it stands for.
    pub ty: TokenStream,
}

impl Parse for FixedType {
    fn parse(input: &mut Cursor) -> syntax::Result<Self> {
        input.expect("type")?;
        let parameter = input.parse()?;
        input.expect("=")?;
        let ty = input.parse::<Type>()?.to_token_stream();
        Ok(Self { parameter, ty })
    }
}

/// The value of the option `lifetime`.
enum LifetimeOption {
    Named(Lifetime),
    None,
}

/// Collects the options `lifetime` and `type`, which may come in any order.
pub struct GenericsReader<'a> {
    declared: &'a syntax::Generics,
    lifetime: Option<LifetimeOption>,
    fixed_types: Vec<FixedType>,
}

impl<'a> GenericsReader<'a> {
    /// Begins with the parameters that the enum declares.
    pub fn new(declared: &'a syntax::Generics) -> Self {
        Self {
            declared,
            lifetime: None,
            fixed_types: Vec::new(),
        }
    }

    /// Reads `lifetime = 'a` or `lifetime = none`.
    pub fn read_lifetime(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        let value = self.lifetime_option(argument, diagnostics);
        argument.once(&mut self.lifetime, value, diagnostics);
    }

    fn lifetime_option(
        &self,
        argument: &Argument,
        diagnostics: &mut Diagnostics,
    ) -> Option<LifetimeOption> {
        let value = argument.value("'a", diagnostics)?;
        if value.tokens().to_string() == "none" {
            return Some(LifetimeOption::None);
        }
        let named: Lifetime = value.parse("a lifetime, or `none`", diagnostics)?;
        if !declares(self.declared, &named.ident) {
            let message = format!("the enum has no lifetime `{named}`");
            diagnostics.error(named.ident.span(), message);
            return None;
        }
        Some(LifetimeOption::Named(named))
    }

    /// Reads `type Parameter = Type`.
    pub fn read_type(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        let Some(fixed) = argument.parse::<FixedType>("`type Parameter = Type`", diagnostics)
        else {
            return;
        };
        let name = &fixed.parameter;
        if self.declared.type_params().any(|own| own.ident == *name) {
            self.fixed_types.push(fixed);
        } else {
            let message = format!("the enum has no type parameter `{name}`");
            diagnostics.error(name.span(), message);
        }
    }

    /// Settles the lifetime of the source, and writes it into the fixed types.
    pub fn finish(mut self) -> Generics {
        let first = self.declared.lifetimes().next();
        let of_enum = match &self.lifetime {
            Some(LifetimeOption::Named(named)) => Some(named.clone()),
            Some(LifetimeOption::None) => None,
            None => first.map(|parameter| parameter.lifetime.clone()),
        };
        let mut binder = SourceBinder {
            declared: self.declared,
            source: of_enum.clone().unwrap_or_else(|| fresh(self.declared)),
            higher_ranked: Vec::new(),
            was_used: false,
        };
        if !matches!(self.lifetime, Some(LifetimeOption::None)) {
            for fixed in &mut self.fixed_types {
                fixed.ty = binder.bind(fixed.ty.clone());
            }
        }
        let origin = if of_enum.is_some() {
            LifetimeOrigin::Enum
        } else if binder.was_used {
            LifetimeOrigin::FixedType
        } else {
            LifetimeOrigin::Unrelated
        };
        Generics {
            lifetime: binder.source,
            origin,
            fixed_types: self.fixed_types,
        }
    }
}

fn declares(generics: &syntax::Generics, name: &Ident) -> bool {
    generics.lifetimes().any(|own| own.lifetime.ident == *name)
}

/// A lifetime that the enum does not declare. It is `'s` if possible, which callbacks may name.
fn fresh(generics: &syntax::Generics) -> Lifetime {
    let mut name = String::from("'s");
    loop {
        let lifetime = Lifetime::new(&name, Span::call_site());
        if !declares(generics, &lifetime.ident) {
            return lifetime;
        }
        name.push('_');
    }
}

/// Makes each lifetime that a type leaves open the lifetime of the source.
///
/// A lifetime is open if it is elided, as in `&str` and `Cow<'_, str>`, or is declared nowhere.
/// This works on tokens, since a `Type` does not take every kind of type apart.
struct SourceBinder<'a> {
    declared: &'a syntax::Generics,
    source: Lifetime,
    /// The lifetimes that a `for<…>` has declared.
    higher_ranked: Vec<Ident>,
    was_used: bool,
}

impl SourceBinder<'_> {
    fn bind(&mut self, ty: TokenStream) -> TokenStream {
        let tokens: Vec<TokenTree> = ty.into_iter().collect_vec();
        let mut bound = TokenStream::new();
        let mut rest = tokens.as_slice();
        while !rest.is_empty() {
            let taken = self.bind_next(rest, &mut bound);
            rest = &rest[taken..];
        }
        bound
    }

    /// Copies the next piece of a type to `bound`, and returns how many tokens it had.
    fn bind_next(&mut self, tokens: &[TokenTree], bound: &mut TokenStream) -> usize {
        let verbatim = match (punctuation(&tokens[0]), &tokens[0], tokens.get(1)) {
            (Some('\''), _, Some(TokenTree::Ident(name))) if self.is_open(name) => {
                self.write_source(bound);
                return 2;
            }
            (Some('&'), ampersand, next) if next.and_then(punctuation) != Some('\'') => {
                ampersand.to_tokens(bound);
                self.write_source(bound);
                return 1;
            }
            // In an array's length and in a macro's arguments, `&` need not be a reference.
            (Some(';'), ..) => tokens.len(),
            (Some('!'), _, Some(TokenTree::Group(_))) => 2,
            (_, TokenTree::Group(group), _) if group.delimiter() != Delimiter::Brace => {
                let mut inner = Group::new(group.delimiter(), self.bind(group.stream()));
                inner.set_span(group.span());
                inner.to_tokens(bound);
                return 1;
            }
            (_, word, _) if is_word(word, "for") => self.declare_higher_ranked(tokens),
            // A lifetime that a function's signature elides belongs to that function.
            (_, word, Some(TokenTree::Group(_))) if is_function(word) => signature_length(tokens),
            _ => 1,
        };
        bound.extend(tokens[..verbatim].iter().cloned());
        verbatim
    }

    fn write_source(&mut self, bound: &mut TokenStream) {
        self.source.to_tokens(bound);
        self.was_used = true;
    }

    fn is_open(&self, name: &Ident) -> bool {
        name != "static" && !declares(self.declared, name) && !self.higher_ranked.contains(name)
    }

    /// Notes the lifetimes of the `for<…>` that `tokens` begin with, and returns its length.
    fn declare_higher_ranked(&mut self, tokens: &[TokenTree]) -> usize {
        for (index, token) in tokens.iter().enumerate().skip(1) {
            if let TokenTree::Ident(name) = token {
                self.higher_ranked.push(name.clone());
            } else if punctuation(token) == Some('>') {
                return index + 1;
            }
        }
        tokens.len()
    }
}

fn is_function(word: &TokenTree) -> bool {
    let names = ["fn", "Fn", "FnMut", "FnOnce"];
    names.iter().any(|name| is_word(word, name))
}

/// The number of tokens in the `Fn(…) -> Type` that `tokens` begin with.
fn signature_length(tokens: &[TokenTree]) -> usize {
    let mut open_angles = 0_usize;
    for index in 2..tokens.len() {
        match punctuation(&tokens[index]) {
            Some('>') if punctuation(&tokens[index - 1]) == Some('-') => {}
            Some(',' | '+' | ';' | '>') if open_angles == 0 => return index,
            Some('>') => open_angles -= 1,
            Some('<') => open_angles += 1,
            _ => {}
        }
    }
    tokens.len()
}

#[cfg(test)]
mod tests {
    use crate::spec::arguments::split;
    use automata_codegen_syntax::{parse_own, quote};

    use super::*;

    /// What `type T = ty` becomes for an enum with the parameters `<'a, 'b, T>`, without spaces.
    fn bound(ty: TokenStream) -> String {
        let declared = parse_own(quote!(<'a, 'b, T>));
        let mut reader = GenericsReader::new(&declared);
        reader.read_type(&split(quote!(type T = #ty))[0], &mut Diagnostics::default());
        let generics = reader.finish();
        generics.fixed_types[0].ty.to_string().replace(' ', "")
    }

    #[test]
    fn open_lifetimes_become_that_of_the_source() {
        assert_eq!(bound(quote!(&&str)), "&'a&'astr");
        assert_eq!(bound(quote!(Cow<'_, [&'x u8; 2]>)), "Cow<'a,[&'au8;2]>");
        assert_eq!(bound(quote!((fn(&u8) -> &u8, &u8))), "(fn(&u8)->&u8,&'au8)");
        assert_eq!(bound(quote!(Box<dyn Fn(&u8) + '_>)), "Box<dynFn(&u8)+'a>");
    }

    #[test]
    fn other_lifetimes_stay() {
        let types = [
            quote!((&'static str, &'b str)),
            quote!(Box<dyn for<'x> Visit<'x>>),
            quote!(fn(&str) -> Result<&str, &str>),
            quote!([u8; A & B]),
        ];
        for ty in types {
            assert_eq!(bound(ty.clone()), ty.to_string().replace(' ', ""));
        }
    }
}
