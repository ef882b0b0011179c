//! Rewrites an instance of Post's problem so that each pair has a line, as in `10111 / 10`.
//!
//! Books give two lists, a list of pairs or dominoes, or a table.

use crate::error::Error;
use crate::syntax::pieces::{
    depth_change, flat_parts, inside, is_among, outer_letters, outer_parts, split_at_arrow, trimmed,
};
use crate::syntax::{Choices, OR_LITERAL, OwnedLine};
use crate::table::is_ruler;

const BRACKETS: &str = "([{⟨";

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The words that head a row or a column of a table, or name a list.
const TITLES: &str = "list liste top bottom upper lower numerator denominator index pair domino \
    oben unten";

/// The top and the bottom of each pair.
#[derive(Default)]
struct Lists<'a> {
    tops: Vec<&'a str>,
    bottoms: Vec<&'a str>,
}

impl<'a> FromIterator<[&'a str; 2]> for Lists<'a> {
    fn from_iter<I: IntoIterator<Item = [&'a str; 2]>>(pairs: I) -> Self {
        let (tops, bottoms) = pairs.into_iter().map(|[top, bottom]| (top, bottom)).unzip();
        Self { tops, bottoms }
    }
}

/// Whether lines that name no kind are an instance of Post's problem.
pub(super) fn are_pairs(lines: &[OwnedLine]) -> bool {
    let text = joined(lines);
    if split_at_arrow(&text).is_some() || text.contains(['δ', 'Σ', '*', ':']) && !has_title(&text)
    {
        return false;
    }
    let is_plain_pair = |line: &OwnedLine| {
        let sides = flat_parts(&line.text, "/");
        sides.len() == 2 && sides.iter().all(|side| !side.contains([' ', '\t']))
    };
    let lists = named_lists(&text)
        .or_else(|| listed_pairs(&text))
        .or_else(|| table(lines).filter(|_| has_title(&text)));
    let is_even = |it: Lists| it.tops.len() > 1 && it.tops.len() == it.bottoms.len();
    lists.is_some_and(is_even) || (lines.len() > 1 && lines.iter().all(is_plain_pair))
}

/// The plain lines. If the body is in no known form, they are its own.
pub(super) fn plain_lines(
    body: Vec<OwnedLine>,
    choices: &mut Choices,
) -> Result<Vec<OwnedLine>, Error> {
    let text = joined(&body);
    let has_one_slash = |line: &OwnedLine| flat_parts(&line.text, "/").len() == 2;
    let could_be_plain = body.iter().all(has_one_slash);
    let lists = if could_be_plain {
        let is_domino = |line: &OwnedLine| line.text.trim_start().starts_with(['[', '(', '{']);
        let dominoes = listed_pairs(&text).filter(|_| body.iter().all(is_domino));
        dominoes.or_else(|| numbered_rows(&rows_of(&body)).filter(|_| has_numbers(&body)))
    } else {
        let lists = named_lists(&text).or_else(|| listed_pairs(&text));
        lists.or_else(|| table(&body))
    };
    let (Some(lists), Some(first)) = (lists, body.first()) else {
        return Ok(body);
    };

    if lists.tops.len() != lists.bottoms.len() {
        let message = format!(
            "the first list has {} words and the second {}, so they do not make pairs",
            lists.tops.len(),
            lists.bottoms.len()
        );
        return Err(Error::new(first.number, message));
    }
    if could_be_plain {
        let message = format!("brackets or numbers around the pairs are left out; {OR_LITERAL}");
        choices.note(first.number, message);
    }
    let pairs = lists.tops.iter().zip(&lists.bottoms);
    let line = |(top, bottom): (&&str, &&str)| {
        let text = format!("{} / {}", plain_word(top), plain_word(bottom));
        OwnedLine::new(first.number, text)
    };
    Ok(pairs.map(line).collect())
}

fn joined(lines: &[OwnedLine]) -> String {
    let texts: Vec<&str> = lines.iter().map(|line| trimmed(&line.text)).collect();
    texts.join("\n").trim_end_matches('.').to_owned()
}

fn has_title(text: &str) -> bool {
    let mut words = text.split(|it: char| !it.is_alphabetic());
    words.any(|word| is_among(&word.to_lowercase(), TITLES))
}

