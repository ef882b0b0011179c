//! How often one wrong token leaves the rest of the tree alone, and gives at most one error.

use std::ops::Range;

use fastrand::Rng;

use crate::change::{Change, Tokens};
use crate::languages::Language;
use crate::side::{Element, Parsed, Side, subtree};

/// The number of cases for each language and each kind of damage.
const CASES: usize = 1000;

/// Makes one random change to some tokens.
type Damage = fn(&Tokens, &mut Rng) -> Change;

const DAMAGES: [(&str, Damage); 3] = [
    ("deleted", |tokens, rng| tokens.delete(rng)),
    ("inserted", |tokens, rng| tokens.insert(rng)),
    ("replaced", |tokens, rng| tokens.replace(rng)),
];

/// A valid text, and a change that makes it invalid.
struct Case<'t> {
    before: &'t str,
    change: Change,
    after: String,
}

/// A random case. A change that leaves the text valid would have nothing to repair.
fn invalid_case(language: &Language, damage: Damage, rng: &mut Rng) -> Case<'static> {
    loop {
        let before = &language.small_texts[rng.usize(..language.small_texts.len())];
        let tokens = Tokens::of(before, &*language.ours.parse(before));
        if tokens.spans.is_empty() {
            continue;
        }
        let change = damage(&tokens, rng);
        let after = change.apply(before);
        if language.ours.parse(&after).has_errors() {
            return Case {
                before,
                change,
                after,
            };
        }
    }
}

/// From the first visible token of `item` to its last.
fn visible_span(item: &[Element], text: &str) -> Option<Range<usize>> {
    let mut tokens = item.iter().filter(|it| it.is_visible_token(text));
    let first = tokens.next()?;
    let last = tokens.next_back().unwrap_or(first);
    Some(first.span.start..last.span.end)
}

/// Whether two subtrees have the same kinds, nested in the same way.
fn have_same_shape(old: &[Element], new: &[Element]) -> bool {
    let are_alike = |(a, b): (&Element, &Element)| {
        a.kind == b.kind && a.depth - old[0].depth == b.depth - new[0].depth
    };
    old.len() == new.len() && old.iter().zip(new).all(are_alike)
}

/// Whether `elements` has `item` at `start`, no deeper than it was. It may lie in an error node.
fn has_item_at(elements: &[Element], item: &[Element], start: usize) -> bool {
    let first = elements.partition_point(|it| it.span.start < start);
    let mut candidates = (first..elements.len()).take_while(|&it| elements[it].span.start == start);
    candidates.any(|index| {
        elements[index].depth <= item[0].depth && have_same_shape(item, subtree(elements, index))
    })
}

impl Case<'_> {
    /// Whether each top-level item that the change does not touch is in the `damaged` tree.
    fn keeps_items(&self, side: &dyn Side, damaged: &dyn Parsed, item_depth: usize) -> bool {
        let old = side.parse(self.before).elements();
        let new = damaged.elements();
        let changed = &self.change.range;
        for (index, element) in old.iter().enumerate() {
            if element.depth != item_depth || element.is_token {
                continue;
            }
            let item = subtree(&old, index);
            let Some(span) = visible_span(item, self.before) else {
                continue;
            };
            let is_touched = changed.start <= span.end && span.start <= changed.end;
            if !is_touched && !has_item_at(&new, item, self.change.moved(element.span.start)) {
                return false;
            }
        }
        true
    }

    fn is_repaired_by(&self, side: &dyn Side, item_depth: usize) -> bool {
        let damaged = side.parse(&self.after);
        damaged.error_count() <= 1 && self.keeps_items(side, &*damaged, item_depth)
    }

    /// Prints the changed line as it was and as it is.
    fn show(&self, side: &dyn Side) {
        let start = self.change.range.start;
        let line_start = self.before[..start].rfind('\n').map_or(0, |it| it + 1);
        let line = |text: &str| text[line_start..].lines().next().map(str::to_owned);
        let errors = side.parse(&self.after).error_count();
        eprintln!("{errors} errors, in {} bytes", self.before.len());
        eprintln!("- {:.200}", line(self.before).unwrap_or_default());
        eprintln!("+ {:.200}", line(&self.after).unwrap_or_default());
    }
}

fn print_row(language: &Language, name: &str, damage: Damage) {
    let shows_failures = std::env::args().any(|argument| argument == "--show");
    let mut rng = Rng::with_seed(0);
    let mut peer = 0;
    let mut ours = 0;
    for _ in 0..CASES {
        let case = invalid_case(language, damage, &mut rng);
        if case.is_repaired_by(language.peer, language.item_depth) {
            peer += 1;
        }
        if case.is_repaired_by(language.ours, language.item_depth) {
            ours += 1;
        } else if shows_failures {
            case.show(language.ours);
        }
    }
    let percent = |count: usize| 100.0 * count as f64 / CASES as f64;
    let language = language.name;
    println!(
        "| {language}, {name} | {:.1} | {:.1} |",
        percent(peer),
        percent(ours)
    );
}

pub fn print(languages: &[Language]) {
    println!();
    println!("| one wrong token, % repaired | tree-sitter | ours |");
    println!("|---|--:|--:|");
    for language in languages {
        for (name, damage) in DAMAGES {
            print_row(language, name, damage);
        }
    }
}
