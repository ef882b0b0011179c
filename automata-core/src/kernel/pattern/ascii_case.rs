//! Makes a pattern blind to the case of ASCII letters, and of no others.
//!
//! This works on the syntax tree, because letters must be added before a class is negated: `[^a]` has to
//! lose `A`, not gain `a`.

use regex_syntax::ast::{
    Ast, ClassAsciiKind, ClassBracketed, ClassSet, ClassSetItem, ClassSetUnion, Literal,
    LiteralKind, Span,
};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

pub(super) fn fold(ast: &mut Ast, text: &str) {
    match ast {
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            *ast = folded(ClassSetItem::Literal((**literal).clone()), text);
        }
        Ast::ClassUnicode(class) => *ast = folded(ClassSetItem::Unicode((**class).clone()), text),
        Ast::ClassBracketed(class) => fold_set(&mut class.kind, text),
        Ast::Repetition(repetition) => fold(&mut repetition.ast, text),
        Ast::Group(group) => fold(&mut group.ast, text),
        Ast::Alternation(alternation) => {
            alternation.asts.iter_mut().for_each(|ast| fold(ast, text))
        }
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(|ast| fold(ast, text)),
        _ => {}
    }
}

fn folded(mut item: ClassSetItem, text: &str) -> Ast {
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
    let mut negated = false;
    let ranges = match item {
        ClassSetItem::Literal(literal) => vec![(literal.c, literal.c)],
        ClassSetItem::Range(range) => vec![(range.start.c, range.end.c)],
        ClassSetItem::Unicode(class) => {
            negated = class.is_negated();
            class.negated ^= negated;
            ranges_of(&Ast::class_unicode(class.clone()), text)
        }
        ClassSetItem::Ascii(class) => {
            if matches!(class.kind, ClassAsciiKind::Lower | ClassAsciiKind::Upper) {
                class.kind = ClassAsciiKind::Alpha;
            }
            return;
        }
        ClassSetItem::Bracketed(class) => return fold_set(&mut class.kind, text),
        ClassSetItem::Union(union) => {
            return union
                .items
                .iter_mut()
                .for_each(|item| fold_item(item, text));
        }
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => return,
    };
    let span = *item.span();
    let mut items = vec![item.clone()];
    items.extend(other_cases(&ranges, span));
    let kind = ClassSet::union(ClassSetUnion { span, items });
    *item = ClassSetItem::Bracketed(Box::new(ClassBracketed {
        span,
        negated,
        kind,
    }));
}

fn other_cases(ranges: &[(char, char)], span: Span) -> impl Iterator<Item = ClassSetItem> {
    (b'A'..=b'Z')
        .chain(b'a'..=b'z')
        .filter(|&letter| {
            ranges
                .iter()
                .any(|&(first, last)| (first..=last).contains(&letter.into()))
        })
        .map(move |letter| Literal {
            span,
            kind: LiteralKind::Verbatim,
            c: (letter ^ 0x20).into(),
        })
        .map(ClassSetItem::Literal)
}

/// The members of a class. One that does not translate is reported when the whole pattern is translated.
fn ranges_of(class: &Ast, text: &str) -> Vec<(char, char)> {
    match Translator::new()
        .translate(text, class)
        .map(|hir| hir.into_kind())
    {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            class.iter().map(|r| (r.start(), r.end())).collect()
        }
        _ => Vec::new(),
    }
}
