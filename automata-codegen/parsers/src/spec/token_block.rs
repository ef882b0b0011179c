//! Reads `tokens! { … }`, which describes a type of tokens that the module does not own.
//!
//! ```text
//! tokens! {
//!     type lexer::Token<'s>;
//!     "+" => Token::Operator(Operator::Plus),
//!     Name => Token::Name(<&'s str>),
//! }
//! ```
//!
//! The rest of the generator sees an enum with a variant for each entry, which is never emitted.
//! The entries' patterns stand in for those variants in the generated code.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::names::variant_name;
use automata_codegen_common::spec::{Text, is_label, is_placeholder, is_word};
use automata_codegen_common::tokens::{Foreign, TokenEnum, TokenPattern, UNNAMED};
use automata_codegen_syntax::{
    self as syntax, Attribute, Cursor, Group, Ident, Lit, Span, Spanned, ToTokens, TokenStream,
    TokenTree, Type, Variant, format_ident, is_keyword, parse_own, quote,
};
use automata_core_grammars::ordered::Set;
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::module::{Item, Module};
use super::syntax::{flatten, is_punct};
use crate::grammar::Name;

/// One `Name => pattern` or `"text" => pattern`.
struct Entry {
    attributes: Vec<Attribute>,
    name: Name,
    pattern: TokenPattern,
    /// The types of the parts of its value.
    parts: Vec<Type>,
}

/// Takes the module's `tokens!` block out of it, if it has one, and reads that.
pub(super) fn take(module: &mut Module, diagnostics: &mut Diagnostics) -> Option<TokenEnum> {
    let blocks = module.items.extract_if(.., |item| body(item).is_some());
    let blocks = blocks.collect_vec();
    if let Some(second) = blocks.get(1) {
        diagnostics
            .error(second.tokens[0].span(), "a parser has one type of tokens")
            .help("put all entries into the first `tokens!` block");
    }
    let body = body(blocks.first()?)?;
    let mut tokens = flatten(body.stream());
    let end = tokens.iter().position(|token| is_punct(token, ';'));
    let entries = tokens.split_off(end.map_or(tokens.len(), |end| end + 1));
    let ty = diagnostics.take(syntax::parse_with(tokens.into_iter().collect(), parse_type));
    let ty = ty.unwrap_or_else(|| parse_own(quote!(())));
    let entries = read_entries(&entries, &ty, diagnostics);
    Some(describe(&ty, entries))
}

/// The brackets of an item that is a `tokens!` block.
///
/// It must begin with `type`. Any other is a call of a macro of the user's own.
fn body(item: &Item) -> Option<&Group> {
    let [name, bang, TokenTree::Group(body), ..] = item.tokens.as_slice() else {
        return None;
    };
    if !is_word(name, "tokens") || !is_punct(bang, '!') {
        return None;
    }
    let first = body.stream().into_iter().next()?;
    is_word(&first, "type").then_some(body)
}

fn parse_type(input: &mut Cursor) -> syntax::Result<Type> {
    input.expect("type")?;
    let ty = input.parse()?;
    input.expect(";")?;
    Ok(ty)
}

fn read_entries(mut tokens: &[TokenTree], ty: &Type, diagnostics: &mut Diagnostics) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut names = Set::new();
    while !tokens.is_empty() {
        let (written, rest) = tokens.split_at(entry_length(tokens));
        tokens = rest.get(1..).unwrap_or_default();
        let mut input = Cursor::new(written.iter().cloned().collect());
        let parsed = Entry::parse(&mut input, ty, diagnostics);
        let Some(entry) = diagnostics.take(parsed) else {
            continue;
        };
        if names.insert(entry.name.shown()) {
            entries.push(entry);
        } else {
            let message = format!("`{}` has two entries", entry.name.shown());
            diagnostics
                .error(entry.name.span(), message)
                .help("join their patterns with `|`");
        }
    }
    entries
}

/// The number of tokens before the comma that ends the first entry.
fn entry_length(tokens: &[TokenTree]) -> usize {
    let mut position = 0;
    let mut is_in_guard = false;
    while position < tokens.len() && !is_punct(&tokens[position], ',') {
        is_in_guard |= is_word(&tokens[position], "if");
        if !is_in_guard && let Some(length) = angle_brackets_length(&tokens[position..]) {
            position += length;
        } else {
            position += 1;
        }
    }
    position
}

