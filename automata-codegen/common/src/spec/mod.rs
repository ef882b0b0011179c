//! Reading the parts of an attribute that every kind of item has.

pub mod arguments;
pub mod common;
mod item;
mod text;

pub use common::{Backend, Common, runtime_path};
pub use item::{
    conditional_parts, is_conditional, is_module, is_rule, item, mentions, without_rules,
};
pub use text::Text;
