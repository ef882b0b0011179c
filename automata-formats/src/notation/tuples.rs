//! Finds the role of each part of a tuple such as `M = (Q, Σ, Γ, δ, q0, Z0, F)`.
//!
//! Books agree that the states and the alphabet come early, and on little else. So the other parts
//! are told by what they hold: a state is the start, and a set that comes after it accepts.

use std::collections::{HashMap, HashSet};

use super::definitions::{Definition, Role, plain_letter};
use super::statements::holds_rules;
use crate::syntax::pieces::{flat_parts, inside, is_among, outer_parts, trimmed};
use crate::syntax::{Kind, Scanner};

/// What the rules show of a machine.
pub(super) struct Facts {
    /// It is `None` for a table that does not name its kind.
    pub(super) kind: Option<Kind>,
    /// The states, or a grammar's left sides, in the order of the rules and without quotes.
    pub(super) states: Vec<String>,
    /// The text of all rules.
    pub(super) text: String,
}

/// A part of a machine, with its value as it is written.
pub(super) struct Part {
    pub(super) role: Role,
    pub(super) line: usize,
    pub(super) value: String,
}

/// The members of a set as they are written, or the items of a list without braces.
pub(super) fn members(value: &str) -> Vec<&str> {
    let value = trimmed(value);
    let in_braces = value.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
    let mut members = flat_parts(in_braces.unwrap_or(value), ",;\n");
    // The last member may follow an "and".
    if let Some((one, other)) = members
        .last()
        .and_then(|last| last.split_once("and "))
        .filter(|(one, _)| one.is_empty() || one.ends_with(' '))
    {
        members.pop();
        members.extend([trimmed(one), trimmed(other)]);
    }
    members.retain(|member| !member.is_empty() && !is_among(member, "∅ Ø φ ϕ Φ"));
    members
}

pub(super) fn unquoted(name: &str) -> String {
    match Scanner::new(name).names("").as_deref() {
        Ok([only]) => only.text.clone(),
        _ => name.to_owned(),
    }
}

fn is_set(value: &str) -> bool {
    value.starts_with('{') || value.contains(',') || members(value).is_empty()
}

/// Gives each definition its role. One that fits none is returned as the error.
pub(super) fn parts_of<'a>(
    definitions: &'a [Definition],
    facts: &Facts,
) -> Result<Vec<Part>, &'a Definition> {
    let mut finder = RoleFinder {
        facts,
        states: facts.states.iter().map(String::as_str).collect(),
        unused: definitions
            .iter()
            .map(|it| (it.name.as_str(), it))
            .collect(),
        parts: Vec::new(),
    };
    for definition in definitions {
        if let Some(tuple) = inside(&definition.value, "(").filter(|_| definition.role.is_none()) {
            finder.unused.remove(definition.name.as_str());
            finder.read_tuple(tuple, definition.line());
        }
    }
    for definition in definitions {
        if finder.unused.contains_key(definition.name.as_str()) {
            let role = definition
                .role
                .or_else(|| finder.role_of_letter(definition));
            finder.add(
                role.ok_or(definition)?,
                definition.line(),
                &definition.value,
            );
        }
    }
    Ok(finder.parts)
}

/// One part of a tuple.
struct Component<'a> {
    /// As the tuple has it.
    written: &'a str,
    /// What a definition says that it is, or else as it is written.
    value: &'a str,
    line: usize,
}

struct RoleFinder<'a> {
    facts: &'a Facts,
    states: HashSet<&'a str>,
    /// The definitions that no tuple has referred to, by their names.
    unused: HashMap<&'a str, &'a Definition>,
    parts: Vec<Part>,
}

impl<'a> RoleFinder<'a> {
    fn add(&mut self, role: Role, line: usize, value: &str) {
        let value = value.to_owned();
        self.parts.push(Part { role, line, value });
    }

    fn has(&self, role: Role) -> bool {
        self.parts.iter().any(|part| part.role == role)
    }

    fn is_state(&self, name: &str) -> bool {
        self.states.contains(unquoted(name).as_str())
    }

    fn has_state(&self, set: &str) -> bool {
        members(set).into_iter().any(|name| self.is_state(name))
    }

    fn read_tuple(&mut self, tuple: &'a str, line: usize) {
        let mut components = Vec::new();
        for written in outer_parts(tuple, ",") {
            let name = plain_letter(written).unwrap_or_default();
            let definition = self.unused.remove(name.as_str());
            components.push(Component {
                written,
                value: definition.map_or(written, |it| &it.value),
                line: definition.map_or(line, Definition::line),
            });
        }
        if self.facts.kind == Some(Kind::Grammar) {
            for component in &components {
                let role = self.role_in_grammar(component.value);
                self.add(role, component.line, component.value);
            }
        } else if let [first, second, others @ ..] = components.as_slice() {
            self.read_states_and_alphabet(first, second);
            for component in others {
                let role = self.role_in_machine(component);
                self.add(role, component.line, component.value);
            }
            self.put_input_alphabet_first();
        }
    }

