//! Cuts a module into items, by tokens alone. Bodies are never parsed, so they may hold any Rust.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::{is_word, mentions};
use automata_codegen_syntax::{
    self as syntax, Attribute, Cursor, Delimiter, Group, Ident, ToTokens, TokenStream, TokenTree,
    Visibility, quote,
};
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::markers::{Marker, OPENED, Remark};
use super::syntax::{flatten, is_punct};

/// The keywords of the items whose names share a namespace with types.
const TYPE_KEYWORDS: [&str; 6] = ["struct", "enum", "type", "trait", "union", "mod"];

/// The keywords of the items whose names share a namespace with functions.
const VALUE_KEYWORDS: [&str; 3] = ["fn", "const", "static"];

/// The module under `#[automaton]`.
pub(crate) struct Module {
    pub(crate) attributes: Vec<Attribute>,
    visibility: Visibility,
    pub(crate) name: Ident,
    inner_attributes: Vec<Attribute>,
    pub(crate) items: Vec<Item>,
    braces: Group,
    /// Whether an earlier expansion has written the module itself, so that only items are wanted.
    pub(crate) is_opened: bool,
    /// The description of the enum that `tokens = path` names, if that is outside the module.
    pub(super) shared_enum: Option<TokenStream>,
    /// Whether some of its items have places in other files.
    has_captured_items: bool,
    /// Notes for the errors that point at certain places.
    notes: Vec<Remark>,
    /// The user's code that is not among the items, such as the actions in `rules!` blocks.
    other_code: Vec<TokenStream>,
}

/// The tokens up to a `;` or a block.
///
/// That is usually a whole item. One with a block in the middle, such as `const A: B = B {};`, is
/// cut in two, which does no harm: the parts are put together again in the same order.
pub(crate) struct Item {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) tokens: Vec<TokenTree>,
    /// Whether an earlier expansion has written it.
    pub(super) is_in_place: bool,
}

impl Module {
    pub(crate) fn read(tokens: TokenStream, diagnostics: &mut Diagnostics) -> Option<Self> {
        let mut module = diagnostics.take(syntax::parse_with(tokens, Self::parse))?;
        for item in std::mem::take(&mut module.items) {
            match Marker::read(&item.tokens, module.name.span()) {
                Some(marker) => module.apply(marker, diagnostics),
                None => module.items.push(item),
            }
        }
        Some(module)
    }

    fn apply(&mut self, marker: Marker, diagnostics: &mut Diagnostics) {
        let is_in_place = matches!(marker, Marker::InPlace(_));
        self.has_captured_items |= matches!(marker, Marker::Captured(_));
        match marker {
            Marker::Captured(items) | Marker::InPlace(items) => {
                let (_, items) = diagnostics
                    .take(syntax::parse_with(items, parse_body))
                    .unwrap_or_default();
                for item in items {
                    self.items.push(Item {
                        is_in_place,
                        ..item
                    });
                }
            }
            Marker::Shared(description) => self.shared_enum = Some(description),
            Marker::Missing(message, help) => {
                let error = diagnostics.error(message.span, message.text);
                error.help = Some(help.text).filter(|text| !text.is_empty());
                error.explain_the_rest();
            }
            Marker::Note(note) => self.notes.push(note),
        }
    }

    /// Fits the reports on the whole module to what was gathered from outside it.
    pub(crate) fn amend(&self, diagnostics: &mut Diagnostics) {
        diagnostics.drop_consequences();
        if self.has_captured_items {
            // For a range from one file into another, rustc shows no place at all.
            for diagnostic in &mut diagnostics.0 {
                diagnostic.spans.truncate(1);
            }
        }
        for note in &self.notes {
            // Spans cannot be compared in any other way.
            let place = format!("{:?}", note.span);
            for diagnostic in &mut diagnostics.0 {
                if format!("{:?}", diagnostic.spans[0]) == place {
                    diagnostic.note(&note.text);
                }
            }
        }
    }

    fn parse(input: &mut Cursor) -> syntax::Result<Self> {
        let attributes = Attribute::parse_outer(input)?;
        let visibility = input.parse()?;
        input.expect("mod")?;
        let name = input.expect_word()?;
        let Some(braces) = input.take_group(Delimiter::Brace) else {
            let message = "a parser's module must have its body here, in braces";
            return Err(syntax::Error::new(name.span(), message));
        };
        let (inner_attributes, items) = syntax::parse_with(braces.stream(), parse_body)?;
        Ok(Self {
            is_opened: attributes.iter().any(|it| it.path().is_ident(OPENED)),
            shared_enum: None,
            has_captured_items: false,
            notes: Vec::new(),
            attributes,
            visibility,
            name,
            inner_attributes,
            items,
            braces,
            other_code: Vec::new(),
        })
    }

    /// Takes note of code that will stand in the module, and whose names must keep their meaning.
    pub(super) fn note_code(&mut self, code: TokenStream) {
        self.other_code.push(code);
    }

