//! A file in its three parts: the kind, the `key: value` lines and the body.
//!
//! The reader of each kind *takes* the keys that it knows, which removes them. So a key that is
//! still there in [`Document::finish`] does not belong to that kind.

use std::collections::HashSet;

use automata_core::machine::Machine;
use automata_core::words::Names;

use super::choices::{Choices, Style};
use super::kind::Kind;
use super::name::Name;
use super::scanner::{Scanner, is_space, without_comment};
use super::symbols::InputSymbols;
use crate::error::{AtLine, Error, cited, warn};
use crate::loaded::Loaded;

/// The version of the `.aut` format. A file may state it as `version: 1`.
pub const VERSION: usize = 1;

/// The keys of all kinds.
const KEYS: [&str; 19] = [
    "accept",
    "alphabet",
    "blank",
    "compact",
    "counters",
    "heads",
    "literal",
    "modified",
    "output",
    "print",
    "stack",
    "stacks",
    "start",
    "states",
    "tape",
    "tapes",
    "unfinished",
    "version",
    "wildcards",
];

/// The most tapes, heads, stacks or counters that a machine may have.
const MAX_COUNT: usize = 64;

#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    /// Counted from 1.
    pub(crate) number: usize,
    pub(crate) text: &'a str,
}

/// A line that was rewritten. It has the number of the line that it came from.
#[derive(Clone)]
pub(crate) struct OwnedLine {
    pub(crate) number: usize,
    pub(crate) text: String,
}

impl OwnedLine {
    pub(crate) fn new(number: usize, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { number, text }
    }

    pub(crate) fn as_line(&self) -> Line<'_> {
        Line {
            number: self.number,
            text: &self.text,
        }
    }
}

/// The value of a key that takes any number of names.
pub(crate) struct NameList {
    pub(crate) line: usize,
    pub(crate) names: Vec<Name>,
}

/// The value of a key that takes one name.
pub(crate) struct SingleName {
    pub(crate) line: usize,
    pub(crate) name: Name,
}

struct Entry<'a> {
    key: &'static str,
    /// The text after the colon.
    value: Line<'a>,
}

pub(crate) struct Document<'a> {
    /// A transition table need not name its kind.
    pub(crate) kind: Option<Kind>,
    /// The first line that is neither empty nor a comment. Errors about the whole file name it.
    pub(crate) first_line: usize,
    /// The keys that have not been taken yet, in the order of the file.
    entries: Vec<Entry<'a>>,
    /// The rules, or the rows of a table.
    pub(crate) body: Vec<Line<'a>>,
    pub(crate) warnings: Vec<Error>,
    pub(crate) choices: Choices,
    /// The nonterminals or the stack symbols, if the file lists them, as in `Γ = {A, Z0}`.
    pub(crate) inner_symbols: Vec<String>,
    /// What a table says in place of a key, such as the start state that a row marks.
    implied_keys: Vec<(&'static str, NameList)>,
}

impl<'a> Document<'a> {
    /// Whether `line` begins with a known key and a colon.
    pub(crate) fn is_key(line: &str) -> bool {
        Self::key_and_value(line).is_some()
    }

    /// If `line` begins with a known key and a colon, the key's usual name and the rest.
    pub(crate) fn key_and_value(line: &str) -> Option<(&'static str, &str)> {
        let (word, value) = split_key(line)?;
        Some((known_key(&word)?, value))
    }

    pub(crate) fn read(lines: impl Iterator<Item = Line<'a>>) -> Result<Self, Error> {
        let mut lines = lines.filter(|line| has_content(line.text)).peekable();
        let mut document = Self {
            kind: lines.peek().and_then(|line| Kind::named_by(line.text)),
            first_line: lines.peek().map_or(1, |line| line.number),
            entries: Vec::new(),
            body: Vec::new(),
            warnings: Vec::new(),
            choices: Choices::default(),
            inner_symbols: Vec::new(),
            implied_keys: Vec::new(),
        };
        if document.kind.is_some() {
            lines.next();
        }
        for line in lines {
            document.add_line(line)?;
        }
        document.check_version()?;
        if document.take_flag("literal")? {
            document.choices.style = Style::Literal;
        }
        Ok(document)
    }

    fn add_line(&mut self, line: Line<'a>) -> Result<(), Error> {
        if let Some((word, text)) = split_key(line.text) {
            if let Some(key) = known_key(&word) {
                return self.add_entry(key, Line { text, ..line });
            }
            if self.kind.is_some_and(Kind::has_arrows) && !text.contains(['>', '→']) {
                return Err(Error::new(line.number, unknown_key_message(&word)));
            }
        }
        self.body.push(line);
        Ok(())
    }

    fn add_entry(&mut self, key: &'static str, value: Line<'a>) -> Result<(), Error> {
        if let Some(earlier) = self.entries.iter().find(|entry| entry.key == key) {
            let earlier_line = earlier.value.number;
            let message = format!("`{key}:` was already given on line {earlier_line}");
            return Err(Error::new(value.number, message));
        }
        self.entries.push(Entry { key, value });
        Ok(())
    }

