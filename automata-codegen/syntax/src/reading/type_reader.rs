//! Reads types, paths and bounds by recursive descent.

use super::cursor::{Cursor, Parse, parse};
use super::error::Result;
use super::literal::Lit;
use super::names::{Lifetime, is_keyword};
use super::types::{Bound, GenericArgument, Path, PathSegment, Reference, Type, TypeKind};
use crate::{Delimiter, Group, Ident, ToTokens, TokenStream, TokenTree, delimited};

/// Whether a `+` goes on with the type. In `dyn Fn() -> &dyn A + B`, it belongs to the outer `dyn`.
#[derive(Clone, Copy)]
enum Plus {
    Continues,
    Ends,
}

/// What may follow the names of a path.
#[derive(Clone, Copy)]
pub(super) enum Arguments {
    /// Nothing, as in an attribute.
    None,
    /// Angle brackets, as in a type.
    Angles,
    /// Parentheses too, as in a trait.
    Any,
}

impl Parse for Type {
    fn parse(input: &mut Cursor) -> Result<Self> {
        read_type(input, Plus::Continues)
    }
}

impl Parse for Path {
    fn parse(input: &mut Cursor) -> Result<Self> {
        read_path(input, Arguments::Angles)
    }
}

fn read_type(input: &mut Cursor, plus: Plus) -> Result<Type> {
    let start = input.position();
    let kind = read_kind(input, plus)?;
    let tokens = with_bare_lifetimes(input.since(start));
    Ok(Type { kind, tokens })
}

/// Opens the invisible group around each `$lifetime` of `macro_rules!`, so that the generators can
/// tell `&'a T` from `&T` by the next token.
fn with_bare_lifetimes(tokens: TokenStream) -> TokenStream {
    let mut bare = TokenStream::new();
    for token in tokens {
        let TokenTree::Group(group) = token else {
            token.to_tokens(&mut bare);
            continue;
        };
        let content = with_bare_lifetimes(group.stream());
        if group.delimiter() == Delimiter::None && Cursor::inside(&group).is_at("'") {
            content.to_tokens(&mut bare);
        } else {
            delimited(group.delimiter(), content, group.span()).to_tokens(&mut bare);
        }
    }
    bare
}

fn read_kind(input: &mut Cursor, plus: Plus) -> Result<TypeKind> {
    if let Some(inner) = take_invisible_type(input) {
        return Ok(TypeKind::Wrapped(Box::new(inner)));
    }
    if let Some(group) = input.take_group(Delimiter::Parenthesis) {
        return read_tuple(&group);
    }
    if let Some(group) = input.take_group(Delimiter::Bracket) {
        return read_slice(&group);
    }
    if input.eat("&") {
        return read_reference(input);
    }
    if input.eat("<") {
        return read_qualified(input);
    }
    if input.eat("dyn") {
        skip_bounds(input, plus)?;
        return Ok(TypeKind::TraitObject);
    }
    if skip_other_type(input, plus)? {
        return Ok(TypeKind::Other);
    }
    read_named(input, plus)
}

/// Takes a `$ty` of `macro_rules!`, unless it only begins a path, as in `$ty::Item`.
fn take_invisible_type(input: &mut Cursor) -> Option<Type> {
    let group = input.peek_invisible()?;
    if input.is_second(':') || input.is_second('<') {
        return None;
    }
    let ty = parse(group.stream()).ok()?;
    input.take_tree();
    Some(ty)
}

fn read_tuple(group: &Group) -> Result<TypeKind> {
    let mut input = Cursor::inside(group);
    let mut parts = Vec::new();
    while !input.is_empty() {
        let part = input.parse()?;
        if input.is_empty() && parts.is_empty() {
            return Ok(TypeKind::Wrapped(Box::new(part)));
        }
        parts.push(part);
        if !input.is_empty() {
            input.expect(",")?;
        }
    }
    Ok(TypeKind::Tuple(parts))
}

fn read_slice(group: &Group) -> Result<TypeKind> {
    let mut input = Cursor::inside(group);
    let item = input.parse()?;
    if input.is_empty() {
        return Ok(TypeKind::Slice(Box::new(item)));
    }
    input.expect(";")?;
    if input.is_empty() {
        return Err(input.expected("the length"));
    }
    Ok(TypeKind::Array)
}

