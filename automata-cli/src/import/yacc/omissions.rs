//! Names the parts of a yacc file that are not translated.

use std::collections::BTreeMap;

use automata_core::context_free::Symbol;
use automata_formats::yacc::File;

use crate::import::module::Remark;

/// The directives whose meaning is in the output.
const TRANSLATED: [&str; 15] = [
    "binary",
    "default-prec",
    "dprec",
    "empty",
    "glr-parser",
    "left",
    "no-default-prec",
    "nonassoc",
    "nterm",
    "prec",
    "precedence",
    "right",
    "start",
    "term",
    "token",
];

pub(super) fn of(file: &File) -> Vec<Remark> {
    let extras = &file.extras;
    let mut warnings = Vec::new();
    for warning in &file.warnings {
        let is_dropped =
            ["derives no input", "is never used"].map(|it| warning.message.ends_with(it));
        let consequence = if is_dropped.contains(&true) {
            ", and is left out"
        } else {
            ""
        };
        warnings.push(Remark::new(
            warning.line,
            format!("{}{consequence}", warning.message),
        ));
    }
    warnings.extend(left_out("this action", &extras.actions));
    warnings.extend(left_out("this code", &extras.other_code));
    let mut directives = BTreeMap::<_, Vec<_>>::new();
    for (line, name) in &extras.directives {
        if !TRANSLATED.contains(&name.as_str()) {
            directives.entry(name).or_default().push(*line);
        }
    }
    for (name, lines) in directives {
        warnings.extend(left_out(&format!("`%{name}`"), &lines));
    }
    let end = Symbol::Terminal(file.grammar.terminals as u32);
    for (production, &line) in file.grammar.productions.iter().zip(&file.lines) {
        if production.body.contains(&end) {
            let message = "a rule cannot have the end of the input here, \
                           so that is a token which the lexer must yield";
            warnings.push(Remark::new(line, message));
        }
    }
    warnings
}

/// One warning for all the `lines` that have `what`.
fn left_out(what: &str, lines: &[usize]) -> Option<Remark> {
    let (first, others) = lines.split_first()?;
    let message = match others {
        [] => format!("{what} is left out"),
        [only] => format!("{what} is left out, and so is the one on line {only}"),
        [.., last] => {
            let count = others.len();
            format!("{what} is left out, and so are {count} more, up to line {last}")
        }
    };
    Some(Remark::new(*first, message))
}
