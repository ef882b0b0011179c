//! How the output gets lalrpop's `Location` from a byte offset.

use super::syntax::{Grammar, Side};
use super::types::{self, UNIT};
use crate::import::names::Namer;

pub(super) enum Locations {
    /// They are offsets.
    Offsets,
    /// The tokens come without any.
    Absent,
    /// They have a type of the user's own, and are kept in a table. This is the table's name.
    Recorded(String),
}

impl Locations {
    pub(super) fn of(grammar: &Grammar) -> Self {
        match types::location_type(grammar) {
            "usize" => Self::Offsets,
            UNIT => Self::Absent,
            _ => {
                let mut namer = Namer::default();
                for parameter in &grammar.parameters {
                    namer.reserve(&parameter.name);
                }
                Self::Recorded(namer.claim("token_locations", "_table"))
            }
        }
    }

    /// Code for the location at one side of `span!(label)`.
    pub(super) fn side_of(&self, label: &str, side: Side) -> String {
        let field = if side == Side::Start { "start" } else { "end" };
        match self {
            Self::Offsets => format!("span!({label}).{field}"),
            Self::Absent => UNIT.to_owned(),
            Self::Recorded(table) => format!("{table}.get(span!({label}).{field})"),
        }
    }

    /// A closure that turns an offset into a location.
    pub(super) fn closure(&self) -> String {
        match self {
            Self::Offsets => "|at| at".to_owned(),
            Self::Absent => "|_| ()".to_owned(),
            Self::Recorded(table) => format!("|at| {table}.get(at)"),
        }
    }
}
