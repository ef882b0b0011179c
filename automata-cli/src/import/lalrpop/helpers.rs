//! The inline rules that stand for `@L`, `@R` and the value of `!`.

use super::analysis::Analysis;
use super::positions::opposite;
use super::syntax::Side;
use super::types;
use crate::import::module::{Action, Alternative, Gap, Rule, Term};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Helper {
    Position(Side),
    Recovery,
}

impl Helper {
    pub(super) fn name<'a>(self, analysis: Analysis<'a>) -> &'a str {
        match self {
            Self::Position(side) => analysis.spelling.position(side),
            Self::Recovery => &analysis.spelling.recovery,
        }
    }

    pub(super) fn rule(self, analysis: Analysis<'_>) -> Rule {
        let mut terms = Vec::new();
        let ty;
        let code;
        match self {
            // An empty rule spans the gap between its neighbours, so the next starts at its end.
            Self::Position(side) => {
                ty = types::location_type(analysis.grammar).to_owned();
                code = analysis.locations.side_of("", opposite(side));
            }
            Self::Recovery => {
                ty = types::error_type(analysis.grammar, "ErrorRecovery");
                let path = ty.split('<').next().unwrap_or_default();
                code = format!("{path}::new(e.error, {})", analysis.locations.closure());
                terms.push(Term {
                    gap: Gap::default(),
                    text: "e:error".to_owned(),
                });
            }
        }
        let action = Action {
            gap: Gap::default(),
            prelude: Vec::new(),
            code,
            column: 0,
        };
        let mut rule = Rule {
            attributes: vec!["#[inline]".to_owned()],
            head: format!("{}: {ty}", self.name(analysis)),
            alternatives: vec![Alternative {
                terms,
                action: Some(action),
                ..Alternative::default()
            }],
            ..Rule::default()
        };
        rule.comments
            .after
            .extend(self.comment().map(str::to_owned));
        rule
    }

    fn comment(self) -> Option<&'static str> {
        match self {
            Self::Position(Side::Start) => Some("// of the next symbol"),
            Self::Position(Side::End) => Some("// of the previous symbol"),
            Self::Recovery => None,
        }
    }
}
