//! Checks that each nonterminal has at most one label, and that it is a text.

use automata_codegen_common::diagnostic::{Diagnostics, quoted};
use automata_codegen_common::spec::Text;
use automata_core_grammars::ordered::Set;

use crate::grammar::Grammar;

pub(super) fn check_labels(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut labels: Vec<Option<&Text>> = vec![None; grammar.nonterminals.len()];
    // The alternatives and the instances of one declaration all have its label.
    let mut reported = Set::new();
    for (rule, head) in grammar.rules.iter().zip(&grammar.heads) {
        let Some(label) = &rule.label else {
            continue;
        };
        let first = *labels[head.index()].get_or_insert(label);
        let is_text = !label.is_bytes && !label.bytes.is_empty();
        if is_text && label.bytes == first.bytes {
            continue;
        }
        let name = rule.head.to_string();
        if !reported.insert(name.clone()) {
            continue;
        }
        if is_text {
            let message = format!("`{name}` already has the label {}", quoted(&first.bytes));
            diagnostics
                .error(label.span, message)
                .help("a label holds for all rules of its nonterminal, so give it once");
        } else {
            diagnostics
                .error(label.span, "a label is a string that is not empty")
                .help(r#"write it as errors should show it, such as "an expression""#);
        }
    }
}
