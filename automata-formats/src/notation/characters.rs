//! Replaces the characters that word processors and PDF files have in place of the plain ones.

use crate::syntax::pieces::rewrite_unquoted;

/// The block of mathematical letters has thirteen alphabets, each with A to Z and then a to z.
const MATH_LATIN: std::ops::RangeInclusive<u32> = 0x1D400..=0x1D6A3;

/// It then has five Greek alphabets, each in the order of [`GREEK`].
const MATH_GREEK: std::ops::RangeInclusive<u32> = 0x1D6A8..=0x1D7C9;

/// It ends with five sets of digits.
const MATH_DIGITS: std::ops::RangeInclusive<u32> = 0x1D7CE..=0x1D7FF;

const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
const DIGITS: &str = "0123456789";

/// Rewrites one line, apart from the names in quotes.
pub(super) fn with_plain_characters(line: &str) -> String {
    if line.is_ascii() {
        return line.to_owned();
    }
    // A curly quote that closes a name is no prime.
    let has_curly_quotes = line.contains('‘');
    rewrite_unquoted(line, |text| {
        let mut plain = String::with_capacity(text.len());
        for letter in text.chars() {
            let may_be_prime = plain.ends_with(|it: char| it.is_uppercase() || it.is_numeric())
                || plain.ends_with(['q', 'p', '\'']);
            match letter {
                '′' | 'ʹ' => plain.push('\''),
                '″' => plain.push_str("''"),
                '’' | '´' if may_be_prime && !has_curly_quotes => plain.push('\''),
                '\u{AD}' | '\u{2060}'..='\u{2063}' => {}
                _ => plain.push(plain_letter(letter).unwrap_or(letter)),
            }
        }
        plain
    })
}

fn plain_letter(letter: char) -> Option<char> {
    math_letter(letter)
        .or_else(|| symbol_font_letter(letter))
        .or_else(|| look_alike(letter))
}

/// An equation editor writes `𝑆` for an italic `S`.
pub(super) fn math_letter(letter: char) -> Option<char> {
    // The italic h was in Unicode before the others, and keeps its old place.
    if letter == 'ℎ' {
        return Some('h');
    }
    let blocks = [
        (MATH_LATIN, LATIN),
        (MATH_GREEK, GREEK),
        (MATH_DIGITS, DIGITS),
    ];
    let code = u32::from(letter);
    let (block, plain) = blocks.iter().find(|(block, _)| block.contains(&code))?;
    let position = (code - block.start()) as usize % plain.chars().count();
    plain.chars().nth(position)
}

/// Word copies a character of the fonts Symbol and Wingdings as its byte plus 0xF000.
fn symbol_font_letter(letter: char) -> Option<char> {
    Some(match u32::from(letter).checked_sub(0xF000)? {
        0x44 => 'Δ',
        0x46 => 'Φ',
        0x47 => 'Γ',
        0x4C => 'Λ',
        0x53 | 0xE5 => 'Σ',
        0x64 => 'δ',
        0x65 => 'ε',
        0x66 | 0x6A => 'φ',
        0x6C => 'λ',
        0xAC | 0xDF => '←',
        0xAE | 0xE0 | 0xE8 => '→',
        0xBD => '|',
        0xC6 => '∅',
        0xC8 => '∪',
        0xCE => '∈',
        0xD7 => '·',
        0xD9 => '∧',
        0xDE => '⇒',
        // The font has the digits and most punctuation where ASCII does.
        byte @ (0x20 | 0x28..=0x3F | 0x7B..=0x7D) => char::from_u32(byte)?,
        _ => return None,
    })
}

fn look_alike(letter: char) -> Option<char> {
    Some(match letter {
        '∣' | '¦' | 'ǀ' | '⏐' => '|',
        '∑' => 'Σ',
        '∆' => 'Δ',
        'ẟ' => 'δ',
        '⋃' => '∪',
        '➝' | '➞' | '➜' | '➙' | '⭢' | '🠒' | '🠖' | '⇾' | '⇢' => '→',
        '〈' | '\u{2329}' => '⟨',
        '〉' | '\u{232A}' => '⟩',
        // The wide forms of ASCII, which East Asian keyboards type.
        '！'..='～' => char::from_u32(u32::from(letter) - 0xFEE0)?,
        _ => return None,
    })
}
