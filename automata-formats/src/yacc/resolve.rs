//! Names to numbers, and useless rules dropped.

use std::collections::HashMap;

use automata_core::context_free::{Grammar, Production, Shortest, Symbol, reachable};
use automata_core::lr::{Precedence, Precedences};

use super::File;
use super::syntax::Syntax;
use crate::Error;

/// Stands for the end of the input until the terminals have been counted.
const END: Symbol = Symbol::Terminal(u32::MAX);

#[derive(Default)]
struct Names<'a> {
    symbols: HashMap<&'a str, Symbol>,
    terminals: Vec<String>,
    nonterminals: Vec<String>,
}

impl<'a> Names<'a> {
    fn terminal(&mut self, name: &'a str) -> Symbol {
        *self.symbols.entry(name).or_insert_with(|| {
            self.terminals.push(name.into());
            Symbol::Terminal(self.terminals.len() as u32 - 1)
        })
    }

    fn nonterminal(&mut self, name: &'a str) -> Symbol {
        *self.symbols.entry(name).or_insert_with(|| {
            self.nonterminals.push(name.into());
            Symbol::Nonterminal(self.nonterminals.len() as u32 - 1)
        })
    }

    fn of(syntax: &'a Syntax) -> Result<Self, Error> {
        let mut names = Self::default();
        let error = names.terminal("error");
        names.symbols.extend([("YYerror", error), ("YYEOF", END)]);
        for (name, alias, is_end) in &syntax.tokens {
            let symbol = if *is_end {
                *names.symbols.entry(name).or_insert(END)
            } else {
                names.terminal(name)
            };
            names
                .symbols
                .extend(alias.as_deref().map(|alias| (alias, symbol)));
        }
        syntax
            .levels
            .iter()
            .flat_map(|(_, names)| names)
            .for_each(|name| _ = names.terminal(name));
        for rule in &syntax.rules {
            if let Symbol::Terminal(_) = names.nonterminal(&rule.head) {
                return Err(Error::new(
                    rule.line,
                    format!(
                        "`{}` is declared as a token, so it cannot have rules",
                        rule.head
                    ),
                ));
            }
        }
        syntax
            .declared_nonterminals
            .iter()
            .for_each(|name| _ = names.nonterminal(name));
        for (name, line) in syntax.rules.iter().flat_map(|rule| &rule.body) {
            if name.starts_with(['\'', '"']) || name == "YYUNDEF" {
                names.terminal(name);
            } else if !names.symbols.contains_key(name.as_str()) {
                return Err(Error::new(
                    *line,
                    format!("`{name}` has no rules, and is not declared as a token"),
                ));
            }
        }
        Ok(names)
    }

    fn get(&self, name: &str) -> Option<Symbol> {
        self.symbols.get(name).map(|&symbol| {
            if symbol == END {
                Symbol::Terminal(self.terminals.len() as u32)
            } else {
                symbol
            }
        })
    }
}

pub(super) fn file(syntax: &Syntax) -> Result<File, Error> {
    let names = Names::of(syntax)?;
    let number = |name: &str| {
        if let Some(Symbol::Nonterminal(number)) = names.get(name) {
            Some(number)
        } else {
            None
        }
    };
    let production = |rule: &super::syntax::Rule| {
        let body = rule
            .body
            .iter()
            .filter_map(|(name, _)| names.get(name))
            .collect();
        Production {
            head: number(&rule.head).expect("every head is a nonterminal"),
            body,
        }
    };
    let (terminals, nonterminals) = (names.terminals.len(), names.nonterminals.len());
    let mut grammar = Grammar {
        terminals,
        nonterminals,
        productions: syntax.rules.iter().map(production).collect(),
        starts: Vec::new(),
    };

    let shortest = Shortest::of(&grammar);
    let first = syntax
        .rules
        .iter()
        .find(|rule| !rule.head.starts_with("$@"))
        .map(|rule| (rule.head.clone(), rule.line));
    for (name, line) in syntax
        .starts
        .iter()
        .chain(first.iter().filter(|_| syntax.starts.is_empty()))
    {
        let start = number(name)
            .ok_or_else(|| Error::new(*line, format!("the start symbol `{name}` has no rules")))?;
        shortest.length(start as usize).ok_or_else(|| {
            Error::new(*line, format!("the start symbol `{name}` derives no input"))
        })?;
        grammar
            .starts
            .extend((!grammar.starts.contains(&start)).then_some(start));
    }
    let mut kept: Vec<_> = std::mem::take(&mut grammar.productions)
        .into_iter()
        .zip(&syntax.rules)
        .collect();
    let mut first_lines = vec![None; nonterminals];
    kept.iter()
        .rev()
        .for_each(|(production, rule)| first_lines[production.head as usize] = Some(rule.line));
    kept.retain(|(production, _)| {
        production
            .nonterminals()
            .all(|used| shortest.length(used).is_some())
    });
    grammar.productions = kept
        .iter()
        .map(|(production, _)| production.clone())
        .collect();
    let reached = reachable(&grammar);
    kept.retain(|(production, _)| reached[production.head as usize]);
    grammar
        .productions
        .retain(|production| reached[production.head as usize]);
    let warning = |index: usize| {
        let why = if shortest.length(index).is_none() {
            "derives no input"
        } else {
            "is never used"
        };
        Some(Error::new(
            first_lines[index]?,
            format!("`{}` {why}", names.nonterminals[index]),
        ))
    };
    let warnings = (0..nonterminals)
        .filter(|&index| !reached[index])
        .filter_map(warning)
        .collect();

    let mut precedences = Precedences::none(&grammar);
    let terminal = |name: &str| {
        if let Some(Symbol::Terminal(number)) = names.get(name) {
            Some(number)
        } else {
            None
        }
    };
    for (level, (associativity, members)) in syntax.levels.iter().enumerate() {
        for member in members.iter().filter_map(|name| terminal(name)) {
            precedences.terminals[member as usize] = Some(Precedence {
                level,
                associativity: *associativity,
            });
        }
    }
    for (index, (production, rule)) in kept.iter().enumerate() {
        let default = production
            .last_terminal()
            .filter(|_| !syntax.no_default_precedence);
        let source = rule.precedence.as_deref().map_or(default, terminal);
        precedences.productions[index] =
            source.and_then(|terminal| precedences.terminals[terminal as usize]);
    }
    let lines = kept.iter().map(|(_, rule)| rule.line).collect();
    Ok(File {
        grammar,
        precedences,
        lines,
        expected: syntax.expected,
        warnings,
        terminals: names.terminals,
        nonterminals: names.nonterminals,
    })
}
