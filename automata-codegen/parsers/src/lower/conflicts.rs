//! Reports a parser's conflicts in the words of the user's rules.
//!
//! The core finds the examples and the fixes, and checks each fix by applying it. It is told how
//! the productions were written, so that it applies a fix just as `precedence.rs` and `inline.rs`
//! would once the user has followed the advice.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_core_grammars::context_free::Symbol;
use automata_core_grammars::lr::advice::{
    Declaration, Dialect, Fix, NamedOperator, Notation, PrecedenceSource, Report, advise,
};
use automata_core_grammars::lr::{Associativity, Cause};
use automata_core_grammars::ordered::Set;
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::fork_advice::offer_glr;
use super::guard_conflicts;
use super::parser::Parser;
use crate::grammar::{GrammarRule, NonterminalId};

/// Adds an error for each cause of conflicts, or else for a parser that could reduce for ever.
pub(crate) fn report(parser: &Parser, diagnostics: &mut Diagnostics) {
    let Some(tables) = &parser.tables else { return };
    if tables.conflict_counts() != (0, 0) {
        let mut reported = Set::new();
        for report in advise(tables, &notation(parser)) {
            // The instances of a template mostly have the same conflicts.
            let rules = [report.culprit, report.rival.unwrap_or(report.culprit)];
            let rules = rules.map(|production| parser.rule(production));
            let is_in_instance = rules.iter().any(|rule| rule.has_parameters());
            let is_new = !is_in_instance || reported.insert(rules.map(|rule| rule.origin));
            if is_new && !guard_conflicts::report(parser, &report.conflict.example, diagnostics) {
                report_conflict(parser, &report, diagnostics);
            }
        }
    } else if let Some(production) = tables.endless_reduction()
        && !guard_conflicts::report_endless(parser, production, diagnostics)
    {
        let rule = parser.rule(production);
        let head = head(parser, production);
        let (cause, help) = if tables.has_forks() && rule.precedence.is_none() {
            (
                "this method for the tables",
                "use `lr = \"ielr\"`, the default",
            )
        } else {
            (
                "precedence",
                "remove its `prec`, and settle the conflict another way",
            )
        };
        let message = format!("{cause} makes the parser reduce an empty `{head}` for ever");
        diagnostics
            .error(rule.first, message)
            .and(rule.last)
            .help(help);
    }
}

fn notation(parser: &Parser) -> Notation {
    let written = &parser.written;
    let mut notation = Notation {
        dialect: Dialect::Rust,
        rules: Vec::new(),
        precedence_sources: Vec::new(),
    };
    for production in &written.productions {
        let is_helper = written[production.head].is_helper();
        let rule = (!is_helper).then(|| written.rule_of(production));
        notation.rules.push(rule.map(|rule| written[rule].origin));

        let inlined = production.inlined.iter().map(|&it| written[it].rule);
        let mut rules = rule.into_iter().chain(inlined);
        let source = if rules.any(|rule| written[rule].precedence.is_some()) {
            PrecedenceSource::Fixed
        } else {
            PrecedenceSource::LastTerminal
        };
        notation.precedence_sources.push(source);
    }
    notation
}

/// The name of a production's nonterminal.
fn head(parser: &Parser, production: usize) -> String {
    parser.name(Symbol::Nonterminal(
        parser.grammar.productions[production].head,
    ))
}

fn report_conflict(parser: &Parser, report: &Report, diagnostics: &mut Diagnostics) {
    let name = |symbol| parser.name(symbol);
    let head = |production| head(parser, production);
    // The error reaches from the earlier of two rules to the later.
    let mut rules = [report.culprit, report.rival.unwrap_or(report.culprit)];
    if parser.rule_of(rules[1]) < parser.rule_of(rules[0]) {
        rules.reverse();
    }
    let [first, last] = rules.map(|production| parser.rule(production));
    let offer = offer_glr(parser, report);
    diagnostics
        .error(first.first, report.conflict.headline(name, head))
        .and(last.last)
        .note(report.conflict.example.describe(name, head).join("\n"))
        .help(report.help(&name, &|fix| word_fix(parser, report, fix)) + &offer);
}

fn word_fix(parser: &Parser, report: &Report, fix: &Fix) -> String {
    match fix {
        Fix::UseIelr => "use `lr = \"ielr\"`, the default, which has no conflict here".to_owned(),
        Fix::Declare(declaration) => word_declaration(parser, report, declaration),
        Fix::Inline {
            nonterminals,
            operators,
        } => word_inlining(parser, nonterminals, operators),
        Fix::NameOperators {
            named,
            inline,
            undeclared,
        } => {
            let mut advice = word_naming(parser, parser.rule(report.culprit), named);
            if inline.is_empty() {
                advice += &word_undeclared(parser, undeclared);
            } else {
                advice += &format!(", and {}", word_inlining(parser, inline, undeclared));
            }
            advice
        }
    }
}