    fn check_version(&mut self) -> Result<(), Error> {
        if let Some(SingleName { line, name }) = self.take_name("version")?
            && name.text != VERSION.to_string()
        {
            let message = format!(
                "the file has version {} of the format, and this program reads version {VERSION}",
                cited(&name.text)
            );
            return Err(Error::new(line, message));
        }
        Ok(())
    }

    /// Whether the file has `key`, and it has not been taken yet.
    pub(crate) fn has_key(&self, key: &str) -> bool {
        let is_implied = self.implied_keys.iter().any(|(implied, _)| *implied == key);
        is_implied || self.entries.iter().any(|entry| entry.key == key)
    }

    /// Makes `list` the value of `key`. If the file has that key too, their names are joined.
    pub(crate) fn imply_key(&mut self, key: &'static str, list: NameList) {
        self.implied_keys.push((key, list));
    }

    /// Takes the text after a key's colon.
    pub(crate) fn take_text(&mut self, key: &str) -> Option<Line<'a>> {
        let index = self.entries.iter().position(|entry| entry.key == key)?;
        Some(self.entries.remove(index).value)
    }

    /// Takes a key's names. They may have commas between them and braces around them.
    pub(crate) fn take_list(&mut self, key: &str) -> Result<Option<NameList>, Error> {
        let position = self.implied_keys.iter().position(|(it, _)| *it == key);
        let marked = position.map(|index| self.implied_keys.remove(index).1);
        let Some(Line { number: line, text }) = self.take_text(key) else {
            return Ok(marked);
        };
        let marks = if is_in_set_braces(text) { ",{}" } else { "," };
        let mut names = Scanner::with_classes(text).names(marks).at_line(line)?;
        // `accept: ∅` and `accept: -` name no state, but `-` is a good symbol.
        let lists_symbols = matches!(key, "alphabet" | "blank");
        if !lists_symbols {
            names.retain(|name| !name.is_nothing());
        }
        if let Some(mut marked) = marked {
            let listed: HashSet<&str> = names.iter().map(|name| name.text.as_str()).collect();
            marked
                .names
                .retain(|name| !listed.contains(name.text.as_str()));
            names.append(&mut marked.names);
        }
        Ok(Some(NameList { line, names }))
    }

    /// Takes a key that must have exactly one name.
    pub(crate) fn take_name(&mut self, key: &str) -> Result<Option<SingleName>, Error> {
        let Some(NameList { line, mut names }) = self.take_list(key)? else {
            return Ok(None);
        };
        let message = match names.len() {
            1 => return Ok(names.pop().map(|name| SingleName { line, name })),
            0 => format!("`{key}:` takes one value, and has 0; `#` and `,` need quotes"),
            count => format!("`{key}:` takes one value, and has {count}"),
        };
        Err(Error::new(line, message))
    }

    /// Takes a key whose value is one of the words in `choices`, and gives that word's meaning.
    pub(crate) fn take_choice<T: Copy>(
        &mut self,
        key: &str,
        choices: &[(&str, T)],
    ) -> Result<Option<T>, Error> {
        let Some(SingleName { line, name }) = self.take_name(key)? else {
            return Ok(None);
        };
        if let Some(&(_, meaning)) = choices.iter().find(|(word, _)| name.is(word)) {
            return Ok(Some(meaning));
        }
        let words: Vec<&str> = choices.iter().map(|&(word, _)| word).collect();
        let words = words.join(", ");
        let message = format!("`{key}:` is one of {words}, not {}", cited(&name.text));
        Err(Error::new(line, message))
    }

    /// Takes a key whose value is yes or no. Without the key, it is no.
    pub(crate) fn take_flag(&mut self, key: &str) -> Result<bool, Error> {
        let choices = [
            ("yes", true),
            ("no", false),
            ("true", true),
            ("false", false),
        ];
        Ok(self.take_choice(key, &choices)?.unwrap_or(false))
    }

    /// Takes a number of tapes, heads, stacks or counters.
    pub(crate) fn take_count(&mut self, key: &str) -> Result<Option<usize>, Error> {
        let Some(SingleName { line, name }) = self.take_name(key)? else {
            return Ok(None);
        };
        if let Ok(count @ 1..=MAX_COUNT) = name.text.parse() {
            return Ok(Some(count));
        }
        let message = format!(
            "`{key}:` takes a number from 1 to the limit of {MAX_COUNT}, not {}",
            cited(&name.text)
        );
        Err(Error::new(line, message))
    }

    /// Takes `alphabet:`. Without that key, the alphabet is empty and open to any symbol.
    pub(crate) fn take_alphabet(&mut self) -> Result<InputSymbols, Error> {
        let mut symbols = InputSymbols::default();
        if let Some(list) = self.take_list("alphabet")? {
            for name in &list.names {
                symbols.readings(name).at_line(list.line)?;
            }
            symbols.is_declared = true;
        }
        Ok(symbols)
    }

    /// Takes `start:` and `states:`, for a kind that has one start. The start gets the number 0.
    pub(crate) fn take_states(&mut self) -> Result<Names, Error> {
        let start = self.take_name("start")?;
        let start = start.ok_or_else(|| self.missing_start())?;
        let mut states = Names::default();
        states.add(&start.name.text);
        self.take_declared_states(&mut states)?;
        Ok(states)
    }

    /// Takes `states:`, and adds its names to `states`.
    pub(crate) fn take_declared_states(&mut self, states: &mut Names) -> Result<(), Error> {
        if let Some(list) = self.take_list("states")? {
            for name in &list.names {
                states.add(&name.text);
            }
        }
        Ok(())
    }

    /// The numbers of the states in `list`.
    ///
    /// A state that is not in `states` yet is added, with a warning, since it is probably a slip.
    pub(crate) fn number_states(&mut self, list: &NameList, states: &mut Names) -> Vec<u32> {
        for name in &list.names {
            if !states.is_empty() && states.number(&name.text).is_none() {
                warn(&mut self.warnings, list.line, || {
                    format!("no rule has the state {}", cited(&name.text))
                });
            }
        }
        let names = list.names.iter();
        names.map(|name| states.add(&name.text)).collect()
    }

    /// The numbers of the states in the value of `accept:`, with a warning if there was none.
    pub(crate) fn accepting_states(
        &mut self,
        accept: Option<NameList>,
        states: &mut Names,
    ) -> Vec<u32> {
        let Some(list) = accept else {
            warn(&mut self.warnings, self.first_line, || {
                "there is no `accept:` line, so nothing is accepted".into()
            });
            return Vec::new();
        };
        self.number_states(&list, states)
    }

    /// An error about the file as a whole.
    pub(crate) fn error(&self, message: impl Into<String>) -> Error {
        Error::new(self.first_line, message)
    }

    pub(crate) fn missing_start(&self) -> Error {
        self.error("there is no start state; add a line such as `start: q0`")
    }

    pub(crate) fn missing_kind(&self) -> Error {
        let demand = format!("first line must name the kind: {}", Kind::LIST);
        self.error(match self.body.first() {
            Some(line) if line.number == self.first_line => {
                let found = cited(without_comment(line.text).trim());
                format!("the {demand}, not {found}")
            }
            None if self.entries.is_empty() => format!("the file is empty; its {demand}"),
            _ => format!("the {demand}"),
        })
    }

    /// Checks that every key has been taken, and joins the warnings to the machine.
    pub(crate) fn finish(mut self, machine: Machine) -> Result<Loaded, Error> {
        if let Some(Entry { key, value }) = self.entries.first() {
            let message = format!("the kind `{}` has no key `{key}:`", machine.kind());
            return Err(Error::new(value.number, message));
        }
        self.warnings.append(&mut self.choices.doubts);
        self.warnings.sort_by_key(|warning| warning.line);
        self.choices.notes.sort_by_key(|note| note.line);
        Ok(Loaded {
            machine,
            warnings: self.warnings,
            notes: self.choices.notes,
            states: None,
        })
    }
}

