//! Types, and the paths and bounds in them.

use super::names::Lifetime;
use crate::{Ident, ToTokens, TokenStream};

/// A type, as it was written.
#[derive(Clone)]
pub struct Type {
    /// What it is at the outermost level.
    pub kind: TypeKind,
    pub(super) tokens: TokenStream,
}

/// The kinds of type that the generators tell apart.
#[derive(Clone)]
pub enum TypeKind {
    /// A type in parentheses, or in the invisible group that `macro_rules!` puts around a `$ty`.
    Wrapped(Box<Type>),
    /// `a::B<C>`.
    Path(Path),
    /// `<T as Trait>::Name`, as `T` and `Trait::Name`.
    Qualified(Box<Type>, Path),
    /// `&'a mut T`.
    Reference(Reference),
    /// `(A, B)`.
    Tuple(Vec<Type>),
    /// `[T]`.
    Slice(Box<Type>),
    /// `[T; N]`.
    Array,
    /// `dyn Trait`.
    TraitObject,
    /// A pointer, a function, `impl Trait`, a macro, `!` or `_`.
    Other,
}

/// The parts of `&'a mut T`.
#[derive(Clone)]
pub struct Reference {
    /// Its lifetime, unless that is left out.
    pub lifetime: Option<Lifetime>,
    /// Whether it has `mut`.
    pub is_mutable: bool,
    /// The type that it refers to.
    pub referent: Box<Type>,
}

/// A path such as `a::B<C>`. It has at least one segment.
#[derive(Clone)]
pub struct Path {
    /// Its names, each with its arguments.
    pub segments: Vec<PathSegment>,
}

/// One name in a path.
#[derive(Clone)]
pub struct PathSegment {
    /// The `::` before the name, which the first segment may lack.
    pub colons: TokenStream,
    /// The name.
    pub ident: Ident,
    /// All that follows the name: nothing, `<…>`, `::<…>`, or the `(…) -> …` of a trait like `Fn`.
    pub suffix: TokenStream,
    /// The arguments in angle brackets.
    pub arguments: Vec<GenericArgument>,
}

/// What can stand between the angle brackets of a path.
#[derive(Clone)]
pub enum GenericArgument {
    /// A type, or the name of a constant, which looks the same.
    Type(Type),
    /// A lifetime, a constant, or something about an associated item.
    Other(TokenStream),
}

/// One of the parts of `'a + Trait + ?Sized`.
#[derive(Clone)]
pub struct Bound {
    /// The trait that it names, if any.
    pub path: Option<Path>,
    pub(super) tokens: TokenStream,
}

impl Type {
    /// The type inside any parentheses and invisible groups.
    pub fn unwrapped(&self) -> &Self {
        match &self.kind {
            TypeKind::Wrapped(inner) => inner.unwrapped(),
            _ => self,
        }
    }

    /// The last name of a type that is a path, with or without a qualifier.
    pub fn last_segment(&self) -> Option<&PathSegment> {
        match &self.unwrapped().kind {
            TypeKind::Path(path) | TypeKind::Qualified(_, path) => Some(path.last()),
            _ => None,
        }
    }
}

impl Path {
    /// Its last segment.
    pub fn last(&self) -> &PathSegment {
        &self.segments[self.segments.len() - 1]
    }

    /// Its name, if it is nothing but one name.
    pub fn get_ident(&self) -> Option<&Ident> {
        match self.segments.as_slice() {
            [only] if only.colons.is_empty() && only.suffix.is_empty() => Some(&only.ident),
            _ => None,
        }
    }

    /// Whether it is nothing but `name`.
    pub fn is_ident(&self, name: &str) -> bool {
        matches!(self.get_ident(), Some(own) if own == name)
    }

    /// The same path, with no arguments after its last name.
    pub fn without_arguments(&self) -> Self {
        let mut path = self.clone();
        let last = &mut path.segments[self.segments.len() - 1];
        last.suffix = TokenStream::new();
        last.arguments = Vec::new();
        path
    }
}

impl From<Lifetime> for Bound {
    fn from(lifetime: Lifetime) -> Self {
        Self {
            path: None,
            tokens: lifetime.to_token_stream(),
        }
    }
}

impl ToTokens for Type {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.tokens.to_tokens(out);
    }
}

impl ToTokens for Path {
    fn to_tokens(&self, out: &mut TokenStream) {
        for segment in &self.segments {
            segment.to_tokens(out);
        }
    }
}

impl ToTokens for PathSegment {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.colons.to_tokens(out);
        self.ident.to_tokens(out);
        self.suffix.to_tokens(out);
    }
}

impl ToTokens for GenericArgument {
    fn to_tokens(&self, out: &mut TokenStream) {
        match self {
            Self::Type(ty) => ty.to_tokens(out),
            Self::Other(tokens) => tokens.to_tokens(out),
        }
    }
}

impl ToTokens for Bound {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.tokens.to_tokens(out);
    }
}
