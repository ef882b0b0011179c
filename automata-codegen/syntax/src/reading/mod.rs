//! Reading the few kinds of Rust syntax that the generators look into.
//!
//! Each value writes itself back as the tokens that it was read from, with their spans.

mod attribute;
mod cursor;
mod error;
mod generics;
mod item;
mod literal;
mod names;
mod type_reader;
mod types;

pub use attribute::{Attribute, Meta, MetaList, MetaNameValue};
pub use cursor::{Cursor, Parse, parse, parse_own, parse_with};
pub use error::{Error, Result};
pub use generics::{
    ConstParam, GenericParam, Generics, LifetimeParam, Predicate, Subject, TypeParam,
};
pub use item::{
    Data, DataEnum, DataStruct, DeriveInput, Field, FieldList, Fields, Member, Variant, Visibility,
};
pub use literal::{Lit, LitValue};
pub use names::{Lifetime, is_keyword, unraw};
pub use types::{Bound, GenericArgument, Path, PathSegment, Reference, Type, TypeKind};
