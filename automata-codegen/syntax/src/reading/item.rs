//! Structs and enums.

use super::attribute::Attribute;
use super::cursor::{Cursor, Parse};
use super::error::Result;
use super::generics::Generics;
use super::types::{Path, Type};
use crate::{
    Delimiter, Group, Ident, Literal, Span, ToTokens, TokenStream, TokenTree, delimited, quote,
    quote_spanned,
};

/// A struct or an enum.
#[derive(Clone)]
pub struct DeriveInput {
    /// Its attributes.
    pub attrs: Vec<Attribute>,
    /// Its visibility.
    pub vis: Visibility,
    keyword: Ident,
    /// Its name.
    pub ident: Ident,
    /// Its generic parameters and its `where` clause.
    pub generics: Generics,
    /// Its fields or its variants.
    pub data: Data,
}

/// The body of an item.
#[derive(Clone)]
pub enum Data {
    /// That of a struct.
    Struct(DataStruct),
    /// That of an enum.
    Enum(DataEnum),
}

/// The body of a struct.
#[derive(Clone)]
pub struct DataStruct {
    /// Its fields.
    pub fields: Fields,
    /// The place of the `;`, which ends a struct without braces.
    semicolon: Option<Span>,
}

/// The body of an enum.
#[derive(Clone)]
pub struct DataEnum {
    /// Its variants.
    pub variants: Vec<Variant>,
    braces: Span,
}

/// One variant of an enum.
#[derive(Clone)]
pub struct Variant {
    /// Its attributes.
    pub attrs: Vec<Attribute>,
    /// Its name.
    pub ident: Ident,
    /// Its fields.
    pub fields: Fields,
    /// The `= …` that gives it a number, or nothing.
    discriminant: TokenStream,
}

/// The fields of a struct or a variant. They dereference to a slice.
#[derive(Clone)]
pub enum Fields {
    /// `{ a: A, b: B }`.
    Named(FieldList),
    /// `(A, B)`.
    Unnamed(FieldList),
    /// There are no brackets.
    Unit,
}

/// Fields in brackets.
#[derive(Clone)]
pub struct FieldList {
    fields: Vec<Field>,
    brackets: Span,
}

/// One field.
#[derive(Clone)]
pub struct Field {
    /// Its attributes.
    pub attrs: Vec<Attribute>,
    vis: Visibility,
    /// Its name, unless it has only a position.
    pub ident: Option<Ident>,
    /// Its type.
    pub ty: Type,
}

/// How code refers to a field.
#[derive(Clone)]
pub enum Member {
    /// By its name.
    Named(Ident),
    /// By its position.
    Unnamed(u32),
}

/// `pub`, `pub(…)` or nothing.
#[derive(Clone)]
pub struct Visibility {
    /// Whether it is `pub` with no restriction.
    pub is_public: bool,
    tokens: TokenStream,
}

impl Fields {
    /// How code refers to each field.
    pub fn members(&self) -> Vec<Member> {
        let mut members = Vec::new();
        for field in self.iter() {
            members.push(match &field.ident {
                Some(name) => Member::Named(name.clone()),
                None => Member::Unnamed(members.len() as u32),
            });
        }
        members
    }
}

impl std::ops::Deref for Fields {
    type Target = [Field];

    fn deref(&self) -> &[Field] {
        match self {
            Self::Named(list) | Self::Unnamed(list) => &list.fields,
            Self::Unit => &[],
        }
    }
}

impl std::ops::DerefMut for Fields {
    fn deref_mut(&mut self) -> &mut [Field] {
        match self {
            Self::Named(list) | Self::Unnamed(list) => &mut list.fields,
            Self::Unit => &mut [],
        }
    }
}

impl Parse for DeriveInput {
    fn parse(input: &mut Cursor) -> Result<Self> {
        let attrs = Attribute::parse_outer(input)?;
        let vis = input.parse()?;
        if !input.is_at("struct") && !input.is_at("enum") {
            return Err(input.expected("`struct` or `enum`"));
        }
        let keyword = input.expect_word()?;
        let ident = input.expect_word()?;
        let mut generics: Generics = input.parse()?;
        generics.parse_where_clause(input)?;
        let data = if keyword == "enum" {
            Data::Enum(read_enum(input)?)
        } else {
            Data::Struct(read_struct(input, &mut generics)?)
        };
        Ok(Self {
            attrs,
            vis,
            keyword,
            ident,
            generics,
            data,
        })
    }
}

fn read_struct(input: &mut Cursor, generics: &mut Generics) -> Result<DataStruct> {
    let fields = input.parse()?;
    let mut semicolon = None;
    if !matches!(fields, Fields::Named(_)) {
        generics.parse_where_clause(input)?;
        semicolon = Some(input.expect(";")?);
    }
    Ok(DataStruct { fields, semicolon })
}

fn read_enum(input: &mut Cursor) -> Result<DataEnum> {
    let Some(body) = input.take_group(Delimiter::Brace) else {
        return Err(input.expected("braces"));
    };
    Ok(DataEnum {
        variants: Cursor::inside(&body).parse_list(Variant::parse)?,
        braces: body.span(),
    })
}

impl Parse for Variant {
    fn parse(input: &mut Cursor) -> Result<Self> {
        let attrs = Attribute::parse_outer(input)?;
        // The grammar allows this, so that a macro can write an empty `$vis` here.
        input.parse::<Visibility>()?;
        let ident = input.expect_word()?;
        let fields = input.parse()?;
        let start = input.position();
        if input.eat("=") {
            skip_expression(input)?;
        }
        Ok(Self {
            attrs,
            ident,
            fields,
            discriminant: input.since(start),
        })
    }
}

