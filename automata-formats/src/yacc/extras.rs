//! What a `.y` file has that does not bear on its tables, for `automata import`.

use super::characters;
use super::scanner::{Comment, Kind, Scanned};
use super::symbols::Symbols;
use super::syntax::{Alternative, Syntax};

/// The parts of a file that a translation must carry over, or name as left out.
#[derive(Clone, Debug, Default)]
pub struct Extras {
    /// The line of the first `%%`.
    pub rules_line: usize,
    /// The comments outside of code.
    pub comments: Vec<Comment>,
    /// The line and the name of each directive, without its `%`.
    pub directives: Vec<(usize, String)>,
    /// The line of each action.
    pub actions: Vec<usize>,
    /// The line of each `%{`, and that of the second `%%` if code follows it.
    pub other_code: Vec<usize>,
    /// For each terminal, the character that it is or its alias, without quotes.
    pub texts: Vec<Option<String>>,
    /// For each production, its `%dprec`.
    pub preferences: Vec<Option<usize>>,
}

impl Extras {
    /// Those that the scanner's output has. `section` is the position of the first `%%`.
    pub(super) fn of(scanned: &Scanned<'_>, section: usize) -> Self {
        let mut extras = Self {
            rules_line: scanned.tokens[section].line,
            comments: scanned.comments.clone(),
            other_code: scanned.other_code.clone(),
            ..Self::default()
        };
        for (position, token) in scanned.tokens.iter().enumerate() {
            match &token.kind {
                Kind::Directive(name) => extras.directives.push((token.line, name.clone())),
                Kind::Code(_) if position > section => extras.actions.push(token.line),
                _ => {}
            }
        }
        extras
    }

    /// Adds those that need the numbers of the terminals, and the useful `rules`.
    pub(super) fn complete(&mut self, syntax: &Syntax, symbols: &Symbols, rules: &[&Alternative]) {
        self.texts = symbols.terminals.iter().map(|name| text_of(name)).collect();
        for token in &syntax.tokens {
            if let Some(alias) = &token.alias
                && let Some(terminal) = symbols.terminal(&token.name)
                && symbols.terminal(alias) == Some(terminal)
                && let Some(text @ None) = self.texts.get_mut(terminal as usize)
            {
                *text = text_of(&alias.text);
            }
        }
        self.preferences = rules.iter().map(|rule| rule.preference).collect();
    }
}

/// What a character or a string stands for.
fn text_of(literal: &str) -> Option<String> {
    if let Some(byte) = characters::value(literal) {
        return Some(char::from(byte).to_string());
    }
    let mut letters = literal.strip_prefix('"')?.strip_suffix('"')?.chars();
    let mut text = String::new();
    while let Some(letter) = letters.next() {
        if letter == '\\' {
            let escape = format!("'\\{}'", letters.next()?);
            text.push(char::from(characters::value(&escape)?));
        } else {
            text.push(letter);
        }
    }
    Some(text).filter(|text| !text.is_empty())
}
