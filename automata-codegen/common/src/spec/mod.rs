//! Reading the parts of an attribute that every kind of item has.

pub mod arguments;
mod attributes;
mod commas;
pub mod common;
pub mod fields;
pub mod generics;
mod item;
mod skip_kinds;
mod text;
mod token_tree;

pub use attributes::{
    ConditionalAttribute, attribute_arguments, attributes_named, is_conditional, is_label,
    is_placeholder, is_rule, without_placeholders, without_rules,
};
pub use common::{Backend, Common, runtime_path};
pub use item::{is_module, item};
pub use skip_kinds::{DEFAULT_SKIP_KIND, skip_kinds};
pub use text::Text;
pub use token_tree::{is_word, mentions, punctuation};
