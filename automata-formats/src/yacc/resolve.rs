//! Turns the rules into a numbered grammar with its precedences, and drops the useless ones.

use automata_core::context_free::{Grammar, Production, Shortest, reachable};
use automata_core::lr::advice::{Dialect, Notation, PrecedenceSource};
use automata_core::lr::{Precedence, Precedences};

use super::extras::Extras;
use super::file::File;
use super::symbols::Symbols;
use super::syntax::{Alternative, Syntax};
use crate::error::{Error, cited, warn};

pub(super) fn file(syntax: &Syntax, mut extras: Extras) -> Result<File, Error> {
    let mut warnings = syntax.warnings.clone();
    let symbols = Symbols::of(syntax, &mut warnings)?;
    let terminal_precedences = terminal_precedences(syntax, &symbols, &mut warnings);

    let mut grammar = grammar(syntax, &symbols);
    let shortest = Shortest::of(&grammar);
    grammar.starts = starts(syntax, &symbols, &shortest)?;

    // A rule is useless if it derives no input, or if no useful rule leads to it.
    let mut rules: Vec<_> = syntax.rules.iter().collect();
    retain(&mut grammar, &mut rules, |production| {
        production
            .nonterminals()
            .all(|used| shortest.length(used).is_some())
    });
    let reached = reachable(&grammar);
    retain(&mut grammar, &mut rules, |production| {
        reached[production.head as usize]
    });
    if rules.len() < syntax.rules.len() {
        warnings.extend(useless_nonterminals(syntax, &symbols, &shortest, reached));
    }
    warnings.sort_by_key(|warning| warning.line);

    let notation = notation(syntax, &symbols, &rules);
    let mut precedences = Precedences::none(&grammar);
    precedences.terminals = terminal_precedences;
    for (index, production) in grammar.productions.iter().enumerate() {
        let source = match notation.precedence_sources[index] {
            PrecedenceSource::LastTerminal => production.last_terminal(),
            PrecedenceSource::Terminal(terminal) => Some(terminal),
            PrecedenceSource::Fixed => None,
        };
        precedences.productions[index] =
            source.and_then(|terminal| precedences.terminals[terminal as usize]);
    }
    extras.complete(syntax, &symbols, &rules);
    Ok(File {
        grammar,
        precedences,
        lines: rules.iter().map(|rule| rule.head.line).collect(),
        expected: expected_conflicts(syntax),
        method: syntax.method,
        warnings,
        notation,
        extras,
        keeps_unreachable_states: syntax.keeps_unreachable_states,
        terminals: symbols.terminals,
        nonterminals: symbols.nonterminals,
    })
}

fn head(rule: &Alternative, symbols: &Symbols) -> u32 {
    symbols
        .nonterminal(&rule.head)
        .expect("every head is a nonterminal")
}

/// The grammar with a production for each rule, and as yet no start symbols.
fn grammar(syntax: &Syntax, symbols: &Symbols) -> Grammar {
    let production = |rule: &Alternative| Production {
        head: head(rule, symbols),
        body: rule
            .body
            .iter()
            .filter_map(|name| symbols.get(name))
            .collect(),
    };
    Grammar {
        terminals: symbols.terminals.len(),
        nonterminals: symbols.nonterminals.len(),
        productions: syntax.rules.iter().map(production).collect(),
        starts: Vec::new(),
    }
}

/// Keeps the useful productions of `grammar`, and their `rules`.
fn retain(
    grammar: &mut Grammar,
    rules: &mut Vec<&Alternative>,
    is_useful: impl Fn(&Production) -> bool,
) {
    let productions = std::mem::take(&mut grammar.productions);
    for (production, rule) in productions.into_iter().zip(std::mem::take(rules)) {
        if is_useful(&production) {
            grammar.productions.push(production);
            rules.push(rule);
        }
    }
}