    fn role_in_grammar(&self, value: &str) -> Role {
        match (is_set(value), self.has_state(value)) {
            _ if holds_rules(value) => Role::Rules,
            (true, true) => Role::InnerSymbols,
            (true, false) => Role::Alphabet,
            (false, true) if !self.has(Role::Start) || value == "S" => Role::Start,
            (false, _) => Role::Redundant,
        }
    }

    fn read_states_and_alphabet(&mut self, first: &Component, second: &Component) {
        let is_swapped = first.written == "Σ"
            || (is_set(first.value)
                && !self.has_state(first.value)
                && self.has_state(second.value));
        let roles = if is_swapped {
            [Role::Alphabet, Role::States]
        } else {
            [Role::States, Role::Alphabet]
        };
        for (role, component) in roles.into_iter().zip([first, second]) {
            // A letter that nothing defines only keeps the place.
            if is_set(component.value) || component.value != component.written {
                self.add(role, component.line, component.value);
            }
        }
    }

    fn role_in_machine(&self, component: &Component) -> Role {
        let value = component.value;
        let is_after_start = self.has(Role::Start);
        let kind = self.facts.kind;
        let has_output = matches!(kind, Some(Kind::Finite(it)) if it.has_output());
        let has_store = matches!(kind, Some(Kind::Pda | Kind::Turing));
        let is_function = is_among(component.written, "δ d λ") && !self.is_state(value);
        if is_function || holds_rules(value) {
            Role::Rules
        } else if !is_set(value) {
            self.role_of_single_name(component)
        } else if has_output || (kind.is_none() && !is_after_start && !self.has_state(value)) {
            Role::Redundant
        } else if is_after_start || is_among(component.written, "F E") {
            Role::Accept
        } else if has_store {
            Role::InnerSymbols
        } else {
            // An NFA may have a set of start states.
            Role::Start
        }
    }

    fn role_of_single_name(&self, component: &Component) -> Role {
        let value = component.value;
        let is_in_rules = self.facts.text.contains(&unquoted(value));
        let is_state = self.is_state(value);
        match self.facts.kind {
            _ if is_state && !self.has(Role::Start) => Role::Start,
            Some(Kind::Pda) if self.has(Role::Start) && !self.has(Role::Stack) && is_in_rules => {
                // In a machine whose states are numbers, the stack's bottom may be one too.
                if is_state && value.starts_with(char::is_alphabetic) {
                    Role::Accept
                } else {
                    Role::Stack
                }
            }
            _ if is_state && !self.has(Role::Accept) => Role::Accept,
            // The marks of the tape's end, and the name of the moves, are no blank.
            Some(Kind::Turing) if !is_state && is_in_rules && !is_among(value, "⊢ ▷ F Γ Σ") => {
                Role::Blank
            }
            _ => Role::Redundant,
        }
    }

    /// Some books list the tape symbols before the input symbols, which are among them.
    fn put_input_alphabet_first(&mut self) {
        let position = |role| self.parts.iter().position(|part| part.role == role);
        let (Some(input), Some(tape)) = (position(Role::Alphabet), position(Role::InnerSymbols))
        else {
            return;
        };
        let input_symbols = members(&self.parts[input].value);
        let tape_symbols = members(&self.parts[tape].value);
        let is_swapped = self.facts.kind == Some(Kind::Turing)
            && tape_symbols.len() < input_symbols.len()
            && tape_symbols.iter().all(|it| input_symbols.contains(it));
        if is_swapped {
            self.parts[input].role = Role::InnerSymbols;
            self.parts[tape].role = Role::Alphabet;
        }
    }

    /// The role of a definition such as `E = {z2}`, which no tuple has placed.
    fn role_of_letter(&self, definition: &Definition) -> Option<Role> {
        let name = definition.name.as_str();
        let value = definition.value.as_str();
        let kind = self.facts.kind;
        if kind == Some(Kind::Grammar) {
            return Some(self.role_in_grammar(value));
        }
        let is_of_states = self.has_state(value);
        let is_set = is_set(value);
        let has_all_states = self.unused.contains_key("Q") || self.has(Role::States);
        Some(match name {
            _ if holds_rules(value) => Role::Rules,
            "Σ" => Role::Alphabet,
            "F" | "Qf" | "QF" => Role::Accept,
            "Q" | "K" => Role::States,
            "Γ" | "τ" => Role::InnerSymbols,
            "Z" | "S" if is_set && is_of_states && !has_all_states => Role::States,
            "q0" | "z0" | "s0" | "p0" | "qs" | "s" | "S" | "Q0" | "I" if is_of_states => {
                Role::Start
            }
            "A" | "E" | "T" if is_of_states || members(value).is_empty() => Role::Accept,
            "A" | "E" | "I" | "X" | "T" | "V" if is_set => Role::Alphabet,
            "Z0" | "z0" | "Z" | "z" if !is_set && kind == Some(Kind::Pda) => Role::Stack,
            "B" | "b" if !is_set && kind == Some(Kind::Turing) => Role::Blank,
            "q0" | "s" => Role::Start,
            "Δ" | "Λ" | "O" | "Ω" | "Y" | "Z" if is_set => Role::Redundant,
            _ => return None,
        })
    }
}
