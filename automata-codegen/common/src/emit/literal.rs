//! Numbers, bytes and tables as tokens.

use automata_core::regular::ByteSet;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Ident;

use crate::plan::Matrix;

pub fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(
        value
            .try_into()
            .ok()
            .expect("sizes and states are not negative"),
    )
}

/// `b'a'` where that is readable, and else `0x80`.
pub fn byte(byte: u8) -> Literal {
    if byte.is_ascii_graphic() || b" \t\r\n".contains(&byte) {
        Literal::byte_character(byte)
    } else {
        format!("0x{byte:02X}").parse().expect("this is a number")
    }
}

/// `b'0'..=b'9' | b'_'`
pub fn pattern(bytes: ByteSet) -> TokenStream {
    let ranges = bytes.ranges().map(|(first, last)| {
        let (low, high) = (byte(first), byte(last));
        if first == last {
            quote!(#low)
        } else {
            quote!(#low..=#high)
        }
    });
    quote!(#(#ranges)|*)
}

/// A `static`, so that its bytes exist once however often their readers are inlined.
pub fn table(name: &str, bytes: &[u8]) -> TokenStream {
    let (name, length, bytes) = (
        Ident::new(name, Span::call_site()),
        number(bytes.len()),
        Literal::byte_string(bytes),
    );
    quote!(static #name: [::core::primitive::u8; #length] = *#bytes;)
}

/// The body of a function that returns the cell of `matrix` at `arguments`.
pub fn look_up(matrix: &Matrix, arguments: TokenStream) -> TokenStream {
    let (width, row_length) = (number(matrix.width), number(matrix.row_length));
    let mut tables = vec![table("VALUES", &matrix.values)];
    let mut sparse = quote!(offsets: &[], columns: &[], defaults: &[]);
    if !matrix.offsets.is_empty() {
        tables.extend([
            table("OFFSETS", &matrix.offsets),
            table("COLUMNS", &matrix.columns),
            table("DEFAULTS", &matrix.defaults),
        ]);
        sparse = quote!(offsets: &OFFSETS, columns: &COLUMNS, defaults: &DEFAULTS);
    }
    quote! {
        #(#tables)*
        const MATRIX: &__runtime::Matrix = &__runtime::Matrix { width: #width, row_length: #row_length, values: &VALUES, #sparse };
        MATRIX.get(#arguments)
    }
}
