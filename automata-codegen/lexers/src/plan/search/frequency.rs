//! A guess at how common each byte is. A wrong guess costs time, but changes no result.

use automata_core_regular::regular::ByteSet;

/// The share of a text that each byte makes up.
pub(super) struct Frequencies {
    /// For each byte and for 256, the sum for all lower bytes.
    sums: Vec<f64>,
}

impl Frequencies {
    /// A pattern that `needs_non_ascii` is likely to be used on text in its own script.
    pub(super) fn new(needs_non_ascii: bool) -> Self {
        let mut sums = vec![0.0];
        let mut sum = 0.0;
        for byte in 0..=u8::MAX {
            sum += match byte {
                0..0x80 => in_prose_and_code(byte),
                _ if needs_non_ascii => in_other_scripts(byte),
                _ => 0.0005,
            };
            sums.push(sum);
        }
        Self { sums }
    }

    /// The share of a text's bytes that are among `bytes`.
    pub(super) fn share(&self, bytes: ByteSet) -> f64 {
        let mut share = 0.0;
        for (first, last) in bytes.ranges() {
            share += self.sums[usize::from(last) + 1] - self.sums[usize::from(first)];
        }
        share.min(1.0)
    }
}

fn in_prose_and_code(byte: u8) -> f64 {
    match byte {
        b' ' => 0.17,
        b'a'..=b'z' => of_letter(byte),
        b'A'..=b'Z' => of_letter(byte.to_ascii_lowercase()) / 16.0 + 0.0003,
        b'\n' => 0.02,
        b'0'..=b'9' | b'_' | b'.' | b',' | b'(' | b')' | b'"' | b':' => 0.007,
        b'-' | b'/' | b'=' | b'\'' | b';' | b'\t' => 0.004,
        b'!'..=b'~' | b'\r' | 0 => 0.001,
        _ => 0.0001,
    }
}

fn of_letter(letter: u8) -> f64 {
    match letter {
        b'e' => 0.075,
        b't' => 0.055,
        b'a' | b'i' | b'n' | b'o' | b'r' | b's' => 0.042,
        b'c' | b'd' | b'l' => 0.025,
        b'f' | b'h' | b'm' | b'p' | b'u' => 0.017,
        b'b' | b'g' | b'w' | b'y' => 0.009,
        b'k' | b'v' | b'x' => 0.005,
        _ => 0.001,
    }
}

/// The characters of one script share a few first bytes, so those tell little.
fn in_other_scripts(byte: u8) -> f64 {
    match byte {
        // These end the commonest Cyrillic letters, and many Chinese and Japanese characters.
        0x80..=0x83 | 0xB0 | 0xB5 | 0xB8 | 0xBA..=0xBE => 0.03,
        0x80..0xC0 => 0.01,
        0xC0..0xE0 => 0.5,
        0xE0..0xF0 => 0.1,
        _ => 0.01,
    }
}
