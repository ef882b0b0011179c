//! The syntax that the rules of all machines with states share.
//!
//! A rule is written with an arrow, as `q, a -> p | r`, or as a function, as `δ(q, a) = {p, r}`.
//! Both give the same [`Transition`]. What its fields mean is up to the reader of each kind.

use automata_core::words::Symbol;

use super::document::Line;
use super::empty_word::{EmptyWordSurvey, EmptyWords, may_be_empty_word};
use super::name::Name;
use super::pieces::{flat_parts, inside, open_brackets, outer_parts, trimmed};
use super::scanner::{ARROW, Scanner, Token, after_arrow, is_space};
use super::symbols::InputSymbols;
use crate::error::Error;

/// The ways in which people write the name of the transition function.
const DELTAS: [&str; 5] = ["δ", "𝛿", "Δ", "∂", "delta"];

/// The names between two commas.
pub(crate) type Field = Vec<Name>;

/// One line of rules. Its left side, and each alternative, has at least one field.
pub(crate) struct Transition {
    pub(crate) line: usize,
    pub(crate) left: Vec<Field>,
    /// Whether a `|` stands on the left, as in `q, a | b -> p`.
    pub(crate) has_choice_of_symbols: bool,
    /// The right sides. There are none in `q, a -> ∅`.
    pub(crate) alternatives: Vec<Vec<Field>>,
}

impl Transition {
    /// The fields that hold symbols, which are all but those of the states.
    pub(crate) fn words(&self) -> impl Iterator<Item = &Field> {
        let written = self.alternatives.iter().flat_map(|fields| &fields[1..]);
        self.left[1..].iter().chain(written)
    }

    pub(crate) fn words_mut(&mut self) -> impl Iterator<Item = &mut Field> {
        let alternatives = self.alternatives.iter_mut();
        let written = alternatives.flat_map(|fields| &mut fields[1..]);
        self.left[1..].iter_mut().chain(written)
    }

    pub(crate) fn replace_empty_words(&mut self, empty_words: &EmptyWords) {
        for word in self.words_mut() {
            empty_words.replace_in(word);
        }
    }
}

/// Writes a right side such as `{(p, a, →), (q, b, L)}` in the plain way: `p, a, R | q, b, L`.
///
/// The brackets inside a tuple stay, since they may be symbols, as in `(q, (Z)`.
pub(crate) fn plain_targets(right: &str) -> String {
    let right = trimmed(right);
    let in_braces = right.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
    let list = trimmed(in_braces.unwrap_or(right));
    let tuples: Option<Vec<&str>> = if open_brackets(list) == 0 {
        let list = outer_parts(list, ",|;").into_iter();
        list.map(|tuple| inside(tuple, "(⟨")).collect()
    } else {
        let only = list.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
        only.map(|tuple| vec![tuple])
    };
    let alternatives = match tuples {
        Some(tuples) => tuples,
        None if in_braces.is_some() => return right.to_owned(),
        None => vec![right],
    };
    let plain: Vec<String> = alternatives
        .into_iter()
        .map(with_letters_for_arrows)
        .collect();
    plain.join(" | ")
}

/// An arrow that ends a tuple is the direction of a head.
fn with_letters_for_arrows(tuple: &str) -> String {
    let fields = flat_parts(tuple, ",");
    match fields.split_last() {
        Some((last, others)) if !others.is_empty() && after_arrow(last) == Some("") => {
            format!("{},R", others.join(","))
        }
        _ => tuple.to_owned(),
    }
}

/// How the rules of one kind are written.
#[derive(Clone, Copy)]
pub(crate) struct Form {
    /// A correct rule, for messages.
    pub(crate) example: &'static str,
    /// Whether a right side is just a state, so that a comma there separates alternatives.
    pub(crate) has_bare_targets: bool,
    /// Whether a rule may read a class, as `[a-z]`, or a choice, as `a | b`.
    pub(crate) has_classes: bool,
    /// Whether `!` and `~` are wildcards. On the left, `!` is then a name by itself.
    pub(crate) has_wildcards: bool,
}

/// If `text` begins with `δ(`, the text after that.
pub(crate) fn after_delta(text: &str) -> Option<&str> {
    let text = text.trim_start_matches(is_space);
    DELTAS
        .iter()
        .find_map(|delta| text.strip_prefix(delta)?.trim_start().strip_prefix('('))
}

impl Form {
    /// A form with none of the options.
    pub(crate) fn like(example: &'static str) -> Self {
        Self {
            example,
            has_bare_targets: false,
            has_classes: false,
            has_wildcards: false,
        }
    }

    /// The message for a rule that does not have this form.
    pub(crate) fn mismatch(self) -> String {
        format!("a rule here has the form `{}`", self.example)
    }

    /// The name in a field that must have exactly one.
    pub(crate) fn only_name(self, field: &Field) -> Result<&Name, String> {
        match field.as_slice() {
            [name] => Ok(name),
            _ => Err(self.mismatch()),
        }
    }

    /// The symbol in a field that must have exactly one, or `None` for `ε`.
    pub(crate) fn symbol_or_epsilon(
        self,
        field: &Field,
        symbols: &mut InputSymbols,
    ) -> Result<Option<Symbol>, String> {
        let name = self.only_name(field)?;
        if name.is_epsilon() {
            return Ok(None);
        }
        symbols.symbol(&name.text).map(Some)
    }

