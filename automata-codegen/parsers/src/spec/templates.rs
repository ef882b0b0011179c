//! Writes out the rules that have parameters: once for each instance that the grammar uses.
//!
//! Idea: an instance is known by its spelling, such as `Pair<Name, Expr+>`. Its rules are those of
//! its template whose conditions hold, with the arguments in the place of the parameters. They may
//! use further instances, which wait in a worklist.
//!
//! This is done while the module is read, and before any name is looked up. So quoted text that is
//! only compared in conditions never reaches a rule, and does not become a token.
//!
//! Cost: `A<T> -> A<B<T>>` would go on for ever, so there are limits. The worklist is a stack,
//! which reaches the limit on nesting in few steps.

use automata_codegen_common::diagnostic::{Diagnostics, counted, shortened};
use automata_codegen_syntax::Ident;
use automata_core_grammars::ordered::{Map, Set, sort_by_key};
use automata_core_grammars::vectors::CollectVec;

use super::rule::WrittenRule;
use super::term::NEST_LIMIT;
use crate::grammar::{Application, GrammarRule, Name, Term, TermKind};

/// The most instances in one grammar.
const MOST_INSTANCES: usize = 10_000;
/// The most bytes in the spelling of one instance. Each step of `A<T> -> A<(T T)>` doubles it.
const LONGEST_SPELLING: usize = 4096;

/// The rules without parameters and those of all instances, in the order in which they are written.
pub(super) fn write_out(
    written: &[WrittenRule],
    diagnostics: &mut Diagnostics,
) -> Vec<GrammarRule> {
    let mut writer = Writer {
        written,
        by_head: by_head(written, diagnostics),
        depths: Map::new(),
        pending: Vec::new(),
        used: Set::new(),
        is_reported: vec![false; written.len()],
        has_overflowed: false,
        rules: Vec::new(),
        diagnostics,
    };
    for (origin, plain) in written.iter().enumerate() {
        if !plain.rule.has_parameters() {
            writer.add_rule(origin, &plain.rule.name, &[]);
        }
    }
    while let Some(instance) = writer.pending.pop()
        && !writer.has_overflowed
    {
        writer.add_instance(&instance);
    }
    if writer.has_overflowed {
        // The later passes would take long over them, and find nothing of use.
        writer.rules.retain(|rule| !rule.has_parameters());
    }
    writer.warn_of_unused();
    let mut rules = writer.rules;
    sort_by_key(&mut rules, |rule| rule.origin);
    rules
}

/// Warns of each text or name in a condition that is no argument of any of the `instances`.
///
/// Such a comparison always has the same result, so one of its sides is probably misspelt.
pub(super) fn warn_of_idle_comparisons(
    written: &[WrittenRule],
    instances: &[GrammarRule],
    diagnostics: &mut Diagnostics,
) {
    let mut arguments = Set::new();
    let mut templates = Set::new();
    let mut known = Vec::new();
    for instance in instances.iter().filter(|it| it.has_parameters()) {
        templates.insert(instance.head.to_string());
        for spelling in instance.arguments.iter().map(Term::spelling) {
            if arguments.insert(spelling.clone()) {
                known.push(spelling);
            }
        }
    }
    for WrittenRule {
        rule, condition, ..
    } in written
    {
        let Some(condition) = condition else {
            continue;
        };
        if rule.may_be_unused || !templates.contains(&rule.head.to_string()) {
            continue;
        }
        for term in condition.compared() {
            let spelling = term.spelling();
            let is_name = matches!(term.kind, TermKind::Name(_));
            let is_parameter = rule.parameters.iter().any(|it| *it == spelling);
            // To add it to the set keeps a repeated mistake from being reported again.
            if is_name && !is_parameter && arguments.insert(spelling.clone()) {
                let message = format!(
                    "no instance of `{}` has the argument `{spelling}`",
                    rule.head
                );
                let otherwise = "pass it somewhere, or remove this comparison".to_owned();
                diagnostics
                    .warning(term.span, message)
                    .suggest(&spelling, &known, otherwise);
            }
        }
    }
}

/// The positions of each nonterminal's rules, without those that differ from the first in how many
/// parameters they have.
fn by_head(written: &[WrittenRule], diagnostics: &mut Diagnostics) -> Map<String, Vec<usize>> {
    let mut by_head = Map::<_, Vec<usize>>::new();
    let mut reported = Set::new();
    for (origin, WrittenRule { rule, .. }) in written.iter().enumerate() {
        let origins = by_head.slot(rule.name.clone());
        let first = origins.first().map_or(rule, |&it| &written[it].rule);
        if first.parameters.len() == rule.parameters.len() {
            origins.push(origin);
        } else if reported.insert(&rule.name) {
            let message = format!(
                "`{}` has {} here, but {} in its first rule",
                rule.head,
                counted(rule.parameters.len(), "parameter"),
                first.parameters.len(),
            );
            diagnostics.error(rule.head.span(), message);
        }
    }
    by_head
}

