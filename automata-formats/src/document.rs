//! A file in its three parts: the kind, the keys and the other lines.

use automata_core::machine::Machine;
use automata_core::words::Names;

use crate::draft::{Finite, Symbols};
use crate::scanner::{Name, Scanner, is_space, uncommented};
use crate::{Error, Loaded, cited, warn};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Finite(Finite),
    Regex,
    Grammar,
    Pda,
    Counter,
    Turing,
    Pcp,
}

/// The version of the format. A file may state it as `version: 1`.
pub const VERSION: usize = 1;

const KINDS: &str = "dfa, nfa, regex, moore, mealy, grammar, pda, counter, tm or pcp";
const KEYS: [&str; 17] = [
    "accept",
    "alphabet",
    "blank",
    "compact",
    "counters",
    "heads",
    "modified",
    "output",
    "print",
    "stack",
    "stacks",
    "start",
    "states",
    "tape",
    "tapes",
    "version",
    "wildcards",
];
/// The most tapes, heads, stacks or counters.
const MOST: usize = 64;

impl Kind {
    pub(crate) fn of(line: &str) -> Option<Self> {
        let line = uncommented(line).to_lowercase();
        let name = line
            .strip_prefix("kind:")
            .or(line.strip_prefix("type:"))
            .unwrap_or(&line);
        Some(match name.trim_matches(is_space).trim_end_matches(':') {
            "dfa" => Self::Finite(Finite::Dfa),
            "nfa" | "enfa" | "ε-nfa" => Self::Finite(Finite::Nfa),
            "moore" => Self::Finite(Finite::Moore),
            "mealy" => Self::Finite(Finite::Mealy),
            "regex" => Self::Regex,
            "grammar" | "cfg" => Self::Grammar,
            "pda" => Self::Pda,
            "counter" => Self::Counter,
            "tm" | "turing" => Self::Turing,
            "pcp" => Self::Pcp,
            _ => return None,
        })
    }

    /// Whether a word and a colon can begin one of its rules.
    fn allows_colons(self) -> bool {
        matches!(self, Self::Regex | Self::Pcp)
    }
}

/// The names after a key, and its line.
pub(crate) struct Value {
    pub(crate) line: usize,
    pub(crate) names: Vec<Name>,
}

pub(crate) struct Document<'a> {
    pub(crate) kind: Option<Kind>,
    /// The line of the kind, or else the first.
    pub(crate) line: usize,
    keys: Vec<(usize, &'static str, &'a str)>,
    pub(crate) body: Vec<(usize, &'a str)>,
    pub(crate) warnings: Vec<Error>,
}

/// The word before a line's colon, and what follows.
fn split_key(line: &str) -> Option<(String, &str)> {
    let line = line.trim_start_matches(is_space);
    let (key, value) = line.split_at(line.find(|letter: char| !letter.is_ascii_alphabetic())?);
    let value = value
        .trim_start_matches(is_space)
        .strip_prefix(':')
        .filter(|value| !key.is_empty() && !value.starts_with(":="))?;
    Some((key.to_ascii_lowercase(), value))
}

fn known_key(key: &str) -> Option<&'static str> {
    let synonym = match key {
        "initial" => "start",
        "final" | "accepting" | "accepts" => "accept",
        "outputs" => "output",
        key => key,
    };
    KEYS.into_iter().find(|&known| known == synonym)
}

impl<'a> Document<'a> {
    pub(crate) fn is_key(line: &str) -> bool {
        split_key(line).is_some_and(|(key, _)| known_key(&key).is_some())
    }

