//! What a parser and its lexer tell each other.
//!
//! The generators of lexers and of parsers do not depend on each other. They meet in
//! `automata-codegen`, which passes these types between them:
//!
//! 1. The parser's generator reads the module, and adds a variant to its enum for each quoted text
//!    that no variant declares. The result is a [`TokenEnum`].
//! 2. The lexer's generator compiles that enum, and describes it as a [`TokenSet`].
//! 3. The parser's generator builds its tables over that set.

use automata_codegen_syntax::{
    self as syntax, Attribute, Data, DeriveInput, Fields, Group, Ident, Lit, Literal, Meta, Span,
    ToTokens, TokenStream, TokenTree, Type, TypeKind, Variant,
};
use automata_core_base::vectors::CollectVec;

use crate::diagnostic::Diagnostics;
use crate::emit::chain::fingerprint;
use crate::placeholder::Placeholder;
use crate::spec::{Common, Text, arguments, attribute_arguments, attributes_named, skip_kinds};

/// The attribute of a variant that rules cannot refer to by its name, since the user gave it none.
/// If it has a value, that is what errors call the token.
pub const UNNAMED: &str = "automaton_unnamed";

/// What stands for a part of the value in [`TokenPattern::parts`].
const HOLE: &str = "__automaton_part";

/// The enum of tokens in a parser's module.
#[derive(Clone)]
pub struct TokenEnum {
    /// The enum, without its own `#[automaton]` but with the rules on its variants.
    pub input: DeriveInput,
    /// The options of its `#[automaton]`, with those that the module passes on. This is `None` if
    /// the enum has no such attribute, so that the tokens come from a lexer of the user's own.
    pub lexer_options: Option<TokenStream>,
    /// The type that `input` only describes, if the tokens are not the module's own. Then nothing
    /// is emitted for `input`, and no variant can be added to it.
    pub foreign: Option<Foreign>,
}

/// A type of tokens that is defined outside a parser's module.
#[derive(Clone)]
pub struct Foreign {
    /// The type, as the module can name it.
    pub ty: TokenStream,
    /// One for each variant of the enum that describes the type. The first to match counts.
    pub patterns: Vec<TokenPattern>,
    /// Whether it is an enum with the option `shared`. If not, a `tokens!` block describes it.
    pub is_shared: bool,
}

/// The tokens of a foreign type that are one terminal.
#[derive(Clone)]
pub struct TokenPattern {
    /// The left side of a `match` arm that moves nothing out of the token.
    pub test: TokenStream,
    /// A pattern with a [hole](Self::hole) for each part of the token's value.
    pub parts: TokenStream,
}

impl TokenPattern {
    /// The tokens that match `test`, and carry no value.
    pub fn matching(test: TokenStream) -> Self {
        let parts = test.clone();
        Self { test, parts }
    }

    /// What marks the place of a part of the value.
    pub fn hole() -> TokenStream {
        Ident::new(HOLE, Span::call_site()).to_token_stream()
    }

    /// A pattern that binds `names` to the parts of the value. With expressions in place of the
    /// names, it makes a token.
    pub fn binding(&self, names: &[impl ToTokens]) -> TokenStream {
        fill_holes(self.parts.clone(), &mut names.iter())
    }
}

fn fill_holes(pattern: TokenStream, names: &mut std::slice::Iter<impl ToTokens>) -> TokenStream {
    let mut filled = TokenStream::new();
    for token in pattern {
        match token {
            TokenTree::Ident(word) if word == HOLE => names.next().to_tokens(&mut filled),
            TokenTree::Group(group) => {
                let mut inner = Group::new(group.delimiter(), fill_holes(group.stream(), names));
                inner.set_span(group.span());
                inner.to_tokens(&mut filled);
            }
            other => other.to_tokens(&mut filled),
        }
    }
    filled
}

