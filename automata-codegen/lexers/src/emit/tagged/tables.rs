//! The tables and assertions that finders use.

use automata_codegen_common::emit::literal::{number, table};
use automata_codegen_syntax::{TokenStream, format_ident, quote};
use automata_core_regular::pattern::tagged::{Look, TaggedDfa, Unit};

use crate::plan::{ClassTrie, TaggedTable};

/// Declares the constant `name`.
pub(super) fn classes(name: &str, trie: &ClassTrie) -> TokenStream {
    let name = format_ident!("{name}");
    let width = number(trie.width);
    let entries = table("ENTRIES", &trie.entries);
    quote! {
        const #name: &Classes = {
            #entries
            &Classes { width: #width, entries: &ENTRIES }
        };
    }
}

/// Statements that fill `registers` from a table, or return if there is no match.
pub(super) fn run_table(dfa: &TaggedDfa, plan: &TaggedTable) -> TokenStream {
    let classes = classes("CLASSES", &ClassTrie::of(&dfa.alphabet));
    let rows = table("ROWS", &plan.rows);
    let programs = table("PROGRAMS", &plan.programs);
    let width = number(plan.width);
    let class_count = number(dfa.alphabet.class_count);
    let reads_characters = dfa.alphabet.unit == Unit::Character;
    let tests = plan.tests.iter().copied().map(look);
    quote! {
        #classes
        #rows
        #programs
        const TABLE: &TaggedTable = &TaggedTable {
            width: #width,
            classes: CLASSES,
            class_count: #class_count,
            reads_characters: #reads_characters,
            tests: &[#(#tests),*],
            rows: &ROWS,
            programs: &PROGRAMS,
        };
        TABLE.run(subject, &mut registers)?;
    }
}

/// Whether the code for `look` reads the constant `WORDS`.
pub(super) fn needs_words(look: Look) -> bool {
    matches!(
        look,
        Look::WordUnicode
            | Look::WordUnicodeNegate
            | Look::WordStartUnicode
            | Look::WordEndUnicode
            | Look::WordStartHalfUnicode
            | Look::WordEndHalfUnicode
    )
}

/// The runtime's value for an assertion.
pub(super) fn look(look: Look) -> TokenStream {
    let words = if needs_words(look) {
        quote!(Some(WORDS))
    } else {
        quote!(None)
    };
    match look {
        Look::Start => quote!(Look::Start),
        Look::End => quote!(Look::End),
        Look::StartLF => quote!(Look::LineStart),
        Look::EndLF => quote!(Look::LineEnd),
        Look::StartCRLF => quote!(Look::CrlfStart),
        Look::EndCRLF => quote!(Look::CrlfEnd),
        Look::WordAscii | Look::WordUnicode => quote!(Look::Boundary(#words)),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => quote!(Look::NoBoundary(#words)),
        Look::WordStartAscii | Look::WordStartUnicode => quote!(Look::WordStart(#words)),
        Look::WordEndAscii | Look::WordEndUnicode => quote!(Look::WordEnd(#words)),
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => quote!(Look::NoWordBefore(#words)),
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => quote!(Look::NoWordAfter(#words)),
    }
}
