//! Reads a `rules!` block.
//!
//! ```text
//! block       = (declaration ";")*
//! declaration = attribute* "pub"? head (":" type)? "->" "|"? alternative ("|" alternative)*
//! alternative = attribute* sequence block?
//! ```
//!
//! Each alternative becomes a rule of its own, since it has options and an action of its own.

use std::rc::Rc;

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments::{self, Argument};
use automata_codegen_common::spec::{is_word, mentions};
use automata_codegen_syntax::{
    self as syntax, Attribute, Delimiter, Ident, Lit, ToTokens, TokenStream, TokenTree, Type,
};
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::action_block::Block;
use super::configuration::Configuration;
use super::declarations::{self, Declaration};
use super::rule::{
    ALTERNATIVE_OPTIONS, NONTERMINAL_OPTIONS, SHAPE_OPTIONS, WrittenAction, WrittenRule, read_head,
    read_shape,
};
use super::syntax::{flatten, is_group, is_punct, split_outside_angles};
use super::term;
use crate::grammar::Term;

/// The attributes that set the level of a lint. They are passed on to the actions.
const LINT_LEVELS: [&str; 4] = ["allow", "warn", "deny", "forbid"];

/// Reads the blocks of one module.
pub(super) struct BlockReader<'a> {
    pub(super) rules: &'a mut Vec<WrittenRule>,
    /// The heads of the declarations that a `#[cfg]` leaves out.
    pub(super) disabled: &'a mut Vec<Ident>,
    /// Those of `span` and `text` that the module has a macro for.
    pub(super) own_macros: &'a [&'a str],
    pub(super) configuration: &'a mut Configuration,
    pub(super) diagnostics: &'a mut Diagnostics,
}

/// The attributes of a block, a nonterminal or an alternative, with their conditions applied.
#[derive(Default)]
struct Attributes {
    /// Those that set the level of a lint, after those of whatever is around it.
    lints: Vec<Attribute>,
    /// The text of each doc comment.
    docs: Vec<String>,
    /// The others.
    options: Vec<Argument>,
    /// Whether a `#[cfg]` leaves it out.
    is_disabled: bool,
}

