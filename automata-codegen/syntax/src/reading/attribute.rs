//! Attributes.

use super::cursor::{Cursor, Parse};
use super::error::Result;
use super::type_reader::{Arguments, read_path};
use super::types::Path;
use crate::{Delimiter, Span, ToTokens, TokenStream, TokenTree, delimited, quote, quote_spanned};

/// `#[…]` or `#![…]`. A doc comment is one too.
#[derive(Clone)]
pub struct Attribute {
    /// What stands in its brackets.
    pub meta: Meta,
    /// The `#` or the `#!`.
    opening: TokenStream,
    brackets: Span,
}

/// What an attribute says.
#[derive(Clone)]
pub enum Meta {
    /// `name`.
    Path(Path),
    /// `name(…)`, with any kind of brackets.
    List(MetaList),
    /// `name = …`.
    NameValue(MetaNameValue),
}

/// The parts of `name(…)`.
#[derive(Clone)]
pub struct MetaList {
    /// The name.
    pub path: Path,
    /// The kind of brackets.
    pub delimiter: Delimiter,
    /// The place of the brackets.
    pub brackets: Span,
    /// What stands in them.
    pub tokens: TokenStream,
}

/// The parts of `name = …`.
#[derive(Clone)]
pub struct MetaNameValue {
    /// The name.
    pub path: Path,
    /// The place of the `=`.
    pub equals: Span,
    /// What follows it.
    pub value: TokenStream,
}

impl Attribute {
    /// The attribute `#[content]`, if that is well-formed.
    pub fn new(content: TokenStream) -> Result<Self> {
        Self::parse_one(&mut Cursor::new(quote!(#[#content])))
    }

    /// Reads any number of `#[…]`.
    pub fn parse_outer(input: &mut Cursor) -> Result<Vec<Self>> {
        let mut attributes = Vec::new();
        while input.is_at("#") {
            attributes.push(Self::parse_one(input)?);
        }
        Ok(attributes)
    }

    /// Reads any number of `#![…]`.
    pub fn parse_inner(input: &mut Cursor) -> Result<Vec<Self>> {
        let mut attributes = Vec::new();
        while input.is_at("#")
            && matches!(input.peek(1), Some(TokenTree::Punct(sign)) if sign.as_char() == '!')
        {
            let start = input.position();
            input.eat("#");
            input.eat("!");
            attributes.push(Self::parse_brackets(input.since(start), input)?);
        }
        Ok(attributes)
    }

    fn parse_one(input: &mut Cursor) -> Result<Self> {
        let start = input.position();
        input.eat("#");
        Self::parse_brackets(input.since(start), input)
    }

    fn parse_brackets(opening: TokenStream, input: &mut Cursor) -> Result<Self> {
        let Some(group) = input.take_group(Delimiter::Bracket) else {
            return Err(input.expected("square brackets"));
        };
        let mut content = Cursor::inside(&group);
        let mut meta = content.parse()?;
        if let Meta::NameValue(pair) = &mut meta {
            // Only in a list does a comma end the value.
            content.take_rest().to_tokens(&mut pair.value);
        }
        content.expect_end()?;
        Ok(Self {
            meta,
            opening,
            brackets: group.span(),
        })
    }

    /// The name that it begins with.
    pub fn path(&self) -> &Path {
        self.meta.path()
    }

    /// An attribute at the same place that says something else.
    pub fn with(&self, meta: Meta) -> Self {
        Self {
            meta,
            opening: self.opening.clone(),
            brackets: self.brackets,
        }
    }
}

impl Meta {
    /// The name that it begins with.
    pub fn path(&self) -> &Path {
        match self {
            Self::Path(path) => path,
            Self::List(list) => &list.path,
            Self::NameValue(pair) => &pair.path,
        }
    }
}

impl Parse for Meta {
    fn parse(input: &mut Cursor) -> Result<Self> {
        let path = read_path(input, Arguments::None)?;
        if let Some(TokenTree::Group(group)) = input.peek(0) {
            input.take_visible();
            return Ok(Self::List(MetaList {
                path,
                delimiter: group.delimiter(),
                brackets: group.span(),
                tokens: group.stream(),
            }));
        }
        let equals = input.span();
        if !input.eat("=") {
            return Ok(Self::Path(path));
        }
        if input.is_empty() {
            return Err(input.expected("a value"));
        }
        let start = input.position();
        while !input.is_empty() && !input.is_at(",") {
            input.take_tree();
        }
        Ok(Self::NameValue(MetaNameValue {
            path,
            equals,
            value: input.since(start),
        }))
    }
}

impl ToTokens for Attribute {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.opening.to_tokens(out);
        let content = self.meta.to_token_stream();
        delimited(Delimiter::Bracket, content, self.brackets).to_tokens(out);
    }
}

impl ToTokens for Meta {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.path().to_tokens(out);
        match self {
            Self::Path(_) => {}
            Self::List(list) => {
                delimited(list.delimiter, list.tokens.clone(), list.brackets).to_tokens(out);
            }
            Self::NameValue(MetaNameValue { equals, value, .. }) => {
                quote_spanned!(*equals=> = #value).to_tokens(out);
            }
        }
    }
}