    /// Whether the module defines a macro of this name.
    pub(super) fn has_macro(&self, name: &str) -> bool {
        let defines = |item: &Item| match item.tokens.as_slice() {
            [keyword, _, own, ..] => is_word(keyword, "macro_rules") && is_word(own, name),
            _ => false,
        };
        self.items.iter().any(defines)
    }

    /// Whether the module defines a macro of this name, or imports something by it.
    pub(super) fn names_macro(&self, name: &str) -> bool {
        self.has_macro(name) || self.imports(name)
    }

    /// Whether a type of this name may be in scope, so that generated code must not declare one.
    ///
    /// A macro cannot see what a glob import brings. With one, any use of the name counts.
    pub(super) fn defines_type(&self, name: &str) -> bool {
        if self.declares_type(name) {
            return true;
        }
        let has_glob = |import: &Item| import.to_token_stream().to_string().contains('*');
        // In an enum, the name is most likely that of a variant.
        let others = self.items.iter().filter(|it| it.keyword("enum").is_none());
        let others = others.map(ToTokens::to_token_stream);
        let mut code = others.chain(self.other_code.iter().cloned());
        self.uses().any(has_glob) && code.any(|it| stands_alone(it, name))
    }

    /// Whether a type of this name is declared here, or imported by its name.
    pub(super) fn declares_type(&self, name: &str) -> bool {
        self.declares(&TYPE_KEYWORDS, name) || self.imports(name)
    }

    /// As [`Module::declares_type`], but a name that an import only passes through does not count.
    pub(super) fn binds_type(&self, name: &str) -> bool {
        let mut imports = self.use_trees();
        self.declares(&TYPE_KEYWORDS, name) || imports.any(|(_, tree)| binds(tree, name))
    }

    /// Whether a constant, a static or a unit struct of this name may be in scope.
    pub(crate) fn defines_pattern(&self, name: &str) -> bool {
        self.declares(&["const", "static", "struct"], name) || self.imports(name)
    }

    /// The names of its functions, constants and statics.
    ///
    /// Imports do not count: `use crate::parser;` most likely names a module, and a function may
    /// have the same name as a module.
    pub(super) fn value_names(&self) -> Vec<String> {
        let mut names = Vec::new();
        for item in &self.items {
            names.push_all(VALUE_KEYWORDS.iter().filter_map(|it| item.name_after(it)));
        }
        names
    }

    /// Renames a function, unless it is public or the module may refer to it. Says whether it did.
    pub(super) fn rename_private_function(&mut self, name: &str, new_name: &Ident) -> bool {
        let items = self.items.iter().map(ToTokens::to_token_stream);
        let code = items.chain(self.other_code.iter().cloned());
        let mentions: usize = code.map(|it| count_references(it, name)).sum();
        let is_wanted = |item: &&mut Item| item.name_after("fn").as_deref() == Some(name);
        let Some(function) = self.items.iter_mut().find(is_wanted) else {
            return false;
        };
        // The one mention that there must be is its definition.
        match function.keyword("fn") {
            Some(keyword) if mentions == 1 && function.keyword("pub").is_none() => {
                function.tokens[keyword + 1] = new_name.clone().into();
                true
            }
            _ => false,
        }
    }

    /// Whether an item has this name right after one of `keywords`.
    pub(crate) fn declares(&self, keywords: &[&str], name: &str) -> bool {
        self.items.iter().any(|item| {
            let mut names = keywords.iter().filter_map(|it| item.name_after(it));
            names.any(|own| own == name)
        })
    }

    fn imports(&self, name: &str) -> bool {
        self.uses().any(|it| mentions(it.to_token_stream(), name))
    }

