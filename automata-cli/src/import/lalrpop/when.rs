//! Writes the condition of an alternative as the argument of `when`.

use super::analysis::Analysis;
use super::conditions;
use super::instances::{Instances, NodeKind};
use super::syntax::{Condition, Nonterminal, Terminal};
use crate::import::module::Remark;

/// `condition` is on the given `line` of the macro `nonterminal`.
pub(super) fn write(
    analysis: Analysis<'_>,
    nonterminal: &Nonterminal,
    condition: &Condition,
    line: usize,
    warnings: &mut Vec<Remark>,
) -> Result<String, Remark> {
    let parameter = analysis.spelling.name(&condition.parameter);
    let compare = |operator: &str, text: &str| {
        let argument = analysis
            .spelling
            .terminal(&Terminal::Quoted(text.to_owned()));
        format!("{parameter} {operator} {argument}")
    };
    let operator = if condition.is_negated { "!=" } else { "==" };
    if !condition.is_regex {
        return Ok(compare(operator, &condition.text));
    }
    let message = "`when` has no regular expressions, so this condition lists \
                   the arguments in this file for which it holds";
    warnings.push(Remark::new(line, message));
    let mut equal = Vec::new();
    let mut unequal = Vec::new();
    for argument in quoted_arguments(analysis.instances, nonterminal, &condition.parameter) {
        if conditions::holds(condition, argument, line)? {
            equal.push(compare("==", argument));
        } else {
            unequal.push(compare("!=", argument));
        }
    }
    Ok(match (equal.is_empty(), unequal.is_empty()) {
        (false, _) => equal.join(" || "),
        (true, false) => unequal.join(" && "),
        // The macro is never used.
        (true, true) => compare(operator, &condition.text),
    })
}

/// Whether a macro compares a parameter with a text that it is never given. That may draw a warning
/// here, and draws none from lalrpop.
pub(super) fn has_idle_comparison(analysis: Analysis<'_>, nonterminal: &Nonterminal) -> bool {
    let alternatives = nonterminal.alternatives.iter();
    let mut conditions = alternatives.filter_map(|it| it.condition.as_ref());
    conditions.any(|condition| {
        let given = quoted_arguments(analysis.instances, nonterminal, &condition.parameter);
        !condition.is_regex && !given.contains(&condition.text.as_str())
    })
}

/// Each quoted text that a macro is given for `parameter`.
fn quoted_arguments<'a>(
    instances: &'a Instances<'_>,
    nonterminal: &Nonterminal,
    parameter: &str,
) -> Vec<&'a str> {
    let Some(index) = nonterminal.parameters.iter().position(|it| it == parameter) else {
        return Vec::new();
    };
    let mut texts = Vec::new();
    for node in instances.real() {
        let mut definitions = node.definitions().iter();
        if definitions.any(|it| std::ptr::eq(it.nonterminal, nonterminal))
            && let NodeKind::Rule { arguments, .. } = &node.kind
            && let NodeKind::Terminal(Terminal::Quoted(text)) = &instances[arguments[index]].kind
            && !texts.contains(&text.as_str())
        {
            texts.push(text);
        }
    }
    texts
}
