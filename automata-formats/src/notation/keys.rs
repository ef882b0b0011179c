//! Turns the definitions of a file into `key: value` lines.

use std::collections::HashSet;

use automata_core::words::notation::{is_epsilon, quote};

use super::definitions::Role;
use super::statements::Statements;
use super::subscripts::raised;
use super::tuples::{Facts, Part, members, parts_of, unquoted};
use crate::error::{Error, cited, warn};
use crate::syntax::pieces::is_among;
use crate::syntax::{Choices, Kind, OwnedLine, is_likely_empty_word, spelling};

const ELLIPSES: &str = "... … .. ....";

/// The names that books give to the start state, the likeliest first.
const START_NAMES: [&str; 7] = ["q0", "z0", "s0", "S0", "Q0", "p0", "start"];

/// Adds keys for the definitions of a file.
pub(super) struct KeyMaker<'a> {
    pub(super) statements: &'a mut Statements,
    pub(super) facts: &'a Facts,
    /// Whether the body is a table, whose rows are the states.
    pub(super) is_table: bool,
    pub(super) warnings: &'a mut Vec<Error>,
    pub(super) inner_symbols: &'a mut Vec<String>,
}

impl KeyMaker<'_> {
    pub(super) fn add_definitions(&mut self) -> Result<(), Error> {
        let definitions = std::mem::take(&mut self.statements.definitions);
        let parts = parts_of(&definitions, self.facts).map_err(|definition| {
            let message = format!(
                "it is not clear which part of the machine {} is; \
                 use a key such as `start:`, `accept:` or `alphabet:`",
                cited(&definition.name)
            );
            Error::new(definition.line(), message)
        })?;
        for part in &parts {
            self.add(part);
        }
        Ok(())
    }

    fn add(&mut self, part: &Part) {
        let members = members(&part.value);
        match part.role {
            Role::States => self.add_states(part.line, &members),
            Role::Alphabet => {
                if let Some(symbols) = symbols_of_alphabet(&members) {
                    self.add_key("alphabet", part.line, &symbols.join(" "));
                }
            }
            Role::InnerSymbols => {
                let names = members.into_iter().map(unquoted);
                self.inner_symbols.extend(names);
            }
            Role::Start => self.add_list("start", part.line, &members),
            Role::Accept => self.add_accepting(part.line, &members),
            Role::Blank => self.add_list("blank", part.line, &members),
            Role::Stack => self.add_list("stack", part.line, &members),
            Role::Rules | Role::Redundant => {}
        }
    }

    /// A part that is defined twice in the same way, in a tuple and by a key, counts once. If the
    /// two differ, both are passed on, and the reader reports that.
    fn add_key(&mut self, key: &str, line: usize, value: &str) {
        let text = format!("{key}: {value}");
        let keys = &mut self.statements.keys;
        if keys.iter().all(|other| other.text.trim() != text) {
            keys.push(OwnedLine::new(line, text));
        }
    }

    fn add_list(&mut self, key: &str, line: usize, members: &[&str]) {
        let names: Vec<String> = members.iter().map(|name| guarded(name)).collect();
        self.add_key(key, line, &names.join(" "));
    }

    /// A pushdown automaton with `F = ∅` accepts by empty stack, which its reader assumes when it
    /// finds no key.
    fn add_accepting(&mut self, line: usize, members: &[&str]) {
        if !members.is_empty() || self.facts.kind != Some(Kind::Pda) {
            self.add_list("accept", line, members);
        }
    }

    fn add_states(&mut self, line: usize, members: &[&str]) {
        if self.is_table || members.iter().any(|name| is_among(name, ELLIPSES)) {
            return;
        }
        let names = members.iter().flat_map(|member| {
            // Spaces may stand in place of commas.
            let is_quoted = member.starts_with('\'');
            member.split(move |it| it == ' ' && !is_quoted)
        });
        let declared: HashSet<String> = names.map(unquoted).collect();
        for state in &self.facts.states {
            if !declared.contains(state) {
                warn(self.warnings, line, || {
                    format!(
                        "the rules have the state {}, which is not listed here",
                        cited(state)
                    )
                });
            }
        }
        self.add_list("states", line, members);
    }

    /// Books often leave it unsaid that `q0`, or else the first state, is the start.
    pub(super) fn add_usual_start(&mut self, line: usize, choices: &mut Choices) {
        let states = &self.facts.states;
        let plain = |state: &str| {
            state
                .replace('_', "")
                .chars()
                .map(raised)
                .collect::<String>()
        };
        let usual = START_NAMES
            .iter()
            .find_map(|&name| states.iter().find(|state| plain(state) == name));
        if let Some(start) = usual.or(states.first())
            && !self.statements.has_key("start")
        {
            let message = format!(
                "no start state is named, so it is {}; `start:` names another",
                cited(start)
            );
            choices.note(line, message);
            self.add_key("start", line, &spelling::state(start));
        }
    }
}

/// Quotes a name that would begin a comment after a space.
fn guarded(name: &str) -> String {
    if name.starts_with('#') {
        quote(name)
    } else {
        name.to_owned()
    }
}

/// Leaves out the empty word, and fills in `0, 1, …, 9`. It is `None` if that cannot be done.
fn symbols_of_alphabet(members: &[&str]) -> Option<Vec<String>> {
    let mut symbols = Vec::new();
    for (index, &member) in members.iter().enumerate() {
        if is_among(member, ELLIPSES) {
            let first: char = members.get(index.checked_sub(1)?)?.parse().ok()?;
            let last: char = members.get(index + 1)?.parse().ok()?;
            symbols.push(format!("[{first}-{last}]"));
        } else if member.chars().count() > 1 && member.contains(['-', '…', '.', '∪']) {
            // This may be a range or a formula, so the rules are trusted to show the symbols.
            return None;
        } else if !is_epsilon(member) && !is_likely_empty_word(member) {
            symbols.push(guarded(member));
        }
    }
    Some(symbols)
}
