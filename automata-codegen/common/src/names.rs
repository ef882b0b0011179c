//! Rust names for things that the user did not name.

/// `"else_if"` is `ElseIf`, and `"<="` is `LessEqual`.
pub fn variant_name(text: &[u8]) -> String {
    const SIGNS: &str = "!Bang \"Quote #Hash $Dollar %Percent &And 'Apostrophe (OpenParen )CloseParen *Star +Plus ,Comma -Minus \
        .Dot /Slash :Colon ;Semicolon <Less =Equal >Greater ?Question @At [OpenBracket \\Backslash ]CloseBracket ^Caret \
        _Underscore `Backtick {OpenBrace |Bar }CloseBrace ~Tilde";
    let mut name = String::new();
    for (index, &byte) in text.iter().enumerate() {
        let in_word = index > 0 && text[index - 1].is_ascii_alphanumeric();
        match SIGNS.split(' ').find(|sign| sign.as_bytes()[0] == byte) {
            _ if byte.is_ascii_alphanumeric() => name.push(char::from(if in_word {
                byte
            } else {
                byte.to_ascii_uppercase()
            })),
            _ if in_word && b"_- ".contains(&byte) && index + 1 < text.len() => {}
            Some(sign) => name.push_str(&sign[1..]),
            None => name.push_str(&format!("X{byte:02x}")),
        }
    }
    if name.starts_with(|first: char| first.is_ascii_digit()) {
        format!("Digit{name}")
    } else {
        name
    }
}