/// The number of tokens in the `<…>` that `tokens` begin with, if they do and it is closed.
fn angle_brackets_length(tokens: &[TokenTree]) -> Option<usize> {
    if !is_punct(tokens.first()?, '<') {
        return None;
    }
    let mut depth = 1;
    for position in 1..tokens.len() {
        if is_punct(&tokens[position], '<') {
            depth += 1;
        } else if is_punct(&tokens[position], '>') && !is_punct(&tokens[position - 1], '-') {
            depth -= 1;
        }
        if depth == 0 {
            return Some(position + 1);
        }
    }
    None
}

impl Entry {
    /// Reads an entry for tokens of the type `ty`. Once its name is known, it is kept in spite of
    /// any mistake, so that the rules that use it draw no more reports.
    fn parse(input: &mut Cursor, ty: &Type, diagnostics: &mut Diagnostics) -> syntax::Result<Self> {
        let mut entry = Self {
            attributes: Attribute::parse_outer(input)?,
            name: parse_name(input)?,
            pattern: TokenPattern::matching(quote!(_)),
            parts: Vec::new(),
        };
        entry.check_attributes(diagnostics);
        let has_arrow = input.eat("=>");
        let rest = flatten(input.take_rest());
        if has_arrow && !rest.is_empty() {
            entry.read_pattern(&rest, ty, diagnostics);
            entry.check_placeholder(diagnostics);
        } else {
            let name = entry.name.shown();
            diagnostics
                .error(entry.name.span(), format!("`{name}` needs a pattern"))
                .help(format!("write `{name} => Token::Variant`"));
        }
        Ok(entry)
    }

    fn check_attributes(&self, diagnostics: &mut Diagnostics) {
        for attribute in &self.attributes {
            let path = attribute.path();
            let is_ours = is_label(&attribute.meta) || is_placeholder(&attribute.meta);
            if !is_ours && !path.is_ident("cfg") && !path.is_ident("doc") {
                let message =
                    r#"an entry takes only `#[label = "…"]`, `#[placeholder(…)]` and `#[cfg(…)]`"#;
                diagnostics.error(path.span(), message);
            }
        }
    }

    /// A placeholder's token is made by reading the pattern as an expression.
    fn check_placeholder(&mut self, diagnostics: &mut Diagnostics) {
        let mut attributes = self.attributes.iter();
        let Some(position) = attributes.position(|it| is_placeholder(&it.meta)) else {
            return;
        };
        if !self.parts.is_empty() && leaves_open(self.pattern.parts.clone()) {
            let span = self.attributes.remove(position).path().span();
            diagnostics
                .error(
                    span,
                    "this entry's pattern does not say how to make a token",
                )
                .help(
                    "write it without `_`, `..` and `|`, or take the whole token with `<pattern>`",
                );
        }
    }

