//! Choosing among thousands of functions by a number, without one huge function.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{TokenStream, format_ident, quote};
use automata_core_grammars::vectors::CollectVec;

/// The most arms in one function.
const GROUP_SIZE: usize = 128;

/// A `match` on a number, in two levels.
pub(super) struct Dispatch<'a> {
    /// The start of the names of the groups' functions.
    pub(super) name: &'a str,
    /// The parameters and the result of each group's function.
    pub(super) signature: TokenStream,
    /// The arguments that go with those parameters.
    pub(super) arguments: TokenStream,
    /// The number to choose by.
    pub(super) selector: TokenStream,
}

/// The code of a [`Dispatch`].
pub(super) struct Dispatched {
    /// The groups, as associated functions.
    pub(super) functions: TokenStream,
    /// The expression that calls the right one of them.
    pub(super) call: TokenStream,
}

impl Dispatch<'_> {
    /// Writes code that evaluates the one of `choices` whose index is the selector.
    pub(super) fn over(&self, choices: &[TokenStream]) -> Dispatched {
        let choices = choices.iter().cloned().map(Some).collect_vec();
        self.over_some(&choices, &quote!(::core::unreachable!()))
    }

    /// The same where some choices are missing. For those, the code evaluates `otherwise`.
    pub(super) fn over_some(
        &self,
        choices: &[Option<TokenStream>],
        otherwise: &TokenStream,
    ) -> Dispatched {
        let Self {
            signature,
            arguments,
            selector,
            ..
        } = self;
        let mut functions = TokenStream::new();
        let mut arms = TokenStream::new();
        for (group, choices) in choices.chunks(GROUP_SIZE).enumerate() {
            let first = group * GROUP_SIZE;
            let name = format_ident!("{}_from_{first}", self.name);
            let mut own_arms = TokenStream::new();
            for (index, choice) in (first..).map(number).zip(choices) {
                if let Some(choice) = choice {
                    own_arms.extend(quote!(#index => #choice,));
                }
            }
            if own_arms.is_empty() {
                continue;
            }
            functions.extend(quote! {
                #[inline(never)]
                fn #name #signature {
                    match #selector {
                        #own_arms
                        _ => #otherwise,
                    }
                }
            });
            let group = number(group);
            arms.extend(quote!(#group => Self::#name(#arguments),));
        }
        let group_size = number(GROUP_SIZE);
        let call = quote! {
            match #selector / #group_size {
                #arms
                _ => #otherwise,
            }
        };
        Dispatched { functions, call }
    }
}
