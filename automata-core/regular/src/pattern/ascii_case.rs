//! Makes a pattern ignore the case of ASCII letters, and of no others.
//!
//! This works on the syntax tree, because letters must be added before a class is negated: `[^a]`
//! has to lose `A`, not gain `a`. Everywhere, `text` is the pattern that the tree was parsed from.

use std::ops::RangeInclusive;

use regex_syntax::ast::{
    Ast, ClassAsciiKind, ClassBracketed, ClassSet, ClassSetItem, ClassSetUnion, ClassUnicode,
    Literal, LiteralKind, Span,
};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::vectors::CollectVec;

/// The bit in which the two cases of an ASCII letter differ.
const CASE_BIT: u8 = 0x20;

/// Rewrites `ast` so that it matches an ASCII letter wherever it matches the other case of it.
pub(super) fn fold(ast: &mut Ast, text: &str) {
    match ast {
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            *ast = folded_class(ClassSetItem::Literal((**literal).clone()), text);
        }
        Ast::ClassUnicode(class) => {
            *ast = folded_class(ClassSetItem::Unicode((**class).clone()), text);
        }
        Ast::ClassBracketed(class) => fold_set(&mut class.kind, text),
        Ast::Repetition(repetition) => fold(&mut repetition.ast, text),
        Ast::Group(group) => fold(&mut group.ast, text),
        Ast::Alternation(alternation) => fold_each(&mut alternation.asts, text),
        Ast::Concat(concat) => fold_each(&mut concat.asts, text),
        _ => {}
    }
}

fn fold_each(asts: &mut [Ast], text: &str) {
    for ast in asts {
        fold(ast, text);
    }
}

/// The class `[item]`, folded.
fn folded_class(mut item: ClassSetItem, text: &str) -> Ast {
    fold_item(&mut item, text);
    Ast::class_bracketed(ClassBracketed {
        span: *item.span(),
        negated: false,
        kind: ClassSet::Item(item),
    })
}

fn fold_set(set: &mut ClassSet, text: &str) {
    match set {
        ClassSet::Item(item) => fold_item(item, text),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs, text);
            fold_set(&mut operation.rhs, text);
        }
    }
}

fn fold_item(item: &mut ClassSetItem, text: &str) {
    match item {
        ClassSetItem::Literal(literal) => {
            let members = [literal.c..=literal.c];
            *item = bracketed(with_other_cases(item, &members));
        }
        ClassSetItem::Range(range) => {
            let members = [range.start.c..=range.end.c];
            *item = bracketed(with_other_cases(item, &members));
        }
        ClassSetItem::Unicode(class) => {
            // `\P{Lu}` becomes `[^\p{Lu}a-z]`: the negation moves out, past the added letters.
            let negated = class.is_negated();
            if negated {
                class.negated = !class.negated;
            }
            let members = members_of(class, text);
            let mut folded = with_other_cases(item, &members);
            folded.negated = negated;
            *item = bracketed(folded);
        }
        ClassSetItem::Ascii(class) => {
            if matches!(class.kind, ClassAsciiKind::Lower | ClassAsciiKind::Upper) {
                class.kind = ClassAsciiKind::Alpha;
            }
        }
        ClassSetItem::Bracketed(class) => fold_set(&mut class.kind, text),
        ClassSetItem::Union(union) => {
            for item in &mut union.items {
                fold_item(item, text);
            }
        }
        // `\d`, `\s` and `\w` have both cases of a letter, or neither.
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => {}
    }
}

fn bracketed(class: ClassBracketed) -> ClassSetItem {
    ClassSetItem::Bracketed(Box::new(class))
}

/// A class of `item` and of the other case of each ASCII letter among its `members`.
fn with_other_cases(item: &ClassSetItem, members: &[RangeInclusive<char>]) -> ClassBracketed {
    let span = *item.span();
    let mut items = vec![item.clone()];
    for letter in (b'A'..=b'Z').chain(b'a'..=b'z') {
        if members.iter().any(|range| range.contains(&letter.into())) {
            items.push(single(letter ^ CASE_BIT, span));
        }
    }
    ClassBracketed {
        span,
        negated: false,
        kind: ClassSet::union(ClassSetUnion { span, items }),
    }
}

fn single(letter: u8, span: Span) -> ClassSetItem {
    ClassSetItem::Literal(Literal {
        span,
        kind: LiteralKind::Verbatim,
        c: letter.into(),
    })
}

/// The members of a class such as `\p{Lu}`.
///
/// An unknown class has none here. It is reported when the whole pattern is translated.
fn members_of(class: &ClassUnicode, text: &str) -> Vec<RangeInclusive<char>> {
    let translated = Translator::new().translate(text, &Ast::class_unicode(class.clone()));
    let Ok(HirKind::Class(Class::Unicode(class))) = translated.map(Hir::into_kind) else {
        return Vec::new();
    };
    let ranges = class.iter();
    ranges
        .map(|range| range.start()..=range.end())
        .collect_vec()
}
