//! Looks up the tokens that the option `implied` names.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::tokens::TokenSet;
use automata_core_grammars::vectors::CollectVec;

use crate::grammar::{Grammar, Name, Symbol, TerminalId, Terminals};
use crate::spec;

/// A terminal that a line break stands for, and where it does.
pub(crate) struct Implied {
    pub(crate) terminal: TerminalId,
    pub(crate) after: Vec<TerminalId>,
    pub(crate) before: Vec<TerminalId>,
}

impl Implied {
    pub(crate) fn of(
        written: &spec::Implied,
        grammar: &Grammar,
        tokens: &TokenSet,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let terminals = &grammar.terminals;
        let mut all_of = |names: &[Name]| -> Vec<TerminalId> {
            let each = names
                .iter()
                .map(|it| find_tokens(it, terminals, diagnostics));
            each.flatten().collect_vec()
        };
        let after = all_of(&written.after);
        let before = all_of(&written.before);

        let name = &written.token;
        let terminal = *find_tokens(name, terminals, diagnostics).first()?;
        let shown = name.shown();
        if !tokens.kinds[terminal.index()].fields.is_empty() {
            let message = format!("`{shown}` holds a value, so the parser cannot insert it");
            diagnostics
                .error(name.span(), message)
                .help("give `implied` a token without a value, or a new name");
            return None;
        }
        let mut symbols = grammar.productions.iter().flat_map(|it| &it.symbols);
        if diagnostics.errors() == 0 && !symbols.any(|&it| it == Symbol::Terminal(terminal)) {
            diagnostics
                .error(name.span(), format!("no rule uses `{shown}`"))
                .help(format!(
                    "end a statement with it: `Statement -> Expr {shown}`"
                ));
        }
        Some(Self {
            terminal,
            after,
            before,
        })
    }
}

/// The tokens with this name or text. Several may share a text, each in a mode of its own.
pub(super) fn find_tokens(
    name: &Name,
    terminals: &Terminals,
    diagnostics: &mut Diagnostics,
) -> Vec<TerminalId> {
    let mut found = match name {
        Name::Word(_) | Name::Instance(..) => terminals.find(name).into_iter().collect_vec(),
        Name::Quoted(text) => terminals.with_text(&text.bytes).to_vec(),
    };
    found.retain(|&terminal| terminal != terminals.error());
    // After another mistake, a rule has probably been reported for the same name.
    if found.is_empty() && diagnostics.errors() == 0 {
        let known = terminals
            .list
            .iter()
            .map(|it| it.name.clone())
            .collect_vec();
        let shown = name.shown();
        let otherwise = "name a variant, or a text that a rule quotes".to_owned();
        diagnostics
            .error(name.span(), format!("`{shown}` is not a token"))
            .suggest(&shown, &known, otherwise);
    }
    found
}