    /// The rules of the lines that have no mistake, for a look at a file before it is read.
    pub(crate) fn preview<'a>(self, lines: &'a [Line]) -> impl Iterator<Item = Transition> + 'a {
        let parse = move |line: &Line| Parser::new(self, line.text).transition(line.number);
        lines.iter().filter_map(move |line| parse(line).ok())
    }

    /// Collects the uses of names such as `lambda`, which may mean the empty word.
    pub(crate) fn survey_empty_words(self, lines: &[Line]) -> EmptyWordSurvey {
        let mut survey = EmptyWordSurvey::default();
        // Most files have no such name, and are spared being parsed twice.
        let ends_name = |letter: char| is_space(letter) || ",|(){}→>=".contains(letter);
        let has_candidate = |line: &Line| {
            let mut names = line.text.split("->").flat_map(|it| it.split(ends_name));
            names.any(|name| may_be_empty_word(name) || name == "'#'")
        };
        if lines.iter().any(has_candidate) {
            for transition in self.preview(lines) {
                for word in transition.words() {
                    survey.see(word, transition.line);
                }
            }
        }
        survey
    }

    /// Reads each line and hands it to `add`. An error of either gets the number of the line.
    pub(crate) fn read_all(
        self,
        lines: &[Line],
        mut add: impl FnMut(&mut Transition) -> Result<(), String>,
    ) -> Result<(), Error> {
        for line in lines {
            let mut parser = Parser::new(self, line.text);
            let result = parser.transition(line.number);
            if let Err(mut message) = result.and_then(|mut transition| add(&mut transition)) {
                if parser.scanner.met_comment() && message == self.mismatch() {
                    message += "; `#` after a space begins a comment, \
                                so the symbol is written `'#'`";
                }
                return Err(Error::new(line.number, message));
            }
        }
        Ok(())
    }
}

/// Reads one line.
struct Parser<'a> {
    form: Form,
    scanner: Scanner<'a>,
    /// Whether the line began with `δ(`.
    is_function: bool,
}

impl<'a> Parser<'a> {
    fn new(form: Form, line: &'a str) -> Self {
        let arguments = after_delta(line);
        let text = arguments.unwrap_or(line);
        let scanner = if form.has_classes {
            Scanner::with_classes(text)
        } else {
            Scanner::new(text)
        };
        Self {
            form,
            scanner,
            is_function: arguments.is_some(),
        }
    }

    fn transition(&mut self, line: usize) -> Result<Transition, String> {
        let mut transition = self.left_side(line)?;
        if self.is_function && !matches!(self.scanner.next("=→")?, Some(Token::Mark(_))) {
            return Err(self.form.mismatch());
        }
        if transition.has_choice_of_symbols && !self.form.has_classes {
            return Err(self.form.mismatch());
        }
        transition.alternatives = self.right_side()?;
        Ok(transition)
    }

    /// Reads up to and including the arrow or the closing parenthesis.
    fn left_side(&mut self, line: usize) -> Result<Transition, String> {
        let marks = match (self.is_function, self.form.has_wildcards) {
            (true, true) => "!,|)",
            (true, false) => ",|)",
            (false, true) => "!,|→",
            (false, false) => ",|→",
        };
        let mut left = Vec::new();
        let mut field = Field::new();
        let mut has_choice_of_symbols = false;
        loop {
            match self.scanner.next(marks)? {
                Some(Token::Name(name)) => field.push(name),
                Some(Token::Mark('!')) => field.push(Name::bare("!")),
                Some(Token::Mark(',')) => left.push(std::mem::take(&mut field)),
                Some(Token::Mark('|')) => has_choice_of_symbols = true,
                Some(Token::Mark(_)) => break,
                None => return Err(self.form.mismatch()),
            }
        }
        left.push(field);
        Ok(Transition {
            line,
            left,
            has_choice_of_symbols,
            alternatives: Vec::new(),
        })
    }

    /// Reads `p, A | q, B` or `{(p, A), (q, B)}`.
    fn right_side(&mut self) -> Result<Vec<Vec<Field>>, String> {
        // Brackets are marks only if the side begins with one. In `q, ( Z` it is a stack symbol.
        let is_bracketed = self.scanner.rest().trim_start().starts_with(['{', '(']);
        let marks = if is_bracketed { ",|→{}()" } else { ",|→" };
        let mut side = RightSide::default();
        while let Some(token) = self.scanner.next(marks)? {
            match token {
                Token::Name(name) => side.field.push(name),
                Token::Mark(',') if side.is_in_tuple => side.end_field(),
                Token::Mark(',') if !side.is_set && !self.form.has_bare_targets => side.end_field(),
                Token::Mark(',' | '|') => side.end_alternative(),
                Token::Mark(ARROW) => {
                    return Err(format!("{}, with one arrow", self.form.mismatch()));
                }
                Token::Mark(bracket) => {
                    side.is_set |= bracket == '{';
                    side.is_in_tuple = bracket == '(';
                }
            }
        }
        side.end_alternative();
        Ok(side.alternatives)
    }
}

/// The part of a right side that has been read so far.
#[derive(Default)]
struct RightSide {
    alternatives: Vec<Vec<Field>>,
    /// The finished fields of the current alternative.
    fields: Vec<Field>,
    /// The current field.
    field: Field,
    /// Whether there has been a `{`.
    is_set: bool,
    /// Whether the last bracket was a `(`.
    is_in_tuple: bool,
}

impl RightSide {
    fn end_field(&mut self) {
        self.fields.push(std::mem::take(&mut self.field));
    }

    /// An alternative that is `∅`, `-` or the inside of `{}` is no move, and is dropped.
    fn end_alternative(&mut self) {
        let is_no_move = self.fields.is_empty()
            && match self.field.as_slice() {
                [] => self.is_set,
                [name] => name.is_nothing(),
                _ => false,
            };
        self.end_field();
        let fields = std::mem::take(&mut self.fields);
        if !is_no_move {
            self.alternatives.push(fields);
        }
    }
}