/// In `1 0 / 0` the first digit is a symbol, and in `1. 0 / 0` a number.
fn has_numbers(body: &[OwnedLine]) -> bool {
    body.iter().all(|line| {
        let first = line.text.split_whitespace().next().unwrap_or_default();
        first.ends_with(['.', ')', ':']) || (body.len() > 2 && line.text.contains('\t'))
    })
}

/// Reads `A = (1, 10)` and `B = (11, 0)`, or `w1 = 1, x1 = 11` and so on, or `K = ((1, 11), …)`.
fn named_lists(text: &str) -> Option<Lists<'_>> {
    let parts = outer_parts(text, "=:");
    let (&last, others) = parts.split_last()?;
    let mut name = *others.first()?;
    let mut entries = Vec::new();
    for part in &others[1..] {
        let (value, next_name) = split_off_name(part)?;
        entries.push((name, value));
        name = next_name;
    }
    entries.push((name, last));

    match entries[..] {
        [(_, pairs)] => listed_pairs(pairs),
        [(_, tops), (_, bottoms)] => Some(Lists {
            tops: items(tops),
            bottoms: items(bottoms),
        }),
        _ => {
            let letter = |name: &str| name.chars().next();
            let mut lists = Lists::default();
            for &(name, word) in &entries {
                if letter(name) == letter(entries[0].0) {
                    lists.tops.push(word);
                } else {
                    lists.bottoms.push(word);
                }
            }
            let is_word = |(_, word): &(&str, &str)| !word.contains([',', ' ', '{', '(']);
            entries.iter().all(is_word).then_some(lists)
        }
    }
}

/// Splits the text between two `=` into a value and the next name.
fn split_off_name(text: &str) -> Option<(&str, &str)> {
    let (mut value, name) = text
        .rsplit_once('\n')
        .or_else(|| text.rsplit_once([' ', '\t', ',', ';']))?;
    for ending in ["List", "list", "and", "und", ",", ";"] {
        value = trimmed(value);
        value = value.strip_suffix(ending).unwrap_or(value);
    }
    Some((trimmed(value), trimmed(name)))
}

fn items(list: &str) -> Vec<&str> {
    let list = inside(list, BRACKETS).unwrap_or(list);
    if list.contains([',', ';']) {
        flat_parts(list, ",;")
    } else {
        list.split_whitespace().collect()
    }
}

/// Reads `(1, 11), (10, 0)`, `[1/11] [10/0]` or `1/11, 10/0`, with or without brackets around all.
fn listed_pairs(text: &str) -> Option<Lists<'_>> {
    let groups = groups_of(text);
    if let Some(pairs) = groups.iter().map(|it| pair(it)).collect() {
        return Some(pairs).filter(|_| !groups.is_empty());
    }
    match groups[..] {
        [all] => groups_of(inside(all, BRACKETS)?)
            .into_iter()
            .map(pair)
            .collect(),
        [tops, bottoms] => Some(Lists {
            tops: items(inside(tops, BRACKETS)?),
            bottoms: items(inside(bottoms, BRACKETS)?),
        }),
        _ => None,
    }
}

/// The items of a list. Items in brackets need nothing between them.
fn groups_of(text: &str) -> Vec<&str> {
    let mut groups = Vec::new();
    let mut start = 0;
    for (offset, letter) in outer_letters(text) {
        let next = offset + letter.len_utf8();
        if depth_change(letter) < 0 {
            groups.push(trimmed(&text[start..next]));
            start = next;
        } else if ",;\n".contains(letter) {
            groups.push(trimmed(&text[start..offset]));
            start = next;
        }
    }
    groups.push(trimmed(&text[start..]));
    groups.retain(|group| !group.is_empty());
    groups
}

fn pair(text: &str) -> Option<[&str; 2]> {
    let sides = match inside(text, BRACKETS) {
        Some(content) => flat_parts(content, "/,"),
        None => flat_parts(text, "/"),
    };
    let is_word = |side: &&str| !side.is_empty() && !side.contains(|it| depth_change(it) != 0);
    sides
        .try_into()
        .ok()
        .filter(|sides: &[&str; 2]| sides.iter().all(is_word))
}

