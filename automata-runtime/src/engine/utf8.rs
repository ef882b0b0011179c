//! How much of a text is UTF-8.
//!
//! `core` tests text beyond ASCII one character at a time, and mispredicts a branch at each space.
//! This takes eight bytes at a time, for as long as they hold only the commonest kinds of
//! character.

use core::str;

/// The highest bit of each byte. Each flag below is such a bit.
const FLAGS: u64 = every_byte(0x80);

const fn every_byte(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// The length of the longest prefix of `bytes` that is made of whole characters.
#[inline]
pub(super) fn valid_length(bytes: &[u8]) -> usize {
    let mut checked = 0;
    // The bytes of the next word that must continue a character.
    let mut carried = 0;
    for (index, &eight) in bytes.as_chunks::<8>().0.iter().enumerate() {
        let word = u64::from_le_bytes(eight);
        let continuations = word & !(word << 1) & FLAGS;
        let leads = word & word << 1 & FLAGS;
        let long_leads = leads & word << 2;
        let expected = carried | leads << 8 | long_leads << 16;
        if continuations != expected || has_unusual_lead(word, leads, long_leads) {
            break;
        }
        carried = leads >> 56 | long_leads >> 48;
        if carried == 0 {
            checked = 8 * (index + 1);
        }
    }
    match str::from_utf8(&bytes[checked..]) {
        Ok(_) => bytes.len(),
        Err(error) => checked + error.valid_up_to(),
    }
}

/// Whether a character begins with `C0`, `C1`, `E0`, `ED` or a byte from `F0` on. Those are wrong,
/// or do not allow every continuation, or have three.
#[inline(always)]
fn has_unusual_lead(word: u64, leads: u64, long_leads: u64) -> bool {
    // No sum carries into the next byte, since the highest bits are clear.
    let is_zero = |bits: u64| !(bits + every_byte(0x7F));
    let low_halves = word & every_byte(0x0F);
    let unusual_long = word << 3 | is_zero(low_halves) | is_zero(low_halves ^ every_byte(0x0D));
    leads & is_zero(word & every_byte(0x1E)) | long_leads & unusual_long != 0
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    #[test]
    fn agrees_with_the_standard_library() {
        let mut random = fastrand::Rng::with_seed(6);
        let characters = [
            'a', ' ', '\u{80}', 'я', 'क', '\u{1000}', '错', '한', '\u{FFFF}', '𐐀',
        ];
        let wrong_bytes = [
            b'a', 0x80, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xE0, 0xED, 0xF0, 0xFF,
        ];
        for _ in 0..20_000 {
            let kinds = random.usize(1..=characters.len());
            let mut bytes = Vec::new();
            for _ in 0..random.usize(1..20) {
                let character = characters[random.usize(..kinds)];
                bytes.extend(character.encode_utf8(&mut [0; 4]).bytes());
            }
            let place = random.usize(..bytes.len());
            bytes[place] = random.choice(wrong_bytes).unwrap();
            let expected = bytes.utf8_chunks().next().unwrap().valid().len();
            assert_eq!(valid_length(&bytes), expected, "{bytes:X?}");
        }
    }
}
