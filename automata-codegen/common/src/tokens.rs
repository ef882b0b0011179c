//! What a parser and its lexer tell each other.
//!
//! The generators of lexers and of parsers do not depend on each other. They meet in
//! `automata-codegen`, which passes these types between them:
//!
//! 1. The parser's generator reads the module, and adds a variant to its enum for each quoted text
//!    that no variant declares. The result is a [`TokenEnum`].
//! 2. The lexer's generator compiles that enum, and describes it as a [`TokenSet`].
//! 3. The parser's generator builds its tables over that set.

use proc_macro2::{Ident, TokenStream};
use syn::{Attribute, Data, DeriveInput, Fields, Variant};

use crate::diagnostic::Diagnostics;
use crate::spec::{Common, Text, arguments, attribute_arguments, attributes_named};

/// The enum of tokens in a parser's module.
#[derive(Clone)]
pub struct TokenEnum {
    /// The enum, without its own `#[automaton]` but with the rules on its variants.
    pub input: DeriveInput,
    /// The options of its `#[automaton]`, with those that the module passes on. This is `None` if
    /// the enum has no such attribute, so that the tokens come from a lexer of the user's own.
    pub lexer_options: Option<TokenStream>,
}

/// The kinds of token that a parser can be given.
#[derive(Clone)]
pub struct TokenSet {
    /// One for each variant, in the order of the enum. Variants under `#[cfg]` are included.
    pub kinds: Vec<TokenKind>,
    /// What the generated lexer reads, or `None` if no lexer is generated.
    pub source: Option<Source>,
}

/// What a lexer reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A `str`.
    Text,
    /// A `[u8]`.
    Bytes,
}

/// One variant of the enum of tokens.
#[derive(Clone)]
pub struct TokenKind {
    /// The variant's name.
    pub variant: Ident,
    /// The values that the variant holds.
    pub fields: Fields,
    /// The text of each of its `#[token]` rules.
    pub texts: Vec<Text>,
    /// Whether it has a `#[regex]` rule, so that its texts are not all that it matches.
    pub has_pattern: bool,
    /// Its `#[cfg]` attributes. Code that names the variant must repeat them.
    pub conditions: Vec<Attribute>,
}

impl TokenSet {
    /// Describes the tokens as their attributes declare them, without compiling any pattern.
    ///
    /// This reports nothing: mistakes in the attributes are the lexer's to report.
    pub fn declared(tokens: &TokenEnum) -> Self {
        let kinds = match &tokens.input.data {
            Data::Enum(data) => data.variants.iter().map(TokenKind::declared).collect(),
            _ => Vec::new(),
        };
        let source = tokens.lexer_options.clone().map(declared_source);
        Self { kinds, source }
    }
}

fn declared_source(options: TokenStream) -> Source {
    let mut arguments = arguments::split(options);
    Source::of(&Common::read(&mut arguments, &mut Diagnostics::default()))
}

impl Source {
    /// What a lexer with these options reads.
    pub fn of(options: &Common) -> Self {
        if options.bytes {
            Self::Bytes
        } else {
            Self::Text
        }
    }
}

impl TokenKind {
    /// Describes a variant as its attributes declare it.
    pub fn declared(variant: &Variant) -> Self {
        let named = |name: &'static str| {
            let attributes = variant.attrs.iter();
            attributes.filter(move |attribute| attribute.path().is_ident(name))
        };
        Self {
            variant: variant.ident.clone(),
            fields: variant.fields.clone(),
            texts: named("token").filter_map(first_text).collect(),
            has_pattern: named("regex").next().is_some(),
            conditions: attributes_named("cfg", &variant.attrs),
        }
    }
}

/// The literal that an attribute's arguments begin with.
fn first_text(attribute: &Attribute) -> Option<Text> {
    let arguments = arguments::split(attribute_arguments(attribute));
    arguments.first()?.text(&mut Diagnostics::default())
}
