//! Gives each sign one spelling, whether it was typed in ASCII, in Unicode or in TeX.
//!
//! Superscripts become `^{…}` and subscripts `_{…}`. Each byte of the result remembers where it
//! came from, so that an error names a place in what the user wrote.

use crate::workbench::words::notation::unquote;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱʲᵏˡᵐⁿᵖʳˢᵗˣʸᶻᶜᴿᵀ";
const PLAIN_SUPERSCRIPTS: &str = "0123456789+-()ijklmnprstxyzcRT";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉ₐ";
const PLAIN_SUBSCRIPTS: &str = "0123456789a";

/// Each sign that the parser knows, with its other spellings.
const SIGNS: &[(&str, &[&str])] = &[
    ("≥", &[">=", "≧", "⩾", r"\geq", r"\ge", r"\geqslant"]),
    ("≤", &["<=", "=<", "≦", "⩽", r"\leq", r"\le", r"\leqslant"]),
    ("≠", &["!=", "<>", "=/=", "/=", "=\u{338}", r"\neq", r"\ne"]),
    ("=", &["=="]),
    ("<", &[r"\lt"]),
    (">", &[r"\gt"]),
    ("≡", &[r"\equiv"]),
    ("∈", &["∊", "€", r"\in"]),
    ("∉", &[r"\notin", r"\not\in"]),
    ("∪", &["⋃", r"\cup"]),
    ("∩", &["⋂", r"\cap"]),
    ("-", &["−", "–", "∖", r"\setminus"]),
    ("*", &["∗", r"\ast", r"\star"]),
    (" does not ", &["doesn't", "doesn’t"]),
    ("·", &["⋅", "∘", "×", r"\cdot", r"\circ", r"\times"]),
    ("|", &["∣", "│", r"\mid", r"\vert", r"\lvert", r"\rvert"]),
    (":", &[r"\colon"]),
    ("…", &["...", r"\dots", r"\ldots", r"\cdots"]),
    ("Σ", &["∑", r"\Sigma", "Sigma", "sigma"]),
    ("ε", &["λ", "Λ", "ϵ", "eps", "epsilon", "lambda"]),
    ("ε", &[r"\epsilon", r"\varepsilon", r"\lambda"]),
    ("∅", &["Ø", "ø", "⌀", r"\emptyset", r"\varnothing"]),
    ("ℕ", &[r"\mathbb{N}", r"\N"]),
    ("ℤ", &[r"\mathbb{Z}"]),
    ("min", &[r"\min"]),
    ("max", &[r"\max"]),
    ("gcd", &[r"\gcd"]),
    ("⌊", &[r"\lfloor"]),
    ("⌋", &[r"\rfloor"]),
    ("⌈", &[r"\lceil"]),
    ("⌉", &[r"\rceil"]),
    ("{", &[r"\{", r"\lbrace"]),
    ("}", &[r"\}", r"\rbrace"]),
    ("#", &[r"\#"]),
    ("$", &[r"\$"]),
    ("'", &["’", "′"]),
    (" and ", &["∧", "&&", "&", r"\land", r"\wedge"]),
    (" or ", &["∨", r"\lor", r"\vee"]),
    (" not ", &["¬", r"\neg", r"\lnot"]),
    (" implies ", &["⇒", "⟹", r"\implies", r"\Rightarrow"]),
    (" exists ", &["∃", r"\exists"]),
    (" mod ", &["%", r"\bmod", r"\mod"]),
    (
        " ",
        &[r"\,", r"\;", r"\:", r"\quad", "~", "\u{200B}", "\u{FEFF}"],
    ),
    (" ", &[r"\left", r"\right", r"\big", r"\Big"]),
];

/// TeX's commands whose argument stands for itself, with the text before and after it.
const WRAPPERS: &[(&str, &str, &str)] = &[
    (r"\text{", " ", " "),
    (r"\mbox{", " ", " "),
    (r"\textrm{", " ", " "),
    (r"\mathrm{", "", ""),
    (r"\mathtt{", "", ""),
    (r"\texttt{", "", ""),
    (r"\mathcal{", "", ""),
    (r"\pmod{", " (mod ", ")"),
];

/// A text in which each sign has its one spelling.
#[derive(Default)]
pub(super) struct Normalized {
    pub(super) text: String,
    /// For each byte of the text, and for its end, the offset in the original.
    origins: Vec<usize>,
}

