//! What the user wrote, checked and with its spans.

mod arguments;
mod common;
mod item;
mod layout;
mod lexer;
mod parser;
mod recognizer;
mod rule;
mod text;

pub(crate) use common::{Backend, Common, runtime_path};
#[cfg(feature = "build")]
pub(crate) use item::{conditional_parts, is_rule};
pub(crate) use item::{is_conditional, is_module, item, mentions, without_rules};
pub(crate) use layout::{Bracket, Layout};
pub(crate) use lexer::Lexer;
pub(crate) use parser::{Function, Module, Name, Parameter, Parser, Rule as ParserRule, Term, Tokens};
#[cfg(feature = "machines")]
pub(crate) use recognizer::Notation;
pub(crate) use recognizer::Recognizer;
pub(crate) use rule::{Matcher, Rule, Transition};
pub(crate) use text::Text;
