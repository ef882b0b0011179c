//! Decides which names are tokens and which are nonterminals, and numbers them.

use std::collections::{HashMap, HashSet};

use automata_core::context_free::Symbol;

use super::characters;
use super::syntax::{DeclaredToken, Name, Syntax};
use crate::error::{Error, cited, warn};

/// Stands for the end of the input until the terminals have been counted.
const END: Symbol = Symbol::Terminal(u32::MAX);

/// The symbols of a file. A token can have several names, such as `NUMBER` and `"number"`.
#[derive(Default)]
pub(super) struct Symbols<'a> {
    by_name: HashMap<&'a str, Symbol>,
    pub(super) terminals: Vec<String>,
    pub(super) nonterminals: Vec<String>,
}

impl<'a> Symbols<'a> {
    pub(super) fn of(syntax: &'a Syntax, warnings: &mut Vec<Error>) -> Result<Self, Error> {
        let mut symbols = Self::default();
        symbols.declare_tokens(syntax, warnings);
        symbols.declare_nonterminals(syntax, warnings)?;
        symbols.declare_precedence_tokens(syntax, warnings);
        symbols.declare_bodies(syntax)?;
        symbols.check_codes(syntax, warnings);
        Ok(symbols)
    }

    pub(super) fn get(&self, name: &Name) -> Option<Symbol> {
        match *self.by_name.get(name.text.as_str())? {
            END => Some(Symbol::Terminal(self.terminals.len() as u32)),
            symbol => Some(symbol),
        }
    }

    /// The number of the token called `name`, if there is one.
    pub(super) fn terminal(&self, name: &Name) -> Option<u32> {
        match self.get(name)? {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        }
    }

    /// The number of the nonterminal called `name`, if there is one.
    pub(super) fn nonterminal(&self, name: &Name) -> Option<u32> {
        match self.get(name)? {
            Symbol::Terminal(_) => None,
            Symbol::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }

    /// The symbol called `name`, which is made a token if it is new.
    fn add_terminal(&mut self, name: &'a str) -> Symbol {
        *self.by_name.entry(name).or_insert_with(|| {
            self.terminals.push(name.to_owned());
            Symbol::Terminal(self.terminals.len() as u32 - 1)
        })
    }

    /// The symbol called `name`, which is made a nonterminal if it is new.
    fn add_nonterminal(&mut self, name: &'a str) -> Symbol {
        *self.by_name.entry(name).or_insert_with(|| {
            self.nonterminals.push(name.to_owned());
            Symbol::Nonterminal(self.nonterminals.len() as u32 - 1)
        })
    }

    fn declare_tokens(&mut self, syntax: &'a Syntax, warnings: &mut Vec<Error>) {
        let error = self.add_terminal("error");
        self.by_name.insert("YYerror", error);
        self.by_name.insert("YYEOF", END);
        for token in all_declared_tokens(syntax) {
            if token.code == Some(0) {
                self.by_name.entry(&token.name.text).or_insert(END);
            }
        }
        // A token has at most one alias, and Bison's own tokens have theirs from the start.
        let mut has_alias = HashSet::from(["error", "YYerror", "YYUNDEF"]);
        for token in &syntax.tokens {
            let symbol = self.add_terminal(&token.name.text);
            let Some(alias) = &token.alias else { continue };
            let problem = match self.by_name.get(alias.text.as_str()) {
                Some(&owner) if owner == symbol => continue,
                Some(_) => "that string already stands for another token",
                None if has_alias.insert(&token.name.text) => {
                    self.by_name.insert(&alias.text, symbol);
                    continue;
                }
                None => "that token already has one",
            };
            warn(warnings, alias.line, || {
                let name = cited(&token.name.text);
                format!("{} is no alias of {name}: {problem}", cited(&alias.text))
            });
        }
        // These come last, since a string in a level may be the alias of a later `%token`.
        for token in syntax.levels.iter().flat_map(|level| &level.tokens) {
            self.add_terminal(&token.name.text);
        }
    }

    fn declare_nonterminals(
        &mut self,
        syntax: &'a Syntax,
        warnings: &mut Vec<Error>,
    ) -> Result<(), Error> {
        for rule in &syntax.rules {
            let head = &rule.head.text;
            if let Symbol::Terminal(_) = self.add_nonterminal(head) {
                let message = format!("`{head}` is declared as a token, so it cannot have rules");
                return Err(Error::new(rule.head.line, message));
            }
        }
        for name in &syntax.declared_nonterminals {
            if let Symbol::Terminal(_) = self.add_nonterminal(&name.text) {
                warn(warnings, name.line, || {
                    format!(
                        "{} is a token, so Bison refuses `%nterm` for it",
                        cited(&name.text)
                    )
                });
            }
        }
        Ok(())
    }

    /// A name after `%prec` is a token, even if nothing else declares it.
    fn declare_precedence_tokens(&mut self, syntax: &'a Syntax, warnings: &mut Vec<Error>) {
        for name in syntax
            .rules
            .iter()
            .filter_map(|rule| rule.precedence.as_ref())
        {
            let is_declared = name.is_quoted() || self.get(name).is_some();
            let problem = match self.add_terminal(&name.text) {
                Symbol::Nonterminal(_) => "has rules, so Bison refuses it after `%prec`",
                Symbol::Terminal(_) if is_declared => continue,
                Symbol::Terminal(_) => "is not declared, so `%prec` gives this rule no precedence",
            };
            warn(warnings, name.line, || {
                format!("{} {problem}", cited(&name.text))
            });
        }
    }

    fn declare_bodies(&mut self, syntax: &'a Syntax) -> Result<(), Error> {
        for name in syntax.rules.iter().flat_map(|rule| &rule.body) {
            if name.is_quoted() || name.text == "YYUNDEF" {
                self.add_terminal(&name.text);
            } else if self.get(name).is_none() {
                let message = format!(
                    "`{}` has no rules, and is not declared as a token",
                    name.text
                );
                return Err(Error::new(name.line, message));
            }
        }
        Ok(())
    }

    /// Warns of two tokens that the lexer could not tell apart.
    fn check_codes(&self, syntax: &'a Syntax, warnings: &mut Vec<Error>) {
        let mut owners = HashMap::new();
        for name in &self.terminals {
            if let Some(byte) = characters::value(name) {
                owners.insert(usize::from(byte), name);
            }
        }
        for token in all_declared_tokens(syntax) {
            let Some(code) = token.code else { continue };
            let name = &token.name.text;
            let owner = *owners.entry(code).or_insert(name);
            if owner != name {
                warn(warnings, token.name.line, || {
                    let both = format!("{} and {}", cited(owner), cited(name));
                    format!("{both} both have the code {code}, so Bison refuses them")
                });
            }
        }
    }
}

/// The tokens of all `%token` and precedence declarations.
fn all_declared_tokens(syntax: &Syntax) -> impl Iterator<Item = &DeclaredToken> {
    let in_levels = syntax.levels.iter().flat_map(|level| &level.tokens);
    syntax.tokens.iter().chain(in_levels)
}
