//! Runs the steps of the translation in order.

use super::keys::KeyMaker;
use super::kinds::Title;
use super::moves::{Moves, states_of};
use super::productions::{Productions, is_production};
use super::statements::Statements;
use super::tuples::{Facts, unquoted};
use super::{
    bnf, bullets, compound_states, equation_numbers, lettered_rules, pairs, pasting, stack_table,
};
use crate::error::Error;
use crate::syntax::pieces::{outer_words, trimmed};
use crate::syntax::{Choices, Document, FiniteKind, Kind, OwnedLine};
use crate::table::{MarkedState, has_turing_cells};

/// A file in the plain form.
#[derive(Default)]
pub(crate) struct Translation {
    /// The kind, the keys and the rules. Only a table has no kind.
    pub(crate) lines: Vec<OwnedLine>,
    pub(crate) choices: Choices,
    pub(crate) warnings: Vec<Error>,
    /// The nonterminals or the stack symbols that the file declares.
    pub(crate) inner_symbols: Vec<String>,
    /// Whether the kind was told from the rules.
    pub(crate) is_kind_inferred: bool,
    /// Whether the kind `nfa` only stands for a finite automaton, which may well be a DFA.
    pub(crate) may_be_dfa: bool,
}

/// The rules of a file in the plain form, with what they show.
struct Body {
    kind: Option<Kind>,
    lines: Vec<OwnedLine>,
    /// The states, or the left sides.
    states: Vec<String>,
    is_table: bool,
    /// Whether the moves are written as in a book, where the start state may go without saying.
    implies_start: bool,
}

impl Body {
    fn new(kind: Option<Kind>, lines: Vec<OwnedLine>) -> Self {
        Self {
            kind,
            lines,
            states: Vec::new(),
            is_table: false,
            implies_start: false,
        }
    }
}

impl Translation {
    pub(crate) fn of(text: &str) -> Result<Self, Error> {
        let mut translation = Self::default();
        let mut lines = pasting::plain_lines(text, &mut translation.choices);
        bullets::strip(&mut lines, &mut translation.choices);
        lettered_rules::strip(&mut lines, &mut translation.choices)?;
        let first_line = lines.first().map_or(1, |line| line.number);
        let title = lines.first().and_then(|line| Title::named_by(&line.text));
        if title.is_some() {
            lines.remove(0);
        }

        let is_pcp = match title {
            Some(title) => title.kind() == Kind::Pcp,
            None => pairs::are_pairs(&lines),
        };
        let (kind, keys, body) = if is_pcp {
            translation.is_kind_inferred = title.is_none();
            let (mut keys, body): (Vec<_>, _) =
                lines.into_iter().partition(|it| Document::is_key(&it.text));
            if title == Some(Title::ModifiedPcp) && keys.is_empty() {
                keys.push(OwnedLine::new(first_line, "modified: yes"));
            }
            let body = pairs::plain_lines(body, &mut translation.choices)?;
            (Some(Kind::Pcp), keys, body)
        } else {
            if !matches!(title.map(Title::kind), Some(Kind::Grammar | Kind::Regex)) {
                stack_table::spell_out(&mut lines)?;
                compound_states::quote_all(&mut lines);
            }
            if title.map(Title::kind) != Some(Kind::Regex) {
                equation_numbers::strip(&mut lines, &mut translation.choices);
            }
            let mut statements = Statements::sort(lines, title);
            let body = translation.translate(&mut statements, first_line)?;
            (body.kind, statements.keys, body.lines)
        };

        let kind_line = kind.map(|kind| OwnedLine::new(first_line, kind.name()));
        translation.lines = kind_line.into_iter().chain(keys).chain(body).collect();
        if kind.is_none() {
            translation.lines.sort_by_key(|line| line.number);
        }
        Ok(translation)
    }

