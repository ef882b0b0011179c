//! The pass *inline*: replaces each use of an inline nonterminal by the choice of its alternatives.
//!
//! The choice is a [`TermKind::Inlined`], which refers to the alternatives and does not copy them,
//! so the grammar does not grow here. `expand` writes it out as it does a group.
//!
//! That would never end for a nonterminal that contains itself. So this pass takes the inline
//! nonterminals in an order in which each comes after all that it uses (Kahn's algorithm), and
//! reports those that have no place in such an order.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_syntax::Span;
use automata_core_grammars::vectors::CollectVec;

use crate::grammar::{Grammar, NonterminalId, NonterminalKind, Symbol, Term, TermKind};

/// How deep the terms of an inline rule may nest, with all that is inlined in them. The later
/// passes recurse that far.
const DEPTH_LIMIT: usize = 256;

/// Rewrites the uses of inline nonterminals. After a mistake it rewrites none.
pub(crate) fn inline(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let inline = grammar
        .nonterminal_ids()
        .filter(|&it| is_inline(grammar, it))
        .collect_vec();
    if inline.is_empty() {
        return;
    }
    let references = references(grammar);
    let depths = depths(&inline, &references);
    if let Some(&unordered) = inline.iter().find(|it| depths[it.index()].is_none()) {
        report_cycle(
            grammar,
            &cycle(unordered, &references, &depths),
            diagnostics,
        );
    } else if let Some(&deep) = inline
        .iter()
        .find(|it| depths[it.index()] > Some(DEPTH_LIMIT))
    {
        report_depth(grammar, deep, diagnostics);
    } else {
        substitute(grammar);
        return;
    }
    // The later passes then go on as if the rules were ordinary ones.
    for nonterminal in inline {
        grammar[nonterminal].kind = NonterminalKind::Declared;
    }
}

fn is_inline(grammar: &Grammar, nonterminal: NonterminalId) -> bool {
    grammar[nonterminal].kind == NonterminalKind::Inline
}

/// One inline nonterminal's use of another.
#[derive(Clone, Copy)]
struct Reference {
    target: NonterminalId,
    span: Span,
    /// How many terms are around it.
    depth: usize,
}

/// What the alternatives of one inline nonterminal hold.
#[derive(Clone, Default)]
struct Contents {
    references: Vec<Reference>,
    /// How deep their terms nest before anything is inlined.
    depth: usize,
}

/// The contents of each nonterminal. They are empty for those that are not inline.
fn references(grammar: &Grammar) -> Vec<Contents> {
    let mut all = vec![Contents::default(); grammar.nonterminals.len()];
    for alternative in &grammar.alternatives {
        if is_inline(grammar, alternative.head) {
            for term in alternative.body.terms() {
                collect(grammar, term, 1, &mut all[alternative.head.index()]);
            }
        }
    }
    all
}

fn collect(grammar: &Grammar, term: &Term, depth: usize, contents: &mut Contents) {
    contents.depth = contents.depth.max(depth);
    if let TermKind::Symbol(Symbol::Nonterminal(target), _) = term.kind
        && is_inline(grammar, target)
    {
        contents.references.push(Reference {
            target,
            span: term.span,
            depth,
        });
    }
    for child in term.children() {
        collect(grammar, child, depth + 1, contents);
    }
}

/// How deep each inline nonterminal nests when it is written out, or `None` if that never ends.
fn depths(inline: &[NonterminalId], contents: &[Contents]) -> Vec<Option<usize>> {
    let mut users = vec![Vec::new(); contents.len()];
    let mut waiting = vec![0; contents.len()];
    let mut ready = Vec::new();
    for &user in inline {
        let references = &contents[user.index()].references;
        for reference in references {
            users[reference.target.index()].push(user);
        }
        waiting[user.index()] = references.len();
        if references.is_empty() {
            ready.push(user);
        }
    }
    let mut depths = vec![None; contents.len()];
    while let Some(next) = ready.pop() {
        let mut depth = contents[next.index()].depth;
        for reference in &contents[next.index()].references {
            let inner: usize = depths[reference.target.index()].expect("it was ready earlier");
            depth = depth.max(reference.depth + inner);
        }
        depths[next.index()] = Some(depth);
        for &user in &users[next.index()] {
            waiting[user.index()] -= 1;
            if waiting[user.index()] == 0 {
                ready.push(user);
            }
        }
    }
    depths
}

/// A cycle of references that `from` leads to. The last one closes it.
///
/// A nonterminal without a depth uses another without one, so the walk can always go on.
fn cycle(from: NonterminalId, contents: &[Contents], depths: &[Option<usize>]) -> Vec<Reference> {
    let mut path = Vec::new();
    let mut left_at = vec![None; contents.len()];
    let mut current = from;
    loop {
        if let Some(position) = left_at[current.index()] {
            return path.split_off(position);
        }
        left_at[current.index()] = Some(path.len());
        let mut references = contents[current.index()].references.iter();
        let onward = references.find(|it| depths[it.target.index()].is_none());
        let onward = *onward.expect("only a cycle keeps a nonterminal from having a depth");
        path.push(onward);
        current = onward.target;
    }
}

fn report_cycle(grammar: &Grammar, cycle: &[Reference], diagnostics: &mut Diagnostics) {
    let closing = cycle.last().expect("a cycle is not empty");
    let name = &grammar[closing.target].name;
    let mut names = vec![name.as_str()];
    names.extend(cycle.iter().map(|it| grammar[it.target].name.as_str()));
    let message = format!("the inline rule `{name}` is recursive, so it cannot be written out");
    diagnostics
        .error(closing.span, message)
        .note(format!("the cycle is {}", names.join(" -> ")))
        .help(format!("remove `inline` from the rules of `{name}`"));
}

fn report_depth(grammar: &Grammar, deep: NonterminalId, diagnostics: &mut Diagnostics) {
    let name = &grammar[deep].name;
    let message = format!(
        "written out, the inline rule `{name}` nests deeper than the limit of {DEPTH_LIMIT} levels"
    );
    diagnostics
        .error(grammar[deep].span, message)
        .help("remove `inline` from some of the rules that it uses");
}

fn substitute(grammar: &mut Grammar) {
    let mut alternatives = std::mem::take(&mut grammar.alternatives);
    for alternative in &mut alternatives {
        for term in alternative.body.terms_mut() {
            substitute_in(grammar, term);
        }
    }
    grammar.alternatives = alternatives;
}

fn substitute_in(grammar: &Grammar, term: &mut Term) {
    if let TermKind::Symbol(Symbol::Nonterminal(target), name) = &term.kind
        && is_inline(grammar, *target)
    {
        term.kind = TermKind::Inlined(*target, name.clone());
    }
    for child in term.children_mut() {
        substitute_in(grammar, child);
    }
}