fn read_reference(input: &mut Cursor) -> Result<TypeKind> {
    let mut lifetime = None;
    if input.is_at("'") {
        lifetime = Some(input.parse()?);
    }
    Ok(TypeKind::Reference(Reference {
        lifetime,
        is_mutable: input.eat("mut"),
        referent: Box::new(read_type(input, Plus::Ends)?),
    }))
}

/// Reads what follows the `<` of `<T as Trait>::Name` or `<T>::Name`.
fn read_qualified(input: &mut Cursor) -> Result<TypeKind> {
    let owner = input.parse()?;
    let mut segments = Vec::new();
    if input.eat("as") {
        segments = read_path(input, Arguments::Any)?.segments;
    }
    input.expect(">")?;
    if !input.is_at("::") {
        return Err(input.expected("`::`"));
    }
    read_segments(input, Arguments::Angles, &mut segments)?;
    Ok(TypeKind::Qualified(Box::new(owner), Path { segments }))
}

/// Takes a type that the generators never look into, and says whether there was one.
fn skip_other_type(input: &mut Cursor, plus: Plus) -> Result<bool> {
    skip_binder(input)?;
    if input.eat("impl") {
        skip_bounds(input, plus)?;
    } else if input.eat("*") {
        if !input.eat("mut") {
            input.expect("const")?;
        }
        read_type(input, Plus::Ends)?;
    } else if input.is_at("fn") || input.is_at("unsafe") || input.is_at("extern") {
        input.eat("unsafe");
        if input.eat("extern") && !input.is_at("fn") {
            input.parse::<Lit>()?;
        }
        input.expect("fn")?;
        skip_signature(input)?;
    } else {
        return Ok(input.eat("!") || input.eat("_"));
    }
    Ok(true)
}

/// Reads a path, the call of a macro, or a trait object without `dyn` as the edition 2018 has it.
fn read_named(input: &mut Cursor, plus: Plus) -> Result<TypeKind> {
    if !is_at_path(input) {
        return Err(input.expected("a type"));
    }
    let path: Path = input.parse()?;
    if input.is_at("!") && matches!(input.peek(1), Some(TokenTree::Group(_))) {
        input.take_visible();
        input.take_visible();
        return Ok(TypeKind::Other);
    }
    let name = path.last().ident.to_string();
    let is_function = matches!(name.as_str(), "Fn" | "FnMut" | "FnOnce") && is_at_signature(input);
    if is_function {
        skip_signature(input)?;
    }
    if matches!(plus, Plus::Continues) && input.eat("+") {
        read_bounds(input)?;
    } else if !is_function {
        return Ok(TypeKind::Path(path));
    }
    Ok(TypeKind::TraitObject)
}

fn is_at_signature(input: &Cursor) -> bool {
    let next = input.peek(0);
    matches!(next, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis)
}

/// Takes `(…)`, and any `-> Type` after it.
fn skip_signature(input: &mut Cursor) -> Result<()> {
    if input.take_group(Delimiter::Parenthesis).is_none() {
        return Err(input.expected("parentheses"));
    }
    if input.eat("->") {
        read_type(input, Plus::Ends)?;
    }
    Ok(())
}

/// Takes any `for<'a, 'b>`.
pub(super) fn skip_binder(input: &mut Cursor) -> Result<()> {
    if input.eat("for") {
        read_arguments(input)?;
    }
    Ok(())
}

fn is_at_path(input: &Cursor) -> bool {
    match input.peek(0) {
        Some(TokenTree::Ident(word)) => can_be_in_path(&word),
        _ => input.is_at("::"),
    }
}

fn can_be_in_path(word: &Ident) -> bool {
    let word = word.to_string();
    !is_keyword(&word) || matches!(word.as_str(), "Self" | "crate" | "self" | "super" | "try")
}

pub(super) fn read_path(input: &mut Cursor, arguments: Arguments) -> Result<Path> {
    let mut segments = Vec::new();
    read_segments(input, arguments, &mut segments)?;
    Ok(Path { segments })
}

fn read_segments(
    input: &mut Cursor,
    allowed: Arguments,
    segments: &mut Vec<PathSegment>,
) -> Result<()> {
    segments.push(read_segment(input, allowed)?);
    while input.is_at("::") {
        segments.push(read_segment(input, allowed)?);
    }
    Ok(())
}

