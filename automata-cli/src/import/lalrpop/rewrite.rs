//! Changes the Rust code of a grammar where it refers to lalrpop's own items.

use super::syntax::Grammar;
use crate::import::module::Module;
use crate::import::rust::{self, Kind, Piece};

/// The lifetime of the source in a module with `#[automaton]`.
const SOURCE: &str = "'s";

pub(super) struct Rewriter {
    /// The lifetimes that are the source's in the original.
    source_lifetimes: Vec<String>,
    /// The new name of a lifetime that is called `'s` but is not the source's.
    spare_lifetime: String,
    /// Whether `Token<'input>` must become `Token`, since no token holds its text.
    drops_token_lifetime: bool,
}

/// The lifetimes in a type, without `'static`.
pub(super) fn lifetimes(ty: &str) -> Vec<String> {
    let tokens = rust::tokens(ty).into_iter();
    let lifetimes = tokens.filter(|it| it.kind == Kind::Lifetime && it.text != "'static");
    lifetimes.map(|token| token.text.to_owned()).collect()
}

impl Rewriter {
    pub(super) fn new(grammar: &Grammar, tokens_borrow: bool) -> Self {
        let mut spare_lifetime = "'t".to_owned();
        while grammar.generics.contains(&spare_lifetime) {
            spare_lifetime.push('t');
        }
        Self {
            source_lifetimes: lifetimes(grammar.external.token_type.as_deref().unwrap_or("'input")),
            spare_lifetime,
            drops_token_lifetime: !tokens_borrow,
        }
    }

    pub(super) fn is_source(&self, lifetime: &str) -> bool {
        self.source_lifetimes.iter().any(|it| it == lifetime)
    }

    pub(super) fn module(&self, module: &mut Module) {
        let mut texts: Vec<_> = module.options.iter_mut().collect();
        texts.extend(module.imports.iter_mut().map(|line| &mut line.code));
        if let Some(block) = &mut module.tokens {
            texts.extend(&mut block.opening);
            texts.extend(block.entries.iter_mut().map(|line| &mut line.code));
        }
        for rule in &mut module.rules {
            texts.push(&mut rule.head);
            let actions = rule.alternatives.iter_mut().flat_map(|it| &mut it.action);
            texts.extend(actions.map(|action| &mut action.code));
        }
        for text in texts {
            *text = self.code(text);
        }
    }

    fn code(&self, code: &str) -> String {
        rust::replace_tokens(code, |tokens, index| self.token(tokens, index))
    }

    fn token(&self, tokens: &[Piece<'_>], index: usize) -> Option<String> {
        let text = tokens[index].text;
        if self.drops_token_lifetime && is_in_token_arguments(tokens, index) {
            return Some(String::new());
        }
        match text {
            "lalrpop_util" | "__lalrpop_util" => Some("automata::lalrpop".to_owned()),
            _ if self.is_source(text) => Some(SOURCE.to_owned()),
            SOURCE => Some(self.spare_lifetime.clone()),
            _ => None,
        }
    }
}

/// Whether the token at `index` is one of the last three of `Token<'input>`.
fn is_in_token_arguments(tokens: &[Piece<'_>], index: usize) -> bool {
    let mut starts = (1..=3).filter_map(|distance| index.checked_sub(distance));
    starts.any(|start| {
        let texts = tokens[start..].iter().take(4).map(|token| token.text);
        texts.eq(["Token", "<", "'input", ">"]) && rust::is_free_word(tokens, start)
    })
}