    fn read_pattern(&mut self, tokens: &[TokenTree], ty: &Type, diagnostics: &mut Diagnostics) {
        let guard = tokens.iter().position(|token| is_word(token, "if"));
        let (pattern, guard) = tokens.split_at(guard.unwrap_or(tokens.len()));
        if angle_brackets_length(pattern) == Some(pattern.len()) {
            let inner = &pattern[1..pattern.len() - 1];
            self.parts.push(ty.clone());
            self.pattern.test = inner.iter().cloned().collect();
            self.pattern.parts = TokenPattern::hole();
        } else {
            let mut types = Vec::new();
            self.pattern.test = replace_parts(pattern, &quote!(_), &mut types);
            self.pattern.parts = replace_parts(pattern, &TokenPattern::hole(), &mut Vec::new());
            for part in types {
                self.parts.push_all(diagnostics.take(syntax::parse(part)));
            }
        }
        if !guard.is_empty() {
            // Through a reference, the names that the guard uses move nothing out of the token.
            let test = &self.pattern.test;
            self.pattern.test = quote!(ref __it if ::core::matches!(__it, #test #(#guard)*));
        }
    }

    /// The variant that stands for the entry. `taken` has the names that others have.
    fn variant(&self, taken: &mut Set<String>) -> Variant {
        let attributes = &self.attributes;
        let parts = &self.parts;
        let fields = (!parts.is_empty()).then(|| quote!((#(#parts),*)));
        match &self.name {
            Name::Word(name) => parse_own(quote!(#(#attributes)* #name #fields)),
            Name::Instance(..) => unreachable!("only rules have instances"),
            Name::Quoted(text) => {
                let name = free_name(&variant_name(&text.bytes), taken);
                let literal = text.literal();
                let unnamed = format_ident!("{UNNAMED}");
                parse_own(quote!(#(#attributes)* #[#unnamed] #[token(#literal)] #name #fields))
            }
        }
    }
}

/// Whether a pattern has a wildcard, a range, a rest or alternatives.
fn leaves_open(pattern: TokenStream) -> bool {
    pattern.into_iter().any(|token| match &token {
        TokenTree::Group(group) => leaves_open(group.stream()),
        TokenTree::Punct(sign) => matches!(sign.as_char(), '.' | '|'),
        other => is_word(other, "_"),
    })
}

fn parse_name(input: &mut Cursor) -> syntax::Result<Name> {
    let place = input.span();
    if let Some(TokenTree::Ident(word)) = input.peek(0)
        && !is_keyword(&word.to_string())
    {
        return input.parse().map(Name::Word);
    }
    match input.parse::<Lit>().ok().as_ref().and_then(Text::of) {
        Some(text) if !text.bytes.is_empty() => Ok(Name::Quoted(text)),
        _ => Err(syntax::Error::new(
            place,
            "expected a name or a quoted text",
        )),
    }
}

/// Copies a pattern with `replacement` for each `<Type>`, and adds those types to `types`.
fn replace_parts(
    pattern: &[TokenTree],
    replacement: &TokenStream,
    types: &mut Vec<TokenStream>,
) -> TokenStream {
    let mut copy = TokenStream::new();
    let mut position = 0;
    while let Some(token) = pattern.get(position) {
        let rest = &pattern[position..];
        let brackets = angle_brackets_length(rest);
        let length = brackets.unwrap_or(1);
        if brackets.is_some() && !ends_in_path_separator(&pattern[..position]) {
            types.push(rest[1..length - 1].iter().cloned().collect());
            copy.extend(replacement.clone());
        } else if let TokenTree::Group(group) = token {
            let inner = replace_parts(&flatten(group.stream()), replacement, types);
            let mut inner = Group::new(group.delimiter(), inner);
            inner.set_span(group.span());
            inner.to_tokens(&mut copy);
        } else {
            copy.extend(rest[..length].iter().cloned());
        }
        position += length;
    }
    copy
}

/// After `::`, angle brackets hold the arguments of a path, as in `Token::<u8>::Plus`.
fn ends_in_path_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [.., first, second] if is_punct(first, ':') && is_punct(second, ':'))
}

/// A variant's name that begins with `wanted` and is not `taken`. It is taken afterwards.
pub(super) fn free_name(wanted: &str, taken: &mut Set<String>) -> Ident {
    let mut name = wanted.to_owned();
    while name == "Self" || !taken.insert(name.clone()) {
        name.push_str("Token");
    }
    Ident::new(&name, Span::call_site())
}

/// The enum that stands for `entries`. Its last variant is for the tokens that match none.
fn describe(ty: &Type, entries: Vec<Entry>) -> TokenEnum {
    let mut taken = Set::new();
    for entry in &entries {
        if let Name::Word(name) = &entry.name {
            taken.insert(name.to_string());
        }
    }
    let variants = entries
        .iter()
        .map(|it| it.variant(&mut taken))
        .collect_vec();
    let unknown = free_name("Unknown", &mut taken);
    let unnamed = format_ident!("{UNNAMED}");
    let mut patterns = entries.into_iter().map(|entry| entry.pattern).collect_vec();
    patterns.push(TokenPattern::matching(quote!(_)));
    TokenEnum {
        input: parse_own(quote! {
            enum __Token {
                #(#variants,)*
                #[#unnamed = "an unknown token"]
                #unknown
            }
        }),
        lexer_options: None,
        foreign: Some(Foreign {
            ty: ty.to_token_stream(),
            patterns,
            is_shared: false,
        }),
    }
}