impl Normalized {
    pub(super) fn new(original: &str) -> Self {
        let mut normalized = Self::default();
        let mut rest = without_dollars(original.trim_end());
        let end = rest.as_ptr() as usize - original.as_ptr() as usize + rest.len();
        // What takes the place of the closing brace of the TeX command that is open.
        let mut closing = None;
        while !rest.is_empty() {
            let origin = end - rest.len();
            let wrapper = WRAPPERS.iter().find(|(name, ..)| rest.starts_with(name));
            let (replacement, length) = if let Some(&(name, before, after)) = wrapper {
                closing = Some(after);
                (before.to_owned(), name.len())
            } else if let Some(after) = closing.take_if(|_| rest.starts_with('}')) {
                (after.to_owned(), 1)
            } else {
                next_piece(&original[..origin], rest)
            };
            normalized.text += &replacement;
            normalized.origins.resize(normalized.text.len(), origin);
            rest = &rest[length..];
        }
        normalized.origins.push(end);
        normalized
    }

    pub(super) fn origin(&self, offset: usize) -> usize {
        self.origins[offset]
    }
}

fn without_dollars(text: &str) -> &str {
    let inside = text.trim_start().strip_prefix('$');
    let inside = inside.and_then(|inside| inside.strip_suffix('$'));
    inside.unwrap_or(text)
}

/// Whether a quote that follows `before` opens a symbol. Else it is a prime or an apostrophe.
pub(super) fn can_open_quote(before: &str) -> bool {
    !before.ends_with(char::is_alphanumeric)
}

/// Returns the spelling of what `rest` begins with, and how many bytes of `rest` that takes.
fn next_piece(before: &str, rest: &str) -> (String, usize) {
    let first = rest.chars().next().expect("the text has not ended");
    if first == '\''
        && can_open_quote(before)
        && let Some((_, after)) = unquote(rest)
    {
        let length = rest.len() - after.len();
        return (rest[..length].to_owned(), length);
    }
    if SUPERSCRIPTS.contains(first) {
        return script('^', rest, SUPERSCRIPTS, PLAIN_SUPERSCRIPTS);
    }
    if SUBSCRIPTS.contains(first) {
        return script('_', rest, SUBSCRIPTS, PLAIN_SUBSCRIPTS);
    }
    if is_epsilon_for_membership(before, rest) {
        return ("∈".into(), first.len_utf8());
    }
    if let Some((sign, length)) = longest_sign(before, rest) {
        return (sign.to_owned(), length);
    }
    let plain = if first.is_whitespace() { ' ' } else { first };
    (plain.into(), first.len_utf8())
}

/// Lecture notes write `w ε {a,b}*`, where the empty word would make no sense.
fn is_epsilon_for_membership(before: &str, rest: &str) -> bool {
    let follows_name = before.trim_end().ends_with(char::is_alphanumeric);
    let after = rest.strip_prefix(['ε', 'ϵ', 'Є', 'є']).map(str::trim_start);
    follows_name && after.is_some_and(|after| after.starts_with(['{', '(', 'Σ', '∑', 'ℕ', 'N']))
}

fn longest_sign(before: &str, rest: &str) -> Option<(&'static str, usize)> {
    let is_letter = |letter: char| letter.is_ascii_alphabetic();
    let mut longest = None;
    for &(sign, spellings) in SIGNS {
        for spelling in spellings {
            let Some(after) = rest.strip_prefix(spelling) else {
                continue;
            };
            let is_part_of_word = spelling.starts_with(is_letter) && before.ends_with(is_letter)
                || spelling.ends_with(is_letter) && after.starts_with(is_letter);
            if !is_part_of_word && longest.is_none_or(|(_, length)| length < spelling.len()) {
                longest = Some((sign, spelling.len()));
            }
        }
    }
    longest
}

/// Writes the run of raised or lowered characters that `rest` begins with, as TeX would.
fn script(sign: char, rest: &str, written: &str, plain: &str) -> (String, usize) {
    let mut text = format!("{sign}{{");
    let mut length = 0;
    for letter in rest.chars() {
        let mut pairs = written.chars().zip(plain.chars());
        let Some((_, meaning)) = pairs.find(|&(it, _)| it == letter) else {
            break;
        };
        // Unicode has only one level of superscripts, so `ⁿ²` is how n² is written there.
        if sign == '^' && meaning.is_ascii_digit() && text.ends_with(char::is_alphabetic) {
            text.push('^');
        }
        text.push(meaning);
        length += letter.len_utf8();
    }
    (text + "}", length)
}