    /// Rewrites the body, and adds a key for each definition.
    fn translate(&mut self, statements: &mut Statements, first_line: usize) -> Result<Body, Error> {
        let declared = statements.title.map(Title::kind);
        let lines = std::mem::take(&mut statements.body);
        let begins_with_production = lines.first().is_some_and(|it| is_production(&it.text));
        let is_grammar = declared.map_or(begins_with_production, |it| it == Kind::Grammar);

        let mut productions = None;
        let mut body = if is_grammar {
            let read = productions.insert(Productions::read(&lines, &mut self.choices));
            Body {
                states: read.left_sides().map(String::from).collect(),
                ..Body::new(Some(Kind::Grammar), lines)
            }
        } else if declared == Some(Kind::Regex) {
            Body::new(declared, lines)
        } else if let Some(moves) = Moves::read(&lines, &mut self.choices) {
            body_of_moves(moves, statements)
        } else if declared.is_none() && is_expression(&lines) {
            Body::new(Some(Kind::Regex), lines)
        } else {
            body_of_table(lines, statements)
        };
        self.is_kind_inferred = declared.is_none() && body.kind.is_some() && !body.is_table;
        self.may_be_dfa = declared.is_none() || statements.title == Some(Title::FiniteAutomaton);

        self.add_keys(statements, &mut body, first_line)?;
        if let Some(mut productions) = productions {
            let is_ebnf = statements.title == Some(Title::Ebnf);
            let keys = &mut statements.keys;
            let names = bnf::rename(&mut productions, keys, is_ebnf, &mut self.choices)?;
            self.inner_symbols.extend(names);
            body.lines = productions.lines;
        }
        Ok(body)
    }

    fn add_keys(
        &mut self,
        statements: &mut Statements,
        body: &mut Body,
        first_line: usize,
    ) -> Result<(), Error> {
        let texts: Vec<&str> = body.lines.iter().map(|line| line.text.as_str()).collect();
        let facts = Facts {
            kind: body.kind,
            states: std::mem::take(&mut body.states),
            text: texts.join("\n"),
        };
        let mut maker = KeyMaker {
            statements,
            facts: &facts,
            is_table: body.is_table,
            warnings: &mut self.warnings,
            inner_symbols: &mut self.inner_symbols,
        };
        maker.add_definitions()?;
        if body.implies_start {
            maker.add_usual_start(first_line, &mut self.choices);
        }
        Ok(())
    }
}

fn body_of_moves(moves: Moves, statements: &mut Statements) -> Body {
    let kind = match statements.title {
        Some(title) => title.kind(),
        None if statements.has_key("output") => Kind::Finite(FiniteKind::Moore),
        None => moves.likely_kind(),
    };
    let implies_start = !moves.are_plain() || !statements.definitions.is_empty();
    let rules = moves.into_rules(kind, &mut statements.keys);
    Body {
        states: states_of(&rules, kind),
        implies_start,
        ..Body::new(Some(kind), rules)
    }
}

/// The table itself is left to its reader.
fn body_of_table(lines: Vec<OwnedLine>, statements: &Statements) -> Body {
    let is_turing = || has_turing_cells(lines.iter().map(|line| line.text.as_str()));
    let declared = statements.title.map(Title::kind);
    let kind = declared.or_else(|| is_turing().then_some(Kind::Turing));
    let mut states = Vec::new();
    let mut has_start_row = false;
    for line in lines.iter().skip(1) {
        let marked = MarkedState::read(trimmed(line.text.trim_start_matches(['|', ' '])));
        has_start_row |= marked.is_start;
        let first_word = marked
            .name
            .split(['|', ' ', '\t'])
            .find(|it| !it.is_empty());
        states.extend(first_word.map(|word| unquoted(MarkedState::read(word).name)));
    }
    states.retain(|state| state.contains(char::is_alphanumeric));
    Body {
        states,
        is_table: true,
        implies_start: !has_start_row && !statements.definitions.is_empty(),
        ..Body::new(kind, lines)
    }
}

/// Whether the body is one line with an operator, and neither a sentence nor a rule.
fn is_expression(lines: &[OwnedLine]) -> bool {
    let [line] = lines else {
        return false;
    };
    let is_prose = |word: &&str| word.len() > "eps".len() && word.chars().all(char::is_alphabetic);
    let is_named_language = line.text.starts_with("L(");
    (is_named_language || line.text.contains(['*', '∗', '+', '|', '∪', '⁺']))
        && !line.text.contains(['>', '→'])
        && outer_words(&line.text).into_iter().filter(is_prose).count() < 2
}