fn read_segment(input: &mut Cursor, allowed: Arguments) -> Result<PathSegment> {
    let start = input.position();
    input.eat("::");
    let colons = input.since(start);
    // An attribute may be called `unsafe`.
    if !is_at_path(input) && !matches!(allowed, Arguments::None) {
        return Err(input.expected("a name"));
    }
    let mut segment = PathSegment {
        colons,
        ident: input.expect_word()?,
        suffix: TokenStream::new(),
        arguments: Vec::new(),
    };
    if matches!(allowed, Arguments::None) {
        return Ok(segment);
    }

    let start = input.position();
    // This is the `::` of `Vec::<T>`.
    if input.is_at("::") && !matches!(input.peek(2), Some(TokenTree::Ident(_)) | None) {
        input.eat("::");
    }
    if input.is_at("<") && !input.is_at("<=") {
        segment.arguments = read_arguments(input)?;
    } else if matches!(allowed, Arguments::Any) && is_at_signature(input) {
        skip_signature(input)?;
    } else if input.position() > start {
        return Err(input.expected("a name"));
    }
    segment.suffix = input.since(start);
    Ok(segment)
}

/// Reads a list in angle brackets.
fn read_arguments(input: &mut Cursor) -> Result<Vec<GenericArgument>> {
    input.expect("<")?;
    let mut arguments = Vec::new();
    while !input.eat(">") {
        arguments.push(read_argument(input)?);
        if !input.is_at(">") {
            input.expect(",")?;
        }
    }
    Ok(arguments)
}

pub(super) fn read_argument(input: &mut Cursor) -> Result<GenericArgument> {
    let start = input.position();
    if input.is_at("'") {
        input.parse::<Lifetime>()?;
    } else if !skip_constant(input)? {
        let ty = input.parse()?;
        if input.eat("=") {
            read_argument(input)?;
        } else if input.eat(":") {
            read_bounds(input)?;
        } else {
            return Ok(GenericArgument::Type(ty));
        }
    }
    Ok(GenericArgument::Other(input.since(start)))
}

/// Takes a literal, a block or an `$expr` of `macro_rules!`, and says whether there was one.
fn skip_constant(input: &mut Cursor) -> Result<bool> {
    let is_literal = matches!(input.peek(0), Some(TokenTree::Literal(_)))
        || input.is_at("-")
        || input.is_at("true")
        || input.is_at("false");
    if !is_literal {
        return Ok(input.take_group(Delimiter::Brace).is_some());
    }
    if input.peek_invisible().is_some() {
        input.take_tree();
    } else {
        input.parse::<Lit>()?;
    }
    Ok(true)
}

/// Takes the bounds after `dyn` or `impl`, of which there is at least one.
fn skip_bounds(input: &mut Cursor, plus: Plus) -> Result<()> {
    input.parse::<Bound>()?;
    if matches!(plus, Plus::Continues) && input.eat("+") {
        read_bounds(input)?;
    }
    Ok(())
}

/// Reads any number of bounds, with a `+` between them and perhaps after the last.
pub(super) fn read_bounds(input: &mut Cursor) -> Result<Vec<Bound>> {
    let mut bounds = Vec::new();
    while is_at_bound(input) {
        bounds.push(input.parse()?);
        if !input.eat("+") {
            break;
        }
    }
    Ok(bounds)
}

fn is_at_bound(input: &Cursor) -> bool {
    is_at_path(input)
        || is_at_signature(input)
        || input.is_at("'")
        || input.is_at("?")
        || input.is_at("for")
        || input.is_at("use")
}

impl Parse for Bound {
    fn parse(input: &mut Cursor) -> Result<Self> {
        let start = input.position();
        let mut path = None;
        if input.is_at("'") {
            input.parse::<Lifetime>()?;
        } else if input.eat("use") {
            read_arguments(input)?;
        } else if let Some(group) = input.take_group(Delimiter::Parenthesis) {
            path = parse::<Self>(group.stream())?.path;
        } else {
            skip_binder(input)?;
            input.eat("?");
            path = Some(read_path(input, Arguments::Any)?);
        }
        let tokens = with_bare_lifetimes(input.since(start));
        Ok(Self { path, tokens })
    }
}