/// Takes an expression up to the next comma that is not between angle brackets.
fn skip_expression(input: &mut Cursor) -> Result<()> {
    // After an operand, `<` compares or shifts. Elsewhere it opens a bracket.
    let mut follows_operand = false;
    while !input.is_empty() && !input.is_at(",") {
        if input.peek_invisible().is_some() {
            input.take_tree();
            follows_operand = true;
        } else if input.eat("as") {
            // The type is primitive or an alias, so a `+` after it is an operator.
            input.parse::<Path>().ok();
        } else if input.is_at("<") && !follows_operand {
            skip_angles(input)?;
            follows_operand = true;
        } else if input.eat("<<") {
            follows_operand = false;
        } else {
            follows_operand = !matches!(input.take_tree(), Some(TokenTree::Punct(_)));
        }
    }
    Ok(())
}

/// Takes a `<`, and all up to the `>` that closes it.
fn skip_angles(input: &mut Cursor) -> Result<()> {
    input.expect("<")?;
    while !input.eat(">") {
        if input.is_at("<") {
            skip_angles(input)?;
        } else if !input.eat("->") && input.take_tree().is_none() {
            return Err(input.expected("`>`"));
        }
    }
    Ok(())
}

impl Parse for Fields {
    fn parse(input: &mut Cursor) -> Result<Self> {
        if let Some(group) = input.take_group(Delimiter::Brace) {
            return Ok(Self::Named(read_fields(&group, read_named_field)?));
        }
        if let Some(group) = input.take_group(Delimiter::Parenthesis) {
            return Ok(Self::Unnamed(read_fields(&group, read_unnamed_field)?));
        }
        Ok(Self::Unit)
    }
}

fn read_fields(group: &Group, read: fn(&mut Cursor) -> Result<Field>) -> Result<FieldList> {
    Ok(FieldList {
        fields: Cursor::inside(group).parse_list(read)?,
        brackets: group.span(),
    })
}

fn read_named_field(input: &mut Cursor) -> Result<Field> {
    let attrs = Attribute::parse_outer(input)?;
    let vis = input.parse()?;
    let ident = Some(input.expect_word()?);
    input.expect(":")?;
    Ok(Field {
        attrs,
        vis,
        ident,
        ty: input.parse()?,
    })
}

fn read_unnamed_field(input: &mut Cursor) -> Result<Field> {
    Ok(Field {
        attrs: Attribute::parse_outer(input)?,
        vis: input.parse()?,
        ident: None,
        ty: input.parse()?,
    })
}

impl Parse for Visibility {
    fn parse(input: &mut Cursor) -> Result<Self> {
        // This is an empty `$vis` of `macro_rules!`.
        if matches!(input.peek_invisible(), Some(group) if Cursor::inside(group).is_empty()) {
            input.take_tree();
        }
        let start = input.position();
        let mut is_public = input.eat("pub");
        if is_public && is_at_restriction(input) {
            input.take_visible();
            is_public = false;
        }
        let tokens = input.since(start);
        Ok(Self { is_public, tokens })
    }
}

/// Whether the parentheses of `pub(crate)` come next, and not those of a field like `pub (A, B)`.
fn is_at_restriction(input: &Cursor) -> bool {
    let mut content = match input.peek(0) {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
            Cursor::inside(&group)
        }
        _ => return false,
    };
    if content.eat("crate") || content.eat("self") || content.eat("super") {
        return content.is_empty();
    }
    content.is_at("in")
}

impl ToTokens for DeriveInput {
    fn to_tokens(&self, out: &mut TokenStream) {
        let Self {
            attrs,
            vis,
            keyword,
            ident,
            generics,
            data,
        } = self;
        let clause = generics.where_clause();
        let body = match data {
            Data::Struct(DataStruct { fields, semicolon }) => match semicolon {
                Some(span) => quote_spanned!(*span=> #fields #clause;),
                None => quote!(#clause #fields),
            },
            Data::Enum(DataEnum { variants, braces }) => {
                quote_spanned!(*braces=> #clause { #(#variants,)* })
            }
        };
        quote!(#(#attrs)* #vis #keyword #ident #generics #body).to_tokens(out);
    }
}

impl ToTokens for Variant {
    fn to_tokens(&self, out: &mut TokenStream) {
        for attribute in &self.attrs {
            attribute.to_tokens(out);
        }
        self.ident.to_tokens(out);
        self.fields.to_tokens(out);
        self.discriminant.to_tokens(out);
    }
}

impl ToTokens for Fields {
    fn to_tokens(&self, out: &mut TokenStream) {
        let (delimiter, FieldList { fields, brackets }) = match self {
            Self::Named(list) => (Delimiter::Brace, list),
            Self::Unnamed(list) => (Delimiter::Parenthesis, list),
            Self::Unit => return,
        };
        let content = quote_spanned!(*brackets=> #(#fields),*);
        delimited(delimiter, content, *brackets).to_tokens(out);
    }
}

impl ToTokens for Field {
    fn to_tokens(&self, out: &mut TokenStream) {
        for attribute in &self.attrs {
            attribute.to_tokens(out);
        }
        self.vis.to_tokens(out);
        if let Some(name) = &self.ident {
            quote_spanned!(name.span()=> #name:).to_tokens(out);
        }
        self.ty.to_tokens(out);
    }
}

impl ToTokens for Member {
    fn to_tokens(&self, out: &mut TokenStream) {
        match self {
            Self::Named(name) => name.to_tokens(out),
            Self::Unnamed(position) => Literal::u32_unsuffixed(*position).to_tokens(out),
        }
    }
}

impl ToTokens for Visibility {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.tokens.to_tokens(out);
    }
}
