//! Turns a nonterminal with `#[precedence]` into one nonterminal for each level, as lalrpop does.
//!
//! Declarations such as `left("+")` would be shorter, but they only settle conflicts, whereas
//! levels also decide what is in the language: `a * if b then c` may be an error under them.

use std::collections::BTreeMap;

use super::syntax::{
    Alternative, Attribute, Binding, Grammar, Item, Nonterminal, Symbol, SymbolId, SymbolKind,
};
use crate::import::module::{Comments, Gap, Remark};
use crate::import::names::Namer;

/// Which uses of the nonterminal stay on the alternative's own level. The others go one down.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Associativity {
    Left,
    Right,
    None,
    All,
}

type Levels = BTreeMap<u32, Vec<(Associativity, Alternative)>>;

pub(super) fn expand(grammar: &mut Grammar) -> Result<(), Remark> {
    let mut namer = Namer::default();
    for nonterminal in &grammar.nonterminals {
        namer.reserve(&nonterminal.name);
    }
    for mut nonterminal in std::mem::take(&mut grammar.nonterminals) {
        let mut attributes = nonterminal
            .alternatives
            .iter()
            .flat_map(|it| &it.attributes);
        if attributes.any(|it| it.name == "precedence" || it.name == "assoc") {
            let levels = take_levels(&mut nonterminal)?;
            let tiers = tiers(&nonterminal, levels, &mut namer, &mut grammar.symbol_count)?;
            grammar.nonterminals.extend(tiers);
        } else {
            grammar.nonterminals.push(nonterminal);
        }
    }
    Ok(())
}

/// Sorts the alternatives by level. One without attributes is like the one before it.
fn take_levels(nonterminal: &mut Nonterminal) -> Result<Levels, Remark> {
    let mut levels = Levels::new();
    let mut level = None;
    let mut associativity = Associativity::All;
    for mut alternative in std::mem::take(&mut nonterminal.alternatives) {
        if let Some(attribute) = take_attribute(&mut alternative, "precedence") {
            let error = Remark::new(attribute.line, "expected `#[precedence(level = \"1\")]`");
            level = Some(argument(&attribute).parse().or(Err(error))?);
            associativity = Associativity::All;
        }
        if let Some(attribute) = take_attribute(&mut alternative, "assoc") {
            associativity = read_associativity(&attribute)?;
        }
        let Some(level) = level else {
            let message = "the first alternative needs `#[precedence]`, since others have it";
            return Err(Remark::new(alternative.line, message));
        };
        let alternatives = levels.entry(level).or_default();
        alternatives.push((associativity, alternative));
    }
    Ok(levels)
}

fn take_attribute(alternative: &mut Alternative, name: &str) -> Option<Attribute> {
    let attributes = &mut alternative.attributes;
    let position = attributes.iter().position(|it| it.name == name)?;
    Some(attributes.remove(position))
}

/// The quoted text in `name(key = "text")`.
fn argument(attribute: &Attribute) -> &str {
    attribute.text.split('"').nth(1).unwrap_or_default()
}

fn read_associativity(attribute: &Attribute) -> Result<Associativity, Remark> {
    match argument(attribute) {
        "left" => Ok(Associativity::Left),
        "right" => Ok(Associativity::Right),
        "none" => Ok(Associativity::None),
        "all" => Ok(Associativity::All),
        _ => {
            let message = r#"the side must be "left", "right", "none" or "all""#;
            Err(Remark::new(attribute.line, message))
        }
    }
}

/// The nonterminals for `levels`, loosest first. That one has the name of the `original`.
fn tiers(
    original: &Nonterminal,
    levels: Levels,
    namer: &mut Namer,
    symbol_count: &mut usize,
) -> Result<Vec<Nonterminal>, Remark> {
    let level_count = levels.len();
    if level_count > 1 && !original.parameters.is_empty() {
        let message = "lalrpop cannot give a macro several levels of precedence";
        return Err(Remark::new(original.line, message));
    }
    let mut tiers: Vec<Nonterminal> = Vec::new();
    for (level, alternatives) in levels {
        let mut tier = original.clone();
        if tiers.len() + 1 < level_count {
            tier.name = namer.claim(&format!("{}{level}", original.name), "Level");
            tier.visibility = None;
            tier.comments = Comments::default();
            tier.comments.before.push(String::new());
        }
        let below = tiers.last().map(|tier| tier.name.as_str());
        for (associativity, mut alternative) in alternatives {
            if below.is_none() && associativity != Associativity::All {
                let message = "the first level of precedence cannot have `#[assoc]`";
                return Err(Remark::new(alternative.line, message));
            }
            let names = [&tier.name, below.unwrap_or(&tier.name)];
            rename_uses(&mut alternative, &original.name, associativity, names);
            // Blank lines set the levels apart, and each has a rule of its own here.
            alternative.comments.before.retain(|it| !it.is_empty());
            tier.alternatives.push(alternative);
        }
        if let Some(below) = below {
            let alternative = only(below, original.line, SymbolId(*symbol_count));
            tier.alternatives.push(alternative);
            *symbol_count += 1;
        }
        tiers.push(tier);
    }
    tiers.reverse();
    Ok(tiers)
}

/// Makes each use of `original` one of the alternative's own level, or of the level below.
fn rename_uses(
    alternative: &mut Alternative,
    original: &str,
    associativity: Associativity,
    [own, below]: [&str; 2],
) {
    let mut uses = Vec::new();
    for item in &mut alternative.items {
        collect_uses(&mut item.symbol, original, &mut uses);
    }
    let count = uses.len();
    for (index, name) in uses.into_iter().enumerate() {
        let stays = match associativity {
            Associativity::Left => index == 0,
            Associativity::Right => index + 1 == count,
            Associativity::None => false,
            Associativity::All => true,
        };
        *name = if stays { own } else { below }.to_owned();
    }
}

fn collect_uses<'a>(symbol: &'a mut Symbol, wanted: &str, uses: &mut Vec<&'a mut String>) {
    match &mut symbol.kind {
        SymbolKind::Name(name) if name == wanted => uses.push(name),
        SymbolKind::Macro(_, arguments) => {
            for argument in arguments {
                collect_uses(argument, wanted, uses);
            }
        }
        SymbolKind::Group(items) => {
            for item in items {
                collect_uses(&mut item.symbol, wanted, uses);
            }
        }
        SymbolKind::Repeat(inner, _) => collect_uses(inner, wanted, uses),
        _ => {}
    }
}

/// The alternative that is only the nonterminal `name`.
fn only(name: &str, line: usize, id: SymbolId) -> Alternative {
    let kind = SymbolKind::Name(name.to_owned());
    let item = Item {
        gap: Gap::default(),
        binding: Binding::None,
        symbol: Symbol { id, line, kind },
    };
    Alternative {
        line,
        starts_line: true,
        items: vec![item],
        ..Alternative::default()
    }
}