fn rows_of(lines: &[OwnedLine]) -> Vec<Vec<&str>> {
    let is_gap = |it: char| it.is_whitespace() || "|│/,;".contains(it);
    let lines = lines.iter().filter(|line| !is_ruler(&line.text));
    lines
        .map(|line| {
            line.text
                .split(is_gap)
                .filter(|it| !it.is_empty())
                .collect()
        })
        .collect()
}

/// Reads a table with a row for each pair, or with a row for each list.
fn table(lines: &[OwnedLine]) -> Option<Lists<'_>> {
    let rows = rows_of(lines);
    // A header has a title, or a letter that the words below it do not have.
    let header_count = (0..rows.len().min(2))
        .take_while(|&index| {
            let below = rows[index + 1..].concat().concat();
            let is_new = |it: char| it.is_alphabetic() && !below.contains(it);
            rows[index].iter().all(|cell| cell.contains(is_new))
        })
        .count();
    let body = &rows[header_count..];
    let with_header = || {
        let pairs = body.iter().map(|row| row[..].try_into().ok());
        pairs
            .collect::<Option<Lists>>()
            .filter(|_| (header_count > 0 && !body.is_empty()) || body.len() > 2)
    };
    numbered_rows(&rows)
        .or_else(|| numbered_rows(rows.get(1..)?))
        .or_else(|| numbered_rows(body))
        .or_else(|| two_rows(&rows))
        .or_else(with_header)
}

fn is_number(cell: &str, number: usize) -> bool {
    cell.trim_matches(['(', ')', '.', ':']) == number.to_string()
}

/// The number in `x1` or `x_1`.
fn without_letter(cell: &str) -> &str {
    cell.trim_start_matches(|it: char| it.is_alphabetic() || it == '_')
}

fn numbered_rows<'a>(rows: &[Vec<&'a str>]) -> Option<Lists<'a>> {
    let pair = |(number, row): (usize, &Vec<&'a str>)| match row[..] {
        [first, top, bottom] if is_number(first, number) => Some([top, bottom]),
        _ => None,
    };
    let lists: Option<Lists> = (1..).zip(rows).map(pair).collect();
    lists.filter(|_| !rows.is_empty())
}

/// Reads the rows `A 1 10` and `B 11 0`, perhaps below a row that numbers the pairs.
fn two_rows<'a>(rows: &[Vec<&'a str>]) -> Option<Lists<'a>> {
    let (count, tops, bottoms) = match rows {
        [numbers, tops, bottoms] => {
            let count = without_letter(numbers.last()?).parse().ok()?;
            let numbers = numbers.get(numbers.len().checked_sub(count)?..)?;
            let is_counting = (1..)
                .zip(numbers)
                .all(|(at, it)| is_number(without_letter(it), at));
            (is_counting.then_some(count)?, tops, bottoms)
        }
        [tops, bottoms] => {
            let is_title = |it: &&&str| has_title(it) || it.starts_with(char::is_uppercase);
            let title_count = tops.iter().take_while(is_title).count();
            let is_titled = title_count > 0 && is_title(&bottoms.first()?);
            (
                is_titled.then_some(tops.len() - title_count)?,
                tops,
                bottoms,
            )
        }
        _ => return None,
    };
    let is_even = count > 0 && tops.len() == bottoms.len();
    let first = tops.len().checked_sub(count).filter(|_| is_even)?;
    Some(Lists {
        tops: tops[first..].to_vec(),
        bottoms: bottoms[first..].to_vec(),
    })
}

/// Writes out the exponents in `ab^3` and `ab³`, and quotes a `#` that would begin a comment.
fn plain_word(word: &str) -> String {
    let word = word.trim_matches('"');
    let mut plain = String::new();
    let mut letters = word.chars().filter(|it| !"{}".contains(*it)).peekable();
    while let Some(letter) = letters.next() {
        let exponent = if letter == '^' {
            let digit = letters.next_if(char::is_ascii_digit);
            digit.and_then(|it| it.to_digit(10)).map(|it| it as usize)
        } else {
            SUPERSCRIPTS.chars().position(|it| it == letter)
        };
        match exponent.and_then(|count| Some((plain.pop()?, count))) {
            Some((base, count)) => plain.extend(std::iter::repeat_n(base, count)),
            None => plain.push(letter),
        }
    }
    match plain.strip_prefix('#') {
        Some(rest) => format!("'#'{rest}"),
        None => plain,
    }
}