impl BlockReader<'_> {
    /// Reads the `content` of a block that has these `attributes`.
    pub(super) fn block(&mut self, attributes: &[Attribute], content: TokenStream) {
        let mut own = Attributes::default();
        for attribute in attributes {
            self.add_attribute(attribute.meta.to_token_stream(), &mut own);
        }
        if own.is_disabled {
            return;
        }
        for option in &own.options {
            option.unknown("`rules!`", &["cfg", "allow"], self.diagnostics);
        }
        let tokens = content.into_iter().collect_vec();
        for declaration in declarations::split(&tokens, self.diagnostics) {
            self.declaration(&declaration, &own.lints);
        }
    }

    fn declaration(&mut self, declaration: &Declaration, lints: &[Attribute]) {
        let mut header = declaration.header;
        let attributes = self.attributes(&mut header, lints);
        if attributes.is_disabled {
            if let [TokenTree::Ident(head), ..] = without_visibility(&flatten_head(header)) {
                self.disabled.push(head.clone());
            }
            return;
        }
        let errors = self.diagnostics.errors();
        let Some(mut common) = self.header(header, declaration) else {
            return;
        };
        common.rule.may_be_unused = attributes.lints.iter().any(allows_unused);
        common.rule.tree.head_docs = attributes.docs;
        for option in &attributes.options {
            self.option(option, Level::Nonterminal, &mut common);
        }
        let count = self.rules.len();
        // Alternatives under a wrong header would only draw more reports.
        if let ([_, arrow, body @ ..], true) =
            (declaration.body, self.diagnostics.errors() == errors)
        {
            common.rule.last = arrow.span();
            let body = flatten(body.iter().cloned().collect());
            let has_leading_bar = body.first().is_some_and(|first| is_punct(first, '|'));
            let alternatives = split_outside_angles(&body[usize::from(has_leading_bar)..], '|');
            common.rule.tree.has_siblings = alternatives.len() > 1;
            for tokens in alternatives {
                self.alternative(tokens, &common, &attributes.lints);
            }
        }
        if self.rules.len() == count {
            // The head stays defined, so that its uses draw no reports.
            self.rules.push(common);
        }
    }

    /// Reads the head and the type, which all alternatives of a declaration have in common.
    fn header(&mut self, tokens: &[TokenTree], whole: &Declaration) -> Option<WrittenRule> {
        let example = r#"write it as `Sum: i64 -> a:Sum "+" b:Int { a + b } | Int;`"#;
        let tokens = flatten_head(tokens);
        let tokens = without_visibility(&tokens);
        if let Some(first) = tokens.first()
            && let Some(message) = complaint_about_head(first)
        {
            self.diagnostics.error(first.span(), message);
            return None;
        }
        let Some((rule, rest)) = read_head(tokens, self.diagnostics) else {
            let culprit = tokens
                .first()
                .or(whole.body.first())
                .or(whole.header.last())?;
            self.diagnostics
                .error(culprit.span(), "expected the name of a nonterminal")
                .help(example);
            return None;
        };
        let mut written = WrittenRule::new(rule);
        written.rule.is_in_block = true;
        match rest {
            [] if !whole.body.is_empty() => {}
            [colon, ty @ ..] if is_punct(colon, ':') && !whole.body.is_empty() => {
                written.ty = self.ty(colon, ty).map(Rc::new);
            }
            _ => {
                let head = &written.rule.head;
                let equals = rest.iter().find(|token| is_punct(token, '='));
                let place = equals.or(rest.first()).map_or(head.span(), TokenTree::span);
                let message = format!("expected `->` after `{head}`, or `:`, a type and `->`");
                self.diagnostics.error(place, message).help(example);
            }
        }
        Some(written)
    }

    fn ty(&mut self, colon: &TokenTree, tokens: &[TokenTree]) -> Option<Type> {
        let parsed = syntax::parse(tokens.iter().cloned().collect());
        if parsed.is_err() {
            let place = tokens.first().unwrap_or(colon).span();
            self.diagnostics
                .error(place, "expected a type between `:` and `->`")
                .and(tokens.last().unwrap_or(colon).span());
        }
        parsed.ok()
    }

    fn alternative(&mut self, mut tokens: &[TokenTree], common: &WrittenRule, lints: &[Attribute]) {
        let attributes = self.attributes(&mut tokens, lints);
        if attributes.is_disabled {
            return;
        }
        let mut written = common.clone();
        written.rule.tree.own_docs = attributes.docs;
        for option in &attributes.options {
            self.option(option, Level::Alternative, &mut written);
        }
        let length = tokens.iter().position(|it| is_group(it, Delimiter::Brace));
        let (terms, action) = tokens.split_at(length.unwrap_or(tokens.len()));
        if let Some(first) = tokens.first() {
            written.rule.first = first.span();
            written.rule.last = terms.last().unwrap_or(first).span();
        }
        if let [TokenTree::Group(body), rest @ ..] = action {
            if let Some(extra) = rest.first() {
                let message = "expected `|` or `;` here, since an action ends its alternative";
                self.diagnostics.error(extra.span(), message);
            }
            let block = Block::read(body, attributes.lints);
            written.action = WrittenAction::Block(Rc::new(block));
        }
        warn_of_patterns(terms, self.diagnostics);
        if let Some(terms) = self.diagnostics.take(term::sequence(terms, 0))
            && self.check_action(&mut written, &terms)
        {
            written.rule.branches = vec![terms];
        }
        self.rules.push(written);
    }

    /// Reports what does not fit between an alternative's action and its terms or its options.
    fn check_action(&mut self, written: &mut WrittenRule, terms: &[Term]) -> bool {
        let WrittenAction::Block(block) = &written.action else {
            if std::mem::take(&mut written.is_fallible) {
                let message = "this alternative is `fallible`, but has no action that could fail";
                self.diagnostics.error(written.rule.first, message);
            }
            return true;
        };
        let mut excerpts = block.excerpts.iter();
        check_labels(terms, self.diagnostics)
            && block.check_calls(terms, self.own_macros, self.diagnostics)
            && excerpts.all(|excerpt| excerpt.part.check(terms, self.diagnostics))
    }

    fn option(&mut self, option: &Argument, level: Level, written: &mut WrittenRule) {
        let is_of = |level: Level| level.options().iter().any(|key| option.has_key(key));
        if SHAPE_OPTIONS.iter().any(|key| option.has_key(key)) {
            let slot = match level {
                Level::Nonterminal => &mut written.rule.tree.head_shape,
                Level::Alternative => &mut written.rule.tree.own_shape,
            };
            read_shape(option, slot, self.diagnostics);
        } else if is_of(level) {
            written.read_option(option, self.diagnostics);
        } else if let (Some(key), true) = (option.key(), is_of(level.other())) {
            let (owner, place) = match level {
                Level::Nonterminal => ("an alternative", "after the `->` or the `|`"),
                Level::Alternative => ("a nonterminal", "before the nonterminal's name"),
            };
            self.diagnostics
                .error(option.span(), format!("`{key}` is an option of {owner}"))
                .help(format!("put it {place}"));
        } else {
            let known = [level.options(), &SHAPE_OPTIONS].concat();
            option.unknown(level.name(), &known, self.diagnostics);
        }
    }

    /// Takes the attributes off the start of `tokens`. `lints` are those of what is around them.
    fn attributes(&mut self, tokens: &mut &[TokenTree], lints: &[Attribute]) -> Attributes {
        let mut attributes = Attributes {
            lints: lints.to_vec(),
            ..Attributes::default()
        };
        while let [hash, TokenTree::Group(group), rest @ ..] = *tokens
            && is_punct(hash, '#')
            && group.delimiter() == Delimiter::Bracket
        {
            self.add_attribute(group.stream(), &mut attributes);
            *tokens = rest;
        }
        attributes
    }

    /// Reads what stands in one pair of square brackets, which may be several attributes.
    fn add_attribute(&mut self, content: TokenStream, attributes: &mut Attributes) {
        let tokens = flatten(content);
        for tokens in tokens.split(|token| is_punct(token, ',')) {
            let stream: TokenStream = tokens.iter().cloned().collect();
            match tokens {
                [name, _, TokenTree::Literal(text)] if is_word(name, "doc") => {
                    attributes.docs.push_all(Lit::new(text).into_string());
                }
                [name, ..] if is_word(name, "doc") || is_word(name, "rustfmt") => {}
                [name, TokenTree::Group(condition)] if is_word(name, "cfg") => {
                    attributes.is_disabled |= !self.configuration.holds(condition.stream());
                }
                [name, TokenTree::Group(group)] if is_word(name, "cfg_attr") => {
                    let mut inner = group.stream().into_iter();
                    let condition = inner.by_ref().take_while(|it| !is_punct(it, ','));
                    if self.configuration.holds(condition.collect()) {
                        self.add_attribute(inner.collect(), attributes);
                    }
                }
                [name, TokenTree::Group(_)] if LINT_LEVELS.iter().any(|it| is_word(name, it)) => {
                    attributes
                        .lints
                        .push_all(self.diagnostics.take(Attribute::new(stream)));
                }
                _ => attributes.options.push_all(arguments::split(stream)),
            }
        }
    }
}

