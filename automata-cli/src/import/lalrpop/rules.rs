//! Writes the nonterminals as the declarations of a `rules!` block.

use super::conditions;
use super::instances::{Instances, NodeKind};
use super::labels::Labels;
use super::places::Locations;
use super::positions::{Positions, opposite};
use super::spelling::Spelling;
use super::syntax::{
    ActionKind, Alternative, Condition, Grammar, Item, Nonterminal, Side, Symbol, SymbolKind,
    Terminal, selected,
};
use super::types::{self, Types, UNIT};
use super::values::{Values, used_positions};
use crate::import::module::{self, Action, Comments, Gap, Remark, Rule, Term};

/// What the passes have found out about a grammar.
#[derive(Clone, Copy)]
pub(super) struct Analysis<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) instances: &'a Instances<'a>,
    pub(super) types: &'a Types<'a>,
    pub(super) values: &'a Values<'a>,
    pub(super) positions: &'a Positions,
    pub(super) spelling: &'a Spelling<'a>,
    pub(super) locations: &'a Locations,
}

/// What the rules have made use of.
#[derive(Default)]
pub(super) struct Needs {
    start: bool,
    end: bool,
    recovery: bool,
    /// Whether some action asks for a span.
    pub(super) spans: bool,
}

pub(super) struct Writer<'a> {
    analysis: Analysis<'a>,
    pub(super) needs: Needs,
    pub(super) warnings: Vec<Remark>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(analysis: Analysis<'a>) -> Self {
        Self {
            analysis,
            needs: Needs::default(),
            warnings: Vec::new(),
        }
    }

    /// The rule for `nonterminal`, whose type is `ty`.
    pub(super) fn rule(&mut self, nonterminal: &Nonterminal, ty: &str) -> Result<Rule, Remark> {
        let spelling = self.analysis.spelling;
        let mut head = spelling.name(&nonterminal.name).to_owned();
        if !nonterminal.parameters.is_empty() {
            let parameters = nonterminal.parameters.iter().map(|it| spelling.name(it));
            head += &format!("<{}>", parameters.collect::<Vec<_>>().join(", "));
        }
        if ty != UNIT {
            head += &format!(": {ty}");
        }
        let mut rule = Rule {
            comments: nonterminal.comments.clone(),
            head,
            ..Rule::default()
        };
        for attribute in &nonterminal.attributes {
            if attribute.name == "inline" || attribute.name == "cfg" {
                rule.attributes.push(format!("#[{}]", attribute.text));
            } else {
                self.leave_out(attribute.line, &attribute.text);
            }
        }
        for alternative in &nonterminal.alternatives {
            rule.alternatives
                .push(self.alternative(nonterminal, ty, alternative)?);
        }
        if rule.alternatives.is_empty() {
            let name = &nonterminal.name;
            let message = format!("`{name}` is left out, since it has no alternatives");
            self.warnings.push(Remark::new(nonterminal.line, message));
        }
        Ok(rule)
    }

    fn leave_out(&mut self, line: usize, attribute: &str) {
        let message = format!("`#[{attribute}]` is left out, since it has no meaning here");
        self.warnings.push(Remark::new(line, message));
    }

    fn alternative(
        &mut self,
        nonterminal: &Nonterminal,
        ty: &str,
        alternative: &Alternative,
    ) -> Result<module::Alternative, Remark> {
        let Analysis {
            grammar,
            spelling,
            values,
            ..
        } = self.analysis;
        let mut used = used_positions(nonterminal, alternative);
        if ty == UNIT && alternative.action.is_none() {
            used.clear();
        }
        let mut labels = Labels::new(grammar, spelling, alternative, &used);
        let mut code = self.code(alternative, &labels)?;
        if code
            .as_ref()
            .is_some_and(|it| self.is_implied(alternative, ty, &used, &labels, it))
        {
            code = None;
        }

        let mut prelude = Vec::new();
        let mut kept = Vec::new();
        for (position, item) in alternative.items.iter().enumerate() {
            let SymbolKind::Position(marker) = item.symbol.kind else {
                kept.push(position);
                continue;
            };
            let reading = self
                .analysis
                .positions
                .reading(&item.symbol, marker, position);
            match labels.patterns[position].clone() {
                Some(_) if reading.first == position => kept.push(position),
                Some(pattern) => {
                    code = code.or_else(|| Some(tuple(&labels.selected_values())));
                    let mut label = labels.name_of(reading.first);
                    if reading.last != reading.first {
                        label += &format!("..{}", labels.name_of(reading.last));
                    }
                    let place = self.side_of(&label, reading.side);
                    prelude.push(format!("let {pattern} = {place};"));
                }
                None => {}
            }
        }
        if code.is_none() && !values.needs_labels(&alternative.items, &used) {
            labels.patterns.fill(None);
        }

        let mut comments = alternative.comments.clone();
        let terms = self.terms(
            &alternative.items,
            &kept,
            &labels,
            code.is_some(),
            &mut comments,
        );
        let written = alternative.action.as_ref();
        let gap = written.map(|it| it.gap.clone()).unwrap_or_default();
        if code.is_none() {
            comments
                .before
                .extend(gap.trailing.iter().chain(&gap.leading).cloned());
        }
        Ok(module::Alternative {
            comments,
            starts_line: alternative.starts_line,
            attributes: self.attributes(nonterminal, alternative)?,
            terms,
            action: code.map(|code| Action {
                gap,
                prelude,
                code,
                column: written.map_or(0, |it| it.column),
            }),
        })
    }

    /// The code of the alternative's action, with labels in place of `<>`.
    fn code(
        &mut self,
        alternative: &Alternative,
        labels: &Labels<'_>,
    ) -> Result<Option<String>, Remark> {
        Ok(
            match alternative.action.as_ref().map(|action| &action.kind) {
                None => None,
                Some(ActionKind::Position(marker)) => Some(self.side_of("", opposite(*marker))),
                // With one value, the parentheses would draw a warning.
                Some(ActionKind::Code(code)) if code == "(<>)" => {
                    Some(tuple(&labels.selected_values()))
                }
                Some(ActionKind::Code(code) | ActionKind::Fallible(code)) => {
                    Some(labels.fill_in(code)?)
                }
            },
        )
    }

    fn side_of(&mut self, label: &str, side: Side) -> String {
        self.needs.spans = true;
        self.analysis.locations.side_of(label, side)
    }

    /// Whether `code` does only what a rule of the type `ty` does without an action.
    fn is_implied(
        &self,
        alternative: &Alternative,
        ty: &str,
        used: &[usize],
        labels: &Labels<'_>,
        code: &str,
    ) -> bool {
        if alternative.is_fallible() {
            return false;
        }
        if ty == UNIT {
            return matches!(code, "" | "()" | "{}" | "{ }" | "{ () }");
        }
        let &[only] = used else {
            return false;
        };
        // An action may coerce its value, as from `&String` to `&str`, so the types must be equal.
        let symbol = &alternative.items[only].symbol;
        let is_parameter = matches!(&symbol.kind, SymbolKind::Name(name) if name == ty);
        let mut nodes = self.analysis.instances.at(symbol).iter();
        let has_type = nodes.all(|&id| {
            let is_own = self.analysis.instances[id].name == ty;
            (is_parameter && !is_own) || self.analysis.types.of(id) == Some(ty)
        });
        has_type && labels.patterns[only].as_deref() == Some(code)
    }

    /// The terms for the items at the positions `kept`. The comments of the others move up.
    fn terms(
        &mut self,
        items: &[Item],
        kept: &[usize],
        labels: &Labels<'_>,
        has_action: bool,
        comments: &mut Comments,
    ) -> Vec<Term> {
        let mut terms: Vec<Term> = Vec::new();
        for (position, item) in items.iter().enumerate() {
            let mut gap = item.gap.clone();
            if terms.is_empty() || !kept.contains(&position) {
                comments
                    .before
                    .extend(gap.trailing.into_iter().chain(gap.leading));
                gap = Gap::default();
            }
            if !kept.contains(&position) {
                continue;
            }
            let text = match (&labels.patterns[position], &item.symbol.kind) {
                (None, SymbolKind::Error) => "error".to_owned(),
                (None, _) => self.symbol(&item.symbol, position),
                (Some(pattern), _) => {
                    let label = if has_action {
                        pattern
                    } else {
                        selector(pattern)
                    };
                    format!("{label}:{}", self.symbol(&item.symbol, position))
                }
            };
            terms.push(Term { gap, text });
        }
        terms
    }

    /// `symbol`, which has this `position` in its sequence.
    fn symbol(&mut self, symbol: &Symbol, position: usize) -> String {
        let spelling = self.analysis.spelling;
        match &symbol.kind {
            SymbolKind::Name(name) => spelling.name(name).to_owned(),
            SymbolKind::Literal(terminal) => spelling.terminal(terminal),
            SymbolKind::Macro(name, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|it| self.symbol(it, 0)).collect();
                format!("{}<{}>", spelling.name(name), arguments.join(", "))
            }
            SymbolKind::Group(items) => self.group(symbol, items),
            SymbolKind::Repeat(inner, operator) => format!("{}{operator}", self.symbol(inner, 0)),
            SymbolKind::Position(marker) => {
                let reading = self.analysis.positions.reading(symbol, *marker, position);
                let side = opposite(reading.side);
                match side {
                    Side::Start => self.needs.start = true,
                    Side::End => self.needs.end = true,
                }
                spelling.position(side).to_owned()
            }
            SymbolKind::Error if self.analysis.values.is_used(symbol) => {
                self.needs.recovery = true;
                spelling.recovery.clone()
            }
            SymbolKind::Error => "error".to_owned(),
        }
    }

    fn group(&mut self, group: &Symbol, items: &[Item]) -> String {
        let values = self.analysis.values;
        let mut labelled = selected(items);
        if !values.is_used(group) || !values.needs_labels(items, &labelled) {
            labelled.clear();
        }
        let mut terms = Vec::new();
        for (position, item) in items.iter().enumerate() {
            let symbol = self.symbol(&item.symbol, position);
            terms.push(match labelled.iter().position(|&it| it == position) {
                Some(_) if labelled.len() == 1 => format!("x:{symbol}"),
                Some(index) => format!("x{}:{symbol}", index + 1),
                None => symbol,
            });
        }
        match &terms[..] {
            [only] if labelled.is_empty() => only.clone(),
            _ => format!("({})", terms.join(" ")),
        }
    }

    fn attributes(
        &mut self,
        nonterminal: &Nonterminal,
        alternative: &Alternative,
    ) -> Result<Vec<String>, Remark> {
        let mut attributes = Vec::new();
        for attribute in &alternative.attributes {
            if attribute.name == "cfg" {
                attributes.push(attribute.text.clone());
            } else {
                self.leave_out(attribute.line, &attribute.text);
            }
        }
        if let Some(condition) = &alternative.condition {
            let test = self.condition(nonterminal, condition, alternative.line)?;
            attributes.push(format!("when({test})"));
        }
        if alternative.is_fallible() {
            attributes.push("fallible".to_owned());
        }
        Ok(attributes)
    }

    fn condition(
        &mut self,
        nonterminal: &Nonterminal,
        condition: &Condition,
        line: usize,
    ) -> Result<String, Remark> {
        let spelling = self.analysis.spelling;
        let compare = |operator: &str, text: &str| {
            let argument = spelling.terminal(&Terminal::Quoted(text.to_owned()));
            format!(
                "{} {operator} {argument}",
                spelling.name(&condition.parameter)
            )
        };
        let operator = if condition.is_negated { "!=" } else { "==" };
        if !condition.is_regex {
            return Ok(compare(operator, &condition.text));
        }
        let message = "`when` has no regular expressions, so this condition lists \
                       the arguments in this file for which it holds";
        self.warnings.push(Remark::new(line, message));
        let mut equal = Vec::new();
        let mut unequal = Vec::new();
        for argument in self.quoted_arguments(nonterminal, &condition.parameter) {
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

    /// Each quoted text that a macro is given for `parameter`.
    fn quoted_arguments(&self, nonterminal: &Nonterminal, parameter: &str) -> Vec<&'a str> {
        let instances = self.analysis.instances;
        let index = nonterminal.parameters.iter().position(|it| it == parameter);
        let mut texts = Vec::new();
        for node in instances.real() {
            let mut definitions = node.definitions().iter();
            if let (NodeKind::Rule { arguments, .. }, Some(index)) = (&node.kind, index)
                && definitions.any(|it| std::ptr::eq(it.nonterminal, nonterminal))
                && let NodeKind::Terminal(Terminal::Quoted(text)) =
                    &instances[arguments[index]].kind
                && !texts.contains(&text.as_str())
            {
                texts.push(text);
            }
        }
        texts
    }

    /// The inline rules that stand for `@L`, `@R` and the value of `!`, as far as they are used.
    pub(super) fn helpers(&mut self) -> Vec<Rule> {
        let Analysis {
            grammar,
            spelling,
            locations,
            ..
        } = self.analysis;
        let mut rules = Vec::new();
        for (side, is_used) in [(Side::Start, self.needs.start), (Side::End, self.needs.end)] {
            if is_used {
                let head = format!(
                    "{}: {}",
                    spelling.position(side),
                    types::location_type(grammar)
                );
                let mut rule = helper(&head, None, self.side_of("", opposite(side)));
                rule.comments.before.push(match side {
                    Side::Start => "// Where the next symbol starts, as `@L`.".to_owned(),
                    Side::End => "// Where the previous symbol ends, as `@R`.".to_owned(),
                });
                rules.push(rule);
            }
        }
        if self.needs.recovery {
            let ty = types::error_type(grammar, "ErrorRecovery");
            let path = ty.split('<').next().unwrap_or_default();
            let code = format!("{path}::new(e.error, {})", locations.closure());
            rules.push(helper(
                &format!("{}: {ty}", spelling.recovery),
                Some("e:error"),
                code,
            ));
        }
        if let Some(first) = rules.first_mut() {
            first.comments.before.insert(0, String::new());
        }
        rules
    }
}

fn helper(head: &str, term: Option<&str>, code: String) -> Rule {
    let term = term.map(|text| Term {
        gap: Gap::default(),
        text: text.to_owned(),
    });
    let alternative = module::Alternative {
        terms: term.into_iter().collect(),
        action: Some(Action {
            gap: Gap::default(),
            prelude: Vec::new(),
            code,
            column: 0,
        }),
        ..module::Alternative::default()
    };
    Rule {
        attributes: vec!["#[inline]".to_owned()],
        head: head.to_owned(),
        alternatives: vec![alternative],
        ..Rule::default()
    }
}

/// A label that only selects a value, for an item that has `pattern` in the original.
fn selector(pattern: &str) -> &str {
    pattern.strip_prefix("mut ").unwrap_or(pattern)
}

/// The one value, or else a tuple of all.
fn tuple(values: &[String]) -> String {
    match values {
        [only] => only.clone(),
        _ => format!("({})", values.join(", ")),
    }
}
