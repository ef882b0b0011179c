//! The kind `grammar`, for grammars of every Chomsky type.

mod brackets;
mod cutter;
mod doubts;
mod ellipses;
mod empty_word;
mod lines;
mod operators;
mod prose;
mod separators;
mod symbols;
mod words;

use automata_core::grammar::{Grammar, Item, Rule};
use automata_core::words::Names;

use crate::error::{AtLine, Error, cited, warn};
use crate::syntax::{Document, InputSymbols, Name, SingleName};
use lines::{RuleLine, is_nonterminal};
use symbols::Declared;

pub(super) fn read(document: &mut Document) -> Result<Grammar, Error> {
    let has_compact_key = document.has_key("compact");
    let is_compact = document.take_flag("compact")?;
    let terminals = document.take_alphabet()?;
    let start = document.take_name("start")?;
    let declared = Declared {
        is_compact: has_compact_key.then_some(is_compact),
        has_start: start.is_some(),
        terminals: &terminals,
        nonterminals: &document.inner_symbols,
    };
    let choices = &mut document.choices;
    let mut lines = separators::read_alternatives(&document.body, &declared, choices)?;
    empty_word::replace_empty_words(&mut lines, &terminals, choices);
    for line in &mut lines {
        check_left_side(line)?;
        ellipses::fill_in(line, choices);
    }
    doubts::doubt_signs(&lines, choices);
    // A declared alphabet leaves no doubt about what is a terminal.
    if !terminals.is_declared && !choices.is_literal() {
        operators::doubt_operators(&lines, choices);
        brackets::doubt_brackets(&lines, choices);
        prose::doubt_prose(&lines, choices);
    }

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

fn check_left_side(line: &RuleLine) -> Result<(), Error> {
    if line.left.is_empty() || line.left.iter().any(is_nonterminal) {
        return Ok(());
    }
    let message = "the left side has no nonterminal; those begin with a capital";
    Err(Error::new(line.number, message))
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