/// What an attribute stands before.
#[derive(Clone, Copy)]
enum Level {
    Nonterminal,
    Alternative,
}

impl Level {
    fn name(self) -> &'static str {
        match self {
            Self::Nonterminal => "a nonterminal",
            Self::Alternative => "an alternative",
        }
    }

    fn options(self) -> &'static [&'static str] {
        match self {
            Self::Nonterminal => &NONTERMINAL_OPTIONS,
            Self::Alternative => &ALTERNATIVE_OPTIONS,
        }
    }

    fn other(self) -> Self {
        match self {
            Self::Nonterminal => Self::Alternative,
            Self::Alternative => Self::Nonterminal,
        }
    }
}

/// What to say of a token that shows that no declaration begins with it.
fn complaint_about_head(first: &TokenTree) -> Option<&'static str> {
    let keywords = ["use", "fn", "struct", "enum", "impl", "const"];
    if is_punct(first, '|') {
        Some("the `;` before this alternative has ended its nonterminal; remove that `;`")
    } else if keywords.iter().any(|it| is_word(first, it)) {
        Some("`rules!` holds only rules; move this item out of it, into the module")
    } else {
        None
    }
}

/// Warns of each raw string among `tokens` that looks like a regular expression, as it would be
/// one for lalrpop. Here it stands for its very text.
fn warn_of_patterns(tokens: &[TokenTree], diagnostics: &mut Diagnostics) {
    // This is a stack, with the next token on top.
    let mut pending = tokens.iter().rev().cloned().collect_vec();
    while let Some(token) = pending.pop() {
        match token {
            TokenTree::Group(group) => pending.push_all(flatten(group.stream()).into_iter().rev()),
            TokenTree::Literal(literal) if looks_like_pattern(&literal.to_string()) => {
                let message = "this matches its very text, and is no regular expression";
                diagnostics
                    .warning(literal.span(), message)
                    .note("if the text is meant, write it as an ordinary string")
                    .help(format!(
                        "add a variant with `#[regex({literal})]`, and name it here"
                    ));
            }
            _ => {}
        }
    }
}

