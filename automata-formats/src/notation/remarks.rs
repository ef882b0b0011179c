//! Finds the remarks that people write as in other languages, after `//`, `--` or `%`.
//!
//! Each of these signs may also be a symbol, as in `E -> E % T`, or an empty cell of a table. So a
//! remark is told by its words, which the machine does not use.

use std::collections::HashSet;

use super::kinds::Title;
use crate::syntax::pieces::{has_name_before_arrow, open_brackets, split_at_arrow, trimmed};
use crate::syntax::{Choices, Document, Kind, OwnedLine, is_space, letters_outside_quotes};

/// The signs that begin a comment in some language.
const COMMENT_SIGNS: [&str; 4] = ["//", "--", "%", "/*"];

/// The signs that point from a remark to its rule. A word processor makes a dash of `--`.
const POINTERS: [&str; 5] = ["–", "—", "<--", "<-", "←"];

/// The signs that are far more often symbols. They never remove anything.
const PUNCTUATION: [&str; 5] = ["(", "[", ";", ": ", "- "];

/// A word with fewer letters is as likely to be symbols.
const MIN_WORD_LENGTH: usize = 3;

/// A line is searched for a remark at this many places, which keeps the cost linear.
const MAX_SIGNS: usize = 16;

/// Removes each remark with a note, and warns of what may be one.
pub(super) fn strip(lines: &mut [OwnedLine], choices: &mut Choices) {
    let texts: Vec<&str> = lines.iter().map(|line| line.text.as_str()).collect();
    for remark in find_all(&texts) {
        let line = &mut lines[remark.index];
        let sign = remark.sign.trim_end();
        if remark.is_certain {
            line.text.truncate(remark.code_length);
            let message = format!(
                "`{sign}` is read as the beginning of a comment; the symbol is written `'{sign}'`"
            );
            choices.note(line.number, message);
        } else {
            let message = format!(
                "`{sign}` and what follows it are read as symbols; a comment begins with `#`, \
                 and the symbol is written `'{sign}'`"
            );
            choices.doubt(line.number, message);
        }
    }
}

/// Whether some line has, or may have, a remark.
pub(super) fn are_in(lines: &[&str]) -> bool {
    !find_all(lines).is_empty()
}

struct Remark {
    /// The position of its line.
    index: usize,
    /// The length of the line without it.
    code_length: usize,
    sign: &'static str,
    is_certain: bool,
}

/// A line, cut at a sign that may begin a remark.
struct Cut<'a> {
    before: &'a str,
    sign: &'static str,
    after: &'a str,
}

fn find_all(lines: &[&str]) -> Vec<Remark> {
    if lines.iter().all(|line| cuts(line).next().is_none()) {
        return Vec::new();
    }
    let file = File::survey(lines);
    let mut remarks = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let certain = cuts(line).find(|cut| file.is_remark(cut));
        let is_certain = certain.is_some();
        if let Some(cut) = certain.or_else(|| cuts(line).find(|cut| file.may_be_remark(cut))) {
            remarks.push(Remark {
                index,
                code_length: cut.before.trim_end_matches(is_space).len(),
                sign: cut.sign,
                is_certain,
            });
        }
    }
    remarks
}

fn cuts(line: &str) -> impl Iterator<Item = Cut<'_>> {
    let places = letters_outside_quotes(line).filter(|(_, letter)| !letter.is_alphanumeric());
    let cuts = places.filter_map(|(offset, _)| Cut::at(line, offset));
    cuts.take(MAX_SIGNS)
}