/// The symbols of `%start`, or else the head of the first rule.
fn starts(syntax: &Syntax, symbols: &Symbols, shortest: &Shortest) -> Result<Vec<u32>, Error> {
    let mut names: Vec<_> = syntax.starts.iter().collect();
    if names.is_empty()
        && let Some(first) = syntax.rules.iter().find(|rule| !rule.is_mid_rule_action)
    {
        names.push(&first.head);
    }
    let mut starts = Vec::new();
    let mut is_start = vec![false; symbols.nonterminals.len()];
    for name in names {
        let error = |problem| {
            Error::new(
                name.line,
                format!("the start symbol `{}` {problem}", name.text),
            )
        };
        let start = symbols
            .nonterminal(name)
            .ok_or_else(|| error("has no rules"))?;
        if shortest.length(start as usize).is_none() {
            return Err(error("derives no input"));
        }
        if !is_start[start as usize] {
            is_start[start as usize] = true;
            starts.push(start);
        }
    }
    Ok(starts)
}

/// A warning at the first rule of each nonterminal that is not `reached`.
fn useless_nonterminals(
    syntax: &Syntax,
    symbols: &Symbols,
    shortest: &Shortest,
    reached: Vec<bool>,
) -> Vec<Error> {
    let mut needs_no_warning = reached;
    let mut warnings = Vec::new();
    for rule in &syntax.rules {
        let nonterminal = head(rule, symbols) as usize;
        if needs_no_warning[nonterminal] {
            continue;
        }
        needs_no_warning[nonterminal] = true;
        let why = match shortest.length(nonterminal) {
            None => "derives no input",
            Some(_) => "is never used",
        };
        warnings.push(Error::new(
            rule.head.line,
            format!("`{}` {why}", rule.head.text),
        ));
    }
    warnings
}

/// The precedence of each token, and last that of the end of the input.
fn terminal_precedences(
    syntax: &Syntax,
    symbols: &Symbols,
    warnings: &mut Vec<Error>,
) -> Vec<Option<Precedence>> {
    let mut precedences = vec![None; symbols.terminals.len() + 1];
    for (level, declaration) in syntax.levels.iter().enumerate() {
        let precedence = Precedence {
            level,
            associativity: declaration.associativity,
        };
        for token in &declaration.tokens {
            let terminal = symbols
                .terminal(&token.name)
                .expect("a level declares its tokens");
            if precedences[terminal as usize].replace(precedence).is_some() {
                warn(warnings, token.name.line, || {
                    let name = cited(&token.name.text);
                    format!("{name} already has a precedence, so Bison refuses this second one")
                });
            }
        }
    }
    precedences
}

/// If only one kind of conflict is announced, none of the other kind are expected.
fn expected_conflicts(syntax: &Syntax) -> Option<(usize, usize)> {
    match (syntax.expected_shift_reduce, syntax.expected_reduce_reduce) {
        (None, None) => None,
        (shift_reduce, reduce_reduce) => {
            Some((shift_reduce.unwrap_or(0), reduce_reduce.unwrap_or(0)))
        }
    }
}

fn notation(syntax: &Syntax, symbols: &Symbols, rules: &[&Alternative]) -> Notation {
    let mut notation = Notation {
        dialect: Dialect::Yacc,
        rules: Vec::new(),
        precedence_sources: Vec::new(),
    };
    for (index, rule) in rules.iter().enumerate() {
        // `%prec` is written on each alternative, and cannot be written on a mid-rule action.
        notation
            .rules
            .push((!rule.is_mid_rule_action).then_some(index));
        let source = match rule.precedence.as_ref().map(|name| symbols.terminal(name)) {
            Some(Some(terminal)) => PrecedenceSource::Terminal(terminal),
            None if !syntax.has_no_default_precedence => PrecedenceSource::LastTerminal,
            _ => PrecedenceSource::Fixed,
        };
        notation.precedence_sources.push(source);
    }
    notation
}