/// The kinds of token that a parser can be given.
#[derive(Clone)]
pub struct TokenSet {
    /// One for each variant, in the order of the enum. Variants under `#[cfg]` are included.
    pub kinds: Vec<TokenKind>,
    /// What the generated lexer reads, or `None` if no lexer is generated.
    pub source: Option<Source>,
    /// The kinds that its skips name, as [`skip_kinds`] lists them.
    pub skip_kinds: Vec<Ident>,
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
    /// Whether it has a rule other than `#[token]`, so that its texts are not all that it matches.
    pub has_pattern: bool,
    /// Its `#[cfg]` attributes. Code that names the variant must repeat them.
    pub conditions: Vec<Attribute>,
    /// The text of its `#[label = "…"]`.
    pub label: Option<String>,
    /// Its `#[placeholder(…)]`.
    pub placeholder: Option<Placeholder>,
    /// Whether rules may refer to it by the name of its variant.
    pub is_named: bool,
    /// What errors call it, if neither its text nor its variant would do.
    pub description: Option<String>,
}

impl TokenSet {
    /// Describes the tokens as their attributes declare them, without compiling any pattern.
    ///
    /// This reports nothing: mistakes in the attributes are the lexer's to report.
    pub fn declared(tokens: &TokenEnum) -> Self {
        let kinds = match &tokens.input.data {
            Data::Enum(data) => data.variants.iter().map(TokenKind::declared).collect_vec(),
            _ => Vec::new(),
        };
        let source = tokens.lexer_options.clone().map(declared_source);
        let skip_kinds = skip_kinds(tokens.lexer_options.clone().unwrap_or_default());
        Self {
            kinds,
            source,
            skip_kinds,
        }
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
            texts: named("token").filter_map(first_text).collect_vec(),
            has_pattern: ["regex", "nested", "fenced"]
                .iter()
                .any(|name| named(name).next().is_some()),
            conditions: attributes_named("cfg", &variant.attrs),
            label: named("label").find_map(string_value),
            placeholder: Placeholder::read(variant, &mut Diagnostics::default()),
            is_named: named(UNNAMED).next().is_none(),
            description: named(UNNAMED).find_map(string_value),
        }
    }
}

/// The literal that an attribute's arguments begin with.
fn first_text(attribute: &Attribute) -> Option<Text> {
    let arguments = arguments::split(attribute_arguments(attribute));
    arguments.first()?.text(&mut Diagnostics::default())
}

/// The text in an attribute of the form `#[name = "text"]`.
pub fn string_value(attribute: &Attribute) -> Option<String> {
    let Meta::NameValue(pair) = &attribute.meta else {
        return None;
    };
    syntax::parse::<Lit>(pair.value.clone()).ok()?.into_string()
}

/// Whether a type is written so that it means the same in every module, as `&'s [u8]` does.
pub fn is_primitive(ty: &Type) -> bool {
    const NAMES: [&str; 17] = [
        "bool", "char", "str", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8",
        "u16", "u32", "u64", "u128", "usize",
    ];
    match &ty.unwrapped().kind {
        TypeKind::Reference(reference) => is_primitive(&reference.referent),
        TypeKind::Slice(item) => is_primitive(item),
        TypeKind::Tuple(parts) => parts.iter().all(is_primitive),
        TypeKind::Path(path) => NAMES.iter().any(|it| path.is_ident(it)),
        _ => false,
    }
}

/// The argument of the runtime's `TokenField` for the field at `position` of a shared `variant`.
///
/// It does not depend on the variant's own position, which `#[cfg]` may change.
pub fn field_key(variant: &Ident, position: usize) -> Literal {
    Literal::u64_unsuffixed(fingerprint(format!("{variant}.{position}").as_bytes()))
}

/// The argument of the runtime's `TokenPlaceholder` for a shared `variant`.
pub fn variant_key(variant: &Ident) -> Literal {
    Literal::u64_unsuffixed(fingerprint(variant.to_string().as_bytes()))
}