impl<'a> Cut<'a> {
    fn at(line: &'a str, offset: usize) -> Option<Self> {
        let (before, rest) = line.split_at(offset);
        if !rest.starts_with(['/', '-', '%', '–', '—', '<', '←', '(', '[', ';', ':']) {
            return None;
        }
        let mut signs = COMMENT_SIGNS.iter().chain(&POINTERS).chain(&PUNCTUATION);
        let sign = *signs.find(|sign| rest.starts_with(**sign))?;
        let after = &rest[sign.len()..];
        let cut = Self {
            before,
            sign,
            after,
        };
        let is_in_longer_sign = before.ends_with(['-', '/', '<', '\\'])
            || after.trim_start_matches(['-', ' ']).starts_with('>');
        let is_placed_well = match sign {
            "/*" => trimmed(after).ends_with("*/"),
            _ if COMMENT_SIGNS.contains(&sign) => true,
            _ => cut.is_set_off(),
        };
        (is_placed_well && !is_in_longer_sign).then_some(cut)
    }

    fn begins_line(&self) -> bool {
        trimmed(self.before).is_empty()
    }

    fn is_set_off(&self) -> bool {
        self.before.ends_with(is_space) && !self.begins_line()
    }

    /// Whether the sign is within a rule, as in `p -- a --> q` and `δ(p, %) = q`.
    fn is_within_rule(&self) -> bool {
        let is_on_left_side = !is_rule(self.before) && split_at_arrow(self.after).is_some();
        is_on_left_side || (open_brackets(self.before) > 0 && open_brackets(self.after) < 0)
    }

    /// Whether only words follow the sign, up to the end of the line.
    fn is_sentence(&self) -> bool {
        let after = trimmed(self.after);
        let text = after.strip_suffix([')', ']', '.']).unwrap_or(after);
        let is_in_sentence = |it: char| it.is_alphanumeric() || " '’".contains(it);
        (text.contains(' ') || self.opens_aside()) && text.chars().all(is_in_sentence)
    }

    /// Whether the sign is a parenthesis that clings to a word, as in prose.
    fn opens_aside(&self) -> bool {
        self.sign == "(" && self.after.starts_with(char::is_alphabetic)
    }

    fn precedes_columns(&self) -> bool {
        let after = self.after.trim_end();
        after.contains(['\t', '|']) || after.contains("  ")
    }

    /// Whether a symbol is due where the sign stands.
    fn follows_mark(&self) -> bool {
        let before = trimmed(self.before);
        let follows_arrow = before.ends_with("->") || before.ends_with(['→', '=', ':', '|']);
        let is_key = Document::is_key(before);
        follows_arrow || (before.ends_with(',') && !before.ends_with("),") && !is_key)
    }
}

/// What the lines of a file have before anything that may be a remark.
struct File<'a> {
    words: HashSet<&'a str>,
    has_arithmetic: bool,
    has_table: bool,
}

impl<'a> File<'a> {
    fn survey(lines: &[&'a str]) -> Self {
        let code_of = |line: &&'a str| {
            let mut cuts = cuts(line);
            let first = cuts.find(|cut| !PUNCTUATION.contains(&cut.sign) || cut.is_sentence());
            first.map_or(*line, |cut| cut.before)
        };
        let code: Vec<&str> = lines.iter().map(code_of).collect();
        let has_operator = |line: &&str| is_rule(line) && line.contains(['+', '*']);
        let kind = code
            .first()
            .and_then(|it| Title::named_by(it))
            .map(Title::kind);
        let row_count = code.iter().filter(|line| may_be_row(line)).count();
        Self {
            words: code.iter().flat_map(|line| names_in(line)).collect(),
            has_arithmetic: code.iter().any(has_operator),
            has_table: row_count > 1 && !matches!(kind, Some(Kind::Pcp | Kind::Regex)),
        }
    }

    /// How many words of `text` look like prose, and are nowhere in the machine.
    fn foreign_word_count(&self, text: &str) -> usize {
        let is_prose = |word: &&str| {
            word.chars().count() >= MIN_WORD_LENGTH && word.chars().skip(1).all(char::is_lowercase)
        };
        let prose = words_of(text).filter(is_prose);
        prose.filter(|word| !self.words.contains(word)).count()
    }

