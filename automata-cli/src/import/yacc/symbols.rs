//! Gives the symbols of a yacc file names in Rust's style, and declares its tokens.

use std::collections::HashSet;

use automata_core::context_free::Symbol;
use automata_core::lr::advice::PrecedenceSource;
use automata_formats::yacc::File;

use crate::import::module::{Block, Comments, Line};
use crate::import::names::{self, Namer};

/// The number of yacc's token `error`.
const ERROR: usize = 0;

pub(super) struct Symbols {
    nonterminals: Vec<String>,
    /// The last is the end of the input.
    terminals: Vec<Terminal>,
}

#[derive(Default)]
struct Terminal {
    variant: String,
    /// How rules write it: its text in quotes if it has one, and otherwise its variant.
    spelling: String,
    is_in_rule: bool,
    is_after_prec: bool,
}

impl Symbols {
    pub(super) fn of(file: &File) -> Self {
        let mut namer = Namer::default();
        let mut nonterminals = Vec::new();
        for index in 0..file.grammar.nonterminals as u32 {
            let name = file.name(Symbol::Nonterminal(index));
            let wanted = match name.strip_prefix("$@") {
                Some(number) => format!("Action{number}"),
                None => names::camel_case(&name.replace('.', "_")),
            };
            nonterminals.push(namer.claim(&wanted, "Rule"));
        }
        let mut symbols = Self {
            nonterminals,
            terminals: name_terminals(file, &mut namer),
        };
        symbols.note_uses(file);
        symbols
    }

    fn note_uses(&mut self, file: &File) {
        for symbol in file.grammar.productions.iter().flat_map(|it| &it.body) {
            if let Symbol::Terminal(terminal) = symbol {
                self.terminals[*terminal as usize].is_in_rule = true;
            }
        }
        for source in &file.notation.precedence_sources {
            if let PrecedenceSource::Terminal(terminal) = source {
                let terminal = &mut self.terminals[*terminal as usize];
                terminal.is_after_prec = true;
                // It only names a level, so it is no token here.
                if !terminal.is_in_rule {
                    terminal.spelling = terminal.variant.clone();
                }
            }
        }
    }

    pub(super) fn nonterminal(&self, index: u32) -> &str {
        &self.nonterminals[index as usize]
    }

    pub(super) fn terminal(&self, index: u32) -> &str {
        &self.terminals[index as usize].spelling
    }

    pub(super) fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(index) => self.terminal(index),
            Symbol::Nonterminal(index) => self.nonterminal(index),
        }
    }

    /// Whether some rule has the terminal, or takes its precedence.
    pub(super) fn is_used(&self, index: u32) -> bool {
        let terminal = &self.terminals[index as usize];
        terminal.is_in_rule || terminal.is_after_prec
    }

    /// The enum of the tokens. It has those too that no rule uses, since the lexer may yield them.
    pub(super) fn token_enum(&self) -> Block {
        let end = self.terminals.len() - 1;
        let mut entries = Vec::new();
        for (index, terminal) in self.terminals.iter().enumerate() {
            let is_token = terminal.is_in_rule || (!terminal.is_after_prec && index != end);
            if index == ERROR || !is_token {
                continue;
            }
            let Terminal {
                variant, spelling, ..
            } = terminal;
            entries.push(Line::new(if variant == spelling {
                format!("{variant},")
            } else {
                format!("#[token({spelling})] {variant},")
            }));
        }
        let derive = "#[derive(Clone, Copy, Debug, PartialEq, Eq)]";
        Block {
            comments: Comments::default(),
            opening: vec![derive.to_owned(), "pub enum Token {".to_owned()],
            entries,
        }
    }
}

fn name_terminals(file: &File, namer: &mut Namer) -> Vec<Terminal> {
    let mut terminals = Vec::new();
    // Bison tells `'+'` from `"+"`, so only the first of two such is written as its text.
    let mut texts = HashSet::new();
    for index in 0..=file.grammar.terminals {
        let name = file.name(Symbol::Terminal(index as u32));
        let text = file.extras.texts.get(index).and_then(Option::as_deref);
        let wanted = match text {
            _ if index == file.grammar.terminals => "EndOfInput".to_owned(),
            Some("\n") if name.starts_with('\'') => "Newline".to_owned(),
            Some(text) if name.starts_with(['\'', '"']) => names::camel_case(text),
            _ => names::camel_case(&name.replace('.', "_")),
        };
        let variant = if index == ERROR {
            "error".to_owned()
        } else {
            namer.claim(&wanted, "Token")
        };
        let text = text.filter(|&text| texts.insert(text));
        terminals.push(Terminal {
            spelling: text.map_or_else(|| variant.clone(), |text| format!("{text:?}")),
            variant,
            ..Terminal::default()
        });
    }
    terminals
}
