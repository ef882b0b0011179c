//! Generic parameters and `where` clauses.

use super::attribute::Attribute;
use super::cursor::{Cursor, Parse};
use super::error::Result;
use super::names::Lifetime;
use super::type_reader::{read_argument, read_bounds, skip_binder};
use super::types::{Bound, GenericArgument, Type};
use crate::{Delimiter, Ident, Span, ToTokens, TokenStream, TokenTree, quote, quote_spanned};

/// The generic parameters of an item. As tokens, they are `<…>` without the `where` clause.
#[derive(Clone, Default)]
pub struct Generics {
    /// The parameters. Whatever their order, lifetimes are written first.
    pub params: Vec<GenericParam>,
    /// The parts of the `where` clause.
    pub predicates: Vec<Predicate>,
    /// The places of `<` and `>`, if the user wrote them.
    angles: Option<[Span; 2]>,
    /// The place of the word `where`, likewise.
    keyword: Option<Span>,
}

/// One generic parameter.
#[derive(Clone)]
pub enum GenericParam {
    /// `'a: 'b`.
    Lifetime(LifetimeParam),
    /// `T: Bound = Default`.
    Type(TypeParam),
    /// `const N: usize = 1`.
    Const(ConstParam),
}

/// The parts of `'a: 'b`.
#[derive(Clone)]
pub struct LifetimeParam {
    attrs: Vec<Attribute>,
    /// The lifetime that is declared.
    pub lifetime: Lifetime,
    /// The lifetimes that it outlives.
    pub bounds: Vec<Bound>,
}

/// The parts of `T: Bound = Default`.
#[derive(Clone)]
pub struct TypeParam {
    attrs: Vec<Attribute>,
    /// Its name.
    pub ident: Ident,
    /// What follows the colon.
    pub bounds: Vec<Bound>,
    /// What follows the `=`.
    pub default: Option<GenericArgument>,
}

/// The parts of `const N: usize = 1`.
#[derive(Clone)]
pub struct ConstParam {
    attrs: Vec<Attribute>,
    keyword: Span,
    /// Its name.
    pub ident: Ident,
    /// Its type.
    pub ty: Type,
    /// What follows the `=`.
    pub default: Option<GenericArgument>,
}

/// One part of a `where` clause.
#[derive(Clone)]
pub struct Predicate {
    /// The `for<…>` at its beginning, or nothing.
    pub binder: TokenStream,
    /// What stands before the colon.
    pub subject: Subject,
    /// What follows the colon.
    pub bounds: Vec<Bound>,
    tokens: TokenStream,
}

/// What a predicate bounds.
#[derive(Clone)]
pub enum Subject {
    /// A lifetime.
    Lifetime(Lifetime),
    /// A type.
    Type(Type),
}

impl Generics {
    /// The parameters that are lifetimes.
    pub fn lifetimes(&self) -> impl Iterator<Item = &LifetimeParam> {
        self.params.iter().filter_map(|parameter| match parameter {
            GenericParam::Lifetime(own) => Some(own),
            _ => None,
        })
    }

    /// The parameters that are types.
    pub fn type_params(&self) -> impl Iterator<Item = &TypeParam> {
        self.params.iter().filter_map(|parameter| match parameter {
            GenericParam::Type(own) => Some(own),
            _ => None,
        })
    }

    /// The parameters that are constants.
    pub fn const_params(&self) -> impl Iterator<Item = &ConstParam> {
        self.params.iter().filter_map(|parameter| match parameter {
            GenericParam::Const(own) => Some(own),
            _ => None,
        })
    }

    /// What an `impl` of the item has after `impl`, after the item's name, and before its body.
    pub fn split_for_impl(&self) -> (TokenStream, TokenStream, TokenStream) {
        (
            self.list(GenericParam::without_default),
            self.list(GenericParam::name),
            self.where_clause(),
        )
    }