fn word_naming(parser: &Parser, rule: &GrammarRule, named: &[NamedOperator]) -> String {
    let operators: Set<_> = named.iter().map(|name| name.operator).collect();
    let options = terminal_names(parser, &operators)
        .iter()
        .map(|name| rule.spell_option(&format!("prec = {name}")))
        .collect_vec();
    format!(
        "a rule takes its precedence from its last token, so give each operator \
         a rule of its own that names it, with {}",
        options.join(" or ")
    )
}

fn word_declaration(parser: &Parser, report: &Report, declaration: &Declaration) -> String {
    let rule = parser.rule(report.culprit);
    let this = if rule.is_in_block {
        "this alternative"
    } else {
        "this rule"
    };
    match declaration {
        Declaration::Operators {
            terminals,
            associativities,
        } => {
            let names = terminal_names(parser, terminals).join(", ");
            let choice = match associativities[..] {
                [Associativity::Left] => format!("`left({names})` on the module"),
                [Associativity::Right] => format!("`right({names})` on the module"),
                _ => format!("`left({names})` on the module, or `right`"),
            };
            format!("declare {choice}; tighter operators come later, and `nonassoc` forbids chains")
        }
        Declaration::PreferShift => {
            let purpose = match report.conflict.cause {
                Cause::Dangling(_) => "to give it to the inner one",
                _ => "to take the second reading",
            };
            format!(
                "add {} to {this}, {purpose}",
                rule.spell_option("prefer_shift")
            )
        }
        Declaration::TightestRule(terminals) => {
            let level = level_name(parser, report.culprit);
            let option = rule.spell_option(&format!("prec = {level}"));
            let mut names = vec![level];
            names.push_all(terminal_names(parser, terminals));
            format!(
                "to take the first reading, add {option} to {this}, \
                 and declare `left({})` on the module, after all other levels",
                names.join(", ")
            )
        }
        Declaration::LoosestRule(_) => unreachable!("a rule in Rust shifts by `prefer_shift`"),
    }
}

fn word_inlining(parser: &Parser, nonterminals: &[u32], operators: &[u32]) -> String {
    let written = &parser.written;
    let mut heads = Vec::new();
    let mut is_in_block = false;
    for &nonterminal in nonterminals {
        let nonterminal = NonterminalId::new(nonterminal as usize);
        let position = written.heads.iter().position(|&it| it == nonterminal);
        // An instance can only be made inline together with all others of its template.
        let rule = position.map(|position| &written.rules[position]);
        let head = rule.map_or(written[nonterminal].name.clone(), |it| it.head.to_string());
        is_in_block |= rule.is_some_and(|rule| rule.is_in_block);
        if !heads.contains(&head) {
            heads.push(head);
        }
    }
    let all = heads.join("` and `");
    let more = word_undeclared(parser, operators);
    if is_in_block {
        return format!("put `#[inline]` on `{all}`{more}");
    }
    let first = &heads[0];
    format!("make `{all}` inline, as in `#[rule({first} -> …, inline)]`{more}")
}

/// The end of a piece of advice after which `operators` still need a precedence.
fn word_undeclared(parser: &Parser, operators: &[u32]) -> String {
    if operators.is_empty() {
        return String::new();
    }
    format!(
        ", and declare the operators on the module, as in `left({})`; \
         tighter operators come later",
        terminal_names(parser, operators).join(", ")
    )
}

fn terminal_names(parser: &Parser, terminals: &[u32]) -> Vec<String> {
    let name = |&terminal| parser.name(Symbol::Terminal(terminal));
    terminals.iter().map(name).collect_vec()
}

/// A name for a new precedence level of the rule of `production`, such as `ExprRule`.
///
/// It is not the name of a token or of another rule's level.
fn level_name(parser: &Parser, production: usize) -> String {
    let terminals = (0..parser.grammar.terminals as u32).map(Symbol::Terminal);
    let mut taken = terminals
        .map(|terminal| parser.name(terminal))
        .collect_vec();
    for rule in &parser.written.rules {
        if let Some(level) = &rule.precedence {
            taken.push(level.shown());
        }
    }
    // Several rules of one nonterminal may need levels, so all but its first are numbered.
    let head = &parser.rule(production).head;
    let earlier_rules = &parser.written.rules[..parser.rule_of(production).index()];
    let mut name = match earlier_rules
        .iter()
        .filter(|rule| rule.head == *head)
        .count()
    {
        0 => format!("{head}Rule"),
        earlier => format!("{head}Rule{}", earlier + 1),
    };
    while taken.contains(&name) {
        name.push('_');
    }
    name
}