    fn uses(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|it| it.keyword("use").is_some())
    }

    /// The attributes of each `use`, and what stands between that keyword and the `;`.
    pub(crate) fn use_trees(&self) -> impl Iterator<Item = (&[Attribute], TokenStream)> {
        self.items.iter().filter_map(|item| {
            let keyword = item
                .keyword("use")
                .filter(|_| item.keyword("fn").is_none())?;
            let tree = item.tokens[keyword + 1..].iter();
            let tree = tree.filter(|token| !is_punct(token, ';')).cloned();
            Some((item.attributes.as_slice(), tree.collect()))
        })
    }

    /// The module, with `more` after its items.
    pub(crate) fn with(&self, more: TokenStream) -> TokenStream {
        let items = self.items.iter().filter(|item| !item.is_in_place);
        let content = quote!(#(#items)* #more);
        if self.is_opened {
            content
        } else {
            self.around(content)
        }
    }

    /// The module, with `content` in place of its items.
    pub(crate) fn around(&self, content: TokenStream) -> TokenStream {
        let Self {
            attributes,
            visibility,
            name,
            inner_attributes,
            ..
        } = self;
        let mut body = Group::new(Delimiter::Brace, quote!(#(#inner_attributes)* #content));
        body.set_span(self.braces.span());
        quote!(#(#attributes)* #visibility mod #name #body)
    }
}

/// Reads what is between a module's braces: its inner attributes, and its items.
pub(crate) fn parse_body(input: &mut Cursor) -> syntax::Result<(Vec<Attribute>, Vec<Item>)> {
    let inner_attributes = Attribute::parse_inner(input)?;
    let mut items = Vec::new();
    while !input.is_empty() {
        items.push(Item::parse(input)?);
    }
    Ok((inner_attributes, items))
}

impl Item {
    fn parse(input: &mut Cursor) -> syntax::Result<Self> {
        let attributes = Attribute::parse_outer(input)?;
        let mut tokens = Vec::new();
        // This opens an `$item` or a `$vis` of `macro_rules!`, so that its keywords can be seen.
        let mut next = input.take_visible();
        while let Some(token) = next {
            let is_last = match &token {
                // Before `>` or `,`, a block is a generic argument, as in `Array<{ N + 1 }>`.
                TokenTree::Group(group) => {
                    ends_in_block(group) && !input.is_at(">") && !input.is_at(",")
                }
                other => is_punct(other, ';'),
            };
            tokens.push(token);
            if is_last {
                break;
            }
            next = input.take_tree();
        }
        Ok(Self {
            attributes,
            tokens,
            is_in_place: false,
        })
    }

    /// The position of a keyword among its tokens, outside any brackets.
    pub(crate) fn keyword(&self, keyword: &str) -> Option<usize> {
        let mut tokens = self.tokens.iter();
        tokens.position(|token| matches!(token, TokenTree::Ident(word) if word == keyword))
    }

    /// What stands in the brackets, if the item is a call of the macro `name`.
    pub(super) fn macro_call(&self, name: &str) -> Option<TokenStream> {
        let tokens = flatten(self.tokens.iter().cloned().collect());
        // The macro may be named by a path.
        let is_in_path =
            |token: &TokenTree| matches!(token, TokenTree::Ident(_)) || is_punct(token, ':');
        let (path, rest) = tokens.split_at(tokens.iter().position(|it| !is_in_path(it))?);
        match rest {
            [bang, TokenTree::Group(content), ..]
                if is_punct(bang, '!') && is_word(path.last()?, name) =>
            {
                Some(content.stream())
            }
            _ => None,
        }
    }

    /// The item's name, if it is declared with this keyword.
    pub(crate) fn name_after(&self, keyword: &str) -> Option<String> {
        match self.tokens.get(self.keyword(keyword)? + 1)? {
            TokenTree::Ident(name) => Some(name.to_string()),
            // This is how `macro_rules!` may pass a name in.
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                Some(group.stream().to_string())
            }
            _ => None,
        }
    }
}

impl ToTokens for Item {
    fn to_tokens(&self, out: &mut TokenStream) {
        for attribute in &self.attributes {
            attribute.to_tokens(out);
        }
        out.extend(self.tokens.iter().cloned());
    }
}

/// Whether what follows a `use` brings `name` into scope.
fn binds(import: TokenStream, name: &str) -> bool {
    let tokens = import.into_iter().collect_vec();
    tokens.iter().enumerate().any(|(index, token)| match token {
        TokenTree::Group(group) => binds(group.stream(), name),
        _ => is_word(token, name) && tokens.get(index + 1).is_none_or(|it| is_punct(it, ',')),
    })
}

/// Whether `name` occurs other than after `::`.
fn stands_alone(tokens: TokenStream, name: &str) -> bool {
    let mut colons = 0;
    for token in tokens {
        let is_found = match &token {
            TokenTree::Ident(word) => word == name && colons < 2,
            TokenTree::Group(group) => stands_alone(group.stream(), name),
            _ => false,
        };
        if is_found {
            return true;
        }
        colons = if is_punct(&token, ':') { colons + 1 } else { 0 };
    }
    false
}

/// How often `name` occurs other than as a method, a field or the end of a foreign path.
fn count_references(tokens: TokenStream, name: &str) -> usize {
    let tokens = tokens.into_iter().collect_vec();
    let mut count = 0;
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) => count += count_references(group.stream(), name),
            TokenTree::Ident(word) if word == name && !is_qualified(&tokens[..index]) => count += 1,
            _ => {}
        }
    }
    count
}

/// Whether a name after these tokens belongs to something else than the module.
fn is_qualified(before: &[TokenTree]) -> bool {
    match before {
        [.., first, second] if is_punct(first, '.') && is_punct(second, '.') => false,
        [.., last] if is_punct(last, '.') => true,
        [.., owner, first, second] if is_punct(first, ':') && is_punct(second, ':') => {
            !matches!(owner, TokenTree::Ident(word) if word == "self" || word == "super")
        }
        _ => false,
    }
}

/// Whether it is a block, or a fragment of `macro_rules!` that ends in one.
fn ends_in_block(group: &Group) -> bool {
    if group.delimiter() != Delimiter::None {
        return group.delimiter() == Delimiter::Brace;
    }
    match group.stream().into_iter().last() {
        Some(TokenTree::Group(last)) => ends_in_block(&last),
        _ => false,
    }
}
