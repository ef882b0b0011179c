//! A mode's keywords as the runtime's hash table.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{Literal, TokenStream, quote};

use super::outcomes::Outcomes;
use crate::lower::Keyword;
use crate::plan::{Outcome, PerfectHash};

/// Declares the constant `KEYWORDS`.
///
/// The arrays are statics, so that they exist once however often the look-up is inlined. The rest
/// is a constant, so that the optimizer sees the multipliers and the flags.
pub(super) fn keywords(hash: &PerfectHash, outcomes: &Outcomes) -> TokenStream {
    let PerfectHash { wide, folds, .. } = hash;
    let bucket_count = number(hash.displacements.len());
    let slot_count = number(hash.slots.len());
    let multipliers = hash.multipliers.map(number);
    let displacements = hash.displacements.iter().copied().map(number);
    let slots = hash.slots.iter().map(|slot| match slot {
        Some(keyword) => occupied_slot(keyword, outcomes),
        None => quote!(Keyword::VACANT),
    });
    quote! {
        static SLOTS: [Keyword; #slot_count] = [#(#slots),*];
        static DISPLACEMENTS: [u16; #bucket_count] = [#(#displacements),*];
        const KEYWORDS: &Keywords<#bucket_count, #slot_count> = &Keywords {
            multipliers: [#(#multipliers),*],
            wide: #wide,
            folds: #folds,
            displacements: &DISPLACEMENTS,
            slots: &SLOTS,
        };
    }
}

fn occupied_slot(keyword: &Keyword, outcomes: &Outcomes) -> TokenStream {
    let text = Literal::byte_string(&keyword.text);
    let outcome = outcomes.number(Outcome(keyword.outcome));
    if keyword.any_case {
        quote!(Keyword::any_case(#text, #outcome))
    } else {
        quote!(Keyword::exact(#text, #outcome))
    }
}
