//! The names that books give to the kinds of machine.

use crate::syntax::pieces::is_among;
use crate::syntax::{FiniteKind, Kind};

/// What the first line of a file says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Title {
    Kind(Kind),
    /// A finite automaton, which is a DFA if its moves allow that.
    FiniteAutomaton,
    Ebnf,
    ModifiedPcp,
}

const DFA: Title = Title::Kind(Kind::Finite(FiniteKind::Dfa));
const NFA: Title = Title::Kind(Kind::Finite(FiniteKind::Nfa));

/// The words that name each kind. The first that fits is taken, so that a "deterministic Turing
/// machine" is no DFA.
const NAMES: [(&str, Title); 13] = [
    ("mpcp mpkp modified", Title::ModifiedPcp),
    (
        "pcp pkp post correspondence korrespondenzproblem",
        Title::Kind(Kind::Pcp),
    ),
    (
        "tm dtm ntm ndtm turing turingmaschine",
        Title::Kind(Kind::Turing),
    ),
    (
        "pda npda dpda pushdown push kellerautomat nka dka",
        Title::Kind(Kind::Pda),
    ),
    ("counter", Title::Kind(Kind::Counter)),
    ("ebnf", Title::Ebnf),
    (
        "grammar cfg csg bnf grammatik kfg cnf gnf",
        Title::Kind(Kind::Grammar),
    ),
    (
        "regex regexp re expression ausdruck",
        Title::Kind(Kind::Regex),
    ),
    ("moore", Title::Kind(Kind::Finite(FiniteKind::Moore))),
    ("mealy", Title::Kind(Kind::Finite(FiniteKind::Mealy))),
    (
        "nfa ndfa enfa nfae nea nondeterministic non nichtdeterministischer",
        NFA,
    ),
    ("dfa dea deterministic deterministischer", DFA),
    ("fa fsa fsm finite endlicher", Title::FiniteAutomaton),
];

/// The words that may stand beside those.
const OTHER_WORDS: &str = "kind type machine maschine automaton automata automat accepter acceptor \
    state down context free sensitive unrestricted regular right left linear kontextfreie \
    kontextsensitive reguläre regulärer problem s postsches with moves transitions transition \
    table epsilon lambda eps ε ϵ λ ∈";

/// The words that end a title, and head no column of a table.
const LAST_WORDS: &str = "machine automaton automata grammar expression problem";

impl Title {
    /// What a line such as `ε-NFA`, `Turing machine:` or `Kellerautomat` names.
    pub(super) fn named_by(line: &str) -> Option<Self> {
        // The columns of a table's header are further apart than the words of a title.
        let line = line.trim().to_lowercase();
        let has_wide_gaps = line.contains('\t') || line.contains("  ");
        let last_word = line.split_whitespace().next_back()?;
        if has_wide_gaps && !is_among(last_word.trim_end_matches(':'), LAST_WORDS) {
            return Kind::named_by(&line).map(Self::Kind);
        }
        let words = line.split(|it: char| it.is_whitespace() || "-–_:.()'’".contains(it));
        let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        let is_known = |word: &&str| {
            is_among(word, OTHER_WORDS) || NAMES.iter().any(|(names, _)| is_among(word, names))
        };
        if !words.iter().all(is_known) {
            return None;
        }
        let fits = |names: &str| words.iter().any(|word| is_among(word, names));
        let &(_, title) = NAMES.iter().find(|(names, _)| fits(names))?;
        Some(title)
    }

    pub(super) fn kind(self) -> Kind {
        match self {
            Self::Kind(kind) => kind,
            Self::FiniteAutomaton => Kind::Finite(FiniteKind::Nfa),
            Self::Ebnf => Kind::Grammar,
            Self::ModifiedPcp => Kind::Pcp,
        }
    }
}
