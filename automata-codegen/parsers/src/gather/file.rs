//! A file that a module includes, and how rustc can be made to read it.

use automata_codegen_common::spec::arguments::{self, Argument};
use automata_codegen_common::spec::{attribute_arguments, is_word, mentions};
use automata_codegen_syntax::{
    self as syntax, Attribute, Ident, Span, Spanned, TokenStream, TokenTree, quote,
};

use super::capture::{FUNCTION_ATTRIBUTES, block_link, function_link};
use crate::spec::{Item, is_automaton, is_punct, markers, parse_body};

/// A file that the macro has read. Its tokens have no places of their own.
pub struct IncludedFile {
    /// Its absolute path.
    pub(super) path: String,
    /// The place of its name in the module's options. All its tokens point there.
    pub(super) span: Span,
    has_inner_attributes: bool,
    pub(super) items: Vec<Item>,
}

/// How a file gets into its module.
pub(super) enum Loading {
    /// With `include!`.
    Included,
    /// As a hidden module. That allows `//!` comments, but no items other than `rules!` blocks.
    AsModule,
    /// By the macro alone, for this reason. Errors then cannot show the file's lines.
    Unplaced(&'static str),
}

/// The items in the tokens of a file, without the file's own documentation.
///
/// # Errors
/// If the file has another inner attribute, which would have nothing to apply to, or if it has a
/// parser with an `include` of its own, which might lead back to it.
pub fn items_of_file(tokens: TokenStream) -> syntax::Result<TokenStream> {
    let (_, items) = parse_file(tokens)?;
    Ok(quote!(#(#items)*))
}

fn parse_file(tokens: TokenStream) -> syntax::Result<(Vec<Attribute>, Vec<Item>)> {
    if let Some(option) = nested_include(tokens.clone()) {
        let message = "an included file cannot hold a parser that includes files";
        return Err(syntax::Error::new(option, message));
    }
    let (attributes, items) = syntax::parse_with(tokens, parse_body)?;
    if let Some(other) = attributes.iter().find(|it| !it.path().is_ident("doc")) {
        let message = "an included file cannot have inner attributes; put this on the module";
        return Err(syntax::Error::new(other.span(), message));
    }
    Ok((attributes, items))
}

/// The place of the option `include` in an `automaton(…)`, at any depth of `tokens`.
fn nested_include(tokens: TokenStream) -> Option<Span> {
    let mut follows_automaton = false;
    for token in tokens {
        if let TokenTree::Group(group) = &token {
            let found = if follows_automaton {
                let options = arguments::split(group.stream());
                options
                    .iter()
                    .find(|it| it.has_key("include"))
                    .map(Argument::span)
            } else {
                nested_include(group.stream())
            };
            if found.is_some() {
                return found;
            }
        }
        follows_automaton = is_word(&token, "automaton");
    }
    None
}

impl IncludedFile {
    /// Reads the `tokens` of the file at `path`, which the option at `span` names.
    ///
    /// # Errors
    /// As [`items_of_file`].
    pub fn new(path: String, span: Span, tokens: TokenStream) -> syntax::Result<Self> {
        let place = |mut token: TokenTree| {
            token.set_span(span);
            token
        };
        let (attributes, items) = parse_file(markers::map_tokens(tokens, &place))?;
        Ok(Self {
            path,
            span,
            has_inner_attributes: !attributes.is_empty(),
            items,
        })
    }

    pub(super) fn loading(&self) -> Loading {
        if let Some(reason) = self.items.iter().find_map(obstacle) {
            return Loading::Unplaced(reason);
        }
        if !self.has_inner_attributes {
            return Loading::Included;
        }
        let is_semicolon = |item: &Item| item.tokens.iter().all(|token| is_punct(token, ';'));
        let mut items = self.items.iter();
        if items.all(|item| block_content(item).is_some() || is_semicolon(item)) {
            return Loading::AsModule;
        }
        Loading::Unplaced("it begins with `//!`; write `//` there")
    }
}

/// The name of the link that an item becomes when rustc expands it, if it is a part of the parser.
pub(super) fn link_of(item: &Item) -> Option<Ident> {
    if let Some(content) = block_content(item) {
        return Some(block_link(content));
    }
    if item.attributes.iter().any(is_function_attribute) {
        return function_link(&item.tokens);
    }
    None
}

fn is_function_attribute(attribute: &Attribute) -> bool {
    let mut names = FUNCTION_ATTRIBUTES.iter();
    names.any(|name| attribute.path().is_ident(name))
}

fn block_content(item: &Item) -> Option<TokenStream> {
    match item.tokens.as_slice() {
        [name, _, TokenTree::Group(body), ..] if is_word(name, "rules") => Some(body.stream()),
        _ => None,
    }
}

/// Why rustc could not hand an item over, if there is such a reason.
fn obstacle(item: &Item) -> Option<&'static str> {
    let is_token_block = item.tokens.first().is_some_and(|it| is_word(it, "tokens"));
    let is_lexer = item.keyword("enum").is_some() && item.attributes.iter().any(is_automaton);
    if is_token_block || is_lexer || item.name_after("enum").as_deref() == Some("Token") {
        return Some("it defines tokens; move those into the module");
    }
    if block_content(item).is_some() && item.attributes.iter().any(|it| !it.path().is_ident("cfg"))
    {
        return Some("a `rules!` block has attributes; put those on its nonterminals");
    }
    if item.attributes.iter().any(is_conditional_rule) {
        return Some("a rule stands in `#[cfg_attr]`");
    }
    let first_rule = item.attributes.iter().position(is_function_attribute)?;
    let mut before = item.attributes[..first_rule].iter();
    if before.any(|it| it.path().is_ident("label")) {
        return Some("a `#[label]` stands before a `#[rule]`; put it after");
    }
    let is_function = function_link(&item.tokens).is_some();
    (!is_function).then_some("a `#[rule]` is on no function")
}

fn is_conditional_rule(attribute: &Attribute) -> bool {
    let mut names = FUNCTION_ATTRIBUTES.iter();
    attribute.path().is_ident("cfg_attr")
        && names.any(|name| mentions(attribute_arguments(attribute), name))
}