/// Whether a literal is a raw string that has a class of characters in it.
fn looks_like_pattern(literal: &str) -> bool {
    let repeated_classes = [r"\d+", r"\d*", r"\w+", r"\w*", r"\s+", r"\s*"];
    let has_brackets = literal
        .split_once('[')
        .is_some_and(|(_, rest)| rest.contains(']'));
    let has_class = has_brackets || repeated_classes.iter().any(|it| literal.contains(it));
    literal.starts_with('r') && has_class
}

/// Reports a name that labels two of these terms, and says whether there is none.
pub(super) fn check_labels(terms: &[Term], diagnostics: &mut Diagnostics) -> bool {
    let mut seen: Vec<&Ident> = Vec::new();
    for name in terms.iter().filter_map(Term::label_name) {
        if name != "_" && seen.contains(&name) {
            diagnostics.error(name.span(), format!("`{name}` labels two terms"));
            return false;
        }
        seen.push(name);
    }
    true
}

/// Whether the attribute is `#[allow(unused)]` or `#[allow(dead_code)]`.
pub(super) fn allows_unused(attribute: &Attribute) -> bool {
    let names = |lint| mentions(attribute.to_token_stream(), lint);
    attribute.path().is_ident("allow") && (names("unused") || names("dead_code"))
}

/// The tokens after `pub` or `pub(crate)`. Only `start` makes a nonterminal public.
fn without_visibility(tokens: &[TokenTree]) -> &[TokenTree] {
    match tokens {
        [keyword, scope, rest @ ..]
            if is_word(keyword, "pub") && is_group(scope, Delimiter::Parenthesis) =>
        {
            rest
        }
        [keyword, rest @ ..] if is_word(keyword, "pub") => rest,
        _ => tokens,
    }
}

/// A header without the invisible brackets of `macro_rules!` before its colon. In the type they
/// stay, since they group it as the macro's caller meant.
fn flatten_head(header: &[TokenTree]) -> Vec<TokenTree> {
    let colon = header.iter().position(|token| is_punct(token, ':'));
    let (head, ty) = header.split_at(colon.unwrap_or(header.len()));
    let mut tokens = flatten(head.iter().cloned().collect());
    tokens.extend_from_slice(ty);
    tokens
}