    fn is_remark(&self, cut: &Cut) -> bool {
        if PUNCTUATION.contains(&cut.sign) {
            return false;
        }
        let count = self.foreign_word_count(cut.after);
        let is_sentence = count > 0 && cut.after.split_whitespace().nth(1).is_some();
        if cut.begins_line() {
            // In a table, `--` may be the corner.
            let may_be_header = cut.sign == "--" && self.has_table && cut.precedes_columns();
            let is_rule_left_out = cut.after.starts_with(' ') && is_rule(cut.after);
            return !may_be_header && (count > 0 || is_rule_left_out || cut.sign == "/*");
        }
        if cut.is_within_rule() || cut.follows_mark() {
            return false;
        }
        if self.has_table && may_be_row(cut.before) {
            return is_remark_after_row(cut, count);
        }
        let follows_epsilon = cut.is_set_off() && trimmed(cut.before).ends_with(['ε', 'λ']);
        let may_be_operand = cut.sign == "%" && self.has_arithmetic && !is_sentence;
        let has_alternative = cut.after.contains('|') && !cut.after.contains('{');
        let is_closed = cut.sign == "/*" && cut.is_set_off();
        let has_prose = count > 0 && !may_be_operand && !has_alternative;
        has_prose || is_closed || (follows_epsilon && !has_alternative && is_rule(cut.before))
    }

    fn may_be_remark(&self, cut: &Cut) -> bool {
        let is_row = self.has_table && may_be_row(cut.before);
        if !cut.is_set_off() || cut.is_within_rule() || is_row || Document::is_key(cut.before) {
            return false;
        }
        let count = self.foreign_word_count(cut.after);
        if PUNCTUATION.contains(&cut.sign) {
            let has_prose = count > 1 || (count == 1 && cut.opens_aside());
            return has_prose && cut.is_sentence() && !cut.follows_mark();
        }
        if cut.follows_mark() {
            return count > 0 && cut.after.starts_with(' ') && !cut.after.contains('|');
        }
        let operand = cut.after.split('|').next().unwrap_or_default();
        let is_operator = self.has_arithmetic
            && self.foreign_word_count(operand) == 0
            && !operand.contains(['^', '=']);
        let mut names = words_of(operand).filter(|word| !word.is_empty());
        let is_remainder = cut.sign == "%"
            && names.next().is_some_and(|name| self.words.contains(name))
            && names.next().is_none();
        // In a move, an arrow may be the direction of the head.
        let is_direction = cut.sign.starts_with(['<', '←']) && count == 0;
        !is_operator && !is_remainder && !is_direction && operand.contains(char::is_alphanumeric)
    }
}

/// Any sign may be a cell of a table, and a dash often is. `count` is that of the foreign words.
fn is_remark_after_row(cut: &Cut, count: usize) -> bool {
    let is_last_title = trimmed(cut.after).eq_ignore_ascii_case("output");
    let precedes_cell = cut.precedes_columns() || trimmed(cut.after).starts_with('\'');
    if !cut.is_set_off() || precedes_cell || is_last_title {
        return false;
    }
    match cut.sign {
        "//" | "%" | "/*" => count > 0,
        _ => count > 1 && cuts(cut.after).next().is_none(),
    }
}

fn words_of(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric())
}

/// The words of a line, without its key.
fn names_in(line: &str) -> impl Iterator<Item = &str> {
    words_of(Document::key_and_value(line).map_or(line, |(_, value)| value))
}

/// In a table, an arrow has nothing before it.
fn is_rule(text: &str) -> bool {
    has_name_before_arrow(text) || text.contains('=')
}

fn may_be_row(text: &str) -> bool {
    let text = trimmed(text);
    let is_other = is_rule(text) || Document::is_key(text) || Title::named_by(text).is_some();
    let is_pair = text.contains(" / ") && text.split_whitespace().count() == 3;
    !text.is_empty() && !is_other && !is_pair
}
