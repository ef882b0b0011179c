//! Writes the nonterminals as the declarations of a `rules!` block.

use std::collections::BTreeMap;

use super::analysis::Analysis;
use super::helpers::Helper;
use super::labels::Labels;
use super::positions::opposite;
use super::syntax::{
    ActionKind, Alternative, Binding, Item, Nonterminal, Side, Symbol, SymbolKind, selected,
};
use super::types::{UNIT, tuple};
use super::values::{used_positions, variables};
use super::when;
use crate::import::module::{self, Action, Comments, Gap, Remark, Rule, Term};
use crate::import::variables::declares_unused;

/// lalrpop says nothing of a rule that no start symbol leads to, so neither should the output.
const ALLOW_UNUSED: &str = "#[allow(unused)]";

/// The rules of a grammar.
pub(super) struct Rules {
    pub(super) rules: Vec<Rule>,
    /// Whether some action asks for a span.
    pub(super) has_spans: bool,
}

/// Writes a rule for each nonterminal, and then the helpers that those use.
pub(super) fn write(analysis: Analysis<'_>, warnings: &mut Vec<Remark>) -> Result<Rules, Remark> {
    let nonterminals = &analysis.grammar.nonterminals;
    let with_nodes = nonterminals.iter().zip(&analysis.instances.generic);
    let public = with_nodes.filter(|(nonterminal, _)| nonterminal.visibility.is_some());
    let starts: Vec<_> = public.map(|(_, &id)| id).collect();
    let reachable = analysis.instances.reachable_names(&starts);

    let mut writer = Writer {
        analysis,
        is_reachable: true,
        is_conditional: false,
        helpers: BTreeMap::new(),
        has_spans: false,
        warnings,
    };
    let mut rules = Vec::new();
    for (nonterminal, ty) in nonterminals.iter().zip(analysis.types.of_nonterminals()?) {
        writer.is_reachable = reachable.contains(nonterminal.name.as_str());
        rules.push(writer.rule(nonterminal, &ty)?);
    }
    for (index, (helper, is_reachable)) in writer.helpers.into_iter().enumerate() {
        let mut rule = helper.rule(analysis);
        if index == 0 {
            rule.comments.before.push(String::new());
        }
        if !is_reachable {
            rule.attributes.push(ALLOW_UNUSED.to_owned());
        }
        rules.push(rule);
    }
    let has_spans = writer.has_spans;
    Ok(Rules { rules, has_spans })
}

struct Writer<'a> {
    analysis: Analysis<'a>,
    /// Whether a start symbol leads to the rule that is being written.
    is_reachable: bool,
    /// Whether the alternative that is being written is under a `#[cfg]`.
    is_conditional: bool,
    /// The helpers so far, and whether a start symbol leads to each.
    helpers: BTreeMap<Helper, bool>,
    has_spans: bool,
    warnings: &'a mut Vec<Remark>,
}

impl Writer<'_> {
    /// The rule for `nonterminal`, whose type is `ty`.
    fn rule(&mut self, nonterminal: &Nonterminal, ty: &str) -> Result<Rule, Remark> {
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
        if !self.is_reachable || when::has_idle_comparison(self.analysis, nonterminal) {
            rule.attributes.push(ALLOW_UNUSED.to_owned());
        }
        for alternative in &nonterminal.alternatives {
            let mut attributes = nonterminal.attributes.iter().chain(&alternative.attributes);
            self.is_conditional = attributes.any(|it| it.name == "cfg");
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
        let mut code = self.code(alternative, &labels);
        if code
            .as_ref()
            .is_some_and(|it| self.is_implied(alternative, ty, &used, &labels, it))
        {
            code = None;
        }

        let (kept, prelude) = self.place_markers(&alternative.items, &mut labels);
        if code.is_none() && !prelude.is_empty() {
            code = Some(tuple(&labels.selected_values()));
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

    /// Decides what becomes of each `@L` and `@R` among `items`. One that is not used is dropped,
    /// and one that is the side of another item becomes a statement. Returns the positions of the
    /// items that stay, and those statements.
    fn place_markers(
        &mut self,
        items: &[Item],
        labels: &mut Labels<'_>,
    ) -> (Vec<usize>, Vec<String>) {
        let mut kept = Vec::new();
        let mut statements = Vec::new();
        for (position, item) in items.iter().enumerate() {
            let SymbolKind::Position(marker) = item.symbol.kind else {
                kept.push(position);
                continue;
            };
            let Some(pattern) = labels.patterns[position].clone() else {
                continue;
            };
            let positions = self.analysis.positions;
            let reading = positions.reading(&item.symbol, marker, position);
            if reading.first == position {
                kept.push(position);
                continue;
            }
            let mut part = labels.name_of(reading.first);
            if reading.last != reading.first {
                part += &format!("..{}", labels.name_of(reading.last));
            }
            let place = self.side_of(&part, reading.side);
            statements.push(format!("let {pattern} = {place};"));
        }
        (kept, statements)
    }

    /// The code of the alternative's action, with labels in place of `<>`.
    fn code(&mut self, alternative: &Alternative, labels: &Labels<'_>) -> Option<String> {
        match alternative.action.as_ref().map(|action| &action.kind) {
            None => None,
            Some(ActionKind::Position(marker)) => Some(self.side_of("", opposite(*marker))),
            // With one value, the parentheses would draw a warning.
            Some(ActionKind::Code(code)) if code == "(<>)" => {
                Some(tuple(&labels.selected_values()))
            }
            Some(ActionKind::Code(code) | ActionKind::Fallible(code)) => Some(labels.fill_in(code)),
        }
    }

    fn side_of(&mut self, label: &str, side: Side) -> String {
        self.has_spans = true;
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
                self.has_spans = true;
                self.helper(Helper::Position(opposite(reading.side)))
            }
            SymbolKind::Error if self.analysis.values.is_used(symbol) => {
                self.helper(Helper::Recovery)
            }
            SymbolKind::Error => "error".to_owned(),
        }
    }

    /// The name of `helper`, which the output now needs.
    fn helper(&mut self, helper: Helper) -> String {
        *self.helpers.entry(helper).or_default() |= self.is_reachable && !self.is_conditional;
        helper.name(self.analysis).to_owned()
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

    fn has_unused_variable(&self, alternative: &Alternative) -> bool {
        let parameters = self.analysis.grammar.parameters.iter();
        let mut outer: Vec<_> = parameters.map(|it| it.name.as_str()).collect();
        for item in &alternative.items {
            if let Binding::Pattern(pattern) = &item.binding {
                outer.extend(variables(pattern));
            }
        }
        alternative
            .code()
            .is_some_and(|code| declares_unused(code, &outer))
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
            let test = when::write(
                self.analysis,
                nonterminal,
                condition,
                alternative.line,
                self.warnings,
            )?;
            attributes.push(format!("when({test})"));
        }
        if alternative.is_fallible() {
            attributes.push("fallible".to_owned());
        }
        // lalrpop silences this lint for most grammars, so their actions may well trip it.
        if self.has_unused_variable(alternative) {
            attributes.push("allow(unused_variables)".to_owned());
        }
        Ok(attributes)
    }
}

/// A label that only selects a value, for an item that has `pattern` in the original.
fn selector(pattern: &str) -> &str {
    pattern.strip_prefix("mut ").unwrap_or(pattern)
}
