//! Numbers, bytes and tables as tokens.

use automata_codegen_syntax::{Ident, Literal, Span, TokenStream, quote};
use automata_core_base::ByteSet;

use crate::plan::Matrix;

/// Writes a number without a suffix, so that it takes whichever type its place needs.
pub fn number(value: impl TryInto<u64>) -> Literal {
    let value = value.try_into().ok();
    Literal::u64_unsuffixed(value.expect("sizes and states are not negative"))
}

/// Writes a byte as `b'a'` where that is readable, and otherwise as `0x80`.
pub fn byte(byte: u8) -> Literal {
    if byte.is_ascii_graphic() || b" \t\r\n".contains(&byte) {
        Literal::byte_character(byte)
    } else {
        format!("0x{byte:02X}").parse().expect("this is a number")
    }
}

/// Writes a set of bytes as a pattern, such as `b'0'..=b'9' | b'_'`.
pub fn pattern(bytes: ByteSet) -> TokenStream {
    let ranges = bytes.ranges().map(|(first, last)| range(first, last));
    quote!(#(#ranges)|*)
}

fn range(first: u8, last: u8) -> TokenStream {
    let low = byte(first);
    if first == last {
        return quote!(#low);
    }
    let high = byte(last);
    quote!(#low..=#high)
}

/// Declares an array of bytes called `name`.
///
/// It is a `static`, so that its bytes exist once however often their readers are inlined. It is
/// written as one byte string, which rustc reads much faster than a list of numbers.
pub fn table(name: &str, bytes: &[u8]) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    let length = number(bytes.len());
    let bytes = Literal::byte_string(bytes);
    quote!(static #name: [::core::primitive::u8; #length] = *#bytes;)
}

/// Writes the body of a function that returns the cell of `matrix` at `arguments`.
pub fn look_up(matrix: &Matrix, arguments: TokenStream) -> TokenStream {
    let width = number(matrix.width);
    let row_length = number(matrix.row_length);
    let mut tables = table("VALUES", &matrix.values);
    let is_dense = matrix.offsets.is_empty();
    let sparse_fields = if is_dense {
        quote!(offsets: &[], columns: &[], defaults: &[])
    } else {
        tables.extend(table("OFFSETS", &matrix.offsets));
        tables.extend(table("COLUMNS", &matrix.columns));
        tables.extend(table("DEFAULTS", &matrix.defaults));
        quote!(offsets: &OFFSETS, columns: &COLUMNS, defaults: &DEFAULTS)
    };
    quote! {
        #tables
        const MATRIX: &__runtime::Matrix = &__runtime::Matrix {
            width: #width,
            row_length: #row_length,
            values: &VALUES,
            #sparse_fields
        };
        MATRIX.get(#arguments)
    }
}
