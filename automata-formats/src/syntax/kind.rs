//! The kind of machine, which the first line of a file names.

use super::scanner::{is_space, without_comment};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Finite(FiniteKind),
    Regex,
    Grammar,
    Pda,
    Counter,
    Turing,
    Pcp,
}

/// The kinds that can also be written as a transition table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FiniteKind {
    Dfa,
    Nfa,
    Moore,
    Mealy,
}

impl Kind {
    /// All the kinds, as a message lists them.
    pub(super) const LIST: &str = "dfa, nfa, regex, moore, mealy, grammar, pda, counter, tm or pcp";

    /// The kind that a line such as `dfa`, `DFA:` or `kind: dfa` names.
    pub(crate) fn named_by(line: &str) -> Option<Self> {
        let line = without_comment(line).to_lowercase();
        let name = line
            .strip_prefix("kind:")
            .or_else(|| line.strip_prefix("type:"))
            .unwrap_or(&line);
        Some(match name.trim_matches(is_space).trim_end_matches(':') {
            "dfa" => Self::Finite(FiniteKind::Dfa),
            "nfa" | "enfa" | "ε-nfa" => Self::Finite(FiniteKind::Nfa),
            "moore" => Self::Finite(FiniteKind::Moore),
            "mealy" => Self::Finite(FiniteKind::Mealy),
            "regex" => Self::Regex,
            "grammar" | "cfg" => Self::Grammar,
            "pda" => Self::Pda,
            "counter" => Self::Counter,
            "tm" | "turing" => Self::Turing,
            "pcp" => Self::Pcp,
            _ => return None,
        })
    }

    /// The name that a file's first line gives it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Finite(FiniteKind::Dfa) => "dfa",
            Self::Finite(FiniteKind::Nfa) => "nfa",
            Self::Finite(FiniteKind::Moore) => "moore",
            Self::Finite(FiniteKind::Mealy) => "mealy",
            Self::Regex => "regex",
            Self::Grammar => "grammar",
            Self::Pda => "pda",
            Self::Counter => "counter",
            Self::Turing => "tm",
            Self::Pcp => "pcp",
        }
    }

    /// Whether each of its rules has an arrow. If so, `word: text` without one is a misspelled key.
    pub(super) fn has_arrows(self) -> bool {
        !matches!(self, Self::Regex | Self::Pcp)
    }
}

impl FiniteKind {
    /// Whether a machine of this kind writes a word, in place of accepting or rejecting.
    pub(crate) fn has_output(self) -> bool {
        matches!(self, Self::Moore | Self::Mealy)
    }
}
