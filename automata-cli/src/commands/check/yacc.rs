//! `check` on a yacc or Bison file.

use automata_core::context_free::Symbol;
use automata_core::lr::advice::{Declaration, Fix, NamedOperator, Report, advise};
use automata_core::lr::{Associativity, Method, Tables};
use automata_core::ordered::Set;
use automata_core::{Budget, Exceeded};
use automata_formats::yacc::{self, File};

use super::findings::{Counts, Findings, Parser};
use crate::options::Options;

/// Checks the grammar `text`. `chosen` is the method from the command line, if one was given.
pub(super) fn check(
    text: &str,
    name: &str,
    chosen: Option<Method>,
    options: &Options,
) -> Result<Findings, String> {
    let file = yacc::read(text).map_err(|error| format!("{name}:{error}"))?;
    let budget = options
        .state_limit
        .map_or_else(Budget::default, Budget::states);
    let too_large = |error: Exceeded| format!("{name}: {error}; raise it with --state-limit");
    let method = chosen.or(file.method);
    let tables = file
        .tables(method.unwrap_or_default(), budget)
        .map_err(too_large)?;

    let mut warnings = Vec::new();
    for warning in &file.warnings {
        warnings.push(format!(
            "{name}:{}: warning: {}",
            warning.line, warning.message
        ));
    }
    if let Some(note) = judge_expectation(&file, &tables, method, budget).map_err(too_large)? {
        warnings.push(format!("{name}: note: {note}"));
    }
    let mut conflicts = Vec::new();
    // The JSON has only the counts, and looking for fixes takes time.
    if !options.json {
        for report in advise(&tables, &file.notation) {
            conflicts.push(explain(&file, name, &report, chosen));
        }
    }
    let (shift_reduce, reduce_reduce) = tables.conflict_counts();
    let parser = Parser {
        name: name.to_owned(),
        counts: Counts {
            states: file.state_count(&tables),
            shift_reduce,
            reduce_reduce,
        },
        forks: Vec::new(),
    };
    Ok(Findings {
        parsers: vec![parser],
        conflicts,
        warnings,
    })
}

/// Says whether the file has the conflicts that its `%expect` announces, if that is worth saying.
///
/// The announcement was written for Bison. So unless a `method` was asked for, it is compared with
/// the conflicts under Bison's default, which is LALR, and not with those of `tables`.
fn judge_expectation(
    file: &File,
    tables: &Tables,
    method: Option<Method>,
    budget: Budget,
) -> Result<Option<String>, Exceeded> {
    let Some(expected) = file.expected else {
        return Ok(None);
    };
    let reported = tables.conflict_counts();
    let found = match method {
        Some(_) => reported,
        None => file.tables(Method::Lalr, budget)?.conflict_counts(),
    };
    if [expected, found, reported] == [(0, 0); 3] {
        return Ok(None);
    }
    let mut note = format!(
        "the file expects {} shift/reduce and {} reduce/reduce conflicts, ",
        expected.0, expected.1
    );
    note += if found == expected {
        "as found"
    } else {
        "which is not what was found"
    };
    if found != reported {
        note += " under LALR, which is Bison's default; `--lr lalr` shows those tables";
    }
    Ok(Some(note))
}

fn explain(file: &File, name: &str, report: &Report, chosen: Option<Method>) -> String {
    let symbol = |symbol| file.name(symbol).to_owned();
    let head = |production: usize| {
        symbol(Symbol::Nonterminal(
            file.grammar.productions[production].head,
        ))
    };
    let line = file.lines[report.culprit];
    let headline = report.conflict.headline(symbol, head);
    let example = report.conflict.example.describe(symbol, head).join("\n  ");
    let help = report.help(&symbol, &|fix| match fix {
        Fix::UseIelr if chosen.is_some() => "use `--lr ielr`, which has no conflict here".into(),
        Fix::UseIelr => "use `%define lr.type ielr`, which has no conflict here".into(),
        Fix::Declare(declaration) => word_declaration(file, declaration, line),
        Fix::Inline {
            nonterminals,
            operators,
        } => word_inlining(file, nonterminals, operators),
        Fix::NameOperators {
            named,
            inline,
            undeclared,
        } => word_naming(file, named, inline, undeclared),
    });
    format!("{name}:{line}: {headline}\n  {example}\n     help: {help}")
}

