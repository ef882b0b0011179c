//! Numbers as the bytes of a table.

/// The bytes needed for numbers up to `highest`.
pub fn width_for(highest: u32) -> usize {
    match highest {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    }
}

/// Each number in `width` bytes, lowest first.
pub fn pack(numbers: &[u32], width: usize) -> Vec<u8> {
    let mut bytes = vec![0; numbers.len() * width].into_boxed_slice();
    let mut at = 0;
    while at < bytes.len() {
        bytes[at] = (numbers[at / width] >> (at % width * 8)) as u8;
        at += 1;
    }
    bytes.into()
}