fn has_content(line: &str) -> bool {
    let line = line.trim_start_matches(is_space);
    !line.is_empty() && !line.starts_with('#')
}

/// Splits `Word: value` into the word, in lower case, and the value.
fn split_key(line: &str) -> Option<(String, &str)> {
    let line = line.trim_start_matches(is_space);
    let word_end = line.find(|letter: char| !letter.is_ascii_alphabetic())?;
    let (word, rest) = line.split_at(word_end);
    let value = rest.trim_start_matches(is_space).strip_prefix(':')?;
    // `Start ::= a` is a grammar's rule.
    if word.is_empty() || value.starts_with(":=") {
        return None;
    }
    Some((word.to_ascii_lowercase(), value))
}

/// The key that `word` is, or is a synonym of.
fn known_key(word: &str) -> Option<&'static str> {
    match word {
        "initial" => Some("start"),
        "final" | "accepting" | "accepts" => Some("accept"),
        "outputs" => Some("output"),
        _ => KEYS.into_iter().find(|&key| key == word),
    }
}

/// The message suggests a key that has the same first three letters.
fn unknown_key_message(word: &str) -> String {
    match KEYS.iter().find(|key| key.get(..3) == word.get(..3)) {
        Some(key) => format!("{} is not a key; did you mean `{key}:`?", cited(word)),
        None => format!("{} is not a key", cited(word)),
    }
}

/// Whether a value is written as a set. `{ }` is not one: it lists the two braces as symbols.
fn is_in_set_braces(value: &str) -> bool {
    let value = without_comment(value).trim();
    value.starts_with('{') && value.ends_with('}') && value != "{ }"
}