/// `line` is that of the rule with the conflict. It also makes the name of a new level unique.
fn word_declaration(file: &File, declaration: &Declaration, line: usize) -> String {
    match declaration {
        Declaration::Operators {
            terminals,
            associativities,
        } => {
            let names = terminal_names(file, terminals);
            let choice = match associativities[..] {
                [Associativity::Left] => format!("`%left{names}`"),
                [Associativity::Right] => format!("`%right{names}`"),
                _ => format!("`%left{names}`, or %right"),
            };
            format!("declare {choice}; tighter operators come later, and %nonassoc forbids chains")
        }
        Declaration::LoosestRule(terminals) if terminals.is_empty() => {
            let level = unused_name(file, "LOWER");
            format!(
                "to shift, give the rule `%prec {level}`, \
                 and declare `%precedence {level}` before all other levels"
            )
        }
        Declaration::LoosestRule(terminals) => {
            let level = unused_name(file, "LOWER");
            format!(
                "to shift, give the rule `%prec {level}`, \
                 and declare `%precedence {level}` before `%precedence{}`, \
                 ahead of all other levels",
                terminal_names(file, terminals)
            )
        }
        Declaration::TightestRule(terminals) => {
            let level = unused_name(file, &format!("RULE_{line}"));
            format!(
                "to reduce, give the rule `%prec {level}`, \
                 and declare `%left {level}{}` after all other levels",
                terminal_names(file, terminals)
            )
        }
        Declaration::PreferShift => unreachable!("only rules in Rust can have `prefer_shift`"),
    }
}

fn word_inlining(file: &File, nonterminals: &[u32], operators: &[u32]) -> String {
    let names: Vec<_> = nonterminals
        .iter()
        .map(|&nonterminal| format!("`{}`", file.name(Symbol::Nonterminal(nonterminal))))
        .collect();
    let names = names.join(" and ");
    format!(
        "inline {names}: write the alternatives out where they are used{}",
        word_undeclared(file, operators)
    )
}

fn word_naming(file: &File, named: &[NamedOperator], inline: &[u32], undeclared: &[u32]) -> String {
    let operators: Set<_> = named.iter().map(|name| name.operator).collect();
    let options: Vec<_> = operators
        .iter()
        .map(|&operator| format!("`%prec {}`", file.name(Symbol::Terminal(operator))))
        .collect();
    let mut advice = String::new();
    if !inline.is_empty() {
        advice = format!("{}; ", word_inlining(file, inline, &[]));
    }
    format!(
        "{advice}a rule takes its precedence from its last token, \
         so let each rule name its operator, with {}{}",
        options.join(" or "),
        word_undeclared(file, undeclared)
    )
}

/// The end of a piece of advice after which `operators` still need a precedence.
fn word_undeclared(file: &File, operators: &[u32]) -> String {
    if operators.is_empty() {
        return String::new();
    }
    format!(
        ", and declare the operators, as in `%left{}`; tighter operators come later",
        terminal_names(file, operators)
    )
}

/// The names of `terminals`, each with a space before it.
fn terminal_names(file: &File, terminals: &[u32]) -> String {
    let mut names = String::new();
    for &terminal in terminals {
        names.push(' ');
        names += file.name(Symbol::Terminal(terminal));
    }
    names
}

/// `wanted`, with as many underscores after it as it takes to differ from every symbol.
fn unused_name(file: &File, wanted: &str) -> String {
    let terminals = (0..file.grammar.terminals as u32).map(Symbol::Terminal);
    let nonterminals = (0..file.grammar.nonterminals as u32).map(Symbol::Nonterminal);
    let symbols = terminals.chain(nonterminals);
    let mut name = wanted.to_owned();
    while symbols.clone().any(|symbol| file.name(symbol) == name) {
        name.push('_');
    }
    name
}