    /// What `write` makes of each parameter, in angle brackets. It is empty if there are none.
    fn list(&self, write: fn(&GenericParam) -> TokenStream) -> TokenStream {
        if self.params.is_empty() {
            return TokenStream::new();
        }
        let mut parts = Vec::new();
        for wants_lifetimes in [true, false] {
            for parameter in &self.params {
                if matches!(parameter, GenericParam::Lifetime(_)) == wants_lifetimes {
                    parts.push(write(parameter));
                }
            }
        }
        let [opening, closing] = self.angles.unwrap_or([Span::call_site(); 2]);
        let closing = quote_spanned!(closing=> >);
        quote_spanned!(opening=> <#(#parts),* #closing)
    }

    /// The `where` clause, or nothing if there are no predicates.
    pub fn where_clause(&self) -> TokenStream {
        match (self.keyword, self.predicates.as_slice()) {
            (Some(keyword), predicates @ [_, ..]) => {
                quote_spanned!(keyword=> where #(#predicates),*)
            }
            _ => TokenStream::new(),
        }
    }

    /// Reads the `where` clause, if one comes next.
    pub fn parse_where_clause(&mut self, input: &mut Cursor) -> Result<()> {
        if !input.is_at("where") {
            return Ok(());
        }
        self.keyword = Some(input.expect("where")?);
        while !is_at_end_of_clause(input) {
            self.predicates.push(input.parse()?);
            if !input.eat(",") {
                break;
            }
        }
        Ok(())
    }
}

fn is_at_end_of_clause(input: &Cursor) -> bool {
    match input.peek(0) {
        Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::Brace,
        Some(_) => input.is_at(";"),
        None => true,
    }
}

impl GenericParam {
    /// Its name, with the apostrophe of a lifetime.
    pub fn name(&self) -> TokenStream {
        match self {
            Self::Lifetime(own) => own.lifetime.to_token_stream(),
            Self::Type(own) => own.ident.to_token_stream(),
            Self::Const(own) => own.ident.to_token_stream(),
        }
    }

    /// Its declaration as an `impl` needs it.
    pub fn without_default(&self) -> TokenStream {
        let name = self.name();
        match self {
            Self::Lifetime(LifetimeParam { attrs, bounds, .. })
            | Self::Type(TypeParam { attrs, bounds, .. }) => {
                if bounds.is_empty() {
                    quote!(#(#attrs)* #name)
                } else {
                    quote!(#(#attrs)* #name: #(#bounds)+*)
                }
            }
            Self::Const(own) => {
                let ConstParam { attrs, ty, .. } = own;
                quote_spanned!(own.keyword=> #(#attrs)* const #name: #ty)
            }
        }
    }
}

impl LifetimeParam {
    /// The declaration of `lifetime`, with no bounds.
    pub fn new(lifetime: Lifetime) -> Self {
        Self {
            attrs: Vec::new(),
            lifetime,
            bounds: Vec::new(),
        }
    }
}

impl Parse for Generics {
    /// Reads `<…>`, if that comes next.
    fn parse(input: &mut Cursor) -> Result<Self> {
        let mut generics = Self::default();
        if !input.is_at("<") {
            return Ok(generics);
        }
        let opening = input.expect("<")?;
        while !input.is_at(">") {
            generics.params.push(input.parse()?);
            if !input.is_at(">") {
                input.expect(",")?;
            }
        }
        generics.angles = Some([opening, input.expect(">")?]);
        Ok(generics)
    }
}

impl Parse for GenericParam {
    fn parse(input: &mut Cursor) -> Result<Self> {
        let attrs = Attribute::parse_outer(input)?;
        if input.is_at("'") {
            return Ok(Self::Lifetime(LifetimeParam {
                attrs,
                lifetime: input.parse()?,
                bounds: read_any_bounds(input)?,
            }));
        }
        if !input.is_at("const") {
            return Ok(Self::Type(TypeParam {
                attrs,
                ident: input.parse()?,
                bounds: read_any_bounds(input)?,
                default: read_any_default(input)?,
            }));
        }
        let keyword = input.expect("const")?;
        let ident = input.parse()?;
        input.expect(":")?;
        Ok(Self::Const(ConstParam {
            attrs,
            keyword,
            ident,
            ty: input.parse()?,
            default: read_any_default(input)?,
        }))
    }
}

fn read_any_bounds(input: &mut Cursor) -> Result<Vec<Bound>> {
    if !input.eat(":") {
        return Ok(Vec::new());
    }
    read_bounds(input)
}

fn read_any_default(input: &mut Cursor) -> Result<Option<GenericArgument>> {
    if !input.eat("=") {
        return Ok(None);
    }
    Ok(Some(read_argument(input)?))
}

impl Parse for Predicate {
    fn parse(input: &mut Cursor) -> Result<Self> {
        let start = input.position();
        skip_binder(input)?;
        let binder = input.since(start);
        let subject = if input.is_at("'") {
            Subject::Lifetime(input.parse()?)
        } else {
            Subject::Type(input.parse()?)
        };
        input.expect(":")?;
        Ok(Self {
            binder,
            subject,
            bounds: read_bounds(input)?,
            tokens: input.since(start),
        })
    }
}

impl ToTokens for Generics {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.list(GenericParam::to_token_stream).to_tokens(out);
    }
}

impl ToTokens for GenericParam {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.without_default().to_tokens(out);
        if let Self::Type(TypeParam { default, .. }) | Self::Const(ConstParam { default, .. }) =
            self
            && default.is_some()
        {
            quote!(= #default).to_tokens(out);
        }
    }
}

impl ToTokens for Predicate {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.tokens.to_tokens(out);
    }
}
