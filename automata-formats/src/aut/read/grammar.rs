//! The kind `grammar`, for grammars of every Chomsky type.

use std::borrow::Cow;

use automata_core::grammar::{Grammar, Item, Rule};
use automata_core::words::Names;

use crate::error::{AtLine, Error, cited, warn};
use crate::syntax::{ARROW, Document, InputSymbols, Line, Name, Scanner, SingleName, Token};

/// One line of a grammar: `left -> a | b`, or `| c` to go on with the line before.
struct RuleLine {
    number: usize,
    /// It is empty if the line goes on with the one before.
    left: Vec<Name>,
    alternatives: Vec<Vec<Name>>,
}

pub(super) fn read(document: &mut Document) -> Result<Grammar, Error> {
    let is_compact = document.take_flag("compact")?;
    let terminals = document.take_alphabet()?;
    let start = document.take_name("start")?;
    let lines = read_lines(&document.body, is_compact)?;

    let mut grammar = Grammar::new(start_symbol(start.as_ref(), &lines, document)?);
    // Nonterminals are numbered in the order of their rules, and not of their first use.
    for name in lines.iter().flat_map(|line| &line.left) {
        if is_nonterminal(name) {
            grammar.nonterminals.add(&name.text);
        }
    }
    if let Some(start) = start
        && !lines.is_empty()
        && !lines.iter().any(|line| line.left.contains(&start.name))
    {
        warn(&mut document.warnings, start.line, || {
            format!("the start symbol {} has no rules", cited(&start.name.text))
        });
    }

    let builder = GrammarBuilder {
        defined: grammar.nonterminals.clone(),
        grammar,
        terminals,
        warnings: &mut document.warnings,
    };
    builder.build(&lines)
}

fn is_nonterminal(name: &Name) -> bool {
    !name.is_quoted && !name.is_epsilon() && name.text.starts_with(char::is_uppercase)
}

fn read_lines(body: &[Line], is_compact: bool) -> Result<Vec<RuleLine>, Error> {
    let mut lines: Vec<RuleLine> = Vec::with_capacity(body.len());
    for &line in body {
        let line = read_line(line, is_compact).at_line(line.number)?;
        // If a line ends with `|` and the next begins with one, no ε is meant between them.
        if line.left.is_empty()
            && let Some(previous) = lines.last_mut()
        {
            previous.alternatives.pop_if(|last| last.is_empty());
        }
        lines.push(line);
    }
    Ok(lines)
}

fn read_line(line: Line, is_compact: bool) -> Result<RuleLine, String> {
    let text = with_arrow(line.text);
    let mut scanner = if is_compact {
        Scanner::compact(&text)
    } else {
        Scanner::new(&text)
    };
    let mut left = Vec::new();
    let mut alternatives: Vec<Vec<Name>> = Vec::new();
    let mut has_arrow = false;
    while let Some(token) = scanner.next("|→")? {
        match token {
            Token::Name(name) => match alternatives.last_mut() {
                Some(alternative) => alternative.push(name),
                None => left.push(name),
            },
            Token::Mark(ARROW) if !alternatives.is_empty() => {
                return Err(
                    "a rule has one left side and one arrow; the terminal is written `'->'`".into(),
                );
            }
            Token::Mark(mark) => {
                has_arrow |= mark == ARROW;
                alternatives.push(Vec::new());
            }
        }
    }

    let has_left_side = !left.is_empty();
    if has_arrow != has_left_side {
        return Err("a rule has the form `S -> a S b | ε`".into());
    }
    if has_left_side && !left.iter().any(is_nonterminal) {
        return Err("the left side has no nonterminal; those begin with a capital".into());
    }
    // A comment that says nothing was probably meant as a terminal.
    if scanner.met_comment() && scanner.rest().trim().len() == "#".len() {
        return Err("`#` after a space begins a comment; the terminal is written `'#'`".into());
    }
    Ok(RuleLine {
        number: line.number,
        left,
        alternatives,
    })
}

/// On a line that has no arrow, the first `::=` stands for one.
fn with_arrow(line: &str) -> Cow<'_, str> {
    if line.contains("->") || line.contains('→') {
        line.into()
    } else {
        line.replacen("::=", " -> ", 1).into()
    }
}

/// The value of `start:`, or else the left side of the first rule.
fn start_symbol<'a>(
    declared: Option<&'a SingleName>,
    lines: &'a [RuleLine],
    document: &Document,
) -> Result<&'a str, Error> {
    if let Some(SingleName { line, name }) = declared {
        if is_nonterminal(name) {
            return Ok(&name.text);
        }
        let name = cited(&name.text);
        let message = format!("{name} is not a nonterminal; those begin with a capital");
        return Err(Error::new(*line, message));
    }
    let message = "there is no start symbol; add a rule for it first, or `start: S`";
    let first = lines.first().ok_or_else(|| document.error(message))?;
    match first.left.as_slice() {
        [name] => Ok(&name.text),
        _ => Err(Error::new(first.number, message)),
    }
}

/// Turns the names of the rules into terminals and nonterminals.
struct GrammarBuilder<'a> {
    grammar: Grammar,
    terminals: InputSymbols,
    /// The start symbol, and the nonterminals that stand on some left side.
    defined: Names,
    warnings: &'a mut Vec<Error>,
}

impl GrammarBuilder<'_> {
    fn build(mut self, lines: &[RuleLine]) -> Result<Grammar, Error> {
        let mut left = Vec::new();
        for line in lines {
            if !line.left.is_empty() {
                left = self.items(&line.left, line.number)?;
            } else if left.is_empty() {
                return Err(Error::new(line.number, "this `|` has no rule before it"));
            }
            for alternative in &line.alternatives {
                let right = self.items(alternative, line.number)?;
                let left = left.clone();
                self.grammar.rules.push(Rule { left, right });
            }
        }
        self.grammar.alphabet = self.terminals.alphabet;
        Ok(self.grammar)
    }

    fn items(&mut self, names: &[Name], line: usize) -> Result<Vec<Item>, Error> {
        let mut items = Vec::with_capacity(names.len());
        for name in names.iter().filter(|name| !name.is_epsilon()) {
            if self.is_new(name) {
                self.warn_if_doubtful(name, line);
            }
            items.push(if is_nonterminal(name) {
                Item::Nonterminal(self.grammar.nonterminals.add(&name.text))
            } else {
                Item::Terminal(self.terminals.symbol(&name.text).at_line(line)?.0)
            });
        }
        Ok(items)
    }

    fn is_new(&self, name: &Name) -> bool {
        if is_nonterminal(name) {
            self.grammar.nonterminals.number(&name.text).is_none()
        } else {
            self.terminals.alphabet.symbol(&name.text).is_none()
        }
    }

    fn warn_if_doubtful(&mut self, name: &Name, line: usize) {
        let doubt = if self.looks_compact(name) {
            "is read as one symbol; put spaces between symbols, or add `compact: yes`"
        } else if is_nonterminal(name) {
            "has no rules; a terminal with a capital needs quotes"
        } else {
            return;
        };
        warn(self.warnings, line, || {
            format!("{} {doubt}", cited(&name.text))
        });
    }

    /// Whether one of the letters of a long name is a nonterminal, as in `aSb`.
    fn looks_compact(&self, name: &Name) -> bool {
        let is_defined = |letter: char| self.defined.number(&letter.to_string()).is_some();
        !name.is_quoted && name.text.chars().count() > 1 && name.text.chars().any(is_defined)
    }
}