struct Writer<'a> {
    written: &'a [WrittenRule],
    by_head: Map<String, Vec<usize>>,
    /// How deep each instance nests, by its spelling. It has all that have been met.
    depths: Map<String, usize>,
    /// The instances whose rules are still to be written.
    pending: Vec<Application>,
    /// The templates that have instances.
    used: Set<String>,
    /// For each written rule, whether a mistake in it has been reported, for any of its instances.
    is_reported: Vec<bool>,
    /// Whether a limit has been reported. No further instance is made after that.
    has_overflowed: bool,
    rules: Vec<GrammarRule>,
    diagnostics: &'a mut Diagnostics,
}

/// A mistake in a rule, which has been reported.
struct Reported;

impl Writer<'_> {
    fn add_instance(&mut self, instance: &Application) {
        let name = instance.spelling();
        let origins = self.by_head.get(&instance.template.to_string());
        let origins = origins.expect("only a template has instances").clone();
        let count = self.rules.len();
        for &origin in &origins {
            if self.applies(origin, &instance.arguments) {
                self.add_rule(origin, &name, &instance.arguments);
            }
        }
        if self.rules.len() == count {
            // The instance exists even without alternatives. It matches nothing.
            let mut rule = self.copy(origins[0], &name, &instance.arguments);
            rule.branches.clear();
            self.rules.push(rule);
        }
    }

    fn applies(&self, origin: usize, arguments: &[Term]) -> bool {
        let written = &self.written[origin];
        let spell = |term: &Term| {
            let mut term = term.clone();
            substitute(&mut term, &written.rule.parameters, arguments);
            term.spelling()
        };
        let condition = written.condition.as_ref();
        condition.is_none_or(|condition| condition.holds(arguments, &spell))
    }

    /// The rule at `origin` as one of the nonterminal `name`. Its terms are still as written.
    fn copy(&self, origin: usize, name: &str, arguments: &[Term]) -> GrammarRule {
        GrammarRule {
            name: name.to_owned(),
            arguments: arguments.to_vec(),
            origin,
            ..self.written[origin].rule.clone()
        }
    }

    fn add_rule(&mut self, origin: usize, name: &str, arguments: &[Term]) {
        let mut rule = self.copy(origin, name, arguments);
        let mut has_mistake = false;
        for term in rule.branches.iter_mut().flatten() {
            substitute(term, &rule.parameters, arguments);
            if !self.is_reported[origin] {
                has_mistake |= self.name_instances(term).is_err();
                has_mistake |= self.check_symbols(term).is_err();
            }
        }
        self.is_reported[origin] |= has_mistake;
        if self.is_reported[origin] {
            rule.branches.clear();
        }
        if let Some(Name::Word(level)) = &rule.precedence
            && let Some(position) = rule.parameters.iter().position(|it| it == level)
            && let TermKind::Name(argument) = &arguments[position].kind
        {
            rule.precedence = Some(argument.clone());
        }
        self.rules.push(rule);
    }

    /// Replaces each application in `term` by the name of its instance, from the inside out.
    fn name_instances(&mut self, term: &mut Term) -> Result<(), Reported> {
        for child in term.children_mut() {
            self.name_instances(child)?;
        }
        if let TermKind::Application(application) = &term.kind {
            let spelling = self.instance(application)?;
            term.kind = TermKind::Name(Name::Instance(spelling, term.span));
        }
        Ok(())
    }

    /// The name of an application's instance, which joins the worklist if it is new.
    fn instance(&mut self, application: &Application) -> Result<String, Reported> {
        let spelling = application.spelling();
        if self.depths.get(&spelling).is_some() {
            return Ok(spelling);
        }
        self.check_arity(&application.template, application.arguments.len())?;
        let depths = application.arguments.iter().map(|it| self.depth(it));
        let depth = 1 + depths.max().unwrap_or(0);
        self.check_limits(&application.template, &spelling, depth)?;
        self.depths.get_or(spelling.clone(), depth);
        self.used.insert(application.template.to_string());
        self.pending.push(application.clone());
        Ok(spelling)
    }

    fn depth(&self, term: &Term) -> usize {
        if let TermKind::Name(Name::Instance(spelling, _)) = &term.kind {
            return *self.depths.get(spelling).expect("each instance is noted");
        }
        let inner = term.children().into_iter().map(|it| self.depth(it));
        inner.max().map_or(0, |depth| depth + 1)
    }

    /// Reports a template without arguments, or an empty text, among the symbols of `term`.
    /// As mere arguments they are allowed, since they may only be compared.
    fn check_symbols(&mut self, term: &Term) -> Result<(), Reported> {
        match &term.kind {
            TermKind::Name(Name::Word(word)) => self.check_arity(word, 0),
            TermKind::Name(Name::Quoted(text)) if text.bytes.is_empty() => {
                let message = "a token cannot be empty; an empty rule is written `Name -> `";
                self.diagnostics.error(text.span, message);
                Err(Reported)
            }
            TermKind::Application(_) => Ok(()),
            _ => {
                let mut children = term.children().into_iter();
                children.try_for_each(|child| self.check_symbols(child))
            }
        }
    }

    fn check_arity(&mut self, name: &Ident, given: usize) -> Result<(), Reported> {
        let origins = self.by_head.get(&name.to_string());
        let rule = origins.map(|origins| &self.written[origins[0]].rule);
        let wanted = rule.map_or(0, |rule| rule.parameters.len());
        if wanted == given {
            return Ok(());
        }
        let Some(rule) = rule.filter(|rule| rule.has_parameters()) else {
            self.report_no_template(name);
            return Err(Reported);
        };
        let parameters = rule.parameters.iter().map(Ident::to_string).collect_vec();
        let wanted = counted(wanted, "argument");
        self.diagnostics
            .error(name.span(), format!("`{name}` takes {wanted}, not {given}"))
            .help(format!(
                "it is declared as `{name}<{}>`",
                parameters.join(", ")
            ));
        Err(Reported)
    }

    fn report_no_template(&mut self, name: &Ident) {
        let templates = self.written.iter().filter(|it| it.rule.has_parameters());
        let known = templates.map(|it| it.rule.name.as_str()).collect_vec();
        let message = format!("`{name}` is not a nonterminal with parameters");
        let otherwise = format!("declare one as `{name}<T> -> …`, or remove the arguments");
        self.diagnostics
            .error(name.span(), message)
            .suggest(&name.to_string(), &known, otherwise);
    }

    fn check_limits(
        &mut self,
        template: &Ident,
        spelling: &str,
        depth: usize,
    ) -> Result<(), Reported> {
        if self.has_overflowed {
            return Err(Reported);
        }
        let limit = if depth > NEST_LIMIT {
            format!("{NEST_LIMIT} levels of arguments")
        } else if spelling.len() > LONGEST_SPELLING {
            format!("{LONGEST_SPELLING} bytes of arguments")
        } else if self.depths.entries().len() == MOST_INSTANCES {
            format!("{MOST_INSTANCES} instances in a grammar")
        } else {
            return Ok(());
        };
        self.has_overflowed = true;
        self.report_limit(template, spelling, &limit);
        Err(Reported)
    }

    fn report_limit(&mut self, template: &Ident, spelling: &str, limit: &str) {
        let message = format!("the instances of `{template}` outgrow the limit of {limit}");
        self.diagnostics
            .error(template.span(), message)
            .note(format!("the last one is `{}`", shortened(spelling)))
            .help("a rule that uses itself must pass its parameters on without adding to them");
    }

    fn warn_of_unused(&mut self) {
        if self.diagnostics.errors() > 0 {
            return;
        }
        for WrittenRule { rule, .. } in self.written {
            if rule.has_parameters() && !rule.may_be_unused && self.used.insert(rule.name.clone()) {
                let message = format!("`{}` is never used: no rule gives it arguments", rule.head);
                self.diagnostics
                    .warning(rule.head.span(), message)
                    .help("use it or remove it");
            }
        }
    }
}

/// Puts the arguments in the place of the parameters. A label stays where it is.
fn substitute(term: &mut Term, parameters: &[Ident], arguments: &[Term]) {
    if parameters.is_empty() {
        return;
    }
    let argument_for = |word: &Ident| {
        let position = parameters.iter().position(|it| it == word)?;
        Some(&arguments[position])
    };
    match &mut term.kind {
        TermKind::Name(Name::Word(word)) => {
            if let Some(argument) = argument_for(word) {
                term.kind = argument.kind.clone();
                term.span = argument.span;
            }
            return;
        }
        // An argument may name a template, to which the rule then gives arguments.
        TermKind::Application(application) => {
            let argument = argument_for(&application.template).map(|it| &it.kind);
            if let Some(TermKind::Name(Name::Word(template))) = argument {
                application.template = template.clone();
            }
        }
        _ => {}
    }
    for child in term.children_mut() {
        substitute(child, parameters, arguments);
    }
}