    pub(crate) fn read(lines: impl Iterator<Item = (usize, &'a str)>) -> Result<Self, Error> {
        let mut lines = lines
            .filter(|(_, text)| {
                !matches!(
                    text.trim_start_matches(is_space).chars().next(),
                    None | Some('#')
                )
            })
            .peekable();
        let line = lines.peek().map_or(1, |first| first.0);
        let kind = lines
            .next_if(|(_, text)| Kind::of(text).is_some())
            .and_then(|(_, text)| Kind::of(text));
        let mut document = Self {
            kind,
            line,
            keys: Vec::new(),
            body: Vec::new(),
            warnings: Vec::new(),
        };
        for (line, text) in lines {
            match split_key(text).map(|(key, value)| (known_key(&key), key, value)) {
                Some((Some(key), _, value)) => {
                    if let Some((first, ..)) = document.keys.iter().find(|other| other.1 == key) {
                        return Err(Error::new(
                            line,
                            format!("`{key}:` was already given on line {first}"),
                        ));
                    }
                    document.keys.push((line, key, value));
                }
                Some((None, key, value))
                    if kind.is_some_and(|kind| !kind.allows_colons())
                        && !value.contains(['>', '→']) =>
                {
                    let near = KEYS.iter().find(|known| known.get(..3) == key.get(..3));
                    let hint =
                        near.map_or(String::new(), |near| format!("; did you mean `{near}:`?"));
                    return Err(Error::new(
                        line,
                        format!("{} is not a key{hint}", cited(&key)),
                    ));
                }
                _ => document.body.push((line, text)),
            }
        }
        match document.name("version")? {
            Some((line, version)) if version.text != VERSION.to_string() => Err(Error::new(
                line,
                format!(
                    "the file has version {} of the format, and this program reads version {VERSION}",
                    cited(&version.text)
                ),
            )),
            _ => Ok(document),
        }
    }

    pub(crate) fn lacks_kind(&self) -> Error {
        let found = self
            .body
            .first()
            .filter(|first| first.0 == self.line)
            .map(|(_, text)| format!(", not {}", cited(uncommented(text).trim())));
        let what = if self.body.is_empty() && self.keys.is_empty() {
            "the file is empty; its"
        } else {
            "the"
        };
        Error::new(
            self.line,
            format!(
                "{what} first line must name the kind: {KINDS}{}",
                found.unwrap_or_default()
            ),
        )
    }

    /// Takes a key's line and text.
    pub(crate) fn text(&mut self, key: &str) -> Option<(usize, &'a str)> {
        let (line, _, value) = self
            .keys
            .remove(self.keys.iter().position(|other| other.1 == key)?);
        Some((line, value))
    }

    /// Takes a key whose names may stand in braces and between commas.
    pub(crate) fn list(&mut self, key: &str) -> Result<Option<Value>, Error> {
        let Some((line, text)) = self.text(key) else {
            return Ok(None);
        };
        let mut scanner = Scanner::new(text);
        scanner.has_classes = true;
        let is_set = text.trim_start().starts_with('{')
            && uncommented(text).ends_with('}')
            && uncommented(text).trim() != "{ }";
        let mut names = scanner
            .names(if is_set { ",{}" } else { "," })
            .map_err(|message| Error::new(line, message))?;
        if key != "alphabet" && key != "blank" {
            names.retain(|name| !name.is_nothing());
        }
        Ok(Some(Value { line, names }))
    }

    pub(crate) fn name(&mut self, key: &str) -> Result<Option<(usize, Name)>, Error> {
        let Some(Value { line, names }) = self.list(key)? else {
            return Ok(None);
        };
        let [name] = names.try_into().map_err(|names: Vec<_>| {
            Error::new(
                line,
                format!(
                    "`{key}:` takes one value, and has {}{}",
                    names.len(),
                    if names.is_empty() {
                        "; `#` and `,` need quotes"
                    } else {
                        ""
                    }
                ),
            )
        })?;
        Ok(Some((line, name)))
    }

    pub(crate) fn choice<T: Copy>(
        &mut self,
        key: &str,
        choices: &[(&str, T)],
    ) -> Result<Option<T>, Error> {
        let Some((line, name)) = self.name(key)? else {
            return Ok(None);
        };
        let names = || {
            choices
                .iter()
                .map(|choice| choice.0)
                .collect::<Vec<_>>()
                .join(", ")
        };
        let found = choices.iter().find(|choice| name.is(choice.0));
        found.map(|choice| Some(choice.1)).ok_or_else(|| {
            Error::new(
                line,
                format!("`{key}:` is one of {}, not {}", names(), cited(&name.text)),
            )
        })
    }

    pub(crate) fn flag(&mut self, key: &str) -> Result<bool, Error> {
        Ok(self.choice(
            key,
            &[
                ("yes", true),
                ("no", false),
                ("true", true),
                ("false", false),
            ],
        )? == Some(true))
    }

    pub(crate) fn count(&mut self, key: &str) -> Result<Option<usize>, Error> {
        let Some((line, name)) = self.name(key)? else {
            return Ok(None);
        };
        let count = name
            .text
            .parse()
            .ok()
            .filter(|count| (1..=MOST).contains(count));
        count.map(Some).ok_or_else(|| {
            Error::new(
                line,
                format!(
                    "`{key}:` takes a number from 1 to the limit of {MOST}, not {}",
                    cited(&name.text)
                ),
            )
        })
    }

    pub(crate) fn symbols(&mut self) -> Result<Symbols, Error> {
        let (Some(value), mut symbols) = (self.list("alphabet")?, Symbols::default()) else {
            return Ok(Symbols::default());
        };
        for name in &value.names {
            symbols
                .read_by(name)
                .map_err(|message| Error::new(value.line, message))?;
        }
        Ok(Symbols {
            is_declared: true,
            ..symbols
        })
    }

    pub(crate) fn lacks_start(&self) -> Error {
        Error::new(
            self.line,
            "there is no start state; add a line such as `start: q0`",
        )
    }

    /// The start, and after it the states that are declared.
    pub(crate) fn states(&mut self) -> Result<Names, Error> {
        let (_, start) = self.name("start")?.ok_or_else(|| self.lacks_start())?;
        let declared = self.list("states")?.map_or(Vec::new(), |value| value.names);
        Ok([start]
            .iter()
            .chain(&declared)
            .map(|name| &name.text)
            .collect())
    }

    /// The states in a key. One that nothing else names is probably a slip.
    pub(crate) fn named_states(&mut self, value: &Value, states: &mut Names) -> Vec<u32> {
        for name in value
            .names
            .iter()
            .filter(|name| states.number(&name.text).is_none() && !states.is_empty())
        {
            warn(&mut self.warnings, value.line, || {
                format!("no rule has the state {}", cited(&name.text))
            });
        }
        value
            .names
            .iter()
            .map(|name| states.add(&name.text))
            .collect()
    }

    pub(crate) fn accepting(&mut self, value: Option<Value>, states: &mut Names) -> Vec<u32> {
        let Some(value) = value else {
            warn(&mut self.warnings, self.line, || {
                "there is no `accept:` line, so nothing is accepted".into()
            });
            return Vec::new();
        };
        self.named_states(&value, states)
    }

    pub(crate) fn finish(self, machine: Machine) -> Result<Loaded, Error> {
        match self.keys.first() {
            Some((line, key, _)) => Err(Error::new(
                *line,
                format!("the kind `{}` has no key `{key}:`", machine.kind()),
            )),
            None => Ok(Loaded {
                machine,
                warnings: self.warnings,
                states: None,
            }),
        }
    }
}
