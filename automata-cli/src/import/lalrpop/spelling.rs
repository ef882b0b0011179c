//! What the symbols of a grammar are called in the output.

use std::collections::HashMap;

use super::lexer_rules::LexerRule;
use super::syntax::{Grammar, Side, SymbolKind, Terminal};
use crate::import::module::Remark;
use crate::import::names::{self, Namer};

pub(super) struct Spelling<'g> {
    /// The nonterminals and parameters that cannot keep their names.
    renamed: HashMap<&'g str, String>,
    /// The terminals that are not written as quoted text.
    terminals: HashMap<Terminal, String>,
    /// The inline rules for `@L`, `@R` and the value of `!`.
    start: String,
    end: String,
    pub(super) recovery: String,
}

impl<'g> Spelling<'g> {
    pub(super) fn of(
        grammar: &'g Grammar,
        lexer: &[LexerRule],
        warnings: &mut Vec<Remark>,
    ) -> Self {
        let mut namer = Namer::default();
        let mut written = Vec::new();
        for nonterminal in &grammar.nonterminals {
            written.push((nonterminal.line, &nonterminal.name));
            written.extend(
                nonterminal
                    .parameters
                    .iter()
                    .map(|it| (nonterminal.line, it)),
            );
        }
        for (_, name) in &written {
            namer.reserve(name);
        }
        let mut renamed = HashMap::new();
        for (line, name) in written {
            if !names::is_usable(name) && !renamed.contains_key(name.as_str()) {
                let new_name = namer.claim(&names::camel_case(name), "Rule");
                let message = format!("`{name}` cannot be a name here, so it is `{new_name}`");
                warnings.push(Remark::new(line, message));
                renamed.insert(name.as_str(), new_name);
            }
        }
        let mut terminals = external_names(grammar, &mut namer);
        terminals.extend(variant_names(grammar, lexer, &mut namer));
        Self {
            renamed,
            terminals,
            start: namer.claim("Start", "Position"),
            end: namer.claim("End", "Position"),
            recovery: namer.claim("Recovery", "Value"),
        }
    }

    /// The spelling of a nonterminal, a parameter, or a terminal that has a name.
    pub(super) fn name<'a>(&'a self, name: &'a str) -> &'a str {
        let terminal = self.terminals.get(&Terminal::Named(name.to_owned()));
        terminal
            .or(self.renamed.get(name))
            .map_or(name, String::as_str)
    }

    pub(super) fn terminal(&self, terminal: &Terminal) -> String {
        match (self.terminals.get(terminal), terminal) {
            (Some(name), _) | (None, Terminal::Named(name)) => name.clone(),
            (None, Terminal::Quoted(text) | Terminal::Regex(text)) => format!("{text:?}"),
        }
    }

    /// The name of `terminal`, unless it is written as quoted text.
    pub(super) fn variant(&self, terminal: &Terminal) -> Option<&str> {
        self.terminals.get(terminal).map(String::as_str)
    }

    /// The names of the inline rules that the output may add.
    pub(super) fn helpers(&self) -> [&str; 3] {
        [&self.start, &self.end, &self.recovery]
    }

    /// The inline rule for `@L` or `@R`.
    pub(super) fn position(&self, side: Side) -> &str {
        match side {
            Side::Start => &self.start,
            Side::End => &self.end,
        }
    }
}

/// The terminals of an `extern` block keep their names if they can.
fn external_names(grammar: &Grammar, namer: &mut Namer) -> HashMap<Terminal, String> {
    let mut spellings = HashMap::new();
    for conversion in &grammar.external.conversions {
        let wanted = match &conversion.terminal {
            Terminal::Named(name) if names::is_usable(name) => name.clone(),
            Terminal::Named(name) => names::camel_case(name),
            Terminal::Regex(_) => "Pattern".to_owned(),
            Terminal::Quoted(_) => continue,
        };
        let entry = spellings.entry(conversion.terminal.clone());
        entry.or_insert_with(|| namer.claim(&wanted, "Token"));
    }
    spellings
}

/// The terminals of lalrpop's own lexer become variants, unless they are just their own text.
fn variant_names(
    grammar: &Grammar,
    lexer: &[LexerRule],
    namer: &mut Namer,
) -> HashMap<Terminal, String> {
    let mut spellings = HashMap::new();
    for rule in lexer {
        // A token that never wins has no rule, so its text could not stand for it.
        let is_own_text =
            rule.terminal.as_ref() == Some(&rule.pattern) && !rule.standing.never_wins;
        let wanted = match &rule.terminal {
            Some(Terminal::Quoted(_)) if is_own_text => continue,
            Some(Terminal::Quoted(name) | Terminal::Named(name)) => names::camel_case(name),
            Some(regex) => name_for_regex(grammar, regex),
            None => continue,
        };
        if let Some(terminal) = &rule.terminal {
            let entry = spellings.entry(terminal.clone());
            entry.or_insert_with(|| namer.claim(&wanted, "Text"));
        }
    }
    spellings
}

/// A regular expression is named after its word, as in `(?i)select`, or else after the first
/// nonterminal that has it in an alternative, best as its only symbol.
fn name_for_regex(grammar: &Grammar, terminal: &Terminal) -> String {
    if let Terminal::Regex(regex) = terminal {
        let word = regex
            .trim_start_matches("(?i)")
            .trim_start_matches("(?i-u)");
        if !word.is_empty() && word.chars().all(|it| it.is_ascii_alphabetic() || it == '_') {
            return names::camel_case(word);
        }
    }
    let mut users = Vec::new();
    for nonterminal in &grammar.nonterminals {
        for alternative in &nonterminal.alternatives {
            let kinds = alternative.items.iter().map(|item| &item.symbol.kind);
            let symbols = kinds.filter(|kind| !matches!(kind, SymbolKind::Position(_)));
            let is_it =
                |kind: &SymbolKind| matches!(kind, SymbolKind::Literal(it) if it == terminal);
            if symbols.clone().any(is_it) {
                users.push((symbols.count(), &nonterminal.name));
            }
        }
    }
    let best = users.into_iter().min_by_key(|&(length, _)| length);
    best.map_or_else(|| "Pattern".to_owned(), |(_, name)| names::camel_case(name))
}
