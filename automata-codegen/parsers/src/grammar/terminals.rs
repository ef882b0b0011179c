//! The terminals: one for each variant of the enum, and then `error`.

use automata_codegen_common::diagnostic::quoted;
use automata_codegen_common::tokens::{TokenKind, TokenSet};
use automata_codegen_syntax::Ident;
use automata_core_grammars::ordered::Map;
use automata_core_grammars::vectors::CollectVec;

use super::ids::TerminalId;
use super::term::Name;

/// The terminals, and the names by which rules may refer to them.
pub(crate) struct Terminals {
    /// Every terminal but `error`.
    pub(crate) list: Vec<Terminal>,
    by_variant: Map<String, TerminalId>,
    by_text: Map<Vec<u8>, Vec<TerminalId>>,
}

/// The terminal of one variant.
pub(crate) struct Terminal {
    pub(crate) variant: Ident,
    /// What errors call it, at compile time and at run time.
    pub(crate) name: String,
    /// Whether one text is all that it matches.
    pub(crate) is_literal: bool,
}

impl Terminals {
    /// The terminals for `tokens`, of which the user wrote the first `declared`. The others were
    /// added for quoted text, and rules cannot refer to them by their variants.
    pub(crate) fn new(tokens: &TokenSet, declared: usize) -> Self {
        let mut by_variant = Map::new();
        let mut by_text = Map::<_, Vec<_>>::new();
        for (index, kind) in tokens.kinds.iter().enumerate() {
            let terminal = TerminalId::new(index);
            if index < declared && kind.is_named {
                by_variant.get_or(kind.variant.to_string(), terminal);
            }
            for text in &kind.texts {
                let owners = by_text.slot(text.bytes.clone());
                if owners.last() != Some(&terminal) {
                    owners.push(terminal);
                }
            }
        }
        let list = tokens.kinds.iter();
        let list = list.map(|kind| Terminal::new(kind, &by_text)).collect_vec();
        Self {
            list,
            by_variant,
            by_text,
        }
    }

    /// The terminal `error`, which stands for what recovery has dropped.
    pub(crate) fn error(&self) -> TerminalId {
        TerminalId::new(self.list.len())
    }

    /// How many terminals there are, with `error`.
    pub(crate) fn count(&self) -> usize {
        self.list.len() + 1
    }

    /// The terminal with this name, or the first of several with this text.
    pub(crate) fn find(&self, name: &Name) -> Option<TerminalId> {
        match name {
            Name::Word(word) => self.find_word(&word.to_string()),
            Name::Quoted(text) => self.with_text(&text.bytes).first().copied(),
            Name::Instance(..) => None,
        }
    }

    /// The terminal that is `error` or a variant of this name.
    pub(crate) fn find_word(&self, word: &String) -> Option<TerminalId> {
        if word == "error" {
            return Some(self.error());
        }
        self.by_variant.get(word).copied()
    }

    /// The terminals that have a `#[token]` with this text.
    pub(crate) fn with_text(&self, text: &Vec<u8>) -> &[TerminalId] {
        self.by_text.get(text).map_or(&[], Vec::as_slice)
    }

    /// The variants that rules may name, in the order of the enum.
    pub(crate) fn declared_variants(&self) -> impl Iterator<Item = String> {
        let declared = self.by_variant.entries().iter();
        declared.map(|(name, _)| name.clone())
    }

    /// What errors call a terminal. The one after `error` is the end of the input.
    pub(crate) fn name(&self, terminal: TerminalId) -> &str {
        match self.list.get(terminal.index()) {
            Some(terminal) => &terminal.name,
            None if terminal == self.error() => "error",
            None => "end of input",
        }
    }
}

impl Terminal {
    fn new(kind: &TokenKind, by_text: &Map<Vec<u8>, Vec<TerminalId>>) -> Self {
        let text = only_text(kind);
        // If variants share a text, as they may in different modes, it does not tell them apart.
        let is_its_own = |text: &&Vec<u8>| by_text.get(text).is_some_and(|all| all.len() == 1);
        let name = match text.filter(is_its_own) {
            Some(text) => quoted(text),
            None => kind.variant.to_string(),
        };
        Self {
            variant: kind.variant.clone(),
            name: kind.description.clone().unwrap_or(name),
            is_literal: text.is_some(),
        }
    }
}

/// The text of a variant that matches nothing else.
fn only_text(kind: &TokenKind) -> Option<&Vec<u8>> {
    let first = &kind.texts.first()?.bytes;
    let is_only = !kind.has_pattern && kind.texts.iter().all(|text| text.bytes == *first);
    is_only.then_some(first)
}
