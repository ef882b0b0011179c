//! The kinds `grammar` and `pcp`, whose rules are words.

use automata_core::grammar::{Grammar, Item, Rule};
use automata_core::post::Pcp;

use crate::document::Document;
use crate::draft::Symbols;
use crate::scanner::{ARROW, Name, Scanner, Token, word};
use crate::{Error, cited, warn};

fn is_nonterminal(name: &Name) -> bool {
    !name.is_quoted && !name.is_epsilon() && name.text.starts_with(char::is_uppercase)
}

struct Line {
    number: usize,
    /// Empty where the line goes on with the rule before.
    left: Vec<Name>,
    alternatives: Vec<Vec<Name>>,
}

fn line(number: usize, text: &str, is_compact: bool) -> Result<Line, String> {
    let text = if text.contains("->") || text.contains('→') {
        text.into()
    } else {
        text.replacen("::=", " -> ", 1)
    };
    let (mut scanner, mut sides, mut has_arrow) = (Scanner::new(&text), vec![Vec::new()], false);
    scanner.is_compact = is_compact;
    while let Some(token) = scanner.next("|→")? {
        let last = sides.len() - 1;
        match token {
            Token::Name(name) => sides[last].push(name),
            Token::Mark(ARROW) if has_arrow || last > 0 => {
                return Err(
                    "a rule has one left side and one arrow; the terminal is written `'->'`".into(),
                );
            }
            Token::Mark(mark) => {
                has_arrow |= mark == ARROW;
                sides.push(Vec::new());
            }
        }
    }
    let left = sides.remove(0);
    if has_arrow == left.is_empty() {
        return Err("a rule has the form `S -> a S b | ε`".into());
    }
    if has_arrow && !left.iter().any(is_nonterminal) {
        return Err("the left side has no nonterminal; those begin with a capital".into());
    }
    if scanner.met_comment && scanner.rest.trim().len() == 1 {
        return Err("`#` after a space begins a comment; the terminal is written `'#'`".into());
    }
    Ok(Line {
        number,
        left,
        alternatives: sides,
    })
}

pub(super) fn read(document: &mut Document) -> Result<Grammar, Error> {
    let (is_compact, mut symbols, start) = (
        document.flag("compact")?,
        document.symbols()?,
        document.name("start")?,
    );
    let lines = document.body.iter().map(|&(number, text)| {
        line(number, text, is_compact).map_err(|message| Error::new(number, message))
    });
    let mut lines = lines.collect::<Result<Vec<_>, _>>()?;
    let mut grammar = Grammar::new(&match (&start, lines.first()) {
        (Some((_, name)), _) if is_nonterminal(name) => name.text.clone(),
        (Some((line, name)), _) => {
            return Err(Error::new(
                *line,
                format!(
                    "{} is not a nonterminal; those begin with a capital",
                    cited(&name.text)
                ),
            ));
        }
        (None, Some(Line { left, .. })) if left.len() == 1 => left[0].text.clone(),
        (None, first) => {
            return Err(Error::new(
                first.map_or(document.line, |first| first.number),
                "there is no start symbol; add a rule for it first, or `start: S`",
            ));
        }
    });
    for name in lines
        .iter()
        .flat_map(|line| &line.left)
        .filter(|name| is_nonterminal(name))
    {
        grammar.nonterminals.add(&name.text);
    }
    if let Some((line, name)) = start
        .filter(|(_, name)| !lines.is_empty() && !lines.iter().any(|line| line.left.contains(name)))
    {
        warn(&mut document.warnings, line, || {
            format!("the start symbol {} has no rules", cited(&name.text))
        });
    }

    let (mut left, defined) = (Vec::new(), grammar.nonterminals.clone());
    for index in 0..lines.len() {
        let is_continued = lines
            .get(index + 1)
            .is_some_and(|next| next.left.is_empty());
        let line = &mut lines[index];
        line.alternatives
            .pop_if(|last| is_continued && last.is_empty());
        let mut item = |name: &Name, symbols: &mut Symbols| {
            let is_new = if is_nonterminal(name) {
                grammar.nonterminals.number(&name.text).is_none()
            } else {
                symbols.alphabet.symbol(&name.text).is_none()
            };
            let looks_compact = !name.is_quoted
                && name.text.chars().count() > 1
                && name
                    .text
                    .chars()
                    .any(|letter| defined.number(&letter.to_string()).is_some());
            if is_new && looks_compact {
                warn(&mut document.warnings, line.number, || {
                    format!(
                        "{} is read as one symbol; put spaces between symbols, or add `compact: yes`",
                        cited(&name.text)
                    )
                });
            } else if is_new && is_nonterminal(name) {
                warn(&mut document.warnings, line.number, || {
                    format!(
                        "{} has no rules; a terminal with a capital needs quotes",
                        cited(&name.text)
                    )
                });
            }
            if is_nonterminal(name) {
                Ok(Item::Nonterminal(grammar.nonterminals.add(&name.text)))
            } else {
                symbols
                    .one(&name.text)
                    .map(|symbol| Item::Terminal(symbol.0))
            }
        };
        let mut items = |names: &[Name]| {
            let items = names
                .iter()
                .filter(|name| !name.is_epsilon())
                .map(|name| item(name, &mut symbols));
            items
                .collect::<Result<Vec<_>, _>>()
                .map_err(|message| Error::new(line.number, message))
        };
        if !line.left.is_empty() {
            left = items(&line.left)?;
        } else if left.is_empty() {
            return Err(Error::new(line.number, "this `|` has no rule before it"));
        }
        for alternative in &line.alternatives {
            grammar.rules.push(Rule {
                left: left.clone(),
                right: items(alternative)?,
            });
        }
    }
    grammar.alphabet = symbols.alphabet;
    Ok(grammar)
}

pub(super) fn pcp(document: &mut Document) -> Result<Pcp, Error> {
    let mut pcp = Pcp::default();
    pcp.is_modified = document.flag("modified")?;
    for &(line, text) in &document.body {
        let (mut scanner, mut sides) = (Scanner::new(text), vec![Vec::new()]);
        scanner.is_compact = true;
        while let Some(token) = scanner
            .next("/")
            .map_err(|message| Error::new(line, message))?
        {
            let last = sides.len() - 1;
            if let Token::Name(name) = token {
                sides[last].push(name)
            } else {
                sides.push(Vec::new())
            }
        }
        match &sides[..] {
            [top, bottom] if !top.is_empty() && !bottom.is_empty() => pcp
                .pairs
                .push([top, bottom].map(|side| word(side, &mut pcp.alphabet))),
            _ => {
                return Err(Error::new(
                    line,
                    "a pair has the form `10111 / 10`; an empty side is `ε`, and the symbols `/` and `#` need quotes",
                ));
            }
        }
    }
    if pcp.pairs.is_empty() {
        Err(Error::new(
            document.line,
            "there are no pairs; write one on each line, as `10111 / 10`",
        ))
    } else {
        Ok(pcp)
    }
}
