//! Numbers as the bytes of a table.
//!
//! Generated tables are byte strings, because rustc reads one long literal far faster than an
//! array with a literal for each element.

/// How many bytes each number of a table takes, if none is above `highest`: 1, 2 or 4.
pub fn width_for(highest: u32) -> usize {
    match highest {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    }
}

/// Writes each number as `width` bytes, in little-endian order.
pub fn pack(numbers: &[u32], width: usize) -> Vec<u8> {
    // A plain slice and a `while` loop make no calls, even in an unoptimized macro.
    let mut bytes = vec![0; numbers.len() * width].into_boxed_slice();
    let mut at = 0;
    while at < bytes.len() {
        let shift = at % width * 8;
        bytes[at] = (numbers[at / width] >> shift) as u8;
        at += 1;
    }
    bytes.into()
}
