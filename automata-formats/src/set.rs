//! Files that hold a language as a set, such as `L = {a^n b^n | n >= 0}`.
//!
//! They are read apart from other `.aut` files, since `#a(w)` in braces begins no comment.

use automata_core::expression::SyntaxError;
use automata_core::machine::Machine;
use automata_core::sets::Set;

use crate::error::Error;
use crate::loaded::Loaded;
use crate::syntax::{Document, Kind, Line};

/// The first lines that name this kind.
const KIND_NAMES: [&str; 3] = ["set", "language", "lang"];

/// The lines of a file, sorted by what they are.
#[derive(Default)]
struct Parts<'a> {
    names_kind: bool,
    keys: Vec<Line<'a>>,
    /// The lines of the set, without their comments.
    body: Vec<Line<'a>>,
}

/// Reads `text` if it names the kind `set`, or plainly holds one. Else it returns `None`.
pub(crate) fn read(text: &str) -> Option<Result<Loaded, Error>> {
    let parts = Parts::of(text)?;
    let texts: Vec<&str> = parts.body.iter().map(|line| line.text).collect();
    let body = texts.join("\n");
    let is_set = parts.names_kind || looks_like_set(&body);
    is_set.then(|| parts.read(&body))
}

fn looks_like_set(body: &str) -> bool {
    let begins_as_set = body.trim_start().starts_with(['{', '$', '\\', 'L', 'Σ']);
    let has_rules = ["->", "→", "::=", "δ"].iter().any(|it| body.contains(it));
    (begins_as_set || !body.contains('\n')) && !has_rules && Set::is_notation(body)
}

impl<'a> Parts<'a> {
    /// Returns `None` if the file names a kind that cannot hold a set.
    fn of(text: &'a str) -> Option<Self> {
        let mut parts = Self::default();
        let mut open_braces = 0;
        let mut is_first = true;
        for (number, whole_line) in (1..).zip(text.lines()) {
            let text = without_comment(whole_line, &mut open_braces);
            if text.trim().is_empty() {
                continue;
            }
            if std::mem::take(&mut is_first) {
                parts.names_kind = names_kind(text);
                match Kind::named_by(text) {
                    _ if parts.names_kind => continue,
                    Some(Kind::Regex) => continue,
                    Some(_) => return None,
                    None => {}
                }
            }
            if is_key(text) {
                parts.keys.push(Line { number, text });
            } else {
                // On a later line, the sign may be the difference of two sets.
                let unlisted = text.strip_prefix("- ").filter(|_| parts.body.is_empty());
                let text = unlisted.unwrap_or(text);
                parts.body.push(Line { number, text });
            }
        }
        Some(parts)
    }

    fn read(&self, body: &str) -> Result<Loaded, Error> {
        let mut document = Document::read(self.keys.iter().copied())?;
        let declared = document.take_alphabet()?;
        let set = if declared.is_declared {
            Set::over(body, &declared.alphabet)
        } else {
            body.parse()
        };
        let set = set.map_err(|error| self.located(body, &error))?;
        document.finish(Machine::Set(set))
    }

    fn located(&self, body: &str, error: &SyntaxError) -> Error {
        let before = &body[..error.offset];
        let line = self.body.get(before.matches('\n').count());
        let column = 1 + before.chars().rev().take_while(|&it| it != '\n').count();
        let message = format!("at column {column}, {error}");
        Error::new(line.map_or(1, |line| line.number), message)
    }
}

fn names_kind(line: &str) -> bool {
    let line = line.to_lowercase();
    let name = line.strip_prefix("kind:").unwrap_or(&line);
    KIND_NAMES.contains(&name.trim().trim_end_matches(':'))
}

/// `Σ = {a, b}` and `L = …` belong to the set, so only a key with a colon counts.
fn is_key(line: &str) -> bool {
    let key = line.split_once(':').map(|(key, _)| key.trim());
    key.is_some_and(|key| key.chars().all(char::is_alphabetic)) && Document::is_key(line)
}

/// Cuts off a comment, which begins only outside braces and quotes.
fn without_comment<'a>(line: &'a str, open_braces: &mut usize) -> &'a str {
    let mut previous = ' ';
    for (offset, letter) in line.char_indices() {
        let is_quoted = previous == '\'' && line[offset + letter.len_utf8()..].starts_with('\'');
        match letter {
            _ if is_quoted => {}
            '{' => *open_braces += 1,
            '}' => *open_braces = open_braces.saturating_sub(1),
            '#' if *open_braces == 0 && previous.is_whitespace() && !is_count(&line[offset..]) => {
                return &line[..offset];
            }
            _ if *open_braces == 0 && previous.is_whitespace() && is_remark(line, offset) => {
                return &line[..offset];
            }
            _ => {}
        }
        previous = letter;
    }
    line
}

/// Whether a remark such as `// my answer` begins at `offset`, on a line of its own or after a set.
fn is_remark(line: &str, offset: usize) -> bool {
    let (before, rest) = line.split_at(offset);
    let mut signs = ["//", "--", "%"].into_iter();
    let Some(remark) = signs.find_map(|sign| rest.strip_prefix(sign)) else {
        return false;
    };
    // In `n_{a} % 2`, the sign is a remainder.
    let is_prose = remark.trim_start().starts_with(char::is_alphabetic);
    is_prose && (before.trim().is_empty() || before.trim_end().ends_with('}'))
}

/// Whether `text` begins with a count such as `#a(w)`, in a set that has no braces around it.
fn is_count(text: &str) -> bool {
    let first_word = text.split(' ').next().unwrap_or_default();
    first_word.contains('(')
}
